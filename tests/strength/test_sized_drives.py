import json
import math

import pytest

import gearcad
from gearcad.strength import sizing

LOAD = {"torque": 100, "speed": 1450, "hardness": ["280HB", "250HB"]}
HARD = {"torque": 60, "speed": 1450, "hardness": "58HRC", "treatment": "carburised"}
METHODS = pytest.mark.parametrize("method", ["textbook", "iso6336"])


@METHODS
@pytest.mark.parametrize("ratio", [2, 5])
def test_a_sized_pair_is_ready_to_be_made(method, ratio):
    found = gearcad.size(**LOAD, ratio=ratio, helix=True, method=method)
    sheet = gearcad.measure(found.design)
    pinion, wheel = sheet.gears
    assert sheet.findings == ()
    assert sheet.mesh.j_bn_min > 0
    assert all(each.tolerances and each.tooth_chamfer and each.keyway_width for each in sheet.gears)
    # A bore of 28 mm with its keyway would leave a smaller pinion too thin a rim.
    assert (bool(pinion.shaft_left), bool(pinion.bore)) == (pinion.d_f < 52, pinion.d_f > 52)
    assert wheel.hub_length > wheel.b > 2 * (wheel.web_thickness or 0)
    assert bool(wheel.web_thickness) == (wheel.d > 180)
    # The key's side above the shaft is about 0.4 of its height, which is 0.55 of its width or more.
    flank = 0.22 * wheel.keyway_width * (wheel.hub_length - wheel.keyway_width)
    assert 2000 * 100 * ratio / wheel.bore / flank < 135
    again = gearcad.rate(found.design, **LOAD, method=method)
    assert again.passed
    assert again.torque_max == pytest.approx(found.torque_max)
    assert found.output_torque_max == pytest.approx(0.96 * found.ratio * found.torque_max, rel=1e-3)


def test_a_weak_key_is_named():
    pair = gearcad.Pair(module=4, teeth=(25, 50), width=20, bore=(20, 60), keyway=True)
    light, heavy = (gearcad.rate(pair, **LOAD | {"torque": each}).remarks for each in (25, 100))
    # A 6×6×16 key: 2 · 100 000 / (20 · 2.5 · 10) MPa, and so 30 N·m at 120 MPa.
    assert ["400 MPa" in each for each in heavy if "gear 1 has" in each] == [True]
    assert ["30 N·m" in each for each in light if "key" in each] == [True]


@pytest.mark.parametrize("load", [LOAD, HARD], ids=["soft", "hard"])
def test_the_short_cut_of_the_iso_search_misses_no_smaller_pair(load, monkeypatch):
    task = load | {"ratio": 3.15, "method": "iso6336", "helix": load is HARD}
    quick = gearcad.size(**task).design
    monkeypatch.setattr(sizing, "_HOPELESS", math.inf)
    monkeypatch.setattr(sizing, "_HOPELESS_MODULE", math.inf)
    assert gearcad.size(**task).design == quick


@METHODS
def test_a_reducers_verdict_is_the_load_at_which_it_fails(run, tmp_path, method):
    # The load is heavy enough for its factors to be sought, and not held.
    flags = "--torque 100 --speed 500 --ratio 20 --stages 2 --helix --name r"
    flags += " --hardness 60HRC --treatment carburised"
    result = run(f"size {flags} --method {method} --formats sheet --out {tmp_path} --json")
    found, text = json.loads(result.out), (tmp_path / "r.toml").read_text("utf-8")
    assert found["findings"] == []
    assert found["output_torque_max"] >= found["shafts"][-1]["torque"]
    for share, status in (0.999, 0), (1.002, 1):
        loaded = text.replace("\ntorque = 100", f"\ntorque = {share * found['torque_max']} #")
        (tmp_path / "s.toml").write_text(loaded, "utf-8")
        result = run(f"build {tmp_path / 's.toml'} --formats sheet --out {tmp_path}")
        assert result.status == status
    headline = result.out.splitlines()[0]
    assert "kW" in headline
    assert f"stage {(found['limit_gear'] + 1) // 2}" in headline
    assert "<svg" in (tmp_path / "r.html").read_text("utf-8")


def test_a_sized_reducers_parts_fit_together():
    reducer = gearcad.size(**HARD, ratio=16, stages=2, method="iso6336", name="r").design
    assembly = gearcad.make_assembly(reducer)
    parts = {each.name: each.obj.moved(each.loc) for each in assembly.children}
    assert list(parts) == [f"r-stage{s}-{g}" for s in (1, 2) for g in (1, 2)] + ["r-shaft3"]
    pinion, wheel, second, output, shaft = parts.values()
    for carried, carrier in (wheel, second), (output, shaft):
        inner, outer = carried.BoundingBox(), carrier.BoundingBox()
        assert outer.zmin < inner.zmin < inner.zmax < outer.zmax
        assert inner.center.x == pytest.approx(outer.center.x, abs=0.5)
    assert wheel.intersect(second).Volume() < 1e-6
    assert wheel.BoundingBox().zmin > output.BoundingBox().zmax
    assert wheel.BoundingBox().xmax < shaft.BoundingBox().xmin
    assert pinion.BoundingBox().xmax < output.BoundingBox().xmin


def test_an_iso_reducer_passes_on_the_bearings_that_its_shafts_have(tmp_path):
    load = {"method": "iso6336", "treatment": "carburised", "application_factor": 1.5}
    found = gearcad.size(**load, power=7.5, speed=1450, ratio=20, stages=2, helix=True, name="r")
    gearcad.export(found.design, tmp_path, formats=["sheet"])
    stage = gearcad.load(tmp_path / "r-stage1.json")
    pinion = gearcad.measure(stage).gears[0]
    # From the middle of the teeth to the middle of each journal. The last step is the driven end.
    left, right = (
        [float(step.partition("x")[2]) for step in steps.split()]
        for steps in (pinion.shaft_left, pinion.shaft_right)
    )
    left, right = (pinion.b / 2 + sum(each) - each[-1] / 2 for each in (left, right[:-1]))
    drawn = {"bearing_span": left + right, "pinion_offset": abs(left - right) / 2}
    assert drawn["bearing_span"] > 4 * pinion.b
    rating = gearcad.rate(stage, **load, **drawn, power=7.5, speed=1450)
    stated = json.loads((tmp_path / "r.json").read_bytes())["stages"][0]["rating"]
    assert rating.passed
    assert rating.torque_max == pytest.approx(stated["torque_max"], rel=0.02)


def test_what_the_sizing_counts_on_is_in_the_design():
    load = HARD | {"method": "iso6336", "quality": "ME", "core_hardness": 35}
    found = gearcad.size(**load, ratio=4, flank_roughness=2.4, helix_correction="crowned")
    assert found.design.hardness[0] == "Carburised, 58 HRC, core 35 HRC, ISO 6336-5 ME"
    assert gearcad.rate(found.design, **load).torque_max == pytest.approx(found.torque_max)
