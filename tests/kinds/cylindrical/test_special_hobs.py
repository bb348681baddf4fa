import math
import random

import numpy as np
import pytest

import gearcad
from gearcad import DesignError, Gear, Pair
from tests.support.readback import arc_points, dxf_vertices, face_points, read_step, tooth_faces
from tests.support.special_sweep import SpecialSweep
from tests.support.sweep import Sweep
from tests.support.turning import Turning

FORMS = {
    "protuberance": {"protuberance": 0.15},
    "chamfer": {"tip_chamfer": 0.3},
    "relief": {"tip_relief": 0.03, "tip_relief_length": 0.8},
    "all": {"protuberance": 0.1, "protuberance_angle": 8, "tip_chamfer": 0.2, "tip_relief": 0.02},
}
GEARS = {
    "spur": {"module": 2, "teeth": 40},
    "undercut": {"module": 2, "teeth": 10},
    "helical": {"module": 2, "teeth": 9, "helix": 25, "hand": "left", "width": 12},
    "herringbone": {"module": 2, "teeth": 24, "helix": 30, "herringbone": True, "shift": 0.2},
}


def sheet(**design):
    return gearcad.measure(Gear(**design)).gears[0]


@pytest.mark.parametrize("gear", GEARS)
@pytest.mark.parametrize("form", FORMS)
def test_the_written_files_lie_on_the_swept_surface(tmp_path, gear, form):
    design = GEARS[gear] | FORMS[form]
    sweep = SpecialSweep(design)
    step, dxf = gearcad.export(Gear(**design), tmp_path, formats=["step", "dxf"])
    solid = read_step(step)
    assert solid.isValid()
    faces = tooth_faces(solid, sweep)
    points = face_points(faces[: len(faces) // design["teeth"]], 7)
    assert sweep.worst(points) < sweep.accuracy
    assert Sweep(design).worst(points) > 0.01
    assert sweep.worst(arc_points(dxf_vertices(dxf), 5, 60)) < 0.001


@pytest.mark.parametrize("seed", range(30))
def test_random_hobs_agree_with_the_sweep_or_are_refused(seed):
    rng = random.Random(seed)
    design = {"module": 2, "teeth": rng.randint(7, 150), "shift": rng.uniform(-0.5, 0.8)}
    design |= {"helix": rng.choice([0, 35]), "thickness_deviation": rng.uniform(-0.1, 0.1)}
    sizes = {"protuberance": 0.4, "tip_chamfer": 0.8, "tip_relief": 0.1}
    design |= {key: max(most * 100 ** -rng.random(), 0.001) for key, most in sizes.items()}
    try:
        points = gearcad.make_outline(Gear(**design)).points(0.0005)
    except DesignError as error:
        assert error.parameter in sizes
    else:
        assert SpecialSweep(design).worst(points[: len(points) // design["teeth"]]) < 5e-5


@pytest.mark.parametrize("helix", [0, 30])
def test_relief_and_chamfer_take_off_what_is_asked(helix):
    design = {"module": 3, "teeth": 30, "helix": helix}
    plain, eased = sheet(**design), sheet(**design, tip_relief=0.05, tip_relief_length=1.2)
    assert eased.d_Fa == pytest.approx(plain.d_a - 2.4)
    at_tip = math.atan(math.tan(math.radians(helix)) * plain.d_a / plain.d)
    turned = (plain.s_an - eased.s_an) / math.cos(at_tip) / plain.d_a
    assert turned * plain.d_b / 2 * math.cos(math.radians(plain.beta_b)) == pytest.approx(0.05)
    chamfered = sheet(**design, tip_chamfer=0.5)
    assert (chamfered.d_Fa, chamfered.d_a_cut) == pytest.approx((plain.d_a - 1, plain.d_a))
    assert sheet(**design, tip_chamfer=0.5, tip_chamfer_angle=55).s_an < chamfered.s_an < plain.s_an
    assert (chamfered.W, chamfered.d_f, chamfered.d_Ff) == pytest.approx(
        (plain.W, plain.d_f, plain.d_Ff)
    )


def test_a_protuberance_relieves_the_root_by_its_size_up_to_the_form_diameter():
    design = {"module": 2, "teeth": 150}
    points = gearcad.make_outline(Gear(**design, protuberance=0.1)).points(1e-5)
    points = points[: len(points) // 150]
    relieved, plain = sheet(**design, protuberance=0.1), sheet(**design)
    inside, diameters = -Sweep(design).distance(points), 2 * np.hypot(*points.T)
    assert inside.max() == pytest.approx(0.1, abs=1e-3)
    assert relieved.d_Ff > plain.d_Ff
    assert abs(inside[diameters > relieved.d_Ff]).max() < 5e-5
    below = (diameters < relieved.d_Ff - 0.01) & (diameters > plain.d_Ff)
    assert inside[below].min() > 1e-4


def test_a_pairs_contact_ratio_ends_at_the_chamfers_and_it_turns_freely():
    given = {"module": 2, "teeth": (20, 40)}
    found = gearcad.measure(Pair(**given, tip_chamfer=(0.3, 0.2)))
    shorter = gearcad.measure(Pair(**given, tip_diameter=(43.4, 83.6)))
    assert found.mesh.eps_alpha == pytest.approx(shorter.mesh.eps_alpha)
    assert found.mesh.eps_alpha_nominal == pytest.approx(1.6352, abs=1e-4)
    assert found.findings == ()
    relieved = gearcad.measure(Pair(**given, protuberance=(0.1, None)))
    pinion = relieved.gears[0]
    start, end = (math.sqrt(d**2 - pinion.d_b**2) / 2 for d in (pinion.d_Ff, pinion.d_a))
    assert relieved.mesh.eps_alpha == pytest.approx((end - start) / pinion.p_bn)
    gears = [Gear(module=2, teeth=z, tip_chamfer=0.3, protuberance=0.05) for z in (20, 40)]
    turning = Turning([gearcad.make_outline(g).points(1e-4) for g in gears], (20, 40), 60)
    assert not turning.overlaps_deeper(0.001, steps=10)


def test_one_value_is_for_the_gear_that_is_hobbed():
    pair = Pair(module=2, teeth=(20, 60), internal=True, tip_chamfer=0.2, tip_chamfer_angle=50)
    assert [gear.tip_chamfer_angle for gear in gearcad.measure(pair).gears] == [50, None]


@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ({"protuberance": 3}, "protuberance"),
        ({"protuberance": 0.1, "protuberance_angle": 20}, "protuberance_angle"),
        ({"protuberance": 0.002, "protuberance_angle": 5}, "protuberance_angle"),
        ({"protuberance_angle": 10}, "protuberance_angle"),
        ({"tip_chamfer": 1.8}, "tip_chamfer"),
        ({"tip_chamfer": 9}, "tip_chamfer"),
        ({"tip_chamfer": 0.2, "tip_chamfer_angle": 18}, "tip_chamfer_angle"),
        ({"tip_chamfer": 0.2, "tool": "shaper"}, "tip_chamfer"),
        ({"tip_relief": 0.9}, "tip_relief"),
        ({"tip_relief": 0.02, "tip_relief_length": 5}, "tip_relief_length"),
    ],
)
def test_refusals(changes, named):
    with pytest.raises(DesignError) as refused:
        sheet(module=2, teeth=20, **changes)
    assert refused.value.parameter == named


def test_a_warning_names_the_hob_that_causes_it():
    (broken,) = gearcad.measure(
        Pair(module=3, teeth=(20, 40), tip_chamfer=0.9, tip_relief=0.02)
    ).findings
    assert broken.message.endswith("adds to this: tip_chamfer.")
    assert (
        "tip_chamfer"
        in gearcad.measure(Gear(module=3, teeth=30, tip_chamfer=1.5)).findings[0].message
    )
