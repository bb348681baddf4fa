"""Pictures of a worm drive: each part in section, both in mesh, and the hob cutting the wheel."""

import math

import numpy as np

from gearcad.bodies.body import Body
from gearcad.bodies.fillets import filleted
from gearcad.drawings.animation import still_picture
from gearcad.drawings.svg import Svg
from gearcad.drawings.tooth_picture import INK, METAL, TOOL, Upright, section_picture
from gearcad.kinds.worm.cutting import WheelCut, WormCut
from gearcad.kinds.worm.outlines import hollow_line, root_line, thread_line, wheel_crest
from gearcad.kinds.worm.sections import Hobbed, Sections
from gearcad.language import Language
from gearcad.numerics import Points
from gearcad.solids.places import Place

_POSITIONS = 31
# The paper's millimetres for each section of the hobbing.
_PANEL = 180 + 52j


def worm_picture(cut: WormCut, title: str) -> Svg:
    """The worm's axial section, with its reference cylinder."""
    metal = [_metal(cut.body, thread_line(cut, side).tolist()) for side in (1, -1)]
    chain = np.array([0, cut.length]) + 0.5j * cut.sizes.d1
    return section_picture(metal, [], [chain, np.array(cut.body.extent) + 0j], title, lying=True)


def wheel_picture(cut: WheelCut, title: str) -> Svg:
    """The wheel's axial section through a gap, with the worm's working cylinder."""
    crest = wheel_crest(cut).flattened(cut.sizes.m / 100)
    chain = [hollow_line(cut, cut.sizes.d_w1 / 2), np.array(cut.body.extent) + 0j]
    return section_picture([_metal(cut.body, root_line(cut))], [crest], chain, title)


def mesh_picture(worm: WormCut, wheel: WheelCut, place: Place, title: str) -> Svg:
    """The section through the worm's axis and the middle of the wheel, as z + i y."""
    sizes = wheel.sizes
    # A quarter of a turn from +X, the thread has moved on by a quarter of its lead.
    threads = [_metal(worm.body, thread_line(worm, side, math.pi / 2).tolist()) for side in (1, -1)]
    tooth = Sections(wheel.hobbed, np.zeros(1)).outlines(12)[:, 0]
    turns = np.exp(1j * (place.angle + 2 * math.pi * np.arange(sizes.z2) / sizes.z2))
    centre = complex(place.z, place.at.imag)
    # Tilted to its place, the wheel has its own X along -Z.
    teeth = centre - np.outer(turns, tooth).ravel().conjugate()
    circle = centre + sizes.d2 / 2 * np.exp(1j * np.linspace(0, 2 * math.pi, 181))
    chains = [circle, np.array(worm.body.extent) + 0j]
    parts: list[list[Points]] = [[threads[0], threads[1].conjugate()], [teeth]]
    return still_picture(parts, chains, sizes.m, title)


def _metal(body: Body, crest: list[complex]) -> Points:
    return filleted(body, body.around(crest), closed=True).flattened(body.floor / 2000)


def hobbing_picture(cut: WheelCut, words: Language, title: str, caption: str) -> Svg:
    """Three sections of the wheel, each with the hob's thread at successive rolls."""
    hobbed, m = cut.hobbed, cut.sizes.m
    lip = min(hobbed.rim.stretches[0].end, 0.8 * hobbed.reach)
    heights = max(lip, 0.6 * hobbed.reach) * np.array([1.0, 0, -1])
    outlines, pitch = Sections(hobbed, heights).outlines(40).T, 2 * math.pi / cut.sizes.z2
    svg = Svg(-95 - 175j, 95 + 2j, title)
    svg.add("rect", x=-95, y=-2, width=190, height=177, fill="white")
    for row, (z, tooth) in enumerate(zip(heights.tolist(), outlines, strict=True)):
        teeth = np.concatenate([tooth * np.exp(1j * pitch * step) for step in (-1, 0, 1)])
        last, first = np.angle(teeth[[-1, 0]]).tolist()
        under = (abs(tooth[0]) - 0.6 * m) * np.exp(1j * np.linspace(last, first, 30))
        metal = np.concatenate([teeth, under])
        view = Upright(
            complex(abs(tooth[0]) + 0.9 * m, np.mean(teeth[[0, -1]]).imag), _PANEL.imag / 4.6 / m
        )
        panel = svg.group(transform=f"translate(0 {(row + 0.5) * _PANEL.imag:g})")
        panel.line(view(metal), fill=METAL)
        for position in _hob_positions(hobbed, z, float(abs(tooth).max())):
            for step in 0, 1:
                panel.line(
                    view(position * np.exp(1j * pitch * step)), stroke=TOOL, stroke_width=0.1
                )
        panel.line(view(teeth), stroke=INK, stroke_width=0.45)
        circle = cut.sizes.d2 / 2 * under / abs(under)
        panel.line(view(circle), stroke=INK, stroke_width=0.2, stroke_dasharray="6 1 1 1")
        panel.text(-90 + 18j, words.say("worm.from_the_face", z=z + hobbed.rim.half_width), 3.5)
    svg.text(-90 - 164j, title, min(4.5, 280 / len(title)), font_weight="bold")
    svg.text(-90 - 170.5j, caption, 3)
    return svg


def _hob_positions(hobbed: Hobbed, z: float, top: float) -> list[Points]:
    """One thread in the plane z, as the wheel sees it while the gap below +X is cut."""
    rolling, fillet, flank = hobbed.rolling, hobbed.fillet, hobbed.flanks[0].flank
    turns = np.linspace(0, math.pi / 2 - math.atan(fillet.last.slope), 9)
    lowest = math.hypot(z, max(rolling.distance - top - 0.2 * rolling.module, 0))
    inward = np.linspace(float(fillet.last.radius), min(lowest, float(fillet.last.radius)), 12)
    radii = np.concatenate([fillet.tip - fillet.size * (1 - np.cos(turns)), inward])
    halves = [*(fillet.land + fillet.size * np.sin(turns)), *map(flank.half_at, inward.tolist())]
    radii, half = np.append(radii[::-1], radii), np.append(-np.array(halves)[::-1], halves)
    at_rest = rolling.contact(radii, half, 0 * half, np.array(z)).turn
    centred = float(np.mean(at_rest[len(halves) - 1 : len(halves) + 1]))
    reach = 0.7 * math.acos(float(fillet.root(np.array(z))) / top)
    rolls = centred + reach * np.linspace(-1, 1, _POSITIONS)[:, None]
    return list(rolling.contact(radii, half, rolling.radius * (rolls - at_rest), np.array(z)).xy)
