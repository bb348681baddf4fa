import pytest

import gearcad
from tests.support.survey import examine, job_of, way_out
from tests.support.survey_designs import SHARES, seeded_design


@pytest.mark.parametrize("kind", SHARES)
def test_seeded_designs_give_right_parts_or_a_way_out(kind):
    for first in 0, 1:
        seed = next(s for s in range(first, 200, 2) if seeded_design(s)["kind"] == kind)
        outcome = examine(seed)
        assert first or (outcome.refused, outcome.step is None) == ((), False)


REFUSED = {
    "no standard key": dict(teeth=12, bore=4, keyway=True),
    "no inch key": dict(teeth=60, bore=80, keyway=True, units="inch"),
    "a web with no room": dict(teeth=6, web_thickness=4),
    "a rim of all the gear": dict(teeth=20, rim_thickness=30, spokes=4, web_thickness=4),
    "a sunk hub": dict(teeth=60, web_thickness=4, hub_offset=-30),
    "a short hub for its screw": dict(teeth=60, bore=12, set_screw=4, hub_length=22),
    "a filleted seat": dict(teeth=20, shaft_right="20mmx20mm 12mmx9mm", keyway=True, body_fillet=2),
    "crowded holes": dict(teeth=40, holes=150),
    "a hair of a web": dict(module=0.05, teeth=90, width=0.025, web_thickness=0.2),
    "a hair of a gap": dict(teeth=20, width=0.025, helix=10, herringbone=True, gap=0.01),
    "a thin worm": dict(kind="worm", starts=6, teeth=30, diameter_factor=5),
    "a bevel's chamfer": dict(kind="bevel", teeth=[12, 12], bore=6, chamfer=[3, None]),
    "a rack's backlash": dict(kind="rack", teeth=9, pinion_teeth=4, backlash=1),
    "equal teeth in a ring": dict(kind="pair", teeth=[40, 40], internal=True),
}


@pytest.mark.parametrize("name", REFUSED)
def test_a_refusal_is_lifted_by_doing_what_it_says(name):
    design = dict(kind="gear", module=2) | REFUSED[name]
    error = job_of(design)
    assert isinstance(error, gearcad.DesignError)
    after = job_of(way_out(design, error))
    assert not isinstance(after, gearcad.DesignError) or after.message.code != error.message.code


def test_an_unshifted_crossed_pair_is_not_refused_for_its_shifts():
    pair = gearcad.Pair(module=2, teeth=(6, 23), shaft_angle=104.9, helix=52.46)
    sheet = gearcad.measure(pair)
    assert sheet.mesh.a_w == pytest.approx(sum(gear.d for gear in sheet.gears) / 2)


def test_a_wheels_run_out_has_no_crowded_poles():
    assert examine(178).step < 1
