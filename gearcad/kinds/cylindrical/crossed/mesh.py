"""Two cut gears on crossed axes. Their point of contact runs along one straight line in space."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from gearcad.bodies.body import Drum
from gearcad.errors import DesignError
from gearcad.kinds.cylindrical.crossed.frame import CrossedFrame, Working
from gearcad.kinds.cylindrical.cutting import Cut
from gearcad.kinds.cylindrical.pair_cutting import cut_member, out_of_mesh
from gearcad.kinds.cylindrical.pair_design import Pair
from gearcad.kinds.cylindrical.pair_dimensions import Pairing, frame_of, pairing
from gearcad.kinds.sliding import Sliding
from gearcad.messages import Message
from gearcad.rounding import neat_below
from gearcad.solids.places import Place


@dataclass(frozen=True)
class CrossedMesh:
    """Methods take the gear's index. A travel is a length along the line of contact, from the
    working point toward that gear's tip.
    """

    pairing: Pairing
    cuts: tuple[Cut, Cut]
    alpha_wn: float
    working: tuple[Working, Working]

    def travel(self, gear: int, diameter: float) -> float:
        """Where the contact is when it has reached a diameter of one gear."""
        sizes = self.cuts[gear].sizes
        rolled = sizes.roll_at(diameter) - sizes.roll_at(self.working[gear].d_w)
        return rolled / math.cos(sizes.beta_b)

    def flank_end(self, gear: int) -> float:
        """The travel at which this gear's flank ends, or its mate's has not yet begun."""
        own, mate = self.cuts[gear], self.cuts[1 - gear]
        return min(self.travel(gear, own.d_carrying), -self.travel(1 - gear, mate.d_Ff))

    def needed_width(self, gear: int) -> float:
        """The face about the working point that holds the whole line of contact."""
        sizes = self.cuts[gear].sizes
        return (
            2 * max(map(self.flank_end, (0, 1))) * math.sin(sizes.beta_b) + 2 * sizes.tooth_chamfer
        )

    @cached_property
    def ends(self) -> tuple[float, float]:
        """Each gear's travel at which contact ends, on its tip or on a face."""
        faces = (cut.sizes for cut in self.cuts if cut.sizes.beta)
        edge = min(sizes.gauged_width / 2 / math.sin(sizes.beta_b) for sizes in faces)
        return min(self.flank_end(0), edge), min(self.flank_end(1), edge)

    @property
    def eps(self) -> float:
        return self._in_pitches(sum(self.ends))

    @property
    def eps_unrelieved(self) -> float | None:
        """The part of the contact ratio that is on true involutes, if a tip is relieved."""
        if not any(cut.sizes.gear.tip_relief for cut in self.cuts):
            return None
        ends = (min(self.ends[n], self.travel(n, self.cuts[n].d_Fa)) for n in (0, 1))
        return max(self._in_pitches(sum(ends)), 0.0)

    def _in_pitches(self, length: float) -> float:
        sizes = self.cuts[0].sizes
        return length / (math.pi * sizes.m * math.cos(sizes.rack.alpha))

    def diameter_at(self, gear: int, travel: float) -> float:
        sizes = self.cuts[gear].sizes
        roll = sizes.roll_at(self.working[gear].d_w) + travel * math.cos(sizes.beta_b)
        return math.hypot(sizes.d_b, 2 * roll)

    def clearance(self, gear: int) -> float:
        """Between this gear's tip and its mate's root."""
        return self.pairing.a_w - (self.cuts[gear].d_tip + self.cuts[1 - gear].sizes.d_f) / 2

    def hits_fillet(self, gear: int) -> bool:
        own, mate = self.cuts[gear], self.cuts[1 - gear]
        past = self.travel(gear, own.d_Fa) + self.travel(1 - gear, mate.d_Ff)
        return past > 1e-9 and not (mate.undercut or mate.sizes.gear.protuberance)

    @property
    def sliding(self) -> Sliding:
        (first, second), pair = self.working, self.pairing.pair
        betas, u = (first.beta_w, second.beta_w), second.teeth / first.teeth
        return Sliding(first.d_w, u, betas, self.alpha_wn, pair.friction, pair.input_speed)

    @property
    def tilt(self) -> float:
        """How gear 2's axis is turned about the line of centres, which is along Y."""
        pair = self.pairing.pair
        return math.radians(pair.shaft_angle or 0) * (1 if pair.hand == "left" else -1)

    @property
    def place(self) -> Place:
        """Gear 2 on +Y, with both mid-faces on the line of centres and the backlash shared."""
        first, second = (cut.sizes for cut in self.cuts)
        past = first.twist / 2 - math.pi / 2
        gap = -math.pi / 2 - past * first.z / second.z
        angle = (gap - second.twist / 2 - math.pi / second.z) % (2 * math.pi / second.z)
        at = complex(-second.b / 2 * math.sin(self.tilt), self.pairing.a_w)
        return Place(1, at, (first.b - second.b * math.cos(self.tilt)) / 2, angle, self.tilt)


def crossed_mesh(pair: Pair, names: Sequence[Message]) -> CrossedMesh:
    """Both gears, cut and in mesh. Refuses gears that jam, miss or strike each other."""
    paired = pairing(pair)
    frame = frame_of(pair, paired.gears[0].helix)
    assert isinstance(frame, CrossedFrame)
    alpha_wn = frame.normal_angle(paired.a_w)
    cuts = cut_member(paired, 0, names[0]), cut_member(paired, 1, names[1])
    mesh = CrossedMesh(paired, cuts, alpha_wn, frame.gears_at(alpha_wn))
    if mesh.eps <= 0:
        raise out_of_mesh(paired)
    for index in 0, 1:
        _check_shaft(mesh, index, names)
    return mesh


def _check_shaft(mesh: CrossedMesh, index: int, names: Sequence[Message]) -> None:
    """Only a step that is thicker than its gear's root can reach the mate."""
    own, mate = mesh.cuts[index], mesh.cuts[1 - index]
    others = [Drum(mate.d_tip, 0, mate.sizes.b), *mate.body.steps]
    for step, other in product((s for s in own.body.steps if s.diameter > own.sizes.d_f), others):
        round_ = step.diameter / 2 * np.exp(2j * np.pi * np.linspace(0, 1, 181))[:, None]
        along = np.linspace(step.start, step.end, 201) - own.sizes.b / 2
        seen = (along + 1j * round_.real) * np.exp(1j * mesh.tilt)
        z, radii = seen.real + mate.sizes.b / 2, np.hypot(seen.imag, mesh.pairing.a_w - round_.imag)
        if ((other.start < z) & (z < other.end) & (2 * radii < other.diameter)).any():
            obstacle = Message("cylindrical.the_teeth_of", gear=names[1 - index])
            values = {"diameter": step.diameter, "clear": neat_below(own.sizes.d_f)}
            reason = Message("cylindrical.step_runs_into", obstacle=obstacle, **values)
            key = "shaft_left" if step.start < 0 else "shaft_right"
            raise DesignError(key, reason).of_gear(names[index])
