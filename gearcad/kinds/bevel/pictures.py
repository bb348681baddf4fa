"""The picture of a bevel gear on its sheet."""

import numpy as np

from gearcad.bodies.fillets import filleted
from gearcad.drawings.svg import Svg
from gearcad.drawings.tooth_picture import section_picture
from gearcad.kinds.bevel.cutting import BevelCut


def blank_picture(cut: BevelCut, title: str) -> Svg:
    """A bevel gear's axial section, with its pitch cone."""
    cones, back = cut.cones, cut.blank.back
    crest = [point - back for point in cut.blank.crest]
    metal = filleted(cut.body, cut.body.around(crest), closed=True).flattened(0.02 * cones.m) + back
    _, heel, toe, _ = cut.blank.crest
    tooth = np.array([heel, cones.tip(cones.R_e), cones.tip(cones.R_i), toe, heel])
    pitch = np.array([cones.point(cones.R_e, 0), 0j, metal.real.min()])
    return section_picture([metal], [tooth], [pitch], title)
