"""Finding the rows of a parameter table among the words of a drawing. Rules are not needed."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from gearcad.inspection.tables.cells import UNKNOWN, read_row
from gearcad.inspection.tables.figures import FIGURE, DrawnRow
from gearcad.inspection.tables.labels import (
    ACCURACY,
    MATE,
    label_key,
    may_be_label,
    of_other_part,
    symbol_key,
)
from gearcad.inspection.tables.prose import LooseRow, without_prose
from gearcad.inspection.tables.units import in_millimetres
from gearcad.readers.content import Space
from gearcad.readers.words import RuledRow, TextLine

# In heights of the letters.
_WIDEST = 70
_MOST_ROWS = 500
# In words.
_LONGEST_HEADING = 3
_OPENING = re.compile(r"[A-ZА-ЯЄІЇ][a-zа-яёєії]{2,}[^\d]*")
_TOLERANCES = re.compile(r"допуск|отклонен|відхил|toleran", re.IGNORECASE)


def tables_in(space: Space) -> list[list[DrawnRow]]:
    """One table for each tooth count in a drawing, each from the top down."""
    ruled = (list(_ruled(table)) for table in space.tables)
    tables = [rows for rows in ruled if any(row.tells_of_the_gear for row in rows)]
    return list(map(in_millimetres, tables + _loose_tables(space.words)))


def _ruled(table: Sequence[RuledRow]) -> Iterator[DrawnRow]:
    """The rows of a table whose cells are known.

    A heading beside several rows, or alone above them, may say that they are tolerances, or are of
    the tool or the mate.
    """
    above = ""
    for row in table:
        if len(row.cells) == 1 and len(row.cells[0].split()) <= _LONGEST_HEADING:
            above = row.cells[0]
        heading, tolerance = row.heading or above, _TOLERANCES.match(row.heading)
        for each in read_row(row.cells):
            # Tolerances may stand under a heading that names the gauge for them.
            own = each.key in ACCURACY and not re.match(MATE, heading.lower())
            key = each.key if own else of_other_part(each.key, heading)
            if key in (UNKNOWN, None) or (tolerance and key not in ACCURACY):
                yield DrawnRow(None, each.label, ())
            else:
                yield each._replace(key=key)


def _loose_tables(words: Sequence[TextLine]) -> list[list[DrawnRow]]:
    rows = sorted(without_prose(list(_rows(words))), key=lambda row: -row.at.imag)
    counts = [row for row in rows if row.key == "z" and row.figures]
    if len(counts) < 2:
        return [rows] if any(row.tells_of_the_gear for row in rows) else []

    def distance(row: DrawnRow, count: DrawnRow) -> float:
        apart = row.at - count.at
        # Only the module, or a spline's designation, stands above the tooth count.
        return 3 * abs(apart.real) + abs(apart.imag) * (
            1 if apart.imag < 0 or row.key in ("m", "form") else 20
        )

    owners = [min(counts, key=lambda count: distance(row, count)) for row in rows]
    return [[row for row, owner in zip(rows, owners, strict=True) if owner is c] for c in counts]


def _rows(words: Sequence[TextLine]) -> Iterator[LooseRow]:
    places = np.array([each.at for each in words], dtype=complex)
    directions = np.array([each.direction for each in words], dtype=complex)
    texts = {index: each.text for index, each in enumerate(words) if each.text[0].isalpha()}
    # A label's first line, or its first word, may not tell what it is.
    labels = [i for i, text in texts.items() if may_be_label(text)][:_MOST_ROWS]
    labels += [i for i, text in texts.items() if _OPENING.fullmatch(text)][:_MOST_ROWS]
    # From the left, so that a label takes in its own later words and lines.
    labels.sort(key=lambda i: (texts[i][0].islower(), (places[i] / directions[i]).real))
    symbols = [i for i, text in texts.items() if _symbol_first(text)][:_MOST_ROWS]
    used, shown = set[int](), set[int]()
    labelled, unknown, by_symbol = list[LooseRow](), [], []
    for index in dict.fromkeys(labels + symbols):
        if index in used:
            continue
        first = words[index]
        local = (places - first.at) / (first.direction * first.height)
        near = (abs(directions - first.direction) < 0.05) & (local.real > -1)
        near &= (local.real < _WIDEST) & (local.imag < 1.2) & (local.imag > -5)
        nearby = {
            i: complex(local[i]) for i in np.flatnonzero(near)[:200].tolist() if i not in used
        }
        cells = _cells(words, nearby, index)
        rows = list(_read([words[i] for i in cells], first.at / first.direction))
        # A stray word to the left of the table must not take a row for its own.
        if _opens_later(words, cells, nearby):
            continue
        if rows and rows[0].key == UNKNOWN:
            unknown.append((rows[0], first, cells))
            continue
        used.update(cells if rows else ())
        if not _symbol_first(first.text):
            labelled += (LooseRow.of(row, [words[i] for i in cells]) for row in rows)
            shown.update(cells if rows else ())
        elif rows and rows[0].figures:
            by_symbol.append((rows[0], first, cells))
    yield from labelled
    # A stray x or d is no row: a symbol alone needs an equals sign, or others in its column.
    for row, first, cells in by_symbol:
        column = {r.key for r, *_ in by_symbol if abs((r.at - row.at).real) < 2 * first.height}
        if "=" in first.text or len(column) > 2:
            shown.update(cells)
            yield LooseRow.of(row, [words[i] for i in cells])
    for row, first, cells in unknown:
        offsets = ((other.row.at - row.at) / first.height for other in labelled)
        in_table = any(abs(each.real) < 1 and abs(each.imag) < 8 for each in offsets)
        if in_table and not shown & set(cells):
            yield LooseRow.of(row._replace(key=None), [words[i] for i in cells])


def _symbol_first(text: str) -> bool:
    return symbol_key(re.split("[ =]", text)[0]) is not None


def _opens_later(words: Sequence[TextLine], cells: list[int], places: dict[int, complex]) -> bool:
    """Whether a label of its own stands further along a row than the next word would."""
    return any(
        words[index].text[0].isupper()
        and may_be_label(words[index].text)
        and places[index].real > len(words[cells[0]].text) + 2
        and not may_be_label(words[cells[0]].text)
        and not FIGURE.search(words[index].text)
        for index in cells[1:]
    )


def _cells(words: Sequence[TextLine], places: dict[int, complex], first: int) -> list[int]:
    """The label's lines, then what stands beside them. Places are in heights, from the label."""
    lines = {first: 0.0}
    for index in sorted(places, key=lambda i: -places[i].imag):
        text, place, above = words[index].text, places[index], list(lines)[-1]
        runs_on = (
            (text[0].islower() or text[0] == "(") and len(text) > 3 and not _symbol_first(text)
        )
        below = abs(place.real) < 1 and 0.8 < lines[above] - place.imag < 2
        if runs_on and below and not FIGURE.search(words[above].text):
            lines[index] = place.imag

    def in_row(index: int) -> bool:
        # Deviations are small, and stand above and below their value's line. So do the two lines
        # of a standard's name.
        small = words[index].height < 0.9 * words[first].height
        reach = 1.1 if small or label_key(words[first].text)[1] == "basic_rack" else 0.75
        return places[index].real > 0.3 and min(lines.values()) - reach < places[index].imag < reach

    def order(index: int) -> tuple[float, ...]:
        place, text = places.get(index, 0j), words[index].text
        own = [-y for y in lines.values() if abs(place.imag - y) < 0.3]
        wordy = index in lines or (len(lines) > 1 and text[0].islower() and len(text) > 3)
        return (0, own[0], place.real) if own and wordy else (1, round(place.real, 1), -place.imag)

    return sorted({*lines, *filter(in_row, places)}, key=order)


def _read(cells: list[TextLine], at: complex) -> Iterator[DrawnRow]:
    texts: list[str] = []
    for before, cell in zip([cells[0], *cells], cells, strict=False):
        small = cell.height < 0.85 * before.height and cell.text[0].isalnum()
        subscript = small and len(before.text) == 1 and before.text.isalpha()
        parted = (re.fullmatch(r"[.,]\d*", cell.text) and before.text[-1].isdigit()) or re.search(
            r"\d[.,]$", before.text
        )
        if texts and (subscript or parted):
            texts[-1] += cell.text
        else:
            texts.append(cell.text)
    return read_row(texts, at)
