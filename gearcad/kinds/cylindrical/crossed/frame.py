"""How the distance of a crossed pair, its shifts and gear 2's helix follow from each other.

The shaft angle is the sum of the working helix angles, so shifts change gear 2's own helix. With
the normal working pressure angle as the one unknown, all else is a closed formula.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

from gearcad.generation.involute import inv
from gearcad.numerics import solve_or_end

_STEEPEST = math.radians(75)


class Working(NamedTuple):
    """One gear at the working point, in radians. A positive helix has gear 1's hand."""

    teeth: int
    beta: float
    beta_w: float
    alpha_t: float
    alpha_wt: float
    d_w: float


@dataclass(frozen=True)
class CrossedFrame:
    """As a `Frame`. `helix` is gear 1's, and with `shaft_angle` is in degrees."""

    m: float
    teeth: tuple[int, int]
    alpha: float
    helix: float
    shaft_angle: float

    def gears_at(self, alpha_wn: float) -> tuple[Working, Working]:
        """Both gears, at a normal working pressure angle."""
        cosine = math.cos(alpha_wn)
        first = _asin(math.sin(math.radians(self.helix)) * math.cos(self.alpha) / cosine)

        def gear(teeth: int, beta_w: float) -> Working:
            beta_b = math.asin(math.sin(beta_w) * cosine)
            beta = _asin(math.sin(beta_b) / math.cos(self.alpha))
            alpha_t, alpha_wt = (
                _asin(math.sin(a) / math.cos(beta_b)) for a in (self.alpha, alpha_wn)
            )
            d_w = self.m * teeth * math.cos(self.alpha) / (cosine * math.cos(beta_w))
            return Working(teeth, beta, beta_w, alpha_t, alpha_wt, d_w)

        return gear(self.teeth[0], first), gear(
            self.teeth[1], math.radians(self.shaft_angle) - first
        )

    @property
    def a(self) -> float:
        return self._distance_at(self.alpha)

    @property
    def closest(self) -> float:
        return self._distance_at(self._angles[0])

    def distance(self, x_sum: float) -> float:
        """Where the flanks touch on both sides."""
        if not x_sum:
            return self.a
        return self._distance_at(
            solve_or_end(lambda at: self._shift_sum_at(at) - x_sum, *self._angles)
        )

    def normal_angle(self, a_w: float) -> float:
        """The normal working pressure angle."""
        if a_w == self.a:
            return self.alpha
        return solve_or_end(lambda at: self._distance_at(at) - a_w, *self._angles)

    def working_angle(self, a_w: float) -> float:
        """Gear 1's transverse working pressure angle."""
        return self.gears_at(self.normal_angle(a_w))[0].alpha_wt

    def helices(self, a_w: float) -> tuple[float, float]:
        return self.helix, round(math.degrees(self.gears_at(self.normal_angle(a_w))[1].beta), 12)

    def reference_distance(self, a_w: float) -> float:
        gears = self.gears_at(self.normal_angle(a_w))
        return sum(self.m * each.teeth / math.cos(each.beta) for each in gears) / 2

    def shift_sum(self, a_w: float) -> float:
        """The sum that leaves no backlash."""
        return 0.0 if a_w == self.a else self._shift_sum_at(self.normal_angle(a_w))

    @property
    def _angles(self) -> tuple[float, float]:
        """The range of the working pressure angle, in which gear 1 has a working helix."""
        least = math.sin(math.radians(self.helix)) * math.cos(self.alpha) / math.sin(_STEEPEST)
        return 0.0, max(min(math.acos(min(least, 1)), math.radians(55)), self.alpha)

    def _distance_at(self, alpha_wn: float) -> float:
        return sum(each.d_w for each in self.gears_at(alpha_wn)) / 2

    def _shift_sum_at(self, alpha_wn: float) -> float:
        spread = sum(g.teeth * (inv(g.alpha_wt) - inv(g.alpha_t)) for g in self.gears_at(alpha_wn))
        return spread / (2 * math.tan(self.alpha))


def _asin(sine: float) -> float:
    """Kept short of a right angle, so that a search may stray past what can be built."""
    return math.asin(min(max(sine, -0.9999), 0.9999))
