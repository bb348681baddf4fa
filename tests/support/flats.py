"""Cutting files and 3MF files read back, as polygons and meshes."""

import ezdxf
import numpy as np
import shapely
from ezdxf.math import bulge_to_arc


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
    assert items.Count() == 1
    items.MoveNext()
    whole = model.GetComponentsObjectByID(items.GetCurrent().GetObjectResourceID())
    for part in map(whole.GetComponent, range(whole.GetComponentCount())):
        mesh = model.GetMeshObjectByID(part.GetObjectResourceID())
        assert mesh.IsManifoldAndOriented()
        move = np.array([list(row) for row in part.GetTransform().Fields])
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
