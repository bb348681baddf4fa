"""A drawing's grade, deviations and tolerances against those of the design's grade.

Where the design has none, the drawing's own grade serves, and a difference is only a remark.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from gearcad.accuracy.limits import scaled
from gearcad.inspection.comparing.values import Checked, Checker
from gearcad.inspection.tables.figures import DrawnRow, Figure
from gearcad.inspection.tables.labels import ACCURACY, DEVIATIONS
from gearcad.kinds.cylindrical.dimensions import Dimensions
from gearcad.kinds.cylindrical.tolerances import gear_tolerances, size_deviations
from gearcad.messages import Message
from gearcad.standards.grades import read_grade
from gearcad.units import MM_PER_INCH

# The inspection sizes that carry deviations, and the letter of those.
_SIZES = {"W": "W", "M_ball": "M", "s_c": "s", "s_chord": "s"}
# Inches are printed to four decimals.
_INCH_STEP = MM_PER_INCH / 10_000


class Accuracy(NamedTuple):
    """The figures that were compared, their rows' labels, and the `doubts` that do not count."""

    checked: list[Checked]
    labels: list[str]
    doubts: list[Checked]


def compared_accuracy(
    checker: Checker, rows: Sequence[DrawnRow], sizes: Sequence[Checked]
) -> Accuracy:
    """The accuracy that a table states. `sizes` are its other figures, as they were checked."""
    figures = {r.key: (r.label, f) for r, f in checker.own_figures(rows) if r.key and f}
    printed = str(figures["grade"][1].value) if "grade" in figures else None
    own, found = checker.part.given.grade, Accuracy([], [], [])
    if printed and (grade := read_grade(own)):
        row = Checked("grade", printed, own, read_grade(printed) == grade, None, checker.index + 1)
        found.checked.append(row)
        found.labels.append(figures["grade"][0])
    if checker.cut is None:
        return found
    gear, borrowed = checker.cut.sizes.gear, not read_grade(own)
    graded = gear.model_copy(update={"grade": printed if borrowed else own})
    dimensions = replace(checker.cut.sizes, gear=graded)
    inch = any(figure.unit == "inch" for _, figure in figures.values())
    ball = float(figures["D_M"][1].value) if "D_M" in figures else checker.values["D_M"]
    expected = _expected(dimensions, float(ball or 0))
    expected["j_n_min"] = checker.meshes[0].j_n_min if checker.meshes else None
    # Deviations from a size as cut are not the grade's, which are from the nominal.
    nominal = {r.symbol for r in sizes if r.note != Message("reasons.as_cut")}
    stated = {key: figure for key, (_, figure) in figures.items() if key in (*ACCURACY, *nominal)}
    compared = _rows(stated, expected, dimensions)
    for row in map(_to_inch_digits, compared) if inch else compared:
        binding = not borrowed or (row.symbol[0] == "W" and bool(checker.cut.sizes.limits.span))
        placed = row._replace(gear=checker.index + 1)
        (found.checked if row.match or binding else found.doubts).append(placed)
        found.labels.extend(label for key, (label, _) in figures.items() if key == row.symbol)
    return found


def _to_inch_digits(row: Checked) -> Checked:
    apart = abs(float(row.drawing) - float(row.computed or 0))
    return row._replace(match=apart <= _INCH_STEP / 2 + 1e-9)


def _expected(sizes: Dimensions, ball: float) -> dict[str, float | None]:
    upper, lower = size_deviations(sizes, ball)["W"] or (None, None)
    tolerances = gear_tolerances(sizes, ball)
    return (dict(vars(tolerances)) if tolerances else {}) | {"W_upper": upper, "W_lower": lower}


def _rows(
    stated: dict[str, Figure], expected: dict[str, float | None], sizes: Dimensions
) -> Iterator[Checked]:
    for key, figure in stated.items():
        if key in _SIZES and figure.limits:
            # A deviation of zero is not printed.
            limits = sorted((*figure.limits, 0.0)[:2], reverse=True)
            yield from _deviations(_SIZES[key], limits, expected, sizes)
        elif (own := expected.get(key)) is not None:
            value = float(figure.value)
            # A tolerance may be printed in µm.
            value /= 1000 if key not in DEVIATIONS and value >= 1 > own else 1
            yield Checked(key, value, own, abs(value - own) < 5e-5)


def _deviations(
    size: str, printed: list[float], expected: dict[str, float | None], sizes: Dimensions
) -> Iterator[Checked]:
    keys = f"{size}_upper", f"{size}_lower"
    own, note = [each for key in keys if (each := expected.get(key)) is not None], None
    if size == "W" and own and not all(map(_agrees, printed, own)) and sizes.limits.mean_span:
        # Many drawings give the limits of the mean span.
        mean = list(scaled(sizes.limits.mean_span, sizes.sense))
        if all(map(_agrees, printed, mean)):
            own, note = mean, Message("reasons.mean_span")
    for key, drawn, computed in zip(keys, printed, own, strict=False):
        yield Checked(key, drawn, computed, _agrees(drawn, computed), note)
        note = None


def _agrees(printed: float, own: float) -> bool:
    """To the micrometre, or to the hundredth where the drawing goes no further."""
    step = 0.01 if round(printed, 2) == printed else 0.001
    return abs(printed - own) <= step / 2 + 1e-9
