"""The views on a cylindrical gear's drawing: a wheel or a ring in section, or a pinion shaft."""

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
from gearcad.bodies.shaft_view import (
    break_line,
)
from gearcad.bodies.teeth_view import (
    DrawnTeeth,
    dimension_section,
    dimension_shaft,
    draw_shaft,
    mark_teeth,
    tip_lines,
)
from gearcad.drawings.dimensioning import View
from gearcad.drawings.items import Hatch
from gearcad.drawings.part_drawing import PartViews, Views
from gearcad.kinds.cylindrical.cutting import Cut
from gearcad.sheets.accuracy import Finish


def gear_views(cut: Cut, finish: Finish) -> PartViews:
    """The views of a gear, to be drawn at whatever scale fits."""
    body, sizes = cut.body, cut.sizes
    blocks, chamfer = tooth_blocks(cut), sizes.tooth_chamfer
    teeth = DrawnTeeth(body, sizes.d, cut.d_tip, blocks, chamfer, sizes.sense, bool(cut.sector))

    def draw(views: Views) -> list[View]:
        marking = Marking(views, body, finish)
        if body.steps:
            draw_shaft(views.main, teeth, views.letter)
            _teeth_broken_out(views.main, cut)
            _tooth_lines(views.main, cut)
            dimension_shaft(views.main, teeth, marking)
        else:
            _axial_section(views.main, cut, tip_lines(teeth))
            dimension_section(views, teeth, marking)
        mark_teeth(views.main, teeth, marking)
        return with_second_view(views, marking)

    start, end = body.extent
    return PartViews(complex(end - start, body.rim or cut.d_tip), draw)


def tooth_blocks(cut: Cut) -> list[tuple[float, float]]:
    """The heights between which there are teeth."""
    sizes = cut.sizes
    if sizes.gear.gap:
        return [(0, sizes.helix_width), (sizes.b - sizes.helix_width, sizes.b)]
    return [(0, sizes.b)]


def _crest(cut: Cut) -> list[complex]:
    """The root, and the groove."""
    crest = [z + 0.5j * cut.sizes.d_f for block in tooth_blocks(cut) for z in block]
    if cut.sizes.gear.gap:
        crest[2:2] = [point.real + 0.5j * cut.body.floor for point in crest[1:3]]
    return crest


def _axial_section(view: View, cut: Cut, tips: list[list[complex]]) -> None:
    """Draw the section along the axis.

    As is usual for gears, the plane goes through a gap on both sides, and teeth are not hatched.
    """
    body, metal = cut.body, []
    if cut.sector:
        metal += draw_half(view, body, [z + 0.5j * body.floor for z in (0, body.width)], -1)
    for side in (1,) if cut.sector else (1, -1):
        metal += draw_half(view, body, _crest(cut), side)
        for line in tips:
            (start, end), root = (line[0].real, line[-1].real), 0.5j * cut.sizes.d_f
            view.draw("OUTLINE", *flipped([start + root, *line, end + root], side))
            view.centre_line(*(z + 0.5j * side * cut.sizes.d for z in (start, end)))
    hatch(view, body, metal)
    view.centre_line(*body.extent)
    if body.rim:
        for corner in (corner for line in tips for corner in line):
            view.draw("OUTLINE", corner.conjugate(), corner)
    beyond_the_plane(view, body)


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
