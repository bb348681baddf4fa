"""The kernel's cones and tori about the axis, and the curves that edges make on them."""

import cmath
import math
from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np
from OCP.Geom import (
    Geom_BSplineCurve,
    Geom_ConicalSurface,
    Geom_CylindricalSurface,
    Geom_Plane,
    Geom_Surface,
    Geom_ToroidalSurface,
)
from OCP.Geom2d import Geom2d_Curve
from OCP.gp import gp_Ax3

from gearcad.curves.patches import Grid
from gearcad.curves.splines import basis_of
from gearcad.numerics import Points
from gearcad.solids.surfaces import Trace, axes, uv_spline


class Turned(ABC):
    """A surface of revolution about the Z axis. Its first parameter is the angle from a seam."""

    @abstractmethod
    def surface(self, seam: float) -> Geom_Surface:
        """The kernel's surface, with its seam at this angle."""

    @abstractmethod
    def uv(self, grid: Grid, seam: float) -> Points:
        """The parameters of points that lie on it."""

    def curve_on(self, trace: Trace, seam: float, angle: float) -> Geom2d_Curve:
        """An edge that starts at `angle`, as it lies on the surface.

        It has the edge's knots and more, so all that parts the two is the edge's true gap.
        """
        splined = isinstance(trace.curve, Geom_BSplineCurve)
        size = 5, 2 * (trace.curve.NbKnots() - 1 if splined else 1)
        places = trace.first + (trace.last - trace.first) * basis_of(*size)[0]
        x, y, z = np.array([trace.curve.Value(t).Coord() for t in places.tolist()]).T
        angles = angle + np.unwrap(np.angle((x + 1j * y) * cmath.rect(1, -angle)))
        samples = Grid(np.hypot(x, y), angles, z, (size, size))
        return uv_spline(samples.edge(self.uv(samples, seam), 0), trace.first, trace.last)


@dataclass(frozen=True)
class Throat(Turned):
    """The side of a torus that faces the axis. Its own normal points to the axis too."""

    centre: complex
    radius: float

    def surface(self, seam: float) -> Geom_Surface:
        frame = gp_Ax3(axes(self.centre.real, seam))
        return Geom_ToroidalSurface(frame, self.centre.imag, self.radius)

    def uv(self, grid: Grid, seam: float) -> Points:
        tube = np.arctan2(grid.z - self.centre.real, self.centre.imag - grid.radii)
        return np.asarray(grid.angles - seam + 1j * (math.pi - tube))


@dataclass(frozen=True)
class Cone(Turned):
    """The surface that a line through two points, each z + i r, makes about the axis."""

    first: complex
    second: complex

    @property
    def lean(self) -> float:
        """The angle of the cone's side from the axis, from -90° to 90°."""
        angle = cmath.phase(self.second - self.first)
        return (angle + math.pi / 2) % math.pi - math.pi / 2

    @property
    def flat(self) -> bool:
        return abs(math.cos(self.lean)) < 1e-7

    def surface(self, seam: float) -> Geom_Surface:
        frame = gp_Ax3(axes(self.first.real, seam))
        if self.flat:
            return Geom_Plane(frame)
        if abs(self.lean) < 1e-7:
            return Geom_CylindricalSurface(frame, self.first.imag)
        return Geom_ConicalSurface(frame, self.lean, self.first.imag)

    def uv(self, grid: Grid, seam: float) -> Points:
        if self.flat:
            return np.asarray(grid.xy * cmath.rect(1, -seam))
        along = ((grid.z + 1j * grid.radii - self.first) * cmath.rect(1, -self.lean)).real
        return np.asarray(grid.angles - seam + 1j * along)


class OpeningCone(Cone):
    """A cone whose own axis points the way that it widens, as STEP has it."""

    def surface(self, seam: float) -> Geom_Surface:
        if self.lean > 0:
            return super().surface(seam)
        frame = axes(self.first.real, seam)
        down = gp_Ax3(frame.Location(), frame.Direction().Reversed(), frame.XDirection())
        return Geom_ConicalSurface(down, -self.lean, self.first.imag)

    def uv(self, grid: Grid, seam: float) -> Points:
        usual = super().uv(grid, seam)
        return usual if self.lean > 0 else np.asarray(2 * math.pi - usual)
