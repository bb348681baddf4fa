"""Opening a drawing or a model. Its format is told by its content, whatever it is called.

Each format's libraries are slow to import, so that waits until they are needed.
"""

import re
from pathlib import Path

from gearcad.errors import BadValue, FileError
from gearcad.messages import Message
from gearcad.progress import doing
from gearcad.readers.content import Content, Space
from gearcad.readers.kompas.archive import is_kompas, read_archive
from gearcad.readers.kompas.calculation import calculations_in
from gearcad.readers.kompas.texts import texts_in
from gearcad.readers.limits import read_limited
from gearcad.readers.stl import is_stl, read_stl
from gearcad.readers.text import decode

# How the files begin that people may try, and that are not read.
_OTHERS = {
    "dwg": rb"AC10\d\d",
    "picture": rb"\x89PNG|\xff\xd8\xff|II\*\0|MM\0\*|GIF8|RIFF....WEBP",
    "foreign": rb"PK\x03\x04|\xd0\xcf\x11\xe0|Rar!|7z\xbc\xaf|\x1f\x8b",
}


def read_content(path: Path) -> Content:
    """What a DXF, STEP, STL, PDF or KOMPAS file holds. Refuses any other, and a damaged one."""
    data = read_limited(path)
    try:
        with doing(Message("progress.reading")):
            return _content(path, data)
    except BadValue as error:
        raise FileError(path, error.message) from None


def _content(path: Path, data: bytes) -> Content:
    if is_kompas(path, data):
        streams = read_archive(data)
        spaces = [Space(words=words, tables=tables) for words, tables in texts_in(streams)]
        return Content("kompas", spaces, calculations=calculations_in(b"".join(streams)))
    if b"%PDF-" in data[:1024]:
        from gearcad.readers.pdf import read_pdf

        return read_pdf(data)
    if b"ISO-10303-21" in data[:1024].replace(b"\0", b""):
        from gearcad.readers.step import read_step

        return read_step(decode(data, path)[0])
    other = next((name for name, start in _OTHERS.items() if re.match(start, data, re.DOTALL)), "")
    if other:
        raise BadValue(Message(f"drawings.is_{other}"))
    if is_stl(path, data):
        return read_stl(path, data)
    if path.suffix.lower() in (".step", ".stp", ".pdf"):
        raise BadValue(Message("drawings.not_as_named", suffix=path.suffix))
    from gearcad.readers.dxf.blocks import read_dxf

    return read_dxf(path, data)
