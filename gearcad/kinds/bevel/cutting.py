"""Cutting a bevel gear with a crown gear, or saying why it cannot be cut."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from gearcad.bodies.body import Body
from gearcad.bodies.fillets import filleted
from gearcad.curves.arcs import Arcs
from gearcad.drawings.contours import FlatPart
from gearcad.errors import DesignError
from gearcad.generation.envelope import Envelope
from gearcad.generation.outline import Section
from gearcad.generation.pieces import Piece
from gearcad.generation.teeth import LEAST, THIN_TIP, NoTooth, ToothBlank, generate, shift_way_out
from gearcad.generation.tools import Tool
from gearcad.kinds.bevel.blank import Blank, blank_of
from gearcad.kinds.bevel.crown import CrownMotion, crown_tool, largest_round
from gearcad.kinds.bevel.design import Bevel, bevel_names
from gearcad.kinds.bevel.dimensions import Cones, bevel_cones
from gearcad.messages import Message
from gearcad.numerics import Points, Reals


@dataclass(frozen=True)
class BevelCut:
    """A bevel gear as it is cut.

    `section` is in the motion's projection, up to the tip at the outer end. The tip cone misses the
    apex, so nearer to it the teeth end lower on that section.
    """

    cones: Cones
    tool: Tool
    motion: CrownMotion
    section: Section
    blank: Blank

    @property
    def body(self) -> Body:
        return self.blank.body

    @property
    def undercut(self) -> bool:
        return _undercuts(self.tool, self.motion)

    @property
    def length(self) -> float:
        """The overall length along the axis.

        The small ends of the teeth may stand before the front face.
        """
        start, end = self.body.extent
        front = self.blank.crest[-1].real + (end - self.body.width)
        return max(self.cones.tip(self.cones.R_i).real, front) + (-self.blank.back - start)

    def top(self, lengths: Reals) -> Reals:
        """How far up its flank the tooth reaches at these lengths, from 0 to 1."""
        flank, cones = self.section.flank, self.cones
        tip_angles = np.arctan([cones.addendum_at(length) / length for length in lengths.tolist()])
        known = np.linspace(0, 1, 200)
        angles = self.motion.height_angles(flank.at(known)[0])
        t = np.interp(tip_angles, angles, known)
        slopes = np.interp(t, known, np.gradient(angles, known))
        for _ in range(4):
            t = t - (self.motion.height_angles(flank.at(t)[0]) - tip_angles) / slopes
        return t

    def in_space(self, points: Points, lengths: Reals) -> tuple[Reals, Reals, Reals]:
        """Radius, angle and z of the section's points, on the cones square to the pitch cone."""
        height = self.motion.height_angles(points)
        R, polar = lengths / np.cos(height), self.cones.delta + height
        return R * np.sin(polar), np.angle(points) + self.cones.twist_at(R), -R * np.cos(polar)

    def tip_thickness(self, length: float) -> float:
        """Square to the tip land, whose spiral angle is not that on the pitch cone."""
        lengths = length * np.array([1, 1 - 1e-6])
        corners = self.section.flank.at(self.top(lengths))[0]
        radii, twists, z = self.in_space(abs(corners) + 0j, lengths)
        slant = math.atan2(radii[0] * np.ptp(twists), math.hypot(np.ptp(radii), np.ptp(z)))
        return float(-2 * radii[0] * np.angle(corners[0]) * math.cos(slant))

    @cached_property
    def volume(self) -> float:
        cones, (nodes, weights) = self.cones, np.polynomial.legendre.leggauss(8)
        lengths = cones.R_m + self.cones.b / 2 * nodes

        def slice_to(piece: Piece, end: float) -> float:
            """Of one tooth, for each unit of length, at a length of 1."""
            points = piece.at(np.linspace(0, end, 1001))[0]
            heights = np.tan(self.motion.height_angles(points))
            radii = math.sin(cones.delta) + heights * math.cos(cones.delta)
            return float(np.trapezoid(-2 * np.angle(points) * radii, heights))

        below = sum(slice_to(piece, 1) for piece in self.section.side[:-1])
        slices = [below + slice_to(self.section.flank, end) for end in self.top(lengths).tolist()]
        teeth = self.cones.z * self.cones.b / 2 * float(weights @ (lengths**2 * slices))
        return self.blank.volume + teeth

    def rolls(self, length: float) -> tuple[float, float]:
        """The crown's turn from the pitch point to each end of the flank, in pitches."""
        flank = self.section.flank
        t = flank.start + (flank.end - flank.start) * np.array([0, self.top(np.array([length]))[0]])
        roll = self.motion.cutting_roll(*self.tool["flank"].at(t))
        at_pitch = self.cones.s_e_cut / (self.cones.m * self.cones.z)
        form, tip = ((at_pitch - roll) * self.cones.z / (2 * math.pi)).tolist()
        return form, tip


