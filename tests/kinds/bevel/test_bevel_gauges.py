"""Every number on a bevel pair's sheet, against a gauge on the blank, the sweep or the solid."""

import math

import numpy as np
import pytest

import gearcad
from tests.support import readback
from tests.support.bevel_gauges import Blank, Tooth, circle_through, cone_angle, sweep_of

# No term vanishes, and the two gears share nothing that they need not.
STRAIGHT = dict(module=3, teeth=(17, 29), shaft_angle=75, width=16, shift=0.25)
STRAIGHT |= dict(tangential_shift=0.06, backlash=0.12, thickness_deviation=(-0.03, -0.07))
STRAIGHT |= dict(pressure_angle=22, addendum=0.95, clearance=0.22, tool_tip_radius=0.15)
STRAIGHT |= dict(bore=(14, 24), keyway=(True, False), bore_flat=(None, 22), chamfer=(0.5, 1))
STRAIGHT |= dict(hub_diameter=(28, 44), hub_length=(30, 33), density=(7800, 8900))
DESIGNS = {
    "straight": STRAIGHT,
    "circular": STRAIGHT | dict(spiral=35, cutter_diameter=125, hand="left", shaft_angle=100),
    "zerol": STRAIGHT | dict(spiral=0, cutter_diameter=90),
}

# In mm, degrees or pitches, for the fields that are not held to EXACT.
EXACT = 2e-5
TOLERANCES = {
    # The standards take the chord on the equivalent gear, which here is up to 4.2 µm short.
    **dict.fromkeys(["s_chord", "s_chord_cut"], 0.005),
    **dict.fromkeys(["h_chord", "h_chord_cut"], 1e-4),
    **dict.fromkeys(["alpha", "beta", "z_v", "cutter_diameter"], 2e-4),
    **dict.fromkeys(["eps_beta", "eps_gamma"], 1e-4),
}
# The sweep is made from these, and the solid is held to the sweep.
GIVEN = {"x_t", "rho_star", "density"}
ON_THE_SOLID = {"z", "bore_flat", "keyway_width", "keyway_depth", "volume", "mass"}
# In test_whole_bodies.py.
ON_THE_SOLID |= {"hub_offset", "web_thickness", "web_diameter", "rim_thickness", "keyway_length"}
ON_THE_SOLID |= {"holes", "hole_diameter", "hole_circle", "shaft_left", "shaft_right"}
ON_THE_SOLID |= {"body_fillet"}
# In test_makers_parts.py.
ON_THE_SOLID |= {"bore_hex", "bore_square", "set_screw", "spokes", "spoke_width"}
# In tests/accuracy.
BY_GRADE = {"tolerances", "finish", "j_bn_min", "j_bn_max", "j_n_min"}


def teeth_of(design, folder, thinned=True):
    blanks = map(Blank, gearcad.export(gearcad.Bevel(**design), folder, formats=["dxf"]))
    return [
        Tooth(sweep_of(design, index, thinned), blank, design["teeth"][index])
        for index, blank in enumerate(blanks)
    ]


def blank_sizes(blank):
    z, r = blank.corners.real, blank.corners.imag
    delta, delta_a = cone_angle(blank.outer), cone_angle(blank.crown - blank.nose)
    behind = z < blank.back.real - 1e-6
    return {
        "b": abs(blank.outer - blank.inner),
        "d_e": 2 * blank.outer.imag,
        "d_m": 2 * blank.middle.imag,
        "d_ae": 2 * blank.crown.imag,
        "h_ae": abs(blank.crown - blank.outer),
        "delta": delta,
        "delta_a": delta_a,
        "theta_a": delta_a - delta,
        "B": -blank.crown.real,
        "mounting_distance": -z.min(),
        "length": np.ptp(z),
        "bore": 2 * r.min(),
        "hub_diameter": 2 * r[behind].max(),
        "hub_length": blank.front.real - z.min(),
        "chamfer": z[r < r.min() + 1e-6].min() - z.min(),
    }


