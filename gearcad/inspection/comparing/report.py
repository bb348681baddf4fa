"""A comparison as JSON, and as lines for a reader."""

import math
from collections.abc import Iterator

from gearcad.inspection.comparing.body import LeftOut
from gearcad.inspection.comparing.comparison import Comparison
from gearcad.inspection.comparing.names import label_of, shown_value, symbol_of
from gearcad.inspection.comparing.reasons import passing_tolerance
from gearcad.inspection.comparing.teeth import ComparedOutline
from gearcad.inspection.comparing.values import Checked
from gearcad.inspection.outlines.bores import KEYS
from gearcad.inspection.outlines.deviation import ZONES
from gearcad.inspection.outlines.scaling import UNIT_NAMES
from gearcad.inspection.tables.units import LENGTHS
from gearcad.language import Language
from gearcad.messages import Message, gear_name, labelled
from gearcad.parameters.lengths import Inches
from gearcad.sheets.rows import Block

# The sizes that the verdict names. It counts the rest.
_NAMED = ("d_a", "d_ae", "b", *KEYS)
# In modules: a tolerance in inches that is larger may have been meant in millimetres.
_COARSE = 0.05


def _outline_rows(outline: ComparedOutline) -> list[tuple[str, float | None, float]]:
    """Each size of the sheet that the outline shows: its key, as drawn, and as designed."""
    drawn, cut = outline.sizes, outline.diagnosis.cut
    return [
        ("z", drawn.teeth, cut.sizes.z),
        ("d_a", drawn.d_a, cut.d_tip),
        ("d_f", drawn.d_f, cut.sizes.d_f),
        ("d_b", drawn.d_b, cut.sizes.d_b),
        ("s_n", outline.diagnosis.thickness(), cut.sizes.s_n(cut.sizes.x_E)),
    ]


def _whose(row: Checked, name: str, result: Comparison, words: Language) -> str:
    """A row's name, led by its gear where the rows are of several."""
    several = len({each.gear for each in result.table}) > 1
    return words.say(labelled(gear_name(row.gear), name)) if several else name


def _remarks(result: Comparison, words: Language) -> Iterator[str]:
    """Why it differs, and what else the reader should know."""
    if outline := result.outline:
        yield from map(words.say, outline.diagnosis.reasons())
        if outline.would_fit:
            yield words.say("reasons.scale", scale=words.scale(outline.would_fit))
        if outline.match and (outline.deviation.worst("root") or 0) > result.options.tolerance:
            yield words.say("reasons.not_strict")
        share = (tolerance := result.options.tolerance) / result.checker.sheet.m
        if words.inches and isinstance(tolerance, Inches) and share > _COARSE:
            yield words.say("compare.coarse_tolerance", tolerance=tolerance, share=share)
    if result.typed_in_mm:
        yield words.say("compare.typed_in_mm")
    if result.other_outlines:
        yield words.say("reasons.others", count=result.other_outlines)
    for row in result.doubts:
        name = _whose(row, label_of(row.symbol, result.checker, words), result, words)
        drawn, own = (shown_value(row.symbol, each, result.checker, words) for each in row[1:3])
        doubt = Message("reasons.not_its_grade", drawn=drawn, own=own)
        yield words.say(labelled(name, doubt))
    for row in result.table:
        if row.note:
            name = symbol_of(row.symbol, result.checker) or label_of(
                row.symbol, result.checker, words
            )
            yield words.say(labelled(_whose(row, name, result, words), row.note))


def _placing(outline: ComparedOutline, words: Language) -> list[str]:
    drawn, scale = outline.specimen.drawn, outline.scale
    counts = {"shown": outline.sizes.shown, "teeth": drawn.teeth}
    where = {"x": round(drawn.centre.real, 3), "y": round(drawn.centre.imag, 3)}
    unit = Message(f"compare.{UNIT_NAMES[scale.unit]}")
    scaled = words.say(
        "compare.scale",
        scale=words.scale(scale.scale),
        unit=unit,
        source=words.say(f"compare.scale_{scale.source}"),
    )
    if outline.specimen.screw:
        solid = words.say("compare.found_solid", unit=unit, **counts)
        return [solid, scaled] if scale.scale != 1 else [solid]
    return [words.say("compare.found", phase=round(_phase(outline), 3), **counts, **where), scaled]


def _phase(outline: ComparedOutline) -> float:
    """The angle of the first tooth from +X."""
    drawn = outline.specimen.drawn
    return round(math.degrees(drawn.phase), 6) % (360 / drawn.teeth)


def _left_out(size: LeftOut, result: Comparison, words: Language) -> str:
    label = label_of(size.symbol, result.checker, words)
    if size.shown is None:
        return words.say("compare.not_in_file", label=label)
    shown = round(size.shown, 3)
    figure = Message("words.length", size=shown) if size.symbol in LENGTHS else shown
    return words.say("compare.not_in_design", label=label, size=figure)


