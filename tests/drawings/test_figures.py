"""Every figure on a shop drawing: the table, the notes, the mass and the dimensions.

Each is held to the design, to a figure printed elsewhere or to a gauge on the part's cutting file.
A row that repeats the sheet is held to the sheet, in a design whose gears share no size.
"""

import math

import ezdxf
import numpy as np
import pytest
import shapely

import gearcad
from gearcad import Bevel, Gear, Pair, Planetary, Rack
from tests.support import readback
from tests.support.bevel_gauges import Blank, cone_angle
from tests.support.drawing_figures import dimensioned, drawings, printed
from tests.support.published import CASES

STEEL = 7850
STANDARD_RACK = "ISO 53:1998 A, GOST 13755-2015"
# The calculation stored in a public KOMPAS-3D v19 file. Its sizes are nominal.
KOMPAS = dict(module=3, teeth=(36, 34), shift=(0.741, 1.133), width=(18, 12))
KOMPAS |= dict(tip_diameter=(116.958, 113.31), ball_diameter=8.69)
KOMPAS_SIZES = (
    dict(d=108, W=51.74338849, sc=5.59006104, hc=3.46169209, aw=109.87796258),
    dict(d=102, W=52.46378663, sc=6.34597927, hc=4.50012622, aw=109.87796258),
)


class Cut:
    """A part's cutting file: the outline of its teeth, its circles, and the metal's area."""

    def __init__(self, path):
        space = ezdxf.readfile(path).modelspace()
        loops = [self._points(np.array(e.get_points("xyb"))) for e in space.query("LWPOLYLINE")]
        self.circles = sorted((2 * e.dxf.radius, *e.dxf.center.vec2) for e in space.query("CIRCLE"))
        areas = [shapely.Polygon(loop).area for loop in loops]
        self.outline = loops[np.argmax(areas)]
        self.diameters = 2 * np.hypot(*self.outline.T)
        areas += [math.pi / 4 * circle[0] ** 2 for circle in self.circles]
        self.area = 2 * max(areas) - sum(areas)

    @staticmethod
    def _points(vertices):
        # A straight line is taken as a very flat arc.
        vertices[vertices[:, 2] == 0, 2] = 1e-9
        return readback.arc_points(vertices, 40)


def cuts(design, folder):
    return [Cut(path) for path in gearcad.export(design, folder, formats=["dxf"])]


def weighs(volume, density=STEEL):
    """To the three digits that are written."""
    mass = volume * density / 1e9
    return pytest.approx(mass, abs=0.006 * 10 ** math.floor(math.log10(mass)))


def thinning(backlash):
    """Each gear's half of a backlash at 20°, turned from the flank's normal to the pitch line."""
    return pytest.approx(-backlash / 2 / math.cos(math.radians(20)), abs=6e-5)


def test_a_helical_pair_has_the_figures_of_stplus(tmp_path):
    case = CASES["stplus_helix30_z25_40"]
    given = {key: value for key, value in case["design"].items() if key != "kind"}
    given |= dict(width=(34, 31), density=(7800, 8900), grade=("DIN 7", "Q9"))
    design = Pair(**given | dict(designation=("A.01", "A.02"), material=("C45", "CuSn12")))
    for n, (drawing, cut) in enumerate(
        zip(drawings(design, tmp_path), cuts(design, tmp_path), strict=True)
    ):
        own = {key: value[n] for key, value in dict(design).items() if isinstance(value, tuple)}
        stplus = case["expect"]["gears"][n]
        rows = {"m": 3, "z": (25, 40)[n], "β": 30, "x": own["shift"], "k": own["span_teeth"]}
        rows |= {("z2", "z1")[n]: (40, 25)[n]}
        # STplus prints the nominal span. A micrometer reads along the flanks' normal.
        span = stplus["W"] + own["thickness_deviation"] * math.cos(math.radians(20))
        rows |= {"W": span, "d": stplus["d"], "aw": case["expect"]["mesh"]["a_w"]}
        assert drawing.rows == pytest.approx(rows, abs=0.0011)
        hand, rack, *rest = drawing.plain
        assert (hand, rest) == (("right", "left")[n], [own["grade"], ("A.02", "A.01")[n]])
        assert "13755" in rack
        assert (drawing.designation, drawing.material) == (own["designation"], own["material"])
        assert (drawing.limits, drawing.notes) == ({}, [[own["thickness_deviation"]]])
        assert drawing.sizes() == dimensioned([own["tip_diameter"]], [own["width"]])
        assert drawing.mass == weighs(cut.area * own["width"], own["density"])


