"""A worm drive's figures, warnings, refusals, drawings and forces."""

import json
import math
import re
from pathlib import Path

import numpy as np
import pytest

import gearcad
from tests.support.drawing import Drawing
from tests.support.hob import HobSweep, Thread

CASES = json.loads((Path(__file__).parents[2] / "support" / "worms.json").read_text("utf-8"))
PLAIN = dict(module=2, teeth=30)
# Where the sheet has each published figure: the worm, the wheel or the mesh, and its key there.
PLACES = {
    **{key: (0, key) for key in ("p_x", "gamma", "lead", "q", "m_n", "alpha_x")},
    **{f"{key}{n + 1}": (n, key) for key in ("d", "d_a", "d_f") for n in (0, 1)},
    **{"d_aM2": (1, "d_aM"), "throat_radius": (1, "throat_radius"), "a_w": (2, "a_w")},
    "b2_effective": (1, "b_effective"),
}


def measured(**design):
    return gearcad.measure(gearcad.Worm(**PLAIN | design))


def codes(**design):
    return {(each.code, each.gear) for each in measured(**design).findings}


@pytest.mark.parametrize("case", [c for c in CASES if "z1" in c["inputs"]], ids=lambda c: c["name"])
def test_published_figures(case):
    given, expected = case["inputs"], dict(case["expected"])
    design = dict(starts=given["z1"], teeth=given["z2"], worm_diameter=given["d1"])
    design |= dict(module=given.get("m"), clearance=given.get("c"), shift=given.get("x"))
    if "m_n" in given:
        # KHK's heights and shift are in normal modules, and its clearance is 0.25 of one.
        cosine = math.sqrt(1 - (given["z1"] * given["m_n"] / given["d1"]) ** 2)
        design |= dict(module=given["m_n"] / cosine, addendum=cosine, clearance=0.25 * cosine)
        design["shift"] = given["x_n"] * cosine
    if "alpha_x" in expected:
        design["form"] = "ZI"
    # KHK's own rules for these two are the user's to give.
    design |= dict(
        outside_diameter=expected.pop("d_outside_khk", None),
        worm_length=expected.pop("b1_khk", None),
    )
    sheet = measured(**design)
    if design["outside_diameter"]:
        assert sheet.gears[1].d_aM == pytest.approx(design["outside_diameter"])
    if "n2" in expected:
        assert given["n1"] / sheet.mesh.u == pytest.approx(expected.pop("n2"), abs=0.5)
    for key, value in expected.items():
        index, own = PLACES[key]
        # To the last digit printed. Two sources take π as 3.1416, and Norton's angle is 0.011 off.
        digits = len(str(value).partition(".")[2]) or 3
        tolerance = (
            0.012 if "Norton" in case["name"] and key == "gamma" else max(10.0**-digits, 5e-5)
        )
        assert getattr((*sheet.gears, sheet.mesh)[index], own) == pytest.approx(
            value, abs=tolerance
        ), key


@pytest.mark.parametrize(("starts", "above"), [(1, 0.0025), (2, 0.012), (4, 0.070)])
def test_the_handbooks_size_over_wires_reads_a_little_above_the_exact_one(starts, above):
    worm = measured(starts=starts, ball_diameter=3.34).gears[0]
    gamma, alpha = math.radians(worm.gamma), math.radians(worm.alpha_n)
    handbook = 20 - math.pi * math.cos(gamma) / math.tan(alpha) + 3.34 * (1 + 1 / math.sin(alpha))
    assert handbook - worm.M_ball == pytest.approx(above, rel=0.1)


@pytest.mark.parametrize(("starts", "inside"), [(1, 0.007), (2, 0.028), (4, 0.114)])
def test_an_involute_flank_lies_inside_a_straight_one_of_the_same_slope(starts, inside):
    involute = measured(starts=starts, form="ZI").gears[0]
    radii = np.linspace(8, 12, 41)
    curved = Thread(PLAIN | dict(starts=starts, form="ZI")).half(radii)
    straight = math.pi / 2 - (radii - 10) * math.tan(math.radians(involute.alpha_x))
    assert (straight - curved).max() == pytest.approx(inside, rel=0.08)
    assert involute.d_b == pytest.approx(2 * starts / math.tan(math.radians(involute.gamma_b)))


def test_a_distance_gives_the_shift_or_the_diameter_factor():
    assert measured(center_distance=41, diameter_factor=10).gears[1].x == 0.5
    assert measured(center_distance=41, shift=0).gears[0].q == 11
    chosen = measured(center_distance=42)
    assert (chosen.gears[0].q, chosen.gears[1].x, chosen.mesh.a_w) == (12.5, -0.25, 42)
    assert measured(shift=-0.5, worm_diameter=25).mesh.a_w == 41.5


@pytest.mark.parametrize(
    "design", [dict(shift=1, teeth=28), dict(starts=4, form="ZI", hand="left")]
)
def test_tip_thickness_is_what_the_sweep_leaves(design):
    wheel = measured(**design).gears[1]
    sweep = HobSweep(PLAIN | design, wheel.b, wheel.d_aM)
    corner = wheel.d_a / 2 * np.exp(1j * wheel.s_a / wheel.d_a)
    assert sweep.cut_depth(np.array([[corner.real, corner.imag, wheel.b / 2]])) == pytest.approx(
        0, abs=1e-6
    )


