"""The limits of tooth thickness that a grade gives, and the backlash that follows from them."""

import math
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from gearcad.standards import gost1643, iso1328
from gearcad.standards.grades import GostGrade, Grade

# An upper and a lower deviation, in mm.
Limits: TypeAlias = tuple[float, float]


class ThicknessLimits(NamedTuple):
    """How much thicker than nominal the teeth may be, so that most are negative, in a ring too.

    `span` and `mean_span` are along the base tangent, and `chord` is on the reference cylinder.
    """

    span: Limits | None = None
    mean_span: Limits | None = None
    chord: Limits | None = None

    def as_checked(self, inspection: str | None, alpha: float) -> Limits | None:
        """The limits that an inspection size holds the teeth to, along the base tangent."""
        chord = self.chord and scaled(self.chord, math.cos(alpha))
        own = {"balls": self.mean_span, "chord": chord, "constant-chord": chord}
        return own.get(inspection or "") or self.span or chord


def scaled(limits: Limits, factor: float) -> Limits:
    """The limits of a size that moves `factor` times as far. A negative one turns them over."""
    first, second = (round(factor * each, 10) + 0.0 for each in limits)
    return max(first, second), min(first, second)


def from_span(limits: Limits, alpha: float) -> ThicknessLimits:
    """The limits of every inspection size that allow the same teeth as these of the span."""
    return ThicknessLimits(limits, limits, scaled(limits, 1 / math.cos(alpha)))


def graded_limits(grade: Grade | None, m: float, d: float, alpha: float) -> ThicknessLimits:
    """The limits of a cylindrical gear, as far as the grade's tables go."""
    if isinstance(grade, GostGrade):
        if (F_r := gost1643.runout(grade, m, d)) is None:
            return ThicknessLimits()
        sizes = gost1643.span_limits, gost1643.mean_span_limits, gost1643.thickness_limits
        return ThicknessLimits(*(limits(grade, d, F_r) for limits in sizes))
    if not (grade and (chord := iso1328.allowances(grade, d))):
        return ThicknessLimits()
    # To the micrometre, as a drawing has them.
    upper, lower = (round(each, 3) + 0.0 for each in scaled(chord, math.cos(alpha)))
    return ThicknessLimits((upper, lower), scaled(chord, math.cos(alpha)), chord)


def backlash_limits(nominal: float, limits: Sequence[Limits | None]) -> dict[str, float]:
    """The least and the greatest backlash of two gears, which have `nominal` without deviations."""
    first, second = limits
    if not (first and second):
        return {}
    least, most = (round(nominal - a - b, 10) + 0.0 for a, b in zip(first, second, strict=True))
    return {"j_bn_min": least, "j_bn_max": most}


def guaranteed_backlash(grades: Sequence[Grade | None], m: float, a_w: float) -> float | None:
    """j_n_min of GOST 1643, if both gears have the same fit of that standard."""
    fits = {g.fit if isinstance(g, GostGrade) and not g.other_standard else None for g in grades}
    fit = fits.pop() if len(fits) == 1 and round(m, 6) >= gost1643.LEAST_MODULE else None
    return gost1643.least_backlash(fit, a_w) if fit else None
