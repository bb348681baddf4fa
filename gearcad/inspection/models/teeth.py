"""A solid's teeth, screwed back onto the plane of one section.

Every corner of the mesh then lies on one flat outline, so the whole face width is judged.
"""

import math
from typing import NamedTuple

import numpy as np

from gearcad.inspection.models.axis import Upright
from gearcad.inspection.outlines.centring import Drawn, Guess, fit_flanks
from gearcad.inspection.outlines.sizes import UPPER_FLANK
from gearcad.numerics import Reals
from gearcad.readers.strokes import Flags

_MOST_FITTED, _MOST_JUDGED = 3000, 150_000
# Sines: the least lean of a tapered flank and of a helix, and the most of a face on the screw.
_TAPER, _HELIX, _OFF_THE_SCREW = 0.02, 3e-4, 0.2
# In the units of an Upright: heights that are the same.
_SAME = 0.01


class Tapered(Exception):
    """The teeth grow smaller along the axis, as a bevel gear's do."""


class Screw(NamedTuple):
    """How a solid's teeth run along its axis.

    `twist` is their turn over a unit of length, positive for a right hand, and in a herringbone
    that of the lower half. `gap` is the groove between the halves.
    """

    internal: bool
    width: float
    twist: float
    herringbone: bool
    gap: float

    def scaled(self, factor: float) -> "Screw":
        width, twist, gap = self.width * factor, self.twist / factor, self.gap * factor
        return self._replace(width=width, twist=twist, gap=gap)


class SolidTeeth(NamedTuple):
    """The teeth of a solid, between the heights `start` and `end`.

    `off_middle` is how far each drawn point was from the middle of its helix, with 1 at a face.
    """

    drawn: Drawn
    screw: Screw
    start: float
    end: float
    off_middle: Reals


class _Sides:
    """The triangles of a solid, as they lie to the teeth of one section."""

    def __init__(self, solid: Upright, section: Drawn, level: float) -> None:
        self.solid, self.section, self.level = solid, section, level
        flat, self.axial, self.areas = solid.normals
        spokes = solid.corners - section.centre
        middles = spokes.mean(axis=1)
        # The real part of a normal is then radial, and the imaginary part tangential.
        self.normals = flat * np.exp(-1j * np.angle(middles))
        self.radii = abs(middles)
        self.low, self.high = section.radii
        self.outward = (abs(spokes) - self.low) / (self.high - self.low)
        self.bottoms, self.tops = solid.heights.min(axis=1), solid.heights.max(axis=1)
        self.near = (self.outward.min(axis=1) > -0.1) & (self.outward.max(axis=1) < 1.1)
        amid = abs((self.radii - self.low) / (self.high - self.low) - 0.5) < 0.45
        steep = amid & (abs(self.normals.imag) > 0.35)
        self.crossed = steep & (self.bottoms < level) & (level < self.tops)
        self.flanks = steep & self.near
        self.end_faces = self.bottoms[amid & (abs(self.axial) > 0.9999)]

    @property
    def across_a_tooth(self) -> Flags:
        """The triangles that face away from the axis or toward it, and are no slivers."""
        corners, heights = self.solid.corners, self.solid.heights
        edges = np.hypot(
            abs(corners - np.roll(corners, 1, axis=1)), heights - np.roll(heights, 1, axis=1)
        )
        broad = 2 * self.areas > 0.1 * (self.high - self.low) * edges.max(axis=1)
        level = np.ptp(self.outward, axis=1) < 0.1
        return np.asarray(broad & level & (abs(self.normals.real) > 0.95))

    def mean(self, values: Reals, chosen: Flags) -> float:
        return float(np.average(values[chosen], weights=self.areas[chosen]))

    def within(self, start: float, end: float) -> Flags:
        return np.asarray((self.bottoms > start - _SAME) & (self.tops < end + _SAME))

    def runs(self) -> list[tuple[float, float]]:
        """The stretches of the axis that have flanks, parted by every flat end."""
        order = np.argsort(self.bottoms[self.flanks])
        bottoms = self.bottoms[self.flanks][order]
        reached = np.maximum.accumulate(self.tops[self.flanks][order])
        ends = np.unique(self.end_faces.round(4))
        faced = np.searchsorted(ends, bottoms - _SAME) < np.searchsorted(ends, bottoms + _SAME)
        breaks = np.flatnonzero(bottoms[1:] > reached[:-1] + np.where(faced[1:], -_SAME, _SAME))
        starts, lasts = bottoms[np.append(0, breaks + 1)], reached[np.append(breaks, -1)]
        return list(zip(starts.tolist(), lasts.tolist(), strict=True))

    def face_beyond(self, height: float, way: int) -> float:
        """The flat face to which the teeth's end at a height is chamfered, or else that height."""
        beyond = way * (self.bottoms[abs(self.axial) > 0.9999] - height)
        beyond = beyond[(beyond > -_SAME) & (beyond < self.high - self.low)]
        return height + way * float(beyond.min() if len(beyond) else 0)

    def tips_run(self, start: float, end: float) -> bool:
        """Whether the flanks keep their outer edge for most of the way between two heights."""
        chosen = self.flanks & self.within(start, end)
        heights = self.solid.heights[chosen][abs(self.outward[chosen] - 1) < 0.05]
        return bool(len(heights) and np.ptp(heights) > 0.5 * (end - start))

    def twist(self, start: float, end: float) -> float:
        """The twist that the flanks' normals show between two heights."""
        middles = (self.bottoms + self.tops) / 2
        chosen = self.flanks & (start < middles) & (middles < end)
        if not chosen.any():
            return 0
        # A screw's direction lies in its surface.
        tangential = self.normals.imag[chosen]
        weights = self.areas[chosen] * np.sign(tangential)
        return float(
            -(weights @ self.axial[chosen]) / (weights @ (tangential * self.radii[chosen]))
        )


