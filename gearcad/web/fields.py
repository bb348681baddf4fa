"""The form of a design, made from its declarations."""

from collections.abc import Awaitable, Callable

from nicegui import ui

from gearcad.errors import DesignError
from gearcad.kinds.registry import KINDS
from gearcad.messages import Message, labelled
from gearcad.parameters.declaration import Heading
from gearcad.parameters.design import declared
from gearcad.web.body_sketch import MARKS, body_sketch
from gearcad.web.boxes import Boxes, label_of
from gearcad.web.forms import Form
from gearcad.web.preview import Preview

# The bar has the switches for these.
_NOT_IN_THE_FORM = ("lang", "units")


class Fields:
    """The boxes of the form. `propose` asks for tooth counts, where the kind can give them."""

    def __init__(
        self, form: Form, changed: Callable[[], Awaitable[None]], propose: Callable[[], object]
    ) -> None:
        self._form, kind = form, KINDS[form.kind]
        self._words = words = form.words
        self._boxes = boxes = Boxes(form.texts, words, changed)
        headings = [words.say(f"page.{role}") for role in kind.roles]
        # An inch design is more often sized by its pitch.
        pitch = ["diametral_pitch"] if words.inches or "diametral_pitch" in form.filled else []
        main = [*pitch, *kind.main_keys, "grade"]
        boxes.add_declared(kind.design, main, headings, MARKS)
        if kind.question_keys:
            button = ui.button(words.say("page.propose"), icon="lightbulb", on_click=propose)
            button.props("flat dense no-caps id=propose")
        rest = {
            k: p for k, p in declared(kind.design).items() if k not in (*main, *_NOT_IN_THE_FORM)
        }
        self._body = [k for k, p in declared(kind.design).items() if p.heading is Heading.BODY]
        for heading in Heading:
            if keys := [key for key in rest if rest[key].heading is heading]:
                filled = any(box in form.filled for key in keys for box in form.boxes(key))
                with boxes.fold(words.say(f"page.{heading.value}"), keys, opened=filled):
                    if heading is Heading.BODY:
                        self._sketch = ui.html(sanitize=False).classes("sketch").props("id=sketch")
                    boxes.add_declared(kind.design, keys, headings, MARKS)
        if "shaft_right" in boxes.rows:
            with boxes.rows["shaft_right"]:
                ui.label(words.say("page.steps", example=Message("values.example_steps"))).classes(
                    "example"
                )
        self._draw_sketch(self._body)

    def set(self, texts: dict[str, str]) -> None:
        self._boxes.set(texts)

    def explain(self, error: DesignError | None) -> None:
        """Show a refusal under its box. Its empty boxes then show only what they take over."""
        self._boxes.explain(error)
        if error:
            self._boxes.hint(self._form.taken)

    def refusal(self, error: DesignError) -> str:
        """A refusal, led by the label of its box in place of the parameter's name."""
        design = KINDS[self._form.kind].design
        if error.parameter not in declared(design):
            return self._words.text(error.full)
        text = labelled(label_of(error.parameter, design, self._words), error.cause)
        if f"{error.parameter}{error.gear_number}" in self._form.taken:
            text += Message("page.taken_over")
        return self._words.text(text)

    def show(self, shown: Preview) -> None:
        """Show what was chosen, and of the body only what its parts can have."""
        filled, parts = self._form.filled, shown.assembly.parts
        self._boxes.hint(shown.chosen)
        used = []
        for key in self._body:
            names = self._form.boxes(key)
            owners = [parts[n : n + 1] for n in range(len(names))] if names[1:] else [parts]
            for name, own in zip(names, owners, strict=True):
                usable = name in filled or any(part.has_use_for(key) for part in own)
                self._boxes.boxes[name].classes(**{"remove" if usable else "add": "invisible"})
                used += [key] if usable else []
            self._boxes.rows[key].visible = key in used
        self._draw_sketch(used)

    def _draw_sketch(self, keys: list[str]) -> None:
        design = KINDS[self._form.kind].design
        labels = {key: label_of(key, design, self._words) for key in keys}
        self._sketch.content = body_sketch(keys, labels, self._words.say("page.body"))
