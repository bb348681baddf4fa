import json
import math
import random
from functools import partial
from itertools import pairwise

import pytest
from scipy.optimize import brentq

import gearcad
from gearcad import DesignError, Pair, Planetary
from tests.support.iso_cases import CASES, agrees, design_of, found_and_printed, load_of

LOAD = {"method": "iso6336", "torque": 400, "speed": 960, "hardness": "280HB"}
HARD = {"hardness": "60HRC", "treatment": "carburised"}
PAIR = {"module": 3, "teeth": (23, 70), "width": 40, "shift": (0.2, 0)}


def rated(design=None, **load):
    return gearcad.rate(Pair(**PAIR | (design or {})), **LOAD | load)


def safeties(rating):
    return [each for gear in rating.gears for each in (gear.S_H, gear.S_F)]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["title"])
def test_a_printed_example_agrees_factor_by_factor(case):
    figures = list(found_and_printed(case))
    assert len(figures) > 55
    assert [each for each in figures if not agrees(*each[1:])] == []


def test_the_examples_would_show_an_error_of_one_per_cent():
    case = CASES[0] | {"inputs": CASES[0]["inputs"] | {"T1_Nm": 9090}}
    assert "S_F1" in {name for name, *figures in found_and_printed(case) if not agrees(*figures)}


def test_the_api_gives_an_example_its_printed_safety():
    rating = gearcad.rate(design_of(CASES[0], 0.39), **load_of(CASES[0]))
    assert safeties(rating) == pytest.approx([1.03021, 2.08725, 1.08874, 2.25], rel=2e-3)


def closed_forms(z_n, x, alpha, h, rho, spared):
    """The chord, the fillet's radius and the section's height in modules, by ISO 6336-3."""
    e = math.pi / 4 - h * math.tan(alpha) + (spared - rho * (1 - math.sin(alpha))) / math.cos(alpha)
    g, theta = rho - h + x, math.pi / 6
    for _ in range(200):
        theta = 2 * g / z_n * math.tan(theta) - 2 / z_n * (math.pi / 2 - e) + math.pi / 3
    lever, turn = g / math.cos(theta) - rho, math.pi / 3 - theta
    radius = rho + 2 * g**2 / (math.cos(theta) * (z_n * math.cos(theta) ** 2 - 2 * g))
    return z_n * math.sin(turn) + math.sqrt(3) * lever, radius, (z_n * math.cos(turn) + lever) / 2


@pytest.mark.parametrize("seed", range(12))
def test_the_generated_root_has_the_closed_forms_sizes(seed):
    pick = random.Random(seed)
    m, rho, alpha = pick.choice([1, 2.5, 8]), pick.uniform(0.1, 0.3), pick.choice([17.5, 20, 22.5])
    design = {"module": m, "teeth": (pick.randint(12, 30), pick.randint(31, 150)), "width": 10 * m}
    design |= {"shift": (pick.uniform(0, 0.5), pick.uniform(-0.3, 0.3)), "pressure_angle": alpha}
    design |= {"tool_tip_radius": rho, "helix": pick.choice([0, 12, 28])}
    spared = 0.02 if seed % 4 == 0 else 0
    factors = rated(design | ({"protuberance": spared * m} if spared else {})).factors
    for n in 1, 2:
        virtual = factors[f"z_n{n}"], design["shift"][n - 1], math.radians(alpha)
        found = [factors[f"{key}{n}"] / m for key in ("s_Fn", "rho_F", "r_F")]
        assert found == pytest.approx(closed_forms(*virtual, 1.25, rho, spared), rel=1e-6)


def shaped_forms(z, x, z_0, rho):
    """The chord and the fillet's radius of a spur gear from an unshifted shaper, likewise."""
    alpha, tangent = math.radians(20), math.pi / 6

    def inv(angle):
        return math.tan(angle) - angle

    cutting = brentq(lambda a: inv(a) - inv(alpha) - 2 * x * math.tan(alpha) / (z_0 + z), 0, 1)
    r, r_0 = (each / 2 * math.cos(alpha) / math.cos(cutting) for each in (z, z_0))
    base = z_0 / 2 * math.cos(alpha)
    # gearcad's cutter reaches the design's root circle.
    centre = r + r_0 - (z / 2 - 1.25 + x) - rho
    lag = math.pi / 2 / z_0 - rho / base + inv(alpha) - inv(math.acos(base / centre))

    def miss(psi):
        rolled = (psi - math.pi / z - tangent) * z / z_0
        return psi - math.acos(r_0 * math.cos(psi) / centre) + lag + rolled

    psi = brentq(miss, 0.3, 1.3)
    k = math.sqrt(centre**2 - (r_0 * math.cos(psi)) ** 2) - r_0 * math.sin(psi)
    chord = 2 * (r * math.sin(psi - tangent) - (k + rho) * math.cos(tangent))
    return chord, rho + k**2 / (k + math.sin(psi) * r * r_0 / (r + r_0))


