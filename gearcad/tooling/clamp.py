"""A spiral clamp as a slender rod that its ends twist. N, mm and radians."""

import math
from dataclasses import dataclass

from gearcad.errors import DesignError
from gearcad.messages import Message
from gearcad.rounding import LowerLimit, neat_below
from gearcad.tooling.design import Clamp

# In mm. Turns with less between them count as touching.
_LEAST_GAP = 0.01


@dataclass(frozen=True)
class Spiral:
    """The sizes of a spiral clamp.

    `torque` winds it up by `wind_up`, so that its radius falls by `shrink`.
    """

    clamp: Clamp
    outer: float
    R_0: float
    alpha: float
    length: float
    shrink: float
    torque: float
    wind_up: float
    stress: float

    @property
    def volume(self) -> float:
        """The volume by Pappus's rule: a rectangle, and the half round on its outer edge."""
        half = self.clamp.strip_thickness / 2
        inner, centre = self.outer - self.clamp.strip_width, self.outer - half
        moment = half * (centre**2 - inner**2) + math.pi * half**2 / 2 * centre + 2 * half**3 / 3
        return 2 * math.pi * self.clamp.turns * moment


def spiral(clamp: Clamp) -> Spiral:
    """Work out a clamp's spiral, or refuse it."""
    B, H, outer = clamp.strip_width, clamp.strip_thickness, (clamp.bore + clamp.interference) / 2
    if B < H:
        reason = Message("tools.strip_not_on_edge", H=LowerLimit(H))
        raise DesignError("strip_width", reason)
    shrink = (clamp.interference + clamp.loading_clearance) / 2
    if outer - shrink <= B:
        key = "loading_clearance" if clamp.bore > 2 * B else "strip_width"
        usual = neat_below(max(clamp.bore / 8, H))
        way_out = (
            Message("advice.give_about", usual=usual)
            if key == "strip_width"
            else Message("tools.give_less")
        )
        raise DesignError(key, Message("tools.strip_reaches_axis", way_out=way_out))
    R_0 = outer - B / 2
    alpha = math.atan(clamp.pitch / (2 * math.pi * R_0))
    if alpha > math.radians(30):
        usual = neat_below(min(3 * H, 3 * R_0))
        reason = Message("tools.too_steep", usual=usual)
        raise DesignError("pitch", reason)
    cos, sin = math.cos(alpha), math.sin(alpha)
    bending, twisting = clamp.elastic_modulus * H * B**3 / 12, clamp.shear_modulus * B * H**3 / 3
    length = 2 * math.pi * R_0 * clamp.turns / cos
    torque = shrink * cos / (R_0**2 * (math.cos(2 * alpha) / bending + 2 * sin**2 / twisting))
    wind_up = torque * length * (cos**2 / bending + sin**2 / twisting)
    # Winding up puts more turns in the same length.
    least = (H + _LEAST_GAP) * (1 + wind_up / (2 * math.pi * clamp.turns))
    if clamp.pitch < least:
        usual = neat_below(2 * least)
        reason = (
            Message("tools.turns_touch_wound", H=H, usual=usual)
            if clamp.pitch > H + _LEAST_GAP
            else Message("tools.turns_touch", H=H, usual=usual)
        )
        raise DesignError("pitch", reason)
    stress = 6 * torque * cos / (H * B**2)
    return Spiral(clamp, outer, R_0, alpha, length, shrink, torque, wind_up, stress)
