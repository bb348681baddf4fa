"""Solids in which one tooth's faces stand in many places, and copies in which they do not."""

from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy
from OCP.TopAbs import TopAbs_FACE
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Shape
from OCP.TopTools import TopTools_IndexedMapOfShape

from gearcad.solids.teeth import within


def face_groups(shape: TopoDS_Shape) -> list[list[TopoDS_Shape]]:
    """The faces, with those together that are one face in several places."""
    distinct, nowhere = TopTools_IndexedMapOfShape(), TopLoc_Location()
    groups: dict[int, list[TopoDS_Shape]] = {}
    for face in within(shape, TopAbs_FACE):
        groups.setdefault(distinct.Add(face.Located(nowhere)), []).append(face)
    return list(groups.values())


def separated(shape: TopoDS_Shape) -> TopoDS_Shape:
    """A copy in which each tooth has faces of its own, on shared geometry.

    The kernel meshes a face that is placed many times only once, which leaves cracks.
    """
    return BRepBuilderAPI_Copy(shape, False).Shape()
