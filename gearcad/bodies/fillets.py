"""The fillets in the inner corners of a body's profile."""

import math
from itertools import pairwise

import numpy as np

from gearcad.bodies.body import Body
from gearcad.curves.arcs import Arcs

_QUARTER = math.tan(math.pi / 8)
# Of what a fillet of radius 1 adds to a square corner: its area, and how far its centroid is in.
_AREA, _CENTROID = 1 - math.pi / 4, (10 - 3 * math.pi) / (12 - 3 * math.pi)


def filleted(body: Body, line: list[complex], *, closed: bool = False) -> Arcs:
    """A line through corners of the profile, on either side of the axis, with its fillets."""
    corners = body.inner_corners() if body.fillet else []
    points, bulges = list[complex](), list[float]()
    for index, point in enumerate(line):
        upper = complex(point.real, abs(point.imag))
        at_an_end = not closed and index in (0, len(line) - 1)
        if at_an_end or all(abs(upper - corner) > 1e-9 for corner in corners):
            points.append(point)
            bulges.append(0.0)
            continue
        back, on = (_toward(point, line[(index + step) % len(line)]) for step in (-1, 1))
        points += [point + body.fillet * back, point + body.fillet * on]
        bulges += [math.copysign(_QUARTER, (back / on).imag), 0.0]
    return Arcs(np.array(points, dtype=complex), np.array(bulges if closed else bulges[:-1]))


def fillet_volume(body: Body) -> float:
    """What the fillets add to the body."""
    profile, r, volume = body.profile(), body.fillet, 0.0
    for corner in body.inner_corners():
        index = profile.index(corner)
        inward = sum(_toward(corner, profile[index + step]) for step in (-1, 1))
        volume += 2 * math.pi * (corner.imag + _CENTROID * r * inward.imag) * _AREA * r**2
    return volume


def largest_fillet(body: Body) -> float:
    """The radius that uses up the shortest face beside a corner."""
    corners, profile = body.inner_corners(), body.profile()
    # A bevel gear's front face ends before the floor does.
    front = complex(body.width, body.floor / 2)
    profile = [complex(body.width, body.clear / 2) if p == front else p for p in profile]
    edges = (edge for edge in pairwise(profile) if {*edge} & {*corners})
    return min(abs(b - a) / ((a in corners) + (b in corners)) for a, b in edges)


def _toward(start: complex, end: complex) -> complex:
    return (end - start) / abs(end - start)
