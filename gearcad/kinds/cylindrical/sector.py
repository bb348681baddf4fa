"""A sector: some of a gear's teeth between two radial sides, on a whole boss round the bore.

It is symmetric about +X, and its sides go through the middle of a gap.
"""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from gearcad.bodies.body import Body
from gearcad.bodies.proportions import BodySpace, hole_room
from gearcad.curves.arcs import Arcs, pitch_arcs
from gearcad.curves.splines import Spline
from gearcad.generation.outline import Section
from gearcad.generation.pieces import Land, flatten
from gearcad.numerics import Points


def with_boss(body: Body, space: BodySpace) -> Body:
    """The body cut back to a boss that holds the hub, or is as stout as one."""
    inner = hole_room(body)[0]
    wanted = 1.15 * inner if body.hub else max(1.6 * inner, inner + 2 * space.depth)
    usual = max(wanted, body.floor / 5)
    most = inner + 0.8 * (body.floor - inner)
    boss = min(space.neat(usual, usual / 2, up=True), space.neat(most, most - inner, up=False))
    return replace(body, floor=boss)


@dataclass(frozen=True)
class Sector:
    """So many `teeth` of a section, and the radius of the boss."""

    section: Section
    teeth: int
    boss: float

    @property
    def half_angle(self) -> float:
        return math.pi * self.teeth / self.section.teeth

    @property
    def _turns(self) -> list[float]:
        """The angle of each tooth."""
        pitch = 2 * math.pi / self.section.teeth
        return [(n + 0.5) * pitch - self.half_angle for n in range(self.teeth)]

    @property
    def _side(self) -> tuple[complex, complex]:
        """The radial side that the outline climbs."""
        root = abs(self.section.side[0].ends[0])
        return cmath.rect(self.boss, -self.half_angle), cmath.rect(root, -self.half_angle)

    def arcs(self, tolerance: float) -> Arcs:
        """The closed outline, from the back of the boss."""
        pitch, side = pitch_arcs(self.section, tolerance), np.array(self._side)
        teeth = np.outer(np.exp(1j * np.array(self._turns)), pitch.points).ravel()
        bulges = np.tile(pitch.bulges, self.teeth).tolist()
        if self.section.root:
            bulges[-1] = math.tan(math.atan(bulges[-1]) / 2)
            teeth, bulges = np.append(side[1], teeth), [bulges[-1], *bulges]
        back = math.tan((math.pi - self.half_angle) / 4)
        points = [-self.boss, side[0], *teeth, *side[::-1].conjugate()]
        return Arcs(np.array(points), np.array([back, 0, *bulges, 0, back]))

    def points(self, tolerance: float) -> Points:
        """The same outline as a polyline."""
        half, pitch = self.half_angle, self.section.pitch_points(tolerance)
        teeth = np.outer(np.exp(1j * np.array(self._turns)), pitch).ravel()
        ends = [self._side[1].conjugate()]
        if isinstance(root := self.section.root, Land):
            # The last root land is cut short, and the first is its mirror image.
            whole = len(flatten(root, tolerance).points) - 1
            land = Land(root.radius, root.start + self._turns[-1], half)
            teeth, ends = teeth[:-whole], flatten(land, tolerance).points.tolist()
        boss = flatten(Land(self.boss, half, 2 * math.pi - half), tolerance).points
        return np.concatenate([np.conjugate(ends[:0:-1]), teeth, ends, boss])

    def segments(self, pitch: Sequence[Spline | Land]) -> list[Spline | Land]:
        """The same outline from the splines and lands of one pitch."""
        half, side = self.half_angle, Spline(1, np.array(self._side))
        teeth = [_turned(part, turn) for turn in self._turns for part in pitch]
        if isinstance(root := teeth[-1], Land):
            teeth = [Land(root.radius, -half, -root.start), *teeth[:-1], replace(root, end=half)]
        else:
            side = Spline(1, np.array([self._side[0], root.poles[-1].conjugate()]))
        return [side, *teeth, side.mirrored(), Land(self.boss, half, 2 * math.pi - half)]


def _turned(part: Spline | Land, angle: float) -> Spline | Land:
    if isinstance(part, Land):
        return Land(part.radius, part.start + angle, part.end + angle)
    return Spline(part.degree, part.poles * cmath.rect(1, angle))
