"""The shop drawing, read back from its DXF and its PDF."""

import math

import pypdf
import pytest
import shapely

import gearcad
from tests.support.bodies import BODIES, SHAFT, WHEEL, random_body
from tests.support.drawing import Drawing

SHEETS = {(210, 297), (420, 297), (594, 420), (841, 594), (1189, 841)}
SCALES = {1, 2, 2.5, 4, 5, 10, 15, 20, 25, 40, 50, 100}


def drawn(folder, design):
    dxf, pdf = gearcad.export(gearcad.Gear(**design), folder, formats=["drawing"])
    (page,) = pypdf.PdfReader(pdf).pages
    return Drawing(dxf), page


@pytest.mark.parametrize("lang", ["en", "uk", "ru"])
@pytest.mark.parametrize("name", BODIES)
def test_nothing_overlaps_on_a_standard_sheet_at_a_standard_scale(tmp_path, name, lang):
    drawing, page = drawn(tmp_path, BODIES[name] | dict(lang=lang))
    assert drawing.faults() == []
    assert not drawing.document.audit().has_errors
    assert tuple(round(side * 25.4 / 72) for side in page.mediabox[2:]) in SHEETS
    ratio = round(max(drawing.scale, 1 / drawing.scale), 9)
    assert ratio in SCALES
    shown = f"{ratio:g}:1" if drawing.scale >= 1 else f"1:{ratio:g}"
    assert shown.replace(".", "." if lang == "en" else ",") in drawing.words


def test_random_bodies_are_drawn_clear(tmp_path):
    count = 0
    for seed in range(100, 130):
        try:
            drawing, _ = drawn(tmp_path, random_body(seed))
        except gearcad.DesignError:
            continue
        count += 1
        assert (seed, drawing.faults()) == (seed, [])
        assert drawing.measured()
    assert count > 12


def test_the_check_for_overlaps_can_fail(tmp_path):
    drawing, _ = drawn(tmp_path, WHEEL)
    drawing.texts[drawing.words.index("Rev.")].dxf.char_height *= 60
    assert {"Rev. is struck", "something is outside the frame"} <= set(drawing.faults())


@pytest.mark.parametrize(
    ("design", "sizes"),
    [
        (WHEEL, [5, 14, 15, 17.5, 32, 50, 50, 53.8, 60, 80, 148, 214, 246]),
        (BODIES["tiny pinion"], [0.1, 1.3, 1.5, 2.4, 3, 4.2, 6]),
        (
            SHAFT | dict(keyway=True),
            [3, 6, 16.5, 18, 20, 25, 25, 32, 32, 34, 40, 44, 45, 80, 92, 167],
        ),
        (BODIES["small bore in a large disc"], [2, 8, 8, 9, 480, 1000, 2020]),
    ],
)
@pytest.mark.parametrize("version", ["R2010", "R12"])
def test_real_dimensions_measure_the_part(tmp_path, design, sizes, version):
    assert drawn(tmp_path, design | dict(dxf_version=version))[0].measured() == sizes


def test_the_hatching_is_the_solids_section_without_the_teeth(tmp_path):
    import cadquery

    design = WHEEL | dict(holes=5, chamfer=2)
    drawing, _ = drawn(tmp_path, design)
    hatched = shapely.union_all(drawing.hatched())
    assert hatched.bounds == pytest.approx((-5, -116.25, 55, 116.25))
    # Inside the root circle, so that it does not matter whether the plane meets a tooth.
    plane = cadquery.Face.makePlane(100, 232.49, basePnt=(0, 0, 25), dir=(0, 1, 0))
    if plane.BoundingBox().xlen < 200:
        plane = plane.rotate((0, 0, 25), (0, 1, 25), 90)
    section = gearcad.make_solid(gearcad.Gear(**design)).intersect(plane)
    assert hatched.area == pytest.approx(section.Area(), abs=0.6)
    assert (hatched.centroid.x, hatched.centroid.y) == pytest.approx(
        (section.Center().z, section.Center().x), abs=0.01
    )
    heights = {line.bounds[1] for line in drawing.lines("CENTER") if line.bounds[2] < 70}
    assert {round(y, 6) for y in heights} == {-120, -74, 0, 74, 120}
    chain = drawing.document.linetypes.get(drawing.document.layers.get("CENTER").dxf.linetype)
    assert len(chain.simplified_line_pattern()) == 4


@pytest.mark.parametrize(("hand", "rise"), [("right", -1), ("left", 1)])
def test_tooth_lines_on_a_shaft_lean_as_the_solids_do(tmp_path, hand, rise):
    design = SHAFT | dict(helix=20, hand=hand)
    ends = [line.coords[:] for line in drawn(tmp_path, design)[0].lines("THIN")]
    slopes = [(b[1] - a[1]) / (b[0] - a[0]) for a, *more, b in ends if not more and a[0] != b[0]]
    assert [s for s in slopes if s] == pytest.approx([rise * math.tan(math.radians(20))] * 3)
    # Z is to the right and X up, so +Y faces the viewer. Follow an edge of the teeth there.
    edges = gearcad.make_solid(gearcad.Gear(**design)).Edges()
    rail = max((e for e in edges if e.BoundingBox().zlen > 44), key=lambda e: e.Center().y)
    direction = rail.tangentAt(0.5)
    assert direction.x / direction.z * rise > 0


