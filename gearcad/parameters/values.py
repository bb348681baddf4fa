"""Readers of single values, as people type them."""

import math
import numbers
import re
import unicodedata
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from typing import Protocol

from gearcad.errors import BadValue
from gearcad.messages import Message, Value
from gearcad.parameters.lengths import (
    Length,
    Lengths,
    as_written,
    in_mm,
    reading_in,
    spelt,
    split_unit,
)
from gearcad.rounding import LowerLimit, UpperLimit
from gearcad.spelling import suggest
from gearcad.standards.iso286 import CLASS, LOOKALIKES
from gearcad.units import Quantity

# What leaves a value out, and what leaves it to custom.
NOT_GIVEN, USUAL = "none", "auto"
# In mm: the smallest chamfer, fillet or groove that is modelled.
SMALLEST_EDGE = LowerLimit(0.01)

_DECIMAL = r"(?:\d+\.?\d*|\.\d+)"
_NUMBER = re.compile(rf"[+-]?{_DECIMAL}(?:e[+-]?\d+)?", re.IGNORECASE | re.ASCII)
_ANGLES = (
    re.compile(
        rf"([+-]?)({_DECIMAL})\s*[°º˚]"
        rf"(?:\s*({_DECIMAL})\s*['′’]?)?(?:(?<=['′’])\s*({_DECIMAL})\s*(?:[\"″”]|''|′′|’’)?)?"
    ),
    re.compile(rf"([+-]?)(\d+):({_DECIMAL})(?::({_DECIMAL}))?"),
)
_YES = {"true", "yes", "on", "1", "так", "да", "істина", "истина"}
_NO = {"false", "no", "off", "0", "ні", "нет", "хибність", "ложь"}
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d) *(\..*)?", re.IGNORECASE)
# File systems allow 255 bytes, and suffixes are still to be added.
_LONGEST_NAME = 200


def shown(value: object) -> str:
    """A refused value, short enough for a message."""
    text = repr(value)
    return text if len(text) <= 40 else f"{text[:40]}..."


def _plain(text: str) -> str:
    return text.strip().replace(",", ".").replace("−", "-").replace("–", "-")


def _degrees(text: str) -> float | None:
    for pattern in _ANGLES:
        if match := pattern.fullmatch(text):
            sign, *parts = match.groups()
            degrees, minutes, seconds = (float(part or 0) for part in parts)
            if minutes >= 60 or seconds >= 60:
                raise BadValue(Message("values.minutes_over_60", text=text))
            return (degrees + minutes / 60 + seconds / 3600) * (-1 if sign == "-" else 1)
    return None


class Reader(Protocol):
    """Reads one parameter's value. It raises BadValue with the cause and a way out."""

    def __call__(self, value: object) -> object:
        """The value as gearcad keeps it."""

    @property
    def limits(self) -> Value:
        """What it takes, in a few words for the help; empty if that needs no saying."""


@dataclass(frozen=True)
class Number:
    """A number from `low` to `high`, with a decimal point or comma."""

    low: float
    high: float
    quantity: Quantity = Quantity.NUMBER
    whole: bool = False
    too_low: Message | None = None

    @property
    def limits(self) -> Message:
        if self.quantity is Quantity.ANGLE:
            return Message("values.range-angle", low=self.low, high=self.high)
        if self.quantity is Quantity.LENGTH:
            return Message(
                "values.range-length", low=LowerLimit(self.low), high=UpperLimit(self.high)
            )
        if unit := self.quantity.unit:
            return Message("values.range-unit", low=self.low, high=self.high, unit=unit)
        return Message("values.range", low=self.low, high=self.high)

    def __call__(self, value: object) -> float:
        number = self._read(value)
        if math.isnan(number):
            angle = self.quantity is Quantity.ANGLE
            way_out = Message("values.give_angle", limits=self.limits) if angle else self._way_out
            raise BadValue(Message("values.not_a_number", value=shown(value), way_out=way_out))
        if not self.low <= number <= self.high:
            way_out = self._way_out + (self.too_low if number < self.low else None)
            length = self.quantity is Quantity.LENGTH
            code = "values.out_of_range-length" if length else "values.out_of_range"
            raise BadValue(Message(code, number=number, way_out=way_out))
        if self.whole and not number.is_integer():
            raise BadValue(Message("values.not_whole", number=number, way_out=self._way_out))
        return int(number) if self.whole else number or 0.0

    @property
    def _way_out(self) -> Message:
        code = "values.give_number-whole" if self.whole else "values.give_number"
        return Message(code, limits=self.limits)

    def _read(self, value: object) -> float:
        if self.quantity is not Quantity.LENGTH:
            return self._number(value)
        if isinstance(value, Length):
            return value
        number, unit = split_unit(_plain(value)) if isinstance(value, str) else (value, None)
        return in_mm(self._number(number), unit)

    def _number(self, value: object) -> float:
        if isinstance(value, str):
            text = _plain(value)
            if _NUMBER.fullmatch(text):
                return float(text)
            degrees = _degrees(text) if self.quantity is Quantity.ANGLE else None
            return math.nan if degrees is None else degrees
        if isinstance(value, bool) or not isinstance(value, numbers.Real | Decimal):
            return math.nan
        try:
            return float(value)
        except OverflowError:
            return math.inf


