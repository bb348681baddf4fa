"""The axial profiles of the worm and the hob, and the worm's section across its axis."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from gearcad.errors import DesignError
from gearcad.generation.outline import SPECK, Section, close_section
from gearcad.generation.pieces import Piece
from gearcad.generation.teeth import LEAST, NoTooth
from gearcad.kinds.worm.dimensions import WormSizes
from gearcad.kinds.worm.thread import Flank
from gearcad.messages import Message
from gearcad.numerics import Points, Reals, solve
from gearcad.rounding import at_most

# In modules. Where a sharper hob passes the rolling line, it leaves no fillet to be a face.
_LEAST_ROUND = 0.05


def hob_land(sizes: WormSizes, hob: Flank, size: float) -> float:
    """Half the flat that a round of this size leaves on the hob's tip."""
    radius = hob.touched_by(size, sizes.hob_tip, -1)
    return hob.half_at(radius) - size * math.cos(hob.angle_at(radius))


def with_hob_round(sizes: WormSizes, hob: Flank) -> WormSizes:
    """The sizes with a round that fits on the hob's tip, and ends above the worm's."""
    m, rack, given = sizes.m, sizes.rack, sizes.design.tool_tip_radius
    clear = rack.c / (1 - math.sin(hob.angle_at(sizes.d_a1 / 2)))
    if clear < _LEAST_ROUND:
        raise DesignError("clearance", Message("worm.too_small", least=_LEAST_ROUND))
    if given is not None and given < _LEAST_ROUND:
        raise DesignError("tool_tip_radius", Message("worm.too_small", least=_LEAST_ROUND))
    largest = _largest(lambda size: hob_land(sizes, hob, size), clear * m, m) / m
    if largest < _LEAST_ROUND or hob.half_at(sizes.throat) > (math.pi / 2 - LEAST) * m:
        raise NoTooth(Message("worm.pointed_hob"))
    if rack.rho <= largest:
        return sizes
    if given:
        raise DesignError("tool_tip_radius", Message("worm.round_too_large", most=at_most(largest)))
    return sizes.with_round(at_most(largest), reduced=True)


def _largest(land: Callable[[float], float], most: float, m: float) -> float:
    """The largest round, up to `most`, that leaves some land; 0 if none does."""
    if land(most) >= LEAST * m:
        return most
    least = 1e-3 * m
    return solve(lambda size: land(size) - LEAST * m, least, most) if land(least) > LEAST * m else 0


def _root_land(sizes: WormSizes, flank: Flank, size: float) -> float:
    radius = flank.touched_by(size, sizes.d_f1 / 2, 1)
    return math.pi * sizes.m / 2 - flank.half_at(radius) - size * math.cos(flank.angle_at(radius))


def root_fillet(sizes: WormSizes, flank: Flank) -> float:
    """The radius in the worm's root: the basic rack's, if that ends below the wheel's throat."""
    m, rack = sizes.m, sizes.rack
    clear = rack.c / (1 - math.sin(flank.angle_at(sizes.throat)))
    wanted = min(rack.rho_preset or rack.rho, clear) * m
    if 2 * flank.half_at(sizes.d_a1 / 2) < LEAST * m:
        raise NoTooth(Message("worm.pointed_thread"))
    size = _largest(lambda size: _root_land(sizes, flank, size), wanted, m)
    if size < LEAST * m:
        raise NoTooth(Message("worm.no_gap"))
    return size


@dataclass(frozen=True)
class _Across:
    """A curve of the axial section, as radius + i half-thickness, screwed into the plane z = 0."""

    axial: Callable[[Reals], tuple[Points, Points]]
    advance: float

    def at(self, t: Reals) -> tuple[Points, Points]:
        points, tangents = self.axial(t)
        turn = np.exp(-1j * points.imag / self.advance)
        onward = (tangents.real - 1j * points.real * tangents.imag / self.advance) * turn
        return np.asarray(points.real * turn), np.asarray(onward / abs(onward))


def _axial(flank: Flank) -> Callable[[Reals], tuple[Points, Points]]:
    def curve(t: Reals) -> tuple[Points, Points]:
        radius, half, slope = flank.at(t)
        return np.asarray(radius + 1j * half), np.asarray(1 - 1j * slope)

    return curve


def thread_section(sizes: WormSizes, flank: Flank, fillet: float) -> Section:
    """The worm's section at z = 0, with a thread on +X."""
    root, p = sizes.d_f1 / 2, flank.advance
    foot = flank.touched_by(fillet, root, 1)
    centre = complex(root + fillet, math.pi * sizes.m / 2 - _root_land(sizes, flank, fillet))

    def round_(t: Reals) -> tuple[Points, Points]:
        turn = np.exp(1j * t)
        return centre - fillet * turn, -1j * turn

    pieces = [Piece("fillet", _Across(round_, p), 0, math.pi / 2 - flank.angle_at(foot))]
    if flank.involute and foot < flank.offset - SPECK:
        pieces.append(Piece("stem", _Across(_axial(flank.stem), p), foot, flank.offset))
    first, last = (flank.parameter(radius) for radius in (foot, sizes.d_a1 / 2))
    pieces.append(Piece("flank", _Across(_axial(flank), p), first, last))
    return close_section(pieces, root, sizes.z1, 1)
