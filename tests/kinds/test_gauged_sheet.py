"""Every number on the sheet of a gear, pair, rack or planetary set, against a gauge."""

import cmath
import math
from dataclasses import fields
from typing import get_type_hints

import numpy as np
import pytest

from gearcad import Gear, Pair, Planetary, Rack, export, measure
from tests.support.gauges import area, disagreements, gear_readings, made_from, solved, tooth_of
from tests.support.gauges_mesh import Bar, RackRolling, Rolling, nominal_readings, tight_distance
from tests.support.gauges_solid import BODY_KEYS
from tests.support.special_sweep import SpecialSweep
from tests.support.sweep import ShaperSweep

# No term of a formula vanishes, and no factor is 1.
TOOL = dict(module=2.5, pressure_angle=22.5, addendum=0.95, clearance=0.3, tool_tip_radius=0.2)
THINNED = TOOL | dict(thickness_deviation=-0.12, width=70)
GEARS = {
    "spur": THINNED | dict(teeth=23, shift=0.35),
    "helical": THINNED | dict(teeth=23, shift=0.35, helix=27),
    "steep, left, even": THINNED | dict(teeth=38, shift=-0.3, helix=44, hand="left"),
    "herringbone": THINNED | dict(teeth=19, shift=0.2, helix=31, herringbone=True),
    "undercut": THINNED | dict(teeth=11, shift=-0.1, helix=14, pressure_angle=17.5),
    "turned down": THINNED | dict(teeth=29, shift=0.25, helix=19, tip_diameter=81.9),
    "thickened, in inches": dict(
        diametral_pitch=7, teeth=33, pressure_angle=14.5, shift=0.15, thickness_deviation=0.07
    ),
    "shaped": THINNED | dict(teeth=31, shift=0.3, helix=21, tool="shaper"),
    "shaped by a given cutter": THINNED
    | dict(teeth=27, shift=0.2, helix=17, tool="shaper", cutter_teeth=25, cutter_shift=0.15),
    "ring": THINNED | dict(teeth=53, shift=0.35, internal=True),
    "helical ring": THINNED | dict(teeth=61, shift=0.4, helix=24, internal=True),
    "even ring": THINNED | dict(teeth=48, shift=-0.1, helix=33, hand="left", internal=True),
    "special hob": THINNED
    | dict(teeth=35, shift=0.2, helix=16, protuberance=0.06, tip_chamfer=0.2, tip_relief=0.02),
}

MESHED = TOOL | dict(backlash=0.14, width=(64, 52))
PAIRS = {
    "spur": MESHED | dict(teeth=(19, 43), shift=(0.45, 0.2)),
    "helical": MESHED | dict(teeth=(17, 40), shift=(0.4, 0.25), helix=26),
    "step up": MESHED | dict(teeth=(47, 21), shift=(-0.45, 0.1), helix=13, width=(45, 58)),
    "herringbone": MESHED
    | dict(teeth=(18, 35), shift=(0.3, 0.1), helix=32, herringbone=True, gap=6),
    "split": MESHED | dict(teeth=(19, 44), helix=18, center_distance=84),
    "one shift": MESHED | dict(teeth=(19, 44), shift=(None, 0.15), helix=18, center_distance=84),
    "fitted helix": MESHED
    | dict(teeth=(19, 44), shift=(0.3, 0.1), center_distance=86, fit="helix"),
    "undercut": MESHED | dict(teeth=(11, 37), shift=(-0.1, 0.3), helix=12, pressure_angle=17.5),
    "chamfered": MESHED | dict(teeth=(21, 38), shift=(0.3, 0.1), helix=15, tip_chamfer=(0.2, 0.3)),
    "internal": MESHED | dict(teeth=(19, 58), shift=(0.2, 0.55), internal=True),
    "internal helical": MESHED | dict(teeth=(22, 61), shift=(0.3, 0.6), helix=23, internal=True),
    "internal, fitted": MESHED
    | dict(teeth=(22, 61), helix=23, center_distance=53.6, internal=True),
}
# Their distance is wider than their shifts need, and their teeth are thinned unequally.
LOOSE = MESHED | dict(helix=21, thickness_deviation=(-0.05, -0.09))
LOOSE_PAIRS = {
    "external": LOOSE | dict(teeth=(19, 43), shift=(0.3, 0.1), center_distance=84.2),
    "internal": LOOSE | dict(teeth=(22, 61), shift=(0.3, 0.6), center_distance=52.7, internal=True),
}

