"""A text file's content, however Windows or a spreadsheet saved it."""

import codecs
import re
import unicodedata
from pathlib import Path

from gearcad.errors import FileError, Source, system_cause
from gearcad.messages import Message

_LARGEST = 10_000_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# How the files begin that hold other files, and the names of the parts by which each is known.
_CONTAINERS = {
    "workbook": rb"PK\x03\x04.*(xl/workbook|opendocument\.spreadsheet)"
    rb"|\xd0\xcf\x11\xe0.*(W\0o\0r\0k\0b|B)\0o\0o\0k\0\0",
    "document": rb"PK\x03\x04.*(\[Content_Types\]\.xml|opendocument\.)|\xd0\xcf\x11\xe0",
    "archive": rb"PK\x03\x04|PK\x05\x06|Rar!\x1a|7z\xbc\xaf|\x1f\x8b",
}
_WORKBOOKS = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
_RESAVE = Message("files.save_as_utf8")
# What cp1251 makes of DOS Cyrillic, and of Western accents inside Latin words.
_DOS_LETTERS = re.compile("[ЂЃѓЉЊЌЋЏђљњќћџЈјЅѕЎў¤¦¬\u00ad\ufffd]")
_ACCENT = re.compile("[A-Za-z][А-яЁё]|[А-яЁё][A-Za-z]")
_CYRILLIC_WORD = re.compile("[А-яЁёЄєІіЇїҐґ]{3}")


def read_bytes(path: Path, most: int) -> bytes:
    """A file's content, or one byte more than `most` of it. Refuses a file that cannot be read."""
    try:
        with path.open("rb") as file:
            return file.read(most + 1)
    except OSError as error:
        reason = Message("files.cannot_read", cause=system_cause(error))
        raise FileError(path, reason) from error


def read_text(path: Path) -> str:
    """A file's text, with a line feed ending every line. Refuses one that is too large, or not
    text.
    """
    data = read_bytes(path, _LARGEST)
    if len(data) > _LARGEST:
        raise FileError(path, Message("files.too_large"))
    for code, form in _CONTAINERS.items():
        if re.match(form, data, re.DOTALL):
            named = path.suffix.lower() in _WORKBOOKS
            raise FileError(path, Message("files.workbook" if named else f"files.{code}"))
    text, guessed = decode(data, path)
    if guessed:
        _check_windows_1251(data, text, path)
    text = re.sub(r"\r+\n?", lambda end: "\n" if "\n" in end[0] else "\n" * len(end[0]), text)
    if "\0" in text:
        raise FileError(path, Message("files.not_text", way_out=_RESAVE))
    invisible = dict.fromkeys(map(ord, "\ufeff\u200b")) | dict.fromkeys(map(ord, "\xa0\u202f"), " ")
    return unicodedata.normalize("NFC", text.translate(invisible)).rstrip("\x1a")


def decode(data: bytes, path: Path, code_page: str = "cp1251") -> tuple[str, bool]:
    """Text in any form of Unicode, or else in a code page; and whether it is the code page."""
    encoding = marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and b"\0" in data[:1000]:
        # UTF-16 with no mark: the high bytes of digits and Latin letters are zero.
        encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        return data.decode(encoding or "utf-8"), False
    except UnicodeDecodeError as error:
        if marked:
            line = data[: error.start].count(b"\n") + 1
            raise FileError(
                Source(path, line),
                Message("files.bad_encoding", encoding=marked, way_out=_RESAVE),
            ) from None
    return data.decode(code_page, errors="replace"), True


def _check_windows_1251(data: bytes, text: str, path: Path) -> None:
    """Refuse text that is likely to be in another code page."""
    doubt = _DOS_LETTERS.search(text) or (not _CYRILLIC_WORD.search(text) and _ACCENT.search(text))
    # Part of the file in UTF-8 would come out as pairs of wrong letters.
    mixed = re.search(rb"(?:[\xd0\xd1][\x80-\xbf]){3}|\xc2\xb0", data)
    if found := doubt or mixed:
        line = data[: found.start()].count(b"\n") + 1
        raise FileError(Source(path, line), Message("files.unknown_encoding", way_out=_RESAVE))
