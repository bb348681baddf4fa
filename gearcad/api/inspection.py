"""The functions of the public API that start from a gear which exists."""

from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any, cast

from gearcad.api.results import (
    Candidate,
    Comparison,
    Contradiction,
    Identification,
    typed,
)
from gearcad.errors import DesignError
from gearcad.inspection.found_design import found_design
from gearcad.kinds.sheet import AnyDesign
from gearcad.language import language, language_for, speaking
from gearcad.messages import Message
from gearcad.parameters.design import read_value
from gearcad.parameters.groups import LANG
from gearcad.parameters.lengths import Length
from gearcad.parameters.values import Number
from gearcad.reducers.design import Reducer

_Readings = float | str | Sequence[float | str]


def identify(
    file: str | PathLike[str] | None = None,
    *,
    teeth: int | None = None,
    tip_diameter: _Readings = (),
    root_diameter: _Readings = (),
    odd_teeth: bool = False,
    span: Mapping[int, _Readings] | None = None,
    over_balls: Mapping[float, _Readings] | None = None,
    tip_helix: float | str | None = None,
    mate_teeth: int | None = None,
    center_distance: float | str | None = None,
    bevel: bool = False,
    shaft_angle: float | str | None = None,
    units: str | None = None,
    lang: str | None = None,
    tooth_depth: _Readings = (),
    mate_tip_diameter: _Readings = (),
    cone_distance: _Readings = (),
) -> Identification:
    """Find the gears that a file holds, or the standard gear that a worn one was.

    Args:
        file: A drawing, a model or a KOMPAS file. Without one, give the measurements.
        teeth: The number of teeth.
        tip_diameter: One reading or several, as for the next and for each gauge.
        root_diameter: The diameter at the roots.
        odd_teeth: The diameters were taken with calipers across an odd number of teeth.
        span: The spans by their numbers of teeth, as {3: 15.32, 4: 21.22}.
        over_balls: The sizes over balls, by the balls' diameters.
        tip_helix: The helix angle at the tips, in degrees.
        mate_teeth: The mate's number of teeth.
        center_distance: The distance to the mate.
        bevel: It is a bevel gear.
        shaft_angle: That of a bevel pair, if not 90°.
        units: "inch" if the lengths are in inches. The remarks and the designs are then so too.
        lang: The language of the remarks.
        tooth_depth: From the tip to the root; at a bevel gear's large end.
        mate_tip_diameter: The diameter over the mate's tips.
        cone_distance: From the apex of a bevel gear's pitch cone to its large end.

    Returns:
        The candidates, each with its design, and the doubts about the best.

    Raises:
        DesignError: The file holds no gear, or the measurements are refused.
    """
    from gearcad.inspection.identifying import report, verdict
    from gearcad.inspection.identifying.typed import Typed
    from gearcad.inspection.recognising.gears import gears_in
    from gearcad.inspection.recognising.report import gears_json

    given = Typed(
        teeth=_words(() if teeth is None else teeth),
        tip_diameter=_words(tip_diameter),
        root_diameter=_words(root_diameter),
        tooth_depth=_words(tooth_depth),
        mate_tip_diameter=_words(mate_tip_diameter),
        cone_distance=_words(cone_distance),
        odd_teeth=odd_teeth,
        span=_gauged("span", span),
        over_balls=_gauged("over_balls", over_balls),
        tip_helix=tip_helix,
        mate_teeth=mate_teeth,
        center_distance=center_distance,
        bevel=bevel,
        shaft_angle=shaft_angle,
        units=units,
    )
    words = language(lang and str(read_value("lang", LANG.read, lang))).in_units(given.unit)
    extra = {"lang": words.code} if lang else {}
    with speaking(words.code, words.units):
        given.check_source(file=file is not None, gear=False)
        if file is not None:
            return _identification(gears_json(gears_in(Path(file), extra), words), [])
        found = verdict.identify(measured := given.measured())
        content = report.verdict_json(found, report.remarks(found, extra, words), extra)
        return _identification(content, [words.say(m) for m in (given.hint(measured),) if m])


def compare(
    design: AnyDesign,
    drawing: str | PathLike[str] | None = None,
    *,
    values: Mapping[str, float | str] | None = None,
    gear: int | None = None,
    tolerance: float | str = 0.02,
    strict: bool = False,
    scale: float | None = None,
    center: tuple[float, float] | None = None,
) -> Comparison:
    """Check whether the gear in a drawing is the gear of a design. No file is written.

    Args:
        design: The design that the drawing should show.
        drawing: A drawing, a model or a KOMPAS file.
        values: Figures from a drawing on paper, by their symbols. Give one as text to keep its last
            zeros, which set how closely it must agree. A bare length is in the design's units.
        gear: The number of the design's gear, from 1. By default it is the nearest.
        tolerance: How far an outline may be off: a number of mm, or a text such as "0.001in".
        strict: The roots must agree too.
        scale: The drawn size over the true one, where it is not to be found from the file.
        center: The gear's centre in the drawing, likewise.

    Returns:
        The verdict, and each figure beside the design's.

    Raises:
        DesignError: The file holds nothing to compare, or an argument is refused.
        TypeError: `design` is no design.
    """
    from gearcad.inspection.comparing import comparison, report
    from gearcad.inspection.comparing.teeth import options_of

    with speaking(getattr(design, "lang", None), units := getattr(design, "units", "mm")):
        if isinstance(cast(object, design), Reducer):
            raise DesignError("kind", Message("reducers.not_compared"))
        if drawing is None and not values:
            raise DesignError("drawing", Message("cli.no_drawing"))
        share = None if scale is None else read_value("scale", Number(1e-4, 1e4), scale)
        reach = Length(tolerance) if isinstance(tolerance, int | float) else tolerance
        options = options_of(gear, reach, strict, share, center or (), units)
        figures = [f"{key}={value}" for key, value in (values or {}).items()]
        path = None if drawing is None else Path(drawing)
        result = comparison.compare(design, path, figures, options)
        return typed(Comparison, report.comparison_json(result, language_for(design)))


def _words(readings: _Readings) -> list[str]:
    return [str(readings)] if isinstance(readings, str | int | float) else list(map(str, readings))


def _gauged(key: str, readings: Mapping[Any, _Readings] | None) -> list[str]:
    if not isinstance(readings := readings or {}, Mapping):
        raise TypeError(f"{key} maps each gauge to its readings, as {{3: 15.32}}")
    return [f"{gauge}={word}" for gauge, own in readings.items() for word in _words(own)]


def _identification(content: Mapping[str, Any], hints: list[str]) -> Identification:
    keys = set(Candidate.__dataclass_fields__)
    candidates: list[dict[str, Any]] = [
        {key: each[key] for key in keys & set(each)} | {"design": found_design(each["design"])}
        for each in content["candidates"]
    ]
    return Identification(
        tuple(Candidate(**each) for each in candidates),
        tuple(Contradiction(**each) for each in content["contradictions"]),
        (*hints, *content["remarks"]),
    )
