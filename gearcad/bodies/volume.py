"""The volume of a body, without the CAD kernel: for the mass, and to check the solid."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from gearcad.bodies.body import Body, Bore, Seat, SetScrew
from gearcad.bodies.contours import windows
from gearcad.bodies.fillets import fillet_volume
from gearcad.curves.arcs import Arcs
from gearcad.numerics import Reals

# The midpoint rule from 0 to 1; what it integrates here has kinks.
_NODES = (np.arange(2000) + 0.5) / 2000
_WEIGHTS = np.full(2000, 1 / 2000)


def body_volume(body: Body) -> float:
    """The volume of all but the teeth, which start at the floor."""
    volume = turned_volume(body.profile()) + fillet_volume(body)
    if body.holes:
        low, high = body.disc
        volume -= body.holes.number * math.pi / 4 * body.holes.diameter**2 * (high - low)
    if body.spokes:
        volume -= sum(map(_area, windows(body.spokes))) * (body.disc[1] - body.disc[0])
    if body.set_screw and body.bore and body.hub:
        volume -= _screw_volume(body.set_screw, body.bore, body.hub.diameter / 2)
    if body.bore and body.bore.shaped:
        bore, c = body.bore, body.chamfer
        chamfered = c * float(_WEIGHTS @ _broached(bore, bore.radius + c * _NODES))
        plain = body.ends[1] - body.ends[0] - 2 * c
        volume -= 2 * chamfered + plain * float(_broached(bore, np.array(bore.radius)))
    return volume - (_seat_volume(body.seat) if body.seat else 0)


def turned_volume(profile: Sequence[complex]) -> float:
    """The volume of a clockwise polygon of z + i r, turned about the axis."""
    return sum(_frustum(a, b) for a, b in pairwise([*profile, profile[0]]))


def _frustum(a: complex, b: complex) -> float:
    return math.pi / 3 * (b.real - a.real) * (a.imag**2 + a.imag * b.imag + b.imag**2)


def _beyond(radii: Reals, x: float | Reals, half_width: float = math.inf) -> Reals:
    """The area of a disc that lies past `x`, and within `half_width` of the X axis."""
    y = np.minimum(np.sqrt(np.maximum(radii**2 - x**2, 0)), half_width)
    area: Reals = y * np.sqrt(radii**2 - y**2) + radii**2 * np.arcsin(y / radii) - 2 * x * y
    return area


def _broached(bore: Bore, radii: Reals) -> Reals:
    """The area that a keyway or corners add to turned holes of these radii. A flat takes some."""
    if bore.sides:
        return (bore.sides * math.tan(math.pi / bore.sides) - math.pi) * radii**2
    if bore.keyway:
        half = bore.keyway.width / 2
        return 2 * half * bore.top - _beyond(radii, 0, half) + _beyond(radii, bore.top, half)
    return -_beyond(radii, bore.top + radii - bore.radius)


def _seat_volume(seat: Seat) -> float:
    half, radius = seat.keyway.width / 2, seat.step.diameter / 2
    # With y = half * sin(angle), the round ends are smooth.
    angles = math.pi * (_NODES - 0.5)
    y, ends = half * np.sin(angles), half * np.cos(angles)
    slices = (np.sqrt(radius**2 - y**2) - seat.floor) * (seat.length - 2 * half + 2 * ends)
    return math.pi * float(_WEIGHTS @ (slices * ends))


def _screw_volume(screw: SetScrew, bore: Bore, hub_radius: float) -> float:
    angles = math.pi * (_NODES - 0.5)
    y, across = screw.diameter / 2 * np.sin(angles), screw.diameter * np.cos(angles)
    wall = np.sqrt(bore.radius**2 - y**2)
    if bore.sides:
        turn = 2 * math.pi / bore.sides
        wall = np.minimum(bore.radius, (bore.radius - abs(y) * math.sin(turn)) / math.cos(turn))
    elif screw.side > 0:
        wall = np.full_like(y, bore.top) if bore.keyway else np.minimum(wall, bore.top)
    return math.pi / 2 * float(_WEIGHTS @ ((np.sqrt(hub_radius**2 - y**2) - wall) * across**2))


def _area(outline: Arcs) -> float:
    area = 0.0
    for start, end, bulge in outline.each():
        area += (start.conjugate() * end).imag / 2
        if turn := 4 * math.atan(bulge):
            area += (abs(end - start) / math.sin(turn / 2)) ** 2 * (turn - math.sin(turn)) / 8
    return area
