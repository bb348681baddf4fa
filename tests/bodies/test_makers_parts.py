"""Polygon bores, set screws, spokes, sectors and rounded tips, judged on the written files."""

import math

import numpy as np
import pytest
import shapely

import gearcad
from gearcad import DesignError, Gear, Rack, measure
from tests.support import readback
from tests.support.flats import contours, metal, sliced
from tests.support.sweep import Sweep

PLAIN = {"module": 2, "teeth": 24, "width": 8}


def written(design, folder, *formats):
    return gearcad.export(design, folder, formats=formats)


def assert_mass_is_the_solids(solid, design):
    assert solid.isValid()
    assert solid.Volume(1e-9) == pytest.approx(measure(design).gears[0].volume, rel=2e-4)


@pytest.mark.parametrize(("key", "area"), [("bore_hex", 50 * math.sqrt(3)), ("bore_square", 100)])
def test_a_polygon_bore_has_its_size_across_the_flats(tmp_path, key, area):
    gear = Gear(**PLAIN, **{key: 10}, chamfer=1, kerf=0.2)
    step, dxf = written(gear, tmp_path, "step", "dxf")
    assert contours(dxf)[0].area == pytest.approx(area * 0.98**2)
    solid = readback.read_step(step)
    walls = [f for f in solid.Faces() if math.hypot(f.Center().x, f.Center().y) < 5.001]
    walls = [f for f in walls if abs(f.Center().z - 4) < 1e-6]
    assert sum(f.Area() for f in walls) == pytest.approx(6 * area / 2.5)
    assert max(f.Center().x for f in walls) == pytest.approx(5)
    assert_mass_is_the_solids(solid, gear)


@pytest.mark.parametrize(
    ("values", "side"),
    [
        ({"bore": 12, "keyway": True, "set_screw": 3}, 1),
        ({"bore": 12, "keyway": True, "set_screw": 4}, -1),
        ({"bore": 8, "bore_flat": 7, "set_screw": 4, "hub_offset": 9, "hub_length": 17}, 1),
    ],
)
def test_a_set_screws_hole_goes_through_one_wall_of_the_hub(tmp_path, values, side):
    gear = Gear(**PLAIN, **values)
    solid, sheet = readback.read_step(*written(gear, tmp_path, "step")), measure(gear).gears[0]
    z = -4.5 if gear.hub_offset else (8 + sheet.hub_length) / 2
    x, r = side * (sheet.hub_diameter / 2 - 1), gear.set_screw / 2
    probes = [(x, 0, z), (x, 0, z + r - 0.01), (x, 0, z + r + 0.01), (-x, 0, z)]
    assert [solid.isInside(each) for each in probes] == [False, False, True, True]
    assert_mass_is_the_solids(solid, gear)


def test_spokes_are_as_many_and_as_wide_as_the_sheet_says(tmp_path):
    gear = Gear(module=2, teeth=50, width=6, bore=10, spokes=5, rim_thickness=7)
    step, dxf = written(gear, tmp_path, "step", "dxf")
    (_, *windows, _), sheet = contours(dxf), measure(gear).gears[0]
    assert len(windows) == 5
    assert windows[0].distance(windows[-1]) == pytest.approx(sheet.spoke_width, abs=1e-3)
    assert np.hypot(*windows[2].exterior.xy).max() == pytest.approx(95 / 2 - 7)
    assert sheet.volume == pytest.approx(6 * metal(dxf).area, rel=2e-4)
    assert_mass_is_the_solids(readback.read_step(step), gear)
    (cut,) = written(gear.model_copy(update={"kerf": 0.4}), tmp_path, "dxf")
    grown = contours(cut)[1].buffer(0.2)
    assert grown.hausdorff_distance(windows[0]) < 0.003


@pytest.mark.parametrize(("kept", "more"), [(5, {}), (16, {"helix": 20, "tool_tip_radius": 0.2})])
def test_a_sector_has_its_teeth_on_the_sweep_and_its_bore_whole(tmp_path, kept, more):
    gear = Gear(**PLAIN, **more, sector_teeth=kept, bore=8, hub_length=12)
    step, dxf = written(gear, tmp_path, "step", "dxf")
    (bore, outer), sweep = contours(dxf), Sweep(PLAIN | more)
    points = np.array(outer.exterior.coords) @ [1, 1j]
    assert outer.contains(bore.buffer(measure(gear).gears[0].hub_diameter / 2 - 4))
    assert len(shapely.get_parts(outer - shapely.Point(0, 0).buffer(sweep.radius, 200))) == kept
    assert 2 * abs(points).min() == pytest.approx(measure(gear).gears[0].sector_boss)
    teeth = points[abs(points) > sweep.root - 1e-6]
    assert np.angle(teeth).max() == pytest.approx(math.pi * kept / 24) == -np.angle(teeth).min()
    # The sweep has a tooth on +X, where an even sector has a gap.
    turn = np.exp(1j * math.pi / 24 * (1 - kept % 2))
    on = (teeth * turn)[::23]
    assert abs(sweep.distance(np.column_stack([on.real, on.imag]))).max() < 1e-3
    assert shapely.Polygon(gearcad.make_outline(gear).points()).hausdorff_distance(outer) < 0.004
    solid = readback.read_step(step)
    flanks = [f for f in readback.tooth_faces(solid, sweep) if f.Center().Length > sweep.root - 1]
    read = readback.face_points(flanks[2:8], 5)
    read = read[np.hypot(*read.T[:2]) > sweep.root]
    on = (read[:, 0] + 1j * read[:, 1]) * turn
    assert abs(sweep.distance(np.column_stack([on.real, on.imag, read[:, 2]]))).max() < 1e-4
    assert_mass_is_the_solids(solid, gear)


