"""The sketch that names a body's sizes. Its numbers are those before the labels of the boxes."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

import numpy as np

from gearcad.drawings.svg import Svg
from gearcad.drawings.tooth_picture import INK, METAL, TOOL


class _Size(NamedTuple):
    """A dimension between two points, or a leader from one. Its number stands at `at`."""

    key: str
    ends: tuple[complex, ...]
    at: complex


class _View(NamedTuple):
    """A part that has the parameter `needs`: its metal, what is cut from that, and its sizes."""

    needs: str
    metal: list[list[complex]]
    holes: list[list[complex]]
    sizes: list[_Size]


def _box(low: complex, high: complex) -> list[complex]:
    return [low, complex(high.real, low.imag), high, complex(low.real, high.imag)]


def _circle(centre: complex, radius: float) -> list[complex]:
    return list(centre + radius * np.exp(np.linspace(0, 2j * np.pi, 40)))


def _both(half: list[complex]) -> list[list[complex]]:
    return [half, [point.conjugate() for point in half]]


_HALF = [40 + 11j, 42 + 9j, 76 + 9j, 78 + 11j, 78 + 18j, 64 + 18j, 64 + 38j, 72 + 38j, 72 + 46j]
_HALF += [48 + 46j, 48 + 38j, 56 + 38j, 56 + 18j, 40 + 18j]
_WHEEL = _View(
    "hub_diameter",
    [*_both(_HALF), *_both(_box(48 + 46j, 72 + 52j)), _circle(150, 26)],
    [*_both(_box(56 + 24j, 64 + 32j)), _circle(150, 13), _box(146 + 11j, 154 + 18j)],
    [
        _Size("bore", (33 - 9j, 33 + 9j), 26),
        _Size("keyway_width", (146 + 31j, 154 + 31j), 150 + 39j),
        _Size("keyway_depth", (182 + 13j, 182 + 18j), 190 + 15j),
        _Size("hub_diameter", (86 - 18j, 86 + 18j), 86),
        _Size("hub_length", (40 - 58j, 78 - 58j), 59 - 58j),
        _Size("hub_offset", (40 + 42j, 48 + 42j), 33 + 42j),
        _Size("web_thickness", (56 - 35j, 64 - 35j), 46 - 31j),
        _Size("rim_thickness", (77 + 38j, 77 + 46j), 85 + 44j),
        _Size("hole_diameter", (68 + 24j, 68 + 32j), 76 + 28j),
        _Size("hole_circle", (104 - 28j, 104 + 28j), 104),
        _Size("chamfer", (41 - 10j,), 26 - 20j),
        _Size("body_fillet", (64 - 18j,), 80 - 30j),
    ],
)
_STEPS = [20 + 6j, 55 + 6j, 55 + 9j, 80 + 9j, 80 + 14j, 110 + 14j, 110 + 9j, 130 + 9j, 130 + 6j]
_SHAFT = _View(
    "shaft_left",
    [[*_STEPS, 180 + 6j, 180 - 6j, *(point.conjugate() for point in _STEPS[::-1])]],
    [_box(142 - 2j, 170 + 2j)],
    [
        _Size("shaft_left", (20 + 18j, 80 + 18j), 50 + 18j),
        _Size("shaft_right", (110 + 18j, 180 + 18j), 145 + 18j),
        _Size("keyway_length", (142 - 13j, 170 - 13j), 156 - 13j),
    ],
)
_RING = _View(
    "rim_diameter",
    [_circle(100, 34)],
    [_circle(100, 20), _circle(100 + 27j, 3.5), _circle(100 - 27j, 3.5)],
    [
        _Size("rim_diameter", (56 - 34j, 56 + 34j), 56),
        _Size("hole_diameter", (103 + 29j,), 128 + 35j),
        _Size("hole_circle", (146 - 27j, 146 + 27j), 146),
    ],
)
_BORED = _View(
    "bore",
    [_circle(100, 26)],
    [_circle(100, 13), _box(96 + 11j, 104 + 18j)],
    [_Size("bore", (87, 113), 100)],
)
_TEETH = [x + step for x in range(40, 160, 20) for step in (4j, 3 + 4j, 7 + 14j, 13 + 14j, 17 + 4j)]
_BAR = _View(
    "holes",
    [[*_TEETH, 160 + 4j, 160 - 14j, 40 - 14j]],
    [_circle(70 - 5j, 4), _circle(130 - 5j, 4)],
    [_Size("hole_diameter", (133 - 7j,), 170 - 10j)],
)
_VIEWS = _WHEEL, _SHAFT, _RING, _BORED, _BAR
MARKS = {
    key: number
    for number, key in enumerate(dict.fromkeys(s.key for view in _VIEWS for s in view.sizes), 1)
}


def body_sketch(keys: Collection[str], labels: Mapping[str, str], title: str) -> str:
    """The views for the parameters that apply, one under another, as SVG."""
    views = [view for view in _VIEWS[:3] if view.needs in keys]
    views = views or [view for view in _VIEWS[3:] if view.needs in keys][:1]
    reaches = [7 + max(abs(p.imag) for p in (*v.metal[0], *(s.at for s in v.sizes))) for v in views]
    svg, top = Svg(12 - 2j * sum(reaches), 200, title), 0.0
    for view, reach in zip(views, reaches, strict=True):
        group, top = svg.group(transform=f"translate(0 {top + reach:g})"), top + 2 * reach
        for lines, fill in (view.metal, METAL), (view.holes, "white"):
            for line in lines:
                group.line(np.array([*line, line[0]]), fill, stroke=INK, stroke_width=0.6)
        for size in (size for size in view.sizes if size.key in keys):
            _draw(group.group(), size, labels[size.key])
    return svg.inline()


def _draw(svg: Svg, size: _Size, label: str) -> None:
    svg.add("title").text = label
    first, last = size.ends[0], size.ends[1] if size.ends[1:] else size.at
    tick = 2.5j * (last - first) / abs(last - first)
    for line in [first, last], *([end - tick, end + tick] for end in size.ends if size.ends[1:]):
        svg.line(np.array(line, complex), stroke=TOOL, stroke_width=0.7)
    at = complex(size.at)
    svg.add("circle", cx=at.real, cy=-at.imag, r=5.5, fill=TOOL)
    svg.text(at - 2.6j, str(MARKS[size.key]), 7.5, fill="white", text_anchor="middle")
