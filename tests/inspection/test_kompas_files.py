"""KOMPAS's files as designs, in `compare` and in `identify`. The figures are KOMPAS's own."""

import json
import math
from pathlib import Path

import pytest

import gearcad
from tests.support.kompas_files import CASES, PAIR, TYPED, calculation, loose, save, table


@pytest.mark.parametrize("by_line", [False, True])
@pytest.mark.parametrize("case", CASES, ids=range(len(CASES)))
def test_a_calculation_opens_as_its_pair(tmp_path, case, by_line):
    design = gearcad.load(save(tmp_path / "вал.m3d", calculation(case, by_line=by_line)))
    gears = gearcad.measure(design).gears
    for key, name in ("d_a", "tip_diameter"), ("D_M", "ball_diameter"), ("b", "width"):
        assert [getattr(each, key) for each in gears] == case["design"][name]
    assert design.grade in (case["grade"], (case["grade"],) * 2)


def test_build_takes_it_with_overrides(run):
    ran = run("build --json --formats sheet --bore 20 25", save("a.cdw", calculation(PAIR)))
    assert ran.status == 0, ran.err
    (sheet,) = Path("output").glob("*.json")
    gears = json.loads(sheet.read_text("utf-8"))["gears"]
    assert [(each["z"], each["bore"]) for each in gears] == [(36, 20), (34, 25)]


@pytest.mark.parametrize("key", ["W1", "Mr2", "Sc1", "Hc2", "Sna1", "D_ConnectingPoint_2", "Aw"])
def test_each_stored_figure_is_held_against_ours(compared, key):
    assert compared(save("a.m3d", calculation(PAIR)))["match"]
    stored = dict(line.split("=") for line in _lines(PAIR) if "=" in line)
    off = float(stored[key]) + 0.004
    found = compared("a.m3d", save("b.m3d", calculation(PAIR, results={key: off})))
    assert [row["drawing"] for row in found["table"] if not row["match"]] == [off]


def _lines(case):
    return calculation(case)[11:-9].decode("utf-16-le").splitlines()


@pytest.mark.parametrize("form", [table, loose])
def test_a_tables_one_mistake_is_found(compared, form):
    found = compared(save("a.m3d", calculation(PAIR)), save("a.cdw", form(TYPED), version=19))
    assert found["wrong"] == ["x"]
    assert found["read"] == dict(grade="7-С", s_upper=-0.07, s_lower=-0.14) | dict(
        m=3, z=36, basic_rack="iso53-a", x=1.133, s_c=5.59, h_c=3.462, d=108
    )
    assert found["not_compared"] == ["Face width (no size was read)"]


def test_identify_gives_a_reading_for_each_side_of_that_mistake(identified):
    found = identified(save("a.cdw", table(TYPED)))
    assert [each["design"]["shift"] for each in found["candidates"]] == [0.741, 1.133]
    assert found["best"]["tip_diameter"] == pytest.approx(116.958, abs=0.0015)
    assert [each["symbol"] for each in found["contradictions"]] == ["x"]


def test_shortened_tips_are_told_from_the_chords_height(compared):
    found = compared(dict(module=3, teeth=36, shift=0.741), save("a.cdw", table(TYPED)))
    assert found["wrong"] == ["x", "h_c"]
    assert "shortened" in found["said"]
    assert "116.959" in found["said"]


def test_an_angle_is_read_through_its_special_sign(compared):
    rows = [*TYPED[:2], ("Угол наклона", "β", "12°30'")]
    found = compared(dict(module=3, teeth=36, helix=12), save("a.frw", table(rows)))
    assert (found["wrong"], found["read"]["beta"]) == (["beta"], 12.5)


@pytest.mark.parametrize("value", ["0,7\x0141", "7{41|100}"])
def test_a_figure_with_an_unknown_sign_is_not_guessed(compared, value):
    rows = [*TYPED[:2], ("Коэффициент смещения", "x", value)]
    found = compared(dict(module=3, teeth=36), save("a.frw", table(rows)))
    assert found["match"]
    assert found["not_compared"] == ["Коэффициент смещения x"]


def test_identify_lists_both_gears_and_compare_passes_them(identified, compared):
    found = identified(save("a.m3d", calculation(PAIR)))
    assert [each["design"]["teeth"] for each in found["candidates"]] == [36, 34]
    assert [each["d_f"] for each in found["candidates"]] == pytest.approx([104.946, 101.298])
    assert [compared(path, "a.m3d")["match"] for path in found["files"]] == [True, True]


def test_a_helix_is_trusted_only_if_it_gives_the_stored_diameters(run):
    sizes = {f"D{n}": 3 * z / math.cos(math.radians(10)) for n, z in ((1, 36), (2, 34))}
    sizes |= {"Df1": sizes["D1"] - 3.054, "Df2": sizes["D2"] - 0.702}
    for stored, status in (10, 0), (math.radians(10), 2):
        inputs = dict(Betn=stored, Direction_Spiral="dsLeft", Da1=118.6, Da2=114.8)
        ran = run(
            "build --formats sheet", save("a.m3d", calculation(PAIR, inputs=inputs, results=sizes))
        )
        assert ran.status == status
        assert ("not trusted" if status else "Check the hand") in ran.err


@pytest.mark.parametrize("command", ["build", "compare a.toml", "identify"])
@pytest.mark.parametrize(
    ("streams", "version", "said"),
    [
        ([calculation(PAIR, inputs={"TypeGear": "tgGearInt"})], 21, "'tgGearInt'"),
        ([calculation(PAIR)], 25, "version 25"),
        ([loose([("Ra", "3,2", "А")])], 21, "no calculation"),
        (None, None, "older version"),
    ],
    ids=["kind", "version", "empty", "old"],
)
def test_what_is_not_known_gets_a_way_out(run, command, streams, version, said):
    Path("a.toml").write_text("module = 3\nteeth = 36\n")
    if streams:
        save("a.cdw", *streams, version=version)
    else:
        Path("a.cdw").write_bytes(b"KF" + bytes(range(256)))
    ran = run(command, "a.cdw")
    assert ran.status == 2
    assert said in ran.err
    assert not Path("output").exists()
