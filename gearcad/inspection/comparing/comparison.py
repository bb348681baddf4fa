"""Comparing one gear of a design with what a file shows and states, or with typed figures."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from gearcad.errors import DesignError, FileError
from gearcad.inspection.comparing.accuracy import compared_accuracy
from gearcad.inspection.comparing.body import (
    LeftOut,
    decided,
    dimension_rows,
    measured_rows,
    not_shown,
)
from gearcad.inspection.comparing.teeth import ComparedOutline, Options, compared_outline
from gearcad.inspection.comparing.typed import TypedFigures, typed_figures
from gearcad.inspection.comparing.values import Checked, Checker
from gearcad.inspection.outlines.bores import KEYS
from gearcad.inspection.specimens import Specimen, nothing_found, specimens_in
from gearcad.inspection.tables.figures import DrawnRow
from gearcad.inspection.tables.rows import tables_in
from gearcad.inspection.tables.stored import stored_rows
from gearcad.kinds.cylindrical.design import CUTTER
from gearcad.kinds.registry import assemble, kind_of
from gearcad.messages import Message
from gearcad.parameters.groups import Toothed
from gearcad.readers.content import Content, Space
from gearcad.readers.formats import read_content
from gearcad.readers.kompas.calculation import Calculation

_OF_THE_PAIR = (
    "j_n_min",
    "m",
    "beta",
    "alpha",
    "h_a_star",
    "c_star",
    "rho_star",
    "a_w",
    "alpha_tw",
)


@dataclass(frozen=True)
class Comparison:
    """The result of comparing a file with a design.

    `table` has every figure that was compared, and `unread` the labels of the rows that were not.
    `doubts` differ from the drawing's own grade, where the design has none.
    """

    checker: Checker
    options: Options
    outline: ComparedOutline | None
    table: list[Checked]
    unread: list[str]
    left_out: list[LeftOut] = field(default_factory=list)
    other_outlines: int = 0
    doubts: list[Checked] = field(default_factory=list)
    typed_in_mm: bool = False

    @property
    def index(self) -> int:
        return self.checker.index

    @property
    def match(self) -> bool:
        return (self.outline is None or self.outline.match) and all(r.match for r in self.table)


def compare(
    design: Toothed, path: Path | None, typed: Sequence[str], options: Options
) -> Comparison:
    """Hold a file, typed values or both against a design."""
    assembly = assemble(design)
    if not kind_of(design).can_be_compared:
        raise DesignError("kind", Message("compare.no_worms"))
    counts = [part.given.teeth for part in assembly.parts]
    if options.gear and options.gear > len(counts):
        raise DesignError("gear", Message("compare.no_such_gear", count=len(counts)))
    checkers = [Checker(assembly, n) for n in range(len(counts)) if options.gear in (None, n + 1)]
    figures = _typed(typed, checkers, options.units)
    content = read_content(path) if path else Content("")
    if content.bodies and options.centre is not None:
        raise DesignError("center", Message("compare.centre_of_solid"))
    specimens = specimens_in(content, options.centre, counts)
    if not specimens.found and (options.scale or options.centre is not None):
        raise DesignError(
            "center" if options.centre is not None else "scale", Message("compare.nothing_to_place")
        )
    tables = [(table, space) for space in content.spaces for table in tables_in(space)]
    results = [
        _of_one_gear(checker, content, specimens.found, tables, figures[checker.index], options)
        for checker in checkers
        if checker.index in figures
    ]
    calculations = [each for each in content.calculations if each.is_known]
    best = _with_stored(_chosen(results, calculations, counts), checkers, calculations)
    if path and best.outline is None and not best.table:
        cause = Message("compare.only_tables") if specimens.found else None
        raise FileError(path, cause or nothing_found(content, specimens))
    left_out = [*best.left_out, *not_shown(best.checker, best.table, best.left_out)]
    return replace(best, left_out=list(dict.fromkeys(left_out)))


def _typed(words: Sequence[str], checkers: list[Checker], units: str) -> dict[int, TypedFigures]:
    """The typed figures, for each part that has all their keys. A rack has no span."""
    found, refusals = {}, []
    for checker in checkers:
        try:
            found[checker.index] = typed_figures(words, checker, units)
        except DesignError as error:
            refusals.append(error)
    if not found:
        raise refusals[-1]
    return found


def _of_one_gear(
    checker: Checker,
    content: Content,
    specimens: list[Specimen],
    tables: list[tuple[list[DrawnRow], Space]],
    typed: TypedFigures,
    options: Options,
) -> Comparison:
    """A gear against the table and the outline whose tooth counts are nearest to its own."""
    teeth = checker.sheet.z

    def distance(table: tuple[list[DrawnRow], Space]) -> tuple[float, int]:
        rows = checker.check(checker.column(table[0])[0])
        return _teeth_apart(table[0], teeth), sum(not row.match for row in rows)

    rows, space = min(tables, key=distance, default=([], None))
    table, unread, doubts = _checked(checker, rows)
    read = checker.column(rows)[0]
    module = next((float(each.value) for key, each in read if key == "m"), None)
    outline = _nearest_outline(checker, content, specimens, module, options)
    if outline and not _teeth_apart(rows, teeth) and _is_no_gear(outline, teeth):
        outline = None
    shown = list(measured_rows(outline, checker, options.tolerance)) if outline else []
    if space := space or (outline.specimen.space if outline else None):
        in_inches = any(each.unit == "inch" for _, each in read)
        in_inches |= checker.part.given.units == "inch" or "diametral_pitch" in dict(read)
        readings = (
            dimension_rows(space, checker, inch=inch) for inch in sorted({False, in_inches})
        )
        stated = max(readings, key=lambda rows: (sum(row.match for row in rows), len(rows)))
        # A figure that is stated counts for more than a line that is drawn.
        shown = stated + [row for row in shown if row.symbol not in {r.symbol for r in stated}]
    optional = [row for row in table if row.symbol in (*KEYS, *CUTTER)]
    shown, left_out = decided(
        [*optional, *(row._replace(gear=checker.index + 1) for row in shown)], checker
    )
    table = [row for row in table if row not in optional] + shown
    given = checker.check([(row.label, row.figures[0]) for row in typed.rows])
    accuracy = compared_accuracy(checker, typed.rows, given)
    table += given + accuracy.checked
    others = {
        (e.drawn.teeth, round(e.drawn.centre.real), round(e.drawn.centre.imag)) for e in specimens
    }
    count = len(specimens if content.bodies else others) - bool(outline)
    return Comparison(
        checker, options, outline, table, unread, left_out, count, doubts, typed.taken_as_mm
    )


def _checked(
    checker: Checker, rows: list[DrawnRow]
) -> tuple[list[Checked], list[str], list[Checked]]:
    """A table's figures beside ours, the labels of its other rows, and the doubts."""
    read, unread = checker.column(rows)
    sizes = checker.check(read)
    checked, labels, doubts = compared_accuracy(checker, rows, sizes)
    return sizes + checked, [label for label in unread if label not in labels], doubts


