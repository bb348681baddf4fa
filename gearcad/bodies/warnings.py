"""Warnings about thin walls in a body that can be made."""

import math
from collections.abc import Iterator

from gearcad.bodies.body import Body
from gearcad.messages import Message

# In diameters of the bore or hole.
_THIN_WALL = 0.1


def thin_wall(code: str, wall: float, least: float) -> Iterator[Message]:
    """The warning with this code, if a wall is thinner than it should be."""
    if wall < least - 1e-9:
        yield Message(code, wall=wall, least=least)


def about_bore(body: Body, depth: float) -> Iterator[Message]:
    """The wall between the bore and teeth of this `depth`. A notched wall needs more."""
    if bore := body.bore:
        wall = body.floor / 2 - bore.reach
        if bore.keyway:
            yield from thin_wall("findings.thin_rim-keyway", wall, depth)
        else:
            yield from thin_wall("findings.thin_rim", wall, depth / 2)


def about_walls(body: Body, depth: float) -> Iterator[Message]:
    """The other walls. A rim that stands free needs more than one that a disc holds up."""
    bore, holes = body.bore, body.holes

    def under_teeth(code: str, diameter: float, depths: float) -> Iterator[Message]:
        return thin_wall(code, abs(body.clear - diameter) / 2, depths * depth)

    if body.rim:
        yield from under_teeth("findings.thin_rim-ring", body.rim, 1)
        if holes:
            yield from under_teeth("findings.thin_rim-bolts", holes.circle - holes.diameter, 0.25)
    elif body.web:
        yield from under_teeth("findings.thin_rim-web", body.web.diameter, 1)
    elif body.spokes:
        yield from under_teeth("findings.thin_rim-web", body.spokes.outer, 1)
    elif holes:
        yield from under_teeth("findings.thin_rim-holes", holes.circle + holes.diameter, 0.5)
    if holes:
        inner = (holes.circle - holes.diameter - (bore.diameter if bore else -math.inf)) / 2
        outer = ((body.rim or math.inf) - holes.circle - holes.diameter) / 2
        wall = min(inner, outer, holes.spacing - holes.diameter, body.wall_to_keyway())
        yield from thin_wall("findings.thin_wall", wall, _THIN_WALL * holes.diameter)
    if body.hub and bore:
        wall = body.hub.diameter / 2 - bore.reach
        yield from thin_wall("findings.thin_hub", wall, _THIN_WALL * bore.diameter)
