"""Teeth whose section is the same at every height: it is fitted once, and swept along screws."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import cast

from gearcad.curves.slivers import least_edge, least_pole_gap, sound_section
from gearcad.curves.splines import fit_curve
from gearcad.generation.outline import Section
from gearcad.solids.rims import Chamfer
from gearcad.solids.surfaces import Screw, Segment, start_of
from gearcad.solids.teeth import tooth_ring
from gearcad.solids.toothed import Teeth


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
        return self._helix_error / self.section.tip_radius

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
