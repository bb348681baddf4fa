import math

import numpy as np
import pytest
import shapely
from hypothesis import assume, given
from hypothesis import strategies as st

from gearcad import DesignError, Gear, make_outline, measure
from gearcad.kinds.cylindrical.cutting import cut_gear
from tests.support.designs import HARD
from tests.support.published import CASES, first_gear
from tests.support.survey import job_of, judged
from tests.support.sweep import Sweep


def one_pitch(design, tolerance):
    points = make_outline(Gear(**design)).points(tolerance)
    return points[: len(points) // design["teeth"] + 1]


@pytest.mark.parametrize("name", HARD)
def test_points_are_on_the_swept_surface_and_chords_within_tolerance(name):
    sweep, points = Sweep(HARD[name]), one_pitch(HARD[name], 0.001)
    assert sweep.worst(points) < 2e-5
    assert sweep.worst((points[1:] + points[:-1]) / 2) < 0.001


@pytest.mark.parametrize("name", HARD)
def test_the_outline_is_a_simple_anticlockwise_ring_with_a_tooth_on_x(name):
    gear = Gear(**HARD[name])
    ring = shapely.LinearRing(make_outline(gear).points(0.001))
    assert ring.is_simple
    assert ring.is_ccw
    reach = ring.intersection(shapely.LineString([(0, 0), (1e6, 0)])).x
    assert reach == pytest.approx(measure(gear).gears[0].d_a_cut / 2, abs=0.001)


@pytest.mark.parametrize("case", ["stplus_undercut_z12", "stplus_helix30_z25_40"])
def test_stplus_flanks_agree(case):
    ring = shapely.LinearRing(make_outline(Gear(**first_gear(case))).points(1e-5))
    assert shapely.distance(shapely.points(CASES[case]["flank_of_gear_1"]), ring).max() < 0.0005


@given(
    teeth=st.integers(5, 120),
    shift=st.floats(-0.8, 1.3),
    helix=st.floats(0, 60),
    pressure_angle=st.floats(10, 30),
    roundness=st.floats(0, 1),
)
def test_any_tool_leaves_the_swept_surface(teeth, shift, helix, pressure_angle, roundness):
    design = dict(module=2, teeth=teeth, shift=shift, helix=helix, pressure_angle=pressure_angle)
    design["tool_tip_radius"] = roundness * Sweep(design | {"tool_tip_radius": 9}).rho / 2
    try:
        points = one_pitch(design, 0.005)
    except DesignError:
        assume(False)
    assert Sweep(design).worst(points) < 4e-5


@pytest.mark.parametrize("teeth", [17, 18])
def test_no_sliver_on_either_side_of_the_undercut_limit(teeth):
    x_min = measure(Gear(module=2, teeth=teeth)).gears[0].x_min
    for step in [0, *(sign * 10.0**-power for power in range(1, 14) for sign in (1, -1))]:
        section = cut_gear(Gear(module=2, teeth=teeth, shift=x_min + step)).section
        assert [piece.name for piece in section.side] == ["fillet", "flank"]
        assert min(abs(piece.ends[1] - piece.ends[0]) for piece in section.side) > 1


@pytest.mark.parametrize("radius", [None, 0.3178, 0.31788])
def test_a_fully_round_tool_leaves_no_root_land(radius):
    gear = Gear(module=2, teeth=20, pressure_angle=25, tool_tip_radius=radius)
    assert cut_gear(gear).section.root is None


def test_form_diameter_agrees_with_the_closed_form_without_undercut():
    design = dict(module=3, teeth=31, shift=0.2, helix=20)
    sheet = measure(Gear(**design)).gears[0]
    depth = 3 * (1.25 - 0.38 * (1 - math.sin(math.radians(20))) - 0.2)
    sine = math.sin(math.radians(sheet.alpha_t))
    assert sheet.d_Ff == pytest.approx(math.hypot(sheet.d_b, sheet.d * sine - 2 * depth / sine))


def test_section_area_agrees_with_a_polygon():
    gear = Gear(module=2, teeth=10)
    polygon = shapely.Polygon(make_outline(gear).points(1e-6))
    assert cut_gear(gear).section.area_and_perimeter() == pytest.approx(
        (polygon.area, polygon.length), rel=1e-5
    )


@pytest.mark.parametrize("tolerance", [0, -1, math.nan])
def test_a_bad_tolerance_is_refused(tolerance):
    with pytest.raises(DesignError, match="tolerance"):
        make_outline(Gear(module=2, teeth=10)).points(tolerance)


@pytest.mark.parametrize("name", ["undercut pinion", "left hand"])
@pytest.mark.parametrize("error", [0.001, -0.001])
def test_the_sweep_sees_one_micron_anywhere_on_the_outline(name, error):
    points = one_pitch(HARD[name], 0.001) @ [1, 1j]
    chords = np.diff(points)
    smooth = np.abs(np.angle(chords[1:] / chords[:-1])) < 0.1
    outward = -1j * (points[2:] - points[:-2]) / np.abs(points[2:] - points[:-2])
    moved = (points[1:-1] + error * outward)[smooth]
    distances = Sweep(HARD[name]).distance(np.column_stack([moved.real, moved.imag]))
    assert len(distances) > 50
    assert distances == pytest.approx(error, rel=0.02)


@pytest.mark.parametrize("step", [0.03, 0.003, 1e-5, -1e-5, -0.003])
def test_pieces_on_the_verge_of_vanishing_still_give_right_files(step):
    pointed = dict(module=2, teeth=8, shift=1)
    tip = measure(Gear(**pointed)).gears[0].d_a_cut
    for design in (
        pointed | {"tip_diameter": tip + step},
        dict(module=2, teeth=9, helix=20, tool_tip_radius=0, shift=1.25 + step),
    ):
        job = job_of(design := design | {"kind": "gear"})
        assert max(judged(design, job, job.contents())) < 1
