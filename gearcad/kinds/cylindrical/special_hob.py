"""The ramps on a special hob's flank, placed so that they cut what a design asks for.

A straight ramp cuts an involute, as the flank does, but of another base circle. Radians and mm.
"""

import math

from gearcad.errors import DesignError
from gearcad.generation.involute import inv
from gearcad.generation.tools import HobForm, Ramp
from gearcad.kinds.cylindrical.dimensions import Dimensions
from gearcad.messages import Message
from gearcad.numerics import solve
from gearcad.rounding import at_least, at_most

# In modules. Longer relief would take an ordinary spur pair's contact ratio below 1.2.
_RELIEF_LENGTH = 0.25
# In modules: sizes to offer in place of one that cannot be cut.
USUAL = {"protuberance": 0.05, "tip_chamfer": 0.1, "tip_relief": 0.02}
USUAL["tip_relief_length"] = _RELIEF_LENGTH
_CHAMFER_ANGLE, _STEEPEST_RELIEF = 45.0, math.radians(60)


def hob_form(sizes: Dimensions) -> HobForm:
    """The shape of the hob's tooth, with any protuberance, relief or chamfer."""
    gear, alpha = sizes.gear, sizes.rack.alpha
    ramps, top = [], sizes.d_a / 2 - (gear.tip_chamfer or 0)
    below = Ramp("flank", alpha, math.pi * sizes.m / 4)
    length = chamfer_angle = lean = None
    if gear.protuberance:
        lean = _lean(sizes, gear.protuberance)
    if gear.tip_chamfer:
        chamfer_angle = math.radians(gear.tip_chamfer_angle or _CHAMFER_ANGLE)
        _check_start(sizes, "tip_chamfer", top, sizes.d_a / 2)
    if gear.tip_relief:
        length = gear.tip_relief_length or _RELIEF_LENGTH * sizes.m
        _check_start(sizes, "tip_relief_length", top - length, top)
        below = _relief(sizes, below, gear.tip_relief, top - length, top)
        ramps.append(below)
    if chamfer_angle:
        if chamfer_angle < below.angle + math.radians(1):
            usual = max(_CHAMFER_ANGLE, math.ceil(math.degrees(below.angle)) + 10)
            reason = Message("cylindrical.ramp_too_flat", usual=usual)
            raise DesignError("tip_chamfer_angle", reason)
        ramps.append(_leaving(sizes, below, "chamfer", chamfer_angle, top))
    return HobForm(gear.protuberance or 0, lean, tuple(ramps), length, chamfer_angle)


def _lean(sizes: Dimensions, protuberance: float) -> float:
    """A slight protuberance is all round: that is back at the flank before it leans far."""
    alpha, given = sizes.rack.alpha, sizes.gear.protuberance_angle
    least = alpha - math.acos(1 - protuberance / max(sizes.rack.rho * sizes.m, protuberance))
    if given is None:
        return max(alpha / 2, least)
    low, high = at_least(max(math.degrees(least), 2), 1), at_most(math.degrees(alpha) - 0.99, 1)
    if not low <= given <= high:
        reason = Message("cylindrical.protuberance_ramp", given=given)
        way_out = (
            Message("cylindrical.protuberance_angles", low=low, high=high)
            if low <= high
            else Message("advice.leave_out_sentence")
        )
        raise DesignError("protuberance_angle", reason + way_out)
    return math.radians(given)


def _check_start(sizes: Dimensions, key: str, radius: float, top: float) -> None:
    if radius <= (lowest := max(sizes.d_b, sizes.d_f) / 2):
        usual = min(USUAL[key] * sizes.m, (top - lowest) / 4)
        usual = float(f"{usual:.2g}")
        way_out = (
            Message("advice.give_about", usual=usual) if usual > 0 else Message("advice.leave_out")
        )
        # A relief's length that was not given cannot be left out.
        key = "tip_relief" if usual <= 0 and key == "tip_relief_length" else key
        raise DesignError(key, Message("cylindrical.no_involute_left", way_out=way_out))


def _half_angle(sizes: Dimensions, ramp: Ramp, radius: float) -> float:
    """Half the angle that a tooth cut by this line alone takes up on a circle."""
    on_pitch_line = ramp.half_space + sizes.x_E * sizes.m * math.tan(ramp.angle)
    angle_t = math.atan(math.tan(ramp.angle) / math.cos(sizes.beta))
    there = math.acos(sizes.d / 2 * math.cos(angle_t) / radius)
    return 2 * on_pitch_line / (sizes.m * sizes.z) + inv(angle_t) - inv(there)


def _leaving(sizes: Dimensions, below: Ramp, name: str, angle: float, radius: float) -> Ramp:
    """The ramp whose involute crosses that of the line below it at a radius."""
    turn = _half_angle(sizes, below, radius) - _half_angle(sizes, Ramp(name, angle, 0), radius)
    return Ramp(name, angle, turn * sizes.m * sizes.z / 2, radius)


def _relief(sizes: Dimensions, flank: Ramp, amount: float, start: float, top: float) -> Ramp:
    """The ramp that has taken `amount` off, square to the flank, by the radius `top`."""

    def taken(angle: float) -> float:
        ramp = _leaving(sizes, flank, "relief", angle, start)
        turn = _half_angle(sizes, flank, top) - _half_angle(sizes, ramp, top)
        return turn * sizes.d_b / 2 * math.cos(sizes.beta_b)

    if amount > (most := taken(_STEEPEST_RELIEF)):
        usual = min(USUAL["tip_relief"] * sizes.m, most / 4)
        raise DesignError(
            "tip_relief",
            Message("cylindrical.relief_too_deep", amount=amount, height=top - start, usual=usual),
        )
    angle = solve(lambda angle: taken(angle) - amount, flank.angle, _STEEPEST_RELIEF)
    return _leaving(sizes, flank, "relief", angle, start)
