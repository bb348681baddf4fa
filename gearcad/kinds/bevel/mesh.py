"""Two bevel gears in mesh."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from gearcad.bodies.body import Body, Drum
from gearcad.errors import DesignError
from gearcad.kinds.bevel.cutting import BevelCut, cut_bevels, turning_outline
from gearcad.kinds.bevel.design import Bevel, bevel_names
from gearcad.kinds.warnings import check_backlash
from gearcad.messages import Message

# Round a shaft, and along it: the points at which it is tried against the other gear.
_ROUND, _ALONG = 91, 200


@dataclass(frozen=True)
class BevelMesh:
    """Two bevel gears in mesh.

    Both gears are cut by the two sides of one crown gear, so they touch where it does.
    """

    design: Bevel
    cuts: tuple[BevelCut, BevelCut]

    @property
    def eps_alpha(self) -> float:
        """The transverse contact ratio.

        It is taken at the outer end for straight teeth, and at the middle for circular ones.
        """
        cones = self.cuts[0].cones
        first, second = (cut.rolls(cones.R_m if cones.line else cones.R_e) for cut in self.cuts)
        return min(first[1], -second[0]) + min(second[1], -first[0])

    @property
    def eps_beta(self) -> float:
        cones = self.cuts[0].cones
        twists = cones.twist_at(np.linspace(cones.R_i, cones.R_e, 201))
        return float(np.ptp(twists)) * cones.z / (2 * math.pi)

    @property
    def j_bn(self) -> float:
        """The normal backlash at the outer end."""
        play = sum(cut.cones.s_e - cut.cones.s_e_cut for cut in self.cuts)
        return round(play * self.cuts[0].cones.normal_share, 10) + 0.0

    def hits_fillet(self, gear: int) -> bool:
        own, mate = self.cuts[gear], self.cuts[1 - gear]
        past = own.rolls(own.cones.R_e)[1] + mate.rolls(own.cones.R_e)[0]
        return past > 1e-3 and not mate.undercut


def bevel_mesh(design: Bevel) -> BevelMesh:
    """Both gears, cut and in mesh. Refuses gears that jam, miss or strike each other."""
    mesh = BevelMesh(design, cut_bevels(design))
    check_backlash(mesh.j_bn)
    if mesh.eps_alpha <= 0:
        raise DesignError("teeth", Message("bevel.no_contact"))
    names, sigma = bevel_names(design), math.radians(design.shaft_angle)
    for index, (own, mate) in enumerate((mesh.cuts, mesh.cuts[::-1])):
        for key, drum in _protruding(own.body):
            if _strikes(drum, own.blank.back, mate, sigma):
                name = names[1 - index]
                raise DesignError(
                    key, Message("bevel.strikes_mate", diameter=drum.diameter, gear=name)
                ).of_gear(names[index])
    return mesh


def _protruding(body: Body) -> Iterator[tuple[str, Drum]]:
    """The cylinders that may leave the gear's own cones, each with the parameter that makes it."""
    for step in body.steps:
        yield "shaft_left" if step.start < 0 else "shaft_right", step
    if body.hub and body.hub.end > body.width:
        yield "hub_length", body.hub._replace(start=body.width)


def _strikes(drum: Drum, back: float, mate: BevelCut, sigma: float) -> bool:
    """Whether a cylinder on one axis, `sigma` from the mate's, meets what the mate sweeps."""
    # Few designs have such a cylinder, and matplotlib is slow to import.
    from matplotlib.path import Path

    radius, length = drum.diameter / 2, drum.end - drum.start
    along, across = np.linspace(0, 1, _ALONG), np.linspace(0, 1, _ALONG // 4)
    # Its side and both its ends, as z + i r.
    rim = np.concatenate(
        [length * along + 1j * radius, 1j * radius * across, length + 1j * radius * across]
    )
    z, r = (rim.real + drum.start + back)[:, None], rim.imag[:, None]
    mate_z = z * math.cos(sigma) - r * np.cos(np.linspace(0, math.pi, _ROUND)) * math.sin(sigma)
    mate_r = np.sqrt(np.maximum(z**2 + r**2 - mate_z**2, 0))
    outline = turning_outline(mate).points
    section = Path(np.column_stack([outline.real, outline.imag]))
    return bool(section.contains_points(np.column_stack([mate_z.ravel(), mate_r.ravel()])).any())
