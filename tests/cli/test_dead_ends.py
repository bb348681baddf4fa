"""A refusal leads somewhere, and a key that is added does not change what a file is."""

import json
import zipfile
from pathlib import Path

import pytest

import gearcad

PAIR = "module = 2\nteeth = [20, 50]\nwidth = 20\n"
BEVEL = 'torque = 20\nspeed = 960\n[[stage]]\nkind = "bevel"\nmodule = 3\nteeth = [20, 50]\n'


def written(text):
    Path("a.toml").write_text(text, "utf-8")
    return "a.toml"


@pytest.mark.parametrize(
    "line", ["pinion_shaft = true", 'shaft_left = "20x30"', 'shaft_right = "20x30"']
)
def test_a_bevel_stage_is_told_to_leave_a_shaft_out_and_not_to_give_another(run, line):
    status, _, err = run("build --formats sheet", written(BEVEL + line))
    way_out = err.partition(f"{line.split()[0]}: ")[2]
    assert status == 2 and "Leave it out" in way_out
    assert "pinion_shaft" not in way_out and "shaft_left" not in way_out
    assert run("build --formats sheet", written(BEVEL)).status == 0


@pytest.mark.parametrize(
    "load", ["", "--hardness 280HB", "--hardness 280HB 250HB --method iso6336"]
)
def test_a_train_is_told_at_once_that_it_cannot_be_rated(run, load):
    path = written('module = 2\nteeth = "18 36+18 42"')
    status, _, err = run(f"rate {path} --torque 5 --speed 99 {load}")
    assert status == 2 and "reducer" in err and "hardness:" not in err


def test_a_pair_with_an_input_speed_is_still_a_pair(run):
    plain = gearcad.measure(gearcad.load(written(PAIR)))
    sheet = gearcad.measure(design := gearcad.load(written(PAIR + "input_speed = 1000")))
    assert (design.kind, sheet.gears) == ("pair", plain.gears)
    assert (sheet.mesh.input_speed, sheet.mesh.output_speed) == (1000, 400)
    rated = [
        run(f"rate a.toml --torque 20 --hardness 280HB --json {more}")
        for more in ("", "--speed 1000")
    ]
    assert (
        json.loads(rated[0].out)["v"]
        == json.loads(rated[1].out)["v"]
        == pytest.approx(2.094, abs=1e-3)
    )


@pytest.mark.parametrize(
    ("part", "said"),
    [("a.toml", "archive"), ("xl/workbook.xml", "workbook"), ("[Content_Types].xml", "document")],
)
@pytest.mark.parametrize("name", ["a.zip", "a.csv"])
def test_a_container_is_called_what_it_is(run, part, said, name):
    with zipfile.ZipFile(name, "w") as archive:
        archive.writestr(part, PAIR)
    status, _, err = run("build", name)
    assert status == 2
    assert [word for word in ("archive", "workbook", "document") if word in err] == [said]
