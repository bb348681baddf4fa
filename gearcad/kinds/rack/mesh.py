"""A rack and its pinion in mesh."""

import math
from dataclasses import dataclass

import numpy as np

from gearcad.kinds.cylindrical.cutting import Cut
from gearcad.kinds.cylindrical.mesh import gouge
from gearcad.kinds.rack.cutting import RackCut


@dataclass(frozen=True)
class RackMesh:
    """A rack and its pinion, as cut. A roll is a length along the line of action, from the pinion's
    base circle.
    """

    rack: RackCut
    pinion: Cut

    @property
    def mounting_distance(self) -> float:
        """The distance from the rack's back to the pinion's axis."""
        sizes = self.pinion.sizes
        return self.rack.height + sizes.d / 2 + sizes.gear.shift * sizes.m

    @property
    def j_bn(self) -> float:
        thinning = self.rack.sizes.bar.thickness_deviation + self.pinion.sizes.deviation
        return round(-thinning * math.cos(self.rack.sizes.rack.alpha), 10) + 0.0

    def roll_of(self, height: float) -> float:
        """Where the rack's flank touches, at a height above its reference line."""
        sizes, sine = self.pinion.sizes, math.sin(self.pinion.sizes.alpha_t)
        return sizes.d / 2 * sine + (sizes.gear.shift * sizes.m - height) / sine

    @property
    def corner_depth(self) -> float:
        """How far the corner of the rack's tip goes into the side of the pinion that it drives."""
        sizes = self.pinion.sizes
        radius, roll = sizes.d / 2, np.linspace(-1.5, 1.5, 6001) * min(1, 5 / math.sqrt(sizes.z))
        crest, slope = self.rack.crest[:, None], math.tan(sizes.alpha_t)
        level = self.mounting_distance - self.rack.height - crest.real
        aside = radius * sizes.half_angle_at(sizes.d) + (radius - level) * slope
        # A rounding stands back from the straight flank.
        aside = aside + (crest - crest[0]).imag - (crest - crest[0]).real * slope
        path = (level + 1j * (radius * roll - aside)) * np.exp(-1j * roll)
        return gouge(self.pinion, path.ravel()).low

    @property
    def active_rolls(self) -> tuple[float, float]:
        return self._rolls_to(self.pinion.d_carrying)

    @property
    def eps_alpha(self) -> float:
        return self._in_pitches(*self.active_rolls)

    @property
    def eps_alpha_unrelieved(self) -> float | None:
        """The part of the contact ratio that is on the true involute, if the pinion is relieved."""
        if not self.pinion.sizes.gear.tip_relief:
            return None
        return max(self._in_pitches(*self._rolls_to(self.pinion.d_Fa)), 0.0)

    def _rolls_to(self, diameter: float) -> tuple[float, float]:
        """The ends of the path of contact, where the pinion's flank counts up to a diameter."""
        form, tip = map(self.pinion.sizes.roll_at, (self.pinion.d_Ff, diameter))
        return max(form, self.roll_of(self.rack.tip_form)), min(tip, self.roll_of(self.rack.form))

    def _in_pitches(self, start: float, end: float) -> float:
        return (end - start) * self.pinion.sizes.z / (math.pi * self.pinion.sizes.d_b)

    @property
    def eps_beta(self) -> float:
        sizes = self.pinion.sizes
        return (
            min(sizes.helix_width, self.rack.sizes.helix_width)
            * math.sin(sizes.beta)
            / (math.pi * sizes.m)
        )
