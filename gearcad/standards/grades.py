"""Accuracy grades, as people write them."""

import re
from typing import NamedTuple, TypeAlias

# The number of a standard, with its part and year, is no grade.
_STANDARD = re.compile(r"(ГОСТ|GOST|ДСТУ|DSTU|DIN|ISO|ИСО|ІСО)(?:[ /]*(\d{4,5}(?:[-:]\d+)*))?")
_WORDS = re.compile(
    r"\b(?:ACCURACY|TO|GRADE|QUALITY|CLASS|СТЕПЕНЬ|СТУПІНЬ|ТОЧНОСТ[ИІ]|СТ|ПО|ЗА)(?![^\W\d])\.?"
)
_ISO_NAMES = ("ISO", "ИСО", "ІСО")
# Cyrillic letters typed for the Latin ones that they look or sound like.
_LOOKALIKES = str.maketrans("АВСДЕНХУ", "ABCDEHXY")
_GOST = re.compile(r"(\d\d?)(?:-(\d\d?)-(\d\d?))?[- ]?([A-EH])([A-DHXYZ])?")
_SERIES, _STEP = "(?:AB|BC|CD|[A-H])", "(?:2[1-9]|30)"
_ISO = re.compile(rf"A?(\d\d?)(?:[ ,/-]*({_SERIES}) ?({_STEP})|[ ,/-]+({_STEP}) ?({_SERIES}))?")
_EDITIONS = re.compile(r"(1328(-1)?([-:]2013)?|3967([-:]1978)?)?")


class GostGrade(NamedTuple):
    """A grade such as 8-7-6-Ba. `kind` is that of the tolerance on the backlash.

    `other_standard` says that it names a standard which is not GOST 1643, as a bevel gear's does.
    """

    kinematic: int
    smoothness: int
    fit: str
    kind: str
    other_standard: bool = False


class IsoGrade(NamedTuple):
    """A class of ISO 1328-1, perhaps with the two series of DIN 3967, such as cd and 25."""

    smoothness: int
    allowance: str | None = None
    tolerance: str | None = None


Grade: TypeAlias = GostGrade | IsoGrade


def _in_capitals(text: str) -> str:
    return re.sub(r"\s*[-–—−‑]\s*", "-", text.upper())


def bare_grade(text: str) -> str:
    """A grade in Latin capitals, without the words and the standards' names round it."""
    words = _WORDS.sub(" ", _STANDARD.sub(" ", _in_capitals(text))).split()
    return " ".join(words).strip(" ,;:-").translate(_LOOKALIKES)


def read_grade(text: str | None) -> Grade | None:
    """The grade that a text stands for, or None if it is neither GOST's nor ISO's."""
    named, bare = _STANDARD.findall(_in_capitals(text or "")), bare_grade(text or "")
    if any(name in _ISO_NAMES for name, _ in named):
        found = _ISO.fullmatch(bare)
        if not (found and all(_EDITIONS.fullmatch(number) for _, number in named)):
            return None
        series = found[2] or found[5]
        iso = IsoGrade(int(found[1]), series and series.lower(), found[3] or found[4])
        return iso if 1 <= iso.smoothness <= 11 else None
    found = _GOST.fullmatch(bare)
    if not found or any(name == "DIN" for name, _ in named):
        return None
    grades = [int(each or found[1]) for each in found.groups()[:3]]
    kind = found[5] or found[4].replace("E", "H")
    other = any(number and not number.startswith("1643") for _, number in named)
    gost = GostGrade(grades[0], grades[1], found[4], kind.lower(), other)
    return gost if all(3 <= each <= 12 for each in grades) else None
