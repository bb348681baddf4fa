import json
import math
import random
import re
from pathlib import Path

import numpy as np
import pytest

import gearcad
from gearcad.inspection.identifying.contradictions import contradictions
from gearcad.inspection.identifying.measurements import Measured, Reading
from tests.support.worn import outcomes, span


@pytest.fixture
def identify(run):
    def identify(flags):
        ran = run(f"identify {flags} --json")
        assert ran.status == 0, ran.err
        found = json.loads(ran.out)
        return found | found["candidates"][0] | {"said": " ".join(found["remarks"])}

    return identify


def test_seeded_worn_gears_are_found_without_calling_everything_a_tie():
    found = outcomes(300)
    assert found["first"] + found["tied"] >= 0.95 * 300
    assert found["first"] >= 0.85 * 300
    assert found["reported"] < 2 * 300


def test_the_best_is_written_as_a_design_that_builds(run, identify):
    """KHK's table 5.10 gives W = 32.8266 for this gear at x = 0.4."""
    found = identify("--teeth 24 --tip-diameter 80.35 --span 3=23.95 4=32.81 --write --width 25")
    design = dict(kind="gear", module=3, teeth=24, pressure_angle=20, shift=0.39, width=25)
    assert (found["design"], found["tied"], found["remarks"]) == (design, False, [])
    assert found["residual"] < 0.005
    # A stub gear has the same sizes only if it is worn beyond belief.
    assert all(c["residual"] > 0.005 or c["thinning"] > 0.4 for c in found["candidates"][1:])
    assert gearcad.load(found["file"]) == gearcad.Gear(**design)
    assert run("build --formats sheet", found["file"]).status == 0


def test_wear_is_not_taken_for_shift(identify):
    spans = " ".join(f"{k}={span(4, 31, k) - 0.2:.2f}" for k in (4, 5))
    found = identify(f"--teeth 31 --tip-diameter 131.95 --span {spans}")
    assert (found["design"]["module"], found["design"]["shift"]) == (4, 0)
    assert found["thinning"] == pytest.approx(0.2 / math.cos(math.radians(20)), abs=0.01)


def test_a_tie_names_a_measurement_that_settles_it(identify):
    true = dict(diametral_pitch=10, teeth=40, pressure_angle=14.5)
    found = identify("--teeth 40 --tip-diameter 106.68")
    assert true.items() <= found["candidates"][1]["design"].items()
    assert [each["tied"] for each in found["candidates"][:2]] == [True, True]
    ball, _, expected = re.search(
        r"balls of ([\d.]+) mm: ([\d.]+) or ([\d.]+)|$", found["said"]
    ).groups()
    if ball:
        size = gearcad.measure(gearcad.Gear(**true, ball_diameter=ball)).gears[0].M_ball
        more = f"--over-balls {ball}={size}"
    else:
        k, _, expected = re.search(
            r"over (\d+) teeth: ([\d.]+) or ([\d.]+)", found["said"]
        ).groups()
        size = span(2.54, 40, int(k), alpha=14.5)
        more = f"--span {k}={size}"
    assert float(expected) == pytest.approx(size, abs=0.01)
    assert true.items() <= identify(f"--teeth 40 --tip-diameter 106.68 {more}")["design"].items()


@pytest.mark.parametrize("teeth", [9, 13, 31])
def test_calipers_across_an_odd_count(identify, teeth):
    points = gearcad.make_outline(gearcad.Gear(module=5, teeth=teeth)).points()
    flags = f"--teeth {teeth} --tip-diameter {np.ptp(points[:, 0]):.4f}"
    found = identify(f"{flags} --odd-teeth")
    assert (found["design"]["module"], found["design"]["shift"]) == (5, 0)
    assert found["residual"] < 0.002
    assert "--odd-teeth" in identify(flags)["said"]


def test_the_centre_distance_refines_the_helix_read_on_the_tips(identify):
    helix = math.acos(2 * (20 + 77) / 200)
    d_a = 40 / math.cos(helix) + 4
    spans = " ".join(f"{k}={span(2, 20, k, helix=math.degrees(helix)) - 0.06:.2f}" for k in (2, 3))
    flags = f"--teeth 20 --tip-diameter {d_a:.2f} --span {spans} --tip-helix 15 --hand left"
    assert "too rough" in identify(flags)["said"]
    design = identify(f"{flags} --mate-teeth 77 --center-distance 100")["design"]
    assert (design["module"], design["shift"], design["hand"]) == (2, 0, "left")
    assert design["helix"] == pytest.approx(math.degrees(helix), abs=1e-4)


