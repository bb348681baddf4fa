"""Gauges for a bevel gear: a rule on its blank's written section, and a probe on the crown's sweep.

A point of the axial section is z + i r, with the apex at 0. This shares no code with gearcad.
"""

import cmath
import math

import numpy as np
from scipy.optimize import brentq

from tests.support import readback
from tests.support.crown import CrownSweep


def sweep_of(design, index, thinned=True):
    """The crown's sweep, for a design that may also have an addendum and thickness deviations."""
    clearance = design.get("clearance", 0.25 if "spiral" in design else 0.2)
    changes = dict(clearance=clearance + design.get("addendum", 1) - 1)
    sweep = CrownSweep(design | changes | ({} if thinned else dict(backlash=0)), index)
    deviation = design.get("thickness_deviation", (0, 0))[index] * thinned
    sweep.half_tool -= deviation / math.cos(sweep.spiral_at(sweep.R_e)) / sweep.R_e / 2
    return sweep


def in_space(point, angle):
    """A point of the axial section, turned about the axis."""
    z, r, angle = np.broadcast_arrays(np.real(point), np.imag(point), angle)
    return np.stack([r * np.cos(angle), r * np.sin(angle), z], axis=-1)


def unit(vector):
    return vector / np.linalg.norm(vector)


def circle_through(a, b, c):
    """Its diameter."""
    sides = math.dist(a, b) * math.dist(b, c) * math.dist(c, a)
    return sides / np.linalg.norm(np.cross(b - a, c - a))


def _foot(a, b):
    """The point of the line through a and b that is nearest to the apex."""
    return a - (b - a) * (a / (b - a)).real


class Blank:
    """The half section for turning. The pitch cone is the line from the apex square to its ends."""

    def __init__(self, path):
        corners = self.corners = readback.dxf_vertices(path)[:, :2] @ [1, 1j]
        top = int(corners.imag.argmax())
        around = np.roll(corners, -top)
        if around[1].real < around[-1].real:
            around = np.roll(around[::-1], 1)
        self.back, self.crown, self.nose, self.front = around[[-1, 0, 1, 2]]
        self.outer, self.inner = _foot(self.back, self.crown), _foot(self.front, self.nose)
        self.middle = (self.outer + self.inner) / 2
        self.along = self.outer / abs(self.outer)
        self.up = -1j * self.along

    def addendum(self, point):
        """From a point of the pitch cone up to the tip cone."""
        rise = (self.crown - self.nose) / self.along
        start = (self.nose - point) / self.along
        return -(start.imag - start.real * rise.imag / rise.real)


def cone_angle(direction):
    """Of a line that runs away from the apex, in degrees."""
    return 180 - math.degrees(cmath.phase(direction))


