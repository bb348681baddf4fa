"""A bevel gear's solid. Faces share their edges by construction, and no boolean touches a tooth."""

import cmath
import math
from dataclasses import dataclass, replace
from itertools import cycle
from typing import Any, NamedTuple

import numpy as np
from OCP.BRep import BRep_Builder
from OCP.Geom import Geom_Circle, Geom_Surface
from OCP.Geom2d import Geom2d_Curve
from OCP.gp import gp, gp_Trsf, gp_Vec, gp_Vec2d
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Edge, TopoDS_Face, TopoDS_Shape, TopoDS_Solid, TopoDS_Vertex

from gearcad.bodies.solid import build_core
from gearcad.curves.patches import Grid
from gearcad.curves.slivers import least_edge, sound_section, under_way
from gearcad.kinds.bevel.cutting import BevelCut
from gearcad.kinds.bevel.faces import pitch_grids
from gearcad.numerics import Reals
from gearcad.solids.check import check_whole
from gearcad.solids.cones import Cone
from gearcad.solids.faces import plane_face, solid_of
from gearcad.solids.surfaces import Trace, axes, line_trace, patch, point, spline_trace, uv_line
from gearcad.solids.teeth import edge_between, vertex_at, wire_of

# The sides of a face, anticlockwise from outside, as indices into its grid, each with its
# direction there: the heel, the rail ahead, the toe, and the rail behind.
_SIDES: tuple[tuple[Any, int], ...] = (
    (np.s_[:, 0], 0),
    (np.s_[-1], 1),
    (np.s_[:, -1], 0),
    (np.s_[0], 1),
)


@dataclass(frozen=True)
class _Strip:
    """A face of the first tooth. `outward`: its surface's own normal is the face's."""

    grid: Grid
    surface: Geom_Surface
    on_surface: list[Geom2d_Curve]
    traces: list[Trace]
    outward: bool


class _End(NamedTuple):
    """The back or the front cone. `rims` are the first tooth's edges, as they lie on it."""

    cone: Cone
    seam: float
    surface: Geom_Surface
    rims: list[Geom2d_Curve]


def fit_error(cut: BevelCut) -> float:
    """Well inside 1 µm, which grows in proportion above module 10."""
    return 2e-4 * min(cut.cones.m, max(1, cut.cones.m / 10))


