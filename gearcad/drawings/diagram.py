"""A drawing on layers, in millimetres of paper. Other modules write it as DXF, SVG or PDF."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

import numpy as np

from gearcad.curves.arcs import Arcs
from gearcad.drawings.contours import Circle
from gearcad.drawings.dimensions import Angle, Dimension
from gearcad.drawings.items import Arrowhead, Hatch, Text
from gearcad.numerics import Points


class Pen(NamedTuple):
    """A layer's look. `width` must be one of DXF's line weights; `dashes` alternate with gaps."""

    colour: str
    width: float
    dashes: tuple[float, ...] = ()
    tint: str = "none"


# Points are an open polyline.
Item: TypeAlias = Circle | Arcs | Points | Text | Hatch | Dimension | Angle | Arrowhead


@dataclass
class Sketch:
    """Things on layers."""

    items: list[tuple[str, Item]] = field(default_factory=list)

    def add(self, layer: str, item: Item) -> None:
        self.items.append((layer, item))

    def line(self, layer: str, *points: complex) -> None:
        self.add(layer, np.array(points, dtype=complex))

    def rectangle(self, layer: str, low: complex, high: complex) -> None:
        self.line(layer, low, complex(high.real, low.imag), high, complex(low.real, high.imag), low)

    def text(
        self, layer: str, at: complex, words: str, height: float = 2.5, anchor: str = "start"
    ) -> None:
        """Words exactly as given, centred in height on `at`."""
        self.add(layer, Text(at, (words, "", ""), height, anchor))

    def symbol(
        self, layer: str, at: complex, symbol: str, rest: str = "", anchor: str = "middle"
    ) -> None:
        """A symbol such as d_a1, and the words after it."""
        letter, subscript, star = re.split(r"_([^*]*)|$", symbol, maxsplit=1)
        self.add(layer, Text(at, (letter, subscript or "", star + rest), 2.5, anchor))

    def paste(self, other: "Sketch", by: complex) -> None:
        for layer, item in other.items:
            if isinstance(item, Circle | Arcs):
                self.add(layer, item.mapped(1, by))
            else:
                self.add(layer, item + by if isinstance(item, np.ndarray) else item.moved(by))

    def strokes(self) -> Iterator[tuple[str, Circle | Arcs | Points | Text | Arrowhead]]:
        """Every stroke with its layer.

        Hatches and dimensions are taken apart, for formats that have neither.
        """
        for layer, item in self.items:
            if isinstance(item, Hatch):
                yield from ((layer, np.array(line)) for line in item.lines())
            elif isinstance(item, Dimension | Angle):
                yield from ((layer, line) for line in item.lines())
                yield from ((layer, Arrowhead(corners)) for corners in item.arrows())
                yield from ((layer, label) for label in item.labels)
            else:
                yield layer, item


@dataclass(kw_only=True)
class Diagram(Sketch):
    """A whole sheet, from the origin to `corner`."""

    title: str
    corner: complex
    pens: dict[str, Pen]
    # Degrees by which letters lean in DXF and PDF.
    slant: float = 0
    # Not filled in the DXF: a pale fill would hide white lines on a CAD system's black screen.
    areas: list[tuple[str, Points]] = field(default_factory=list)
