"""A user's next step with a STEP file: a cut through the teeth, in the kernel that FreeCAD has.

What each cut should remove is found on the part's STL, by manifold3d.
"""

import manifold3d
import numpy as np
from OCP.BOPAlgo import BOPAlgo_PaveFiller
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common, BRepAlgoAPI_Cut
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox
from OCP.gp import gp_Pnt
from OCP.GProp import GProp_GProps
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE
from OCP.TopoDS import TopoDS
from OCP.TopTools import TopTools_ListOfShape

from gearcad.solids.teeth import within
from tests.support.readback import stl_triangles


def mesh_of(path):
    points, corners = np.unique(stl_triangles(path).reshape(-1, 3), axis=0, return_inverse=True)
    mesh = manifold3d.Manifold(manifold3d.Mesh64(points, corners.reshape(-1, 3).astype("uint64")))
    assert mesh.volume() > 0
    return mesh


def boxes(mesh, depth, along=1):
    """The corners of the boxes that cut a flat, a half and a lengthwise slot, by their names.

    The flat and the slot go about `depth` into the part, from the high end of the axis `along`.
    """
    low, high = np.reshape(mesh.bounding_box(), (2, 3))
    across, middle = 1 - along, (low + high) / 2
    found = {name: np.array([low - 1, high + 1]) for name in ("flat", "half", "slot")}
    found["flat"][0, along] = high[along] - 0.61 * depth
    # A gear is halved through its axis, and a rack across its length.
    on_axis = low[across] < 0 < high[across] and abs(middle[across]) < depth
    found["half"][0, across] = 0 if on_axis else middle[across] + 0.137 * depth
    found["slot"][0, along] = high[along] - 1.23 * depth
    found["slot"][:, across] = middle[across] + np.array([-0.43, 0.43]) * depth
    return found


def removed_by(mesh, box):
    """The volume of the mesh within a box, and the area of its faces there."""
    piece = mesh ^ manifold3d.Manifold.cube(box[1] - box[0]).translate(box[0])
    return piece.volume(), piece.surface_area()


def volume(shape):
    found = GProp_GProps()
    BRepGProp.VolumeProperties_s(shape, found, 1e-5)
    return found.Mass()


def pieces(solid, box):
    """What a cut with a box leaves, and what it takes."""
    tool = BRepPrimAPI_MakeBox(*(gp_Pnt(*corner) for corner in box.tolist())).Shape()
    both, filler = TopTools_ListOfShape(), BOPAlgo_PaveFiller()
    both.Append(solid)
    both.Append(tool)
    filler.SetArguments(both)
    filler.SetNonDestructive(True)
    filler.Perform()
    return [each(solid, tool, filler).Shape() for each in (BRepAlgoAPI_Cut, BRepAlgoAPI_Common)]


def faults_of_cut(solid, whole, mesh, box, facets):
    """What is wrong with a cut. `whole` is the solid's volume, and `facets` the mesh's error."""
    (left, taken), (wanted, area) = pieces(solid, box), removed_by(mesh, box)
    kept, removed = volume(left), volume(taken)
    checks = {
        "the cut misses the part": wanted > 10 * area * facets,
        "what is left is not valid": BRepCheck_Analyzer(left).IsValid(),
        "what is taken is not valid": BRepCheck_Analyzer(taken).IsValid(),
        f"it takes {removed:.6g}, not {wanted:.6g}": abs(removed - wanted) < area * facets,
        f"the pieces make {kept + removed:.6g}, not {whole:.6g}": (
            abs(kept + removed - whole) < 1e-4 * whole
        ),
    }
    return [fault for fault, holds in checks.items() if not holds]


def curves_off_their_faces(solid):
    """The count of edges that stray past their tolerance: FreeCAD's `InvalidCurveOnSurface`."""
    count = 0
    for face in map(TopoDS.Face, list(within(solid, TopAbs_FACE))[:40]):
        for edge in map(TopoDS.Edge, within(face, TopAbs_EDGE)):
            curve, on_face = BRepAdaptor_Curve(edge), BRepAdaptor_Curve(edge, face)
            places = np.linspace(curve.FirstParameter(), curve.LastParameter(), 101).tolist()
            gap = max(curve.Value(t).Distance(on_face.Value(t)) for t in places)
            count += gap > BRep_Tool.Tolerance_s(edge)
    return count
