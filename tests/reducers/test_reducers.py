import itertools
import json
import math
from pathlib import Path

import numpy as np
import pytest

import gearcad
from gearcad.outputs.starters import starters
from tests.support.readback import read_step

STARTER = starters()["reducer"].content.decode("utf-8")
TWO = """torque = 20
speed = 1000
[[stage]]
module = 2
teeth = [18, 54]
helix = 12
[[stage]]
module = 3
teeth = [18, 45]
helix = 10
"""


@pytest.fixture
def built(run):
    def built(text, formats="sheet"):
        Path("r.toml").write_text(text, "utf-8")
        status, out, err = run(f"build r.toml --name r --json --formats {formats}")
        return status, json.loads(out) if out else err

    return built


def codes(summary):
    return {each["code"] for each in summary["findings"]}


def test_the_summary_of_a_bevel_and_helical_reducer(built):
    status, summary = built(STARTER)
    assert (status, summary["designation"], summary["passed"]) == (0, "КЦ-125-9.8", True)
    shafts = [(each["speed"], each["torque"]) for each in summary["shafts"]]
    eta = 0.97 * 0.99
    expected = [(960, 20), (384, 50 * eta), (960 / 9.8, 196 * eta**2)]
    assert np.array(shafts) == pytest.approx(np.array(expected))
    bevel, helical = summary["stages"]
    assert bevel["R_e"] == pytest.approx(1.5 * math.hypot(20, 50))
    assert (helical["psi"], helical["hand"]) == (pytest.approx(0.4), "left")
    assert helical["rating"]["F_t"] == pytest.approx(2000 * 50 * eta / (250 * 25 / 123))


@pytest.mark.parametrize("text", [STARTER, TWO], ids=["bevel", "cylindrical"])
def test_no_two_parts_of_the_written_assembly_overlap(built, text):
    from OCP.BRepClass3d import BRepClass3d_SolidClassifier
    from OCP.gp import gp_Pnt
    from OCP.TopAbs import TopAbs_IN

    built(text, "step")
    solids = read_step("output/r.step").Solids()
    assert len(solids) == 7
    corners = [np.array([v.toTuple() for v in solid.Vertices()]) for solid in solids]
    boxes = [solid.BoundingBox() for solid in solids]
    in_mesh = set()
    for one, other in itertools.permutations(range(7), 2):
        box = boxes[other]
        low, high = (box.xmin, box.ymin, box.zmin), (box.xmax, box.ymax, box.zmax)
        near = corners[one][((corners[one] >= low) & (corners[one] <= high)).all(axis=1)]
        near = near[np.argsort(abs(near[:, 1]))][:20]
        classifier = BRepClass3d_SolidClassifier(solids[other].wrapped)
        for point in near:
            classifier.Perform(gp_Pnt(*point), 1e-3)
            assert classifier.State() != TopAbs_IN, (one, other, point)
            in_mesh.add(frozenset((one, other)))
    assert {frozenset((0, 1)), frozenset((2, 3))} <= in_mesh


def thrust(gear, driven):
    """Along Z, while the shaft turns anticlockwise: the tooth force is normal to the helix."""
    slope = math.tan(math.radians(gear["beta"])) * (1 if gear["hand"] == "right" else -1)
    return -slope if driven else slope


@pytest.mark.parametrize("hand", ["left", "right"])
def test_axial_forces_on_the_middle_shaft_oppose(built, hand):
    _, summary = built(TWO.replace("helix = 12", f"helix = 12\nhand = {hand}"))
    first, second = (json.loads(Path(f"output/r-stage{n}.json").read_bytes()) for n in (1, 2))
    assert thrust(first["gears"][1], True) * thrust(second["gears"][0], False) < 0
    assert "axial_forces_add" not in codes(summary)


def test_a_hand_that_is_given_is_kept_with_a_warning(built):
    _, summary = built(TWO + "hand = right\n")
    assert summary["stages"][1]["hand"] == "right"
    assert "axial_forces_add" in codes(summary)


def test_an_overloaded_reducer_is_written_and_fails(built):
    status, summary = built("hardness = 200HB\n" + TWO)
    assert (status, summary["passed"]) == (1, False)
    assert "overloaded" in codes(summary)
    assert built(TWO)[1]["passed"] is None


