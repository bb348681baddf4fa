"""A DXF file as curves, words and dimensions, with its blocks put in place."""

import io
import logging
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from ezdxf.document import Drawing
from ezdxf.filemanagement import readfile

from gearcad.errors import BadValue, FileError
from gearcad.messages import Message
from gearcad.readers.content import Circle, Content, Space
from gearcad.readers.dxf.dimensions import dimension_of, scale_of
from gearcad.readers.dxf.mending import document_of
from gearcad.readers.dxf.strokes import StrokeBuilder
from gearcad.readers.dxf.words import words_of
from gearcad.readers.strokes import Strokes
from gearcad.readers.text import decode
from gearcad.units import MM_PER_INCH

_DEEPEST = 64
# Points and other items, once every block is in place.
_MOST_ITEMS = 12_000_000
# In points: what a word, a circle, a dimension or a block's place takes in memory and time.
_ITEM_WEIGHT = 100
_MM_PER_UNIT = {1: MM_PER_INCH, 2: 304.8, 5: 10.0, 6: 1000.0}


def read_dxf(path: Path, data: bytes) -> Content:
    """A DXF file's layouts, with model space first."""
    # ezdxf logs what it makes of odd files; the user gets one message.
    logging.getLogger("ezdxf").addHandler(logging.NullHandler())
    try:
        document = _document(path, data)
        blocks = _Blocks(document, path)
        spaces = [blocks.space(document.layout(n), ()) for n in document.layout_names_in_taborder()]
        # The header's unit is often only the program's default.
        named = _MM_PER_UNIT.get(document.header.get("$INSUNITS", 0))
        units = tuple(dict.fromkeys((named or 1.0, 1.0, MM_PER_INCH)))
        return Content("dxf", spaces, units=units, unitless=not named)
    except FileError:
        raise
    except Exception as error:
        # A damaged file can fail anywhere inside ezdxf, with any exception.
        told = " ".join(str(error).split())[:120].rstrip(".") or Message("drawings.ends_too_soon")
        cause = error.message if isinstance(error, BadValue) else told
        raise FileError(path, Message("drawings.damaged", format="DXF", cause=cause)) from None


def _document(path: Path, data: bytes) -> Drawing:
    if data.startswith(b"AutoCAD Binary DXF"):
        return readfile(path)
    # Headers often name a code page that the file is not in, but a DOS one is to be believed.
    dos = re.search(rb"\$DWGCODEPAGE\s+3\s+dos866", data[:20_000], re.IGNORECASE)
    text = decode(data, path, "cp866" if dos else "cp1251")[0].lstrip("\ufeff\r\n")
    lines = io.StringIO(text.replace("\r\r\n", "\n"), newline=None).read()
    # ezdxf knows no "LINE " with a space after it.
    if " \n" in lines or "\t\n" in lines:
        lines = "\n".join(line.rstrip(" \t") for line in lines.split("\n"))
    return document_of(lines)


class _Blocks:
    """A drawing's blocks. Each block is read once, however often it is placed."""

    def __init__(self, document: Drawing, path: Path) -> None:
        self.document, self.path = document, path
        self._read: dict[str, Space] = {}
        self._weight = 0
        self._hidden = {
            layer.dxf.name.lower()
            for layer in document.layers
            if layer.is_off() or layer.is_frozen()
        }

    def space(self, entities: Iterable[Any], parents: tuple[str, ...]) -> Space:
        own, placed, space = StrokeBuilder(), list[Strokes](), Space()
        for entity in entities:
            kind = entity.dxftype()
            if kind == "ACAD_TABLE":
                space.words += self.space(entity.virtual_entities(), parents).words
            elif not hasattr(entity.dxf, "layer") or entity.dxf.layer.lower() in self._hidden:
                continue
            elif kind in ("TEXT", "MTEXT"):
                space.words += words_of(entity)
            elif kind == "DIMENSION":
                space.factors.update(scale_of(entity))
                space.dimensions += dimension_of(entity)
            elif kind == "CIRCLE" or (kind == "ARC" and _is_whole(entity)):
                centre = entity.ocs().to_wcs(entity.dxf.center)
                space.circles.append(Circle(complex(centre.x, centre.y), entity.dxf.radius))
            elif kind == "INSERT":
                placed += self._insert(entity, space, parents)
            else:
                own.add(kind, entity)
        space.strokes = Strokes.joined([own.build(), *placed])
        return space

    def _insert(self, entity: Any, space: Space, parents: tuple[str, ...]) -> Iterator[Strokes]:
        """Add a block's other items to a space, and give its strokes."""
        inner = self._block(entity.dxf.name, parents)
        items = 1 + len(inner.words) + len(inner.circles) + len(inner.dimensions)
        self._weight += (len(inner.strokes.points) + _ITEM_WEIGHT * items) * entity.mcount
        if self._weight > _MOST_ITEMS:
            raise self._endless(Message("drawings.blocks_multiply"))
        space.words += (each for attribute in entity.attribs for each in words_of(attribute))
        for matrix in _placements(entity):
            yield inner.strokes.mapped(*matrix)
            space.words += (each.mapped(*matrix) for each in inner.words)
            space.circles += (each.mapped(*matrix) for each in inner.circles)
            space.dimensions += (each.mapped(*matrix) for each in inner.dimensions)
            space.factors.update(abs(matrix[0]) * factor for factor in inner.factors)

    def _block(self, name: str, parents: tuple[str, ...]) -> Space:
        key = name.lower()
        if key in parents or len(parents) >= _DEEPEST:
            raise self._endless(Message("drawings.blocks_nest", name=name[:40]))
        if key not in self._read:
            self._read[key] = self.space(self.document.blocks.get(name) or (), (*parents, key))
        return self._read[key]

    def _endless(self, cause: Message) -> FileError:
        return FileError(self.path, Message("drawings.export_less", cause=cause))


def _is_whole(arc: Any) -> bool:
    return bool(abs(abs(arc.dxf.end_angle - arc.dxf.start_angle) - 360) < 1e-9)


def _placements(insert: Any) -> Iterator[tuple[complex, complex, complex]]:
    """Where a block's X and Y directions and its origin go."""
    for each in insert.multi_insert() if insert.mcount > 1 else [insert]:
        x, y, _, origin = (complex(row[0], row[1]) for row in each.matrix44().rows())
        yield x, y, origin
