"""Fits, roughness, datums and requirements on the written drawing."""

import json
import re
from pathlib import Path

import ezdxf
import numpy as np
import pypdf
import pytest
import shapely

import gearcad
from gearcad import Gear, Pair, Rack
from gearcad.kinds.cylindrical.cutting import cut_gear
from tests.support import drawing_survey
from tests.support.drawing import Drawing
from tests.support.drawing_figures import Figures

WHEEL = dict(module=3, teeth=36, width=30, bore=40, keyway=True, hub_diameter=64, hub_length=48)
SHAFT = dict(module=2, teeth=20, shaft_left="32x12 25x40 20x40", shaft_right="32x12 25x18")


def drawn(folder, design, kind=Gear):
    return Drawing(gearcad.export(kind(**design), folder, formats=["drawing"])[0])


def toleranced(drawing):
    """Each dimension with deviations in its own text: its size and those two."""
    found = {}
    for each in drawing.dimensions:
        style, text = each.override(), each.dxf.text.replace(",", ".")
        assert not style.get("dimtol")
        if signed := re.findall(r"[-+±][\d.]+", text):
            size = round(each.get_measurement() * style.get("dimlfac", 1), 3)
            own = [float(n) for e in signed for n in ([e[1:], "-" + e[1:]] if e[0] == "±" else [e])]
            found[size] = tuple(sorted([*own, 0][:2], reverse=True))
    return found


def pointed_at(drawing):
    """Where the arrows of the marks end, in the part's own millimetres."""
    heads = (np.array(each.coords) for each in drawing.lines("MARKS") if each.is_closed)
    sides = ((head[0], np.hypot(*np.diff(head, axis=0).T)) for head in heads if len(head) == 4)
    return [tip.round(3).tolist() for tip, side in sides if side.max() * drawing.scale > 3.51]


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    return drawn(tmp_path_factory.mktemp("wheel"), WHEEL | dict(grade="7-C", tooth_chamfer=1.6))


def test_a_grade_gives_fits_whose_deviations_are_the_dimensions_own(wheel):
    # The deviations are those of any handbook of ISO 286.
    assert toleranced(wheel) == {
        40: (0.025, 0),
        114: (0, -0.22),
        30: (0, -0.13),
        12: (0.0215, -0.0215),
        43.3: (0.2, 0),
    }
    shown = {"Ø40H7( +0.025 )", "12JS9(±0.0215)", "43.3 +0.2", "1.6×45° 2 chamfers"}
    assert shown <= set(wheel.captions())
    assert all("<>" in each.dxf.text for each in wheel.dimensions)
    assert not wheel.document.audit().has_errors


def test_a_grade_gives_roughness_a_datum_and_frames(wheel):
    flanks, bore, faces_and_keyway = ["Ra 1.6"], ["Ra 0.8"], ["Ra 3.2"] * 3
    frames = ["0.2", "0.016", "0.016", "0.02", "0.08"]
    wanted = [*flanks, *bore, *faces_and_keyway, *frames, *["A"] * 6, "Ra 6.3"]
    assert sorted(wheel.marks()) == sorted(wanted)
    tips = pointed_at(wheel)
    assert any(abs(y) == 57 for _, y in tips)
    assert {0, 48} <= {x for x, _ in tips}


def test_without_a_grade_nothing_is_invented(tmp_path):
    for design in WHEEL, WHEEL | dict(grade="DIN 7"):
        drawing = drawn(tmp_path, design)
        assert (toleranced(drawing), drawing.marks()) == ({}, [])
        assert gearcad.measure(Gear(**design)).gears[0].finish is None
    assert toleranced(drawn(tmp_path, WHEEL | dict(bore_fit="H8"))) == {40: (0.039, 0)}


