"""Parallel shafts in a row, and the gears that would strike them. Trains and reducers have both."""

import cmath
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, product
from typing import NamedTuple


class Strike(NamedTuple):
    """A gear and a shaft, by their indices, and how far the one reaches into the other."""

    gear: int
    shaft: int
    depth: float


def axes_in_row(distances: Iterable[float], directions: Iterable[float]) -> list[complex]:
    """The axes, from the origin: each at a distance from the last, in a direction in radians."""
    steps = (cmath.rect(*step) for step in zip(distances, directions, strict=False))
    return list(accumulate(steps, initial=0j))


def strikes(
    gears: Sequence[tuple[int, float]], axes: Sequence[complex], diameters: Sequence[float]
) -> Iterator[Strike]:
    """Where a gear, given by its own shaft and its radius, reaches another shaft."""
    for (gear, (own, radius)), other in product(enumerate(gears), range(len(axes))):
        depth = radius + diameters[other] / 2 - abs(axes[other] - axes[own])
        if other != own and depth >= 0:
            yield Strike(gear, other, depth)
