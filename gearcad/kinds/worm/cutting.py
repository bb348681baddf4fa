"""Cutting a worm and hobbing its wheel, or saying why they cannot be cut."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from gearcad.bodies.body import Body
from gearcad.bodies.collisions import body_of
from gearcad.bodies.proportions import BodySpace
from gearcad.bodies.tooth_chamfer import chamfer_volume, check_tooth_chamfer
from gearcad.bodies.volume import body_volume
from gearcad.curves.slivers import least_edge
from gearcad.errors import BuildError, DesignError
from gearcad.generation.outline import Section
from gearcad.generation.teeth import LEAST, NoTooth
from gearcad.kinds.worm.design import NAMES, Worm, WormGear
from gearcad.kinds.worm.dimensions import WormSizes, worm_sizes
from gearcad.kinds.worm.envelope import Fillet, Rolling, Ruled
from gearcad.kinds.worm.faces import ToothFaces
from gearcad.kinds.worm.limits import unfolded, whole
from gearcad.kinds.worm.profile import hob_land, root_fillet, thread_section, with_hob_round
from gearcad.kinds.worm.rim import Hollow, Rim, rim_of
from gearcad.kinds.worm.sections import Band, Hobbed, Sections, bands_of, teeth_volume
from gearcad.kinds.worm.thread import Flank
from gearcad.messages import Message
from gearcad.rounding import at_most, neat_below

# The sections in which a wheel is examined.
_SCANNED = 48
_MOST_TURNS = 60


@dataclass(frozen=True)
class WormCut:
    """A worm as it is cut. `fillet` is the radius in its root, and `section` is across its axis."""

    sizes: WormSizes
    flank: Flank
    fillet: float
    section: Section
    body: Body

    @property
    def gear(self) -> WormGear:
        return self.sizes.gears[0]

    @property
    def length(self) -> float:
        """That of the thread."""
        return self.body.width

    @property
    def chamfer(self) -> float:
        return self.gear.tooth_chamfer or 0.0

    @property
    def threads_volume(self) -> float:
        """What stands on the root cylinder, before the chamfers."""
        area = self.section.area_and_perimeter()[0] - math.pi / 4 * self.body.floor**2
        return area * self.length

    @property
    def volume(self) -> float:
        chamfers = chamfer_volume(self.section, self.chamfer)
        return body_volume(self.body) + self.threads_volume - chamfers


@dataclass(frozen=True)
class WheelCut:
    """A wheel as it is hobbed. `scan` has its sections from face to face."""

    sizes: WormSizes
    scan: Sections
    body: Body

    @property
    def gear(self) -> WormGear:
        return self.sizes.gears[1]

    @property
    def hobbed(self) -> Hobbed:
        return self.scan.hobbed

    @cached_property
    def bands(self) -> list[Band]:
        return bands_of(self.hobbed, self.scan)

    @cached_property
    def teeth_volume(self) -> float:
        return teeth_volume(self.hobbed, self.bands)

    @property
    def volume(self) -> float:
        return body_volume(self.body) + self.teeth_volume


class _TooWide(NoTooth):
    """Some sections cannot be built. All can within the width `widest`."""

    widest = 0.0


def cut_wheel(design: Worm) -> WheelCut:
    """The wheel, or a refusal. It also settles that the worm's thread can be cut."""
    try:
        sizes, scan = _hobbed(design)
    except NoTooth as cause:
        raise _refusal(design, cause) from None
    return WheelCut(sizes, scan, _body(sizes, 1, 2 * scan.hobbed.rim.half_width, sizes.d_f2))


def fitted_faces(cut: WheelCut) -> ToothFaces:
    """A tooth's faces. Where they will not fit, a width is offered at which they do."""
    m, design = cut.sizes.m, cut.sizes.design
    # The fits together stay inside 0.1 µm, which grows in proportion above module 25.
    tolerance = 3e-5 * min(m, max(1, m / 25))
    try:
        return ToothFaces(cut.hobbed, cut.bands, tolerance)
    except BuildError:
        cause = Message("worm.not_fitted")
    for width in (neat_below(2 * share * cut.hobbed.reach) for share in (0.85, 0.7, 0.5)):
        with suppress(BuildError, DesignError):
            narrower = cut_wheel(design.model_copy(update={"width": width}))
            ToothFaces(narrower.hobbed, narrower.bands, tolerance)
            break
    else:
        raise DesignError("teeth", Message("worm.nothing_helps", cause=cause))
    way_out = Message("worm.give_width", width=width)
    raise DesignError("width", Message("advice.after_cause", cause=cause, way_out=way_out))


def cut_worm(sizes: WormSizes, length: float) -> WormCut:
    """The worm of a wheel that has been cut."""
    if (turns := length / (math.pi * sizes.m * sizes.z1)) > _MOST_TURNS:
        longest = at_most(length * _MOST_TURNS / turns, 2)
        raise DesignError(
            "worm_length", Message("worm.too_long", most=_MOST_TURNS, longest=longest)
        )
    flank, fillet, section = _thread(sizes)
    try:
        check_tooth_chamfer(sizes.gears[0].tooth_chamfer or 0, sizes.m, section.depth, length)
    except DesignError as error:
        raise error.of_gear(NAMES[0]) from None
    return WormCut(sizes, flank, fillet, section, _body(sizes, 0, length, sizes.d_f1))


def _thread(sizes: WormSizes) -> tuple[Flank, float, Section]:
    flank = sizes.flank.thicker(sizes.axial_deviation(0))
    fillet = root_fillet(sizes, flank)
    return flank, fillet, thread_section(sizes, flank, fillet)


