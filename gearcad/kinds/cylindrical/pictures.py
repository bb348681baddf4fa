"""Pictures of a cylindrical gear: among its circles, being cut, and turning in mesh."""

import math

import numpy as np

from gearcad.bodies.contours import inner_contours
from gearcad.drawings.animation import HAIRLINE, PITCH_TIME, Move, Moving, repeat, switch_at
from gearcad.drawings.svg import Svg
from gearcad.drawings.tooth_picture import (
    BASE_LINE,
    FORM_LINE,
    INK,
    METAL,
    REFERENCE_LINE,
    ROOT_LINE,
    TIP_LINE,
    TOOL,
    Marked,
    ToothWindow,
    Upright,
    circles_picture,
    teeth_line,
)
from gearcad.generation.motions import RackMotion
from gearcad.generation.pieces import flatten
from gearcad.kinds.cylindrical.cutting import Cut
from gearcad.kinds.cylindrical.mesh import GearMesh
from gearcad.kinds.cylindrical.mesh_diagram.geometry import MeshGeometry
from gearcad.language import Language
from gearcad.numerics import Points
from gearcad.sheets.rows import length_digits

_ACTION, _WASTE = "#b3261e", "#f6ead9"
# Seconds for the tool to pass, and the number of its bites.
_PASS_TIME, _BITES = 8.0, 41
_POSITIONS = 45


def hobbing_picture(cut: Cut, title: str, caption: str) -> bytes:
    """One tool tooth at successive rolls through the gaps on both sides of a tooth."""
    sizes, window = cut.sizes, _window(cut)
    teeth, m = teeth_line(window), sizes.sense * sizes.m
    metal = np.concatenate([teeth, window.level(max(sizes.d_f / 2 - 0.7 * m, 0))[::-1]])
    view = Upright.of(np.concatenate([metal, window.level(cut.d_tip / 2 + m)]), 180, 110)
    svg = Svg(-95 - 75j, 95 + 57j, title)
    svg.add("rect", x=-95, y=-57, width=190, height=132, fill="white")
    svg.line(view(metal), fill=METAL)
    for position in _tool_positions(cut):
        for side in position, position.conjugate():
            svg.line(view(side), stroke=TOOL, stroke_width=0.12)
    svg.line(view(teeth), stroke=INK, stroke_width=0.45)
    svg.line(
        view(window.level(sizes.d / 2)), stroke=INK, stroke_width=0.2, stroke_dasharray="6 1 1 1"
    )
    svg.add("rect", x=-95, y=57, width=190, height=18, fill="white")
    svg.text(-90 - 64j, title, min(4.5, 280 / len(title)), font_weight="bold")
    svg.text(-90 - 70.5j, caption, 3)
    return svg.file()


def tool_tooth(cut: Cut) -> tuple[Points, tuple[float, float]]:
    """A whole tooth of the tool, and the rolls at which it starts and ends shaping its gap."""
    samples = [curve.at(np.linspace(0, 1, 200)) for curve in cut.tool.values()]
    points, tangents = (np.concatenate(values) for values in zip(*samples, strict=True))
    rolls = cut.motion.cutting_roll(points, tangents)
    placed, _ = cut.motion.place(points, tangents, rolls)
    sense = cut.sizes.sense
    in_blank = sense * np.abs(placed) <= sense * cut.d_tip / 2
    centred = rolls[0]
    reach = np.abs(rolls[in_blank] - centred).max()

    half = np.concatenate([flatten(c, cut.sizes.m / 500).points for c in cut.tool.values()])
    # The flank is drawn only as high as the blank reaches.
    heights = abs(abs(half) - abs(half[0])) if cut.cutter else half.real - half[0].real
    top = cut.section.depth + cut.sizes.rack.c * cut.sizes.m
    half = np.append(half[heights < top], np.interp(top, heights, half))
    tooth = np.concatenate([cut.motion.mirrored(half)[::-1], half])
    return tooth, (centred - reach, centred + reach)


def _tool_positions(cut: Cut) -> list[Points]:
    """The tool's outline at several moments of the cut, in the blank's frame."""
    tooth, ends = tool_tooth(cut)
    rolls = np.linspace(*ends, _POSITIONS)
    placed, _ = cut.motion.place(tooth[:, None], tooth[:, None], rolls)
    return list((placed * np.exp(-1j * rolls)).T)


def _window(cut: Cut) -> ToothWindow:
    """The part of the gear that is pictured.

    With few teeth the neighbours turn away, so less is shown.
    """
    return ToothWindow(cut.section, cut.sizes.m, 2 if cut.sizes.z >= 8 else 1)


def sheet_picture(cut: Cut, words: Language, title: str) -> Svg:
    """A tooth with its circles and their diameters."""
    sizes, digits = cut.sizes, length_digits(cut.sizes.m)
    circles = [
        ("d_a" if cut.d_tip == sizes.d_a else "d_aE", cut.d_tip, TIP_LINE),
        ("d", sizes.d, REFERENCE_LINE),
        ("d_Ff", cut.d_Ff, FORM_LINE),
        ("d_b", sizes.d_b, BASE_LINE),
        ("d_f", sizes.d_f, ROOT_LINE),
    ]
    marks = [
        Marked(symbol, d / 2, words.fixed(*words.converted(d, digits)), *line)
        for symbol, d, line in circles
    ]
    return circles_picture(_window(cut), sizes.d_f / 2, marks, title)


