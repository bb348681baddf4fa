"""Cutting a gear with a hob or a shaper, or saying why it cannot be cut."""

import cmath
import math
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from gearcad.bodies.body import Body
from gearcad.bodies.collisions import body_of
from gearcad.bodies.contours import inner_contours
from gearcad.bodies.proportions import BodySpace
from gearcad.bodies.tooth_chamfer import chamfer_volume, check_tooth_chamfer
from gearcad.bodies.volume import body_volume
from gearcad.curves.arcs import Arcs, section_arcs
from gearcad.drawings.contours import Circle, FlatPart, closed_offset
from gearcad.drawings.kerf import teeth_path
from gearcad.errors import DesignError
from gearcad.generation.motions import RackMotion, ShaperMotion
from gearcad.generation.outline import SPECK, Section
from gearcad.generation.pieces import Piece
from gearcad.generation.teeth import LEAST, THIN_TIP, NoTooth, ToothBlank, generate, shift_way_out
from gearcad.generation.tools import HobForm, Tool, rack_tool
from gearcad.kinds.cylindrical.crowning import check_crowning, crowning_volume
from gearcad.kinds.cylindrical.cutter_choice import choose_cutter
from gearcad.kinds.cylindrical.design import Gear, is_shaped, special_hob_keys
from gearcad.kinds.cylindrical.dimensions import Dimensions, dimensions
from gearcad.kinds.cylindrical.inspection_sizes import Flank
from gearcad.kinds.cylindrical.sector import Sector, with_boss
from gearcad.kinds.cylindrical.shaper import Cutter, shaper_tool
from gearcad.kinds.cylindrical.special_hob import USUAL, hob_form
from gearcad.kinds.cylindrical.tip_rounding import rounded_tips
from gearcad.messages import Message, all_of
from gearcad.numerics import Points
from gearcad.parameters.groups import normal_module

# In modules: about what backlash takes from a tooth.
_USUAL_THINNING = 0.05


@dataclass(frozen=True)
class Cut:
    """A gear as the tool leaves it. A hobbed gear has no `cutter`."""

    sizes: Dimensions
    tool: Tool
    motion: RackMotion | ShaperMotion
    cutter: Cutter | None
    section: Section
    body: Body

    @property
    def sector(self) -> Sector | None:
        kept = self.sizes.gear.sector_teeth
        return Sector(self.section, kept, self.body.floor / 2) if kept else None

    @property
    def d_Ff(self) -> float:
        """Where the involute starts."""
        return 2 * abs(self.section.flank.ends[0])

    @property
    def d_Fa(self) -> float:
        """The tip form diameter, where the involute ends."""
        return 2 * abs(self.section.flank.ends[1]) if self.eased else self.d_tip

    @property
    def d_carrying(self) -> float:
        """Where the flank that carries a load ends. A relieved tip carries, once the teeth bend."""
        idle = (piece for piece in self._above_flank if piece.name != "relief")
        return next((2 * abs(piece.ends[0]) for piece in idle), self.d_tip)

    @property
    def eased(self) -> bool:
        """Whether the tool, or a rounding, has taken something off the involute below the tip."""
        return self.section.side[-1].name != "flank"

    @property
    def trimmed(self) -> bool:
        """Whether the tool has."""
        return any(piece.name != "round" for piece in self._above_flank)

    @property
    def _above_flank(self) -> tuple[Piece, ...]:
        side = self.section.side
        return side[side.index(self.section.flank) + 1 :]

    @property
    def crest(self) -> Points:
        """Points of the side, from the end of the involute up."""
        runs = [piece.at(np.linspace(0, 1, 9))[0] for piece in self._above_flank]
        return np.concatenate(runs or [self.section.side[-1].at(np.ones(1))[0]])

    @property
    def d_tip(self) -> float:
        """How far the teeth reach: short of the blank if they are pointed."""
        return self.sizes.d_a if self.section.tip else 2 * self.section.tip_radius

    @property
    def tip_thickness(self) -> float:
        sizes, tip = self.sizes, self.section.tip
        # A rounding leaves the tooth as stout as it was.
        if tip and self.trimmed:
            return sizes.d_a * cmath.phase(tip.ends[1]) * math.cos(sizes.helix_at(sizes.d_a))
        return sizes.thickness_at(sizes.d_a) if tip else 0.0

    @property
    def undercut(self) -> bool:
        return _is_undercut(self.sizes, self.cutter)

    @property
    def flank(self) -> Flank:
        return Flank(self.sizes, self.d_Ff, self.d_Fa, self.d_tip)

    @property
    def teeth_volume(self) -> float:
        """What stands on the body's floor, before the chamfers."""
        sizes, gear = self.sizes, self.sizes.gear
        area = self.section.area_and_perimeter()[0] - math.pi / 4 * self.body.floor**2
        return sizes.sense * area * (sizes.b - gear.gap) * (gear.sector_teeth or sizes.z) / sizes.z

    def finished_volume(self, chamfer: float) -> float:
        """The same after a chamfer of this size, and the crowning."""
        lost = chamfer_volume(self.section, chamfer) + crowning_volume(
            self.sizes, self.section, chamfer
        )
        return self.teeth_volume - lost

    @property
    def volume(self) -> float:
        return body_volume(self.body) + self.finished_volume(self.sizes.tooth_chamfer)