class Tooth:
    """The tooth on +X, as the sweep leaves it. Its side 1 is toward +Y, and -1 the other."""

    def __init__(self, sweep, blank, teeth):
        self.sweep, self.blank, self.teeth = sweep, blank, teeth
        self.pitch, self._known = 2 * math.pi / teeth, {}

    def flank(self, points, side):
        """The angles about the axis at which these points' circles meet a flank."""
        points = np.atleast_1d(points)
        if (key := (side, *points)) not in self._known:
            self._known[key] = self._probe(points, side)
        return self._known[key]

    def _probe(self, points, side):
        # The tooth is followed out from the middle of the face, so as not to land on the next.
        lengths = np.linspace(abs(self.blank.middle), abs(points), 20)
        lead = np.trapezoid(np.tan(self.sweep.spiral_at(lengths)) / lengths, lengths, axis=0)
        angles = side * self.pitch / 4 - self.sweep.hand * lead / self.blank.along.imag
        for _ in range(20):
            both = in_space(points, np.array([angles, angles + 1e-6]))
            here, beyond = self.sweep.distance(both.reshape(-1, 3)).reshape(2, -1)
            angles = angles - here * 1e-6 / (beyond - here)
            if abs(here).max() < 1e-6:
                return angles
        raise AssertionError("the probe found no flank")

    def arc(self, point):
        """The thickness along a point's circle."""
        return point.imag * (self.flank(point, 1) - self.flank(point, -1))[0]

    def centre(self, points):
        """The angles of the tooth's middle line."""
        return (self.flank(points, 1) + self.flank(points, -1)) / 2

    def heading(self, point, way):
        """The direction of the tooth's middle line, on the cone that runs this `way`."""
        ends = point + way / abs(way) * np.array([-1e-2, 1e-2])
        start, end = in_space(ends, self.centre(ends))
        return unit(end - start)

    def slant(self, point, way):
        """The spiral angle on the cone that runs this `way`, in radians."""
        (angle,), (x, y, _) = self.centre(point), self.heading(point, way)
        return abs(math.asin(y * math.cos(angle) - x * math.sin(angle)))

    def normal(self, point):
        """The flank's, in the frame in which the point is on +X."""
        near = point + 1e-2 * np.array([0, 1, -1, 1j, -1j])
        angles = self.flank(near, 1)
        _, a, b, c, d = in_space(near, angles - angles[0])
        normal = unit(np.cross(a - b, c - d))
        return normal * np.sign(normal[1])

    def dedendum(self, point):
        """From a point of the pitch cone down to the bottom of the gap."""
        gap = self.centre(point) + self.pitch / 2

        def air(depth):
            return self.sweep.distance(in_space(point - depth * self.blank.up, gap))[0]

        return brentq(air, 0, 2 * self.sweep.m, xtol=1e-8)

    def _across(self, point):
        """The pitch cone in the plane normal to the tooth, by the offset from its middle."""
        (angle,) = self.centre(point)
        start, up = in_space(point, angle), in_space(self.blank.up, angle)
        side = np.cross(up, self.heading(point, self.blank.along))

        def place(offset):
            def height(drop):
                x, y, z = start + offset * side - drop * up
                return (complex(z, math.hypot(x, y)) / self.blank.up).real

            return start + offset * side - brentq(height, -1, 3, xtol=1e-14) * up

        return place

    def caliper(self, point):
        """A gear tooth caliper, square to the tooth, whose jaws touch on the pitch cone.

        Gives the chord, and the height from the chord to the tip.
        """
        place, reach = self._across(point), 0.4 * point.imag * self.pitch

        def air(offset):
            return self.sweep.distance(place(offset)[None])[0]

        jaws = [place(brentq(air, 0, side * reach, xtol=1e-7)) for side in (1, -1)]
        sag = (place(0) - sum(jaws) / 2) @ in_space(self.blank.up, self.centre(point)[0])
        return math.dist(*jaws), self.blank.addendum(point) + sag

    def equivalent_diameter(self, point):
        """Of the circle that fits the pitch cone in the plane normal to the tooth."""
        return circle_through(*map(self._across(point), (-0.02, 0, 0.02)))

    def developed(self, points):
        """The tooth's middle line, with the pitch cone rolled out flat."""
        flat = abs(points) * np.exp(1j * self.centre(points) * self.blank.along.imag)
        return np.stack([flat.real, flat.imag, 0 * flat.real], axis=-1)

    def contact(self, point):
        """In pitches, how far the gear turns between contact on the pitch cone and at this point.

        By the law of gearing, a point is in contact when its normal meets the cones' common line.
        """
        pitch_point = self.blank.along * abs(point)
        near = point * np.exp(1j * np.array([0, 1e-5, -1e-5]))
        angles = self.flank(near, 1)
        here, a, b = in_space(near, angles)
        start = self.flank(pitch_point, 1)[0]

        def off_the_normal(angle):
            return (in_space(pitch_point, angle) - here) @ (a - b)

        # The normal meets the pitch cone twice; contact is on the side that the flank faces.
        facing = cmath.phase(complex(*(b - a)[:2]) / cmath.rect(1, angles[0]))
        facing = angles[0] + (facing + math.pi / 2) % math.pi - math.pi / 2
        met = brentq(off_the_normal, facing, facing + math.pi / 2)
        return (start - met) / self.pitch

    def undercut_end(self, point):
        """The lowest point left of an undercut flank, on a pitch point's sphere: the widest."""
        low, high = 0, 0.9 * self.dedendum(point) / abs(point)
        for _ in range(5):
            drops = np.linspace(low, high, 13)
            # The first widest: the fillet flares out again below it.
            widest = int((np.diff(self.flank(point * np.exp(1j * drops), 1)) < 0).argmax())
            low, high = drops[widest - 1], drops[widest + 1]
        # Clear of the corner, for the normal's sake.
        return point * cmath.exp(1j * (low - 1e-5))
