"""Closed-form sizes of a worm drive, by the formulas of GOST 19650. Radians and mm."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from gearcad.errors import DesignError
from gearcad.generation.basic_rack import BasicRack, basic_rack
from gearcad.kinds.worm.design import DIAMETER_FACTOR, MOST_SHIFT, Worm, WormGear, worm_member
from gearcad.kinds.worm.thread import Flank, flank_of
from gearcad.messages import Message
from gearcad.parameters.groups import normal_module
from gearcad.rounding import at_least, at_most

_USUAL_FACTOR, _FACTORS = 10.0, (6.3, 7.1, 8, 9, 10, 11.2, 12.5, 14, 16, 18, 20, 22.4, 25)
# The least threaded length in modules is a + b z2: by the shift, for up to two starts and for more.
_LENGTHS = {
    -1.0: ((10.5, 0.06), (10.5, 0.09)),
    -0.5: ((8, 0.06), (9.5, 0.09)),
    0.0: ((11, 0.06), (12.5, 0.09)),
    0.5: ((11, 0.1), (12.5, 0.1)),
    1.0: ((12, 0.1), (13, 0.1)),
}


@dataclass(frozen=True)
class WormSizes:
    """A design with its diameter factor and shift settled. Index 1 is the worm, and 2 the wheel."""

    design: Worm
    gears: tuple[WormGear, WormGear]
    rack: BasicRack
    m: float
    q: float
    x: float

    @property
    def z1(self) -> int:
        return self.design.starts

    @property
    def z2(self) -> int:
        return self.design.teeth

    @property
    def d1(self) -> float:
        return self.design.worm_diameter or self.q * self.m

    @property
    def d2(self) -> float:
        return self.z2 * self.m

    @property
    def d_w1(self) -> float:
        return self.d1 + 2 * self.x * self.m

    @property
    def a_w(self) -> float:
        return self.design.center_distance or (self.d_w1 + self.d2) / 2

    @property
    def d_a1(self) -> float:
        return self.d1 + 2 * self.rack.h_a * self.m

    @property
    def d_f1(self) -> float:
        return self.d1 - 2 * self.rack.h_f * self.m

    @property
    def d_a2(self) -> float:
        return self.d2 + 2 * (self.rack.h_a + self.x) * self.m

    @property
    def d_f2(self) -> float:
        return self.d2 - 2 * (self.rack.h_f - self.x) * self.m

    @property
    def throat(self) -> float:
        """The radius of the wheel's throat, about the worm's axis."""
        return self.d1 / 2 - self.rack.h_a * self.m

    @property
    def hob_tip(self) -> float:
        """The hob's radius, which is that of the wheel's root across its face."""
        return self.d1 / 2 + self.rack.h_f * self.m

    @property
    def gamma(self) -> float:
        return math.atan(self.z1 / self.q)

    @property
    def gamma_w(self) -> float:
        return math.atan(self.z1 * self.m / self.d_w1)

    @property
    def advance(self) -> float:
        """The lead for one radian, negative for a left hand."""
        return self.m * self.z1 / 2 * (1 if self.design.hand == "right" else -1)

    @cached_property
    def flank(self) -> Flank:
        """The nominal flank, which is the hob's unless the wheel has a thickness deviation."""
        return flank_of(self.design.form, self.m, self.z1, self.d1, self.rack.alpha)

    def alpha_n(self, diameter: float) -> float:
        """The normal pressure angle on a cylinder of the worm."""
        lead_angle = math.atan(self.z1 * self.m / diameter)
        return math.atan(math.tan(self.flank.angle_at(diameter / 2)) * math.cos(lead_angle))

    def deviation(self, index: int) -> float:
        """The change of normal thickness. As in a shop, the backlash is all taken off the worm."""
        backlash = 0 if index else self.design.backlash / math.cos(self.alpha_n(self.d1))
        return self.gears[index].thickness_deviation - backlash

    def axial_deviation(self, index: int) -> float:
        return self.deviation(index) / math.cos(self.gamma)

    @property
    def j_bn(self) -> float:
        play = -(self.deviation(0) + self.deviation(1)) * math.cos(self.alpha_n(self.d1))
        return round(play, 10) + 0.0

    @property
    def usual_width(self) -> float:
        """The widest that the handbooks allow."""
        return (0.75 if self.z1 <= 3 else 0.67) * self.d_a1

    @property
    def usual_outside(self) -> float:
        """The same for the outside diameter; less round a worm so thin that the throat is deep."""
        return self.d_a2 + min(6 * self.m / (self.z1 + 2), self.throat)

    @property
    def usual_length(self) -> float:
        """The handbooks' least threaded length. Between two rows of their table, the longer."""
        x = min(max(self.x, -1), 1)
        rows = (row[self.z1 > 2] for shift, row in _LENGTHS.items() if abs(shift - x) < 0.499)
        return self.m * max(fixed + each * self.z2 for fixed, each in rows)

    def with_round(self, rho: float, *, reduced: bool) -> "WormSizes":
        """The sizes with a smaller round on the hob. `reduced`: the user is to be told."""
        preset = self.rack.rho_preset or self.rack.rho if reduced else None
        return replace(self, rack=replace(self.rack, rho=rho, rho_preset=preset))


def worm_sizes(design: Worm) -> WormSizes:
    """Refuses a diameter, a shift and a distance that do not go together."""
    m = normal_module(design)
    q, x = _factor_and_shift(design, m)
    gears = worm_member(design, 0), worm_member(design, 1)
    sizes = WormSizes(design, gears, basic_rack(design), m, q, x)
    key = "worm_diameter" if design.worm_diameter else "diameter_factor"
    # The lead angle stays within 45°, and something is left under the thread.
    least = max(design.starts - 2 * min(x, 0), 2 * sizes.rack.h_f + 0.5, DIAMETER_FACTOR.low)
    if not least <= q <= DIAMETER_FACTOR.high:
        limits = {"least": at_least(least, 2), "most": DIAMETER_FACTOR.high}
        given = design.worm_diameter or design.diameter_factor or not design.center_distance
        reason = Message("worm.factor_out_of_range", q=q, thinnest=at_least(least * m), **limits)
        raise DesignError(key if given else "center_distance", reason)
    return sizes


def _factor_and_shift(design: Worm, m: float) -> tuple[float, float]:
    q = design.worm_diameter / m if design.worm_diameter else design.diameter_factor
    if (distance := design.center_distance) is None:
        return q or _USUAL_FACTOR, design.shift or 0.0
    working = 2 * distance / m - design.teeth
    if q is None and design.shift is not None:
        return round(working - 2 * design.shift, 12), design.shift
    q = q or min(_FACTORS, key=lambda each: abs(each - working))
    x = round((working - q) / 2, 12) + 0.0
    if design.shift is not None and abs(x - design.shift) > 5e-4:
        raise DesignError("shift", Message("worm.shift_follows", distance=distance, shift=x))
    if abs(x) > MOST_SHIFT:
        plain = m * (q + design.teeth) / 2
        limits = {"least": at_least(plain - m), "most": at_most(plain + m)}
        raise DesignError(
            "center_distance", Message("worm.distance_out_of_reach", q=q, shift=x, **limits)
        )
    return float(q), x
