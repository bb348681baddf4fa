"""Finishing a recognised design: its body, and its check against the file's own figures."""

from collections.abc import Mapping, Sequence
from typing import Any

from gearcad.errors import DesignError
from gearcad.inspection.comparing.values import Checked, Checker
from gearcad.inspection.tables.dimensions import Expected, stated_sizes
from gearcad.inspection.tables.figures import DrawnRow, Figure
from gearcad.kinds.assembly import Assembly
from gearcad.kinds.cylindrical.design import Gear
from gearcad.kinds.cylindrical.dimensions import dimensions
from gearcad.kinds.registry import assemble
from gearcad.readers.content import Space
from gearcad.units import MM_PER_INCH


def assembled(values: Mapping[str, Any]) -> Assembly | None:
    """The gear of these parameters, or None if it is refused."""
    try:
        return assemble(Gear(**values))
    except DesignError:
        return None


def dimensioned(values: Mapping[str, Any], space: Space) -> dict[str, float]:
    """The sizes that a drawing's dimensions give a gear, by the names of its parameters."""
    names = {"b": "width", "d_a": "tip_diameter"}
    return {names.get(key, key): float(each.value) for key, each in _stated(values, space).items()}


def dimension_rows(values: Mapping[str, Any], space: Space) -> list[DrawnRow]:
    """The tip diameter and the width that a drawing's dimensions give, as rows of its table."""
    stated = _stated(values, space)
    return [DrawnRow(key, key, (stated[key],)) for key in ("d_a", "b") if key in stated]


def _stated(values: Mapping[str, Any], space: Space) -> dict[str, Figure]:
    """The dimensions are in inches if the tip diameter is found in those alone."""
    sizes = dimensions(Gear(**values))
    in_mm, in_inches = (
        stated_sizes(space, Expected(sizes.m / u, sizes.d_a / u, (sizes.d / u, sizes.d_f / u)))
        for u in (1, MM_PER_INCH)
    )
    # A small gear's bore in millimetres may be as large a figure as its tips are in inches.
    if "d_a" in in_mm or not in_inches.keys() >= {"d_a", "b"}:
        return in_mm
    return {key: each.from_inches() for key, each in in_inches.items()}


def with_body(
    teeth: Mapping[str, Any], shown: Mapping[str, float], space: Space, extra: Mapping[str, Any]
) -> dict[str, Any]:
    """A design's teeth with as much of the body as can be built, and the user's `extra` values.

    Raises DesignError if those are refused.
    """
    stated = {k: v for k, v in dimensioned(teeth, space).items() if k != "tip_diameter"}
    body, values = dict(shown) | stated, dict(teeth) | dict(extra)
    assemble(Gear(**values))
    for keys in tuple(body), ("width", "bore"), ("width",):
        whole = {key: body[key] for key in keys if key in body and key not in values}
        if assembled(values | whole):
            return values | whole
    return values


def checked_against(values: Mapping[str, Any], table: Sequence[DrawnRow]) -> list[Checked]:
    """A table's figures beside those of a design that can be built."""
    if not table:
        return []
    checker = Checker(assemble(Gear(**values)), 0)
    return checker.check(checker.column(table)[0])
