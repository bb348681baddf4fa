"""Helical gears on crossed axes."""

import json
import math
from pathlib import Path

import numpy as np
import pytest

import gearcad
from tests.support.hob import tooth_points
from tests.support.sweep import Sweep

PAIRS = {
    "square": dict(teeth=(12, 17), helix=50, shaft_angle=90, shift=(0.3, 0.1), width=(14, 17)),
    "unlike hands": dict(
        teeth=(13, 16), helix=35, hand="left", shaft_angle=20, center_distance=33, width=12
    ),
    "with a spur gear": dict(teeth=(18, 14), hand="left", shaft_angle=40, width=15),
}


def measured(**design):
    return gearcad.measure(gearcad.Pair(**{"module": 2, "teeth": (20, 30)} | design))


def test_published_figures():
    cases = json.loads((Path(__file__).parents[2] / "support" / "worms.json").read_text("utf-8"))
    ((given, expected),) = [(c["inputs"], c["expected"]) for c in cases if "beta" in c["inputs"]]
    sheet = measured(module=given["m_n"], teeth=given["z"], helix=given["beta"][0], shaft_angle=90)
    assert (sheet.gears[0].d, sheet.mesh.a_w) == pytest.approx(
        (expected["d1"], expected["a_w"]), abs=5e-4
    )
    assert [(gear.beta, gear.hand) for gear in sheet.gears] == [(45, "right")] * 2
    # KHK's shifted example, for which its virtual teeth give 67.1925 mm and 51.1025°.
    sheet = measured(module=3, teeth=(15, 24), helix=20, shaft_angle=51.1025, shift=(0.4, 0.2))
    assert sheet.mesh.a_w == pytest.approx(67.1925, abs=0.006)
    assert sheet.gears[1].beta == pytest.approx(30, abs=0.012)


@pytest.mark.parametrize("name", PAIRS)
def test_the_written_pair_turns_with_half_its_backlash_on_each_flank(tmp_path, name):
    import cadquery

    pair = gearcad.Pair(module=2, backlash=0.1, name="drive", **PAIRS[name])
    sheet, path = gearcad.measure(pair), gearcad.export(pair, tmp_path, formats=["step"])[-1]
    (first, second), mesh = sheet.gears, sheet.mesh
    parts = {part.name: part for part in cadquery.Assembly.importStep(str(path)).children}
    move = parts["drive-2"].loc.wrapped.Transformation()
    matrix = np.array([[move.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)])
    assert matrix @ [0, 0, second.b / 2, 1] == pytest.approx([0, mesh.a_w, first.b / 2], abs=1e-9)
    assert math.degrees(math.acos(matrix[2, 2])) == pytest.approx(pair.shaft_angle)
    own = dict(
        module=2, teeth=first.z, helix=first.beta, hand=first.hand, shift=first.x, width=first.b
    )
    sweep = Sweep(own | dict(thickness_deviation=first.s_n_cut - first.s_n, tip_diameter=first.d_a))
    assert sweep.worst(tooth_points(parts["drive-1"].obj, first.d_f / 2, first.z, [0], 4)) < 1e-4
    tooth = tooth_points(parts["drive-2"].obj, second.d_f / 2, second.z, [0], 24)

    def gap(turn, lag):
        """The least, square to the flanks, when gear 2 is `lag` mm of normal backlash behind."""
        angle = -turn * first.z / second.z + lag / (
            second.d_b / 2 * math.cos(math.radians(second.beta_b))
        )
        angles = angle + 2 * math.pi * np.arange(second.z)[:, None] / second.z
        xy = ((tooth[:, 0] + 1j * tooth[:, 1]) * np.exp(1j * angles)).ravel()
        x, y, z = matrix @ [xy.real, xy.imag, np.tile(tooth[:, 2], second.z), np.ones(len(xy))]
        seen = (x + 1j * y) * np.exp(-1j * turn)
        near = (abs(seen) < first.d_a / 2) & (abs(z - first.b / 2) < first.b_min / 2 + 1)
        found = sweep.distance(np.column_stack([seen.real, seen.imag, z])[near])
        return found.min() * math.cos(math.radians(first.beta_b))

    for turn in 2 * math.pi / first.z * np.array([0, 0.35, 0.7]):
        assert gap(turn, 0.05) == pytest.approx(0.001, abs=0.0011)
        assert gap(turn, -0.06) == pytest.approx(-0.009, abs=0.0011)


