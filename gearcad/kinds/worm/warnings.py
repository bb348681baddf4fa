"""Warnings about a worm drive. Those about the wheel's teeth come from its generated sections."""

import math
from collections.abc import Iterator, Sequence

from gearcad.accuracy.warnings import about_missing_tables
from gearcad.bodies.warnings import about_bore, about_walls
from gearcad.generation.teeth import THIN_TIP
from gearcad.kinds.sliding import about_locking
from gearcad.kinds.warnings import about_backlash, about_material, about_tips
from gearcad.kinds.worm.cutting import WheelCut, WormCut
from gearcad.kinds.worm.inspection_sizes import best_wire
from gearcad.kinds.worm.mesh import WormMesh
from gearcad.kinds.worm.sections import Band
from gearcad.kinds.worm.sheet import WormSheet, WormWheelSheet
from gearcad.messages import Message
from gearcad.rounding import at_least, neat_below

# Handbooks say that a lead angle below this may lock.
_MAY_LOCK = math.radians(5)


def about_worm(cut: WormCut, sheet: WormSheet) -> Iterator[Message]:
    """The warnings about the worm."""
    yield from about_tips("findings.thin_tip-worm", sheet.s_an, sheet.m)
    if sheet.d_b and sheet.d_b > 2 * cut.sizes.throat:
        yield Message("findings.base_cylinder", d_b=sheet.d_b)
    if sheet.M_ball_cut is None and (best := best_wire(cut)):
        yield Message("findings.ball_not_measurable-wire", wire=sheet.D_M or 0, best=best)
    yield from _about_body(cut, sheet.h)


def about_wheel(cut: WheelCut, sheet: WormWheelSheet) -> Iterator[Message]:
    """The warnings about the wheel."""
    sizes, rack = cut.sizes, cut.sizes.rack
    if undercut := [band for band in cut.bands if band.undercut]:
        if any(band.low <= 0 <= band.high for band in undercut):
            yield Message("findings.undercut-worm")
        else:
            yield Message("findings.undercut-worm_side", **_where(undercut))
    if pointed := [band for band in cut.bands if band.pointed]:
        yield Message("findings.pointed_tip-worm", **_where(pointed))
    elif sheet.s_a < THIN_TIP * sheet.m or sheet.s_a_min < THIN_TIP * sheet.m / 3:
        yield Message("findings.thin_tip-worm_wheel", middle=sheet.s_a, least=sheet.s_a_min)
    if rack.rho_preset is not None:
        yield Message("findings.tool_tip_radius_reduced-worm", preset=rack.rho_preset, rho=rack.rho)
    if sheet.b > sizes.usual_width * 1.001:
        yield Message("findings.wide_face-worm", b=sheet.b, widest=round(sizes.usual_width, 2))
    elif sizes.design.width is None and sheet.b < neat_below(sizes.usual_width):
        yield Message("findings.narrowed", b=sheet.b, usual=neat_below(sizes.usual_width))
    yield from _about_body(cut, sheet.h)


def _where(bands: Sequence[Band]) -> dict[str, float]:
    """The nearest and the furthest that these bands are from the middle."""
    distances = [round(abs(z), 2) for band in bands for z in (band.low, band.high)]
    return {"near": min(distances), "far": max(distances)}


def _about_body(cut: WormCut | WheelCut, depth: float) -> Iterator[Message]:
    yield from about_material(cut.gear)
    yield from about_missing_tables(cut.gear, "worm")
    yield from about_bore(cut.body, depth)
    yield from about_walls(cut.body, depth)


def about_worm_mesh(mesh: WormMesh) -> Iterator[Message]:
    """The warnings about the two together."""
    sizes, contact = mesh.sizes, mesh.contact
    if contact.whole < 1:
        yield Message("findings.low_contact_ratio-broken", eps=contact.whole)
    if mesh.worm.length < contact.length:
        yield Message("findings.short_worm", b=mesh.worm.length, needed=at_least(contact.length, 1))
    yield from about_backlash(sizes.j_bn, sizes.design.backlash, "findings.backlash_differs-worm")
    yield from about_locking(mesh.sliding)
    if mesh.sliding.efficiency(1) and sizes.gamma_w < _MAY_LOCK:
        yield Message("findings.no_brake-may", mu=round(mesh.sliding.mu, 3))
