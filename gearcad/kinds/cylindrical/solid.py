"""A gear's solid: its section swept along the helix, round its body."""

import math

from OCP.TopoDS import TopoDS_Solid

from gearcad.bodies.solid import build_core
from gearcad.bodies.volume import body_volume
from gearcad.curves.slivers import least_edge, with_root_land
from gearcad.errors import DesignError
from gearcad.kinds.cylindrical.crowning import crown_angle
from gearcad.kinds.cylindrical.cutting import Cut
from gearcad.kinds.cylindrical.dimensions import Dimensions
from gearcad.messages import Message
from gearcad.rounding import at_most
from gearcad.solids.surfaces import Level, Screw
from gearcad.solids.swept import Sweep
from gearcad.solids.toothed import Built, Teeth, check_solid, round_body

# Each half turn has faces of its own, and CAD systems slow down badly on more of them.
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
    # Crowning widens the root toward the faces, so even a fully round one needs a land.
    least = 1.1 * least_edge(sizes.m)
    section = with_root_land(cut.section, least) if sizes.gear.crowning else cut.section
    whole = cut.sector.segments if cut.sector else None
    sweep = Sweep(section, sizes.m, sizes.tooth_chamfer, cut.finished_volume, whole)
    return sweep.along(_screws(sizes, Level(start, section.phase), sweep))


def _screws(sizes: Dimensions, start: Level, sweep: Sweep) -> list[list[Screw]]:
    """The screws of each unbroken ring of teeth. Each half of a herringbone has its own crown."""

    def half(low: float, angle: float, twist: float) -> list[Screw]:
        top = Level(low + sizes.helix_width, angle + twist)
        return sweep.screws(Level(low, angle), top, crown_angle(sizes))

    first = half(*start, sizes.twist)
    if not sizes.gear.herringbone:
        return [first]
    second = half(first[-1].top.z + sizes.gear.gap, first[-1].top.angle, -sizes.twist)
    return [first, second] if sizes.gear.gap else [first + second]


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
