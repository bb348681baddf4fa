"""How far a part's teeth are from the sweep of its tool, as a share of what is allowed.

Each sweep is set up from the sheet, so a solid is held to the figures that the user is given.
"""

import math

import numpy as np

import gearcad
from tests.support import readback
from tests.support.crown import CrownSweep
from tests.support.hob import HobSweep, WormShape, tooth_points, trimmed_points
from tests.support.special_sweep import SpecialSweep
from tests.support.sweep import ShaperSweep

_SPECIAL = "protuberance", "tip_chamfer", "tip_relief", "tip_relief_length"


def teeth_error(design, sheet, index, solid):
    gear = sheet.gears[index]
    judges = {
        gearcad.GearSheet: _cylindrical,
        gearcad.RackSheet: _rack,
        gearcad.BevelSheet: _bevel,
        gearcad.WormSheet: _worm,
        gearcad.WormWheelSheet: _wheel,
    }
    return judges[type(gear)](design, sheet, gear, solid)


def gear_sweep(design, gear):
    given = dict(module=gear.m, teeth=gear.z, width=gear.b, shift=gear.x, helix=gear.beta)
    given |= dict(hand=gear.hand, pressure_angle=gear.alpha, addendum=gear.h_a_star)
    given |= dict(clearance=gear.c_star, tool_tip_radius=gear.rho_star, tip_diameter=gear.d_a)
    given |= dict(thickness_deviation=gear.s_n_cut - gear.s_n, internal=gear.internal)
    given["herringbone"] = design.get("herringbone", False)
    if gear.cutter_teeth:
        return ShaperSweep(given, gear)
    return SpecialSweep(given | {key: getattr(gear, key) for key in _SPECIAL if getattr(gear, key)})


def below_rounding(gear, radii):
    return abs(radii - gear.d_a / 2) >= 2 * (gear.tip_rounding or 0)


def _cylindrical(design, _, gear, solid):
    low, high = sorted((gear.d_f / 2, gear.d_a / 2))

    def of_teeth(face):
        radii = [math.hypot(vertex.X, vertex.Y) for vertex in face.Vertices()]
        beside = all(-1e-3 < vertex.Z < gear.b + 1e-3 for vertex in face.Vertices())
        return beside and low - gear.m / 500 < min(radii) and max(radii) < high + gear.m / 500

    faces = readback.spread(readback.some_faces(solid), 12)
    faces = [face for face in faces if face.geomType() not in ("PLANE", "CONE") and of_teeth(face)]
    points = readback.face_points(faces, 5)
    if gear.sector_teeth and gear.sector_teeth % 2 == 0:
        xy = (points[:, 0] + 1j * points[:, 1]) * np.exp(1j * math.pi / gear.z)
        points = np.column_stack([xy.real, xy.imag, points[:, 2]])
    points = points[below_rounding(gear, np.hypot(points[:, 0], points[:, 1]))]
    sweep = gear_sweep(design, gear)
    off = sweep.distance(points)
    if gear.crowning:
        # Each side is turned, so it moves by the relief square to the flank, and by up to
        # r / r_b of that on the fillet. The crowning's own test holds the flank to its parabola.
        half = (gear.b - design.get("gap", 0)) / (1 + sweep.herringbone)
        z = np.minimum(points[:, 2], gear.b - points[:, 2]) if sweep.herringbone else points[:, 2]
        relief = gear.crowning * (2 * z / half - 1) ** 2 / math.cos(math.radians(gear.beta_b))
        radii = np.hypot(points[:, 0], points[:, 1])
        relief *= np.where(radii < gear.d_Ff / 2 + 1e-6, np.maximum(2 * radii / gear.d_b, 1), 1)
        off = off - np.clip(off, -relief, 0)
    return abs(off).max() / sweep.accuracy


def _rack(design, _, rack, solid):
    """In the normal section a gap is a trapezoid with round corners."""
    faces = [face for face in readback.some_faces(solid) if len(face.Edges()) < 9]
    x, y, z = np.array(
        [p for face in readback.spread(faces, 24) for p in readback.edge_points(face, 5)]
    ).T
    alpha, beta, rho = math.radians(rack.alpha), math.radians(rack.beta), rack.m * rack.rho_star
    run = np.minimum(z, rack.b - z) if design.get("herringbone") else z
    along = x * math.cos(beta) + run * math.sin(beta) * (-1 if rack.hand == "left" else 1)
    across = abs((along + rack.p_n / 2) % rack.p_n - rack.p_n / 2)
    half = (rack.p_n - rack.s_n_cut) / 2 - (rack.height - rack.root_height) * math.tan(alpha)
    centre = complex(half - rho * math.tan(math.pi / 4 - alpha / 2), rack.root_height + rho)
    spoke = across + 1j * y - centre
    angle = np.clip(np.angle(spoke * 1j), 0, math.pi / 2 - alpha)
    in_gap = rho - (spoke * 1j * np.exp(-1j * angle)).real
    margin, c = 0.02 * rack.m, (rack.tooth_chamfer or 0) + 0.02 * rack.m
    kept = (x > margin) & (x < rack.length - margin) & (z > c) & (z < rack.b - c)
    kept &= (y > rack.root_height - 1e-3) & (y <= rack.tip_height - 2 * (rack.tip_rounding or -1))
    off = np.maximum(in_gap, y - rack.tip_height)[kept]
    return abs(off).max(initial=0) / (1e-4 * max(1, rack.m / 10))


def _bevel(design, sheet, gear, solid):
    given = design | dict(module=gear.m, width=gear.b, shift=sheet.gears[0].x)
    given |= dict(tangential_shift=sheet.gears[0].x_t, cutter_diameter=gear.cutter_diameter or 0)
    given |= dict(tool_tip_radius=gear.rho_star)
    faces = [face for face in readback.some_faces(solid) if face.geomType() == "BSPLINE"]
    points = readback.face_points(faces[:4] + faces[-2:], 3)
    off = CrownSweep(given, sheet.gears.index(gear)).distance(points)
    return abs(off).max() / (1e-3 * max(1, gear.m / 10))


def _worm(design, _, worm, solid):
    faces = [face for face in solid.Faces() if face.geomType() == "BSPLINE"]
    points = trimmed_points(readback.spread(faces, 4), 4)
    thread = WormShape(design | dict(module=worm.m), worm.rho_f, worm.s_x - math.pi * worm.m / 2)
    return abs(thread.depth(points)).max() / (1e-4 * max(1, worm.m / 25))


def _wheel(design, sheet, wheel, solid):
    # A chamfer is measured from the blank, of which the sheet may have only what it leaves.
    outside = wheel.d_a + 6 * wheel.m / (sheet.gears[0].z + 2)
    given = design | dict(module=wheel.m, tooth_chamfer=wheel.tooth_chamfer or 0)
    sweep = HobSweep(given, wheel.b, outside if wheel.tooth_chamfer else wheel.d_aM, wheel.rho_star)
    points = tooth_points(solid, wheel.d_f / 2, wheel.z, which=(0,), count=3)
    # A step of its shaft may be as thick as the teeth.
    points = points[abs(points[:, 2] - wheel.b / 2) < wheel.b / 2 + 1e-3]
    return abs(sweep.error(points[:: 1 + len(points) // 150])).max() / (1e-4 * max(1, wheel.m / 25))
