"""The gears of a file, each from the best that the file has of it."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from gearcad.errors import BadValue, DesignError, FileError
from gearcad.inspection.recognising.from_table import from_calculation, from_table, stated_values
from gearcad.inspection.recognising.from_teeth import from_teeth
from gearcad.inspection.recognising.result import Recognised
from gearcad.inspection.specimens import Specimen, nothing_found, specimens_in
from gearcad.inspection.tables.figures import DrawnRow
from gearcad.inspection.tables.rows import tables_in
from gearcad.language import language
from gearcad.messages import Message
from gearcad.readers.content import Content
from gearcad.readers.formats import read_content
from gearcad.units import MM_PER_INCH

_MOST_GEARS = 30


def gears_in(path: Path, extra: Mapping[str, Any]) -> list[Recognised]:
    """The different gears of a file. `extra` are the user's own parameters for their designs."""
    content = read_content(path)
    if content.unitless and language().inches:
        content = replace(content, units=tuple(dict.fromkeys((MM_PER_INCH, *content.units))))
    try:
        found = _gears(content, extra)
    except BadValue as error:
        raise FileError(path, error.message) from None
    except DesignError as error:
        raise (error if error.parameter in extra else FileError.at(path, error)) from None
    designs = [each.readings[0].values for each in found]
    return [each for n, each in enumerate(found) if designs[n] not in designs[:n]]


def _gears(content: Content, extra: Mapping[str, Any]) -> list[Recognised]:
    """A calculation is exact, and teeth that are drawn say more than their table."""
    calculations = [each for each in content.calculations if each.is_known]
    found = [gear for each in calculations for gear in from_calculation(each, extra)]
    tables = [
        (column, space, stated_values(column).get("teeth"))
        for space in content.spaces
        for table in tables_in(space)
        for column in _columns(table)
    ]
    specimens = specimens_in(content, None, [round(z) for _, _, z in tables if z])
    different: list[Specimen] = []
    for specimen in sorted(specimens.found, key=lambda each: each.drawn.teeth):
        if not any(map(specimen.is_like, different)):
            different.append(specimen)
    if len(different) > _MOST_GEARS:
        raise BadValue(Message("recognise.too_many", most=_MOST_GEARS))
    for specimen in different:
        table = next((rows for rows, _, z in tables if z == specimen.drawn.teeth), [])
        found += filter(None, [from_teeth(specimen, content, table, extra)])
    counts, refusals = {each.readings[0].values["teeth"] for each in found}, []
    for rows, space, teeth in tables[:_MOST_GEARS]:
        try:
            found += [from_table(rows, space, extra)] if teeth not in counts else []
        except BadValue as error:
            refusals.append(error)
    if not found:
        cause = Message("recognise.no_tool") if different else nothing_found(content, specimens)
        raise refusals[0] if refusals else BadValue(cause)
    return found


def _columns(table: list[DrawnRow]) -> Iterator[list[DrawnRow]]:
    """A table for each gear, where it has a column for each of a pair."""
    counts = next((row.figures for row in table if row.key == "z" and row.figures), (None,))
    for column in range(len(counts)):
        yield [row._replace(figures=row.figures[column:][:1] or row.figures) for row in table]
