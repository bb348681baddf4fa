"""STEP and STL files in `compare` and `identify`."""

import math
from pathlib import Path

import cadquery
import numpy as np
import pytest

import gearcad
from tests.support import foreign

pytestmark = pytest.mark.usefixtures("each_step_file_is_meshed_once")
KINDS = {
    "spur": dict(module=2, teeth=13, width=12, shift=0.35, thickness_deviation=-0.08, bore=10),
    "inch": dict(diametral_pitch=16, teeth=21, width=6.35, pressure_angle=14.5),
    "helical": dict(module=2, teeth=22, width=30, shift=0.3, helix=15, hand="left", bore=20),
    "herringbone": dict(module=1.5, teeth=14, width=20, helix=30, herringbone=True, gap=3),
    "ring": dict(module=2, teeth=32, width=8, internal=True, helix=10, hand="right"),
    "shaft": dict(module=2, teeth=17, width=25),
}
BODIES = {
    "shaft": dict(shaft_left="20x60", shaft_right="20x20 16x30"),
    "helical": dict(keyway=True),
}


def placed(solid, path, zoom=1):
    """Written askew, and far from the origin."""
    solid = solid.rotate((0, 0, 0), (1, 0.4, -0.7), 57).translate((310, -77, 42)).scale(zoom)
    if path.endswith("stl"):
        solid.exportStl(path, 0.007 * zoom, 0.5, ascii=zoom != 1, relative=False)
    else:
        solid.exportStep(path)
    return path


def foreign_solid(twist=0, **gear):
    """Closed-form teeth 10 wide, swept by the kernel."""
    edges = []
    for kind, run in foreign.pieces(**gear, points=9):
        points = [cadquery.Vector(p.real, p.imag, 0) for p in run]
        if kind == "land":
            middle = run[0] * np.sqrt(run[1] / run[0])
            edges.append(
                cadquery.Edge.makeThreePointArc(points[0], (middle.real, middle.imag, 0), points[1])
            )
        else:
            edges.append(cadquery.Edge.makeSpline(points))
    face = cadquery.Face.makeFromWires(cadquery.Wire.assembleEdges(edges))
    if twist:
        return cadquery.Solid.extrudeLinearWithRotation(face, (0, 0, 0), (0, 0, 10), twist)
    return cadquery.Solid.extrudeLinear(face, (0, 0, 10))


@pytest.mark.parametrize("kind", KINDS)
def test_our_solids_are_identified_anywhere(identified, compared, kind):
    design = KINDS[kind] | BODIES.get(kind, {})
    solid = gearcad.make_solid(gearcad.Gear(**design))
    for path in placed(solid, "a.step"), placed(solid, "a.stl"):
        found = identified(path)
        assert {key: found["best"][key] for key in KINDS[kind]} == KINDS[kind]
        assert compared(found["file"], path)["match"]
    assert compared(design, "a.step")["deviation"]["flank"] < 0.001


def test_each_difference_of_a_solid_is_named(compared):
    design = KINDS["helical"] | dict(keyway=True)
    placed(gearcad.make_solid(gearcad.Gear(**design)), "a.step")
    for change, wrong in [
        (dict(width=29.9), ["b"]),
        (dict(hand="right"), ["hand"]),
        (dict(helix=15.2), ["beta"]),
        (dict(bore=20.1), ["bore"]),
        (dict(keyway_width=5), ["keyway_width"]),
    ]:
        assert compared(design | change, "a.step")["wrong"] == wrong
    found = compared(design | dict(thickness_deviation=-0.1), "a.step")
    # Half the thinning, turned into the transverse plane and onto the flank's normal.
    beta = math.radians(15)
    alpha_t = math.atan(math.tan(math.radians(20)) / math.cos(beta))
    expected = 0.05 / math.cos(beta) * math.cos(alpha_t)
    assert found["deviation"]["flank"] == pytest.approx(expected, abs=0.001)
    assert "thicker" in found["said"]


def test_a_foreign_solid_in_inches_is_identified(identified):
    solid = foreign_solid(m=25.4 / 12, z=19, x=0.25, alpha=25)
    found = identified(placed(solid, "a.stl", 1 / 25.4))
    wanted = dict(diametral_pitch=12, teeth=19, shift=0.25, pressure_angle=25, width=10)
    assert {key: found["best"][key] for key in wanted} == wanted
    assert "inches" in found["said"]


