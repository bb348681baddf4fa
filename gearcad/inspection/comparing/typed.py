"""Figures that the user types from a drawing on paper, such as W=86,021 or d_a=2.1667in."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from gearcad.errors import DesignError
from gearcad.inspection.comparing.values import OTHERWISE, Checker
from gearcad.inspection.tables.figures import FIGURE, UNIT, DrawnRow, Figure, read_figure
from gearcad.inspection.tables.labels import symbol_key
from gearcad.inspection.tables.units import LENGTHS, converted, is_in_inches
from gearcad.messages import Message
from gearcad.spelling import choose_from, did_you_mean, misspelt

_USUAL = ("m", "z", "x", "beta", "d", "d_a", "d_f", "b", "W", "k", "M_ball", "s_c", "h_c")
_PLAIN = re.compile(rf"[-+±\d\s.,:/°º'′\"″]+({UNIT.pattern})?", re.IGNORECASE)
# A smaller bare figure may be inches that a design has taken for millimetres.
_SURELY_MM = 2.5


class TypedFigures(NamedTuple):
    """Typed figures with their lengths in millimetres.

    They were `taken_as_mm` if they are millimetres beyond doubt, beside a design in inches.
    """

    rows: list[DrawnRow]
    taken_as_mm: bool


def typed_figures(words: Iterable[str], checker: Checker, units: str) -> TypedFigures:
    """The figures of one part. A bare length is in `units`."""
    rows = [_row(word, list(checker.values)) for word in words]
    if units != "inch":
        return TypedFigures(converted(rows, inches=is_in_inches(rows)), False)
    in_mm = _are_millimetres(rows, checker)
    return TypedFigures(converted(rows, inches=not in_mm), in_mm)


def _row(word: str, known: Sequence[str]) -> DrawnRow:
    symbol, _, text = (part.strip() for part in word.replace("−", "-").partition("="))
    key = symbol if symbol in known else symbol_key(symbol)
    key = key if key in known else OTHERWISE.get(key or "")
    if key is None or key not in known:
        usual = choose_from(each for each in _USUAL if each in known)
        way_out = did_you_mean(misspelt(symbol, known)) or usual
        cause = Message("compare.unknown_size", symbol=symbol[:40], way_out=way_out)
        raise DesignError("values", cause)
    figure = Figure(text.lower()) if key == "hand" else read_figure(text)
    plain = FIGURE.match(text) and _PLAIN.fullmatch(text)
    if figure is None or not (plain or key == "hand") or re.search(r"[.,]\d*[.,]", text):
        raise DesignError("values", Message("compare.no_number", word=word[:40]))
    if unit := re.search(r"[^\W\dº]+$", text) if key != "hand" else None:
        # The unit may stand after the deviations.
        figure = figure._replace(unit="mm" if unit[0].lower() in ("mm", "мм") else "inch")
    if figure.unit == "inch" and unit and key not in LENGTHS:
        raise DesignError("values", Message("compare.no_length", word=word[:40]))
    return DrawnRow(key, key, (figure,))


def _are_millimetres(rows: Sequence[DrawnRow], checker: Checker) -> bool:
    """Whether each bare length is near the design's in millimetres, and so is none in inches."""
    bare = [
        (abs(float(row.figures[0].value)), abs(own))
        for row in rows
        if row.key in LENGTHS and not row.figures[0].unit
        if isinstance(own := checker.values[row.key], float) and own
    ]
    near = all(own / 5 < typed < 5 * own for typed, own in bare)
    return near and any(typed > _SURELY_MM for typed, _ in bare)
