"""A design as its cut parts, each in its place, and the figures that follow from them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from gearcad.accuracy.finish import check_finish
from gearcad.drawings.animation import turning_picture
from gearcad.errors import DesignError
from gearcad.kinds.drives import Drive, Gearing
from gearcad.kinds.protocols import Advice, Mesh, Part, Piece
from gearcad.kinds.sliding import Sliding
from gearcad.language import Language, language_for
from gearcad.messages import Message, gear_name
from gearcad.parameters.groups import Toothed, normal_module
from gearcad.sheets.fields import Figures, SheetSection
from gearcad.sheets.parts import PartSheet
from gearcad.sheets.rows import Column, Row, by_section, length_digits, rows_by_key
from gearcad.solids.places import Place
from gearcad.version import SIGNATURE


@dataclass(frozen=True, kw_only=True)
class Assembly:
    """What a kind builds of a design. A part may stand in several places.

    `names` are what the parts are called in messages. `overall` has the figures of the set as a
    whole, and `notes` the warnings about it. `drive` is there if the textbook method can rate it,
    `gearing` if ISO 6336 can, and `sliding` if only its forces are known.
    """

    design: Toothed
    title: Message
    parts: tuple[Part, ...]
    names: tuple[Message, ...] = ()
    places: tuple[Place, ...] = (Place(),)
    # The solids and their places, where some hold more than one part.
    joined: tuple[tuple[Piece, Place], ...] = ()
    meshes: tuple[Mesh, ...] = ()
    drive: Drive | None = None
    gearing: Callable[[], Gearing] | None = None
    sliding: Sliding | None = None
    overall: Figures | None = None
    notes: tuple[Message, ...] = ()
    advice: Advice | None = None
    # Its parts cannot be put together once they are made.
    prints_in_place: bool = False
    # The words under the sheet's pictures and at its foot, and headings of its own.
    caption: Message = field(default=Message("words.transverse_section"))
    footer: Message = field(default=Message("words.footer", gearcad=SIGNATURE))
    headings: Mapping[SheetSection, str | Message] = field(default_factory=dict)

    @property
    def pieces(self) -> Sequence[Piece]:
        return [piece for piece, _ in self.joined] or self.parts

    @property
    def piece_places(self) -> Sequence[Place]:
        return [place for _, place in self.joined] or self.places

    @property
    def words(self) -> Language:
        return language_for(self.design)

    @property
    def module(self) -> float:
        """The smallest of its parts' modules."""
        return min(sheet.m for sheet in self.part_sheets)

    @property
    def digits(self) -> int:
        """The decimals to which its lengths are shown."""
        return length_digits(normal_module(self.design))

    @cached_property
    def part_sheets(self) -> tuple[PartSheet, ...]:
        """Each part's figures. Where a part has two meshes, those of the first are given."""
        sheets = [part.sheet() for part in self.parts]
        for mesh in reversed(self.meshes):
            for index, figures in mesh.member_figures().items():
                changes: dict[str, Any] = dict(figures)
                sheets[index] = replace(sheets[index], **changes)
        return tuple(sheets)

    @cached_property
    def columns(self) -> list[Column]:
        return [part.column(s) for part, s in zip(self.parts, self.part_sheets, strict=True)]

    @property
    def column_headings(self) -> list[str]:
        """The heading of each part's values. A single part has none."""
        return [self.words.in_form(name, "heading") for name in self.names]

    def rows(self, only: int | None = None) -> dict[str, Row]:
        """The sheet's rows, for all the parts or for `only` one of them."""
        shared = [mesh.column() for mesh in self.meshes]
        shared += [Column(self.overall)] if self.overall else []
        columns = self.columns if only is None else [self.columns[only]]
        return rows_by_key(columns, shared, self.words, self.digits)

    def sections(self) -> dict[str, list[Row]]:
        """The sheet's rows under their headings."""
        return by_section(self.rows(), self.words, self.headings)

    def mates(self, index: int) -> list[int]:
        """The indices of the parts that one meshes with."""
        pairs = (mesh.members for mesh in self.meshes if index in mesh.members)
        return [other for pair in pairs for other in pair if other != index]

    def check_parts(self) -> None:
        """Refuse a beam that cannot cut a part, and a finish that a part has no surface for."""
        surfaces = [p.surfaces(s) for p, s in zip(self.parts, self.part_sheets, strict=True)]
        for index, part in enumerate(self.parts):
            try:
                part.check_kerf()
                check_finish(self.design, part.given, surfaces[index], surfaces)
            except DesignError as error:
                raise (error.of_gear(self.names[index]) if self.names else error) from None

    def pictures(self) -> list[str]:
        """Each part's picture on the sheet, as SVG."""
        title = self.words.say(self.caption)
        return [part.picture(self.words, title).inline() for part in self.parts]

    def moving_picture(self, title: str, *, close: bool) -> str:
        """The parts turning in mesh, as SVG. Parts that cannot be shown so stand still."""
        moving = list(filter(None, (part.moving() for part in self.parts)))
        if len(moving) < len(self.parts) or any(place.tilt for place in self.places):
            section = next(filter(None, (mesh.section(title) for mesh in self.meshes)), None)
            return section.inline() if section else "".join(self.pictures())
        svg = turning_picture(moving, self.places, normal_module(self.design), title, close=close)
        for mesh in self.meshes:
            mesh.draw_contact(svg)
        return svg.inline()


def pair_names(teeth: Sequence[int | None]) -> tuple[Message, Message]:
    """What two gears are called: pinion and wheel where the first is the smaller."""
    first, second = teeth
    if first and second and first < second:
        return gear_name(1, "pinion"), gear_name(2, "wheel")
    return gear_name(1), gear_name(2)
