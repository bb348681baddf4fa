"""A worm and its hob from their definitions, and a brute-force sweep. No code of gearcad's.

The hob is turned about its own axis, in space, as the machine turns it. A point of the wheel is on
the hobbed surface if the deepest that the hob ever covers it is zero.
"""

import math

import numpy as np
from scipy.interpolate import CubicSpline
from scipy.optimize import brentq

from tests.support.readback import edge_points


class Thread:
    """The axial section of a thread: `half` its thickness at each radius."""

    def __init__(self, design, thicker=0.0):
        get = design.get
        self.m = m = design["module"]
        self.starts, self.r = get("starts", 1), get("diameter_factor", 10) * m / 2
        self.alpha, self.form = math.radians(get("pressure_angle", 20)), get("form", "ZA")
        self.p = m * self.starts / 2
        self.twist = self.p * (-1 if get("hand") == "left" else 1)
        self.gamma = math.atan(self.p / self.r)
        self.h_a, self.h_f = (
            get("addendum", 1) * m,
            (get("addendum", 1) + get("clearance", 0.2)) * m,
        )
        self.at_reference = math.pi * m / 4 + thicker / 2
        if self.form.startswith("ZN"):
            self.screwed_line = self._screwed_line()

    def half(self, radius):
        if self.form == "ZA":
            return self.at_reference - (radius - self.r) * math.tan(self.alpha)
        if self.form == "ZI":
            base = self.p / math.tan(math.acos(math.cos(self.alpha) * math.cos(self.gamma)))
            own, reference = (np.arccos(np.minimum(base / r, 1)) for r in (radius, self.r))
            return self.at_reference - self.p * (np.tan(own) - own - np.tan(reference) + reference)
        return self.at_reference + self.screwed_line(radius)

    def _screwed_line(self):
        """A lathe tool's straight edge, set square to the helix in the thread or in the gap."""
        x = np.linspace(self.r - 1.4 * self.h_f, self.r + 1.4 * self.h_f, 2001)

        def profile(width):
            n = (width if self.form == "ZN1" else -width) - (x - self.r) * math.tan(self.alpha)
            y, z = -n * math.sin(self.gamma), n * math.cos(self.gamma)
            keep = x > 0.3 * self.m
            return CubicSpline(np.hypot(x, y)[keep], (z - self.p * np.arctan2(y, x))[keep])

        quarter = math.pi * self.m / 4
        line = profile(brentq(lambda w: abs(profile(w)(self.r)) - quarter, 0.1 * self.m, self.m))
        return lambda radius: line(radius) - line(self.r)

    def angle(self, radius):
        step = 1e-5 * self.m
        return np.arctan((self.half(radius - step) - self.half(radius + step)) / (2 * step))

    def round_at(self, level, size, way):
        """The centre of a circle that touches the flank and a tip (`way` -1) or a root (1)."""
        radius = brentq(
            lambda r: r + way * size * np.sin(self.angle(r)) - level - way * size,
            level,
            level + 2 * way * size,
        )
        return complex(
            level + way * size, self.half(radius) + way * size * np.cos(self.angle(radius))
        ), radius

    def folded(self, radius, angle, axial):
        """Points as radius + i distance from the middle of the nearest thread."""
        pitch = math.pi * self.m
        return radius + 1j * abs((axial - self.twist * angle + pitch / 2) % pitch - pitch / 2)

    def inside_flank(self, points):
        radius = np.clip(points.real, self.r - 1.3 * self.h_f, self.r + 1.3 * self.h_f)
        return (self.half(radius) - points.imag) * np.cos(self.angle(radius))


class WormShape(Thread):
    """The worm in its own file. Distances are in the axial section, so none is too small."""

    def __init__(self, design, fillet, thicker=0.0):
        super().__init__(design, thicker)
        self.fillet, self.root, self.tip = fillet, self.r - self.h_f, self.r + self.h_a
        self.centre, joint = self.round_at(self.root, fillet, 1)
        self.sector = math.pi / 2 - self.angle(joint)

    def depth(self, points):
        """How far inside the endless worm points are."""
        x, y, z = points.T
        flat = self.folded(np.hypot(x, y), np.arctan2(y, x), z)
        found = np.maximum(self.inside_flank(flat), self.root - flat.real)
        offset = flat - self.centre
        turn = np.angle(-offset)
        rounded = (turn > 0) & (turn < self.sector)
        found = np.where(rounded, abs(offset) - self.fillet, found)
        return np.minimum(found, self.tip - flat.real)


