"""The written worm and wheel, against their definitions and each other."""

import math

import numpy as np
import pytest

import gearcad
from tests.solids.test_solid import open_edges
from tests.support import readback
from tests.support.flats import meshes_in, metal
from tests.support.hob import HobSweep, WormShape, tooth_points, trimmed_points
from tests.support.worm_survey import errors, examine, random_worm

DRIVES = {
    "plain": dict(module=2, teeth=20, shift=0.3, diameter_factor=10, backlash=0.1, bore=(8, 12)),
    # Pointed, with a chamfer through which the hob leaves the blank.
    "steep": dict(
        module=3,
        teeth=18,
        starts=4,
        diameter_factor=12.5,
        shift=0.7,
        form="ZI",
        hand="left",
        backlash=0.2,
        tooth_chamfer=2.4,
        width=33,
        worm_length=47,
    ),
}
HARD = {
    "undercut": dict(teeth=30, shift=-1, form="ZN"),
    "undercut toward a face": dict(teeth=32, starts=4, diameter_factor=8),
    "cut inside the base cylinder": dict(
        teeth=40, starts=4, diameter_factor=6.3, shift=0.9, form="ZI"
    ),
    "the hob leaves the blank": dict(teeth=30, diameter_factor=20, width=34, form="ZN1"),
    "no throat": dict(teeth=14, starts=2, outside_diameter=32),
    "another basic worm": dict(teeth=26, starts=3, pressure_angle=25, addendum=0.9, clearance=0.3),
    "long": dict(teeth=24, worm_length=100, tooth_chamfer=(3, 0.5)),
    "a flank ends at the face": dict(teeth=30, width=17.9702),
    "a point starts at the face": dict(teeth=28, shift=1, width=7.36177),
}


@pytest.fixture(
    scope="module",
    params=[pytest.param(name, marks=pytest.mark.xdist_group(f"worm {name}")) for name in DRIVES],
)
def written(request, tmp_path_factory):
    """A design, its sheet, its files, and its parts as they stand in the assembly's file."""
    import cadquery

    design = DRIVES[request.param]
    drive = gearcad.Worm(**design, name="drive")
    paths = gearcad.export(drive, tmp_path_factory.mktemp("worm"), formats=["step", "dxf"])
    parts = cadquery.Assembly.importStep(str(paths[2])).children
    return design, gearcad.measure(drive), paths, {part.name: part for part in parts}


@pytest.fixture(scope="module")
def solids(written):
    return [written[3][f"drive-{number}"].obj.Solids()[0] for number in (1, 2)]


def test_both_are_within_a_tenth_of_a_micrometre_of_their_definitions(written, solids):
    design, sheet, *_ = written
    assert max(errors(design, solids, sheet)) < 1e-4
    for solid, gear in zip(solids, sheet.gears, strict=True):
        assert solid.ShapeType() == "Solid"
        assert solid.isValid()
        heights = [vertex.Z for vertex in solid.Vertices()]
        assert (min(heights), max(heights)) == pytest.approx((0, gear.b), abs=1e-9)
        assert readback.finest_details(solid)[0] > 1e-3


def test_the_checkers_see_a_micrometre(written, solids):
    design, sheet, *_ = written
    worm, wheel = sheet.gears
    points = tooth_points(solids[1], wheel.d_f / 2, wheel.z, which=[0])
    outside = wheel.d_a + 6 * wheel.m / (worm.z + 2)
    for thicker in 0.002, -0.002:
        found = HobSweep(design, wheel.b, outside, wheel.rho_star, thicker).error(points)
        assert 0.0008 < (math.copysign(1, thicker) * found).max() < 0.0011
    flanks = trimmed_points([face for face in solids[0].Faces() if face.geomType() == "BSPLINE"])
    thread = WormShape(design, worm.rho_f, worm.s_x - math.pi * worm.m / 2 + 0.002)
    assert 0.0008 < thread.depth(flanks).max() < 0.0011
    for other in (
        {"form": "ZN" if "form" in design else "ZI"},
        {"hand": "right" if design.get("hand") else "left"},
    ):
        assert abs(HobSweep(design | other, wheel.b, outside).error(points)).max() > 0.001


