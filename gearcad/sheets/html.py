"""Sheets and reports as HTML, with nothing to load."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from jinja2 import Environment, StrictUndefined, Template
from markupsafe import Markup, escape

from gearcad.language import Language, language
from gearcad.sheets.fields import Figures
from gearcad.sheets.rows import Block, Column, Row, by_section, rows_by_key
from gearcad.version import SIGNATURE


class SheetPage(NamedTuple):
    """What a printed sheet shows. `columns` head the gears' values; one gear has none."""

    name: str
    title: str
    pictures: list[str]
    caption: str
    sections: dict[str, list[Row]]
    columns: list[str]
    findings: list[str]
    footer: str


def sheet_html(page: SheetPage, words: Language) -> str:
    """A sheet as a page of its own."""
    return _template("sheet").render(words=words, signature=SIGNATURE, **page._asdict())


def rows_html(
    sections: Mapping[str, list[Row]], columns: Sequence[str], findings: Sequence[str] = ()
) -> str:
    """A sheet's table alone, and any warnings to go under it."""
    return _template("rows").render(sections=sections, columns=columns) + blocks_html(findings)


def figures_html(figures: Figures) -> str:
    """The figures of one part or mesh as a table."""
    words, column = language(), Column(figures)
    column.hide(*(key for key, value in column.values.items() if value is None))
    return rows_html(by_section(rows_by_key([column], [], words, 4), words, {}), [])


def blocks_html(blocks: Iterable[Block]) -> str:
    """Paragraphs and tables, without a page round them."""
    return _template("blocks").render(blocks=blocks)


def report_html(heading: str, blocks: Iterable[Block], lang: str) -> str:
    """Paragraphs and tables under a heading."""
    content = Markup(blocks_html(blocks))
    return _template("report").render(
        heading=heading, content=content, lang=lang, signature=SIGNATURE
    )


def _subscripts(text: str) -> Markup:
    """Text with the subscripts of symbols such as d_w1 lowered. Powers and names are left alone."""
    symbol = r"(?<![^\W\d]|_)([A-Za-zα-ωΔ]z?′?)_([A-Za-z0-9α-ωΣ]+)(?![A-Za-z0-9_])"
    return Markup(re.sub(symbol, r"\1<sub>\2</sub>", str(escape(text))))


@cache
def _template(name: str) -> Template:
    source = (files("gearcad.templates") / "sheets" / f"{name}.html.j2").read_text("utf-8")
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters["subscripts"] = _subscripts
    return environment.from_string(source)
