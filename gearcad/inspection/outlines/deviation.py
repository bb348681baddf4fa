"""How far a drawn outline lies from the design's."""

import cmath
import math
from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from gearcad.inspection.outlines.centring import Drawn, folded
from gearcad.inspection.outlines.chains import plane
from gearcad.kinds.cylindrical.cutting import Cut
from gearcad.numerics import Points, Reals
from gearcad.readers.strokes import Flags, Indices

ZONES = ("flank", "root", "tip")
_SAMPLES = np.linspace(0, 1, 1500)


@dataclass(frozen=True)
class Deviation:
    """How far a drawn outline is from the exact one.

    Each drawn point, turned onto the tooth on +X, in mm. Positive `errors` are added metal.
    """

    points: Points
    tooth: Indices
    normals: Points
    errors: Reals
    zones: dict[str, Flags]
    given: Flags
    # Of tooth 0 in the drawing.
    phase: float

    def worst(self, zone: str, *, given_only: bool = False) -> float | None:
        errors = self.errors[self.zones[zone] & (self.given | (not given_only))]
        return float(abs(errors).max()) if len(errors) else None

    @property
    def deciding(self) -> Flags:
        """The points of the flanks and the tips, which decide a match."""
        return self.zones["flank"] | self.zones["tip"]

    @property
    def judged(self) -> float:
        """The largest deviation of the flanks and the tips."""
        return max(self.worst("flank") or 0, self.worst("tip") or 0)

    @property
    def at_corners(self) -> float:
        """The same, without what lies part-way along straight lines."""
        return max(self.worst(zone, given_only=True) or 0 for zone in ("flank", "tip"))

    @property
    def at_facets(self) -> float:
        """How near to the design the straight lines come, each at its nearest point."""
        judged = self.deciding
        facet = np.cumsum(self.given)[judged]
        starts = np.flatnonzero(np.diff(facet, prepend=-1))
        if not len(starts):
            return 0
        low, high = (
            each.reduceat(self.errors[judged], starts) for each in (np.minimum, np.maximum)
        )
        return float(np.maximum(low, -high).clip(0).max())

    def usual(self, zone: str) -> float | None:
        errors = self.errors[self.zones[zone] & self.given]
        return float(np.median(errors)) if len(errors) else None


def deviation(drawn: Drawn, to_mm: float, cut: Cut) -> Deviation:
    """A ring's radii count as negative here, so that they too grow toward its tips."""
    section, sense = cut.section, cut.section.sense
    tip, form = sense * cut.d_tip / 2, sense * cut.d_Ff / 2
    points, tooth = folded(drawn.starts * to_mm * cmath.rect(1, section.phase), section.teeth)
    # Everything is measured on the clockwise side.
    own = np.asarray(points.real - 1j * abs(points.imag), complex)
    samples = [piece.at(_SAMPLES) for piece in section.side]
    foot = complex(samples[0][0][0])
    floor = np.exp(1j * np.linspace(-math.pi / section.teeth, np.angle(foot), len(_SAMPLES)))
    side = np.concatenate([abs(foot) * floor, *(points for points, _ in samples)])
    tangents = np.concatenate([1j * floor, *(tangents for _, tangents in samples)])
    nearest = KDTree(plane(side)).query(plane(own))[1]
    normals = -1j * sense * tangents[nearest]
    errors = ((own - side[nearest]) / normals).real

    radii, angles = sense * np.hypot(own.real, own.imag), -np.angle(own)
    # Below the involute, only the arc that stands for a missing tooth passes under the tip.
    within = np.interp(np.where(radii < form, tip, radii), sense * abs(side), -np.angle(side))
    on_tip = drawn.level & (angles <= within + 1e-9)
    # A solid's fillet may look level where it meets the flank.
    on_tip &= (radii > (3 * form + tip) / 4) | (errors < (form - tip) / 100)
    if section.side[-1].name == "round":
        # So does a rounding where it meets the tip.
        on_tip &= angles <= -np.angle(side[-1])
    if section.tip is None or not on_tip.any():
        on_tip |= _apexes(radii, tooth, angles < math.pi / section.teeth / 20)
    # Inside a tip's corner, the nearer side counts.
    on_tip |= abs(radii - tip) < -errors
    errors = np.where(on_tip, radii - tip, errors)
    normals = np.where(on_tip, own / radii, normals)
    # A flank that goes on above the tip is the tip's matter, if the tip is drawn.
    above = (radii > tip) & (angles <= within)
    zones = {
        "flank": ~on_tip & ~above & (radii >= form),
        "root": ~on_tip & (radii < form),
        "tip": on_tip,
    }
    normals = np.where(points.imag > 0, normals.conjugate(), normals)
    return Deviation(
        points, tooth, normals, errors, zones, drawn.given, drawn.phase - section.phase
    )


def _apexes(radii: Reals, tooth: Indices, central: Flags) -> Flags:
    highest = np.full(tooth.max() + 1, -np.inf)
    np.maximum.at(highest, tooth, radii)
    return np.asarray(central & (radii == highest[tooth]))
