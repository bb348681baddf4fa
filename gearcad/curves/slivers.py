"""Edges that a strict CAD kernel accepts: none very short, and no poles that nearly coincide.

A piece that is too short is scaled about the point where its neighbours would meet: to nothing, or
to the least length, whichever is the smaller change. The neighbours follow along their own curves.
"""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from gearcad.generation.outline import Section
from gearcad.generation.pieces import Flat, Land, Piece
from gearcad.generation.tools import Curve
from gearcad.numerics import Points, Reals, solve_or_end

_Section = TypeVar("_Section", bound=Section)


def least_edge(module: float) -> float:
    """The shortest edge allowed, in mm: a little over 0.001, and less below module 1."""
    return 1.02e-3 * min(module, 1)


def least_pole_gap(module: float) -> float:
    """The least distance between neighbouring poles of a spline, in mm."""
    return least_edge(module) / 5


@dataclass(frozen=True)
class _Scaled:
    curve: Curve
    centre: complex
    factor: float

    def at(self, t: Reals) -> tuple[Points, Points]:
        points, tangents = self.curve.at(t)
        return self.centre + (points - self.centre) * self.factor, tangents


def sound_section(section: _Section, least: float, *, halved_root: bool = False) -> _Section:
    """The section with no edge shorter than `least`. `halved_root`: nor half a root land."""
    chain, leasts = list(section.side), [least] * len(section.side)
    if root := section.root:
        # The land that comes before the tooth is the mirror image of the one after it.
        chain.insert(0, Piece("root", _mirrored(root), 0.5, 1))
        leasts.insert(0, least if halved_root else least / 2)
    if tip := section.tip:
        chain.append(Piece("tip", tip, 0, 0.5))
        leasts.append(least / 2)
    sound = without_slivers(chain, leasts)
    if sound == chain:
        return section
    side = [piece for piece in sound if piece.name not in ("root", "tip")]
    foot, top = side[0].ends[0], side[-1].ends[1]
    root = _land_from(root, foot.conjugate()) if root and sound[0].name == "root" else None
    tip = _land_from(tip, top) if tip and sound[-1].name == "tip" else None
    side[0] = side[0].between(root.ends[0].conjugate() if root else foot, side[0].ends[1])
    side[-1] = side[-1].between(side[-1].ends[0], tip.ends[0] if tip else top)
    return replace(section, side=tuple(side), root=root, tip=tip)


def with_root_land(section: _Section, least: float) -> _Section:
    """The section with a root land of at least this length, taken from the foot of its fillets."""
    fillet, half_pitch = section.side[0], math.pi / section.teeth
    radius = abs(fillet.ends[0])
    foot = half_pitch - least / 2 / radius
    if section.root and -cmath.phase(fillet.ends[0]) <= foot:
        return section
    side = _ending_at(fillet, 0, cmath.rect(radius, -foot)), *section.side[1:]
    return replace(section, side=side, root=Land(radius, foot, 2 * half_pitch - foot))


def without_slivers(chain: Sequence[Piece], leasts: Sequence[float]) -> list[Piece]:
    """Pieces that follow each other, each at least its least length. The two far ends stay."""
    pieces, limits = list(chain), list(leasts)
    while True:
        shares = [_length(piece) / limit for piece, limit in zip(pieces, limits, strict=True)]
        index = int(np.argmin(shares))
        if (share := shares[index]) > 0.995:
            return pieces
        piece, centre = pieces[index], _meeting_point(pieces, index)
        # It may grow only into neighbours that have length to spare.
        if share > 0.5 and sorted(shares[max(index - 1, 0) : index + 2])[1] > 3:
            pieces[index] = Piece(piece.name, _Scaled(piece, centre, 1 / share), 0, 1)
            (start, end), following = pieces[index].ends, index + 1
        else:
            del pieces[index], limits[index]
            start, end, following = centre, centre, index
        if index:
            pieces[index - 1] = _ending_at(pieces[index - 1], 1, start)
        if following < len(pieces):
            pieces[following] = _ending_at(pieces[following], 0, end)


def under_way(piece: Piece, distance: float) -> Piece:
    """The piece, taken from `distance` along if it starts at a standstill.

    An involute does so on its base circle, where the first poles of its spline would coincide.
    """
    first, last = piece.ends

    def gone(t: float) -> float:
        return abs(_at(piece, t)[0] - first) - distance

    # From a standstill it would need twice as long to go so far.
    if gone(math.sqrt(distance / _length(piece)) / 2) > 0:
        return piece
    return Piece(piece.name, piece, solve_or_end(gone, 0, 0.2), 1).between(first, last)


def _length(piece: Piece) -> float:
    return abs(piece.ends[1] - piece.ends[0])


def _at(piece: Piece, t: float) -> tuple[complex, complex]:
    points, tangents = piece.at(np.array([float(t)]))
    return complex(points[0]), complex(tangents[0])


def _meeting_point(pieces: list[Piece], index: int) -> complex:
    """Where the neighbours' tangents cross, if that is near; else the piece's middle."""
    start, end = pieces[index].ends
    if index in (0, len(pieces) - 1):
        return end if index else start
    arriving, leaving = _at(pieces[index - 1], 1)[1], _at(pieces[index + 1], 0)[1]
    across, turn = ((end - start) / leaving).imag, (arriving / leaving).imag
    near = abs(across) < 1.5 * abs(turn) * abs(end - start)
    return start + arriving * across / turn if near else (start + end) / 2


def _ending_at(piece: Piece, end: int, target: complex) -> Piece:
    """The piece with its start (0) or end (1) brought to a point.

    The end is moved along the curve first, then pulled onto the point.
    """
    now, tangent = _at(piece, end)

    def past(t: float) -> float:
        return ((_at(piece, t)[0] - target) / tangent).real

    # Far enough for a curve that starts slowly, and no further than a curve is known to go on.
    way = -math.copysign(1, past(end))
    t = solve_or_end(past, end, end + way * (0.5 if (way > 0) != bool(end) else 0.05))
    t = t if abs(_at(piece, t)[0] - target) < abs(now - target) else end
    first, last = piece.ends
    if end:
        return Piece(piece.name, piece, 0, t).between(first, target)
    return Piece(piece.name, piece, t, 1).between(target, last)


def _mirrored(land: Land | Flat) -> Land | Flat:
    if isinstance(land, Flat):
        return Flat(land.last.conjugate(), land.first.conjugate())
    return Land(land.radius, -land.end, -land.start)


def _land_from(land: Land | Flat, start: complex) -> Land | Flat:
    """The land with the same middle and level that starts beside a point."""
    if isinstance(land, Flat):
        move = 1j * (start - land.first).imag
        return Flat(land.first + move, land.last - move)
    turn = cmath.phase(start) - land.start
    return Land(land.radius, land.start + turn, land.end - turn)
