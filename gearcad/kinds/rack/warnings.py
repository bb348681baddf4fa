"""Warnings about a rack and its mesh."""

import math
from collections.abc import Iterator

from gearcad.accuracy.warnings import about_missing_tables
from gearcad.bodies.warnings import thin_wall
from gearcad.kinds.cylindrical.mesh import GOUGE
from gearcad.kinds.cylindrical.warnings import ball_warning, contact_remark
from gearcad.kinds.rack.cutting import RackCut
from gearcad.kinds.rack.mesh import RackMesh
from gearcad.kinds.rack.sheet import RackSheet, best_pin, pin_rests
from gearcad.kinds.warnings import about_contact, about_kerf, about_material, about_tips, about_tool
from gearcad.messages import Message

# In modules of height: what rounding the tool's sizes can explain.
_GRAZE = 1e-3


def about_rack(cut: RackCut, sheet: RackSheet) -> Iterator[Message]:
    """The warnings about the rack itself."""
    bar = cut.sizes.bar
    yield from about_tips("findings.thin_tip-plain", sheet.s_an, sheet.m)
    yield from about_tool(cut.sizes.rack)
    if bar.hand == "left" and not bar.helix:
        yield Message("findings.hand_without_helix")
    yield from about_kerf(bar, cut.section)
    yield from about_material(bar)
    yield from about_missing_tables(bar, "rack")
    if bar.model_thickness != "nominal":
        yield Message("findings.rack_stays_nominal")
    if sheet.M_ball is None:
        best = best_pin(cut)
        yield ball_warning(sheet.D_M, best if pin_rests(cut, best) else None)
    wall = (sheet.root_height - (sheet.hole_diameter or -sheet.root_height)) / 2
    yield from thin_wall("findings.thin_rim-rack", wall, sheet.h / (4 if cut.holes else 2))


def about_rack_mesh(mesh: RackMesh) -> Iterator[tuple[int | None, Message]]:
    """The warnings about the two together.

    A tip that goes past its mate's flank may meet the fillet.
    """
    sizes = mesh.pinion.sizes
    hob = contact_remark(sizes.gear)
    yield from ((None, each + hob) for each in about_contact(mesh.eps_alpha, mesh.eps_beta))
    if (depth := mesh.corner_depth) > GOUGE * sizes.m:
        yield 0, Message("findings.interference-rack_tip", depth=depth)
    # A relief is too shallow to clear a fillet, so only a chamfer shortens the reach.
    uncut = [piece for piece in mesh.pinion.section.side if piece.name != "chamfer"]
    past = sizes.roll_at(2 * abs(uncut[-1].ends[1])) - mesh.roll_of(mesh.rack.form)
    if (height := past * math.sin(sizes.alpha_t)) > _GRAZE * sizes.m:
        yield 1, Message("findings.interference-rack_fillet", height=height)
