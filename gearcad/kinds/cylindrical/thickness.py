"""A gear's limits of tooth thickness, and the thickness that `model_thickness` takes from them."""

import math

from gearcad.accuracy.limits import Limits, ThicknessLimits, from_span, graded_limits, scaled
from gearcad.errors import DesignError
from gearcad.kinds.cylindrical.design import Gear
from gearcad.messages import Message
from gearcad.parameters.groups import normal_module
from gearcad.standards.grades import read_grade


def thickness_limits(gear: Gear, d: float, alpha: float) -> ThicknessLimits:
    """The limits by the grade, unless the span has its own. `d` is the reference diameter."""
    graded = graded_limits(read_grade(gear.grade), normal_module(gear), d, alpha)
    if gear.span_upper is None and gear.span_lower is None:
        return graded
    sense = -1 if gear.internal else 1
    usual = scaled(graded.span, sense) if graded.span else (0.0, 0.0)
    return from_span(scaled(_own_span_limits(gear, usual), sense), alpha)


def _own_span_limits(gear: Gear, usual: Limits) -> Limits:
    """A limit that is not given is the grade's, or 0 where that would leave no room."""
    for upper, lower in usual, (0.0, 0.0):
        limits = (
            upper if gear.span_upper is None else gear.span_upper,
            lower if gear.span_lower is None else gear.span_lower,
        )
        if limits[0] > limits[1]:
            return limits
    reason = Message("cylindrical.span_limits-grade", upper=usual[0], lower=usual[1])
    raise DesignError("span_lower" if gear.span_upper is None else "span_upper", reason)


def model_deviation(gear: Gear, d: float, alpha: float) -> float:
    """What `model_thickness` adds to the normal tooth thickness."""
    if gear.model_thickness == "nominal":
        return 0.0
    limits = thickness_limits(gear, d, alpha).as_checked(gear.inspection, alpha)
    if limits is None:
        code = "cylindrical.no_limits-grade" if gear.grade else "cylindrical.no_limits"
        reason = Message(code, z=gear.teeth, **({"grade": gear.grade} if gear.grade else {}))
        raise DesignError("model_thickness", reason)
    choices = {"upper": limits[0], "mean": sum(limits) / 2, "lower": limits[1]}
    return choices[gear.model_thickness] / math.cos(alpha)
