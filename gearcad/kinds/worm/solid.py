"""The solids of a worm and its wheel. Faces share their edges, and no boolean touches a tooth."""

import cmath
import math
from collections.abc import Hashable, Iterable, Iterator
from itertools import groupby

import numpy as np
from OCP.Geom import Geom_Surface
from OCP.TopoDS import TopoDS_Solid

from gearcad.bodies.body import Body
from gearcad.bodies.solid import build_core
from gearcad.bodies.tooth_chamfer import chamfer_volume
from gearcad.bodies.volume import body_volume
from gearcad.curves.splines import Spline
from gearcad.generation.pieces import Land
from gearcad.kinds.worm.cutting import WheelCut, WormCut, fitted_faces
from gearcad.kinds.worm.faces import TOP, Edge, Node, Patch, ToothFaces
from gearcad.kinds.worm.rim import Hollow, Straight
from gearcad.solids.cones import Cone, Throat, Turned
from gearcad.solids.patterned import Bound, PlannedEdge, PlannedFace, patterned_ring
from gearcad.solids.surfaces import (
    Level,
    line_trace,
    patch,
    point,
    rim,
    spline_trace,
    uv_spline,
)
from gearcad.solids.swept import Sweep
from gearcad.solids.toothed import Teeth, check_solid, round_body


def worm_solid(cut: WormCut) -> TopoDS_Solid:
    """The worm, valid and of the right volume."""
    sweep = Sweep(
        cut.section,
        # The fit's tolerance goes by this, and would come near 0.1 µm on the largest worms.
        min(cut.sizes.m, max(10, 0.4 * cut.sizes.m)),
        cut.chamfer,
        lambda chamfer: cut.threads_volume - chamfer_volume(cut.section, chamfer),
    )
    top = Level(cut.length, cut.length / cut.sizes.advance)
    return _checked(sweep.along([sweep.screws(Level(0, 0), top)]), cut.body)


def wheel_solid(cut: WheelCut) -> TopoDS_Solid:
    """The wheel, valid and of the right volume."""
    m, hobbed, width = cut.sizes.m, cut.hobbed, cut.body.width
    plan = _WheelPlan(fitted_faces(cut))
    faces = [*plan.sides(), *plan.tips(), plan.root(), *plan.collars()]
    # A collar that would be a sliver is left out. STEP keeps twelve digits.
    least = max(2 * (width / 2 - plan.face), 1e-7, 2e-11 * hobbed.rim.outside)
    ring, tolerance = patterned_ring(faces, (plan.end(-1), plan.end(1)), cut.sizes.z2, least)
    # A gap between two faces counts as a thin cone, from there to the axis.
    lever = 10 * m + hobbed.rim.outside
    allowed = lever * width * cut.sizes.z2 * max(plan.fitted.tolerance, tolerance)
    return _checked(Teeth([ring], [(0, width)], cut.teeth_volume, allowed), cut.body)


def _checked(teeth: Teeth, body: Body) -> TopoDS_Solid:
    built = round_body([teeth], build_core(body))
    check_solid(built, body_volume(body))
    return built.solid


