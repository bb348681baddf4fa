"""Trains, judged by slicing and turning the written assembly."""

import json
import math
from itertools import combinations
from pathlib import Path

import pytest
from shapely import affinity

import gearcad
from gearcad import DesignError, Train, measure
from tests.support import readback
from tests.support.flats import assembled_meshes, meshes_in, sliced


def test_the_sheet_has_each_distance_speed_and_sense(run):
    ran = run(
        "train --module 2 --teeth 12 36+14 42 --direction 0 90 --input-speed 90 --json",
        *["--formats", "sheet"],
    )
    train = json.loads(ran.out)["train"]
    assert [train["ratio"], *(s["a_w"] for s in train["stages"])] == pytest.approx([9, 48, 56])
    keys = "axis_x", "axis_y", "speed", "sense"
    shafts = [shaft[key] for shaft in train["shafts"] for key in keys]
    assert shafts == pytest.approx([0, 0, 90, 1, 48, 0, 30, -1, 48, 56, 10, 1])


def test_the_written_train_turns_freely_and_a_compound_is_one_solid(tmp_path):
    train = Train(
        module=1.5,
        teeth=(13, 15, "22+12", 19),
        stage_module=(None, None, 2),
        direction=(20, 75, -35),
        width=(4, 6, 5, 4, 7),
        shift=(0.4, 0.3, 0.2, 0.3, 0),
        helix=20,
        backlash=0.15,
        bore=5,
        name="t",
    )
    gearcad.export(train, tmp_path, formats=["step", "3mf"])
    (compound,) = readback.read_step(tmp_path / "t-3+4.step").Solids()
    assert compound.isValid()
    assert compound.BoundingBox().zlen == pytest.approx(13, abs=1e-3)
    parts, shafts = assembled_meshes(tmp_path / "t.step"), measure(train).train.shafts
    assert [name for name, _ in meshes_in(tmp_path / "t.3mf")] == ["t-1", "t-2", "t-3+4", "t-5"]
    for z, meshing in (1.3, {(0, 1), (1, 2)}), (4.6, {(0, 1), (1, 2)}), (12.9, {(2, 3)}):
        sections = [sliced(triangles, z) for triangles in parts]
        for turn in 0, 0.17, 0.9:
            turned = [
                affinity.rotate(own, turn * s.turns * s.sense, (s.axis_x, s.axis_y), True)
                for own, s in zip(sections, shafts, strict=True)
            ]
            gaps = {(a, b): turned[a].distance(turned[b]) for a, b in combinations(range(4), 2)}
            near = {pair: gap for pair, gap in gaps.items() if gap < 0.5}
            assert near == pytest.approx(dict.fromkeys(meshing, 0.075 / math.cos(0.33)), abs=0.02)


def test_an_idler_keeps_its_clearance_in_both_meshes():
    sheet = measure(Train(module=2, teeth=(20, 14, 14), shift=(0, 0.5, 0.6)))
    for (a, b), stage in zip([sheet.gears[:2], sheet.gears[1:]], sheet.train.stages, strict=True):
        assert stage.a_w - max(a.d_a + b.d_f, a.d_f + b.d_a) / 2 >= 0.5 - 1e-9


@pytest.mark.parametrize(
    "text",
    [
        'teeth = "18 54+18 45"\n[[stage]]\nmodule = 1.5\n[[stage]]\nmodule = 2\ndirection = 90',
        'teeth = [18, "54+18", 45]\nmodule = [1.5, 2]\ndirection = [0, 90]',
    ],
)
def test_a_file_gives_each_stage_its_module_and_direction(run, text):
    Path("a.toml").write_text(text, "utf-8")
    for name in "a.toml", "output/a.json":
        sheet = json.loads(run(f"build {name} --name a --formats sheet --json").out)
        last = sheet["train"]["shafts"][-1]
        assert (last["axis_x"], last["axis_y"]) == pytest.approx((54, 63))


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"teeth": "12 80+14 42"}, "teeth: gear 2 reaches 26 mm into shaft 3"),
        ({"teeth": "20 50+14 42", "bore": 10}, "teeth: gear 2 reaches 1 mm into shaft 3"),
        ({"teeth": "20 20 20", "direction": (0, 125)}, "direction: gears 1 and 3"),
        ({"teeth": "20 40+20 40", "stage_module": (3, 4)}, "module: every stage"),
        ({"teeth": "20"}, "teeth: a train has"),
        ({"teeth": "20 30+12"}, "teeth: a second gear"),
        ({"teeth": "20 30+12+14 40"}, "teeth: a shaft has"),
        ({"teeth": "20 30 40", "stage_module": (2, 3)}, "stage_module: the one gear"),
        ({"teeth": "20 30+18 40", "bore": (5, 5, 5, 5)}, "bore: .* 3 here, not 4"),
    ],
)
def test_a_train_that_cannot_run_is_refused(values, words):
    with pytest.raises(DesignError, match=f"^{words}"):
        measure(Train(module=2, **values))


def test_a_reverted_train_comes_back_to_its_first_axis():
    train = Train(stage_module=(2, 1.5), teeth="20 40+20 60", direction=(0, 180), bore=6)
    last = measure(train).train.shafts[-1]
    assert (last.axis_x, last.axis_y, last.turns) == pytest.approx((0, 0, 1 / 6))
