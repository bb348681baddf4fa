"""Binary STL files, in mm."""

import numpy as np
from OCP.TopoDS import TopoDS_Shape

from gearcad.solids.kernel_mesh import meshed_as_stl, meshed_copy
from gearcad.solids.pitch_mesh import mesh_by_pitches
from gearcad.version import SIGNATURE

RECORD = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])


def stl_file(solid: TopoDS_Shape, tolerance: float) -> bytes:
    """A closed mesh, asked to stay within `tolerance` mm of the solid."""
    title = f"{SIGNATURE}, mm".encode("ascii").ljust(80)
    mesh = mesh_by_pitches(solid, tolerance)
    if mesh is None:
        return title + meshed_as_stl(meshed_copy(solid, tolerance))[80:]
    corners, records = mesh.points[mesh.triangles], np.zeros(len(mesh.triangles), RECORD)
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    records["normal"] = normals / np.maximum(np.linalg.norm(normals, axis=1), 1e-300)[:, None]
    records["corners"] = corners
    return title + len(records).to_bytes(4, "little") + records.tobytes()