def test_a_shifted_pair_gives_the_mates_shift_and_the_shortened_tip(identify):
    """KHK's table 4.3."""
    spans = " ".join(f"{k}={span(3, 12, k, 0.6):.2f}" for k in (2, 3))
    found = identify(f"--teeth 12 24 --center-distance 56.5 --tip-diameter 44.84 --span {spans}")
    assert found["design"]["shift"] == pytest.approx(0.6, abs=0.011)
    assert found["mate_shift"] == pytest.approx(0.36, abs=0.011)
    assert found["design"]["tip_diameter"] == pytest.approx(44.84, abs=0.04)


@pytest.mark.parametrize(
    ("flags", "wanted"),
    [
        ("--teeth 30 --span 4=86,01/86,03 86,02 5=109.63,109.65", dict(module=8, shift=0)),
        ("--tip-diameter 256 --span 4=86,02 5=109,64", dict(module=8, teeth=30)),
        ("--teeth 30 --tip-diameter 256 --root-diameter 220", dict(module=8, shift=0)),
        ("--teeth 30 --tip-diameter 31.92 --over-balls 1,7=32,238", dict(module=1)),
        ("--teeth 20 --mate-teeth 43 --center-distance 126", dict(module=4)),
        ("--bevel --teeth 20 40 --tip-diameter 67.218", dict(kind="bevel", module=3)),
    ],
)
def test_other_sets_of_measurements(identify, flags, wanted):
    assert wanted.items() <= identify(flags)["design"].items()


def test_readings_that_fit_nothing_are_called_so(identify):
    assert (
        "No standard gear"
        in identify("--teeth 24 --tip-diameter 80 --span 3=23 4=33.4")["remarks"][-1]
    )


@pytest.mark.parametrize(
    ("flags", "parameter"),
    [
        ("", "teeth"),
        ("--teeth 24", "tip_diameter"),
        ("--teeth 24 --span 23.95", "span"),
        ("--teeth 24 --span 23.95=3", "span"),
        ("--teeth 24 --span 3=23.95 32.81", "span"),
        ("--teeth 24 --span 30=250", "span"),
        ("--teeth 24 --tip-diameter 80 --odd-teeth", "odd_teeth"),
        ("--teeth 24 --tip-diameter 70 --root-diameter 80", "root_diameter"),
        ("--teeth 24 --tip-diameter 80 --mate-teeth 30", "center_distance"),
        ("--teeth 24 --tip-diameter 80 --bevel", "bevel"),
        ("--teeth 24 --tip-diameter 80 --hand left", "hand"),
        ("--teeth 24 --tip-diameter 0.1", "teeth"),
    ],
)
def test_bad_measurements_are_refused(run, flags, parameter):
    ran = run(f"identify {flags}")
    assert (ran.status, ran.err.split(":")[1].strip()) == (2, parameter)


def test_a_stub_gear_is_found_and_built_at_its_own_diameter(identify):
    found = identify("--teeth 30 --tip-diameter 94.8 --span 3=23.38 4=32.24 --write")
    assert dict(module=3, addendum=0.8, clearance=0.2, shift=0).items() <= found["design"].items()
    assert found["contradictions"] == []
    assert gearcad.measure(gearcad.load(found["file"])).gears[0].d_a == pytest.approx(94.8)


@pytest.mark.parametrize(("pitch", "teeth", "shift"), [(8, 21, 0), (4, 44, 0), (6, 14, 0.3)])
def test_inch_stub_gears(identify, pitch, teeth, shift):
    m, k = 25.4 / pitch, teeth // 9 + 1
    spans = " ".join(f"{n}={span(m, teeth, n, shift) - 0.08:.3f}" for n in (k, k + 1))
    found = identify(
        f"--teeth {teeth} --tip-diameter {m * (teeth + 1.6 + 2 * shift) - 0.03} --span {spans}"
    )
    assert dict(diametral_pitch=pitch, addendum=0.8).items() <= found["design"].items()
    assert found["design"]["shift"] == pytest.approx(shift, abs=0.02)


