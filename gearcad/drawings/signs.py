"""The signs of roughness, of datums and of geometrical tolerances, each about its own origin."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gearcad.drawings.diagram import Sketch
from gearcad.drawings.items import Arrowhead, Text
from gearcad.drawings.lettering import width_of
from gearcad.drawings.room import Box

LAYER = "MARKS"
# The height of a frame's row, and of the letters in a sign.
CELL, _LETTERS = 7.0, 3.0
_LEG = cmath.rect(1 / math.sin(math.pi / 3), math.pi / 3)
# The strokes of each tolerance's symbol. That of runout ends in an arrow.
_SYMBOLS = {
    "runout": [(-1.3 - 2.3j, 1.3 + 2.3j)],
    "parallelism": [(-2 - 2.2j, 0.2 + 2.2j), (-0.2 - 2.2j, 2 + 2.2j)],
    "symmetry": [(-1.3 + 1.4j, 1.3 + 1.4j), (-2.4, 2.4), (-1.3 - 1.4j, 1.3 - 1.4j)],
}


class Sign(NamedTuple):
    """A sign, and the box that it fills."""

    sketch: Sketch
    box: Box

    def upright(self) -> "Sign":
        """The sign turned to be read from the right."""
        turned = Sketch()
        for layer, item in self.sketch.items:
            if isinstance(item, Text):
                turned.add(layer, replace(item, at=1j * item.at, degrees=90))
            else:
                turned.add(layer, 1j * np.asarray(item))
        return Sign(turned, Box.around(1j * self.box.ring))


def roughness_sign(words: str, size: float = 1) -> Sign:
    """The tick with its point on the origin, and the words under its bar."""
    sketch, height = Sketch(), size * _LETTERS
    start, top = -size * 3 * _LEG.conjugate(), size * 7 * _LEG
    end = top + (width_of(words, height) + 1.5 if words else 0)
    sketch.line(LAYER, start, 0, top, *([end] if words else []))
    if words:
        sketch.text(LAYER, top + 0.6 - 1j * (size + height / 2), words, height)
    return Sign(sketch, Box(complex(start.real), end))


def datum_sign(letter: str) -> Sign:
    """A letter in a square."""
    return _boxed([[(letter, CELL)]])


def frame_sign(rows: Sequence[tuple[str, str]], datum: str) -> Sign:
    """A frame with a row for each tolerance: its symbol, its value and the datum."""
    values = max(width_of(value, _LETTERS) for _, value in rows) + 3
    datums = max(width_of(datum, _LETTERS) + 3, CELL)
    sign = _boxed([[("", CELL), (value, values), (datum, datums)] for _, value in rows])
    for index, (symbol, _) in enumerate(rows):
        centre = complex(sign.box.low.real + CELL / 2, sign.box.high.imag - CELL * (index + 0.5))
        for stroke in _SYMBOLS[symbol]:
            sign.sketch.line(LAYER, *(centre + point for point in stroke))
        if symbol == "runout":
            tip = _SYMBOLS[symbol][0][1]
            head = np.array([tip, tip * (0.15 + 0.22j), tip * (0.15 - 0.22j)])
            sign.sketch.add(LAYER, Arrowhead(centre + head))
    return sign


def _boxed(rows: Sequence[Sequence[tuple[str, float]]]) -> Sign:
    """Rows of cells round the origin, each with its words and its width."""
    half = complex(sum(width for _, width in rows[0]), CELL * len(rows)) / 2
    sketch = Sketch()
    for index, row in enumerate(rows):
        low = complex(-half.real, half.imag - CELL * (index + 1))
        for words, width in row:
            sketch.rectangle(LAYER, low, low + complex(width, CELL))
            if words:
                sketch.text(LAYER, low + complex(width, CELL) / 2, words, _LETTERS, "middle")
            low += width
    return Sign(sketch, Box(-half, half))
