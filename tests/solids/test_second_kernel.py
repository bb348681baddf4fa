"""The written files in arris, a kernel that shares no code with Open CASCADE, with healing off.

It takes about 0.1 s over each spline face, so the parts have few teeth and share their features.
"""

import re

import arris
import pytest

import gearcad
from gearcad.kinds.keys import design_of
from tests.support.parts import CLAMP, PARTS


def solids_in(path):
    model = arris.Model()
    found = model.read_step(path.read_text("ascii"), heal=False).solids
    assert [each.refusal.message for each in found if not each.ok] == []
    # Even so it widens a tolerance to close a small gap, so those are held to what the file states.
    for each in found:
        widened = re.findall(r'"tolerance": ?([-+.\de]+)', model.write_body_json(each.body))
        assert max(map(float, widened)) <= max(3 * each.uncertainty, 1e-6)
    return model, [each.body for each in found]


def volume_of(model, body, chord):
    """That of its mesh, which must be closed; and the most that facets can change it by."""
    mesh = model.tessellate(body, chord)
    assert mesh.is_closed()
    return pytest.approx(mesh.signed_volume(), abs=chord * mesh.area())


@pytest.mark.parametrize("name", PARTS)
def test_a_part_is_closed_valid_and_of_its_sheets_volume(tmp_path, name):
    values, index, holes = PARTS[name]
    design = design_of(values)
    model, (body,) = solids_in(gearcad.export(design, tmp_path, formats="step")[index])
    report = model.check(body)
    assert (report.violations, report.unchecked, report.euler.genus) == ([], [], holes)
    gears = gearcad.measure(design).gears
    # A compound gear has a neck, which is on the sheet of neither gear.
    volume = gears[index].volume if name != "compound" else None
    measured = volume_of(model, body, gears[index].m / 1000)
    assert volume is None or volume == measured


def test_an_assembly_has_each_part_under_its_name(tmp_path):
    design = gearcad.Rack(module=2, teeth=4, pinion_teeth=5, shift=0.4, name="a")
    *_, path = gearcad.export(design, tmp_path, formats="step")
    model = arris.Model()
    read = model.read_step(path.read_text("ascii"), heal=False)
    assert [each.name for each in read.products[0].children] == ["a-1", "a-2"]
    for solid, gear in zip(read.solids, gearcad.measure(design).gears, strict=True):
        assert model.check(solid.body).ok and gear.volume == volume_of(model, solid.body, 0.002)


@pytest.mark.parametrize("tool", ["cutter", "cutter --finger", "clamp"])
def test_a_tool_is_closed_and_valid(run, tmp_path, tool):
    sizes = CLAMP if tool == "clamp" else "--module 4 --teeth 20"
    assert run(f"{tool} {sizes} --formats step").status == 0
    model, (body,) = solids_in(*tmp_path.glob("output/*.step"))
    assert model.check(body).ok and model.tessellate(body, 0.01).is_closed()


def test_a_corner_that_is_a_micrometre_off_is_refused(tmp_path):
    (path,) = gearcad.export(gearcad.Rack(module=2, teeth=4), tmp_path, formats="step")
    text = path.read_text("ascii")
    corner = re.search(r"VERTEX_POINT\('',(#\d+)", text)[1]
    moved = re.sub(
        rf"(?<={corner} = CARTESIAN_POINT\('',\()[^,]+", lambda x: str(float(x[0]) + 1e-3), text
    )
    path.write_text(moved, "ascii")
    with pytest.raises(AssertionError):
        solids_in(path)
