"""The kernel's curves and surfaces for a plane outline screwed along Z."""

import cmath
import math
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias, TypeVar

import numpy as np
from OCP.Geom import (
    Geom_BSplineCurve,
    Geom_BSplineSurface,
    Geom_Circle,
    Geom_Curve,
    Geom_CylindricalSurface,
    Geom_Line,
    Geom_Surface,
    Geom_SurfaceOfLinearExtrusion,
)
from OCP.Geom2d import Geom2d_BSplineCurve, Geom2d_Curve, Geom2d_Line
from OCP.gp import gp, gp_Ax2, gp_Ax3, gp_Dir, gp_Dir2d, gp_Pnt, gp_Pnt2d, gp_Vec
from OCP.TColgp import TColgp_Array1OfPnt, TColgp_Array1OfPnt2d, TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal

from gearcad.curves.splines import Spline
from gearcad.generation.pieces import Land
from gearcad.numerics import Points, Reals

Segment: TypeAlias = Spline | Land
# A face's corners as u + iv, anticlockwise from the start of its bottom edge.
Corners: TypeAlias = tuple[complex, complex, complex, complex]
_Height = TypeVar("_Height", float, Reals)


class Level(NamedTuple):
    """A height, and how far the outline has turned there."""

    z: float
    angle: float


class Trace(NamedTuple):
    """A curve, and the range of its parameter that makes an edge."""

    curve: Geom_Curve
    first: float
    last: float


class Crown(NamedTuple):
    """Lead crowning. At the heights `ends`, each side of a tooth is turned inward by `angle`.

    `turns` are the screw's own with that parabola added, for the clockwise side and the other.
    """

    angle: float
    ends: tuple[float, float]
    turns: tuple[Spline, Spline]


@dataclass(frozen=True)
class Screw:
    """An even turn between two levels. `turn` fits it from angle 0; None is a straight push."""

    bottom: Level
    top: Level
    turn: Spline | None
    crown: Crown | None = None

    def angle_at(self, z: _Height) -> _Height:
        """How far the middle of a tooth has turned at a height."""
        rate = (self.top.angle - self.bottom.angle) / (self.top.z - self.bottom.z)
        return self.bottom.angle + rate * (z - self.bottom.z)

    def relief(self, z: _Height, xy: complex) -> _Height:
        """How much further crowning turns a point of the tooth on +X."""
        low, high = self.crown.ends if self.crown else (self.bottom.z, self.top.z)
        share = 2 * (z - low) / (high - low) - 1
        return -math.copysign(self.crown.angle if self.crown else 0, xy.imag) * share**2

    def relieved(self, part: Segment, level: Level) -> tuple[Segment, Level]:
        """A part of the outline, and its level, as crowning leaves them."""
        angle = self.relief(level.z, start_of(part))
        if isinstance(part, Land):
            return Land(part.radius, part.start + angle, part.end - angle), level
        return part, Level(level.z, level.angle + angle)

    def _turn_of(self, xy: complex) -> Spline | None:
        return self.crown.turns[xy.imag > 0] if self.crown else self.turn

    def rail(self, start: complex) -> Trace:
        """The path of one point of the outline, with z as its parameter."""
        span = self.bottom.z, self.top.z
        if (turn := self._turn_of(start)) is None:
            return Trace(Geom_Line(point(start * self._spin, 0), gp.DZ_s()), *span)
        return spline_trace(turn, start * self._spin * turn.poles, self._heights(turn), *span)

    def surface(self, part: Segment) -> tuple[Geom_Surface, Corners]:
        """What a part of the outline sweeps, facing outward, with z as its second parameter."""
        low, high = 1j * self.bottom.z, 1j * self.top.z
        if isinstance(part, Land):
            # The cylinder's seam goes opposite the face.
            seam = (part.start + part.end + self.bottom.angle + self.top.angle) / 2 - math.pi
            low, high = low + self.bottom.angle - seam, high + self.top.angle - seam
            cylinder = Geom_CylindricalSurface(gp_Ax3(axes(0, seam)), part.radius)
            return cylinder, (low + part.start, low + part.end, high + part.end, high + part.start)
        corners = low, low + 1, high + 1, high
        if self._turn_of(start_of(part)) is None:
            base = rim(part, Level(0, self.bottom.angle)).curve
            return Geom_SurfaceOfLinearExtrusion(base, gp.DZ_s()), corners
        return self.swept(part, part.poles, np.zeros(len(part.poles))), corners

    def swept(self, like: Spline, xy: Points, z: Reals) -> Geom_Surface:
        """What a spline in space sweeps: a tensor product, as turning is a complex product."""
        turn = self._turn_of(complex(xy[0]))
        assert turn is not None
        grid = np.outer(xy * self._spin, turn.poles)
        sizes = (like.degree, like.spans), (turn.degree, turn.spans)
        return patch(grid, z[:, None] + self._heights(turn), *sizes, self.bottom.z, self.top.z)

    @property
    def _spin(self) -> complex:
        return cmath.exp(1j * self.bottom.angle)

    def _heights(self, turn: Spline) -> Reals:
        return self.bottom.z + (self.top.z - self.bottom.z) * turn.abscissae


