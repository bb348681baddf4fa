"""A design as the text in a form's boxes, as a link, and as a command."""

import os
import re
import shlex
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from urllib.parse import urlencode

from gearcad.errors import BadValue, DesignError
from gearcad.kinds.keys import design_of
from gearcad.kinds.registry import FIRST_SHOWN, KINDS, kind_of
from gearcad.language import LANGUAGES, Language, current_language, language, speaking
from gearcad.messages import Message
from gearcad.parameters.design import Design, as_typed, declared, given_values, per_gear, with_units
from gearcad.parameters.groups import Toothed
from gearcad.parameters.hints import not_a_parameter
from gearcad.parameters.lengths import reading_in
from gearcad.parameters.per_gear import Listed, PerGear, one_gears_reader, reads_lengths
from gearcad.parameters.values import NOT_GIVEN, Steps
from gearcad.spelling import suggest
from gearcad.strength.duty import Duty
from gearcad.web.sharing import boxes_of, joined, opting_out, shift_follows, taken_over

_LOAD = "load."
_ALWAYS_SHARED = ("width", "grade")


@dataclass
class Form:
    """What is typed in the form.

    `texts` are by box: a gear's own parameter has one for each gear, as teeth1 and teeth2.
    `load` has those of the strength tab. `notice` is HTML that says how the form came to be.
    """

    kind: str
    lang: str = "en"
    texts: dict[str, str] = field(default_factory=dict)
    load: dict[str, str] = field(default_factory=dict)
    notice: str = ""

    def boxes(self, key: str) -> list[str]:
        return boxes_of(KINDS[self.kind].design, key)

    @property
    def filled(self) -> dict[str, str]:
        return filled_of(self.texts)

    @property
    def taken(self) -> dict[str, str]:
        """The text that each empty box takes from another gear's."""
        filled = self.filled
        return {box: filled[of] for box, of in taken_over(KINDS[self.kind].design, filled).items()}

    @property
    def words(self) -> Language:
        return language(self.lang).in_units(self.filled.get("units"))

    @property
    def link(self) -> str:
        """A box that takes another gear's value stands in it empty."""
        load = {_LOAD + box: text for box, text in filled_of(self.load).items()}
        boxes = self.filled | dict.fromkeys(self.taken, "")
        return "/?" + urlencode({"kind": self.kind, "lang": self.lang} | boxes | load)

    def set_units(self, units: str) -> None:
        """Show the form in other units. Each length keeps its size, and says its own unit."""
        if (old := self.words.units) != units:
            self.texts |= _spelt_out(KINDS[self.kind].design, self.filled, old)
            self.load |= _spelt_out(Duty, filled_of(self.load), old)
        self.texts["units"] = "" if units == "mm" else units

    def keep_apart(self, boxes: Collection[str]) -> None:
        """Have these boxes take nothing from another gear's."""
        readers = per_gear(KINDS[self.kind].design)
        # A bore comes before the rest of its body, which it may keep apart by itself.
        while box := next((box for box in self.taken if box in boxes), None):
            self.texts[box] = opting_out(readers[box[:-1]])

    def with_shift(self, shifts: Sequence[float], index: int) -> dict[str, str]:
        """The texts that give the gear at `index` its one of `shifts`, and change no other's."""
        texts, boxes = [self.words.short(shift) for shift in shifts], self.boxes("shift")
        if isinstance(declared(KINDS[self.kind].design)["shift"].read, Listed):
            typed = self.filled.get("shift", "").split()
            # What was typed may have more decimals than are shown.
            kept = typed * len(texts) if len(typed) == 1 else typed or texts
            own = [*kept[:index], texts[index], *kept[index + 1 :]]
            return {"shift": " ".join(own)}
        box = boxes[min(index, len(boxes) - 1)]
        if shift_follows(self.filled):
            return dict.fromkeys(boxes, "") | {box: texts[index]}
        others = {each: self.filled.get(each) or self.taken.get(each, "0") for each in boxes}
        return others | {box: texts[index]}

    def design(self) -> Toothed:
        """The design in the boxes. Raises DesignError, in the form's language and units."""
        kind, filled = KINDS[self.kind], self.filled
        for key, read in per_gear(kind.design).items():
            # In a file, the first gear's key alone would stand for the value of its owner.
            if read.owner and f"{key}1" in filled:
                filled.setdefault(f"{key}{read.gears}", NOT_GIVEN)
        with speaking(self.lang, self.words.units):
            for key, declaration in kind.design.model_fields.items():
                empty = (box for box in self.boxes(key) if box not in filled | self.taken)
                if declaration.is_required() and any(empty):
                    raise DesignError(key, Message("page.fill_in"))
            head = {"kind": self.kind, "lang": self.lang}
            design = design_of(head | joined(kind.design, filled))
            # A value must not pass to the mate from a gear that cannot have it.
            for box in set(taken_over(kind.design, filled).values()):
                key, number = box[:-1], int(box[-1])
                if [*kind.each_value(design, key), None][number - 1] is None:
                    return replace(self, texts=self._kept_apart(key)).design()
            return design

    def _kept_apart(self, key: str) -> dict[str, str]:
        word = opting_out(per_gear(KINDS[self.kind].design)[key])
        return dict.fromkeys(self.boxes(key), word) | self.filled


