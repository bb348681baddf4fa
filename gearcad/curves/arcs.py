"""Chains of tangent arcs fitted to a tolerance, in DXF's terms.

An arc's bulge is the tangent of a quarter of its sweep, positive anticlockwise.
"""

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from gearcad.errors import BuildError
from gearcad.generation.outline import SPECK, Section
from gearcad.generation.pieces import Flat, Land, Piece
from gearcad.generation.tools import Curve
from gearcad.messages import Message
from gearcad.numerics import Points, Reals

_SAMPLES = np.linspace(0, 1, 41)
_MOST_BIARCS = 500
# Of the teeth's depth. A coarser tolerance asks for few arcs, which need not be tangent.
_COARSE, _USUAL = 1 / 400, 0.001


@dataclass(frozen=True)
class Arcs:
    """A chain of circular arcs and lines.

    bulges[i] shapes the arc that leaves points[i]; a closed chain has one for every point.
    """

    points: Points
    bulges: Reals

    def mirrored(self) -> "Arcs":
        return Arcs(self.points[::-1].conjugate(), self.bulges[::-1])

    def mapped(self, factor: complex, offset: complex) -> "Arcs":
        """Turned and scaled by `factor`, then moved."""
        return Arcs(self.points * factor + offset, self.bulges)

    def each(self) -> list[tuple[complex, complex, float]]:
        """Every arc's start, end and bulge."""
        ends = np.roll(self.points, -1).tolist()
        return list(zip(self.points.tolist(), ends, self.bulges.tolist(), strict=False))

    def flattened(self, tolerance: float) -> Points:
        """A polyline within `tolerance` of the chain, with both its ends."""
        runs = []
        for start, end, bulge in self.each():
            count = 1 + int(math.sqrt(abs(bulge * (end - start)) * (1 + bulge**2) / tolerance))
            turns = np.expm1(4j * math.atan(bulge) * np.arange(1, count + 1) / count)
            runs.append(start + (end - start) * turns / turns[-1] if bulge else np.array([end]))
        return np.concatenate([self.points[:1], *runs])


def section_arcs(section: Section, tolerance: float) -> Arcs:
    """The whole section as one closed chain."""
    return repeated_arcs(section, pitch_arcs(section, tolerance))


def repeated_arcs(section: Section, pitch: Arcs) -> Arcs:
    """The closed outline of all the teeth, from the arcs of one pitch."""
    return Arcs(section.repeated(pitch.points), np.tile(pitch.bulges, section.teeth))


# The cutting file, the kerf and the mesh diagram all ask for the same.
@lru_cache(maxsize=8)
def pitch_arcs(section: Section, tolerance: float) -> Arcs:
    """One pitch, without the point that starts the next."""
    if tolerance <= max(_COARSE * section.depth, _USUAL):
        allowed = min(0.95 * tolerance - SPECK / 2, section.depth / 1000)
        return joined_pitch(section, lambda piece: fit_arcs(piece, allowed))
    # However coarse the tolerance, the two sides of a thin neck must not cross.
    below = np.concatenate([piece.at(_SAMPLES)[0] for piece in section.side[:-1] or section.side])
    neck = max(float(-below.imag.max()) / 3, section.depth / 1000)
    return joined_pitch(section, lambda piece: fewest_arcs(piece, min(0.95 * tolerance, neck)))


def fewest_arcs(curve: Curve, tolerance: float) -> Arcs:
    """One arc with the curve's ends, if that is within `tolerance`; or else biarcs."""
    points = curve.at(_SAMPLES)[0]
    chord = points[-1] - points[0]
    local = (points - (points[0] + points[-1]) / 2) / (chord / 2)
    # The arcs through each sample, by half their sweep; and how far the others are from each.
    halves = np.angle((1 - local[1:-1]) / (1 + local[1:-1]))[:, None]
    curvature, top = np.sin(halves), local + 1j * np.tan(halves / 2)
    errors = abs(curvature * abs(top) ** 2 - 2 * top.imag) / (1 + abs(curvature * top - 1j))
    best = int(errors.max(axis=1).argmin())
    if errors[best].max() * abs(chord) / 2 > tolerance:
        return fit_arcs(curve, tolerance)
    bulge = math.tan(halves[best, 0] / 2)
    return Arcs(points[[0, -1]], np.array([bulge if abs(bulge) > 1e-9 else 0.0]))


def joined_pitch(section: Section, fit: Callable[[Piece], Arcs]) -> Arcs:
    """One pitch of a section as one chain, with each piece fitted by `fit`."""
    chains = [part if isinstance(part, Arcs) else _land(part) for part in section.pitch(fit)]
    points = np.concatenate([chain.points[:-1] for chain in chains])
    return Arcs(points, np.concatenate([chain.bulges for chain in chains]))


def fit_arcs(curve: Curve, tolerance: float) -> Arcs:
    """Biarcs within `tolerance` of a curve, tangent to it and to each other."""
    t = np.array([0.0, 1.0])
    ends, tangents = curve.at(t)
    # A rack's flank is one straight line.
    if abs(np.angle(tangents / (ends[1] - ends[0]))).max() < 1e-12:
        return Arcs(ends, np.zeros(1))
    while len(t) <= _MOST_BIARCS:
        fits = [_biarc(curve, t[i], t[i + 1]) for i in range(len(t) - 1)]
        errors = np.array([error for _, error in fits])
        if errors.max() <= tolerance:
            points = [*(arcs.points[:-1] for arcs, _ in fits), fits[-1][0].points[-1:]]
            return Arcs(np.concatenate(points), np.concatenate([arcs.bulges for arcs, _ in fits]))
        # The error grows as the cube of the length: share it out evenly among more biarcs.
        shares = np.cumsum([0, *np.cbrt(errors / tolerance + 1e-3)])
        count = max(len(t), min(int(shares[-1]), 2 * len(errors)))
        t = np.interp(np.linspace(0, shares[-1], count + 1), shares, t)
    raise BuildError(Message("faults.arcs_not_fitted", tolerance=tolerance))


def _land(land: Land | Flat) -> Arcs:
    sweep = land.end - land.start if isinstance(land, Land) else 0
    return Arcs(np.array(land.ends), np.array([math.tan(sweep / 4)]))


def _biarc(curve: Curve, start: float, end: float) -> tuple[Arcs, float]:
    """Two tangent arcs with equal chords, and their greatest distance from the curve."""
    points, tangents = curve.at(start + (end - start) * _SAMPLES)
    chord = points[-1] - points[0]
    first, last = cmath.phase(tangents[0] / chord), cmath.phase(tangents[-1] / chord)
    slant = (first - last) / 4
    joint = points[0] + chord * cmath.exp(1j * slant) / (2 * math.cos(slant))
    half_sweeps = np.array([slant - first, slant + last])

    # Seen from the joint, each arc is a circle through the origin and tangent to the real axis.
    local = (points - joint) / (chord / abs(chord) * cmath.exp(-0.5j * (first + last)))
    curvatures = 2 * np.sin(half_sweeps) / abs(joint - points[0])
    curvature = curvatures[(((points - joint) / chord).real > 0).astype(int)]
    power = curvature * np.abs(local) ** 2 - 2 * local.imag
    error = np.abs(power) / (1 + np.abs(curvature * local - 1j))
    arcs = Arcs(np.array([points[0], joint, points[-1]]), np.tan(half_sweeps / 2))
    return arcs, float(error.max())
