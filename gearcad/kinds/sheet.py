"""A design's sheet as typed objects, and as JSON."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass
from typing import Generic, TypeAlias, cast

from typing_extensions import TypeVar

from gearcad.kinds.assembly import Assembly
from gearcad.kinds.bevel.design import Bevel
from gearcad.kinds.cylindrical.design import Gear
from gearcad.kinds.cylindrical.figures import GearSheet, MeshSheet
from gearcad.kinds.cylindrical.pair_design import Pair
from gearcad.kinds.other_units import about_other_units
from gearcad.kinds.planetary.design import Planetary
from gearcad.kinds.planetary.sheet import PlanetarySheet
from gearcad.kinds.rack.design import Rack
from gearcad.kinds.registry import assemble
from gearcad.kinds.train.design import Train
from gearcad.kinds.train.sheet import TrainSheet
from gearcad.kinds.warnings import warnings_of
from gearcad.kinds.worm.design import Worm
from gearcad.language import Language, speaking_for
from gearcad.messages import Message
from gearcad.parameters.design import as_mapping
from gearcad.sheets.fields import as_json
from gearcad.sheets.parts import ContactSheet, PartSheet
from gearcad.version import __version__

SHEET_FORMAT = 1

AnyDesign: TypeAlias = Gear | Pair | Rack | Planetary | Bevel | Train | Worm
_Part = TypeVar("_Part", bound=PartSheet, default=GearSheet, covariant=True)
_Mesh = TypeVar("_Mesh", bound=ContactSheet, default=MeshSheet, covariant=True)


@dataclass(frozen=True, kw_only=True)
class Finding:
    """A warning about a design that can be made, but perhaps not as its designer meant.

    Attributes:
        code: What it is about. It is the same in every language and release.
        gear: The number from 1 of the gear that it is about, or None for the whole design.
        message: The warning in the design's language.
    """

    code: str
    gear: int | None
    message: str


@dataclass(frozen=True, kw_only=True)
class Sheet(Generic[_Part, _Mesh]):
    """All that is known of a design. Racks, bevel gears and worms have figures of their own.

    Attributes:
        design: The design that was measured.
        gears: The figures of each gear, from gear 1.
        mesh: The figures of the mesh of gears 1 and 2, or None for a single gear.
        findings: The warnings.
        planetary: The figures of a planetary set as a whole, or None for another kind.
        train: The same for a train.
        version: The version of gearcad that made the sheet.
    """

    design: AnyDesign
    gears: tuple[_Part, ...]
    mesh: _Mesh | None
    findings: tuple[Finding, ...]
    planetary: PlanetarySheet | None = None
    train: TrainSheet | None = None
    version: str = __version__

    def _repr_html_(self) -> str:
        """The sheet as a table, for a notebook."""
        from gearcad.sheets.html import rows_html

        assembly = assemble(self.design)
        lines = finding_lines(self.findings, assembly)
        return rows_html(assembly.sections(), assembly.column_headings, lines)


AnySheet: TypeAlias = Sheet[PartSheet, ContactSheet]


def finding(message: Message, words: Language, gear: int | None = None) -> Finding:
    """A warning, put into words."""
    return Finding(code=message.name, gear=gear, message=words.say(message))


def sheet_of(assembly: Assembly, *, cut_flat: bool = False) -> AnySheet:
    """An assembly's sheet. `cut_flat` says that a DXF or an SVG is written with it."""
    with speaking_for(assembly.design):
        assembly.check_parts()
    warnings = warnings_of(assembly, cut_flat=cut_flat)
    if changed := about_other_units(assembly):
        warnings.insert(0, (None, changed))
    findings = tuple(
        finding(message, assembly.words, None if index is None else index + 1)
        for index, message in warnings
    )
    whole = assembly.overall
    return Sheet(
        design=cast(AnyDesign, assembly.design),
        gears=assembly.part_sheets,
        mesh=assembly.meshes[0].sheet() if assembly.meshes else None,
        findings=findings,
        planetary=whole if isinstance(whole, PlanetarySheet) else None,
        train=whole if isinstance(whole, TrainSheet) else None,
    )


def finding_lines(findings: Iterable[Finding], assembly: Assembly) -> list[str]:
    """The warnings, each led by its gear where there are several."""
    names = assembly.column_headings
    return [
        f"{names[each.gear - 1]}: {each.message}" if each.gear and names else each.message
        for each in findings
    ]


def sheet_content(sheet: AnySheet) -> dict[str, object]:
    """The JSON sheet: unrounded values, and the design that rebuilds the same parts."""
    return {
        "format": SHEET_FORMAT,
        "version": sheet.version,
        "design": as_mapping(sheet.design),
        "gears": [as_json(gear) for gear in sheet.gears],
        "mesh": sheet.mesh and as_json(sheet.mesh),
        "planetary": sheet.planetary and as_json(sheet.planetary),
        "train": sheet.train and as_json(sheet.train),
        "findings": [asdict(each) for each in sheet.findings],
    }
