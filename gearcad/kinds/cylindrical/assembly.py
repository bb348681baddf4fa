"""A cylindrical gear as a part, two as a mesh, and their assemblies.

The kernel and the drawing's libraries are slow to import, so that waits until they are needed.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

from gearcad.accuracy.finish import Surfaces
from gearcad.bodies.contours import openings
from gearcad.drawings.animation import Moving
from gearcad.drawings.contours import FlatPart
from gearcad.drawings.kerf import check_kerf
from gearcad.drawings.svg import Svg
from gearcad.kinds.assembly import Assembly, pair_names
from gearcad.kinds.cylindrical.cutting import Cut, cut_gear, flat_gear
from gearcad.kinds.cylindrical.design import EXTERNAL_ONLY, Gear, tooth_form
from gearcad.kinds.cylindrical.drive import PairDrive, pair_gearing
from gearcad.kinds.cylindrical.figures import GearSheet, MeshSheet
from gearcad.kinds.cylindrical.inspection_sizes import ball_contact, over_balls
from gearcad.kinds.cylindrical.mesh import GearMesh
from gearcad.kinds.cylindrical.pair_cutting import beside, check_shafts, cut_pair
from gearcad.kinds.cylindrical.pair_design import Pair, both, proposals_for
from gearcad.kinds.cylindrical.parameters import HOB
from gearcad.kinds.cylindrical.pictures import (
    cutting_picture,
    draw_line_of_action,
    hobbing_picture,
    moving_gear,
    sheet_picture,
)
from gearcad.kinds.cylindrical.sheet import (
    figures_in_mesh,
    gear_column,
    gear_sheet,
    gear_surfaces,
    mesh_column,
    mesh_sheet,
)
from gearcad.kinds.cylindrical.warnings import about_gear, about_interference, about_mesh
from gearcad.kinds.protocols import Advice, Mesh, Part
from gearcad.kinds.warnings import ratio_notes
from gearcad.language import Language, language_for
from gearcad.messages import Message
from gearcad.sheets.accuracy import Finish
from gearcad.sheets.rows import Column
from gearcad.solids.places import Place
from gearcad.units import MM_PER_INCH

if TYPE_CHECKING:
    from OCP.TopoDS import TopoDS_Solid

    from gearcad.drawings.part_drawing import PartViews
    from gearcad.drawings.title_block import Lettering
    from gearcad.sheets.drawing_table import DrawingTable


@dataclass(frozen=True)
class GearPart(Part):
    """A cut gear. `fixed_distance` says that the user gave the distance to its mate."""

    cut: Cut
    fixed_distance: bool = False

    @property
    def given(self) -> Gear:
        return self.cut.sizes.gear

    @property
    def shift(self) -> float:
        return self.given.shift

    def sheet(self) -> GearSheet:
        return gear_sheet(self.cut)

    def column(self, sheet: GearSheet) -> Column:
        return gear_column(self.cut.sizes, sheet)

    def surfaces(self, sheet: GearSheet) -> Surfaces:
        return gear_surfaces(self.cut, sheet)

    def drawn_figures(self, sheet: GearSheet) -> dict[str, float | str | None]:
        gear = self.given
        return {
            "form": tooth_form(gear, gear.helix),
            "hand": "herringbone" if gear.herringbone else sheet.hand,
            "rho_Nf": sheet.d_Nf and self.cut.sizes.roll_at(sheet.d_Nf),
            **{key: getattr(sheet, key) or 0.0 for key in HOB},
        }

    def over_balls(self, ball: float) -> tuple[float | None, float | None]:
        sizes = self.cut.sizes
        return over_balls(sizes, ball, sizes.gear.shift), over_balls(sizes, ball, sizes.x_E)

    def takes_ball(self, ball: float) -> bool:
        return ball_contact(self.cut.flank, ball) is not None

    def has_use_for(self, key: str) -> bool:
        if self.cut.sizes.gear.internal:
            return key not in EXTERNAL_ONLY
        return super().has_use_for(key)

    def warnings(self, sheet: GearSheet) -> Iterator[Message]:
        return about_gear(self.cut, sheet, fixed_distance=self.fixed_distance)

    def flat(self) -> FlatPart:
        return flat_gear(self.cut)

    def flat_warning(self) -> Message | None:
        if self.given.helix:
            return Message("findings.flat_section")
        return Message("findings.flat_section-crowned") if self.given.crowning else None

    def check_kerf(self) -> None:
        check_kerf(self.cut.section, self.given.kerf, openings(self.cut.body))

    def picture(self, words: Language, title: str) -> Svg:
        return sheet_picture(self.cut, words, title)

    def moving(self) -> Moving:
        return moving_gear(self.cut)

    def cutting_picture(self, title: str, caption: str) -> bytes:
        return hobbing_picture(self.cut, title, caption)

    def cutting_animation(self, title: str) -> str:
        return cutting_picture(self.cut, title)

    def solid(self) -> "TopoDS_Solid":
        from gearcad.kinds.cylindrical.solid import gear_solid

        return gear_solid(self.cut)

    def views(self, finish: Finish) -> "PartViews":
        from gearcad.kinds.cylindrical.views import gear_views

        return gear_views(self.cut, finish)

    def lettering(self, table: "DrawingTable") -> "Lettering":
        from gearcad.kinds.cylindrical.lettering import gear_lettering

        return gear_lettering(self.cut, table)


@dataclass(frozen=True)
class PairMesh(Mesh):
    """Two cut gears in mesh. `names` are what they are called, and `first` is the index of one."""

    mesh: GearMesh
    names: Sequence[Message]
    first: int = 0

    @property
    def members(self) -> tuple[int, int]:
        return self.first, self.first + 1

    def sheet(self) -> MeshSheet:
        return mesh_sheet(self.mesh)

    def column(self) -> Column:
        return mesh_column(self.mesh)

    def member_figures(self) -> dict[int, dict[str, float | None]]:
        return {part: figures_in_mesh(self.mesh, n) for n, part in enumerate(self.members)}

    def warnings(self) -> Iterator[tuple[int | None, Message]]:
        yield from ((None, each) for each in about_mesh(self.mesh))
        for n, part in enumerate(self.members):
            yield from (
                (part, each) for each in about_interference(self.mesh, n, self.names[1 - n])
            )

    def draw_contact(self, picture: Svg) -> None:
        draw_line_of_action(picture, self.mesh)

    def diagram(self, assembly: Assembly, name: str) -> tuple[bytes, ...]:
        from gearcad.kinds.cylindrical.mesh_diagram.page import MeshPage

        page = MeshPage(assembly, self.mesh, name)
        return page.dxf(), page.svg(), page.pdf()


def gear_assembly(gear: Gear) -> Assembly:
    """A gear on its own."""
    title = Message(f"titles.{tooth_form(gear, gear.helix)}_gear")
    return Assembly(
        design=gear, title=_inner(title, gear.internal), parts=(GearPart(cut_gear(gear)),)
    )


def pair_assembly(pair: Pair) -> Assembly:
    """A pair. At z = 0 gear 1 has a tooth on +X, and its mate a gap there."""
    names = pair_names(both(pair, "teeth"))
    mesh = cut_pair(pair, names)
    first, second = mesh.cuts
    facing = 0 if pair.internal else math.pi + math.pi / second.sizes.z
    place = beside(second, first.sizes.b, 1, mesh.sense * mesh.pairing.a_w, facing)
    check_shafts(mesh, place.z, names)
    title = Message(f"titles.{tooth_form(pair, first.sizes.beta)}_pair")
    return Assembly(
        design=pair,
        title=_inner(title, pair.internal),
        parts=tuple(GearPart(cut, bool(pair.center_distance)) for cut in mesh.cuts),
        names=names,
        places=(Place(), place),
        meshes=(PairMesh(mesh, names),),
        drive=PairDrive(mesh),
        gearing=partial(pair_gearing, mesh, names),
        notes=ratio_notes(second.sizes.z / first.sizes.z, pair.ratio),
        advice=pair_advice(pair, [first.sizes.m]) if pair.ratio else None,
    )


def pair_advice(pair: Pair, modules: list[float]) -> Advice:
    """The tooth counts of these modules that give a pair's ratio, the best first.

    A pair that has a diametral pitch gets the sizes as pitches.
    """
    columns = {"module": "m", "teeth1": "z1", "teeth2": "z2", "ratio": "u"}
    columns |= {"x_sum": "x_Σ", "helix": "β"}
    found = [vars(each) for each in proposals_for(pair, modules)]
    if pair.diametral_pitch:
        found = [{"diametral_pitch": round(MM_PER_INCH / e["module"], 9)} | e for e in found]
        columns = {"diametral_pitch": "DP"} | {k: v for k, v in columns.items() if k != "module"}
    return Advice.of_proposals(found, columns, language_for(pair))


def _inner(title: Message, internal: bool) -> Message:
    return Message("titles.internal", title=title) if internal else title


def cylindrical_gears(assembly: Assembly) -> dict[int, Cut]:
    """The parts of any assembly that are cylindrical gears, by their indices."""
    return {n: part.cut for n, part in enumerate(assembly.parts) if isinstance(part, GearPart)}
