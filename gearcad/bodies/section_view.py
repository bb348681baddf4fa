"""A body in an axial section, and the view of its bore. Z runs to the right, and +X is up."""

import math
from dataclasses import replace
from functools import partial

import numpy as np
from ezdxf.math import Vec2
from ezdxf.math.clipping import ClippingRect2d

from gearcad.bodies.body import Body, Bore
from gearcad.bodies.contours import bore_contour
from gearcad.bodies.fillets import filleted
from gearcad.bodies.marking import Marking
from gearcad.bodies.shaft_view import notched, seat_section
from gearcad.drawings.contours import Circle
from gearcad.drawings.dimensioning import PAST, Rows, View, rows
from gearcad.drawings.items import DIGITS, Hatch
from gearcad.drawings.lettering import width_of
from gearcad.drawings.part_drawing import Views


def draw_half(view: View, body: Body, crest: list[complex], side: int) -> list[list[complex]]:
    """Draw the section above (side 1) or below (-1) the axis. Returns the metal to be hatched.

    `crest` runs under the teeth, from left to right.
    """
    outline, holes = half_section(body, crest, side), body.holes
    if side == 1 and body.seat:
        outline = notched(outline, body.seat)
    pieces = [outline]
    top, (start, end) = 2 * max(point.imag for point in outline), body.extent
    if opening := _opening(body, side):
        pieces = [*_band(outline, 0, opening[0]), *_band(outline, opening[1], top)]
        for radius in opening:
            view.draw("OUTLINE", *(complex(z, side * radius) for z in body.disc))
    if (screw := body.set_screw) and screw.side == side and body.hub and body.bore:
        near, far = (screw.z + way * screw.diameter / 2 for way in (-1, 1))
        windows = (
            (complex(start - 1, -1), complex(near, top)),
            (complex(far, -1), end + 1 + 1j * top),
        )
        pieces = [part for piece in pieces for each in windows for part in _clipped(piece, *each)]
        radii = body.bore.top if side == 1 else body.bore.radius, body.hub.diameter / 2
        for z in near, far:
            view.draw("OUTLINE", *(complex(z, side * radius) for radius in radii))
        view.centre_line(*(complex(screw.z, side * radius) for radius in radii))
    if holes:
        view.centre_line(*(complex(z, side * holes.circle / 2) for z in body.disc))
    # Where a solid part is cut on its axis there is no edge.
    edges = filleted(body, flipped(outline, side), closed=bool(body.bore or body.rim))
    points = np.resize(edges.points, len(edges.bulges) + 1)
    view.outline(replace(edges, points=points))
    rounded = (filleted(body, flipped(piece, side), closed=True) for piece in pieces)
    return [each.flattened(0.01 / view.scale)[:-1].tolist() for each in rounded]


def _opening(body: Body, side: int) -> tuple[float, float] | None:
    """The radii between which a half has nothing to hatch. Spokes are never hatched."""
    if body.spokes:
        return body.spokes.inner / 2, body.spokes.outer / 2
    if (holes := body.holes) and (side == 1 or holes.number % 2 == 0):
        return (holes.circle - holes.diameter) / 2, (holes.circle + holes.diameter) / 2
    return None


def hatch(view: View, body: Body, metal: list[list[complex]]) -> None:
    """Hatch the cut metal, more finely in a thin body."""
    spacing = 2.5 if body.width * view.scale > 12 else 1.5
    view.add("HATCH", Hatch([np.array(piece) * view.scale for piece in metal], spacing))


def flipped(points: list[complex], side: int) -> list[complex]:
    """Points of the upper half as they lie on side 1 or -1 of the axis."""
    return [complex(point.real, side * point.imag) for point in points]


def half_section(body: Body, crest: list[complex], side: int) -> list[complex]:
    """The outline of the metal on one side of the axis. Side 1 has the keyway or the flat."""
    if side == 1 and body.bore and body.bore.flat:
        body = replace(body, bore=Bore(2 * body.bore.top))
    outline = body.around(crest)
    if side == -1 or not (body.bore and body.bore.keyway):
        return outline
    (piece,) = _band(outline, body.bore.top, 2 * max(point.imag for point in crest))
    return piece


def _band(outline: list[complex], low: float, high: float) -> list[list[complex]]:
    """The part of a half section between two radii."""
    left, right = (pick(point.real for point in outline) for pick in (min, max))
    return _clipped(outline, complex(left - 1, low), complex(right + 1, high))


def _clipped(outline: list[complex], low: complex, high: complex) -> list[list[complex]]:
    window = ClippingRect2d(Vec2(low.real, low.imag), Vec2(high.real, high.imag))
    pieces = window.clip_polygon([Vec2(point.real, point.imag) for point in outline])
    return [[complex(point.x, point.y) for point in piece] for piece in pieces if len(piece) > 2]


