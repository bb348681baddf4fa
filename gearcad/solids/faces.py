"""Plane faces, and a solid from faces that share their edges."""

from collections.abc import Iterable

from OCP.BRep import BRep_Builder
from OCP.Geom import Geom_Plane
from OCP.gp import gp_Ax3
from OCP.TopoDS import TopoDS_Compound, TopoDS_Face, TopoDS_Shape, TopoDS_Shell, TopoDS_Solid

from gearcad.solids.surfaces import axes


def solid_of(faces: list[TopoDS_Shape]) -> TopoDS_Solid:
    """A solid from faces that already share their edges."""
    builder, shell, solid = BRep_Builder(), TopoDS_Shell(), TopoDS_Solid()
    builder.MakeShell(shell)
    for face in faces:
        builder.Add(shell, face)
    shell.Closed(True)
    builder.MakeSolid(solid)
    builder.Add(solid, shell)
    return solid


def compound_of(shapes: Iterable[TopoDS_Shape]) -> TopoDS_Compound:
    """Any shapes as one."""
    builder, compound = BRep_Builder(), TopoDS_Compound()
    builder.MakeCompound(compound)
    for shape in shapes:
        builder.Add(compound, shape)
    return compound


def plane_face(z: float, wires: list[TopoDS_Shape], *, up: bool) -> TopoDS_Shape:
    """A flat face at height z.

    `wires` are as the face is to have them: with the metal on their left, seen from outside.
    """
    builder, face = BRep_Builder(), TopoDS_Face()
    builder.MakeFace(face, Geom_Plane(gp_Ax3(axes(z))), 1e-7)
    for wire in wires:
        builder.Add(face, wire if up else wire.Reversed())
    return face if up else face.Reversed()
