"""How the distance of a pair and the sum of its shifts follow from each other."""

import math
from dataclasses import dataclass

from gearcad.generation.involute import arc_inv, inv


@dataclass(frozen=True)
class Frame:
    """What a pair's working angle depends on, apart from its shifts."""

    m: float
    z_sum: int
    alpha: float
    helix: float

    @property
    def alpha_t(self) -> float:
        return math.atan(math.tan(self.alpha) / math.cos(math.radians(self.helix)))

    @property
    def a(self) -> float:
        return self.m * self.z_sum / (2 * math.cos(math.radians(self.helix)))

    def distance(self, x_sum: float) -> float:
        """Where the flanks touch on both sides; no nearer than where the base circles do."""
        involute = inv(self.alpha_t) + 2 * x_sum * math.tan(self.alpha) / self.z_sum
        alpha_tw = arc_inv(max(involute, 0)) if x_sum else self.alpha_t
        return self.a * (math.cos(self.alpha_t) / math.cos(alpha_tw))

    @property
    def closest(self) -> float:
        """The distance at which the base circles touch."""
        return self.a * math.cos(self.alpha_t)

    def helices(self, a_w: float) -> tuple[float, float]:
        """Both gears' helix angles, in degrees."""
        return self.helix, self.helix

    def reference_distance(self, a_w: float) -> float:
        """Half the sum of the reference diameters."""
        return self.a

    def working_angle(self, a_w: float) -> float:
        return math.acos(min(self.a * math.cos(self.alpha_t) / a_w, 1))

    def shift_sum(self, a_w: float) -> float:
        """The sum that leaves no backlash."""
        if a_w == self.a:
            return 0.0
        spread = inv(self.working_angle(a_w)) - inv(self.alpha_t)
        return spread * self.z_sum / (2 * math.tan(self.alpha))
