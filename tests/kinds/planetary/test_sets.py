"""Internal pairs and planetary sets, judged by turning their outlines; and every kind of set."""

import cmath
import json
import math
import random
import re
from collections import Counter

import numpy as np
import pytest
import shapely

import gearcad
from gearcad import DesignError, Pair, Planetary, Rack
from tests.solids.test_assembly import parts_of
from tests.solids.test_solid import open_edges
from tests.support import readback
from tests.support.drawing import Drawing
from tests.support.flats import assembled_meshes, sliced


def polygon(points, angle=0, at=0):
    placed = points * cmath.rect(1, angle) + at
    return shapely.Polygon(np.column_stack([placed.real, placed.imag]))


def outlines(design, folder, count=3):
    paths = gearcad.export(design, folder, formats=["dxf"])
    return [readback.arc_points(readback.dxf_vertices(p), count) @ [1, 1j] for p in paths]


class InRing:
    """A pinion on the origin, inside a ring's hole."""

    def __init__(self, pair, folder, count=3):
        self.pinion, self.hole = outlines(pair, folder, count)
        self.sheet, self.teeth = gearcad.measure(pair), pair.teeth

    def overlap(self, turn, lag=0):
        angles = [2 * math.pi * turn / z for z in self.teeth]
        hole = polygon(self.hole, angles[1] + lag, -self.sheet.mesh.a_w)
        return polygon(self.pinion, angles[0]) - hole

    def deeper(self, depth, steps=30, lag=0):
        found = (self.overlap(step / steps, lag).buffer(-depth / 2) for step in range(steps))
        return [each for each in found if not each.is_empty]


@pytest.mark.parametrize(
    "design",
    [
        dict(teeth=(20, 60), backlash=0.1),
        dict(teeth=(18, 41), shift=(0.3, 0.5), helix=20, thickness_deviation=(0, -0.08)),
        dict(teeth=(25, 50), center_distance=25.6, backlash=0.06),
        dict(teeth=(22, 64), center_distance=41.8, shift=(0, 0)),
    ],
)
def test_an_internal_pair_turns_freely_and_touches_past_its_backlash(tmp_path, design):
    turning = InRing(Pair(module=2, internal=True, dxf_tolerance=1e-4, **design), tmp_path, 6)
    ring, mesh = turning.sheet.gears[1], turning.sheet.mesh
    assert turning.sheet.findings == ()
    assert mesh.j_bn > 0.05
    each_way = mesh.j_bn / math.cos(math.radians(ring.beta_b)) / ring.d_b
    for sign in 1, -1:
        assert not turning.deeper(0, 8, sign * each_way * 0.98)
        assert len(turning.deeper(0, 8, sign * each_way * 1.02)) == 8


def test_thinning_a_ring_adds_backlash():
    pair = Pair(module=2, teeth=(20, 60), internal=True, thickness_deviation=(0, -0.1))
    assert gearcad.measure(pair).mesh.j_bn == pytest.approx(0.1 * math.cos(math.radians(20)))


def test_each_interference_is_found_where_turning_shows_it_and_nowhere_else(tmp_path):
    rng, seen = random.Random(2), Counter()
    while sum(seen.values()) < 100:
        z = rng.randint(12, 34)
        design = dict(
            teeth=(z, z + rng.choice([3, 5, 7, 12, 30, 40])), shift=rng.choice([0, 0.2, 0.5])
        )
        design["shift"] = design["shift"], design["shift"] + rng.choice([0, 0, 0.3])
        tips = (
            2 * (z + 2.48 + 2 * design["shift"][0]),
            2 * (design["teeth"][1] - 2 + 2 * design["shift"][1]),
        )
        design["tip_diameter"] = [rng.choice([None, None, tip]) for tip in tips]
        design |= rng.choice([{}, dict(cutter_teeth=20, cutter_shift=0, tool_tip_radius=0.25)])
        try:
            turning = InRing(Pair(module=2, internal=True, **design), tmp_path, 2)
        except DesignError:
            continue
        said = [each for each in turning.sheet.findings if each.code == "interference"]
        depths = {each.gear: float(re.search(r"([\d.]+) mm", each.message)[1]) for each in said}
        # Polygons cannot judge the shallowest.
        if any(depth < 0.02 for depth in depths.values()):
            continue
        pinion, ring = turning.sheet.gears
        found = set()
        in_pinion = shapely.Point(0, 0).buffer((pinion.d_a + pinion.d_f) / 4, 256)
        off_ring = shapely.Point(-turning.sheet.mesh.a_w, 0).buffer((ring.d_a + ring.d_f) / 4, 256)
        for overlap in turning.deeper(0.005, 40):
            zones = {
                1: overlap - off_ring,
                2: overlap & in_pinion,
                None: (overlap & off_ring) - in_pinion,
            }
            found |= {key for key, zone in zones.items() if not zone.is_empty}
        assert found == set(depths), design
        seen.update(found or ["free"])
    assert min(seen[key] for key in (1, 2, None, "free")) >= 3


