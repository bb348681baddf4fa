"""The two views of a mesh diagram: both gears whole, and the zone of contact enlarged."""

import cmath
import math
from dataclasses import dataclass

import numpy as np
from ezdxf.math import Vec2
from ezdxf.math.clipping import ClippingRect2d

from gearcad.curves.arcs import section_arcs
from gearcad.drawings.contours import Circle
from gearcad.drawings.diagram import Diagram
from gearcad.kinds.cylindrical.mesh_diagram.geometry import MeshGeometry
from gearcad.numerics import Points

# Finer steps than a part's drawing has, so that a view always fills its window.
_STEPS = (1, 1.25, 1.6, 2, 2.5, 3.2, 4, 5, 6.4, 8)
_SCALES = [step * 10.0**power for power in range(5) for step in _STEPS]
_SYMBOLS = {"TIP": "d_a", "ROOT": "d_f", "BASE": "d_b", "REFERENCE": "d_", "WORKING": "d_w"}
# Paper millimetres that a label needs to itself.
_ROOM = 5.5


@dataclass(frozen=True)
class Window:
    """A box of paper, and how the pair's millimetres land on it."""

    low: complex
    high: complex
    scale: float
    origin: complex

    @classmethod
    def showing(cls, points: list[complex], low: complex, high: complex, margin: float) -> "Window":
        """The window at the largest scale that keeps the points `margin` inside the box."""
        xs, ys = [p.real for p in points], [p.imag for p in points]
        room = high - low - 2 * margin * (1 + 1j)
        most = min(room.real / (max(xs) - min(xs)), room.imag / (max(ys) - min(ys)))
        scale = max(s for s in (*_SCALES, *(1 / s for s in _SCALES)) if s <= most)
        middle = complex(max(xs) + min(xs), max(ys) + min(ys)) / 2
        return cls(low, high, scale, (low + high) / 2 - middle * scale)

    def __call__(self, point: complex) -> complex:
        return self.origin + self.scale * point

    def holds(self, point: complex, margin: float = 4) -> bool:
        inside = self(point) - self.low, self.high - self(point)
        return all(min(gap.real, gap.imag) > margin for gap in inside)

    def draw(self, diagram: Diagram, layer: str, points: Points | list[complex]) -> None:
        """Draw as much of a line as is inside the box."""
        for run in self._box.clip_polyline(self._on_paper(points)):
            diagram.line(layer, *(complex(p.x, p.y) for p in run))

    def fill(self, diagram: Diagram, layer: str, points: Points) -> None:
        for area in self._box.clip_polygon(self._on_paper(points)):
            diagram.areas.append((layer, np.array([complex(p.x, p.y) for p in area])))

    @property
    def _box(self) -> ClippingRect2d:
        return ClippingRect2d(*(Vec2(p.real, p.imag) for p in (self.low, self.high)))

    def _on_paper(self, points: Points | list[complex]) -> list[Vec2]:
        return [Vec2(p.real, p.imag) for p in map(self, points)]


