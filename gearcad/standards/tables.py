"""The tables of templates/tables/, and looking a size up in their bands."""

import csv
from collections.abc import Iterable
from functools import cache
from importlib.resources import files


@cache
def table_rows(name: str) -> list[dict[str, str]]:
    """A table's rows, each by its headings."""
    text = (files("gearcad.templates") / "tables" / f"{name}.csv").read_text("utf-8")
    return list(csv.DictReader(text.splitlines()))


def is_within(size: float, over: float, up_to: float) -> bool:
    """Whether a size is in a band. 125.00000000000001 is still 125."""
    return over < round(size, 6) <= up_to


def in_mm(microns: str | None) -> float | None:
    """A cell in millimetres, or None for an empty one."""
    return float(microns) / 1000 if microns else None


def looked_up(name: str, size: float, column: str) -> float | None:
    """A value in mm, from a table in µm whose first two columns are the bands of `size`.

    None where the table has no such band, column or cell.
    """
    for row in table_rows(name):
        over, up_to, *_ = row.values()
        if is_within(size, float(over), float(up_to)):
            return in_mm(row.get(column))
    return None


def total(terms: Iterable[float | None]) -> float | None:
    """The sum of some values of tables, or None if one is missing."""
    found = list(terms)
    return None if None in found else round(sum(filter(None, found)), 9) + 0.0
