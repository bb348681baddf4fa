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
    remarks = [gearcad.rate(pair, **LOAD | {"torque": torque}).remarks for torque in (25, 100)]
    # A 6×6×16 key: 2 · 100 000 / (20 · 2.5 · 10) MPa.
    assert [sum("400 MPa" in each or "key" in each for each in own) for own in remarks] == [0, 1]
    assert "400 MPa" in " ".join(remarks[1])


@pytest.mark.parametrize("load", [LOAD, HARD], ids=["soft", "hard"])
def test_the_short_cut_of_the_iso_search_misses_no_smaller_pair(load, monkeypatch):
    task = load | {"ratio": 3.15, "method": "iso6336"}
    quick = gearcad.size(**task).design
    monkeypatch.setattr(sizing, "_HOPELESS", math.inf)
    assert gearcad.size(**task).design == quick


@METHODS
def test_a_reducers_verdict_is_the_load_at_which_it_fails(run, tmp_path, method):
    flags = "--torque 60 --speed 1450 --ratio 20 --stages 2 --helix --hardness 280HB --name r"
    result = run(f"size {flags} --method {method} --formats sheet --out {tmp_path} --json")
    found, text = json.loads(result.out), (tmp_path / "r.toml").read_text("utf-8")
    assert found["findings"] == []
    assert found["output_torque_max"] >= found["shafts"][-1]["torque"]
    for share, status in (0.999, 0), (1.002, 1):
        loaded = text.replace("\ntorque = 60", f"\ntorque = {share * found['torque_max']} #")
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
