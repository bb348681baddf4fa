"""Compensated cutting files, against shapely's distances and the brute-force sweep."""

import json
import re
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pytest
import shapely
from ezdxf import path as paths

import gearcad
from tests.drawings.test_cutting import SVG, write
from tests.support.designs import HARD
from tests.support.sweep import Sweep

PLATE = dict(module=3, teeth=30, bore=20, holes=4, hole_diameter=10, hole_circle=55)


def contours(path):
    found = list(ezdxf.readfile(path).modelspace())
    assert all(entity.dxftype() == "CIRCLE" or entity.is_closed for entity in found)
    flat = (paths.make_path(entity, segments=8).flattening(2e-5) for entity in found)
    return [shapely.Polygon([point.vec2 for point in points]) for points in flat]


def exact(design):
    return shapely.Polygon(gearcad.make_outline(gearcad.Gear(**design)).points(2e-5))


def test_every_through_feature_is_a_closed_contour_and_the_teeth_come_last(tmp_path):
    design = PLATE | dict(keyway=True, hub_length=40, chamfer=1)
    bore, *holes, teeth = contours(write(tmp_path, design))
    keyed = shapely.Point(0, 0).buffer(10, 512) | shapely.box(0, -3, 12.8, 3)
    assert bore.hausdorff_distance(keyed) < 0.004
    centres = [complex(*hole.centroid.coords[0]) for hole in holes]
    assert centres == pytest.approx([27.5, 27.5j, -27.5, -27.5j], abs=1e-6)
    assert teeth.area == pytest.approx(exact(design).area, rel=1e-4)
    svg = ElementTree.parse(write(tmp_path, design, "svg")).getroot()
    assert [each.tag.removeprefix(SVG) for each in svg][1:] == ["path", *["circle"] * 4, "path"]


@pytest.mark.parametrize("shape", [dict(keyway=True), dict(bore_flat=17), {}])
@pytest.mark.parametrize("kerf", [0.2, 1.5])
def test_each_contour_moves_half_the_kerf_toward_the_waste(tmp_path, shape, kerf):
    nominal = contours(write(tmp_path, PLATE | shape))
    moved = contours(write(tmp_path, PLATE | shape | dict(kerf=kerf)))
    for hole, path in zip(nominal[:-1], moved[:-1], strict=True):
        assert path.hausdorff_distance(hole.buffer(-kerf / 2, 64)) < 0.002
    assert moved[-1].symmetric_difference(nominal[-1].buffer(kerf / 2, 64)).buffer(-0.001).is_empty


@pytest.mark.parametrize("name", ["undercut pinion", "pointed", "z42", "sharp tool", "three teeth"])
@pytest.mark.parametrize("kerf", [0.15, 1.2])
def test_the_beam_touches_the_tooth_and_never_enters_it(tmp_path, name, kerf):
    design = HARD[name] | dict(kerf=kerf)
    path = write(tmp_path, design)
    line = contours(path)[-1]
    assert line.is_valid
    points = np.array(line.exterior.coords)
    points = points[: len(points) // design["teeth"] + 5 : 7]
    gaps = shapely.distance(shapely.points(points), exact(design))
    assert gaps == pytest.approx(kerf / 2, abs=0.0011)
    assert Sweep(design).distance(points).min() > 0
    # Still arcs, and hardly more of them.
    count = len(ezdxf.readfile(path).modelspace()[-1])
    assert (
        count
        <= len(ezdxf.readfile(write(tmp_path, HARD[name])).modelspace()[-1]) + 4 * design["teeth"]
    )


def test_the_warning_gives_the_metal_left_and_a_kerf_that_leaves_none(tmp_path):
    design = dict(module=2, teeth=40, tool_tip_radius=0.1)
    (warning,) = gearcad.measure(gearcad.Gear(**design, kerf=1.2)).findings
    assert warning.code == "kerf_misses_root"
    _, depth, narrower = map(float, re.findall(r"([\d.]+) mm", warning.message))
    part = contours(write(tmp_path, design | dict(kerf=1.2)))[-1].buffer(-0.6, 64)
    points = np.array(exact(design).exterior.coords)[:1500]
    assert shapely.distance(shapely.points(points), part.exterior).max() == pytest.approx(
        depth, abs=0.002
    )
    found = gearcad.measure(gearcad.Gear(**design, kerf=narrower)).findings
    assert found == ()


@pytest.mark.parametrize(
    ("design", "place"),
    [
        (dict(module=1, teeth=20), "the gap between the teeth"),
        (dict(module=5, teeth=20, bore=8, keyway=True), "the keyway"),
        (dict(module=5, teeth=20, hole_diameter=2), "the holes"),
        (dict(module=5, teeth=20, bore=3, bore_flat=2), "the bore"),
    ],
)
def test_a_kerf_too_wide_is_refused_with_one_that_works(tmp_path, design, place):
    with pytest.raises(gearcad.DesignError, match=f"^kerf: .* {place}") as refusal:
        write(tmp_path, design | dict(kerf=2.5))
    widest = float(re.search(r"the widest is ([\d.]+)", str(refusal.value))[1])
    assert all(each.is_valid for each in contours(write(tmp_path, design | dict(kerf=widest))))


def test_the_sheet_and_the_terminal_say_when_a_file_is_compensated(run, tmp_path):
    for flag, said in ("", False), ("--kerf 0,2", True):
        ran = run(f"gear --module 2 --teeth 20 --name a --formats dxf sheet {flag}")
        page = (tmp_path / "output" / "a.html").read_text("utf-8")
        assert ["compensated" in text for text in (ran.err, page)] == [said, said]
        assert ("Kerf" in ran.out) == said


@pytest.mark.parametrize(
    ("flags", "warned"),
    [
        ("--helix 15 --formats dxf", True),
        ("--helix 15 --formats sheet", False),
        ("--formats dxf", False),
    ],
)
def test_a_helical_gears_cutting_file_comes_with_a_warning(run, flags, warned):
    ran = run(f"gear --module 2 --teeth 20 --json {flags}")
    assert [each["code"] for each in json.loads(ran.out)["findings"]] == ["flat_section"] * warned
    assert ("only the transverse section" in ran.err) == warned


@pytest.mark.parametrize("version", ["R12", "R2000", "R2004", "R2007", "R2013", "R2018"])
def test_every_version_holds_the_same_arcs(tmp_path, version):
    design = PLATE | dict(keyway=True, kerf=0.2)
    usual = ezdxf.readfile(write(tmp_path, design)).modelspace()
    document = ezdxf.readfile(write(tmp_path, design | dict(dxf_version=version.lower())))
    assert document.acad_release == version
    assert not document.audit().has_errors
    for found, wanted in zip(document.modelspace(), usual, strict=True):
        if wanted.dxftype() == "CIRCLE":
            assert found.dxf.radius == wanted.dxf.radius
        elif version == "R12":
            assert (found.dxftype(), found.is_closed) == ("POLYLINE", True)
            assert [vertex.format("xyb") for vertex in found.vertices] == wanted.get_points("xyb")
        else:
            assert found.get_points("xyb") == wanted.get_points("xyb")
