"""Lengths in inches, judged on the written files."""

import json
import pickle
import re
from pathlib import Path

import ezdxf
import pytest

import gearcad
from gearcad import DesignError, Gear, measure
from tests.support import readback
from tests.support.flats import contours


@pytest.mark.parametrize(
    ("typed", "units", "mm"),
    [
        ("0.75in", "mm", 19.05),
        ('3/8"', "mm", 9.525),
        ("1-1/4in", "mm", 31.75),
        ("19mm", "inch", 19),
        ("3/4", "inch", 19.05),
        ("0,5", "inch", 12.7),
        (2, "inch", 50.8),
    ],
)
def test_a_length_is_read_in_its_own_unit_or_the_designs(typed, units, mm):
    (sheet,) = measure(Gear(module=2, teeth=20, width=typed, units=units)).gears
    assert (sheet.b, sheet.d) == pytest.approx((mm, 40))


@pytest.mark.parametrize("typed", ["3/0in", "1ft", "in", "1/2/3in"])
def test_a_length_that_is_none_is_refused(typed):
    with pytest.raises(DesignError, match=r"^width: "):
        Gear(module=2, teeth=20, width=typed)


def test_an_inch_gear_is_the_same_size_in_every_file(run):
    ran = run(
        "gear --units inch --diametral-pitch 12 --teeth 24 --bore 3/4 --keyway --width 0.75",
        *["--name", "a", "--formats", "step", "dxf", "sheet", "drawing"],
    )
    assert ran.status == 0
    assert "2.1667" in ran.out
    box = readback.read_step("output/a.step").BoundingBox()
    assert (box.xlen, box.zlen) == pytest.approx((25.4 * 26 / 12, 19.05), abs=1e-3)
    bore, teeth = contours("output/a.dxf", 1e-5)
    assert (teeth.bounds[2], bore.bounds[2] - bore.bounds[0]) == pytest.approx(
        (13 / 12, 0.837), abs=1e-4
    )
    drawing = ezdxf.readfile("output/a-drawing.dxf")
    assert ezdxf.readfile("output/a.dxf").units == drawing.units == ezdxf.units.IN
    space = drawing.modelspace()
    assert "Diametral pitch" in {text.plain_text() for text in space.query("TEXT MTEXT")}
    sizes = {round(each.get_measurement(), 3) for each in space.query("DIMENSION")}
    assert {0.75, 2.167} <= sizes
    first = json.loads(Path("output/a.json").read_bytes())
    assert first["gears"][0]["b"] == pytest.approx(19.05)
    rebuild = "build output/a.json --formats sheet --out b --json"
    assert json.loads(run(rebuild).out)["gears"] == first["gears"]
    # The pin is chosen in the units shown.
    pin = f"{first['gears'][0]['D_M']}mm"
    assert (
        json.loads(run(f"{rebuild} --units mm --ball-diameter {pin}").out)["gears"]
        == first["gears"]
    )


@pytest.mark.parametrize(
    ("bore", "key", "across"), [(0.5, 0.125, 0.560), (0.75, 0.1875, 0.837), (1, 0.25, 1.114)]
)
def test_an_inch_bore_has_the_handbooks_keyway(bore, key, across):
    (sheet,) = measure(Gear(module=2, teeth=40, bore=f"{bore}in", keyway=True)).gears
    assert (sheet.keyway_width, sheet.bore + sheet.keyway_depth) == pytest.approx(
        (25.4 * key, 25.4 * across)
    )


@pytest.mark.parametrize(
    ("rack", "depth", "tips"), [("full-depth-14.5", 2.157, 42), ("stub-20", 1.8, 41.6)]
)
def test_the_inch_systems_have_their_depths(rack, depth, tips):
    (sheet,) = measure(Gear(diametral_pitch=10, teeth=40, basic_rack=rack)).gears
    assert (sheet.h, sheet.d_a) == pytest.approx((2.54 * depth, 2.54 * tips))


@pytest.mark.parametrize(
    ("values", "warned"),
    [
        ({"diametral_pitch": 12, "bore": 1.5, "width": 0.75}, True),
        ({"circular_pitch": 0.25}, True),
        ({"diametral_pitch": 12, "bore": 1.5, "width": 0.75, "units": "inch"}, False),
        ({"diametral_pitch": 12, "width": "0.75mm"}, False),
        ({"module": 0.3, "bore": 1.5, "width": 1}, False),
    ],
)
def test_bare_sizes_that_look_like_inches_draw_a_warning(values, warned):
    codes = [each.code for each in measure(Gear(teeth=60, **values)).findings]
    assert ("looks_like_inches" in codes) == warned


def test_identify_sees_inches(run):
    assert "24" in run("identify --teeth 10 --tip-diameter 0.5").err
    for words in "0.5 --units inch", "0.5in":
        assert run(f"identify --teeth 10 --name a --tip-diameter {words}").status == 0
        assert gearcad.load("output/a.toml").diametral_pitch == 24
        Path("output/a.toml").unlink()


def test_what_a_grade_assumes_is_in_inches_too_and_compares(run):
    words = "gear --diametral-pitch 12 --teeth 60 --bore 1.5in --keyway --grade 8-B --spokes 4"
    sheets = [
        run(f"{words} --units {units} --name a --formats sheet drawing").out
        for units in ("mm", "inch")
    ]
    mm, inch = (list(map(float, re.findall(r"([\d.]+)\* +(?:mm|in)", each))) for each in sheets)
    assert len(mm) > 3
    assert inch == pytest.approx([each / 25.4 for each in mm], abs=5e-5)
    texts = ezdxf.readfile("output/a-drawing.dxf").modelspace().query("TEXT MTEXT")
    assert not any("mm" in each.plain_text().split() for each in texts)
    ran = run("compare output/a.json output/a-drawing.dxf")
    assert ran.status == 0
    assert "spokes" in ran.out.partition("Not compared")[2]
    run("build output/a.json --grade 8-C --name b --formats sheet")
    ran = run("compare output/b.json output/a-drawing.dxf")
    assert re.search(r"Upper deviation of the span.*DIFFERS", ran.out)


@pytest.mark.parametrize(
    ("lang", "sizes"),
    [("en", "0.5 in .*0.75 in.*1.25 in"), ("uk", "0,5 дюйма .*0,75 дюйма.*1,25 дюйма")],
)
def test_an_inch_designs_refusal_is_in_inches_in_any_process(lang, sizes):
    values = dict(units="inch", diametral_pitch=12, teeth=60, width=0.75, hub_length=0.5, lang=lang)
    with pytest.raises(DesignError, match=sizes) as refused:
        measure(Gear(**values))
    assert re.search(sizes, pickle.loads(pickle.dumps(refused.value)).reason)
