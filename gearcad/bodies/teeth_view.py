"""Teeth on a cylinder, with their body, as a drawing shows and dimensions them."""

from collections.abc import Sequence
from typing import NamedTuple

from gearcad.bodies.body import Body
from gearcad.bodies.fillets import filleted
from gearcad.bodies.marking import Marking, dimension_chamfers
from gearcad.bodies.section_view import (
    dimension_holes,
    dimension_web,
    flipped,
)
from gearcad.bodies.shaft_view import (
    break_out_seat,
    dimension_seat,
    dimension_steps,
    notched,
)
from gearcad.drawings.corners import Bevelled, dimension_chamfer
from gearcad.drawings.dimensioning import Rows, View, rows
from gearcad.drawings.marks import Surface
from gearcad.drawings.part_drawing import Views


class DrawnTeeth(NamedTuple):
    """`d` is the diameter of their chain line, and `blocks` the heights between which they stand.

    `sense` is -1 in a ring. A `sector` has teeth on one side only.
    """

    body: Body
    d: float
    d_tip: float
    blocks: list[tuple[float, float]]
    chamfer: float = 0
    sense: int = 1
    sector: bool = False


def tip_lines(teeth: DrawnTeeth) -> list[list[complex]]:
    """The line over the tips of each ring of teeth, with the chamfers, from left to right."""
    c, tip = teeth.chamfer, 0.5j * teeth.d_tip
    lines = [[start + tip, end + tip] for start, end in teeth.blocks]
    if c:
        foot, b = tip - 1j * teeth.sense * c, teeth.body.width
        lines[0][:1], lines[-1][-1:] = [foot, c + tip], [b - c + tip, b + foot]
    return lines


def mark_teeth(
    view: View,
    teeth: DrawnTeeth,
    marking: Marking,
    tips: Sequence[Surface] = (),
    flanks: Sequence[Surface] = (),
) -> None:
    """The chamfers, the runout and the roughness, of the teeth and of the body.

    `tips` and `flanks` are above the axis, for teeth whose lines are not straight across.
    """
    lines, c = tip_lines(teeth), teeth.chamfer
    if c:
        ends = (Bevelled(a, b, teeth.sense) for a, b in (lines[-1][-2:], lines[0][:2]))
        dimension_chamfer(view, [place for end in ends for place in end.both_sides()], 2)

    def cylinder(diameter: float, spare: float) -> list[Surface]:
        blocks = ((max(a, spare), min(b, teeth.body.width - spare)) for a, b in teeth.blocks)
        level, outward = 0.5j * diameter, 1j * teeth.sense
        return [Surface(a + level, b + level, outward) for a, b in blocks]

    def around(upper: Sequence[Surface]) -> Sequence[Surface]:
        return upper if teeth.sector else [side for each in upper for side in each.both_sides()]

    marking.teeth(around(tips or cylinder(teeth.d_tip, c)), around(flanks or cylinder(teeth.d, 0)))
    marking.seats_and_faces()
    dimension_chamfers(view, teeth.body)


