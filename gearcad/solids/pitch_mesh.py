"""The mesh of a gear from that of one pitch, in a time that grows as its teeth do.

The kernel meshes a few teeth in a row, and the body. The first tooth's triangles then go to every
other place, and the flat ends fill the loops that are left open.
"""

import manifold3d
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.TopAbs import TopAbs_REVERSED, TopAbs_WIRE
from OCP.TopoDS import TopoDS, TopoDS_Shape

from gearcad.numerics import Reals
from gearcad.solids.face_meshes import face_meshes
from gearcad.solids.repeats import face_groups
from gearcad.solids.teeth import within
from gearcad.solids.triangles import Indices, Mesh, loops, open_edges, welded

_FEWEST_PLACES = 8


def mesh_by_pitches(solid: TopoDS_Shape, tolerance: float) -> Mesh | None:
    """A closed mesh. None if no tooth is repeated round Z, or the pitches' meshes do not meet."""
    groups = face_groups(solid)
    repeated = [group for group in groups if len(group) >= _FEWEST_PLACES]
    # A rack's teeth repeat too, but not round Z.
    if not repeated or repeated[0][-1].Location().Transformation().TranslationPart().X():
        return None
    single = [face for group in groups if len(group) < _FEWEST_PLACES for face in group]
    teeth = min(map(len, repeated))
    ends = [face for face in single if _is_toothed_end(face, teeth)]
    single = [face for face in single if not any(map(face.IsSame, ends))]
    # With both its neighbours there, the first tooth's two sides are divided alike.
    neighbours = [face for group in repeated for face in (group[1], *group[-2:])]
    wanted = [*(group[0] for group in repeated), *single]
    meshes = face_meshes(wanted, neighbours, tolerance)
    placed = map(_in_all_places, meshes, repeated)
    mesh = welded([*placed, *meshes[len(repeated) :]])
    rims = list(loops(open_edges(mesh.triangles)))
    filled = (_filling(end, rims, mesh.points) for end in ends)
    triangles = np.concatenate([mesh.triangles, *filled])
    return None if len(open_edges(triangles)) else Mesh(mesh.points, triangles)


def _is_toothed_end(face: TopoDS_Shape, teeth: int) -> bool:
    """A plane with an edge for each tooth. Only a gear's ends have so many, and lie across Z."""
    if max(wire.NbChildren() for wire in within(face, TopAbs_WIRE)) < 2 * teeth:
        return False
    return bool(BRep_Tool.Surface_s(TopoDS.Face(face)).IsKind("Geom_Plane"))


def _in_all_places(first: Mesh, faces: list[TopoDS_Shape]) -> Mesh:
    """The places differ by turns about Z."""
    moves = (face.Location().Transformation() for face in faces)
    turns = np.array([complex(move.Value(1, 1), move.Value(2, 1)) for move in moves])
    x, y, z = first.points.T
    xy = np.outer(turns / turns[0], x + 1j * y).ravel()
    triangles = first.triangles + len(z) * np.arange(len(faces))[:, None, None]
    points = np.column_stack([xy.real, xy.imag, np.tile(z, len(faces))])
    return Mesh(points, triangles.reshape(-1, 3))


def _filling(end: TopoDS_Shape, rims: list[list[int]], points: Reals) -> Indices:
    """The triangles of a flat end, between those of the loops that lie in it."""
    height = BRepAdaptor_Surface(TopoDS.Face(end), False).Plane().Location().Z()
    own = [loop for loop in rims if abs(points[loop, 2] - height).max() < 1e-5]
    if not own:
        return np.zeros((0, 3), np.int64)
    # A face that looks down is seen in a mirror.
    side = -1 if end.Orientation() == TopAbs_REVERSED else 1
    corners = manifold3d.triangulate([points[loop, :2] * (1, side) for loop in own])
    return np.asarray(np.concatenate(own)[corners])