def test_limits_go_on_the_nominal_span_however_the_teeth_are_thinned(tmp_path):
    limits = dict(span_upper=(-0.07, 0.02), span_lower=(-0.14, None), span_teeth=6)
    design = Pair(**KOMPAS, **limits, thickness_deviation=(-0.11, -0.05), backlash=0.1)
    first, second = drawings(design, tmp_path)
    assert (first.limits, second.limits) == ({"W": ("-0.07", "-0.14")}, {"W": ("+0.02", "")})
    for drawing, kompas in zip((first, second), KOMPAS_SIZES, strict=True):
        wanted = {key: kompas[key] for key in ("W", "d", "aw")} | {"k": 6}
        assert {key: drawing.rows[key] for key in wanted} == printed(wanted)
        assert drawing.notes == []


def test_without_a_span_the_constant_chord_is_that_of_kompas(tmp_path):
    design = Pair(**KOMPAS, span_teeth=12, span_upper=-0.07, span_lower=-0.14)
    for n, drawing in enumerate(drawings(design, tmp_path)):
        rows = {"m": 3, "z": (36, 34)[n], "x": KOMPAS["shift"][n], ("z2", "z1")[n]: (34, 36)[n]}
        rows |= {key: size for key, size in KOMPAS_SIZES[n].items() if key != "W"}
        assert drawing.rows == printed(rows)
        # They are the span's, and would be wrong on a chord.
        assert drawing.limits == {}


@pytest.mark.parametrize("deviation", [0, -0.08])
@pytest.mark.parametrize(
    ("changes", "keys"),
    [
        (dict(), dict(sc="s_c_cut", hc="h_c_cut")),
        (dict(tip_diameter=61), dict(M="M_ball_cut", DM="D_M")),
        (dict(tip_diameter=61, ball_diameter=1), dict(sy="s_chord_cut", hay="h_chord_cut")),
    ],
)
def test_the_first_size_that_can_be_measured_is_given_as_cut(tmp_path, changes, keys, deviation):
    design = Gear(
        module=2, teeth=30, shift=0.3, span_teeth=12, thickness_deviation=deviation, **changes
    )
    (drawing,), (gear,) = drawings(design, tmp_path), gearcad.measure(design).gears
    rows = {symbol: getattr(gear, key) for symbol, key in keys.items()}
    assert drawing.rows == printed(rows | dict(m=2, z=30, x=0.3, d=60))
    assert drawing.notes == ([[deviation]] if deviation else [])


def test_another_rack_and_a_special_hob_are_as_given(tmp_path):
    given = dict(module=2.5, teeth=41, shift=-0.15, helix=12.3456, span_teeth=5)
    given |= dict(pressure_angle=22.5, addendum=0.95, clearance=0.35, tool_tip_radius=0.28)
    given |= dict(protuberance=0.08, protuberance_angle=9, tip_chamfer=0.3, tip_chamfer_angle=48)
    given |= dict(tip_relief=0.02, tip_relief_length=0.6)
    # In Ukrainian, for the decimal commas and the minutes and seconds.
    design = Gear(**given, lang="uk")
    (drawing,), (gear,) = drawings(design, tmp_path), gearcad.measure(design).gears
    symbols = "m z x β k α ha* c* ρ* pr αpr hK αK Ca hCa".split()
    rows = dict(zip(symbols, given.values(), strict=True))
    assert drawing.rows == printed(rows | dict(W=gear.W, d=gear.d))