def tooth_sizes(cut, nominal, mate, circular):
    blank = cut.blank
    outer, middle = blank.outer, blank.middle
    at = middle if circular else outer
    h_fe = cut.dedendum(outer)
    heel, toe = outer - h_fe * blank.up, blank.inner - cut.dedendum(blank.inner) * blank.up
    spiral = cut.slant(middle, blank.along)
    m_m = 2 * middle.imag / cut.teeth
    m_n = m_m * math.cos(spiral)
    module = m_n * abs(at) / abs(middle)
    addendum, mates = blank.addendum(at), mate.blank.addendum(mate.blank.along * abs(at))
    x, _, z = cut.normal(middle)
    line = cut.developed(np.array([blank.inner, middle, outer]))
    sizes = {
        "m": 2 * outer.imag / cut.teeth,
        "m_m": m_m,
        "m_n": m_n,
        "beta": math.degrees(spiral),
        # Seen from the apex, a right-hand tooth bends clockwise.
        "hand": ("right" if line[2, 1] < 0 else "left") if circular else None,
        "cutter_diameter": circle_through(*line) if circular else None,
        "alpha": math.degrees(math.asin((complex(z, x) / blank.up).real)),
        "x": (addendum - mates) / 2 / module,
        "h_a_star": (addendum + mates) / 2 / module,
        "c_star": (cut.dedendum(at) - mates) / module,
        "d_fe": 2 * heel.imag,
        "h_fe": h_fe,
        "h_e": abs(blank.crown - heel),
        "delta_f": cone_angle(heel - toe),
        "theta_f": cone_angle(outer) - cone_angle(heel - toe),
        "s_e": nominal.arc(outer),
        "s_e_cut": cut.arc(outer),
        "z_v": cut.equivalent_diameter(at) / module,
    }
    sizes["s_chord"], sizes["h_chord"] = nominal.caliper(at)
    sizes["s_chord_cut"], sizes["h_chord_cut"] = cut.caliper(at)
    return sizes


def tip_of(tooth, point):
    return point + tooth.blank.addendum(point) * tooth.blank.up


def mesh_sizes(first, second, circular):
    blank = first.blank
    ends = [tooth.blank.middle if circular else tooth.blank.outer for tooth in (first, second)]
    profile = sum(t.contact(tip_of(t, at)) for t, at in zip((first, second), ends, strict=True))
    overlap = np.ptp(first.centre(np.linspace(blank.inner, blank.outer, 41))) / first.pitch
    play = first.pitch * blank.outer.imag - first.arc(blank.outer) - second.arc(second.blank.outer)
    return {
        "u": second.blank.outer.imag / blank.outer.imag,
        "shaft_angle": cone_angle(blank.outer) + cone_angle(second.blank.outer),
        "R_e": abs(blank.outer),
        "R_m": abs(blank.middle),
        "j_bn": play * first.normal(blank.outer)[1],
        "eps_alpha": profile,
        "eps_beta": overlap,
        "eps_gamma": profile + overlap,
    }


def misfits(values, gauged):
    """The fields that are off their gauges, each with both figures."""
    return {
        key: (getattr(values, key), size)
        for key, size in gauged.items()
        if getattr(values, key) != pytest.approx(size, abs=TOLERANCES.get(key, EXACT))
    }


@pytest.fixture(scope="module", params=DESIGNS)
def gauged(request, tmp_path_factory):
    """A design, its sheet, its teeth, and what the gauges read on each gear and on the mesh."""
    design, folder = DESIGNS[request.param], tmp_path_factory.mktemp("blanks")
    cut, circular = teeth_of(design, folder), "spiral" in design
    nominal = [Tooth(sweep_of(design, n, False), t.blank, t.teeth) for n, t in enumerate(cut)]
    gears = [
        blank_sizes(cut[n].blank) | tooth_sizes(cut[n], nominal[n], cut[1 - n], circular)
        for n in (0, 1)
    ]
    return design, gearcad.measure(gearcad.Bevel(**design)), cut, gears, mesh_sizes(*cut, circular)


def test_each_gears_sizes_are_those_of_its_blank_and_its_teeth(gauged):
    _, sheet, _, gears, _ = gauged
    assert [misfits(*each) for each in zip(sheet.gears, gears, strict=True)] == [{}, {}]
    # The arc is as near to the caliper's reading as the chord is, but on the other side.
    for gear, sizes in zip(sheet.gears, gears, strict=True):
        assert gear.s_chord < sizes["s_chord"]


