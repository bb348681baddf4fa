"""The typed results of the API, beside the JSON of the commands."""

import json
from dataclasses import asdict

import pytest

import gearcad

PAIR = gearcad.Pair(module=3, teeth=(23, 70), width=40, name="p")
WORM = gearcad.Worm(module=2, teeth=30, name="p")
GEAR = gearcad.Gear(module=2.5, teeth=24, shift=0.2, name="g")


def holds(result, printed):
    """Whether the JSON has each of a result's values under its name."""
    if isinstance(result, dict):
        return all(holds(value, printed.get(key)) for key, value in result.items())
    if isinstance(result, tuple):
        return len(result) == len(printed or ()) and all(map(holds, result, printed or ()))
    return result == printed


@pytest.mark.parametrize(
    ("design", "method"), [(PAIR, "textbook"), (PAIR, "iso6336"), (WORM, None)]
)
def test_rate_gives_what_the_command_prints(run, tmp_path, design, method):
    gearcad.export(design, tmp_path, formats=["sheet"])
    load = {"torque": 90, "speed": 960} | (
        {"hardness": "280HB", "method": method} if method else {}
    )
    flags = " ".join(f"--{key} {value}" for key, value in load.items())
    printed = json.loads(run(f"rate {tmp_path / 'p.json'} {flags} --out {tmp_path} --json").out)
    found = asdict(gearcad.rate(design, **load))
    assert holds(found, printed)
    assert not holds(found | {"torque": 91}, printed)
    assert set(printed["gears"][0]) <= set(found["gears"][0])


def test_identify_finds_a_gear_from_its_measurements_and_from_its_file(tmp_path):
    # By the handbook formulas: d_a = 2.5 · 26.4, and W over 3 and 4 teeth.
    measured = gearcad.identify(teeth=24, tip_diameter=66, span={3: [19.63, 19.64], 4: "27,01"})
    (path,) = gearcad.export(GEAR, tmp_path, formats=["dxf"])
    for found in measured, gearcad.identify(path):
        best = found.candidates[0].design
        assert (best.module, best.teeth, found.contradictions) == (2.5, 24, ())
        assert best.shift == pytest.approx(0.2, abs=0.005)


def test_compare_tells_a_gear_from_another(tmp_path):
    (path,) = gearcad.export(GEAR, tmp_path, formats=["dxf"])
    assert gearcad.compare(GEAR, path).deviation["flank"] == pytest.approx(0, abs=0.002)
    other = gearcad.compare(gearcad.Gear(module=2.5, teeth=24, shift=0.25), path)
    assert not other.match
    assert abs(other.deviation["flank"]) == pytest.approx(0.05 * 2.5 * 0.342, abs=0.003)
    typed = gearcad.compare(GEAR, values={"d_a": 66, "d_f": "54.00"})
    assert [(row.symbol, row.match) for row in typed.table] == [("d_a", True), ("d_f", False)]


@pytest.mark.parametrize(
    ("call", "parameter"),
    [
        (lambda: gearcad.rate(GEAR, torque=1, speed=1, hardness="280HB"), "kind"),
        (lambda: gearcad.rate(PAIR, torque=1, speed=1, hardnes="280HB"), "hardnes"),
        (lambda: gearcad.size(torque=1, speed=1, hardness="280HB"), "ratio"),
        (lambda: gearcad.size(torque=1, speed=1, ratio=2, hardness="280HB", helix=99), "helix"),
        (lambda: gearcad.identify("g.dxf", teeth=24), "teeth"),
        (lambda: gearcad.identify("missing.dxf"), "file"),
        (lambda: gearcad.identify(teeth=24, tip_diameter=-1), "tip_diameter"),
        (lambda: gearcad.compare(GEAR), "drawing"),
        (lambda: gearcad.compare(GEAR, values={"d_a": 66}, gear=2), "gear"),
        (lambda: gearcad.compare(WORM, values={"d_a": 24}), "kind"),
    ],
)
def test_a_refusal_names_its_parameter(call, parameter):
    with pytest.raises(gearcad.DesignError) as refusal:
        call()
    assert refusal.value.parameter == parameter
