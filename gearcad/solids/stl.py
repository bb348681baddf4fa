"""Binary STL files, in mm."""

import tempfile
from pathlib import Path

from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.BRepTools import BRepTools
from OCP.StlAPI import StlAPI_Writer
from OCP.TopoDS import TopoDS_Shape

from gearcad.errors import BuildError, explained
from gearcad.messages import Message
from gearcad.version import SIGNATURE

_ANGLE = 0.3
_HEADER, _TRIANGLE = 84, 50


def stl_file(solid: TopoDS_Shape, tolerance: float) -> bytes:
    """A closed mesh, asked to stay within `tolerance` mm of the solid."""
    # Another format may have meshed it already, to another tolerance.
    BRepTools.Clean_s(solid)
    if BRepMesh_IncrementalMesh(solid, tolerance, False, _ANGLE, True).GetStatusFlags():
        raise BuildError(Message("faults.not_meshed"))
    return meshed_as_stl(solid)


def meshed_as_stl(solid: TopoDS_Shape) -> bytes:
    """The mesh that a solid already has."""
    writer = StlAPI_Writer()
    writer.ASCIIMode = False
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "part.stl")
        data = path.read_bytes() if writer.Write(solid, str(path)) else b""
    if len(data) != _HEADER + _TRIANGLE * int.from_bytes(data[80:_HEADER], "little"):
        folder = tempfile.gettempdir()
        raise explained(OSError, Message("outputs.no_temporary_space", folder=folder))
    return f"{SIGNATURE}, mm".encode("ascii").ljust(80) + data[80:]
