"""Milling a gear gap by gap: the cutter to take from a set, and the one to make."""

import cmath
import math
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from gearcad.errors import DesignError
from gearcad.kinds.cylindrical.cutting import Cut, cut_gear
from gearcad.messages import Message
from gearcad.numerics import Points, Reals
from gearcad.parameters.lengths import neat_in
from gearcad.rounding import LowerLimit
from gearcad.standards.basic_racks import RackPreset
from gearcad.standards.milling import (
    ARBORS,
    FORM_CUTTERS,
    HEAD_RATIO,
    HOLE_CIRCLES,
    stock_cutter_rack,
)
from gearcad.tooling.design import FormCutting, gear_of
from gearcad.tooling.gap import Gap, gap_of, offsets
from gearcad.units import LENGTH_UNITS

# In modules: how far a cutter's form goes on past the tips, and how finely curves are compared.
_PAST_TIPS, _FINE = 0.25, 2e-6


class Numbered(NamedTuple):
    """A stock cutter of the set, sunk to the gear's root. `number` is in GOST's order.

    `errors` are at the hobbed flank's `points`, positive where the cutter leaves metal. It leaves
    the teeth `too_thick` at mid-depth, and would leave them right if it were sunk `further`.
    """

    number: int
    rack: RackPreset
    outline: Points
    points: Points
    normals: Points
    errors: Reals
    too_thick: float
    further: float

    @property
    def worst(self) -> float:
        return float(np.abs(self.errors).max())


class Indexing(NamedTuple):
    """How a dividing head is turned from tooth to tooth.

    `circle` is the smallest of `circles` that serve; if none does, the least one that would.
    """

    turns: int
    holes: int
    circle: int | None
    circles: tuple[int, ...]


@dataclass(frozen=True)
class Milling:
    """A form cutter and its setting.

    `spur` is the gear, or a helical one's equivalent. `form` is the made cutter's. `unreached` is
    how thick the metal is that it leaves in an undercut. An end mill has no `bore`.
    """

    cutting: FormCutting
    cut: Cut
    spur: Cut
    gap: Gap
    form: Gap
    unreached: float
    numbered: Numbered | None
    diameter: float
    bore: float | None

    @property
    def depth(self) -> float:
        return (self.cut.sizes.d_a - self.cut.sizes.d_f) / 2

    @property
    def marked_number(self) -> int | None:
        """The number on the stock cutter. Inch sets count from the other end."""
        inch = self.cutting.diametral_pitch
        return self.numbered and (9 - self.numbered.number if inch else self.numbered.number)

    @property
    def width(self) -> float:
        return 2 * self.form.ends[1].imag

    @property
    def length(self) -> float:
        """The length of an end mill, with its shank."""
        return neat_in(self.cutting.units, 4 * self.depth + 20, self.depth + 20, up=True)


def milling(cutting: FormCutting) -> Milling:
    """Work out the cutter for a gear, or refuse it."""
    cutting = _at_inch_depth(cutting)
    cut = cut_gear(gear_of(cutting))
    sizes, m = cut.sizes, cut.sizes.m
    addendum = (sizes.d_a - sizes.d) / 2
    spur = _spur(cut, sizes.z_v, addendum) if sizes.beta else cut
    gap, form = (
        gap_of(spur.section),
        gap_of(_spur(cut, sizes.z_v, addendum + _PAST_TIPS * m).section),
    )
    form = form.open()
    left = np.abs(offsets(gap.points(m / 5000), form.points(_FINE * m))).max()
    unreached = float(left) if any(piece.name == "wall" for piece in form.side) else 0.0
    disc = (2 * form.ends[1].imag, None) if cutting.finger else _disc(cutting, form)
    return Milling(cutting, cut, spur, gap, form, unreached, _numbered(spur, gap), *disc)