def test_a_twisted_spur_section_is_given_in_the_normal_plane(identified, compared):
    # Turning anticlockwise as it rises is a right hand.
    twist = math.degrees(10 * math.tan(math.radians(20)) / 16)
    found = identified(placed(foreign_solid(twist, m=2, z=16), "a.step"))
    assert (found["best"]["helix"], found["best"]["hand"]) == (20, "right")
    assert found["best"]["module"] == pytest.approx(2 * math.cos(math.radians(20)), abs=1e-5)
    assert compared(found["file"], "a.step")["match"]


def test_each_gear_of_an_assembly_is_listed_once(run, identified):
    run("planetary --module 1 --sun 18 --planet 15 --planets 3 --name a --formats step")
    found = identified("output/a.step")
    designs = {each["gear"]: each["design"] for each in reversed(found["candidates"])}
    assert [(designs[n]["teeth"], "internal" in designs[n]) for n in sorted(designs)] == [
        (15, False),
        (18, False),
        (48, True),
    ]
    assert [Path(each).name for each in found["files"]] == [f"identified-{n}.toml" for n in "123"]
    assert identified("output/a.step", "--gear", 2)["best"]["teeth"] == 18


@pytest.mark.parametrize("teeth", ["20 40", "10 45"])
def test_a_bevel_gear_is_never_taken_for_a_spur(run, teeth):
    run(f"bevel --module 3 --teeth {teeth} --name a --formats step")
    ran = run("identify output/a-1.step")
    assert ran.status == 2
    assert "taper" in ran.err


def test_a_solid_with_no_teeth_has_nothing_to_compare(run):
    nut = cadquery.Workplane().polygon(6, 30).circle(8).extrude(10).val()
    ran = run("identify", placed(nut, "a.step"))
    assert ran.status == 2
    assert "no solid with gear teeth" in ran.err


@pytest.fixture(scope="module")
def blank():
    return foreign_solid(m=2, z=24)


def rod(diameter, start, end):
    return cadquery.Solid.makeCylinder(diameter / 2, end - start, (0, 0, start))


def test_a_long_hub_with_a_keyway_does_not_turn_the_axis(identified, blank):
    slot = cadquery.Solid.makeBox(9.8, 5, 40, (0, -2.5, -1))
    solid = blank.fuse(rod(30, 10, 26)).cut(rod(15, -1, 30)).cut(slot).clean()
    best = identified(placed(solid, "a.step"))["best"]
    keys = "teeth", "width", "bore", "keyway_width", "keyway_depth"
    assert [best[key] for key in keys] == [24, 10, 15, 5, 2.3]


@pytest.mark.parametrize(
    ("holes", "bore"),
    [
        (lambda: [rod(10, -1, 11), rod(22, -1, 7)], 10),
        (lambda: [rod(10, -1, 7)], None),
        (lambda: [cadquery.Solid.makeCone(6, 7, 10)], None),
    ],
    ids=["counterbored", "blind", "tapered"],
)
def test_the_bore_is_the_cylinder_that_goes_through(identified, blank, holes, bore):
    solid = blank
    for hole in holes():
        solid = solid.cut(hole)
    assert identified(placed(solid, "a.step"))["best"].get("bore") == bore


def test_a_broken_tooth_is_not_taken_for_a_chamfer(compared, identified, blank):
    placed(blank.cut(cadquery.Solid.makeBox(5, 5, 3, (23.5, -2.5, 0))), "a.step")
    found = compared(dict(module=2, teeth=24), "a.step")
    assert found["deviation"]["tip"] == pytest.approx(2.5, abs=0.02)
    assert "damaged" in identified("a.step")["said"]


def test_a_fine_mesh_of_undercut_teeth_is_identified(identified):
    design = dict(module=2.5, teeth=9, width=10.5, shift=-0.3, pressure_angle=14.5)
    gearcad.make_solid(gearcad.Gear(**design)).exportStl("a.stl", 0.004, 0.3, relative=False)
    best = identified("a.stl")["best"]
    assert {key: best.get(key) for key in design} == design