def _nearest_outline(
    checker: Checker,
    content: Content,
    specimens: list[Specimen],
    module: float | None,
    options: Options,
) -> ComparedOutline | None:
    if not (checker.cut and specimens):
        return None
    nearest = min(abs(each.drawn.teeth - checker.sheet.z) for each in specimens)
    outlines = [
        compared_outline(each, checker.cut, content.units, module, options)
        for each in specimens
        if abs(each.drawn.teeth - checker.sheet.z) == nearest
    ]

    def misfit(outline: ComparedOutline) -> tuple[bool, int, int]:
        wrong = sum(not row.match for row in measured_rows(outline, checker, options.tolerance))
        return not outline.match, wrong, -outline.sizes.shown

    return min(outlines, key=misfit)


def _is_no_gear(outline: ComparedOutline, teeth: int) -> bool:
    """Whether a shape that repeats round an axis is something else, such as windows or holes."""
    return not 0.75 < outline.sizes.teeth / teeth < 1.33 and outline.diagnosis.other is None


def _teeth_apart(table: list[DrawnRow], teeth: int) -> float:
    counts = (float(each.value) for row in table if row.key == "z" for each in row.figures)
    return min((abs(count - teeth) for count in counts), default=math.inf)


def _chosen(
    results: list[Comparison], calculations: list[Calculation], counts: list[int]
) -> Comparison:
    """Each gear that the file shows must be right. Gears of one count cannot be told apart."""
    drawn = {each.drawn for each in calculations}

    def misfit(result: Comparison) -> tuple[bool | int, ...]:
        empty = not (result.outline or result.table)
        wrong = sum(not row.match for row in result.table)
        unlike = result.checker.sheet.z not in drawn, not result.checker.cut
        return empty, not result.match, not _is_shown(result), wrong, *unlike

    results = sorted(results, key=misfit)
    wrong = [each for each in results if not each.match and _is_shown(each)]
    return wrong[0] if wrong and len(set(counts)) == len(counts) else results[0]


def _is_shown(result: Comparison) -> bool:
    """Whether the file has a gear with this one's tooth count, and says nothing else."""
    counts = [row.drawing for row in result.table if row.symbol == "z"]
    counts += [result.outline.sizes.teeth] if result.outline else []
    return set(counts) == {result.checker.sheet.z}


def _with_stored(
    result: Comparison, checkers: list[Checker], calculations: list[Calculation]
) -> Comparison:
    """A result with the figures that KOMPAS has stored, of each gear that it calculated."""
    stored = [(stored_rows(each, number), number) for each in calculations for number in (1, 2)]
    if not stored:
        return result
    table, unread, left_out = list(result.table), list(result.unread), list(result.left_out)
    doubts = list(result.doubts)
    named = [
        c for c in checkers if c.cut and any(not _teeth_apart(r, c.sheet.z) for r, _ in stored)
    ]
    for checker in named or [result.checker]:
        options = []
        for rows, number in stored:
            checked, labels, own = _checked(checker, rows)
            wrong = sum(not row.match for row in checked)
            rank = _teeth_apart(rows, checker.sheet.z), wrong, number != checker.index + 1
            options.append((rank, checked, labels, own))
        _, checked, labels, own = min(options, key=lambda option: option[0])
        counted, silent = decided(checked, checker)
        # The pair's own figures stand once.
        done = {row[:3] for row in table if row.symbol in _OF_THE_PAIR}
        table += (row for row in counted if row[:3] not in done)
        unread, left_out, doubts = unread + labels, left_out + silent, doubts + own
    unread = list(dict.fromkeys(unread))
    return replace(result, table=table, unread=unread, left_out=left_out, doubts=doubts)