def filled_of(texts: Mapping[str, str]) -> dict[str, str]:
    """The texts that are not blank."""
    return {box: text.strip() for box, text in texts.items() if text.strip()}


def _spelt_out(design: type[Design], filled: Mapping[str, str], units: str) -> dict[str, str]:
    """The boxes that have lengths, each with its unit. One that cannot be read has no size yet."""
    texts = {}
    for key, parameter in declared(design).items():
        read = parameter.read.read if isinstance(parameter.read, PerGear) else parameter.read
        for box in boxes_of(design, key) if reads_lengths(read) else ():
            if filled.get(box, NOT_GIVEN).lower() != NOT_GIVEN:
                with suppress(BadValue), reading_in(units):
                    texts[box] = as_text(with_units(read, read(filled[box]), always=True))
    return texts


def form_from_link(
    query: Mapping[str, str], lang: str | None = None
) -> tuple[Form, list[DesignError]]:
    """The form that a link holds, and the errors of what had to be left out.

    `lang` is for a link that names none.
    """
    texts, faults = {k: v for k, v in query.items() if not k.startswith(_LOAD)}, []

    def chosen(key: str, known: list[str], default: str) -> str:
        if (word := texts.pop(key, default)) in known:
            return word
        faults.append(
            DesignError(
                key, Message("values.not_known_text", text=word[:40], way_out=suggest(word, known))
            )
        )
        return default

    load = {key.removeprefix(_LOAD): text for key, text in query.items() if key not in texts}
    form = Form(
        chosen("kind", list(KINDS), FIRST_SHOWN),
        chosen("lang", list(LANGUAGES), lang or current_language()),
        load=load,
    )
    kind = KINDS[form.kind]
    known = {key: form.boxes(key) for key in declared(kind.design)}
    for key, text in (texts or kind.example).items():
        if read := per_gear(kind.design).get(key):
            form.texts |= {
                box: own for box, own in zip(known[key], read.each(text), strict=False) if own
            }
        elif key in known or key in known.get(key[:-1], ()):
            form.texts[key] = text
        else:
            way_out = not_a_parameter(key, known, form.kind)
            faults.append(DesignError(key[:40], Message("values.not_a_parameter", way_out=way_out)))
    # A gear that a link does not name has nothing of its mate's shape.
    named = {*texts, *(box for key in _ALWAYS_SHARED if key in known for box in known[key])}
    form.keep_apart({box for boxes in known.values() for box in boxes} - named)
    return form, faults


def form_of(design: Toothed) -> Form:
    """The form that shows a design."""
    form = Form(design.kind, design.lang)
    for key, value in given_values(design).items():
        boxes = form.boxes(key)
        own = kind_of(design).each_value(design, key) if boxes[1:] else ()
        values = [as_typed(design, key, each) for each in own] or [value]
        form.texts |= {b: as_text(v) for b, v in zip(boxes, values, strict=False) if v is not None}
    form.keep_apart(
        [box for key, own in design if isinstance(own, tuple) for box in form.boxes(key)]
    )
    form.texts.pop("lang", None)
    return form


def command_line(design: Toothed) -> str:
    """Quoted for the shell of this computer."""
    words, readers = ["gearcad", design.kind], declared(type(design))
    for key, value in given_values(design).items():
        flag = key.replace("_", "-")
        if isinstance(value, bool) and key not in per_gear(type(design)):
            words.append(f"--{flag}" if value else f"--no-{flag}")
        elif isinstance(one_gears_reader(readers[key].read), Steps):
            words += [f"--{flag}", *value.split()]
        elif isinstance(value, str) and value.startswith("-"):
            words.append(f"--{flag}={value}")
        else:
            words += [f"--{flag}", *map(as_text, value if isinstance(value, tuple) else [value])]
    return " ".join(map(_quoted, words))


def as_text(value: object) -> str:
    """A value as it would be typed."""
    if isinstance(value, tuple):
        return " ".join(map(as_text, value))
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return str(value).lower() if value is None or isinstance(value, bool) else str(value)


def _quoted(word: str) -> str:
    if re.fullmatch(r"[\w.=-]+", word):
        return word
    return '"' + word.replace('"', '""') + '"' if os.name == "nt" else shlex.quote(word)