def bevel_solid(cut: BevelCut) -> TopoDS_Solid:
    """A bevel gear's solid, checked."""
    builder, cones = _Builder(_without_slivers(cut)), cut.cones
    solid, pitches = builder.solid(), (len(builder.all) // cones.z, cones.z)
    # As much as the fitted faces could add if they were all off to one side.
    area = cut.section.area_and_perimeter()[1] * cut.cones.b
    check_whole(solid, cut.volume, area * fit_error(cut), cones.R_e / 3, pitches)
    return solid


def _without_slivers(cut: BevelCut) -> BevelCut:
    """The section is at its true size at the heel, and its edges are shortest at the toe."""
    least = 1.1 * least_edge(cut.cones.m) * cut.cones.R_e / cut.cones.R_i
    section = sound_section(cut.section, least)
    return replace(
        cut, section=replace(section, side=tuple(under_way(p, least / 50) for p in section.side))
    )


def _trace(grid: Grid, side: Any, way: int) -> Trace:
    """An edge of a face. Along straight teeth most are lines, through the apex."""
    xy, z = (
        grid.edge(grid.xy[side], way),
        np.asarray(grid.edge(grid.z[side] + 0j, way).poles.real, float),
    )
    shares = xy.abscissae
    bent = np.hypot(*(abs(v - v[0] - (v[-1] - v[0]) * shares) for v in (xy.poles, z))).max()
    if way and bent < 1e-9:
        return line_trace(point(xy.poles[0], z[0]), point(xy.poles[-1], z[-1]))
    return spline_trace(xy, xy.poles, z, 0, 1)


def _strip(cut: BevelCut, name: str, grid: Grid) -> _Strip:
    cones, traces = cut.cones, [_trace(grid, *each) for each in _SIDES]
    if name in ("tip", "root"):
        line = cones.tip if name == "tip" else cones.root
        cone, seam = Cone(line(cones.R_e), line(cones.R_i)), float(grid.angles.mean()) - math.pi
        uv = cone.uv(grid, seam)
        lines = [
            cone.curve_on(trace, seam, grid.angles[side][0])
            for (side, _), trace in zip(_SIDES, traces, strict=True)
        ]
        outward = ((uv[1, 0] - uv[0, 0]).conjugate() * (uv[0, 1] - uv[0, 0])).imag > 0
        return _Strip(grid, cone.surface(seam), lines, traces, bool(outward))
    ends = (0, 1), (1, 1 + 1j), (1j, 1 + 1j), (0, 1j)
    lines = [uv_line(*pair, t.first, t.last) for pair, t in zip(ends, traces, strict=True)]
    heights: Reals = np.asarray(grid.fitted(grid.z + 0j).real, dtype=np.float64)
    surface = patch(grid.fitted(grid.xy), heights, *grid.sizes, 0, 1)
    return _Strip(grid, surface, lines, traces, True)


def _end(cone: Cone, strips: list[_Strip], end: int) -> _End:
    """The ends of the teeth at the heel (0) or the toe (1)."""
    starts = [float(strip.grid.angles[0, -end]) for strip in strips]
    rims = [
        cone.curve_on(s.traces[2 * end], starts[0], a) for s, a in zip(strips, starts, strict=True)
    ]
    return _End(cone, starts[0], cone.surface(starts[0]), rims)


def _widest_gap(strips: list[_Strip], ends: list[_End]) -> float:
    """The widest gap between an edge and its faces, which the file states as its tolerance."""
    pairs = [
        (trace, line, strip.surface)
        for strip in strips
        for trace, line in zip(strip.traces, strip.on_surface, strict=True)
    ]
    for side, end in zip((0, 2), ends, strict=True):
        pairs += [
            (s.traces[side], line, end.surface) for s, line in zip(strips, end.rims, strict=True)
        ]
    return max(
        float(trace.curve.Value(t).Distance(surface.Value(*line.Value(t).Coord())))
        for trace, line, surface in pairs
        for t in np.linspace(trace.first, trace.last, 23).tolist()
    )


class _Builder:
    def __init__(self, cut: BevelCut) -> None:
        self.cut, self.builder = cut, BRep_Builder()
        self.pitch = 2 * math.pi / cut.cones.z
        strips = [_strip(cut, *each) for each in pitch_grids(cut, fit_error(cut))]
        back, heel, toe, front = cut.blank.crest
        self.ends = [_end(Cone(back, heel), strips, 0), _end(Cone(front, toe), strips, 1)]
        # The margin is for what lies between the places tried. STEP keeps twelve digits.
        self.tolerance = max(1.2 * _widest_gap(strips, self.ends), 1e-7, 2e-11 * cut.cones.R_e)
        # Every strip of every tooth, with the angle that it is turned by.
        self.all = [(strip, tooth * self.pitch) for tooth in range(cut.cones.z) for strip in strips]
        self.corners = [
            [self._vertex(s.grid, end, angle) for s, angle in self.all] for end in (0, -1)
        ]
        self.rails = [
            self._edge(strip.traces[3], angle, *ends)
            for (strip, angle), *ends in zip(self.all, *self.corners, strict=True)
        ]
        self.rims = [
            [
                self._edge(strip.traces[side], angle, *ends)
                for (strip, angle), *ends in zip(self.all, row, row[1:] + row[:1], strict=True)
            ]
            for side, row in zip((0, 2), self.corners, strict=True)
        ]

    def solid(self) -> TopoDS_Solid:
        blank, core, move = self.cut.blank, build_core(self.cut.body), gp_Trsf()
        move.SetTranslation(gp_Vec(0, 0, blank.back))
        place = TopLoc_Location(move)
        faces = [self._tooth_face(index) for index in range(len(self.all))]
        for end, holes in enumerate([core.bottom, core.top]):
            cone, circle = self._end_cone(end)
            rim = wire_of([circle]) if end else wire_of([circle]).Reversed()
            wires = [rim, *(hole.Moved(place) for hole in holes)]
            faces += [cone, plane_face(self.ends[end].cone.first.real, wires, up=bool(end))]
        return solid_of([*faces, *(face.Moved(place) for face in core.faces)])

    def _vertex(self, grid: Grid, end: int, angle: float) -> TopoDS_Vertex:
        xy = cmath.rect(grid.radii[0, end], grid.angles[0, end] + angle)
        return vertex_at(point(xy, grid.z[0, end]), self.tolerance)

    def _edge(self, trace: Trace, angle: float, *ends: TopoDS_Vertex) -> TopoDS_Edge:
        first, last = ends
        turned = trace._replace(curve=trace.curve.Rotated(gp.OZ_s(), angle))
        return edge_between(turned, first, last, self.tolerance)

    def _face(self, surface: Geom_Surface) -> TopoDS_Face:
        face = TopoDS_Face()
        self.builder.MakeFace(face, surface, self.tolerance)
        return face

    def _bounded(self, face: TopoDS_Face, edges: list[TopoDS_Shape], outward: bool) -> TopoDS_Shape:
        """A face cut to its edges. `edges` run anticlockwise as seen from outside."""
        self.builder.Add(face, wire_of(edges) if outward else wire_of(edges).Reversed())
        return face if outward else face.Reversed()

    def _tooth_face(self, index: int) -> TopoDS_Shape:
        strip, angle = self.all[index]
        face = self._face(strip.surface.Rotated(gp.OZ_s(), angle))
        heel, toe = (rims[index] for rims in self.rims)
        edges = heel, self.rails[(index + 1) % len(self.all)], toe, self.rails[index]
        for edge, line in zip(edges, strip.on_surface, strict=True):
            self.builder.UpdateEdge(edge, line, face, self.tolerance)
        return self._bounded(face, [*edges[:2], toe.Reversed(), edges[3].Reversed()], strip.outward)

    def _end_cone(self, end: int) -> tuple[TopoDS_Shape, TopoDS_Edge]:
        """The cone from the edge of a flat face out to the teeth, at the heel (0) or toe (1)."""
        first, (cone, seam, surface, lines) = self.all[0][0].grid, self.ends[end]
        face = self._face(surface)
        for (_, angle), rim, line in zip(self.all, self.rims[end], cycle(lines)):
            self.builder.UpdateEdge(rim, line.Translated(gp_Vec2d(angle, 0)), face, self.tolerance)
        xy = np.array([cone.first.imag, first.radii[0, -end]]) * cmath.rect(1, seam)
        z: Reals = np.array([cone.first.real, first.z[0, -end]])
        start, turn = vertex_at(point(xy[0], z[0]), self.tolerance), 2 * math.pi
        round_ = Trace(Geom_Circle(axes(z[0], seam), cone.first.imag), 0, turn)
        circle = edge_between(round_, start, start, self.tolerance)
        self.builder.UpdateEdge(circle, uv_line(0, turn, 0, turn), face, self.tolerance)
        line = line_trace(point(xy[0], z[0]), point(xy[1], z[1]))
        slit = edge_between(line, start, self.corners[end][0], self.tolerance)
        rise = 1j * cone.uv(first, seam)[0, -end].imag
        sides = [uv_line(u, u + rise, line.first, line.last) for u in (turn, 0)]
        # The first of a seam's two lines is for the edge as it runs forward in the face.
        self.builder.UpdateEdge(
            slit, *(sides if rise.imag > 0 else sides[::-1]), face, self.tolerance
        )

        # As the heel has it; the toe looks the other way.
        loop = [
            circle,
            slit,
            *(rim.Reversed() for rim in reversed(self.rims[end])),
            slit.Reversed(),
        ]
        bounded = self._bounded(face, loop, rise.imag > 0)
        return bounded.Reversed() if end else bounded, TopoDS.Edge(circle)
