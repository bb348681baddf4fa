"""What the hob leaves of a wheel, in planes square to the wheel's axis and z from its middle.

Turning a screw is the same as sliding it, so each plane holds a rack that rolls on the wheel's
reference circle. Away from the middle that rack's pressure angle passes through zero, where a
point of it no longer tells where it cuts. So each piece of the side has a parameter of its own that
stays smooth there, and grows from the root up.

This is the clockwise side of the tooth on +X. The other is the same, turned half a turn about X.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from gearcad.kinds.worm.thread import AxialPoint, Flank
from gearcad.numerics import Points, Reals, newton_each, solve_each

# A round's parameter where the rack's pressure angle is 0.3°.
_STEEPEST = 6.0


class Contact(NamedTuple):
    """Points of the wheel, and how they are cut.

    The wheel has then turned by `turn`, and they lie `along` the hob from the line of centres.
    """

    radius: Reals
    angle: Reals
    turn: Reals
    along: Reals

    @property
    def xy(self) -> Points:
        return np.asarray(self.radius * np.exp(1j * self.angle))


@dataclass(frozen=True)
class Rolling:
    """How the hob lies to the wheel. `advance` is its lead a radian, negative for a left hand."""

    module: float
    teeth: int
    distance: float
    advance: float

    @property
    def radius(self) -> float:
        """The wheel's reference radius."""
        return self.module * self.teeth / 2

    @property
    def hob_radius(self) -> float:
        """The hob's working radius."""
        return self.distance - self.radius

    def rack(self, point: AxialPoint, z: Reals) -> tuple[Reals, Reals]:
        """Points of the hob in the plane z: their depth below the rolling line, and the slope."""
        toward = _toward_wheel(point.radius, z)
        slope = (point.slope * toward + self.advance * z / point.radius) / point.radius
        return toward - self.hob_radius, slope

    def contact(self, radius: Reals, half: Reals, along: Reals, z: Reals) -> Contact:
        """Where points of the hob's axial section are on the wheel, when they have come so far."""
        toward = _toward_wheel(radius, z)
        start = half - math.pi * self.module / 2 + self.advance * np.arctan2(z, toward)
        turn, height = (along - start) / self.radius, self.distance - toward
        return Contact(np.hypot(height, along), np.arctan2(along, height) - turn, turn, along)


def _toward_wheel(radius: Reals, z: Reals) -> Reals:
    return np.sqrt(np.maximum(radius**2 - z**2, 1e-12))


class SidePiece(Protocol):
    """What one smooth part of the hob generates."""

    def at(self, s: Reals, z: Reals) -> Contact:
        """The points at these parameters and heights."""

    def start(self, z: Reals) -> Reals:
        """The parameter at which that part of the hob starts."""

    def end(self, z: Reals) -> tuple[Reals, Reals]:
        """Where it ends, and the radius there: far outside the blank, if it never gets there."""

    def reaching(self, radius: Reals, z: Reals) -> Reals:
        """The parameter at a radius."""


@dataclass(frozen=True)
class Fillet:
    """What the hob's round generates. `land` is half the flat of the tip, and `last` the flank's
    first point. The sinh of the parameter is the cotangent of the rack's pressure angle.
    """

    rolling: Rolling
    tip: float
    size: float
    land: float
    last: AxialPoint

    def root(self, z: Reals) -> Reals:
        """The radius of the wheel's root."""
        return np.asarray(self.rolling.distance - _toward_wheel(np.array(self.tip), z))

    def at(self, s: Reals, z: Reals) -> Contact:
        s, z = np.broadcast_arrays(s, z)
        cotangent, rolling = np.sinh(s), self.rolling

        def miss(turned: Reals) -> Reals:
            radius = self.tip - self.size * (1 - np.cos(turned))
            across = radius - cotangent * rolling.advance * z / radius
            return np.asarray(turned - np.arctan2(cotangent * _toward_wheel(radius, z), across))

        turned = newton_each(miss, np.arctan(cotangent), 0.5)
        radius = self.tip - self.size * (1 - np.cos(turned))
        along = (_toward_wheel(radius, z) - rolling.hob_radius) * cotangent
        return rolling.contact(radius, self.land + self.size * np.sin(turned), along, z)

    def start(self, z: Reals) -> Reals:
        return np.zeros(z.shape)

    def end(self, z: Reals) -> tuple[Reals, Reals]:
        depth, slope = self.rolling.rack(self.last, z)
        slope = np.maximum(slope, 1 / math.sinh(_STEEPEST))
        return np.arcsinh(1 / slope), np.hypot(self.rolling.radius - depth, depth / slope)

    def reaching(self, radius: Reals, z: Reals) -> Reals:
        root, m = self.root(z), self.rolling.module

        # The fillet leaves the root as a parabola, and later grows as an exponential.
        def scaled(radius: Reals) -> Reals:
            return np.arcsinh(np.sqrt(np.maximum(radius - root, 0) / m))

        wanted, last = scaled(radius), self.end(z)[0] + 0.05
        return solve_each(lambda s: scaled(self.at(s, z).radius) - wanted, 0 * last, last, 1e-11)


