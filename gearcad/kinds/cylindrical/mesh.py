"""Two gears as cut, in mesh. The second may be a ring."""

import cmath
import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gearcad.kinds.cylindrical.cutting import Cut
from gearcad.kinds.cylindrical.pair_dimensions import Pairing
from gearcad.numerics import Points

# In modules: a tip that goes deeper into its mate than the sampling can explain.
GOUGE = 2e-4


class Gouge(NamedTuple):
    """How deep a gear's tip goes into the lower and the upper half of its mate's tooth."""

    low: float
    high: float


@dataclass(frozen=True)
class GearMesh:
    """Methods take the gear's index, 0 or 1. A roll is a length along the line of action."""

    pairing: Pairing
    cuts: tuple[Cut, Cut]

    @property
    def sense(self) -> int:
        """-1 with a ring."""
        return self.cuts[1].sizes.sense

    @property
    def line_length(self) -> float:
        """N1N2, between the points where the line of action touches the base circles."""
        return self.pairing.a_w * math.sin(self.pairing.alpha_tw)

    @property
    def eps_alpha(self) -> float:
        return self._in_pitches(*self.active_rolls(0))

    @property
    def eps_alpha_unrelieved(self) -> float | None:
        """The part of the contact ratio that is on true involutes, if a tip is relieved."""
        if not any(cut.sizes.gear.tip_relief for cut in self.cuts):
            return None
        return max(self._in_pitches(*self.active_rolls(0, relieved=False)), 0.0)

    @property
    def eps_alpha_nominal(self) -> float:
        """The contact ratio of the handbooks.

        It is taken between the tip circles, whether or not the flanks are involute.
        """
        own, mate = (cut.sizes.roll_at(cut.d_tip) for cut in self.cuts)
        return self._in_pitches(self.mate_roll(1, mate), own)

    def _in_pitches(self, start: float, end: float) -> float:
        sizes = self.cuts[0].sizes
        return (end - start) * sizes.z / (math.pi * sizes.d_b)

    @property
    def eps_beta(self) -> float:
        sizes, width = self.cuts[0].sizes, min(cut.sizes.helix_width for cut in self.cuts)
        return width * math.sin(sizes.beta) / (math.pi * sizes.m)

    def d_w(self, gear: int) -> float:
        first, second = (cut.sizes.z for cut in self.cuts)
        return 2 * self.pairing.a_w * self.cuts[gear].sizes.z / (second + self.sense * first)

    def clearance(self, gear: int) -> float:
        """The clearance between this gear's tip and its mate's root."""
        own, mate = self.cuts[gear], self.cuts[1 - gear].sizes
        diameters = own.sizes.sense * own.d_tip + mate.sense * mate.d_f
        return self.sense * self.pairing.a_w - diameters / 2

    def mate_roll(self, gear: int, roll: float) -> float:
        """The same point of the line of action, measured from the mate's base circle."""
        if self.sense > 0:
            return self.line_length - roll
        return roll - self.line_length if gear else roll + self.line_length

    def active_rolls(self, gear: int, *, relieved: bool = True) -> tuple[float, float]:
        """Where both flanks carry, from this gear's root to its tip.

        Without the `relieved` tips, it is where both are involute.
        """
        (form, tip), mates = (self._flank(n, relieved=relieved) for n in (gear, 1 - gear))
        mate_form, mate_tip = (self.mate_roll(1 - gear, roll) for roll in mates)
        if self.cuts[gear].sizes.sense < 0:
            return min(form, mate_tip), max(tip, mate_form)
        return max(form, mate_tip), min(tip, mate_form)

    def active_diameters(self, gear: int) -> tuple[float, float]:
        d_b, (start, end) = self.cuts[gear].sizes.d_b, self.active_rolls(gear)
        return math.hypot(d_b, 2 * start), math.hypot(d_b, 2 * end)

    def sliding(self, gear: int, roll: float) -> float | None:
        """Specific sliding of this gear's flank; on the base circle it has no bound."""
        own, mate = self.cuts[gear].sizes, self.cuts[1 - gear].sizes
        if roll < 1e-6 * own.m:
            return None
        return 1 - self.mate_roll(gear, roll) * own.z / (roll * mate.z)

    def fillet_depth(self, gear: int) -> float | None:
        """How far this gear's tip runs into its mate below the involute, if it does."""
        own, mate = self.cuts[gear], self.cuts[1 - gear]
        past = self._flank(1 - gear)[0] - self.mate_roll(gear, self._flank(gear)[1])
        # Past the involute, a hob's plain fillet stands proud of it; undercut may have made room.
        # Short of that, the corner may still reach the fillet on its way through.
        relieved = mate.undercut or mate.sizes.gear.protuberance
        plain = self.sense > 0 and not (relieved or mate.cutter or own.eased)
        depth = self._gouge(gear).low
        return (
            max(depth, 1e-4) if (plain and past >= 1e-9) or depth > GOUGE * mate.sizes.m else None
        )

    def clearing_tip(self, gear: int) -> float:
        """A tip diameter that stays out of the mate's fillet."""
        sizes, diameter = self.cuts[gear].sizes, self.active_diameters(gear)[1]
        for _ in range(100):
            corner = cmath.rect(diameter / 2, -sizes.half_angle_at(diameter))
            if self._gouge(gear, np.array([corner])).low <= GOUGE * sizes.m / 2:
                break
            diameter -= sizes.sense * sizes.m / 50
        return diameter

    def tip_depth(self) -> float | None:
        """How far the tips of a pinion and its ring run into each other, if they do."""
        depth = max(self._gouge(gear).high for gear in (0, 1)) if self.sense < 0 else 0
        return depth if depth > GOUGE * self.cuts[0].sizes.m else None

    def _flank(self, gear: int, *, relieved: bool = False) -> tuple[float, float]:
        cut = self.cuts[gear]
        top = cut.d_carrying if relieved else cut.d_Fa
        return cut.sizes.roll_at(cut.d_Ff), cut.sizes.roll_at(top)

    def _gouge(self, gear: int, corner: Points | None = None) -> Gouge:
        """Trace this gear's tip, from the end of its involute on, past the side that it drives."""
        own, mate, a_w = self.cuts[gear], self.cuts[1 - gear], self.pairing.a_w
        last = (own.crest if corner is None else corner)[:, None]

        # `swing` is a point's angle from the line of centres, while among the mate's teeth.
        # The sign puts the mate's centre, seen from this gear's, toward the pitch point or away.
        toward = a_w * (1 if gear else self.sense)
        cosine = (a_w**2 + abs(last) ** 2 - mate.section.tip_radius**2) / (2 * toward * abs(last))
        swing = np.arccos(np.clip(cosine, -1, 1)) * np.linspace(-1, 1, 2001)
        seen = abs(last) * np.exp(1j * swing) - toward
        seen = -seen.conjugate() if self.sense > 0 else seen
        lead = swing + np.angle(last) + own.sizes.half_angle_at(self.d_w(gear))
        middle = lead * own.sizes.z / mate.sizes.z + mate.sizes.half_angle_at(self.d_w(1 - gear))
        return gouge(mate, seen * np.exp(-1j * middle))


def gouge(cut: Cut, points: Points) -> Gouge:
    """How deep any of these points lies in a tooth, with a tooth on +X."""
    samples = [piece.at(np.linspace(0, 1, 400)) for piece in cut.section.side]
    side, tangents = (np.concatenate(values) for values in zip(*samples, strict=True))
    # Heights grow toward the tip.
    heights, height = (cut.sizes.sense * np.abs(each) for each in (side, points))
    pitch = 2 * math.pi / cut.sizes.z
    angle = abs((np.angle(points) + pitch / 2) % pitch - pitch / 2)
    past = (np.interp(height, heights, -np.angle(side)) - angle) * abs(points)
    steepness = np.interp(height, heights, abs((tangents * side.conjugate()).real / heights))
    depth = np.minimum(past * steepness, heights[-1] - height)
    upper = height > (heights[0] + heights[-1]) / 2
    return Gouge(*(float(np.max(depth[half], initial=0)) for half in (~upper, upper)))
