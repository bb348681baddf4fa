"""Reading written files back, to judge them and not the objects they came from."""

import math

import ezdxf
import numpy as np
from ezdxf.math import bulge_to_arc


def read_step(path):
    import cadquery

    return cadquery.importers.importStep(str(path)).val()


def tooth_faces(solid, sweep):
    """All faces but the planes, the bore and the groove."""
    return [
        face
        for face in solid.Faces()
        if face.geomType() != "PLANE"
        and math.hypot(*face.Vertices()[0].toTuple()[:2]) > sweep.root - sweep.m / 1000
    ]


def edge_points(face, count):
    """So many points along each edge of a face."""
    from OCP.BRepAdaptor import BRepAdaptor_Curve

    for edge in face.Edges():
        curve = BRepAdaptor_Curve(edge.wrapped)
        for t in np.linspace(curve.FirstParameter(), curve.LastParameter(), count):
            yield curve.Value(t).Coord()


def face_points(faces, count=13):
    """Points along the faces' edges and, for free-form faces, all over them."""
    from OCP.BRepAdaptor import BRepAdaptor_Surface

    points = []
    for face in faces:
        points += edge_points(face, count)
        if face.geomType() != "CYLINDER":
            surface = BRepAdaptor_Surface(face.wrapped)
            across = np.linspace(surface.FirstUParameter(), surface.LastUParameter(), 2 * count)
            along = np.linspace(surface.FirstVParameter(), surface.LastVParameter(), 6)[1:-1]
            points += [surface.Value(u, v).Coord() for u in across for v in along]
    return np.array(points)


def spread(items, count):
    """About `count` items: the first and last few, and some from all over."""
    step = max(1, len(items) // count) | 1
    return items if len(items) <= count else items[:6] + items[6:-6:step] + items[-6:]


def some_faces(solid, count=150):
    """Faces from all over a solid. Wrapping every one of a large solid takes seconds."""
    import cadquery
    from OCP.TopAbs import TopAbs_FACE

    from gearcad.solids.teeth import within

    return [cadquery.Face(face) for face in spread(list(within(solid.wrapped, TopAbs_FACE)), count)]


def dxf_vertices(path):
    """Rows of x, y and bulge of the one polyline in a cutting file."""
    (polyline,) = ezdxf.readfile(path).modelspace().query("LWPOLYLINE")
    assert polyline.closed
    return np.array(polyline.get_points("xyb"))


def arc_points(vertices, count=9, arcs=None):
    """Points along the first `arcs` arcs of a closed polyline, in order."""
    points = []
    for (x, y, bulge), end in list(zip(vertices, np.roll(vertices, -1, 0), strict=True))[:arcs]:
        centre, *_ = bulge_to_arc((x, y), end[:2], bulge)
        spoke = complex(x - centre.x, y - centre.y)
        turns = 4 * math.atan(bulge) * np.linspace(0, 1, count, endpoint=False)
        points.append(complex(x, y) + spoke * np.expm1(1j * turns))
    points = np.concatenate(points)
    return np.column_stack([points.real, points.imag])


def kinks(vertices):
    """The change of direction at each vertex of a closed polyline, in degrees."""
    points = vertices[:, 0] + 1j * vertices[:, 1]
    chords, half_sweeps = np.roll(points, -1) - points, 2 * np.arctan(vertices[:, 2])
    leaving, arriving = chords * np.exp(-1j * half_sweeps), chords * np.exp(1j * half_sweeps)
    return np.abs(np.angle(leaving / np.roll(arriving, 1), deg=True))


def stl_triangles(path):
    records = np.frombuffer(path.read_bytes(), [("v", "<f4", (4, 3)), ("", "<u2")], offset=84)
    return records["v"][:, 1:].astype(float)


def finest_details(solid):
    """The shortest edge, and the least distance between neighbouring poles of any spline."""
    from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface

    nets = []
    for edge in solid.Edges():
        if edge.geomType() == "BSPLINE":
            nets.append([[p.Coord() for p in BRepAdaptor_Curve(edge.wrapped).BSpline().Poles()]])
    for face in spread([face for face in solid.Faces() if face.geomType() == "BSPLINE"], 12):
        patch = BRepAdaptor_Surface(face.wrapped).BSpline()
        rows, columns = range(1, patch.NbUPoles() + 1), range(1, patch.NbVPoles() + 1)
        nets.append([[patch.Pole(u, v).Coord() for v in columns] for u in rows])
    steps = (np.linalg.norm(np.diff(net, axis=axis), axis=2) for net in nets for axis in (0, 1))
    gap = min((step.min() for step in steps if step.size), default=math.inf)
    return min(edge.Length() for edge in solid.Edges()), gap
