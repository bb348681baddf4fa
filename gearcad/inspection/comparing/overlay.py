"""The design's tooth with the drawn teeth laid over it, and their deviation magnified."""

import math

import numpy as np

from gearcad.drawings.svg import Svg
from gearcad.drawings.tooth_picture import INK, METAL, ToothWindow, Upright, teeth_line
from gearcad.inspection.comparing.comparison import Comparison
from gearcad.inspection.comparing.teeth import ComparedOutline
from gearcad.inspection.outlines.deviation import ZONES
from gearcad.language import Language
from gearcad.units import Quantity

_COLOURS = {"flank": "#b3261e", "root": "#1d5fb4", "tip": "#1b7a3d"}
_BAND = "#f3e2a9"
_MOST_TEETH, _MOST_DOTS = 12, 1500
_MAGNIFICATIONS = [step * 10**power for power in range(5) for step in (1, 2, 5)]


def overlay(result: Comparison, outline: ComparedOutline, title: str, words: Language) -> bytes:
    """Every tooth shown is turned onto one, the worst among them."""
    cut, found, tolerance = outline.diagnosis.cut, outline.deviation, result.options.tolerance
    m, pitch = cut.sizes.m, math.pi / cut.sizes.z
    judged = max(tolerance, found.judged)
    times = max((each for each in _MAGNIFICATIONS if each * judged <= 0.2 * m), default=1)
    # A simplified fillet would not fit the picture, so it stays at true size.
    factors = dict.fromkeys(ZONES, times)
    factors["root"] = times if (found.worst("root") or 0) * times <= 0.4 * m else 1
    stretch = np.where(found.zones["root"], factors["root"], times) - 1
    shown = found.points + found.normals * found.errors * stretch

    line = teeth_line(ToothWindow(cut.section, m, 1))
    floor = max(cut.sizes.d_f / 2 - 0.6 * cut.sizes.sense * m, 0) * np.exp(
        1j * np.linspace(pitch, -pitch, 30)
    )
    view = Upright.of(
        np.concatenate([line, floor, shown, [cut.d_tip / 2 + 0.4 * cut.sizes.sense * m]]), 170, 112
    )
    svg = Svg(-95 - 92j, 95 + 60j, title)
    svg.add("rect", x=-95, y=-60, width=190, height=152, fill="white")
    svg.line(view(np.concatenate([line, floor])), fill=METAL)
    svg.line(view(line), stroke=_BAND, stroke_width=2 * tolerance * times * view.scale)
    svg.line(view(line), stroke=INK, stroke_width=0.3)

    badness = np.zeros(cut.sizes.z)
    np.maximum.at(badness, found.tooth, abs(found.errors) * ~found.zones["root"] + 1e-12)
    chosen = np.isin(found.tooth, np.argsort(-badness)[:_MOST_TEETH])
    for zone in ZONES:
        steps = np.flatnonzero(chosen & found.zones[zone])
        apart = (np.diff(steps) > 1) | (abs(np.diff(found.points[steps])) > m)
        if outline.specimen.screw:
            # A solid's points come in no order, so each is a dot.
            steps = steps[:_MOST_DOTS]
            apart = np.ones(max(len(steps) - 1, 0), dtype=bool)
        for run in np.split(steps, np.flatnonzero(apart) + 1) if len(steps) else ():
            points = view(shown[np.append(run, run[-1])])
            svg.line(points, stroke=_COLOURS[zone], stroke_width=0.45, stroke_linecap="round")

    svg.text(-90 - 66j, title, min(4.5, 280 / len(title)), font_weight="bold")
    svg.text(-90 - 72j, words.say("compare.picture", times=times, tolerance=tolerance), 3)
    for index, zone in enumerate(ZONES):
        if (worst := found.worst(zone)) is not None:
            name = words.say(f"compare.{zone}_zone")
            size = f"{words.fixed(*words.converted(worst, 4))} {words.unit(Quantity.LENGTH)}"
            label = f"{name}: {size} (× {factors[zone]})"
            svg.text(-90 - 1j * (78 + 5 * index), label, 3.4, fill=_COLOURS[zone])
    return svg.file()
