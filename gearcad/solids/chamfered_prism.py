"""A prism whose top is chamfered at both ends, built face by face with no boolean."""

from itertools import pairwise

from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.Geom import Geom_Plane
from OCP.gp import gp_Dir, gp_Pnt, gp_Vec
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FORWARD
from OCP.TopExp import TopExp
from OCP.TopoDS import TopoDS, TopoDS_Face, TopoDS_Shape, TopoDS_Solid, TopoDS_Vertex

from gearcad.curves.arcs import Arcs
from gearcad.solids.faces import solid_of
from gearcad.solids.operations import outline_edges
from gearcad.solids.teeth import vertex_at, wire_of, within

_TOLERANCE = 1e-7


def chamfered_prism(
    outline: Arcs, origin: gp_Pnt, across: gp_Vec, push: gp_Vec, level: float
) -> TopoDS_Solid:
    """The same as `prism`, with the ends cut back at 45° above y = `level`.

    The outline is anticlockwise and starts below that level. Above it, each tooth is a rising
    line, a level line and a falling line.
    """
    edges = [TopoDS.Edge(each) for each in outline_edges(outline, origin, across, gp_Vec(0, 1, 0))]
    sweep = BRepPrimAPI_MakePrism(wire_of(edges), push)
    faces: list[TopoDS_Shape] = []
    near, far = list[TopoDS_Shape](), list[TopoDS_Shape]()
    tooth: list[TopoDS_Vertex] = []
    for edge in edges:
        first, last = TopExp.FirstVertex_s(edge), TopExp.LastVertex_s(edge)
        if BRep_Tool.Pnt_s(last).Y() > level:
            tooth.append(first)
        elif tooth:
            own, bottom, top = _tooth(sweep, [*tooth, first, last], push, level)
            faces, near, far, tooth = faces + own, near + bottom, far + top, []
        else:
            face = sweep.Generated(edge).First()
            used = next(each for each in within(face, TopAbs_EDGE) if each.IsSame(edge))
            faces.append(face if used.Orientation() == TopAbs_FORWARD else face.Reversed())
            near.append(edge)
            far.append(sweep.LastShape(edge).Oriented(TopAbs_FORWARD))
    return solid_of([*faces, _flat_face(_back(near)), _flat_face(far)])


def _tooth(
    sweep: BRepPrimAPI_MakePrism, corners: list[TopoDS_Vertex], push: gp_Vec, level: float
) -> tuple[list[TopoDS_Shape], list[TopoDS_Shape], list[TopoDS_Shape]]:
    """A tooth's flanks, tip and chamfers; and its edges on the near and on the far end."""
    points, feet = [BRep_Tool.Pnt_s(corner) for corner in corners], (corners[0], corners[-1])
    inward = push * ((points[1].Y() - level) / push.Z())

    def on_level(foot: gp_Pnt, tip: gp_Pnt) -> gp_Pnt:
        return foot.Translated(gp_Vec(foot, tip) * ((level - foot.Y()) / (tip.Y() - foot.Y())))

    rows = []
    for move, back, (first, last) in (
        (gp_Vec(), inward, feet),
        (push, inward.Reversed(), [sweep.LastShape(foot) for foot in feet]),
    ):
        tips = (tip.Translated(back) for tip in points[1:3])
        places = on_level(*points[:2]), *tips, on_level(points[3], points[2])
        rows.append([first, *(vertex_at(p.Translated(move), _TOLERANCE) for p in places), last])
    near, far = ([_line(*ends) for ends in pairwise(row)] for row in rows)
    near_cut, far_cut = (_line(row[1], row[4]) for row in rows)
    outer = [sweep.Generated(foot).First().Oriented(TopAbs_FORWARD) for foot in feet]
    rails = outer[0], _line(rows[0][2], rows[1][2]), _line(rows[0][3], rows[1][3]), outer[1]
    loops = [
        [*near[part], right, *_back(far[part]), left.Reversed()]
        for part, (left, right) in zip(
            (slice(0, 2), slice(2, 3), slice(3, 5)), pairwise(rails), strict=True
        )
    ]
    loops += [[near_cut, *_back(near[1:4])], [*far[1:4], far_cut.Reversed()]]
    return list(map(_flat_face, loops)), [near[0], near_cut, near[4]], [far[0], far_cut, far[4]]


def _line(first: TopoDS_Shape, last: TopoDS_Shape) -> TopoDS_Shape:
    return BRepBuilderAPI_MakeEdge(TopoDS.Vertex(first), TopoDS.Vertex(last)).Edge()


def _back(edges: list[TopoDS_Shape]) -> list[TopoDS_Shape]:
    return [edge.Reversed() for edge in reversed(edges)]


def _flat_face(edges: list[TopoDS_Shape]) -> TopoDS_Shape:
    """The face from whose outside the edges run anticlockwise."""
    first, *rest = (BRep_Tool.Pnt_s(TopExp.FirstVertex_s(TopoDS.Edge(e), True)) for e in edges)
    normal = gp_Vec()
    for a, b in pairwise(rest):
        normal.Add(gp_Vec(first, a).Crossed(gp_Vec(first, b)))
    builder, face = BRep_Builder(), TopoDS_Face()
    builder.MakeFace(face, Geom_Plane(first, gp_Dir(normal)), _TOLERANCE)
    builder.Add(face, wire_of(edges))
    return face
