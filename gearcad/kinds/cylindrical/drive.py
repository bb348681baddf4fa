"""A cylindrical pair under a load."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from gearcad.kinds.assembly import pair_names
from gearcad.kinds.cylindrical.design import tooth_form
from gearcad.kinds.cylindrical.dimensions import Dimensions
from gearcad.kinds.cylindrical.mesh import GearMesh
from gearcad.kinds.cylindrical.pair_dimensions import Pairing
from gearcad.kinds.drives import LoadedGear, LoadedMesh, Seating, StageSizes, largest_bore
from gearcad.messages import Message


def loaded_pair(paired: Pairing, gears: Sequence[Dimensions], eps_alpha: float) -> LoadedMesh:
    """A pair for the strength check. Its gears need not have been cut."""
    first, second = gears
    names, width = pair_names((first.z, second.z)), min(each.helix_width for each in gears)
    return LoadedMesh(
        gears=(_loaded_gear(first, names[0]), _loaded_gear(second, names[1])),
        d_1=2 * paired.a_w * first.z / (second.z + second.sense * first.z),
        m=first.m,
        alpha=math.atan(math.tan(paired.alpha_tw) * math.cos(first.beta)),
        b=min(each.b - each.gear.gap for each in gears),
        eps_alpha=eps_alpha,
        usual_rack="gost13755",
        beta=first.beta,
        eps_beta=width * math.sin(first.beta) / (math.pi * first.m),
        herringbone=first.gear.herringbone,
    )


def _loaded_gear(sizes: Dimensions, name: Message) -> LoadedGear:
    """Thinning counts as a shift, which deepens the gaps too. A ring's form factor has no shift."""
    gear = sizes.gear
    addendum = sizes.sense * ((sizes.d_a - sizes.d) / (2 * sizes.m) - gear.shift)
    return LoadedGear(
        given=gear,
        name=name,
        rack=sizes.rack,
        z_v=sizes.z_v,
        x=0 if gear.internal else sizes.x_E,
        thinning=-sizes.deviation / sizes.m if gear.internal else 0,
        depth=sizes.rack.h_f + addendum,
        internal=gear.internal,
        relieved_root=bool(gear.protuberance),
    )


@dataclass(frozen=True)
class PairDrive:
    """A pair as it is cut, for the strength check and for a reducer."""

    mesh: GearMesh

    def loaded(self) -> LoadedMesh:
        mesh = self.mesh
        return loaded_pair(mesh.pairing, [cut.sizes for cut in mesh.cuts], mesh.eps_alpha)

    def stage(self) -> StageSizes:
        a_w, gear = self.mesh.pairing.a_w, self.mesh.pairing.gears[0]
        first, second = (
            Seating(
                *cut.body.extent,
                cut.sizes.b,
                cut.d_tip / 2,
                largest_bore(cut.sizes.d_f, cut.sizes.m),
            )
            for cut in self.mesh.cuts
        )
        return StageSizes(tooth_form(gear, gear.helix), ("a_w", a_w), a_w, (first, second))