@pytest.mark.parametrize(
    ("design", "gear"),
    [
        (
            dict(
                teeth=(30, 90),
                cutter_teeth=36,
                cutter_shift=0,
                tool_tip_radius=0.3,
                tip_diameter=(64.8, None),
            ),
            1,
        ),
        # Here the involutes are long enough, and the corner strikes on its way through.
        (
            dict(
                teeth=(30, 90),
                cutter_teeth=36,
                cutter_shift=-0.4,
                tool_tip_radius=0.3,
                tip_diameter=(64.8, None),
            ),
            1,
        ),
        (dict(teeth=(20, 60), tip_diameter=(None, 115.6)), 2),
    ],
)
def test_the_tip_diameter_that_a_finding_offers_clears_it(design, gear):
    (finding,) = gearcad.measure(Pair(module=2, internal=True, **design)).findings
    assert (finding.code, finding.gear) == ("interference", gear)
    tips = [None, None]
    tips[gear - 1] = re.search(r"tip_diameter to ([\d.]+)", finding.message)[1]
    assert not gearcad.measure(
        Pair(module=2, internal=True, **design | dict(tip_diameter=tips))
    ).findings


def sections(solids, z):
    import cadquery

    found = []
    for solid in solids:
        (face,) = cadquery.Workplane(obj=solid).section(z).val().Faces()
        lines = [
            [p.toTuple()[:2] for p in e.positions(np.linspace(0, 1, 24))] for e in face.Edges()
        ]
        found.append(shapely.MultiLineString(lines))
    return found


def assembly(design, folder):
    import cadquery

    *_, path = gearcad.export(design.model_copy(update={"name": "a"}), folder, formats=["step"])
    return path, parts_of(cadquery.Assembly.importStep(str(path)))


@pytest.mark.parametrize(
    "design",
    [
        Pair(module=2, teeth=(18, 37), internal=True, helix=25, width=(20, 12), backlash=0.1),
        Rack(module=2, teeth=9, pinion_teeth=18, helix=20, width=(12, 20), shift=0.2, backlash=0.1),
        Rack(module=2, teeth=8, pinion_teeth=19, helix=20, hand="left", backlash=0.1),
        Planetary(
            module=1, sun=19, planet=17, width=(10, 8, 12), helix=20, shift=0.2, backlash=0.1
        ),
        Planetary(module=1, sun=18, planet=18, planets=4, herringbone=True, helix=25, backlash=0.1),
    ],
    ids=lambda design: design.kind,
)
def test_written_assemblies_are_in_phase_and_centred_in_the_backlash(tmp_path, design):
    first, *others = assembly(design, tmp_path)[1].values()
    assert len(others) == getattr(design, "planets", 0) + 1
    helix, alpha = math.radians(design.helix), math.radians(20)
    gap = 0.05 / math.cos(math.asin(math.sin(helix) * math.cos(alpha)))
    for z in 4.3, 7.1:
        centre, *planets = sections([first, *others], z)
        mates = [centre, planets.pop()] if planets[1:] else [centre]
        gaps = [mate.distance(each) for mate in mates for each in planets]
        assert gaps == pytest.approx([gap] * len(gaps), abs=0.001)


