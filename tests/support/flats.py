"""Cutting files and 3MF files read back, as polygons and meshes."""

import ezdxf
import numpy as np
import shapely
from ezdxf.math import bulge_to_arc
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from tests.support.readback import read_step


def contours(path, sag=1e-3):
    """Every contour of a DXF as a polygon, in the file's order and units."""
    found = []
    for entity in ezdxf.readfile(path).modelspace():
        if entity.dxftype() == "CIRCLE":
            found.append(shapely.Polygon([(p.x, p.y) for p in entity.flattening(sag)]))
            continue
        assert entity.closed
        rows, points = np.array(entity.get_points("xyb")), []
        for (x, y, bulge), end in zip(rows, np.roll(rows, -1, 0), strict=True):
            points.append([complex(x, y)])
            if bulge:
                centre, *_, radius = bulge_to_arc((x, y), end[:2], bulge)
                turn = 4 * np.arctan(bulge)
                count = 1 + int(abs(turn) * np.sqrt(radius / sag / 8))
                spoke = complex(x - centre.x, y - centre.y)
                points.append(
                    complex(x, y) + spoke * np.expm1(1j * turn * np.arange(1, count) / count)
                )
        line = np.concatenate(points)
        found.append(shapely.Polygon(np.column_stack([line.real, line.imag])))
    assert all(each.is_valid for each in found)
    return found


def metal(path, sag=1e-3):
    """The one part of a cutting file."""
    *holes, outer = contours(path, sag)
    return outer.difference(shapely.union_all(holes))


def meshes_in(path):
    """The name and the placed triangles of each part, as lib3mf reads them in strict mode."""
    import lib3mf

    model = lib3mf.get_wrapper().CreateModel()
    reader = model.QueryReader("3mf")
    reader.SetStrictModeActive(True)
    reader.ReadFromFile(str(path))
    assert (reader.GetWarningCount(), model.GetUnit()) == (0, lib3mf.ModelUnit.MilliMeter)
    items, found = model.GetBuildItems(), []
    while items.MoveNext():
        item = items.GetCurrent()
        mesh = model.GetMeshObjectByID(item.GetObjectResourceID())
        assert mesh.IsManifoldAndOriented()
        move = np.array([list(row) for row in item.GetObjectTransform().Fields])
        points = np.array([list(v.Coordinates) for v in mesh.GetVertices()]) @ move[:3] + move[3]
        corners = [list(each.Indices) for each in mesh.GetTriangleIndices()]
        found.append((mesh.GetName(), points[corners]))
    return found


def sliced(triangles, z):
    """A closed mesh's section at a height."""
    sides = np.stack([triangles, np.roll(triangles, -1, 1)], 2).reshape(-1, 2, 3)
    sides = sides[(sides[:, 0, 2] < z) != (sides[:, 1, 2] < z)]
    # From the lower end, so that two triangles find the very same point on the side they share.
    low, high = np.moveaxis(np.where(sides[:, :1, 2:] < z, sides, sides[:, ::-1]), 1, 0)
    points = (low + (high - low) * (z - low[:, 2:]) / (high - low)[:, 2:])[:, :2]
    if not len(points):
        return shapely.Polygon()
    return shapely.build_area(shapely.multilinestrings(points.reshape(-1, 2, 2)))


def assembled_meshes(path, tolerance=0.002):
    """The triangles of each solid of a STEP assembly, in its place."""
    meshes = (solid.tessellate(tolerance, 0.3) for solid in read_step(path).Solids())
    return [np.array([p.toTuple() for p in points]).round(5)[faces] for points, faces in meshes]


def shells_of(triangles):
    """The parts of a mesh that share no corner."""
    corners = np.unique(triangles.reshape(-1, 3), axis=0, return_inverse=True)[1].reshape(-1, 3)
    sides = np.ones(corners.size), (corners.ravel(), np.roll(corners, 1, axis=1).ravel())
    count, labels = connected_components(coo_array(sides), directed=False)
    return [triangles[labels[corners[:, 0]] == number] for number in range(count)]
