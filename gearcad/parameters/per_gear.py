"""A gear's parameter as a design of several gears takes it: one value, or one for each."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, cast

from gearcad.errors import BadValue
from gearcad.language import variant
from gearcad.messages import Message, Value, gear_name, labelled
from gearcad.parameters.lengths import Lengths, as_written
from gearcad.parameters.values import (
    NOT_GIVEN,
    USUAL,
    Customary,
    Reader,
    Rectangle,
    Steps,
    Switch,
    steps_text,
)
from gearcad.units import Quantity

_FRACTION = r"(?<![\d.,])(\d?[13579])/(2|4|8|16|32|64)(?![\d.,])"


def _by_gear(steps: str) -> list[str]:
    """The steps of each gear. The slash of a fraction, as in 3/4x1-1/2, parts no gears."""
    words = (
        re.sub(_FRACTION, r"\1⁄\2", word) if len(re.findall("[xXхХ×*]", word)) < 2 else word
        for word in steps.split(" ")
    )
    return " ".join(words).split("/")


def _is_left_out(value: object) -> bool:
    return str(value).strip().lower() in (NOT_GIVEN, "")


@dataclass(frozen=True)
class PerGear:
    """Reads one value, or one for each of `gears` gears. "none" leaves a gear's value out.

    One value is for every gear, or only for the gear whose index is `owner`.
    """

    read: Reader
    gears: int = 2
    owner: int | None = None

    @property
    def limits(self) -> Value:
        return self.read.limits

    def __call__(self, value: object) -> object:
        if not isinstance(value, Iterable) or isinstance(value, str | bytes | Mapping | set):
            return self._single(value)
        values = list(value)
        if not values and isinstance(self.read, Switch):
            # The flag on its own.
            return True
        return self._single(values[0]) if len(values) == 1 else self._several(values)

    def each(self, value: object) -> tuple[Any, ...]:
        """What each gear gets of a value that has been read."""
        if isinstance(value, tuple):
            return value
        return tuple(value if self.owner in (None, n) else None for n in range(self.gears))

    def joined(self, values: list[object]) -> object:
        """The gears' own values, as one value to be read."""
        return values

    def _single(self, value: object) -> object:
        try:
            return self.read(value)
        except BadValue as error:
            if isinstance(value, str) and "," in value:
                raise BadValue(Message("values.comma_is_decimal", cause=error.message)) from None
            raise

    def _several(self, values: Sequence[object]) -> tuple[object, ...]:
        if len(values) != self.gears:
            raise BadValue(self._wrong_count(len(values)))
        return tuple(self._own(each, number) for number, each in enumerate(values, 1))

    def _wrong_count(self, count: int) -> Message:
        if self.owner is None:
            return Message(variant("values.wrong_count", str(self.gears)), count=count)
        gear = gear_name(self.owner + 1)
        return Message("body.wrong_count", count=count, gears=self.gears, gear=gear)

    def _own(self, value: object, number: int) -> object:
        try:
            if isinstance(self.read, Customary):
                # Here "none" is a wish, so a gap needs a word of its own.
                return self.read(USUAL if value is None or not str(value).strip() else value)
            return None if _is_left_out(value) else self.read(value)
        except BadValue as error:
            raise BadValue(labelled(gear_name(number), error.message)) from None


@dataclass(frozen=True)
class PerGearSteps(PerGear):
    """Reads the steps of each gear's shaft, parted by a slash: 25x20 20x40 / 30x50.

    A plain list is the steps of the first gear alone, so the value is kept as that text.
    """

    def __call__(self, value: object) -> str | None:
        with as_written(value):
            text = self._text(value)
        return text and Lengths(text)

    def _text(self, value: object) -> str | None:
        groups: Sequence[object] = _by_gear(steps_text(value))
        if len(groups) == 1 and isinstance(value, list | tuple) and any(map(_is_left_out, value)):
            groups = value
        if len(groups) == 1:
            return str(self.read(groups[0]))
        first, *others = self._several(groups)
        return self.joined([first, *others]) if any(others) else cast(str | None, first)

    def each(self, value: object) -> tuple[Any, ...]:
        groups = str(value).split(" / ")
        groups += [NOT_GIVEN] * (self.gears - len(groups))
        return tuple(None if _is_left_out(group) else Lengths(group) for group in groups)

    def joined(self, values: list[object]) -> str:
        return " / ".join(steps_text(each or NOT_GIVEN) for each in values)

    def _wrong_count(self, count: int) -> Message:
        return Message("body.one_slash")


@dataclass(frozen=True)
class Listed:
    """Reads one value or any number of them, from a list or from words. The design counts them."""

    read: Reader

    @property
    def limits(self) -> Value:
        return self.read.limits

    def __call__(self, value: object) -> object:
        if not isinstance(value, list | tuple):
            try:
                return self.read(value)
            except BadValue:
                value = re.sub(r"\s*\+\s+", "+", str(value)).split()
                if len(value) < 2:
                    raise
        if len(value) < 2:
            return self.read(value[0] if value else isinstance(self.read, Switch) or "")
        return tuple(None if _is_left_out(each) else self.read(each) for each in value)


def reads_lengths(read: Reader) -> bool:
    """Whether a parameter's value is a length, or has lengths in it."""
    own = one_gears_reader(read)
    own = own.read if isinstance(own, Customary) else own
    return isinstance(own, Steps | Rectangle) or getattr(own, "quantity", None) is Quantity.LENGTH


def one_gears_reader(read: Reader) -> Reader:
    """The reader of one gear's value, whether or not the parameter takes several."""
    return read.read if isinstance(read, PerGear | Listed) else read
