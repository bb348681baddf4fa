"""The drawings of a worm and its wheel: their tables, and their views with Z to the right."""

import math

import numpy as np

from gearcad.bodies.marking import Marking
from gearcad.bodies.section_view import (
    beyond_the_plane,
    draw_half,
    flipped,
    hatch,
    with_second_view,
)
from gearcad.bodies.shaft_view import break_line, dimension_seat
from gearcad.bodies.sheet import body_notes
from gearcad.bodies.teeth_view import (
    DrawnTeeth,
    dimension_section,
    dimension_shaft,
    draw_shaft,
    mark_teeth,
)
from gearcad.curves.arcs import Arcs
from gearcad.drawings.corners import dimension_radius
from gearcad.drawings.dimensioning import View
from gearcad.drawings.items import Hatch
from gearcad.drawings.marks import Surface
from gearcad.drawings.part_drawing import PartViews, Views
from gearcad.drawings.title_block import Lettering, TableRow
from gearcad.kinds.worm.cutting import WheelCut, WormCut
from gearcad.kinds.worm.outlines import hollow_line, root_line, thread_line, wheel_crest, worm_crest
from gearcad.kinds.worm.rim import Hollow
from gearcad.messages import Message
from gearcad.sheets.accuracy import Finish
from gearcad.sheets.drawing_table import DrawingTable, thinning_note


def worm_lettering(cut: WormCut, table: DrawingTable) -> Lettering:
    """The table and the notes on a worm's drawing."""
    deviation = round(cut.sizes.deviation(0), 9)
    cutting = [*table.tooth_size(), table.row("z", "z_1"), _form(cut, table, "worm_form")]
    cutting += [*table.known("gamma", "gamma_b", "hand"), *table.basic_rack()]
    reference = [table.row("d", "d_1"), *table.known("lead", "q", "h")]
    notes = [
        Message("drawing.note_thread_root", radius=cut.fillet),
        Message("drawing.note_thread_ends"),
    ]
    notes += [*body_notes(cut.body), *thinning_note(deviation)]
    if table.part.grade and not deviation:
        notes.append(Message("drawing.note_thread_nominal"))
    return table.lettering(
        "worm", cutting, table.inspection(as_cut=bool(deviation)), reference, notes
    )


def wheel_lettering(cut: WheelCut, table: DrawingTable) -> Lettering:
    """The table and the notes on a wheel's drawing, which has no inspection size."""
    cutting = [*table.tooth_size(), table.row("z", "z_2"), _form(cut, table, "mate_form")]
    cutting += [*table.known("hand", "x"), *table.basic_rack()]
    notes = [Message("drawing.note_hob", size=cut.sizes.d1), *body_notes(cut.body)]
    if deviation := round(cut.sizes.deviation(1), 9):
        notes.append(Message("drawing.note_wheel_thinned", deviation=deviation))
    return table.lettering("worm_wheel", cutting, [], [table.row("d", "d_2")], notes, "mate_starts")


def _form(cut: WormCut | WheelCut, table: DrawingTable, label: str) -> TableRow:
    """A drawing must say which of the two ZN it is."""
    form = cut.sizes.design.form
    return table.worded(label, "ZN2" if form == "ZN" else form)


def worm_views(cut: WormCut, finish: Finish) -> PartViews:
    """A worm shaft with some threads broken out, or a worm on a bore in section."""
    body, sizes = cut.body, cut.sizes
    teeth = DrawnTeeth(body, sizes.d1, sizes.d_a1, [(0, cut.length)], cut.chamfer)

    def draw(views: Views) -> list[View]:
        view, marking = views.main, Marking(views, body, finish)
        if body.steps:
            draw_shaft(view, teeth, views.letter)
            _threads_broken_out(view, cut)
            dimension_shaft(view, teeth, marking)
        else:
            lines = {side: thread_line(cut, side).tolist() for side in (1, -1)}
            _section(
                view, cut, lines, worm_crest(cut), [0.5j * sizes.d1 + z for z in (0, cut.length)]
            )
            dimension_section(views, teeth, marking)
        mark_teeth(view, teeth, marking)
        return with_second_view(views, marking)

    return PartViews(complex(body.extent[1] - body.extent[0], sizes.d_a1), draw)


