import math

import numpy as np
import pytest
import shapely

import gearcad
from tests.support import readback

PAIRS = {
    "spur": dict(teeth=(12, 21), width=(14, 10), shift=(0.4, 0)),
    "helical": dict(teeth=(13, 18), width=(24, 16), helix=30, center_distance=36.2),
    "left, wider wheel": dict(teeth=(14, 17), width=(12, 21), helix=22, hand="left"),
    "herringbone": dict(teeth=(11, 15), width=(26, 20), helix=30, herringbone=True, gap=3),
}


def parts_of(assembly):
    return {part.name: part.obj.Solids()[0].moved(part.loc) for part in assembly.children}


def section(solid, z):
    import cadquery
    from OCP.BRepAdaptor import BRepAdaptor_Curve

    (face,) = cadquery.Workplane(obj=solid).section(z).val().Faces()
    curves = (BRepAdaptor_Curve(edge.wrapped) for edge in face.outerWire().Edges())
    lines = [
        [c.Value(t).Coord()[:2] for t in np.linspace(c.FirstParameter(), c.LastParameter(), 40)]
        for c in curves
    ]
    return shapely.MultiLineString(lines)


@pytest.mark.parametrize("name", PAIRS)
def test_the_written_assembly_is_in_phase_and_centred_in_the_backlash_at_every_height(
    tmp_path, name
):
    import cadquery

    pair = gearcad.Pair(module=2, backlash=0.1, name="drive", **PAIRS[name])
    sheet = gearcad.measure(pair)
    *singles, path = gearcad.export(pair, tmp_path, formats=["step"])
    assert [each.name for each in (*singles, path)] == [
        "drive-1.step",
        "drive-2.step",
        "drive.step",
    ]
    parts = parts_of(cadquery.Assembly.importStep(str(path)))
    first, second = parts["drive-1"], parts["drive-2"]
    assert first.isValid()
    assert second.isValid()
    middle = pair.width[0] / 2
    assert first.Center().toTuple() == pytest.approx((0, 0, middle), abs=1e-4)
    assert second.Center().toTuple() == pytest.approx((sheet.mesh.a_w, 0, middle), abs=1e-4)
    for single, placed, width in zip(singles, (first, second), pair.width, strict=True):
        alone = readback.read_step(single)
        assert alone.Center().toTuple() == pytest.approx((0, 0, width / 2), abs=1e-4)
        assert alone.Volume() == pytest.approx(placed.Volume())

    gap = 0.05 / math.cos(math.radians(sheet.gears[0].beta_b))
    for share in -0.49, -0.2, 0.13, 0.49:
        z = middle + share * min(pair.width)
        assert section(first, z).distance(section(second, z)) == pytest.approx(gap, abs=0.001)


def test_the_file_and_the_api_give_the_same_named_coloured_parts(tmp_path):
    import cadquery

    pair = gearcad.Pair(module=2, name="Пара '1' @0", **PAIRS["helical"])
    path = gearcad.export(pair, tmp_path, formats=["step"])[-1]
    assert path.read_bytes().isascii()
    read, made = cadquery.Assembly.importStep(str(path)), gearcad.make_assembly(pair)
    assert read.name == made.name == pair.name
    assert list(parts_of(read)) == list(parts_of(made)) == [f"{pair.name}-1", f"{pair.name}-2"]
    assert made.children[0].color != made.children[1].color
    for one, other in zip(read.children, made.children, strict=True):
        assert one.color.toTuple() == pytest.approx(other.color.toTuple(), abs=1e-4)
        assert np.array(one.loc.toTuple()) == pytest.approx(np.array(other.loc.toTuple()))


def test_one_gear_is_an_assembly_too_but_a_pair_is_no_solid():
    assert len(gearcad.make_assembly(gearcad.Gear(module=2, teeth=9)).children) == 1
    with pytest.raises(TypeError, match="make_assembly"):
        gearcad.make_solid(gearcad.Pair(module=2, teeth=20))
