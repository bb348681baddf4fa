"""What a milling shop has on its shelves."""

import math

from gearcad.standards.basic_racks import RackPreset

# The least tooth count of each cutter in the set of eight, from No. 1.
FORM_CUTTERS = (12, 14, 17, 21, 26, 35, 55, 135)
# Turns of a dividing head's crank for one of its spindle.
HEAD_RATIO = 40
# The circles of the common three-plate set, and of the two-sided plate in US Army course OD1644.
HOLE_CIRCLES = (
    *(15, 16, 17, 18, 19, 20, 21, 23, 24, 25, 27, 28, 29, 30, 31, 33, 34, 37, 38, 39, 41, 42),
    *(43, 46, 47, 49, 51, 53, 54, 57, 58, 59, 62, 66),
)
# The diameters of cutter arbors in each unit. The inch ones are from memory.
ARBORS: dict[str, tuple[float, ...]] = {
    "mm": (8, 10, 13, 16, 22, 27, 32, 40, 50, 60),
    "inch": (3 / 8, 1 / 2, 5 / 8, 3 / 4, 7 / 8, 1, 5 / 4, 3 / 2, 7 / 4, 2),
}


def stock_cutter_rack(inch: bool, degrees: float) -> RackPreset:
    """The rack of the stock form cutters that are nearest to a pressure angle.

    Module cutters are for the standard rack. Inch ones come in two angles, and cut 2.157 / DP deep.
    The round just fills the clearance.
    """
    angles, clearance = ((14.5, 20.0), 0.157) if inch else ((20.0,), 0.25)
    angle = min(angles, key=lambda each: abs(each - degrees))
    return RackPreset(
        angle, 1, clearance, round(clearance / (1 - math.sin(math.radians(angle))), 3)
    )