def _not_compared(result: Comparison, words: Language) -> list[str]:
    return [*result.unread, *(_left_out(size, result, words) for size in result.left_out)]


def report_blocks(result: Comparison, words: Language) -> Iterator[Block]:
    """The comparison as blocks of rows, for the terminal and the page."""

    def say(key: str) -> str:
        return words.say(f"compare.{key}")

    def length(value: float | None, digits: int = 3) -> str:
        return "-" if value is None else words.length(value, digits)

    headings, checker = [say("drawing"), say("design")], result.checker
    if outline := result.outline:
        yield "\n".join(_placing(outline, words))
        rows = _outline_rows(outline)
        labels = (label_of(key, checker, words) for key, _, _ in rows)
        sizes = [
            [label, *(length(each) if key in LENGTHS else str(each) for each in figures)]
            for label, (key, *figures) in zip(labels, rows, strict=True)
        ]
        yield [[say("outline"), *headings], *sizes]
        limits = {zone: length(result.options.tolerance, 4) for zone in ZONES}
        limits |= {} if result.options.strict else {"root": "-"}
        zones = [
            [say(f"{z}_zone"), length(outline.deviation.worst(z), 4), limits[z]] for z in ZONES
        ]
        yield [[say("deviation"), say("largest"), say("tolerance")], *zones]
    else:
        yield say("no_outline")
    if result.table:
        figures = [
            [
                _whose(row, _name(row.symbol, result, words), result, words),
                *(shown_value(row.symbol, v, checker, words) for v in (row.drawing, row.computed)),
                say("same" if row.match else "differs"),
            ]
            for row in result.table
        ]
        yield [[say("table_in_inches" if words.inches else "table"), *headings, ""], *figures]
    elif not (outline and outline.specimen.screw):
        yield say("no_table")
    if left_out := _not_compared(result, words):
        yield words.say("compare.unread", labels="; ".join(left_out))
    yield from _remarks(result, words)


def _name(key: str, result: Comparison, words: Language) -> str:
    return f"{label_of(key, result.checker, words)} {symbol_of(key, result.checker)}".rstrip()


def headline(result: Comparison, part: str, words: Language) -> str:
    """Whether the file agrees with the design."""
    return f"{part}: {words.say('compare.match' if result.match else 'compare.mismatch')}"


def verdict(result: Comparison, part: str, words: Language) -> str:
    """The headline, with what differs, what was compared and what was not."""

    def names(keys: list[str]) -> list[str]:
        labels = (label_of(key, result.checker, words) for key in dict.fromkeys(keys))
        return [label[:1].lower() + label[1:] for label in labels]

    teeth = [words.say("compare.teeth")]
    compared = teeth if result.outline else []
    named = [row.symbol for row in result.table if row.symbol in _NAMED]
    if count := len(result.table) - len(named):
        compared = [*compared, *names(named), words.say("compare.figures", count=count)]
    else:
        compared = [*compared, *names(named)]
    wrong = teeth if result.outline and not result.outline.match else []
    wrong = [*wrong, *names([row.symbol for row in result.table if not row.match])]
    missing = [
        *([] if result.outline else teeth),
        *names([each.symbol for each in result.left_out]),
    ]
    missing += [words.say("compare.rows", count=len(result.unread))] if result.unread else []
    lists = {"wrong": wrong, "compared": compared, "unread": missing}
    sentences = (words.say(f"compare.{k}", labels=", ".join(v)) for k, v in lists.items() if v)
    return " ".join([f"{headline(result, part, words)}.", *sentences])


def comparison_json(result: Comparison, words: Language) -> dict[str, object]:
    """The comparison as `--json` prints it."""
    content: dict[str, object] = {"match": result.match, "gear": result.index + 1}
    content |= {"deviation": None, "outline": None}
    if outline := result.outline:
        centre, flat = outline.specimen.drawn.centre, not outline.specimen.screw
        content["deviation"] = {zone: outline.deviation.worst(zone) for zone in ZONES}
        content["outline"] = {
            "match": outline.match,
            "scale": outline.scale.scale,
            "unit": outline.scale.unit,
            "center": [centre.real, centre.imag] if flat else None,
            "phase": _phase(outline) if flat else None,
            "teeth_compared": outline.sizes.shown,
            "passes_at": passing_tolerance(outline.deviation),
        } | {key: drawn for key, drawn, _ in _outline_rows(outline)}
    keys = "symbol", "drawing", "computed", "match", "gear"
    content["table"] = [{key: getattr(row, key) for key in keys} for row in result.table]
    compared = ["outline"] if result.outline else []
    content["compared"] = list(dict.fromkeys(compared + [row.symbol for row in result.table]))
    content["not_compared"] = _not_compared(result, words)
    return content | {"remarks": list(_remarks(result, words))}
