"""The text of a STEP file as the kernel wrote it: its names, its header, and its solids' shells.

The kernel writes names as raw UTF-8, which is not valid STEP, so they are put in afterwards.
"""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gearcad.dates import file_date
from gearcad.errors import BuildError
from gearcad.messages import Message
from gearcad.rounding import at_least
from gearcad.version import SIGNATURE

_TEXT = rb"\s*'(?:[^']|'')*'\s*"
_NUMBER = re.compile(rb"#(\d+)")


class Shell(NamedTuple):
    """A solid's faces: `size` entities that refer only to each other, numbered from `first`."""

    text: bytes
    first: int
    size: int

    def numbered_from(self, first: int) -> bytes:
        if first == self.first:
            return self.text
        parts = _NUMBER.split(self.text)
        numbers = np.fromiter(map(int, parts[1::2]), int) + (first - self.first)
        return b"#%d".join(parts[::2]) % tuple(numbers.tolist())


class Frame(NamedTuple):
    """A file in two: its shells, and the rest, which is short and has a NUL in place of each."""

    text: bytes
    shells: list[Shell]

    @classmethod
    def of(cls, text: bytes) -> "Frame":
        """The kernel numbers depth first, so a shell runs on until its solid's context."""
        between, shells, end = [], [], 0
        while (found := text.find(b" = CLOSED_SHELL(", end)) > 0:
            context = text.index(b" = ( GEOMETRIC_REPRESENTATION_CONTEXT(3)", found)
            start, stop = (text.rindex(b"#", 0, at) for at in (found, context))
            first, following = int(text[start + 1 : found]), int(text[stop + 1 : context])
            between.append(text[end:start])
            shells.append(Shell(text[start:stop], first, following - first))
            end = stop
        return cls(b"\0".join([*between, text[end:]]), shells)

    def holding(self, shells: Sequence[Shell]) -> "Frame":
        """The same with other shells, and all entities numbered in order again."""
        pairs = list(zip(self.shells, shells, strict=True))

        def moved(number: int) -> int:
            return number + sum(new.size - old.size for old, new in pairs if old.first < number)

        # A text such as 'Context #1' holds no reference.
        text = re.sub(
            rb"'[^']*'|#(\d+)",
            lambda match: b"#%d" % moved(int(match[1])) if match[1] else match[0],
            self.text,
        )
        firsts = ((new, moved(old.first)) for old, new in pairs)
        return Frame(text, [Shell(new.numbered_from(at), at, new.size) for new, at in firsts])

    def with_texts(self, entity: bytes, texts: Sequence[Sequence[str]]) -> "Frame":
        """The same with words in the first fields of each such entity, in turn."""
        pattern = rb"(?<== " + entity + rb"\()" + b",".join([_TEXT] * len(texts[0]))
        parts = re.split(pattern, self.text)
        if len(parts) != len(texts) + 1:
            raise BuildError(Message("faults.step_no_name"))
        fields = (b",".join(map(quoted, words)) for words in texts)
        return self._replace(text=parts[0] + b"".join(map(bytes.__add__, fields, parts[1:])))

    def coloured(self, colours: Sequence[tuple[float, float, float]]) -> "Frame":
        """The same with a colour for each solid in turn. The kernel styles them in any order."""
        text = self.text
        for entity in b"PRESENTATION_REPRESENTATION", b"STYLED_ITEM":
            parts = re.split(b"(" + entity + rb"\('\w*',\s*\(\s*#\d+\s*\)\s*,\s*)#(\d+)", text)
            parts[1::3] = (b"".join(each.split()) + b"#" for each in parts[1::3])
            parts[2::3] = sorted(parts[2::3], key=int)
            text = b"".join(parts)
        fields = (b"'',%.4f,%.4f,%.4f" % each for each in colours)
        return self._replace(text=re.sub(rb"(?<=COLOUR_RGB\()[^)]*", lambda _: next(fields), text))

    def file(self, name: str, gap: float) -> bytes:
        """The whole file, with `gap` as its uncertainty and a header that names it and gearcad."""
        # The kernel would state the average of the tolerances, rounded down.
        stated = b"%.1E" % at_least(gap, 1 - math.floor(math.log10(gap)))
        text = re.sub(
            rb"(?<=UNCERTAINTY_MEASURE_WITH_UNIT\(LENGTH_MEASURE\()[^)]*", stated, self.text
        )
        first, *rest = _with_header(text, name).split(b"\0")
        pairs = zip(self.shells, rest, strict=True)
        return b"".join([first, *(part for shell, after in pairs for part in (shell.text, after))])


def _with_header(text: bytes, name: str) -> bytes:
    header = re.search(
        rb"FILE_DESCRIPTION\(.*?FILE_NAME\((.*?)\);\s*(?=FILE_SCHEMA)", text, re.DOTALL
    )
    if header is None:
        raise BuildError(Message("faults.step_no_header"))
    kernel = re.findall(rb"'[^']*'", header[1].replace(b"\n", b""))[4]
    time = quoted(f"{file_date():%Y-%m-%dT%H:%M:%S}")
    fields = quoted(name), time, b"('')", b"('')", kernel, quoted(SIGNATURE), b"''"
    lines = b"FILE_DESCRIPTION((%b),'2;1');\nFILE_NAME(%b);\n" % (quoted(name), b",".join(fields))
    return text[: header.start()] + lines + text[header.end() :]


def quoted(text: str) -> bytes:
    """A string of ISO 10303-21, which is ASCII with escapes."""

    def escape(run: re.Match[str]) -> str:
        size, codec = (4, "utf-32-be") if max(run[0]) > "\uffff" else (2, "utf-16-be")
        return f"\\X{size}\\{run[0].encode(codec).hex().upper()}\\X0\\"

    plain = text.replace("\\", "\\\\").replace("'", "''")
    return b"'" + re.sub(r"[^ -~]+", escape, plain).encode("ascii") + b"'"
