"""A bevel pair under a load."""

from dataclasses import dataclass

from gearcad.errors import DesignError
from gearcad.kinds.bevel.cutting import BevelCut
from gearcad.kinds.bevel.design import bevel_names
from gearcad.kinds.bevel.dimensions import Cones
from gearcad.kinds.bevel.mesh import BevelMesh
from gearcad.kinds.drives import LoadedGear, LoadedMesh, Seating, StageSizes
from gearcad.messages import Message


@dataclass(frozen=True)
class BevelDrive:
    """A bevel pair as it is cut, for the strength check and for a reducer."""

    mesh: BevelMesh

    def loaded(self) -> LoadedMesh:
        first, second = (cut.cones for cut in self.mesh.cuts)
        if first.line:
            raise DesignError("spiral", Message("bevel.not_rated"))
        m, names = first.m * first.R_m / first.R_e, bevel_names(self.mesh.design)
        return LoadedMesh(
            gears=(_loaded_gear(first, names[0]), _loaded_gear(second, names[1])),
            d_1=m * first.z,
            m=m,
            alpha=first.rack.alpha,
            b=first.b,
            eps_alpha=self.mesh.eps_alpha,
            usual_rack="gost13754",
            cone_angles=(first.delta, second.delta),
        )

    def stage(self) -> StageSizes:
        first, second = map(_seating, self.mesh.cuts)
        wheel = self.mesh.cuts[1].cones
        return StageSizes("bevel", ("R_e", wheel.R_e), wheel.m * wheel.z, (first, second))


def _loaded_gear(cones: Cones, name: Message) -> LoadedGear:
    gear, rack = cones.gear, cones.rack
    thinning = cones.thinning / cones.m - gear.tangential_shift
    # A crown wheel's teeth are a rack's, which the table has as its largest count.
    z_v = cones.z_v or cones.z * 1e9
    return LoadedGear(gear, name, rack, z_v, gear.shift, thinning, rack.h_f + rack.h_a)


def _seating(cut: BevelCut) -> Seating:
    cones = cut.cones
    return Seating(
        start=-cut.blank.mounting_distance,
        end=cut.blank.crest[-1].real + (cut.body.extent[1] - cut.body.width),
        teeth_end=cones.tip(cones.R_i).real,
        radius=cones.tip(cones.R_e).imag,
        root=2 * cones.root(cones.R_i).imag,
        module=cones.m,
    )