def cut_bevels(design: Bevel) -> tuple[BevelCut, BevelCut]:
    """Both gears as they are cut, or a refusal."""
    cuts = []
    for cones, name in zip(bevel_cones(design), bevel_names(design), strict=True):
        try:
            reduced, tool, motion, section = _teeth(cones)
        except NoTooth as cause:
            raise _refusal(
                design, Message("teeth.on_gear", gear=name, cause=cause.message)
            ) from None
        try:
            cuts.append(BevelCut(reduced, tool, motion, section, blank_of(reduced)))
        except DesignError as error:
            raise error.of_gear(name) from None
    return cuts[0], cuts[1]


def _teeth(cones: Cones) -> tuple[Cones, Tool, CrownMotion, Section]:
    """The cones come back with the tip radius that fits the crown gear."""
    gear, rack = cones.gear, cones.rack
    if cones.s_e_cut <= 0 or cones.h_fe <= -cones.h_ae or cones.theta_f > cones.delta - 0.01:
        raise NoTooth(Message("bevel.no_tooth"))
    if (largest := largest_round(cones)) is None:
        raise NoTooth(Message("bevel.pointed_gaps"))
    if rack.rho > largest:
        if gear.tool_tip_radius is not None and rack.rho > largest + 5e-5:
            reason = Message("bevel.round_too_large", rho=rack.rho)
            raise DesignError(
                "tool_tip_radius", reason + Message("bevel.give_at_most", most=round(largest, 4))
            )
        preset = None if gear.tool_tip_radius else rack.rho_preset or rack.rho
        rack = replace(rack, rho=largest, rho_preset=preset)
    tool, motion = crown_tool(cones, rack.rho), CrownMotion(cones.delta, cones.R_e)
    root, tip = (motion.radius_of(math.atan(h / cones.R_e)) for h in (-cones.h_fe, cones.h_ae))
    section = generate(tool, motion, ToothBlank(cones.m, cones.z, root, tip), undercut=True)
    if section.tip is None or abs(section.tip.ends[0].imag) < LEAST * cones.m:
        raise NoTooth(Message("teeth.pointed"))
    form = float(motion.height_angles(np.array(section.flank.ends[:1]))[0])
    if cones.addendum_at(cones.R_i) < cones.R_i * math.tan(form) + 5 * LEAST * cones.m:
        raise NoTooth(Message("bevel.no_flank_at_toe"))
    return replace(cones, rack=rack), tool, motion, section


def _undercuts(tool: Tool, motion: CrownMotion) -> bool:
    """Whether the crown's flank goes past the cusp of what it generates."""
    return bool(Envelope("flank", tool["flank"], motion).advance(np.zeros(1))[0] < 0)


def _faults(design: Bevel, **changes: float | None) -> tuple[float, int] | None:
    """How much too thin the tips are, in mm, and how many gears are undercut. None: no teeth."""
    try:
        cut = [_teeth(cones) for cones in bevel_cones(design.model_copy(update=changes))]
    except (NoTooth, DesignError):
        return None
    # The projection is near enough to true size at the outer tips.
    thin = (
        THIN_TIP * cones.m_h + 2 * section.flank.ends[1].imag * math.cos(cones.beta_at(cones.R_e))
        for cones, _, _, section in cut
    )
    return max(0, *thin), sum(_undercuts(tool, motion) for _, tool, motion, _ in cut)


def _refusal(design: Bevel, cause: Message) -> DesignError:
    """Name the parameter whose change lets both gears be cut. Each way out is tried first."""
    plain = {"thickness_deviation": None, "backlash": 0.0, "tangential_shift": 0.0, "width": None}
    for key, value in plain.items():
        if getattr(design, key) and _faults(design, **{key: value}):
            return DesignError(key, Message("bevel.give_less", cause=cause))
    shifts = sorted((step / 10 for step in range(-9, 10)), key=lambda x: abs(x - design.shift))
    if faults := {x: found for x in shifts if (found := _faults(design, shift=x))}:
        shift = min(faults, key=faults.__getitem__)
        return DesignError(
            "shift",
            Message("advice.after_cause", cause=cause, way_out=shift_way_out(shift, faults[shift])),
        )
    return DesignError("teeth", Message("bevel.no_shift_helps", cause=cause))


def turning_outline(cut: BevelCut) -> Arcs:
    """Half of the blank before its teeth are cut, as z + i r with the apex at 0, anticlockwise."""
    cones, (back, _, _, front) = cut.cones, cut.blank.crest
    crest = [
        point - back.real for point in (back, cones.tip(cones.R_e), cones.tip(cones.R_i), front)
    ]
    return filleted(cut.body, cut.body.around(crest)[::-1], closed=True).mapped(1, back.real)


def turning_section(cut: BevelCut) -> FlatPart:
    """The outline to which the blank is turned, as the gear's flat file."""
    outline = turning_outline(cut)
    points = outline.points
    high = complex(max(points.real.max(), 0), points.imag.max())
    return FlatPart([outline], complex(points.real.min()), high)
