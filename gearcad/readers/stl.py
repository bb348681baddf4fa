"""Reading an STL file, binary or text."""

import re
from pathlib import Path

import numpy as np

from gearcad.messages import Message
from gearcad.numerics import Reals
from gearcad.readers.content import Body, Content, damaged
from gearcad.readers.text import decode
from gearcad.units import MM_PER_INCH

_HEADER = 84
_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
_FURTHEST = 1e9


def is_stl(path: Path, data: bytes) -> bool:
    """Whether a file is an STL, or is called one."""
    return _is_binary(data) or _is_text(data) or path.suffix.lower() == ".stl"


def _stated_size(data: bytes) -> int:
    return _HEADER + _FACET.itemsize * int.from_bytes(data[_HEADER - 4 : _HEADER], "little")


def _is_binary(data: bytes) -> bool:
    # Some programs add a few bytes at the end.
    return _HEADER < _stated_size(data) <= len(data) < _stated_size(data) + _FACET.itemsize


def _is_text(data: bytes) -> bool:
    start = data[:2000].replace(b"\0", b"")
    return bool(re.match(rb"(?is)\W*solid.*facet\s+normal", start))


def read_stl(path: Path, data: bytes) -> Content:
    """The triangles of an STL file. It states no unit."""
    if _is_binary(data):
        triangles = binary_triangles(data)
    elif _is_text(data):
        triangles = _text_triangles(decode(data, path)[0].lower())
    else:
        raise damaged("STL", Message("drawings.wrong_length"))
    if not (abs(triangles) < _FURTHEST).all():
        raise damaged("STL", Message("drawings.bad_coordinate"))
    return Content(
        "stl",
        bodies=[Body(triangles, exact=False)],
        units=(1.0, MM_PER_INCH, 1000.0),
        unitless=True,
    )


def binary_triangles(data: bytes) -> Reals:
    """The corners of each triangle of a sound binary STL."""
    count = (_stated_size(data) - _HEADER) // _FACET.itemsize
    with np.errstate(invalid="ignore"):
        return np.frombuffer(data, _FACET, count, _HEADER)["corners"].astype(float)


def _text_triangles(text: str) -> Reals:
    if "endsolid" not in text[-2000:]:
        raise damaged("STL", Message("drawings.ends_too_soon"))
    vertices = re.findall(r"vertex\s+(\S+\s+\S+\s+\S+)", text.partition("facet")[2])
    try:
        numbers = np.array(" ".join(vertices).replace(",", ".").split(), dtype=float)
        return numbers.reshape(text.count("endfacet"), 3, 3)
    except ValueError:
        raise damaged("STL", Message("drawings.bad_coordinate")) from None
