"""What the figures of a comparison are called, and how they are shown."""

from gearcad.inspection.comparing.values import Checker
from gearcad.inspection.tables.labels import OTHER_PARTS
from gearcad.inspection.tables.units import LENGTHS
from gearcad.language import Language, is_known
from gearcad.units import Quantity

# A drawing's words and figures that are not on the sheet.
_WORDS = {
    "left": "words.left",
    "right": "words.right",
    "spur": "compare.spur",
    "helical": "compare.helical",
    "internal": "compare.internal",
    "external": "compare.external",
    "herringbone": "drawing.herringbone",
    "circular": "drawing.circular",
    **{part: f"compare.{part}" for part in OTHER_PARTS},
    "iso53-a": "racks.iso53-a",
    "GOST 9587": "racks.gost9587",
    "GOST 13754": "racks.gost13754",
}
_LABELS = {
    "z_mate": "drawing.mate_teeth",
    "form": "drawing.form",
    "cone": "rows.delta",
    "internal": "compare.toothing",
    "thinning": "recognise.thinning",
    "gap": "compare.gap",
    "rho_Nf": "compare.rho_Nf",
}


def label_of(key: str, checker: Checker, words: Language) -> str:
    """What a figure is called. One that only the JSON sheet has goes by the key that was typed."""
    field = checker.fields.get(key)
    code = _LABELS.get(key, f"rows.{(field and field.label) or key}")
    return words.say(code) if is_known(code) else key


def symbol_of(key: str, checker: Checker) -> str:
    """A figure's symbol on the sheet, if it has one."""
    return field.symbol if (field := checker.fields.get(key)) else ""


def shown_value(key: str, value: float | str | None, checker: Checker, words: Language) -> str:
    """A figure or a word of a table, as the reader sees it."""
    if value is None:
        return "-"
    if isinstance(value, str):
        return words.say(_WORDS[value]) if value in _WORDS else value
    if key in LENGTHS:
        return words.length(value, 4)
    field = checker.fields.get(key)
    return words.angle(value) if field and field.quantity is Quantity.ANGLE else words.short(value)