def test_a_planet_has_two_mates_and_the_ring_its_cutter(tmp_path):
    given = dict(module=2, sun=18, planet=27, shift=(0.2, -0.1), backlash=0.1, cutter_teeth=31)
    given |= dict(width=(22, 20, 24), span_teeth=(3, 4, 9), designation=("S", "P", "R"))
    design = Planetary(**given, rim_diameter=180, holes=5, hole_diameter=6.6, hole_circle=166)
    found, sheet = drawings(design, tmp_path), gearcad.measure(design)
    parts = cuts(design, tmp_path)[:3]
    ring = parts[2].diameters
    own = [
        dict(z=18, x=0.2, k=3, d=36, z2=27),
        dict(z=27, x=-0.1, k=4, d=54, z1=18, z3=72),
        dict(z=72, x=sheet.gears[2].x, k=9, d=144, z2=27, z0=31, df=ring.max()),
    ]
    for drawing, gear, rows in zip(found, sheet.gears, own, strict=True):
        assert drawing.rows == printed(rows | dict(m=2, W=gear.W_cut, aw=sheet.mesh.a_w))
    assert [each.plain for each in found] == [[STANDARD_RACK, "-", m] for m in ("P", "S, R", "P")]
    note = [thinning(0.1)]
    assert [each.notes for each in found] == [[note], [note], [[5, 6.6], note]]
    assert [each.sizes() for each in found] == [
        dimensioned([parts[0].diameters.max()], [22]),
        dimensioned([parts[1].diameters.max()], [20]),
        dimensioned([ring.min(), 180, 166, 6.6], [24], counted=[5, 6.6]),
    ]
    for drawing, part, width in zip(found, parts, given["width"], strict=True):
        assert drawing.mass == weighs(part.area * width)


def test_a_rack_and_its_pinion(tmp_path):
    given = dict(module=3, teeth=14, helix=12, height=21, holes=4, hole_diameter=6.6)
    given |= dict(pinion_teeth=19, shift=0.2, span_teeth=3, bore=20, bore_flat=18.5)
    given |= dict(width=(26, 28), thickness_deviation=(-0.04, -0.09), ball_diameter=(5.5, 5))
    design = Rack(**given, density=(7800, 2700), designation=("R", "P"))
    (rack, pinion), sheet = drawings(design, tmp_path), gearcad.measure(design)
    bar, wheel = cuts(design, tmp_path)[:2]
    length, top = np.ptp(bar.outline, axis=0)
    (_, first, level), (_, second, _), *_ = bar.circles

    rows = dict(pt=length / 14, pn=length / 14 * math.cos(math.radians(12)), DM=5.5, z2=19)
    assert rack.rows == printed(rows | {"m": 3, "z": 14, "β": 12, "M": sheet.gears[0].M_ball_cut})
    assert (rack.plain, rack.notes) == (["right", STANDARD_RACK, "-", "P"], [[-0.04]])
    spacing = second - first
    along, counted = [first, 3 * spacing, length, 26], [4, 6.6, 3, spacing, 3 * spacing]
    assert rack.sizes() == dimensioned([6.6], along, [level, 21, top], counted)
    assert rack.mass == weighs(bar.area * 26, 7800)

    # The pinion rolls on the rack, so its reference circle is 19 of the rack's pitches long.
    rows = dict(d=19 * length / 14 / math.pi, W=sheet.gears[1].W_cut, k=3, x=0.2, z1=14)
    assert pinion.rows == printed(rows | {"m": 3, "z": 19, "β": 12})
    assert (pinion.plain, pinion.notes) == (["left", STANDARD_RACK, "-", "R"], [[-0.09]])
    assert pinion.sizes() == dimensioned([wheel.diameters.max(), 20], [28], [18.5])
    assert pinion.mass == weighs(wheel.area * 28, 2700)


def test_a_webbed_herringbone_wheel(tmp_path):
    given = dict(module=2, teeth=60, helix=30, herringbone=True, gap=4, width=30, chamfer=1.5)
    given |= dict(bore=20, keyway_width=6, keyway_depth=2.8, web_thickness=8, rim_thickness=7)
    given |= dict(hub_diameter=36, hub_length=41, hub_offset=3)
    design = Gear(**given, holes=5, hole_diameter=17, hole_circle=77)
    (drawing,), (gear,) = drawings(design, tmp_path), gearcad.measure(design).gears
    assert drawing.notes == [[5, 17], [printed(gear.d_groove)]]
    assert drawing.corners() == [[1.5, 45, 4]]
    diameters = [20, 36, 77, 17, gear.web_diameter, gear.d_a]
    # The web is in the middle of the face, 11 from its side.
    assert drawing.sizes() == dimensioned(diameters, [4, 30, 8, 11, 41, 3, 6], [22.8], [5, 17])
    assert drawing.mass == weighs(gear.volume)


