"""A written drawing, read back in millimetres of paper."""

import re
from functools import cache
from pathlib import Path

import ezdxf
import matplotlib
import numpy as np
import shapely
from ezdxf import path as paths
from fontTools.ttLib import TTFont
from shapely import affinity


@cache
def _font():
    return TTFont(Path(matplotlib.get_data_path(), "fonts", "ttf", "DejaVuSans.ttf"))


def _width(words, height):
    """Arial is at most nine tenths as wide as DejaVu Sans, whose capitals are 1493 units."""
    names, widths = _font().getBestCmap(), _font()["hmtx"]
    return 0.9 * height / 1493 * sum(widths[names[ord(letter)]][0] for letter in words)


def _caption(dimension):
    texts = dimension.get_geometry_block().query("TEXT MTEXT")
    return [ezdxf.decode_dxf_unicode(text.plain_text()) for text in texts]


class Drawing:
    def __init__(self, path):
        self.document = ezdxf.readfile(path)
        self.space = self.document.modelspace()
        self.scale = 1 / self.document.dimstyles.get("UNICODE").dxf.dimscale
        self.dimensions = list(self.space.query("DIMENSION"))
        self.entities = [e for e in self.space if e.dxftype() != "DIMENSION"]
        self.entities += [e for each in self.dimensions for e in each.get_geometry_block()]
        self.texts = [e for e in self.entities if e.dxftype() in ("TEXT", "MTEXT")]
        self.words = [ezdxf.decode_dxf_unicode(text.plain_text()) for text in self.texts]

    def after(self, label, skip=1):
        """What stands so many cells after a label in the table."""
        return self.words[self.words.index(label) + 1 + skip]

    def measured(self):
        """Each linear dimension's true size, checked against the figure that it shows."""
        sizes = []
        for each in (each for each in self.dimensions if each.dimtype == 0):
            size = each.get_measurement() * each.override().get("dimlfac", 1)
            shown = re.fullmatch(r"(?:.*[Ø=])?([\d.,]+).*", _caption(each)[0])[1]
            assert abs(float(shown.replace(",", ".")) - size) < 0.00051
            sizes.append(round(size, 3))
        return sorted(sizes)

    def captions(self):
        """What each dimension shows, as one text."""
        return [" ".join(_caption(each)) for each in self.dimensions]

    def marks(self):
        """The words of the roughness signs, the datums and the frames."""
        return [w for t, w in zip(self.texts, self.words, strict=True) if t.dxf.layer == "MARKS"]

    def lines(self, *layers):
        kinds = "LINE", "LWPOLYLINE", "POLYLINE", "CIRCLE", "SOLID"
        return [
            shapely.LineString([p.vec2 for p in paths.make_path(e).flattening(0.001 / self.scale)])
            for e in self.entities
            if e.dxftype() in kinds and (not layers or e.dxf.layer in layers)
        ]

    def hatched(self):
        loops = [loop for hatch in self.space.query("HATCH") for loop in hatch.paths]
        return [shapely.Polygon([vertex[:2] for vertex in loop.vertices]) for loop in loops]

    def text_boxes(self):
        boxes = []
        for text, words in zip(self.texts, self.words, strict=True):
            height, (x, y, _) = text.dxf.char_height, text.dxf.insert
            width = _width(words, height)
            left = x - width * (text.dxf.attachment_point - 4) / 2
            box = shapely.box(left, y - height / 2, left + width, y + height / 2)
            boxes.append(affinity.rotate(box, text.get_rotation(), origin=(x, y)))
        return boxes

    def faults(self):
        """Words that touch anything, lines through a frame, and what lies outside the border."""
        boxes, ink = self.text_boxes(), self.lines() + self.hatched()
        tree = shapely.STRtree(boxes + ink)
        pairs = tree.query(boxes, predicate="intersects").T
        found = [f"{self.words[a]} is struck" for a, b in pairs if a != b]
        found += self._struck_signs(ink)
        frame = max((line.envelope for line in self.lines("FRAME")), key=lambda box: box.area)
        outside = ~shapely.covers(frame.buffer(1e-6 / self.scale), np.array(boxes + ink))
        # The margin's boxes belong outside, and so does the sheet's size.
        allowed = len(self.space.query('*[layer=="MARGIN"]')) + 1
        return found + ["something is outside the frame"] * int(outside.sum() - allowed)

    def _struck_signs(self, ink):
        """The cells of frames that a line runs into, and the ticks of roughness signs."""
        marks, mm, tree = self.lines("MARKS"), 1 / self.scale, shapely.STRtree(ink)
        cells = [shapely.Polygon(m) for m in marks if m.is_closed and len(m.coords) == 5]
        ticks = [m for m in marks if not m.is_closed and len(m.coords) == 4]
        found = []
        for cell in cells:
            touching = (ink[n] for n in tree.query(cell.buffer(-0.2 * mm), "intersects"))
            found += ["a frame is struck" for line in touching if not cell.covers(line)]
        for tick in ticks:
            inside = shapely.Polygon(tick.coords[:3]).buffer(-0.5 * mm)
            found += ["a roughness sign is struck"] * len(tree.query(inside, "intersects"))
        return found
