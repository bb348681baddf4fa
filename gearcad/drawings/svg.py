"""SVG building blocks, and the cutting file at true size. Y is up until it is written."""

from copy import copy
from xml.etree.ElementTree import Element, SubElement, tostring

from gearcad.curves.arcs import Arcs
from gearcad.drawings.contours import Circle, Contour, FlatPart
from gearcad.numerics import Points

_MARGIN = 1.0
_STROKE = 0.05


def number(value: float) -> str:
    """A coordinate as an SVG file has it."""
    return f"{round(value, 7) + 0.0:.7f}".rstrip("0").rstrip(".")


class Svg:
    """A picture of the box between two corners; one unit is a millimetre of paper."""

    def __init__(self, low: complex, high: complex, title: str) -> None:
        width, height = number((high - low).real), number((high - low).imag)
        self.root = Element(
            "svg",
            {
                "xmlns": "http://www.w3.org/2000/svg",
                "width": f"{width}mm",
                "height": f"{height}mm",
                "viewBox": f"{number(low.real)} {number(-high.imag)} {width} {height}",
            },
        )
        SubElement(self.root, "title").text = title

    def add(self, tag: str, **attributes: str | float) -> Element:
        """Add an element. Underscores in attribute names become hyphens."""
        written = {
            key.replace("_", "-"): value if isinstance(value, str) else number(value)
            for key, value in attributes.items()
        }
        return SubElement(self.root, tag, written)

    def group(self, tag: str = "g", **attributes: str | float) -> "Svg":
        """A part of the picture to draw into."""
        group = copy(self)
        group.root = self.add(tag, **attributes)
        return group

    def line(self, points: Points, fill: str = "none", **style: str | float) -> None:
        pairs = " ".join(f"{p.real:.3f},{-p.imag:.3f}" for p in points.tolist())
        self.add("polyline", points=pairs, fill=fill, stroke_linejoin="round", **style)

    def contour(self, contour: Contour, fill: str = "none", **style: str | float) -> None:
        if isinstance(contour, Circle):
            x, y = contour.centre.real, -contour.centre.imag
            self.add("circle", cx=x, cy=y, r=contour.radius, fill=fill, **style)
        else:
            self.add("path", d=_path(contour), fill=fill, **style)

    def text(
        self, at: complex, words: str | tuple[str, str, str], size: float, **style: str | float
    ) -> None:
        """Three runs of words are those before a subscript, the subscript, and those after it."""
        before, subscript, after = (words, "", "") if isinstance(words, str) else words
        font = "Arial, Helvetica, sans-serif"
        element = self.add("text", x=at.real, y=-at.imag, font_size=size, font_family=font, **style)
        element.text = before if subscript else before + after
        if subscript:
            lowered = {"dy": number(size / 4), "font-size": number(0.75 * size)}
            SubElement(element, "tspan", lowered).text = subscript
            # Viewers differ on a space at the start of a run.
            raised = {"dy": number(-size / 4), "dx": number(size / 4 * after.startswith(" "))}
            SubElement(element, "tspan", raised).text = after.lstrip()

    def inline(self) -> str:
        return tostring(self.root, encoding="unicode")

    def file(self) -> bytes:
        return f'<?xml version="1.0" encoding="UTF-8"?>\n{self.inline()}\n'.encode()


def cutting_svg(part: FlatPart, name: str, margin: float = _MARGIN) -> bytes:
    """The same arcs as the DXF, at true size."""
    svg = Svg(part.low - margin * (1 + 1j), part.high + margin * (1 + 1j), name)
    for contour in part.contours:
        svg.contour(
            contour, stroke="black", stroke_width=min(_STROKE, (part.high - part.low).imag / 400)
        )
    return svg.file()


def _path(arcs: Arcs) -> str:
    def place(point: complex) -> str:
        return f"{number(point.real)} {number(-point.imag)}"

    steps = [f"M{place(arcs.points[0])}"]
    for start, end, bulge in arcs.each():
        if abs(bulge) < 1e-9:
            steps.append(f"L{place(end)}")
        else:
            radius = number(abs(end - start) * (1 + bulge**2) / (4 * abs(bulge)))
            steps.append(f"A{radius} {radius} 0 {abs(bulge) > 1:d} {bulge < 0:d} {place(end)}")
    return "".join(steps) + "Z"