def indexing(teeth: int) -> Indexing:
    """The turns and holes of the dividing head for this many teeth."""
    turns, rest = divmod(Fraction(HEAD_RATIO, teeth), 1)
    if not rest:
        return Indexing(turns, 0, None, ())
    circles = tuple(holes for holes in HOLE_CIRCLES if holes % rest.denominator == 0)
    circle = min(circles, default=rest.denominator)
    return Indexing(turns, int(rest * circle), circle, circles)


def _spur(like: Cut, teeth: float, height: float, **changes: float) -> Cut:
    """The count need not be whole. `height` is that of the tips over the reference circle."""
    tip = like.sizes.m * teeth + 2 * height
    own = {"teeth": teeth, "helix": 0.0, "tip_diameter": tip}
    return cut_gear(like.sizes.gear.model_copy(update=own | changes))


def _at_inch_depth(cutting: FormCutting) -> FormCutting:
    """Full-depth inch teeth have an inch cutter's clearance, unless another is asked for."""
    own = cutting.clearance is not None or "basic_rack" in cutting.model_fields_set
    stock = stock_cutter_rack(True, angle := cutting.pressure_angle or 20)
    usual = angle == stock.pressure_angle and cutting.addendum in (None, 1)
    if not cutting.diametral_pitch or own or not usual:
        return cutting
    radius = stock.tool_tip_radius if cutting.tool_tip_radius is None else cutting.tool_tip_radius
    return cutting.model_copy(update={"clearance": stock.clearance, "tool_tip_radius": radius})


def _numbered(spur: Cut, gap: Gap) -> Numbered | None:
    sizes, m = spur.sizes, spur.sizes.m
    number = sum(math.floor(sizes.z + 0.5) >= least for least in FORM_CUTTERS)
    if not number:
        return None
    rack = stock_cutter_rack(bool(sizes.gear.diametral_pitch), math.degrees(sizes.rack.alpha))
    addendum = max(m, (sizes.d_a - sizes.d_f) / 2 - (1 + rack.clearance) * m)
    least, reach = FORM_CUTTERS[number - 1], addendum + 2 * _PAST_TIPS * m
    master = _spur(spur, least, reach, shift=0.0, thickness_deviation=0.0, **rack._asdict())
    outline = gap_of(master.section).open().points(_FINE * m)
    outline += (sizes.d_f - master.sizes.d_f) / 2
    flank = next(piece for piece in gap.side if piece.name == "flank")
    points, tangents = flank.at(np.linspace(0, 1, 201))
    ways, normals = offsets(points, outline), -1j * tangents
    errors = np.copysign(np.abs(ways), (ways / normals).real)

    radius = spur.flank.middle / 2
    side = cmath.rect(radius, math.pi / sizes.z - sizes.half_angle_at(2 * radius))
    narrower = cmath.phase(side) - float(np.interp(radius, abs(outline), np.angle(outline)))
    further = float(np.interp(side.imag, outline.imag, outline.real)) - side.real
    return Numbered(number, rack, outline, points, normals, errors, 2 * radius * narrower, further)


def _disc(cutting: FormCutting, form: Gap) -> tuple[float, float]:
    """A disc cutter's diameter and bore.

    The arbor's collars, half as large again, must clear the blank.
    """
    depth = form.ends[1].real - form.ends[0].real
    usual = max(35 + 7 * depth, 2 * depth + 2.5 * (cutting.bore or 0))
    usual = LowerLimit(neat_in(cutting.units, usual, usual, up=True))
    diameter = cutting.cutter_diameter or usual
    room = (diameter - 2 * depth) / 1.5
    arbors = [round(LENGTH_UNITS[cutting.units] * each, 9) for each in ARBORS[cutting.units]]
    arbor = max((each for each in arbors if each <= 0.7 * room), default=None)
    bore = cutting.bore or arbor or arbors[0]
    if bore > room:
        way_out = (
            Message("tools.other_disc_or_bore", usual=usual, arbor=arbor)
            if arbor
            else Message("tools.other_disc", usual=usual)
        )
        raise DesignError(
            "cutter_diameter",
            Message("tools.no_room_for_collars", diameter=diameter, bore=bore, way_out=way_out),
        )
    return diameter, bore
