"""The method's factors. Each comes with where it is from.

The figures are those of machine-design textbooks; the face load factors were read from their
charts, to about 0.02.
"""

from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np

from gearcad.errors import DesignError
from gearcad.messages import Message
from gearcad.standards.tables import table_rows

_POSITIONS = {
    "midway": "midway",
    "off-centre": "off_centre",
    "overhung": "overhung_ball_bearings",
    "overhung-roller": "overhung_roller_bearings",
}
# For soft and for hard teeth: the usual width over the centre distance, and the most over the
# pinion's diameter.
_WIDTHS = {"midway": ((0.4, 1.6), (0.25, 1.0)), "off-centre": ((0.315, 1.25), (0.2, 0.8))}
_OVERHUNG = (0.2, 0.7), (0.16, 0.55)
# Up to a speed in m/s: K_Hα and K_Fα for grades 7, 8 and 9.
_SHARING = {
    5: ((1.03, 1.07), (1.07, 1.22), (1.13, 1.35)),
    10: ((1.05, 1.2), (1.10, 1.3)),
    15: ((1.08, 1.25), (1.15, 1.40)),
}


class Sourced(NamedTuple):
    """A factor, with where it comes from.

    `source` is a phrase's key, and `values` fill it.
    """

    value: float
    source: str
    values: tuple[tuple[str, float | str], ...] = ()


class PastTheTable(DesignError):
    """The user must give the factor."""


class TooFast(PastTheTable):
    """The pitch-line speed is over the table's, and a larger pair is only faster."""


class GradeNotListed(PastTheTable):
    """The accuracy grade is finer or coarser than the table's."""


@cache
def _table(name: str, labels: int) -> dict[tuple[str, ...], dict[float, float]]:
    """A table's rows by their first columns, each with its values under the headings' numbers."""
    found = table_rows(name)
    headings, rows = list(found[0]), [list(row.values()) for row in found]
    places = [float(heading.partition("=")[2]) for heading in headings[labels:]]
    return {
        tuple(row[:labels]): {
            at: float(cell) for at, cell in zip(places, row[labels:], strict=True) if cell
        }
        for row in rows
    }


def _along(row: dict[float, float], at: float) -> float:
    return float(np.interp(at, list(row), list(row.values())))


def dynamic(factor: str, grade: int, surface: str, helical: bool, v: float) -> Sourced:
    """The dynamic factor K_Hv or K_Fv. Below the table, its first column is on the safe side."""
    row = _table("dynamic_factor", 4).get(
        (str(grade), surface, factor, "helical" if helical else "spur")
    )
    if row is None or v > max(row):
        cause = (
            Message("load.grade_is", grade=grade) if row is None else Message("load.speed_is", v=v)
        )
        reason = Message("load.dynamic_not_in_table", cause=cause)
        raise (TooFast if row else GradeNotListed)(f"k_{factor[2].lower()}_v", reason)
    source = "dynamic" if v >= min(row) else "dynamic_slow"
    return Sourced(
        _along(row, v), source, (("grade", grade), ("surface", surface), ("v", round(v, 2)))
    )


def face_load(factor: str, position: str, surface: str, psi_bd: float) -> Sourced:
    """The face load factor K_Hbeta or K_Fbeta."""
    row = _table("face_load_factor", 3)[_POSITIONS[position], factor, surface]
    if psi_bd > max(row) + 1e-9:
        raise PastTheTable(
            f"k_{factor[2].lower()}_beta",
            Message("load.face_not_in_table", psi_bd=psi_bd, most=max(row)),
        )
    source = "face" if psi_bd >= min(row) else "face_narrow"
    values = ("position", position), ("surface", surface), ("psi", round(psi_bd, 2))
    return Sourced(_along(row, psi_bd), source, values)


def face_load_reach(position: str, surface: str) -> float:
    """The widest pinion, in its diameters, for which both factors are listed."""
    rows = _table("face_load_factor", 3)
    return min(max(rows[_POSITIONS[position], f, surface]) for f in ("K_Hbeta", "K_Fbeta"))


def widths(position: str, *, soft: bool, herringbone: bool) -> tuple[float, float]:
    """The usual width over the centre distance, and the most over the pinion's diameter."""
    usual, most = _WIDTHS.get(position, _OVERHUNG)[not soft]
    return (1.3 * usual, 1.3 * most) if herringbone else (usual, most)


def sharing(bending: bool, grade: int, v: float) -> Sourced:
    """A finer grade than the table has is taken as 7, on the safe side."""
    listed = max(grade, 7)
    speed = next((limit for limit in _SHARING if v <= limit), None)
    if speed is None or listed - 7 >= len(_SHARING[speed]):
        raise TooFast(
            "k_f_alpha" if bending else "k_h_alpha",
            Message("load.sharing_not_in_table", grade=grade, v=v),
        )
    return Sourced(
        _SHARING[speed][listed - 7][bending], "sharing", (("grade", listed), ("v", speed))
    )


def form(z_v: float, x: float) -> Sourced:
    """Y_F, interpolated both ways. Past an edge it changes from there as the method's formula does.

    The formula alone is up to 11 % below the table at its edges, and would make a step there.
    """
    x, printed, cells = round(x, 9), _form_cells(), _form_cells(filled=True)
    teeth, shifts = (sorted(set(axis)) for axis in zip(*cells, strict=True))
    z_edge, x_edge = (
        min(max(round(z_v, 9), teeth[0]), teeth[-1]),
        min(max(x, shifts[0]), shifts[-1]),
    )
    at_x = {z: _along({each: cells[z, each] for each in shifts}, x_edge) for z in teeth}
    value = _along(at_x, z_edge) + _formula(z_v, x) - _formula(z_edge, x_edge)
    # With few teeth and a large shift the formula falls toward zero, which no tooth does.
    if value < (least := min(printed.values())) - 1e-9:
        return Sourced(least, "form_least")
    corners = product(_around(teeth, round(z_v, 9)), _around(shifts, x))
    source = "form" if all(corner in printed for corner in corners) else "form_formula"
    return Sourced(value, source, (("z_v", round(min(z_v, 1e6), 1)), ("x", round(x, 3))))


def _around(places: list[float], at: float) -> tuple[float, float]:
    """The nearest at or below, and at or above. Past an end it is the place itself."""
    below, above = [p for p in places if p <= at], [p for p in places if p >= at]
    return max(below, default=at), min(above, default=at)


@cache
def _form_cells(*, filled: bool = False) -> dict[tuple[float, float], float]:
    """Y_F by teeth and shift. An empty cell is `filled` from the neighbour that gives it most."""
    rows = _table("form_factor", 1)
    cells = {(float(z), x): value for (z,), row in rows.items() for x, value in row.items()}
    teeth, shifts = (sorted(set(axis)) for axis in zip(*cells, strict=True))
    # From the larger gears down, so that fewer teeth never come out stronger under a small shift.
    for z, x in product(reversed(teeth), reversed(shifts)) if filled else ():
        if (z, x) not in cells:
            along = min((c for c in cells if c[0] == z), key=lambda c: abs(c[1] - x))
            across = min((c for c in cells if c[1] == x), key=lambda c: abs(c[0] - z))
            cells[z, x] = _formula(z, x) + max(cells[c] - _formula(*c) for c in (along, across))
    return cells


def _formula(z_v: float, x: float) -> float:
    return 3.47 + (13.2 - 27.9 * x) / z_v + 0.092 * x**2
