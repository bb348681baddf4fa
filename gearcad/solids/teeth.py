"""The faces of a ring of teeth.

One pitch is built, and placed once for each tooth. Neighbouring faces share their edges and
vertices by construction, so nothing is sewn and no boolean touches a tooth.
"""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from OCP.BRep import BRep_Builder
from OCP.gp import gp, gp_Pnt, gp_Trsf
from OCP.TopAbs import TopAbs_FORWARD, TopAbs_REVERSED, TopAbs_ShapeEnum
from OCP.TopExp import TopExp, TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Edge, TopoDS_Face, TopoDS_Shape, TopoDS_Vertex, TopoDS_Wire

from gearcad.curves.splines import Spline
from gearcad.generation.pieces import Land
from gearcad.solids.rims import Chamfer, Rim, RimEdge
from gearcad.solids.surfaces import Screw, Segment, Trace, point, rim, start_of, uv_line, uv_spline


@dataclass(frozen=True)
class Repeated:
    """Shapes that go round the gear: `usual` at every place but the last, which has `closing`."""

    usual: list[TopoDS_Shape]
    closing: list[TopoDS_Shape]
    places: list[TopLoc_Location]

    def at(self, tooth: int) -> list[TopoDS_Shape]:
        place = self.places[tooth]
        shapes = self.closing if place is self.places[-1] else self.usual
        return [shape.Moved(place) for shape in shapes]

    def all(self) -> list[TopoDS_Shape]:
        return [shape for tooth in range(len(self.places)) for shape in self.at(tooth)]


@dataclass(frozen=True)
class Ring:
    """Tooth faces, and the edges that bound them below and above, anticlockwise."""

    faces: Repeated
    bottom: Repeated
    top: Repeated


def within(shape: TopoDS_Shape, kind: TopAbs_ShapeEnum) -> Iterator[TopoDS_Shape]:
    """The shapes of one kind that a shape holds."""
    explorer = TopExp_Explorer(shape, kind)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


def vertex_at(place: gp_Pnt, tolerance: float) -> TopoDS_Vertex:
    """A vertex with this tolerance."""
    vertex = TopoDS_Vertex()
    BRep_Builder().MakeVertex(vertex, place, tolerance)
    return vertex


def edge_between(
    trace: Trace, first: TopoDS_Shape, last: TopoDS_Shape, tolerance: float
) -> TopoDS_Edge:
    """The edge along a curve, between two vertices that exist already."""
    builder, edge = BRep_Builder(), TopoDS_Edge()
    builder.MakeEdge(edge, trace.curve, tolerance)
    builder.Add(edge, first.Oriented(TopAbs_FORWARD))
    builder.Add(edge, last.Oriented(TopAbs_REVERSED))
    builder.Range(edge, trace.first, trace.last)
    return edge


def wire_of(edges: list[TopoDS_Shape]) -> TopoDS_Wire:
    """A closed wire of edges that already share their vertices."""
    builder, wire = BRep_Builder(), TopoDS_Wire()
    builder.MakeWire(wire)
    for edge in edges:
        builder.Add(wire, edge)
    wire.Closed(True)
    return wire


def pitch_step(teeth: int) -> TopLoc_Location:
    """The turn from one tooth to the next."""
    turn = gp_Trsf()
    turn.SetRotation(gp.OZ_s(), 2 * math.pi / teeth)
    return TopLoc_Location(turn)


def tooth_ring(
    parts: list[Segment],
    teeth: int,
    screws: list[Screw],
    tolerance: float,
    chamfers: tuple[Chamfer | None, Chamfer | None] = (None, None),
) -> Ring:
    """Sweep the parts of one pitch along screws that follow each other up the axis.

    `chamfers` are those of the bottom and the top.
    """
    step = pitch_step(teeth)
    places = [step.Powered(tooth) for tooth in range(teeth)]
    rims = [Rim(screws[0].bottom, screws[0], chamfers[0])]
    rims += [Rim(screw.top, screw) for screw in screws[:-1]]
    rims.append(Rim(screws[-1].top, screws[-1], chamfers[1], inward=-1))
    pitch = _Pitch(parts, screws, rims, tolerance)
    shared = [pitch.strip(index, TopLoc_Location()) for index in range(len(parts) - 1)]
    # The kernel does not know that a whole turn is no turn, so the last tooth reaches back to
    # the first by a strip of its own.
    last = len(parts) - 1
    both = [[*shared, pitch.strip(last, to)] for to in (step, step.Powered(1 - teeth))]
    ends = [[pitch.end(strips, side) for strips in both] for side in (0, -1)]
    faces = (
        [*(face for strip in strips for face in strip.faces), *bottom.faces, *top.faces]
        for strips, bottom, top in zip(both, *ends, strict=True)
    )
    bottom, top = (Repeated(usual.edges, closing.edges, places) for usual, closing in ends)
    return Ring(Repeated(next(faces), next(faces), places), bottom, top)


class _Edge(NamedTuple):
    """An edge of a rim, and the kernel's edge that was made of it."""

    plan: RimEdge
    shape: TopoDS_Edge


@dataclass(frozen=True)
class _Strip:
    """One part of the outline swept up the gear: a face for each screw, and each rim's edges."""

    faces: list[TopoDS_Face]
    rims: list[list[_Edge]]


class _End(NamedTuple):
    """The edges of one pitch on the gear's face, and the face of its chamfer if it has one."""

    edges: list[TopoDS_Shape]
    faces: list[TopoDS_Shape]


