"""A cylindrical pair under a load."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from gearcad.kinds.assembly import pair_names
from gearcad.kinds.cylindrical.cutting import Cut
from gearcad.kinds.cylindrical.design import special_hob_keys, tooth_form
from gearcad.kinds.cylindrical.dimensions import Dimensions
from gearcad.kinds.cylindrical.mesh import GearMesh
from gearcad.kinds.cylindrical.pair_dimensions import Pairing
from gearcad.kinds.cylindrical.root_section import root_section
from gearcad.kinds.drives import (
    CutGear,
    CutMesh,
    Gearing,
    LoadedGear,
    LoadedMesh,
    Seating,
    StageSizes,
)
from gearcad.messages import Message

# In modules: about how far a lightly loaded tooth gives.
_BENDING = 0.0005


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
        crowned=bool(gear.crowning),
    )


def cut_mesh(
    paired: Pairing, gears: Sequence[Dimensions | Cut], names: Sequence[Message], first: int = 0
) -> CutMesh:
    """A pair for ISO 6336, under gear 1's load. Hobbed gears need not have been cut.

    `first` is gear 1's index in its assembly.
    """
    own, mate = (each.sizes if isinstance(each, Cut) else each for each in gears)
    rated, members = tuple(map(_cut_gear, gears, names)), (first, first + 1)
    mesh = CutMesh(
        gears=(rated[0], rated[1]),
        members=members,
        m=own.m,
        alpha=own.rack.alpha,
        beta=own.beta,
        a_w=paired.a_w,
        internal=mate.sense < 0,
        herringbone=own.gear.herringbone,
    )
    if own.z <= mate.z:
        return mesh
    return mesh._replace(
        gears=(rated[1], rated[0]),
        members=(first + 1, first),
        speed=own.z / mate.z,
        torque=mate.z / own.z,
    )


def _cut_gear(made: Dimensions | Cut, name: Message) -> CutGear:
    cut = made if isinstance(made, Cut) else None
    sizes = made.sizes if isinstance(made, Cut) else made
    gear, sense, alpha = sizes.gear, sizes.sense, sizes.rack.alpha
    limits = sizes.limits.as_checked(gear.inspection, alpha)
    thinnest = min(sizes.deviation, limits[1] / math.cos(alpha) if limits else math.inf)
    x_E = gear.shift + sense * thinnest / (2 * sizes.m * math.tan(alpha))
    d_a = d_Na = cut.d_tip if cut else sizes.d_a
    if cut:
        d_Na = cut.d_carrying
        if cut.cutter and cut.trimmed:
            # A tip that its cutter has trimmed carries too, if it lost less than the teeth bend.
            lost = (sizes.thickness_at(sizes.d_a) - cut.tip_thickness) / 2
            d_Na += (d_a - d_Na) * min(_BENDING * sizes.m / max(lost, 1e-12), 1)
    cutter = cut.cutter if cut else None
    chosen = None in (gear.cutter_teeth, gear.cutter_shift, gear.tool_tip_radius)
    return CutGear(
        given=gear,
        name=name,
        x=sense * gear.shift + 0.0,
        x_E=sense * x_E + 0.0,
        b=sizes.b - gear.gap,
        d_a=d_a,
        d_Na=d_Na,
        d_f=sizes.d_f + 2 * sizes.m * (gear.shift - sizes.x_E),
        h_f=sizes.rack.h_f,
        root=root_section(sizes, cutter, x_E),
        body=cut.body if cut else None,
        relief=gear.tip_relief or 0,
        crowning=gear.crowning or 0,
        shaped=bool(cutter),
        chosen_cutter=(cutter.teeth, cutter.radius / sizes.m) if cutter and chosen else None,
        shortened_by=tuple(key for key in special_hob_keys(gear) if key != "tip_relief"),
    )


def meshed(mesh: GearMesh, names: Sequence[Message], first: int = 0) -> CutMesh:
    """The same for a pair as it is cut, where undercut may shorten the path of contact."""
    found, gears = cut_mesh(mesh.pairing, mesh.cuts, names, first), []
    for gear, member in zip(found.gears, found.members, strict=True):
        own, mate = mesh.cuts[member - first], mesh.cuts[1 + first - member]
        roll = mesh.mate_roll(1 + first - member, mate.sizes.roll_at(mate.d_Ff))
        reach = math.hypot(own.sizes.d_b, 2 * roll)
        short = (mate.undercut or mate.sizes.gear.protuberance) and own.sizes.sense * (
            gear.d_Na - reach
        ) > 1e-9
        gears.append(gear._replace(d_Na=reach, undercut=True) if short else gear)
    return found._replace(gears=(gears[0], gears[1]))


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
                0 if cut.body.steps else cut.body.extent[0],
                cut.sizes.b if cut.body.steps else cut.body.extent[1],
                cut.sizes.b,
                cut.d_tip / 2,
                cut.sizes.d_f,
                cut.sizes.m,
            )
            for cut in self.mesh.cuts
        )
        return StageSizes(tooth_form(gear, gear.helix), ("a_w", a_w), a_w, (first, second))


def pair_gearing(mesh: GearMesh, names: Sequence[Message]) -> Gearing:
    """A pair's one mesh, for ISO 6336."""
    return Gearing((meshed(mesh, names),), mesh.cuts[1].sizes.z / mesh.cuts[0].sizes.z)