def test_each_default_can_be_changed(tmp_path):
    given = dict(bore_fit="Н8", tip_fit="h9", width_fit="h12", keyway_fit="P9", roughness="Ra 0,4")
    given |= dict(keyway_depth_tolerance=0.15, seat_roughness=1.25, face_roughness=2.5)
    given |= dict(general_roughness=12.5, tip_runout=0.031, face_runout=0.032)
    given |= dict(keyway_parallelism=0.033, keyway_symmetry=0.034, general_tolerance="IT12")
    drawing = drawn(tmp_path, WHEEL | given | dict(grade="7-C"))
    assert toleranced(drawing) == {
        40: (0.039, 0),
        114: (0, -0.087),
        30: (0, -0.21),
        12: (-0.018, -0.061),
        43.3: (0.15, 0),
    }
    marks = {"Ra 0.4", "Ra 1.25", "Ra 2.5", "Ra 12.5", "0.031", "0.032", "0.033", "0.034", "A"}
    assert set(drawing.marks()) == marks
    assert any("H12" in each for each in drawing.words)
    assert gearcad.measure(Gear(**WHEEL, **given, grade="7-C")).gears[0].finish.assumed == ()


def test_none_leaves_each_default_out(tmp_path):
    usual = gearcad.measure(Gear(**WHEEL, grade="7-C")).gears[0].finish
    assert len(usual.assumed) == 14
    for key in set(usual.assumed) - {"roughness"}:
        finish = gearcad.measure(Gear(**WHEEL, grade="7-C", **{key: "none"})).gears[0].finish
        assert (getattr(finish, key), set(usual.assumed) - set(finish.assumed)) == (None, {key})
    keys = [key for key in usual.assumed if not key.endswith("_roughness")]
    drawing = drawn(tmp_path, WHEEL | dict.fromkeys([*keys, "notes"], "none") | dict(grade="7-C"))
    assert (toleranced(drawing), drawing.marks()) == ({}, [])
    assert not [each for each in drawing.words if "IT14" in each or "none" in each]


def test_none_and_auto_survive_flags_files_and_sheets(run):
    lines = "module = 2", "teeth = [20, 40]", "bore = 12", 'grade = "8-B"', 'tip_fit1 = "h9"'
    Path("a.toml").write_text("\n".join(lines), "utf-8")
    ran = run("build a.toml --bore-fit none auto --width-fit none --formats sheet --json --name p")
    finishes = [gear["finish"] for gear in json.loads(ran.out)["gears"]]
    assert [[each[f"{key}_fit"] for key in ("bore", "tip", "width")] for each in finishes] == [
        [None, "h9", None],
        ["H7", "h11", None],
    ]
    assert run("build output/p.json --formats sheet --json").out == ran.out


def test_a_shaft_has_its_bearing_seats_as_one_datum(tmp_path):
    drawing = drawn(tmp_path, SHAFT | dict(width=45, keyway=True, grade="8-B", lang="ru"))
    k6 = 0.015, 0.002
    assert toleranced(drawing) == {
        25: k6,
        20: k6,
        44: (0, -0.16),
        6: (0, -0.03),
        16.5: (0, -0.1),
        45: (0, -0.16),
    }
    fitted = [each for each in drawing.captions() if "k6" in each]
    assert sorted(fitted) == ["Ø20k6( +0,015 +0,002 )", *["Ø25k6( +0,015 +0,002 )"] * 2]
    assert [drawing.marks().count(each) for each in ("Б", "В", "Б-В")] == [1, 1, 6]
    # The shoulders that the bearings rest against.
    assert {-12, 57} <= {x for x, _ in pointed_at(drawing)}


@pytest.mark.parametrize(
    ("left", "right", "seats", "journals"),
    [
        ("32x12 30к6х19 25x60", "28m6x19", ["30k6", "25k6", "28m6"], [30, 28]),
        ("30x10 25x20 20n6x40", "30x10 25x20", ["25k6", "20n6", "25k6"], [25, 25]),
        ("30x10 25x20 24h11x30 20x40", "30x10 25x20", ["25k6", "24h11", "20k6", "25k6"], [25, 25]),
        ("30x10 25x20", "30x10 25x40", ["25k6", "25k6"], [25, 25]),
        ("30x10 25x40 20x40", None, ["25k6", "20k6"], [25]),
    ],
)
def test_bearing_seats_are_told_from_collars_and_keep_their_fit(left, right, seats, journals):
    design = Gear(module=2, teeth=20, shaft_left=left, shaft_right=right, keyway=True, grade="8-B")
    body, usual = cut_gear(design).body, gearcad.measure(design).gears[0].finish.seat_fit
    found = [f"{step.diameter:g}{fit}" for step, fit in body.seats(usual).items()]
    assert (sorted(found), [step.diameter for step in body.journals]) == (sorted(seats), journals)