def solid_teeth(solid: Upright, section: Drawn, level: float, *, exact: bool) -> SolidTeeth | None:
    """The teeth that a section at a height cuts, or None if they do not run along the axis."""
    sides = _Sides(solid, section, level)
    if not sides.crossed.any():
        return None
    # The two flanks of a screw lean opposite ways.
    leaning = abs(sides.mean(sides.axial, sides.crossed)) > _TAPER
    # The long triangles of a coarse helix lean too, but their corners fit a screw.
    teeth = _screwed(sides, 0.005 if leaning else 0.05, exact)
    if leaning and not (teeth and sides.tips_run(teeth.start, teeth.end)):
        raise Tapered
    return teeth


def _screwed(sides: _Sides, within: float, exact: bool) -> SolidTeeth | None:
    """The teeth, if their flanks are `within` so many tooth depths of a screw's."""
    solid, level = sides.solid, sides.level
    if not (sides.crossed & sides.flanks).any():
        return None
    start, end, twist, gap = _extent(sides)
    apex = (start + end) / 2
    rises = solid.heights - level if gap is None else abs(level - apex) - abs(solid.heights - apex)
    internal = sides.mean(sides.normals.real, sides.crossed) < 0
    start, end = sides.face_beyond(start, -1), sides.face_beyond(end, 1)
    on_teeth = sides.near & sides.within(start, end)
    guess, misfit = _fitted(sides, on_teeth & sides.flanks, rises, twist, internal)
    if not misfit < within * (sides.high - sides.low):
        return None
    if abs(guess.twist) * sides.high < _HELIX:
        guess = guess._replace(twist=0)

    hands = 1 if gap is None else np.sign(apex - solid.heights.mean(axis=1))
    slopes = guess.twist * hands * sides.radii
    along = abs(sides.axial + slopes * sides.normals.imag) / np.hypot(1, slopes)
    # Chamfers on the ends of the teeth are left out.
    chosen = on_teeth & (along < _OFF_THE_SCREW) & (abs(sides.normals) > 0.1)
    if not chosen.any():
        return None
    drawn, heights = _flattened(sides, chosen, rises, guess, exact)
    half, across = (end - start) / 2, abs(heights - (start + end) / 2)
    off_middle = across / half if gap is None else abs(2 * (half - across) / (half - gap / 2) - 1)
    screw = Screw(internal, end - start, guess.twist, gap is not None, gap or 0)
    return SolidTeeth(drawn, screw, start, end, off_middle)


