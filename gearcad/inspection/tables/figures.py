"""Figures as drawings print them."""

import re
import unicodedata
from typing import NamedTuple

from gearcad.inspection.tables.labels import ACCURACY
from gearcad.units import MM_PER_INCH

_NUMBER = r"\d+(?:[.,]\d+)?"
# A raised letter o may stand for the degree sign, and the last mark may be missing.
_ANGLE = re.compile(
    rf"({_NUMBER})\s*(?:[°º˚]|[oо](?=\s*\d))(?:\s*({_NUMBER})(?:\s*['′’`´]|(?![\d.,]|\s*[°º˚]))"
    rf"(?:\s*({_NUMBER})(?![\d.,]|\s*[°º˚]))?)?"
    rf"|(\d+):({_NUMBER})(?::({_NUMBER}))?"
)
# Not the digit of a symbol such as z1.
FIGURE = re.compile(
    r"(?<![\w.,*])(?:[-+] ?)?(?:(?:\d{1,3}(?: \d{3})+(?=[.,]\d)|\d+)(?:[.,]\d+)?|\.\d+)"
)
_FRACTION = re.compile(
    r"(?:(\d{1,6})(?:[ -]|(?=[¼-¾⅛-⅞])))?(?:(\d{1,6}) ?[/⁄] ?(\d{1,6})(?![\d.,])|([¼-¾⅛-⅞]))"
)
UNIT = re.compile(r" ?(?:(mm\b|мм\b)|(?:in|inch|inches)\b(?! [a-z])|дюйм\w*|[\"″])", re.IGNORECASE)
_LIMITS = re.compile(rf"([-+±]) ?({_NUMBER})|(?<![\d.,])0(?![\d.,])")


class Figure(NamedTuple):
    """A number as it is printed on a drawing.

    `step` is one unit of the last digit printed. `limits` are deviations after the value. `unit` is
    the one that it was printed in, mm or inch, where that is known.
    """

    value: float | str
    step: float = 0
    limits: tuple[float, ...] = ()
    unit: str | None = None

    def from_inches(self) -> "Figure":
        """A length that was printed in inches, in millimetres."""
        value, limits = float(self.value), tuple(MM_PER_INCH * each for each in self.limits)
        return Figure(round(MM_PER_INCH * value, 9), MM_PER_INCH * self.step, limits, "inch")


class DrawnRow(NamedTuple):
    """One row of a drawing's table.

    `figures` has one for each column of values, and none if the row could not be read.
    """

    key: str | None
    label: str
    figures: tuple[Figure, ...]
    at: complex = 0

    @property
    def tells_of_the_gear(self) -> bool:
        """Whether it was read, and gives more than the accuracy."""
        return bool(self.key and self.figures and self.key not in ACCURACY)


def read_figure(text: str) -> Figure | None:
    """The first number or angle in a text, with the deviations after it."""
    if (number := FIGURE.search(text)) is None:
        return None
    digits = number.start() + len(number[0]) - len(number[0].lstrip("+- "))
    if fraction := _FRACTION.match(text, digits):
        whole = _with_fraction(fraction, negative=number[0].startswith("-"))
        return whole and whole._replace(unit=_unit_at(text, fraction.end()))
    if angle := _ANGLE.match(text, digits):
        parts = [part for part in angle.groups() if part]
        value = sum(_float(part) / 60**place for place, part in enumerate(parts))
        return Figure(value, _step(parts[-1]) / 60 ** (len(parts) - 1))
    limits: list[float] = []
    for sign, size in _LIMITS.findall(text[number.end() :])[:2]:
        limits += [_float(size), -_float(size)] if sign == "±" else [_float(sign + (size or "0"))]
    unit = _unit_at(text, number.end())
    return Figure(_float(number[0]), _step(number[0]), tuple(limits) if any(limits) else (), unit)


def _unit_at(text: str, place: int) -> str | None:
    found = UNIT.match(text, place)
    return found and ("mm" if found[1] else "inch")


def _with_fraction(found: re.Match[str], *, negative: bool) -> Figure | None:
    """Such as 14 1/2 or 3/4. Other numbers with a slash, such as 20/40, may mean anything."""
    whole, above, below, sign = found.groups()
    part = unicodedata.numeric(sign) if sign else int(above) / (int(below) or 1)
    if not sign and not (int(below) in (2, 4, 8, 16, 32, 64) and int(above) % 2 and part < 1):
        return None
    return Figure((int(whole or 0) + part) * (-1 if negative else 1), 0.001)


def _float(text: str) -> float:
    return float(text.replace(",", ".").replace(" ", ""))


def _step(number: str) -> float:
    return float(10.0 ** -len(number.replace(",", ".").partition(".")[2]))
