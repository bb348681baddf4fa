"""The gear whose teeth a file shows, in a flat outline or a solid."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from gearcad.inspection.comparing.reasons import minor_cause, passing_tolerance
from gearcad.inspection.comparing.teeth import Options
from gearcad.inspection.outlines.designs import built, screw_values
from gearcad.inspection.outlines.fitting import Fit, fits, neat_decimal
from gearcad.inspection.outlines.scaling import UNIT_NAMES, Scale, evidence, standard_scale
from gearcad.inspection.outlines.sizes import DrawnSizes, drawn_sizes
from gearcad.inspection.outlines.tooth_forms import ToothSystem
from gearcad.inspection.recognising.building import checked_against, with_body
from gearcad.inspection.recognising.from_table import stated_values
from gearcad.inspection.recognising.result import Reading, Recognised
from gearcad.inspection.specimens import Specimen
from gearcad.inspection.tables.figures import DrawnRow
from gearcad.messages import Message
from gearcad.readers.content import Content
from gearcad.units import MM_PER_INCH

# In the units of a score: readings within this of the best are tied with it.
_TIED = 2.5
_MOST_TRIED, _MOST_SHOWN = 12, 4
# What it costs to take a file's unit for another than the one that it names, by that one in mm.
_OTHER_UNIT = {1.0: 1.0, MM_PER_INCH: 4.0}
# In mm: teeth are seldom smaller or larger than these modules.
_USUAL_MODULES = 0.3, 25
# In modules: flanks that stray further than these fit badly, and not at all.
_POOR, _HOPELESS = 0.04, 0.2
# The share of an outline that is left without its one bad tooth.
_MOST = 0.85
# In modules: the teeth of gears are deeper.
_SHALLOW = 1.5
# In mm: the scatter of flanks that are an involute.
_EXACT = 0.001


class _Option(NamedTuple):
    score: float
    scale: Scale
    sizes: DrawnSizes
    fit: Fit


def from_teeth(
    specimen: Specimen, content: Content, table: Sequence[DrawnRow], extra: Mapping[str, Any]
) -> Recognised | None:
    """The gear of a specimen, or None if no tool cuts such teeth. `table` is its drawing's."""
    stated = stated_values(table)
    options = sorted(_options(specimen, content.units, stated), key=lambda option: option.score)

    def likeliest(among: list[_Option], within: float) -> list[tuple[_Option, Reading]]:
        kept: list[tuple[_Option, Reading]] = []
        for option in among[:_MOST_TRIED]:
            if len(kept) == _MOST_SHOWN or (kept and option.score > kept[0][0].score + _TIED):
                break
            reading = _reading(specimen, option, stated, table, extra)
            if reading and _off_by(reading) < within:
                kept.append((option, reading))
        return kept

    kept, tolerance = likeliest(options, math.inf), Options().tolerance
    if not kept:
        return None
    if _off_by(kept[0][1]) > tolerance:
        # An unlikely gear that fits exactly beats a likely one that does not fit.
        exact = [each for each in options if each.fit.misfit < _EXACT]
        kept = likeliest(exact[: 2 * _MOST_SHOWN], 5 * _EXACT) or kept
    option, best = kept[0]
    if _off_by(best, _MOST) > _HOPELESS * best.cut.sizes.m:
        return None
    notes = list(_notes(specimen, option, best, stated | dict(extra)))
    if content.unitless and option.scale.unit == 1 and not stated:
        notes.insert(0, Message("recognise.no_unit"))
    source, readings = "solid" if specimen.screw else "outline", [each for _, each in kept]
    warnings = list(_warnings(specimen, best))
    shown = specimen.screw and specimen.screw.scaled(option.scale.to_mm).width
    if shown and abs(extra.get("width", shown) - shown) > 2 * tolerance:
        warnings.append(Message("recognise.other_width", shown=shown, given=extra["width"]))
    return Recognised(source, readings, len(kept), notes, warnings)


def _off_by(reading: Reading, share: float = 1) -> float:
    """How far that share of the file's flanks and tips is off. With no flank in reach, endless."""
    found = reading.deviation
    if not found or found.worst("flank") is None:
        return math.inf
    return float(np.quantile(abs(found.errors[found.deciding]), share))


def _options(
    specimen: Specimen, units: Sequence[float], stated: Mapping[str, Any]
) -> Iterator[_Option]:
    """Each gear that it may be, at each scale, as a ring and as an external gear."""
    known = None
    if module := stated.get("module") or MM_PER_INCH / stated.get("diametral_pitch", math.inf):
        angles = stated.get("pressure_angle", 20.0), stated.get("helix", 0.0)
        known = ToothSystem(module, *angles, pitch=stated.get("diametral_pitch"))
    for scale, cost in _scales(specimen, units, known):
        screw = specimen.screw and specimen.screw.scaled(scale.to_mm)
        for internal, more in _senses(specimen):
            sizes = drawn_sizes(specimen.drawn, scale.to_mm, internal=internal)
            for fit in fits(sizes, screw, inch=scale.unit == MM_PER_INCH, known=known):
                m, (least, most) = fit.system.module, _USUAL_MODULES
                odd = 4 * max(math.log(least / m), math.log(m / most), 0)
                yield _Option(fit.score + cost + more + odd, scale, sizes, fit)


