"""A diagram as DXF, with real hatches and dimensions."""

import re

import numpy as np
from ezdxf.document import Drawing
from ezdxf.entities.dimstyleoverride import DimStyleOverride
from ezdxf.enums import MTextEntityAlignment, TextEntityAlignment
from ezdxf.layouts.base import BaseLayout

from gearcad.curves.arcs import Arcs
from gearcad.drawings.captions import deviations_in_line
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
# It lacks these signs, which LibreCAD's GOST font has. Other programs show both styles in Arial.
_SIGNS, _SIGN_STYLE = re.compile("[\u0370-\u03ff№−–—≤≥]"), "LC_OPENGOST-BR"
# The width of a figure in that font, against the PDF's.
_NARROWER = 0.92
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
    data = dxf_bytes(writer.document, *corners)
    texts = "".join(each.dxf.text for each in writer.document.modelspace().query("DIMENSION"))
    if version == "R12" and max(texts, default="") > "\xff":
        # R12's header has no font for dimensions, and LibreCAD's own choice has no Cyrillic.
        return data.replace(
            b"$DIMSTYLE\n", f"$DIMTXSTY\n  7\n{_STYLE}\n  9\n$DIMSTYLE\n".encode(), 1
        )
    return data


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
        for name in _STYLE, _SIGN_STYLE:
            document.styles.add(name, font="arial.ttf").dxf.oblique = self.diagram.slant
        document.header["$LWDISPLAY"] = 1
        # The paper is in the file's units too, or an inch drawing would print 420 inches wide.
        paper = xy(self.diagram.corner / self.words.mm_per_unit)
        document.header["$PLIMMAX"] = document.active_layout().dxf.limmax = paper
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
        angles = {"dimadec": 4, "dimazin": 2}
        style = sizes | figures | angles | places | {"dimscale": 1 / scale, "dimtxsty": _STYLE}
        # LibreCAD draws every dimension again from the header, whatever its style and overrides.
        document.dimstyles.add(_STYLE, dxfattribs=style).copy_to_header(document)
        document.header["$DIMSTYLE"] = document.header["$TEXTSTYLE"] = _STYLE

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
        font = _SIGN_STYLE if _SIGNS.search(words) else _STYLE
        style = {"layer": layer, "style": font, "rotation": text.degrees}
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
        """Add a dimension that looks as on the PDF, and says the same if it is drawn again.

        Its deviations are in its text, as not every program shows those of a style.
        """
        words, plain = dimension.caption, is_r12(space)
        # R12 has no decimal comma, and not every program heeds a dimension's own scale.
        tied = not plain and dimension.scale == self.view_scale
        text = f"{words.prefix}{'<>' if tied else words.figure}{words.suffix}{words.fit}"
        if words.limits:
            limits = deviations_in_line(words.limits, self.words)
            text += f"({limits})" if words.fit else f" {limits}"
        if words.under:
            text += (" " if plain else "\\P") + words.under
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
        # Two lines of words stand on either side of the dimension line.
        lift = 0 if words.under and not plain else LIFT + DIGITS / 2
        # LibreCAD moves words that are wider than their dimension along by this much. Others show
        # our own picture, and go by this point only once the dimension is edited.
        length, width = abs(dimension.tips[1] - dimension.tips[0]), _NARROWER * words.width
        aside = (width + length) / 2 + LIFT if width > length else 0
        middle = dimension.foot + dimension.along * complex(-aside, lift)
        self._with_block(override, layer, dimension, middle)
        # Nor does every program run the line on to words that stand aside.
        start, end = dimension.lines()[0].tolist()
        for far, near in zip((start, end), dimension.lines(bare=True)[0].tolist(), strict=True):
            if abs(far - near) > 1e-6:
                self.add(
                    space, layer, np.array([min(dimension.tips, key=lambda t: abs(t - far)), far])
                )

    def _angle(self, space: BaseLayout, layer: str, angle: Angle) -> None:
        override = space.add_angular_dim_3p(
            *map(self._at, (angle.on_arc(0), angle.vertex, *angle.tips)),
            text=angle.figure if is_r12(space) or "′" in angle.figure else "<>",
            dimstyle=_STYLE,
            dxfattribs={"layer": layer},
        )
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
