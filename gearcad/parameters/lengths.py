"""Lengths as people type them: in millimetres or inches, as decimals or fractions."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from gearcad.units import MM_PER_INCH

_INCHES = r"in|inch|inches|дюйм\w*|[\"″”]|''"
_UNIT = re.compile(rf"(.*?[\d.])\s*(?:(mm|мм)|{_INCHES})\.?", re.IGNORECASE)
_FRACTION = re.compile(
    r"([+-]?)(?:(\d{1,6})[ -]+)?(\d{1,3})\s*[/⁄]\s*(2|4|8|16|32|64|128)", re.ASCII
)
_bare: ContextVar[str] = ContextVar("unit", default="mm")


class Millimetres(float):
    """A length that was given with its unit, so that it is no slip for inches."""

    @property
    def typed(self) -> str:
        return f"{float(self)!r}".removesuffix(".0") + "mm"


class Inches(Millimetres):
    """A length that was given in inches. Its value is in millimetres, as every length's is."""

    @classmethod
    def of(cls, inches: float) -> "Inches":
        return cls(float(f"{inches * MM_PER_INCH:.15g}"))

    @property
    def typed(self) -> str:
        return f"{self / MM_PER_INCH:.14g}in"


@contextmanager
def reading_in(units: object) -> Iterator[None]:
    """Take bare lengths in these units. Any but inches are millimetres."""
    token = _bare.set(str(units).strip().lower())
    try:
        yield
    finally:
        _bare.reset(token)


def split_unit(text: str) -> tuple[str, str | None]:
    """A length's number, as a decimal if it was a fraction; and its unit, if it has one."""
    found = _UNIT.fullmatch(text)
    number, unit = (found[1], "mm" if found[2] else "inch") if found else (text, None)
    if (parts := _FRACTION.fullmatch(number)) and int(parts[3]) < int(parts[4]):
        number = f"{parts[1]}{int(parts[2] or 0) + int(parts[3]) / int(parts[4])}"
    return number, unit


def in_mm(number: float, unit: str | None) -> float:
    """A length in millimetres, which remembers a unit that it was given in."""
    if (unit or _bare.get()) == "inch":
        return Inches.of(number)
    return Millimetres(number) if unit else number


def spelt(length: float) -> str:
    """A length within a text that is kept: bare in millimetres, and with its unit in inches."""
    return length.typed if isinstance(length, Inches) else f"{length:.12g}"


def from_spelt(text: str) -> float:
    """The length that `spelt` has written."""
    return Inches.of(float(text.removesuffix("in"))) if text.endswith("in") else float(text)
