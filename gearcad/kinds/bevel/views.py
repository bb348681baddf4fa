"""A bevel gear's drawing: its table, and its section with Z to the right from the back face."""

from collections.abc import Iterator

from gearcad.bodies.body import Body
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
from gearcad.bodies.shaft_view import dimension_seat, dimension_steps
from gearcad.bodies.sheet import body_notes
from gearcad.drawings.corners import dimension_angle
from gearcad.drawings.dimensioning import View, rows
from gearcad.drawings.marks import Surface
from gearcad.drawings.part_drawing import PartViews, Views
from gearcad.drawings.title_block import Lettering
from gearcad.kinds.bevel.cutting import BevelCut
from gearcad.messages import Message
from gearcad.sheets.accuracy import Finish
from gearcad.sheets.drawing_table import DrawingTable, thinning_note


def bevel_views(cut: BevelCut, finish: Finish) -> PartViews:
    """The views of a bevel gear, to be drawn at whatever scale fits."""
    body, back = cut.body, cut.blank.back

    def draw(views: Views) -> list[View]:
        marking = Marking(views, body, finish)
        _section(views.main, cut)
        _dimension(views, cut, marking)
        _mark(views.main, cut, marking)
        return with_second_view(views, marking)

    start, end = body.extent
    size = complex(max(-back, end) - start, 2 * cut.cones.tip(cut.cones.R_e).imag)
    return PartViews(size, draw, back)


def bevel_lettering(cut: BevelCut, table: DrawingTable) -> Lettering:
    """The table (GOST 2.405) and the notes on a bevel gear's drawing."""
    circular, deviation = bool(cut.cones.line), -cut.cones.chord_thinning
    outer_module = table.row("m", "m_e")
    form = table.worded("form", table.word("circular" if circular else "straight"))
    cutting = [*table.pitch(), table.row("m_n") if circular else outer_module, table.row("z"), form]
    cutting += [*table.helix(), *table.basic_rack(), *table.known("x", "x_t", "delta")]
    reference = table.known("shaft_angle")
    reference += [outer_module, table.row("cutter_diameter")] if circular else table.known("m_m")
    reference += table.known("R_e", "R_m", "d_m", "delta_f", "h_e", "b")
    notes = [*body_notes(cut.body), Message("drawing.note_cones"), *thinning_note(deviation)]
    inspection = table.inspection(as_cut=bool(deviation))
    return table.lettering("bevel", cutting, inspection, reference, notes)


def _corners(cut: BevelCut) -> tuple[list[complex], complex, complex]:
    """The blank's crest, and the tips at the large and the small end, from the back face."""
    cones, back = cut.cones, cut.blank.back
    crest = [point - back for point in cut.blank.crest]
    return crest, cones.tip(cones.R_e) - back, cones.tip(cones.R_i) - back


def _section(view: View, cut: BevelCut) -> None:
    cones, body, apex = cut.cones, cut.body, -cut.blank.back
    (crest, crown, nose), metal = _corners(cut), []
    for side in 1, -1:
        metal += draw_half(view, body, crest, side)
        view.draw("OUTLINE", *flipped([crest[1], crown, nose, crest[2]], side))
        view.centre_line(*flipped([cones.point(cones.R_e, 0) + apex, apex], side))
    # The far half's teeth stand in front of the dished face, and behind what stands out of it.
    drums = [*body.steps, *filter(None, [body.hub])]
    hidden = max((each.diameter for each in drums if each.start < nose.real < each.end), default=0)
    if hidden and nose.real > body.width:
        for side in 1, -1:
            view.draw("OUTLINE", *flipped([nose, complex(nose.real, hidden / 2)], side))
    else:
        view.draw("OUTLINE", nose, nose.conjugate())
    hatch(view, body, metal)
    view.centre_line(body.extent[0], max(apex, nose.real, body.extent[1]))
    beyond_the_plane(view, body)


def _dimension(views: Views, cut: BevelCut, marking: Marking) -> None:
    view, body, k, apex = views.main, cut.body, views.main.scale, -cut.blank.back
    ((back, heel, _, front), crown, nose), hub, holes = _corners(cut), body.hub, body.holes
    left, right = rows(k * body.extent[0], -1), rows(k * max(apex, nose.real, body.extent[1]), 1)
    widest = max([crown.imag, *(step.diameter / 2 for step in body.steps)])
    above, below = rows(k * widest - 2, 1), rows(-k * max(widest, heel.imag) - 2, -1)
    # Lengths are from the face that rests against a shoulder.
    base = back
    if hub:
        view.diameter(hub.start + body.chamfer, hub.diameter, next(left))
        base = complex(hub.start, hub.diameter / 2 - body.chamfer) if hub.start else back
    dimension_holes(view, body, left, right, views.holes(holes.number if holes else 0))
    dimension_web(view, body, left, above)
    dimension_steps(view, marking)
    view.diameter(crown.real, 2 * crown.imag, next(left), marking.finish.tip_fit)
    view.diameter(nose.real, 2 * nose.imag, next(right))
    if base != back:
        view.along(back, base, next(above))
    view.along(base, crown, next(above), fit=marking.finish.width_fit)
    view.along(base, nose, next(above))
    view.along(base.conjugate(), front.conjugate(), next(below))
    for point in _other_faces(body):
        view.along(base.conjugate(), point.conjugate(), next(below))
    view.along(base.conjugate(), apex, next(below))
    if body.seat:
        dimension_seat(view, body.seat, views.letter)


def _mark(view: View, cut: BevelCut, marking: Marking) -> None:
    """The angles of the tip cone and the back cone from the axis, the chamfers and the finish."""
    ((_, heel, _, _), crown, nose), cones = _corners(cut), cut.cones
    outward, up = ((crown - point) / abs(crown - point) for point in (nose, heel))
    for arm, axis, other in (outward, -1, nose), (up, 1, heel):
        if abs(arm.imag) > 1e-6:
            corners = [crown, arm, axis], [other, -arm, -axis]
            sides = (flipped(corner, side) for corner in corners for side in (-1, 1))
            dimension_angle(view, list(sides))
    pitch = (cones.point(length, 0) - cut.blank.back for length in (cones.R_i, cones.R_e))
    # Toward the apex the two cones run too close to be told apart.
    flanks = Surface(next(pitch), next(pitch), up, closed=True)
    marking.teeth(
        Surface(nose, crown, -1j * outward, closed=True).both_sides(), flanks.both_sides()
    )
    marking.seats_and_faces(ends=[0])
    dimension_chamfers(view, cut.body)


def _other_faces(body: Body) -> Iterator[complex]:
    """A corner of each shoulder of a shaft, and of a hub's end that is off the front face."""
    for step in sorted(body.steps, key=lambda step: abs(step.start + step.end)):
        z = step.start if step.start < 0 else step.end
        yield complex(z, step.diameter / 2 - (body.chamfer if z in body.ends else 0))
    if (hub := body.hub) and abs(hub.end - body.width) > 1e-9:
        yield complex(hub.end, hub.diameter / 2 - body.chamfer)