def test_a_shaft_with_fits_is_drawn_with_them_and_compared(run, tmp_path):
    flags = "--shaft-left 32x12 30k6x19 --shaft-right 30m6x19 --formats drawing sheet --name a"
    assert run(f"gear --module 2 --teeth 20 {flags}").status == 0
    shown = {"Ø32", "Ø30k6( +0.015 +0.002 )", "Ø30m6( +0.021 +0.008 )"}
    assert shown <= set(Drawing(tmp_path / "output" / "a-drawing.dxf").captions())
    assert run("compare output/a.json output/a-drawing.dxf").status == 0


def test_a_spans_own_limits_are_carried_over_to_the_size_that_is_named(tmp_path):
    design = Gear(module=3, teeth=36, inspection="chord", span_upper=-0.094, span_lower=-0.141)
    path = gearcad.export(design, tmp_path, formats=["drawing"])[0]
    assert Figures(path).limits == {"sy": ("-0.10", "-0.15")}


def test_a_ring_is_held_by_its_rim_and_a_rack_by_its_back(tmp_path):
    ring = drawn(tmp_path, dict(module=2, teeth=60, internal=True, grade="8-B"))
    assert toleranced(ring) == {116.8: (0.22, 0), 137: (0, -0.04), 20: (0, -0.13)}
    rack = drawn(
        tmp_path, dict(module=3, teeth=9, height=20, grade="8-B", inspection="chord"), Rack
    )
    assert toleranced(rack) == {23: (0, -0.033), 30: (0, -0.13)}
    assert [rack.after(label) for label in ("Tooth thickness", "Measuring height")] == [
        "4.712",
        "3",
    ]
    assert 23 in [y for _, y in pointed_at(rack)]


@pytest.mark.parametrize(
    ("inspection", "symbol", "size", "limits", "tips"),
    [
        ("span", "W", 51.743, ("-0.07", "-0.14"), "h11"),
        ("balls", "M", 129.406, ("-0.146", "-0.238"), "h11"),
        ("constant-chord", "sc", 5.59, ("-0.07", "-0.14"), "h8"),
    ],
)
def test_the_chosen_inspection_size_has_the_limits_of_kompas(
    tmp_path, inspection, symbol, size, limits, tips
):
    design = Gear(module=3, teeth=36, shift=0.741, tip_diameter=116.958, ball_diameter=8.69)
    design = Gear(**dict(design) | dict(grade="7-C", inspection=inspection, span_teeth=6))
    path = gearcad.export(design, tmp_path, formats=["drawing"])[0]
    table, drawing = Figures(path), Drawing(path)
    assert (table.rows[symbol], table.limits, table.rows["Fr"]) == (size, {symbol: limits}, 0.036)
    assert drawing.after("Profile shift") == "+0.741"
    assert any(f"116.958{tips}" in each for each in drawing.captions())


def test_an_inspection_size_that_cannot_be_measured_gives_way_with_a_warning():
    ring = Gear(module=2, teeth=60, internal=True, inspection="chord")
    assert [each.code for each in gearcad.measure(ring).findings] == ["inspection_not_measurable"]


def test_a_fit_outside_the_table_is_written_without_figures(tmp_path):
    design = dict(module=8, teeth=80, bore=60, bore_fit="F8", tip_fit="h11")
    assert {"Ø656h11", "Ø60F8"} <= set(drawn(tmp_path, design).captions())
    assert [f.code for f in gearcad.measure(Gear(**design)).findings] == ["fit_outside_table"] * 2


