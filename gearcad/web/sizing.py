"""The form of a pair that is sized for a load, with what it keeps of the form that it replaces."""

from collections.abc import Mapping, Sequence
from typing import Any, cast

from gearcad.kinds.registry import KINDS
from gearcad.parameters.declaration import Heading
from gearcad.parameters.design import declared
from gearcad.parameters.groups import Toothed
from gearcad.parameters.values import NOT_GIVEN
from gearcad.sheets.html import blocks_html
from gearcad.strength.duty import Duty, duty_of
from gearcad.strength.grades import grade_number
from gearcad.web.boxes import label_of
from gearcad.web.forms import Form, form_of

_KEPT = (Heading.DRAWING, Heading.FINISH, Heading.OUTPUT)


def sized_form(old: Form, load: Mapping[str, Any]) -> Form:
    """The smallest pair for a load. Unless the load has a grade, it has those of the `old` form."""
    from gearcad.reducers.sizing import size_drive

    texts = old.filled | old.taken
    grades = [texts.get(box, NOT_GIVEN) for box in (2 * old.boxes("grade"))[:2]]
    typed = [] if "grade" in load else [grade for grade in grades if grade != NOT_GIVEN]
    coarsest = max(filter(grade_number, typed), key=lambda g: grade_number(g) or 0, default=None)
    own = {"grade": coarsest, "lang": old.lang, "units": old.words.units}
    drive = size_drive(own | dict(load), bool(old.load.get("helical")))
    pair = cast(Toothed, drive.design)
    form = form_of(_with_grades(pair, grades, duty_of(drive.task)) if typed else pair)
    replaced = _take_over(form, old)
    lines = [old.words.say("page.sizing_replaced", labels="; ".join(replaced))] if replaced else []
    form.notice = blocks_html([*lines, *drive.about_alternatives()])
    return form


def _with_grades(pair: Toothed, grades: Sequence[str], duty: Duty) -> Toothed:
    """The pair with each gear's own grade. Unless both give limits, it has a plain backlash."""
    from gearcad.strength.detailing import grade_values

    given = dict(pair)
    each = (given["grade"] if grade == NOT_GIVEN else grade for grade in grades)
    first, second = (
        grade_values(duty.model_copy(update={"grade": grade}), given["center_distance"])
        for grade in each
    )
    backlash = max(own.get("backlash", 0) for own in (first, second))
    return pair.with_sizes(
        grade=[first["grade"], second["grade"]],
        backlash=backlash,
        model_thickness="nominal" if backlash else "mean",
    )


def _take_over(form: Form, old: Form) -> list[str]:
    """Put what the old form says of drawings and files into the new, where that is silent.

    Gives the labels of the other parameters that were typed, and now have other values.
    """
    before, replaced, example = KINDS[old.kind].design, [], KINDS[old.kind].example
    for key, parameter in declared(before).items():
        known = key in declared(KINDS[form.kind].design)
        boxes = dict(zip(old.boxes(key), form.boxes(key) if known else (), strict=False))
        for box in (box for box in old.boxes(key) if box in old.filled):
            text = old.filled[box]
            if box in boxes and parameter.heading in _KEPT:
                form.texts.setdefault(boxes[box], text)
            now = form.texts.get(boxes.get(box, ""), NOT_GIVEN)
            if text not in (now, example.get(box)) and not now.startswith(f"{text} "):
                replaced.append(label_of(key, before, old.words))
    return list(dict.fromkeys(replaced))
