"""Tips whose corners are rounded after cutting, by a circle in the transverse section."""

import cmath
from dataclasses import dataclass, replace

import numpy as np

from gearcad.bodies.edge_limits import about_or_none
from gearcad.errors import DesignError
from gearcad.generation.outline import Section
from gearcad.generation.pieces import Land, Piece
from gearcad.generation.teeth import LEAST
from gearcad.generation.tools import Arc
from gearcad.messages import Message
from gearcad.numerics import Points, Reals, solve_or_end
from gearcad.rounding import neat_below


@dataclass(frozen=True)
class _Rounding(Arc):
    """An arc that may run clockwise, as it does in a ring."""

    def at(self, t: Reals) -> tuple[Points, Points]:
        points, tangents = super().at(t)
        return points, tangents * np.sign(self.end - self.start)


def rounded_tips(section: Section, radius: float | None, module: float) -> Section:
    """The section with its corners rounded. Refuses a radius that leaves no land on the tip."""
    if not radius:
        return section
    if rounded := _rounded(section, radius, LEAST * module):
        return rounded
    smaller = (neat_below(min(radius, module) * 0.8**step) for step in range(1, 30))
    usual = next((each for each in smaller if _rounded(section, each, LEAST * module)), 0)
    raise too_round(radius, usual)


def too_round(radius: float, usual: float) -> DesignError:
    """The refusal of a radius that the tips have no room for."""
    reason = Message("teeth.rounding_too_large", radius=radius, way_out=about_or_none(usual))
    return DesignError("tip_rounding", reason)


def _rounded(section: Section, radius: float, least: float) -> Section | None:
    sense, side = section.sense, section.side

    def centre(piece: Piece, t: float) -> tuple[complex, complex]:
        """Of the circle that touches the side from within the metal; and where it touches."""
        (point,), (tangent,) = (each.tolist() for each in piece.at(np.array([float(t)])))
        return point + 1j * sense * radius * tangent / abs(tangent), point

    def above(piece: Piece, t: float) -> float:
        return sense * (abs(centre(piece, t)[0]) - section.tip_radius) + radius

    upper = side[side.index(section.flank) :]
    piece = next((each for each in upper if above(each, 0) < 0 < above(each, 1)), None)
    if piece is None or section.tip is None:
        return None
    t = solve_or_end(lambda t: above(piece, t), 0, 1)
    middle, start = centre(piece, t)
    angle = cmath.phase(middle)
    if -2 * angle * section.tip_radius < least:
        return None
    end = cmath.phase(sense * middle)
    arc = _Rounding(middle, radius, end + cmath.phase((start - middle) / (sense * middle)), end)
    tip = Land(section.tip_radius, angle, -angle)
    pieces = Piece(piece.name, piece, 0, t), Piece("round", arc, 0, 1).between(start, tip.ends[0])
    return replace(section, side=(*side[: side.index(piece)], *pieces), tip=tip)
