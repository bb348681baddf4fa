"""Lead crowning, on the written solid, the sheet and the drawing."""

import math

import numpy as np
import pytest

import gearcad
from tests.support import readback
from tests.support.drawing import Drawing
from tests.support.hob import trimmed_points
from tests.support.sweep import Sweep

GEARS = {
    "spur": dict(teeth=11, crowning=0.02),
    "helical": dict(teeth=13, crowning=0.15, helix=30, hand="left", tooth_chamfer=1, shift=0.2),
    "herringbone": dict(teeth=12, crowning=0.05, helix=25, herringbone=True, width=30),
    "fully round root": dict(teeth=10, crowning=0.1, tool_tip_radius=0.4719),
}


@pytest.mark.parametrize("name", GEARS)
def test_a_parabola_is_off_each_flank(tmp_path, name):
    design = dict(module=2, **GEARS[name])
    gear, sweep = gearcad.Gear(**design), Sweep(design)
    solid, sheet = (
        readback.read_step(*gearcad.export(gear, tmp_path, formats=["step"])),
        gearcad.measure(gear).gears[0],
    )
    assert solid.isValid()
    assert readback.finest_details(solid)[0] > 1e-3
    points = trimmed_points([face for face in solid.Faces() if face.geomType() == "BSPLINE"][:16])
    radii, width = np.hypot(points[:, 0], points[:, 1]), sweep.width / (1 + sweep.herringbone)
    relief = design["crowning"] * (2 * (points[:, 2] % width) / width - 1) ** 2
    # The sweep measures across the axis, in the gear that has no crowning.
    off = -sweep.distance(points) * math.cos(math.radians(sheet.beta_b))
    flank = (radii > sheet.d_Ff / 2 + 0.2) & (radii < sheet.d_a / 2 - 0.2)
    assert flank.sum() > 200
    assert relief[flank].max() == pytest.approx(design["crowning"])
    assert abs(off - relief)[flank].max() < 1e-4
    assert (off > -1e-4).all()
    assert (off < relief + 1e-4).all()


@pytest.mark.parametrize(
    "more", [dict(internal=True, teeth=40), dict(herringbone=True, helix=20, gap=4)]
)
def test_a_ring_and_a_grooved_herringbone_lose_what_the_sheet_says(more):
    from OCP.BRepGProp import BRepGProp
    from OCP.GProp import GProp_GProps

    volumes = []
    for crowning in 0, 0.1:
        gear = gearcad.Gear(**dict(module=2, teeth=14, tooth_chamfer=1, crowning=crowning) | more)
        props = GProp_GProps()
        BRepGProp.VolumeProperties_s(gearcad.make_solid(gear).wrapped, props, 1e-7)
        volumes.append((props.Mass(), gearcad.measure(gear).gears[0].volume))
    lost, stated = np.subtract(*volumes)
    assert stated > 10
    assert lost == pytest.approx(stated, rel=0.02)


def test_it_is_on_the_sheet_and_the_drawing_and_sizes_are_at_mid_face(tmp_path):
    plain = dict(module=2, teeth=(20, 40), helix=12)
    pair = gearcad.Pair(**plain, crowning=(0.012, None))
    (first, second), before = (
        gearcad.measure(pair).gears,
        gearcad.measure(gearcad.Pair(**plain)).gears,
    )
    assert (first.crowning, second.crowning) == (0.012, None)
    assert (first.W, first.M_ball, first.s_c) == (before[0].W, before[0].M_ball, before[0].s_c)
    drawing = Drawing(gearcad.export(pair, tmp_path, formats=["drawing"])[0])
    assert "0.012" in drawing.words
    assert any("parabola, by 0.012 at the faces" in line for line in drawing.words)


def test_a_flat_file_says_that_it_has_none(run):
    assert (
        "has no crowning"
        in run("pair --module 2 --teeth 20 40 --crowning none 0.01 --formats dxf").err
    )


@pytest.mark.parametrize(
    "more", [dict(crowning=1), dict(teeth=10, shift=0.9), dict(sector_teeth=4)]
)
def test_teeth_with_no_room_for_it_are_refused(more):
    with pytest.raises(gearcad.DesignError, match="crowning"):
        gearcad.measure(gearcad.Gear(**dict(module=2, teeth=20, crowning=0.01) | more))


@pytest.mark.parametrize(
    "more", [{}, {"helix": 20, "herringbone": True, "gap": 4}, {"teeth": 45, "internal": True}]
)
@pytest.mark.usefixtures("each_step_file_is_meshed_once")
def test_a_crowned_solid_matches_its_own_design_alone(tmp_path, more):
    values = {"module": 2, "teeth": 21, "width": 20} | more
    (path,) = gearcad.export(gearcad.Gear(**values, crowning=0.05), tmp_path, formats=["step"])
    same, more, plain = (
        gearcad.compare(gearcad.Gear(**values, crowning=each), path) for each in (0.05, 0.1, 0)
    )
    assert (same.match, more.match, plain.match) == (True, False, False)
    assert abs(same.deviation["flank"]) < 0.002


def test_what_leaves_crowning_out_says_so(run, tmp_path):
    pair = gearcad.Pair(module=2, teeth=(21, 40), crowning=0.02, name="p")
    remarks = gearcad.rate(pair, torque=10, speed=900, hardness="280HB").remarks
    assert sum("Crowning raises" in each for each in remarks) == 1
    gearcad.export(pair, tmp_path, formats=["sheet"])
    assert "crowned" in run("cutter p.json --formats sheet").err
