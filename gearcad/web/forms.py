"""A design as the text in a form's boxes, as a link, and as a command."""

import os
import re
import shlex
from collections.abc import Mapping
from dataclasses import dataclass, field
from urllib.parse import urlencode

from gearcad.errors import BadValue, DesignError
from gearcad.kinds.keys import design_of
from gearcad.kinds.registry import FIRST_SHOWN, KINDS, kind_of
from gearcad.language import LANGUAGES, current_language, language, speaking
from gearcad.messages import Message
from gearcad.parameters.design import Design, as_typed, declared, given_values, per_gear, with_units
from gearcad.parameters.groups import Toothed
from gearcad.parameters.hints import not_a_parameter
from gearcad.parameters.lengths import reading_in
from gearcad.parameters.per_gear import one_gears_reader
from gearcad.parameters.values import NOT_GIVEN, Reader, Rectangle, Steps
from gearcad.spelling import suggest
from gearcad.units import Quantity

_LOAD = "load."


@dataclass
class Form:
    """What is typed in the form.

    `texts` are by box: a gear's own parameter has one for each gear, as teeth1 and teeth2.
    `load` has those of the strength tab.
    """

    kind: str
    lang: str = "en"
    texts: dict[str, str] = field(default_factory=dict)
    load: dict[str, str] = field(default_factory=dict)

    def boxes(self, key: str) -> list[str]:
        return boxes_of(KINDS[self.kind].design, key)

    @property
    def filled(self) -> dict[str, str]:
        return filled_of(self.texts)

    @property
    def in_inches(self) -> bool:
        return language(self.lang).in_units(self.filled.get("units")).inches

    @property
    def link(self) -> str:
        load = {_LOAD + box: text for box, text in filled_of(self.load).items()}
        return "/?" + urlencode({"kind": self.kind, "lang": self.lang} | self.filled | load)

    def set_units(self, units: str) -> None:
        """Bare lengths keep their size, by having the old unit written after them."""
        old = "inch" if self.in_inches else "mm"
        for key, parameter in declared(KINDS[self.kind].design).items():
            read = one_gears_reader(parameter.read)
            sized = isinstance(read, Steps | Rectangle)
            if old != units and (sized or getattr(read, "quantity", None) is Quantity.LENGTH):
                for box in (box for box in self.boxes(key) if box in self.filled):
                    self.texts[box] = _with_unit(read, self.filled[box], old)
        self.texts["units"] = "" if units == "mm" else units

    def design(self) -> Toothed:
        """The design in the boxes. Raises DesignError, in the form's language."""
        kind, filled = KINDS[self.kind].design, self.filled
        # A width that is typed for one gear is the others' too, as on the command line.
        widths = self.boxes("width")
        if [box for box in widths if box in filled] == widths[:1]:
            filled["width"] = filled.pop(widths[0])
        elif typed := next((filled[box] for box in widths if box in filled), None):
            filled = dict.fromkeys(widths, typed) | filled
        for key, read in per_gear(kind).items():
            # In a file, the first gear's key alone would stand for the value of its owner.
            if read.owner and f"{key}1" in filled:
                filled.setdefault(f"{key}{read.gears}", NOT_GIVEN)
        with speaking(self.lang):
            for key, declaration in kind.model_fields.items():
                if declaration.is_required() and not all(box in filled for box in self.boxes(key)):
                    raise DesignError(key, Message("page.fill_in"))
            return design_of({"kind": self.kind, "lang": self.lang} | filled)


def boxes_of(design: type[Design], key: str) -> list[str]:
    """The names of a parameter's boxes."""
    read = per_gear(design).get(key)
    return [f"{key}{number}" for number in range(1, read.gears + 1)] if read else [key]


def filled_of(texts: Mapping[str, str]) -> dict[str, str]:
    """The texts that are not blank."""
    return {box: text.strip() for box, text in texts.items() if text.strip()}


def _with_unit(read: Reader, text: str, units: str) -> str:
    """A text that cannot be read stays as it was typed."""
    try:
        with reading_in(units):
            return as_text(with_units(read, read(text), always=True))
    except BadValue:
        return text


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
    return form, faults


def form_of(design: Toothed) -> Form:
    """The form that shows a design."""
    form = Form(design.kind, design.lang)
    for key, value in given_values(design).items():
        boxes = form.boxes(key)
        own = kind_of(design).each_value(design, key) if boxes[1:] else ()
        values = [as_typed(design, key, each) for each in own] or [value]
        form.texts |= {b: as_text(v) for b, v in zip(boxes, values, strict=False) if v is not None}
    # An empty width would be taken for the other gear's.
    if isinstance(dict(design).get("width"), tuple):
        form.texts = dict.fromkeys(form.boxes("width"), NOT_GIVEN) | form.texts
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