@pytest.mark.parametrize("version", ["R12", "R2000", "R2010"])
def test_the_table_is_in_the_order_of_gost_2_403_with_decimal_commas(tmp_path, version):
    design = dict(module=8, teeth=30, lang="ru", grade="8-В", span_upper=-0.1, span_lower=-0.22)
    drawing, page = drawn(tmp_path, design | dict(dxf_version=version))
    start = drawing.words.index("Модуль")
    # W is that of a published KOMPAS drawing: see published.json.
    assert " | ".join(drawing.words[start : start + 30]) == (
        "Модуль | m | 8 | Число зубьев | z | 30 | Исходный контур | - | ГОСТ 13755-2015 | "
        "Коэффициент смещения | x | 0 | Степень точности по ГОСТ 1643-81 | - | 8-В | "
        "Длина общей нормали | W | 86,021 | -0,10 | -0,22 | Число зубьев в общей нормали | k | 4 | "
        "Допуск на радиальное биение | зубчатого венца | Fr | 0,08 | Делительный диаметр | d | 240"
    )
    assert "Длина общей нормали" in page.extract_text()
    fonts = [font.get_object() for font in page["/Resources"]["/Font"].values()]
    assert all("/FontFile2" in font["/FontDescriptor"] for font in fonts)
    styles = {drawing.document.styles.get(text.dxf.style).dxf.font for text in drawing.texts}
    assert styles == {"arial.ttf"}


def test_the_table_is_110_wide_in_the_top_right_corner_in_three_parts(tmp_path):
    drawing, _ = drawn(tmp_path, WHEEL)
    boxes = [[drawing.scale * v for v in line.bounds] for line in drawing.lines("FRAME")]
    _, _, right, top = max(boxes, key=lambda box: (box[2] - box[0]) * (box[3] - box[1]))
    upright = [right - box[0] for box in boxes if box[0] == box[2] and box[3] > top - 21]
    assert upright == pytest.approx([110, 45, 35])
    assert sum(box[2] - box[0] == pytest.approx(110) for box in boxes) == 4


def test_thinned_teeth_are_never_drawn_as_nominal(tmp_path):
    design = dict(module=8, teeth=30, thickness_deviation=-0.2)
    drawing, _ = drawn(tmp_path, design)
    assert float(drawing.after("Span")) == round(86.021 - 0.2 * math.cos(math.radians(20)), 3)
    assert any("-0.2 mm" in words for words in drawing.words)


def test_other_racks_and_unmeasurable_spans_get_rows_of_their_own(tmp_path):
    design = dict(module=3, teeth=60, width=10, helix=30.5, hand="left", pressure_angle=25)
    drawing, _ = drawn(tmp_path, design | dict(lang="uk"))
    labels = "Кут нахилу", "Напрям лінії зуба", "Кут профілю", "Постійна хорда"
    chord = f"{3 * math.pi / 2 * math.cos(math.radians(25)) ** 2:.3f}".replace(".", ",")
    assert [drawing.after(label) for label in labels] == ["30°30′00″", "лівий", "25°", chord]
    assert "Вихідний контур" not in drawing.words


def test_each_gear_of_a_pair_names_its_mate(run, tmp_path):
    flags = "--designation A.01 A.02 --title Pinion Wheel --material C45 --formats drawing"
    assert run(f"pair --module 2 --teeth 20 41 --name p {flags}").status == 0
    first, second = (Drawing(tmp_path / "output" / f"p-{n}-drawing.dxf") for n in (1, 2))
    assert [each.after("Drawing of the mating gear") for each in (first, second)] == [
        "A.02",
        "A.01",
    ]
    assert [each.after("Number of teeth") for each in (first, second)] == ["20", "41"]
    mass = math.pi * 41**2 * 20 * 7.85e-6
    assert {"Wheel", "C45", "A.02"} <= set(second.words)
    assert float(second.after("C45", 0)) == pytest.approx(mass, rel=0.02)


@pytest.mark.parametrize("text", [r"{\H9x;ґ}\P%%c <>", "(a) \\ ^J & Їжак №5 Ø"])
def test_users_text_stays_text(tmp_path, text):
    drawing, page = drawn(tmp_path, dict(module=2, teeth=20, designation=text))
    entities = drawing.document.modelspace().query("MTEXT")
    assert text in [entity.plain_text(fast=False) for entity in entities]
    assert text in page.extract_text()


@pytest.mark.parametrize("version", ["R12", "R2004"])
def test_letters_outside_the_code_page_are_escaped_as_cad_reads_them(tmp_path, version):
    drawing, _ = drawn(tmp_path, WHEEL | dict(chamfer=2, helix=8.5, lang="uk", dxf_version=version))
    assert drawing.document.header["$DWGCODEPAGE"] == "ANSI_1251"
    assert {"Ø50", "2×45°", "4 фаски", "β", "8°30′00″"} <= set(drawing.words)


def test_the_longest_texts_stay_in_their_boxes(tmp_path):
    texts = dict(title="Щ" * 80, designation="Ж" * 40, material="Сталь 40Х " * 8, grade="W" * 40)
    assert drawn(tmp_path, WHEEL | texts)[0].faults() == []


def test_a_letter_that_the_font_lacks_is_refused(tmp_path):
    with pytest.raises(gearcad.DesignError, match=r"^material: .*'钢'"):
        drawn(tmp_path, dict(module=2, teeth=20, material="45钢"))
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("given", "title"),
    [({}, "Gear"), (dict(name="idler"), "idler"), (dict(name="a", title="Idler"), "Idler")],
)
def test_the_title_is_the_one_given_or_the_name_or_the_kind(tmp_path, given, title):
    gear = gearcad.Gear(module=2, teeth=40, bore=10, holes=2, hole_diameter=8, **given)
    words = Drawing(gearcad.export(gear, tmp_path, formats=["drawing"])[0]).words
    assert title in words
    assert any("2 holes Ø8, equally spaced" in each for each in words)
