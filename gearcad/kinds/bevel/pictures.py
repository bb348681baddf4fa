"""The picture of a bevel gear on its sheet."""

import numpy as np

from gearcad.bodies.fillets import filleted
from gearcad.drawings.svg import Svg
from gearcad.drawings.tooth_picture import INK, METAL, TOOL, Upright
from gearcad.kinds.bevel.cutting import BevelCut


def blank_picture(cut: BevelCut, title: str) -> Svg:
    """A bevel gear's axial section, with its pitch cone."""
    cones, back = cut.cones, cut.blank.back
    crest = [point - back for point in cut.blank.crest]
    metal = filleted(cut.body, cut.body.around(crest), closed=True).flattened(0.02 * cones.m) + back
    _, heel, toe, _ = cut.blank.crest
    tooth = np.array([heel, cones.tip(cones.R_e), cones.tip(cones.R_i), toe, heel])
    pitch = np.array([cones.point(cones.R_e, 0), 0j, metal.real.min()])
    whole = np.concatenate([metal, tooth, pitch])
    view = Upright.of(np.concatenate([whole, whole.conjugate()]), 110, 50)
    svg = Svg(-65 - 27j, 65 + 27j, title)
    for side in np.positive, np.conjugate:
        svg.line(view(side(metal)), fill=METAL, stroke=INK, stroke_width=0.3)
        svg.line(view(side(tooth)), stroke=INK, stroke_width=0.3)
        svg.line(view(side(pitch)), stroke=TOOL, stroke_width=0.2, stroke_dasharray="5 1 1 1")
    return svg
