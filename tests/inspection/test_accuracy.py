"""`compare` on a drawing's grade, deviations and tolerances."""

import pytest

import gearcad
from tests.support.kompas_files import PAIR, TYPED, calculation, save, table

GEAR = dict(module=3, teeth=36, shift=0.741, tip_diameter=116.958)
ROWS = [row for row in TYPED if row[1] != "х"]
RUNOUT = "Допуск на радиальное биение зубчатого венца", "Fr"


def with_rows(*rows):
    return save("a.cdw", table([*ROWS, *rows]))


def test_printed_deviations_are_held_against_the_designs_grade(compared):
    found = compared(GEAR | dict(grade="7-C"), with_rows((*RUNOUT, "0,036")))
    assert found["match"]
    assert {"grade", "s_upper", "s_lower", "F_r"} <= set(found["compared"])
    assert found["not_compared"] == [
        each for each in found["not_compared"] if "точност" not in each
    ]
    other = compared(GEAR | dict(grade="8-B"), "a.cdw")
    assert other["wrong"] == ["grade", "s_upper", "s_lower", "F_r"]


@pytest.mark.parametrize(
    ("limits", "wrong", "said"),
    [
        ("{-0,07|-0,14}", [], ""),
        ("{-0,07|-0,16}", ["W_lower"], ""),
        ("{-0,079|-0,129}", [], "mean"),
    ],
)
def test_a_span_has_its_own_limits_or_those_of_the_mean(compared, limits, wrong, said):
    path = with_rows(("Длина общей нормали", "W", f"51,743{limits}"))
    found = compared(GEAR | dict(grade="7-C"), path)
    assert (found["wrong"], said in found["said"]) == (wrong, True)


def test_without_a_grade_the_drawings_own_gives_only_a_remark(compared):
    found = compared(GEAR, with_rows((*RUNOUT, "0,05")))
    assert found["match"]
    assert "its own grade gives 0.036" in found["said"]
    assert "s_lower" in found["compared"]


def test_the_tolerances_that_kompas_stores_are_compared(compared):
    names = dict(F_r="Fr1", W_upper="W1_DopuskUp", M_lower="Mr1_DopuskDown", s_upper="Sn1_DopuskUp")
    stored = {name: PAIR["tolerances"][0][key] for key, name in names.items()}
    stored["Jnmin"] = PAIR["j_n_min"]
    found = compared(save("a.m3d", calculation(PAIR, results=stored)))
    assert found["match"]
    assert {*names, "j_n_min"} <= set(found["compared"])
    off = {name: value - 0.002 for name, value in stored.items()}
    assert set(compared(save("b.m3d", calculation(PAIR, results=off)))["wrong"]) == {
        *names,
        "j_n_min",
    }


@pytest.mark.parametrize(("lang", "suffix"), [("en", 0), ("uk", 1), ("ru", 0)])
def test_our_own_finished_drawing_is_read_whole(compared, lang, suffix):
    design = GEAR | dict(grade="ISO 6 cd25", bore=30, keyway=True, width=24, tooth_chamfer=1.5)
    path = gearcad.export(gearcad.Gear(**design, lang=lang), ".", formats=["drawing"])[suffix]
    found = compared(design, path)
    wanted = {"grade", "W_upper", "W_lower", "F_r", "f_pT", "F_pT", "F_aT", "F_bT", "f_fbT", "d_a"}
    wanted |= set() if suffix else {"b", "bore", "keyway_width", "keyway_depth"}
    assert (found["wrong"], wanted - set(found["compared"])) == ([], set())
    assert "W_lower" in compared(design | dict(grade="ISO 6 cd26"), path)["wrong"]
