"""A rack as a part, its mesh with a pinion, and their assembly."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeVar

from gearcad.accuracy.finish import Surfaces
from gearcad.drawings.animation import Moving
from gearcad.drawings.contours import FlatPart
from gearcad.drawings.kerf import check_kerf
from gearcad.drawings.svg import Svg
from gearcad.errors import DesignError
from gearcad.generation.basic_rack import basic_rack
from gearcad.kinds.assembly import Assembly
from gearcad.kinds.cylindrical.assembly import GearPart
from gearcad.kinds.cylindrical.cutting import Cut, cut_gear
from gearcad.kinds.cylindrical.design import tooth_form
from gearcad.kinds.cylindrical.pair_cutting import Obstacle, beside, check_shaft
from gearcad.kinds.cylindrical.pair_design import of_gear
from gearcad.kinds.cylindrical.sheet import allow_pins
from gearcad.kinds.protocols import Mesh, Part
from gearcad.kinds.rack.cutting import RackCut, cut_rack, flat_rack
from gearcad.kinds.rack.design import NAMES, Rack, RackBar, bar_of, pinion_of
from gearcad.kinds.rack.mesh import RackMesh
from gearcad.kinds.rack.pictures import moving_rack, rack_picture
from gearcad.kinds.rack.sheet import (
    RackMeshSheet,
    RackSheet,
    over_pin,
    pin_rests,
    pinion_figures,
    rack_mesh_sheet,
    rack_sheet,
    rack_surfaces,
)
from gearcad.kinds.rack.warnings import about_rack, about_rack_mesh
from gearcad.kinds.warnings import check_backlash
from gearcad.language import Language
from gearcad.messages import Message
from gearcad.parameters.groups import PartParameters
from gearcad.sheets.accuracy import Finish
from gearcad.sheets.parts import part_column
from gearcad.sheets.rows import Column
from gearcad.solids.places import Place

if TYPE_CHECKING:
    from OCP.TopoDS import TopoDS_Solid

    from gearcad.drawings.part_drawing import PartViews
    from gearcad.drawings.title_block import Lettering
    from gearcad.sheets.drawing_table import DrawingTable


_Given = TypeVar("_Given", bound=PartParameters)


@dataclass(frozen=True)
class RackPart(Part):
    """A rack as it is made."""

    cut: RackCut

    @property
    def given(self) -> RackBar:
        return self.cut.sizes.bar

    def has_use_for(self, key: str) -> bool:
        return key in RackBar.model_fields

    def sheet(self) -> RackSheet:
        return rack_sheet(self.cut)

    def column(self, sheet: RackSheet) -> Column:
        column = part_column(sheet, self.given, self.given.thickness_deviation)
        # Pins do on a helical rack, but not on its pinion.
        allow_pins(column, beside_balls=True)
        return column

    def surfaces(self, sheet: RackSheet) -> Surfaces:
        return rack_surfaces(self.cut, sheet)

    def drawn_figures(self, sheet: RackSheet) -> dict[str, float | str | None]:
        # A rack's tooth is measured on its reference line, where the chord is the thickness.
        figures: dict[str, float | str | None] = {"form": tooth_form(self.given, sheet.beta)}
        if self.given.herringbone:
            figures["hand"] = "herringbone"
        for thickness, height in ("s_chord", "h_chord"), ("thickness", "measuring_height"):
            figures |= {thickness: sheet.s_n, f"{thickness}_cut": sheet.s_n_cut}
            figures[height] = self.cut.tip
        return figures

    def over_balls(self, ball: float) -> tuple[float, float]:
        return over_pin(self.cut, ball, 0), over_pin(self.cut, ball, self.cut.sizes.x_E)

    def takes_ball(self, ball: float) -> bool:
        return pin_rests(self.cut, ball)

    def warnings(self, sheet: RackSheet) -> Iterator[Message]:
        return about_rack(self.cut, sheet)

    def flat(self) -> FlatPart:
        return flat_rack(self.cut)

    def flat_warning(self) -> Message | None:
        return Message("findings.flat_section") if self.given.helix else None

    def check_kerf(self) -> None:
        holes = self.cut.holes
        check_kerf(
            self.cut.section,
            self.given.kerf,
            {Message("body.the_holes"): holes.diameter} if holes else {},
        )

    def picture(self, words: Language, title: str) -> Svg:
        return rack_picture(self.cut, words, title)

    def moving(self) -> Moving:
        return moving_rack(self.cut)

    def solid(self) -> "TopoDS_Solid":
        from gearcad.kinds.rack.solid import rack_solid

        return rack_solid(self.cut)

    def views(self, finish: Finish) -> "PartViews":
        from gearcad.kinds.rack.views import rack_views

        return rack_views(self.cut, finish)

    def lettering(self, table: "DrawingTable") -> "Lettering":
        from gearcad.kinds.rack.views import rack_lettering

        return rack_lettering(self.cut, table)


@dataclass(frozen=True)
class RackAndPinion(Mesh):
    """A rack and its pinion in mesh."""

    mesh: RackMesh

    @property
    def members(self) -> tuple[int, int]:
        return 0, 1

    def sheet(self) -> RackMeshSheet:
        return rack_mesh_sheet(self.mesh)

    def member_figures(self) -> dict[int, dict[str, float | None]]:
        return {1: pinion_figures(self.mesh)}

    def warnings(self) -> Iterator[tuple[int | None, Message]]:
        return about_rack_mesh(self.mesh)


def rack_assembly(rack: Rack) -> Assembly:
    """A rack, with any pinion over the gap nearest its middle."""
    thinning = rack.backlash / (2 * math.cos(basic_rack(rack).alpha))
    bar = cut_rack(_thinned(bar_of(rack), thinning))
    title = Message(f"titles.{tooth_form(rack, rack.helix)}_rack")
    if not rack.pinion_teeth:
        return Assembly(design=rack, title=title, parts=(RackPart(bar),))
    mesh = RackMesh(bar, _cut_pinion(rack, thinning))
    check_backlash(mesh.j_bn)
    if mesh.eps_alpha <= 0:
        raise DesignError("shift", Message("rack.no_contact"))
    at = complex(rack.teeth // 2 * bar.section.spacing, mesh.mounting_distance)
    place = beside(mesh.pinion, bar.sizes.b, 1, at, -math.pi / 2)
    room = 2 * (mesh.mounting_distance - bar.height - bar.tip)
    name = NAMES[0]
    teeth = Obstacle(
        Message("cylindrical.the_teeth_of", gear=name), room, -place.z, bar.sizes.b - place.z
    )
    check_shaft(mesh.pinion, [teeth], NAMES[1])
    return Assembly(
        design=rack,
        title=Message("titles.with_pinion", title=title),
        parts=(RackPart(bar), GearPart(mesh.pinion)),
        names=NAMES,
        places=(Place(), place),
        meshes=(RackAndPinion(mesh),),
    )


def _thinned(part: _Given, thinning: float) -> _Given:
    return part.model_copy(update={"thickness_deviation": part.thickness_deviation - thinning})


def _cut_pinion(rack: Rack, thinning: float) -> Cut:
    try:
        return cut_gear(_thinned(pinion_of(rack), thinning))
    except DesignError as error:
        own = error.blaming("pinion_teeth") if error.parameter == "teeth" else error
        raise of_gear(own, NAMES[1]) from None
