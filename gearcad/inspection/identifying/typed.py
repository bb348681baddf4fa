"""Measurements as they are typed, read into numbers."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import cast

from gearcad.errors import DesignError
from gearcad.inspection.identifying.measurements import (
    FLAGS,
    Measured,
    Reading,
    averaged,
    inch_hint,
)
from gearcad.messages import Message
from gearcad.parameters.design import read_value
from gearcad.parameters.groups import TEETH, UNITS
from gearcad.parameters.lengths import reading_in, split_unit
from gearcad.parameters.values import Number
from gearcad.units import Quantity

_SIZE = Number(0.01, 500_000, Quantity.LENGTH)


@dataclass(frozen=True, kw_only=True)
class Typed:
    """The measurements of a gear. A span is K=W, and a size over balls D=M."""

    teeth: Sequence[str]
    tip_diameter: Sequence[str]
    root_diameter: Sequence[str]
    tooth_depth: Sequence[str]
    mate_tip_diameter: Sequence[str]
    cone_distance: Sequence[str]
    odd_teeth: bool
    span: Sequence[str]
    over_balls: Sequence[str]
    tip_helix: float | str | None
    mate_teeth: int | str | None
    center_distance: float | str | None
    bevel: bool
    shaft_angle: float | str | None
    units: str | None

    @property
    def unit(self) -> str:
        return "mm" if self.units is None else str(read_value("units", UNITS.read, self.units))

    def check_source(self, *, file: bool, gear: bool) -> None:
        """A gear is either measured or in a file, and only a file has several."""
        measured = (key for key, value in vars(self).items() if value and key != "units")
        if file and (key := next(measured, None)):
            raise DesignError(key, Message("recognise.measured_and_file"))
        if gear and not file:
            raise DesignError("gear", Message("recognise.gear_without_file"))

    def measured(self) -> Measured:
        counts = [cast(float, read_value("teeth", TEETH.read, each)) for each in self.teeth]
        if self.mate_teeth is not None:
            counts.append(read_value("mate_teeth", Number(3, 2000, whole=True), self.mate_teeth))
        if len(counts) > 2 or (counts and not self.teeth):
            raise DesignError("teeth", Message("cli.too_many_counts"))
        if self.shaft_angle is not None and not self.bevel:
            raise DesignError("shaft_angle", Message("cli.shaft_angle_needs_bevel"))
        with reading_in(self.unit):
            shafts = self._number("shaft_angle", Number(10, 170, Quantity.ANGLE)) or 90.0
            return Measured(
                teeth=int(counts[0]) if counts else None,
                readings=averaged(self._readings()),
                calipers=self.odd_teeth,
                tip_helix=self._number("tip_helix", Number(0, 65, Quantity.ANGLE)),
                mate_teeth=int(counts[1]) if counts[1:] else None,
                center_distance=self._number("center_distance", _SIZE),
                shaft_angle=shafts if self.bevel else None,
                units=self.unit,
            )

    def hint(self, measured: Measured) -> Message | None:
        """That sizes with no unit look like inches."""
        bare = self.units is None and not re.search('[a-zа-я"]', "".join(self.tip_diameter))
        return inch_hint(measured) if bare else None

    def _number(self, key: str, read: Number) -> float | None:
        return None if (value := getattr(self, key)) is None else read_value(key, read, value)

    def _readings(self) -> list[Reading]:
        found = [
            Reading(symbol, read_value(key, _SIZE, each))
            for symbol, key in FLAGS.items()
            if symbol not in ("W", "M_ball")
            for each in getattr(self, key)
        ]
        spans = _gauged("span", Number(1, 1999, whole=True), self.span)
        balls = _gauged("over_balls", _SIZE, self.over_balls)
        return [*found, *(Reading("W", *s) for s in spans), *(Reading("M_ball", *b) for b in balls)]


def _gauged(key: str, gauge: Number, words: Sequence[str]) -> list[tuple[float, float]]:
    """Values with their gauges. A bare value is another reading with the gauge before it."""
    found, current = [], None
    for word in " ".join(words).split():
        before, equals, values = word.rpartition("=")
        current = read_value(key, gauge, before) if equals else current
        if current is None:
            raise DesignError(key, Message("cli.no_gauge", word=word[:40]))
        # With decimal points in them, commas can only part the readings.
        parts = re.split("[/;,]" if "." in values else "[/;]", values)
        parts = [values] if split_unit(values)[0] != values and "/" in values else parts
        found += [(read_value(key, _SIZE, part), current) for part in parts if part or not values]
    return found