@dataclass(frozen=True)
class Choice:
    """One of a few words, in any letter case."""

    words: tuple[str, ...]

    @property
    def limits(self) -> Value:
        return ", ".join(self.words)

    def __call__(self, value: object) -> str:
        word, known = "".join(str(value).lower().split()), {w.lower(): w for w in self.words}
        if word not in known:
            raise BadValue(
                Message("values.not_known", value=shown(value), way_out=suggest(word, self.words))
            )
        return known[word]


@dataclass(frozen=True)
class Switch:
    """A value that is on or off."""

    @property
    def limits(self) -> Value:
        return ""

    def __call__(self, value: object) -> bool:
        word = str(value).strip().lower()
        if word not in _YES | _NO:
            raise BadValue(Message("values.not_a_switch", value=shown(value)))
        return word in _YES


def _text(value: object, example: Value) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise BadValue(Message("values.not_text", value=shown(value), example=example))
    text = str(value).strip()
    # Under an ASCII locale, the command line's UTF-8 arrives as escaped bytes.
    with suppress(UnicodeError):
        text = text.encode("utf-8", "surrogateescape").decode("utf-8")
    return text


def _unwritable(letter: str) -> bool:
    return unicodedata.category(letter) in ("Cc", "Cs") or letter in "\ufffe\uffff"


@dataclass(frozen=True)
class FreeText:
    """One line of the user's own words, short enough for its box on a drawing."""

    example: Value
    longest: int

    @property
    def limits(self) -> Value:
        return Message("values.such_as", example=self.example)

    def __call__(self, value: object) -> str:
        text = " ".join(_text(value, self.example).split())
        if not 0 < len(text) <= self.longest:
            raise BadValue(
                Message(
                    "values.text_length", count=len(text), longest=self.longest, limits=self.limits
                )
            )
        if letter := next(filter(_unwritable, text), None):
            raise BadValue(Message("values.unprintable", letter=letter))
        return text


@dataclass(frozen=True)
class Notes:
    """Several lines of the user's own words. They are kept as one text, with a bar between."""

    line: FreeText = FreeText(Message("finish.example_note"), 300)
    most: int = 12

    @property
    def limits(self) -> Value:
        return self.line.limits

    def __call__(self, value: object) -> str:
        texts = value if isinstance(value, list | tuple) else [value]
        parts = (re.split(r"[|\r\n]", _text(each, self.line.example)) for each in texts)
        lines = [self.line(line) for lines in parts for line in lines if line.strip()]
        if not 0 < len(lines) <= self.most:
            raise BadValue(Message("finish.note_count", count=len(lines), most=self.most))
        return " | ".join(lines)


@dataclass(frozen=True)
class Customary:
    """A value that has a default by custom. "none" asks for no value at all, and is kept."""

    read: Reader

    @property
    def limits(self) -> Value:
        return Message("finish.or_none", limits=self.read.limits)

    def __call__(self, value: object) -> object:
        word = str(value).strip().lower()
        return word if word in (NOT_GIVEN, USUAL) else self.read(value)


