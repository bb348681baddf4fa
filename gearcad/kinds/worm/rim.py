"""The turned rim of a wheel: its throat, its outside and its chamfers, at z from the middle."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gearcad.numerics import Reals, solve


class Hollow(NamedTuple):
    """An arc about the worm's axis, which is `distance` from the wheel's."""

    distance: float
    size: float

    def radius(self, z: Reals) -> Reals:
        return self.distance - np.sqrt(np.maximum(self.size**2 - z**2, 0))

    def height_at(self, radius: float) -> float:
        return math.sqrt(max(self.size**2 - (self.distance - radius) ** 2, 0))


class Straight(NamedTuple):
    """A line that has the radius `middle` at z = 0, and falls by `fall` toward each face."""

    middle: float
    fall: float = 0

    def radius(self, z: Reals) -> Reals:
        return self.middle - self.fall * abs(z)


class Stretch(NamedTuple):
    """One smooth part of the rim, between two distances from the middle."""

    line: Hollow | Straight
    start: float
    end: float


@dataclass(frozen=True)
class Rim:
    """The stretches from the middle to a face."""

    stretches: tuple[Stretch, ...]

    @property
    def half_width(self) -> float:
        return self.stretches[-1].end

    @property
    def corners(self) -> list[complex]:
        """The end of each stretch, as z + i r."""
        return [complex(end, line.radius(np.array(end))) for line, _, end in self.stretches]

    @property
    def outside(self) -> float:
        """The largest radius."""
        return max(float(self.radius(np.zeros(()))), *(each.imag for each in self.corners))

    def radius(self, z: Reals) -> Reals:
        return np.asarray(np.min([each.line.radius(z) for each in self.stretches], axis=0))

    def line_at(self, z: float) -> Hollow | Straight:
        return next(each.line for each in self.stretches if abs(z) <= each.end)


def rim_of(throat: Hollow, outside: float, width: float, chamfer: float, least: float) -> Rim:
    """A throat that ends at the radius `outside`. No stretch is narrower than `least`."""
    half, lip = width / 2, throat.height_at(outside)
    lines: list[tuple[Hollow | Straight, float]] = [(throat, lip), (Straight(outside), half)]
    if chamfer:

        def square(z: float) -> float:
            return min(float(throat.radius(np.array(z))), outside)

        cone = Straight(square(half) - chamfer + half, 1)
        start = solve(lambda z: cone.middle - z - square(z), 0, half)
        lines = [(line, min(end, start)) for line, end in lines] + [(cone, half)]
    stretches, last = list[Stretch](), 0.0
    for line, end in lines:
        if min(end, half) - last > least:
            stretches.append(Stretch(line, last, last := min(end, half)))
    return Rim((*stretches[:-1], stretches[-1]._replace(end=half)))


def leaving(line: Hollow | Straight, root: Hollow) -> float | None:
    """How far from the middle the root comes out through a line of the rim, if it ever does."""

    def depth(z: float) -> float:
        return float(line.radius(np.array(z)) - root.radius(np.array(z)))

    crosses = isinstance(line, Straight) and depth(root.size) < 0
    return solve(depth, 0, root.size) if crosses else None
