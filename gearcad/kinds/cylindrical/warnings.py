"""Warnings about cylindrical gears that can be made, but perhaps not as their designer meant."""

import math
from collections.abc import Iterator, Sequence

from gearcad.accuracy.limits import scaled
from gearcad.bodies.warnings import about_bore, about_walls
from gearcad.generation.teeth import THIN_TIP
from gearcad.kinds.cylindrical.cutting import Cut
from gearcad.kinds.cylindrical.design import Gear, special_hob_keys
from gearcad.kinds.cylindrical.dimensions import Dimensions, dimensions
from gearcad.kinds.cylindrical.figures import GearSheet
from gearcad.kinds.cylindrical.inspection_sizes import (
    best_ball,
    best_span_teeth,
    span,
    span_measurable,
    span_touches,
    span_width,
)
from gearcad.kinds.cylindrical.mesh import GearMesh
from gearcad.kinds.cylindrical.sheet import InMesh, backlash_by_limits, gear_surfaces
from gearcad.kinds.cylindrical.tolerances import about_grade, limits_left_off
from gearcad.kinds.warnings import (
    about_backlash,
    about_contact,
    about_kerf,
    about_material,
    about_tips,
    about_tool,
)
from gearcad.messages import Message
from gearcad.rounding import at_least, at_most


def about_gear(cut: Cut, sheet: GearSheet, *, fixed_distance: bool) -> Iterator[Message]:
    """The warnings about one gear.

    At a `fixed_distance`, another shift needs another for the mate.
    """
    gear = cut.sizes.gear
    yield from _about_teeth(cut, sheet, fixed_distance)
    if not cut.cutter:
        yield from about_tool(cut.sizes.rack)
    if gear.hand == "left" and not gear.helix:
        yield Message("findings.hand_without_helix")
    yield from about_kerf(gear, cut.section)
    yield from about_material(gear)
    yield from about_bore(cut.body, sheet.h)
    yield from about_walls(cut.body, sheet.h)
    yield from _about_inspection(cut, sheet)
    yield from about_grade(cut.sizes)
    yield from _about_limits(cut, sheet)


def about_mesh(mesh: GearMesh) -> Iterator[Message]:
    """The warnings about two gears together."""
    hob = contact_remark(*(cut.sizes.gear for cut in mesh.cuts))
    yield from (each + hob for each in about_contact(mesh.eps_alpha, mesh.eps_beta))
    if depth := mesh.tip_depth():
        yield Message("findings.interference-tips", depth=depth)
    yield from about_pairing(mesh)


def about_pairing(mesh: InMesh) -> Iterator[Message]:
    """The warnings about the backlash, and about a helix that was fitted."""
    paired, pair, helix = mesh.pairing, mesh.pairing.pair, mesh.pairing.gears[0].helix
    yield from about_backlash(paired.j_bn, pair.backlash)
    backlash = backlash_by_limits(mesh)
    least, needed = backlash.get("j_bn_min"), backlash["j_n_min"]
    if least is not None and least < -5e-4:
        yield Message("findings.backlash_below_least-jam", overlap=-least)
    elif least is not None and needed and least < needed - 5e-4:
        yield Message("findings.backlash_below_least", least=least, needed=needed)
    if pair.helix and abs(helix - pair.helix) > 5e-5:
        yield Message("findings.helix_fitted", given=pair.helix, helix=helix)


def about_interference(mesh: GearMesh, index: int, mate: Message) -> Iterator[Message]:
    """The tips of gear 0 or 1 running into the root or the fillet of its `mate`."""
    if mesh.clearance(index) < -1e-9:
        code = "findings.interference-root" if mesh.sense > 0 else "findings.interference-ring_root"
        yield Message(code, mate=mate, depth=-mesh.clearance(index))
    elif depth := mesh.fillet_depth(index):
        ring = mesh.cuts[index].sizes.gear.internal
        d_a = (at_least if ring else at_most)(mesh.clearing_tip(index))
        internal = "findings.interference-ring_tip" if ring else "findings.interference-ring_fillet"
        yield Message(
            "findings.interference" if mesh.sense > 0 else internal, mate=mate, depth=depth, d_a=d_a
        )


def contact_remark(*gears: Gear) -> Message | None:
    """A sentence naming what a special hob takes from the path of contact. Relief takes nothing."""
    return hob_remark([key for key in special_hob_keys(*gears) if key != "tip_relief"])


def hob_remark(keys: Sequence[str]) -> Message | None:
    """A sentence naming the parameters of a special hob that add to a fault, if any do."""
    return Message("findings.special_hob", keys=", ".join(keys)) if keys else None