class HobSweep(Thread):
    """The wheel in its own file, with its middle at z = `width` / 2."""

    def __init__(self, design, width, outside, rho=0.3, thicker=0.0):
        super().__init__(design, thicker)
        self.teeth, self.width, self.outside = design["teeth"], width, outside
        self.a = self.r + self.m * (self.teeth / 2 + design.get("shift", 0))
        self.tip, self.size = self.r + self.h_f, rho * self.m
        self.centre, joint = self.round_at(self.tip, self.size, -1)
        self.sector = math.pi / 2 - self.angle(joint)
        chamfer = design.get("tooth_chamfer") or 0
        self.chamfer = chamfer[1] or 0 if isinstance(chamfer, tuple) else chamfer

    def in_hob(self, points, turn):
        """How deep in the hob the points are, when the wheel has turned so far."""
        xy, z = (
            (points[:, :1] + 1j * points[:, 1:2]) * np.exp(1j * turn),
            points[:, 2:] - self.width / 2,
        )
        # The hob's axis is along Y, and a right-handed turn about that takes -X to Z.
        spin = -turn * self.teeth / self.starts * np.sign(self.twist)
        across = (self.a - xy.real + 1j * z) * np.exp(-1j * spin)
        flat = self.folded(abs(across), np.angle(across), xy.imag + math.pi * self.m / 2)
        offset = flat - self.centre
        rounded = (np.angle(offset) > 0) & (np.angle(offset) < self.sector)
        plain = np.minimum(self.inside_flank(flat), self.tip - flat.real)
        return np.where(rounded, self.size - abs(offset), plain)

    def cut_depth(self, points):
        """The deepest that the hob covers each point. Each hump of a coarse scan is refined."""
        reach = math.acos(max((self.a - self.tip) / (self.outside / 2), -1)) + 0.02
        turns = np.linspace(-reach, reach, 241) - np.arctan2(points[:, 1:2], points[:, :1])
        coarse = self.in_hob(points, turns)
        humps = (coarse[:, 1:-1] >= coarse[:, :-2]) & (coarse[:, 1:-1] >= coarse[:, 2:])
        rows, columns = np.nonzero(humps & (coarse[:, 1:-1] > -0.05 * self.m))
        best, step = turns[rows, columns + 1][:, None], reach / 120
        found = coarse.max(axis=1)
        for _ in range(7):
            tried = best + step * np.linspace(-1, 1, 11)
            depths = self.in_hob(points[rows], tried)
            best, step = np.take_along_axis(tried, depths.argmax(axis=1)[:, None], 1), step / 5
        np.maximum.at(found, rows, depths.max(axis=1))
        return found

    def past_blank(self, points):
        """How far outside the turned blank each point is."""
        radius, z = np.hypot(points[:, 0], points[:, 1]), abs(points[:, 2] - self.width / 2)
        throat, half = self.r - self.h_a, self.width / 2
        corner = min(self.outside / 2, self.a - math.sqrt(max(throat**2 - half**2, 0)))
        cone = (radius - corner + self.chamfer + z - half) / math.sqrt(2)
        limits = [throat - np.hypot(self.a - radius, z), radius - self.outside / 2]
        return np.max([*limits, cone] if self.chamfer else limits, axis=0)

    def error(self, points):
        """The distance from the wheel's surface: positive where the metal should have gone."""
        return np.maximum(self.cut_depth(points), self.past_blank(points))


def trimmed_points(faces, count=7):
    """Points along the edges of faces, and all over what the edges leave of each surface."""
    from OCP.BRepAdaptor import BRepAdaptor_Surface
    from OCP.BRepTopAdaptor import BRepTopAdaptor_FClass2d
    from OCP.gp import gp_Pnt2d
    from OCP.TopAbs import TopAbs_IN

    points = []
    for face in faces:
        points += edge_points(face, count)
        surface, inside = (
            BRepAdaptor_Surface(face.wrapped),
            BRepTopAdaptor_FClass2d(face.wrapped, 1e-9),
        )
        for u in np.linspace(surface.FirstUParameter(), surface.LastUParameter(), count + 2)[1:-1]:
            for v in np.linspace(surface.FirstVParameter(), surface.LastVParameter(), 2 * count)[
                1:-1
            ]:
                if inside.Perform(gp_Pnt2d(u, v)) == TopAbs_IN:
                    points.append(surface.Value(u, v).Coord())
    return np.array(points)


def tooth_points(solid, root, teeth, which=(0, -1), count=7):
    """Points of the faces of some teeth and their roots, on a solid whose root has this radius."""
    chosen = []
    for face in solid.Faces():
        x, y, _ = face.Vertices()[0].toTuple()
        tooth = round(math.atan2(y, x) * teeth / (2 * math.pi)) % teeth
        near = any(tooth == each % teeth for each in which)
        if near and math.hypot(x, y) > root - 1e-4 and face.geomType() != "PLANE":
            chosen.append(face)
    return trimmed_points(chosen, count)