def cut_gear(gear: Gear, mate_reach: float | None = None) -> Cut:
    """Where no usable tooth is left, the DesignError's __cause__ says why.

    `mate_reach` is the diameter to which a mate's tip needs involute, for choosing a cutter.
    """
    try:
        sizes, tool, motion, cutter, section = _cut(gear, mate_reach)
    except NoTooth as cause:
        raise _refusal(gear, cause.message) from cause
    check_tooth_chamfer(sizes.tooth_chamfer, sizes.m, section.depth, sizes.b - gear.gap)
    section, space = rounded_tips(section, gear.tip_rounding, sizes.m), _body_space(sizes)
    check_crowning(sizes, section)
    body = with_boss(body_of(space), space) if gear.sector_teeth else body_of(space)
    return Cut(sizes, tool, motion, cutter, section, body)


def _body_space(sizes: Dimensions) -> BodySpace:
    gear, depth = sizes.gear, abs(sizes.d_a - sizes.d_f) / 2
    return BodySpace(
        gear, sizes.m, sizes.b, sizes.d_f, depth, sizes.d_groove, gear.internal, gear.rim_diameter
    )


def _is_undercut(sizes: Dimensions, cutter: Cutter | None) -> bool:
    return cutter.undercuts if cutter else sizes.x_E < sizes.x_min - 1e-9


def _cut(
    gear: Gear, mate_reach: float | None = None
) -> tuple[Dimensions, Tool, RackMotion | ShaperMotion, Cutter | None, Section]:
    sizes = dimensions(gear)
    sense = sizes.sense
    _check_blank(sizes)
    cutter, form = choose_cutter(sizes, mate_reach) if is_shaped(gear) else None, hob_form(sizes)
    motion: RackMotion | ShaperMotion
    if cutter:
        sizes = replace(sizes, d_f=cutter.root_cut)
        _check_blank(sizes)
        tool = shaper_tool(cutter)
        motion = ShaperMotion(cutter.distance, sizes.z / cutter.teeth, sense)
    else:
        tool = rack_tool(sizes.rack, sizes.m, sizes.beta, form)
        motion = RackMotion(sizes.d / 2, sizes.x_E * sizes.m)
    radii, undercut = (sizes.d_f / 2, sizes.d_a / 2), _is_undercut(sizes, cutter)
    undercut |= bool(gear.protuberance)
    blank = ToothBlank(sizes.m, sizes.z, *radii)
    section = generate(tool, motion, blank, undercut=undercut, special=bool(special_hob_keys(gear)))
    _check_ramps(form, section)
    return sizes, tool, motion, cutter, section


def _check_ramps(form: HobForm, section: Section) -> None:
    """A chamfer or a relief is cut as it was asked for, or not at all."""
    if form.ramps and section.tip is None:
        raise NoTooth(Message("teeth.pointed"))
    starts = {piece.name: abs(piece.ends[0]) for piece in section.side}
    for ramp in form.ramps:
        if abs(starts.get(ramp.name, 0) - ramp.radius) > 2 * SPECK:
            raise NoTooth(
                Message("cylindrical.chamfer_not_started")
                if ramp.name == "chamfer"
                else Message("cylindrical.relief_not_started")
            )


def _check_blank(sizes: Dimensions) -> None:
    least = LEAST * sizes.m
    if sizes.d_f < least:
        raise NoTooth(Message("cylindrical.root_past_axis", d_f=sizes.d_f))
    if sizes.sense * (sizes.d_a - sizes.d_f) < least:
        raise NoTooth(Message("cylindrical.tool_misses_blank", d_f=sizes.d_f))


def _faults(gear: Gear, shift: float) -> tuple[float, float]:
    """How much too thin the tips are at a shift, and how deep its undercut, in modules."""
    sizes = dimensions(gear.model_copy(update={"shift": shift}))
    thin = THIN_TIP - sizes.thickness_at(max(sizes.d_a, sizes.m)) / sizes.m
    return max(thin, 0), 0 if gear.internal else max(sizes.x_min - sizes.x_E, 0)


