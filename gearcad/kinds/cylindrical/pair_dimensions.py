"""From a pair's design to its two gears and their distance, by the formulas of GOST 16532.

With a ring, each sum of teeth or shifts is the ring's less the pinion's.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from gearcad.errors import DesignError
from gearcad.generation.basic_rack import pressure_angle
from gearcad.kinds.cylindrical.crossed.frame import CrossedFrame
from gearcad.kinds.cylindrical.design import Gear
from gearcad.kinds.cylindrical.dimensions import Dimensions, dimensions
from gearcad.kinds.cylindrical.frame import Frame
from gearcad.kinds.cylindrical.pair_design import Pair, both, member
from gearcad.kinds.cylindrical.shift_split import split_shift
from gearcad.messages import Message
from gearcad.numerics import Reals, crossings, solve
from gearcad.parameters.groups import normal_module
from gearcad.rounding import at_least, at_most

# In modules. Shifts and distances rounded to four decimals overlap by less.
_ROUNDING = 1e-4
_STEEPEST = 60.0


class Jammed(DesignError):
    """The teeth are too thick for each other at the centre distance."""


@dataclass(frozen=True)
class Pairing:
    """The sizes of a pair.

    Each gear is complete, with its share of the backlash and its shortened tip.
    """

    pair: Pair
    gears: tuple[Gear, Gear]
    a: float
    a_w: float
    alpha_tw: float
    x_sum: float
    y: float
    j_bn: float


def pairing(pair: Pair) -> Pairing:
    """Refuses a pair whose flanks would jam."""
    m, sense = normal_module(pair), -1 if pair.internal else 1
    alpha = pressure_angle(pair)
    x_1, x_2 = both(pair, "shift")
    x_sum: float = sense * (x_1 or 0) + (x_2 or 0)
    helix = _fitted_helix(pair, x_sum) if pair.fit == "helix" else pair.helix
    frame = frame_of(pair, helix)
    _check_mates_helix(pair, (pair.shaft_angle or 0) - helix)
    a_w = pair.center_distance or frame.distance(x_sum)
    _check_base_circles(pair, frame, a_w)
    if shifts_follow(pair):
        x_sum = frame.shift_sum(a_w)

    a, helices = frame.reference_distance(a_w), frame.helices(a_w)
    _check_mates_helix(pair, helices[1])
    y, alpha_tw = (a_w - a) / m, frame.working_angle(a_w)
    shortening = max(x_sum - y, 0) if pair.tip_shortening and not pair.internal else 0
    thinning = pair.backlash / (2 * math.cos(alpha))
    blanks = [member(pair, index, helix=helices[index]) for index in (0, 1)]

    def sizes(index: int, x: float, own_tip: bool = True) -> Dimensions:
        tip = blanks[index].tip_diameter if own_tip else None
        deviation = blanks[index].thickness_deviation - thinning
        changes = {"shift": x, "thickness_deviation": deviation, "tip_diameter": tip}
        gear = blanks[index].model_copy(update=changes)
        if tip is None and shortening > 1e-12:
            gear = gear.model_copy(
                update={"tip_diameter": dimensions(gear).d_a - 2 * m * shortening}
            )
        return dimensions(gear)

    def with_first_shift(x: float, own_tips: bool) -> tuple[Dimensions, Dimensions]:
        return sizes(0, x, own_tips), sizes(1, x_sum - x, own_tips)

    if shifts_follow(pair):
        if x_1 is None and x_2 is None and pair.internal:
            # The least that keeps the pinion free of undercut, and the ring's shift from below 0.
            plain = sizes(0, 0.0)
            x_1 = at_least(max(plain.x_min - plain.x_E, -x_sum, 0.0), 2)
        elif x_1 is None and x_2 is None and pair.shaft_angle:
            # Sliding along the teeth outweighs what a split could balance.
            x_1 = x_sum / 2
        elif x_1 is None and x_2 is None:
            x_1 = split_shift(with_first_shift, x_sum, a_w * math.sin(alpha_tw))
        x_1, x_2 = (sense * (x_sum - x_2), x_2) if x_1 is None else (x_1, x_sum - sense * x_1)
    first, second = sizes(0, x_1 or 0.0), sizes(1, x_2 or 0.0)

    slack = sense * frame.shift_sum(a_w) - first.x_E - sense * second.x_E
    j_bn = round(2 * m * math.sin(alpha) * slack, 10) + 0.0
    if j_bn < -_ROUNDING * m:
        tight = frame.distance(sense * first.x_E + second.x_E)
        x_1, x_2 = first.gear.shift, second.gear.shift
        nearest = at_most(tight) if pair.internal else at_least(tight)
        limit = (
            Message("cylindrical.or_less", nearest=nearest)
            if pair.internal
            else Message("cylindrical.or_more", nearest=nearest)
        )
        thickened = any((deviation or 0) > 0 for deviation in both(pair, "thickness_deviation"))
        fixed = pair.center_distance and pair.fit == "shift" and not shifts_follow(pair)
        raise Jammed(
            "thickness_deviation" if thickened and not fixed else "center_distance",
            Message("cylindrical.jam", a_w=a_w, j_bn=-j_bn, x_1=x_1, x_2=x_2, limit=limit),
        )
    return Pairing(pair, (first.gear, second.gear), a, a_w, alpha_tw, x_sum, y, j_bn)


def frame_of(pair: Pair, helix: float) -> Frame | CrossedFrame:
    """The pair's frame, where gear 1 has this helix angle."""
    m, alpha = normal_module(pair), pressure_angle(pair)
    if pair.shaft_angle:
        first, second = both(pair, "teeth")
        return CrossedFrame(m, (first, second), alpha, helix, pair.shaft_angle)
    return Frame(m, _teeth_sum(pair), alpha, helix)


