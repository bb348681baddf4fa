"""Plain solids of planes and cylinders, and cutting one with others."""

from OCP.BRep import BRep_Tool
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeEdge,
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakeVertex,
    BRepBuilderAPI_Sewing,
    BRepBuilderAPI_Transform,
)
from OCP.BRepPrimAPI import BRepPrimAPI_MakeCylinder, BRepPrimAPI_MakePrism
from OCP.gp import gp, gp_Ax2, gp_Circ, gp_Dir, gp_Elips, gp_Pnt, gp_Trsf, gp_Vec
from OCP.ShapeFix import ShapeFix_Solid
from OCP.ShapeUpgrade import ShapeUpgrade_UnifySameDomain
from OCP.TopAbs import TopAbs_FACE, TopAbs_SHELL, TopAbs_VERTEX
from OCP.TopoDS import TopoDS, TopoDS_Face, TopoDS_Shape
from OCP.TopTools import TopTools_ListOfShape

from gearcad.curves.arcs import Arcs
from gearcad.errors import BuildError
from gearcad.messages import Message
from gearcad.solids.surfaces import point
from gearcad.solids.teeth import wire_of, within

_Y = gp_Vec(0, 1, 0)


def without(blank: TopoDS_Shape, tools: list[TopoDS_Shape]) -> TopoDS_Shape:
    """The blank with the tools cut out of it."""
    if not tools:
        return blank
    cut, blanks, listed = BRepAlgoAPI_Cut(), TopTools_ListOfShape(), TopTools_ListOfShape()
    blanks.Append(blank)
    for tool in tools:
        listed.Append(tool)
    cut.SetArguments(blanks)
    cut.SetTools(listed)
    cut.Build()
    if not cut.IsDone():
        raise BuildError(Message("faults.body_not_cut"))
    return cut.Shape()


def with_mirror_image(half: TopoDS_Shape, z: float) -> TopoDS_Shape:
    """A solid that ends at a height, joined to its image there. Faces that go on are made one."""
    mirror = gp_Trsf()
    mirror.SetMirror(gp_Ax2(point(0, z), gp.DZ_s()))
    sewing = BRepBuilderAPI_Sewing(1e-7)
    for shape in half, BRepBuilderAPI_Transform(half, mirror, True).Shape():
        for face in within(shape, TopAbs_FACE):
            heights = (BRep_Tool.Pnt_s(TopoDS.Vertex(v)).Z() for v in within(face, TopAbs_VERTEX))
            if any(abs(height - z) > 1e-7 for height in heights):
                sewing.Add(face)
    sewing.Perform()
    shell = TopoDS.Shell(next(within(sewing.SewedShape(), TopAbs_SHELL)))
    joined = ShapeUpgrade_UnifySameDomain(ShapeFix_Solid().SolidFromShell(shell))
    joined.Build()
    return joined.Shape()


def drill(centre: complex, diameter: float, low: float, high: float) -> TopoDS_Shape:
    """A cylinder along Z that goes a little past both heights."""
    return rod(diameter, low - 1, high + 1, centre)


def rod(diameter: float, low: float, high: float, centre: complex = 0) -> TopoDS_Shape:
    """A cylinder along Z between two heights."""
    base = gp_Ax2(point(centre, low), gp.DZ_s())
    return BRepPrimAPI_MakeCylinder(base, diameter / 2, high - low).Solid()


def prism(outline: Arcs, origin: gp_Pnt, across: gp_Vec, push: gp_Vec) -> TopoDS_Shape:
    """An outline pushed along a line. Its real axis lies along `across`, and the other along Y."""
    return BRepPrimAPI_MakePrism(outline_face(outline, origin, across, _Y), push).Shape()


def outline_face(outline: Arcs, origin: gp_Pnt, across: gp_Vec, up: gp_Vec) -> TopoDS_Face:
    """The plane face inside a closed outline."""
    wire = wire_of(outline_edges(outline, origin, across, up))
    return BRepBuilderAPI_MakeFace(wire, True).Face()


def outline_edges(outline: Arcs, origin: gp_Pnt, across: gp_Vec, up: gp_Vec) -> list[TopoDS_Shape]:
    """The edges of a closed outline, whose real axis lies along `across`, and the other along `up`.

    If `across` is longer than 1 it stretches the outline, and arcs become ellipses.
    """

    def place(at: complex) -> gp_Pnt:
        return origin.Translated(across * at.real + up * at.imag)

    corners = [BRepBuilderAPI_MakeVertex(place(at)).Vertex() for at in outline.points.tolist()]
    edges, stretch = [], across.Magnitude()
    for (start, end, bulge), *ends in zip(
        outline.each(), corners, corners[1:] + corners[:1], strict=True
    ):
        curve = []
        if bulge:
            centre = (start + end) / 2 + 0.25j * (end - start) * (1 / bulge - bulge)
            axes = gp_Ax2(place(centre), gp_Dir(across.Crossed(up * bulge)), gp_Dir(across))
            radius = abs(start - centre)
            curve = [
                gp_Elips(axes, stretch * radius, radius) if stretch > 1 else gp_Circ(axes, radius)
            ]
        edges.append(BRepBuilderAPI_MakeEdge(*curve, *ends).Edge())
    return edges
