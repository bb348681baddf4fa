"""The gear that a parameter table or a KOMPAS calculation states."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from gearcad.errors import BadValue
from gearcad.inspection.identifying.candidates import most_thinning
from gearcad.inspection.outlines.fitting import neat_decimal
from gearcad.inspection.recognising.building import (
    assembled,
    checked_against,
    dimension_rows,
    dimensioned,
    with_body,
)
from gearcad.inspection.recognising.result import Reading, Recognised
from gearcad.inspection.tables.figures import DrawnRow, Figure
from gearcad.inspection.tables.labels import OTHER_PARTS
from gearcad.inspection.tables.stored import stored_rows
from gearcad.kinds.cylindrical.assembly import cylindrical_gears
from gearcad.kinds.cylindrical.cutting import cut_gear
from gearcad.kinds.cylindrical.design import CUTTER, Gear
from gearcad.kinds.cylindrical.dimensions import Dimensions, dimensions
from gearcad.kinds.cylindrical.inspection_sizes import over_balls, span
from gearcad.kinds.cylindrical.parameters import HOB
from gearcad.kinds.registry import assemble
from gearcad.messages import Message
from gearcad.numerics import solve_or_end
from gearcad.parameters.design import given_values
from gearcad.readers.content import Space
from gearcad.readers.kompas.calculation import Calculation
from gearcad.readers.kompas.design import design_from, doubts_about
from gearcad.standards.modules import standard_modules
from gearcad.units import MM_PER_INCH

# The parameters that a row gives as it stands, by the sheet's keys.
_PARAMETERS = {
    "z": "teeth", "m": "module", "m_n": "module", "diametral_pitch": "diametral_pitch",
    "alpha": "pressure_angle", "beta": "helix", "x": "shift", "b": "width", "h_a_star": "addendum",
    "c_star": "clearance", "rho_star": "tool_tip_radius", "crowning": "crowning",
    "sector_teeth": "sector_teeth",
    **{key: key for key in (*HOB, *HOB.values(), *CUTTER)},
}  # fmt: skip
_RACKS = {"GOST 9587": "gost9587", "GOST 13754": "gost13754"}
_OF_BEVELS = {"cone", "delta", "delta_a", "delta_f", "R_e", "R_m", "m_e", "x_t"}
# The sizes that a design can do without, by the keys of the rows that state them.
_OPTIONAL = {"d_a": "tip_diameter", "d_f": "clearance", "b": "width", "bore": "bore"}
_OPTIONAL |= {key: key for key in CUTTER[::-1]}
# In modules: how far from its reference circle a tip or a root can be, beyond what the shift does.
_FARTHEST = 2.5


def _figures(table: Sequence[DrawnRow]) -> dict[str, Figure]:
    """The first figure of each row."""
    return {row.key: row.figures[0] for row in reversed(table) if row.key and row.figures}


def stated_values(table: Sequence[DrawnRow]) -> dict[str, Any]:
    """The parameters that a table states outright."""
    figures = _figures(table)
    values: dict[str, Any] = {
        name: figures[key].value for key, name in _PARAMETERS.items() if key in figures
    }
    values = {name: round(each, 6) for name, each in values.items() if each or name == "clearance"}
    if values.keys() & {"module", "diametral_pitch"}:
        values |= _tooth_size(values.pop("module", None), values.pop("diametral_pitch", None))
    cosine = math.cos(math.radians(values.get("helix", 0)))
    if not values.keys() & {"module", "diametral_pitch"}:
        if "m_t" in figures:
            values["module"] = neat_decimal(float(figures["m_t"].value) * cosine, 0.003)
        elif "d" in figures and "teeth" in values:
            module = float(figures["d"].value) * cosine / values["teeth"]
            values["module"] = neat_decimal(module, 0.003 / values["teeth"])
    words = {figures[key].value for key in ("hand", "form") if key in figures}
    if "helix" in values:
        values |= {"hand": figures["hand"].value} if words & {"left", "right"} else {}
        values |= {"herringbone": True} if "herringbone" in words else {}
    rack = _RACKS.get(str(figures["basic_rack"].value)) if "basic_rack" in figures else None
    return values | ({"basic_rack": rack} if rack else {})


def _tooth_size(module: float | None, pitch: float | None) -> dict[str, float]:
    """The module or the pitch, whichever is the round figure. A table may have only the other."""
    size = MM_PER_INCH / pitch if pitch else module or 0
    inch = (each for each in standard_modules() if each.diametral_pitch)
    if pitch and 4 * pitch % 1 and abs(round(size, 2) / size - 1) < 1e-5:
        return {"module": round(size, 2)}
    if not pitch and round(size, 2) != size:
        near = (each for each in inch if abs(each.module - size) < 6e-4)
        pitch = next((each.diametral_pitch for each in near), None)
    return {"diametral_pitch": pitch} if pitch else {"module": size}


def from_table(table: Sequence[DrawnRow], space: Space, extra: Mapping[str, Any]) -> Recognised:
    """The gear of a table. Raises BadValue if it states too little, and DesignError if no gear."""
    figures, values = _figures(table), stated_values(table)
    _require_a_gear(figures, values)
    values["teeth"] = round(values["teeth"])
    cutter = {key: values.pop(key) for key in CUTTER if key in values}
    figures = _within_reach(figures, values)
    values |= _ring_or_shaped(figures, values, shaped=bool(cutter))
    readings = []
    for teeth in _thicknesses(figures, values):
        teeth_cut = _with_cutter(_with_depths(figures, teeth, space), cutter)
        whole = with_body(teeth_cut, _body(figures), space, extra)
        readings.append(_uncontradicted(whole, [*table, *dimension_rows(whole, space)], extra))
    readings.sort(key=lambda reading: len(reading.contradictions))
    tied = sum(len(each.contradictions) == len(readings[0].contradictions) for each in readings)
    notes = [Message("recognise.two_shifts")] if len(readings) > 1 else []
    if not figures.keys() & {"alpha", "basic_rack"}:
        notes.append(Message("recognise.no_rack"))
    if not figures.keys() & {"x", "W", "s_c", "M_ball", "s_chord", "d_a"}:
        notes.append(Message("recognise.no_shift"))
    if "helix" in values and not (values | dict(extra)).keys() & {"hand", "herringbone"}:
        notes.append(Message("identify.hand_assumed"))
    if values.get("internal") and not figures.keys() & {"d_a", "d_f"}:
        notes.append(Message("recognise.ring_by_limits"))
    if unread := [row.label for row in table if not row.tells_of_the_gear]:
        notes.append(Message("recognise.unread", labels="; ".join(unread)))
    notes += [] if "width" in readings[0].values else [Message("recognise.no_width")]
    return Recognised("table", readings, tied, notes)


def _require_a_gear(figures: Mapping[str, Figure], values: Mapping[str, Any]) -> None:
    if "form" in figures and figures["form"].value in OTHER_PARTS:
        part = Message(f"compare.{figures['form'].value}")
        raise BadValue(Message("recognise.other_part", part=part))
    of_a_rack = figures.keys() & {"p_n", "p_t"} and not figures.keys() & {"d", "d_a", "x", "W"}
    if of_a_rack or figures.keys() & _OF_BEVELS:
        raise BadValue(Message("recognise.other_kind"))
    if "teeth" not in values or not values.keys() & {"module", "diametral_pitch"}:
        raise BadValue(Message("recognise.too_little"))


def _within_reach(figures: Mapping[str, Figure], values: Mapping[str, Any]) -> dict[str, Figure]:
    """The figures without a tip or a root that cannot be this gear's, such as its tool's."""
    sizes = dimensions(Gear(**values))
    middle, reach = sizes.d + 2 * sizes.m * sizes.gear.shift, 2 * _FARTHEST * sizes.m
    far = (key for key in ("d_a", "d_f") if key in figures)
    dropped = [key for key in far if abs(float(figures[key].value) - middle) > reach]
    return {key: figure for key, figure in figures.items() if key not in dropped}


def _ring_or_shaped(
    figures: Mapping[str, Figure], values: Mapping[str, Any], *, shaped: bool
) -> dict[str, Any]:
    """A ring is told by its roots, which lie outside its tips.

    Where the table has neither, it is told by a size across its gaps, which may only be larger.
    """
    sizes = dimensions(Gear(**values))
    root, tip = (float(figures[key].value) if key in figures else 0 for key in ("d_f", "d_a"))
    middle = sizes.d + 2 * sizes.m * sizes.gear.shift
    limits = [each for key in ("W", "M_ball") if key in figures for each in figures[key].limits]
    by_limits = not (root or tip) and min(limits, default=0) > 0
    if root > (tip or middle) or 0 < tip < middle or by_limits:
        return {"internal": True}
    return {"tool": "shaper"} if shaped else {}


def _with_cutter(values: dict[str, Any], cutter: Mapping[str, float]) -> dict[str, Any]:
    """The values with as much of the table's shaper cutter as can cut the gear."""
    tries = (values | dict(list(cutter.items())[:count]) for count in range(len(cutter), 0, -1))
    return next(filter(assembled, tries), values)


