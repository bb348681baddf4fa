"""The PDF's font, and how much room words take in it."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path

from reportlab.lib.utils import simpleSplit
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont

# DejaVu Sans: its size against the height of its capitals, and the squeeze that makes it about
# as wide as the Arial of the DXF.
EM, SQUEEZE = 1 / 0.729, 0.9
_SMALLEST = 0.5
# A sign that is as wide as a space, and is none.
_JOINER = "\u205d"


@cache
def font() -> TTFont:
    """The copy that comes with matplotlib, so that there is nothing to install."""
    # Importing matplotlib only to ask where it is would take longer than a drawing does.
    package = getattr(find_spec("matplotlib"), "origin", None) or "matplotlib"
    path = Path(package).with_name("mpl-data") / "fonts" / "ttf" / "DejaVuSans.ttf"
    if not path.is_file():
        from matplotlib import get_data_path

        path = Path(get_data_path(), *path.parts[-3:])
    found = TTFont("gearcad", str(path))
    registerFont(found)
    return found


def width_of(words: str, height: float) -> float:
    """The width of a text in the drawings' font, at this letter height."""
    return float(font().stringWidth(words, EM * height)) * SQUEEZE


def missing_letter(words: str) -> str | None:
    """A letter that the font cannot show."""
    return next((letter for letter in words if ord(letter) not in font().face.charToGlyph), None)


def wrapped(words: str, height: float, width: float) -> list[str]:
    """Lines no wider than `width`, but for a single word that is."""
    # reportlab would break at a space that must not break, so that is hidden from it.
    lines = simpleSplit(
        words.replace("\xa0", _JOINER), font().fontName, EM * height * SQUEEZE, width
    )
    return [line.replace(_JOINER, "\xa0") for line in lines] if "\xa0" in words else lines


def broken(words: str, height: float, width: float) -> str:
    """The same words, with spaces put into any that is wider than a line."""
    text, word = "", ""
    for letter in words:
        word = "" if letter == " " else word + letter
        if width_of(word, height) > width:
            text, word = f"{text} ", letter
        text += letter
    return text


def fitted(words: str, height: float, box: complex) -> tuple[list[str], float]:
    """The lines and the height of letters, up to `height`, with which words fit a box."""
    while True:
        lines = wrapped(words, height, box.real)
        wide = max(width_of(line, height) for line in lines) > box.real
        if height <= _SMALLEST or not (wide or height * (1.5 * len(lines) - 0.5) > box.imag):
            return lines, height
        height *= 0.95
