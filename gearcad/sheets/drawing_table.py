"""What is written on a part's drawing: its parameter table (GOST 2.403, 2.405) and notes."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from gearcad.drawings.captions import deviation_texts
from gearcad.drawings.lettering import missing_letter
from gearcad.drawings.marks import roughness_words
from gearcad.drawings.title_block import Lettering, TableRow
from gearcad.errors import DesignError
from gearcad.language import Language, variant
from gearcad.messages import Message
from gearcad.parameters.declaration import keys_of
from gearcad.parameters.finish import INSPECTIONS
from gearcad.parameters.groups import PartParameters, Signatures, Toothed
from gearcad.parameters.values import NOT_GIVEN
from gearcad.sheets.accuracy import Finish
from gearcad.sheets.parts import PartSheet
from gearcad.sheets.rows import Column, Row, length_digits
from gearcad.standards.grades import GostGrade, read_grade
from gearcad.units import Quantity

# The flank tolerances on a drawing; and the parts of them, which a fine class of ISO states too.
_TOLERANCES = ("F_r", "f_pT", "F_pT", "F_aT", "F_bT")
_FINE_TOLERANCES, _FINE_CLASS = ("f_HaT", "f_faT", "f_HbT", "f_fbT"), 6


@dataclass(frozen=True)
class DrawingTable:
    """Makes the rows that every kind's table has, from the part's rows on the sheet.

    `mates` are by their numbers from 1, and `inspected` names the inspection size.
    """

    name: str
    part: PartParameters
    sheet: PartSheet
    column: Column
    rows: Mapping[str, Row]
    mates: Mapping[int, PartParameters]
    inspected: str | None
    words: Language

    @property
    def finish(self) -> Finish:
        return self.sheet.finish or Finish()

    def word(self, key: str) -> str:
        return self.words.say(f"drawing.{key}")

    def row(self, key: str, symbol: str | None = None) -> TableRow:
        """A row of the sheet, as a drawing writes it."""
        row = self.rows[key]
        value = row.values[0]
        if row.field.quantity is Quantity.ANGLE:
            value += row.unit
        elif row.unit and self.words.decimal_sign in value:
            value = value.rstrip("0").rstrip(self.words.decimal_sign)
        elif key in ("x", "x_t"):
            value = self.words.signed(getattr(self.sheet, key))
        return TableRow(row.label, symbol or row.symbol or "-", value)

    def known(self, *keys: str) -> list[TableRow]:
        """The rows asked for, without those that the part does not have."""
        return [self.row(key) for key in keys if key in self.rows]

    def worded(self, label: str, value: str | None) -> TableRow:
        """A row that has words and no symbol."""
        return TableRow(self.word(label), "-", value or "-")

    def pitch(self) -> list[TableRow]:
        """The diametral pitch, on a drawing in inches."""
        return self.known("diametral_pitch") if self.words.inches else []

    def tooth_size(self) -> list[TableRow]:
        """The module. In inches the diametral pitch comes first, or alone if it was given."""
        module = self.row("m")._replace(label=self.word("module"))
        pitch = self.pitch()
        return pitch if pitch and self.part.diametral_pitch else [*pitch, module]

    def helix(self) -> list[TableRow]:
        return self.known("beta", "hand") if self.sheet.hand else []

    def basic_rack(self) -> list[TableRow]:
        """A standard's name, or else the rack's own values."""
        name = self.column.values["basic_rack"]
        if isinstance(name, Message) and name.code.startswith("racks."):
            return [
                self.row("basic_rack")._replace(value=self.words.say(variant(name.code, "dated")))
            ]
        return self.known("alpha", "h_a_star", "c_star", "rho_star")

    def inspection(
        self, *, as_cut: bool, limits: tuple[float, float] | None = None
    ) -> list[TableRow]:
        """An inspection size and what goes with it, then the tolerances of the flanks."""
        grade, rows = read_grade(self.part.grade), []
        if self.inspected:
            (size, other), suffix = INSPECTIONS[self.inspected], "_cut" if as_cut else ""
            own = other + suffix if other + suffix in self.rows else other
            symbols = self.rows[size].symbol, self.rows[other].symbol
            rows = list(map(self.row, (size + suffix, own), symbols))
        if rows and limits:
            digits = length_digits(self.sheet.m)
            rows[0] = rows[0]._replace(limits=deviation_texts(limits, self.words, digits))
        fine = grade and grade.smoothness <= _FINE_CLASS
        return rows + self.known(*_TOLERANCES, *(_FINE_TOLERANCES if fine else ()))

    def lettering(
        self,
        title: str,
        cutting: list[TableRow],
        inspection: list[TableRow],
        reference: list[TableRow],
        notes: Iterable[Message],
        mate_teeth: str = "mate_teeth",
    ) -> Lettering:
        """The three parts of the table, with the grade and the mates.

        `title` and `mate_teeth` are the keys of the kind's own words.
        """
        part, finish, words = self.part, self.finish, self.words
        texts = users_texts(part, "designation", "material", "grade", "hardness", "notes")
        texts["title"] = part.title or (self.name if part.name else self.word(title))
        check_letters(texts)
        table = [
            [*cutting, self._grade()],
            inspection,
            [*reference, *self._about_mates(mate_teeth)],
        ]
        general, grade = finish.general_roughness, finish.general_tolerance
        own = [*notes, *([Message("drawing.note_general", grade=grade)] if grade else [])]
        lines = texts["hardness"], self.word("note_units"), *map(words.say, own)
        lines += tuple(texts["notes"].split(" | "))
        return Lettering(
            title=texts["title"],
            designation=texts["designation"],
            names=signatures(part),
            material=texts["material"],
            mass=words.significant(self.sheet.mass),
            table=list(filter(None, table)),
            notes=[line for line in lines if line and line.lower() != NOT_GIVEN],
            word=self.word,
            roughness=roughness_words(general, words) if general else "",
            other_surfaces=any((finish.roughness, finish.seat_roughness, finish.face_roughness)),
        )

    def _grade(self) -> TableRow:
        """The grade as it was given, under the standard that its tolerances are from."""
        grade, label = read_grade(self.part.grade), "grade"
        if self.sheet.tolerances and self.sheet.tolerances.F_r:
            label = "grade-gost" if isinstance(grade, GostGrade) else "grade-iso"
        return self.worded(label, self.part.grade)

    def _about_mates(self, teeth: str) -> Iterator[TableRow]:
        for number, mate in self.mates.items():
            yield TableRow(self.word(teeth), f"z_{number}", str(mate.teeth))
        # A bevel gear has no distance, and gives its shafts' angle among its own rows.
        yield from self.known("a_w", "shaft_angle") if "a_w" in self.rows else ()
        designations = (mate.designation for mate in self.mates.values() if mate.designation)
        yield self.worded("mate", ", ".join(designations))


def users_texts(design: Toothed, *keys: str) -> dict[str, str]:
    """Some parameters that are the user's own words; empty where they are not given."""
    return {key: getattr(design, key) or "" for key in keys}


def check_letters(texts: Mapping[str, str]) -> None:
    """Refuse a text that the drawings' font cannot show."""
    for key, text in texts.items():
        if letter := missing_letter(text):
            raise DesignError(key, Message("outputs.no_such_letter", letter=letter))


def signatures(design: Toothed) -> list[str]:
    """The names for a title block."""
    check_letters(texts := users_texts(design, *keys_of(Signatures)))
    return list(texts.values())


def thinning_note(deviation: float) -> list[Message]:
    """The note that the inspection size is of thinned teeth, if they are."""
    return [Message("drawing.note_thinned", deviation=deviation)] if deviation else []
