"""Commands as the parser takes them, with their help in the reader's language."""

import inspect
import re
from collections.abc import Callable, Sequence
from functools import cache
from typing import Annotated, Any, NamedTuple, get_args, get_origin

import cyclopts
from cyclopts.help import DefaultFormatter, HelpPanel
from rich.console import Console, ConsoleOptions

from gearcad.cli.flags import REDUCER_HEADING, Option
from gearcad.language import Language, language, variant
from gearcad.messages import Message
from gearcad.parameters.declaration import Heading
from gearcad.spelling import plain_key
from gearcad.version import __version__

_HELP_FLAGS = ("--help", "-h")
_HEADINGS = ("main", *(heading.value for heading in Heading), REDUCER_HEADING)


class Command(NamedTuple):
    """A function whose arguments each carry an Option, and the flags that its **values stand for.

    Its help is the message "commands.NAME". `kind` is that of the design whose flags it has, and
    the help leads with the `main` ones.
    """

    run: Callable[..., int]
    flags: Sequence[inspect.Parameter] = ()
    kind: str = ""
    main: Sequence[str] = ()


def parser_for(
    names: Sequence[str], load: Callable[[str], Command], arguments: Sequence[str]
) -> cyclopts.App:
    """The parser for these arguments. Flags and help are made only where they are called for."""
    helping = not arguments or any(word in _HELP_FLAGS for word in arguments)
    words = language() if helping else None
    app = cyclopts.App(
        name="gearcad",
        version=__version__,
        help_format="plaintext",
        print_error=False,
        exit_on_error=False,
        suppress_keyboard_interrupt=False,
        result_action="return_value",
        **(_worded(words) if words else {}),
    )
    called = plain_key(arguments[0]) if arguments else ""
    for place, name in enumerate(names):
        command = load(name) if plain_key(name) == called else Command(lambda: 0)
        run = _with_flags(name, command, arguments, words)
        about = words.say(f"commands.{name}") if words else ""
        app.command(run, name=name, help=about, sort_key=place)
    if words:
        app["--help"].help, app["--version"].help = words.say("cli.help"), words.say("cli.version")
    return app


def _worded(words: Language) -> dict[str, Any]:
    return {
        "help": words.say("cli.about"),
        "help_formatter": _Formatter(),
        "group_commands": cyclopts.Group(words.say("headings.commands")),
        "group_arguments": cyclopts.Group(words.say("headings.arguments"), sort_key=-2),
        "group_parameters": cyclopts.Group(words.say("headings.parameters"), sort_key=0.5),
    }


class _Formatter(DefaultFormatter):
    """The usual help, without the parser's own English words."""

    def __call__(self, console: Console, options: ConsoleOptions, panel: HelpPanel) -> None:
        entries = [entry.copy(required=False) for entry in panel.entries]
        super().__call__(console, options, panel.copy(entries=entries))

    def render_usage(self, console: Console, options: ConsoleOptions, usage: object) -> None:
        words = language()
        text = re.sub("COMMAND|OPTIONS|ARGS", lambda word: words.say(f"cli.{word[0]}"), str(usage))
        console.print(
            words.say("cli.usage", usage=text), style="bold", markup=False, highlight=False
        )


def _with_flags(
    name: str, command: Command, typed: Sequence[str], words: Language | None
) -> Callable[..., int]:
    """The command's function, with the signature from which the parser takes its flags."""

    def run(*arguments: object, **values: object) -> int:
        defaults = {flag.name: flag.default for flag in command.flags if flag.default is not None}
        return command.run(*arguments, **defaults | values)

    own = list(inspect.signature(command.run).parameters.values())
    own = [each for each in own if get_origin(each.annotation) is Annotated]
    flags = list(command.flags)
    named = {word[2:].partition("=")[0].replace("-", "_") for word in typed if word[:2] == "--"}
    # The parser takes a millisecond over each flag. It needs all only to help, or to suggest one.
    if not words and named <= {each.name for each in flags + own}:
        flags = [each for each in flags if each.name in named]
    ordered = [
        each.replace(annotation=_annotation(each, name, command, words))
        for each in sorted(flags + own, key=lambda each: (each.kind, _rank(each, command.main)))
    ]
    run.__signature__ = inspect.Signature(ordered)  # type: ignore[attr-defined]
    run.__annotations__ = {each.name: each.annotation for each in ordered}
    return run


def _rank(flag: inspect.Parameter, main: Sequence[str]) -> int:
    return main.index(flag.name) if flag.name in main else len(main)


@cache
def _groups(words: Language | None) -> dict[str, cyclopts.Group]:
    return {
        name: cyclopts.Group(words.say(f"headings.{name}") if words else name, sort_key=index)
        for index, name in enumerate(_HEADINGS)
    }


def _annotation(
    flag: inspect.Parameter, name: str, command: Command, words: Language | None
) -> object:
    value_type, option = get_args(flag.annotation)
    settings: dict[str, Any] = {"show_default": False, "metavar": option.metavar}
    settings |= {} if option.negative else {"negative": ()}
    settings |= {"consume_multiple": True} if option.several else {}
    settings |= {} if option.repeats else {"allow_repeating": False}
    heading = "main" if flag.name in command.main else option.heading
    settings |= {"group": _groups(words)[heading]} if heading else {}
    settings |= {"help": _help(flag.name, option, name, command.kind, words)} if words else {}
    return Annotated[value_type, cyclopts.Parameter(**settings)]


def _help(name: str, option: Option, command: str, kind: str, words: Language) -> str:
    about = option.about or Message(variant(f"flags.{name}", command))
    text = words.say(variant(variant(about.code, command), kind), **about.values)
    notes = "; ".join(map(words.text, filter(None, option.notes)))
    return f"{text} ({notes})." if notes else f"{text}."
