"""A design as the text in a form's boxes, as a link, and as a command."""

import os
import re
import shlex
from collections.abc import Mapping
from dataclasses import dataclass, field
from urllib.parse import urlencode

from gearcad.errors import DesignError
from gearcad.kinds.keys import design_of
from gearcad.kinds.registry import FIRST_SHOWN, KINDS, kind_of
from gearcad.language import LANGUAGES, current_language, speaking
from gearcad.messages import Message
from gearcad.parameters.design import as_typed, declared, given_values, per_gear
from gearcad.parameters.groups import Toothed
from gearcad.parameters.hints import not_a_parameter
from gearcad.parameters.per_gear import one_gears_reader
from gearcad.parameters.values import NOT_GIVEN, Steps
from gearcad.spelling import suggest


@dataclass
class Form:
    """What is typed in the form.

    `texts` are by box: a gear's own parameter has one for each gear, as teeth1 and teeth2.
    """

    kind: str
    lang: str = "en"
    texts: dict[str, str] = field(default_factory=dict)

    def boxes(self, key: str) -> list[str]:
        read = per_gear(KINDS[self.kind].design).get(key)
        return [f"{key}{number}" for number in range(1, read.gears + 1)] if read else [key]

    @property
    def filled(self) -> dict[str, str]:
        return {box: text.strip() for box, text in self.texts.items() if text.strip()}

    @property
    def link(self) -> str:
        return "/?" + urlencode({"kind": self.kind, "lang": self.lang} | self.filled)

    def design(self) -> Toothed:
        """The design in the boxes. Raises DesignError, in the form's language."""
        kind, filled = KINDS[self.kind].design, self.filled
        for key, read in per_gear(kind).items():
            # In a file, the first gear's key alone would stand for the value of its owner.
            if read.owner and f"{key}1" in filled:
                filled.setdefault(f"{key}{read.gears}", NOT_GIVEN)
        with speaking(self.lang):
            for key, declaration in kind.model_fields.items():
                if declaration.is_required() and not all(box in filled for box in self.boxes(key)):
                    raise DesignError(key, Message("page.fill_in"))
            return design_of({"kind": self.kind, "lang": self.lang} | filled)


def form_from_link(query: Mapping[str, str]) -> tuple[Form, list[DesignError]]:
    """The form that a link holds, and the errors of what had to be left out."""
    texts, faults = dict(query), []

    def chosen(key: str, known: list[str], default: str) -> str:
        if (word := texts.pop(key, default)) in known:
            return word
        faults.append(
            DesignError(
                key, Message("values.not_known_text", text=word[:40], way_out=suggest(word, known))
            )
        )
        return default

    form = Form(
        chosen("kind", list(KINDS), FIRST_SHOWN),
        chosen("lang", list(LANGUAGES), current_language()),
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
        form.texts |= {b: _text(v) for b, v in zip(boxes, values, strict=False) if v is not None}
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
            words += [f"--{flag}", *map(_text, value if isinstance(value, tuple) else [value])]
    return " ".join(map(_quoted, words))


def _text(value: object) -> str:
    if isinstance(value, tuple):
        return " ".join(map(_text, value))
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return str(value).lower() if value is None or isinstance(value, bool) else str(value)


def _quoted(word: str) -> str:
    if re.fullmatch(r"[\w.=-]+", word):
        return word
    return '"' + word.replace('"', '""') + '"' if os.name == "nt" else shlex.quote(word)
