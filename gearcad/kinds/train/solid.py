"""A compound gear's solid: two rings of teeth on one bore, with a neck between them."""

import math
from dataclasses import replace

from OCP.TopoDS import TopoDS_Solid

from gearcad.bodies.solid import build_core
from gearcad.bodies.volume import body_volume
from gearcad.kinds.cylindrical.cutting import Cut
from gearcad.kinds.cylindrical.solid import swept_teeth
from gearcad.kinds.train.cutting import neck_diameter
from gearcad.solids.toothed import check_solid, round_body


def compound_solid(lower: Cut, upper: Cut, rise: float) -> TopoDS_Solid:
    """The solid, checked. Each gear has a tooth on +X at its own lower face."""
    neck = neck_diameter(lower, upper)
    body = replace(lower.body, floor=neck, width=rise + upper.sizes.b)
    teeth = [swept_teeth(lower), swept_teeth(upper, rise)]
    built = round_body(teeth, build_core(body))
    beyond_neck = (math.pi / 4 * (c.body.floor**2 - neck**2) * c.sizes.b for c in (lower, upper))
    check_solid(built, body_volume(body) + sum(beyond_neck))
    return built.solid
