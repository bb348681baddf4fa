"""Layouts, 3MF files and coarse cutting files, read back."""

import json
import math
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest
import shapely
from shapely import affinity

import gearcad
from gearcad import Gear, Planetary
from tests.support import readback
from tests.support.flats import contours, meshes_in, metal, shells_of, sliced
from tests.support.sweep import Sweep


def parts_on(path):
    """The pieces of metal that a layout's contours leave, in a nest of any depth."""
    found = contours(path, 0.005)
    for early, late in combinations(found, 2):
        assert not early.contains(late), "a part is cut free before what lies within it"
        assert early.exterior.distance(late.exterior) > 1.99
    whole = shapely.Polygon()
    for contour in found:
        whole ^= contour
    return list(shapely.get_parts(whole))


def test_a_set_lies_apart_on_its_stock_with_parts_inside_the_ring(run):
    ran = run(
        "planetary --module 2 --sun 18 --planet 18 --planets 3 --bore 6 --kerf 0.2",
        *["--stock", "200x140", "--name", "p", "--json", "--formats", "layout", "dxf"],
    )
    parts, (sheet,) = parts_on("output/p-layout.dxf"), json.loads(ran.out)["layout"]
    alone = [metal(f"output/p-{n}.dxf", 0.005).area for n in (1, 2, 2, 2, 3)]
    assert sorted(each.area for each in parts) == pytest.approx(sorted(alone), rel=1e-6)
    assert all(shapely.box(2, 2, 198, 138).contains(each) for each in parts)
    ring = max(parts, key=lambda each: each.length)
    assert sum(ring.convex_hull.contains(each) for each in parts) > 2
    assert sheet["used"] == pytest.approx(sum(alone) / 200 / 140, rel=0.01)


def test_a_batch_goes_on_to_a_second_sheet(run):
    rows = "".join(f"g{z},2,{z},mm\n" for z in (20, 21, 22))
    Path("set.csv").write_text("name,module,teeth,units\n" + rows + "i,2,12,inch\n", "utf-8")
    ran = run("build set.csv --formats layout --stock 110x60")
    assert (ran.status, "different sizes" in ran.err) == (0, False)
    assert [len(parts_on(f"output/set-layout{end}.dxf")) for end in ("", "-2")] == [2, 2]


def test_stock_that_is_too_small_is_refused_with_one_that_works(run):
    ran = run("gear --module 2 --teeth 40 --formats layout --stock 80x200")
    assert (ran.status, list(Path().glob("output/*"))) == (2, [])
    size = ran.err.split()[-1].rstrip(".")
    assert run(f"gear --module 2 --teeth 40 --formats layout --stock {size}").status == 0


def test_a_herringbone_set_in_3mf_is_closed_and_no_two_parts_touch(tmp_path):
    design = Planetary(
        module=1.5, sun=12, planet=12, width=6, helix=25, herringbone=True, backlash=0.1, name="a&б"
    )
    *_, path = gearcad.export(design, tmp_path, formats=["stl", "3mf"])
    ((name, whole),) = meshes_in(path)
    parts = shells_of(whole)
    assert (name, len(parts), whole.min(axis=(0, 1)).tolist()) == ("a&б", 5, [0, 0, 0])
    for z in 0.1, 1.7, 2.99, 4.4:
        sections = [sliced(triangles, z) for triangles in parts]
        gaps = sorted(a.distance(b) for a, b in combinations(sections, 2))
        assert gaps[0] > 0.03
        assert gaps[5] < 0.07
    assert "print_in_place" in [each.code for each in gearcad.measure(design).findings]


@pytest.mark.parametrize(
    ("design", "count"),
    [
        (gearcad.Train(module=2, teeth="12 20+12 16", width=6, bore=4), 3),
        (Planetary(module=1, sun=12, planet=12, width=4), 5),
        (gearcad.Bevel(module=2, teeth=(12, 18), bore=4), 2),
        (gearcad.Rack(module=2, teeth=6, pinion_teeth=12), 2),
        (Gear(module=2, teeth=14, bore=5, hub_diameter=12, hub_length=30, hub_offset=10), 1),
    ],
    ids=lambda each: getattr(each, "kind", ""),
)
def test_parts_that_are_put_together_later_stand_apart_on_the_bed(tmp_path, design, count):
    parts = [each for _, each in meshes_in(*gearcad.export(design, tmp_path, formats="3mf"))]
    boxes = [shapely.multipoints(each.reshape(-1, 3)[:, :2]).envelope for each in parts]
    assert len(parts) == count and all(a.distance(b) >= 5 for a, b in combinations(boxes, 2))
    for part in parts:
        low, high = part[..., 2].min(), part[..., 2].max()
        assert low == 0 <= part.min() and np.linalg.det(part).sum() > 0
        assert sliced(part, 1e-3).area >= 0.98 * sliced(part, high - 1e-3).area > 0


def test_a_part_that_is_turned_over_keeps_its_hand(tmp_path):
    hub = dict(bore=5, hub_diameter=12, hub_length=30, hub_offset=10)
    design = Gear(module=2, teeth=14, helix=20, hand="left", **hub)
    ((_, part),) = meshes_in(*gearcad.export(design, tmp_path, formats="3mf"))
    low, high = sliced(part, 1), sliced(part, 3)
    turn = 2 * math.tan(math.radians(20)) / (14 / math.cos(math.radians(20)))
    left, right = (affinity.rotate(low, way * turn, "centroid", True) ^ high for way in (-1, 1))
    assert left.area < 0.05 * right.area


@pytest.mark.parametrize(
    "values",
    [
        {"diametral_pitch": 20, "teeth": 50},
        {"module": 3, "teeth": 10},
        {"module": 1, "teeth": 25, "shift": 0.5},
    ],
)
def test_a_coarse_tolerance_gives_few_arcs_and_is_kept(tmp_path, values):
    sweep = Sweep(values)
    (path,) = gearcad.export(
        Gear(**values, dxf_tolerance=0.03 * sweep.m), tmp_path, formats=["dxf"]
    )
    vertices = readback.dxf_vertices(path)
    assert len(vertices) <= 8 * values["teeth"]
    assert abs(sweep.distance(readback.arc_points(vertices, 15, 8))).max() <= 0.03 * sweep.m
