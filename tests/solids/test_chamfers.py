"""Chamfers on the ends of the teeth, and the body's fillets, in the written STEP."""

import math
from collections import Counter

import numpy as np
import pytest

import gearcad
from gearcad import Bevel, Gear, Rack
from tests.support import readback
from tests.support.chamfers import chamfer_errors, sliced_chamfers
from tests.support.gauges_solid import Probe
from tests.support.sweep import ShaperSweep, Sweep

GEARS = {
    "spur": dict(teeth=11, shift=0.4),
    "helical, into the undercut": dict(teeth=7, helix=25, hand="left", tooth_chamfer=4),
    "herringbone": dict(teeth=9, helix=30, herringbone=True),
    "grooved": dict(teeth=8, helix=30, herringbone=True, gap=3),
    "pointed": dict(teeth=8, shift=0.9),
    "no root land": dict(teeth=12, pressure_angle=25, tooth_chamfer=4.1),
    "helical ring": dict(teeth=32, internal=True, helix=12, cutter_teeth=12),
}


def written(design, folder):
    return readback.read_step(gearcad.export(design, folder, formats=["step"])[0])


def volume(design):
    return gearcad.measure(design).gears[0].volume


@pytest.mark.parametrize("name", GEARS)
def test_a_chamfer_is_a_true_cone_on_untouched_flanks(tmp_path, name):
    design = dict(module=2, width=14, tooth_chamfer=1.2) | GEARS[name]
    gear, size = Gear(**design), design["tooth_chamfer"]
    solid, sheet, side = (
        written(gear, tmp_path),
        gearcad.measure(gear).gears[0],
        1 - 2 * gear.internal,
    )
    sweep = ShaperSweep(design, sheet) if gear.internal else Sweep(design)
    assert (solid.ShapeType(), solid.isValid()) == ("Solid", True)
    assert max(chamfer_errors(solid, sweep, size, side=side)) < sweep.accuracy
    taken = volume(Gear(**design | dict(tooth_chamfer=0))) - sheet.volume
    outline = gearcad.make_outline(gear).points(1e-4)
    assert taken == pytest.approx(sliced_chamfers(outline, size, side=side), rel=1e-3)
    assert solid.Volume(1e-7) == pytest.approx(sheet.volume, abs=taken / 100)


@pytest.mark.parametrize("beside", [-4e-4, 0, 1.5e-3])
def test_a_chamfer_that_starts_at_the_end_of_the_involute_leaves_no_sliver(beside):
    design = dict(module=2, teeth=20, helix=10, width=14)
    sheet = gearcad.measure(Gear(**design)).gears[0]
    solid = gearcad.make_solid(Gear(**design, tooth_chamfer=(sheet.d_a - sheet.d_Ff) / 2 + beside))
    shortest, gap = readback.finest_details(solid)
    assert shortest > 1e-3
    assert gap > 2e-4


@pytest.mark.parametrize("helix", [0, 20])
def test_a_racks_teeth_are_cut_back_at_both_faces(tmp_path, helix):
    design = dict(module=2, teeth=5, width=12, height=10, helix=helix)
    rack = Rack(**design, tooth_chamfer=1.5)
    solid = written(rack, tmp_path)
    assert solid.isValid()
    assert solid.Volume(1e-9) == pytest.approx(volume(rack), rel=1e-7)
    corners = np.array([vertex.toTuple() for vertex in solid.Vertices()])
    _, y, z = corners[corners[:, 1] > 10.5 - 1e-9].T
    spare = np.minimum(z, 12 - z) - (y - 10.5)
    # A helical rack has more corners, where its ends cut through the teeth.
    assert spare.min() > -1e-9
    assert sum(spare < 1e-9) >= 40
    plain = gearcad.make_solid(Rack(**design))
    # Nothing is added, so the flanks are where they were.
    assert plain.intersect(solid).Volume() == pytest.approx(solid.Volume(), rel=1e-7)
    slopes = [f.normalAt().toTuple() for f in solid.Faces() if f.geomType() == "PLANE"]
    assert sum(np.allclose(np.abs(n), (0, 0.5**0.5, 0.5**0.5)) for n in slopes) >= 10


def test_the_gauges_need_their_room_between_the_chamfers():
    design = dict(module=3, teeth=40, helix=25, span_teeth=6)
    needed = gearcad.measure(Gear(**design)).gears[0]
    width = needed.W * math.sin(math.radians(needed.beta_b)) + 2
    spans = [
        gearcad.measure(Gear(**design, width=width, tooth_chamfer=c)).gears[0].W for c in (0.9, 1.1)
    ]
    assert spans == [needed.W, None]


@pytest.mark.parametrize(
    ("design", "radii"),
    [
        (
            dict(teeth=50, bore=20, web_thickness=6, hub_diameter=34, rim_thickness=7.5),
            [19, 38] * 2,
        ),
        (dict(teeth=20, shaft_left="30x10 20x8 26x9", shaft_right="25x18"), [12, 12, 17, 14.5]),
    ],
)
def test_fillets_are_tori_in_every_inner_corner(tmp_path, design, radii):
    from OCP.BRepAdaptor import BRepAdaptor_Surface

    gear = Gear(module=2, **design, body_fillet=2)
    solid = written(gear, tmp_path)
    tori = [
        BRepAdaptor_Surface(f.wrapped).Torus() for f in solid.Faces() if f.geomType() == "TORUS"
    ]
    found = Counter((round(t.MajorRadius(), 6), round(t.MinorRadius(), 6)) for t in tori)
    assert (solid.isValid(), found) == (True, Counter((radius, 2) for radius in radii))
    sharp = Gear(module=2, **design)
    added = solid.Volume(1e-9) - gearcad.make_solid(sharp).Volume(1e-9)
    assert volume(gear) - volume(sharp) == pytest.approx(added, rel=1e-4)


def test_a_bevel_gears_hub_takes_a_fillet(tmp_path):
    design = dict(module=2, teeth=(14, 14), hub_diameter=14, hub_length=20, body_fillet=(1, None))
    first, second = (child.obj for child in gearcad.make_assembly(Bevel(**design)).children)
    # 0.2 mm from the hub, a fillet of 1 mm stands 0.4 mm high.
    starts = [Probe(solid).along(7.2, 30)[0] for solid in (first, second)]
    assert starts[1] - starts[0] == pytest.approx(0.4, abs=1e-6)


@pytest.mark.parametrize(
    ("kind", "given", "key"),
    [
        (Gear, dict(tooth_chamfer=4.5), "tooth_chamfer"),
        (Gear, dict(width=3, tooth_chamfer=1.5), "tooth_chamfer"),
        (Rack, dict(tooth_chamfer=4), "tooth_chamfer"),
        (Gear, dict(bore=20, web_thickness=12, body_fillet=4), "body_fillet"),
        (
            Gear,
            dict(bore=20, web_thickness=4, holes=4, hole_diameter=28, body_fillet=5),
            "body_fillet",
        ),
        (Gear, dict(shaft_left="30x10 29x20", body_fillet=0.6), "body_fillet"),
    ],
)
def test_one_that_is_too_large_is_refused_with_a_size_that_works(kind, given, key):
    design = dict(module=2, teeth=60) | given
    with pytest.raises(gearcad.DesignError, match=rf"^{key}.* Give about") as refusal:
        gearcad.measure(kind(**design))
    offered = float(refusal.value.reason.split()[-2])
    assert getattr(gearcad.measure(kind(**design | {key: offered})).gears[0], key) == offered