def test_the_middle_section_of_an_archimedean_worm_meshes_as_a_rack_does():
    rack = gearcad.Rack(
        module=2, teeth=20, pinion_teeth=30, shift=0.3, clearance=0.2, tool_tip_radius=0.3
    )
    mesh = measured(shift=0.3).mesh
    assert mesh.eps_alpha == pytest.approx(gearcad.measure(rack).mesh.eps_alpha, abs=1e-6)
    assert mesh.eps_gamma > mesh.eps_alpha


def test_a_wheels_thickness_deviation_comes_from_a_thicker_hob():
    sheet = measured(thickness_deviation=(-0.05, -0.1))
    cosine = math.cos(math.atan(0.1))
    assert sheet.mesh.j_t == pytest.approx(0.15 / cosine)
    # Turning the side about the axis takes more at the tips than on the reference circle.
    assert measured().gears[1].s_a - sheet.gears[1].s_a == pytest.approx(0.1 / cosine * 64 / 60)


@pytest.mark.parametrize(
    ("design", "expected"),
    [
        ({}, set()),
        # Both of these pass the handbooks' limits, which look at the middle section.
        (dict(teeth=28, shift=1, starts=2), {("pointed_tip", 2)}),
        (dict(teeth=32, starts=4, diameter_factor=8), {("undercut", 2)}),
        (dict(shift=-0.74), {("undercut", 2)}),
        (dict(worm_length=15), {("short_worm", None)}),
        (dict(diameter_factor=20), {("no_brake", None)}),
        (dict(diameter_factor=14), {("no_brake", None)}),
        (dict(width=20), {("wide_face", 2)}),
        (dict(clearance=0.1), {("tool_tip_radius_reduced", 2)}),
        (dict(ball_diameter=2), {("ball_not_measurable", 1)}),
        (dict(backlash=1.1), {("thin_tip", 1)}),
        (dict(teeth=40, starts=4, diameter_factor=8, form="ZI"), {("base_cylinder", 1)}),
        (dict(grade="8-B"), {("grade_outside_table", 1), ("grade_outside_table", 2)}),
    ],
)
def test_warnings(design, expected):
    assert codes(**design) == expected


@pytest.mark.parametrize(
    ("design", "start"),
    [
        (dict(diameter_factor=10, worm_diameter=20), "worm_diameter"),
        (dict(diameter_factor=10, shift=0.2, center_distance=40), "shift: at a centre distance"),
        (dict(diameter_factor=10, center_distance=60), "center_distance: .* from 38 to 42 mm"),
        (dict(starts=12, diameter_factor=8), "diameter_factor: .* at least 24 mm"),
        (dict(outside_diameter=63), "outside_diameter: .* from 64 mm"),
        (dict(teeth=12, shift=1.2), "shift: the teeth come to a point. Give a shift of"),
        (dict(backlash=2), "backlash: the worm's thread comes to a point"),
        (dict(thickness_deviation=0.1), "thickness_deviation"),
        (dict(tool_tip_radius=0.4), "tool_tip_radius: .* 0.303 or less"),
        (dict(clearance=0), "clearance: .* 0.05 or more"),
        (dict(bore=20), "bore: the worm: .* thicker worm"),
        (
            dict(shaft_left="14x2 30x20", worm_length=26),
            "shaft_left: the worm: Ø30 mm would strike the wheel",
        ),
        (
            dict(shaft_left="none / 30x1 75x20", width=8),
            "shaft_left: the wheel: Ø75 mm would strike the worm",
        ),
        (dict(worm_length=5000), "worm_length: .* 376.99 mm"),
        (dict(kerf=0.1), "kerf"),
        (dict(form="ZK"), "form: .*ZA"),
    ],
)
def test_refusals(design, start):
    with pytest.raises(gearcad.DesignError, match=f"^{start}"):
        measured(**design)


def test_beside_a_worm_shaft_one_bore_is_the_wheels():
    worm, wheel = measured(shaft_left="12x20", shaft_right="12x20", bore=20, web_thickness=6).gears
    assert (worm.bore, wheel.bore, worm.web_thickness, wheel.web_thickness) == (None, 20, None, 6)
    assert worm.length == worm.b + 40


@pytest.mark.parametrize(("starts", "q", "friction"), [(1, 10, 0.05), (1, 20, 0.05), (4, 8, 0.1)])
def test_efficiency_is_that_of_a_screw(starts, q, friction):
    sheet = measured(
        teeth=40, starts=starts, diameter_factor=q, friction=friction, input_speed=1500
    )
    mesh, gamma = sheet.mesh, math.atan(starts / q)
    rho = math.atan(friction / math.cos(math.radians(sheet.gears[0].alpha_n)))
    assert mesh.efficiency == pytest.approx(math.tan(gamma) / math.tan(gamma + rho))
    assert mesh.efficiency_back == pytest.approx(max(math.tan(gamma - rho) / math.tan(gamma), 0))
    assert mesh.self_locking is (gamma <= rho)
    assert mesh.v_s == pytest.approx(25 * math.hypot(2 * math.pi * q, 2 * math.pi * starts) / 1000)


