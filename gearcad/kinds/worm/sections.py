"""A wheel's teeth section by section: which pieces make up a side, and where that changes."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from gearcad.curves.slivers import least_edge
from gearcad.kinds.worm.envelope import Contact, Fillet, Rolling, Ruled, SidePiece, ridge
from gearcad.kinds.worm.rim import Hollow, Rim, Straight, leaving
from gearcad.numerics import Points, Reals, crossings, solve_each

# In modules: how closely a change between sections is found.
_RESOLUTION = 1e-8


@dataclass(frozen=True)
class Hobbed:
    """What a hob generates, and the rim that it cuts into.

    After the fillet come the flank and, for an involute hob, the stem inside its base cylinder.
    """

    fillet: Fillet
    flanks: tuple[Ruled, ...]
    rim: Rim

    @property
    def rolling(self) -> Rolling:
        return self.fillet.rolling

    @property
    def pieces(self) -> tuple[SidePiece, ...]:
        return self.fillet, *self.flanks

    @property
    def root(self) -> Hollow:
        return Hollow(self.rolling.distance, self.fillet.tip)

    @property
    def least(self) -> float:
        """Changes that are nearer together are taken as one, so that no edge is a sliver."""
        return least_edge(self.rolling.module)

    @cached_property
    def runout(self) -> float:
        """How far from the middle the hob leaves the blank, if the faces do not come first."""
        found = (leaving(each.line, self.root) for each in self.rim.stretches)
        return min(filter(None, found), default=math.inf)

    @property
    def reach(self) -> float:
        """How far from the middle there are teeth."""
        return min(self.runout, self.rim.half_width)

    def undercutting(self, z: Reals) -> Reals:
        """Positive in the sections whose side is undercut."""
        return self.flanks[0].backward(np.array(self.flanks[0].first), z)

    def places(self, count: int) -> Reals:
        """Heights across the teeth, alike on both sides of the middle, with the rim's corners."""
        corners = [each.real for each in self.rim.corners if each.real < self.reach]
        half = np.unique([*np.linspace(0, self.reach * (1 - 1e-9), count // 2), *corners])
        return np.concatenate([-half[:0:-1], half])


class Side:
    """The side of a tooth at some heights, however far the blank may reach.

    For each piece, `starts` and `ends` are its parameters and `tops` the radii at its end.
    """

    def __init__(self, hobbed: Hobbed, z: Reals, undercut: bool | None = None) -> None:
        self.pieces, self.z = hobbed.pieces, z
        self.starts = [piece.start(z) for piece in self.pieces]
        self.ends, self.tops = map(list, zip(*(each.end(z) for each in self.pieces), strict=True))
        self.undercut = (
            hobbed.undercutting(z) > 0 if undercut is None else np.full(z.shape, undercut)
        )
        if (under := self.undercut).any():
            fillet = hobbed.fillet
            self.ends[0][under], self.starts[1][under] = ridge(fillet, hobbed.flanks[0], z[under])
            self.tops[0][under] = fillet.at(self.ends[0][under], z[under]).radius

    def piece_at(self, radius: Reals) -> Reals:
        """The index of the piece that has each radius."""
        return np.asarray(np.argmax([~(top < radius) for top in self.tops], axis=0))

    def at(self, radius: Reals) -> Contact:
        """The points at these radii, of which each height may have a column."""
        which, z = self.piece_at(radius), np.broadcast_to(self.z, radius.shape)
        found = np.zeros((len(Contact._fields), *radius.shape))
        for index, piece in enumerate(self.pieces):
            if (own := which == index).any():
                found[:, own] = piece.at(piece.reaching(radius[own], z[own]), z[own])
        return Contact(*found)


class Sections:
    """Whole teeth at some heights. `far` is the side at the opposite heights: turned, it is the
    other side of these.
    """

    def __init__(self, hobbed: Hobbed, z: Reals, undercut: bool | None = None) -> None:
        self.hobbed, self.z, self.near = hobbed, z, Side(hobbed, z, undercut)

    @cached_property
    def far(self) -> Side:
        return Side(self.hobbed, -self.z)

    def thickness(self, radius: Reals) -> Reals:
        """Along the circles of these radii; negative above a point."""
        return -radius * (self.near.at(radius).angle + self.far.at(radius).angle)

    @cached_property
    def land(self) -> Reals:
        """The thickness at the rim."""
        return self.thickness(self.hobbed.rim.radius(self.z))

    def point(self, above: Reals) -> Reals:
        """The radius at which the two sides meet, or `above` if they have not met there."""
        m, root = self.hobbed.rolling.module, self.hobbed.root.radius(self.z)
        lowest = np.where(self.thickness(above) < 0, root + 1e-3 * m, above)
        return solve_each(self.thickness, lowest, above, 1e-11 * m)

    @cached_property
    def top(self) -> Reals:
        """How far the teeth reach."""
        return self.point(self.hobbed.rim.radius(self.z))

    def outlines(self, count: int) -> Points:
        """A column for each height: the tooth on +X, anticlockwise from foot to foot."""
        root = self.hobbed.root.radius(self.z)
        radii = root + (self.top - root) * np.linspace(0, 1, count)[:, None] ** 2
        return np.concatenate([self.near.at(radii).xy, self.far.at(radii).xy[::-1].conjugate()])


class Band(NamedTuple):
    """Heights between which the side has the same pieces. `last` is the index of the top one."""

    low: float
    high: float
    line: Hollow | Straight
    last: int
    undercut: bool
    pointed: bool


class Borders(NamedTuple):
    """The parameters between which each piece lies, at heights `z` of a band.

    `rate` is how fast z grows with the share of the way through the band.
    """

    z: Reals
    rate: Reals
    starts: list[Reals]
    ends: list[Reals]
    top: Reals


def borders(hobbed: Hobbed, band: Band, shares: Reals) -> Borders:
    """A band's pieces, at some shares of the way through it."""
    z, rate = band.low + (band.high - band.low) * shares, band.high - band.low + 0 * shares
    runout = None if band.last or band.pointed else leaving(band.line, hobbed.root)
    if runout:
        # Toward the hob's way out, a fillet's end moves like a square root.
        first, last = (math.sqrt(max(runout - abs(each), 0)) for each in band[:2])
        root, sign = first + (last - first) * shares, math.copysign(1, band.low + band.high)
        z, rate = sign * (runout - root**2), -2 * sign * root * (last - first)
        z[shares == 0], z[shares == 1] = band[:2]
    sections, top = Sections(hobbed, z, band.undercut), band.line.radius(z)
    if band.pointed:
        top = sections.point(top + 5 * hobbed.least)
    side = sections.near
    ends = [*side.ends[: band.last], hobbed.pieces[band.last].reaching(top, z)]
    return Borders(z, rate, side.starts[: band.last + 1], ends, top)


def bands_of(hobbed: Hobbed, scan: Sections) -> list[Band]:
    """The bands from face to face. `scan` has sections close enough together to show them all."""
    resolution, levels = _RESOLUTION * hobbed.rolling.module, [-hobbed.reach, hobbed.reach]
    points: list[float] = []
    if (scan.land < 0).any():
        points = crossings(lambda z: Sections(hobbed, z).land, scan.z[scan.z >= 0], resolution)

    def add(heights: Iterable[float], *, mirrored: bool) -> None:
        for z in heights:
            if abs(z) < hobbed.reach and min(abs(z - each) for each in levels) > hobbed.least:
                # The ridge of a pointed tooth belongs to both its sides.
                both = mirrored or sum(each < abs(z) for each in points) % 2
                levels.extend([z, -z] if both else [z])

    add([*(each.real for each in hobbed.rim.corners), *points], mirrored=True)
    add(_tapers(hobbed, scan, resolution), mirrored=False)
    add(crossings(hobbed.undercutting, hobbed.places(2000), resolution), mirrored=False)
    ends = list(pairwise(sorted(levels)))
    middles = Sections(hobbed, np.mean(ends, axis=1))
    lasts = middles.near.piece_at(middles.top).tolist()
    found = zip(
        ends, lasts, middles.near.undercut.tolist(), (middles.land < 0).tolist(), strict=True
    )
    return [Band(*end, hobbed.rim.line_at(sum(end) / 2), *rest) for end, *rest in found]


def _tapers(hobbed: Hobbed, scan: Sections, resolution: float) -> Iterator[float]:
    """The heights at which a piece ends at the very top of the tooth."""
    last, pointed = scan.near.piece_at(scan.top), (scan.land < 0).any()
    for index in range(len(hobbed.pieces) - 1):

        def spare(z: Reals, index: int = index) -> Reals:
            top = Sections(hobbed, z).top if pointed else hobbed.rim.radius(z)
            found = np.arcsinh(top - hobbed.pieces[index].end(z)[1])
            # An undercut's fillet ends at its ridge, which is below the top.
            return found if index else np.where(hobbed.undercutting(z) > 0, abs(found), found)

        if (changes := np.flatnonzero(np.diff(last > index))).size:
            yield from solve_each(spare, scan.z[changes], scan.z[changes + 1], resolution).tolist()


@cache
def _gauss(count: int) -> tuple[Reals, Reals, Reals]:
    """Nodes from 0 to 1, their weights, and the matrix from values there to slopes there."""
    nodes, weights = legendre.leggauss(count)
    slopes = 2 * legendre.legval(nodes, legendre.legder(np.eye(count))).T
    return (
        (nodes + 1) / 2,
        weights / 2,
        slopes @ np.linalg.inv(legendre.legvander(nodes, count - 1)),
    )


def teeth_volume(hobbed: Hobbed, bands: Iterable[Band]) -> float:
    """All that lies outside the cylinder through the root's middle."""
    (shares, weights, _), (across, across_weights, slopes) = _gauss(20), _gauss(48)
    volume, floor = 0.0, hobbed.root.distance - hobbed.root.size
    for band in bands:
        z, rate, starts, ends, _ = borders(hobbed, band, shares)
        area = math.pi * (hobbed.root.radius(z) ** 2 - floor**2)
        for piece, start, end in zip(hobbed.pieces, starts, ends, strict=False):
            point = piece.at(start + (end - start) * across[:, None], z)
            area -= (
                hobbed.rolling.teeth * across_weights @ (point.angle * (slopes @ point.radius**2))
            )
        volume += float(weights @ (area * rate))
    for line, inner, outer in hobbed.rim.stretches:
        if (length := outer - max(inner, hobbed.reach)) > 0:
            rings = math.pi * (line.radius(outer - length * shares) ** 2 - floor**2)
            volume += 2 * length * float(weights @ rings)
    return volume