def test_planets_are_instances_of_one_part(tmp_path):
    design = Planetary(module=1, sun=18, planet=27)
    path, parts = assembly(design, tmp_path)
    assert path.read_text().count("MANIFOLD_SOLID_BREP") == 3
    assert list(parts) == ["a-1", "a-2-1", "a-2-2", "a-2-3", "a-3"]
    assert len(gearcad.make_assembly(design).children) == 5
    whole = gearcad.measure(design).planetary
    assert (whole.ratio_ring_fixed, whole.ratio_sun_fixed, whole.ratio_carrier_fixed) == (
        5,
        1.25,
        -4,
    )
    assert whole.planet_clearance == pytest.approx(45 * math.sin(math.pi / 3) - 29)


def test_the_ring_does_not_cut_large_planets(tmp_path):
    design = Planetary(module=1, sun=30, planet=60)
    _, planet, hole = outlines(design, tmp_path)
    assert gearcad.measure(design).findings == ()
    for turn in np.arange(20) / 10 * math.pi:
        inside = polygon(planet, turn / 60, 45) - polygon(hole, turn / 150)
        assert inside.buffer(-0.001).is_empty


@pytest.mark.parametrize(
    ("counts", "cause"),
    [((18, 26, 3), "equally spaced"), ((18, 54, 4), "overlap"), ((20, 20, 8), "overlap")],
)
def test_counts_that_do_not_fit_are_refused_with_counts_that_do(counts, cause):
    given = dict(zip(("sun", "planet", "planets"), counts, strict=True))
    with pytest.raises(DesignError, match=f"^planets: .*{cause}") as refusal:
        gearcad.measure(Planetary(module=1, **given))
    offers = [
        dict(sun=a, planet=b)
        for a, b in re.findall(r"sun (\d+) and planet (\d+)", str(refusal.value))
    ]
    offers += [dict(planets=n) for n in re.findall(r"planets (\d+)", str(refusal.value))]
    assert len(offers) == 4
    assert all(gearcad.measure(Planetary(module=1, **given | offer)) for offer in offers)


def test_a_ratio_proposes_counts_and_builds_the_best(run):
    proposals = json.loads(run("planetary --ratio 5 --json").out)["proposals"]
    assert proposals[0] == dict(sun=18, planet=27, ring=72, ratio=5)
    assert all((each["sun"] + each["ring"]) % 3 == 0 for each in proposals)
    built = json.loads(
        run("planetary --module 1 --ratio 4,3 --planets 4 --formats sheet --json").out
    )
    assert built["planetary"]["ratio_ring_fixed"] == pytest.approx(4.3, rel=0.01)
    assert [each["z"] for each in built["gears"]] == [*built["planetary"]["proposals"][0].values()][
        :3
    ]
    assert run("planetary --ratio 30").status == 2


@pytest.mark.parametrize(
    ("flags", "parameter"),
    [
        ("rack --teeth 20 --height 2", "height"),
        ("rack --teeth 20 --bore 10", "bore"),
        ("rack --teeth 20 --width 10 12", "width"),
        ("rack --teeth 20 --height 10 --hole-diameter 8", "hole_diameter"),
        ("rack --teeth 4 --holes 9", "holes"),
        ("rack --teeth 20 --thickness-deviation -2", "thickness_deviation"),
        ("rack --teeth 20 --pinion-teeth 20 --thickness-deviation 0.1", "thickness_deviation"),
        ("rack --teeth 20 --formats hobbing", "formats"),
        ("planetary --sun 18", "planet"),
        ("planetary --sun 18 --planet 27 --ratio 5", "ratio"),
        ("planetary --sun 18 --planet 27 --width 9 9", "width"),
        ("planetary --sun 18 --planet 27 --rim-diameter 100", "rim_diameter"),
        ("planetary --sun 18 --planet 27 --formats mesh", "formats"),
        ("pair --teeth 60 20 --internal", "teeth"),
        ("pair --teeth 20 60 --internal --bore 10 10", "bore"),
        ("pair --teeth 20 60 --internal --shift 0 0 --center-distance 40.2", "center_distance"),
    ],
)
def test_refusals(run, flags, parameter):
    ran = run(f"{flags} --module 2")
    assert (ran.status, ran.err.split(":")[1].strip()) == (2, parameter)