@pytest.mark.parametrize(
    ("flags", "m", "teeth", "distance"),
    [
        ("--tip-diameter 44.82 --tip-helix 13", 2, (20, 78), 100),
        ("--tip-diameter 44.82", 2, (20, 78), 100),
        ("--tip-diameter 86.75", 3, (26, 77), 160),
        ("--tip-diameter 86.7 --tip-helix 16.5", 3, (26, 77), 160),
        ("--tip-diameter 1640 --tip-helix 30", 10, (140, 36), 1018.6),
    ],
)
def test_the_distance_fixes_the_helix_and_the_pair_runs_there(identify, flags, m, teeth, distance):
    found = identify(
        f"--teeth {teeth[0]} --mate-teeth {teeth[1]} --center-distance {distance} {flags}"
    )
    design, exact = found["design"], math.degrees(math.acos(m * sum(teeth) / (2 * distance)))
    assert (design["module"], design["helix"]) == (m, pytest.approx(exact, abs=1e-4))
    shifts = design["shift"], found["mate_shift"]
    pair = gearcad.Pair(
        module=m, teeth=teeth, helix=design["helix"], shift=shifts, center_distance=distance
    )
    assert 0 <= gearcad.measure(pair).mesh.j_bn < 0.001
    assert "takes it as right" in found["said"]


def test_straight_teeth_can_be_stated_and_the_hand_needs_no_imprint(identify):
    flags = "--teeth 20 --tip-diameter 44.82 --mate-teeth 78 --center-distance 100"
    straight = identify(f"{flags} --tip-helix 0")
    assert not any("helix" in each["design"] for each in straight["candidates"])
    shifts = straight["design"]["shift"], straight["mate_shift"]
    assert gearcad.measure(
        gearcad.Pair(module=2, teeth=(20, 78), shift=shifts)
    ).mesh.a_w == pytest.approx(100)
    assert identify(f"{flags} --hand left")["design"]["hand"] == "left"


@pytest.mark.parametrize(
    ("flags", "symbol"),
    [
        ("--teeth 30 --tip-diameter 93.1 --span 3=23.38 4=32.24", "d_a"),
        ("--teeth 30 --tip-diameter 97.5 --span 3=22.6 4=31.46", "W(3)"),
        ("--teeth 30 --tip-diameter 96 --span 3=23.35 4=32.05", "W(4) − W(3)"),
        ("--teeth 30 --tip-diameter 96 --root-diameter 81.4 --span 3=23.38 4=32.24", "d_f"),
        (
            "--teeth 20 78 --tip-diameter 44.82 --center-distance 100 --tip-helix 14.6",
            "β_a",
        ),
    ],
)
def test_a_design_that_contradicts_the_measurements_says_so_in_its_file_and_last(
    run, identify, flags, symbol
):
    ran = run(f"identify {flags} --write")
    last = ran.out.strip().splitlines()[-1]
    assert last.startswith("WARNING") and f"{symbol} is " in last
    assert last in " ".join(
        Path("output/identified.toml").read_text("utf-8").replace("#", "").split()
    )
    found = identify(flags)
    assert found["remarks"][-1] == last
    assert symbol.replace("β", "beta") in [each["symbol"] for each in found["contradictions"]]
    assert run(f"identify {flags} --write --json").err.splitlines()[-1] == last


def test_seeded_odd_gears_are_built_as_measured_or_warned_of(identify):
    """Any depth, angle and thinning, so that most are none of the candidates."""
    rng, warned = random.Random(3), 0
    for _ in range(25):
        m, z, alpha = rng.choice([1, 2.5, 3.3, 8]), rng.randint(14, 60), rng.choice([20, 20, 17.5])
        d_a, k = m * (z + 2 * rng.choice([1, 1, 0.8, 0.6, 1.2])), z // 9 + 1
        W = [span(m, z, n, alpha=alpha) - m * 0.02 for n in (k, k + 1)]
        found = identify(f"--teeth {z} --tip-diameter {d_a} --span {k}={W[0]} {k + 1}={W[1]}")
        design, told = found["design"], "WARNING" in found["said"]
        built = gearcad.measure(gearcad.Gear(**design)).gears[0]
        own = span(built.m, z, k, design["shift"], design["pressure_angle"])
        assert told or (
            -0.07 < built.d_a - d_a < 0.13 + 0.04 * m and -0.07 < own - W[0] < 0.17 + 0.08 * m
        )
        warned += told
    assert 5 < warned < 20