def _threads_broken_out(view: View, cut: WormCut) -> None:
    """Two gaps in the middle, if the thread is long enough. Elsewhere the root is a thin line."""
    sizes, line, pitch = cut.sizes, thread_line(cut, 1), math.pi * cut.sizes.m
    middle, root = pitch * round(cut.length / pitch / 2), sizes.d_f1 / 2
    view.draw("THIN", -1j * root, cut.length - 1j * root)
    if min(middle, cut.length - middle) - pitch < cut.chamfer + 0.1 * pitch:
        view.draw("THIN", 1j * root, cut.length + 1j * root)
        return
    start, end = middle - pitch, middle + pitch
    wavy = break_line(start, end, sizes.d_a1 / 2, max(root - sizes.m, 0.4 * root))
    threads = [wavy[0], *line[(line.real > start) & (line.real < end)], wavy[-1]]
    view.draw("THIN", *wavy)
    view.draw("OUTLINE", *threads)
    view.add("HATCH", Hatch([np.array([*threads, *wavy[-2:0:-1]]) * view.scale], 2))
    under = wavy[wavy.imag < root]
    for inner, outer in (under[0].real, 0), (under[-1].real, cut.length):
        view.draw("THIN", inner + 1j * root, outer + 1j * root)


def _section(
    view: View,
    cut: WormCut | WheelCut,
    metal: dict[int, list[complex]],
    crest: Arcs,
    chain: list[complex],
) -> None:
    """`metal` is the top of what is cut through on each side, and `crest` what lies behind."""
    body, cut_through = cut.body, []
    for side, line in metal.items():
        cut_through += draw_half(view, body, line, side)
        view.outline(crest if side > 0 else crest.mirrored())
        if len(chain) == 2:
            view.centre_line(*flipped(chain, side))
        else:
            view.draw("CENTER", *flipped(chain, side))
    hatch(view, body, cut_through)
    view.centre_line(*body.extent)
    beyond_the_plane(view, body)


def wheel_views(cut: WheelCut, finish: Finish) -> PartViews:
    """The wheel in section through a gap on both sides, with its throat and its middle plane."""
    body, sizes, rim = cut.body, cut.sizes, cut.hobbed.rim
    # Where a chamfer cuts into the throat, less of it is seen.
    chamfer = round(rim.outside - rim.corners[-1].imag, 9)
    teeth = DrawnTeeth(body, sizes.d2, 2 * rim.outside, [(0, body.width)], chamfer)
    crest, half = wheel_crest(cut), body.width / 2

    def draw(views: Views) -> list[View]:
        view, marking = views.main, Marking(views, body, finish)
        chain = hollow_line(cut, sizes.d_w1 / 2).tolist()
        _section(view, cut, dict.fromkeys((1, -1), root_line(cut)), crest, chain)
        for side in 1, -1:
            view.centre_line(*flipped([half + 0.5j * body.floor, half + 1j * rim.outside], side))
        if body.steps:
            left, above = dimension_shaft(view, teeth, marking)
        else:
            left, above = dimension_section(views, teeth, marking)
        if body.seat:
            dimension_seat(view, body.seat, views.letter)
        face = (
            complex(body.hub.start, body.hub.diameter / 2 - body.chamfer)
            if body.hub and body.hub.start
            else crest.points[1]
        )
        view.along(face, half + 1j * rim.outside, next(above))
        if crest.bulges.any():
            view.diameter(half, sizes.d_a2, next(left))
            centres = [complex(half, side * sizes.a_w) for side in (1, -1)]
            dimension_radius(view, centres, sizes.throat, 2 * math.atan(crest.bulges.max()))
        _mark_wheel(view, cut, teeth, marking)
        return with_second_view(views, marking)

    return PartViews(complex(body.extent[1] - body.extent[0], 2 * rim.outside), draw)


def _mark_wheel(view: View, cut: WheelCut, teeth: DrawnTeeth, marking: Marking) -> None:
    """The tips' runout is on the outside cylinder, and the flanks' sign in the middle."""
    rim, half = cut.hobbed.rim, cut.body.width / 2
    lip = rim.stretches[0].end if isinstance(rim.stretches[0].line, Hollow) else 0
    outside, ends = 1j * rim.outside, (half + lip, cut.body.width - teeth.chamfer)
    start, end = min(ends[0], ends[1] - 1e-3 * half), ends[1]
    tips = [Surface(start + outside, end + outside, 1j, closed=True)]
    tips.append(Surface(cut.body.width - start + outside, cut.body.width - end + outside, 1j, True))
    flanks = [Surface(0.9 * half + 0.5j * teeth.d, 1.1 * half + 0.5j * teeth.d, 1j)]
    mark_teeth(view, teeth, marking, tips, flanks)
