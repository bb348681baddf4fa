"""A rack from the side, with the teeth drawn at its two ends only, and its cross-section."""

from functools import partial
from itertools import pairwise

import numpy as np

from gearcad.drawings.contours import Circle
from gearcad.drawings.corners import Bevelled, dimension_chamfer
from gearcad.drawings.dimensioning import View, rows
from gearcad.drawings.items import Hatch
from gearcad.drawings.marks import Surface, mark_frame, mark_plane, mark_roughness
from gearcad.drawings.part_drawing import PartViews, Views
from gearcad.drawings.title_block import Lettering, TableRow
from gearcad.kinds.cylindrical.lettering import helix_rows, teeth_notes
from gearcad.kinds.rack.cutting import RackCut
from gearcad.sheets.accuracy import Finish
from gearcad.sheets.drawing_table import DrawingTable, thinning_note

_TEETH_SHOWN = 2


def rack_views(cut: RackCut, finish: Finish) -> PartViews:
    """The views of a rack, to be drawn at whatever scale fits."""
    height = cut.height + cut.tip

    def draw(views: Views) -> list[View]:
        _side_view(views.main, cut, views.holes(len(cut.holes.centres) if cut.holes else 0))
        (datum,) = views.datum_letters(1, after_view=views.enlarges(height))
        _mark(views.main, cut, finish, datum)
        return views.with_end_view(height, partial(_cross_section, cut=cut, finish=finish))

    return PartViews(complex(cut.length, height), draw)


def rack_lettering(cut: RackCut, table: DrawingTable) -> Lettering:
    """The table and the notes on a rack's drawing."""
    bar, deviation = cut.sizes.bar, cut.sizes.bar.thickness_deviation
    cutting = [*table.tooth_size(), table.row("z"), *helix_rows(table, bar), *table.basic_rack()]
    if table.inspected == "chord":
        # On its reference line, a rack's chord is the thickness.
        height = TableRow(table.word("measuring_height"), "h_a", table.words.length(cut.tip))
        thickness = table.row("s_n_cut" if deviation else "s_n", "s_n")
        inspection = [thickness._replace(label=table.word("tooth_thickness")), height]
    else:
        inspection = table.inspection(as_cut=bool(deviation))
    reference = table.known("p_n", "p_t")
    notes = [*teeth_notes(bar, bar.tip_rounding), *thinning_note(deviation)]
    return table.lettering("rack", cutting, inspection, reference, notes)


def _side_view(view: View, cut: RackCut, holes_prefix: str) -> None:
    k, section, length = view.scale, cut.section, cut.length
    tip, root = (1j * (cut.height + level) for level in (cut.tip, cut.root))
    tooth = section.pitch_points(0.02 / k)

    def teeth(first: int, count: int) -> list[complex]:
        pitches = np.arange(first, first + count, dtype=float)[:, None]
        return list(cut.placed(section.onward(tooth, pitches).ravel()))

    shown = _TEETH_SHOWN if section.teeth > 2 * _TEETH_SHOWN + 2 else section.teeth
    line = teeth(0, shown)
    if shown < section.teeth:
        # Between them, the teeth are only their line of tips.
        near, far = teeth(shown, 1), teeth(section.teeth - shown - 1, shown + 1)
        rising = next(n for n, point in enumerate(near) if point.imag > tip.imag - 1e-9)
        line += [*near[: rising + 1], *far[rising + 1 :]]
        view.draw("THIN", near[0], far[len(tooth) - 1])
    view.draw("OUTLINE", 0, length, length + root, *line, root, 0)
    if cut.chamfer:
        _chamfer_edges(view, line, tip.imag - cut.chamfer)
    view.centre_line(1j * cut.height, length + 1j * cut.height)
    below = rows(-2, -1)
    if holes := cut.holes:
        radius, first = holes.diameter / 2, holes.centres[0]
        for centre in holes.centres:
            view.add("OUTLINE", Circle(centre * k, radius * k))
            view.centre_line(centre - 1j * radius, centre + 1j * radius)
        view.centre_line(first - radius, holes.centres[-1] + radius)
        left, y = rows(0, -1), next(below)
        view.across(first - 1j * radius, first + 1j * radius, next(left), f"{holes_prefix} Ø")
        view.across(0, first - radius, next(left))
        view.along(first - 1j * radius, 0, y)
        if holes.centres[1:]:
            pitch = view.words.length((holes.centres[1] - first).real)
            times = f"{len(holes.centres) - 1}×{pitch}=" if holes.centres[2:] else ""
            view.along(first - 1j * radius, holes.centres[-1] - 1j * radius, next(below), times)
    view.along(0, length, next(below))


def _chamfer_edges(view: View, line: list[complex], level: float) -> None:
    """Draw the line on which the chamfer leaves the face, across each tooth."""
    crossing = ((a, b) for a, b in pairwise(line) if (a.imag > level) != (b.imag > level))
    points = [a + (b - a) * (level - a.imag) / (b - a).imag for a, b in crossing]
    for ends in zip(points[::2], points[1::2], strict=True):
        view.draw("OUTLINE", *ends)


def _mark(view: View, cut: RackCut, finish: Finish, datum: str) -> None:
    """A rack rests on its back, so that is the datum."""

    def level(height: float, outward: complex) -> list[Surface]:
        return [Surface(1j * height, cut.length + 1j * height, outward)]

    # Near the ends the teeth are drawn, and the line of the tips has gaps.
    half, top = cut.section.spacing / 2, 1j * (cut.height + cut.tip)
    tips = [Surface(x + top, x + top, 1j) for x in (half, cut.length - half)]
    if finish.tip_runout:
        mark_plane(view, level(0, -1j), datum)
    mark_frame(view, "parallelism", finish.tip_runout, datum, tips)
    mark_roughness(view, finish.roughness, level(cut.height, 1j))
    mark_roughness(view, finish.seat_roughness, level(0, -1j))


def _cross_section(view: View, cut: RackCut, finish: Finish) -> None:
    """Draw the section through a gap, so that the teeth are not hatched."""
    k, half = view.scale, cut.sizes.b / 2
    tip, root = (1j * (cut.height + level) for level in (cut.tip, cut.root))
    metal = [-half, half, half + root, root - half]
    view.draw("OUTLINE", *metal, -half)
    foot, crest = half + tip - 1j * cut.chamfer, half + tip - cut.chamfer
    side = list(dict.fromkeys([half + root, foot, crest]))
    view.draw("OUTLINE", *side, *(-point.conjugate() for point in reversed(side)))
    if cut.chamfer:
        ends = Bevelled(-foot.conjugate(), -crest.conjugate(), 1), Bevelled(crest, foot, 1)
        dimension_chamfer(view, ends, 2)
    view.add("HATCH", Hatch([np.array(metal) * k]))
    view.centre_line(1j * cut.height - half, 1j * cut.height + half)
    view.along(-half, half, next(rows(-2, -1)), fit=finish.width_fit)
    right = rows(k * half, 1)
    view.across(half, half + 1j * cut.height, next(right))
    view.across(half, crest, next(right), fit=finish.tip_fit)
