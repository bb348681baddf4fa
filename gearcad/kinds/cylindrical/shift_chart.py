"""Which shifts a pair allows: the x1-x2 chart. The distance follows, or a fitted helix does."""

import math

import numpy as np
from numpy.typing import NDArray

from gearcad.errors import DesignError
from gearcad.generation.involute import inv
from gearcad.generation.teeth import THIN_TIP
from gearcad.kinds.cylindrical.assembly import pair_assembly
from gearcad.kinds.cylindrical.crossed.assembly import crossed_assembly
from gearcad.kinds.cylindrical.design import is_shaped, special_hob_keys
from gearcad.kinds.cylindrical.dimensions import dimensions
from gearcad.kinds.cylindrical.pair_design import Pair, both
from gearcad.kinds.cylindrical.pair_dimensions import pairing
from gearcad.kinds.shift_chart import ALLOWED, FAULTS, Chart, ChartMark, middles
from gearcad.kinds.warnings import least_contact, warnings_of
from gearcad.numerics import Reals

# Cells along each side.
_FINE, _CUT, _SHAPED = 125, 20, 10


def freed(pair: Pair) -> Pair:
    """The pair without what the chart varies."""
    distance = pair.center_distance if pair.fit == "helix" else None
    return pair.model_copy(update={"shift": None, "center_distance": distance})


def has_formulas(pair: Pair) -> bool:
    """Whether closed formulas give the chart.

    They hold for a plain hob at one helix. Other pairs must be cut, and that is slow.
    """
    gears = pairing(pair).gears
    special = any(is_shaped(gear) or special_hob_keys(gear) for gear in gears)
    return pair.fit == "shift" and not special and not pair.shaft_angle


def shift_chart(pair: Pair) -> Chart:
    """The limits that a pair breaks, over a grid of both shifts."""
    if has_formulas(pair):
        return Chart(by_formulas(pair, *np.meshgrid(middles(_FINE), middles(_FINE))))
    shifts = middles(_SHAPED if any(map(is_shaped, pairing(pair).gears)) else _CUT).tolist()
    return Chart(np.array([[by_cutting(pair, x_1, x_2) for x_1 in shifts] for x_2 in shifts]))


def by_cutting(pair: Pair, x_1: float, x_2: float) -> int:
    """The limits broken at two shifts, as bits, from the gears as cut."""
    try:
        assemble = crossed_assembly if pair.shaft_angle else pair_assembly
        shifted = assemble(freed(pair).model_copy(update={"shift": (x_1, x_2)}))
        shifted.check_parts()
    except DesignError:
        return 0
    codes = {
        each.name.replace("pointed_tip", "thin_tip")
        for _, each in warnings_of(shifted, cut_flat=False)
    }
    return next((index for index, fault in enumerate(FAULTS) if fault in codes), ALLOWED)


def by_formulas(pair: Pair, x_1: Reals, x_2: Reals) -> NDArray[np.int64]:
    """The limits broken at many shifts, as bits, from closed formulas."""
    paired = pairing(pair)
    gears = [dimensions(gear) for gear in paired.gears]
    m, alpha, alpha_t = gears[0].m, gears[0].rack.alpha, gears[0].alpha_t
    involute = inv(alpha_t) + 2 * (x_1 + x_2) * math.tan(alpha) / sum(g.z for g in gears)
    angles = np.linspace(1e-3, 1.3, 4000)
    alpha_w = np.interp(involute, np.tan(angles) - angles, angles)
    a_w = paired.a * math.cos(alpha_t) / np.cos(alpha_w)
    shortening = np.maximum(x_1 + x_2 - (a_w - paired.a) / m, 0) * pair.tip_shortening
    line = a_w * np.sin(alpha_w)

    undercut, thin, tips, forms, d_as, d_fs = [], [], [], [], [], []
    for sizes, x, given in zip(gears, (x_1, x_2), both(pair, "tip_diameter"), strict=True):
        x_E = x + sizes.x_E - sizes.gear.shift
        d_a = np.maximum(given or sizes.d + 2 * m * (sizes.rack.h_a + x - shortening), sizes.d_b)
        roll = np.sqrt((d_a / sizes.d_b) ** 2 - 1)
        half = sizes.base_half_angle(0) + 2 * x_E * math.tan(alpha) / sizes.z
        thickness = d_a * (half - roll + np.arctan(roll))
        thin.append(thickness / np.hypot(1, math.tan(sizes.beta) * d_a / sizes.d) < THIN_TIP * m)
        undercut.append(x_E < sizes.x_min)
        tips.append(roll * sizes.d_b / 2)
        forms.append((x_E - sizes.x_min) * m / math.sin(alpha_t))
        d_as.append(d_a)
        d_fs.append(sizes.d_f + 2 * m * (x - sizes.gear.shift))
    hits = [(line - tips[n] < forms[1 - n]) | (d_as[n] + d_fs[1 - n] > 2 * a_w) for n in (0, 1)]
    eps = (tips[0] + tips[1] - line) * gears[0].z / (math.pi * gears[0].d_b)
    found = [np.any(np.broadcast_arrays(*each), axis=0) for each in (undercut, thin, hits)]
    faults = [involute <= 0, *found, eps < least_contact(helical=gears[0].beta > 0)]
    return np.select(faults, list(range(ALLOWED)), ALLOWED)


class PairChart:
    """The chart of a cylindrical pair."""

    def without_shifts(self, design: Pair) -> Pair:
        return freed(design)

    def is_quick(self, design: Pair) -> bool:
        return has_formulas(design)

    def chart(self, design: Pair) -> Chart:
        return shift_chart(design)

    def mark(self, design: Pair) -> ChartMark:
        first, second = pairing(design).gears
        fixed = design.center_distance and design.fit == "shift"
        return ChartMark(
            first.shift, second.shift, (1 if design.internal else -1) if fixed else None
        )
