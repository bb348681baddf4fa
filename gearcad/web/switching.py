"""Changing the kind of design without losing what was typed."""

from itertools import count

from gearcad.errors import BadValue
from gearcad.kinds.registry import KINDS
from gearcad.parameters.design import declared
from gearcad.parameters.groups import TOOTH_SIZES
from gearcad.parameters.lengths import reading_in
from gearcad.parameters.per_gear import Listed, one_gears_reader
from gearcad.web.forms import Form

# These mean something else in each kind that has them.
_OWN = ("teeth", "internal", "shaft_angle", "ratio", "center_distance", "fit", "rim_diameter")


class Forms:
    """A form for each kind that has been shown.

    Each box remembers when it was last typed in. On a change of kind, a box takes the text of its
    like in the form that is left, if that is the newer.
    """

    def __init__(self) -> None:
        self._texts: dict[str, dict[str, str]] = {}
        self._typed_at: dict[tuple[str, str], int] = {}
        self._clock = count(1)

    def remember(self, form: Form) -> None:
        """Keep a form that is being left."""
        before, now = self._texts.get(form.kind, {}), next(self._clock)
        for box in {*before, *form.texts}:
            if form.texts.get(box, "") != before.get(box, ""):
                self._typed_at[form.kind, box] = now
        self._texts[form.kind] = dict(form.texts)

    def switch(self, form: Form, kind: str) -> Form:
        """The form of another kind."""
        self.remember(form)
        new = Form(kind, form.lang, dict(self._texts.get(kind, KINDS[kind].example)), form.load)
        # What it has from before keeps its size in the units now chosen.
        new.set_units("inch" if form.in_inches else "mm")
        for key, source, target in _alike(form, new):
            at, text = self._typed_at.get((form.kind, source), 0), form.texts.get(source, "")
            needed = target in KINDS[kind].example and key not in TOOTH_SIZES
            usable = _reads(kind, key, text, form) if text.strip() else not needed
            if usable and at > self._typed_at.get((kind, target), 0):
                new.texts[target], self._typed_at[kind, target] = text, at
        if kind not in self._texts and any(key in new.filled for key in TOOTH_SIZES[1:]):
            new.texts["module"] = form.texts.get("module", "")
        self._texts[kind] = dict(new.texts)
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
        for source, target in zip(old.boxes(earlier), new.boxes(key), strict=False)
    ]


def _reads(kind: str, key: str, text: str, old: Form) -> bool:
    read = declared(KINDS[kind].design)[key].read
    try:
        with reading_in(old.texts.get("units")):
            (read if isinstance(read, Listed) else one_gears_reader(read))(text)
    except BadValue:
        return False
    return True
