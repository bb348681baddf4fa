"""A diagram as a PDF page at true size, with its font embedded and its words searchable."""

import cmath
import io
import math
from typing import Any

from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas

from gearcad.curves.arcs import Arcs
from gearcad.dates import file_date
from gearcad.drawings.contours import Circle
from gearcad.drawings.diagram import Diagram
from gearcad.drawings.dxf import xy
from gearcad.drawings.items import Arrowhead, Text
from gearcad.drawings.lettering import EM, SQUEEZE, font, width_of
from gearcad.numerics import Points

_BEFORE_ANCHOR = {"start": 0, "middle": 0.5, "end": 1}
# In mm of paper.
_FLATNESS = 0.002


def diagram_pdf(diagram: Diagram) -> bytes:
    """A diagram as a PDF of one page, at its paper size."""
    stream = io.BytesIO()
    # reportlab reads the same variable, and would not explain a bad one.
    file_date()
    # Without an initial font, the page would call for Helvetica. The stubs have its type wrong.
    first_font: Any = font().fontName
    canvas = Canvas(stream, xy(diagram.corner * mm), invariant=True, initialFontName=first_font)
    canvas.setTitle(diagram.title)
    canvas.setCreator("gearcad")
    canvas.setAuthor("")
    canvas.setSubject("")
    canvas.scale(mm, mm)
    canvas.setLineJoin(1)
    for layer, area in diagram.areas:
        canvas.setFillColor(diagram.pens[layer].tint)
        _path(canvas, area, filled=True)
    for layer, item in diagram.strokes():
        pen = diagram.pens[layer]
        canvas.setStrokeColor(pen.colour)
        canvas.setFillColor(pen.colour)
        canvas.setLineWidth(pen.width)
        canvas.setLineCap(0 if pen.dashes else 1)
        canvas.setDash(list(pen.dashes))
        if isinstance(item, Text):
            _text(canvas, item, diagram.slant)
        elif isinstance(item, Circle):
            canvas.circle(*xy(item.centre), item.radius)
        elif isinstance(item, Arrowhead):
            _path(canvas, item.corners, filled=True)
        else:
            _path(canvas, item.flattened(_FLATNESS) if isinstance(item, Arcs) else item)
    canvas.save()
    return stream.getvalue()


def _path(canvas: Canvas, points: Points, *, filled: bool = False) -> None:
    path = canvas.beginPath()
    path.moveTo(*xy(points[0]))
    for point in points[1:]:
        path.lineTo(*xy(point))
    canvas.drawPath(path, stroke=not filled, fill=filled)


def _text(canvas: Canvas, text: Text, slant: float) -> None:
    words, along = "".join(text.runs), cmath.rect(1, math.radians(text.degrees))
    up = along * complex(math.tan(math.radians(slant)), 1)
    before = width_of(words, text.height) * _BEFORE_ANCHOR[text.anchor]
    start = text.at - along * before - up * text.height / 2
    writer = canvas.beginText()
    writer.setTextTransform(*xy(along * SQUEEZE), *xy(up), *xy(start))
    for run, size in zip(text.runs, (1, 0.75, 1), strict=True):
        if run:
            writer.setFont(font().fontName, EM * text.height * size)
            writer.setRise((size - 1) * text.height)
            writer.textOut(run)
    writer.setRise(0)
    canvas.drawText(writer)
