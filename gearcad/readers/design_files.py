"""Design files of any form, as a series of designs or refusals."""

import re
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from gearcad.errors import BadValue, DesignError, FileError, Source
from gearcad.kinds.keys import design_of
from gearcad.language import language_for, speaking, speaking_for
from gearcad.messages import Message, labelled
from gearcad.parameters.groups import Toothed
from gearcad.readers.documents import Loadable, read_json, read_toml
from gearcad.readers.kompas.archive import SUFFIXES, read_archive
from gearcad.readers.kompas.calculation import calculations_in
from gearcad.readers.kompas.design import design_from, doubts_about
from gearcad.readers.limits import read_limited
from gearcad.readers.tables import Table
from gearcad.readers.text import read_text
from gearcad.reducers.design import Reducer

_DOCUMENTS = {".toml": read_toml, ".json": read_json}
GEOMETRY = (".dxf", ".step", ".stp", ".stl", ".pdf")
_LANG = re.compile(
    r"""(?:^|[{,])[ \t]*["']?lang["']?\s*[=:]\s*["']?(\w\w)\b""", re.MULTILINE | re.IGNORECASE
)


@dataclass(frozen=True)
class Entry:
    """A design, or why there is none. `row` is its line in a table, as a spreadsheet counts."""

    path: Path
    row: int | None
    design: Loadable | DesignError
    name: str = ""

    @property
    def source(self) -> Source:
        return Source(self.path, row=self.row)


class DesignFile:
    """The designs of one file, with `overrides` in place of its values.

    `doubts` are what the user should check, of a file that is not ours. Raises DesignError if the
    file as a whole is refused.
    """

    def __init__(self, path: Path, overrides: dict[str, Any]) -> None:
        self.path, self._overrides = path, overrides
        # Notepad adds .txt to whatever name is typed.
        suffix = Path(path.name.lower().removesuffix(".txt")).suffix
        self.content: list[Loadable] | Table
        self.doubts: list[Message] = []
        if suffix in SUFFIXES:
            with speaking(overrides.get("lang")):
                self.content = list(self._calculated())
            return
        text = read_text(path) if suffix not in GEOMETRY else ""
        if suffix in _DOCUMENTS:
            with speaking(overrides.get("lang") or _stated_language(text)):
                self.content = [_DOCUMENTS[suffix](path, text, overrides)]
        elif suffix in GEOMETRY:
            raise FileError(path, Message("files.identify_first"))
        elif path.suffix.lower() in (".csv", ".tsv", ".txt"):
            self.content = Table(path, text)
        else:
            raise FileError(path, Message("files.not_a_design_file"))

    def _calculated(self) -> Iterator[Toothed]:
        """The pairs that a KOMPAS file has calculations of."""
        data = read_limited(self.path)
        try:
            if not (calculations := calculations_in(b"".join(read_archive(data)))):
                raise BadValue(Message("kompas.no_calculation"))
            known = [each for each in calculations if each.is_known] or calculations
            designs = [design_from(each, self._overrides) for each in known]
        except BadValue as error:
            raise FileError(self.path, error.message) from None
        except DesignError as error:
            raise FileError.at(self.path, error) from None
        doubts = [doubt for each in known for doubt in doubts_about(each)]
        doubts += [Message("kompas.other_kinds")] if known != calculations else []
        self.doubts = [labelled(str(self.path), doubt) for doubt in dict.fromkeys(doubts)]
        # Each gear of a pair may carry the pair's calculation.
        return (each for index, each in enumerate(designs) if each not in designs[:index])

    def __len__(self) -> int:
        return self.content.count if isinstance(self.content, Table) else len(self.content)

    def __iter__(self) -> Iterator[Entry]:
        if not isinstance(self.content, Table):
            yield from (Entry(self.path, None, design) for design in self.content)
            return
        for row, cells in self.content.rows():
            design: Loadable | DesignError
            place = Source(self.path, row=row)
            try:
                with speaking(self._overrides.get("lang") or self.content.cell(cells, "lang")):
                    design = design_of(self.content.values(cells, place), self._overrides)
            except FileError as error:
                design = error
            except DesignError as error:
                design = FileError.at(place, error)
            yield Entry(self.path, row, design, self.content.cell(cells, "name"))


def _warn(text: str) -> None:
    warnings.warn(text, stacklevel=4)


def only_design(
    path: Path, overrides: dict[str, Any], warn: Callable[[str], None] = _warn
) -> Loadable:
    """The one design of a file, with `overrides` in place of its values."""
    file = DesignFile(path, overrides)
    if len(file) > 1:
        raise FileError(path, Message("files.several_designs", count=len(file)))
    (entry,) = file
    if isinstance(entry.design, DesignError):
        raise entry.design
    for doubt in file.doubts:
        warn(language_for(entry.design).say(doubt))
    return entry.design


def only_gears(
    path: Path, overrides: dict[str, Any], if_reducer: Message, warn: Callable[[str], None]
) -> Toothed:
    """The one design of a file, for a command that refuses a reducer with this message."""
    design = only_design(path, overrides, warn)
    if isinstance(design, Reducer):
        with speaking_for(design):
            raise DesignError("kind", if_reducer)
    return design


def _stated_language(text: str) -> str | None:
    """A file's lang, found without parsing, so that a fault of syntax is told in it too."""
    return match[1] if (match := _LANG.search(text)) else None