def _body(sizes: WormSizes, index: int, width: float, root: float) -> Body:
    depth = (sizes.d_a1 - sizes.d_f1) / 2
    space = BodySpace(sizes.gears[index], sizes.m, width, root, depth)
    try:
        return body_of(space if index else replace(space, larger_root=Message("worm.thicker")))
    except DesignError as error:
        raise error.of_gear(NAMES[index]) from None


def _hobbed(design: Worm) -> tuple[WormSizes, Sections]:
    """A width that is left to gearcad is narrowed until every section can be built."""
    sizes = worm_sizes(design)
    if sizes.d_f2 < sizes.m / 2:
        raise NoTooth(Message("worm.root_past_axis"))
    hob = sizes.flank.thicker(-sizes.axial_deviation(1))
    sizes = with_hob_round(sizes, hob)
    _thread(sizes)
    width = design.width or neat_below(sizes.usual_width)
    while True:
        try:
            return sizes, _scanned(_hob_in(sizes, hob, _rim(sizes, width)))
        except _TooWide as fault:
            if design.width:
                raise
            width = fault.widest


def _rim(sizes: WormSizes, width: float) -> Rim:
    throat, given = Hollow(sizes.a_w, sizes.throat), sizes.design.outside_diameter
    at_face = 2 * float(throat.radius(np.array(width / 2)))
    largest = min(at_face, sizes.d_a2 + 1.2 * sizes.throat)
    if given and not sizes.d_a2 - 5e-4 <= given <= largest + 5e-4:
        limits = {"least": sizes.d_a2, "most": at_most(largest), "width": width}
        raise DesignError("outside_diameter", Message("worm.outside_out_of_reach", **limits))
    outside = min(max(given or sizes.usual_outside, sizes.d_a2), largest) / 2
    chamfer = sizes.gears[1].tooth_chamfer or 0
    try:
        # The chamfer stays out of the throat's lowest line, and off the body.
        inward = width / 2 + outside - sizes.d_a2 / 2
        check_tooth_chamfer(chamfer, sizes.m, outside - sizes.d_f2 / 2, min(width, 2 * inward))
    except DesignError as error:
        raise error.of_gear(NAMES[1]) from None
    return rim_of(throat, outside, width, chamfer, least_edge(sizes.m))


def _hob_in(sizes: WormSizes, hob: Flank, rim: Rim) -> Hobbed:
    rolling, size = Rolling(sizes.m, sizes.z2, sizes.a_w, sizes.advance), sizes.rack.rho * sizes.m
    first = hob.parameter(hob.touched_by(size, sizes.hob_tip, -1))
    land = hob_land(sizes, hob, size)
    flanks = [Ruled(rolling, hob, first)]
    # On a stem, the contact may turn back along the hob.
    flanks += [Ruled(rolling, hob.stem, hob.offset, weight=0.02)] if hob.involute else []
    return Hobbed(
        Fillet(rolling, sizes.hob_tip, size, land, hob.at(np.array(first))), tuple(flanks), rim
    )


def _scanned(hobbed: Hobbed) -> Sections:
    """The wheel's sections, if all of them can be built."""
    m, fine = hobbed.rolling.module, hobbed.places(400)
    faulty = fine[~unfolded(hobbed, fine)]
    cause = Message("worm.folded")
    if not faulty.size:
        scan = Sections(hobbed, hobbed.places(_SCANNED))
        if not scan.land[len(scan.z) // 2] > LEAST * m:
            raise NoTooth(Message("teeth.pointed"))
        faulty, cause = scan.z[~whole(scan)], Message("worm.undercut_through")
        if not faulty.size:
            return scan
    if (widest := 1.9 * abs(faulty).min()) < 2 * m:
        raise NoTooth(cause)
    fault = _TooWide(cause)
    fault.widest = neat_below(widest)
    raise fault


def _works(design: Worm, **changes: object) -> bool:
    try:
        _hobbed(design.model_copy(update=changes))
    except (NoTooth, DesignError):
        return False
    return True


def _refusal(design: Worm, fault: NoTooth) -> DesignError:
    """Name the parameter whose change lets both be cut. Each way out is tried first."""
    for key, changes, way_out in _ways_out(design, fault):
        if _works(design, **changes):
            return DesignError(
                key, Message("advice.after_cause", cause=fault.message, way_out=way_out)
            )
    return DesignError("teeth", Message("worm.nothing_helps", cause=fault.message))


def _ways_out(design: Worm, fault: NoTooth) -> Iterator[tuple[str, Mapping[str, object], Message]]:
    if isinstance(fault, _TooWide):
        yield "width", {"width": fault.widest}, Message("worm.give_width", width=fault.widest)
    plain = ("thickness_deviation", "backlash", "tooth_chamfer", "outside_diameter", "width")
    for key in *plain, "pressure_angle", "addendum", "clearance":
        if getattr(design, key):
            yield key, {key: Worm.model_fields[key].default}, Message("worm.leave_out")
    sizes = worm_sizes(design)
    fixed = {"center_distance": None, "worm_diameter": None, "diameter_factor": sizes.q}
    for x in sorted((step / 4 for step in range(-4, 5)), key=lambda x: abs(x - sizes.x)):
        if design.center_distance:
            distance = sizes.a_w + (x - sizes.x) * sizes.m
            yield (
                "center_distance",
                fixed | {"shift": x},
                Message("worm.give_distance", distance=distance),
            )
        else:
            yield "shift", {"shift": x}, Message("worm.give_shift", shift=x)
    for q in (math.ceil(sizes.q * factor) for factor in (1.25, 1.6, 2.5)):
        changes = fixed | {"diameter_factor": float(q), "shift": sizes.x}
        key = "worm_diameter" if design.worm_diameter else "diameter_factor"
        yield key, changes, Message("worm.give_factor", q=q, diameter=q * sizes.m)
