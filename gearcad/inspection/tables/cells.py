"""What one row of a parameter table says."""

import re
from collections.abc import Iterator, Sequence

from gearcad.inspection.tables.figures import FIGURE, DrawnRow, Figure, read_figure
from gearcad.inspection.tables.labels import OTHER_PARTS, label_key, of_its_symbol, symbol_key
from gearcad.readers.words import UNREADABLE
from gearcad.standards.grades import read_grade

# The key of a row whose label means nothing here.
UNKNOWN = "?"
_HANDS = {
    "herringbone": "шеврон|herring|double",
    "right": r"\bправ|right|\br\.?h\b",
    "left": r"\bл[еіi]в|left|\bl\.?h\b",
}
_FORMS = {
    "herringbone": "шеврон|herring|double",
    "spur": "прям|spur|straight",
    "helical": "кос|helical",
    "circular": "круг|колов|circular|spiral",
}
# Sizes given inside another row's label.
_INSIDE = {
    "W": (
        "k",
        re.compile(
            r"(?:\b[kк]|\bz_?[wn]|\bn) ?= ?(\d+)"
            r"|\b(?:на|по|в|over|across) +(\d+) +(?:зуб|teeth)\w*|\bW_?(\d+)(?= )",
            re.IGNORECASE,
        ),
    ),
    "M_ball": ("D_M", re.compile(r"(?:[Ø⌀∅]|\b[dD]\w? ?=) ?(\d+(?:[.,]\d+)?)")),
}


def read_row(texts: Sequence[str], at: complex = 0) -> Iterator[DrawnRow]:
    """What the cells of one row state. A label may hold a second figure, such as a span's k."""
    # Two spaces part the cells, so that no two numbers run together.
    line = "  ".join(texts)
    figure = FIGURE.search(line)
    label = " ".join(line[: figure.start() if figure else None].split()).rstrip(" -=:")
    known, key = label_key(label)
    # A row that is known by its label may have anyone's words for a value, as a mate's name.
    if (part := label_key(line)[1]) in OTHER_PARTS and label_key(texts[0]) != (True, None):
        yield DrawnRow("form", label, (Figure(str(part)),), at)
        return
    if not known and not (key := symbol_key(label)):
        # Listed as not compared, if it turns out to stand in the table.
        if figure and label:
            yield DrawnRow(UNKNOWN, label, (), at)
        return
    key = of_its_symbol(key, label)
    # A sign that could not be read may be part of the number.
    if re.search(rf"{UNREADABLE} ?[\d.,]|[\d.,] ?{UNREADABLE}", line):
        yield DrawnRow(key, label.rstrip(f" {UNREADABLE}"), (), at)
        return
    if key in _INSIDE:
        inner, pattern = _INSIDE[key]
        if (given := pattern.search(line)) and FIGURE.search(rest := pattern.sub(" ", line, 1)):
            line = rest
            yield DrawnRow(inner, label, _figures(next(filter(None, given.groups()))), at)
    if key in ("hand", "form"):
        yield DrawnRow(key, label, _named(line, _HANDS if key == "hand" else _FORMS), at)
    elif key == "grade":
        yield DrawnRow(key, label, _grades(texts), at)
    elif key == "basic_rack":
        yield from _basic_rack(line, label, at)
    elif key == "beta":
        yield DrawnRow(
            key, label, _figures(line) or ((Figure(0.0, 1),) if line.endswith("-") else ()), at
        )
        if hand := _named(line, _HANDS):
            yield DrawnRow("hand", label, hand, at)
    else:
        yield DrawnRow(key, label, _figures(line) if key else (), at)


def _named(line: str, patterns: dict[str, str]) -> tuple[Figure, ...]:
    found = (name for name, pattern in patterns.items() if re.search(pattern, line.lower()))
    return tuple(map(Figure, found))[:1]


def _grades(texts: Sequence[str]) -> tuple[Figure, ...]:
    """The grades in a row. A number alone is one where the label names ISO."""
    own = [text for text in texts[1:] if read_grade(text)]
    whole = " ".join(text for text in texts if text.strip("-–— "))
    return tuple(map(Figure, own or ([whole] if read_grade(whole) else [])))


def _basic_rack(line: str, label: str, at: complex) -> Iterator[DrawnRow]:
    """A rack by its standard. Novikov racks are named too, so that they do not pass for ours."""
    if angle := re.search(r"\d[\d.,]* *°.*", line):
        yield DrawnRow("alpha", label, _figures(angle[0])[:1], at)
    standard = re.search(r"13755|ISO ?53(?!\W*[B-D]\b)|DIN ?867", line)
    other = re.search("15023|30224|13754|16202|9587", line)
    if standard or other or not angle:
        names = [f"GOST {other[0]}"] if other else ["iso53-a"] if standard else []
        yield DrawnRow("basic_rack", " ".join(line.split()), tuple(map(Figure, names)), at)


def _figures(line: str) -> tuple[Figure, ...]:
    """The first value with all that follows it, then each later cell that is a value."""
    if (first := FIGURE.search(line)) is None:
        return ()
    rest = line[first.start() :]
    later = (read_figure(cell) for cell in rest.split("  ")[1:2])
    return tuple(filter(None, (read_figure(rest), *later)))