def _uncontradicted(
    values: dict[str, Any], rows: Sequence[DrawnRow], extra: Mapping[str, Any]
) -> Reading:
    """The reading without each size that the file states twice over, or that more speaks against.

    What the user gave in `extra` stays.
    """
    checked = checked_against(values, rows)
    for symbol, key in _OPTIONAL.items():
        wrong = sum(not row.match for row in checked)
        rest = {name: value for name, value in values.items() if name != key}
        if wrong and key in values and key not in extra and assembled(rest):
            without = checked_against(rest, rows)
            twice = {row.match for row in checked if row.symbol == symbol} == {True, False}
            if twice or sum(not row.match for row in without) < wrong:
                values, checked = rest, without
    return Reading(values, cut_gear(Gear(**values)), rows=checked)


def _body(figures: Mapping[str, Figure]) -> dict[str, float]:
    return {key: float(figures[key].value) for key in ("bore", "keyway_width") if key in figures}


def _thicknesses(figures: Mapping[str, Figure], values: dict[str, Any]) -> Iterator[dict[str, Any]]:
    """The values with the thickness that the inspection size gives.

    Where thinning cannot explain it, there are two readings: its own shift, and the stated one.
    """
    sizes = dimensions(Gear(**values))
    if "x" not in figures and "d_a" in figures:
        shift = (float(figures["d_a"].value) - sizes.d_a) / (2 * sizes.m)
        shift = neat_decimal(shift, 0.75 * figures["d_a"].step / sizes.m)
        values = values | ({"shift": shift} if shift > 0 or shift < -0.05 else {})
        sizes = dimensions(Gear(**values))
    if not (gauge := _gauge(figures, sizes)):
        yield values
        return
    figure, size_at = gauge
    x_E = solve_or_end(lambda x: size_at(x) - float(figure.value), -3, 3)
    # How far the shift may be off, by the rounding of the figure.
    within = min(figure.step, 0.01) / 2 / (abs(size_at(x_E + 0.01) - size_at(x_E)) * 100 or 1)
    per_shift = 2 * sizes.m * math.tan(sizes.rack.alpha)
    thinning = sizes.sense * (sizes.gear.shift - x_E) * per_shift
    if abs(thinning) <= within * per_shift:
        yield values
    elif 0 < thinning < most_thinning(sizes.m):
        yield values | {"thickness_deviation": -neat_decimal(thinning, 2.9 * within * per_shift)}
    else:
        plain = round(20 * x_E) / 20
        shift = (
            plain if abs(plain - x_E) <= within else neat_decimal(x_E, min(2.9 * within, 0.0015))
        )
        yield values | {"shift": shift}
        if "x" in figures:
            yield values


