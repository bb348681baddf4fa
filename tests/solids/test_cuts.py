"""A written solid survives its user's next cut."""

import pytest

import gearcad
from gearcad.kinds.keys import design_of
from gearcad.solids import swept
from tests.support import cuts
from tests.support.parts import CLAMP, PARTS, WOUND
from tests.support.readback import read_step


def faults(step, depth, facets):
    solid, mesh = read_step(step).wrapped, cuts.mesh_of(step.with_suffix(".stl"))
    whole = cuts.volume(solid)
    found = {
        name: cuts.faults_of_cut(solid, whole, mesh, box, facets)
        for name, box in cuts.boxes(mesh, depth).items()
    }
    return {name: own for name, own in found.items() if own}


def faults_of_part(name, folder):
    values, index, _ = (PARTS | WOUND)[name]
    design = design_of(values)
    m = gearcad.measure(design).gears[index].m
    return faults(gearcad.export(design, folder, formats="step stl")[index], 2.25 * m, 0.01 * m)


@pytest.mark.parametrize("name", PARTS | WOUND)
def test_a_flat_a_half_and_a_slot_are_cut_right(tmp_path, name):
    assert faults_of_part(name, tmp_path) == {}


@pytest.mark.parametrize("name", ["two turns", "left worm of two starts"])
def test_every_edge_of_a_screwed_tooth_is_within_the_tolerance_that_it_is_read_with(tmp_path, name):
    path = gearcad.export(design_of(WOUND[name][0]), tmp_path, formats="step")[0]
    assert cuts.curves_off_their_faces(read_step(path).wrapped) == 0


def test_faces_that_wind_far_would_be_found_out(tmp_path, monkeypatch):
    monkeypatch.setattr(swept, "_MOST_WINDING", 20)
    assert faults_of_part("the usual worm", tmp_path) != {}


@pytest.mark.parametrize("tool", ["cutter", "cutter --finger", "clamp"])
def test_a_tool_is_cut_right(run, tmp_path, tool):
    from gearcad.solids.stl import stl_file

    sizes = (
        f"{CLAMP} --turns 3".replace("--turns 1 ", "")
        if tool == "clamp"
        else "--module 4 --teeth 20"
    )
    assert run(f"{tool} {sizes} --formats step").status == 0
    (path,) = tmp_path.glob("output/*.step")
    path.with_suffix(".stl").write_bytes(stl_file(read_step(path).wrapped, 0.005))
    assert faults(path, 5, 0.01) == {}