@pytest.mark.parametrize("teeth", [9, 13, 31])
def test_calipers_between_two_roots_of_an_odd_count(identify, teeth):
    points = gearcad.make_outline(gearcad.Gear(module=5, teeth=teeth)).points() @ [1, 1j]
    # The jaws' points rest in the middles of the two gaps that are nearest to opposite.
    jaws = abs(points).min() * np.exp(1j * math.pi / teeth * np.array([1, 1 + 2 * (teeth // 2)]))
    sizes = f"--tip-diameter {np.ptp(points.real):.4f} --root-diameter {abs(jaws[0] - jaws[1]):.4f}"
    found = identify(f"--teeth {teeth} {sizes} --odd-teeth")
    assert (found["design"]["module"], found["design"]["shift"]) == (5, 0)
    assert abs(found["residuals"]["d_f"]) < 0.001


@pytest.mark.parametrize(
    ("flags", "pair"),
    [
        (
            "--tip-diameter 33.18 --span 3=11.80 4=16.23 --tip-helix 25.7",
            (1.5, (18, 87), (0.3, 0), 86),
        ),
        ("--tip-diameter 273.67 --span 5=111.78 6=135.40", (8, (30, 53), (0.3, 0.3), 355)),
    ],
)
def test_a_helical_pair_whose_shifts_do_not_cancel_is_not_called_settled(identify, flags, pair):
    m, teeth, shifts, distance = pair
    true = gearcad.Pair(module=m, teeth=teeth, shift=shifts, center_distance=distance, fit="helix")
    gear, mate = gearcad.measure(true).gears
    found = identify(f"--teeth {teeth[0]} {teeth[1]} --center-distance {distance} {flags}")
    tied = [each["design"] for each in found["candidates"] if each["tied"]]
    assert any(
        abs(each.get("helix", 0) - gear.beta) < 0.5 and "addendum" not in each for each in tied
    )
    tips = re.findall(r"mate's tip diameter: ([\d.]+) or ([\d.]+)", found["said"])
    assert abs(np.array(tips, float) - mate.d_a).min() < 0.2 * m


def test_an_inch_gears_root_shows_its_cutters_depth(identify):
    found = identify(
        "--teeth 40 --tip-diameter 133.35 --span 5=43.93 6=53.3 --root-diameter 119.65"
    )
    assert (found["design"]["clearance"], found["contradictions"]) == (0.157, [])
    assert gearcad.measure(gearcad.Gear(**found["design"])).gears[0].d_f == pytest.approx(
        119.65, abs=0.07
    )


@pytest.mark.parametrize(
    ("flags", "distance"),
    [
        ("--teeth 20 78 --tip-diameter 44.82 --hand left", 100),
        ("--teeth 12 24 --tip-diameter 44.84 --span 2=15.02", 56.5),
    ],
)
def test_the_command_given_for_the_pair_builds_it_at_its_distance(run, identify, flags, distance):
    remarks = identify(f"{flags} --center-distance {distance}")["remarks"]
    (command,) = (each.partition("gearcad ")[2] for each in remarks if "gearcad pair" in each)
    sheet = json.loads(run(f"{command} --formats sheet --json").out)
    assert sheet["mesh"]["a_w"] == pytest.approx(distance, abs=1e-4)
    assert sheet["gears"][0]["hand"] == ("left" if "left" in flags else None)


def test_wear_leaves_the_root_where_it_was_cut(identify):
    spans = " ".join(f"{k}={span(4, 31, k, 0.3) - 0.25:.3f}" for k in (4, 5))
    found = identify(f"--teeth 31 --tip-diameter 134.4 --root-diameter 116.4 --span {spans}")
    assert (found["thinning"] > 0.25, found["contradictions"]) == (True, [])
    assert abs(found["residuals"]["d_f"]) < 0.03


@pytest.mark.parametrize(("angle", "teeth"), [(60, (18, 31)), (110, (33, 21))])
def test_a_bevel_gears_outer_diameter_is_that_of_its_blank(identify, angle, teeth):
    gear = gearcad.measure(gearcad.Bevel(module=4, teeth=teeth, shaft_angle=angle)).gears[0]
    found = identify(
        f"--bevel --teeth {teeth[0]} {teeth[1]} --shaft-angle {angle} --tip-diameter {gear.d_ae}"
    )
    assert (found["design"]["module"], found["design"]["shift"], found["contradictions"]) == (
        4,
        0,
        [],
    )
    assert found["residual"] < 0.002


@pytest.mark.parametrize(
    ("symbol", "value", "allowed"),
    [
        # The limits of the table in the docs, for module 3.
        ("d_a", 96, (-0.247, 0.067)),
        ("d_f", 82.5, (-0.5, 0.5)),
        ("W", span(3, 30, 4), (-0.34 * math.cos(math.radians(20)) - 0.067, 0.067)),
    ],
)
def test_what_wear_and_the_gauge_may_explain(symbol, value, allowed):
    def contradicts(off):
        reading = Reading(symbol, value + off, 4 if symbol == "W" else 0)
        return bool(contradictions(Measured(30, (reading,)), dict(module=3, teeth=30), None))

    assert [contradicts(off * share) for off in allowed for share in (0.98, 1.02)] == [
        False,
        True,
    ] * 2


def test_what_a_distance_and_an_imprint_may_be_off_by():
    def wrong(distance, imprint):
        measured = Measured(20, (), tip_helix=imprint, mate_teeth=78, center_distance=distance)
        design = dict(module=2, teeth=20, helix=11.4783, shift=0.2)
        return [each.symbol for each in contradictions(measured, design, -0.2)]

    # On the tips, 45.62 mm across, the helix is 12.79°.
    assert (wrong(100.09, 14.2), wrong(99.89, 11.2)) == ([], ["a_w", "beta_a"])


def test_spans_that_are_each_within_wear_may_still_differ_by_too_much():
    readings = Reading("W", span(3, 30, 3) - 0.2, 3), Reading("W", span(3, 30, 4) - 0.08, 4)
    (found,) = contradictions(Measured(30, readings), dict(module=3, teeth=30), None)
    assert found == (
        "W(4) − W(3)",
        pytest.approx(8.8564, abs=1e-4),
        pytest.approx(8.9764, abs=1e-4),
    )


def test_a_bevel_gear_that_fits_goes_before_one_that_does_not(identify):
    found = identify("--bevel --teeth 17 35 --tip-diameter 67.9 --write")
    design = gearcad.load(found["file"])
    assert (design.module, design.shift, found["contradictions"]) == (3.5, 0.33, [])
    assert gearcad.measure(design).gears[0].d_ae == pytest.approx(67.9, abs=0.05)


@pytest.mark.parametrize("size", [dict(module=3.5, shift=0.33), dict(diametral_pitch=7)])
@pytest.mark.parametrize("flag", ["mate-tip-diameter", "tooth-depth", "cone-distance"])
def test_one_more_measurement_tells_two_bevel_gears_apart(identify, size, flag):
    sheet = gearcad.measure(design := gearcad.Bevel(teeth=(17, 35), **size))
    own, mate = sheet.gears
    value = {"m": mate.d_ae, "t": own.h_e, "c": sheet.mesh.R_e}[flag[0]]
    found = identify(f"--bevel --teeth 17 35 --tip-diameter {own.d_ae:.2f} --{flag} {value:.2f}")
    best = gearcad.Bevel(**found["design"])
    assert (best.module, best.diametral_pitch) == (design.module, design.diametral_pitch)
    assert found["contradictions"] == []


@pytest.mark.parametrize("alpha", [14.5, 20])
def test_an_inch_gears_drawing_and_cutter_have_one_root(run, identify, alpha):
    spans = " ".join(f"{k}={span(2.54, 32, k, alpha=alpha) / 25.4:.4f}" for k in (3, 4))
    found = identify(f"--units inch --teeth 32 --tip-diameter 3.4 --span {spans} --write")
    (gear,) = gearcad.measure(gearcad.load(found["file"])).gears
    cutter = json.loads(run("cutter --json --formats sheet", found["file"]).out)
    assert cutter["depth"] == pytest.approx((gear.d_a - gear.d_f) / 2)
    assert cutter["depth"] / 2.54 == pytest.approx(2.157 if alpha == 14.5 else 2.25)
