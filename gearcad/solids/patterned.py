"""A ring of teeth from the faces of one pitch, of whatever shape, and the edges that they share."""

import math
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from OCP.BRep import BRep_Builder
from OCP.Geom import Geom_Surface
from OCP.Geom2d import Geom2d_Curve
from OCP.gp import gp, gp_Pnt
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Edge, TopoDS_Face, TopoDS_Shape

from gearcad.solids.surfaces import Trace
from gearcad.solids.teeth import Repeated, Ring, edge_between, pitch_step, vertex_at, wire_of


@dataclass(frozen=True, eq=False)
class PlannedEdge:
    """An edge between two vertices, which have any names. `onward`: it ends on the next pitch."""

    trace: Trace
    first: Hashable
    last: Hashable
    onward: bool = False


class Bound(NamedTuple):
    """An edge as it lies on a face. `onward`: it is the next pitch's."""

    edge: PlannedEdge
    path: Geom2d_Curve
    onward: bool = False

    @property
    def ends(self) -> tuple[Hashable, Hashable]:
        return (self.edge.first, self.onward), (self.edge.last, self.onward or self.edge.onward)

    def points(self, count: int) -> Iterator[tuple[float, tuple[float, float]]]:
        """Parameters along the edge, each with its place on the face."""
        _, first, last = self.edge.trace
        return ((t, self.path.Value(t).Coord()) for t in np.linspace(first, last, count).tolist())


class PlannedFace(NamedTuple):
    """A surface and its one loop of edges, in any order. `outward`: its normal is the face's."""

    surface: Geom_Surface
    bounds: list[Bound]
    outward: bool = True


def patterned_ring(
    faces: Sequence[PlannedFace],
    ends: tuple[list[PlannedEdge], list[PlannedEdge]],
    teeth: int,
    least_tolerance: float,
) -> tuple[Ring, float]:
    """The faces, placed once for each tooth, and the tolerance within which they meet.

    `ends` are the edges below and above, in any order.
    """
    step = pitch_step(teeth)
    places = [step.Powered(tooth) for tooth in range(teeth)]
    pitch = _Pitch(faces, 2 * math.pi / teeth, least_tolerance)
    # As in `tooth_ring`, the last tooth reaches back to the first by faces of its own.
    usual, closing = step, step.Powered(1 - teeth)
    bottom, top = (Repeated(pitch.rim(e, usual), pitch.rim(e, closing), places) for e in ends)
    shared, reaching = list[TopoDS_Shape](), []
    for face in faces:
        if any(bound.onward or bound.edge.onward for bound in face.bounds):
            reaching.append(face)
        else:
            shared.append(pitch.face(face, usual))
    both = ([*shared, *(pitch.face(face, to) for face in reaching)] for to in (usual, closing))
    return Ring(Repeated(next(both), next(both), places), bottom, top), pitch.tolerance


def _chained(ends: list[tuple[Hashable, Hashable]], at: Hashable) -> Iterator[tuple[int, bool]]:
    """The indices of edges in their order from a vertex, and whether each runs forward."""
    left = dict(enumerate(ends))
    while left:
        index = next(index for index, own in left.items() if at in own)
        first, last = left.pop(index)
        yield index, first == at
        at = last if first == at else first


class _Pitch:
    """The kernel's vertices and edges of one pitch."""

    def __init__(self, faces: Sequence[PlannedFace], pitch: float, least_tolerance: float) -> None:
        self.builder = BRep_Builder()
        self.edges: dict[tuple[PlannedEdge, TopLoc_Location | None], TopoDS_Edge] = {}
        points: dict[Hashable, gp_Pnt] = {}
        gaps = []
        for surface, bounds, _ in faces:
            for bound in bounds:
                edge, (curve, first, last) = bound.edge, bound.edge.trace
                end = curve.Value(last).Rotated(gp.OZ_s(), -pitch * edge.onward)
                for name, at in (edge.first, curve.Value(first)), (edge.last, end):
                    gaps.append(points.setdefault(name, at).Distance(at))
                for t, uv in bound.points(31):
                    on_edge = curve.Value(t).Rotated(gp.OZ_s(), pitch * bound.onward)
                    gaps.append(on_edge.Distance(surface.Value(*uv)))
        # The margin is for what lies between the places tried.
        self.tolerance = max(1.5 * max(gaps), least_tolerance)
        self.vertices = {name: vertex_at(at, self.tolerance) for name, at in points.items()}

    def edge(self, plan: PlannedEdge, onward: TopLoc_Location) -> TopoDS_Edge:
        key = plan, onward if plan.onward else None
        if key not in self.edges:
            first, last = self.vertices[plan.first], self.vertices[plan.last]
            end = last.Moved(onward) if plan.onward else last
            self.edges[key] = edge_between(plan.trace, first, end, self.tolerance)
        return self.edges[key]

    def rim(self, plans: list[PlannedEdge], onward: TopLoc_Location) -> list[TopoDS_Shape]:
        """The edges of one end, anticlockwise."""
        start = next(plan.last for plan in plans if plan.onward)
        ends: list[tuple[Hashable, Hashable]] = [
            ((plan.first, False), (plan.last, plan.onward)) for plan in plans
        ]
        edges = (
            (self.edge(plans[n], onward), ahead) for n, ahead in _chained(ends, (start, False))
        )
        return [edge if ahead else edge.Reversed() for edge, ahead in edges]

    def face(self, plan: PlannedFace, onward: TopLoc_Location) -> TopoDS_Shape:
        face, edges, loop = TopoDS_Face(), [], []
        self.builder.MakeFace(face, plan.surface, self.tolerance)
        ends = [bound.ends for bound in plan.bounds]
        for index, ahead in _chained(ends, ends[0][0]):
            bound = plan.bounds[index]
            edge = self.edge(bound.edge, onward)
            edge = TopoDS.Edge(edge.Moved(onward)) if bound.onward else edge
            self.builder.UpdateEdge(edge, bound.path, face, self.tolerance)
            edges.append(edge if ahead else edge.Reversed())
            loop += [complex(*uv) for _, uv in bound.points(7)][:: 1 if ahead else -1]
        corners = np.array(loop) - loop[0]
        if (corners.conjugate() * np.roll(corners, -1)).imag.sum() < 0:
            edges = [edge.Reversed() for edge in reversed(edges)]
        self.builder.Add(face, wire_of(edges))
        return face if plan.outward else face.Reversed()
