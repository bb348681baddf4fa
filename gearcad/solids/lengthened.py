"""A bar with a row of teeth, made longer by placing one pitch's faces again and again.

No boolean touches the long bar, so its cost does not depend on the kernel's.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import groupby

from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge
from OCP.BRepPrim import BRepPrim_Cylinder
from OCP.BRepTools import BRepTools_ReShape, BRepTools_WireExplorer
from OCP.gp import gp, gp_Ax2, gp_Pnt, gp_Trsf, gp_Vec
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_FORWARD, TopAbs_VERTEX, TopAbs_WIRE
from OCP.TopExp import TopExp
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Shape, TopoDS_Solid

from gearcad.errors import BuildError
from gearcad.messages import Message
from gearcad.solids.check import is_closed, is_sound_plane, is_valid
from gearcad.solids.faces import compound_of, solid_of
from gearcad.solids.surfaces import point
from gearcad.solids.teeth import wire_of, within

# In pitches: corners that are nearer than this along the bar are on one line of a tooth.
_SAME = 1e-7
_BEFORE, _PITCH, _AFTER, _LONG = range(4)


def lengthened(
    short: TopoDS_Shape,
    along: Callable[[gp_Pnt], float],
    pitch: float,
    more: int,
    holes: Sequence[tuple[complex, float]],
) -> TopoDS_Solid:
    """A checked bar along X with `more` pitches, and with holes of a centre and a diameter along Z.

    `along` is a point's place in pitches. It is 0 on an edge across the bar, where a pitch starts.
    """
    bar = _Bar(along, pitch, more)
    groups: list[list[TopoDS_Shape]] = [[], [], [], []]
    for face in within(bar.with_shared_border(short), TopAbs_FACE):
        groups[bar.part_of(face)].append(face)
    long = [bar.stretched(face) for face in groups[_LONG]]
    walls = _drilled(long, holes)
    pitches = [[face.Moved(place) for face in groups[_PITCH]] for place in bar.places]
    after = [face.Moved(bar.places[-1]) for face in groups[_AFTER]]
    solid = solid_of(
        [*groups[_BEFORE], *(f for own in pitches for f in own), *after, *long, *walls]
    )
    # The short bar has been checked, so what is new is the long faces and the joints.
    joints = compound_of([*pitches[0], *pitches[1], *after, *walls])
    if not (is_closed(solid) and is_valid(joints) and all(map(is_sound_plane, long))):
        raise BuildError(Message("faults.solid_not_valid"))
    return solid


class _Bar:
    def __init__(self, along: Callable[[gp_Pnt], float], pitch: float, more: int) -> None:
        move = gp_Trsf()
        move.SetTranslation(gp_Vec(pitch, 0, 0))
        self.along, self.step = along, TopLoc_Location(move)
        self.places = [self.step.Powered(count) for count in range(more + 1)]
        self.long_edges: list[tuple[TopoDS_Shape, TopoDS_Shape]] = []

    def part_of(self, shape: TopoDS_Shape) -> int:
        """Whether a shape lies before the pitch, in it or after it, or is longer."""
        low, high = self._span(shape)
        if high < _SAME:
            return _BEFORE
        if low > 1 - _SAME:
            return _AFTER
        return _PITCH if low > -_SAME and high < 1 + _SAME else _LONG

    def with_shared_border(self, short: TopoDS_Shape) -> TopoDS_Shape:
        """The same bar, whose pitch ends in the edges that it starts with, moved on."""
        change, builder = BRepTools_ReShape(), BRep_Builder()
        for kind in TopAbs_VERTEX, TopAbs_EDGE:
            firsts = [each.Moved(self.step) for each in self._border(short, kind, 0)]
            for face in map(TopoDS.Face, within(short, TopAbs_FACE)):
                for old in self._border(face, kind, 1):
                    new = min(firsts, key=partial(_apart, old))
                    change.Replace(old, new)
                    if kind == TopAbs_EDGE:
                        path = BRep_Tool.CurveOnSurface_s(TopoDS.Edge(old), face, 0.0, 0.0)
                        tolerance = BRep_Tool.Tolerance_s(TopoDS.Edge(old))
                        builder.UpdateEdge(TopoDS.Edge(new), path, face, tolerance)
        return change.Apply(short)

    def stretched(self, face: TopoDS_Shape) -> TopoDS_Shape:
        """A plane face that runs the length of the bar, with the edges of every pitch."""
        forward = face.Oriented(TopAbs_FORWARD)
        explorer, edges = (
            BRepTools_WireExplorer(TopoDS.Wire(next(within(forward, TopAbs_WIRE)))),
            [],
        )
        while explorer.More():
            edges.append(explorer.Current())
            explorer.Next()
        start = next(n for n, edge in enumerate(edges) if self.part_of(edge) == _LONG)
        loop: list[TopoDS_Shape] = []
        for part, run in groupby(edges[start:] + edges[:start], self.part_of):
            own = list(run)
            if part == _PITCH:
                ahead = self._span(TopExp.FirstVertex_s(own[0], True))[0] < 0.5
                loop += [
                    e.Moved(place) for place in self.places[:: 1 if ahead else -1] for e in own
                ]
            elif part == _LONG:
                loop += map(self._long_edge, own)
            else:
                loop += [e.Moved(self.places[-1 if part == _AFTER else 0]) for e in own]
        longer = forward.EmptyCopied()
        BRep_Builder().Add(longer, wire_of(loop))
        return longer.Oriented(face.Orientation())

    def _long_edge(self, edge: TopoDS_Shape) -> TopoDS_Shape:
        """A straight edge from end to end. Its two faces get the same one."""
        found = next((new for old, new in self.long_edges if old.IsSame(edge)), None)
        if found is None:
            ends = (each(TopoDS.Edge(edge)) for each in (TopExp.FirstVertex_s, TopExp.LastVertex_s))
            moved = (v.Moved(self.places[-1 if self.part_of(v) == _AFTER else 0]) for v in ends)
            found = BRepBuilderAPI_MakeEdge(*map(TopoDS.Vertex, moved)).Edge()
            self.long_edges.append((edge, found))
        return found.Oriented(edge.Orientation())

    def _border(self, shape: TopoDS_Shape, kind: object, at: float) -> Iterable[TopoDS_Shape]:
        on_it = (e for e in within(shape, kind) if all(abs(u - at) < _SAME for u in self._span(e)))
        return (each.Oriented(TopAbs_FORWARD) for each in on_it)

    def _span(self, shape: TopoDS_Shape) -> tuple[float, float]:
        places = [self.along(corner) for corner in corners_of(shape)]
        return min(places), max(places)


def corners_of(shape: TopoDS_Shape) -> list[gp_Pnt]:
    """The points of a shape's vertices."""
    return [BRep_Tool.Pnt_s(TopoDS.Vertex(each)) for each in within(shape, TopAbs_VERTEX)]


def _apart(first: TopoDS_Shape, second: TopoDS_Shape) -> float:
    return sum(a.Distance(b) for a, b in zip(corners_of(first), corners_of(second), strict=True))


def _drilled(
    long: list[TopoDS_Shape], holes: Sequence[tuple[complex, float]]
) -> list[TopoDS_Shape]:
    """Put the holes' circles into the two faces that have the most edges. Gives their walls."""
    sides = sorted(long, key=lambda face: next(within(face, TopAbs_WIRE)).NbChildren())[-2:]
    heights = [BRep_Tool.Pnt_s(TopoDS.Vertex(next(within(f, TopAbs_VERTEX)))).Z() for f in sides]
    (near, far), walls = sides[:: 1 if heights[0] < heights[1] else -1], []
    for centre, diameter in holes:
        base = gp_Ax2(point(centre, min(heights)), gp.DZ_s())
        wall = BRepPrim_Cylinder(base, diameter / 2, abs(heights[1] - heights[0]))
        walls.append(wall.LateralFace().Reversed())
        BRep_Builder().Add(near, wire_of([wall.BottomEdge()]))
        BRep_Builder().Add(far, wire_of([wall.TopEdge()]).Reversed())
    return walls
