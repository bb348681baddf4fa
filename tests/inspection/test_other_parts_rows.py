"""A table may have rows of the tool or of the mate, and they are not the gear's."""

import pytest

import gearcad
from tests.support import kompas_files

RING = [
    ("Модуль", "m", "2"),
    ("Число зубьев", "z", "60"),
    ("Исходный контур", "-", "ГОСТ 13755-81"),
    ("Коэффициент смещения", "x", "0"),
    ("Делительный диаметр", "d", "120"),
    ("Диаметр вершин зубьев", "da", "116,8"),
]
CUTTERS = {
    "by name": [
        ("Число зубьев долбяка", "-", "25"),
        ("Коэффициент смещения долбяка", "-", "0,16"),
        ("Диаметр вершин зубьев долбяка", "-", "55,64"),
    ],
    "by symbol": [
        ("Число зубьев", "z0", "25"),
        ("Коэффициент смещения", "x0", "0,16"),
        ("Диаметр вершин зубьев", "da0", "55,64"),
    ],
}
DESIGN = dict(module=2, teeth=60, internal=True, tip_diameter=116.8, basic_rack="gost13755")
CUTTER = dict(cutter_teeth=25, cutter_shift=0.16, cutter_tip_diameter=55.64)


def saved(rows, form="table"):
    return kompas_files.save("a.frw", getattr(kompas_files, form)(rows))


@pytest.mark.parametrize("rows", CUTTERS)
@pytest.mark.parametrize("form", ["table", "loose"])
def test_a_shapers_rows_are_the_cutters(compared, identified, rows, form):
    path = saved(RING + CUTTERS[rows], form)
    assert compared(DESIGN, path)["match"]
    assert compared(DESIGN | CUTTER, path)["match"]
    assert compared(DESIGN | CUTTER | dict(cutter_shift=0.3), path)["wrong"] == ["cutter_shift"]
    design = gearcad.load(identified(path)["file"])
    (gear,) = gearcad.measure(design).gears
    assert (design.internal, gear.z, gear.x, gear.d_a) == (True, 60, 0, pytest.approx(116.8))
    assert {key: getattr(design, key) for key in CUTTER} == CUTTER


@pytest.mark.parametrize(
    "row",
    [
        ("Диаметр вершин зубьев фрезы", "-", "90"),
        ("Число зубьев шевера", "-", "73"),
        ("Диаметр вершин сопряженного колеса", "-", "44"),
        ("Hob tip diameter", "-", "90"),
    ],
)
def test_another_tools_or_the_mates_size_is_not_the_gears(compared, identified, row):
    path = saved([*RING[:-1], row])
    assert compared(dict(module=2, teeth=60, basic_rack="gost13755"), path)["match"]
    (gear,) = gearcad.measure(gearcad.load(identified(path)["file"])).gears
    assert (gear.z, gear.d_a) == (60, 124)


@pytest.mark.parametrize("tips", [["55,64"], ["124", "123"]], ids=["impossible", "stated twice"])
def test_a_size_that_the_table_contradicts_is_not_written(identified, tips):
    found = identified(saved([*RING[:-1], *(("Диаметр вершин зубьев", "da", d) for d in tips)]))
    assert gearcad.load(found["file"]).tip_diameter is None
    assert tips[-1].replace(",", ".") in found["said"]
