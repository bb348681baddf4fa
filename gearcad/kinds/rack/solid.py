"""A rack's solid: its section pushed along the teeth, and its ends cut square."""

import cmath
import math
from dataclasses import replace

import numpy as np
from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox
from OCP.gp import gp_Pnt, gp_Vec
from OCP.TopAbs import TopAbs_SOLID
from OCP.TopoDS import TopoDS, TopoDS_Solid

from gearcad.curves.arcs import Arcs, joined_pitch, repeated_arcs
from gearcad.curves.slivers import least_edge, sound_section
from gearcad.generation.pieces import Piece
from gearcad.kinds.rack.cutting import RackCut, RackSection, rack_contour, rack_section
from gearcad.numerics import Points, Reals
from gearcad.solids.chamfered_prism import chamfered_prism
from gearcad.solids.check import check_whole
from gearcad.solids.lengthened import corners_of, lengthened
from gearcad.solids.operations import drill, prism, with_mirror_image, without
from gearcad.solids.teeth import within

_WORTH_ADDING = 20


def rack_solid(cut: RackCut) -> TopoDS_Solid:
    """A rack's solid, checked. A long one is made short, and then gets its other teeth."""
    pitch, width = cut.section.spacing, cut.sizes.b
    # So many that a pitch in the middle is clear of both ends.
    few = 2 * math.ceil(abs(cut.slant) * width / pitch) + 6
    if cut.section.teeth < few + _WORTH_ADDING:
        return _trimmed(cut)
    short = _trimmed(replace(cut, section=replace(cut.section, teeth=few), holes=None))

    def foot(at: gp_Pnt) -> float:
        """Where the line of a tooth through a point meets the near face."""
        rise = min(at.Z(), width - at.Z()) if cut.sizes.bar.herringbone else at.Z()
        return float(at.X() - cut.slant * rise)

    on_teeth = [
        at
        for at in corners_of(short)
        if at.Y() > cut.height / 1000 and abs(foot(at) / pitch - few / 2) < 1
    ]
    start = foot(min(on_teeth, key=lambda at: at.Y()))
    holes = [(centre, cut.holes.diameter) for centre in cut.holes.centres] if cut.holes else []
    more = cut.section.teeth - few
    return lengthened(short, lambda at: (foot(at) - start) / pitch, pitch, more, holes)


def _trimmed(cut: RackCut) -> TopoDS_Solid:
    """The rack as one prism, cut to size by the kernel."""
    sizes, holes, pitch = cut.sizes, cut.holes, cut.section.spacing
    least, normal = least_edge(sizes.m), rack_section(sizes, 0)
    section = sound_section(normal, least, halved_root=True)
    # A helical rack is made too long, and trimmed.
    spare = math.ceil(abs(cut.slant) * sizes.b / pitch) + 1 if cut.slant else 0
    push, start = gp_Vec(cut.slant, 0, 1), gp_Pnt(-spare * pitch, 0, 0)
    stretch, outline = 1 / math.cos(sizes.beta), _outline(cut, section, spare)
    frame, level = (
        (start, gp_Vec(stretch, 0, 0), push * sizes.b),
        cut.height + cut.tip - cut.chamfer,
    )
    shape = chamfered_prism(outline, *frame, level) if cut.chamfer else prism(outline, *frame)
    tools = [drill(c, holes.diameter, 0, sizes.b) for c in holes.centres] if holes else []
    if spare:
        corners = outline.points.real * stretch - spare * pitch
        near, far = _on_the_faces(cut, corners + 1j * outline.points.imag)
        low, high = (_clear_of(near, far, end, least) for end in (0, cut.length))
        size = 3 * spare * pitch, cut.height + cut.tip + 2, sizes.b + 2
        tools += [
            BRepPrimAPI_MakeBox(gp_Pnt(x, -1, -1), *size).Shape() for x in (low - size[0], high)
        ]
    if sizes.bar.herringbone:
        size = 3 * (cut.length + 2 * spare * pitch), cut.height + cut.tip + 2, sizes.b
        tools.append(BRepPrimAPI_MakeBox(gp_Pnt(-size[0] / 3, -1, sizes.b / 2), *size).Shape())
    shape = without(shape, tools)
    if sizes.bar.herringbone:
        shape = with_mirror_image(shape, sizes.b / 2)
    # Each sliver that was closed changes a tooth, and each end that was moved the whole section.
    allowed = (
        1e-6 * cut.volume + (section is not normal) * least * sizes.m * cut.section.teeth * sizes.b
    )
    if spare:
        allowed += (abs(low) + abs(high - cut.length)) * (cut.height + cut.tip) * sizes.b
    check_whole(shape, cut.volume, allowed, -sizes.b)
    return TopoDS.Solid(next(within(shape, TopAbs_SOLID)))


def _on_the_faces(cut: RackCut, corners: Points) -> tuple[Reals, Reals]:
    """The X of each corner of the solid at its near end, and at its far end or its apex."""
    c, is_tip = cut.chamfer, corners.imag > cut.height + cut.tip - 1e-9
    x, tips = corners.real[~is_tip], corners.real[is_tip]
    # The tips' corners run against X, and the flanks spread below them.
    spread = c * math.tan(cut.sizes.alpha_t) * (-1) ** np.arange(len(tips))
    near, far = (np.concatenate([x, tips + spread, tips + way * c * cut.slant]) for way in (1, -1))
    if cut.sizes.bar.herringbone:
        far = corners.real
    return near, far + cut.slant * cut.sizes.helix_width


def _clear_of(near: Reals, far: Reals, end: float, least: float) -> float:
    """Where to trim near an end, so that no sliver is left beside a corner of the teeth.

    On the far face a cut may end just inside a fillet, where the kernel makes it a spline, and
    that needs room for its poles.
    """

    def clear(x: float) -> bool:
        apart = np.concatenate([abs(near - x), abs(far - x) / 5])
        return not ((apart > 1e-9) & (apart < least)).any()

    return next(filter(clear, (end + least * n / 2 for n in sorted(range(-99, 100), key=abs))), end)


def _outline(cut: RackCut, section: RackSection, spare: int) -> Arcs:
    """The outline of the normal section, where each fillet or rounding is one true arc."""
    section = replace(section, teeth=cut.section.teeth + 2 * spare)

    def exact(piece: Piece) -> Arcs:
        start, middle, end = piece.at(np.array([0, 0.5, 1]))[0].tolist()
        turn = cmath.phase((end - middle) / (middle - start)) if piece.name != "flank" else 0
        return Arcs(np.array([start, end]), np.array([math.tan(turn / 2)]))

    teeth = repeated_arcs(section, joined_pitch(section, exact))
    outline = rack_contour(replace(cut, section=section), teeth)
    return Arcs(outline.points[1:], outline.bulges[1:])
