"""Keeping only what the tool does not cut away again.

The side generated lies at negative angles, and the tooth's middle at angle 0. So at each radius the
metal ends on whichever branch has the greatest angle. Undercut needs no case of its own.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from gearcad.generation.envelope import NOISE, Branch
from gearcad.numerics import solve, solve_or_end

# Radii at which overlapping branches are compared, to bracket each crossing.
_PROBES = 5
# In a curve's parameter, which runs from 0 to 1.
_JOINED = 1e-6


def trim(branches: list[Branch], tip_radius: float) -> list[Branch]:
    """One side of a tooth, from the root up to the tip circle or to where it meets the other."""
    side: list[Branch] = []
    for branch, low, high in _deepest(branches, tip_radius):
        start, end = branch.parameter_at(low), branch.parameter_at(high)
        # Levels that differ by rounding alone leave a gap, which must not cut a curve in two.
        if side and side[-1].envelope is branch.envelope and abs(side[-1].end - start) < _JOINED:
            start = side.pop().start
        side.append(replace(branch, start=start, end=end))
        if (middle := _reaches_middle(side[-1])) is not None:
            side[-1] = replace(side[-1], end=middle)
            break
    return side


def _deepest(branches: list[Branch], tip_radius: float) -> Iterator[tuple[Branch, float, float]]:
    """Each branch that cuts deepest, from the root up, and between which radii."""
    reaches = [(branch, *branch.radii) for branch in branches]
    levels = sorted({min(radius, tip_radius) for _, *radii in reaches for radius in radii})
    for low, high in pairwise(levels):
        rivals = [branch for branch, first, last in reaches if first <= low and high <= last]
        if not rivals or high - low <= NOISE * abs(high):
            continue
        if len(rivals) == 1:
            yield rivals[0], low, high
        else:
            yield from _contest(rivals, low, high)


def _contest(
    rivals: list[Branch], low: float, high: float
) -> Iterator[tuple[Branch, float, float]]:
    def leader(radius: float) -> Branch:
        return max(rivals, key=lambda branch: branch.angle_at(radius))

    def handovers(
        one: Branch, other: Branch, below: float, above: float
    ) -> list[tuple[float, Branch]]:
        crossing = _crossing(one, other, below, above)
        # A third branch may lead for a short stretch between the two.
        third = leader(crossing)
        if third.angle_at(crossing) <= max(b.angle_at(crossing) for b in (one, other)) + NOISE:
            return [(crossing, other)]
        return handovers(one, third, below, crossing) + handovers(third, other, crossing, above)

    current = leader(low)
    for below, above in pairwise(np.linspace(low, high, _PROBES).tolist()):
        if (last := leader(above)) is not current:
            for crossing, following in handovers(current, last, below, above):
                yield current, low, crossing
                current, low = following, crossing
    yield current, low, high


def _crossing(one: Branch, other: Branch, low: float, high: float) -> float:
    return solve(lambda radius: one.angle_at(radius) - other.angle_at(radius), low, high)


def _reaches_middle(branch: Branch) -> float | None:
    t = np.linspace(branch.start, branch.end, 65)
    past = np.flatnonzero(branch.envelope.polar(t)[1] >= 0)
    if not past.size:
        return None
    # A branch may start past the middle by a rounding error.
    return solve_or_end(branch.envelope.angle, t[max(past[0] - 1, 0)], t[past[0]])