@pytest.mark.parametrize(
    ("left", "right", "lengths"),
    [
        ("26x12 22x43", "25x9 21x17", [12 + 43 + 31 + 9 + 17, 43, 12 + 43, 17]),
        ("25x9 21x17", "26x12 22x43", [9 + 17 + 31 + 12 + 43, 17, 9 + 17, 43]),
    ],
)
def test_a_pinion_shaft(tmp_path, left, right, lengths):
    given = dict(module=2, teeth=20, width=31, tip_diameter=43.7, chamfer=1)
    given |= dict(keyway_width=6, keyway_depth=3.5, keyway_length=28)
    design = Gear(**given, shaft_left=left, shaft_right=right)
    (drawing,), (gear,) = drawings(design, tmp_path), gearcad.measure(design).gears
    # The keyway is centred in the step of 22 by 43.
    along = [*lengths, 31, 28, (43 - 28) / 2, 6]
    assert drawing.sizes() == dimensioned([26, 22, 25, 21, 43.7], along, [22 - 3.5])
    assert (drawing.corners(), drawing.mass) == ([[1, 45, 2]], weighs(gear.volume))


@pytest.mark.parametrize("circular", [False, True])
def test_a_bevel_pair(tmp_path, circular):
    given = dict(module=3, teeth=(17, 29), shaft_angle=75, width=16, shift=0.25)
    given |= dict(tangential_shift=0.06, thickness_deviation=(-0.03, -0.07), chamfer=(0.5, 1))
    given |= dict(bore=(14, 24), keyway_width=(5, 8), keyway_depth=(2.3, 3.3))
    given |= dict(hub_diameter=(28, 44), hub_length=(30, 33), density=(7800, 8900))
    given |= dict(designation=("A", "B"), grade=("7-C", "8-B"))
    given |= dict(spiral=35, cutter_diameter=125, hand="left") if circular else dict(backlash=0.12)
    design = Bevel(**given)
    blanks = map(Blank, gearcad.export(design, tmp_path, formats=["dxf"]))
    parts = zip(drawings(design, tmp_path), gearcad.measure(design).gears, blanks, strict=True)
    for n, (drawing, gear, blank) in enumerate(parts):
        own = {key: value[n] for key, value in given.items() if isinstance(value, tuple)}
        rows = {"me": 3, "z": own["teeth"], ("z2", "z1")[n]: (29, 17)[n], "Σ": 75, "b": 16}
        rows |= {"x": (0.25, -0.25)[n], "xτ": (0.06, -0.06)[n]}
        rows |= {"Re": abs(blank.outer), "Rm": abs(blank.middle), "dm": 2 * blank.middle.imag}
        rows |= {"δ": cone_angle(blank.outer)}
        rows |= {"δf": gear.delta_f, "he": gear.h_e}
        rows |= {"sy": gear.s_chord_cut, "hay": gear.h_chord_cut}
        if circular:
            rows |= {"mn": gear.m_n, "β": 35, "d0": 125, "α": 20, "ha*": 1, "c*": 0.25, "ρ*": 0.2}
            words = ["circular", ("left", "right")[n]]
            deviation = pytest.approx(gear.s_chord_cut - gear.s_chord, abs=2e-4)
        else:
            rows["mm"] = 2 * blank.middle.imag / own["teeth"]
            words = ["straight", "GOST 13754-81"]
            deviation = pytest.approx(gear.s_e_cut - gear.s_e, abs=6e-5)
        assert drawing.rows == printed(rows)
        assert drawing.plain == [*words, own["grade"], "BA"[n]]
        assert drawing.notes == [[deviation], [14, 14, 14, 2]]
        cones = blank.crown - blank.nose, blank.crown - blank.back
        tips, back = (math.degrees(math.atan(abs(line.imag / line.real))) for line in cones)
        assert drawing.corners() == [printed(tips), printed(back), [own["chamfer"], 45, 3]]
        assert drawing.mass == weighs(gear.volume, own["density"])

        face = blank.corners.real.min()
        along = [point.real - face for point in (blank.back, blank.crown, blank.nose, 0j)]
        diameters = [own["bore"], own["hub_diameter"], 2 * blank.crown.imag, 2 * blank.nose.imag]
        along += [own["hub_length"], own["keyway_width"]]
        across = [own["bore"] + own["keyway_depth"]]
        assert drawing.sizes() == dimensioned(diameters, along, across)
