"""Pictures of bevel gears in section: one for its sheet, and two in mesh."""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from gearcad.bodies.fillets import filleted
from gearcad.drawings.animation import still_picture
from gearcad.drawings.svg import Svg
from gearcad.drawings.tooth_picture import section_picture
from gearcad.kinds.bevel.cutting import BevelCut
from gearcad.numerics import Points


def blank_picture(cut: BevelCut, title: str) -> Svg:
    """A bevel gear's axial section, with its pitch cone."""
    metal, tooth, pitch = _section(cut)
    return section_picture([metal], [tooth], [pitch], title)


def mesh_picture(cuts: Sequence[BevelCut], shaft_angle: float, title: str) -> Svg:
    """The section through both axes. Where they mesh, gear 1 shows its tooth."""
    parts, chains = [], []
    for cut, turn in zip(cuts, (1, cmath.rect(1, -math.radians(shaft_angle))), strict=True):
        metal, tooth, pitch = _section(cut)
        parts.append([turn * metal, turn * metal.conjugate(), turn * tooth])
        parts[-1] += [turn * tooth.conjugate()] if turn == 1 else []
        chains += [turn * pitch, turn * pitch.conjugate()]
    return still_picture(parts, chains, cuts[0].cones.m, title)


def _section(cut: BevelCut) -> tuple[Points, Points, Points]:
    """Half the body, a tooth, and the pitch cone with the axis; each as z + i r."""
    cones, back = cut.cones, cut.blank.back
    crest = [point - back for point in cut.blank.crest]
    metal = filleted(cut.body, cut.body.around(crest), closed=True).flattened(0.02 * cones.m) + back
    _, heel, toe, _ = cut.blank.crest
    tooth = np.array([heel, cones.tip(cones.R_e), cones.tip(cones.R_i), toe, heel])
    pitch = np.array([cones.point(cones.R_e, 0), 0j, metal.real.min()])
    return metal, tooth, pitch
