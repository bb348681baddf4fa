"""The written files in arris, a kernel that shares no code with Open CASCADE, with healing off.

It takes about 0.1 s over each spline face, so the parts have few teeth and share their features.
"""

import re

import arris
import pytest

import gearcad
from gearcad.kinds.keys import design_of

CLAMP = "--bore 60 --strip-width 8 --strip-thickness 2 --pitch 6 --turns 1 --interference 0.3"
_FEW = dict(module=2, teeth=4, shift=0.3, width=6)
_BIG = dict(module=10, teeth=5, shift=0.3, width=20)
_SHAFT = dict(shaft_left="16x10 12x30", keyway=True, chamfer=0.5, body_fillet=0.5)
_WEB = dict(bore=3, hub_diameter=7, web_thickness=5, rim_thickness=3, body_fillet=0.5)
# Each is a design, the solid of it that is read, and the holes that go through that.
PARTS = {
    "spur, undercut, with a flat": (_FEW | dict(bore=1.5, bore_flat=1.3, chamfer=0.1), 0, 1),
    "helical, chamfered, crowned": (_FEW | dict(helix=20, tooth_chamfer=1, crowning=0.02), 0, 0),
    "herringbone": (_FEW | dict(teeth=3, helix=30, herringbone=True), 0, 0),
    "grooved": (_FEW | dict(teeth=3, helix=30, herringbone=True, gap=2), 0, 0),
    "shaped, with rounded tips": (_FEW | dict(teeth=6, tool="shaper", tip_rounding=0.1), 0, 0),
    "special hob": (_BIG | dict(shift=0, protuberance=0.2, tip_chamfer=0.3, tip_relief=0.05), 0, 0),
    "sector, in inches": (dict(diametral_pitch=10, teeth=30, sector_teeth=2, units="inch"), 0, 0),
    "keyway, hub and set screw": (_BIG | dict(bore=10, keyway=True, set_screw=2.5), 0, 2),
    "hexagon": (_BIG | dict(bore_hex=10, chamfer=0.5), 0, 1),
    "web and holes": (_BIG | _WEB | dict(holes=3, hole_diameter=3), 0, 4),
    "spokes": (_BIG | dict(teeth=8, bore=6, spokes=3, rim_thickness=4), 0, 4),
    "shaft": (_BIG | _SHAFT, 0, 0),
    "ring": (dict(module=2, teeth=18, shift=0.5, internal=True, holes=2, clearance=0.1), 0, 3),
    "rack": (dict(kind="rack", module=2, teeth=4, holes=2, tip_rounding=0.3), 0, 2),
    "helical rack": (dict(kind="rack", module=2, teeth=4, helix=15, tooth_chamfer=0.8), 0, 0),
    "herringbone rack": (dict(kind="rack", module=2, teeth=4, helix=15, herringbone=True), 0, 0),
    "bevel": (dict(kind="bevel", module=2, teeth=[6, 12], width=3, shift=0.3), 0, 0),
    "spiral bevel": (dict(kind="bevel", module=2, teeth=[6, 12], width=3, spiral=35), 0, 0),
    "compound": (dict(kind="train", module=2, teeth=[12, "7+6", 12], width=4, bore=2), 1, 1),
    "worm": (dict(kind="worm", module=2, starts=1, teeth=20, worm_length=14), 0, 0),
    "worm wheel": (dict(kind="worm", module=2, teeth=6, shift=0.7, width=2, addendum=0.6), 1, 0),
}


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