def moving_gear(cut: Cut) -> Moving:
    """The gear for the picture of the mesh turning."""
    sizes, rim = cut.sizes, cut.body.rim
    return Moving(
        outline=_outline(cut),
        holes=inner_contours(cut.body, 0),
        corners=np.array([1 + 1j, -1 - 1j]) * (rim or cut.d_tip) / 2,
        contact=sizes.d / 2 + sizes.gear.shift * sizes.m,
        teeth=sizes.z,
        rim=rim,
        twist=sizes.twist / sizes.helix_width,
    )


def _outline(cut: Cut) -> Points:
    if cut.sector:
        return cut.sector.points(cut.sizes.m / 250)
    return cut.section.repeated(cut.section.pitch_points(cut.sizes.m / 250))


def draw_line_of_action(svg: Svg, mesh: GearMesh) -> None:
    """The line of action on the picture of the mesh turning, with a dot on each contact."""
    geometry, sizes = MeshGeometry(mesh), mesh.cuts[0].sizes
    at = {name: point / sizes.m for name, point in geometry.points.items()}
    for gear, centre in enumerate(geometry.centres):
        circle = {"cx": centre.real / sizes.m, "r": mesh.d_w(gear) / 2 / sizes.m}
        svg.add(
            "circle", fill="none", stroke="#777", stroke_dasharray="9 3 2 3", **circle, **HAIRLINE
        )
    svg.line(
        np.array([at["N_1"], at["N_2"], at["B"]]), stroke=_ACTION, stroke_width=0.6, **HAIRLINE
    )
    svg.line(np.array([at["A"], at["B"]]), stroke=_ACTION, stroke_width=2.2, **HAIRLINE)
    pitch, count = math.pi * sizes.d_b / sizes.z, math.ceil(mesh.eps_alpha + 1e-6)
    touching = geometry.pitch_roll + sizes.d_b / 2 * sizes.half_angle_at(mesh.d_w(0))
    ahead = (touching - mesh.active_rolls(0)[0]) / pitch % 1
    move = Move("translate", at["A"], geometry.direction * pitch / sizes.m)
    for index in range(count):
        dot, seconds = svg.group(), count * PITCH_TIME
        begin = f"{-(ahead + index) * PITCH_TIME:.5f}s"
        path = f"{move.at(0)};{move.at(count)}"
        repeat(dot, "animateTransform", "transform", path, seconds, type="translate", begin=begin)
        switch_at(dot, mesh.eps_alpha / count, "1;0", seconds, begin=begin)
        dot.add("circle", r=0.14, fill=_ACTION)


def cutting_picture(cut: Cut, title: str) -> str:
    """A moving picture in which the tool rolls over the blank, and bites away what is not tooth."""
    sizes, motion, m = cut.sizes, cut.motion, cut.sizes.m
    tooth, (first, last) = tool_tooth(cut)
    reach = max(abs(first), abs(last)) + 2 * math.pi / sizes.z
    if isinstance(motion, RackMotion):
        pitch = 2 * math.pi * motion.radius / sizes.z
        teeth = np.concatenate([tooth + 1j * pitch * step for step in range(-2, 4)])
        tool = np.append(teeth, teeth[[-1, 0]] + 1.2 * m)
        carried = [Move("translate", (motion.radius + motion.shift) / m, 1j * motion.radius / m)]
    else:
        count = round(sizes.z / motion.ratio)
        steps = np.arange(min(count, 9)) - 4
        turns = np.exp(-2j * math.pi * sizes.sense * steps / count)
        tool = np.append(np.outer(turns, tooth), [0] if count > 9 else [])
        spin = Move("rotate", 0, -motion.sense * motion.ratio)
        carried = [Move("translate", motion.distance / m, 0), spin]
    moves = [Move("rotate", 0, -1), *carried]
    low, high = sorted((sizes.d_f / 2 / m, cut.d_tip / 2 / m))
    svg = Svg(complex(-5.5, low - 1.9), complex(5.5, high + 1.9), title)
    scene = svg.group(transform=Move("rotate", math.pi / 2, 0).still())
    shape = scene.group("defs").group(id="tool-shape")
    shape.line(np.append(tool, tool[0]) / m, "inherit", **HAIRLINE)

    ring = sizes.sense < 0
    if ring:
        scene.add("circle", r=high + 50, fill=_WASTE)
    scene.add("circle", r=sizes.d_a / 2 / m, fill="white" if ring else _WASTE)
    for step, roll in enumerate(np.linspace(-reach, reach, _BITES).tolist()):
        bite = scene.group(transform=" ".join(move.still(roll) for move in moves))
        switch_at(bite, step / (_BITES - 1), "0;1", _PASS_TIME)
        bite.add("use", href="#tool-shape", fill="white", stroke=TOOL, stroke_width=0.3)
    metal = _outline(cut) * np.exp(-1j * cut.section.phase) / m
    if ring:
        around = (high + 50) * np.array([1, 1 - 1j, -1 - 1j, -1 + 1j, 1 + 1j, 1])
        scene.line(np.concatenate([metal, metal[:1], around]), METAL)
    scene.line(np.append(metal, metal[0]), "none" if ring else METAL, stroke=INK, **HAIRLINE)
    for diameter, colour, dashes in (sizes.d, "#777", "9 3 2 3"), (cut.d_Ff, "#1b7a3d", "2 3"):
        style = {"fill": "none", "stroke": colour, "stroke_dasharray": dashes}
        scene.add("circle", r=diameter / 2 / m, **style, **HAIRLINE)
    for move in moves:
        scene = move.group(scene, [-reach, reach], _PASS_TIME)
    scene.add("use", href="#tool-shape", fill=TOOL, fill_opacity=0.3, stroke=TOOL, stroke_width=1.3)
    return svg.inline()
