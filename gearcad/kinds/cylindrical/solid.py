"""A gear's solid: its section swept along the helix, round its body."""

import math

from OCP.TopoDS import TopoDS_Solid

from gearcad.bodies.solid import build_core
from gearcad.bodies.tooth_chamfer import chamfer_volume
from gearcad.bodies.volume import body_volume
from gearcad.curves.splines import Spline, fit_turn
from gearcad.errors import DesignError
from gearcad.kinds.cylindrical.cutting import Cut
from gearcad.kinds.cylindrical.dimensions import Dimensions
from gearcad.messages import Message
from gearcad.rounding import at_most
from gearcad.solids.surfaces import Level, Screw
from gearcad.solids.swept import Sweep
from gearcad.solids.toothed import Built, Teeth, check_solid, round_body

# CAD systems slow down badly on faces that wind further.
_MOST_TURNS = 10


def gear_solid(cut: Cut) -> TopoDS_Solid:
    """A gear's solid, valid and of the right volume."""
    body = build_body(cut)
    check_solid(body, body_volume(cut.body))
    return body.solid


def build_body(cut: Cut) -> Built:
    """A gear's teeth, round its body."""
    return round_body([swept_teeth(cut)], build_core(cut.body), cut.sizes.sense)


def swept_teeth(cut: Cut, start: float = 0) -> Teeth:
    """Fit the section, and sweep it up from a height."""
    sizes = cut.sizes
    _check_twist(sizes)
    sweep = Sweep(
        cut.section,
        sizes.m,
        sizes.tooth_chamfer,
        lambda chamfer: cut.teeth_volume - chamfer_volume(cut.section, chamfer),
        cut.sector.segments if cut.sector else None,
    )
    return sweep.along(_screws(sizes, Level(start, cut.section.phase), sweep.turn_tolerance))


def _screws(sizes: Dimensions, start: Level, tolerance: float) -> list[list[Screw]]:
    """The screws of each unbroken ring of teeth."""
    turn = fit_turn(sizes.twist, tolerance) if sizes.twist else None
    z, phase = start
    first = Screw(start, Level(z + sizes.helix_width, phase + sizes.twist), turn)
    if not sizes.gear.herringbone:
        return [[first]]
    back = turn and Spline(turn.degree, turn.poles.conjugate())
    second = Screw(
        Level(z + sizes.b - sizes.helix_width, phase + sizes.twist), Level(z + sizes.b, phase), back
    )
    return [[first], [second]] if sizes.gear.gap else [[first, second]]


def _check_twist(sizes: Dimensions) -> None:
    turns = abs(sizes.twist) / (2 * math.pi)
    if turns > _MOST_TURNS:
        widest = (sizes.b - sizes.gear.gap) * _MOST_TURNS / turns + sizes.gear.gap
        raise DesignError(
            "width",
            Message(
                "cylindrical.too_many_turns",
                b=sizes.b,
                turns=turns,
                most=_MOST_TURNS,
                widest=at_most(widest, 2),
            ),
        )
