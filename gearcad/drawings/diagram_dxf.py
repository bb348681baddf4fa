"""A diagram as DXF, with real hatches and dimensions."""

import re

import numpy as np
from ezdxf.document import Drawing
from ezdxf.entities.dimstyleoverride import DimStyleOverride
from ezdxf.enums import MTextEntityAlignment, TextEntityAlignment
from ezdxf.layouts.base import BaseLayout

from gearcad.curves.arcs import Arcs
from gearcad.drawings.contours import Circle
from gearcad.drawings.diagram import Diagram, Item, Sketch
from gearcad.drawings.dimensions import Angle, Dimension
from gearcad.drawings.dxf import add_contour, add_polyline, dxf_bytes, is_r12, new_document, xy
from gearcad.drawings.items import ARROW, DIGITS, LIFT, OVERSHOOT, Arrowhead, Hatch, Text
from gearcad.language import Language
from gearcad.numerics import Points

# Many viewers ignore line weights, so a line this thick gets a real width.
_THICK = 0.6
_ANCHORS = {"start": "MIDDLE_LEFT", "middle": "MIDDLE_CENTER", "end": "MIDDLE_RIGHT"}
# LibreCAD has no TrueType, and takes its own font of the style's name. This one has Cyrillic.
_STYLE = "UNICODE"
_OWN_BLOCK, _TEXT_PLACED = 32, 128
# The spacing of the pattern ANSI31, in mm.
_ANSI31 = 3.175


def diagram_dxf(
    diagram: Diagram, origin: complex, scale: float, version: str, words: Language
) -> bytes:
    """A diagram as a DXF file, in the units of one view.

    The paper point `origin` becomes (0, 0), and `scale` is undone.
    """
    writer = _Writer(diagram, new_document(version, inches=words.inches), origin, scale, words)
    writer.set_up()
    for layer, item in diagram.items:
        writer.add(writer.document.modelspace(), layer, item)
    corners = (-origin / writer.scale, (diagram.corner - origin) / writer.scale)
    return dxf_bytes(writer.document, *corners)


