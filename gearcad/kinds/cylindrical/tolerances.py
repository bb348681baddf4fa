"""What a cylindrical gear's grade allows, and the warnings about it."""

import math
from collections.abc import Iterator

from gearcad.accuracy.limits import Limits, scaled
from gearcad.kinds.cylindrical.design import Gear
from gearcad.kinds.cylindrical.dimensions import Dimensions
from gearcad.kinds.cylindrical.inspection_sizes import ball_travel, over_balls
from gearcad.messages import Message, Value
from gearcad.sheets.accuracy import Tolerances
from gearcad.standards import gost1643, iso1328
from gearcad.standards.grades import GostGrade, IsoGrade, read_grade


def gear_tolerances(sizes: Dimensions, ball: float | None) -> Tolerances | None:
    """A gear's tolerances, or None if it has no known grade. M is over this `ball`."""
    if (grade := read_grade(sizes.gear.grade)) is None:
        return None
    values: dict[str, float | None] = {}
    if isinstance(grade, GostGrade):
        values["F_r"] = gost1643.runout(grade, sizes.m, sizes.d)
    elif not _outside_iso(sizes):
        values |= iso1328.flank_tolerances(grade.smoothness, sizes.m, sizes.d, sizes.helix_width)
        values["F_r"] = values["F_rT"]
    for name, each in size_deviations(sizes, ball).items():
        values[f"{name}_upper"], values[f"{name}_lower"] = each or (None, None)
    return Tolerances(**values)


def size_deviations(sizes: Dimensions, ball: float | None) -> dict[str, Limits | None]:
    """The limits of W, M and s. A ring's W is over gaps, so it grows as the teeth get thinner."""
    limits, exact = sizes.limits, not isinstance(read_grade(sizes.gear.grade), GostGrade)
    span = limits.span and scaled(limits.span, sizes.sense)
    return {
        "W": span,
        "M": _ball_limits(sizes, ball, exact=exact) if ball else None,
        "s": limits.chord,
    }


def limits_left_off(gear: Gear, inspected: str | None) -> bool:
    """Whether the drawing has fallen back from a span with only its own limits to another size."""
    return not read_grade(gear.grade) and inspected not in ("span", gear.inspection or "span")


def _ball_limits(sizes: Dimensions, ball: float, *, exact: bool) -> Limits | None:
    """GOST's limits are in proportion to the mean span's, as in KOMPAS. Others are `exact`."""
    limits, x = sizes.limits.mean_span, sizes.gear.shift
    nominal, travel = over_balls(sizes, ball, x), ball_travel(sizes, ball)
    if not (limits and nominal and travel):
        return None
    if not exact:
        return scaled(limits, sizes.sense * travel)
    per_shift = sizes.sense * 2 * sizes.m * math.sin(sizes.rack.alpha)
    first, second = (over_balls(sizes, ball, x + each / per_shift) for each in limits)
    return scaled((first - nominal, second - nominal), 1) if first and second else None


def _outside_iso(sizes: Dimensions) -> list[Message]:
    own = {"z": sizes.z, "d": sizes.d, "m": sizes.m, "b": sizes.helix_width}
    own["beta"] = sizes.gear.helix

    def shown(key: str, size: float) -> Value:
        return Message("words.length", size=size) if key in ("d", "b") else size

    return [
        Message(
            "findings.grade_outside_table-iso",
            symbol=key.replace("beta", "β"),
            size=shown(key, own[key]),
            low=shown(key, low),
            high=shown(key, high),
        )
        for key, (low, high) in iso1328.RANGES.items()
        if not low <= round(own[key], 6) <= high
    ]


def about_grade(sizes: Dimensions) -> Iterator[Message]:
    """Why a known grade gives less than it might."""
    grade, limits = read_grade(sizes.gear.grade), sizes.limits
    if isinstance(grade, IsoGrade):
        yield from _outside_iso(sizes)[:1]
        if grade.allowance and not limits.chord:
            yield Message("findings.grade_outside_table-din", d=sizes.d, most=10_000)
    elif grade and grade.other_standard:
        yield Message("findings.grade_outside_table-standard")
    elif grade and round(sizes.m, 6) < gost1643.LEAST_MODULE:
        yield Message("findings.grade_outside_table-fine")
    elif grade and gost1643.runout(grade, sizes.m, sizes.d) is None:
        yield Message("findings.grade_outside_table", grade=grade.kinematic, m=sizes.m, d=sizes.d)
    elif grade and not limits.chord:
        yield Message("findings.grade_outside_table-fit", grade=grade.smoothness, fit=grade.fit)
    elif grade and not limits.span:
        yield Message("findings.grade_outside_table-span", d=sizes.d, most=1600)
