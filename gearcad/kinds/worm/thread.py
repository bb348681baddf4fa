"""The flank of a worm or of its hob: a straight line, screwed about the axis.

The forms differ only in where that line lies. Both hands have the same axial section.
"""

import cmath
import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from gearcad.numerics import Reals, solve


class AxialPoint(NamedTuple):
    """Points of the axial section, with half the thread's thickness there and tan α_x."""

    radius: Reals
    half: Reals
    slope: Reals


@dataclass(frozen=True)
class Flank:
    """A line that passes the axis at the distance `offset`, and leans from the cross-section by
    `lean` mm for each mm. `advance` is the lead for one radian, and `level` sets the thickness.

    Its parameter is the length along the line, as seen along the axis, from the nearest point.
    """

    advance: float
    offset: float
    lean: float
    level: float = 0
    involute: bool = False

    def at(self, t: Reals) -> AxialPoint:
        e, p, radius = self.offset, self.advance, np.hypot(self.offset, t)
        slope = self.lean * t / radius
        # For an involute this is zero, on the base cylinder too.
        if e and not self.involute:
            slope = slope + e * (self.lean * e - p) / (radius * t)
        return AxialPoint(radius, self.level - self.lean * t - p * np.arctan2(e, t), slope)

    def parameter(self, radius: float) -> float:
        """Where the line reaches a radius, or else its nearest point."""
        return math.sqrt(max(radius**2 - self.offset**2, 0))

    def half_at(self, radius: float) -> float:
        """Half the thread's thickness along the axis."""
        return float(self.at(np.array(self.parameter(radius))).half)

    def angle_at(self, radius: float) -> float:
        """The axial pressure angle."""
        return math.atan(self.at(np.array(self.parameter(radius))).slope)

    def thicker(self, change: float) -> "Flank":
        """The flank of a thread that is thicker by so much along the axis."""
        return replace(self, level=self.level + change / 2)

    @property
    def stem(self) -> "Flank":
        """What carries an involute on inside its base cylinder: a radial line."""
        return Flank(self.advance, 0, 0, self.half_at(0))

    def touched_by(self, fillet: float, level: float, way: int) -> float:
        """The radius at which a round meets the flank. It also touches the radius `level`, which
        is a tip (`way` -1) or a root (1).
        """

        def miss(height: float) -> float:
            return height - fillet * (1 - math.sin(self.angle_at(level + way * height)))

        return level + way * solve(miss, 0, 2 * fillet)


def flank_of(form: str, m: float, starts: int, d: float, alpha: float) -> Flank:
    """The flank of a thread that is as thick as its gap at the diameter d.

    `alpha` is axial for ZA, and normal for the other forms.
    """
    p, gamma = m * starts / 2, math.atan(m * starts / d)
    if form == "ZA":
        flank = Flank(p, 0, math.tan(alpha))
    elif form == "ZI":
        lean = math.tan(math.acos(math.cos(alpha) * math.cos(gamma)))
        flank = Flank(p, p / lean, lean, involute=True)
    else:
        flank = _straight_in_normal_section(p, d / 2, gamma, alpha, m, of_gap=form != "ZN1")
    return flank.thicker(math.pi * m / 2 - 2 * flank.half_at(d / 2))


def _straight_in_normal_section(
    p: float, r: float, gamma: float, alpha: float, m: float, *, of_gap: bool
) -> Flank:
    """The plane is square to the reference helix, in the middle of the thread or of the gap."""

    def too_wide(turn: float) -> float:
        return r * math.sin(turn) / math.tan(gamma) + p * turn - math.pi * m / 4

    # Seen along the axis, the line crosses the reference cylinder so far from that middle.
    turn = solve(too_wide, 0, math.pi / 2)
    start = cmath.rect(r, turn if of_gap else -turn)
    direction = complex(1, math.tan(alpha) * math.sin(gamma))
    lean = math.tan(alpha) * math.cos(gamma) / abs(direction)
    return Flank(p, (start / direction).imag * abs(direction), lean)