@pytest.mark.parametrize("lang", ["en", "uk", "ru"])
@pytest.mark.parametrize(
    "flags",
    [
        "pair --teeth 20 60 --internal --bore 12 --keyway --holes none 8 --formats mesh",
        "rack --teeth 40 --helix 10 --holes 3 --pinion-teeth 18 --bore 10 --formats",
        "planetary --sun 18 --planet 27 --herringbone --helix 25 --gap 3 --holes 6 --formats",
    ],
)
def test_every_format_is_written_and_the_sheet_rebuilds_it(run, tmp_path, flags, lang):
    assert (
        run(f"{flags} dxf svg sheet hobbing drawing --module 2 --name a --lang {lang}").status == 0
    )
    drawings = sorted((tmp_path / "output").glob("*-drawing.dxf"))
    assert [Drawing(each).faults() for each in drawings] == [[]] * (3 if "sun" in flags else 2)
    assert all(Drawing(each).measured() for each in drawings)
    assert run("build output/a.json --out again --formats dxf sheet").status == 0
    assert (
        len({(tmp_path / folder / "a.json").read_text("utf-8") for folder in ("output", "again")})
        == 1
    )


def test_a_table_may_mix_all_kinds(run, tmp_path):
    rows = "module;teeth1;teeth2;internal;height;sun;planet;width3\n"
    rows += "2;20;60;yes;;;;\n2;20;;;18;;;\n2;;;;;18;27;25"
    (tmp_path / "a.csv").write_text(rows)
    assert run("build a.csv --formats sheet").status == 0
    summary = (tmp_path / "output" / "a-summary.csv").read_text("utf-8-sig").splitlines()
    assert [line.split(";")[4] for line in summary[1:]] == ["pair", "rack", "planetary"]


@pytest.mark.parametrize(
    "design",
    [
        gearcad.Gear(module=2, teeth=36, internal=True, helix=20, holes=4),
        Rack(module=2, teeth=5, helix=20, holes=2),
    ],
    ids=["ring", "rack"],
)
def test_their_meshes_are_closed(tmp_path, design):
    (path,) = gearcad.export(design, tmp_path, formats=["stl"])
    assert open_edges(readback.stl_triangles(path)) == []


@pytest.mark.parametrize("design", [dict(teeth=30, shift=1), dict(teeth=60, pressure_angle=30)])
def test_a_ring_that_no_cutter_reaches_gets_a_way_out_that_works(design):
    with pytest.raises(DesignError) as refusal:
        gearcad.measure(gearcad.Gear(module=2, internal=True, **design))
    way_out = {refusal.value.parameter: re.search(r"Give (-?[\d.]+)\.$", refusal.value.reason)[1]}
    assert gearcad.measure(gearcad.Gear(module=2, internal=True, **design | way_out))


@pytest.mark.parametrize(
    "values",
    [
        {"diametral_pitch": 20, "sun": 11, "planet": 12, "ring": 37, "center_distance": 15.5},
        {"module": 1, "sun": 6, "planet": 19, "ring": 48},
    ],
)
def test_a_set_with_another_ring_closes_and_is_in_phase(tmp_path, values):
    design = Planetary(**values, width=2, backlash=0.1)
    parts = assembled_meshes(gearcad.export(design, tmp_path, formats=["step"])[-1])
    sun, *planets, ring = (sliced(triangles, 1.1) for triangles in parts)
    sheet = gearcad.measure(design)
    assert [gear.z for gear in sheet.gears] == [design.sun, design.planet, design.ring]
    assert len(planets) == 3
    for planet in planets:
        reach = math.hypot(planet.centroid.x, planet.centroid.y)
        assert reach == pytest.approx(design.center_distance or sheet.mesh.a_w, abs=1e-3)
        assert [planet.distance(sun), planet.distance(ring)] == pytest.approx([0.05] * 2, abs=0.01)


def test_a_distance_inside_the_base_circles_is_refused_with_one_that_works():
    values = {"module": 1, "sun": 6, "planet": 19, "ring": 48}
    with pytest.raises(DesignError, match=r"^center_distance: .* 13.626 mm") as refusal:
        gearcad.measure(Planetary(**values, center_distance=13.4))
    usual = float(re.search(r"Give ([\d.]+)", str(refusal.value))[1])
    assert gearcad.measure(Planetary(**values, center_distance=usual)).mesh.a_w == usual
