"""What follows a changed value at once. No solid is made for it."""

from dataclasses import dataclass

from gearcad.kinds.assembly import Assembly
from gearcad.kinds.registry import assemble, file_stem
from gearcad.kinds.sheet import finding_lines, sheet_of
from gearcad.parameters.groups import Toothed
from gearcad.sheets.html import blocks_html, rows_html
from gearcad.web.chosen import chosen_texts
from gearcad.web.forms import command_line

_OF_THE_UNITS = ("chosen_sizes_changed", "looks_like_inches")


@dataclass(frozen=True)
class Preview:
    """A design as the page shows it. `rows` is the sheet's table, as HTML, and `chosen` has
    a text for each empty box.
    """

    assembly: Assembly
    rows: str
    findings: list[str]
    command: str
    chosen: dict[str, str]

    @property
    def design(self) -> Toothed:
        return self.assembly.design

    def turning(self, *, close: bool) -> str:
        """The parts turning in mesh, as SVG."""
        return self.assembly.moving_picture(file_stem(self.design), close=close)

    def cutting(self, index: int) -> str:
        """One part being cut, as SVG."""
        parts = self.assembly.parts
        return parts[min(index, len(parts) - 1)].cutting_animation(file_stem(self.design))


def about_switch(design: Toothed, units: str) -> str:
    """What a switch to other units must say, as HTML.

    That is each size that gearcad then chooses otherwise, and any that may be a slip for inches:
    once it has its unit, it draws no warning.
    """
    found = sheet_of(assemble(design.shown_in(units))).findings
    return blocks_html([each.message for each in found if each.code in _OF_THE_UNITS])


def preview(design: Toothed) -> Preview:
    """Cut and measure a design for the page."""
    assembly = assemble(design)
    findings = sheet_of(assembly, cut_flat=bool(design.kerf)).findings
    rows = rows_html(assembly.sections(), assembly.column_headings)
    return Preview(
        assembly,
        rows,
        finding_lines(findings, assembly),
        command_line(design),
        chosen_texts(assembly),
    )
