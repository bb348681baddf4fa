"""The views on a cylindrical gear's drawing: a wheel or a ring in section, or a pinion shaft."""

import math

import numpy as np

from gearcad.bodies.fillets import filleted
from gearcad.bodies.marking import Marking, dimension_chamfers
from gearcad.bodies.section_view import (
    beyond_the_plane,
    dimension_holes,
    dimension_web,
    draw_half,
    flipped,
    hatch,
    with_second_view,
)
from gearcad.bodies.shaft_view import (
    break_line,
    break_out_seat,
    dimension_seat,
    dimension_steps,
    notched,
)
from gearcad.drawings.corners import Bevelled, dimension_chamfer
from gearcad.drawings.dimensioning import View, rows
from gearcad.drawings.items import Hatch
from gearcad.drawings.marks import Surface
from gearcad.drawings.part_drawing import PartViews, Views
from gearcad.kinds.cylindrical.cutting import Cut
from gearcad.sheets.accuracy import Finish


def gear_views(cut: Cut, finish: Finish) -> PartViews:
    """The views of a gear, to be drawn at whatever scale fits."""
    body = cut.body

    def draw(views: Views) -> list[View]:
        marking = Marking(views, body, finish)
        if body.steps:
            _shaft_view(views.main, cut, views.letter)
            _dimension_shaft(views.main, cut, marking)
        else:
            _axial_section(views.main, cut)
            holes = views.holes(body.holes.number if body.holes else 0)
            _dimension_section(views.main, cut, marking, holes)
        _mark(views.main, cut, marking)
        return with_second_view(views, marking)

    start, end = body.extent
    return PartViews(complex(end - start, body.rim or cut.d_tip), draw)


def tooth_blocks(cut: Cut) -> list[tuple[float, float]]:
    """The heights between which there are teeth."""
    sizes = cut.sizes
    if sizes.gear.gap:
        return [(0, sizes.helix_width), (sizes.b - sizes.helix_width, sizes.b)]
    return [(0, sizes.b)]


def _tip_lines(cut: Cut) -> list[list[complex]]:
    """The line over the tips of each ring of teeth, with the chamfers, from left to right."""
    c, tip = cut.sizes.tooth_chamfer, 0.5j * cut.d_tip
    lines = [[start + tip, end + tip] for start, end in tooth_blocks(cut)]
    if c:
        foot, b = tip - 1j * cut.sizes.sense * c, cut.sizes.b
        lines[0][:1], lines[-1][-1:] = [foot, c + tip], [b - c + tip, b + foot]
    return lines


def _mark(view: View, cut: Cut, marking: Marking) -> None:
    sizes, lines, c = cut.sizes, _tip_lines(cut), cut.sizes.tooth_chamfer
    if c:
        ends = (Bevelled(a, b, sizes.sense) for a, b in (lines[-1][-2:], lines[0][:2]))
        dimension_chamfer(view, [place for end in ends for place in end.both_sides()], 2)

    def cylinder(diameter: float, spare: float) -> list[Surface]:
        blocks = ((max(low, spare), min(high, sizes.b - spare)) for low, high in tooth_blocks(cut))
        level, outward = 0.5j * diameter, 1j * sizes.sense
        upper = [Surface(a + level, b + level, outward) for a, b in blocks]
        return upper if cut.sector else [side for each in upper for side in each.both_sides()]

    marking.teeth(cylinder(cut.d_tip, c), cylinder(sizes.d, 0))
    marking.seats_and_faces()
    dimension_chamfers(view, cut.body)


def _crest(cut: Cut) -> list[complex]:
    """The root, and the groove."""
    crest = [z + 0.5j * cut.sizes.d_f for block in tooth_blocks(cut) for z in block]
    if cut.sizes.gear.gap:
        crest[2:2] = [point.real + 0.5j * cut.body.floor for point in crest[1:3]]
    return crest


