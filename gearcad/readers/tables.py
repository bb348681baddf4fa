"""CSV files, with a row for each design."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import zip_longest
from pathlib import Path

from gearcad.errors import DesignError, FileError, Source
from gearcad.kinds.keys import FILE_KEYS, number_reader, plain_keys
from gearcad.messages import Message
from gearcad.spelling import plain_key

_MOST_ROWS = 10_000
_MOST_TITLE_LINES = 1000
_DELIMITERS = ";\t,|"
# Columns for the user's own eyes.
_NOTES = re.compile(r"[#№].*|(note|comment|remark)s?|примітк[аи]|примечани[ея]", re.IGNORECASE)
# Not "#1" or "#N/A", which stand where a design was meant.
_COMMENT = re.compile(r"#+ ")
TOTALS = ("total", "sum", "итого", "всего", "разом", "усього", "всього")
_DECIMAL = re.compile(r"[-+−]?\d*([.,])\d+")
_MAYBE_THOUSANDS = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")


class Table:
    """Refuses at once what spoils the whole file; `values` refuses what spoils one row."""

    def __init__(self, path: Path, text: str) -> None:
        self.path, self._text = path, text
        self._header_line, self._start, self.delimiter, headings = self._find_header()
        try:
            plain_keys(heading for heading in headings if heading and not _NOTES.fullmatch(heading))
        except DesignError as error:
            reason = Message("files.notes_column", cause=error.message)
            raise FileError(Source(path, self._header_line), reason, error.parameter) from None
        self._keys = [plain_key(heading) for heading in headings]
        self.count, self._decimal_signs = 0, set[str]()
        for _, cells in self.rows():
            self.count += 1
            if self.count > _MOST_ROWS:
                raise FileError(path, Message("files.too_many_rows"))
            self._decimal_signs.update(
                match[1]
                for key, cell in zip(self._keys, cells, strict=False)
                if number_reader(key) and (match := _DECIMAL.fullmatch(cell))
            )
        if not self.count:
            raise FileError(path, Message("files.no_rows"))

    @property
    def uses_decimal_comma(self) -> bool:
        """Whether the spreadsheet that saved it reads numbers with a comma."""
        return self.delimiter == ";" or (self.delimiter != "," and "," in self._decimal_signs)

    def rows(self) -> Iterator[tuple[int, list[str]]]:
        """Line numbers and cells, without empty rows, comments and repeats of the header."""
        lines = io.StringIO(self._text[self._start :])
        reader = csv.reader(lines, delimiter=self.delimiter, skipinitialspace=True)
        line = self._header_line + 1
        try:
            for row in reader:
                if any(row):
                    cells = [cell.strip() for cell in row]
                    if any("\n" in cell and self.delimiter in cell for cell in cells):
                        raise csv.Error
                    if self._holds_design(cells, line):
                        yield line, cells
                line = self._header_line + reader.line_num + 1
        except csv.Error:
            reason = Message("files.open_quote")
            raise FileError(Source(self.path, line), reason) from None

    def values(self, cells: list[str], place: Source) -> dict[str, str]:
        """A row's filled cells by key."""
        if self.delimiter == "," and len(cells) > len(self._keys):
            raise FileError(
                place, Message("files.too_many_cells", cells=len(cells), headings=len(self._keys))
            )
        values = {}
        for column, cell in enumerate(cells):
            key = self._keys[column] if column < len(self._keys) else ""
            if cell and not key:
                reason = Message("files.no_heading", cell=cell[:40], column=column + 1)
                raise FileError(place, reason)
            if cell and key in FILE_KEYS:
                self._check_thousands(key, cell)
                values[key] = cell
        if self.cell(cells, "name").lower().rstrip(":") in TOTALS:
            raise DesignError("name", Message("files.totals_as_design"))
        return values

    def cell(self, cells: list[str], key: str) -> str:
        """A row's text under one heading, even if the row is refused."""
        return dict(zip(self._keys, cells, strict=False)).get(key, "")

    def _holds_design(self, cells: list[str], line: int) -> bool:
        if not any(cells) or _COMMENT.match(cells[0]):
            return False
        if not _is_header(cells):
            return True
        if any(plain_key(a) != b for a, b in zip_longest(cells, self._keys, fillvalue="")):
            reason = Message("files.second_header")
            raise FileError(Source(self.path, line), reason)
        return False

    def _check_thousands(self, key: str, cell: str) -> None:
        match = _MAYBE_THOUSANDS.fullmatch(cell)
        if not match or not (read := number_reader(key)):
            return
        signs = self._decimal_signs | ({"."} if self.delimiter == "," else set())
        whole = cell.replace(match[1], "")
        if signs - {match[1]}:
            try:
                read(whole)
            except ValueError:
                return
            raise DesignError(key, Message("files.thousands", cell=cell, whole=whole))

    def _find_header(self) -> tuple[int, int, str, list[str]]:
        """The first line with two known headings: its number, its end, its delimiter, its cells."""
        end, stray = 0, None
        for number, line in enumerate(
            self._text.split("\n", _MOST_TITLE_LINES)[:_MOST_TITLE_LINES], 1
        ):
            end += len(line) + 1
            if _COMMENT.match(line) or len(line) > csv.field_size_limit():
                continue
            for delimiter in _DELIMITERS:
                row = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
                cells = [cell.strip() for cell in row]
                if _is_header(cells):
                    if stray:
                        raise stray
                    return number, end, delimiter, cells
                key, *rest = [cell for cell in cells if cell] or [""]
                if len(rest) == 1 and plain_key(key) in FILE_KEYS:
                    reason = Message("files.above_header")
                    stray = FileError(Source(self.path, number), reason, plain_key(key))
        raise FileError(self.path, Message("files.no_header"))


def _is_header(cells: list[str]) -> bool:
    return sum(cell[:1].isalpha() and plain_key(cell) in FILE_KEYS for cell in cells) >= 2
