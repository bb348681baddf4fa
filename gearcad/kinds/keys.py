"""The keys of design files, and the design of whatever kind that they describe."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from gearcad.errors import DesignError
from gearcad.kinds.registry import KINDS
from gearcad.language import speaking
from gearcad.messages import Message
from gearcad.parameters.design import declared, per_gear
from gearcad.parameters.groups import Toothed
from gearcad.parameters.hints import not_a_parameter
from gearcad.parameters.overrides import overridden, units_in
from gearcad.parameters.per_gear import Listed, one_gears_reader
from gearcad.parameters.values import Number
from gearcad.spelling import plain_key, suggest

_DESIGNS = [kind.design for kind in KINDS.values()]
# A train lists what the other kinds count, and they have the last word.
_DECLARED = sorted(
    (item for each in _DESIGNS for item in declared(each).items()),
    key=lambda item: not isinstance(item[1].read, Listed),
)
_READERS = {key: one_gears_reader(parameter.read) for key, parameter in _DECLARED}
_NUMBERED = dict.fromkeys(
    f"{key}{number}"
    for each in _DESIGNS
    for key, read in per_gear(each).items()
    for number in range(1, read.gears + 1)
)
FILE_KEYS = ("kind", *dict.fromkeys(key for each in _DESIGNS for key in declared(each)), *_NUMBERED)


def number_reader(key: str) -> Number | None:
    """How a file's key is read, if it takes numbers and not text that may look like one."""
    read = _READERS.get(key.rstrip("123"))
    return read if isinstance(read, Number) else None


def plain_keys(written: Iterable[str], known: Sequence[str] = FILE_KEYS) -> list[str]:
    """The plain form of each key. Refuses one that is unknown or repeated."""
    keys: list[str] = []
    for key in map(plain_key, written):
        if key not in known:
            raise DesignError(
                key[:40], Message("values.not_a_parameter", way_out=not_a_parameter(key, known))
            )
        if key in keys:
            raise DesignError(key, Message("values.given_twice"))
        keys.append(key)
    return keys


def design_of(mapping: Mapping[str, Any], overrides: Mapping[str, Any] | None = None) -> Toothed:
    """The design that a file's plain keys describe. `overrides` replace its values, but not its
    kind. Their lengths are in their own `units`, or else in the file's.
    """
    overrides = overrides or {}
    values = {key: value for key, value in mapping.items() if value is not None}
    lang, units = (overrides.get(key) or values.get(key) for key in ("lang", "units"))
    with speaking(lang, units):
        likeliest = next(name for name in [*KINDS][::-1] if KINDS[name].recognises(values))
        name = str(values.pop("kind", likeliest))
        if (kind := KINDS.get(name.strip().lower())) is None:
            raise DesignError(
                "kind",
                Message("values.not_known_text", text=name[:40], way_out=suggest(name, KINDS)),
            )
        units = units_in(overrides, values)
        return kind.from_file(overridden(kind.design, values, overrides, units)).shown_in(units)
