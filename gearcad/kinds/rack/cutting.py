"""A rack's section and body.

A rack is not generated: it is the basic rack itself, the counterpart of the hob.
"""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from gearcad.bodies.tooth_chamfer import check_tooth_chamfer
from gearcad.curves.arcs import Arcs, section_arcs
from gearcad.drawings.contours import Contour, FlatPart, closed_offset, round_holes
from gearcad.errors import DesignError
from gearcad.generation.outline import SPECK, Section
from gearcad.generation.pieces import Flat, Piece
from gearcad.generation.teeth import LEAST
from gearcad.generation.tools import Arc, Curve, rack_tool
from gearcad.kinds.cylindrical.tip_rounding import too_round
from gearcad.kinds.rack.design import RackBar
from gearcad.kinds.rack.dimensions import RackDimensions, rack_dimensions
from gearcad.messages import Message
from gearcad.numerics import Points, Reals
from gearcad.rounding import at_least, at_most, neat_below


@dataclass(frozen=True, kw_only=True)
class RackSection(Section):
    """The real axis points to the tips from the reference line, and the imaginary one along it."""

    spacing: float

    @property
    def depth(self) -> float:
        return (self.side[-1].ends[1] - self.side[0].ends[0]).real

    def onward(self, points: Points, pitches: Reals | float) -> Points:
        return np.asarray(points + 1j * self.spacing * pitches)


class RackHoles(NamedTuple):
    """A rack's mounting holes.

    They go through the width, half a spacing from each end, so that lengths butt together.
    """

    diameter: float
    centres: list[complex]


@dataclass(frozen=True)
class RackCut:
    """A rack as it is made. It lies along X from 0, with its back on y = 0.

    `root` is the root's height above the reference line, and so is negative.
    """

    sizes: RackDimensions
    section: RackSection
    height: float
    root: float
    holes: RackHoles | None = None

    @property
    def length(self) -> float:
        return self.section.teeth * self.section.spacing

    @property
    def tip(self) -> float:
        return self.section.side[-1].ends[1].real

    @property
    def form(self) -> float:
        """Where the straight flank starts."""
        return self.section.flank.ends[0].real

    @property
    def tip_form(self) -> float:
        """Where it ends."""
        return self.section.flank.ends[1].real

    @property
    def crest(self) -> Points:
        """The corner of the tip, or points of its rounding."""
        top = self.section.side[-1]
        return top.at(np.linspace(0, 1, 7) if top.name == "round" else np.ones(1))[0]

    @property
    def tip_thickness(self) -> float:
        return self.sizes.s_n(self.sizes.x_E) - 2 * self.tip * math.tan(self.sizes.rack.alpha)

    @property
    def chamfer(self) -> float:
        """The size of the chamfer on the ends of the teeth."""
        return self.sizes.bar.tooth_chamfer or 0.0

    @property
    def slant(self) -> float:
        """How far the teeth move along X for each mm of Z. A right hand goes toward -X."""
        return math.tan(self.sizes.beta) * (1 if self.sizes.bar.hand == "left" else -1)

    def placed(self, points: Points) -> Points:
        """The section's points in the part's frame. The first tooth is at the far end."""
        return np.asarray(
            1j * points + complex(self.length - self.section.spacing / 2, self.height)
        )

    @property
    def volume(self) -> float:
        # Beside a fillet's square corner lies this much more metal than the round leaves.
        sizes, pitch = self.sizes, self.section.spacing
        turn, rho = math.pi / 2 - sizes.rack.alpha, sizes.rack.rho * sizes.m
        fillets = (
            2 * (rho**2 - (sizes.bar.tip_rounding or 0) ** 2) * (math.tan(turn / 2) - turn / 2)
        )
        middle = sizes.s_n(sizes.x_E) - (self.tip + self.root) * math.tan(sizes.rack.alpha)
        tooth = (middle * (self.tip - self.root) + fillets) / math.cos(sizes.beta)
        area = self.section.teeth * (tooth + pitch * (self.height + self.root))
        if self.holes:
            area -= len(self.holes.centres) * math.pi / 4 * self.holes.diameter**2
        # Each chamfer takes a wedge from a tooth that thickens downward.
        c, slope = self.chamfer, math.tan(sizes.rack.alpha)
        wedge = (self.tip_thickness * c**2 / 2 + slope * c**3 / 3) / math.cos(sizes.beta)
        return area * sizes.b - 2 * self.section.teeth * wedge


def cut_rack(bar: RackBar) -> RackCut:
    """The rack's section, height and holes, or a refusal."""
    sizes = rack_dimensions(bar)
    m, feed, tip = sizes.m, sizes.x_E * sizes.m, sizes.rack.h_a * sizes.m
    root = feed - sizes.rack.h_f * m
    height = bar.height or max(sizes.b - tip, (sizes.rack.h_f + 2) * m)
    if height + root < LEAST * m:
        raise DesignError(
            "height",
            Message("rack.too_low", height=height, depth=-root, usual=at_least(2 * m - root, 1)),
        )
    cut = RackCut(sizes, rack_section(sizes, sizes.beta), height, root)
    check_tooth_chamfer(cut.chamfer, m, cut.tip - cut.form, sizes.b)
    return replace(cut, holes=_holes(bar, cut)) if bar.holes or bar.hole_diameter else cut


