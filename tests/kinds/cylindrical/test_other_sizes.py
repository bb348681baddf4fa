"""Gears given by other sizes than the usual ones."""

import math

import numpy as np
import pytest
import shapely

from gearcad import DesignError, Gear, Pair, make_outline, measure


def radii(gear):
    points = make_outline(gear).points(1e-4)
    return points, np.hypot(*points.T)


@pytest.mark.parametrize(
    ("values", "tips"),
    [
        ({"circular_pitch": 10}, 32 * 10 / math.pi),
        ({"transverse_module": 2, "helix": 60}, 62),
    ],
)
def test_a_size_of_tooth_gives_its_diameter(values, tips):
    assert 2 * radii(Gear(teeth=30, **values))[1].max() == pytest.approx(tips)


@pytest.mark.parametrize(
    "values",
    [
        {"module": 2, "shift": 0.3, "tooth_thickness": 3.3, "root_diameter": 51.5},
        {"module": 2, "tool": "shaper", "tooth_thickness": 3.0, "root_diameter": 50.6},
        {
            "diametral_pitch": 24,
            "internal": True,
            "pressure_angle": 45,
            "addendum": 0.4,
            "tooth_thickness": 1.6,
            "root_diameter": 30.8,
        },
    ],
)
def test_the_outline_has_the_thickness_and_the_root_given(values):
    gear = Gear(teeth=28, **values)
    (points, r), radius = radii(gear), measure(gear).gears[0].d / 2
    circle = shapely.Point(0, 0).buffer(radius, 4000).exterior
    inside = circle.intersection(shapely.Polygon(points)).length / 28
    thickness = circle.length / 28 - inside if gear.internal else inside
    root = 2 * (r.max() if gear.internal else r.min())
    assert (thickness, root) == pytest.approx(
        (values["tooth_thickness"], values["root_diameter"]), abs=1e-3
    )


@pytest.mark.parametrize(
    "values",
    [
        {"circular_pitch": 6},
        {"tooth_thickness": 3, "thickness_deviation": -0.1},
        {"root_diameter": 55, "clearance": 0.3},
        {"root_diameter": 70},
        {"tooth_thickness": 9},
    ],
)
def test_a_size_that_cannot_hold_is_refused_by_name(values):
    with pytest.raises(DesignError, match=next(iter(values))):
        measure(Gear(module=2, teeth=30, **values))


@pytest.mark.parametrize("values", [{}, {"helix": 12, "fit": "helix"}, {"internal": True}])
def test_a_ratio_and_a_distance_give_a_pair_that_has_them(values):
    sheet = measure(Pair(module=2.5, ratio=3.15, center_distance=112, **values))
    assert (sheet.mesh.a_w, sheet.mesh.j_bn) == pytest.approx((112, 0), abs=1e-6)
    assert sheet.gears[1].z / sheet.gears[0].z == pytest.approx(3.15, rel=0.02)
