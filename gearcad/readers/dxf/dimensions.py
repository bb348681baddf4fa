"""A DXF's linear dimensions and diameters: what they say, and at what scale."""

import cmath
import math
import re
from collections.abc import Iterator
from typing import Any

from gearcad.readers.content import Dimension
from gearcad.readers.dxf.words import plain_lines

_LINEAR, _ALIGNED, _DIAMETER = 0, 1, 3


def dimension_of(entity: Any) -> Iterator[Dimension]:
    """The dimension that an entity is, if it is of a length or a diameter."""
    dxf, kind = entity.dxf, entity.dimtype
    if kind not in (_LINEAR, _ALIGNED, _DIAMETER):
        return
    names = ("defpoint", "defpoint4") if kind == _DIAMETER else ("defpoint2", "defpoint3")
    first, second = (complex(*tuple(dxf.get(name, (0, 0)))[:2]) for name in names)
    angle = math.radians(dxf.get("angle", 0)) if kind == _LINEAR else cmath.phase(second - first)
    direction, style = cmath.rect(1, angle), entity.override()
    size = abs(((second - first) / direction).real * (style.get("dimlfac", 1) or 1))
    figure = f"{size:.{min(max(style.get('dimdec', 4), 0), 8)}f}"
    around = style.get("dimpost", "") or ""
    figure = around.replace("<>", figure) if "<>" in around else figure
    figure = f"Ø{figure}" if kind == _DIAMETER and "<>" not in around else figure
    # A fit in brackets, after the tolerance that the style adds, is the figure's own.
    text = re.sub(r"<> \(([A-Za-z]{1,2}\d\d?)\)", r"<>\1", dxf.get("text", "") or "<>")
    text = text.replace("<>", figure)
    yield Dimension(first, second, direction, " ".join(plain_lines(text)))


def scale_of(dimension: Any) -> Iterator[float]:
    """Paper over true length, if a dimension tells it."""
    if dimension.dimtype not in (_LINEAR, _ALIGNED, _DIAMETER):
        return
    text = dimension.dxf.get("text", "")
    if not text or "<>" in text or dimension.override().get("dimlfac", 1) != 1:
        yield 1 / (abs(dimension.override().get("dimlfac", 1)) or 1)
    elif typed := re.fullmatch(r"(?:%%c|[Ø⌀∅])?(\d+[.,]?\d*)\D*", text, re.IGNORECASE):
        yield dimension.get_measurement() / (float(typed[1].replace(",", ".")) or 1)
