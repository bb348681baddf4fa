"""What a solid must pass before anyone gets it."""

from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeVertex
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp_Domain, BRepGProp_Face, BRepGProp_Vinert, BRepGProp_VinertGK
from OCP.GeomAbs import GeomAbs_Cone
from OCP.ShapeAnalysis import ShapeAnalysis_Shell
from OCP.TopAbs import TopAbs_FACE, TopAbs_SOLID
from OCP.TopExp import TopExp
from OCP.TopoDS import TopoDS, TopoDS_Face, TopoDS_Shape

from gearcad.errors import BuildError
from gearcad.messages import Message
from gearcad.solids.faces import plane_face
from gearcad.solids.surfaces import point
from gearcad.solids.teeth import Repeated, wire_of, within


def is_valid(shape: TopoDS_Shape) -> bool:
    """Whether the kernel's own check passes a shape."""
    return bool(BRepCheck_Analyzer(shape).IsValid())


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


def check_whole(solid: TopoDS_Shape, volume: float, allowed: float, apex: float) -> None:
    """The same for any solid. `apex` is a height on the Z axis that no cone of it points at."""
    if len(list(within(solid, TopAbs_SOLID))) != 1 or not is_valid(solid):
        raise BuildError(Message("faults.solid_not_valid"))
    found = sum(
        cone_volume(TopoDS.Face(face), apex, splined=False) for face in within(solid, TopAbs_FACE)
    )
    if not abs(found - volume) <= allowed:
        raise BuildError(Message("faults.wrong_volume", volume=found, expected=volume))