def test_rate_gives_forces_that_balance_and_says_that_it_rates_nothing(run):
    Path("w.toml").write_text("module = 4\nstarts = 2\nteeth = 40\nshift = 0.5\n")
    ran = run("rate w.toml --power 3 --speed 1450 --hardness 200HB --json")
    found = json.loads(ran.out)
    worm, wheel = found["gears"]
    assert (ran.status, found["passed"], found["strength_rated"]) == (0, None, False)
    assert (worm["F_t"], worm["F_a"]) == pytest.approx((wheel["F_a"], wheel["F_t"]))
    assert worm["F_t"] * 22 == pytest.approx(1000 * found["torque"])
    assert wheel["F_t"] * 80 == pytest.approx(1000 * found["output_torque"])
    whole = math.hypot(worm["F_t"], worm["F_a"], worm["F_r"])
    assert whole == pytest.approx(found["F_n"] * math.hypot(1, found["friction"]))
    # What does not come out is rubbed away.
    lost = found["friction"] * found["F_n"] * found["v_s"]
    assert 3000 * (1 - found["efficiency"]) == pytest.approx(lost)
    assert "hardness" in found["remarks"][1]
    assert "Strength is NOT rated" in run("rate w.toml --torque 5 --speed 100").out


def test_the_drawings_state_the_sheets_sizes(tmp_path):
    design = dict(
        module=4, starts=2, teeth=40, form="ZN", backlash=0.12, shift=0.25, tooth_chamfer=2
    )
    drive = gearcad.Worm(
        **design, shaft_left="25x30", shaft_right="25x30 20x30", bore=40, hub_length=50
    )
    worm, wheel = gearcad.measure(drive).gears
    first, second = (
        Drawing(path) for path in gearcad.export(drive, tmp_path, formats=["drawing"])[::2]
    )
    assert first.faults() == second.faults() == []
    assert {48, worm.b, worm.b + 90} <= {round(size, 6) for size in first.measured()}
    assert {170, 176, 36, 18} <= {round(size, 6) for size in second.measured()}
    assert float(first.after("Size over three wires")) == pytest.approx(worm.M_ball_cut, abs=5e-4)
    assert first.after("Form of worm") == second.after("Form of the mating worm") == "ZN2"
    assert f"R{wheel.throat_radius:g}" in second.words


def test_the_hob_in_the_picture_touches_the_teeth_and_never_enters_them(run):
    import shapely

    assert (
        run("worm --module 2 --starts 2 --teeth 30 --formats hobbing --name w --out .").status == 0
    )
    assert [path.name for path in Path().iterdir()] == ["w-2-hobbing.svg"]
    panels = Path("w-2-hobbing.svg").read_text("utf-8").split("<g ")[1:]
    assert len(panels) == 3
    for panel in panels:
        lines = (re.split("[ ,]", each) for each in re.findall(r'points="([^"]*)"', panel))
        metal, *hobs, _, _ = (np.array(line, dtype=float).reshape(-1, 2) for line in lines)
        teeth, hobs = shapely.Polygon(metal), shapely.MultiLineString(hobs)
        assert hobs.intersects(teeth.buffer(0.02))
        assert not hobs.intersects(teeth.buffer(-0.03))


@pytest.mark.parametrize("lang", ["en", "uk"])
def test_its_drawings_are_not_taken_for_a_spur_gears(tmp_path, lang):
    paths = gearcad.export(
        gearcad.Worm(module=2, teeth=30, lang=lang), tmp_path, formats=["drawing"]
    )
    drawings = [path for path in paths if path.suffix == ".dxf"]
    assert len(drawings) == 2
    for path in drawings:
        with pytest.raises(gearcad.DesignError, match="worm drive"):
            gearcad.identify(path)


def test_a_flag_for_the_worms_diameter_replaces_the_files_factor(run, tmp_path):
    text = 'kind = "worm"\nmodule = 2\nteeth = 30\ndiameter_factor = 10'
    (tmp_path / "w.toml").write_text(text, "utf-8")
    assert (
        json.loads(run("build w.toml --worm-diameter 25 --formats sheet --json").out)["mesh"]["a_w"]
        == 42.5
    )


@pytest.mark.parametrize(
    ("design", "text"),
    [
        (gearcad.Worm(module=2, teeth=30, grade="8-B"), "size is nominal"),
        (gearcad.Pair(module=2, teeth=(15, 24), helix=30, shaft_angle=75), "Shaft angle"),
    ],
    ids=["worm", "crossed"],
)
def test_a_drawing_says_what_its_maker_could_not_guess(tmp_path, design, text):
    path = gearcad.export(design, tmp_path, formats=["drawing"])[0]
    assert text in path.read_text("utf-8")