def _axial_section(view: View, cut: Cut) -> None:
    """Draw the section along the axis.

    As is usual for gears, the plane goes through a gap on both sides, and teeth are not hatched.
    """
    body, metal = cut.body, []
    if cut.sector:
        metal += draw_half(view, body, [z + 0.5j * body.floor for z in (0, body.width)], -1)
    for side in (1,) if cut.sector else (1, -1):
        metal += draw_half(view, body, _crest(cut), side)
        for line in _tip_lines(cut):
            (start, end), root = (line[0].real, line[-1].real), 0.5j * cut.sizes.d_f
            view.draw("OUTLINE", *flipped([start + root, *line, end + root], side))
            view.centre_line(*(z + 0.5j * side * cut.sizes.d for z in (start, end)))
    hatch(view, body, metal)
    view.centre_line(*body.extent)
    if body.rim:
        for corner in (corner for line in _tip_lines(cut) for corner in line):
            view.draw("OUTLINE", corner.conjugate(), corner)
    beyond_the_plane(view, body)


def _dimension_section(view: View, cut: Cut, marking: Marking, holes_prefix: str) -> None:
    body, k, b, tip = cut.body, view.scale, cut.sizes.b, 0.5j * (cut.body.rim or cut.d_tip)
    hub, finish, c = body.hub, marking.finish, cut.sizes.tooth_chamfer
    left, right = rows(k * body.extent[0], -1), rows(k * body.extent[1], 1)
    low = 0.5j * body.floor if cut.sector else tip
    below, above = rows(-k * low.imag - 2, -1), rows(k * tip.imag - 2, 1)
    if body.rim:
        view.diameter(c, cut.d_tip, next(left), finish.tip_fit)
    elif hub and hub.start < body.disc[0] - 1e-9:
        view.diameter(hub.start + body.chamfer, hub.diameter, next(left))
    elif hub:
        view.diameter(hub.end - body.chamfer, hub.diameter, next(right))
    dimension_holes(view, body, left, right, holes_prefix)
    outermost = max(next(right), dimension_web(view, body, left, above))
    if body.rim:
        marking.name_axis(view, view.diameter(b, body.rim, outermost, finish.seat_fit))
    elif cut.sector:
        view.across(body.extent[1], b + tip, outermost, "R", finish.tip_fit)
    else:
        view.diameter(b - c, cut.d_tip, outermost, finish.tip_fit)
        tip = low = tip - 1j * c
    if cut.sizes.gear.gap:
        (_, start), (end, _) = tooth_blocks(cut)
        view.along(start + 0.5j * cut.d_tip, end + 0.5j * cut.d_tip, next(above))
    view.along(-low, b - low, next(below), fit=finish.width_fit)
    if hub and (hub.start, hub.end) != (0, b):
        corner = 0.5j * hub.diameter - 1j * body.chamfer
        view.along(hub.start - corner, hub.end - corner, next(below))
        if hub.start:
            view.along(tip, hub.start + corner, next(above))


def _shaft_view(view: View, cut: Cut, letter: str) -> None:
    """A solid shaft is not sectioned: its teeth and keyway are shown broken out."""
    body, sizes = cut.body, cut.sizes
    profile = body.profile()
    middle = profile.index(0.5j * body.floor)
    first, *second = _tip_lines(cut)
    groove = [z + 0.5j * body.floor for z in (sizes.helix_width, sizes.b - sizes.helix_width)]
    crest = [*first, *groove, *second[0]] if second else first
    outline = [*profile[1:middle], *crest, *profile[middle + 2 : -1]]
    view.outline(filleted(body, flipped(outline, -1)))
    view.outline(filleted(body, notched(outline, body.seat)))
    for z in {point.real for point in outline}:
        radius = max(point.imag for point in outline if point.real == z)
        view.draw("OUTLINE", complex(z, -radius), complex(z, radius))
    view.centre_line(*body.extent)
    for start, end in tooth_blocks(cut):
        for side in 1, -1:
            view.centre_line(*(z + 0.5j * side * sizes.d for z in (start, end)))
    _teeth_broken_out(view, cut)
    _tooth_lines(view, cut)
    if body.seat:
        break_out_seat(view, body.seat)
        dimension_seat(view, body.seat, letter)


