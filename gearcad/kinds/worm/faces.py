"""The faces of a wheel's tooth as B-spline patches, and the edges that trim them.

A patch starts on its piece's lower border, and goes a little past its upper one. So one patch
serves under throat, outside and chamfer alike, and none comes to a point.
"""

from bisect import bisect
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import groupby
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Polynomial

from gearcad.curves.patches import SplineSize, fit_to_samples, with_ends_under_way
from gearcad.curves.slivers import least_pole_gap
from gearcad.curves.splines import Spline
from gearcad.errors import BuildError
from gearcad.kinds.worm.sections import Band, Borders, Hobbed, Sections, Side, borders
from gearcad.messages import Message
from gearcad.numerics import Points, Reals

_SHARES = np.linspace(0, 1, 65)
# Near an involute hob's base cylinder, a flank has a knee that needs more samples.
_MANY_SHARES = np.linspace(0, 1, 257)
_MOST_BANDS = 60
# The number of the border at the top of a side. The foot is 0.
TOP = 9


class Node(NamedTuple):
    """A vertex: its height, the border that it is on, and its side.

    That is -1 for the clockwise side, 1 for the other, and 0 on a pointed tooth's ridge.
    """

    z: float
    border: int
    side: int


@dataclass(frozen=True, eq=False)
class Patch:
    """Part of one piece of the clockwise side. Its second parameter is z.

    Its first runs from 0 on the lower border to 1, which is `span` further along the piece.
    """

    piece: int
    low: float
    high: float
    span: Polynomial
    poles: Points
    sizes: tuple[SplineSize, SplineSize]


class Edge(NamedTuple):
    """A curve in space, with its path `on` each patch and side. `border` is None across a side."""

    xy: Spline
    z: Reals
    ends: tuple[Node, Node]
    border: int | None
    on: dict[tuple[Patch, int], Spline]

    def turned(self) -> "Edge":
        """The same edge of the other side."""
        first, last = (Node(-z, border, -side) for z, border, side in self.ends)
        on = {(patch, -side): path for (patch, side), path in self.on.items()}
        xy = Spline(self.xy.degree, self.xy.poles.conjugate())
        return Edge(xy, -self.z, (first, last), self.border, on)


class _OnPatch(NamedTuple):
    """Points by their piece's parameter, with the lower border's, at heights `z` of a patch."""

    patch: Patch
    side: int
    s: Reals
    start: Reals
    z: Reals


