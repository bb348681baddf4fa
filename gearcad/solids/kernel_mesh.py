"""The meshes that the kernel makes."""

import tempfile
from pathlib import Path

from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.IMeshTools import IMeshTools_Parameters
from OCP.StlAPI import StlAPI_Writer
from OCP.TopoDS import TopoDS_Shape

from gearcad.errors import BuildError, explained
from gearcad.messages import Message
from gearcad.solids.repeats import separated

_ANGLE = 0.3
_HEADER, _TRIANGLE = 84, 50


def meshed_copy(shape: TopoDS_Shape, tolerance: float, *, refined: bool = True) -> TopoDS_Shape:
    """A copy with a mesh, which is asked to stay within `tolerance` mm of it.

    Unless it is `refined`, only the edges of its free-form faces keep to that.
    """
    copy, settings = separated(shape), IMeshTools_Parameters()
    settings.Deflection, settings.Angle = tolerance, _ANGLE
    settings.ControlSurfaceDeflection, settings.InParallel = refined, True
    if BRepMesh_IncrementalMesh(copy, settings).GetStatusFlags():
        raise BuildError(Message("faults.not_meshed"))
    return copy


def meshed_as_stl(solid: TopoDS_Shape) -> bytes:
    """The mesh that a solid already has, as a binary STL."""
    writer = StlAPI_Writer()
    writer.ASCIIMode = False
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "part.stl")
        data = path.read_bytes() if writer.Write(solid, str(path)) else b""
    if len(data) != _HEADER + _TRIANGLE * int.from_bytes(data[80:_HEADER], "little"):
        folder = tempfile.gettempdir()
        raise explained(OSError, Message("outputs.no_temporary_space", folder=folder))
    return data
