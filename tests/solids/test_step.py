import math
from collections import Counter
from functools import cache

import numpy as np
import pytest
import shapely

import gearcad
from tests.support import readback
from tests.support.designs import HARD
from tests.support.sweep import Sweep


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    @cache
    def solid_of(name):
        gear = gearcad.Gear(**HARD[name])
        (path,) = gearcad.export(gear, tmp_path_factory.mktemp("step"), formats=["step"])
        return readback.read_step(path)

    return solid_of


@pytest.mark.parametrize("name", HARD)
def test_the_file_holds_one_valid_solid_on_the_swept_surface(written, name):
    solid, sweep, gear = written(name), Sweep(HARD[name]), gearcad.Gear(**HARD[name])
    assert solid.ShapeType() == "Solid"
    assert solid.isValid()
    faces = readback.spread(readback.tooth_faces(solid, sweep), 20)
    assert sweep.worst(readback.face_points(faces)) < sweep.accuracy
    assert min(edge.Length() for edge in solid.Edges()) > sweep.m / 1000

    heights = [vertex.Z for vertex in solid.Vertices()]
    assert (min(heights), max(heights)) == pytest.approx((0, sweep.width), abs=1e-9)
    section = shapely.Polygon(gearcad.make_outline(gear).points(sweep.m / 4e4)).area
    groove = math.pi * (sweep.root - sweep.m / 4) ** 2
    bore = math.pi / 4 * (gear.bore or 0) ** 2
    volume = section * (sweep.width - gear.gap) + groove * gear.gap - bore * sweep.width
    assert solid.Volume(1e-7) == pytest.approx(volume, rel=1e-4)


@pytest.mark.parametrize(
    ("name", "planes", "cylinders", "free_form"),
    [
        ("undercut pinion", 2, 2 * 10 + 1, 4 * 10),
        ("z17 just undercut", 2, 2 * 17, 4 * 17),
        ("pointed", 2, 10, 4 * 10),
        ("25 degrees", 2, 20, 4 * 20),
        ("tool corner on the rolling line", 2, 2 * 30, 2 * 30),
        # It winds a turn and a half, and a little more.
        ("over a turn", 2, 4 * 2 * 6 + 1, 4 * 4 * 6),
        ("herringbone", 2, 4 * 15 + 1, 8 * 15),
        ("grooved", 4, 4 * 33 + 2, 8 * 33),
    ],
)
def test_one_face_for_each_smooth_piece(written, name, planes, cylinders, free_form):
    kinds = Counter(face.geomType() for face in written(name).Faces())
    assert (kinds.pop("PLANE"), kinds.pop("CYLINDER"), kinds.total()) == (
        planes,
        cylinders,
        free_form,
    )


def test_tips_roots_and_bore_are_cylinders_of_the_right_size(written):
    from OCP.BRepAdaptor import BRepAdaptor_Surface

    faces = [face for face in written("undercut pinion").Faces() if face.geomType() == "CYLINDER"]
    radii = Counter(round(BRepAdaptor_Surface(f.wrapped).Cylinder().Radius(), 9) for f in faces)
    assert radii == {12: 10, 7.5: 10, 3: 1}


@pytest.mark.parametrize(
    ("name", "angles"),
    [
        ("herringbone", [30, -30]),
        ("grooved", [-35, 35]),
        ("left hand", [-25]),
        ("over a turn", [45] * 4),
    ],
)
def test_each_half_measures_its_helix_angle(written, name, angles):
    sweep, found = Sweep(HARD[name]), {}
    for edge in written(name).Edges():
        points = np.array([p.toTuple() for p in edge.positions(np.linspace(0, 1, 9))])
        if np.ptp(points[:, 2]) > 0.1 and math.hypot(*points[0, :2]) > sweep.tip - 1e-4:
            turned = np.unwrap(np.arctan2(points[:, 1], points[:, 0]))
            slope = np.polyfit(points[:, 2], turned * sweep.radius, 1)[0]
            found.setdefault(round(points[:, 2].min(), 6), []).append(
                math.degrees(math.atan(slope))
            )
    assert len(found) == len(angles)
    for (_, measured), angle in zip(sorted(found.items()), angles, strict=True):
        assert measured == pytest.approx([angle] * 2 * sweep.teeth, abs=1e-4)


def test_the_check_catches_a_file_one_micron_off(written):
    sweep = Sweep(HARD["undercut pinion"] | {"thickness_deviation": 0.002})
    faces = readback.tooth_faces(written("undercut pinion"), sweep)[:6]
    assert sweep.worst(readback.face_points(faces)) > 9 * sweep.accuracy


@pytest.mark.parametrize("name", ["pinion", "Шестерня 'Ї' #1; $ & é", "gear 🙂 " + "я" * 80])
def test_the_part_is_named_and_in_millimetres(tmp_path, name):
    from OCP.STEPControl import STEPControl_Reader

    (path,) = gearcad.export(gearcad.Gear(module=2, teeth=8, name=name), tmp_path, formats=["step"])
    text = path.read_text("ascii")
    assert "SI_UNIT(.MILLI.,.METRE.)" in text
    reader = STEPControl_Reader()
    reader.ReadFile(str(path))
    model = reader.StepModel()
    entities = [model.Value(number) for number in range(1, 20)]
    products = [each for each in entities if each.IsKind("StepBasic_Product")]
    assert [product.Name().ToCString() for product in products] == [name]


def test_the_callers_kernel_settings_neither_leak_in_nor_are_lost(tmp_path):
    from OCP.Interface import Interface_Static
    from OCP.STEPControl import STEPControl_Controller

    STEPControl_Controller.Init_s()
    Interface_Static.SetCVal_s("write.step.unit", "INCH")
    try:
        (path,) = gearcad.export(gearcad.Gear(module=2, teeth=8), tmp_path, formats=["step"])
        assert Interface_Static.CVal_s("write.step.unit") == "INCH"
    finally:
        Interface_Static.SetCVal_s("write.step.unit", "MM")
    assert "INCH" not in path.read_text("ascii")
