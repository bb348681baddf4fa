"""Ranking standard gears by how well each explains the measurements.

A score is -2 ln of a candidate's probability: the misfit in units of what gauges and wear can
explain, and a little for being an uncommon size. Shift, wear and helix are fitted.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np
from scipy.optimize import leastsq

from gearcad.inspection.identifying.measurements import Measured, Reading
from gearcad.kinds.cylindrical.design import Gear
from gearcad.kinds.cylindrical.dimensions import Dimensions, dimensions
from gearcad.kinds.cylindrical.frame import Frame
from gearcad.numerics import Reals
from gearcad.standards.basic_racks import BASIC_RACKS
from gearcad.standards.milling import stock_cutter_rack
from gearcad.standards.modules import PRESSURE_ANGLES, ToothSize, standard_modules

# A candidate this far behind the best is a twentieth as likely.
TIED = 6.0
# One standard deviation of a reading and of a centre distance, in mm, and of a helix, in degrees.
_GAUGE, _DISTANCE, _HELIX = 0.025, 0.05, 0.7
# Shifts, where a gear has one, and their sum in a pair.
_SHIFT, _USUAL_SHIFT = 0.45, 0.15
# The helix angles that a centre distance alone may point to, and the share of that distance which
# the usual ones take up.
_HELICES, _HELIX_REACH = (4, 45), 0.15
# The American stub tooth, and what it adds to a score for being rare.
STUB = {"addendum": 0.8, "clearance": 0.2, "tool_tip_radius": 0.3}
_STUB_COST = 4.0
_BEVEL = {"clearance": BASIC_RACKS["gost13754"].clearance}


@dataclass(frozen=True)
class Candidate:
    """A gear that may be the one measured.

    `worn` is the gear as it is now. `misfit` is the part of the score that the readings give. Its
    tip diameter is less by `shortening` to suit the mate, and by `topping` for no known cause.
    `shifts_cancel`: the mate has the opposite shift.
    """

    size: ToothSize
    worn: Dimensions
    shortening: float
    topping: float
    shifts_cancel: bool
    residuals: dict[str, float]
    misfit: float
    score: float

    @property
    def residual(self) -> float:
        return math.hypot(*self.residuals.values()) / math.sqrt(len(self.residuals))


def candidates(measured: Measured) -> list[Candidate]:
    """The likeliest first, one for each size, form of tooth and tooth count."""
    found = []
    forms: list[dict[str, Any]] = [{"pressure_angle": angle} for angle in PRESSURE_ANGLES]
    forms = [forms[0] | _BEVEL] if measured.shaft_angle else [*forms, forms[0] | STUB]
    for size, form in product(standard_modules(), forms):
        for helix, freedoms in _hypotheses(measured, size.module):
            for teeth in _tooth_counts(measured, size.module, helix):
                own: dict[str, Any] = {"teeth": teeth, "helix": helix, "units": measured.units}
                gears = [
                    Gear(module=size.module, **own, **form | root)
                    for root in _roots(measured, size, form)
                ]
                fits = (
                    _Fit(measured, size, g, *free).best() for g, free in product(gears, freedoms)
                )
                found.append(min(fits, key=lambda each: each.score))
    return sorted(found, key=lambda each: each.score)


def _roots(measured: Measured, size: ToothSize, form: dict[str, Any]) -> list[dict[str, float]]:
    """The depths to try, the likelier first.

    Inch teeth come in two, so their design must say which it has, or its cutter may take the other.
    """
    if not size.diametral_pitch or "clearance" in form:
        return [{}]
    stock = stock_cutter_rack(True, form["pressure_angle"])
    milled = {"clearance": stock.clearance, "tool_tip_radius": stock.tool_tip_radius}
    hobbed = {"clearance": BASIC_RACKS["iso53-a"].clearance}
    both = [milled, hobbed] if form["pressure_angle"] < 20 else [hobbed, milled]
    return both if measured.value("d_f") or measured.value("h") else both[:1]


def _hypotheses(
    measured: Measured, module: float
) -> Iterator[tuple[float, list[tuple[bool, bool]]]]:
    """The starting points of the fit.

    Each helix to start from, and whether the shift and the sum of the shifts are free with it. A
    shifted helical gear may close its distance by the helix alone, or with the sum too. Those are
    two gears, so each is a candidate.
    """
    own = [(False, False), (True, False)]
    sums = [(False, True), (True, True)] if measured.center_distance else []
    helix = min(measured.tip_helix or 0, 60)
    if not (helix and sums):
        yield helix, own + sums
    if measured.tip_helix is None and measured.teeth:
        helix = _closing_helix(measured, module, measured.teeth) or 0
        helix = helix if _HELICES[0] <= helix <= _HELICES[1] else 0
    if helix and sums:
        yield helix, own + (sums[:1] if measured.tip_helix else [])
        yield helix, sums[1:]


def _closing_helix(measured: Measured, module: float, teeth: int) -> float | None:
    """The helix at which gears whose shifts cancel run at the centre distance, if there is one."""
    straight = module * (teeth + (measured.mate_teeth or 0)) / 2
    if not straight < (measured.center_distance or 0) <= 2 * straight:
        return None
    return math.degrees(math.acos(straight / (measured.center_distance or 0)))


def _tooth_counts(measured: Measured, module: float, helix: float) -> Iterator[int]:
    """The tooth counts to try. There are none if the module is far from the gear's size."""
    m_t = module / math.cos(math.radians(helix))
    counts = [measured.teeth or 0]
    if not measured.teeth:
        usual = round((measured.value("d_a") or 0) / m_t - 2)
        counts = list(range(max(usual - 2, 5), min(usual + 3, 2001)))
    for teeth in counts:
        rough = {"d_a": m_t * (teeth + 2), "M_ball": m_t * (teeth + 2), "d_f": m_t * (teeth - 2.4)}
        ratios = [
            each.value
            / rough.get(each.symbol, module * (2.95 * (each.gauge - 0.5) + 0.014 * teeth))
            for each in measured.readings
            if each.symbol in (*rough, "W")
        ]
        if measured.center_distance:
            ratios.append(2 * measured.center_distance / m_t / (teeth + (measured.mate_teeth or 0)))
        # Shifts move a size by a few modules at most, which counts for more on few teeth.
        if abs(math.log(np.median(ratios))) < 0.12 + 3 / teeth:
            yield teeth