def beyond_the_plane(view: View, body: Body) -> None:
    """Draw the circles of the far half, which are seen edge on."""
    if body.web and body.hub:
        rim = 0.5j * body.web.diameter
        for z, hub_hides in (0, body.hub.start <= 0), (body.width, body.hub.end >= body.width):
            hub = 0.5j * body.hub.diameter if hub_hides else 0
            view.draw("OUTLINE", z + rim, z + hub)
            view.draw("OUTLINE", z - rim, z - hub)
    if not (bore := body.bore):
        return
    c, radius = body.chamfer, bore.radius
    half = bore.keyway.width / 2 if bore.keyway else 0
    # Where the round meets the side of the keyway, or the flat.
    edge = min(math.sqrt(radius**2 - half**2), bore.top)
    for z, inward in zip(body.ends, (1, -1), strict=True):
        view.draw(
            "OUTLINE", z - 1j * (radius + c), z + 1j * max(min(radius, bore.top) + c, bore.top)
        )
        if c:
            view.draw("OUTLINE", z + inward * c - 1j * radius, z + inward * c + 1j * edge)
        if c and half:
            depths = np.linspace(0, c, 6)
            heights = np.minimum(np.sqrt((radius + c - depths) ** 2 - half**2), bore.top)
            view.draw("OUTLINE", *(z + inward * depths + 1j * heights))
    if bore.sides == 6:
        view.draw("OUTLINE", *body.ends)
    if half:
        view.draw("OUTLINE", body.ends[0] + c + 1j * edge, body.ends[1] - c + 1j * edge)


def dimension_holes(view: View, body: Body, left: Rows, right: Rows, prefix: str) -> None:
    """The circle of the holes on the left, and their diameter on the right after `prefix`."""
    if holes := body.holes:
        low, high = body.disc
        view.diameter(low - PAST / view.scale, holes.circle, next(left))
        edges = (complex(high, (holes.circle + way * holes.diameter) / 2) for way in (-1, 1))
        view.across(next(edges), next(edges), next(right), f"{prefix} Ø")


def dimension_web(view: View, body: Body, left: Rows, above: Rows) -> float:
    """The web's diameter, thickness and recess. Returns how far right its figure may reach."""
    web, hub, holes, (low, high) = body.web, body.hub, body.holes, body.disc
    if not (web and hub):
        return -math.inf
    view.diameter(0, web.diameter, next(left))
    if holes and holes.number % 2 == 0:
        y = -(holes.circle + holes.diameter + web.diameter - 2 * body.fillet) / 4
    else:
        y = -(hub.diameter + 3 * web.diameter - 4 * body.fillet) / 8
    view.along(complex(low, y), complex(high, y), view.scale * y)
    view.along(1j * web.diameter / 2, low + 1j * web.diameter / 2, next(above))
    return view.scale * body.width + width_of(view.words.length(web.thickness), DIGITS) + 15


def with_second_view(views: Views, marking: Marking) -> list[View]:
    """The main view, with the section through a shaft's keyway or the view of the bore."""
    if seat := marking.body.seat:
        draw = partial(seat_section, seat=seat, marking=marking)
        return views.with_section(seat.step.diameter, seat.middle, draw)
    if bore := marking.body.bore:
        return views.with_end_view(bore.diameter, partial(bore_view, bore=bore, marking=marking))
    return views.alone()


def bore_view(view: View, bore: Bore, marking: Marking) -> None:
    """The outline of the hole alone, seen along the axis."""
    k, radius, top, finish = view.scale, bore.radius, 1j * bore.top, marking.finish
    shaped = bore.shaped
    view.add("OUTLINE", bore_contour(bore).mapped(1j * k, 0) if shaped else Circle(0j, radius * k))
    half = bore.reach if bore.sides == 6 else radius
    view.centre_line(-half, half)
    view.centre_line(-1j * radius, 1j * (bore.top if bore.flat else max(bore.top, radius)))
    below = next(rows(-k * radius - 2, -1))
    if bore.sides:
        corner, beside = top + radius * math.tan(math.pi / bore.sides), next(rows(k * half + 2, 1))
        marking.name_axis(
            view, view.across(corner.conjugate(), corner, beside, fit=finish.bore_fit)
        )
        if bore.sides == 4:
            view.along(-corner, corner.conjugate(), below, fit=finish.bore_fit)
        return
    marking.name_axis(view, view.along(-radius, radius, below, "Ø", finish.bore_fit))
    corner, deeper = top, finish.keyway_depth_tolerance
    if bore.keyway:
        half, above = bore.keyway.width / 2, next(rows(k * bore.top - 2, 1))
        corner = top + half
        width = view.along(corner, -corner.conjugate(), above, fit=finish.keyway_fit)
        marking.keyway(view, width, complex(half, math.sqrt(radius**2 - half**2)), corner)
    if shaped:
        limits = (deeper, 0.0) if deeper else None
        view.across(-1j * radius, corner, next(rows(k * radius + 2, 1)), limits=limits)
