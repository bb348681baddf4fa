"""DXF files, in millimetres or inches, in any version from R12."""

import codecs
import hashlib
import io
import re
from uuid import UUID

import numpy as np
from ezdxf import units
from ezdxf.document import Drawing
from ezdxf.layouts.base import BaseLayout
from ezdxf.lldxf.types import tag_type
from ezdxf.tools.juliandate import juliandate

from gearcad.curves.arcs import Arcs
from gearcad.dates import file_date
from gearcad.drawings.contours import Circle, Contour, FlatPart
from gearcad.units import MM_PER_INCH

# Runs the dashes on across a polyline's vertices.
_EVEN_DASHES = 128
_ESCAPED = "gearcad-dxf"
# A group code, and its value in powers of ten.
_EXPONENT = re.compile(r"^( *\d+)\n(-?[\d.]+e[-+]\d+)$", re.MULTILINE)
_DATE = re.compile(r"(\$TDU?(?:CREATE|UPDATE)\n 40\n).*")
_GUID = re.compile(r"(\$(?:FINGERPRINT|VERSION)GUID\n  2\n).*")
# ezdxf's note of when it made the file. A user's text never follows these groups.
_MARK = re.compile(r"((?:_BY_EZDXF\n1000|\nDictionaryVariables\n280\n0\n  1)\n\S+ @ ).*")


def _escape(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    codes = error.object[error.start : error.end].encode("utf-16-be").hex(" ", 2).upper()
    return "".join(f"\\U+{code}" for code in codes.split()), error.end


codecs.register_error(_ESCAPED, _escape)


def cutting_dxf(part: FlatPart, version: str, *, inches: bool = False) -> bytes:
    """The contours, and nothing else that a machine might cut."""
    document, factor = new_document(version, inches=inches), 1 / MM_PER_INCH if inches else 1
    for contour in part.contours:
        add_contour(document.modelspace(), contour.mapped(factor, 0) if inches else contour)
    return dxf_bytes(document, part.low * factor, part.high * factor)


def new_document(version: str, *, inches: bool = False) -> Drawing:
    """An empty DXF document."""
    document = Drawing.new(version)
    # ezdxf's header names a style, ISO-25, that it does not make.
    document.header["$DIMSTYLE"] = "Standard"
    # R12 has no units, and ezdxf complains if it is given any.
    if version != "R12":
        document.units = units.IN if inches else units.MM
        document.header["$MEASUREMENT"] = int(not inches)
    return document


def is_r12(space: BaseLayout) -> bool:
    """Whether the document is in the R12 format, which has fewer entities."""
    return space.doc is not None and space.doc.acad_release == "R12"


def add_contour(space: BaseLayout, contour: Contour, layer: str = "0") -> None:
    """Add a circle or a closed chain of arcs on a layer."""
    if isinstance(contour, Circle):
        space.add_circle(xy(contour.centre), contour.radius, dxfattribs={"layer": layer})
    else:
        add_polyline(space, contour, layer)


def add_polyline(space: BaseLayout, arcs: Arcs, layer: str, width: float = 0) -> None:
    """Closed if every point has a bulge."""
    closed = len(arcs.bulges) == len(arcs.points)
    attributes = {"layer": layer, "flags": 1 if closed else _EVEN_DASHES}
    points, widths = arcs.points, np.full(len(arcs.points), width)
    bulges = arcs.bulges if closed else np.append(arcs.bulges, 0)
    vertices = np.column_stack([points.real, points.imag, widths, widths, bulges]).tolist()
    if is_r12(space):
        space.add_polyline2d(vertices, "xyseb", close=closed, dxfattribs=attributes)
    else:
        # All at once: adding vertices one by one copies the whole array each time.
        space.add_lwpolyline([], close=closed, dxfattribs=attributes).lwpoints.set(vertices)


def xy(point: complex) -> tuple[float, float]:
    """A complex point as a pair of coordinates."""
    return point.real, point.imag


def dxf_bytes(document: Drawing, low: complex, high: complex) -> bytes:
    """The file, set to open on the box between two corners."""
    size, middle = high - low, (low + high) / 2
    document.modelspace().reset_extents((low.real, low.imag, 0), (high.real, high.imag, 0))
    document.set_modelspace_vport(1.1 * max(size.real, size.imag), xy(middle))
    stream = io.StringIO()
    # ezdxf would add these in the order of a set, which differs from run to run.
    for name in sorted(document.entitydb.dxf_types_in_use()):
        document.classes.add_class(name)
    document.write(stream)
    text = _unstamped(_EXPONENT.sub(_plain_number, stream.getvalue()))
    # ezdxf's own escape for Ø and ×, in a code page without them, is not one that CAD reads.
    return text.encode(document.output_encoding, _ESCAPED)


def _unstamped(text: str) -> str:
    """The text with `file_date` in place of the clock's, and identifiers made from its content."""
    date = file_date()
    text = _DATE.sub(lambda found: f"{found[1]}{juliandate(date)}", text)
    text = _MARK.sub(lambda found: f"{found[1]}{date.isoformat()}", text)
    digest = hashlib.sha256(_GUID.sub("", text).encode("utf-8", "replace")).digest()
    return _GUID.sub(lambda found: f"{found[1]}{{{str(UUID(bytes=digest[:16])).upper()}}}", text)


def _plain_number(tag: re.Match[str]) -> str:
    """Old controllers read 6.7e-15 as 6.7. A user's text that looks like a number stays."""
    if tag_type(int(tag[1])) is not float:
        return tag[0]
    digits = f"{float(tag[2]):z.13f}".rstrip("0")
    return f"{tag[1]}\n{digits}{'0' if digits.endswith('.') else ''}"