def _about_teeth(cut: Cut, sheet: GearSheet, fixed_distance: bool) -> Iterator[Message]:
    sizes, gear, cutter = cut.sizes, cut.sizes.gear, cut.cutter
    thinning = -sizes.deviation
    thinned = Message("findings.thinned", thinning=thinning) if thinning > 0 else None
    if cut.undercut and cutter:
        yield Message("findings.undercut-shaper")
    elif cut.undercut:
        yield _undercut(sizes, fixed_distance) + thinned
    if cut.section.tip is None and gear.internal:
        yield Message("findings.pointed_tip-ring", d_tip=cut.d_tip, d_a=sheet.d_a)
    elif cut.section.tip is None:
        yield Message("findings.pointed_tip", d_tip=cut.d_tip, d_a=sheet.d_a) + thinned
    if cutter and cut.trimmed:
        lost = (sizes.thickness_at(sizes.d_a) - sheet.s_an) / 2
        d_a = (at_least if gear.internal else at_most)(cut.d_Fa)
        yield Message("findings.cutter_trims_tips", d_Fa=cut.d_Fa, d_a=d_a, lost=lost)
    if cutter and cutter.tip_overlap(feeding=True) > 0:
        yield Message("findings.cutter_trims_tips-feeding", teeth=cutter.teeth)
    if cut.section.tip and gear.internal:
        yield from about_tips("findings.thin_tip-ring", sheet.s_an, sizes.m)
    elif cut.section.tip:
        hob = hob_remark([key for key in special_hob_keys(gear) if key != "protuberance"])
        yield from (
            each + thinned + hob for each in about_tips("findings.thin_tip", sheet.s_an, sizes.m)
        )


def _undercut(sizes: Dimensions, fixed_distance: bool) -> Message:
    needed = at_least(sizes.x_min + sizes.gear.shift - sizes.x_E)
    if sizes.gear.root_diameter:
        # The tool reaches that root at any shift.
        root = at_least(sizes.d_f + 2 * sizes.m * (sizes.x_min - sizes.x_E))
        return Message("findings.undercut-root", root=root)
    mended = dimensions(sizes.gear.model_copy(update={"shift": needed, "tip_diameter": None}))
    figures = {"x_E": sizes.x_E, "x_min": sizes.x_min, "shift": needed}
    if mended.thickness_at(mended.d_a) < THIN_TIP * sizes.m:
        return Message("findings.undercut-thin", **figures)
    kept = Message("findings.distance_kept") if fixed_distance else None
    return Message("findings.undercut", **figures) + kept


def _about_limits(cut: Cut, sheet: GearSheet) -> Iterator[Message]:
    """Limits that are not on the drawing, and a model that is not within them."""
    sizes, gear, alpha = cut.sizes, cut.sizes.gear, cut.sizes.rack.alpha
    if (limits := sizes.limits.as_checked(gear.inspection, alpha)) is None:
        return
    own = gear.span_upper is not None or gear.span_lower is not None
    deviation = sizes.deviation * math.cos(alpha)
    if own and limits_left_off(gear, gear_surfaces(cut, sheet).inspection):
        yield Message("findings.span_limits_unused")
    elif sizes.own_deviation and gear.model_thickness != "nominal":
        yield Message(
            "findings.thinning_adds_up",
            total=sizes.deviation,
            limit=sizes.deviation - sizes.own_deviation,
            rest=sizes.own_deviation,
        )
    elif sizes.own_deviation and not limits[1] - 5e-4 <= deviation <= limits[0] + 5e-4:
        upper, lower = scaled(limits, sizes.sense)
        figures = {"deviation": sizes.sense * deviation}
        if own:
            yield Message("findings.span_outside_limits", **figures)
        else:
            yield Message("findings.span_outside_limits-grade", upper=upper, lower=lower, **figures)


def _about_inspection(cut: Cut, sheet: GearSheet) -> Iterator[Message]:
    flank, k = cut.flank, sheet.k
    if sheet.W is None:
        best = best_span_teeth(flank)
        if span_measurable(flank, best):
            yield Message("findings.span_not_measurable-other", k=k, best=best)
        elif k > (cut.sizes.gear.sector_teeth or k):
            yield Message("findings.span_not_measurable-sector", k=k)
        elif span_touches(flank, k):
            yield Message(
                "findings.span_not_measurable-narrow",
                k=k,
                W=span(cut.sizes, k, sheet.x),
                needed=at_least(span_width(cut.sizes, k), 2),
                width=cut.sizes.gauged_width,
            )
        else:
            yield Message("findings.span_not_measurable", k=k)
    if sheet.M_ball_cut is None and not cut.sector:
        yield ball_warning(sheet.D_M, best_ball(flank))


def ball_warning(ball: float | None, best: float | None) -> Message:
    """The warning that a ball does not rest on the flanks, with the `best` one if any does."""
    if ball and best:
        return Message("findings.ball_not_measurable-other", ball=ball, best=best)
    return Message("findings.ball_not_measurable")
