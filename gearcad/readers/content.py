"""What someone's file holds, in the same terms for every format."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from gearcad.errors import BadValue
from gearcad.messages import Message
from gearcad.numerics import Reals
from gearcad.readers.kompas.calculation import Calculation
from gearcad.readers.strokes import Strokes
from gearcad.readers.words import RuledRow, TextLine


def damaged(name: str, cause: Message) -> BadValue:
    """The refusal of a damaged file, by the name of its format."""
    return BadValue(Message("drawings.damaged", format=name, cause=cause))


class Circle(NamedTuple):
    """A whole circle of a drawing."""

    centre: complex
    radius: float

    def mapped(self, x: complex, y: complex, origin: complex) -> "Circle":
        centre = origin + x * self.centre.real + y * self.centre.imag
        return Circle(centre, self.radius * abs(x))


class Dimension(NamedTuple):
    """A size shown between two points, along a direction. `text` is what the reader sees."""

    first: complex
    second: complex
    direction: complex
    text: str

    def mapped(self, x: complex, y: complex, origin: complex) -> "Dimension":
        first, second, along = (x * point.real + y * point.imag for point in self[:3])
        return Dimension(origin + first, origin + second, along / (abs(along) or 1), self.text)


@dataclass
class Space:
    """What one page, layout, view or block of a drawing holds.

    `factors` are paper over true length, as its dimensions tell.
    """

    strokes: Strokes = field(default_factory=lambda: Strokes.of_lines(np.zeros(0, dtype=complex)))
    words: list[TextLine] = field(default_factory=list)
    factors: set[float] = field(default_factory=set)
    circles: list[Circle] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)
    tables: list[list[RuledRow]] = field(default_factory=list)


@dataclass(frozen=True)
class Body:
    """The surface of one or more solids, as the three corners of each triangle.

    The corners lie on the true surface. If it is `exact`, the flat faces between them are not the
    file's own, and are not judged.
    """

    triangles: Reals
    exact: bool


@dataclass(frozen=True)
class Content:
    """A file's drawings, solids and calculations. `format` is dxf, pdf, kompas, step or stl.

    `units` are the lengths in mm that its unit may have, the likeliest first. A file that is
    `unitless` names none.
    """

    format: str
    spaces: list[Space] = field(default_factory=list)
    bodies: list[Body] = field(default_factory=list)
    calculations: list[Calculation] = field(default_factory=list)
    units: tuple[float, ...] = (1.0,)
    unitless: bool = False