def _refusal(gear: Gear, cause: Message) -> DesignError:
    """Name the parameter whose change lets the gear be cut. Each way out is tried first."""

    def works(**changes: float | str | None) -> bool:
        try:
            _cut(gear.model_copy(update=changes))
        except (NoTooth, DesignError):
            return False
        return True

    special = special_hob_keys(gear)[::-1]
    for count in range(1, len(special) + 1):
        for key, *others in combinations(special, count):
            if works(**dict.fromkeys((key, *others))):
                first = min(0.7 * getattr(gear, key), USUAL[key] * normal_module(gear))
                smaller = (float(f"{first * 0.7**step:.2g}") for step in range(11))
                size = next((s for s in smaller if s >= 0.001 and works(**{key: s})), None)
                keys = all_of([key, *others])
                way_out = (
                    Message("cylindrical.less_such_as", size=size)
                    if size
                    else Message("cylindrical.leave_out_keys", keys=keys)
                )
                return DesignError(
                    key,
                    Message(
                        "cylindrical.at_size", size=getattr(gear, key), cause=cause, way_out=way_out
                    ),
                )
    if gear.cutter_tip_diameter is not None and works(cutter_tip_diameter=None):
        reason = Message(
            "cylindrical.at_cutter_tip", cutter_tip_diameter=gear.cutter_tip_diameter, cause=cause
        )
        return DesignError("cutter_tip_diameter", reason)
    if gear.tip_diameter is not None and works(tip_diameter=None):
        usual = dimensions(gear.model_copy(update={"tip_diameter": None})).d_a
        return DesignError(
            "tip_diameter",
            Message("cylindrical.at_tip", tip_diameter=gear.tip_diameter, cause=cause, usual=usual),
        )
    for key in "tooth_thickness", "root_diameter":
        if (size := getattr(gear, key)) and works(**{key: None}):
            plain = dimensions(gear.model_copy(update={key: None}))
            usual = plain.d_f if key == "root_diameter" else plain.s_n(plain.x_E)
            return DesignError(
                key, Message("cylindrical.at_given", size=size, cause=cause, usual=usual)
            )
    if gear.model_thickness != "nominal" and works(model_thickness="nominal"):
        return DesignError("model_thickness", Message("cylindrical.at_limit", cause=cause))
    if gear.thickness_deviation and works(thickness_deviation=0.0):
        size = min(abs(gear.thickness_deviation) / 2, _USUAL_THINNING * normal_module(gear))
        deviation = math.copysign(size, gear.thickness_deviation)
        while not works(thickness_deviation=float(f"{deviation:.2g}")):
            deviation /= 2
        deviation = float(f"{deviation:.2g}")
        return DesignError(
            "thickness_deviation",
            Message(
                "cylindrical.at_deviation",
                thickness_deviation=gear.thickness_deviation,
                cause=cause,
                deviation=deviation,
            ),
        )
    situation = Message(
        "cylindrical.with_teeth_and_shift", teeth=gear.teeth, shift=gear.shift, cause=cause
    )
    faults = {step / 10: _faults(gear, step / 10) for step in range(-30, 31)}
    for shift in sorted(faults, key=lambda x: (faults[x], abs(x - gear.shift))):
        if works(shift=shift):
            return DesignError(
                "shift",
                Message(
                    "advice.after_cause",
                    cause=situation,
                    way_out=shift_way_out(shift, faults[shift]),
                ),
            )
    return DesignError("teeth", Message("cylindrical.no_shift_helps", situation=situation))


def flat_gear(cut: Cut) -> FlatPart:
    """What goes right through, at z = 0. Holes come first, while the sheet still holds the part.

    With a kerf, it is the path of the beam's middle.
    """
    gear, rim, half = cut.sizes.gear, cut.body.rim, cut.sizes.gear.kerf / 2
    contours = inner_contours(cut.body, half)
    if cut.sector:
        outline = closed_offset(cut.sector.arcs(gear.dxf_tolerance), half)
        return FlatPart([*contours, outline], *_box(outline))
    if half:
        contours.append(teeth_path(cut.section, gear.kerf, gear.dxf_tolerance))
    else:
        contours.append(section_arcs(cut.section, gear.dxf_tolerance))
    if rim:
        contours.append(Circle(0j, rim / 2 + half))
    corner = ((rim or cut.d_tip) / 2 + half) * (1 + 1j)
    return FlatPart(contours, -corner, corner)


def _box(outline: Arcs) -> tuple[complex, complex]:
    points, margin = outline.flattened(0.001), 0.001 + 0.001j
    low, high = (complex(edge(points.real), edge(points.imag)) for edge in (np.min, np.max))
    return low - margin, high + margin
