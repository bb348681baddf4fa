"""Where a design, as it is written and built, is not the gear that was measured."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple

from gearcad.inspection.identifying.candidates import most_thinning, spread, usual_topping
from gearcad.inspection.identifying.measurements import Measured, Reading
from gearcad.kinds.cylindrical.assembly import cylindrical_gears
from gearcad.kinds.cylindrical.design import Gear
from gearcad.kinds.cylindrical.dimensions import Dimensions, dimensions
from gearcad.kinds.cylindrical.frame import Frame
from gearcad.kinds.keys import design_of
from gearcad.kinds.registry import assemble
from gearcad.parameters.design import values_of
from gearcad.parameters.groups import ToothForm

# What a centre distance may be off by, in mm, and an imprint, in degrees.
_DISTANCE, _IMPRINT = 0.1, 1.5


class Contradiction(NamedTuple):
    """A size of the design that neither the gauge nor wear brings to the one measured."""

    symbol: str
    design: float
    measured: float


def contradictions(
    measured: Measured, design: Mapping[str, Any], mate_shift: float | None
) -> list[Contradiction]:
    """The readings that a design does not agree with.

    Raises DesignError if the design cannot be built at all.
    """
    assembly = assemble(design_of(design))
    if cut := cylindrical_gears(assembly).get(0):
        # Pointed teeth end short of their blank.
        sizes = replace(cut.sizes, d_a=cut.d_tip)
    else:
        # The readings of a bevel gear are found from a spur gear with its teeth.
        part = assembly.parts[0].given
        sizes = dimensions(Gear(**values_of(part, (*ToothForm.model_fields, "teeth", "shift"))))
    return [*_of_readings(measured, sizes), *_of_the_mesh(measured, sizes, mate_shift)]


def _of_readings(measured: Measured, sizes: Dimensions) -> Iterator[Contradiction]:
    worn = dimensions(
        sizes.gear.model_copy(update={"thickness_deviation": -most_thinning(sizes.m)})
    )
    for reading in measured.readings:
        new = measured.expected(reading, sizes)
        topping = usual_topping(sizes.m)
        loss = {"d_a": topping, "d_a2": topping, "h": topping / 2, "d_f": 0.0}.get(reading.symbol)
        least = measured.expected(reading, worn) if loss is None else new - loss
        if not least - _slack(reading, sizes.m) <= reading.value <= new + _slack(reading, sizes.m):
            yield Contradiction(reading.name, new, reading.value)
    # Wear takes the same from every span, so it does not explain their differences.
    spans = sorted(
        (each for each in measured.readings if each.symbol == "W"), key=lambda r: r.gauge
    )
    for low, high in pairwise(spans):
        step = measured.expected(high, sizes) - measured.expected(low, sizes)
        if abs(high.value - low.value - step) > math.hypot(
            *(_slack(r, sizes.m) for r in (low, high))
        ):
            yield Contradiction(f"{high.name} − {low.name}", step, high.value - low.value)


def _slack(reading: Reading, m: float) -> float:
    """A root's spread is wide already, as it takes in the depths that tools cut to."""
    return spread(reading, m) * {"d_f": 1, "h": 1.5, "d_a2": 1}.get(reading.symbol, 2.5)


def _of_the_mesh(
    measured: Measured, sizes: Dimensions, mate_shift: float | None
) -> Iterator[Contradiction]:
    if measured.center_distance and mate_shift is not None:
        teeth = sizes.z + (measured.mate_teeth or 0)
        frame = Frame(sizes.m, teeth, sizes.rack.alpha, sizes.gear.helix)
        a_w = frame.distance(sizes.gear.shift + mate_shift)
        if abs(a_w - measured.center_distance) > _DISTANCE:
            yield Contradiction("a_w", a_w, measured.center_distance)
    on_tips = math.degrees(sizes.helix_at(sizes.d_a))
    if measured.tip_helix and abs(on_tips - measured.tip_helix) > _IMPRINT:
        yield Contradiction("beta_a", on_tips, measured.tip_helix)