def spread(reading: Reading, m: float) -> float:
    """One standard deviation. Roots are cut to differing depths; balls magnify wear."""
    own = {"d_f": 0.05 + 0.15 * m, "h": 0.03 + 0.06 * m, "M_ball": 0.04}
    # The mate's tips have a loss of their own, and the apex of a cone is in the air.
    own |= {"d_a2": usual_topping(m) / 2, "R_e": 0.1 + 0.005 * reading.value}
    return math.hypot(_GAUGE / math.sqrt(reading.repeats), own.get(reading.symbol, 0.01))


def _thinning(m: float) -> float:
    """What wear and backlash usually take from a tooth, in mm."""
    return 0.08 + 0.06 * m


def most_thinning(m: float) -> float:
    """More than this is not taken for wear without a word."""
    return 0.1 + 0.08 * m


def usual_topping(m: float) -> float:
    """What turning and wear usually take from the tip diameter, in mm."""
    return 0.06 + 0.04 * m


def _loss(value: float, usual: float) -> float:
    """Metal is lost by about `usual`, and hardly ever gained."""
    return value / (usual if value > 0 else 0.02)


class _Fit:
    """Unknowns: thinning, loss on the tips, and perhaps shift, helix and the mate's shift."""

    def __init__(
        self, measured: Measured, size: ToothSize, gear: Gear, shifted: bool, summed: bool
    ) -> None:
        self.measured, self.size, self.gear = measured, size, gear
        free = {"shift": shifted, "helix": gear.helix, "sum": summed}
        self.names = ["thinning", "topping", *(name for name in free if free[name])]

    def best(self) -> Candidate:
        values, errors = self._solved()
        score = misfit = float(errors @ errors)
        closing = _closing_helix(self.measured, self.size.module, self.gear.teeth)
        if closing and "helix" in values and "sum" not in values:
            # The fit shares the error among the readings, but a pair has to run at its distance.
            self.gear = self.gear.model_copy(update={"helix": closing})
            self.names.remove("helix")
            values, _ = self._solved()
        worn, shortening, residuals = self._state(values)
        # A free shift fits any one reading, so it pays for the range that it could choose from.
        m, measured = self.size.module, self.measured
        if "shift" in values:
            blur = usual_topping(m) / 4 if measured.value("d_a") else _thinning(m)
            score += 2 * math.log(max(self._shifts()[1] * m / blur, 1))
        if "sum" in values and "shift" in values and "helix" in values:
            # The helix takes up some distance as it is, so a free sum gains less.
            blur = (measured.center_distance or 0) * math.tan(worn.beta) * math.radians(_HELIX)
            score += 2 + 2 * math.log(max(_SHIFT * m / max(blur, _DISTANCE), 1))
        elif "sum" in values:
            score += 2 * math.log(max(_SHIFT * m / _DISTANCE, 1))
        if self.gear.helix and not measured.tip_helix:
            score += 2 * math.log(
                max(_HELIX_REACH * (measured.center_distance or 0) / _DISTANCE, 1)
            )
        inch, angle = self.size.diametral_pitch, self.gear.pressure_angle
        score += 1.5 * (self.size.choice - 1) + (0 if angle == 20 else 1 if inch else 4)
        score += _STUB_COST if self.gear.addendum else 0
        topping, cancel = values["topping"], "sum" not in values
        return Candidate(self.size, worn, shortening, topping, cancel, residuals, misfit, score)

    def _solved(self) -> tuple[dict[str, float], Reals]:
        """The unknowns, and the errors that they leave."""
        start = [self.gear.helix if name == "helix" else 0.01 for name in self.names]
        found, *_ = leastsq(self._errors, start, full_output=True, ftol=1e-5, maxfev=150)
        return dict(zip(self.names, map(float, found), strict=True)), self._errors(found)

    def _shifts(self) -> tuple[float, float]:
        """The usual shift and its scatter. A bevel pinion's grows with the ratio."""
        if not self.measured.shaft_angle:
            return _USUAL_SHIFT, _SHIFT
        own, mate = self.gear.teeth, self.measured.mate_teeth or 0
        return 0.45 * (mate**2 - own**2) / max(own, mate) ** 2, 0.15

    def _state(self, values: dict[str, float]) -> tuple[Dimensions, float, dict[str, float]]:
        measured, m = self.measured, self.size.module
        x, helix = (
            float(np.clip(values.get("shift", 0), -2, 3)),
            min(abs(values.get("helix", self.gear.helix)), 60),
        )
        changes = {"shift": x, "helix": helix, "thickness_deviation": -values["thinning"]}
        gear = self.gear.model_copy(update=changes)
        sizes, shortening, residuals = dimensions(gear), 0.0, {}
        if measured.center_distance:
            frame = Frame(m, gear.teeth + (measured.mate_teeth or 0), sizes.rack.alpha, helix)
            a_w = frame.distance(values.get("sum", 0))
            shortening = 2 * max(values.get("sum", 0) * m - (a_w - frame.a), 0)
            residuals["a_w"] = measured.center_distance - a_w
        tip = max(sizes.d_a - shortening - values["topping"], m)
        worn = dimensions(gear.model_copy(update={"tip_diameter": tip}))
        residuals |= {
            each.name: each.value - measured.expected(each, worn) for each in measured.readings
        }
        return worn, shortening, residuals

    def _errors(self, unknowns: Reals) -> Reals:
        measured, m = self.measured, self.size.module
        values = dict(zip(self.names, unknowns.tolist(), strict=True))
        worn, _, residuals = self._state(values)
        errors = [residuals[each.name] / spread(each, m) for each in measured.readings]
        errors += [
            _loss(values["thinning"], _thinning(m)),
            _loss(values["topping"], usual_topping(m)),
        ]
        if "shift" in values:
            usual, scatter = self._shifts()
            errors.append((values["shift"] - usual) / scatter)
        if measured.center_distance:
            errors.append(residuals["a_w"] / _DISTANCE)
        if "sum" in values:
            errors.append((values["sum"] - worn.gear.shift) / _SHIFT)
        if measured.tip_helix:
            on_tips = math.degrees(math.atan(math.tan(worn.beta) * worn.d_a / worn.d))
            errors.append((measured.tip_helix - on_tips) / _HELIX)
        return np.array(errors)
