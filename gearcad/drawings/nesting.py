"""Flat parts laid out on sheets of stock. Small parts go inside rings, and the rest are packed."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gearcad.drawings.contours import Circle, Contour, FlatPart
from gearcad.drawings.packing import fits, packed
from gearcad.errors import DesignError
from gearcad.messages import Message
from gearcad.numerics import Points
from gearcad.rounding import at_least

# In mm: the web that is left between two cuts, and at the edge of the stock.
_WEB = 2.0
# The packer counts in whole hundredths of a millimetre.
_GRAIN, _FLATNESS = 0.01, 0.02


class Blank(NamedTuple):
    """A flat part to be cut, with its name and the width of the beam."""

    name: str
    part: FlatPart
    kerf: float


@dataclass(frozen=True)
class StockSheet:
    """One sheet: its contours in cutting order, its parts' names, and the share that they use."""

    flat: FlatPart
    names: list[str]
    used: float


@dataclass
class _Piece:
    """A blank about the middle of its box, with any that are `nested` in its hole, and where."""

    blank: Blank
    centre: complex
    size: complex
    radius: float
    hole: float
    area: float
    nested: list[tuple["_Piece", complex]]

    def placed(self, at: complex, turn: complex = 1) -> list[tuple["_Piece", list[Contour]]]:
        """It and all within it, inner parts first, while the sheet still holds them."""
        inner = [each for piece, off in self.nested for each in piece.placed(at + turn * off)]
        own = [each.mapped(turn, at - turn * self.centre) for each in self.blank.part.contours]
        return [*inner, (self, own)]


def lay_out_blanks(blanks: Sequence[Blank], stock: complex) -> list[StockSheet]:
    """As few sheets as the packer finds. Refuses a part that is larger than the stock."""
    gap = _WEB + max(blank.kerf for blank in blanks)
    pieces = sorted(map(_piece, blanks), key=lambda piece: -piece.radius)
    free = [piece for piece in pieces if not any(_nest(piece, ring, gap) for ring in pieces)]
    inner = stock - gap * (1 + 1j)
    room = math.floor(inner.real / _GRAIN), math.floor(inner.imag / _GRAIN)
    spaced = (piece.size + gap * (1 + 1j) for piece in free)
    sides = [(math.ceil(s.real / _GRAIN), math.ceil(s.imag / _GRAIN)) for s in spaced]
    if large := next((p for p, own in zip(free, sides, strict=True) if not fits(own, room)), None):
        size, name = large.size + 2 * gap * (1 + 1j), large.blank.name
        figures = {"wide": at_least(size.real + 0.02, 0), "high": at_least(size.imag + 0.02, 0)}
        raise DesignError("stock", Message("outputs.stock_too_small", name=name, **figures))
    sheets = []
    for boxes in packed(sides, room):
        placed = []
        for index, box in boxes.items():
            middle = complex(box.x + box.width / 2, box.y + box.height / 2)
            at = _GRAIN * middle + gap * (0.5 + 0.5j)
            placed += free[index].placed(at, 1 if box.width == sides[index][0] else 1j)
        flat = FlatPart([each for _, contours in placed for each in contours], 0j, stock)
        used = sum(piece.area for piece, _ in placed) / (stock.real * stock.imag)
        sheets.append(StockSheet(flat, [piece.blank.name for piece, _ in placed], used))
    return sheets


def _points(contour: Contour) -> Points:
    if isinstance(contour, Circle):
        return np.asarray(
            contour.centre + contour.radius * np.exp(np.linspace(0, 2j * math.pi, 721))
        )
    return contour.flattened(_FLATNESS)


def _piece(blank: Blank) -> _Piece:
    """The outer contour is cut last, and a ring's teeth just before it."""
    part, lines = blank.part, [_points(each) for each in blank.part.contours]
    centre = (part.low + part.high) / 2
    areas = [abs((p[:-1].conjugate() * p[1:]).imag.sum()) / 2 for p in lines]
    round_centre = (
        p
        for p in lines[:-1]
        if abs(np.angle((p[1:] - centre) / (p[:-1] - centre + 1e-12)).sum()) > 3
    )
    hole = max((float(abs(p - centre).min()) for p in round_centre), default=0)
    radius = float(abs(lines[-1] - centre).max())
    return _Piece(
        blank, centre, part.high - part.low, radius, hole, areas[-1] - sum(areas[:-1]), []
    )


def _nest(piece: _Piece, ring: _Piece, gap: float) -> bool:
    """Put a piece into a ring's hole, as far out as it will go, if there is room."""
    reach = ring.hole - piece.radius - gap - _FLATNESS
    for radius in np.linspace(reach, 0, 12).tolist() if reach >= 0 else ():
        for at in (cmath.rect(radius, math.radians(angle)) for angle in range(0, 360, 2)):
            if all(
                abs(at - other) >= piece.radius + each.radius + gap for each, other in ring.nested
            ):
                ring.nested.append((piece, at))
                return True
    return False
