"""A worm and its wheel in mesh."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from gearcad.bodies.body import Body, Drum
from gearcad.errors import DesignError
from gearcad.kinds.sliding import Sliding
from gearcad.kinds.warnings import check_backlash
from gearcad.kinds.worm.cutting import WheelCut, WormCut, cut_wheel, cut_worm
from gearcad.kinds.worm.design import NAMES, Worm
from gearcad.kinds.worm.dimensions import WormSizes
from gearcad.kinds.worm.sections import Sections
from gearcad.messages import Message
from gearcad.rounding import neat, neat_below
from gearcad.solids.places import Place


class ContactZone(NamedTuple):
    """The pitches through which a tooth touches, in the middle section and in any section; and the
    length of thread that takes part.
    """

    middle: float
    whole: float
    length: float


@dataclass(frozen=True)
class WormMesh:
    """The worm is the hob without its tip, so it touches where the hob's flank has cut."""

    worm: WormCut
    wheel: WheelCut
    contact: ContactZone

    @property
    def sizes(self) -> WormSizes:
        return self.wheel.sizes

    @cached_property
    def sliding(self) -> Sliding:
        sizes, design = self.sizes, self.sizes.design
        betas = math.pi / 2 - sizes.gamma_w, sizes.gamma_w
        alpha_n = sizes.alpha_n(sizes.d_w1)
        return Sliding(
            sizes.d_w1, sizes.z2 / sizes.z1, betas, alpha_n, design.friction, design.input_speed
        )

    @property
    def wheel_place(self) -> Place:
        """Beside the middle of the thread, on +Y, with its axis along X. Both flanks are as far
        from touching.
        """
        sizes, middle = self.sizes, self.worm.length / 2
        thread = sizes.advance * math.pi / 2 - middle
        angle = -math.pi / 2 - 2 * thread / sizes.d2 - math.pi / sizes.z2
        at = complex(-self.wheel.body.width / 2, sizes.a_w)
        return Place(1, at, middle, angle % (2 * math.pi / sizes.z2), math.pi / 2)


def worm_mesh(design: Worm) -> WormMesh:
    """Both parts, cut and in mesh. Refuses parts that jam, miss or strike each other."""
    wheel = cut_wheel(design)
    sizes, contact = wheel.sizes, _contact_zone(wheel.scan, wheel.sizes.d_a1 / 2)
    check_backlash(sizes.j_bn)
    length = max(sizes.usual_length, contact.length)
    mesh = WormMesh(
        cut_worm(sizes, design.worm_length or neat(length, length / 2, up=True)), wheel, contact
    )
    _check_strikes(mesh)
    return mesh


def _contact_zone(scan: Sections, worm_tip: float) -> ContactZone:
    flank, z = scan.hobbed.flanks[0], scan.z
    at_tip = flank.cut_by(np.array(flank.flank.parameter(worm_tip)), z)
    lowest = np.where(at_tip[0] > scan.near.starts[1], at_tip[1], scan.near.tops[0])
    touches = lowest < scan.top
    if not touches[z == 0].all():
        raise DesignError("addendum", Message("worm.no_contact"))
    ends = scan.near.at(np.array([np.minimum(lowest + 1e-9, scan.top), scan.top]))
    turns = ends.turn * scan.hobbed.rolling.teeth / (2 * math.pi)
    middle, whole = (float(np.ptp(turns[:, which])) for which in (z == 0, touches))
    return ContactZone(middle, whole, 2 * float(abs(ends.along[:, touches]).max()))


def _drums(body: Body) -> list[tuple[str, Drum]]:
    """The cylinders of a body, from its middle, each with the parameter that makes it."""
    drums = [("shaft_left" if step.start < 0 else "shaft_right", step) for step in body.steps]
    drums += [("hub_diameter", body.hub)] if body.hub else []
    return [
        (key, Drum(d, low - body.width / 2, high - body.width / 2)) for key, (d, low, high) in drums
    ]


def _check_strikes(mesh: WormMesh) -> None:
    """Refuse a shaft or a hub of either part that runs into the other part."""
    sizes, rim = mesh.sizes, mesh.wheel.hobbed.rim
    z = np.array([*np.linspace(0, rim.half_width, 200), *(each.real for each in rim.corners)])
    wheel = [("", z, rim.radius(z))]
    wheel += [
        (key, np.array([_nearest(d)]), np.array([d.diameter / 2]))
        for key, d in _drums(mesh.wheel.body)
    ]
    worm = [("", Drum(sizes.d_a1, 0, 0)), *_drums(mesh.worm.body)]
    for (own, drum), (other, heights, radii) in product(worm, wheel):
        beside = radii**2 - _nearest(drum) ** 2
        room = np.hypot(sizes.a_w - np.sqrt(beside[beside > 0]), heights[beside > 0]).min(
            initial=math.inf
        )
        if own and 2 * room < drum.diameter:
            clear = neat_below(max(2 * room - sizes.m, room))
            values = {"diameter": drum.diameter, "clear": clear}
            raise DesignError(own, Message("worm.strikes", gear=NAMES[1], **values)).of_gear(
                NAMES[0]
            )
        if other and 2 * room < drum.diameter:
            values = {"diameter": 2 * float(radii[0]), "clear": neat_below(sizes.d_f2)}
            raise DesignError(other, Message("worm.strikes", gear=NAMES[0], **values)).of_gear(
                NAMES[1]
            )


def _nearest(drum: Drum) -> float:
    return max(drum.start, -drum.end, 0)