def test_its_sheet_rebuilds_it(built):
    built(STARTER)
    kept = Path("output/r.json").read_bytes()
    gearcad.export(gearcad.load("output/r.json"), "again", formats=["sheet"])
    assert Path("again/r.json").read_bytes() == kept


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        ("[18, 54]", "[18, 140]", "gear 2 of stage 1 runs"),
        ("module = 3", "modul = 3", "stage 2"),
        ("helix = 10", "kind = bevel", "must come first"),
        ("helix = 10", "internal = true", "external pair"),
        ("helix = 10", "width = 20,25", "one number or two"),
        ("helix = 12\n[[stage]]", "bore = 12\n[[stage]]\nbore = 14", "bored 12 and 14"),
        ("helix = 10", "bore = 20\nbore_flat = 18", "shafts are round"),
        ("helix = 10", "torque = 5", "Move it above"),
        ("speed = 1000", "", "speed"),
    ],
)
def test_refusals(built, old, new, told):
    status, err = built(TWO.replace(old, new))
    assert status == 2 and told in err
    assert not Path("output").exists()


@pytest.mark.parametrize(("stages", "ratio"), [(2, 20), (3, 80)])
def test_each_stage_is_sized_for_its_own_shaft(run, stages, ratio):
    words = f"--power 3 --speed 1450 --ratio {ratio} --stages {stages} --hardness 280HB 250HB"
    status, out, _ = run(f"size {words} --helix --formats sheet --json")
    summary = json.loads(out)
    assert (status, summary["passed"]) == (0, True)
    assert summary["ratio"] == pytest.approx(ratio, rel=0.03)
    assert summary["designation"] == f"Ц{stages}-{summary['stages'][-1]['a_w']:g}-{ratio}"
    torques = [each["rating"]["torque"] for each in summary["stages"]]
    assert torques == [each["torque"] for each in summary["shafts"][:-1]]
    again = json.loads(run("build output/reducer.toml --formats sheet --json").out)
    assert again["stages"] == summary["stages"]


def test_a_stage_without_a_steel_does_not_pass_unseen(built):
    status, summary = built(TWO + "hardness = 60HRC\nwidth = 40\n")
    assert (status, summary["passed"]) == (0, None)
    assert "not_rated" in codes(summary)


def test_a_stages_own_steel_and_grade_go_before_the_tops(built):
    own = TWO + "hardness = 200HB\ngrade = 9\n"
    top = "grade = 6\nallowable_contact = 1200\nallowable_bending = 400\n"
    assert built(top + own)[1]["stages"][1] == built(own)[1]["stages"][1]


def test_an_exact_ratio_is_split_into_round_ones(run):
    words = "--power 3 --speed 1450 --ratio 20 --ratio-tolerance 0 --stages 2 --hardness 250HB"
    assert json.loads(run(f"size {words} --formats sheet --json").out)["ratio"] == 20


def test_a_stage_with_a_grade_past_the_tables_is_built_and_not_rated(run):
    text = 'torque = 5\nspeed = 500\nhardness = "250HB"\n[[stage]]\nmodule = 2\nteeth = [20, 40]\n'
    Path("a.toml").write_text(f'{text}grade = "ISO 11"', "utf-8")
    status, out, _ = run("build a.toml --formats sheet --json")
    found = json.loads(out)
    assert (status, found["passed"], found["stages"][0]["rating"]) == (0, None, None)
    assert [each["code"] for each in found["findings"]] == ["not_rated"]
    assert json.loads(run("build a.toml --formats sheet --json --k-h-v 1.4 --k-f-v 2").out)[
        "passed"
    ]


def test_drawings_from_a_second_process_are_the_same_bytes(built, monkeypatch):
    monkeypatch.setattr("gearcad.batches.workers.core_count", lambda: 2)
    built('units = "inch"\nlang = "uk"\n' + TWO + "pinion_shaft = true\n", "drawing stl")
    beside = {path.name: path.read_bytes() for path in Path("output").glob("*drawing*")}
    built(Path("r.toml").read_text("utf-8"), "drawing")
    assert len(beside) == 8
    assert beside == {path.name: path.read_bytes() for path in Path("output").glob("*drawing*")}
