"""Lengths as people type them: in millimetres or inches, as decimals or fractions."""

import re
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar

from gearcad.rounding import neat
from gearcad.units import LENGTH_UNITS, MM_PER_INCH

_INCHES = r"in|inch|inches|дюйм\w*|[\"″”]|''"
_UNIT = re.compile(rf"(.*?[\d.])\s*(?:(mm|мм)|{_INCHES})\.?", re.IGNORECASE)
_FRACTION = re.compile(
    r"([+-]?)(?:(\d{1,6})[ -]+)?(\d{1,3})\s*[/⁄]\s*(2|4|8|16|32|64|128)", re.ASCII
)
_bare: ContextVar[str] = ContextVar("unit", default="mm")


class Length(float):
    """A length that has been read, in millimetres. No units change it when it is read again."""

    @property
    def typed(self) -> str:
        """The length with its unit, as it may be typed in a design of any units."""
        return f"{float(self)!r}".removesuffix(".0") + "mm"


class Millimetres(Length):
    """A length that was given with its unit, so that it is no slip for inches."""


class Inches(Millimetres):
    """A length that was given in inches. Its value is in millimetres, as every length's is."""

    @classmethod
    def of(cls, inches: float) -> "Inches":
        return cls(float(f"{inches * MM_PER_INCH:.15g}"))

    @property
    def typed(self) -> str:
        return f"{self / MM_PER_INCH:.14g}in"


class Lengths(str):
    """A text of lengths that has been read, such as a shaft's steps. Its bare figures are in
    millimetres, whatever the units in which it is read again.
    """

    @property
    def typed(self) -> str:
        """The text with a unit after each length."""
        return re.sub(r"(?<![^ x])[\d.]++(?!in)", r"\g<0>mm", self)


@contextmanager
def reading_in(units: object) -> Iterator[None]:
    """Take bare lengths in these units. Any but inches are millimetres."""
    token = _bare.set("".join(str(units).lower().split()))
    try:
        yield
    finally:
        _bare.reset(token)


def as_written(value: object) -> AbstractContextManager[None]:
    """Take the bare figures of a text that has been read as the millimetres that they are."""
    own = value if isinstance(value, list | tuple) else [value]
    return reading_in("mm") if any(isinstance(each, Lengths) for each in own) else nullcontext()


def split_unit(text: str) -> tuple[str, str | None]:
    """A length's number, as a decimal if it was a fraction; and its unit, if it has one."""
    found = _UNIT.fullmatch(text)
    number, unit = (found[1], "mm" if found[2] else "inch") if found else (text, None)
    if (parts := _FRACTION.fullmatch(number)) and int(parts[3]) < int(parts[4]):
        number = f"{parts[1]}{int(parts[2] or 0) + int(parts[3]) / int(parts[4])}"
    return number, unit


def in_mm(number: float, unit: str | None) -> Length:
    """A length in millimetres, which remembers a unit that it was given in."""
    if (unit or _bare.get()) == "inch":
        return Inches.of(number)
    return Millimetres(number) if unit else Length(number)


def neat_in(units: str, value: float, size: float, up: bool | None = None) -> float:
    """A length that gearcad chooses, in millimetres: a round figure when shown in these units."""
    unit = LENGTH_UNITS[units]
    return round(unit * neat(value / unit, size / unit, up), 9)


def spelt(length: float) -> str:
    """A length within a text that is kept: bare in millimetres, and with its unit in inches."""
    return length.typed if isinstance(length, Inches) else f"{length:.12g}"


def from_spelt(text: str) -> float:
    """The length that `spelt` has written."""
    return Inches.of(float(text.removesuffix("in"))) if text.endswith("in") else float(text)
