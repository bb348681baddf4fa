"""A view of a part at a scale, whose dimensions and marks find room for themselves."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import count
from typing import TypeAlias

import numpy as np

from gearcad.curves.arcs import Arcs
from gearcad.drawings.captions import caption
from gearcad.drawings.contours import Circle
from gearcad.drawings.diagram import Item, Pen, Sketch
from gearcad.drawings.dimensions import Caption, Dimension
from gearcad.drawings.items import ARROW, Arrowhead, Hatch, Text
from gearcad.drawings.room import Box, Ink, Offer, caption_patch, text_patch
from gearcad.language import Language
from gearcad.numerics import Points

_BLACK = "#000000"
PENS = {
    "OUTLINE": Pen(_BLACK, 0.5),
    "THIN": Pen(_BLACK, 0.18),
    "CENTER": Pen(_BLACK, 0.18, (10, 1.5, 1, 1.5)),
    "HATCH": Pen(_BLACK, 0.18),
    "DIMENSIONS": Pen(_BLACK, 0.18),
    "MARKS": Pen(_BLACK, 0.18),
    "FRAME": Pen(_BLACK, 0.5),
    "MARGIN": Pen(_BLACK, 0.5),
    "TEXT": Pen(_BLACK, 0.25),
}
# Paper millimetres from an outline to the first dimension line, and from that to each next.
FIRST_ROW, NEXT_ROW = 11.0, 8.5
# How far a centre line runs past its outline.
PAST = 3.0


class View(Sketch):
    """One view of a part, with its dimensions and marks.

    In paper millimetres about the part's own origin.
    """

    def __init__(self, scale: float, words: Language) -> None:
        super().__init__()
        self.scale, self.words = scale, words
        # Whether some words found no room at this scale.
        self.crowded = False
        self._unplaced: list[Dimension] = []
        self._marks: list[list[Offer]] = []

    def draw(self, layer: str, *points: complex) -> None:
        """A line through points of the part."""
        self.line(layer, *(point * self.scale for point in points))

    def outline(self, arcs: Arcs) -> None:
        """A visible edge of the part."""
        if arcs.bulges.any():
            self.add("OUTLINE", arcs.mapped(self.scale, 0))
        else:
            self.draw("OUTLINE", *arcs.points)

    def centre_line(self, start: complex, end: complex) -> None:
        past = PAST * (end - start) / abs(end - start)
        self.line("CENTER", start * self.scale - past, end * self.scale + past)

    def across(
        self,
        first: complex,
        second: complex,
        x: float,
        prefix: str = "",
        fit: str | None = None,
        limits: tuple[float, float] | None = None,
    ) -> Dimension:
        """The height between two points of the part, on a line at `x` of the paper."""
        words = caption(self.words, abs((second - first).imag), prefix, fit, limits=limits)
        return self._dimension(first, second, x, words, upright=True)

    def along(
        self, first: complex, second: complex, y: float, prefix: str = "", fit: str | None = None
    ) -> Dimension:
        words = caption(self.words, abs((second - first).real), prefix, fit)
        return self._dimension(first, second, 1j * y, words, upright=False)

    def diameter(self, z: float, diameter: float, x: float, fit: str | None = None) -> Dimension:
        return self.across(complex(z, -diameter / 2), complex(z, diameter / 2), x, "Ø", fit)

    def _dimension(
        self, first: complex, second: complex, base: complex, words: Caption, *, upright: bool
    ) -> Dimension:
        k = self.scale
        self._unplaced.append(Dimension(first * k, second * k, base, upright, k, words))
        return self._unplaced[-1]

    def mark(self, offers: Iterable[Offer]) -> None:
        """Add a mark in the best of these ways, once the figures have their places."""
        self._marks.append(list(offers))

    def settle(self) -> None:
        """Slide each figure along its line to the first free place, then place the marks."""
        ink = Ink()
        ink.add(self._lines())
        for dimension in self._unplaced:
            # Its line may still grow to carry the figure.
            ink.add(dimension.lines(bare=True), dimension.arrows())
        texts = [text_patch(item) for _, item in self.items if isinstance(item, Text)]
        self.crowded = not all(map(ink.is_free, texts))
        ink.add(words=texts)
        for dimension in self._unplaced:
            places = (replace(dimension, slide=slide) for slide in _slides(dimension))
            free = (each for each in places if ink.is_free(caption_patch(each)))
            placed = next((each for each in free if ink.spares_words(each.lines()[0])), None)
            self.crowded |= placed is None
            self.add("DIMENSIONS", placed := placed or dimension)
            ink.add(placed.lines()[:1], words=[caption_patch(placed)])
        for offers in self._marks:
            self.crowded |= (best := ink.best(offers)) is None
            best, drawn = best or offers[0].make(), Sketch()
            best.draw(drawn)
            self.paste(drawn, 0)
            heads = (item.corners for _, item in drawn.strokes() if isinstance(item, Arrowhead))
            ink.add([*best.leaders, *best.extensions], heads, [best.room])
        self._unplaced, self._marks = [], []

    @property
    def box(self) -> Box:
        texts = (item for _, item in self._outer_strokes() if isinstance(item, Text))
        rings = (text_patch(text).ring for text in texts)
        return Box.around(np.concatenate([*self._lines(hatched=False), *rings]))

    def _outer_strokes(self) -> Iterator[tuple[str, Item]]:
        """The strokes without the hatching, which is slow to work out."""
        return Sketch([each for each in self.items if not isinstance(each[1], Hatch)]).strokes()

    def _lines(self, *, hatched: bool = True) -> Iterator[Points]:
        for _, item in self.strokes() if hatched else self._outer_strokes():
            if isinstance(item, Circle):
                yield item.centre + item.radius * np.exp(2j * np.pi * np.linspace(0, 1, 49))
            elif isinstance(item, Arcs):
                yield item.flattened(0.2)
            elif isinstance(item, Arrowhead):
                yield item.corners
            elif isinstance(item, np.ndarray):
                yield item


def _slides(dimension: Dimension) -> Iterator[float]:
    """Places to try for a dimension's text.

    First between the arrows, from the middle out; then beyond them, first past the second point.
    """
    first, second = dimension.tips
    half, words = abs(second - first) / 2, dimension.caption.width / 2
    onward = 1 if ((second - first) / dimension.along).real > 0 else -1
    within = np.arange(0, half - words - 1, 2.0)
    beyond = half + words + ARROW + np.arange(0.5, 120, 2.0)
    yield from (onward * side * step for step in (*within, *beyond) for side in (1, -1))


Rows: TypeAlias = Iterator[float]


def rows(edge: float, direction: int) -> Rows:
    """Places for dimension lines, outward from an edge on the paper."""
    return count(edge + direction * FIRST_ROW, direction * NEXT_ROW)