def test_it_is_a_parallel_pair_as_the_shaft_angle_goes_to_nothing():
    design = dict(helix=25, shift=(0.4, 0.1), width=60)
    crossed, parallel = measured(**design, shaft_angle=1e-7), measured(**design)
    for key in "a_w", "alpha_tw", "delta_y":
        assert getattr(crossed.mesh, key) == pytest.approx(getattr(parallel.mesh, key))
    # One point runs the same path as a whole line did, but on a slant.
    slant = math.cos(math.radians(parallel.gears[0].beta_b)) ** 2
    assert crossed.mesh.eps_alpha * slant == pytest.approx(parallel.mesh.eps_alpha)
    for ours, theirs in zip(crossed.gears, parallel.gears, strict=True):
        assert (ours.hand, ours.d_Nf, ours.d_w) == (
            theirs.hand,
            pytest.approx(theirs.d_Nf),
            pytest.approx(theirs.d_w),
        )


def test_a_distance_is_met_by_shifts_or_by_the_helices():
    for design in dict(helix=45), dict(fit="helix"), dict(helix=45, shift=(0, 0)):
        sheet = measured(**design, shaft_angle=90, center_distance=71.2)
        assert sum(gear.d_w for gear in sheet.gears) / 2 == pytest.approx(71.2)
        assert sum(gear.beta_w for gear in sheet.gears) == pytest.approx(90)
        assert (sheet.mesh.j_bn > 0.1) is ("shift" in design)
        assert (sheet.mesh.x_sum == 0) is (len(design) != 1 or "fit" in design)


def test_the_sliding_is_the_difference_of_the_two_speeds():
    sheet = measured(helix=50, shaft_angle=80, shift=(0.3, 0), input_speed=600, friction=0)
    first, second = (math.pi * gear.d_w * 10 * 20 / gear.z / 1000 for gear in sheet.gears)
    assert sheet.mesh.v_s == pytest.approx(abs(first - second * np.exp(1j * math.radians(80))))
    assert (sheet.mesh.efficiency, sheet.mesh.self_locking) == (1, False)


def test_a_narrow_face_cuts_the_contact_short():
    wide, narrow = (measured(helix=45, shaft_angle=90, width=width) for width in (20, 4))
    pitch = wide.gears[0].p_bn * math.sin(math.radians(wide.gears[0].beta_b))
    assert narrow.mesh.eps_alpha == pytest.approx(4 / pitch)
    assert {"narrow_face", "low_contact_ratio"} <= {each.code for each in narrow.findings}
    enough = measured(helix=45, shaft_angle=90, width=max(gear.b_min for gear in wide.gears))
    assert enough.mesh.eps_alpha == pytest.approx(wide.mesh.eps_alpha)


@pytest.mark.parametrize(
    ("design", "start"),
    [
        (dict(shaft_angle=90), "helix: .* about 45°"),
        (dict(shaft_angle=90, helix=45, herringbone=True), "herringbone"),
        (dict(shaft_angle=30, helix=15, internal=True), "internal"),
        (dict(friction=0.1), "friction: .* shaft_angle"),
        (dict(shaft_angle=90, fit="helix", center_distance=60), "center_distance: .* from 70.2"),
        (dict(shaft_angle=90, helix=45, shift=(0, 0), center_distance=70), "center_distance"),
        (dict(shaft_angle=90, helix=45, shaft_left="30x2 70x30"), "shaft_left: .* teeth of gear 2"),
    ],
)
def test_refusals(design, start):
    with pytest.raises(gearcad.DesignError, match=f"^{start}"):
        measured(**design)


def test_a_file_with_a_helix_and_a_shaft_angle_is_a_crossed_pair_and_has_its_forces(run):
    Path("c.toml").write_text(
        "module = 2\nteeth = [20, 30]\nhelix = 40\nshaft_angle = 70\ninput_speed = 5\n"
    )
    assert isinstance(gearcad.load("c.toml"), gearcad.Pair)
    found = json.loads(run("rate c.toml --power 1 --speed 900 --json").out)
    lost = found["friction"] * found["F_n"] * found["v_s"]
    assert 1000 * (1 - found["efficiency"]) == pytest.approx(lost)
    assert "parallel axes" in run("build c.toml --formats mesh").err