def _check_mates_helix(pair: Pair, helix: float) -> None:
    if (angle := pair.shaft_angle) and abs(helix) > _STEEPEST + 1e-9:
        values = {"angle": angle, "helix": abs(helix), "most": _STEEPEST, "usual": angle / 2}
        raise DesignError("helix", Message("cylindrical.mate_too_steep", **values))


def _teeth_sum(pair: Pair) -> int:
    first, second = both(pair, "teeth")
    return int(second - first if pair.internal else second + first)


def shifts_follow(pair: Pair) -> bool:
    """Whether the centre distance sets one shift or both."""
    return pair.fit == "shift" and pair.center_distance is not None and None in both(pair, "shift")


def _check_base_circles(pair: Pair, frame: Frame | CrossedFrame, a_w: float) -> None:
    # On crossed axes a smaller shift may part the gears, as gear 2's helix grows to suit.
    if a_w == frame.a or a_w > frame.closest * (1 + 1e-12):
        return
    if pair.center_distance is None or pair.fit == "helix":
        raise DesignError(
            "shift",
            Message("cylindrical.shift_difference_too_small")
            if pair.internal
            else Message("cylindrical.shift_sum_too_small"),
        )
    if shifts_follow(pair):
        raise Jammed(
            "center_distance",
            Message("cylindrical.base_circles_meet", a_w=a_w, least=at_least(frame.a)),
        )


def _fitted_helix(pair: Pair, x_sum: float) -> float:
    def distance(helix: float) -> float:
        return frame_of(pair, helix).distance(x_sum)

    if pair.shaft_angle:
        return _crossed_helix(pair, pair.shaft_angle, np.vectorize(distance))
    a_w, least, most = pair.center_distance or 0, distance(0), distance(_STEEPEST)
    if not least - 1e-9 <= a_w <= most + 1e-9:
        raise DesignError(
            "center_distance",
            Message(
                "cylindrical.no_helix_fits",
                steepest=_STEEPEST,
                a_w=a_w,
                least=at_least(least),
                most=at_most(most),
            ),
        )
    if a_w >= most:
        return _STEEPEST
    if a_w > least + 1e-9:
        return solve(lambda helix: distance(helix) - a_w, 0, _STEEPEST)
    if pair.herringbone:
        raise DesignError(
            "center_distance", Message("cylindrical.no_helix_left", a_w=a_w, usual=distance(30))
        )
    return 0.0


def _crossed_helix(pair: Pair, shaft_angle: float, distance: Callable[[Reals], Reals]) -> float:
    """Two angles may give the distance. It is the one nearer to the given, or else to half."""
    a_w, helices = (
        pair.center_distance or 0,
        np.linspace(max(shaft_angle - _STEEPEST, 0), _STEEPEST, 121),
    )
    if found := crossings(lambda helix: distance(helix) - a_w, helices, 1e-13):
        return min(found, key=lambda helix: abs(helix - (pair.helix or shaft_angle / 2)))
    distances = distance(helices)
    limits = {"least": at_least(distances.min()), "most": at_most(distances.max())}
    raise DesignError(
        "center_distance", Message("cylindrical.no_crossed_helix_fits", a_w=a_w, **limits)
    )