def _scales(
    specimen: Specimen, units: Sequence[float], known: ToothSystem | None
) -> Iterator[tuple[Scale, float]]:
    """The scales that the file gives grounds for, each with its cost."""
    drawn = specimen.drawn
    grounds = evidence(specimen.space, drawn)
    if known:
        # Teeth stand about one module above their reference circle.
        ratio = 2 * drawn.radii[1] / (known.diameters(drawn.teeth)[0] + 2 * known.module)
        for unit in units:
            if scale := standard_scale(ratio * unit, 0.08):
                yield Scale(scale, unit, grounds.get(scale, "table")), 0
                return
    for index, unit in enumerate(units):
        cost = _OTHER_UNIT.get(unit, 6.0) + (2 if units[0] == MM_PER_INCH else 0) if index else 0
        yield from ((Scale(scale, unit, source), cost) for scale, source in grounds.items())


def _senses(specimen: Specimen) -> list[tuple[bool, float]]:
    """Whether it may be a ring, and may be external, each with its cost."""
    if specimen.screw:
        return [(specimen.screw.internal, 0)]
    if specimen.inner.get("bore") and not specimen.rim:
        return [(False, 0)]
    # The gaps of a ring are all but the teeth of an external gear, so the rim counts for much.
    ringed = specimen.rim and not specimen.inner
    return [(False, 2 if ringed else 0), (True, 0 if ringed else 6)]


def _reading(
    specimen: Specimen,
    option: _Option,
    stated: Mapping[str, Any],
    table: Sequence[DrawnRow],
    extra: Mapping[str, Any],
) -> Reading | None:
    _, scale, sizes, fit = option
    more = screw_values(specimen.screw and specimen.screw.scaled(scale.to_mm))
    if not specimen.screw:
        keys = ("width", "hand", "herringbone") if fit.system.helix else ("width",)
        more = {key: stated[key] for key in keys if key in stated}
    if not (found := built(specimen.drawn, scale.to_mm, sizes, fit, more)):
        return None
    body = {"rim_diameter": specimen.rim} if sizes.internal else specimen.inner
    body = {key: neat_decimal(size * scale.to_mm, 0.012) for key, size in body.items() if size}
    values = with_body(found.values, body, specimen.space, extra)
    return Reading(values, found.cut, found.deviation, checked_against(values, table))


def _notes(
    specimen: Specimen, option: _Option, best: Reading, known: Mapping[str, Any]
) -> Iterator[Message]:
    """What was assumed, and what the design lacks."""
    scale, system = option.scale, option.fit.system
    if scale.unit != 1:
        yield Message("recognise.unit", unit=Message(f"compare.{UNIT_NAMES[scale.unit]}"))
    if scale.scale != 1:
        source = Message(f"compare.scale_{scale.source}")
        yield Message("recognise.scale", factor=scale.scale, source=source)
    if system.circular:
        yield Message("recognise.circular_pitch", pitch=system.circular)
    if system.depth != 1:
        yield Message("recognise.transverse", module=system.module * system.depth)
    if option.sizes.shown < option.sizes.teeth:
        yield Message("recognise.some_teeth", shown=option.sizes.shown, teeth=option.sizes.teeth)
    if option.fit.shift and option.fit.addendum is None and not option.sizes.internal:
        yield Message("recognise.odd_tips")
    if not specimen.screw and system.helix and "hand" not in known:
        yield Message("recognise.flat_helix")
    if "width" not in best.values:
        yield Message("recognise.no_width")
    if specimen.inner.get("bore") and "bore" not in best.values and not option.sizes.internal:
        yield Message(
            "recognise.bore_left_out", bore=round(specimen.inner["bore"] * scale.to_mm, 3)
        )
    elif specimen.screw and not (specimen.inner or specimen.screw.internal):
        yield Message("recognise.odd_bore")


def _warnings(specimen: Specimen, best: Reading) -> Iterator[Message]:
    found, tolerance = best.deviation, Options().tolerance
    if abs(best.cut.d_tip - best.cut.sizes.d_f) / 2 < _SHALLOW * best.cut.sizes.m:
        yield Message("recognise.shallow")
    if specimen.rim and not (specimen.inner or specimen.screw or best.cut.sizes.gear.internal):
        yield Message("recognise.may_be_ring")
    if not found or found.judged <= tolerance:
        return
    if cause := minor_cause(found, best.cut, tolerance, solid=bool(specimen.screw)):
        yield cause
    elif _off_by(best, _MOST) < tolerance / 4:
        yield Message("recognise.local", worst=round(found.judged, 3))
    else:
        poor = found.judged > _POOR * best.cut.sizes.m
        figures = {"worst": round(found.judged, 3), "passes": passing_tolerance(found)}
        yield Message(
            "recognise.poor"
            if poor
            else "recognise.rough-solid"
            if specimen.screw
            else "recognise.rough",
            **figures,
        )
