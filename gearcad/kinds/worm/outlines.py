"""A worm and its wheel in an axial section, as z + i r: for drawings, pictures and turning."""

import math

import numpy as np

from gearcad.bodies.body import Body
from gearcad.bodies.fillets import filleted
from gearcad.curves.arcs import Arcs
from gearcad.drawings.contours import FlatPart
from gearcad.kinds.worm.cutting import WheelCut, WormCut
from gearcad.kinds.worm.rim import Hollow
from gearcad.numerics import Points


def thread_line(cut: WormCut, side: int, angle: float = 0) -> Points:
    """The thread from end to end, where the section is at `angle` (`side` 1) or opposite (-1)."""
    sizes, pitch, length = cut.sizes, math.pi * cut.sizes.m, cut.length
    shares = np.linspace(0, 1, 6)
    across = np.concatenate([piece.at(shares)[0][:-1] for piece in cut.section.side])
    across = np.append(across, cut.section.side[-1].ends[1])
    half = np.angle(across) * abs(sizes.advance) + 1j * abs(across)
    first = (angle + math.pi * (side < 0)) * sizes.advance % pitch - pitch
    middles = np.arange(first, length + 2 * pitch, pitch)[:, None]
    line = (middles + np.concatenate([half, -half[::-1].conjugate()])).ravel()
    # The chamfers cut across it, so there it is taken in small steps.
    ends = np.linspace(0, cut.chamfer, 25 if cut.chamfer else 1)
    z = np.unique([*line.real[(line.real > 0) & (line.real < length)], *ends, *(length - ends)])
    cone = sizes.d_a1 / 2 - cut.chamfer + np.minimum(z, length - z)
    return np.asarray(z + 1j * np.minimum(np.interp(z, line.real, line.imag), cone))


def worm_crest(cut: WormCut) -> Arcs:
    """The line over the tips, from the floor at one end to the floor at the other."""
    tip, c = 0.5j * cut.sizes.d_a1, cut.chamfer
    left = [0.5j * cut.body.floor, *([tip - 1j * c] if c else []), c + tip]
    points = np.array([*left, *(cut.length - each.conjugate() for each in reversed(left))])
    return Arcs(points, np.zeros(len(points) - 1))


def wheel_crest(cut: WheelCut) -> Arcs:
    """The same for the wheel. Its throat is one arc."""
    rim, half = cut.hobbed.rim, cut.body.width / 2
    right = np.array([*rim.corners, half + 0.5j * cut.body.floor])
    points = half + np.concatenate([-right[::-1].conjugate(), right])
    bulges, (line, _, lip) = np.zeros(len(points) - 1), rim.stretches[0]
    if isinstance(line, Hollow):
        bulges[len(right) - 1] = math.tan(math.asin(lip / line.size) / 2)
    return Arcs(points, bulges)


def hollow_line(cut: WheelCut, radius: float) -> Points:
    """An arc about the worm's axis, as far as it lies within the wheel."""
    arc, rim = Hollow(cut.sizes.a_w, radius), cut.hobbed.rim
    z = np.linspace(0, min(rim.half_width, radius), 2001)
    reach = z[arc.radius(z) <= np.maximum(rim.radius(z), arc.radius(z[0]))][-1]
    z = radius * np.sin(np.linspace(-1, 1, 33) * math.asin(reach / radius))
    return np.asarray(rim.half_width + z + 1j * arc.radius(z))


def root_line(cut: WheelCut) -> list[complex]:
    """The bottom of a gap from face to face. Where the hob leaves the blank, it is the rim."""
    hobbed, width = cut.hobbed, cut.body.width
    z = hobbed.reach * np.linspace(-1, 1, 33)
    beyond = [each + width / 2 for each in hobbed.rim.corners if each.real > hobbed.reach]
    root = (width / 2 + z + 1j * hobbed.root.radius(z)).tolist()
    return [*(width - each.conjugate() for each in reversed(beyond)), *root, *beyond]


def turning_outline(body: Body, crest: Arcs) -> Arcs:
    """Half of the blank before its teeth are cut, anticlockwise."""
    outline = filleted(body, body.around(crest.points[1:-1].tolist())[::-1], closed=True)
    bulges = outline.bulges.copy()
    for _, end, bulge in crest.each():
        bulges[outline.points == end] -= bulge
    return Arcs(outline.points, bulges)


def turning_section(body: Body, crest: Arcs) -> FlatPart:
    """The outline to which the blank is turned, as the part's flat file."""
    outline, (start, end) = turning_outline(body, crest), body.extent
    return FlatPart([outline], complex(start), complex(end, outline.points.imag.max()))