class _Writer:
    def __init__(
        self, diagram: Diagram, document: Drawing, origin: complex, scale: float, words: Language
    ) -> None:
        self.diagram, self.document, self.origin, self.words = diagram, document, origin, words
        # Millimetres of paper for each unit of the file.
        self.view_scale, self.scale = scale, scale * words.mm_per_unit

    def set_up(self) -> None:
        document, scale = self.document, self.scale
        # Versions before R2007 hold text in a code page; letters outside it are escaped.
        document.encoding = "cp1251"
        # Arial comes with Windows and has Cyrillic. KOMPAS cannot use SHX fonts.
        document.styles.add(_STYLE, font="arial.ttf").dxf.oblique = self.diagram.slant
        document.header["$LWDISPLAY"] = 1
        for name, pen in self.diagram.pens.items():
            layer = document.layers.add(name, lineweight=round(100 * pen.width))
            # Colour 7, the default, is black or white to suit the screen.
            if pen.colour != "#000000":
                layer.rgb = tuple(bytes.fromhex(pen.colour[1:]))  # type: ignore[assignment]
            if pen.dashes:
                dashes = [(-1) ** index * dash / scale for index, dash in enumerate(pen.dashes)]
                document.linetypes.add(name, [sum(pen.dashes) / scale, *dashes])
                layer.dxf.linetype = name
        # So that a dimension keeps its look when a CAD system draws it again.
        sizes = {
            "dimtxt": DIGITS,
            "dimasz": ARROW,
            "dimexe": OVERSHOOT,
            "dimexo": 0,
            "dimgap": LIFT,
        }
        decimals, sign = self.words.converted(0, 3)[1], self.words.decimal_sign
        figures = {"dimdec": decimals, "dimzin": 8, "dimdsep": ord(sign), "dimlfac": 1}
        places = {"dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimtofl": 1, "dimtsz": 0, "dimblk": ""}
        limits = {"dimtdec": 4, "dimtzin": 8, "dimtfac": 0.6}
        style = sizes | figures | limits | places | {"dimscale": 1 / scale, "dimtxsty": _STYLE}
        document.dimstyles.add(_STYLE, dxfattribs=style)
        document.header["$DIMSTYLE"] = _STYLE

    def add(self, space: BaseLayout, layer: str, item: Item) -> None:
        if isinstance(item, Text):
            self._text(space, layer, item)
        elif isinstance(item, Dimension):
            self._dimension(space, layer, item)
        elif isinstance(item, Angle):
            self._angle(space, layer, item)
        elif isinstance(item, Hatch):
            self._hatch(space, layer, item)
        elif isinstance(item, Arrowhead):
            space.add_solid(self._all(item.corners), dxfattribs={"layer": layer})
        elif isinstance(item, Circle | Arcs):
            add_contour(space, item.mapped(1 / self.scale, -self.origin / self.scale), layer)
        else:
            width = self.diagram.pens[layer].width
            if len(item) == 2 and width < _THICK:
                start, end = self._all(item)
                space.add_line(start, end, dxfattribs={"layer": layer})
            else:
                line = Arcs((item - self.origin) / self.scale, np.zeros(len(item) - 1))
                add_polyline(space, line, layer, width / self.scale if width >= _THICK else 0)

    def _at(self, point: complex) -> tuple[float, float]:
        return xy((point - self.origin) / self.scale)

    def _all(self, points: Points) -> list[tuple[float, float]]:
        return [self._at(point) for point in points.tolist()]

    def _text(self, space: BaseLayout, layer: str, text: Text) -> None:
        """Plain words, as programs differ on subscripts, with the format's codes made harmless."""
        words = "".join(text.runs).replace("^", "^ ").replace("\xa0", " ")
        anchor = _ANCHORS[text.anchor]
        style = {"layer": layer, "style": _STYLE, "rotation": text.degrees}
        height = text.height / self.scale
        if is_r12(space):
            words = re.sub("%{2,}", lambda run: "%%%" * len(run[0]), words)
            words = re.sub(r"\\(?=[UM]\+)", r"\\U+005C", words, flags=re.IGNORECASE)
            line = space.add_text(words, dxfattribs=style | {"height": height})
            line.dxf.oblique = self.diagram.slant
            line.set_placement(self._at(text.at), align=TextEntityAlignment[anchor])
        else:
            words = re.sub("%(?=%)", "%{}", re.sub(r"[\\{}]", r"\\\g<0>", words))
            mtext = space.add_mtext(words, dxfattribs=style | {"char_height": height})
            mtext.set_location(self._at(text.at), attachment_point=MTextEntityAlignment[anchor])

    def _hatch(self, space: BaseLayout, layer: str, hatch: Hatch) -> None:
        if is_r12(space):
            for line in hatch.lines():
                self.add(space, layer, np.array(line))
            return
        entity = space.add_hatch(dxfattribs={"layer": layer})
        entity.set_pattern_fill("ANSI31", color=256, scale=hatch.spacing / _ANSI31 / self.scale)
        for polygon in hatch.polygons:
            entity.paths.add_polyline_path(self._all(polygon))

    def _dimension(self, space: BaseLayout, layer: str, dimension: Dimension) -> None:
        """Add a dimension that looks as on the PDF, with its text tied to what it measures."""
        # R12 has no setting for a decimal comma, so its figures are plain text.
        words, plain = dimension.caption, is_r12(space)
        if plain:
            text = "".join(each.runs[0] for each in words.texts if each.runs[0] != words.under)
        else:
            # A CAD system puts its own tolerance straight after the figure, so the fit follows.
            fit = f" ({words.fit})" if words.fit and words.limits else words.fit
            text = f"{words.prefix}<>{words.suffix}{fit}"
        if words.under:
            text += (" " if plain else "\\X") + words.under
        override = space.add_linear_dim(
            self._at(dimension.tips[1]),
            self._at(dimension.first),
            self._at(dimension.second),
            text=text.replace("Ø", "%%c"),
            angle=90 * dimension.upright,
            dimstyle=_STYLE,
            dxfattribs={"layer": layer},
        )
        if dimension.scale != self.view_scale:
            override["dimlfac"] = self.view_scale / dimension.scale
        if words.limits and not plain:
            upper, lower = (each / self.words.mm_per_unit for each in words.limits)
            override.update({"dimtol": 1, "dimtp": upper, "dimtm": 0.0 - lower})
        middle = dimension.foot + 1j * dimension.along * (LIFT + DIGITS / 2)
        self._with_block(override, layer, dimension, middle)

    def _angle(self, space: BaseLayout, layer: str, angle: Angle) -> None:
        override = space.add_angular_dim_3p(
            *map(self._at, (angle.on_arc(0), angle.vertex, *angle.tips)),
            text=angle.figure if is_r12(space) else "<>",
            dimstyle=_STYLE,
            dxfattribs={"layer": layer},
        )
        if not is_r12(space):
            override.update({"dimaunit": int("′" in angle.figure), "dimadec": 4, "dimazin": 2})
        self._with_block(override, layer, angle, angle.labels[0].at)

    def _with_block(
        self, override: DimStyleOverride, layer: str, dimension: Dimension | Angle, middle: complex
    ) -> None:
        """Give a dimension our own strokes as its picture. `middle` is that of its words."""
        block, entity = self.document.blocks.new_anonymous_block("D"), override.dimension
        for _, stroke in Sketch([(layer, dimension)]).strokes():
            self.add(block, layer, stroke)
        entity.dxf.geometry, entity.dxf.text_midpoint = block.name, self._at(middle)
        entity.dxf.dimtype = entity.dimtype | _OWN_BLOCK | _TEXT_PLACED
        override.commit()