class ToothFaces:
    """The patches of one side, and the edges of both. Each is fitted within `tolerance`."""

    def __init__(self, hobbed: Hobbed, bands: list[Band], tolerance: float) -> None:
        self.hobbed, self.bands, self.tolerance = hobbed, list(bands), tolerance
        self._borders = cache(lambda band: borders(hobbed, band, _SHARES))
        # The rim's corners at which the tip is too thin for an edge across it.
        corners = np.array([each.real for each in hobbed.rim.corners if each.real < hobbed.runout])
        self._sharp = corners[Sections(hobbed, corners).land < hobbed.least].tolist()
        self.patches = [patch for run in list(self._runs()) for patch in self._patches(*run)]
        # A band whose borders cannot be fitted is halved, and then all are fitted again.
        while (edges := self._rails()) is None:
            pass
        edges += self._across()
        self.edges = edges + [edge.turned() for edge in edges]

    def _runs(self) -> Iterator[tuple[int, float, float]]:
        """Each piece, and the heights between which its lower border is smooth."""
        for piece in range(len(self.hobbed.pieces)):
            keys = [(band.last >= piece, piece == 1 and band.undercut) for band in self.bands]
            for (present, _), run in groupby(zip(keys, self.bands, strict=True), lambda x: x[0]):
                bands = [band for _, band in run]
                if present:
                    yield piece, bands[0].low, bands[-1].high

    def _patches(self, piece: int, low: float, high: float) -> list[Patch]:
        bands = [band for band in self.bands if low <= band.low < high]
        found = [self._borders(band) for band in bands]
        z = np.concatenate([each.z for each in found])
        lengths = np.concatenate([each.ends[piece] - each.starts[piece] for each in found])
        span = Polynomial.fit(z, lengths, 3)
        span += (lengths - span(z)).max() + 0.02 * lengths.max()
        z = low + (high - low) * _SHARES
        start = Side(self.hobbed, z, piece == 1 and bands[0].undercut).starts[piece]
        for shares in _SHARES, _MANY_SHARES:
            points = self.hobbed.pieces[piece].at(start + span(z) * shares[:, None], z).xy
            along = fit_to_samples(points.T, self.tolerance)
            if (across := fit_to_samples(points, self.tolerance)) or not along:
                break
        if across and along:
            poles = across[1] @ points @ along[1].T
            # Where undercut begins, the flank starts on its cusp, at no speed.
            gap, same = least_pole_gap(self.hobbed.rolling.module), np.eye(len(poles))
            for column in poles.T:
                column[:] = with_ends_under_way(same, column, 0 * column.real, gap) @ column
            return [Patch(piece, low, high, span, poles, (across[0], along[0]))]
        middle = min((band.low for band in bands), key=lambda z: abs(2 * z - low - high))
        if abs(2 * middle - low - high) > 0.6 * (high - low):
            self._divide(middle := (low + high) / 2)
        return self._patches(piece, low, middle) + self._patches(piece, middle, high)

    def _divide(self, z: float) -> None:
        """Part a band in two. Under a ridge, the other side is parted too."""
        for level in (z, -z) if self._band_at(z).pointed else (z,):
            index = self.bands.index(band := self._band_at(level))
            if len(self.bands) > _MOST_BANDS or band.high - band.low < 2 * self.hobbed.least:
                raise BuildError(Message("faults.face_not_fitted", tolerance=self.tolerance))
            self.bands[index : index + 1] = band._replace(high=level), band._replace(low=level)

    def _band_at(self, z: float) -> Band:
        return self.bands[bisect([band.low for band in self.bands[1:]], z)]

    def _patch(self, piece: int, band: Band) -> Patch:
        return next(p for p in self.patches if p.piece == piece and p.low <= band.low < p.high)

    def _beside(self, z: float) -> list[Band]:
        return [band for band in self.bands if z in band[:2]]

    def _pieces_at(self, z: float) -> int:
        """How many pieces the side has at the height between two bands."""
        if abs(z) > self.hobbed.runout - 1e-8 * self.hobbed.rolling.module:
            return 0
        band = min(self._beside(z), key=lambda band: band.last)
        if band.last and abs(z) == self.hobbed.reach:
            # The top piece may come to its end right at a face.
            found, end = self._borders(band), 0 if z < 0 else -1
            if found.ends[-1][end] - found.starts[-1][end] < self.hobbed.least:
                return band.last
        return band.last + 1

    def _node(self, z: float, border: int) -> Node:
        if border < self._pieces_at(z):
            return Node(z, border, -1)
        pointed = abs(z) in self._sharp or any(band.pointed for band in self._beside(z))
        return Node(z, TOP, 0 if pointed else -1)

    def _rails(self) -> list[Edge] | None:
        """The edges along the tooth. A ridge is made on one side of the middle, and turned."""
        edges = []
        for band in self.bands:
            for border in range(band.last + 2 - (band.pointed and band.low < 0)):
                ends = self._node(band.low, border), self._node(band.high, border)
                name = TOP if border > band.last else border
                if (edge := self._edge(self._along(band, border), ends, name)) is None:
                    self._divide((band.low + band.high) / 2)
                    return None
                edges.append(edge)
        return edges

    def _along(self, band: Band, border: int) -> list[_OnPatch]:
        found: Borders = self._borders(band)
        z, starts, paths = found.z, found.starts, []
        if border:
            below = self._patch(border - 1, band)
            paths.append(_OnPatch(below, -1, found.ends[border - 1], starts[border - 1], z))
        if border <= band.last:
            paths.append(_OnPatch(self._patch(border, band), -1, starts[border], starts[border], z))
        elif band.pointed:
            far = self._band_at(-(band.low + band.high) / 2)
            s = self.hobbed.pieces[far.last].reaching(found.top, -z)
            start = Side(self.hobbed, -z, far.undercut).starts[far.last]
            paths.append(_OnPatch(self._patch(far.last, far), 1, s, start, -z))
        return paths

    def _across(self) -> Iterator[Edge]:
        """The edges in which patches end, up the side."""
        for z, piece in sorted({(z, p.piece) for p in self.patches for z in (p.low, p.high)}):
            if piece >= self._pieces_at(z):
                continue
            ends = self._node(z, piece), self._node(z, piece + 1)
            tried = (self._edge(self._up(z, piece, s), ends, None) for s in (_SHARES, _MANY_SHARES))
            if (edge := next(filter(None, tried), None)) is None:
                raise BuildError(Message("faults.curve_not_fitted", tolerance=self.tolerance))
            yield edge

    def _up(self, z: float, piece: int, shares: Reals) -> list[_OnPatch]:
        paths: list[_OnPatch] = []
        for band in self._beside(z):
            found, end = self._borders(band), 0 if z == band.low else -1
            start, stop = found.starts[piece][end], found.ends[piece][end]
            s = paths[0].s if paths else start + (stop - start) * shares
            paths.append(_OnPatch(self._patch(piece, band), -1, s, start + 0 * s, z + 0 * s))
        return paths

    def _edge(
        self, paths: list[_OnPatch], ends: tuple[Node, Node], border: int | None
    ) -> Edge | None:
        own = paths[0]
        xy, *others = (self.hobbed.pieces[p.patch.piece].at(p.s, p.z).xy for p in paths)
        for path, points in zip(paths[1:], others, strict=True):
            if (
                not abs(xy - (points if path.side < 0 else points.conjugate())).max()
                < self.tolerance
            ):
                raise BuildError(Message("faults.outline_open"))
        uv = [(s - start) / patch.span(z) + 1j * z for patch, _, s, start, z in paths]
        # A patch is a few modules across.
        size = 4 * self.hobbed.rolling.module
        samples = np.column_stack([xy, *(size * each.real + 1j * each.imag for each in uv)])
        if (fit := fit_to_samples(samples, self.tolerance / 2)) is None:
            return None
        (degree, _), fitter = fit
        fitter = with_ends_under_way(fitter, xy, own.z, least_pole_gap(self.hobbed.rolling.module))
        on = {path[:2]: Spline(degree, fitter @ each) for path, each in zip(paths, uv, strict=True)}
        return Edge(Spline(degree, fitter @ xy), fitter @ own.z, ends, border, on)