def test_the_mesh_is_that_of_the_teeth(gauged):
    _, sheet, _, _, mesh = gauged
    assert misfits(sheet.mesh, mesh) == {}


def test_what_was_given_is_on_the_sheet_and_on_the_gauges(gauged):
    design, sheet, _, gears, mesh = gauged
    for gear, sign, density in zip(sheet.gears, (1, -1), design["density"], strict=True):
        assert (gear.x_t, gear.rho_star, gear.density) == (sign * 0.06, 0.15, density)
    keys = dict(m="module", b="width", x="shift", h_a_star="addendum", c_star="clearance")
    assert [gears[0][key] for key in keys] == pytest.approx([design[k] for k in keys.values()])
    assert mesh["shaft_angle"] == pytest.approx(design["shaft_angle"])


def test_the_thickness_at_the_tip_is_the_lands(gauged):
    _, sheet, teeth, _, _ = gauged
    for gear, tooth in zip(sheet.gears, teeth, strict=True):
        blank = tooth.blank
        on_tip = tooth.slant(blank.crown, blank.crown - blank.nose)
        assert gear.s_an == pytest.approx(tooth.arc(blank.crown) * np.cos(on_tip), abs=2e-4)


def test_no_field_is_without_a_gauge(gauged):
    _, sheet, _, gears, mesh = gauged
    assert set(vars(sheet.gears[0])) - BY_GRADE == {*gears[0], *GIVEN, *ON_THE_SOLID, "s_an"}
    assert set(vars(sheet.mesh)) - BY_GRADE == set(mesh)


@pytest.mark.parametrize("index", [0, 1])
def test_undercut_shortens_the_contact(tmp_path, index):
    design = dict(module=3, teeth=[(10, 31), (31, 10)][index], width=12, shaft_angle=80)
    teeth = teeth_of(design, tmp_path)
    pinion, wheel = teeth[index], teeth[1 - index]
    approach = -pinion.contact(pinion.undercut_end(pinion.blank.outer))
    assert approach < wheel.contact(wheel.blank.crown) - 0.1
    whole = approach + pinion.contact(pinion.blank.crown)
    assert gearcad.measure(gearcad.Bevel(**design)).mesh.eps_alpha == pytest.approx(whole, abs=3e-3)


@pytest.mark.parametrize("name", ["straight", "circular"])
def test_the_solid_is_the_gauged_one_with_the_sheets_keyway_flat_and_mass(tmp_path, name):
    design = DESIGNS[name]
    sheet = gearcad.measure(gearcad.Bevel(**design))
    *paths, _ = gearcad.export(gearcad.Bevel(**design), tmp_path, formats=["step"])
    for index, (gear, path) in enumerate(zip(sheet.gears, paths, strict=True)):
        solid = readback.read_step(path)
        faces = {kind: [] for kind in ("BSPLINE", "CONE", "CYLINDER", "PLANE")}
        for face in solid.Faces():
            faces[face.geomType()].append(face)
        points = readback.face_points(faces["BSPLINE"][:4], 4)
        assert abs(sweep_of(design, index).distance(points)).max() < 0.001

        corners = np.array([vertex.toTuple() for vertex in solid.Vertices()])
        radii = np.hypot(corners[:, 0], corners[:, 1])
        assert np.sum(radii > radii.max() - 1e-6) == 2 * gear.z
        assert np.ptp(corners[:, 2]) == pytest.approx(gear.length, abs=1e-6)
        # A keyway's floor or a flat faces the axis from +X, and a keyway's sides face each other.
        upright = [face for face in faces["PLANE"] if abs(face.normalAt().z) < 1e-9]
        (floor,) = (face.Center().x for face in upright if face.normalAt().x < -0.5)
        sides = [face.Center().y for face in upright if abs(face.normalAt().y) > 0.5]
        found = {"keyway_width": None, "keyway_depth": None, "bore_flat": floor + gear.bore / 2}
        if sides:
            found = {"keyway_width": np.ptp(sides), "keyway_depth": floor - gear.bore / 2}
            found["bore_flat"] = None
        assert misfits(gear, found) == {}

        volume = solid.Volume(1e-6)
        assert gear.volume == pytest.approx(volume, rel=2e-5)
        assert gear.mass == pytest.approx(volume * 1e-9 * design["density"][index], rel=2e-5)
