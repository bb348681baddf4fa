"""The figures of a planetary set as a whole, and how each is shown."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Annotated

from gearcad.kinds.cylindrical.figures import MeshSheet
from gearcad.kinds.cylindrical.mesh import GearMesh
from gearcad.kinds.cylindrical.sheet import CONTACT_ROWS, brief_mesh_column, mesh_sheet
from gearcad.kinds.planetary.design import NAMES
from gearcad.kinds.planetary.dimensions import ToothCounts
from gearcad.kinds.protocols import Advice
from gearcad.language import Language
from gearcad.sheets.fields import Figures, SheetField, SheetSection, length_field
from gearcad.sheets.rows import Column

_SET = SheetSection(30, "planetary")
_RING_MESH = SheetSection(41, "ring_mesh")
# The ring mesh's other figures are the sun mesh's, or follow from them.
_RING_ROWS = ("alpha_tw", "x_sum", "j_bn", "j_bn_min", "j_bn_max", *CONTACT_ROWS)


@dataclass(frozen=True, kw_only=True)
class PlanetarySheet(Figures):
    """The figures of a planetary set as a whole, as docs/sheet.md lists them.

    A ratio is input speed over output speed, with its sign.
    """

    planets: Annotated[int, SheetField(_SET, "n_w", given=True)]
    ratio_ring_fixed: Annotated[float, SheetField(_SET)]
    ratio_sun_fixed: Annotated[float, SheetField(_SET)]
    ratio_carrier_fixed: Annotated[float, SheetField(_SET)]
    planet_clearance: Annotated[float | None, length_field(_SET, optional=True)]
    ring_mesh: MeshSheet
    proposals: tuple[ToothCounts, ...]


def planetary_sheet(
    planets: int,
    counts: ToothCounts,
    clearance: float,
    inner: GearMesh,
    proposals: Iterable[ToothCounts],
) -> PlanetarySheet:
    """A set's figures. `clearance` is between the planets' tips, and `inner` is the ring's mesh."""
    return PlanetarySheet(
        planets=planets,
        ratio_ring_fixed=1 + counts.ring / counts.sun,
        ratio_sun_fixed=1 + counts.sun / counts.ring,
        ratio_carrier_fixed=-counts.ring / counts.sun,
        planet_clearance=clearance if planets > 1 else None,
        ring_mesh=mesh_sheet(inner),
        proposals=tuple(proposals),
    )


def ring_column(inner: GearMesh) -> Column:
    """The figures of the ring's mesh, under a heading and keys of their own."""
    return brief_mesh_column(inner, _RING_ROWS, _RING_MESH)


def proposals_advice(found: Sequence[ToothCounts], words: Language) -> Advice:
    """The tooth counts for a ratio, the best first."""
    headings = [*(words.in_form(name, "heading") for name in NAMES), words.say("rows.u")]
    columns = dict(zip(("sun", "planet", "ring", "ratio"), headings, strict=True))
    return Advice.of_proposals([vars(each) for each in found], columns, words)
