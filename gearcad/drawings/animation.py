"""Moving pictures, and that of gears turning in mesh.

They are SVG with its own animation, in units of a module, and fill whatever box they are put in.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from gearcad.drawings.contours import Contour
from gearcad.drawings.svg import Svg, number
from gearcad.drawings.tooth_picture import INK
from gearcad.numerics import Points
from gearcad.solids.places import Place

_FILLS = ("#f3dfae", "#c9d8ec", "#d9dbd9")
# Seconds for a gear to turn by one tooth.
PITCH_TIME = 2.5
HAIRLINE = {"vector_effect": "non-scaling-stroke"}


class Move(NamedTuple):
    """A shift or an anticlockwise turn, in proportion to a roll."""

    kind: str
    start: complex
    rate: complex

    def at(self, roll: float) -> str:
        value = self.start + self.rate * roll
        if self.kind == "rotate":
            return number(-math.degrees(value.real))
        return f"{number(value.real)} {number(-value.imag)}"

    def still(self, roll: float = 0) -> str:
        return f"{self.kind}({self.at(roll)})"

    def group(self, svg: Svg, rolls: list[float], seconds: float) -> Svg:
        group = svg.group(transform=self.still())
        values = ";".join(map(self.at, rolls))
        repeat(group, "animateTransform", "transform", values, seconds, type=self.kind)
        return group


def repeat(svg: Svg, tag: str, name: str, values: str, seconds: float, **more: str) -> None:
    """Animate an attribute through `values`, over and over."""
    svg.add(tag, attributeName=name, values=values, dur=seconds, repeatCount="indefinite", **more)


def switch_at(svg: Svg, share: float, values: str, seconds: float, **more: str) -> None:
    """Hide or show an element at a share of each round of the animation."""
    times = f"0;{share:.5f}"
    repeat(svg, "animate", "opacity", values, seconds, keyTimes=times, calcMode="discrete", **more)


@dataclass(frozen=True)
class Moving:
    """A part as it is seen along Z, in mm.

    `corners` span its box, and `contact` is where it meets its mate. It turns by a tooth for each
    step, unless it slides by `slide`. Its section is turned by `twist` for each mm of Z.
    """

    outline: Points
    holes: list[Contour]
    corners: Points
    contact: complex
    teeth: int
    rim: float | None = None
    twist: float = 0
    slide: float = 0
    # It turns with the part before it, and does not mesh with that.
    joined: bool = False

    @property
    def sense(self) -> int:
        """The sign of the teeth: 1 where they point outward, and -1 in a ring."""
        return -1 if self.rim else 1


def turning_picture(
    parts: Sequence[Moving], places: Sequence[Place], module: float, title: str, *, close: bool
) -> Svg:
    """Parts in a chain, each driving the next. `close` shows a few teeth about the first mesh."""
    svg, signs = _frame(parts, places, module, title, close), [1.0]
    for before, part in pairwise(parts):
        signs.append(signs[-1] * (part.teeth / before.teeth if part.joined else -part.sense))
    # What slides has ends, so everything then goes to and fro.
    to_and_fro = any(part.slide for part in parts)
    # A ring goes under the gears inside it.
    for place in sorted(places, key=lambda place: parts[place.part].sense):
        part, fill = parts[place.part], _FILLS[place.part % len(_FILLS)]
        turn = part.teeth / abs(signs[place.part])
        rolls, pitches = ([0.0, 1, -1, 0], 4) if to_and_fro else ([0.0, turn], turn)
        group = svg.group(transform=Move("translate", place.at / module, 0).still())
        if part.slide:
            move = Move("translate", 0, -part.slide / module)
        else:
            angle = place.angle - part.twist * place.z
            move = Move("rotate", angle, signs[place.part] * 2 * math.pi / part.teeth)
        group = move.group(group, rolls, pitches * PITCH_TIME) if parts[1:] else group
        if part.rim:
            group.add("circle", r=part.rim / 2 / module, fill=fill, stroke=INK, **HAIRLINE)
            fill = "white"
        outline: Points = np.append(part.outline, part.outline[:1])
        group.line(outline / module, fill, stroke=INK, **HAIRLINE)
        for hole in part.holes:
            group.contour(hole.mapped(1 / module, 0), "white", stroke=INK, **HAIRLINE)
    return svg


def _frame(
    parts: Sequence[Moving], places: Sequence[Place], module: float, title: str, close: bool
) -> Svg:
    if close:
        middle, half = parts[0].contact / module, 7 + (4.5j if parts[0].slide else 5j)
        return Svg(middle - half, middle + half, title)
    corners = np.concatenate([parts[each.part].corners + each.at for each in places])
    return _around(corners / module, title)


def _around(points: Points, title: str) -> Svg:
    low, high = (complex(edge(points.real), edge(points.imag)) for edge in (np.min, np.max))
    return Svg(low - 2 - 1j, high + 2 + 1j, title)


def still_picture(
    parts: Sequence[Sequence[Points]], chains: Sequence[Points], module: float, title: str
) -> Svg:
    """Parts in mesh, each as the outlines of its section, with chain lines over them."""
    every = np.concatenate([*(line for part in parts for line in part), *chains]) / module
    svg = _around(every, title)
    for part, fill in zip(parts, _FILLS, strict=False):
        for line in part:
            svg.line(np.append(line, line[:1]) / module, fill, stroke=INK, **HAIRLINE)
    for line in chains:
        svg.line(
            line / module, stroke=INK, stroke_width=0.5, stroke_dasharray="12 3 2 3", **HAIRLINE
        )
    return svg