def whole_view(
    diagram: Diagram, shape: MeshGeometry, low: complex, high: complex, a_w: str
) -> Window:
    """Draw both gears whole. `a_w` is the text of the centre distance."""
    cuts, centres, points = shape.mesh.cuts, shape.centres, shape.points
    reach = [
        c + (cut.body.rim or cut.d_tip) * side
        for c, cut in zip(centres, cuts, strict=True)
        for side in (0.5 + 0.5j, -0.5 - 0.5j)
    ]
    view = Window.showing(reach, low + 7j, high, margin=5)
    for gear, (cut, centre) in enumerate(zip(cuts, centres, strict=True)):
        teeth = section_arcs(cut.section, cut.sizes.gear.dxf_tolerance)
        diagram.add(f"GEAR_{gear + 1}", teeth.mapped(view.scale * shape.spin(gear), view(centre)))
        if cut.body.rim:
            diagram.add(f"GEAR_{gear + 1}", Circle(view(centre), view.scale * cut.body.rim / 2))
        for layer, diameter in shape.circles(gear).items():
            diagram.add(layer, Circle(view(centre), view.scale * diameter / 2))
        diagram.line("CONSTRUCTION", view(centre), view(points[f"N_{gear + 1}"]))
    _action(diagram, shape, view)

    labels = _Labels(diagram)
    inward = (1 - 1j) * shape.direction
    for name, point in {"O_1": centres[0], "O_2": centres[1]}.items():
        labels.add(name, view(point), 1j if name == "O_1" else -1 - 1j)
    for name, side in ("N_1", -inward), ("N_2", inward), ("P", 1 + 0.5j):
        labels.add(name, view(points[name]), side)

    # The angle goes at the larger gear's centre, where there is room.
    gear = int(cuts[1].sizes.z >= cuts[0].sizes.z)
    radius = 0.4 * view.scale * cuts[gear].sizes.d_f / 2
    _angle(diagram, view(centres[gear]), shape.inward(gear) * radius, shape.mesh.pairing.alpha_tw)

    level = min(view(corner).imag for corner in reach) - 7
    ends = [complex(view(centre).real, level) for centre in centres]
    for centre, end, outward in zip(
        centres, ends, (-shape.mesh.sense, shape.mesh.sense), strict=True
    ):
        diagram.line("CONSTRUCTION", view(centre), end - 2j)
        diagram.line("CONSTRUCTION", end - outward * (3 + 0.5j), end, end - outward * (3 - 0.5j))
    diagram.line("CONSTRUCTION", *ends)
    diagram.symbol("TEXT", sum(ends) / 2 + 3j, "a_w", f" = {a_w}")
    return view