def _extent(sides: _Sides) -> tuple[float, float, float, float | None]:
    """Where the teeth start and end, their rough twist, and a herringbone's gap."""
    runs = sides.runs()
    own = next(n for n, (_, end) in enumerate(runs) if end > sides.level)
    start, end = runs[own]
    middle = (start + end) / 2
    options = [((start, middle), (middle, end))]
    options += [(runs[n], runs[n + 1]) for n in (own - 1, own) if 0 <= n < len(runs) - 1]
    for lower, upper in options:
        first, second = sides.twist(*lower), sides.twist(*upper)
        alike = abs((upper[1] - upper[0]) / (lower[1] - lower[0]) - 1) < 0.05
        if alike and abs(first + second) < 0.2 * abs(first) and abs(first) * sides.high > 0.02:
            gap = upper[0] - lower[1]
            return lower[0], upper[1], (first - second) / 2, gap if gap > _SAME else 0
    return start, end, sides.twist(start, end), None


def _fitted(
    sides: _Sides, flanks: Flags, rises: Reals, twist: float, internal: bool
) -> tuple[Guess, float]:
    """The centre, phase and twist that put the flanks' corners on one curve, and their misfit."""
    height = 1 - sides.outward[flanks] if internal else sides.outward[flanks]
    upper = height > UPPER_FLANK[0]
    points, rises = sides.solid.corners[flanks][upper], rises[flanks][upper]
    section, order = sides.section, np.random.default_rng(0).permutation(len(points))
    guess, misfit = (
        Guess(section.centre, 2 * math.pi / section.teeth, section.phase, twist),
        math.inf,
    )
    # Outward from the section, so that the rough twist does not put a point on the wrong flank.
    for pitches in 1, 8, math.inf:
        near = order[abs(twist * rises[order]) < pitches * guess.pitch][:_MOST_FITTED]
        if len(near) > 20 and np.ptp(rises[near]) > 10 * _SAME:
            guess, _, misfit = fit_flanks(points[near], guess, (True, False), rises[near])
            if np.ptp(rises[near]) > 0.9 * np.ptp(rises):
                break
    return guess, misfit


def _flattened(
    sides: _Sides, chosen: Flags, rises: Reals, guess: Guess, exact: bool
) -> tuple[Drawn, Reals]:
    """The corners of the chosen triangles as steps of an outline, and their edges' middles too;
    with the height of each.
    """
    kept = np.random.default_rng(0).permutation(np.flatnonzero(chosen))[: _MOST_JUDGED // 3]
    spokes, rises = sides.solid.corners[kept] - guess.centre, rises[kept]
    heights = sides.solid.heights[kept]
    if not exact:
        spokes, rises, heights = (
            np.hstack([each, (each + np.roll(each, 1, axis=1)) / 2])
            for each in (spokes, rises, heights)
        )
    starts = spokes * np.exp(-1j * (guess.phase + guess.twist * rises.real))
    # A sliver's normal may point anywhere, but half-way up a tooth there is only flank.
    flank = abs(sides.outward[kept].mean(axis=1) - 0.5) < 0.35
    tangents = np.where(flank, 1, 1j * np.exp(1j * np.angle(sides.normals[kept])))
    ends = starts * (1 + 1e-9 * tangents[:, None])
    given = np.broadcast_to(np.arange(starts.shape[1]) < 3, starts.shape).ravel()
    # The face of a broken tooth has its corners on the flanks, so its middle is judged.
    broken = flank & sides.across_a_tooth[kept]
    stumps, heights = starts[broken].mean(axis=1), np.append(heights, heights[broken].mean(axis=1))
    starts, ends = np.append(starts, stumps), np.append(ends, stumps * (1 + 1e-9j))
    given = np.append(given, np.ones(len(stumps), dtype=bool))
    return Drawn(
        guess.centre, sides.section.teeth, guess.phase, starts, ends, given, given
    ), heights
