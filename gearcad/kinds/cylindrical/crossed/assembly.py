"""A crossed pair as a mesh, and its assembly."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from gearcad.errors import DesignError
from gearcad.kinds.assembly import Assembly, pair_names
from gearcad.kinds.cylindrical.assembly import GearPart
from gearcad.kinds.cylindrical.crossed.mesh import CrossedMesh, crossed_mesh
from gearcad.kinds.cylindrical.crossed.sheet import CrossedMeshSheet, crossed_sheet, figures_in_mesh
from gearcad.kinds.cylindrical.pair_design import Pair, both
from gearcad.kinds.cylindrical.warnings import about_pairing
from gearcad.kinds.protocols import Mesh
from gearcad.kinds.sliding import about_locking, sliding_column
from gearcad.kinds.warnings import about_contact
from gearcad.messages import Message
from gearcad.rounding import at_least
from gearcad.sheets.rows import Column
from gearcad.solids.places import Place


@dataclass(frozen=True)
class CrossedPair(Mesh):
    """Two cut gears on crossed axes. `names` are what they are called."""

    mesh: CrossedMesh
    names: Sequence[Message]

    @property
    def members(self) -> tuple[int, int]:
        return 0, 1

    def sheet(self) -> CrossedMeshSheet:
        return crossed_sheet(self.mesh)

    def column(self) -> Column:
        column = sliding_column(self.sheet(), self.mesh.sliding)
        column.hide("alpha_tw", "eps_alpha_nominal", "eps_beta", "eps_gamma")
        column.relabel("eps_alpha", "eps_alpha-crossed")
        return column

    def member_figures(self) -> dict[int, dict[str, float | None]]:
        return {index: figures_in_mesh(self.mesh, index) for index in self.members}

    def warnings(self) -> Iterator[tuple[int | None, Message]]:
        mesh = self.mesh
        together = *about_contact(mesh.eps, 0), *about_pairing(mesh), *about_locking(mesh.sliding)
        yield from ((None, each) for each in together)
        for index, mate in enumerate(reversed(self.names)):
            if (clearance := mesh.clearance(index)) < -1e-9:
                yield index, Message("findings.interference-root", mate=mate, depth=-clearance)
            elif mesh.hits_fillet(index):
                yield index, Message("findings.interference-crossed", mate=mate)
            if (needed := mesh.needed_width(index)) > mesh.cuts[index].sizes.b:
                yield index, Message("findings.narrow_face", needed=at_least(needed, 1))

    def diagram(self, assembly: Assembly, name: str) -> tuple[bytes, ...]:
        raise DesignError("formats", Message("cylindrical.no_crossed_diagram"))


def crossed_assembly(pair: Pair) -> Assembly:
    """Gear 1 as in its own file, and gear 2 across it."""
    names = pair_names(both(pair, "teeth"))
    mesh = crossed_mesh(pair, names)
    return Assembly(
        design=pair,
        title=Message("titles.crossed_pair"),
        parts=tuple(GearPart(cut, bool(pair.center_distance)) for cut in mesh.cuts),
        names=names,
        places=(Place(), mesh.place),
        meshes=(CrossedPair(mesh, names),),
        sliding=mesh.sliding,
    )