def test_requirements_and_names_stand_as_they_were_given(run, tmp_path):
    notes = [r"{\H9x;a}\P%%c <>", "Ж" * 200]
    flags = "--grade 8-B --drawn-by Коваленко --checked-by Smith --organisation ХПІ --name a"
    ran = run(
        f"gear --module 2 --teeth 40 --formats drawing {flags}",
        "--hardness",
        "56...62 HRC",
        "--notes",
        *notes,
    )
    assert ran.status == 0, ran.err
    drawing = Drawing(tmp_path / "output" / "a-drawing.dxf")
    texts = [each.plain_text(fast=False) for each in drawing.space.query("MTEXT")]
    assert {"1. 56...62 HRC", f"4. {notes[0]}", "Коваленко", "Smith", "ХПІ"} <= set(texts)
    assert ("".join(texts).count("Ж"), drawing.faults()) == (200, [])
    page = pypdf.PdfReader(tmp_path / "output" / "a-drawing.pdf").pages[0].extract_text()
    assert "Original no." in page


@pytest.mark.parametrize(
    ("given", "key", "said"),
    [
        (dict(bore=20, bore_fit="h7"), "bore_fit", "H7"),
        (dict(bore=20, bore_fit="tight"), "bore_fit", "such as H7"),
        (dict(bore_fit="H7"), "bore_fit", "no bore"),
        (dict(bore=20, keyway_fit="JS9"), "keyway_fit", "no keyway"),
        (dict(bore=20, seat_fit="k6"), "seat_fit", "bore_fit"),
        (dict(shaft_left="30k6x20", seat_fit="m6"), "seat_fit", "of its own"),
        (dict(shaft_left="30H7x20"), "shaft_left", "h7"),
        (dict(shaft_left="14x10 20x40", face_runout=0.02), "face_runout", "shoulders"),
        (dict(tip_runout=0.02), "tip_runout", "a bore"),
        (dict(internal=True, tip_fit="h9"), "tip_fit", "H9"),
        (dict(roughness=0), "roughness", "0.01"),
        (dict(notes="|"), "notes", "from 1"),
        (dict(notes="钢"), "notes", "钢"),
    ],
)
def test_a_finish_that_has_no_place_is_refused(tmp_path, given, key, said):
    with pytest.raises(gearcad.DesignError) as refusal:
        drawn(tmp_path, dict(module=2, teeth=60) | given)
    assert (refusal.value.parameter, said in refusal.value.reason) == (key, True)


def test_one_fit_for_a_pair_goes_to_the_gear_that_has_the_surface():
    design = dict(module=2, teeth=(20, 60), bore=(None, 30))
    gears = gearcad.measure(Pair(**design, bore_fit="H8")).gears
    assert [gear.finish and gear.finish.bore_fit for gear in gears] == [None, "H8"]
    with pytest.raises(gearcad.DesignError, match=r"^bore_fit"):
        gearcad.measure(Pair(**design, bore_fit=("H8", "H7")))


def test_a_bevels_angles_are_real_dimensions(tmp_path):
    design = gearcad.Bevel(module=3, teeth=(18, 45))
    gear, path = (
        gearcad.measure(design).gears[0],
        gearcad.export(design, tmp_path, formats="drawing")[0],
    )
    angular = [each for each in ezdxf.readfile(path).query("DIMENSION") if each.dimtype == 5]
    assert [each.get_measurement() for each in angular[:2]] == pytest.approx(
        [gear.delta_a, 90 - gear.delta]
    )


@pytest.mark.parametrize("kind", drawing_survey.KINDS)
def test_seeded_parts_are_drawn_clear(kind):
    assert [drawing_survey.faults((kind, seed)) for seed in range(3)] == [[]] * 3


def test_the_check_sees_a_line_through_a_frame_or_a_sign(tmp_path):
    drawing = drawn(tmp_path, dict(module=2, teeth=40, bore=20, roughness=1.6, tip_runout=0.02))
    for mark in drawing.lines("MARKS"):
        centre = shapely.MultiPoint(mark.coords[:3]).centroid
        drawing.entities.append(drawing.space.add_circle(centre.coords[0], 0.1 / drawing.scale))
        drawing.entities.append(drawing.space.add_line(centre.coords[0], (0, 0)))
    assert {"a frame is struck", "a roughness sign is struck"} <= set(drawing.faults())
