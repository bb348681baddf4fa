"""The steps and the keyway of a shaft that is one piece with its gear."""

import cmath
import math
from itertools import pairwise

import numpy as np

from gearcad.bodies.body import Seat
from gearcad.bodies.marking import Marking
from gearcad.curves.arcs import Arcs
from gearcad.drawings.dimensioning import View, rows
from gearcad.drawings.items import Arrowhead, Hatch, arrow
from gearcad.drawings.marks import Surface, mark_roughness
from gearcad.numerics import Points


def notched(outline: list[complex], seat: Seat | None) -> list[complex]:
    """An outline from left to right, with the keyway cut into it."""
    points = outline[:1]
    for start, end in pairwise(outline):
        if seat and start.real < seat.middle < end.real:
            left, right = seat.middle - seat.length / 2, seat.middle + seat.length / 2
            top, floor = 1j * start.imag, 1j * seat.floor
            points += [left + top, left + floor, right + floor, right + top]
        points.append(end)
    return points


def break_line(start: float, end: float, top: float, bottom: float) -> Points:
    """A freehand U from one point of an outline to another."""
    t = np.linspace(0, math.pi, 61)
    depth = np.abs(np.sin(t)) ** 0.3 * (1 + 0.04 * np.sin(7 * t))
    along = start + (end - start) * (1 - np.cos(t)) / 2
    return np.asarray(along + 1j * (top + (bottom - top) * depth), dtype=complex)


def dimension_steps(view: View, marking: Marking) -> None:
    """The diameter of each step, but for the one whose section is shown."""
    body = marking.body
    for step in body.steps:
        if not (body.seat and step == body.seat.step):
            # The figure stands to the left of its line.
            z = (step.start + step.end) / 2 + min(2.5 / view.scale, (step.end - step.start) / 4)
            fit = body.seats(marking.finish.seat_fit).get(step)
            diameter = view.diameter(z, step.diameter, view.scale * z, fit)
            if step in body.journals:
                marking.name_axis(view, diameter, body.journals.index(step))


def break_out_seat(view: View, seat: Seat) -> None:
    """Show the keyway of a shaft that is not sectioned."""
    radius, margin = seat.step.diameter / 2, 0.3 * seat.keyway.width
    left, right = seat.middle - seat.length / 2, seat.middle + seat.length / 2
    line = break_line(left - margin, right + margin, radius, seat.floor - 0.3 * radius)
    view.draw("THIN", *line)
    notch = [
        right + 1j * radius,
        right + 1j * seat.floor,
        left + 1j * seat.floor,
        left + 1j * radius,
    ]
    view.add("HATCH", Hatch([np.array([*line, *notch]) * view.scale], 2))


def dimension_seat(view: View, seat: Seat, letter: str) -> None:
    """The keyway's length and place, and the marks of the section through it."""
    k, step, radius = view.scale, seat.step, seat.step.diameter / 2
    left, right = seat.middle - seat.length / 2, seat.middle + seat.length / 2
    margin = 0.3 * seat.keyway.width
    near, far, end = (left, right, step.start) if step.start < 0 else (right, left, step.end)
    above = rows(k * radius + 9, 1)
    view.along(near + 1j * radius, far + 1j * radius, next(above))
    view.along(near + 1j * radius, end + 1j * (radius - margin), next(above))
    for side in 1, -1:
        foot = complex(k * seat.middle, side * (k * radius + 2))
        view.line("OUTLINE", foot, foot + 7j * side)
        shoulder = foot + 5j * side
        view.line("THIN", shoulder, shoulder - 7)
        view.add("THIN", Arrowhead(arrow(shoulder, 1)))
        view.text("TEXT", shoulder + 3.5, letter, 3.5, "middle")


def seat_section(view: View, seat: Seat, marking: Marking) -> None:
    """Draw the section across a shaft, through its keyway."""
    k, radius, half = view.scale, seat.step.diameter / 2, seat.keyway.width / 2
    lip, foot = complex(half, math.sqrt(radius**2 - half**2)), complex(half, seat.floor)
    points = np.array([lip, foot, -foot.conjugate(), -lip.conjugate(), -1j * radius])
    bulge = math.tan((cmath.phase(lip) + math.pi / 2) / 4)
    outline = Arcs(points * k, np.array([0, 0, 0, bulge, bulge]))
    view.add("OUTLINE", outline)
    view.add("HATCH", Hatch([outline.flattened(0.02)[:-1]], 2))
    view.centre_line(-radius, radius)
    view.centre_line(-1j * radius, 1j * radius)
    body, finish, below = marking.body, marking.finish, next(rows(-k * radius - 2, -1))
    diameter = view.along(-radius, radius, below, "Ø", body.seats(finish.seat_fit)[seat.step])
    if seat.step in body.journals:
        marking.name_axis(view, diameter, body.journals.index(seat.step))
    width = view.along(lip, -lip.conjugate(), next(rows(k * radius - 2, 1)), fit=finish.keyway_fit)
    deeper = finish.keyway_depth_tolerance
    limits = (0.0, -deeper) if deeper else None
    view.across(-1j * radius, foot, next(rows(k * radius + 2, 1)), limits=limits)
    marking.keyway(view, width, foot, lip)
    ways = (cmath.rect(1, math.radians(angle)) for angle in (150, 210, 30, -30))
    mark_roughness(view, finish.seat_roughness, [Surface(radius * u, radius * u, u) for u in ways])
