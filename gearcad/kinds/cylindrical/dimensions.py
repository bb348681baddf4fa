"""Closed-form sizes of a cylindrical gear, by the formulas of GOST 16532 and GOST 19274.

Radians and mm. A ring gear's gaps have the form of an external gear's teeth.
"""

import math
from dataclasses import dataclass

from gearcad.accuracy.limits import ThicknessLimits
from gearcad.errors import DesignError
from gearcad.generation.basic_rack import BasicRack, basic_rack, pressure_angle
from gearcad.generation.involute import inv
from gearcad.kinds.cylindrical.design import Gear
from gearcad.kinds.cylindrical.thickness import model_deviation, thickness_limits
from gearcad.messages import Message
from gearcad.parameters.groups import face_width, normal_module, thickness_change
from gearcad.rounding import at_least, at_most
from gearcad.standards.basic_racks import BASIC_RACKS

# In modules: how much GOST takes off a ring's tips, to keep them out of the pinion's fillet.
_RING_RELIEF = 0.2


@dataclass(frozen=True)
class Dimensions:
    """A gear's design with every default filled in, and the sizes that follow from it.

    `deviation` is the whole of the tooth thickness's, with what `model_thickness` adds.
    """

    gear: Gear
    rack: BasicRack
    m: float
    b: float
    beta: float
    beta_b: float
    alpha_t: float
    deviation: float
    x_E: float
    x_min: float
    d: float
    d_b: float
    d_a: float
    d_f: float

    @property
    def z(self) -> int:
        return self.gear.teeth

    @property
    def sense(self) -> int:
        """The sign of the teeth: 1 where they point outward, and -1 in a ring."""
        return -1 if self.gear.internal else 1

    @property
    def z_v(self) -> float:
        return self.z / math.cos(self.beta) ** 3

    @property
    def lead(self) -> float | None:
        return math.pi * self.d / math.tan(self.beta) if self.beta else None

    @property
    def helix_width(self) -> float:
        """The width over which a tooth keeps one hand."""
        return (self.b - self.gear.gap) / 2 if self.gear.herringbone else self.b

    @property
    def tooth_chamfer(self) -> float:
        return self.gear.tooth_chamfer or 0.0

    @property
    def gauged_width(self) -> float:
        """The same between the chamfers: what a gauge can use."""
        return self.helix_width - self.tooth_chamfer * (1 if self.gear.herringbone else 2)

    @property
    def own_deviation(self) -> float:
        """The deviation without what `model_thickness` adds."""
        return round(self.deviation - model_deviation(self.gear, self.d, self.rack.alpha), 12)

    @property
    def limits(self) -> ThicknessLimits:
        return thickness_limits(self.gear, self.d, self.rack.alpha)

    @property
    def twist(self) -> float:
        """How far the section turns over `helix_width`, anticlockwise positive."""
        angle = 2 * self.helix_width * math.tan(self.beta) / self.d
        return angle if self.gear.hand == "right" else -angle

    @property
    def d_groove(self) -> float | None:
        """The floor of a herringbone's groove, a little below the root for the hob to run out."""
        return self.d_f - self.sense * min(self.m / 2, self.d_f / 10) if self.gear.gap else None

    def s_n(self, x: float) -> float:
        """Normal thickness on the reference cylinder of a tooth cut with shift x."""
        return self.m * (math.pi / 2 + 2 * self.sense * x * math.tan(self.rack.alpha))

    def base_half_angle(self, x: float) -> float:
        """Half the angle on the base circle of a tooth, or a ring's gap, cut with shift x."""
        return self.s_n(self.sense * x) / (self.m * self.z) + inv(self.alpha_t)

    def roll_at(self, diameter: float) -> float:
        """The involute's radius of curvature: how far along the line of action a circle lies."""
        return math.sqrt(max(diameter**2 - self.d_b**2, 0)) / 2

    def half_angle_at(self, diameter: float) -> float:
        """Half the angle that the involute tooth as cut takes up on a circle."""
        roll = 2 * self.roll_at(diameter) / self.d_b
        angle = self.base_half_angle(self.x_E) - inv(math.atan(roll))
        return math.pi / self.z - angle if self.gear.internal else angle

    def thickness_at(self, diameter: float) -> float:
        """Normal thickness of the involute tooth as cut."""
        return diameter * self.half_angle_at(diameter) * math.cos(self.helix_at(diameter))

    def helix_at(self, diameter: float) -> float:
        return math.atan(math.tan(self.beta) * diameter / self.d)


def dimensions(gear: Gear) -> Dimensions:
    """The sizes of a gear, whether or not it can be cut."""
    m, z = normal_module(gear), gear.teeth
    alpha, beta = pressure_angle(gear), math.radians(gear.helix)
    alpha_t = math.atan(math.tan(alpha) / math.cos(beta))
    d = m * z / math.cos(beta)
    sense = -1 if gear.internal else 1
    nominal = m * (math.pi / 2 + 2 * sense * gear.shift * math.tan(alpha))
    deviation = thickness_change(gear, gear.tooth_thickness, nominal) + model_deviation(
        gear, d, alpha
    )
    x_E = gear.shift + sense * deviation / (2 * m * math.tan(alpha))
    rack = _rack_to_root(gear, d + 2 * m * x_E) if gear.root_diameter else basic_rack(gear)
    flank_depth = rack.h_f - rack.rho * (1 - math.sin(alpha))
    return Dimensions(
        gear=gear,
        rack=rack,
        m=m,
        b=face_width(gear, gear.width),
        beta=beta,
        beta_b=math.asin(math.sin(beta) * math.cos(alpha)),
        alpha_t=alpha_t,
        deviation=deviation,
        x_E=x_E,
        x_min=flank_depth - z * math.sin(alpha_t) ** 2 / (2 * math.cos(beta)),
        d=d,
        d_b=d * math.cos(alpha_t),
        d_a=gear.tip_diameter
        or d + 2 * m * (sense * rack.h_a + gear.shift + _RING_RELIEF * gear.internal),
        d_f=d - 2 * m * (sense * rack.h_f - x_E),
    )


def _rack_to_root(gear: Gear, datum: float) -> BasicRack:
    """The rack that reaches the given root, when its datum line rolls at this diameter."""
    root, m = gear.root_diameter or 0, normal_module(gear)
    depth = (root - datum if gear.internal else datum - root) / (2 * m)
    h_a = gear.addendum or BASIC_RACKS[gear.basic_rack].addendum
    # With its tips given too, a gear has no other use for an addendum.
    h_a = min(h_a, depth) if gear.tip_diameter and not gear.addendum else h_a
    deepest = math.pi / 4 / math.tan(pressure_angle(gear))
    if not max(h_a, 0.1) - 1e-9 <= depth <= deepest:
        depths = min(max(h_a, 0.1), deepest / 2 if h_a > deepest else deepest), deepest
        low, high = sorted(datum + (2 if gear.internal else -2) * m * each for each in depths)
        reason = Message(
            "cylindrical.root_out_of_reach", root=root, least=at_least(low), most=at_most(high)
        )
        raise DesignError("root_diameter", reason)
    changes = {"addendum": h_a, "clearance": round(max(depth - h_a, 0), 12)}
    return basic_rack(gear.model_copy(update=changes))
