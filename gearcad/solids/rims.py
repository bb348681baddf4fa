"""The edges in which the faces of teeth end: square to the axis, or on the cone of a chamfer.

The cone's height follows from the radius alone, so its edge on a flank is written down directly.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gearcad.curves.patches import fit_together
from gearcad.curves.splines import Spline
from gearcad.generation.pieces import Land
from gearcad.numerics import Points, Reals, solve
from gearcad.solids.cones import Cone, OpeningCone
from gearcad.solids.surfaces import Level, Screw, Segment, Trace, rim, spline_trace, start_of


class Chamfer(NamedTuple):
    """A 45° chamfer that leaves the face at the radius `start`. `sense` is -1 in a ring."""

    start: float
    sense: int
    tolerance: float

    def past(self, xy: complex) -> float:
        """How far toward the tips a point of the outline is from the chamfer's start."""
        return round(self.sense * (abs(xy) - self.start), 10)


class RimEdge(NamedTuple):
    """One edge across a face, from the point `start` of the outline.

    `path` is where it lies on the face: the share of the way across, plus i times the height.
    """

    trace: Trace
    start: complex
    path: Spline
    chamfered: bool = False


@dataclass(frozen=True)
class Rim:
    """Where the faces of a screw end. With a chamfer, `inward` is the way along Z into the gear."""

    level: Level
    screw: Screw
    chamfer: Chamfer | None = None
    inward: int = 1

    def end_of(self, xy: complex) -> Level:
        """Where the path of a point of the outline ends, and how far that point has turned."""
        z, angle = self.level_of(xy)
        return Level(z, angle + self.screw.relief(z, xy))

    def level_of(self, xy: complex) -> Level:
        """The same, without crowning."""
        if not self.chamfer or (past := self.chamfer.past(xy)) <= 0:
            return self.level
        z = self.level.z + self.inward * past
        return Level(z, self.screw.angle_at(z))

    @property
    def cone(self) -> Cone:
        assert self.chamfer
        foot = complex(self.level.z, self.chamfer.start)
        return OpeningCone(foot, foot + complex(self.inward, self.chamfer.sense))

    def edges(self, part: Segment) -> list[RimEdge]:
        """The one edge of a part of the outline, or its two where the chamfer starts in it."""
        first, last = part.ends if isinstance(part, Land) else part.poles[[0, -1]].tolist()
        chamfer = self.chamfer
        if not chamfer or max(chamfer.past(first), chamfer.past(last)) <= 0:
            return [self._level(part, first)]
        if isinstance(part, Land):
            return [self._level(part, first)._replace(chamfered=True)]
        if min(chamfer.past(first), chamfer.past(last)) >= 0:
            return [self._sloping(part, 0, 1)]
        t = solve(lambda t: abs(_at(part, t)) - chamfer.start, 0, 1)
        if chamfer.past(first) < 0:
            return [_within(self._level(part, first), 0, t), self._sloping(part, t, 1)]
        rest = self._level(part, _at(part, t), self.level)
        return [self._sloping(part, 0, t), _within(rest, t, 1)]

    def _level(self, part: Segment, start: complex, level: Level | None = None) -> RimEdge:
        level = level or self.level_of(start)
        trace = rim(*self.screw.relieved(part, level))
        return RimEdge(trace, start, Spline(1, np.array([0, 1]) + 1j * level.z))

    def _sloping(self, part: Spline, first: float, last: float) -> RimEdge:
        chamfer = self.chamfer
        assert chamfer

        def curves(share: Reals) -> Points:
            t = first + (last - first) * share
            xy = part.at(t)
            z = self.level.z + self.inward * chamfer.sense * (abs(xy) - chamfer.start)
            angle = self.screw.angle_at(z) + self.screw.relief(z, start_of(part))
            return np.array([xy * np.exp(1j * angle), t + 1j * z])

        xy, path = fit_together(curves, chamfer.tolerance)
        trace = spline_trace(xy, xy.poles, np.asarray(path.poles.imag), 0, 1)
        return RimEdge(trace, _at(part, first), path, chamfered=True)


def _at(part: Spline, t: float) -> complex:
    return complex(part.at(np.array([float(t)]))[0])


def _within(edge: RimEdge, first: float, last: float) -> RimEdge:
    """Part of the level edge of a spline, whose parameter is the share of the way across."""
    path = Spline(1, np.array([first, last]) + 1j * edge.path.poles.imag)
    return edge._replace(trace=edge.trace._replace(first=first, last=last), path=path)
