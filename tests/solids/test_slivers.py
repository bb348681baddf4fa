"""Written solids have nothing so small that a strict kernel would refuse it."""

import math

import numpy as np
import pytest

import gearcad
from tests.support import readback
from tests.support.sweep import Sweep

# The shift at which the tips of m 2, z 10 vanish, and how fast they widen below it.
POINTED, TAPER = 0.69962837, 2.1146
FULLY_ROUND = 0.471910
GEARS = {
    "involute from the base circle": dict(module=1, teeth=17, shift=0.0057),
    "the same, helical": dict(module=2, teeth=12, helix=20, shift=0.16702),
    "the same, tiny": dict(module=0.05, teeth=17, shift=0.0057),
    "the same, huge": dict(module=50, teeth=17, shift=0.00566),
    "tips of 0.06 µm": dict(module=2, teeth=10, shift=0.6996),
    "tips of 0.9 µm": dict(module=2, teeth=10, shift=POINTED - 0.0009 / TAPER),
    "tips of 1.3 µm": dict(module=2, teeth=10, shift=POINTED - 0.0013 / TAPER),
    **{
        f"roots of {land} µm": dict(
            module=1, teeth=30, shift=0.7, tool_tip_radius=FULLY_ROUND - land / 1400
        )
        for land in (0.3, 0.8)
    },
    **{
        f"tool corner {depth} modules from the rolling line": dict(
            module=1, teeth=40, shift=1.25 - depth, tool_tip_radius=0
        )
        for depth in (1e-4, 3e-4, 0.01, 0.06)
    },
}


def written(design, folder):
    paths = gearcad.export(design, folder, formats=["step"])
    return [readback.read_step(path) for path in (paths[:-1] or paths)]


def assert_sound(solid, module):
    edge, gap = np.array(readback.finest_details(solid)) / min(module, 1)
    assert solid.isValid()
    assert edge >= 0.001
    assert gap >= 0.0002


def error(solid, design):
    sweep = Sweep(design)
    faces = readback.spread(readback.tooth_faces(solid, sweep), 12)
    return sweep.worst(readback.face_points(faces)) / max(1, sweep.m / 10)


@pytest.mark.parametrize("name", GEARS)
def test_no_sliver_is_written_and_the_teeth_stay_within_a_tenth_of_a_micron(tmp_path, name):
    (solid,) = written(gearcad.Gear(**GEARS[name]), tmp_path)
    assert_sound(solid, GEARS[name]["module"])
    assert error(solid, GEARS[name]) < 1e-4


@pytest.mark.parametrize(("land", "cylinders"), [(0.45, 10), (0.55, 20)])
def test_tips_of_half_a_micron_become_a_point_or_a_micron_wide(tmp_path, land, cylinders):
    design = dict(module=2, teeth=10, shift=POINTED - land / 1000 / TAPER)
    assert gearcad.measure(gearcad.Gear(**design)).gears[0].s_an == pytest.approx(
        land / 1000, abs=2e-5
    )
    (solid,) = written(gearcad.Gear(**design), tmp_path)
    assert_sound(solid, 2)
    assert sum(face.geomType() == "CYLINDER" for face in solid.Faces()) == cylinders
    assert error(solid, design) < 3e-4


def rack_width(past):
    """At which, on the far face, a corner of a root land lies so far past the rack's end."""
    half_land = 2 * (
        math.pi / 4 - 1.25 * math.tan(math.radians(20)) - 0.38 * math.tan(math.radians(35))
    )
    return ((half_land + 2 * math.pi) / math.cos(math.radians(20)) + past) / math.tan(
        math.radians(20)
    )


@pytest.mark.parametrize(
    "design",
    [
        gearcad.Pair(module=2, teeth=(14, 20), center_distance=34),
        gearcad.Gear(module=2, teeth=20, tip_chamfer=0.001, tip_relief=0.001),
        gearcad.Rack(module=2, teeth=4, tool_tip_radius=0.4718),
        gearcad.Rack(module=2, teeth=4, tool_tip_radius=0.4714),
        gearcad.Rack(module=2, teeth=4, tool_tip_radius=0.0002),
        gearcad.Rack(module=2, teeth=4, helix=20, width=rack_width(3e-4)),
        gearcad.Rack(module=2, teeth=4, helix=20, width=rack_width(-3e-4), hand="left"),
        gearcad.Bevel(module=20, teeth=(10, 14), shift=0.227526, spiral=15),
        gearcad.Bevel(module=1, teeth=(12, 12), shift=-0.26181),
        gearcad.Bevel(module=1, teeth=(14, 20), tool_tip_radius=0.4974),
    ],
    ids=lambda design: design.kind,
)
def test_other_kinds(tmp_path, design):
    for solid in written(design, tmp_path):
        assert_sound(solid, design.module)


@pytest.mark.parametrize(
    "flags", ["--teeth 17 --shift 0.0057", "--teeth 23 --tool-tip-radius 0.4715"]
)
def test_a_form_cutter(run, flags):
    assert run(f"cutter --module 1 {flags} --name c --formats step").status == 0
    assert_sound(readback.read_step("output/c.step"), 1)