def dimension_section(views: Views, teeth: DrawnTeeth, marking: Marking) -> tuple[Rows, Rows]:
    """The sizes of a gear in section. Returns the rows that are still free, beside and above."""
    view = views.main
    body, k, b, tip = (
        teeth.body,
        view.scale,
        teeth.body.width,
        0.5j * (teeth.body.rim or teeth.d_tip),
    )
    hub, finish, c = body.hub, marking.finish, teeth.chamfer
    left, right = rows(k * body.extent[0], -1), rows(k * body.extent[1], 1)
    low = 0.5j * body.floor if teeth.sector else tip
    below, above = rows(-k * low.imag - 2, -1), rows(k * tip.imag - 2, 1)
    if body.rim:
        view.diameter(c, teeth.d_tip, next(left), finish.tip_fit)
    elif hub and hub.start < body.disc[0] - 1e-9:
        view.diameter(hub.start + body.chamfer, hub.diameter, next(left))
    elif hub:
        view.diameter(hub.end - body.chamfer, hub.diameter, next(right))
    dimension_holes(view, body, left, right, views.holes(body.holes.number if body.holes else 0))
    outermost = max(next(right), dimension_web(view, body, left, above))
    if body.rim:
        marking.name_axis(view, view.diameter(b, body.rim, outermost, finish.seat_fit))
    elif teeth.sector:
        view.across(body.extent[1], b + tip, outermost, "R", finish.tip_fit)
    else:
        view.diameter(b - c, teeth.d_tip, outermost, finish.tip_fit)
        tip = low = tip - 1j * c
    if teeth.blocks[1:]:
        (_, start), (end, _) = teeth.blocks
        view.along(start + 0.5j * teeth.d_tip, end + 0.5j * teeth.d_tip, next(above))
    view.along(-low, b - low, next(below), fit=finish.width_fit)
    if hub and (hub.start, hub.end) != (0, b):
        corner = 0.5j * hub.diameter - 1j * body.chamfer
        view.along(hub.start - corner, hub.end - corner, next(below))
        if hub.start:
            view.along(tip, hub.start + corner, next(above))
    return left, above


def draw_shaft(view: View, teeth: DrawnTeeth, letter: str) -> None:
    """A solid shaft is not sectioned: its keyway is shown broken out."""
    body = teeth.body
    profile = body.profile()
    middle = profile.index(0.5j * body.floor)
    first, *second = tip_lines(teeth)
    groove = [z + 0.5j * body.floor for z in (teeth.blocks[0][1], teeth.blocks[-1][0])]
    crest = [*first, *groove, *second[0]] if second else first
    outline = [*profile[1:middle], *crest, *profile[middle + 2 : -1]]
    view.outline(filleted(body, flipped(outline, -1)))
    view.outline(filleted(body, notched(outline, body.seat)))
    for z in {point.real for point in outline}:
        radius = max(point.imag for point in outline if point.real == z)
        view.draw("OUTLINE", complex(z, -radius), complex(z, radius))
    view.centre_line(*body.extent)
    for start, end in teeth.blocks:
        for side in 1, -1:
            view.centre_line(*(z + 0.5j * side * teeth.d for z in (start, end)))
    if body.seat:
        break_out_seat(view, body.seat)
        dimension_seat(view, body.seat, letter)


def dimension_shaft(view: View, teeth: DrawnTeeth, marking: Marking) -> tuple[Rows, Rows]:
    """The sizes of a gear that is one piece with its shaft. Returns rows as for a section."""
    body, k, b, tip = teeth.body, view.scale, teeth.body.width, 0.5j * teeth.d_tip
    edge, finish = teeth.chamfer, marking.finish
    steps, (start, end), c = body.steps, body.extent, body.chamfer
    widest = max(teeth.d_tip, *(step.diameter for step in steps)) / 2
    # Extension lines from the teeth keep away from the keyway's end.
    face, beside = b - edge, rows(k * end, 1)
    if body.seat and body.seat.step.start > 0:
        face, beside = edge, rows(k * start, -1)
    dimension_steps(view, marking)
    view.diameter(face, teeth.d_tip, next(beside), finish.tip_fit)
    above = rows(k * tip.imag - 2, 1)
    if teeth.blocks[1:]:
        (_, first), (second, _) = teeth.blocks
        view.along(first + tip, second + tip, next(above))
    view.along(tip - 1j * edge, b + tip - 1j * edge, next(above), fit=finish.width_fit)

    def corner(z: float) -> complex:
        """The lowest point of the outline at a shoulder or an end."""
        sizes = [step.diameter for step in steps if z in (step.start, step.end)]
        sizes += [teeth.d_tip - 2 * edge] if z in (0, b) else []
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
    return beside, above
