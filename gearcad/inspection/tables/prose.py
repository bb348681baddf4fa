"""Telling a table's rows from the other words of its drawing, such as a title "Drive module 4".

Rows stand one under another, and prose stands alone. Where a drawing has no such column of rows,
there is no table to tell them from, and every phrase counts.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from gearcad.inspection.tables.figures import FIGURE, DrawnRow
from gearcad.readers.words import TextLine

# In heights of the letters: how far across and down the next row may start, where it starts under
# this one, and where it is indented.
_ALIGNED, _INDENTED = 1.5 + 12j, 25 + 5j
_FEWEST_ROWS = 3


class LooseRow(NamedTuple):
    """A row that was put together from words. It is `in_cells` if its value is a text apart."""

    row: DrawnRow
    height: float
    in_cells: bool

    @classmethod
    def of(cls, row: DrawnRow, cells: Sequence[TextLine]) -> "LooseRow":
        """The row that is made of these texts, from the left."""
        value = next((cell.text for cell in cells if FIGURE.search(cell.text)), "")
        return cls(row, cells[0].height, bool(FIGURE.match(value.lstrip("=Ø⌀∅± "))))


def without_prose(found: Sequence[LooseRow]) -> Iterator[DrawnRow]:
    """The rows of the tables. A phrase outside them is kept only as one that was not read."""
    columns = _columns(found)
    ruled = [[each for each in column if each.in_cells] for column in columns]
    # A table that has cells leaves no doubt that a list of sentences is something else.
    counted = ruled if max(map(_keys, ruled), default=0) >= _FEWEST_ROWS else columns
    has_table = max(map(_keys, counted), default=0) >= _FEWEST_ROWS
    for column, own in zip(columns, counted, strict=True):
        if not has_table or _keys(own) >= _FEWEST_ROWS or _is_short_table(own):
            yield from (each.row for each in column)
        else:
            yield from (each.row._replace(key=None, figures=()) for each in column)


def _keys(column: Sequence[LooseRow]) -> int:
    return len({each.row.key for each in column if each.row.key and each.row.figures})


def _is_short_table(column: Sequence[LooseRow]) -> bool:
    """Whether two rows make a table of their own, by starting at one edge."""
    lefts = [each.row.at.real for each in column]
    return _keys(column) == len(column) == 2 and max(lefts) - min(lefts) < column[0].height


def _columns(found: Sequence[LooseRow]) -> list[list[LooseRow]]:
    """The rows in groups, each of which hangs together from one row to the next."""
    places = np.array([each.row.at for each in found], dtype=complex)
    heights, in_cells = (np.array([each[n] for each in found], dtype=float) for n in (1, 2))
    apart = (places[:, None] - places) / np.minimum.outer(heights, heights)

    def within(reach: complex) -> np.ndarray:
        return np.asarray((abs(apart.real) < reach.real) & (abs(apart.imag) < reach.imag))

    near = within(_ALIGNED) | (within(_INDENTED) & (np.outer(in_cells, in_cells) > 0))
    groups = np.arange(len(found))
    for row in range(len(found)):
        groups[np.isin(groups, groups[near[row]])] = groups[row]
    return [
        [found[n] for n in np.flatnonzero(groups == group).tolist()] for group in np.unique(groups)
    ]
