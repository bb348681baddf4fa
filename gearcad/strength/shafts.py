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


class PinionShaft(NamedTuple):
    """The diameters of a shaft that is one piece with its pinion, from the teeth outward.

    `keyed` is that of the end that is driven, or of a wheel's seat.
    """

    shoulder: float
    journal: float
    keyed: float

    @property
    def journal_length(self) -> float:
        """About a light ball bearing's width, and its chamfer."""
        return neat(0.3 * self.journal + 10, 20, up=True)

    def steps(
        self, width: float, span: tuple[float, float], seat: Sequence[float] | None, key: float
    ) -> dict[str, Any]:
        """The parameters of a pinion `width` wide, whose bearings stand outside the heights `span`.

        It has a wheel's `seat` between two heights, or else an end with a `key` so long.
        """
        journal = self.journal, self.journal_length
        left = (self.shoulder, math.ceil(TO_BEARING - span[0])), journal
        right = [(self.shoulder, math.ceil(span[1] + TO_BEARING - width)), journal]
        right.append(
            (
                self.keyed,
                neat(max(key + 0.4 * self.keyed + 8, 1.5 * self.keyed), 2 * self.keyed, up=True),
            )
        )
        if seat:
            beyond = math.ceil(max(span[1] - seat[1], 0) + TO_BEARING) + self.journal_length
            right = [(self.shoulder, seat[0] - width), (self.keyed, seat[1] - seat[0])]
            right.append((self.journal, beyond))
        return {
            "shaft_left": _steps_text(left),
            "shaft_right": _steps_text(right),
            "keyway_step": [4 if seat else 5, NOT_GIVEN],
        }


def pinion_shaft(needed: float, root: float, *, carries_wheel: bool = False) -> PinionShaft:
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
    return PinionShaft(min(math.ceil(max(1.15 * thickest, thickest + 4)), largest), journal, keyed)


def _steps_text(steps: Sequence[tuple[float, float]]) -> str:
    return " ".join(f"{diameter:g}x{length:.10g}" for diameter, length in steps)
