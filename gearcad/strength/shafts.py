"""What a shaft loses and carries, for a first layout."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from gearcad.parameters.values import NOT_GIVEN
from gearcad.rounding import neat

# Of one mesh and one pair of bearings: the lower ends of the textbook's ranges.
EFFICIENCY = 0.97 * 0.99


# In MPa: the low stress by which textbooks first size a shaft for torsion alone.
_TORSION = 25


# In mm, between a wheel and the next shaft.
SHAFT_CLEARANCE = 3


def shaft_diameter(torque: float) -> float:
    """A round diameter in mm that carries a torque in N·m."""
    diameter = (1000 * torque / (0.2 * _TORSION)) ** (1 / 3)
    return neat(diameter, diameter, up=True)


# In mm: the thinnest shaft that a sized drive gets, and the air between gears and a bearing.
THINNEST, TO_BEARING = 8.0, 8.0
# In mm: the length of a bearing's shoulder.
_SHOULDER = 5.0
# The share of a pinion's root diameter at which its shaft bends little.
STIFF_SHAFT = 0.8


def seat_margin(diameter: float) -> float:
    """How much shorter a key is than the step that it lies in, to clear that step's chamfers."""
    return math.ceil(0.2 * diameter) + 6


def _journal_length(diameter: float) -> float:
    """About a light ball bearing's width, and its chamfer."""
    return neat(0.3 * diameter + 10, 20, up=True)


class Bearings(NamedTuple):
    """The span of a pinion's bearings and its offset from their middle, as a load names them."""

    bearing_span: float
    pinion_offset: float


def bearings_outside(gears: tuple[float, float], pinion: float, journal: float) -> Bearings:
    """Bearings that clear all the gears between two heights, for a pinion at a third."""
    span = gears[1] - gears[0] + 2 * TO_BEARING + _journal_length(journal)
    return Bearings(math.ceil(span), math.ceil(abs(pinion - sum(gears) / 2) - 1e-9))


class PinionShaft(NamedTuple):
    """The diameters of a shaft that is one piece with its pinion, from the teeth outward.

    `barrel` runs between the bearings' shoulders. `keyed` is the end that is driven, or a wheel's
    seat.
    """

    barrel: float
    shoulder: float
    journal: float
    keyed: float

    @property
    def journal_length(self) -> float:
        return _journal_length(self.journal)

    def steps(
        self, width: float, span: tuple[float, float], seat: Sequence[float] | None, key: float
    ) -> dict[str, Any]:
        """The parameters of a pinion `width` wide, whose bearings stand outside the heights `span`.

        It has a wheel's `seat` between two heights, or else an end with a `key` so long.
        """
        left = self._to_bearing(math.ceil(TO_BEARING - span[0]))
        if seat:
            beyond = math.ceil(max(span[1] - seat[1], 0) + TO_BEARING) + self.journal_length
            right = [(self.barrel, seat[0] - width), (self.keyed, seat[1] - seat[0])]
            right.append((self.journal, beyond))
        else:
            end = neat(max(key + 0.4 * self.keyed + 8, 1.5 * self.keyed), 2 * self.keyed, up=True)
            right = [*self._to_bearing(math.ceil(span[1] + TO_BEARING - width)), (self.keyed, end)]
        key_seat = (
            {"keyway_length": [seat[1] - seat[0] - seat_margin(self.keyed), NOT_GIVEN]}
            if seat
            else {}
        )
        return key_seat | {
            "shaft_left": _steps_text(left),
            "shaft_right": _steps_text(right),
            "keyway_step": [len(left) + (2 if seat else len(right)), NOT_GIVEN],
        }

    def _to_bearing(self, length: float) -> list[tuple[float, float]]:
        """A thick barrel stops short, as it would rub on the bearing's outer ring."""
        steps = [(self.shoulder, length)]
        if self.barrel > self.shoulder:
            steps = [(self.barrel, length - _SHOULDER), (self.shoulder, _SHOULDER)]
        return [*steps, (self.journal, self.journal_length)]


def pinion_shaft(
    needed: float, root: float, *, carries_wheel: bool = False, stiff: bool = False
) -> PinionShaft:
    """A shaft of the diameter `needed` at its key, or as thick as the pinion's root allows.

    A driven end is thinner than its bearing, and a wheel's seat is thicker.
    """

    def bearing(most: float) -> float:
        return float(5 * (most // 5) if most >= 10 else math.floor(most))

    largest = math.floor(root - 0.5)
    if carries_wheel:
        keyed = min(needed, largest - 2)
        journal = bearing(keyed - 1)
    else:
        journal = bearing(min(needed + 5.5, largest - 2))
        keyed = min(needed, journal - 1)
    thickest = max(keyed, journal)
    shoulder = min(math.ceil(max(1.15 * thickest, thickest + 4)), largest)
    barrel = math.ceil(STIFF_SHAFT * root) if stiff else 0
    # A step that would be lost in its own chamfer is not made.
    shoulder = max(shoulder, min(barrel, largest)) if barrel < shoulder + 8 else shoulder
    return PinionShaft(max(min(barrel, largest), shoulder), shoulder, journal, keyed)


def _steps_text(steps: Sequence[tuple[float, float]]) -> str:
    return " ".join(f"{diameter:g}x{length:.10g}" for diameter, length in steps)
