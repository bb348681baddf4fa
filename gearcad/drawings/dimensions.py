"""Dimensions of lengths and angles, as the lines, arrows and words that show them."""

import cmath
import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from gearcad.drawings.items import ARROW, DIGITS, LIFT, OVERSHOOT, Text, arrow
from gearcad.numerics import Points


class Caption(NamedTuple):
    """What a dimension says: `figure` between a prefix and a suffix, and more `under` its line.

    `limits` are the deviations of `fit`, or stand alone. `texts` show all that, about a point of a
    level dimension line, and take up `width`.
    """

    prefix: str
    figure: str
    suffix: str
    under: str
    fit: str
    limits: tuple[float, float] | None
    texts: tuple[Text, ...]
    width: float


@dataclass(frozen=True)
class Dimension:
    """The distance between two points, along or across the paper, on a line through `base`.

    `scale` is that of its view. The middle of the words lies `slide` along the line from the
    middle of the dimension.
    """

    first: complex
    second: complex
    base: complex
    upright: bool
    scale: float
    caption: Caption
    slide: float = 0

    def moved(self, by: complex) -> "Dimension":
        return replace(self, first=self.first + by, second=self.second + by, base=self.base + by)

    @property
    def along(self) -> complex:
        return 1j if self.upright else 1

    @property
    def tips(self) -> tuple[complex, complex]:
        first, second = (
            self.base + self.along * ((point - self.base) / self.along).real
            for point in (self.first, self.second)
        )
        return first, second

    @property
    def foot(self) -> complex:
        """The point of the line under the middle of the words."""
        return sum(self.tips) / 2 + self.along * self.slide

    @property
    def labels(self) -> list[Text]:
        foot, degrees = self.foot, 90 * self.upright
        texts = self.caption.texts
        return [replace(text, at=foot + self.along * text.at, degrees=degrees) for text in texts]

    def lines(self, *, bare: bool = False) -> list[Points]:
        """The dimension line, then the extension lines. A `bare` line does not carry the words."""
        middle, half = sum(self.tips) / 2, abs(self.tips[1] - self.tips[0]) / 2
        reach = half + (ARROW + 2) * self._arrows_outside
        words = [] if bare else [self.slide + way * self.caption.width / 2 for way in (-1, 1)]
        lines = [middle + self.along * np.array([min([-reach, *words]), max([reach, *words])])]
        for point, tip in zip((self.first, self.second), self.tips, strict=True):
            if abs(tip - point) > 1e-6:
                lines.append(
                    np.array([point, tip + cmath.rect(OVERSHOOT, cmath.phase(tip - point))])
                )
        return lines

    def arrows(self) -> list[Points]:
        first, second = self.tips
        inward = (second - first) / abs(second - first) * (-1 if self._arrows_outside else 1)
        return [arrow(first, -inward), arrow(second, inward)]

    @property
    def _arrows_outside(self) -> bool:
        """Where they do not fit, or would lie on the hatching of a wall."""
        on_wall = not self.upright and abs(self.tips[0] - self.first) < 1e-6
        return on_wall or abs(self.tips[1] - self.tips[0]) < 2 * ARROW + 2


@dataclass(frozen=True)
class Angle:
    """The angle at `vertex`, anticlockwise from the direction `start` through `sweep` radians.

    The words are `width` wide, and stand outside the arc, `slide` radians from its middle.
    """

    vertex: complex
    start: float
    sweep: float
    radius: float
    figure: str
    width: float
    slide: float = 0

    def moved(self, by: complex) -> "Angle":
        return replace(self, vertex=self.vertex + by)

    @property
    def tips(self) -> tuple[complex, complex]:
        return self.on_arc(-self.sweep / 2), self.on_arc(self.sweep / 2)

    def on_arc(self, turn: float, more: float = 0) -> complex:
        """The point `turn` radians from the middle of the arc, and `more` outside it."""
        return self.vertex + cmath.rect(self.radius + more, self.start + self.sweep / 2 + turn)

    @property
    def labels(self) -> list[Text]:
        at = self.on_arc(self.slide, LIFT + DIGITS / 2)
        # Along the arc, and never upside down.
        degrees = math.degrees(cmath.phase(at - self.vertex)) % 180 - 90
        return [Text(at, (self.figure, "", ""), DIGITS, "middle", degrees)]

    def lines(self) -> list[Points]:
        """The arc, then the extension lines."""
        reach = self.sweep / 2 + (ARROW + 2) / self.radius * self._arrows_outside
        words = [self.slide + way * self.width / 2 / self.radius for way in (-1, 1)]
        turns = np.linspace(min(-reach, *words), max(reach, *words), 25)
        arms = (self.on_arc(way * self.sweep / 2, OVERSHOOT) for way in (-1, 1))
        arc = np.array([self.on_arc(turn) for turn in turns.tolist()])
        return [arc, *(np.array([self.vertex, end]) for end in arms)]

    def arrows(self) -> list[Points]:
        back = ARROW / self.radius * (-1 if self._arrows_outside else 1)
        tails = (self.on_arc(way * (self.sweep / 2 - back)) for way in (-1, 1))
        ends = zip(self.tips, tails, strict=True)
        return [arrow(tip, (tip - tail) / abs(tip - tail)) for tip, tail in ends]

    @property
    def _arrows_outside(self) -> bool:
        return self.sweep * self.radius < 2 * ARROW + 2