def point(xy: complex, z: float) -> gp_Pnt:
    """A complex point at a height, as the kernel's point."""
    return gp_Pnt(xy.real, xy.imag, z)


def axes(z: float, angle: float = 0) -> gp_Ax2:
    """A frame on the gear's axis, with its X direction turned by `angle`."""
    return gp_Ax2(point(0, z), gp.DZ_s(), gp_Dir(math.cos(angle), math.sin(angle), 0))


def start_of(part: Segment) -> complex:
    """The first point of an arc or a spline."""
    return part.ends[0] if isinstance(part, Land) else complex(part.poles[0])


def rim(part: Segment, level: Level) -> Trace:
    """A part of the outline as it lies at a level."""
    if isinstance(part, Land):
        circle = Geom_Circle(axes(level.z, part.start + level.angle), part.radius)
        return Trace(circle, 0, part.end - part.start)
    poles = part.poles * cmath.exp(1j * level.angle)
    return spline_trace(part, poles, np.full(len(poles), level.z), 0, 1)


def uv_line(start: complex, end: complex, first: float, last: float) -> Geom2d_Curve:
    """A straight line on a surface, reaching its ends at the parameters of the edge it carries."""
    velocity = (end - start) / (last - first)
    if abs(abs(velocity) - 1) < 1e-14:
        origin = start - velocity * first
        return Geom2d_Line(
            gp_Pnt2d(origin.real, origin.imag), gp_Dir2d(velocity.real, velocity.imag)
        )
    return uv_spline(Spline(1, np.array([start, end])), first, last)


def uv_spline(spline: Spline, first: float = 0, last: float = 1) -> Geom2d_Curve:
    """A spline as a curve in a surface's parameters, from `first` to `last`."""
    poles = TColgp_Array1OfPnt2d(1, len(spline.poles))
    for index, pole in enumerate(spline.poles.tolist(), 1):
        poles.SetValue(index, gp_Pnt2d(pole.real, pole.imag))
    return Geom2d_BSplineCurve(
        poles, *_knots(spline.degree, spline.spans, first, last), spline.degree
    )


def patch(
    xy: Points, z: Reals, across: tuple[int, int], along: tuple[int, int], first: float, last: float
) -> Geom_Surface:
    """A spline surface from its poles.

    Each size is a degree and a number of spans; `first` and `last` are for the second.
    """
    poles = TColgp_Array2OfPnt(1, xy.shape[0], 1, xy.shape[1])
    for i, row in enumerate(zip(xy.tolist(), z.tolist(), strict=True), 1):
        for j, pole in enumerate(zip(*row, strict=True), 1):
            poles.SetValue(i, j, point(*pole))
    (u_knots, u_counts), (v_knots, v_counts) = _knots(*across, 0, 1), _knots(*along, first, last)
    return Geom_BSplineSurface(poles, u_knots, v_knots, u_counts, v_counts, across[0], along[0])


def line_trace(start: gp_Pnt, end: gp_Pnt) -> Trace:
    """A straight edge between two points."""
    return Trace(Geom_Line(start, gp_Dir(gp_Vec(start, end))), 0, start.Distance(end))


def spline_trace(like: Spline, xy: Points, z: Reals, first: float, last: float) -> Trace:
    """An edge with these poles, and the degree and knots of `like`."""
    poles = TColgp_Array1OfPnt(1, len(xy))
    for index, pole in enumerate(zip(xy.tolist(), z.tolist(), strict=True), 1):
        poles.SetValue(index, point(*pole))
    knots = _knots(like.degree, like.spans, first, last)
    return Trace(Geom_BSplineCurve(poles, *knots, like.degree), first, last)


def _knots(
    degree: int, spans: int, first: float, last: float
) -> tuple[TColStd_Array1OfReal, TColStd_Array1OfInteger]:
    knots, counts = TColStd_Array1OfReal(1, spans + 1), TColStd_Array1OfInteger(1, spans + 1)
    for index in range(spans + 1):
        knots.SetValue(index + 1, first + (last - first) * index / spans)
        counts.SetValue(index + 1, degree + 1 if index in (0, spans) else 1)
    return knots, counts
