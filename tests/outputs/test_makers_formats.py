"""Layouts, 3MF files and coarse cutting files, read back."""

import json
from itertools import combinations
from pathlib import Path

import pytest
import shapely

import gearcad
from gearcad import Gear, Planetary
from tests.support import readback
from tests.support.flats import contours, meshes_in, metal, sliced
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
    parts = meshes_in(path)
    assert [name for name, _ in parts] == [f"a&б-{n}" for n in (1, 2, 2, 2, 3)]
    for z in 0.1, 1.7, 2.99, 4.4:
        sections = [sliced(triangles, z) for _, triangles in parts]
        gaps = sorted(a.distance(b) for a, b in combinations(sections, 2))
        assert gaps[0] > 0.03
        assert gaps[5] < 0.07
    assert "print_in_place" in [each.code for each in gearcad.measure(design).findings]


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
