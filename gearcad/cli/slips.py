"""Slips that only a command line invites: unknown words, and flags that may mislead."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from cyclopts import (
    CoercionError,
    CycloptsError,
    MissingArgumentError,
    RepeatArgumentError,
    UnknownCommandError,
    UnknownOptionError,
    UnusedCliTokensError,
)

from gearcad.cli.report import report_files
from gearcad.language import Language, language
from gearcad.messages import Message
from gearcad.parameters.design import Design
from gearcad.parameters.groups import TOOTH_SIZES
from gearcad.parameters.hints import hint
from gearcad.spelling import did_you_mean, plain_key, suggest

# What two words of one text look like: a metal and its grade, a noun and its adjective, a hardness
# and its scale, or a standard and its number.
_TWO_WORDS = {
    "material": r"(?i:(steel|bronze|brass|iron|сталь|бронза|латунь|чугун|чавун|сплав)"
    r"\n(?!PA|POM|ПА)\S*\d\S*)",
    "title": r"[A-ZА-ЯЄІЇҐ]\w+\n[a-zа-яєіїґ]\w+",
    "hardness": r"\S*\d\n(?i:HB|HRC|HV|НВ)",
    "grade": r"(?i:ISO|DIN|AGMA)\n\S+",
}
# What the tip diameter follows from, unless a file gives it.
_SIZES = (*TOOTH_SIZES, "teeth", "shift", "helix", "addendum", "basic_rack")
_COMMANDS = dict.fromkeys(("spur", "helical", "herringbone", "ring", "internal"), "gear")
_COMMANDS |= {"reducer": "size", "check": "compare", "help": "--help"}


def warn_of_slips(typed: Mapping[str, Any], lang: str, design: Design | None = None) -> None:
    """Warn about flags that were taken as typed, but may not do what was meant."""
    words = language(lang)
    found = list(_split_texts(typed, words))
    tips = dict(design or ()).get("tip_diameter") and "tip_diameter" not in typed
    if tips and (key := next((key for key in _SIZES if key in typed), None)):
        found.append(words.say("findings.tips_kept", flag=key.replace("_", "-")))
    report_files(found, [], words)


def _split_texts(typed: Mapping[str, Any], words: Language) -> Iterator[str]:
    """Two values, one for each gear, that may have been meant as one text."""
    for key, pattern in _TWO_WORDS.items():
        given = typed.get(key)
        if isinstance(given, list) and re.fullmatch(pattern, "\n".join(given)):
            yield words.say("findings.split_text", flag=key, first=given[0], second=given[1])


def parser_refusal(
    error: CycloptsError, arguments: Sequence[str], commands: Iterable[str]
) -> Message:
    """What the parser has refused, in gearcad's own words."""
    stray = (error.unused_tokens or [""])[0]
    command = " ".join(["gearcad", *(error.command_chain or ())])
    lists = Message("cli.see_help", command=command)
    if isinstance(error, UnknownCommandError):
        meant = _COMMANDS.get(stray.lower())
        offer = did_you_mean([meant] if meant else []) or suggest(stray, commands)
        return Message("cli.unknown_command", stray=stray, offer=offer)
    if isinstance(error, UnknownOptionError):
        typed = (error.token.keyword or error.token.value).partition("=")[0]
        return Message("cli.unknown_option", typed=typed, way_out=_flag_hint(typed, error) or lists)
    if isinstance(error, UnusedCliTokensError):
        return _stray_value(stray, arguments)
    name = error.argument.name if error.argument else ""
    if isinstance(error, MissingArgumentError) and name.startswith("-"):
        return Message("cli.flag_needs_value", name=name, lists=lists)
    if isinstance(error, MissingArgumentError):
        return Message("cli.file_missing", name=name, command=command)
    if isinstance(error, RepeatArgumentError):
        return Message("cli.flag_repeated", name=error.token.keyword or _repeated(arguments))
    if isinstance(error, CoercionError) and error.token:
        return Message("cli.flag_value", name=name, value=error.token.value[:40], lists=lists)
    return Message("cli.not_understood", detail=str(error), lists=lists)


def _flag_hint(typed: str, error: UnknownOptionError) -> Message | None:
    """The flags that may be meant. The parser's own guess goes by the letters alone."""
    flags = (name for each in error.argument_collection if each.parse for name in each.names)
    known = [plain_key(flag) for flag in flags if flag.startswith("--")]
    kind = "".join(error.command_chain or ())
    return hint(plain_key(typed), known, kind, lambda key: "--" + key.replace("_", "-"))


def _repeated(arguments: Sequence[str]) -> str:
    """The flag that was typed most often. The parser does not name one with several values."""
    flags = [word.partition("=")[0] for word in arguments if word.startswith("--")]
    return max(flags, key=flags.count, default="")


def _stray_value(extra: str, arguments: Sequence[str]) -> Message:
    before = " ".join(arguments).rpartition(f" {extra}")[0].rpartition(" --")[2]
    if before and before != arguments[0]:
        return Message("cli.value_too_many", extra=extra, before=before)
    return Message("cli.value_without_flag", extra=extra)
