"""A bevel gear as a part, two as a mesh, and their assembly."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from gearcad.accuracy.finish import Surfaces
from gearcad.drawings.contours import FlatPart
from gearcad.drawings.svg import Svg
from gearcad.kinds.assembly import Assembly
from gearcad.kinds.bevel.cutting import BevelCut, turning_section
from gearcad.kinds.bevel.design import Bevel, BevelGear, bevel_names
from gearcad.kinds.bevel.drive import BevelDrive
from gearcad.kinds.bevel.mesh import BevelMesh, bevel_mesh
from gearcad.kinds.bevel.pictures import blank_picture, mesh_picture
from gearcad.kinds.bevel.sheet import (
    BevelMeshSheet,
    BevelSheet,
    bevel_column,
    bevel_mesh_sheet,
    bevel_sheet,
    bevel_surfaces,
)
from gearcad.kinds.bevel.warnings import about_bevel, about_bevel_mesh
from gearcad.kinds.protocols import Mesh, Part
from gearcad.language import Language
from gearcad.messages import Message
from gearcad.sheets.accuracy import Finish
from gearcad.sheets.rows import Column
from gearcad.solids.places import Place
from gearcad.version import SIGNATURE

if TYPE_CHECKING:
    from OCP.TopoDS import TopoDS_Solid

    from gearcad.drawings.part_drawing import PartViews
    from gearcad.drawings.title_block import Lettering
    from gearcad.sheets.drawing_table import DrawingTable


@dataclass(frozen=True)
class BevelPart(Part):
    """A cut bevel gear."""

    cut: BevelCut

    @property
    def given(self) -> BevelGear:
        return self.cut.cones.gear

    def sheet(self) -> BevelSheet:
        return bevel_sheet(self.cut)

    def column(self, sheet: BevelSheet) -> Column:
        return bevel_column(self.cut.cones, sheet)

    def surfaces(self, sheet: BevelSheet) -> Surfaces:
        return bevel_surfaces(self.cut, sheet)

    def drawn_figures(self, sheet: BevelSheet) -> dict[str, float | str | None]:
        if self.cut.cones.line:
            chord = {"s_chord_mean": sheet.s_chord, "s_chord_mean_cut": sheet.s_chord_cut}
            return {"form": "circular", **chord}
        chord = {"s_chord_outer": sheet.s_chord, "s_chord_outer_cut": sheet.s_chord_cut}
        return {"form": "spur", **chord}

    def warnings(self, sheet: BevelSheet) -> Iterator[Message]:
        return about_bevel(self.cut, sheet)

    def flat(self) -> FlatPart:
        return turning_section(self.cut)

    def flat_warning(self) -> Message:
        return Message("findings.turning_section")

    def check_kerf(self) -> None:
        """The design has refused any kerf already."""

    def picture(self, words: Language, title: str) -> Svg:
        return blank_picture(self.cut, title)

    def solid(self) -> "TopoDS_Solid":
        from gearcad.kinds.bevel.solid import bevel_solid

        return bevel_solid(self.cut)

    def views(self, finish: Finish) -> "PartViews":
        from gearcad.kinds.bevel.views import bevel_views

        return bevel_views(self.cut, finish)

    def lettering(self, table: "DrawingTable") -> "Lettering":
        from gearcad.kinds.bevel.views import bevel_lettering

        return bevel_lettering(self.cut, table)


@dataclass(frozen=True)
class BevelPair(Mesh):
    """Two cut bevel gears in mesh."""

    mesh: BevelMesh

    @property
    def members(self) -> tuple[int, int]:
        return 0, 1

    def sheet(self) -> BevelMeshSheet:
        return bevel_mesh_sheet(self.mesh)

    def column(self) -> Column:
        column = Column(self.sheet())
        column.relabel("j_bn", "j_bn-bevel")
        return column

    def warnings(self) -> Iterator[tuple[int | None, Message]]:
        return about_bevel_mesh(self.mesh)

    def section(self, title: str) -> Svg:
        return mesh_picture(self.mesh.cuts, self.mesh.design.shaft_angle, title)


def bevel_assembly(design: Bevel) -> Assembly:
    """A pair whose pitch cones touch toward +X, where gear 1 has a tooth at mid-face."""
    mesh = bevel_mesh(design)
    angle, tilt = math.pi + math.pi / mesh.cuts[1].cones.z, -math.radians(design.shaft_angle)
    return Assembly(
        design=design,
        title=Message("titles.spur_bevel" if design.spiral is None else "titles.helical_bevel"),
        parts=tuple(map(BevelPart, mesh.cuts)),
        names=bevel_names(design),
        places=(Place(), Place(1, angle=angle, tilt=tilt)),
        meshes=(BevelPair(mesh),),
        drive=BevelDrive(mesh),
        caption=Message("words.transverse_section-bevel"),
        footer=Message("words.footer-bevel", gearcad=SIGNATURE),
    )
