"""Tolerances by grade, against KOMPAS, KISSsoft and the examples of ISO/TR 6336-30."""

import json
import math
from pathlib import Path

import pytest

import gearcad
from gearcad import Bevel, Gear, Pair, Planetary, Rack
from gearcad.standards.grades import GostGrade, IsoGrade, read_grade
from gearcad.standards.iso286 import deviations
from tests.support.gauges import gear_readings
from tests.support.kompas_files import CASES
from tests.support.turning import Turning

PRINTED = json.loads((Path(__file__).parents[1] / "support" / "tolerances.json").read_bytes())
COS = math.cos(math.radians(20))


def first(design):
    return gearcad.measure(design).gears[0]


def codes(design):
    return [each.code for each in gearcad.measure(design).findings]


def of_diameter(d, m, **more):
    """A gear with this reference diameter, by a small helix."""
    teeth = math.floor(d / m + 1e-6)
    helix = math.degrees(math.acos(min(m * teeth / d, 1)))
    return Gear(module=m, teeth=teeth, helix=helix, **more)


@pytest.mark.parametrize("case", [each for each in CASES if "tolerances" in each])
def test_gost_1643_is_what_kompas_stored(case):
    sheet = gearcad.measure(Pair(**case["design"], grade=case["grade"]))
    for gear, stored in zip(sheet.gears, case["tolerances"], strict=True):
        assert {k: getattr(gear.tolerances, k) for k in stored} == pytest.approx(stored, abs=1e-7)
    assert sheet.mesh.j_n_min == case["j_n_min"] <= sheet.mesh.j_bn_min


@pytest.mark.parametrize("case", PRINTED, ids=lambda case: f"{case['standard']} {case['inputs']}")
def test_iso_1328_and_din_3967_are_as_printed(case):
    given, expected = case["inputs"], case["expected"]
    if "A" in given:
        gear = of_diameter(given["d"], given["m_n"], width=given["b"], grade=f"ISO {given['A']}")
        found = {key: 1000 * getattr(first(gear).tolerances, key) for key in expected}
        assert found == pytest.approx(expected, abs=1e-9)
        return
    grade = f"ISO 7 {given['allowance_series']}{given['tolerance_series']}"
    own = first(of_diameter(given["d"], 2, grade=grade)).tolerances
    found = dict(thickness=[own.s_upper, own.s_lower], span=[own.W_upper, own.W_lower])
    for key, microns in expected.items():
        assert [1000 * each for each in found[key]] == pytest.approx(microns, abs=1e-9)


@pytest.mark.parametrize(
    ("texts", "grade"),
    [
        ("8-B|8-В|8 – b|8B|8-В ГОСТ 1643-81|Степень точности 8-В", GostGrade(8, 8, "B", "b")),
        ("8-7-6-Ba|8-7-6-Ва|8-7-6 BA", GostGrade(8, 7, "B", "a")),
        ("7-Е|7-Eh", GostGrade(7, 7, "E", "h")),
        ("ISO 7|iso7|ISO 1328-1:2013 class 7|ИСО 7", IsoGrade(7)),
        ("ISO 7 cd25|ISO 7 25cd|ISO 7 DIN 3967 cd 25|ISO 7 сd25", IsoGrade(7, "cd", "25")),
        ("8|13-B|7-F|DIN 7|Q9|ISO 12|ISO 7 cd31|ISO 1328:1995 7|7-Ca/V-128|8-7-B", None),
    ],
)
def test_grades_are_read_as_people_write_them(texts, grade):
    assert {read_grade(text) for text in texts.split("|")} == {grade}


def test_each_part_of_a_combined_grade_picks_its_own_table():
    def own(grade):
        return first(Gear(module=3, teeth=36, grade=grade)).tolerances

    mixed = own("8-7-6-Ba")
    assert mixed.F_r == own("8-B").F_r != own("7-B").F_r
    assert mixed.s_upper == own("7-B").s_upper != own("6-B").s_upper
    wide = own("8-A")
    assert mixed.s_upper - mixed.s_lower == pytest.approx(wide.s_upper - wide.s_lower)


