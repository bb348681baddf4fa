"""Changing the kind of design without losing what was typed."""

from dataclasses import replace
from itertools import count

from gearcad.errors import BadValue
from gearcad.kinds.registry import KINDS
from gearcad.parameters.design import declared
from gearcad.parameters.groups import TOOTH_SIZES
from gearcad.parameters.lengths import reading_in
from gearcad.parameters.per_gear import Listed, PerGear, one_gears_reader
from gearcad.web.forms import Form
from gearcad.web.sharing import opting_out

# These mean something else in each kind that has them.
_OWN = (
    "teeth",
    "internal",
    "shaft_angle",
    "ratio",
    "center_distance",
    "fit",
    "rim_diameter",
    "model_thickness",
)
_LONG_AGO = 0


class Forms:
    """A form for each kind that has been shown.

    Each box remembers when it was last typed in. On a change of kind, a box takes the newest text
    that was typed in its like in any other form, since its own form was last on show.
    """

    def __init__(self) -> None:
        self._forms: dict[str, Form] = {}
        self._typed_at: dict[tuple[str, str], int] = {}
        self._left_at: dict[str, int] = {}
        self._clock = count(1)

    def remember(self, form: Form) -> None:
        """Keep a form that is being left."""
        now, kept = next(self._clock), self._forms.get(form.kind)
        before = kept.texts if kept else KINDS[form.kind].example
        for box in {*before, *form.texts}:
            if form.texts.get(box, "") != before.get(box, ""):
                self._typed_at[form.kind, box] = now
        self._left_at[form.kind] = now
        self._forms[form.kind] = replace(form, texts=dict(form.texts), load={})

    def adopt(self, form: Form) -> None:
        """Keep a design that was not typed. Only kinds that are yet to be shown take from it."""
        self._typed_at = {box: at for box, at in self._typed_at.items() if box[0] != form.kind}
        self._typed_at |= {(form.kind, box): _LONG_AGO for box in form.texts}
        self._forms[form.kind] = replace(form, texts=dict(form.texts), load={})

    def switch(self, form: Form, kind: str) -> Form:
        """The form of another kind."""
        self.remember(form)
        for kept in self._forms.values():
            kept.set_units(form.words.units)
        first_time, example = kind not in self._forms, KINDS[kind].example
        texts = dict(example if first_time else self._forms[kind].texts)
        new = Form(kind, form.lang, texts | {"units": form.texts.get("units", "")}, form.load)
        newer = sorted(
            (at, old is self._forms[form.kind], key, target, old.texts.get(source, ""))
            for old in self._forms.values()
            for key, source, target in _alike(old, new)
            if (at := self._typed_at.get((old.kind, source), -1)) >= self._left_at.get(kind, -1) + 1
        )
        for *_, key, target, text in newer:
            if key in TOOTH_SIZES and text.strip():
                new.texts |= dict.fromkeys(set(TOOTH_SIZES) & set(new.texts), "")
            if _reads(kind, key, text, form) if text.strip() else target not in example:
                new.texts[target] = text
        self._forms[kind] = replace(new, texts=dict(new.texts), load={})
        return new


def _alike(old: Form, new: Form) -> list[tuple[str, str, str]]:
    """Each parameter of the new form, with a box of the old form and its like in the new."""
    first, second = KINDS[old.kind], KINDS[new.kind]
    keys = [
        (k, k) for k in declared(second.design) if k in declared(first.design) and k not in _OWN
    ]
    if first.first_count and second.first_count:
        keys.append((first.first_count, second.first_count))
    return [
        (key, source, target)
        for earlier, key in keys
        for source, target in zip(_in_order(old, earlier), _in_order(new, key), strict=False)
    ]


def _in_order(form: Form, key: str) -> list[str]:
    """A pinion's box comes first, though it is the second beside a rack."""
    return form.boxes(key)[:: -1 if "pinion" in KINDS[form.kind].roles[1:] else 1]


def _reads(kind: str, key: str, text: str, old: Form) -> bool:
    read = declared(KINDS[kind].design)[key].read
    if isinstance(read, PerGear) and text.strip().lower() == opting_out(read):
        return True
    try:
        with reading_in(old.texts.get("units")):
            (read if isinstance(read, Listed) else one_gears_reader(read))(text)
    except BadValue:
        return False
    return True
