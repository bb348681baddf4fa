"""Tooth counts for a pair, from its ratio and its centre distance."""

import math
from dataclasses import dataclass

from gearcad.errors import DesignError
from gearcad.kinds.cylindrical.frame import Frame
from gearcad.messages import Message

# How far a proposal may be from the ratio, and the sum of shifts that it may need.
RATIO_TOLERANCE, _LEAST_SUM, _MOST_SUM = 0.05, -0.5, 1.2
_FEWEST, _SHOWN = 8, 6


@dataclass(frozen=True)
class Proposal:
    """Two tooth counts of a module. The shifts, or else the helix, close the distance."""

    module: float
    teeth1: int
    teeth2: int
    ratio: float
    x_sum: float
    helix: float


@dataclass(frozen=True)
class Wish:
    """What a pair is to be. Angles are in degrees; a `fitted` helix is near `helix`."""

    ratio: float
    distance: float
    pressure_angle: float
    helix: float
    fitted: bool
    internal: bool

    def proposals(self, modules: list[float]) -> list[Proposal]:
        """The best first: near the ratio, with little shift and no undercut."""
        found = [each for module in modules for each in self._of_module(module)]
        if not found:
            reason = Message("cylindrical.no_counts_fit", ratio=self.ratio, a_w=self.distance)
            raise DesignError("ratio", reason)
        return sorted(found, key=self._cost)[:_SHOWN]

    def _cost(self, each: Proposal) -> float:
        fewest = min(each.teeth1, each.teeth2)
        size = max(17 - fewest, 0) / 2 + max(fewest - 30, 0) / 30
        closing = abs(each.helix - (self.helix or 12)) / 10 if self.fitted else abs(each.x_sum)
        return 100 * abs(each.ratio / self.ratio - 1) + closing + size

    def _of_module(self, m: float) -> list[Proposal]:
        sense, found = -1 if self.internal else 1, []
        helix = self.helix or (12 if self.fitted else 0)
        nearest = round(2 * self.distance * math.cos(math.radians(helix)) / m)
        for total in range(max(nearest - 3, 2), nearest + 3):
            ideal = total / (self.ratio + sense) if self.ratio + sense > 0 else 0
            for first in {math.floor(ideal), math.ceil(ideal)}:
                second = total - sense * first
                sized = min(first, second) >= _FEWEST and max(first, second) <= 2000
                near = sized and abs(second / first / self.ratio - 1) <= RATIO_TOLERANCE
                if near and (closed := self._closing(m, total)):
                    found.append(Proposal(m, first, second, second / first, *closed))
        return found

    def _closing(self, m: float, total: int) -> tuple[float, float] | None:
        """The sum of shifts and the helix that close the distance, if any usual ones do."""
        if self.fitted:
            share = m * total / (2 * self.distance)
            return (0.0, math.degrees(math.acos(share))) if 0.7 < share < 0.998 else None
        frame = Frame(m, total, math.radians(self.pressure_angle), self.helix)
        if not frame.working_angle(self.distance):
            return None
        x_sum = round(frame.shift_sum(self.distance), 9)
        return (x_sum + 0.0, self.helix) if _LEAST_SUM <= x_sum <= _MOST_SUM else None
