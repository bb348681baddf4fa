"""A bevel gear's blank: its back and front cones, and the flat disc between them."""

import math
from dataclasses import dataclass, replace

from gearcad.bodies.body import Body
from gearcad.bodies.collisions import body_of, bore_way_out
from gearcad.bodies.edge_limits import about_or_none
from gearcad.bodies.parameters import BORE
from gearcad.bodies.proportions import BodySpace, given, proportioned, shaft_steps
from gearcad.bodies.volume import body_volume, turned_volume
from gearcad.errors import DesignError
from gearcad.generation.teeth import LEAST
from gearcad.kinds.bevel.dimensions import Cones
from gearcad.messages import Message
from gearcad.parameters.lengths import neat_in
from gearcad.rounding import neat, neat_below

# In modules: how far the cones go on under the roots, and the least thickness between the faces.
_BACK, _FRONT, _DISC = 1.5, 0.5, 2.5


@dataclass(frozen=True)
class Blank:
    """A bevel gear without its teeth.

    `crest` runs from the edge of the back face, along the root, to the edge of the front face. It
    is z + i r with the apex at 0, while `body` has the back face at 0.
    """

    crest: tuple[complex, complex, complex, complex]
    body: Body

    @property
    def back(self) -> float:
        return self.crest[0].real

    @property
    def mounting_distance(self) -> float:
        """The distance from the apex to the face that rests against a shoulder."""
        return -self.back - (self.body.hub.start if self.body.hub else 0)

    @property
    def volume(self) -> float:
        """The volume without the teeth."""
        plain = turned_volume([self.back, *self.crest, self.crest[-1].real])
        return plain + body_volume(self.body) - math.pi / 4 * self.body.floor**2 * self.body.width


def blank_of(cones: Cones) -> Blank:
    """Stored designs rely on these proportions, so they must not change."""
    gear, m = cones.gear, cones.m
    heel, toe, down = cones.root(cones.R_e), cones.root(cones.R_i), cones.point(0, -1)

    def deepest(corner: complex, radius: float, share: float) -> float:
        """How far a cone may go on, to use this share of the room down to a radius."""
        return max(share * (corner.imag - radius) / max(-down.imag, 1e-9), LEAST * m)

    usual = max(_BACK * m, _FRONT * m + (_DISC * m - (toe - heel).real) / -down.real)
    shoulder = [step.diameter for step in shaft_steps(gear.shaft_left)[:1]]
    inside = max(gear.hub_diameter or 0, gear.bore or 0, *shoulder) / 2
    depth = min(usual, deepest(heel, 0, 0.25), deepest(heel, inside, 0.5))
    rounded = (neat(-(heel + depth * down).real, 5 * m, up=True) + heel.real) / -down.real
    back = heel + down * (
        rounded if rounded <= min(deepest(heel, 0, 0.35), deepest(heel, inside, 0.7)) else depth
    )

    space = BodySpace(gear, m, cones.b, 2 * back.imag, cones.toe_depth)
    bore, shaft = (rough := proportioned(space)).bore, rough.right
    reach = max(bore.reach, bore.radius + (gear.chamfer or 0)) if bore else 0
    if reach > toe.imag - 2 * LEAST * m:
        way_out = bore_way_out(gear, gear.bore or 0, 2 * toe.imag, cones.toe_depth)
        key = given(gear, *BORE) or "bore"
        if bore and bore.reach <= toe.imag - 2 * LEAST * m:
            key, way_out = "chamfer", about_or_none(neat_below((toe.imag - bore.reach) / 2))
        elif key != "bore":
            way_out = about_or_none(neat_below(toe.imag))
        part = (
            Message("bevel.its_keyway")
            if bore and bore.keyway and key != "chamfer"
            else Message("bevel.its_chamfer")
            if key == "chamfer"
            else Message("body.the_bore")
        )
        raise DesignError(
            key,
            Message("bevel.bore_reaches_toe", part=part, diameter=2 * toe.imag, way_out=way_out),
        )
    if shaft and shaft[0].diameter / 2 < toe.imag:
        reach = shaft[0].diameter / 2
    front = toe + down * min(_FRONT * m, deepest(toe, reach, 0.4), depth / 2)
    body = body_of(replace(space, width=front.real - back.real, front=2 * front.imag))
    if (hub := body.hub) and hub.start < 0 and gear.hub_length is None and gear.hub_offset is None:
        # A hub that is left to be chosen gives a plain mounting distance.
        stand = neat_in(gear.units, -hub.start - back.real, 5 * m, up=True) + back.real
        body = replace(body, hub=hub._replace(start=-stand))
    return Blank((back, heel, toe, front), body)
