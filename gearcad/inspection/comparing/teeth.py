"""The teeth that a file shows, held against those of a design."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from gearcad.errors import BadValue, DesignError
from gearcad.inspection.comparing.reasons import Diagnosis
from gearcad.inspection.outlines.deviation import ZONES, Deviation, deviation
from gearcad.inspection.outlines.scaling import Scale, choose_scale, evidence, standard_scale
from gearcad.inspection.outlines.sizes import DrawnSizes, drawn_sizes
from gearcad.inspection.specimens import Specimen
from gearcad.kinds.cylindrical.crowning import crown_angle
from gearcad.kinds.cylindrical.cutting import Cut
from gearcad.messages import Message
from gearcad.parameters.design import read_value
from gearcad.parameters.lengths import reading_in
from gearcad.parameters.values import Number
from gearcad.units import Quantity

_TOLERANCE = Number(0.0001, 10, Quantity.LENGTH)


@dataclass(frozen=True)
class Options:
    """How to compare.

    `gear` counts from 1. `scale` is drawn over true length; `centre` is in drawing units.
    `units` are those of the bare lengths that are typed.
    """

    gear: int | None = None
    tolerance: float = 0.02
    strict: bool = False
    scale: float | None = None
    centre: complex | None = None
    units: str = "mm"


@dataclass(frozen=True)
class ComparedOutline:
    """A drawn outline or a solid's section, held against the design.

    `would_fit` is a scale, not taken, at which the teeth have the design's size.
    """

    specimen: Specimen
    scale: Scale
    sizes: DrawnSizes
    deviation: Deviation
    diagnosis: Diagnosis
    match: bool
    would_fit: float | None


def compared_outline(
    specimen: Specimen, cut: Cut, units: tuple[float, ...], module: float | None, options: Options
) -> ComparedOutline:
    """Find the scale of the teeth, and their deviation. `module` is what their table states."""
    specimen = _without_crowning(specimen, cut)
    own, drawn = cut.sizes, specimen.drawn
    low, high = sorted((cut.d_tip, own.d_f))
    ratio = 2 * drawn.radii[1] / (high + own.d * (drawn.teeth / own.z - 1))
    grounds = {options.scale: "given"} if options.scale else evidence(specimen.space, drawn)
    scale = choose_scale(ratio, own.m, units, grounds, None if options.scale else module)
    start, end = (abs(each - own.d_f) / (high - low) for each in (cut.d_Ff, cut.d_Fa))
    internal = specimen.screw.internal if specimen.screw else own.gear.internal
    involute = start - 0.001, end + 0.001
    sizes = drawn_sizes(drawn, scale.to_mm, internal=internal, involute=involute)
    found = deviation(drawn, scale.to_mm, cut)
    judged = ZONES if options.strict else ("flank", "tip")
    match = drawn.teeth == own.z and found.worst("flank") is not None
    match = match and all((found.worst(zone) or 0) <= options.tolerance for zone in judged)
    # The same form at another size may be the same gear.
    size = ratio * scale.unit
    alike = drawn.teeth == own.z and abs(sizes.d_b / (own.d_b * ratio * scale.to_mm) - 1) < 0.005
    other = standard_scale(size, 0.02) or (float(f"{size:.5g}") if alike else None)
    diagnosis = Diagnosis(specimen, scale, sizes, found, cut, options.tolerance)
    would_fit = None if abs(ratio * scale.to_mm - 1) < 0.1 else other
    return ComparedOutline(specimen, scale, sizes, found, diagnosis, match, would_fit)


def _without_crowning(specimen: Specimen, cut: Cut) -> Specimen:
    """A solid with the design's crowning put back, so that all its sections should be alike."""
    angle = cut.sizes.sense * crown_angle(cut.sizes)
    if specimen.off_middle is None or not angle:
        return specimen
    drawn = specimen.drawn
    sides = np.sign(np.sin(drawn.teeth * np.angle(drawn.starts)))
    turns = np.exp(1j * sides * angle * specimen.off_middle**2)
    return replace(
        specimen, drawn=drawn._replace(starts=drawn.starts * turns, ends=drawn.ends * turns)
    )


def options_of(
    gear: object,
    tolerance: object,
    strict: bool,
    scale: float | None,
    center: Sequence[object],
    units: str,
) -> Options:
    """The options, read as the user gave them. A bare tolerance is in `units`."""
    if center and len(center) != 2:
        raise DesignError("center", Message("cli.not_a_point"))
    point = [read_value("center", Number(-1e9, 1e9), each) for each in center]
    with reading_in(units):
        reach = (
            Options.tolerance
            if tolerance is None
            else read_value("tolerance", _TOLERANCE, tolerance)
        )
    return Options(
        gear=None if gear is None else int(read_value("gear", Number(1, 99, whole=True), gear)),
        tolerance=reach,
        strict=strict,
        scale=scale,
        centre=complex(point[0], point[1]) if point else None,
        units=units,
    )


def scale_of(text: str) -> float:
    """The drawn size over the true one, from a scale such as 1:2."""
    number = Number(1e-4, 1e4)
    try:
        drawn, colon, true = text.partition(":")
        return number(drawn) / (number(true) if colon else 1)
    except BadValue:
        raise DesignError("scale", Message("cli.not_a_scale", text=text[:40])) from None
