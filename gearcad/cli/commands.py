"""The list of the commands. Only the one that is run is imported."""

from pkgutil import resolve_name

from gearcad.cli.making import maker
from gearcad.cli.parser import Command
from gearcad.kinds.registry import KINDS

_OTHERS = {
    "serve": "serving:SERVE",
    "new": "building:NEW",
    "build": "building:BUILD",
    "rate": "strength:RATE",
    "size": "strength:SIZE",
    "compare": "compare:COMPARE",
    "identify": "identify:IDENTIFY",
    "pitch-error": "pitch_error:PITCH_ERROR",
    "cutter": "tooling:CUTTER",
    "clamp": "tooling:CLAMP",
}
COMMANDS = (*KINDS, *_OTHERS)


def command(name: str) -> Command:
    """One of the commands, with its flags."""
    found: Command = (
        resolve_name(f"gearcad.cli.{_OTHERS[name]}") if name in _OTHERS else maker(name)
    )
    return found
