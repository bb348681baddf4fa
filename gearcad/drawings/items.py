"""The plain things that a drawing is made of, in millimetres of paper."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from gearcad.numerics import Points

# A dimension's arrows and digits, how far the digits stand above its line, and how far its
# extension lines run past it.
ARROW, DIGITS, LIFT, OVERSHOOT = 3.5, 3.5, 1.4, 2.0


@dataclass(frozen=True)
class Text:
    """Words, a subscript and more words. `height` is of capitals, which are centred on `at`."""

    at: complex
    runs: tuple[str, str, str]
    height: float
    anchor: str
    degrees: float = 0

    def moved(self, by: complex) -> "Text":
        return replace(self, at=self.at + by)


@dataclass(frozen=True)
class Hatch:
    """Cut metal: lines at 45° in polygons that do not overlap."""

    polygons: list[Points]
    spacing: float = 2.5

    def moved(self, by: complex) -> "Hatch":
        return replace(self, polygons=[polygon + by for polygon in self.polygons])

    def lines(self) -> Iterator[tuple[complex, complex]]:
        from ezdxf.math import Vec2
        from ezdxf.render.hatching import HatchBaseLine, hatch_polygons

        along = Vec2.from_deg_angle(45)
        base = HatchBaseLine(Vec2(), along, along.orthogonal() * self.spacing)
        loops = [[Vec2(p.real, p.imag) for p in polygon.tolist()] for polygon in self.polygons]
        for line in hatch_polygons(base, loops):
            yield complex(line.start.x, line.start.y), complex(line.end.x, line.end.y)


def arrow(tip: complex, direction: complex) -> Points:
    """The corners of an arrowhead."""
    barb = complex(1, math.tan(math.radians(10)))
    return np.array([tip - ARROW * direction * each for each in (0, barb, barb.conjugate())])


@dataclass(frozen=True)
class Arrowhead:
    """A filled arrowhead, by its corners."""

    corners: Points

    def moved(self, by: complex) -> "Arrowhead":
        return Arrowhead(self.corners + by)