def test_a_small_sector_claims_no_size_that_needs_more_teeth():
    sheet = measure(Gear(module=2, teeth=90, sector_teeth=3))
    assert (sheet.gears[0].W, sheet.gears[0].M_ball) == (None, None)
    assert [each.code for each in sheet.findings] == ["span_not_measurable"]


@pytest.mark.parametrize(
    ("kind", "more"),
    [(Gear, {}), (Gear, {"internal": True, "teeth": 40}), (Rack, {"teeth": 3})],
)
def test_rounded_tips_are_what_a_ball_leaves_rolling_inside_the_metal(tmp_path, kind, more):
    plain, rounded = (kind(**PLAIN | more, tip_rounding=r, name=f"r{r}") for r in (0, 0.5))
    (sharp,), (step, dxf) = (
        written(plain, tmp_path, "dxf"),
        written(rounded, tmp_path, "step", "dxf"),
    )
    expected, found = metal(sharp, 1e-4).buffer(-0.5, 32).buffer(0.5, 32), metal(dxf, 1e-4)
    # A rack's own corners stay sharp.
    window = shapely.box(2, 1, 16, 99) if kind is Rack else shapely.box(0, 0, 99, 99)
    assert ((expected ^ found) & window).buffer(-0.002).is_empty
    assert not ((metal(sharp) - found) & window).buffer(-0.02).is_empty
    assert readback.read_step(step).Volume(1e-9) == pytest.approx(8 * found.area, rel=2e-4)


def test_rounded_tips_shorten_the_contact():
    for kind, counts in (
        (gearcad.Pair, {"teeth": (20, 40)}),
        (Rack, {"teeth": 9, "pinion_teeth": 20}),
    ):
        eps = [
            measure(kind(module=2, **counts, tip_rounding=r)).mesh.eps_alpha
            for r in (0, (0.5, 0), 0.5)
        ]
        assert eps[0] - 0.05 > eps[1] > eps[2] + 0.05


def test_a_herringbone_rack_turns_back_at_half_its_width(tmp_path):
    rack = Rack(module=2, teeth=5, width=12, helix=30, herringbone=True, holes=1, tooth_chamfer=0.5)
    step, stl, dxf = written(rack, tmp_path, "step", "stl", "dxf")
    triangles, face = readback.stl_triangles(stl), metal(dxf)
    window = shapely.box(1, face.bounds[3] - 4, 28, 99)
    for z in 1, 5.5, 8, 11:
        moved = shapely.affinity.translate(face, -min(z, 12 - z) * math.tan(math.radians(30)))
        assert ((sliced(triangles, z) ^ moved) & window).buffer(-0.02).is_empty
    solid = readback.read_step(step)
    assert_mass_is_the_solids(solid, rack)
    assert sum(abs(each.Center().y) < 1e-9 for each in solid.Faces()) == 1


@pytest.mark.parametrize(
    ("values", "blamed"),
    [
        ({"bore_hex": 10, "bore": 10}, "bore_hex"),
        ({"bore_square": 10, "keyway": True}, "bore_square"),
        ({"bore_square": 32}, "bore_square"),
        ({"set_screw": 3}, "set_screw"),
        ({"set_screw": 6, "bore": 6}, "set_screw"),
        ({"set_screw": 4, "bore": 10, "hub_length": 11}, "set_screw"),
        ({"spokes": 4, "bore": 25}, "spokes"),
        ({"spokes": 4, "holes": 4}, "spokes"),
        ({"sector_teeth": 24}, "sector_teeth"),
        ({"sector_teeth": 5, "internal": True}, "sector_teeth"),
        ({"tip_rounding": 2}, "tip_rounding"),
    ],
)
def test_a_part_that_cannot_be_made_is_refused_by_name(values, blamed):
    with pytest.raises(DesignError) as refusal:
        measure(Gear(**PLAIN, **values))
    assert refusal.value.parameter == blamed


def test_our_own_rounded_tips_and_hexagon_compare_with_their_design(run):
    run(
        "gear --module 2 --teeth 60 --spokes 5 --bore-hex 12 --tip-rounding 0.5 --name a",
        "--formats",
        "dxf",
        "sheet",
    )
    assert run("compare output/a.json output/a.dxf --tolerance 0.003").status == 0


def test_a_bevel_wheel_takes_a_polygon_bore_a_set_screw_and_spokes(tmp_path):
    design = gearcad.Bevel(
        module=2, teeth=(12, 40), width=6, bore_hex=(None, 8), set_screw=(None, 3), spokes=(None, 4)
    )
    sheet = measure(design).gears[1]
    triangles = readback.stl_triangles(written(design, tmp_path, "stl")[1])
    back = triangles[..., 2].min() + sheet.hub_offset
    (disc,) = shapely.get_parts(sliced(triangles, back + 0.01))
    bore, *windows = sorted(map(shapely.Polygon, disc.interiors), key=lambda each: each.area)
    assert (len(windows), bore.area) == pytest.approx((4, 32 * math.sqrt(3)))
    spoke = min(windows[0].distance(each) for each in windows[1:])
    assert spoke == pytest.approx(sheet.spoke_width, abs=1e-3)
    hub = sliced(triangles, back - sheet.hub_offset / 2 + 1e-3)
    assert hub.distance(shapely.Point(5, 0)) == pytest.approx(1.5, abs=0.02)