def test_the_written_pair_turns_freely_within_its_backlash_and_no_further(written):
    design, sheet, _, parts = written
    (worm, wheel), mesh = sheet.gears, sheet.mesh
    assert parts["drive-1"].loc.toTuple() == ((0, 0, 0), (0, 0, 0))
    move = parts["drive-2"].loc.wrapped.Transformation()
    matrix = np.array([[move.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)])
    assert matrix @ [0, 0, wheel.b / 2, 1] == pytest.approx([0, mesh.a_w, worm.b / 2], abs=1e-9)
    tooth = tooth_points(parts["drive-2"].obj, wheel.d_f / 2, wheel.z, which=[0], count=15)
    thread = WormShape(design, worm.rho_f, worm.s_x - math.pi * worm.m / 2)

    def deepest(turn, lag):
        """When the worm has turned, and the wheel has followed it but for `lag` mm."""
        # The thread moves along Z as the worm turns, and takes the near side of the wheel along.
        travel = -thread.twist * turn + lag
        way = np.sign(np.cross(matrix[:, 2], [0, -1, 0])[2])
        angles = 2 * math.pi * np.arange(wheel.z)[:, None] / wheel.z + way * travel / (wheel.d / 2)
        xy = ((tooth[:, 0] + 1j * tooth[:, 1]) * np.exp(1j * angles)).ravel()
        x, y, z = matrix @ [xy.real, xy.imag, np.tile(tooth[:, 2], wheel.z), np.ones(len(xy))]
        seen = (x + 1j * y) * np.exp(-1j * turn)
        near = (abs(seen) < worm.d_a / 2 + 1) & (z > 0) & (z < worm.b)
        return thread.depth(np.column_stack([seen.real, seen.imag, z])[near]).max()

    for turn in np.linspace(0, 2 * math.pi / worm.z, 8, endpoint=False):
        assert deepest(turn, 0) < -0.4 * design["backlash"]
        for way in 1, -1:
            assert deepest(turn, way * mesh.j_t / 2) < 1e-4
            assert deepest(turn, way * (mesh.j_t / 2 + 0.004)) > 0.002


def test_wires_and_a_caliper_read_the_sheets_sizes_on_the_written_worm(written, solids):
    import cadquery

    design, sheet, *_ = written
    worm, twist = sheet.gears[0], WormShape(design, 0.5).twist
    flanks = cadquery.Compound.makeCompound(
        [f for f in solids[0].Faces() if f.geomType() == "BSPLINE"]
    )
    middle = worm.p_x * round(worm.b / 2 / worm.p_x)

    def distance(*point):
        return cadquery.Vertex.makeVertex(*point).distance(flanks)

    centre = (worm.M_ball_cut - worm.D_M) / 2
    assert distance(centre, 0, middle + worm.p_x / 2) == pytest.approx(worm.D_M / 2, abs=1e-4)
    gamma, half = math.atan(twist / (worm.d / 2)), worm.s_chord_cut / 2
    jaw = worm.d_a / 2 - worm.h_chord_cut, -half * math.sin(gamma), middle + half * math.cos(gamma)
    assert distance(*jaw) < 5e-4


def test_the_turning_sections_are_the_blanks_of_the_solids(written, solids):
    import shapely

    for path, solid, gear in zip(written[2][3:], solids, written[1].gears, strict=True):
        section = metal(path, 1e-4)
        points = trimmed_points([f for f in solid.Faces()[:40] if f.geomType() != "PLANE"], 4)
        points = shapely.points(points[:, 2], np.hypot(points[:, 0], points[:, 1]))
        assert shapely.distance(section, points).max() < 3e-4
        assert section.bounds[3] == pytest.approx(getattr(gear, "d_aM", gear.d_a) / 2)
        middle = section & shapely.LineString([(gear.b / 2, 0), (gear.b / 2, 1000)])
        assert middle.bounds[3] == pytest.approx(gear.d_a / 2, abs=3e-4)


@pytest.mark.parametrize("name", HARD)
def test_odd_wheels_are_as_hobbed(name):
    assert max(examine({"module": 2} | HARD[name], read_back=name == "no throat")) < 1e-4


@pytest.mark.parametrize(("seed", "steep"), [*((n, False) for n in range(3)), (1, True)])
def test_seeded_drives_are_right_or_refused_with_a_way_out(seed, steep):
    result = examine(random_worm(seed, steep))
    assert steep or isinstance(result, tuple)


def test_a_face_too_wide_for_a_steep_hob_is_refused_with_one_that_builds():
    design = dict(module=2, teeth=31, starts=3, diameter_factor=8, shift=-0.98)
    assert examine(design | {"width": 15}) == "width"
    sheet = gearcad.measure(gearcad.Worm(**design))
    assert sheet.gears[1].b < 15
    assert "narrowed" in [each.code for each in sheet.findings]


def test_meshes_are_closed_and_have_the_sheets_volumes(tmp_path):
    body = dict(bore=(6, 10), keyway=(False, True), hub_diameter=(None, 18))
    drive = gearcad.Worm(module=2, teeth=14, starts=2, shift=0.4, width=10, worm_length=14, **body)
    *singles, whole = gearcad.export(drive, tmp_path, formats=["stl", "3mf"])
    for path, (_, placed), gear in zip(
        singles, meshes_in(whole), gearcad.measure(drive).gears, strict=True
    ):
        assert not open_edges(readback.stl_triangles(path))
        assert np.linalg.det(placed).sum() / 6 == pytest.approx(gear.volume, rel=2e-3)
