"""Every figure on a mesh diagram, against STplus or a rule laid on the diagram's own lines."""

import cmath
import math
import re

import ezdxf
import numpy as np
import pytest

import gearcad
from tests.support.drawing_figures import figure, numbers, printed
from tests.support.published import CASES

STPLUS = CASES["stplus_helix30_z25_40"]
PAIRS = {
    "helical": {key: value for key, value in STPLUS["design"].items() if key != "kind"},
    "internal": dict(module=2, teeth=[20, 53], shift=[0.2, 0.45], helix=14, internal=True)
    | dict(backlash=0.12),
}
CIRCLES = dict(d="REFERENCE", db="BASE", dw="WORKING", da="TIP", df="ROOT")


class Diagram:
    """`rows` are by symbol, with a value for each gear or one for both. Points are complex."""

    def __init__(self, design, folder):
        path, _ = gearcad.export(gearcad.Pair(**design), folder, formats=["mesh"])
        self.space = ezdxf.readfile(path).modelspace()
        frame = self.lines("FRAME")[0]
        self.scale = 569 / np.ptp(frame.real)
        self.corner = complex(frame.real.min(), frame.imag.min())
        self.texts = [
            (self.on_paper(complex(*text.dxf.insert.vec2)), text.plain_text())
            for text in self.space.query("MTEXT")
        ]
        table = [(at, words) for at, words in self.texts if 88 < at.real < 160 and at.imag < 100]
        levels = {round(at.imag, 3) for at, _ in table}
        cells = [[words for at, words in table if round(at.imag, 3) == y] for y in levels]
        self.rows = {symbol: [figure(each) for each in values] for symbol, *values in cells}

    def on_paper(self, point):
        """From the frame's bottom left corner."""
        return (point - self.corner) * self.scale

    def lines(self, layer):
        """The whole gears' come first, then the enlarged view's."""
        return [
            np.array(
                [e.dxf.start.vec2, e.dxf.end.vec2] if e.dxftype() == "LINE" else e.get_points("xy")
            )
            @ [1, 1j]
            for e in self.space.query(f'LINE LWPOLYLINE[layer=="{layer}"]')
        ]

    def circles(self, layer):
        found = self.space.query(f'CIRCLE[layer=="{layer}"]')
        return [(complex(*e.dxf.center.vec2), 2 * e.dxf.radius) for e in found]

    def stated(self, name):
        """The figures written as "name = figure", each with its place."""
        return [
            (at, figure(found[1]))
            for at, words in self.texts
            if (found := re.search(rf"{name} = (\S+)$", words))
        ]

    def sliding(self, point):
        """Of both flanks at a point of the line of action, from the speeds of the gears there."""
        (first, d_1), (second, d_2) = self.circles("WORKING")
        start, end = self.lines("ACTIVE_LINE")[0]
        pitch_point = first + d_1 / 2
        assert abs(pitch_point - second) == pytest.approx(d_2 / 2)
        # The working circles roll on each other, and the flanks are square to the line.
        speeds = [(point - centre) / (pitch_point - centre) for centre in (first, second)]
        one, two = ((speed / (end - start)).real for speed in speeds)
        return 1 - two / one, 1 - one / two


@pytest.fixture(scope="module")
def diagrams(tmp_path_factory):
    return {name: Diagram(each, tmp_path_factory.mktemp("mesh")) for name, each in PAIRS.items()}


def test_the_table_has_the_figures_of_stplus(diagrams):
    rows, expected = diagrams["helical"].rows, STPLUS["expect"]
    for key in "d", "d_b", "d_w", "d_f", "d_Nf":
        wanted = [gear[key] for gear in expected["gears"]]
        assert rows[key.replace("_", "")] == pytest.approx(wanted, abs=0.002), key
    assert rows["da"] == STPLUS["design"]["tip_diameter"]
    wanted = [expected["mesh"][key] for key in ("a_w", "alpha_tw", "eps_alpha")]
    assert rows["aw"] + rows["αtw"] + rows["εα"] == printed(wanted)


@pytest.mark.parametrize("name", PAIRS)
def test_the_table_is_what_is_drawn(diagrams, name):
    diagram, design = diagrams[name], PAIRS[name]
    (first, d_b), (second, _) = diagram.circles("BASE")
    start, end = diagram.lines("ACTIVE_LINE")[0]
    at_start, at_end = diagram.sliding(start), diagram.sliding(end)
    wanted = {key: [d for _, d in diagram.circles(layer)] for key, layer in CIRCLES.items()}
    wanted |= {
        "m": [design["module"]],
        "z": design["teeth"],
        "x": design["shift"],
        "β": [design["helix"]],
        "dNf": [2 * abs(start - first), 2 * abs(end - second)],
        "ζf": [at_start[0], at_end[1]],
        "ζa": [at_end[0], at_start[1]],
        "aw": [abs(second - first)],
        "αtw": [90 - math.degrees(cmath.phase(end - start))],
        "εα": [abs(end - start) / (math.pi * d_b / design["teeth"][0])],
        "jbn": [gearcad.measure(gearcad.Pair(**design)).mesh.j_bn],
    }
    assert diagram.rows == {key: printed(values) for key, values in wanted.items()}


@pytest.mark.parametrize("name", PAIRS)
def test_the_lengths_and_scales_are_those_drawn(diagrams, name):
    diagram = diagrams[name]
    whole, enlarged = (abs(end - start) for start, end in diagram.lines("ACTIVE_LINE")[:2])
    arcs = [abs(np.diff(arc)).sum() for arc in diagram.lines("ARCS_OF_ACTION")[:2]]
    (first, _), (second, _) = diagram.circles("BASE")
    stated = [size for key in ("AB", "CD", "CD", "aw") for _, size in diagram.stated(key)]
    assert stated == printed([whole, *arcs, abs(second - first)])
    headings = [numbers(words) for at, words in diagram.texts if at.imag > 400 and ":" in words]
    scales = [diagram.scale, diagram.scale * enlarged / whole]
    assert [paper / part for paper, part in headings] == pytest.approx(scales)


@pytest.mark.parametrize("name", PAIRS)
def test_the_graph_is_the_sliding_from_a_to_b(diagrams, name):
    diagram = diagrams[name]
    start, end = diagram.lines("ACTIVE_LINE")[0]
    heights, slidings = [], []
    for gear in 0, 1:
        (curve,) = diagram.lines(f"SLIDING_{gear + 1}")
        shares = (curve.real - curve[0].real) / (curve[-1] - curve[0]).real
        sliding = diagram.sliding(start + shares * (end - start))[gear]
        labels = sorted(diagram.stated(f"ζ{gear + 1}"), key=lambda label: label[0].real)
        assert [value for _, value in labels] == pytest.approx(sliding[[0, -1]], abs=0.0051)
        heights += list(curve.imag)
        slidings += list(sliding)
    # Both curves are to one scale, with more sliding higher up.
    slope, zero = np.polyfit(slidings, heights, 1)
    assert slope > 0
    assert heights == pytest.approx(zero + slope * np.array(slidings), abs=1e-6)


def test_the_table_gives_the_circle_that_pointed_teeth_are_drawn_to(tmp_path):
    design = dict(module=2, teeth=(10, 30), shift=(1, 0), tip_shortening=False)
    path, _ = gearcad.export(gearcad.Pair(**design), tmp_path, formats=["mesh"])
    space = ezdxf.readfile(path).modelspace()
    drawn = min(2 * circle.dxf.radius for circle in space.query('CIRCLE[layer=="TIP"]'))
    assert drawn < 27.5
    assert f"{drawn:.3f}" in [text.plain_text() for text in space.query("MTEXT")]
