"""Where the teeth's errors outweigh the load, ISO 6336 is not asked for what it cannot give."""

import json

import pytest

import gearcad

LOAD = dict(torque=100, speed=1450, hardness=("280HB", "250HB"))


@pytest.fixture(scope="module")
def drive():
    return gearcad.size(**LOAD, ratio=4).design


@pytest.mark.parametrize(("grade", "about"), [(8, 32), (9, 20)])
def test_the_capacity_holds_the_given_loads_factors(drive, grade, about):
    rating = gearcad.rate(drive, **LOAD, method="iso6336", grade=grade)
    # With its factors held, the contact stress goes as the root of the torque.
    weakest = min(gear.S_H for gear in rating.gears)
    assert rating.torque_max == pytest.approx(100 * weakest**2, rel=1e-6)
    assert rating.torque_max == pytest.approx(about, abs=0.5)
    assert any("100 N/mm" in remark for remark in rating.remarks)


def test_a_finer_class_never_carries_less(drive):
    rated = (gearcad.rate(drive, **LOAD, method="iso6336", grade=grade) for grade in range(4, 12))
    found = [rating.torque_max for rating in rated]
    assert found == sorted(found, reverse=True) and found[-1] > 5


def test_the_verdict_leads_with_the_safety_factors(run, drive):
    gearcad.export(drive, ".", formats="sheet")
    words = "--torque 100 --speed 1450 --hardness 280HB 250HB --method iso6336 --grade 8"
    (path,) = gearcad.export(drive, ".", formats="sheet")[1:]
    status, out, _ = run(f"rate {path} {words}")
    verdict = " ".join(out.split("\n\n")[0].split())
    assert status == 1 and verdict.index("S_H") < verdict.index("S_F") < verdict.index("kW")


def test_smaller_drives_are_shown_beside_one_that_its_errors_make_large(run):
    task = dict(power=5.5, speed=1450, ratio=20, stages=2, hardness="280HB", method="iso6336")
    flags = " ".join(f"--{key} {value}" for key, value in task.items())
    found = json.loads(run(f"size {flags} --formats sheet --json").out)
    own = sum(stage["a_w"] for stage in found["stages"])
    best = found["alternatives"][0]
    assert (best["grade"], best["pattern_checked"]) == (6, True)
    assert sum(best["center_distances"]) < 0.8 * own
    asked = gearcad.size(**task, grade=6, pattern_checked=True)
    distances = [stage.design.center_distance for stage in asked.design.stages]
    assert distances == best["center_distances"] and asked.rating.passed


def test_there_are_none_where_the_load_outweighs_the_errors():
    hard = dict(hardness="60HRC", treatment="carburised", method="iso6336")
    assert gearcad.size(torque=3000, speed=200, ratio=3, **hard).alternatives == ()
    assert gearcad.size(**LOAD, ratio=4).alternatives == ()
