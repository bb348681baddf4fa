"""Warnings about bevel gears that can be made, but perhaps not as their designer meant."""

from collections.abc import Iterator

from gearcad.accuracy.warnings import about_missing_tables
from gearcad.bodies.warnings import about_walls, thin_wall
from gearcad.kinds.bevel.cutting import BevelCut
from gearcad.kinds.bevel.design import bevel_names
from gearcad.kinds.bevel.dimensions import usual_width
from gearcad.kinds.bevel.mesh import BevelMesh
from gearcad.kinds.bevel.sheet import BevelSheet
from gearcad.kinds.warnings import (
    about_backlash,
    about_contact,
    about_material,
    about_tips,
    about_tool,
)
from gearcad.messages import Message


def about_bevel(cut: BevelCut, sheet: BevelSheet) -> Iterator[Message]:
    """The warnings about one gear."""
    cones, gear = cut.cones, cut.cones.gear
    yield from about_tips("findings.thin_tip-plain", sheet.s_an, cones.m_h)
    yield from about_tool(cones.rack)
    if gear.hand == "left" and not cones.line:
        yield Message("findings.hand_without_helix-bevel")
    yield from about_material(gear)
    yield from about_missing_tables(gear, "bevel")
    if cut.undercut:
        yield Message("findings.undercut-bevel")
    if bore := cut.body.bore:
        wall = cones.root(cones.R_i).imag - bore.reach
        yield from thin_wall("findings.thin_rim", wall, cones.toe_depth / 2)
    yield from about_walls(cut.body, cones.toe_depth)


def about_bevel_mesh(mesh: BevelMesh) -> Iterator[tuple[int | None, Message]]:
    """The warnings about the two together, each with the index of its gear or None."""
    yield from ((None, each) for each in _about_both(mesh))
    for index, mate in enumerate(reversed(bevel_names(mesh.design))):
        if mesh.hits_fillet(index):
            yield index, Message("findings.interference-bevel", mate=mate)


def _about_both(mesh: BevelMesh) -> Iterator[Message]:
    cones, design = mesh.cuts[0].cones, mesh.design
    yield from about_contact(mesh.eps_alpha, mesh.eps_beta)
    widest = max(usual_width(design, cones.R_e), min(0.3 * cones.R_e, 10 * cones.m))
    if cones.b > widest * 1.001:
        yield Message("findings.wide_face", b=cones.b, widest=round(widest, 2))
    yield from about_backlash(mesh.j_bn, design.backlash)
    if cones.line:
        yield Message("findings.ideal_surfaces")