def contact_view(diagram: Diagram, shape: MeshGeometry, low: complex, high: complex) -> Window:
    """Draw the teeth in contact, enlarged."""
    mesh, points = shape.mesh, shape.points
    m, arcs = mesh.cuts[0].sizes.m, [shape.arc_of_action(gear) for gear in (0, 1)]
    shown = [points["A"], points["B"], points["P"] - 2 * m - 2j * m, points["P"] + 2 * m + 2j * m]
    shown += [point for arc in arcs for point in arc.tolist()]
    view = Window.showing(shown, low + 9j, high - 9j, margin=8)
    corners = view.low, complex(view.high.real, view.low.imag), view.high
    diagram.line("CONSTRUCTION", *corners, complex(view.low.real, view.high.imag), view.low)

    span = abs(view.high - view.low) / view.scale
    for gear, (cut, centre) in enumerate(zip(mesh.cuts, shape.centres, strict=True)):
        inward = shape.inward(gear)
        outline = cut.section.repeated(cut.section.pitch_points(0.02 / view.scale))
        # Start on the far side, so that no line is broken inside the box.
        outline = np.roll(outline, len(outline) // 2) * shape.spin(gear) + centre
        outline = np.append(outline, outline[0])
        near = outline[np.abs(outline - points["P"]) < 2 * span]
        behind = centre + (near[::-1] - centre) * 9 if cut.body.rim else [centre]
        view.fill(diagram, f"GEAR_{gear + 1}", np.append(near, behind))
        view.draw(diagram, f"GEAR_{gear + 1}", near)
        for layer, diameter in shape.circles(gear).items():
            sweep = np.linspace(-1, 1, 241) * min(math.pi, 4 * span / diameter)
            view.draw(diagram, layer, centre + inward * diameter / 2 * np.exp(1j * sweep))
        view.draw(diagram, "CONSTRUCTION", [centre, points[f"N_{gear + 1}"]])
        _name_circles(diagram, shape, view, gear)
    _action(diagram, shape, view)

    labels, across = _Labels(diagram), -1j * shape.direction
    sides = {
        "P": 1 + shape.direction,
        "A": -across,
        "B": across,
        "N_1": -across - shape.direction,
        "N_2": across + shape.direction,
    }
    for name, side in sides.items():
        if view.holds(points[name]):
            labels.add(name, view(points[name]), side)
    for gear, arc in enumerate(arcs):
        for name, end in ("C", arc[0]), ("D", arc[-1]):
            labels.add(f"{name}_{gear + 1}", view(end), 1 if gear else -1, "ARCS_OF_ACTION")
    return view


def _action(diagram: Diagram, shape: MeshGeometry, view: Window) -> None:
    points = shape.points
    view.draw(diagram, "CONSTRUCTION", list(shape.centres))
    view.draw(
        diagram,
        "LINE_OF_ACTION",
        [points[name] for name in (("N_1", "N_2") if shape.mesh.sense > 0 else ("N_2", "B"))],
    )
    for gear in 0, 1:
        view.draw(diagram, "ARCS_OF_ACTION", shape.arc_of_action(gear))
    view.draw(diagram, "ACTIVE_LINE", [points["A"], points["B"]])
    for gear in 0, 1:
        view.draw(diagram, "ACTIVE_FLANKS", shape.working_flank(gear))


def _angle(diagram: Diagram, corner: complex, arm: float, angle: float) -> None:
    """The working pressure angle, clockwise from the line of centres."""
    diagram.line("CONSTRUCTION", *(corner + arm * np.exp(-1j * np.linspace(0, angle, 20))))
    diagram.symbol(
        "TEXT", corner + (arm + math.copysign(4, arm)) * cmath.exp(-0.5j * angle), "α_tw"
    )


def _name_circles(diagram: Diagram, shape: MeshGeometry, view: Window, gear: int) -> None:
    """Leaders to a row of labels: below the box for gear 1, above it for gear 2."""
    centre, outward = shape.centres[gear], 1j if gear else -1j
    marks, turn = [], shape.mesh.cuts[gear].sizes.sense
    for layer, diameter in shape.circles(gear).items():
        quarter = (
            diameter / 2 * shape.inward(gear) * np.exp(-1j * turn * np.geomspace(1e-4, 1.3, 600))
        )
        if seen := [point for point in (centre + quarter).tolist() if view.holds(point, 2)]:
            marks.append((view(seen[-1]), layer))
    marks.sort(key=lambda mark: mark[0].real)
    pitch, level = 9, (view.high if gear else view.low).imag
    first = np.mean([point.real for point, _ in marks] or [0]) - pitch * (len(marks) - 1) / 2
    first = np.clip(first, view.low.real + 4, view.high.real - 4 - pitch * (len(marks) - 1))
    for index, (point, layer) in enumerate(marks):
        end = complex(first + pitch * index, level) + 4 * outward
        diagram.line("CONSTRUCTION", point, end)
        diagram.add("CONSTRUCTION", Circle(point, 0.4))
        diagram.symbol(layer, end + 2.5 * outward, f"{_SYMBOLS[layer]}{gear + 1}")


class _Labels:
    """Marks points and names them, each name clear of those before it."""

    def __init__(self, diagram: Diagram) -> None:
        self.diagram, self.taken = diagram, list[complex]()

    def add(self, name: str, point: complex, side: complex, layer: str = "TEXT") -> None:
        spots = [
            point + distance * side / abs(side) * cmath.exp(1j * turn)
            for distance in (4.5, 9, 14, 20)
            for turn in (0, 0.8, -0.8, 1.6, -1.6)
        ]
        spot = next((s for s in spots if all(abs(s - t) > _ROOM for t in self.taken)), spots[-1])
        self.taken.append(spot)
        self.diagram.add("TEXT", Circle(point, 0.6))
        if abs(spot - point) > 5:
            self.diagram.line(
                "CONSTRUCTION", point, spot - 2.5 * (spot - point) / abs(spot - point)
            )
        self.diagram.symbol(layer, spot, name)