@dataclass(frozen=True)
class Ruled:
    """What a flank of the hob generates, from its own parameter `first` inward.

    Its parameter is the contact's depth in the rack, plus its place along the hob by `weight`.
    """

    rolling: Rolling
    flank: Flank
    first: float
    weight: float = 2 / 3

    def at(self, s: Reals, z: Reals) -> Contact:
        (s, z), rolling, flank = np.broadcast_arrays(s, z), self.rolling, self.flank

        def miss(t: Reals) -> Reals:
            depth, slope = rolling.rack(flank.at(t), z)
            return (s + depth) * slope + self.weight * depth

        # From outside the root, as an involute has another beyond its base cylinder.
        start = np.maximum(self.on_rolling_line(z), np.where(s < 0, self.first, rolling.module))
        point = flank.at(newton_each(miss, start, 0.7 * rolling.module))
        along = -(s + rolling.rack(point, z)[0]) / self.weight
        return rolling.contact(point.radius, point.half, along, z)

    def on_rolling_line(self, z: Reals) -> Reals:
        """The flank's own parameter where its rack crosses the rolling line."""
        return np.sqrt(np.maximum(self.rolling.hob_radius**2 + z**2 - self.flank.offset**2, 0))

    def cut_by(self, t: Reals, z: Reals) -> tuple[Reals, Reals]:
        """The parameter and the radius at which a point of the flank cuts."""
        depth, slope = self.rolling.rack(self.flank.at(t), z)
        along = depth / np.maximum(slope, 1 / math.sinh(_STEEPEST))
        return -self.weight * along - depth, np.hypot(self.rolling.radius - depth, along)

    def start(self, z: Reals) -> Reals:
        return self.cut_by(np.array(self.first), z)[0]

    def end(self, z: Reals) -> tuple[Reals, Reals]:
        if self.flank.involute:
            return self.cut_by(np.zeros(()), z)
        return np.full(z.shape, math.inf), np.full(z.shape, math.inf)

    def reaching(self, radius: Reals, z: Reals) -> Reals:
        def miss(s: Reals) -> Reals:
            return self.at(s, z).radius - radius

        return newton_each(miss, 0 * (radius + z), self.rolling.module)

    def backward(self, t: Reals, z: Reals) -> Reals:
        """Positive where a point of the flank generates backward, which is to undercut."""
        step = 1e-5 * self.rolling.module
        (depth, slope), (deeper, steeper), (higher, flatter) = (
            self.rolling.rack(self.flank.at(t + each), z) for each in (0, step, -step)
        )
        bend = (steeper - flatter) / np.maximum(deeper - higher, 1e-30)
        found = depth * (slope - depth * bend) - (self.rolling.radius - depth) * slope**3
        return np.where(depth > 0, found, depth - abs(found)) / self.rolling.module


def ridge(fillet: Fillet, flank: Ruled, z: Reals) -> tuple[Reals, Reals]:
    """The parameters at which an undercut's fillet crosses the flank."""
    m = flank.rolling.module
    outer = np.full(z.shape, flank.first + 0.01 * m)
    turning = solve_each(lambda t: flank.backward(t, z), outer, flank.on_rolling_line(z), 1e-10 * m)
    cusp = flank.cut_by(turning, z)[0]
    past = cusp - flank.start(z)

    def uncut(s: Reals) -> Reals:
        point = flank.at(s, z)
        return point.angle - fillet.at(fillet.reaching(point.radius, z), z).angle

    # Where undercut sets in, the curves are too alike to be crossed: this is their limit.
    slight = past < 2 * (1e-16 * flank.rolling.radius**3 * m) ** 0.25
    last = np.where(slight, cusp, np.clip(1.5 * m, cusp + past, cusp + 10 * past))
    s = np.where(slight, cusp + past / 2, solve_each(uncut, cusp, last, 1e-9 * m))
    return fillet.reaching(flank.at(s, z).radius, z), s