class _Pitch:
    """The vertices and lengthwise edges (rails) of one pitch, and the strips between them."""

    def __init__(
        self, parts: list[Segment], screws: list[Screw], rims: list[Rim], tolerance: float
    ) -> None:
        self.builder = BRep_Builder()
        self.parts, self.screws, self.rims, self.tolerance = parts, screws, rims, tolerance
        self.plans = [[each.edges(part) for each in rims] for part in parts]
        starts = [start_of(part) for part in parts]
        self.vertices = [[self._vertex(start, each) for each in rims] for start in starts]
        self.rails = []
        for start, vertices in zip(starts, self.vertices, strict=True):
            heights = pairwise(each.level_of(start).z for each in rims)
            rails = zip(screws, heights, pairwise(vertices), strict=True)
            self.rails.append(
                [self._edge(Trace(screw.rail(start).curve, *z), *ends) for screw, z, ends in rails]
            )

    def strip(self, index: int, onward: TopLoc_Location) -> _Strip:
        """The faces of one part of the pitch.

        `onward` places the next part's rails: on another tooth, after the last part.
        """
        part, following = self.parts[index], (index + 1) % len(self.parts)
        rims = []
        for n, plans in enumerate(self.plans[index]):
            inner = [self._vertex(plan.start, self.rims[n]) for plan in plans[1:]]
            ends = self.vertices[index][n], *inner, self.vertices[following][n].Moved(onward)
            pairs = zip(plans, pairwise(ends), strict=True)
            rims.append([_Edge(plan, self._edge(plan.trace, *pair)) for plan, pair in pairs])
        faces = []
        for n, screw in enumerate(self.screws):
            left, right = self.rails[index][n], TopoDS.Edge(self.rails[following][n].Moved(onward))
            faces.append(self._face(screw, part, (left, right), rims[n], rims[n + 1]))
        return _Strip(faces, rims)

    def _face(
        self,
        screw: Screw,
        part: Segment,
        rails: tuple[TopoDS_Edge, TopoDS_Edge],
        below: list[_Edge],
        above: list[_Edge],
    ) -> TopoDS_Face:
        (surface, (a, b, c, d)), (left, right) = screw.surface(part), rails
        face, low, high = TopoDS_Face(), screw.bottom.z, screw.top.z
        self.builder.MakeFace(face, surface, self.tolerance)
        # Crowning moves the sides of a land along its cylinder, and other faces as a whole.
        bowed = bool(screw.crown) and isinstance(part, Land)
        bow = screw.relief(np.linspace(low, high, 3), start_of(part))
        # The middle pole of the parabola through those three.
        bow[1] = 2 * bow[1] - (bow[0] + bow[2]) / 2
        for rail, first, last, inward in (left, a, d, bow), (right, b, c, -bow):
            parabola = Spline(2, np.linspace(first, last, 3) + inward)
            line = uv_spline(parabola, low, high) if bowed else uv_line(first, last, low, high)
            self.builder.UpdateEdge(rail, line, face, self.tolerance)
        for (trace, _, path, _), edge in *below, *above:
            across, along = path.poles.real, (path.poles.imag - low) / (high - low)
            uv = np.asarray(a + (b - a) * across + (d - a) * along, dtype=complex)
            if bowed:
                uv += screw.relief(np.asarray(path.poles.imag, float), start_of(part)) * (
                    1 - 2 * across
                )
            if path.degree == 1:
                line = uv_line(uv[0], uv[1], trace.first, trace.last)
            else:
                line = uv_spline(Spline(path.degree, uv))
            self.builder.UpdateEdge(edge, line, face, self.tolerance)
        back = [edge.shape.Reversed() for edge in reversed(above)]
        self.builder.Add(face, wire_of([*(e.shape for e in below), right, *back, left.Reversed()]))
        return face

    def end(self, strips: list[_Strip], side: int) -> _End:
        """The bottom (side 0) or the top (-1). A chamfer meets the face in an arc."""
        border, edges = self.rims[side], [edge for strip in strips for edge in strip.rims[side]]
        on_cone = [index for index, edge in enumerate(edges) if edge.plan.chamfered]
        if not on_cone:
            return _End([edge.shape for edge in edges], [])
        start, stop = on_cone[0], on_cone[-1] + 1
        crest, corner = edges[start:stop], edges[start].plan.start
        land = Land(abs(corner), cmath.phase(corner), -cmath.phase(corner))
        trace = rim(*border.screw.relieved(land, border.level))
        ends = TopExp.FirstVertex_s(crest[0].shape), TopExp.LastVertex_s(crest[-1].shape)
        arc = _Edge(crest[0].plan._replace(trace=trace), self._edge(trace, *ends))
        face, seam = TopoDS_Face(), border.level.angle - math.pi
        self.builder.MakeFace(face, border.cone.surface(seam), self.tolerance)
        for plan, edge in arc, *crest:
            angle = cmath.phase(plan.start) + border.end_of(plan.start).angle
            curve = border.cone.curve_on(plan.trace, seam, angle)
            self.builder.UpdateEdge(edge, curve, face, self.tolerance)
        wire = wire_of([arc.shape, *(edge.shape.Reversed() for edge in reversed(crest))])
        self.builder.Add(face, wire.Reversed() if side else wire)
        return _End([edge.shape for edge in (*edges[:start], arc, *edges[stop:])], [face])

    def _vertex(self, start: complex, border: Rim) -> TopoDS_Vertex:
        level = border.end_of(start)
        return vertex_at(point(start * cmath.exp(1j * level.angle), level.z), self.tolerance)

    def _edge(self, trace: Trace, first: TopoDS_Shape, last: TopoDS_Shape) -> TopoDS_Edge:
        return edge_between(trace, first, last, self.tolerance)
