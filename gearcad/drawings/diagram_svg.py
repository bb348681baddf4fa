"""A diagram as SVG."""

from gearcad.curves.arcs import Arcs
from gearcad.drawings.contours import Circle
from gearcad.drawings.diagram import Diagram
from gearcad.drawings.items import Arrowhead, Text
from gearcad.drawings.svg import Svg, number

# A font's size in SVG against the height of its capitals.
_EM = 1.4


def diagram_svg(diagram: Diagram) -> bytes:
    """A diagram as an SVG file, at its paper size."""
    size = diagram.corner
    svg = Svg(0j, size, diagram.title)
    svg.add("rect", x=0, y=-size.imag, width=size.real, height=size.imag, fill="white")
    for layer, points in diagram.areas:
        svg.line(points, fill=diagram.pens[layer].tint)
    # Text goes last, on a white rim, so that lines do not strike it out.
    for layer, item in sorted(diagram.strokes(), key=lambda each: isinstance(each[1], Text)):
        pen = diagram.pens[layer]
        style = {
            "class": layer,
            "stroke": pen.colour,
            "stroke_width": number(pen.width),
            "stroke_dasharray": " ".join(map(number, pen.dashes)) or "none",
        }
        if isinstance(item, Text):
            _text(svg, item, pen.colour)
        elif isinstance(item, Arrowhead):
            svg.line(item.corners, fill=pen.colour)
        elif isinstance(item, Circle | Arcs):
            svg.contour(item, **style)
        else:
            svg.line(item, **style)
    return svg.file()


def _text(svg: Svg, text: Text, colour: str) -> None:
    rim = {"stroke": "white", "stroke_width": "0.8", "stroke_linejoin": "round", "fill": "white"}
    turn = f"rotate({number(-text.degrees)} {number(text.at.real)} {number(-text.at.imag)})"
    for paint in rim, {"fill": colour}:
        style = paint | ({"transform": turn} if text.degrees else {})
        at = text.at - 0.5j * text.height
        svg.text(at, text.runs, _EM * text.height, text_anchor=text.anchor, **style)
