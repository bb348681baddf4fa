"""Someone's STEP file, as meshes whose corners lie on its surfaces.

It is run as a program, which takes the file on its input and writes an STL of each solid into the
folder that it is given. It fails if the file is damaged.
"""

import io
import math
import os
import sys
from pathlib import Path

from OCP.Bnd import Bnd_Box
from OCP.BRep import BRep_Tool
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.gp import gp_Pnt, gp_Trsf
from OCP.IFSelect import IFSelect_RetDone
from OCP.IMeshTools import IMeshTools_Parameters
from OCP.Interface import Interface_CheckTool
from OCP.STEPControl import STEPControl_Reader
from OCP.TopAbs import TopAbs_FACE, TopAbs_ShapeEnum, TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Shape
from OCP.TopTools import TopTools_IndexedMapOfShape

from gearcad.solids.kernel_mesh import meshed_as_stl
from gearcad.solids.step import step_settings

_ANGLE = 0.4
# The kernel's classes for units, names, colours and tolerances.
_HARMLESS = ("StepBasic", "StepVisual", "StepDimTol", "StepAP", "StepRepr", "HeaderSection")
# A solid with fewer faces has no three teeth, unless its outline is one spline.
_FEWEST_FACES = 3


def step_meshes(data: bytes) -> list[bytes] | None:
    """A binary STL, in mm, of each different solid, or None if the file is damaged."""
    with step_settings():
        shape = _shape(data)
    if shape is None:
        return None
    # Some programs write a solid as its bare faces.
    solids = _members(shape, TopAbs_SOLID) or [shape]
    different = TopTools_IndexedMapOfShape()
    for solid in solids:
        different.Add(solid.Located(TopLoc_Location()))
    meshes = (_mesh(different.FindKey(number + 1)) for number in range(different.Extent()))
    return list(filter(None, meshes))


def _shape(data: bytes) -> TopoDS_Shape | None:
    reader = STEPControl_Reader()
    if reader.ReadStream("file", io.BytesIO(data)) != IFSelect_RetDone:
        return None
    # The kernel would leave out what it cannot parse, or crash on it. Sound files have slips too,
    # but not in their geometry.
    checks = Interface_CheckTool(reader.Model()).AnalyseCheckList()
    checks.Start()
    while checks.More():
        check = checks.Value()
        if check.HasFailed() and not type(check.Entity()).__name__.startswith(_HARMLESS):
            return None
        checks.Next()
    reader.TransferRoots()
    return reader.OneShape()


def _members(shape: TopoDS_Shape, kind: TopAbs_ShapeEnum) -> list[TopoDS_Shape]:
    found, explorer = [], TopExp_Explorer(shape, kind)
    while explorer.More():
        found.append(explorer.Current())
        explorer.Next()
    return found


def _mesh(solid: TopoDS_Shape) -> bytes | None:
    """A mesh with several corners up each flank, or None if the solid cannot be a gear."""
    faces, box = _members(solid, TopAbs_FACE), Bnd_Box()
    if len(faces) < _FEWEST_FACES:
        return None
    BRepBndLib.Add_s(solid, box)
    if box.IsVoid() or box.IsOpen():
        return None
    # A flank bulges by about 3 d / z², and a tooth has about six faces.
    size = math.sqrt(box.SquareExtent())
    deflection = size * min(max(2 / len(faces) ** 2, 5e-7), 1e-4)
    if not 0 < deflection < math.inf:
        return None
    # Only the corners are judged, so the faces may be coarse: that is 40 times fewer triangles.
    settings = IMeshTools_Parameters()
    settings.Deflection, settings.DeflectionInterior = deflection, 10 * deflection
    settings.Angle, settings.AngleInterior = _ANGLE, 1
    settings.ControlSurfaceDeflection, settings.InParallel = False, True
    BRepMesh_IncrementalMesh(solid, settings)
    meshed = (BRep_Tool.Triangulation_s(TopoDS.Face(face), TopLoc_Location()) for face in faces)
    if all(each is None for each in meshed):
        return None
    # An STL has seven digits, which are too few far from the origin.
    to_origin = gp_Trsf()
    to_origin.SetTranslation(box.CornerMin(), gp_Pnt())
    return meshed_as_stl(solid.Moved(TopLoc_Location(to_origin)))


if __name__ == "__main__":
    # A failure before this mark is not the file's fault.
    Path(sys.argv[1], "started").touch()
    found = step_meshes(sys.stdin.buffer.read())
    for index, stl in enumerate(found or ()):
        Path(sys.argv[1], f"{index:05}.stl").write_bytes(stl)
    # Taking the kernel down in order would add half a second.
    os._exit(found is None)
