"""The short cuts that keep large solids quick give what the long ways do."""

import io
import subprocess
import sys

import numpy as np
import pytest

import gearcad
from gearcad.cli import main
from gearcad.kinds.keys import design_of
from gearcad.kinds.registry import assemble
from tests.solids.test_solid import open_edges
from tests.support import readback
from tests.support.survey_judges import gear_sweep

MESHED = {
    "helical": dict(teeth=200, helix=20, bore=60, keyway=True),
    "chamfered ring": dict(teeth=70, internal=True, helix=10, tooth_chamfer=1, holes=4),
    "grooved wheel": dict(teeth=60, helix=30, herringbone=True, gap=3, web_thickness=6, holes=5),
}


@pytest.mark.parametrize("name", MESHED)
def test_a_mesh_of_repeated_pitches_is_closed_near_and_small(tmp_path, name):
    gear = gearcad.Gear(module=2, **MESHED[name])
    sheet = gearcad.measure(gear).gears[0]
    triangles = readback.stl_triangles(*gearcad.export(gear, tmp_path, formats="stl"))
    assert open_edges(triangles) == []
    assert np.linalg.det(triangles).sum() / 6 == pytest.approx(sheet.volume, rel=0.002)
    # The kernel alone takes some thousands for a tooth.
    assert len(triangles) < 1000 * sheet.z
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    for z, up in (0, -1), (sheet.b, 1):
        assert (up * normals[(triangles[..., 2] == z).all(axis=1), 2] > -1e-4).all()
    middles = triangles.mean(axis=1)
    among = abs(np.hypot(*middles.T[:2]) - sheet.d / 2) < 1.3 * sheet.m
    flanks = middles[among & (abs(normals[:, 2]) < 0.6 * np.linalg.norm(normals, axis=1))]
    assert gear_sweep(MESHED[name], sheet).worst(flanks[:: len(flanks) // 600]) < 0.005 * sheet.m


def test_a_solid_is_written_as_the_kernels_own_transfer_would(monkeypatch):
    from gearcad.solids import step

    design = dict(module=2, teeth=20, helix=9, bore=9, chamfer=1, tooth_chamfer=1, hub_length=30)
    solid, ways = assemble(design_of(design)).parts[0].solid(), []
    quick = step._transfer_as_it_is
    monkeypatch.setattr(step, "_transfer_as_it_is", lambda *a: ways.append(1) or quick(*a))
    text = step.StepSolid(solid).file("a")
    monkeypatch.setattr(step, "_is_direct", lambda face: False)
    assert step.StepSolid(solid).file("a") == text and ways == [1]


@pytest.mark.parametrize(("moved", "valid"), [(0, True), (2.5, False), (-9j, False)])
def test_a_long_outline_that_crosses_itself_is_not_valid(moved, valid):
    from OCP.gp import gp_Pnt, gp_Vec

    from gearcad.curves.arcs import Arcs
    from gearcad.solids.check import is_valid
    from gearcad.solids.operations import prism

    comb = np.arange(700.0)[::-1] + 1j * (5 + np.arange(700) % 2)
    comb[300] += moved
    outline = Arcs(np.array([0, 699, *comb]), np.zeros(702))
    assert is_valid(prism(outline, gp_Pnt(), gp_Vec(1, 0, 0), gp_Vec(0, 0, 1))) == valid


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.mark.parametrize(
    ("words", "told"),
    [
        ("pair --module 2 --teeth 17 20", "checking the solid (2 of 2)"),
        ("train --module 2 --teeth 17 20 --formats layout", "Laying out"),
        ("size --torque 50 --speed 900 --ratio 3 --hardness 280HB --formats sheet", "distance of"),
    ],
)
def test_a_terminal_is_shown_progress_which_is_then_wiped(run, monkeypatch, words, told):
    assert "\r" not in run(words).err
    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    assert main(words.split()) == 0
    line = ""
    for text in terminal.getvalue().rpartition("\r")[0].split("\r"):
        line = text + line[len(text) :]
    assert told in terminal.getvalue() and not line.strip()


def test_a_command_loads_no_other_kind_or_command(tmp_path):
    script = "import sys; from gearcad.cli import main; main(sys.argv[1:]); print(*sys.modules)"
    words = "gear --module 2 --teeth 20 --formats sheet".split()
    out = subprocess.check_output([sys.executable, "-c", script, *words], cwd=tmp_path)
    loaded = set(out.decode().split())
    assert "gearcad.kinds.cylindrical" in loaded
    assert not loaded & {"gearcad.kinds.worm.kind", "gearcad.strength", "gearcad.tooling", "OCP"}
