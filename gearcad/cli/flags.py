"""Flags made from the designs' own declarations. Values stay text until a design reads them.

The help of a command's own flag is the message "flags.NAME-COMMAND", or else "flags.NAME".
"""

import inspect
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path
from typing import Annotated, Any

from gearcad.language import current_language
from gearcad.messages import Message, Value
from gearcad.outputs.formats import DEFAULT_FORMATS
from gearcad.parameters.declaration import Heading, Parameter
from gearcad.parameters.design import Design, declared, read_value
from gearcad.parameters.groups import LANG, UNITS
from gearcad.parameters.per_gear import Listed, PerGear, one_gears_reader
from gearcad.parameters.values import Notes, Number, Steps, Switch
from gearcad.readers.kompas.archive import SUFFIXES

OUT = Path("output")
_SHOWN_AS = {"lang": LANG, "units": UNITS}
_DESIGN_FILES = (".toml", ".json", ".csv", ".tsv", ".txt", *SUFFIXES)
# The heading of a load's flags, in a command that also builds gears.
REDUCER_HEADING = "reducer"


@dataclass(frozen=True)
class Option:
    """How a flag or an argument is typed, and where the help lists it.

    `about` is its help, where that is not among the flags' own, and `notes` follow that in
    brackets. A switch that is `negative` also has a flag that turns it off.
    """

    metavar: str | None = None
    several: bool = False
    heading: str | None = None
    negative: bool = False
    repeats: bool = True
    about: Message | None = None
    notes: tuple[Value, ...] = ()


NUMBER, TEXT, PLAIN = Option("N"), Option("TEXT"), Option()
_OUTPUT = Heading.OUTPUT.value

Name = Annotated[str | None, Option("TEXT", heading=_OUTPUT)]
Lang = Annotated[str | None, Option("TEXT", heading=_OUTPUT)]
Units = Annotated[str | None, Option("TEXT", heading=_OUTPUT)]
Out = Annotated[Path, Option(heading=_OUTPUT, notes=(Message("cli.default", value=str(OUT)),))]
Json = Annotated[bool, Option(heading=_OUTPUT)]


def _keyword(
    key: str, value_type: object, option: Option, default: object = None
) -> inspect.Parameter:
    annotation = Annotated[value_type, option]  # type: ignore[valid-type]
    return inspect.Parameter(
        key, inspect.Parameter.KEYWORD_ONLY, default=default, annotation=annotation
    )


def formats_flag(
    formats: Iterable[str], default: Sequence[str] = DEFAULT_FORMATS
) -> inspect.Parameter:
    """The flag --formats, for a command that offers these."""
    about = Message("cli.formats", formats=" ".join(formats))
    note = Message("cli.default", value=" ".join(default))
    option = Option("FORMAT...", several=True, heading=_OUTPUT, about=about, notes=(note,))
    return _keyword("formats", tuple[str, ...], option, tuple(default))


def flags_of(kind: type[Design]) -> list[inspect.Parameter]:
    """A flag for each parameter of a design."""
    flags = []
    for key, parameter in declared(kind).items():
        field, notes = kind.model_fields[key], []
        if field.is_required():
            notes.append(Message("cli.required"))
        elif field.default is not None and not isinstance(parameter.read, Switch):
            notes.append(
                Message("cli.default", value=current_language() if key == "lang" else field.default)
            )
        flags.append(_flag(key, parameter, notes, negative=field.default is True))
    return flags


def overrides_of(*kinds: type[Design]) -> list[inspect.Parameter]:
    """The flags of a command that reads a design file, of any of these kinds."""
    widest: dict[str, Parameter] = {}
    for kind in kinds:
        for key, parameter in declared(kind).items():
            # As it is declared for all kinds, and for the most gears.
            first = widest.setdefault(key, parameter)
            if getattr(parameter.read, "gears", 1) > getattr(first.read, "gears", 1):
                widest[key] = replace(first, read=parameter.read)
    flags = []
    for key, parameter in sorted(widest.items(), key=lambda item: item[1].rank):
        heading = REDUCER_HEADING if parameter.heading in (Heading.LOAD, Heading.FACTORS) else None
        # Where the kinds have different limits, none is true of all.
        limits = {
            one_gears_reader(declared(k)[key].read).limits for k in kinds if key in declared(k)
        }
        flag = _flag(key, parameter, [], negative=True, heading=heading, limited=len(limits) == 1)
        flags.append(flag)
    return flags


def _flag(
    key: str,
    parameter: Parameter,
    notes: Sequence[Message],
    *,
    negative: bool,
    heading: str | None = None,
    limited: bool = True,
) -> inspect.Parameter:
    read, each = parameter.read, one_gears_reader(parameter.read)
    limits = read.limits or (
        Message("cli.switch_for_each") if isinstance(each, Switch) and each is not read else ""
    )
    option = Option(
        heading=heading or parameter.heading.value,
        about=Message(f"help.{key}"),
        notes=(limits if limited else "", *notes),
    )
    word = "N" if isinstance(each, Number) else "TEXT"
    if isinstance(read, Switch):
        return _keyword(key, bool | None, replace(option, negative=negative))
    if not isinstance(read, PerGear | Listed | Steps | Notes):
        return _keyword(key, str | None, replace(option, metavar=word))
    if isinstance(each, Steps):
        metavar = "DxL..."
    elif isinstance(read, Notes):
        metavar = "TEXT..."
    elif isinstance(read, Listed) and not isinstance(each, Switch):
        metavar = f"{word}..."
    elif isinstance(each, Switch):
        metavar = "[YES NO]"
    else:
        metavar = f"{word} [{' '.join([word] * (getattr(read, 'gears', 2) - 1))}]"
    return _keyword(
        key, list[str] | None, replace(option, metavar=metavar, several=True, repeats=False)
    )


def own_value(key: str, parameter: Parameter, value: object, default: Any = None) -> Any:
    """The value of a command's flag that is read as a design's parameter is."""
    return default if value is None else read_value(key, parameter.read, value)


def shown_as(**flags: str | None) -> dict[str, str]:
    """The flags --lang and --units that were given, as overrides of a design file."""
    return {key: own_value(key, _SHOWN_AS[key], text) for key, text in flags.items() if text}


def take_files(words: Sequence[str]) -> tuple[list[str], list[Path]]:
    """A flag of several values takes every word after it. Its own, and the design files."""
    files = [word for word in words if word.lower().endswith(_DESIGN_FILES)]
    return [word for word in words if word not in files], list(map(Path, files))


def with_plain_negatives(arguments: Sequence[str]) -> list[str]:
    """The parser would take -0,3 for a flag, so it gets -0.3."""
    return [
        word.replace(",", ".")
        if re.fullmatch(r"-\d*,\d+", word) and before not in ("--name", "--out")
        else word
        for before, word in pairwise(["", *arguments])
    ]