@dataclass(frozen=True)
class EdgeSize(Number):
    """The size of a chamfer or a fillet. "none" is 0, a sharp edge."""

    def __call__(self, value: object) -> float:
        size = super().__call__(0 if str(value).strip().lower() == NOT_GIVEN else value)
        if 0 < size < SMALLEST_EDGE:
            raise BadValue(Message("body.edge_too_small", size=size, least=SMALLEST_EDGE))
        return size


def step_words(step: str) -> tuple[str, str | None, str | None]:
    """The diameter, the fit and the length in one step of a shaft, such as 30k6x19."""
    first, _, length = step.partition("x")
    fitted = re.fullmatch(rf"([-\d.,/⁄]+(?:mm|мм|in|\")?)({CLASS})", first.translate(LOOKALIKES))
    diameter, fit = fitted.groups()[:2] if fitted else (first, None)
    return diameter, fit, length if "x" in step else None


def steps_text(value: object) -> str:
    """A shaft's steps as one text, whether they came as words or as pairs of numbers."""
    items = value if isinstance(value, list | tuple) else [value]
    return " ".join(
        "x".join(map(str, item)) if isinstance(item, list | tuple) else str(item) for item in items
    )


@dataclass(frozen=True)
class Steps:
    """A shaft's steps: a diameter, perhaps a fit, and a length. Kept as text: 25k6x20 20x40."""

    size: Number
    most: int = 8

    @property
    def limits(self) -> Value:
        return Message("values.such_as", example=Message("values.example_steps"))

    def __call__(self, value: object) -> str:
        text = steps_text(value)
        text = re.sub(r"\s*[xXхХ×*]\s*", "x", re.sub("[øØ⌀∅]", "", text))
        steps = [step_words(word) for word in re.sub(r"[+;]|,(?!\d)", " ", text).split()]
        # Two bare numbers could be one step or two.
        unclear = len(steps) > 1 and any(length is None for *_, length in steps)
        if not 0 < len(steps) <= self.most or unclear or any("x" in (s[2] or "") for s in steps):
            raise BadValue(
                Message("values.not_steps", value=shown(text), most=self.most, limits=self.limits)
            )
        with as_written(value):
            return Lengths(" ".join(self._step(*step) for step in steps))

    def _step(self, diameter: str, fit: str | None, length: str | None) -> str:
        if fit and not fit.islower():
            raise BadValue(Message("finish.needs_small_letter", fit=fit, other=fit.lower()))
        start = spelt(self.size(diameter)) + (fit or "")
        return start if length is None else f"{start}x{spelt(self.size(length))}"


@dataclass(frozen=True)
class Rectangle:
    """Two sides. They are kept as text, each with any unit that it needs: 600x400."""

    side: Number

    @property
    def limits(self) -> Value:
        return Message("values.such_as", example=Message("values.example_stock"))

    def __call__(self, value: object) -> str:
        text = steps_text([value] if isinstance(value, list | tuple) else value)
        sides = re.split(r"\s*[xXхХ×*]\s*", text.strip())
        if len(sides) != 2:
            raise BadValue(Message("values.not_a_rectangle", value=shown(text), limits=self.limits))
        # In 24x12in the unit is that of both.
        with reading_in(unit) if (unit := split_unit(sides[1])[1]) else as_written(value):
            return Lengths("x".join(spelt(self.side(side)) for side in sides))


@dataclass(frozen=True)
class FileStem:
    """A name that is a file name on every system, so that a design travels between them."""

    @property
    def limits(self) -> Value:
        return ""

    def __call__(self, value: object) -> str:
        name = _text(value, "pinion")
        if cause := self._fault(name):
            raise BadValue(Message("values.bad_name", value=shown(name), cause=cause))
        return name

    @staticmethod
    def _fault(name: str) -> Message | None:
        if not name:
            return Message("values.name_empty")
        if "/" in name or "\\" in name or name == "..":
            return Message("values.name_has_path")
        for letter in name:
            if _unwritable(letter) or letter in '<>:"|?*':
                return Message("values.name_has_sign", letter=letter)
        if name.endswith(".") or _WINDOWS_DEVICE.fullmatch(name):
            return Message("values.name_reserved")
        if len(name.encode("utf-8")) > _LONGEST_NAME:
            return Message("values.name_too_long", longest_name=_LONGEST_NAME)
        return None
