"""Figures as rows of text, for the terminal, the page and the drawing alike."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from gearcad.language import Language
from gearcad.messages import Message, Value
from gearcad.sheets.fields import (
    INSPECTION,
    INSPECTION_CUT,
    Figures,
    SheetField,
    SheetSection,
    in_order,
    sheet_fields,
)
from gearcad.units import Quantity


class Picture(str):
    """An SVG picture in a report. A terminal leaves it out."""

    def __html__(self) -> str:
        return str.__str__(self)


# Part of a report: a paragraph, a picture, or a table whose first row is its headings.
Block = str | list[list[str]]


class Column:
    """The figures of one part, or of one mesh, as they are to be shown.

    `fields` has them all, and `values` only those that say something about this design.
    """

    def __init__(self, *records: Figures, helical: bool = True, thinned: bool = True) -> None:
        self.fields: dict[str, SheetField] = {}
        self.values: dict[str, Value | None] = {}
        holds = {None: True, "helical": helical, "thinned": thinned}
        for record in records:
            for key, each in sheet_fields(type(record)).items():
                self.fields[key], value = each, getattr(record, key)
                if holds[each.only] and not (each.optional and value is None):
                    self.values[key] = value

    def hide(self, *keys: str) -> None:
        for key in keys:
            self.values.pop(key, None)

    def relabel(self, old: str, label: str, shared_label: str = "") -> None:
        """Give another label to each field that has the `old` one."""
        for key, each in self.fields.items():
            if (each.label or key) == old:
                self.fields[key] = replace(each, label=label, shared_label=shared_label)


@dataclass(frozen=True)
class Row:
    """A line of the sheet. `values` has one text for each gear, or one for them all."""

    field: SheetField
    label: str
    values: list[str]
    unit: str

    @property
    def symbol(self) -> str:
        return self.field.symbol


def rows_by_key(
    parts: Sequence[Column], shared: Sequence[Column], words: Language, digits: int
) -> dict[str, Row]:
    """The rows of parts side by side, and of what they share. `digits` are a length's decimals."""
    fullest = sorted(parts, key=lambda column: -len(column.fields))
    rows = {}
    for key in in_order(column.fields for column in (*shared, *fullest)):
        columns = [column for column in shared if key in column.values] or parts
        if own := [column.fields[key] for column in columns if key in column.values]:
            rows[key] = _row(key, own, columns, words, digits)
    return rows


def _row(
    key: str, own: list[SheetField], columns: Sequence[Column], words: Language, digits: int
) -> Row:
    field, label = own[0], own[0].label or key
    if len({each.label for each in own}) > 1:
        label = next((each.shared_label for each in own if each.shared_label), label)
    texts = [
        _shown(column.values[key], field, words, digits) if key in column.values else "—"
        for column in columns
    ]
    measured = any(column.values.get(key, "") is not None for column in columns)
    # An angle with minutes has its own degree sign.
    unit = words.unit(field.quantity) if measured and not any("°" in text for text in texts) else ""
    return Row(field, words.say(f"rows.{label}"), texts, unit)


def by_section(
    rows: Mapping[str, Row], words: Language, headings: Mapping[SheetSection, str | Message]
) -> dict[str, list[Row]]:
    """Rows under their headings. `headings` name those that a design words otherwise."""
    sections = {k: list(g) for k, g in groupby(rows.values(), lambda row: row.field.section)}
    if INSPECTION_CUT in sections:
        headings = {INSPECTION: "inspection_nominal", **headings}
    named = ((headings.get(section, section.name), own) for section, own in sections.items())
    return {words.say(h if isinstance(h, Message) else f"sections.{h}"): own for h, own in named}


def length_digits(module: float) -> int:
    """The decimals to which the lengths of a gear are shown."""
    return 3 if module >= 1 else 4


def _shown(value: Value | None, field: SheetField, words: Language, digits: int) -> str:
    if value is None:
        return words.say("words.not_measurable")
    if isinstance(value, str) and field.quantity is Quantity.LENGTH:
        sized = re.sub(r"(?<![^ x])[\d.]+", lambda size: words.length(float(size[0]), 5), value)
        return " ".join(f"Ø{step.replace('x', '×')}" for step in sized.split())
    if isinstance(value, str | Message):
        return words.text(value)
    if field.quantity is Quantity.ANGLE:
        return words.angle(value)
    if field.quantity is Quantity.MASS:
        return words.significant(value)
    if field.quantity is Quantity.LENGTH:
        value, digits = words.converted(value, digits)
    if field.signed:
        return words.signed(value, digits)
    if field.quantity in (Quantity.LENGTH, Quantity.MODULE):
        return words.short(value, 5) if field.given else words.fixed(value, digits)
    return words.short(value) if field.given else words.fixed(value, 4)
