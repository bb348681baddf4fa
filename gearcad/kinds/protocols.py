"""What the rest of gearcad knows of a kind of gear: its design, its parts and their meshes.

A method with a body is a default, for what only some kinds have.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol, TypeVar

from gearcad.accuracy.finish import Surfaces
from gearcad.drawings.animation import Moving
from gearcad.drawings.contours import FlatPart
from gearcad.drawings.svg import Svg
from gearcad.kinds.drives import StageForm
from gearcad.kinds.shift_chart import ShiftCharting
from gearcad.language import Language
from gearcad.messages import Message
from gearcad.parameters.design import per_gear, unnumbered
from gearcad.parameters.groups import PartParameters, Toothed
from gearcad.sheets.accuracy import Finish
from gearcad.sheets.parts import ContactSheet, PartSheet
from gearcad.sheets.rows import Block, Column

if TYPE_CHECKING:
    from OCP.TopoDS import TopoDS_Solid

    from gearcad.drawings.part_drawing import PartViews
    from gearcad.drawings.title_block import Lettering
    from gearcad.kinds.assembly import Assembly
    from gearcad.sheets.drawing_table import DrawingTable

_Design = TypeVar("_Design", bound=Toothed)


class Piece(Protocol):
    """What is made as one solid: a part, or several that are joined."""

    def solid(self) -> "TopoDS_Solid":
        """Its solid, checked. The kernel is loaded already."""


class Part(Piece, Protocol):
    """One gear as it is cut, with its body."""

    @property
    def given(self) -> PartParameters:
        """The part's own parameters, with its share of the design's."""

    @property
    def shift(self) -> float:
        """The profile shift coefficient."""
        return 0

    def sheet(self) -> PartSheet:
        """The part's figures, apart from those that depend on a mate."""

    def column(self, sheet: Any) -> Column:
        """The figures as they are shown. `sheet` is the part's, with what the meshes add."""

    def surfaces(self, sheet: Any) -> Surfaces:
        """What its drawing puts tolerances on."""

    def drawn_figures(self, sheet: Any) -> Mapping[str, float | str | None]:
        """What a drawing's table may state of it that its sheet has no key for, such as `form`."""
        del sheet
        return {}

    def has_use_for(self, key: str) -> bool:
        """Whether this parameter of a body can apply to it."""
        return key != "rim_diameter"

    def over_balls(self, ball: float) -> tuple[float | None, float | None]:
        """The size over balls of any diameter, nominal and as cut, or None where there is none."""
        del ball
        return None, None

    def takes_ball(self, ball: float) -> bool:
        """Whether a ball of this diameter rests on the flanks, and stands above the tips."""
        del ball
        return False

    def warnings(self, sheet: Any) -> Iterable[Message]:
        """What its designer may not have meant."""

    def flat(self) -> FlatPart:
        """The contours of its DXF and SVG."""

    def flat_warning(self) -> Message | None:
        """Why cutting those contours out of a sheet does not make the part, if it does not."""

    def check_kerf(self) -> None:
        """Refuse a beam that cannot cut those contours."""

    def picture(self, words: Language, title: str) -> Svg:
        """The part's picture on the sheet."""

    def views(self, finish: Finish) -> "PartViews":
        """The views on its drawing."""

    def lettering(self, table: "DrawingTable") -> "Lettering":
        """The table and the notes on its drawing."""

    def moving(self) -> Moving | None:
        """The outline for a moving picture, or None if it cannot be shown along Z."""
        return None

    def cutting_picture(self, title: str, caption: str) -> bytes | None:
        """The positions of the tool that generates it, as an SVG file."""
        return None

    def cutting_animation(self, title: str) -> str:
        """The same as a moving picture."""
        return ""


