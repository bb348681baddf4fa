"""The printed form of a part drawing: frame, title block, parameter table and notes.

The layout follows course notes on GOST 2.104 (form 1) and GOST 2.403.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from gearcad.drawings.diagram import Sketch
from gearcad.drawings.items import Text
from gearcad.drawings.lettering import broken, fitted, width_of, wrapped
from gearcad.drawings.room import Box
from gearcad.drawings.signs import roughness_sign

_BLOCK = 185 + 55j
_COLUMNS = (0, 65, 75, 110)
_PADDING = 1.2
# The boxes of the left margin, each with its label, its foot above the frame's and its height.
_MARGIN = (
    ("original_number", 0, 25),
    ("signed_and_dated", 25, 35),
    ("replaces_number", 60, 25),
    ("copy_number", 85, 25),
    ("signed_and_dated", 110, 35),
    ("reference_number", 167, 60),
    ("first_used", 227, 60),
)


class TableRow(NamedTuple):
    """One row of a drawing's table.

    `limits` are the upper and lower deviations, written after the value.
    """

    label: str
    symbol: str
    value: str
    limits: tuple[str, str] | None = None


class Lettering(NamedTuple):
    """What is written on a form. `word` gives the printed labels, by key.

    `names` are those of who drew it, who checked it, and their organisation. `roughness` is for
    the corner, and holds for the `other_surfaces` where some have a mark of their own.
    """

    title: str
    designation: str
    names: Sequence[str]
    notes: Sequence[str]
    word: Callable[[str], str]
    material: str = ""
    mass: str = ""
    table: Sequence[Sequence[TableRow]] = ()
    roughness: str = ""
    other_surfaces: bool = False


class PaperForm(Sketch):
    """Views may go anywhere in `inside` but for the boxes `taken`."""

    def __init__(self, corner: complex, lettering: Lettering) -> None:
        super().__init__()
        self.inside = Box(20 + 5j, corner - 5 - 5j)
        self.rectangle("FRAME", *self.inside)
        self._block = complex(self.inside.high.real - _BLOCK.real, 5)
        self._margin(lettering.word)
        self._general_roughness(lettering)
        self.taken = [
            self._title_block(lettering),
            self._corner_box(lettering.designation),
            self._table(lettering.table),
            self._notes(lettering.notes),
        ]

    @property
    def overfull(self) -> bool:
        """Whether the table comes down onto the notes."""
        *_, table, notes = self.taken
        return table.low.imag < notes.high.imag + 3

    def sign(self, scale: str, size: str) -> None:
        self._cell(self._block + 167 + 20j, 18 + 15j, scale, 4)
        self.text("TEXT", self._block + 150 - 2.6j, size, 2.2, "middle")

    def _cell(
        self, low: complex, size: complex, words: str, height: float, anchor: str = "middle"
    ) -> None:
        if not words:
            return
        lines, height = fitted(words, height, size - complex(2 * _PADDING, 2))
        x = _PADDING if anchor == "start" else size.real / 2
        for index, line in enumerate(lines):
            y = size.imag / 2 + 1.5 * height * ((len(lines) - 1) / 2 - index)
            self.text("TEXT", low + complex(x, y), line, height, anchor)

    def _title_block(self, lettering: Lettering) -> Box:
        at, word = self._block, lettering.word

        def rule(layer: str, start: complex, end: complex) -> None:
            self.line(layer, at + start, at + end)

        self.line("FRAME", at, at + 55j, at + _BLOCK)
        for y in range(5, 55, 5):
            rule("FRAME" if y in (30, 35) else "THIN", 1j * y, 65 + 1j * y)
        upright = (7, 30, 55), (17, 0, 55), (40, 0, 55), (55, 0, 55), (65, 0, 55), (135, 0, 40)
        for x, low, high in *upright, (150, 20, 40), (167, 20, 40), (155, 15, 20):
            rule("FRAME", complex(x, low), complex(x, high))
        for x, y in (65, 40), (65, 15), (135, 35), (135, 20):
            rule("FRAME", complex(x, y), complex(185, y))
        for x in 140, 145:
            rule("THIN", x + 20j, x + 35j)

        headings = "change", "sheet", "document", "signed", "date"
        for key, (start, end) in zip(headings, pairwise((0, 7, 17, 40, 55, 65)), strict=True):
            self._cell(at + start + 30j, end - start + 5j, word(key), 2.2)
        roles = {"designed": 25, "checked": 20, "process": 15, "standards": 5, "approved": 0}
        for key, y in roles.items():
            self._cell(at + 1j * y, 17 + 5j, word(key), 2.2, "start")
        for key, start, end in ("stage", 135, 150), ("mass", 150, 167), ("scale", 167, 185):
            self._cell(at + start + 35j, end - start + 5j, word(key), 2.2)
        self._cell(at + 135 + 15j, 20 + 5j, word("sheet"), 2.2)
        self._cell(at + 155 + 15j, 30 + 5j, word("sheets"), 2.2)
        self._cell(at + 65 + 40j, 120 + 15j, lettering.designation, 6)
        self._cell(at + 67 + 17j, 66 + 21j, lettering.title, 5)
        self._cell(at + 66 + 1j, 68 + 13j, lettering.material, 3.5)
        self._cell(at + 150 + 20j, 17 + 15j, lettering.mass, 3.5)
        drawn_by, checked_by, organisation = lettering.names
        self._cell(at + 17 + 25j, 23 + 5j, drawn_by, 2.2, "start")
        self._cell(at + 17 + 20j, 23 + 5j, checked_by, 2.2, "start")
        self._cell(at + 135, 50 + 15j, organisation, 3.5)
        return Box(at, at + _BLOCK)

    def _margin(self, word: Callable[[str], str]) -> None:
        for key, foot, height in _MARGIN:
            low, words = complex(8, 5 + foot), word(key)
            self.line("MARGIN", low + 12, low, low + 1j * height, low + 12 + 1j * height)
            self.line("MARGIN", low + 5, low + 5 + 1j * height)
            size = min(2.2, (height - 2 * _PADDING) / width_of(words, 1))
            self.add("MARGIN", Text(low + 2.5 + 0.5j * height, (words, "", ""), size, "middle", 90))

    def _general_roughness(self, lettering: Lettering) -> None:
        if not lettering.roughness:
            return
        sign, at = roughness_sign(lettering.roughness, 1.4), self.inside.high - 6 - 15j
        if lettering.other_surfaces:
            self.paste(roughness_sign("").sketch, at - 7.5)
            self.text("TEXT", at - 10 + 3.5j, "(", 5, "end")
            self.text("TEXT", at - 2.8 + 3.5j, ")", 5)
            at -= 14
        self.paste(sign.sketch, at - sign.box.high.real)

    def _corner_box(self, designation: str) -> Box:
        """The designation again, upside down, for a sheet that is filed the other way up."""
        low = complex(20, self.inside.high.imag - 14)
        self.line("FRAME", low, low + 70, low + 70 + 14j)
        if designation:
            height = min(4, 66 / width_of(designation, 1))
            self.add("TEXT", Text(low + 35 + 7j, (designation, "", ""), height, "middle", 180))
        return Box(low, low + 70 + 14j)

    def _table(self, parts: Sequence[Sequence[TableRow]]) -> Box:
        if not parts:
            return Box(self.inside.high, self.inside.high)
        top = self.inside.high - _COLUMNS[-1] - 20j
        at = top
        self.line("FRAME", top, top + _COLUMNS[-1])
        for part in parts:
            for row in part:
                tall = row.limits or len(wrapped(row.label, 2.5, 65 - 2 * _PADDING)) > 1
                depth = 10j if tall or width_of(row.value, 2.5) > 35 - 2 * _PADDING else 7j
                at -= depth
                self._cell(at, 65 + depth, row.label, 2.5, "start")
                self.symbol("TEXT", at + 70 + depth / 2, row.symbol)
                self._value(at + 75, 35 + depth, row)
                self.line("FRAME" if row is part[-1] else "THIN", at, at + _COLUMNS[-1])
        for x in _COLUMNS[:-1]:
            self.line("FRAME", top + x, at + x)
        return Box(at, self.inside.high)

    def _value(self, low: complex, size: complex, row: TableRow) -> None:
        if not row.limits:
            self._cell(low, size, row.value, 2.5)
            return
        own, limits = width_of(row.value, 2.5), max(width_of(each, 2) for each in row.limits)
        joint = low + size / 2 + (own - limits) / 2
        self.text("TEXT", joint - 0.4, row.value, 2.5, "end")
        for limit, rise in zip(row.limits, (1.7j, -1.7j), strict=True):
            if limit:
                self.text("TEXT", joint + 0.4 + rise, limit, 2)

    def _notes(self, notes: Sequence[str]) -> Box:
        numbered = [f"{n}. {note}" for n, note in enumerate(notes, 1)] if notes[1:] else notes
        lines = [line for note in numbered for line in wrapped(broken(note, 3, 175), 3, 175)]
        low = self._block + 55j
        for index, line in enumerate(reversed(lines)):
            self.text("TEXT", low + 5 + 1j * (6 + 5.5 * index), line, 3)
        widest = max(width_of(line, 3) for line in ("", *lines))
        return Box(low, low + complex(widest + 5, 3 + 5.5 * len(lines)))
