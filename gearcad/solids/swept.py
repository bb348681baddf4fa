"""Teeth whose section is the same at every height: it is fitted once, and swept along screws."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import cast

from gearcad.curves.slivers import least_edge, least_pole_gap, sound_section
from gearcad.curves.splines import fit_curve, fit_turn
from gearcad.generation.outline import Section
from gearcad.solids.rims import Chamfer
from gearcad.solids.surfaces import Crown, Level, Screw, Segment, start_of
from gearcad.solids.teeth import tooth_ring
from gearcad.solids.toothed import Teeth

# Kernels cut a face wrongly if it winds much further, and may call the result valid.
_MOST_WINDING = math.pi
# In mm. Open CASCADE reads an edge with the widest gap that it finds at 23 points, if that is over
# 1e-7. Its own check then finds a wider one between them, and calls the edge invalid.
_UNSEEN = 6e-8


@dataclass(frozen=True)
class Sweep:
    """A section with its module, and the size of the chamfer on the ends of its teeth.

    `volume` gives what the teeth add to the floor, with a chamfer of some size. `whole` makes the
    outline of a sector out of one pitch.
    """

    section: Section
    module: float
    chamfer: float
    volume: Callable[[float], float]
    whole: Callable[[list[Segment]], list[Segment]] | None = None

    @property
    def turn_tolerance(self) -> float:
        """How closely a screw's turn is to be fitted, at a radius of 1."""
        radius = self.section.tip_radius
        return max(min(self._helix_error, _UNSEEN), 1e-11 * radius) / radius

    def screws(self, bottom: Level, top: Level, crown: float = 0) -> list[Screw]:
        """An even turn between two levels, as screws of which none winds far.

        `crown` is the angle by which each side of a tooth is turned inward at both levels.
        """
        rise, twist, tolerance = top.z - bottom.z, top.angle - bottom.angle, self.turn_tolerance
        found = []
        for shares in pairwise(_divided(abs(twist), self.chamfer / rise)):
            low, high = (Level(bottom.z + rise * s, bottom.angle + twist * s) for s in shares)
            angle, stretch = twist * (shares[1] - shares[0]), (2 * shares[0] - 1, 2 * shares[1] - 1)
            turn, bowed = fit_turn(angle, tolerance) if angle else None, None
            if crown:
                first, last = (fit_turn(angle, tolerance, bow, stretch) for bow in (crown, -crown))
                bowed = Crown(crown, (bottom.z, top.z), (first, last))
            found.append(Screw(low, high, turn, bowed))
        return found

    def along(self, blocks: list[list[Screw]]) -> Teeth:
        """The teeth. Each list of screws makes one unbroken ring."""
        (parts, profile_error), section, first = self._fitted_pitch(), self.section, blocks[0][0]
        # A helical edge is a spline beside a true cylinder; STEP keeps twelve digits.
        curved = 1.5 * self._helix_error if first.turn or first.crown else 0
        tolerance = max(1e-7, 2e-11 * section.tip_radius, curved)
        if chamfer := self._chamfer(parts):
            tolerance += 4 * chamfer.tolerance
        # The sides of a groove stay square.
        chamfers = [(chamfer, None), (None, chamfer)] if blocks[1:] else [(chamfer, chamfer)]
        # A sector is one pitch that goes all the way round.
        parts, pitches = (self.whole(parts), 1) if self.whole else (parts, section.teeth)
        rings = [
            tooth_ring(parts, pitches, screws, tolerance, own)
            for screws, own in zip(blocks, chamfers, strict=True)
        ]
        heights = [(screws[0].bottom.z, screws[-1].top.z) for screws in blocks]
        area = section.area_and_perimeter()[1] * (heights[-1][1] - first.bottom.z)
        size = abs(section.tip_radius - chamfer.start) if chamfer else 0
        return Teeth(rings, heights, self.volume(size), area * (profile_error + self._helix_error))

    @property
    def _scale(self) -> float:
        """The fits together stay well inside 0.1 µm, which grows in proportion above module 10."""
        return min(self.module / 2, max(1, self.module / 10))

    @property
    def _helix_error(self) -> float:
        return 2e-6 * self._scale

    def _fitted_pitch(self) -> tuple[list[Segment], float]:
        """The splines and lands of one pitch, and how far they may be from the exact section."""
        m, tolerance = self.module, 4e-5 * self._scale
        section = sound_section(self.section, least_edge(m))
        parts = section.pitch(lambda piece: fit_curve(piece, tolerance, least_pole_gap(m)))
        moved = 0 if section is self.section else least_edge(m) / 4
        return cast(list[Segment], parts), tolerance + moved

    def _chamfer(self, parts: list[Segment]) -> Chamfer | None:
        """One that would start within a micrometre of a corner of the outline starts there."""
        if not self.chamfer:
            return None
        sense = self.section.sense
        start = self.section.tip_radius - sense * self.chamfer
        corner = min((abs(start_of(part)) for part in parts), key=lambda r: abs(r - start))
        near = abs(corner - start) < least_edge(self.module)
        return Chamfer(corner if near else start, sense, self._helix_error)


def _divided(twist: float, chamfer: float) -> list[float]:
    """The shares of the way at which faces end. The outer faces hold the share `chamfer`."""
    count, end = math.ceil(twist / _MOST_WINDING - 1e-9), 1.1 * chamfer
    if count <= 1 or end >= 0.5:
        return [0, 1]
    if end <= 1 / count:
        return [step / count for step in range(count + 1)]
    if end > 0.45:
        return [0, 0.5, 1]
    inner = math.ceil(twist * (1 - 2 * end) / _MOST_WINDING)
    return [0, *(end + (1 - 2 * end) * step / inner for step in range(inner + 1)), 1]
