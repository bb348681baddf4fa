"""Judging a solid whose teeth are chamfered."""

import numpy as np
import shapely

from tests.support import readback


def chamfer_errors(solid, sweep, size, *, side=1):
    """How far the flanks are from the sweep, and the chamfers' edges from their cones."""
    from OCP.BRepAdaptor import BRepAdaptor_Curve

    def radii(face):
        return [np.hypot(vertex.X, vertex.Y) for vertex in face.Vertices()]

    low, high = sorted((sweep.root, sweep.tip))
    teeth = [
        face
        for face in solid.Faces()
        if face.geomType() != "PLANE"
        and low - sweep.m / 1000 < radii(face)[0] < high + sweep.m / 1000
    ]
    cones = [face for face in teeth if face.geomType() == "CONE"]
    assert len(cones) == 2 * sweep.teeth
    flanks = readback.spread([face for face in teeth if face.geomType() != "CONE"], 8)
    edges = [BRepAdaptor_Curve(edge.wrapped) for face in cones[::7] for edge in face.Edges()]
    x, y, z = np.array(
        [
            edge.Value(t).Coord()
            for edge in edges
            for t in np.linspace(edge.FirstParameter(), edge.LastParameter(), 17)
        ]
    ).T
    depth, below_tips = np.minimum(z, sweep.width - z), side * np.hypot(x, y)
    off_cone = abs(depth - (size - (below_tips.max() - below_tips))).max()
    return sweep.worst(readback.face_points(flanks)), off_cone


def sliced_chamfers(outline, size, *, side=1):
    """The volume that both chamfers take, from the outline's area beyond circles."""
    section, radii = shapely.Polygon(outline), np.hypot(*outline.T)
    nodes, weights = np.polynomial.legendre.leggauss(8)
    tip, taken = radii.max() if side > 0 else radii.min(), []
    for depth in size * (nodes + 1) / 2:
        disc = shapely.Point(0, 0).buffer(tip - side * depth, quad_segs=2000)
        taken.append((section - disc if side > 0 else disc - section).area)
    return size * float(weights @ taken)
