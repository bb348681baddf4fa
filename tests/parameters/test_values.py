import math

import numpy as np
import pytest

from gearcad import DesignError, Gear


@pytest.mark.parametrize(
    ("key", "typed", "meant"),
    [
        ("module", "2,5", 2.5),
        ("module", " .5 ", 0.5),
        ("module", np.float32(2.5), 2.5),
        ("teeth", "12.0", 12),
        ("teeth", np.int64(12), 12),
        ("shift", "−0,3", -0.3),
        ("helix", "15°48'", 15.8),
        ("helix", "15° 48′ 36″", 15.81),
        ("helix", "15°48'36''", 15.81),
        ("helix", "15:48:00", 15.8),
        ("helix", "15,5°", 15.5),
        ("hand", " Left", "left"),
        ("name", "Шестерня №1 (a&b)", "Шестерня №1 (a&b)"),
    ],
)
def test_values_are_read_as_people_type_them(key, typed, meant):
    assert getattr(Gear(**{"module": 2, "teeth": 10, key: typed}), key) == pytest.approx(meant)


BAD = {
    "module": [0, -2, math.nan, "nan", math.inf, 0.049, 101, "two", "", "1,2,3", "2°", 10**400],
    "teeth": [0, -10, 2, 2001, 10.5, "10,5", True, [10, 20], None],
    "width": [0, -1, math.nan, 1e9],
    "shift": [math.nan, 6],
    "helix": [-15, 61, "15°75'", "-0°30'"],
    "pressure_angle": [9.9, 45.1],
    "addendum": [0],
    "clearance": [-0.1],
    "tool_tip_radius": [-0.1],
    "tip_diameter": [0],
    "bore": [0, -6],
    "span_teeth": [0, 10, 2.5],
    "ball_diameter": [0],
    "dxf_tolerance": [0],
    "hand": ["up"],
    "herringbone": ["maybe"],
    "basic_rack": ["iso54"],
    "lang": ["de"],
    "name": ["../x", "a/b", "a\\b", "C:x", "..", "", "a\nb", "NUL", "con.1", "a?", "я" * 101, 1.5],
}


@pytest.mark.parametrize(
    ("key", "value"), [(key, value) for key, values in BAD.items() for value in values], ids=ascii
)
def test_a_bad_value_is_refused_by_name(key, value):
    with pytest.raises(DesignError, match=f"^{key}: ") as refusal:
        Gear(**{"module": 2, "teeth": 10, key: value})
    assert refusal.value.parameter == key


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"module": None}, "module: missing"),
        ({"diametral_pitch": 8}, "module: is given together with diametral_pitch"),
        ({"herringbone": True}, "helix: a herringbone needs"),
        ({"helix": 20, "gap": 2}, "gap: only a herringbone"),
        ({"helix": 20, "herringbone": True, "gap": 20}, "gap: .* width of 20"),
        ({"shfit": 1}, "shfit: .* Did you mean shift"),
    ],
)
def test_parameters_that_do_not_go_together_are_refused(values, words):
    with pytest.raises(DesignError, match=words):
        Gear(**{"module": 2, "teeth": 10} | values)


def test_a_design_cannot_be_changed():
    with pytest.raises(ValueError, match="frozen"):
        Gear(module=2, teeth=10).teeth = 2