@pytest.mark.parametrize("cutter", [25, 60])
def test_a_shaped_root_has_the_closed_forms_sizes(cutter):
    design = {"tool": "shaper", "cutter_teeth": cutter, "cutter_shift": 0, "tool_tip_radius": 0.2}
    gear = rated(design).gears[0]
    assert (gear.s_Fn / 3, gear.rho_F / 3) == pytest.approx(shaped_forms(23, 0.2, cutter, 0.2))


@pytest.mark.parametrize("steel", [{}, HARD], ids=["soft", "hard"])
@pytest.mark.parametrize("helix", [0, 6, 20])
def test_safety_falls_with_load_and_with_a_coarser_grade(steel, helix):
    by_load = [rated({"helix": helix}, torque=3**n, **steel) for n in range(1, 9)]
    by_grade = [rated({"helix": helix}, grade=grade, **steel) for grade in range(4, 12)]
    for before, after in (*pairwise(by_load), *pairwise(by_grade)):
        assert all(a < b for a, b in zip(safeties(after), safeties(before), strict=True))


@pytest.mark.parametrize(
    ("key", "edge"),
    [
        ("helix", 0.001),
        ("helix", math.degrees(math.asin(math.pi * 3 / 40))),
        ("helix", 30),
        ("module", 5),
        ("life", 3e6 / 60 / 960),
        ("life", 5e7 / 60 / 960),
        ("life", 1e5 / 60 / 960),
        ("torque", 100 * 40 * 69 / 2000),
        ("root_roughness", 1),
        ("contact_limit", 850),
        ("contact_limit", 1200),
    ],
)
def test_safety_does_not_jump_where_a_formula_changes(key, edge):
    values = ({key: edge + step} for step in (-min(edge, 0.001), 0.001))
    below, above = (rated(each) if key in Pair.model_fields else rated(**each) for each in values)
    assert safeties(below) == pytest.approx(safeties(above), rel=2e-3)


def test_the_stated_torque_just_passes():
    # Soft teeth of this class carry too little for their load factors to be sought.
    hard = partial(rated, **HARD)
    most = hard().torque_max
    assert (hard(torque=most).passed, hard(torque=1.001 * most).passed) == (True, False)
    assert pytest.approx(1, abs=1e-6) == min(
        min(gear.S_H, gear.S_F / 1.4) for gear in hard(torque=most).gears
    )
    assert hard().power_max == pytest.approx(most * 960 / 9549.3, rel=1e-4)


def test_the_application_factor_counts_as_torque():
    assert safeties(rated(application_factor=1.5)) == pytest.approx(safeties(rated(torque=600)))


@pytest.mark.parametrize(
    ("change", "contact", "bending"),
    [
        ({"life": 200}, 1, 1),
        ({"viscosity": 460}, 1, 0),
        ({"quality": "ME"}, 1, 1),
        ({"quality": "ML"}, -1, -1),
        ({"material_class": "cast"}, -1, -1),
        ({"flank_roughness": 3}, 1, 0),
        ({"root_roughness": 3}, 0, 1),
        ({"pinion_offset": 30, "bearing_span": 150, "shaft_diameter": 30}, -1, -1),
        ({"helix_correction": "crowned"}, 1, 1),
        ({"pattern_checked": True}, 1, 1),
        ({"some_pitting": True}, 1, 0),
        ({"long_life_factor": 1}, 1, 1),
        ({"load_sharing": 1.2}, -1, -1),
        ({"treatment": "normalised", "hardness": "180HB"}, -1, -1),
    ],
    ids=str,
)
def test_a_parameter_moves_only_its_own_safety(change, contact, bending):
    before, after = (safeties(each)[:2] for each in (rated(), rated(**change)))
    assert [(a > b) - (a < b) for a, b in zip(after, before, strict=True)] == [contact, bending]


def test_a_wheel_may_drive():
    forward = rated()
    back = rated({"teeth": (70, 23), "shift": (0, 0.2)}, torque=400 * 70 / 23, speed=960 * 23 / 70)
    assert safeties(back) == pytest.approx(safeties(forward)[2:] + safeties(forward)[:2])