@pytest.mark.parametrize("internal", [False, True])
@pytest.mark.parametrize("limit", ["upper", "lower"])
def test_gauges_read_the_limits_on_teeth_that_are_cut_to_them(limit, internal):
    design = dict(module=3, teeth=47, shift=0.2, helix=0 if internal else 18, internal=internal)
    gear = first(Gear(**design, grade="ISO 7 cd25"))
    thinned = design | dict(thickness_deviation=getattr(gear.tolerances, f"s_{limit}"))
    cut = first(Gear(**thinned, span_teeth=gear.k, ball_diameter=gear.D_M))
    read = vars(cut) if internal else gear_readings(thinned, gear.k, gear.D_M)
    # A ring is measured across its gaps, so its thinnest teeth give the largest sizes.
    end = {"upper": "lower", "lower": "upper"}[limit] if internal else limit
    assert read["W_cut"] - gear.W == pytest.approx(getattr(gear.tolerances, f"W_{end}"), abs=5e-4)
    assert read["M_ball_cut"] - gear.M_ball == pytest.approx(
        getattr(gear.tolerances, f"M_{end}"), abs=2e-5
    )


@pytest.mark.parametrize(("limit", "key"), [("upper", "j_bn_min"), ("lower", "j_bn_max")])
def test_the_backlash_limits_are_the_play_of_teeth_at_their_limits(limit, key):
    design = dict(module=3, teeth=(20, 45), shift=(0, 0), center_distance=97.6, grade="8-B")
    sheet, modelled = (
        gearcad.measure(Pair(**design, model_thickness=t)) for t in ("nominal", limit)
    )
    gears = [Gear(module=3, teeth=z, grade="8-B", model_thickness=limit) for z in (20, 45)]
    turning = Turning([gearcad.make_outline(g).points(2e-4) for g in gears], (20, 45), 97.6)
    play = (turning.play(0.2, 1) + turning.play(0.2, -1)) * sheet.gears[1].d_b / 2
    assert getattr(sheet.mesh, key) == pytest.approx(play, abs=1e-3)
    assert modelled.mesh.j_bn == pytest.approx(play, abs=1e-3)
    assert getattr(modelled.mesh, key) == pytest.approx(getattr(sheet.mesh, key))
    assert sheet.gears[0].x_E == 0


@pytest.mark.parametrize(
    ("inspection", "size", "letter"),
    [(None, "W", "W"), ("chord", "s_n", "s"), ("balls", "M_ball", "M")],
)
def test_the_model_is_at_the_limit_of_the_size_on_its_drawing(inspection, size, letter):
    gear = first(
        Gear(module=3, teeth=36, grade="7-C", model_thickness="mean", inspection=inspection)
    )
    middle = sum(getattr(gear.tolerances, f"{letter}_{end}") for end in ("upper", "lower")) / 2
    assert getattr(gear, f"{size}_cut") - getattr(gear, size) == pytest.approx(middle, rel=0.02)


def test_every_mesh_of_a_set_gets_the_models_thickness():
    sheet = gearcad.measure(
        Planetary(module=2, sun=18, planet=27, grade="7-C", model_thickness="upper")
    )
    sun, planet, ring = (gear.tolerances for gear in sheet.gears)
    assert ring.W_upper > ring.W_lower > 0 > ring.s_upper
    assert sheet.mesh.j_bn == pytest.approx(-sun.W_upper - planet.W_upper)
    inner = sheet.planetary.ring_mesh
    assert inner.j_bn == inner.j_bn_min == pytest.approx(ring.W_lower - planet.W_upper)
    rack = gearcad.measure(
        Rack(module=2, teeth=9, pinion_teeth=18, grade="7-C", model_thickness="upper")
    )
    assert rack.mesh.j_bn == pytest.approx(-sun.W_upper)
    assert "rack_stays_nominal" in [each.code for each in rack.findings]


def test_backlash_adds_to_the_model_and_not_to_the_drawing():
    design = dict(module=3, teeth=(20, 45), grade="8-B")
    plain = gearcad.measure(Pair(**design)).mesh
    both = gearcad.measure(Pair(**design, backlash=0.1, model_thickness="upper"))
    assert both.mesh.j_bn == pytest.approx(plain.j_bn_min + 0.1)
    assert both.mesh.j_bn_min == pytest.approx(plain.j_bn_min)
    said = next(each.message for each in both.findings if each.code == "thinning_adds_up")
    assert all(f"{-size / COS:.3f}" in said for size in (0.1, 0.05, 0.15))
    assert codes(Pair(**design, backlash=0.1)) == ["span_outside_limits"] * 2
    assert codes(Pair(**design, backlash=0.3)) == []


