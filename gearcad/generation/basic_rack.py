"""The basic rack of a design: its preset, with the user's values over it."""

import math
from dataclasses import dataclass

from gearcad.errors import DesignError
from gearcad.messages import Message
from gearcad.parameters.groups import ToothForm
from gearcad.rounding import at_most
from gearcad.standards.basic_racks import BASIC_RACKS

# In modules.
_LEAST_TIP = 0.1


@dataclass(frozen=True)
class BasicRack:
    """Radians and modules. `rho_preset` is set where the preset's tip radius had to be reduced."""

    alpha: float
    h_a: float
    c: float
    rho: float
    rho_preset: float | None = None

    @property
    def h_f(self) -> float:
        """How far the tool's tip stands from its datum line."""
        return self.h_a + self.c


def pressure_angle(gear: ToothForm) -> float:
    """The normal pressure angle, in radians."""
    return math.radians(gear.pressure_angle or BASIC_RACKS[gear.basic_rack].pressure_angle)


def basic_rack(gear: ToothForm) -> BasicRack:
    """Refuses a tool that cannot exist."""
    preset = BASIC_RACKS[gear.basic_rack]
    degrees = preset.pressure_angle if gear.pressure_angle is None else gear.pressure_angle
    h_a = preset.addendum if gear.addendum is None else gear.addendum
    c = preset.clearance if gear.clearance is None else gear.clearance
    alpha = math.radians(degrees)

    half_tip = math.pi / 4 - (h_a + c) * math.tan(alpha)
    if half_tip < -1e-12:
        given = [
            key
            for key in ("pressure_angle", "addendum", "clearance")
            if getattr(gear, key) is not None
        ]
        # The tool that is offered still has a tip to cut with.
        taper = (math.pi / 2 - _LEAST_TIP) / 2
        deepest = at_most(taper / math.tan(alpha), 2)
        steepest = at_most(math.degrees(math.atan(taper / (h_a + c))), 0)
        depth = h_a + c
        way_out = (
            Message("teeth.shallower_or_flatter", deepest=deepest, steepest=steepest)
            if steepest >= 10
            else Message("teeth.shallower", deepest=deepest)
        )
        raise DesignError(
            given[0], Message("teeth.pointed_tool", degrees=degrees, depth=depth, way_out=way_out)
        )
    fully_round = max(half_tip, 0) * math.cos(alpha) / (1 - math.sin(alpha))
    rho = preset.tool_tip_radius if gear.tool_tip_radius is None else gear.tool_tip_radius
    # The fully round radius is shown to four decimals, and that figure must be accepted.
    if rho <= fully_round + 5e-5:
        return BasicRack(alpha, h_a, c, min(rho, fully_round))
    if gear.tool_tip_radius is None:
        return BasicRack(alpha, h_a, c, fully_round, rho_preset=rho)
    raise DesignError(
        "tool_tip_radius", Message("teeth.round_too_large", rho=rho, most=round(fully_round, 4))
    )
