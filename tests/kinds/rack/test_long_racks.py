"""A long rack is a short one with more pitches, and must be the solid that the kernel would cut."""

import numpy as np
import pytest
from scipy.spatial import KDTree

import gearcad
from gearcad.kinds.rack import solid
from tests.support import cuts
from tests.support.readback import read_step

FORMS = [
    {},
    dict(helix=20, holes=3),
    dict(helix=35, hand="left", tooth_chamfer=0.8),
    dict(helix=25, herringbone=True, holes=2, tooth_chamfer=0.5),
    dict(helix=15, tip_rounding=0.3),
    dict(helix=10, tool_tip_radius=0.4719),
    dict(helix=10, tool_tip_radius=0),
]


@pytest.mark.parametrize("form", FORMS, ids=lambda form: "-".join(form) or "plain")
def test_it_has_the_corners_and_the_volume_of_one_that_is_cut_whole(tmp_path, monkeypatch, form):
    design = gearcad.Rack(module=2, teeth=36, width=12, **form)
    step, stl = gearcad.export(design, tmp_path / "long", formats="step stl")
    monkeypatch.setattr(solid, "_WORTH_ADDING", 1000)
    found, whole = read_step(step), gearcad.make_solid(design)
    assert found.isValid() and len(found.Faces()) == len(whole.Faces())
    own, wanted = (np.array([v.toTuple() for v in each.Vertices()]) for each in (found, whole))
    assert len(own) == len(wanted) and KDTree(wanted).query(own)[0].max() < 1e-6
    volume = gearcad.measure(design).gears[0].volume
    assert (found.Volume(), cuts.mesh_of(stl).volume()) == pytest.approx((volume, volume), rel=2e-4)