BAR = TOOL | dict(teeth=7, height=17, holes=3, hole_diameter=5, backlash=0.1, density=2700)
BAR |= dict(thickness_deviation=(-0.06, -0.11), dxf_tolerance=0.0001)
RACKS = {
    "spur": BAR | dict(pinion_teeth=19, shift=0.3, width=(36, 44)),
    "helical": BAR | dict(pinion_teeth=23, shift=0.35, helix=24, width=(48, 41)),
    "undercut": BAR
    | dict(pinion_teeth=11, shift=-0.1, helix=13, pressure_angle=17.5, width=(36, 44)),
}

SET = TOOL | dict(backlash=0.1, width=(50, 44, 47))
SETS = {
    "three": SET | dict(sun=19, planet=26, planets=3, shift=(0.3, 0.15), helix=17),
    "five": SET | dict(sun=37, planet=18, planets=5, shift=(-0.1, 0.3)),
}

HOB_KEYS = {"alpha", "h_a_star", "c_star", "rho_star", "beta"}
HOB_KEYS |= {"protuberance", "protuberance_angle", "tip_chamfer", "tip_chamfer_angle"}
HOB_KEYS |= {"tip_relief", "tip_relief_length"}
CUTTER_KEYS = {"cutter_teeth", "cutter_shift", "cutter_tip_diameter", "cutter_tip_radius"}


def allowances(sheet):
    """GOST takes a helical gear's reference chord on the equivalent spur gear.

    On these gears that misses the chord by under 0.05 µm, and its depth by up to 0.15 µm. One
    power of cos β more or less in the equivalent gear moves the depth by several µm.
    """
    chords = "s_chord", "h_chord", "s_chord_cut", "h_chord_cut"
    return dict.fromkeys(chords if sheet.beta else (), 2e-4) | {"z_v": 1e-5}


def gear_disagreements(design, sheet):
    return disagreements(sheet, gear_readings(design, sheet.k, sheet.D_M), allowances(sheet))


@pytest.mark.parametrize("name", GEARS)
def test_a_gears_sizes_are_what_the_gauges_read(name):
    (sheet,) = measure(Gear(**GEARS[name])).gears
    assert gear_disagreements(GEARS[name], sheet) == {}
    assert sheet.x == GEARS[name]["shift"]
    assert sheet.s_n_cut - sheet.s_n == pytest.approx(GEARS[name]["thickness_deviation"])