def test_the_spans_own_limits_overrule_the_grade():
    design = dict(module=3, teeth=36, grade="7-C")
    own = first(Gear(**design, span_upper=-0.02, span_lower=-0.05)).tolerances
    assert (own.W_upper, own.W_lower, own.s_lower * COS) == pytest.approx((-0.02, -0.05, -0.05))
    # The grade's are -0.07 and -0.14, as KOMPAS stored.
    assert first(Gear(**design, span_upper=-0.1)).tolerances.W_lower == -0.14
    assert first(Gear(**design, span_lower=-0.05)).tolerances.W_upper == 0
    with pytest.raises(gearcad.DesignError, match=r"^span_upper"):
        first(Gear(**design, span_upper=-0.2))
    tight = Pair(**design | dict(teeth=(36, 34)), span_upper=-0.01, span_lower=-0.05)
    assert codes(tight) == ["backlash_below_least"]


@pytest.mark.parametrize(
    ("design", "kept", "said"),
    [
        (dict(module=0.8, teeth=40, grade="8-B"), [], "module 1"),
        (dict(module=12, teeth=10, shift=0.5, grade="8-B"), [], "m = 12"),
        (dict(module=2, teeth=40, grade="8-B ГОСТ 1758-81"), [], "other than"),
        (dict(module=2, teeth=40, grade="9-D"), ["F_r"], "no fit D"),
        (dict(module=10, teeth=170, grade="8-B"), ["s_upper", "s_lower", "F_r"], "1600"),
        (dict(module=2, teeth=40, width=3, grade="ISO 7"), [], "b from 4"),
    ],
)
def test_outside_a_table_nothing_is_given_and_a_warning_says_why(design, kept, said):
    sheet = gearcad.measure(Gear(**design))
    assert [key for key, each in vars(sheet.gears[0].tolerances).items() if each] == kept
    (message,) = [each.message for each in sheet.findings if each.code == "grade_outside_table"]
    assert said in message


def test_a_band_has_its_upper_size_and_the_first_its_lower_too():
    runouts = [
        first(Gear(module=m, teeth=z, grade="7-C")).tolerances.F_r for m, z in ((1, 125), (1, 126))
    ]
    assert runouts == [0.036, 0.05]


def test_other_grades_and_kinds_have_no_tolerances():
    for design, code in (
        (Gear(module=2, teeth=20, grade="Q9"), "grade_not_known"),
        (Rack(module=2, teeth=9, grade="8-B"), "grade_outside_table"),
        (Bevel(module=2, teeth=(20, 30), grade="8-B"), "grade_outside_table"),
    ):
        assert (first(design).tolerances, set(codes(design))) == (None, {code})
    for kind, teeth in (Gear, 20), (Rack, 9), (Bevel, (20, 30)):
        with pytest.raises(gearcad.DesignError, match=r"^model_thickness"):
            first(kind(module=2, teeth=teeth, grade="ISO 7", model_thickness="mean"))


def test_the_sheet_shows_them_and_json_has_them_in_mm(run):
    command = "pair --module 3 --teeth 36 34 --grade 7-C --formats sheet"
    content = json.loads(run(command, "--json").out)
    assert (content["gears"][0]["tolerances"]["W_lower"], content["mesh"]["j_n_min"]) == (
        -0.14,
        0.087,
    )
    rows = [line.split() for line in run(command).out.splitlines()]
    assert "Lower deviation of the span -0.14 -0.14 mm".split() in rows
    assert "Fit of the tips h11* h11*".split() in rows


def test_a_class_outside_the_table_of_fits_follows_from_the_standard_tolerance():
    assert [deviations(fit, 40) for fit in ("H7", "H12", "js14", "F8")] == [
        (0.025, 0),
        (0.25, 0),
        (0.31, -0.31),
        None,
    ]


def test_a_form_cutter_says_when_its_depth_misses_the_limits(run):
    for limit, warned in ("nominal", True), ("mean", False):
        run(
            "gear --module 3 --teeth 50 --grade 8-B --formats sheet --name a --model-thickness",
            limit,
        )
        assert ("-0.140 to -0.280" in run("cutter output/a.json --formats sheet").err) == warned