def _gauge(
    figures: Mapping[str, Figure], sizes: Dimensions
) -> tuple[Figure, Callable[[float], float]] | None:
    """A table's inspection size, and what it would be at any shift."""
    alpha = sizes.rack.alpha
    if W := figures.get("W"):
        pitches = (float(W.value) - span(sizes, 1, sizes.gear.shift)) / (math.pi * sizes.m)
        k = round(float(figures["k"].value) if "k" in figures else 1 + pitches / math.cos(alpha))
        return W, lambda x: span(sizes, k, x)
    if "s_c" in figures:
        return figures["s_c"], lambda x: sizes.s_n(x) * math.cos(alpha) ** 2
    if "M_ball" in figures and "D_M" in figures:
        ball = float(figures["D_M"].value)
        return figures["M_ball"], lambda x: over_balls(sizes, ball, x) or sizes.d_b
    d_v = sizes.m * sizes.z_v
    chord = figures.get("s_chord")
    return (chord, lambda x: d_v * math.sin(sizes.s_n(x) / d_v)) if chord else None


def _with_depths(
    figures: Mapping[str, Figure], values: dict[str, Any], space: Space
) -> dict[str, Any]:
    """The values with the tips and roots that are stated, or that a chord's height gives."""
    sizes = dimensions(Gear(**values))
    tip, step = dimensioned(values, space).get("tip_diameter"), 0.001
    if "d_a" in figures:
        tip, step = float(figures["d_a"].value), min(figures["d_a"].step, 0.01)
    elif "h_c" in figures and "s_c" in figures and not tip:
        lift = sizes.s_n(sizes.gear.shift) * math.sin(2 * sizes.rack.alpha) / 2
        tip = sizes.d + sizes.sense * (lift + 2 * float(figures["h_c"].value))
        step = 2 * min(figures["h_c"].step, 0.01)
    if tip and abs(tip - sizes.d_a) > step / 2:
        values = values | {"tip_diameter": round(tip, 3)}
    if (root := figures.get("d_f")) and not figures.keys() & {"c_star", "cutter_tip_diameter"}:
        nominal = sizes.d_f + 2 * sizes.m * (sizes.gear.shift - sizes.x_E)
        excess = min((each - float(root.value) for each in (nominal, sizes.d_f)), key=abs)
        if abs(excess) > max(root.step / 2, 0.002 * sizes.m):
            more = sizes.sense * excess / (2 * sizes.m)
            clearance = neat_decimal(sizes.rack.c + more, 0.7 * min(root.step, 0.01) / sizes.m)
            values = values | ({"clearance": clearance} if 0 <= clearance < 0.6 else {})
    return values


def from_calculation(calculation: Calculation, extra: Mapping[str, Any]) -> list[Recognised]:
    """Both gears of a KOMPAS calculation, first the one that the file shows."""
    hand = {"hand": extra["hand"]} if "hand" in extra else {}
    found = []
    for index, cut in cylindrical_gears(assemble(design_from(calculation, hand))).items():
        shown, table = cut.sizes.z == calculation.drawn, stored_rows(calculation, index + 1)
        own = {key: value for key, value in extra.items() if key != "hand"}
        teeth = {key: each for key, each in given_values(cut.sizes.gear).items() if key != "lang"}
        values = with_body(teeth, _body(_figures(table)), Space(), own)
        reading = Reading(values, cut, rows=checked_against(values, table))
        notes = [Message("recognise.of_a_pair"), *doubts_about(calculation)]
        found.append((not shown, Recognised("calculation", [reading], notes=notes)))
    return [each for _, each in sorted(found, key=lambda each: each[0])]
