"""The pictures on a sheet: one tooth among its circles, or a section along the axis."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gearcad.drawings.svg import Svg
from gearcad.generation.outline import Section
from gearcad.generation.pieces import flatten
from gearcad.numerics import Points

METAL, INK, TOOL = "#dde4ec", "#1a1a1a", "#c2571a"
_TEXT = 3.4


# The colour and dashes of each circle. The dashes are for a black and white print.
TIP_LINE = ROOT_LINE = ("#444444", "none")
REFERENCE_LINE = ("#b3261e", "5 1 1 1")
FORM_LINE = ("#1b7a3d", "0.6 0.8")
BASE_LINE = ("#1d5fb4", "2.5 1.2")


class ToothWindow(NamedTuple):
    """The part of a section that a picture shows: so many half pitches to each side of a tooth."""

    section: Section
    module: float
    half_pitches: int

    def level(self, height: float) -> Points:
        """A circle of this radius, or a rack's line at this height, across the picture."""
        start = np.array(complex(height))
        return self.section.onward(start, np.linspace(-0.5, 0.5, 61) * self.half_pitches)


class Marked(NamedTuple):
    """A circle of radius `level` to draw and label, or a line that far above a rack's middle."""

    symbol: str
    level: float
    value: str
    colour: str
    dashes: str


@dataclass(frozen=True)
class Upright:
    """Puts the tooth on +X upright on the paper."""

    centre: complex
    scale: float

    @classmethod
    def of(cls, points: Points, width: float, height: float) -> "Upright":
        """The largest view of some points in a box about the paper's origin."""
        low = complex(points.real.min(), points.imag.min())
        high = complex(points.real.max(), points.imag.max())
        return cls((low + high) / 2, min(height / (high - low).real, width / (high - low).imag))

    def __call__(self, points: Points) -> Points:
        return np.asarray((points - self.centre) * 1j * self.scale, dtype=complex)


def circles_picture(window: ToothWindow, root: float, circles: list[Marked], title: str) -> Svg:
    """A tooth between halves of its neighbours. A circle far below the root is left out."""
    m, sense = window.module, window.section.sense
    shown = [circle for circle in circles if sense * (circle.level - root) > -1.5 * m]
    shown = [
        circle for circle in shown if abs(circle.level - root) < window.section.depth + 1.5 * m
    ]
    floor = sense * (min(sense * circle.level for circle in shown) - m / 2)
    # Under a very small gear's roots the axis comes first.
    floor = max(floor, 0) if root > 0 else floor
    teeth = teeth_line(window)
    metal = np.concatenate([teeth, window.level(floor)[::-1]])
    view = Upright.of(
        np.concatenate([metal, *(window.level(each.level) for each in shown)]), 88, 50
    )
    svg = Svg(-46 - 27j, 84 + 27j, title)
    svg.line(view(metal), fill=METAL)
    svg.line(view(teeth), stroke=INK, stroke_width=0.45)

    shown.sort(key=lambda circle: -circle.level)
    arcs = [view(window.level(circle.level)) for circle in shown]
    pitch = 1.7 * _TEXT
    reach = pitch * (len(shown) - 1) / 2
    middle = float(np.clip(np.mean([arc[0].imag for arc in arcs]), reach - 23, 23 - reach))
    for index, (circle, arc) in enumerate(zip(shown, arcs, strict=True)):
        label = complex(56, middle + reach - index * pitch)
        svg.line(arc, stroke=circle.colour, stroke_width=0.25, stroke_dasharray=circle.dashes)
        leader = np.array([arc[0], complex(45, arc[0].imag), label - 3, label - 1])
        svg.line(leader, stroke=circle.colour, stroke_width=0.12)
        at = label - 0.35j * _TEXT
        letter, _, subscript = circle.symbol.partition("_")
        svg.text(at, (letter, subscript, f" = {circle.value}"), _TEXT, fill=circle.colour)
    return svg


def section_picture(
    metal: Sequence[Points],
    edges: Sequence[Points],
    chain: Sequence[Points],
    title: str,
    *,
    lying: bool = False,
) -> Svg:
    """An axial section. Each line is z + i r, and is drawn with its image across the axis.

    `metal` has one outline for both halves, or one for each.
    """
    whole = np.concatenate([*metal, *edges, *chain])
    turn = -1j if lying else 1
    upright = Upright.of(turn * np.concatenate([whole, whole.conjugate()]), 110, 50)

    def view(points: Points) -> Points:
        return upright(turn * points)

    svg = Svg(-65 - 27j, 65 + 27j, title)
    for side, half in (np.positive, metal[0]), (np.conjugate, metal[-1]):
        svg.line(view(side(half)), fill=METAL, stroke=INK, stroke_width=0.3)
        for line in edges:
            svg.line(view(side(line)), stroke=INK, stroke_width=0.3)
        for line in chain:
            svg.line(view(side(line)), stroke=TOOL, stroke_width=0.2, stroke_dasharray="5 1 1 1")
    return svg


def teeth_line(window: ToothWindow) -> Points:
    """The outline, for one or two half pitches to each side of the tooth on +X."""
    section, module, half_pitches = window
    # From the middle of the gap to the middle of the tooth; lands are short enough for few points.
    runs = [section.onward(section.root.at(np.linspace(0.5, 1, 8))[0], -1)] if section.root else []
    runs += [flatten(piece, module / 2000).points for piece in section.side]
    runs += [section.tip.at(np.linspace(0, 0.5, 8))[0]] if section.tip else []
    half = np.concatenate(runs)
    if half_pitches == 2:
        half = np.concatenate([section.onward(half[::-1].conjugate(), -1), half])
    return np.concatenate([half, half[::-1].conjugate()])
