"""A gear's section, as one side of one tooth and its symmetry."""

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Protocol, Self, TypeVar

import numpy as np

from gearcad.errors import BuildError, DesignError
from gearcad.generation.envelope import Branch
from gearcad.generation.pieces import Flat, Land, LedIn, Piece, Polyline, flatten
from gearcad.messages import Message
from gearcad.numerics import Points, Reals

# In mm. A shorter piece is no use to a CAD system, and closing the gap moves the outline by half.
SPECK = 4e-5


class _Mirrorable(Protocol):
    def mirrored(self) -> Self:
        """The image in the X axis, run backwards, so that the contour stays anticlockwise."""


_Fitted = TypeVar("_Fitted", bound=_Mirrorable)


@dataclass(frozen=True)
class Section:
    """The exact outline of the teeth, across the axis.

    `side` climbs the clockwise side of a tooth on +X. A pointed tooth has no `tip`. The metal is on
    its left, or on its right in a ring, where `sense` is -1.
    """

    teeth: int
    side: tuple[Piece, ...]
    tip: Land | Flat | None
    root: Land | Flat | None
    sense: int = 1

    @property
    def tip_radius(self) -> float:
        return abs(self.side[-1].ends[1])

    @property
    def depth(self) -> float:
        return abs(self.tip_radius - abs(self.side[0].ends[0]))

    @property
    def flank(self) -> Piece:
        return next(piece for piece in self.side if piece.name == "flank")

    @property
    def phase(self) -> float:
        """How far the finished gear is turned from here: a ring has a gap on +X."""
        return 0 if self.sense > 0 else math.pi / self.teeth

    def onward(self, points: Points, pitches: Reals | float) -> Points:
        return np.asarray(points * np.exp(2j * math.pi * pitches / self.teeth))

    def pitch(self, fit: Callable[[Piece], _Fitted]) -> list[_Fitted | Land | Flat]:
        """The tooth on +X and the root after it, anticlockwise, with each piece fitted once."""
        up = [fit(piece) for piece in self.side]
        down = [fitted.mirrored() for fitted in reversed(up)]
        return [part for part in (*up, self.tip, *down, self.root) if part is not None]

    def repeated(self, pitch_points: Points) -> Points:
        """The points of one pitch, on every tooth of the finished gear."""
        pitches = np.arange(float(self.teeth), dtype=np.float64) + float(self.sense < 0) / 2
        return self.onward(pitch_points, pitches[:, None]).ravel()

    def pitch_points(self, tolerance: float) -> Points:
        """One pitch as a polyline, without the point that starts the next."""
        parts = self.pitch(lambda piece: flatten(piece, tolerance))
        lines = [part if isinstance(part, Polyline) else flatten(part, tolerance) for part in parts]
        return np.concatenate([line.points[:-1] for line in lines])

    def area_and_perimeter(self) -> tuple[float, float]:
        """The area and the perimeter, from the exact curves."""
        area = perimeter = 0.0
        lands = [land for land in (self.tip, self.root) if land]
        curves: list[Piece | Land | Flat] = [*self.side, *self.side, *lands]
        for curve in curves:
            points, tangents = curve.at(np.linspace(0, 1, 257))
            chords, turns = np.abs(np.diff(points)), np.angle(tangents[1:] / tangents[:-1])
            triangles = (points[:-1].conjugate() * np.diff(points)).imag / 2
            area += float(np.sum(triangles + chords**2 * turns / 12))
            perimeter += float(np.sum(chords))
        return area * self.teeth, perimeter * self.teeth


class Outline:
    """A gear's exact transverse section at z = 0, without the body. `make_outline` makes one."""

    def __init__(self, section: Section, own: Callable[[float], Points] | None = None) -> None:
        self._section, self._own = section, own

    def points(self, tolerance: float = 0.001) -> Reals:
        """Points on the outline.

        Args:
            tolerance: How far in mm the lines between the points may be from it, from 1e-6.

        Returns:
            An (n, 2) array in mm: anticlockwise, with the first point not repeated at the end.

        Raises:
            DesignError: The tolerance is out of range.
        """
        if not 1e-6 <= tolerance < math.inf:
            raise DesignError(
                "tolerance", Message("values.tolerance_out_of_range", tolerance=tolerance)
            )
        section, own = self._section, self._own
        points = own(tolerance) if own else section.repeated(section.pitch_points(tolerance))
        return np.column_stack([points.real, points.imag])


def pieces_of(side: list[Branch]) -> list[Piece]:
    """The trimmed branches that are long enough to be edges."""
    pieces = [Piece(part.envelope.name, part.envelope, part.start, part.end) for part in side]
    return [piece for piece in pieces if abs(piece.ends[1] - piece.ends[0]) > SPECK]


def close_section(pieces: list[Piece], root_radius: float, teeth: int, sense: int) -> Section:
    """Join the pieces of a side end to end, and add the lands that there is room for."""
    half_pitch = math.pi / teeth
    pieces = [_over_short_root(pieces[0], half_pitch), *pieces[1:]]
    ends = [piece.ends for piece in pieces]
    foot, top = ends[0][0], ends[-1][1]
    foot_angle, top_angle = -cmath.phase(foot), -cmath.phase(top)

    root = tip = None
    if 2 * root_radius * (half_pitch - foot_angle) > SPECK:
        root = Land(root_radius, foot_angle, 2 * half_pitch - foot_angle)
        foot = cmath.rect(root_radius, -foot_angle)
    else:
        foot = cmath.rect(abs(foot), -half_pitch)
    if 2 * abs(top) * top_angle > SPECK:
        tip = Land(abs(top), -top_angle, top_angle)
    else:
        top = abs(top)

    joints = [foot, *((below[1] + above[0]) / 2 for below, above in pairwise(ends)), top]
    side = tuple(piece.between(*at) for piece, at in zip(pieces, pairwise(joints), strict=True))
    if any(abs(pull) > 1.5 * SPECK for piece in side for pull in piece.pull):
        raise BuildError(Message("faults.outline_open"))
    return Section(teeth, side, tip, root, sense)


def _over_short_root(fillet: Piece, half_pitch: float) -> Piece:
    """Make the root land part of the fillet where it would be a sliver.

    An almost fully round tool leaves one. It must be too short to trouble the fillet's spline.
    """
    step = 1e-3
    (foot, near), (tangent, near_tangent) = (v.tolist() for v in fillet.at(np.array([0, step])))
    rest = abs(foot) * (half_pitch + cmath.phase(foot))
    speed = abs(near - foot) / step
    bend = abs(cmath.phase(near_tangent / tangent)) / step
    along_root = abs((tangent / foot).real) * abs(foot) < 1e-6
    short = 0 < rest < speed / 200 and rest**2 * (bend / speed + 1 / abs(foot)) < SPECK / 10
    if not (along_root and short):
        return fillet
    return replace(fillet, curve=LedIn(fillet, speed / abs(foot)), start=-rest / speed, end=1)