class _WheelPlan:
    """The faces of one pitch: the tooth on +X, and the root after it.

    Heights are from the middle until they reach the kernel. `face` is where the plan ends.
    """

    def __init__(self, fitted: ToothFaces) -> None:
        self.fitted, self.hobbed = fitted, fitted.hobbed
        self.middle, self.pitch = (
            self.hobbed.rim.half_width,
            2 * math.pi / self.hobbed.rolling.teeth,
        )
        self.face = self.hobbed.reach
        self.edges = [(edge, self._planned(edge)) for edge in fitted.edges]
        self.points: dict[Hashable, complex] = {
            node: complex(edge.xy.poles[end])
            for edge in fitted.edges
            for node, end in zip(edge.ends, (0, -1), strict=True)
        }
        self.arcs: dict[tuple[float, Hashable, Hashable], PlannedEdge] = {}

    def sides(self) -> Iterator[PlannedFace]:
        for key in ((each, side) for each in self.fitted.patches for side in (-1, 1)):
            own = ((edge.on[key], plan) for edge, plan in self.edges if key in edge.on)
            yield PlannedFace(self._surface(*key), [Bound(e, uv_spline(uv)) for uv, e in own])

    def tips(self) -> Iterator[PlannedFace]:
        """What is left of the rim. A pointed tooth has none."""
        runs = groupby(self.fitted.bands, lambda band: (band.line, band.pointed))
        for (line, pointed), run in runs:
            bands = list(run)
            low, high = bands[0].low, bands[-1].high
            if not pointed:
                edges = [*self._rails(TOP, low, high), *self._tip(low), *self._tip(high)]
                yield self._turned(line, low + high, [(edge, False) for edge in edges])

    def root(self) -> PlannedFace:
        reach = self.hobbed.reach
        rails = ((plan, edge.ends[0].side < 0) for edge, plan in self.edges if edge.border == 0)
        arcs = ((self._root(z), False) for z in (-reach, reach))
        return self._turned(self.hobbed.root, 0, [*rails, *arcs])

    def collars(self) -> Iterator[PlannedFace]:
        """The uncut rim beyond the hob's way out, in one face for each pitch and stretch."""
        reach, least = self.hobbed.reach, self.hobbed.least
        outer = [each for each in self.hobbed.rim.stretches if each.end > reach + least]
        for way in -1, 1:
            z = way * reach
            last, inner = self._foot(z, -1), [*self._tip(z), self._root(z)]
            for line, _, end in outer:
                self.face, node = end, Node(way * end, TOP, -1)
                radius = float(line.radius(np.array(end)))
                self.points[node] = cmath.rect(radius, cmath.phase(self.points[last]))
                ends = (point(self.points[each], each.z + self.middle) for each in (last, node))
                seam, arc = PlannedEdge(line_trace(*ends), last, node), self._arc(node, node, True)
                edges = [(edge, False) for edge in (*inner, arc, seam)]
                yield self._turned(line, way, [*edges, (seam, True)])
                last, inner = node, [arc]

    def end(self, way: int) -> list[PlannedEdge]:
        """The edges on the lower (-1) or the upper face."""
        z = way * self.face
        across = [plan for edge, plan in self.edges if edge.ends[0].z == z == edge.ends[1].z]
        return across + [arc for key, arc in self.arcs.items() if key[0] == z]

    def _planned(self, edge: Edge) -> PlannedEdge:
        trace = spline_trace(edge.xy, edge.xy.poles, edge.z + self.middle, 0, 1)
        return PlannedEdge(trace, *edge.ends)

    def _surface(self, own: Patch, side: int) -> Geom_Surface:
        shares = Spline(own.sizes[1][0], own.poles[0]).abscissae
        z = self.middle - side * (own.low + (own.high - own.low) * shares)
        xy = own.poles if side < 0 else own.poles.conjugate()
        return patch(xy, z + 0 * xy.real, *own.sizes, own.low, own.high)

    def _rails(self, border: int, low: float, high: float) -> Iterator[PlannedEdge]:
        for edge, plan in self.edges:
            if edge.border == border and low < (edge.ends[0].z + edge.ends[1].z) / 2 < high:
                yield plan

    def _foot(self, z: float, side: int) -> Node:
        return Node(z, 0 if Node(z, 0, side) in self.points else TOP, side)

    def _tip(self, z: float) -> list[PlannedEdge]:
        first, last = (Node(z, TOP, side) for side in (-1, 1))
        return [self._arc(first, last, False)] if first in self.points else []

    def _root(self, z: float) -> PlannedEdge:
        return self._arc(self._foot(z, 1), self._foot(z, -1), True)

    def _arc(self, first: Node, last: Node, onward: bool) -> PlannedEdge:
        if (key := (first.z, first, last)) not in self.arcs:
            start, end = self.points[first], self.points[last]
            land = Land(abs(start), cmath.phase(start), cmath.phase(end) + onward * self.pitch)
            trace = rim(land, Level(first.z + self.middle, 0))
            self.arcs[key] = PlannedEdge(trace, first, last, onward)
        return self.arcs[key]

    def _turned(
        self, line: Hollow | Straight, way: float, edges: Iterable[tuple[PlannedEdge, bool]]
    ) -> PlannedFace:
        """A face of revolution, on the side of the middle that `way` has the sign of.

        Each edge comes with whether it is the next pitch's.
        """
        surface: Turned
        if isinstance(line, Hollow):
            surface = Throat(complex(self.middle, line.distance), line.size)
        else:
            start = complex(self.middle, line.middle)
            surface = Cone(start, start + complex(math.copysign(1, way), -line.fall))
        bounds = []
        for edge, onward in edges:
            seam, angle = -math.pi - onward * self.pitch, cmath.phase(self.points[edge.first])
            bounds.append(Bound(edge, surface.curve_on(edge.trace, seam, angle), onward))
        return PlannedFace(surface.surface(-math.pi), bounds, isinstance(line, Straight))