class Mesh(Protocol):
    """Two parts in mesh."""

    @property
    def members(self) -> tuple[int, int]:
        """The indices of its parts in the assembly."""

    def sheet(self) -> ContactSheet:
        """The figures of the mesh."""

    def column(self) -> Column:
        """The figures as they are shown."""
        return Column(self.sheet())

    def member_figures(self) -> Mapping[int, Mapping[str, float | None]]:
        """What it adds to its parts' figures, by their indices."""
        return {}

    def warnings(self) -> Iterable[tuple[int | None, Message]]:
        """The warnings, each with the index of the part that it is about, or None."""

    def draw_contact(self, picture: Svg) -> None:
        """Add the moving contact to the picture of its parts turning, if it has one."""
        del picture

    def section(self, title: str) -> Svg | None:
        """Its parts in mesh as a picture, where their axes are not parallel."""
        del title
        return None

    def diagram(self, assembly: "Assembly", name: str) -> Iterable[bytes]:
        """The mesh diagram, as DXF, SVG and PDF."""
        return ()


class Kind(Protocol[_Design]):
    """A kind of design: how files describe it, what it is called, and what it builds.

    Its words are the messages "kinds.NAME", "page.NAME" and "commands.NAME".
    """

    design: type[_Design]
    # The keys that only this kind has, by which a file with no `kind` is known.
    own_keys: Collection[str] = ()
    # The formats that only some kinds have.
    extra_formats: Collection[str] = ()
    # Whether its file may have a table for each stage, as a reducer's has.
    has_stages: bool = False
    # Whether `compare` can hold a file against it.
    can_be_compared: bool = True
    # For the page: the text in a new form's boxes, and the parameters that are not folded away.
    example: Mapping[str, str]
    main_keys: Sequence[str]
    # What heads each gear's boxes, as messages "page.NAME"; and the count that is a lone gear's.
    roles: Sequence[str] = ("pinion", "wheel")
    first_count: str | None = "teeth"
    # The parameters of the question that `advice` answers.
    question_keys: Sequence[str] = ()
    shift_chart: "ShiftCharting | None" = None

    def assemble(self, design: _Design) -> "Assembly":
        """Cut the gears and put them in their places. Raises DesignError if they cannot mesh."""

    def name_words(self, design: _Design) -> list[str]:
        """What tells the design from others of its kind and module, for its files' names."""

    def part_count(self, design: _Design) -> int:
        """How many different parts it has."""

    def piece_parts(self, design: _Design) -> list[list[int]]:
        """The indices of the parts in each solid."""
        return [[part] for part in range(self.part_count(design))]

    def generated_parts(self, design: _Design) -> Sequence[int]:
        """The indices of the parts that have a picture of their cutting."""
        return range(self.part_count(design)) if "hobbing" in self.extra_formats else ()

    def recognises(self, values: Mapping[str, object]) -> bool:
        """Whether a file that names no kind describes this one."""
        return any(key in values for key in self.own_keys)

    def from_file(self, values: dict[str, object]) -> _Design:
        """The design that a file's keys describe, where teeth1 and teeth2 stand for two teeth."""
        return self.design(**unnumbered(self.design, values))

    def each_value(self, design: _Design, key: str) -> Sequence[object]:
        """What each gear gets of a parameter that it may have its own of."""
        return per_gear(self.design)[key].each(getattr(design, key))

    def advice(self, values: Mapping[str, object]) -> "Advice | None":
        """The answer to a command that asks a question, and makes nothing."""
        return None

    def proposed(self, proposal: Mapping[str, Any], asked: Mapping[str, str]) -> dict[str, object]:
        """The parameters that make one of its answers. None stands for one to be left out."""
        return {**asked, **proposal}

    def stage_form(self, design: _Design) -> "StageForm | None":
        """How it lies in a reducer, if it can be a stage of one."""
        return None


class Advice(NamedTuple):
    """A table for the reader, and the same as JSON."""

    heading: str
    table: Block
    content: dict[str, object]

    @classmethod
    def of_proposals(
        cls, found: Sequence[Mapping[str, float]], columns: Mapping[str, str], words: Language
    ) -> "Advice":
        """Proposed tooth counts. `columns` has the heading of each key that the table shows."""
        rows = [[words.short(each[key]) for key in columns] for each in found]
        content: dict[str, object] = {"proposals": list(found)}
        return cls(words.say("sections.proposals"), [list(columns.values()), *rows], content)
