"""Pictures of a rack: among its lines, and moving."""

import numpy as np

from gearcad.drawings.animation import Moving
from gearcad.drawings.svg import Svg
from gearcad.drawings.tooth_picture import (
    REFERENCE_LINE,
    ROOT_LINE,
    TIP_LINE,
    Marked,
    ToothWindow,
    circles_picture,
)
from gearcad.kinds.rack.cutting import RackCut, hole_contours
from gearcad.language import Language
from gearcad.sheets.rows import length_digits


def rack_picture(cut: RackCut, words: Language, title: str) -> Svg:
    """A tooth with its lines and their heights."""
    digits = length_digits(cut.sizes.m)
    lines = ("H_a", cut.tip, TIP_LINE), ("H", 0.0, REFERENCE_LINE), ("H_f", cut.root, ROOT_LINE)
    marks = [
        Marked(symbol, level, words.fixed(*words.converted(cut.height + level, digits)), *line)
        for symbol, level, line in lines
    ]
    return circles_picture(ToothWindow(cut.section, cut.sizes.m, 2), cut.root, marks, title)


def moving_rack(cut: RackCut) -> Moving:
    """The rack for the picture of the mesh moving."""
    section, floor = cut.section, 1j * (cut.height + cut.root)
    teeth = cut.placed(section.repeated(section.pitch_points(cut.sizes.m / 250)))
    outline = np.concatenate([[cut.length, cut.length + floor], teeth, [floor, 0]])
    contact = complex(cut.sizes.z // 2 * section.spacing, cut.height)
    return Moving(
        outline, hole_contours(cut, 0), outline, contact, cut.sizes.z, slide=section.spacing
    )
