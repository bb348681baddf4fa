"""A worm and a wheel as parts, the two as a mesh, and their assembly."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from gearcad.accuracy.finish import Surfaces
from gearcad.drawings.contours import FlatPart
from gearcad.drawings.svg import Svg
from gearcad.kinds.assembly import Assembly
from gearcad.kinds.protocols import Mesh, Part
from gearcad.kinds.sliding import sliding_column
from gearcad.kinds.worm.cutting import WheelCut, WormCut
from gearcad.kinds.worm.design import NAMES, Worm, WormGear
from gearcad.kinds.worm.mesh import WormMesh, worm_mesh
from gearcad.kinds.worm.outlines import turning_section, wheel_crest, worm_crest
from gearcad.kinds.worm.pictures import hobbing_picture, mesh_picture, wheel_picture, worm_picture
from gearcad.kinds.worm.sheet import (
    WormMeshSheet,
    WormSheet,
    WormWheelSheet,
    wheel_sheet,
    wheel_surfaces,
    worm_mesh_sheet,
    worm_part_column,
    worm_sheet,
    worm_surfaces,
)
from gearcad.kinds.worm.warnings import about_wheel, about_worm, about_worm_mesh
from gearcad.language import Language, language_for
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


class _Turned(Part):
    """What both parts share: their flat file is for a lathe."""

    def flat_warning(self) -> Message:
        return Message("findings.turning_section-worm")

    def check_kerf(self) -> None:
        """The design has refused any kerf already."""


@dataclass(frozen=True)
class WormPart(_Turned):
    """A cut worm."""

    cut: WormCut

    @property
    def given(self) -> WormGear:
        return self.cut.gear

    def sheet(self) -> WormSheet:
        return worm_sheet(self.cut)

    def column(self, sheet: WormSheet) -> Column:
        return worm_part_column(self.cut, sheet, 0)

    def surfaces(self, sheet: WormSheet) -> Surfaces:
        return worm_surfaces(self.cut, sheet)

    def warnings(self, sheet: WormSheet) -> Iterator[Message]:
        return about_worm(self.cut, sheet)

    def flat(self) -> FlatPart:
        return turning_section(self.cut.body, worm_crest(self.cut))

    def picture(self, words: Language, title: str) -> Svg:
        return worm_picture(self.cut, title)

    def solid(self) -> "TopoDS_Solid":
        from gearcad.kinds.worm.solid import worm_solid

        return worm_solid(self.cut)

    def views(self, finish: Finish) -> "PartViews":
        from gearcad.kinds.worm.views import worm_views

        return worm_views(self.cut, finish)

    def lettering(self, table: "DrawingTable") -> "Lettering":
        from gearcad.kinds.worm.views import worm_lettering

        return worm_lettering(self.cut, table)


@dataclass(frozen=True)
class WheelPart(_Turned):
    """A hobbed worm wheel."""

    cut: WheelCut

    @property
    def given(self) -> WormGear:
        return self.cut.gear

    @property
    def shift(self) -> float:
        return self.cut.sizes.x

    def sheet(self) -> WormWheelSheet:
        return wheel_sheet(self.cut)

    def column(self, sheet: WormWheelSheet) -> Column:
        return worm_part_column(self.cut, sheet, 1)

    def surfaces(self, sheet: WormWheelSheet) -> Surfaces:
        return wheel_surfaces(self.cut, sheet)

    def warnings(self, sheet: WormWheelSheet) -> Iterator[Message]:
        return about_wheel(self.cut, sheet)

    def flat(self) -> FlatPart:
        return turning_section(self.cut.body, wheel_crest(self.cut))

    def picture(self, words: Language, title: str) -> Svg:
        return wheel_picture(self.cut, title)

    def cutting_picture(self, title: str, caption: str) -> bytes:
        return self._hobbing(title, caption).file()

    def cutting_animation(self, title: str) -> str:
        return self._hobbing(title, "").inline()

    def _hobbing(self, title: str, caption: str) -> Svg:
        words = language_for(self.given)
        return hobbing_picture(self.cut, words, title, caption)

    def solid(self) -> "TopoDS_Solid":
        from gearcad.kinds.worm.solid import wheel_solid

        return wheel_solid(self.cut)

    def views(self, finish: Finish) -> "PartViews":
        from gearcad.kinds.worm.views import wheel_views

        return wheel_views(self.cut, finish)

    def lettering(self, table: "DrawingTable") -> "Lettering":
        from gearcad.kinds.worm.views import wheel_lettering

        return wheel_lettering(self.cut, table)


@dataclass(frozen=True)
class WormPair(Mesh):
    """A worm and its wheel in mesh."""

    mesh: WormMesh

    @property
    def members(self) -> tuple[int, int]:
        return 0, 1

    def sheet(self) -> WormMeshSheet:
        return worm_mesh_sheet(self.mesh)

    def column(self) -> Column:
        column = sliding_column(self.sheet(), self.mesh.sliding)
        column.hide("eps_beta")
        return column

    def warnings(self) -> Iterator[tuple[int | None, Message]]:
        return ((None, each) for each in about_worm_mesh(self.mesh))

    def section(self, title: str) -> Svg:
        return mesh_picture(self.mesh.worm, self.mesh.wheel, self.mesh.wheel_place, title)


def worm_assembly(design: Worm) -> Assembly:
    """The worm as in its own file, and the wheel beside it."""
    mesh = worm_mesh(design)
    return Assembly(
        design=design,
        title=Message("titles.worm"),
        parts=(WormPart(mesh.worm), WheelPart(mesh.wheel)),
        names=NAMES,
        places=(Place(), mesh.wheel_place),
        meshes=(WormPair(mesh),),
        sliding=mesh.sliding,
        caption=Message("words.transverse_section-bevel"),
        footer=Message("words.footer-worm", gearcad=SIGNATURE),
    )
