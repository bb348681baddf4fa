"""The accuracy grade that a drawing's text stands for in the method's tables."""

import re
from dataclasses import dataclass

from gearcad.messages import Message
from gearcad.parameters.values import FreeText, Number
from gearcad.standards.grades import bare_grade, read_grade

USUAL_GRADE = 8
# One grade or three, where N is one that is not set; then the letters of the backlash.
_GRADES = re.compile(r"(\d\d?|N)(?:-(\d\d?|N)-(\d\d?|N))?(?:[- ]?[A-HXYZ]{1,2}\d{0,2})?(?:/.*)?")


def grade_number(text: str) -> int | None:
    """The number of an accuracy grade, or None if it is not on the GOST, ISO or DIN scale.

    Of 8-7-6-B it is 7, the one for smooth running. AGMA's Q numbers run the other way.
    """
    if known := read_grade(text):
        return known.smoothness
    if not (match := _GRADES.fullmatch(bare_grade(text))):
        return None
    kinematic, smoothness, contact = (int(g) if g and g != "N" else 0 for g in match.groups())
    grade = smoothness or max(kinematic, contact)
    return grade if 1 <= grade <= 12 else None


@dataclass(frozen=True)
class Grade:
    """A number, or a text that has one. The text is kept, for the drawings of a sized pair."""

    @property
    def limits(self) -> Message:
        return Message("load.grade_limits")

    def __call__(self, value: object) -> float | str:
        text = FreeText("8-B", 40)(value) if isinstance(value, str) else ""
        if not text.isdigit() and grade_number(text):
            return text
        return Number(3, 12, whole=True)(value)