def test_a_planetary_sets_sun_mesh_is_a_pair_under_its_share():
    teeth = {"module": 3, "width": 40}
    found = gearcad.rate(Planetary(sun=24, planet=30, planets=3, **teeth), **LOAD | HARD)
    # Seen from the carrier, the sun turns at 84/108 of its speed and meets three planets a turn.
    share = {"torque": 400 / 3, "speed": 960 * 84 / 108, "load_sharing": 1.23}
    sun, planet = (
        gearcad.rate(Pair(teeth=(24, 30), **teeth), **LOAD | HARD | share, life=life).gears[index]
        for index, life in enumerate((60_000, 20_000))
    )
    assert pytest.approx((sun.S_H, sun.S_F)) == (found.gears[0].S_H, found.gears[0].S_F)
    assert found.gears[1].sigma_FG == pytest.approx(0.7 * planet.sigma_FG)
    assert found.gears[2].sigma_H < found.gears[0].sigma_H / 1.5


@pytest.mark.parametrize(
    ("design", "load", "remark"),
    [
        ({"helix": 5}, {}, "overlap"),
        ({"helix": 35}, {}, "30°"),
        ({}, {"speed": 16000}, "resonance"),
        ({}, {"life": 1}, "cycles"),
        ({}, {"torque": 10}, "multiply the load"),
        ({"bore": 48}, {}, "rim"),
        ({"tool": "shaper"}, {}, "shaper"),
        ({"material": "POM"}, {}, "steel"),
        ({"grade": "AGMA Q5"}, {}, "not understood"),
        ({}, {"speed": 40000}, "m/s"),
        ({}, {"bearing_span": 300, "core_hardness": 30}, "bearing_span, core_hardness"),
        ({}, {"helix_correction": "end-relief"}, "does not have"),
        ({"bore": 25}, {"position": "off-centre", "shaft_diameter": 40}, "has 25 mm"),
    ],
)
def test_what_no_example_covers_has_a_remark(design, load, remark):
    assert remark not in " ".join(rated().remarks)
    assert remark in " ".join(rated(design, **load).remarks)


@pytest.mark.parametrize(
    ("design", "load", "parameter"),
    [
        ({"bore": 57}, {}, "bore"),
        ({"addendum": 0.5}, {}, "teeth"),
        ({}, {"grade": 12}, "grade"),
        ({}, {"pinion_offset": 2, "bearing_span": 10}, "bearing_span"),
        ({}, {"pinion_offset": 20, "shaft_diameter": 500}, "shaft_diameter"),
        ({}, {"hardness": None}, "hardness"),
        ({}, {"treatment": "carburised"}, "hardness"),
        ({}, {"varying": True}, "varying"),
        ({}, {"method": "textbook", "life": 100}, "life"),
    ],
)
def test_what_the_method_is_not_for_is_refused(design, load, parameter):
    with pytest.raises(DesignError) as refusal:
        rated(design, **load)
    assert refusal.value.parameter == parameter


def test_what_is_given_is_not_listed_as_assumed():
    assumed = set(rated().assumed) - set(rated(life=20_000, viscosity=220).assumed)
    assert sorted(each.rpartition(": ")[2] for each in assumed) == ["20000 h", "220 mm²/s"]


@pytest.mark.parametrize("lang", ["en", "uk", "ru"])
@pytest.mark.parametrize("design", ["pair", "planetary"])
def test_the_report_has_every_factor_and_the_loaded_teeth(run, tmp_path, design, lang):
    sizes = {"pair": "teeth = [23, 70]\nhelix = 15", "planetary": "sun = 24\nplanet = 30"}[design]
    file = tmp_path / "d.toml"
    file.write_text(f'kind = "{design}"\nname = "d"\nmodule = 3\nwidth = 40\n{sizes}', "utf-8")
    flags = f"--method iso6336 --torque 100 --speed 960 --treatment carburised --lang {lang}"
    result = run(f"rate {file} {flags} --out {tmp_path} --json")
    page, content = (tmp_path / "d-rating.html").read_text("utf-8"), json.loads(result.out)
    steps = sum(len(mesh["factors"]) for mesh in content["meshes"])
    assert result.status == 0
    assert page.count("<tr") > steps > 150 * len(content["meshes"])
    assert page.count("<svg") == 2
    assert "6336:2019" in page
    assert ("Assumed" in page) == (lang == "en")