def _teeth_broken_out(view: View, cut: Cut) -> None:
    width, root, tip = tooth_blocks(cut)[0][1], cut.sizes.d_f / 2, cut.d_tip / 2
    c = cut.sizes.tooth_chamfer
    start, end = c, width if cut.sizes.gear.gap else width - c
    spare = 0.08 * (end - start)
    line = break_line(start + spare, end - spare, tip, max(root - 2 * (tip - root), 0.4 * root))
    view.draw("THIN", *line)
    first, *_, last = np.flatnonzero(line.imag < root)
    ends = [
        complex(np.interp(root, line[[inside, outside]].imag, line[[inside, outside]].real), root)
        for inside, outside in ((first, first - 1), (last, last + 1))
    ]
    view.draw("OUTLINE", *ends)
    metal = np.array([ends[0], *line[first : last + 1], ends[1]])
    view.add("HATCH", Hatch([metal * view.scale], 2))


def _tooth_lines(view: View, cut: Cut) -> None:
    """Three thin lines show the hand of a helix."""
    sizes = cut.sizes
    if not sizes.beta:
        return
    # Toward the viewer is +Y, so a right-hand tooth, turning from +X to +Y, falls to the right.
    slope = -math.copysign(math.tan(sizes.beta), sizes.twist)
    half, room = sizes.helix_width / 2, sizes.d_f / 2
    reach, gap = min(half, 0.3 * room / abs(slope)), min(2 / view.scale, room / 8)
    halves = [(half, slope), (sizes.b - half, -slope)][: 1 + sizes.gear.herringbone]
    for z, rise in halves:
        for offset in -gap, 0, gap:
            centre = complex(z, offset - 0.5 * room)
            view.draw("THIN", centre - reach * complex(1, rise), centre + reach * complex(1, rise))


def _dimension_shaft(view: View, cut: Cut, marking: Marking) -> None:
    body, k, b, tip = cut.body, view.scale, cut.sizes.b, 0.5j * cut.d_tip
    edge, finish = cut.sizes.tooth_chamfer, marking.finish
    steps, (start, end), c = body.steps, body.extent, body.chamfer
    widest = max(cut.d_tip, *(step.diameter for step in steps)) / 2
    # Extension lines from the teeth keep away from the keyway's end.
    face, beside = b - edge, rows(k * end, 1)
    if body.seat and body.seat.step.start > 0:
        face, beside = edge, rows(k * start, -1)
    dimension_steps(view, marking)
    view.diameter(face, cut.d_tip, next(beside), finish.tip_fit)
    above = rows(k * tip.imag - 2, 1)
    if cut.sizes.gear.gap:
        (_, first), (second, _) = tooth_blocks(cut)
        view.along(first + tip, second + tip, next(above))
    view.along(tip - 1j * edge, b + tip - 1j * edge, next(above), fit=finish.width_fit)

    def corner(z: float) -> complex:
        """The lowest point of the outline at a shoulder or an end."""
        sizes = [step.diameter for step in steps if z in (step.start, step.end)]
        sizes += [cut.d_tip - 2 * edge] if z in (0, b) else []
        return complex(z, -max(sizes) / 2 + (c if z in (start, end) and z not in (0, b) else 0))

    # Each shoulder is measured from its end of the shaft, but for one that closes the chain.
    shoulders = [step.end for step in steps if step.end <= 0]
    from_right = [step.start for step in reversed(steps) if step.start >= b]
    (from_right or shoulders).pop()
    lowest = -k * widest - 2
    for origin, points in (start, shoulders), (end, from_right):
        for z, y in zip(points, rows(-k * widest - 2, -1), strict=False):
            view.along(corner(z), corner(origin), y)
            lowest = min(lowest, y + 2)
    view.along(corner(start), corner(end), next(rows(lowest, -1)))