def rack_section(sizes: RackDimensions, beta: float) -> RackSection:
    """The transverse section, or with a `beta` of 0 the normal one."""
    m, feed = sizes.m, sizes.x_E * sizes.m
    tool, tip = rack_tool(sizes.rack, m, beta), sizes.rack.h_a * m
    side = [Piece(name, tool[name], 0, 1, (feed, feed)) for name in ("fillet", "flank")]
    start, apex = side[1].ends
    share = (tip - start.real) / (apex.real - start.real)
    if not LEAST * m < tip - start.real < apex.real - start.real - LEAST * m:
        lacking = Message("rack.no_flank") if share < 0.5 else Message("rack.no_tip")
        raise DesignError(
            "thickness_deviation",
            Message(
                "rack.thinned_away",
                thickness_deviation=sizes.bar.thickness_deviation,
                lacking=lacking,
            ),
        )
    side[1] = replace(side[1], end=share)
    if radius := sizes.bar.tip_rounding:
        side[1:] = _rounded(side[1], radius, sizes, beta)
    side = [piece for piece in side if abs(piece.ends[1] - piece.ends[0]) > SPECK]
    foot, top, spacing = side[0].ends[0], side[-1].ends[1], math.pi * m / math.cos(beta)
    floor = Flat(foot.conjugate(), foot + 1j * spacing)
    root = floor if abs(floor.last - floor.first) > SPECK else None
    if root is None:
        side[0] = side[0].between(complex(foot.real, -spacing / 2), side[0].ends[1])
    return RackSection(sizes.z, tuple(side), Flat(top, top.conjugate()), root, spacing=spacing)


@dataclass(frozen=True)
class _Stretched:
    """A curve of the normal section, as it is in the transverse one."""

    curve: Curve
    factor: float

    def at(self, t: Reals) -> tuple[Points, Points]:
        points, tangents = (z.real + 1j * self.factor * z.imag for z in self.curve.at(t))
        return points, tangents / abs(tangents)


def _rounded(flank: Piece, radius: float, sizes: RackDimensions, beta: float) -> list[Piece]:
    """The flank, and the rounding of its tip, which is a circle in the normal section."""
    (foot, top), alpha, least = flank.ends, sizes.rack.alpha, LEAST * sizes.m
    drop, inset = 1 - math.sin(alpha), math.tan(math.pi / 4 - alpha / 2)
    land = -top.imag * math.cos(beta)
    if radius > (most := min((land - least) / inset, ((top - foot).real - least) / drop)):
        raise too_round(radius, neat_below(max(0.8 * most, 1e-6)))
    centre = complex(top.real - radius, radius * inset - land)
    arc = _Stretched(Arc(centre, radius, alpha - math.pi / 2, 0), 1 / math.cos(beta))
    return [
        Piece("flank", flank, 0, 1 - radius * drop / (top - foot).real),
        Piece("round", arc, 0, 1),
    ]


def _holes(bar: RackBar, cut: RackCut) -> RackHoles:
    if bar.holes == 0:
        raise DesignError("hole_diameter", Message("body.holes_off"))
    back, least = cut.height + cut.root, LEAST * cut.sizes.m
    diameter = bar.hole_diameter or neat_below(0.4 * back)
    number = bar.holes or max(
        min(2, int(cut.length / diameter / 2)), round(cut.length / back / 8), 1
    )
    spacing = cut.length / number
    if diameter > back - 2 * least:
        raise DesignError(
            "hole_diameter",
            Message(
                "rack.holes_too_large", diameter=diameter, back=back, usual=at_most(back / 2, 1)
            ),
        )
    if diameter > spacing - 2 * least:
        raise DesignError(
            "holes" if bar.holes else "hole_diameter",
            Message("rack.holes_overlap", number=number, diameter=diameter, length=cut.length),
        )
    return RackHoles(diameter, [complex(spacing * (n + 0.5), back / 2) for n in range(number)])


def rack_contour(cut: RackCut, teeth: Arcs) -> Arcs:
    """A rack's teeth closed by its ends and back, from the middle of the back."""
    floor = 1j * (cut.height + cut.root)
    # Each end has half a root land, if there is one.
    first = [cut.length + floor] if cut.section.root else []
    points = [cut.length / 2, cut.length, *first, *cut.placed(teeth.points), floor, 0]
    return Arcs(np.array(points), np.array([0, 0, *[0] * len(first), *teeth.bulges, 0, 0]))


def flat_rack(cut: RackCut) -> FlatPart:
    """The holes, then the outline. With a kerf, it is the path of the beam's middle."""
    half = cut.sizes.bar.kerf / 2
    contours = hole_contours(cut, half)
    teeth = section_arcs(cut.section, cut.sizes.bar.dxf_tolerance)
    contours.append(closed_offset(rack_contour(cut, teeth), half))
    margin = half * (1 + 1j)
    return FlatPart(contours, -margin, complex(cut.length, cut.height + cut.tip) + margin)


def hole_contours(cut: RackCut, half_kerf: float) -> list[Contour]:
    """The beam's paths in the holes."""
    return round_holes(cut.holes.centres, cut.holes.diameter, half_kerf) if cut.holes else []
