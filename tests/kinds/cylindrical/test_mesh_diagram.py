import math
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pypdf
import pytest
import shapely

import gearcad
from tests.support import readback

PAIRS = {
    "shifted": dict(module=3, teeth=(12, 24), shift=(0.6, 0.36)),
    "undercut": dict(module=0.3, teeth=(8, 9), lang="ru", backlash=0.02),
    "step-up helical": dict(module=20, teeth=(150, 21), helix=25, lang="uk"),
    "pitch point outside": dict(module=2, teeth=(40, 80), shift=(1.2, -1.2)),
}


@pytest.fixture(params=PAIRS)
def drawn(request, tmp_path):
    pair = gearcad.Pair(**PAIRS[request.param], name="m %%c {^J}")
    dxf, svg = gearcad.export(pair, tmp_path, formats=["mesh"])
    return gearcad.measure(pair), ezdxf.readfile(dxf), ElementTree.parse(svg).getroot()


def on(document, layer):
    """The whole gears are drawn first, so their entities lead each layer."""
    return list(document.modelspace().query(f'*[layer=="{layer}"]'))


def points(polyline):
    return np.array(polyline.get_points("xy"))


def test_circles_and_lines_are_at_true_size(drawn):
    sheet, document, _ = drawn
    assert not document.audit().has_errors
    centres = 0, sheet.mesh.a_w
    for layer, key in dict(
        TIP="d_a_cut", ROOT="d_f", BASE="d_b", REFERENCE="d", WORKING="d_w"
    ).items():
        circles = [each for each in on(document, layer) if each.dxftype() == "CIRCLE"]
        found = [(*circle.dxf.center.vec2, 2 * circle.dxf.radius) for circle in circles]
        meant = [(x, 0, getattr(gear, key)) for x, gear in zip(centres, sheet.gears, strict=True)]
        assert np.array(found) == pytest.approx(np.array(meant), abs=1e-9)

    line, active = on(document, "LINE_OF_ACTION")[0].dxf, points(on(document, "ACTIVE_LINE")[0])
    for end, x, gear in zip((line.start, line.end), centres, sheet.gears, strict=True):
        spoke = end - (x, 0, 0)
        assert spoke.magnitude == pytest.approx(gear.d_b / 2)
        assert spoke.normalize().dot((line.end - line.start).normalize()) == pytest.approx(
            0, abs=1e-9
        )
    pinion = sheet.gears[0]
    assert np.hypot(*active.T) == pytest.approx((pinion.d_Nf / 2, pinion.d_Na / 2))
    for arc in on(document, "ARCS_OF_ACTION")[:2]:
        pitches = shapely.LineString(points(arc)).length / (math.pi * pinion.d_w / pinion.z)
        assert pitches == pytest.approx(sheet.mesh.eps_alpha, rel=1e-4)


def test_the_teeth_touch_on_the_line_of_action_with_their_working_flanks_marked(drawn):
    sheet, document, _ = drawn
    gears = [
        shapely.Polygon(readback.arc_points(np.array(on(document, layer)[0].get_points("xyb"))))
        for layer in ("GEAR_1", "GEAR_2")
    ]
    assert gears[0].intersection(gears[1]).buffer(-0.001).is_empty
    line = shapely.LineString(points(on(document, "ACTIVE_LINE")[0]))
    flanks = [shapely.LineString(points(each)) for each in on(document, "ACTIVE_FLANKS")[:2]]
    near = sheet.gears[0].m / 500 + 0.001
    assert flanks[0].buffer(near).intersection(flanks[1].buffer(near)).intersects(line)
    for flank, gear in zip(flanks, gears, strict=True):
        assert gear.exterior.buffer(near).contains(flank)


def test_everything_is_labelled_and_on_the_sheet(drawn):
    _, document, svg = drawn
    in_dxf = {text.plain_text() for text in document.modelspace().query("MTEXT")}
    texts = list(svg.iter("{http://www.w3.org/2000/svg}text"))
    in_svg = {"".join(text.itertext()) for text in texts}
    labels = "O1 O2 N1 N2 P A B C1 C2 D1 D2 αtw aw da1 da2 df1 df2 dw1 dw2 d1 d2 ζf"
    assert {*labels.split(), "m %%c {^J}"} <= in_dxf & in_svg
    assert (svg.get("width"), svg.get("height")) == ("594mm", "420mm")
    places = np.array([(float(text.get("x")), -float(text.get("y"))) for text in texts])
    # The labels of the margin's boxes are outside the frame, and the sheet's size is under it.
    places = places[(places[:, 0] != 10.5) & (places[:, 1] > 2)]
    assert (places > (20, 5)).all()
    assert (places < (589, 415)).all()


def test_the_pdf_has_the_title_block_and_an_overview_that_fills_its_window(run, tmp_path):
    flags = "--drawn-by Коваленко --organisation ХПІ --formats mesh --lang uk --name p"
    ran = run(f"pair --module 3 --teeth 18 54 {flags}")
    assert "p-mesh.pdf" in ran.err
    (page,) = pypdf.PdfReader(tmp_path / "output" / "p-mesh.pdf").pages
    assert [round(side * 25.4 / 72) for side in page.mediabox[2:]] == [594, 420]
    words = "Коваленко", "ХПІ", "Розроб.", "Картина", "Обидва колеса (1,6:1)"
    assert [each for each in words if each not in page.extract_text()] == []
