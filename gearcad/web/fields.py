"""A form's boxes, made from the design's declarations."""

from collections.abc import Awaitable, Callable
from functools import partial
from typing import Any

from nicegui import ui
from nicegui.elements.mixins.value_element import ValueElement
from nicegui.events import ValueChangeEventArguments

from gearcad.errors import BadValue, DesignError
from gearcad.kinds.registry import KINDS
from gearcad.language import Language, is_known, language, variant
from gearcad.parameters.declaration import Heading
from gearcad.parameters.design import declared
from gearcad.parameters.per_gear import one_gears_reader
from gearcad.parameters.values import Choice, Number, Switch
from gearcad.units import Quantity
from gearcad.web.forms import Form

_WITH_UNIT = (Quantity.LENGTH, Quantity.MODULE, Quantity.ANGLE)


def label_of(key: str, kind: str, words: Language) -> str:
    """The label of a parameter's box: its own, or else that of its row on the sheet."""
    row = declared(KINDS[kind].design)[key].row or key
    return words.say(f"fields.{key}" if is_known(f"fields.{key}") else variant(f"rows.{row}", kind))


class Fields:
    """The boxes of the form."""

    def __init__(self, form: Form, changed: Callable[[], Awaitable[None]]) -> None:
        self._form, self._changed, self._words = form, changed, language(form.lang)
        self._boxes: dict[str, ValueElement[Any]] = {}
        self._errors: dict[str, ui.label] = {}
        self._folds: dict[str, ui.expansion] = {}
        kind = KINDS[form.kind]
        self._declared = {k: p for k, p in declared(kind.design).items() if k != "lang"}
        self._elsewhere = ui.label().classes("refusal")
        for key in kind.main_keys:
            self._row(key)
        folded = {k: p for k, p in self._declared.items() if k not in kind.main_keys}
        for heading in Heading:
            keys = [key for key, parameter in folded.items() if parameter.heading is heading]
            if keys:
                filled = any(box in form.filled for key in keys for box in form.boxes(key))
                title = self._words.say(f"page.{heading.value}")
                with ui.expansion(title, value=filled).props("dense").classes("fold") as fold:
                    for key in keys:
                        self._folds[key] = fold
                        self._row(key)

    def set(self, texts: dict[str, str]) -> None:
        self._form.texts |= texts
        for box, text in texts.items():
            self._boxes[box].value = text

    def explain(self, error: DesignError | None) -> None:
        for label in self._elsewhere, *self._errors.values():
            label.text = ""
        if error and error.parameter in self._errors:
            self._errors[error.parameter].text = error.reason[:1].upper() + error.reason[1:]
            if fold := self._folds.get(error.parameter):
                fold.open()
        elif error:
            self._elsewhere.text = str(error)

    def _row(self, key: str) -> None:
        parameter, words = self._declared[key], self._words
        read = one_gears_reader(parameter.read)
        label = label_of(key, self._form.kind, words)
        if isinstance(read, Number) and read.quantity in _WITH_UNIT:
            label += f", {words.in_units(self._form.texts.get('units')).unit(read.quantity)}"
        with ui.element().classes("field").props(f"data-key={key}"):
            limits = f" ({words.text(read.limits)})" if read.limits else ""
            about = words.say(variant(f"help.{key}", self._form.kind))
            ui.label(label).tooltip(f"{key}: {about}{limits}")
            for box in self._form.boxes(key):
                element = self._boxes[box] = self._box(key, box, read)
                element.props["aria-label"] = label + f" {box[len(key) :]}".rstrip()
                element.props["for"] = box
                element.on_value_change(partial(self._typed, key, box))
            self._errors[key] = ui.label().classes("refusal").props("role=alert")

    def _box(self, key: str, box: str, read: object) -> ValueElement[Any]:
        text, default = self._form.texts.get(box, ""), self._default(key)
        try:
            if isinstance(read, Switch):
                return ui.checkbox(value=read(text) if text else bool(default)).props("dense")
            if isinstance(read, Choice):
                options = {"": "—"} if default is None else {}
                options |= {word: self._choice(word) for word in read.words}
                select = ui.select(options, value=read(text) if text else default or "")
                return select.props("dense outlined options-dense")
        except BadValue:
            # A link has a value that a list or a tick cannot show; it is refused as typed.
            pass
        # An empty helix may be one that is fitted.
        shown = isinstance(default, int | float) and key != "helix"
        hint = self._words.short(default) if shown else ""
        return ui.input(value=text, placeholder=hint).props("dense outlined debounce=120")

    def _default(self, key: str) -> Any:
        field = KINDS[self._form.kind].design.model_fields[key]
        return None if field.is_required() else field.default

    def _choice(self, word: str) -> str:
        code = next(filter(is_known, (f"words.{word}", f"choices.{word}")), None)
        return self._words.say(code) if code else word

    async def _typed(self, key: str, box: str, event: ValueChangeEventArguments[Any]) -> None:
        value, default = event.value, self._default(key)
        usual = value == (bool(default) if isinstance(value, bool) else default)
        text = str(value).lower() if isinstance(value, bool) else value or ""
        self._form.texts[box] = "" if usual else text
        if key == "units":
            # The labels name the unit.
            ui.navigate.to(self._form.link)
            return
        await self._changed()