@pytest.mark.parametrize("name", GEARS)
def test_the_tool_on_the_sheet_sweeps_out_the_outline(name):
    (sheet,), tooth = measure(Gear(**GEARS[name])).gears, tooth_of(GEARS[name])
    design = made_from(sheet)
    sweep = ShaperSweep(design, sheet) if sheet.cutter_teeth else SpecialSweep(design)
    side = tooth.side[:: len(tooth.side) // 40] * cmath.rect(1, tooth.pitch / 2 * sheet.internal)
    assert sweep.worst(np.column_stack([side.real, side.imag])) < 1e-6
    assert sheet.cutter_distance == (pytest.approx(sweep.centre) if sheet.cutter_teeth else None)
    if "tip_diameter" not in GEARS[name]:
        nominal = tooth_of(GEARS[name], thickness_deviation=0)
        addendum = abs(nominal.tip - nominal.datum) / nominal.module + 0.2 * sheet.internal
        assert sheet.h_a_star == pytest.approx(addendum)
    assert sheet.h_a_star + sheet.c_star == pytest.approx(abs(tooth.datum - tooth.root) / sheet.m)


@pytest.mark.parametrize("name", GEARS)
def test_the_span_and_the_ball_chosen_touch_nearest_mid_flank(name):
    (sheet,) = measure(Gear(**GEARS[name])).gears
    cut, nominal = tooth_of(GEARS[name]), tooth_of(GEARS[name], thickness_deviation=0)
    spans = [k for k in range(max(sheet.k - 1, 2), sheet.k + 2) if cut.holds(cut.span(k).at)]
    middle = cut.within_flank(nominal.datum)
    misses = {k: abs(cut.t_at(nominal.span(k).at / 2) - cut.t_at(middle)) for k in spans}
    assert sheet.k == min(misses, key=misses.get)
    balls = [sheet.D_M + step for step in (-0.1, 0, 0.1)]
    proud = [b for b in balls if cut.sense * (cut.ball_centre(b)[0] - cut.tip) + b / 2 > 0]
    assert min(proud, key=lambda ball: abs(cut.balls(ball).at - 2 * middle)) == sheet.D_M


@pytest.mark.parametrize("name", ["spur", "helical", "undercut", "helical ring", "special hob"])
def test_volume_and_mass_are_those_of_the_outline(name):
    (sheet,) = measure(Gear(**GEARS[name], density=2700)).gears
    section = area(tooth_of(GEARS[name]).outline)
    section = math.pi / 4 * sheet.rim_diameter**2 - section if sheet.internal else section
    assert (sheet.b, sheet.length, sheet.density) == (70, 70, 2700)
    assert sheet.volume == pytest.approx(70 * section, rel=1e-6)
    assert sheet.mass == pytest.approx(0.070 * section * 1e-6 * 2700, rel=1e-6)


def test_chords_of_a_pointed_tooth_hang_from_its_real_tip():
    design = THINNED | dict(teeth=11, shift=0.6, helix=20, tip_diameter=40)
    (sheet,), tooth = measure(Gear(**design)).gears, tooth_of(design)
    readings = gear_readings(design, sheet.k, sheet.D_M)
    keys = "d_a_cut", "d_Fa", "h", "s_an", "s_c_cut", "h_c_cut", "s_chord_cut", "h_chord_cut"
    assert disagreements(sheet, {key: readings[key] for key in keys}, allowances(sheet)) == {}
    assert 2 * tooth.tip < sheet.d_a == 40


@pytest.mark.parametrize("step", [-0.002, 0.002])
def test_a_chord_exists_just_while_its_ends_are_on_the_flank(step):
    design = GEARS["helical"] | dict(shift=0)
    tooth = tooth_of(design)
    for key, end in ("s_c_cut", math.hypot(*tooth.rack_contact()[:2])), ("s_chord", tooth.radius):
        (sheet,) = measure(Gear(**design, tip_diameter=2 * end + step)).gears
        assert (getattr(sheet, key) is None) == (step < 0), key


def members(gears):
    """Each gear as cut, and each without its thinning."""
    designs = list(map(made_from, gears))
    return [[tooth_of(d, **change) for d in designs] for change in ({}, {"thickness_deviation": 0})]


def shared_width(design, gears):
    width = min(gear.b for gear in gears)
    return (width - design.get("gap", 0)) / 2 if design.get("herringbone") else width


def mesh_readings(design, gears, distance=None):
    """Without a distance, they run where they would have no play if they were not thinned."""
    cut, nominal = members(gears)
    rolling = Rolling(*cut, distance or tight_distance(*nominal))
    readings = rolling.readings(shared_width(design, gears))
    return rolling, readings | nominal_readings(*nominal, rolling.distance)


def check_members(rolling, gears, indices=(0, 1)):
    for index in indices:
        assert disagreements(gears[index], rolling.gear_readings(index)) == {}
        assert gear_disagreements(made_from(gears[index]), gears[index]) == {}


@pytest.mark.parametrize("name", PAIRS)
def test_a_pairs_figures_are_what_turning_it_shows(name):
    design, sheet = PAIRS[name], measure(Pair(**PAIRS[name]))
    rolling, readings = mesh_readings(design, sheet.gears)
    assert disagreements(sheet.mesh, readings) == {}
    check_members(rolling, sheet.gears)
    assert tuple(gear.b for gear in sheet.gears) == design["width"]
    assert rolling.distance == pytest.approx(design.get("center_distance", rolling.distance))
    assert rolling.backlash == pytest.approx(design["backlash"])


@pytest.mark.parametrize("name", LOOSE_PAIRS)
def test_so_are_those_of_a_pair_with_play_from_every_cause(name):
    design, sheet = LOOSE_PAIRS[name], measure(Pair(**LOOSE_PAIRS[name]))
    rolling, readings = mesh_readings(design, sheet.gears, design["center_distance"])
    assert disagreements(sheet.mesh, readings) == {}
    check_members(rolling, sheet.gears)
    assert rolling.backlash > 0.3


@pytest.mark.parametrize("name", ["spur", "helical", "step up", "split"])
def test_shortened_tips_keep_the_tools_clearance(name):
    _, teeth = members(measure(Pair(**PAIRS[name])).gears)
    rolling = Rolling(*teeth, tight_distance(*teeth))
    assert [rolling.clearance(0), rolling.clearance(1)] == pytest.approx([0.3 * 2.5] * 2)


def test_the_split_makes_the_two_roots_slide_alike():
    rolling, _ = mesh_readings(PAIRS["split"], measure(Pair(**PAIRS["split"])).gears)
    first, second = (rolling.gear_readings(index)["zeta_f"] for index in (0, 1))
    assert first == pytest.approx(second, abs=1e-6)


def bar_of(design, folder):
    path, *_ = export(Rack(**design), folder, formats=["dxf"])
    return Bar(path, design.get("helix", 0))


def rack_readings(design, folder, pin):
    cut = bar_of(design, folder / "cut")
    nominal = bar_of(design | dict(thickness_deviation=0, backlash=0), folder / "nominal")
    p_n, run = cut.pitch * math.cos(cut.beta), cut.top - cut.foot
    m, volume = p_n / math.pi, cut.area * design["width"][0]
    first, second, *_ = sorted((hole.dxf.center for hole in cut.holes), key=lambda at: at.x)
    readings = {
        "z": cut.teeth,
        "m": m,
        "alpha": math.degrees(math.asin(cut.normal[1])),
        "h_a_star": (nominal.tip - nominal.datum) / m,
        "c_star": (2 * nominal.datum - nominal.root - nominal.tip) / m,
        "rho_star": cut.fillet_radius / m,
        "m_t": cut.pitch / math.pi,
        "alpha_t": math.degrees(math.atan2(-run.real, run.imag)),
        "p_n": p_n,
        "p_t": cut.pitch,
        "length": cut.length,
        "height": nominal.datum,
        "tip_height": cut.tip,
        "root_height": cut.root,
        "h": cut.tip - cut.root,
        "s_n": nominal.thickness(nominal.datum),
        "s_n_cut": cut.thickness(nominal.datum),
        "s_an": cut.thickness(cut.tip),
        "M_ball": nominal.pin(pin)[0],
        "M_ball_cut": cut.pin(pin)[0],
        "holes": len(cut.holes),
        "hole_diameter": 2 * cut.holes[0].dxf.radius,
        "hole_spacing": second.x - first.x,
        "hole_height": first.y,
        "volume": volume,
        "mass": volume * 1e-9 * design["density"],
    }
    return cut, nominal, readings


def rack_mesh_readings(design, cut, nominal, pinion):
    (tooth,), (full,) = members([pinion])
    (distance,) = solved(lambda at: [RackRolling(nominal, full, at).backlash], cut.tip + full.root)
    rolling = RackRolling(cut, tooth, distance)
    return rolling, rolling.readings(min(design["width"])) | {"mounting_distance": distance}


@pytest.mark.parametrize("name", RACKS)
def test_a_rack_and_its_pinion_are_what_the_gauges_read(tmp_path, name):
    design, sheet = RACKS[name], measure(Rack(**RACKS[name]))
    rack, pinion = sheet.gears
    cut, nominal, readings = rack_readings(design, tmp_path, rack.D_M)
    # The file's fillets are arcs, within its tolerance of the ellipses.
    assert disagreements(rack, readings, {"volume": 1e-5 * rack.volume}) == {}
    assert (rack.b, pinion.b, rack.density) == (*design["width"], 2700)
    top, contact = cut.pin(rack.D_M)
    assert cut.foot.imag < contact < cut.tip < top

    rolling, readings = rack_mesh_readings(design, cut, nominal, pinion)
    assert disagreements(sheet.mesh, readings) == {}
    assert disagreements(pinion, rolling.pinion_readings()) == {}
    assert gear_disagreements(made_from(pinion), pinion) == {}
    thinned = 0.17 * math.cos(math.radians(design["pressure_angle"]))
    assert rolling.backlash == pytest.approx(design["backlash"] + thinned)


def set_readings(outer, inner, planets):
    """The meshes are turned with the carrier held, and then the whole set, to stop one member."""
    sun, carrier, ring = 1, 0, 1 / outer.ratio / inner.ratio
    centres = [cmath.rect(outer.distance, 2 * math.pi * n / planets) for n in (0, 1)]
    return {
        "planets": planets,
        "ratio_ring_fixed": (sun - ring) / (carrier - ring),
        "ratio_sun_fixed": (ring - sun) / (carrier - sun),
        "ratio_carrier_fixed": sun / ring,
        "planet_clearance": abs(centres[1] - centres[0]) - 2 * outer.teeth[1].tip,
    }


@pytest.mark.parametrize("name", SETS)
def test_a_planetary_sets_figures_are_what_turning_it_shows(name):
    design, sheet = SETS[name], measure(Planetary(**SETS[name]))
    outer, readings = mesh_readings(design, sheet.gears[:2])
    assert disagreements(sheet.mesh, readings) == {}
    inner, readings = mesh_readings(design, sheet.gears[1:])
    assert disagreements(sheet.planetary.ring_mesh, readings) == {}
    check_members(outer, sheet.gears[:2])
    check_members(inner, sheet.gears[1:], [1])
    assert disagreements(sheet.planetary, set_readings(outer, inner, design["planets"])) == {}
    assert inner.distance == pytest.approx(outer.distance)
    assert (outer.backlash, inner.backlash) == pytest.approx((0.1, 0.1))


def test_each_set_proposed_turns_at_its_ratio():
    proposals = measure(Planetary(**TOOL, ratio=4.37, planets=4)).planetary.proposals
    assert len(proposals) > 1
    for counts in proposals[0], proposals[-1]:
        gears = measure(Planetary(**TOOL, sun=counts.sun, planet=counts.planet, planets=4)).gears
        sun, planet, ring = (tooth_of(made_from(gear)) for gear in gears)
        distance = sun.radius + planet.radius
        readings = set_readings(Rolling(sun, planet, distance), Rolling(planet, ring, distance), 4)
        assert (counts.ring, counts.ratio) == pytest.approx(
            (ring.teeth, readings["ratio_ring_fixed"])
        )


def numbers(sheet):
    """The fields that hold a number in some design."""
    kinds = int, float, int | None, float | None
    return {
        field.name for field in fields(sheet) if get_type_hints(type(sheet))[field.name] in kinds
    }


def test_no_number_on_a_sheet_is_without_a_gauge(tmp_path):
    """The keys named here have tests of their own above, or in test_gauged_solids."""
    design, sheet = SETS["three"], measure(Planetary(**SETS["three"]))
    outer, readings = mesh_readings(design, sheet.gears[:2])
    # In tests/accuracy.
    by_grade = {"j_bn_min", "j_bn_max", "j_n_min"}
    # In test_continuity.py and test_dead_ends.py.
    on_request = {"eps_alpha_unrelieved", "input_speed", "output_speed"}
    assert numbers(sheet.mesh) - by_grade - on_request == set(readings)
    assert numbers(sheet.planetary) == set(set_readings(outer, outer, 3))
    sun = sheet.gears[0]
    gauged = {*gear_readings(made_from(sun), sun.k, sun.D_M), *outer.gear_readings(0)}
    gauged |= HOB_KEYS | CUTTER_KEYS | BODY_KEYS | {"cutter_distance", "k", "D_M"}
    # In test_chamfers.py.
    gauged |= {"tooth_chamfer", "body_fillet"}
    # In test_makers_parts.py.
    gauged |= {"bore_hex", "bore_square", "set_screw", "spokes", "spoke_width", "tip_rounding"}
    gauged |= {"sector_teeth", "sector_boss"}
    # In test_crowning.py and test_crossed.py.
    gauged |= {"crowning", "beta_w", "b_min"}
    assert numbers(sun) == gauged | {"volume", "density", "mass"}

    design, sheet = RACKS["spur"], measure(Rack(**RACKS["spur"]))
    cut, nominal, readings = rack_readings(design, tmp_path, sheet.gears[0].D_M)
    assert numbers(sheet.gears[0]) == {
        *readings,
        "b",
        "beta",
        "D_M",
        "density",
        "tooth_chamfer",
        "tip_rounding",
    }
    assert numbers(sheet.mesh) - by_grade - on_request == set(
        rack_mesh_readings(design, cut, nominal, sheet.gears[1])[1]
    )
