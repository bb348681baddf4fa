"""Doing what a refusal says, as its reader would."""

import re

from gearcad.kinds.keys import number_reader
from gearcad.kinds.registry import KINDS
from gearcad.language import language
from gearcad.parameters.design import declared, per_gear
from tests.support.survey_designs import is_length

_FIGURE = re.compile(r"(?<![\w.])(?<!gear )(-?\d+(?:\.\d+)?(?:e-?\d+)?)( ?in\b| ?mm|(?!\.?\w))")
_LESS = "less|smaller|fewer|thinner|narrower|shorter|nearer to 0"
_MORE = "more|larger|greater|thicker|longer"
_FACTORS = 0.5, 0.8, 0.2, 0.04
_IN_WORDS = {"the web": ("web_thickness", "rim_thickness"), "shifts": ("shift",)}
_IN_WORDS |= {"teeth": ("sun", "planet", "pinion_teeth")}


def tries(design, error):
    """The designs that its figures lead to, and those that its other words do."""
    text = language("en").in_units(error.units).text(error.message)
    keys = declared(KINDS[design["kind"]].design)
    cause, advice = re.split(r"(?<=[.?]) ", text, maxsplit=1)
    advice = re.sub(
        r".*(?:hub that stands out|which is a worm)[^,]*(?=, give)|, which is.*", "", advice
    )

    def in_mm(key, number, unit):
        inches = design.get("units") == "inch" and "mm" not in unit
        return float(number) * (25.4 if inches and is_length(design["kind"], key) else 1)

    if both := re.search(r"both (\w+) and (\w+), such as", advice):
        for key, figure in zip(both.groups(), _FIGURE.findall(advice), strict=False):
            design = _set(design, key, error, in_mm(key, *figure))[0]
        return [design], []
    figures, others = [], []
    for clause in re.split(r";? or (?!less|more\b(?! teeth)|longer|thinner)|\. |; ", advice):
        named = [word for word in re.findall(r"[a-z_]+", clause) if word in keys]
        named += [key for words, own in _IN_WORDS.items() if words in clause for key in own]
        named = [key for key in dict.fromkeys([*named, error.parameter]) if key in keys]
        for figure in _FIGURE.findall(clause.replace("nearer to 0", "")):
            for key in filter(number_reader, named):
                figures += _set(design, key, error, in_mm(key, *figure))
            if step := re.search(r"last step of (\w+)", cause):
                longer = re.sub(
                    r"x[\d.]+mm(?= /|$)", f"x{in_mm('width', *figure)}mm", design[step[1]]
                )
                figures.append(design | {step[1]: longer})
        if re.search(r"[Ll]eave", clause):
            others += [each for key in named for each in _set(design, key, error, None)]
        ways = [f for f in _FACTORS if re.search(_LESS, clause)]
        ways += [1 / f for f in _FACTORS if re.search(_MORE, clause)]
        # A size that gearcad chose is told in the cause.
        told = [abs(in_mm("width", *figure)) for figure in _FIGURE.findall(cause)]
        for key, f in ((key, f) for key in named for f in ways):
            others += _changed(design, key, error, lambda old, f=f: _scaled(old, f))
            if number_reader(key) and is_length(design["kind"], key):
                others += [each for size in told for each in _set(design, key, error, size * f)]
    return figures, others


def _scaled(value, factor):
    if isinstance(value, str):
        whole = "+" in value
        return re.sub(r"[\d.]+", lambda n: f"{float(n[0]) * factor:.{0 if whole else 6}f}", value)
    return value and type(value)(value * factor)


def _set(design, key, error, value):
    return _changed(design, key, error, lambda _: value)


def _changed(design, key, error, change):
    """The design with one value changed: for the gear that is named, or each in turn, or all."""
    old, read = design.get(key), per_gear(KINDS[design["kind"]].design).get(key)
    values = []
    if (read or isinstance(old, list)) and not isinstance(old, str):
        each = old if isinstance(old, list) else list(read.each(old))
        named = error.gear_number and error.gear_number <= len(each)
        places = [error.gear_number - 1] if named else range(len(each))
        values += [[*each[:n], change(each[n]), *each[n + 1 :]] for n in places]
    values.append(list(map(change, old)) if isinstance(old, list) else change(old))
    values = [value if not isinstance(value, list) or any(value) else None for value in values]
    found = (design | {key: value} for value in values if value != old)
    return [{key: value for key, value in each.items() if value is not None} for each in found]
