"""A small change of the teeth makes a small change of their rating."""

import numpy as np
import pytest

import gearcad
from gearcad import Pair

PAIR = dict(module=3, teeth=(21, 83), helix=12, center_distance=160, width=62)
PAIR |= dict(grade="ISO 6 cd25", basic_rack="iso53-d")
LOAD = dict(method="iso6336", torque=300, speed=960, hardness="280HB")
RELIEF = dict(tip_relief=0.02, tip_relief_length=1.5)


def figures(**more):
    design = Pair(**PAIR | more)
    rating = gearcad.rate(design, **LOAD)
    # The drawing's contact ratio and the rating's come from different code.
    ratio = gearcad.measure(design).mesh.eps_alpha
    assert rating.factors["eps_alpha"] == pytest.approx(ratio, abs=0.01), more
    return [ratio, *(each for gear in rating.gears for each in (gear.S_H, gear.S_F))]


@pytest.mark.parametrize(
    ("key", "values", "beside"),
    [
        ("protuberance", np.arange(1, 31) / 200, {}),
        ("protuberance_angle", np.linspace(6, 12, 12), {"protuberance": 0.04}),
        ("tool_tip_radius", np.linspace(0.2, 0.38, 12), {"protuberance": 0.04}),
        ("tip_relief", np.linspace(0.002, 0.06, 12), {}),
        ("tip_relief_length", np.linspace(0.1, 2, 12), {"tip_relief": 0.02}),
        ("tip_chamfer", np.linspace(0.01, 0.4, 12), {"protuberance": 0.04}),
        ("crowning", np.linspace(0.001, 0.012, 23), {}),
    ],
)
def test_a_sweep_has_no_jump(key, values, beside):
    found = np.log([figures(**beside, **{key: float(value)}) for value in values])
    assert abs(np.diff(found, axis=0)).max() < 0.03


def test_a_protuberance_leaves_the_contact_ratio_of_the_sheet():
    assert figures(protuberance=0.04)[0] == pytest.approx(1.484, abs=5e-4)


def test_a_relieved_flank_carries():
    plain, relieved = (gearcad.measure(Pair(**PAIR, **more)) for more in ({}, RELIEF))
    assert relieved.mesh.eps_alpha == pytest.approx(1.5535, abs=1e-4)
    assert relieved.mesh.eps_alpha_unrelieved == pytest.approx(0.80, abs=0.005)
    assert plain.mesh.eps_alpha_unrelieved is None
    assert relieved.findings == plain.findings
    same = {
        key
        for key, value in vars(plain.mesh).items()
        if value == pytest.approx(vars(relieved.mesh)[key])
    }
    assert set(vars(plain.mesh)) - same == {"eps_alpha_unrelieved"}


@pytest.mark.parametrize(
    "design",
    [
        lambda **more: gearcad.Rack(module=3, teeth=20, pinion_teeth=21, **more),
        lambda **more: Pair(module=3, teeth=(21, 40), helix=45, shaft_angle=90, **more),
        lambda **more: gearcad.Planetary(module=3, sun=24, planet=24, **more),
    ],
    ids=["rack", "crossed", "planetary"],
)
def test_relief_draws_no_warning_in_any_kind_of_mesh(design):
    plain, relieved = gearcad.measure(design()), gearcad.measure(design(**RELIEF))
    assert [each.code for each in relieved.findings] == [each.code for each in plain.findings]
