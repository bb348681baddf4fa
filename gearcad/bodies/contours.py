"""The outlines of a body's features, anticlockwise."""

import cmath
import math

import numpy as np

from gearcad.bodies.body import Body, Bore, Spokes
from gearcad.curves.arcs import Arcs
from gearcad.drawings.contours import Circle, Contour, closed_offset, round_holes
from gearcad.messages import Message


def broached(bore: Bore) -> Arcs:
    """A bore with its keyway or flat. The round is one arc, and comes last."""
    if bore.keyway:
        half = bore.keyway.width / 2
        edge = complex(math.sqrt(bore.radius**2 - half**2), half)
        corners = [edge.conjugate(), complex(bore.top, -half), complex(bore.top, half), edge]
    else:
        edge = complex(bore.top, math.sqrt(bore.radius**2 - bore.top**2))
        corners = [edge.conjugate(), edge]
    bulge = math.tan((math.pi - cmath.phase(edge)) / 2)
    return Arcs(np.array(corners), np.array([0.0] * (len(corners) - 1) + [bulge]))


def bore_contour(bore: Bore) -> Arcs:
    """The same from -X, with the round in two: controllers may trip on more than half a turn."""
    if bore.sides:
        turns = np.exp(1j * math.pi * (1 + (2 * np.arange(bore.sides) + 1) / bore.sides))
        return Arcs(np.array([-bore.radius, *bore.reach * turns]), np.zeros(bore.sides + 1))
    whole = broached(bore)
    half = math.tan(math.atan(whole.bulges[-1]) / 2)
    return Arcs(np.array([-bore.radius, *whole.points]), np.array([half, *whole.bulges[:-1], half]))


def slot(length: float, width: float) -> Arcs:
    """A slot with round ends, along the real axis."""
    corner = complex(length - width, width) / 2
    corners = [-corner, corner.conjugate(), corner, -corner.conjugate()]
    return Arcs(np.array(corners), np.array([0.0, 1.0, 0.0, 1.0]))


def windows(spokes: Spokes, inset: float = 0) -> list[Arcs]:
    """The openings between the spokes, moved inward by `inset`."""
    pitch, side = 2 * math.pi / spokes.number, spokes.width / 2 + spokes.radius
    reaches = spokes.inner / 2 + spokes.radius, spokes.outer / 2 - spokes.radius
    # The centres of the two corners beside the spoke on +X, and their angles.
    near, far = (complex(math.sqrt(reach**2 - side**2), side) for reach in reaches)
    radius, low, high = spokes.radius - inset, cmath.phase(near), cmath.phase(far)
    half = np.array([near, near, far, far]) + radius * np.array(
        [-near / abs(near), -1j, -1j, far / abs(far)]
    )
    points = np.concatenate([half, half[::-1].conjugate() * cmath.rect(1, pitch)])
    turns = [math.pi / 2 - low, 0, math.pi / 2 + high]
    bulges = np.tan(np.array([*turns, pitch - 2 * high, *turns[::-1], 2 * low - pitch]) / 4)
    return [Arcs(points * cmath.rect(1, n * pitch), bulges) for n in range(spokes.number)]


def inner_contours(body: Body, half_kerf: float) -> list[Contour]:
    """The beam's paths in the bore, the holes and the windows."""
    bore, holes = body.bore, body.holes
    contours: list[Contour] = []
    if bore and bore.shaped:
        contours.append(closed_offset(bore_contour(bore), -half_kerf))
    elif bore:
        contours.append(Circle(0j, bore.radius - half_kerf))
    contours += windows(body.spokes, half_kerf) if body.spokes else []
    return contours + (round_holes(holes.centres, holes.diameter, half_kerf) if holes else [])


def openings(body: Body) -> dict[Message, float]:
    """The width of each opening that a beam must fit."""
    widths = {}
    if bore := body.bore:
        widths[Message("body.the_bore")] = bore.flat or bore.diameter
    if bore and bore.keyway:
        widths[Message("body.the_keyway")] = bore.keyway.width
    if body.holes:
        widths[Message("body.the_holes")] = body.holes.diameter
    if body.spokes:
        widths[Message("body.the_windows")] = 2 * body.spokes.radius
    return widths
