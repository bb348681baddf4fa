"""What a solid must pass before anyone gets it."""

import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeVertex
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp_Domain, BRepGProp_Face, BRepGProp_Vinert, BRepGProp_VinertGK
from OCP.BRepTools import BRepTools_WireExplorer
from OCP.GeomAbs import GeomAbs_Cone, GeomAbs_Line, GeomAbs_Plane
from OCP.gp import gp_Trsf
from OCP.ShapeAnalysis import ShapeAnalysis_Shell
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_FORWARD, TopAbs_SOLID, TopAbs_WIRE
from OCP.TopExp import TopExp
from OCP.TopoDS import TopoDS, TopoDS_Face, TopoDS_Shape, TopoDS_Wire

from gearcad.errors import BuildError
from gearcad.messages import Message
from gearcad.numerics import Reals
from gearcad.solids.faces import compound_of, plane_face
from gearcad.solids.surfaces import point
from gearcad.solids.teeth import Repeated, wire_of, within

_MOST_EDGES = 600


def is_valid(shape: TopoDS_Shape) -> bool:
    """Whether the kernel's own check passes a shape.

    That check takes the square of a face's edges, so a flat face with very many is checked here.
    """
    faces = list(within(shape, TopAbs_FACE))
    large = [face for face in faces if _is_large_plane(face)]
    if not large:
        return bool(BRepCheck_Analyzer(shape).IsValid())
    small = compound_of(face for face in faces if not any(map(face.IsSame, large)))
    valid = BRepCheck_Analyzer(small).IsValid() and all(map(is_sound_plane, large))
    return bool(valid) and is_closed(shape)


def _edge_count(face: TopoDS_Shape) -> int:
    return sum(wire.NbChildren() for wire in within(face, TopAbs_WIRE))


def _is_large_plane(face: TopoDS_Shape) -> bool:
    return (
        _edge_count(face) > _MOST_EDGES
        and BRepAdaptor_Surface(TopoDS.Face(face)).GetType() == GeomAbs_Plane
    )


def is_sound_plane(shape: TopoDS_Shape) -> bool:
    """Whether a flat face's wires lie in its plane, and triangles fill them with none flipped.

    They cannot if a wire crosses itself or another, or runs the wrong way.
    """
    import manifold3d

    face, to_plane = TopoDS.Face(shape.Oriented(TopAbs_FORWARD)), gp_Trsf()
    to_plane.SetTransformation(BRepAdaptor_Surface(face).Plane().Position())
    wires = [_wire_points(TopoDS.Wire(wire), to_plane) for wire in within(face, TopAbs_WIRE)]
    points = np.concatenate(wires)
    corners = (points[:, 0] + 1j * points[:, 1])[
        manifold3d.triangulate([w[:, :2].copy() for w in wires])
    ]
    sides = corners[:, 1:] - corners[:, :1]
    heights = (sides[:, 0].conjugate() * sides[:, 1]).imag / abs(sides).max(axis=1)
    gap = 2 * BRep_Tool.MaxTolerance_s(face, TopAbs_EDGE)
    filled = len(corners) == len(points) + 2 * len(wires) - 4 and heights.min() > -gap
    return bool(filled and abs(points[:, 2]).max() <= gap)


def _wire_points(wire: TopoDS_Wire, move: gp_Trsf) -> Reals:
    explorer, points = BRepTools_WireExplorer(wire), []
    while explorer.More():
        curve = BRepAdaptor_Curve(edge := explorer.Current())
        first, last = curve.FirstParameter(), curve.LastParameter()
        if edge.Orientation() != TopAbs_FORWARD:
            first, last = last, first
        count = 1 if curve.GetType() == GeomAbs_Line else 4 if wire.NbChildren() > 8 else 32
        places = (first + (last - first) * n / count for n in range(count))
        points += [curve.Value(t).Transformed(move).Coord() for t in places]
        explorer.Next()
    return np.array(points)


def is_closed(solid: TopoDS_Shape) -> bool:
    """Every edge is used exactly once in each direction."""
    analysis = ShapeAnalysis_Shell()
    twice_one_way = analysis.CheckOrientedShells(solid, True)
    return not twice_one_way and not analysis.HasFreeEdges()


def is_cone(face: TopoDS_Face) -> bool:
    """Whether a face is part of a true cone."""
    return bool(BRepAdaptor_Surface(face).GetType() == GeomAbs_Cone)


def end_sector(rim: Repeated) -> TopoDS_Face:
    """The slice of an end face that holds the last tooth and the first."""
    edges = [TopoDS.Edge(edge) for edge in (*rim.at(-1), *rim.at(0))]
    first, last = TopExp.FirstVertex_s(edges[0]), TopExp.LastVertex_s(edges[-1])
    z = BRep_Tool.Pnt_s(first).Z()
    centre = BRepBuilderAPI_MakeVertex(point(0, z)).Vertex()
    spokes = [BRepBuilderAPI_MakeEdge(*ends).Edge() for ends in ((last, centre), (centre, first))]
    return plane_face(z, [wire_of([*edges, *spokes])], up=True)


def cone_volume(face: TopoDS_Face, apex: float, *, splined: bool) -> float:
    """The signed volume between a face and a point of the axis; a solid's cones add up to it."""
    # Plain Gauss integration does not see the knots of an extruded spline. The other kind takes
    # minutes over a sum of zero, as on a chamfer that points at the apex.
    cone = BRepGProp_VinertGK() if splined else BRepGProp_Vinert()
    cone.SetLocation(point(0, apex))
    cone.Perform(BRepGProp_Face(face, splined), BRepGProp_Domain(face), 1e-9)
    return float(cone.Mass())


def check_whole(
    solid: TopoDS_Shape,
    volume: float,
    allowed: float,
    apex: float,
    pitches: tuple[int, int] = (0, 0),
) -> None:
    """Raise BuildError unless a solid is valid, and of this volume.

    `apex` is a height on the Z axis that no cone of it points at. If its first faces repeat round
    Z, `pitches` is how many there are to a tooth, and the teeth.
    """
    (count, teeth), faces = pitches, list(map(TopoDS.Face, within(solid, TopAbs_FACE)))
    if count * teeth > _MOST_EDGES:
        # The kernel's check takes the square of the edges of a face that all the teeth end on.
        # Those are one tooth's edges over again, and the volume shows that they bound it rightly.
        rest = (face for face in faces[count * teeth :] if _edge_count(face) < count * teeth)
        few = compound_of([*faces[: 2 * count], *faces[count * (teeth - 1) : count * teeth], *rest])
        valid = is_closed(solid) and is_valid(few)
    else:
        valid = is_valid(solid)
    if len(list(within(solid, TopAbs_SOLID))) != 1 or not valid:
        raise BuildError(Message("faults.solid_not_valid"))
    found = sum(cone_volume(face, apex, splined=False) for face in faces[count * teeth :])
    found += teeth * sum(cone_volume(face, apex, splined=False) for face in faces[:count])
    if not abs(found - volume) <= allowed:
        raise BuildError(Message("faults.wrong_volume", volume=found, expected=volume))
