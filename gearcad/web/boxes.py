"""Rows of boxes for declared parameters, each with its label and a place for a refusal."""

from collections.abc import Awaitable, Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import Any, cast

from nicegui import ui
from nicegui.elements.mixins.value_element import ValueElement
from nicegui.events import ValueChangeEventArguments

from gearcad.errors import BadValue, DesignError
from gearcad.language import Language, is_known, variant
from gearcad.parameters.design import Design, declared
from gearcad.parameters.lengths import Length
from gearcad.parameters.per_gear import one_gears_reader
from gearcad.parameters.values import NOT_GIVEN, Choice, Number, Reader, Switch
from gearcad.units import Quantity
from gearcad.web.sharing import boxes_of

_NO_UNIT = (Quantity.NUMBER, Quantity.MODULES)


def label_of(key: str, design: type[Design], words: Language) -> str:
    """The label of a parameter's box: its own, or else that of its row on the sheet."""
    row = variant(f"rows.{declared(design)[key].row or key}", design.kind)
    return words.say(variant(f"fields.{key}", design.kind) if is_known(f"fields.{key}") else row)


class Boxes:
    """Boxes that keep their texts in `texts`. Their ids on the page start with `prefix`."""

    def __init__(
        self,
        texts: dict[str, str],
        words: Language,
        changed: Callable[[], Awaitable[None]] | None = None,
        prefix: str = "",
    ) -> None:
        self._texts, self._words, self._changed, self._prefix = texts, words, changed, prefix
        self.boxes: dict[str, ValueElement[Any]] = {}
        self.rows: dict[str, ui.element] = {}
        self._errors: dict[str, ui.label] = {}
        self._folds: dict[str, ui.expansion] = {}
        self._hints: dict[str, str] = {}
        self._open_lists: dict[str, ui.select] = {}
        # The ticks of one gear each, and whether each is on for being its mate's.
        self._taken_ticks: dict[str, bool] = {}
        self._elsewhere = ui.label().classes("refusal")

    def add_declared(
        self,
        design: type[Design],
        keys: Sequence[str],
        headings: Sequence[str] = (),
        marks: Mapping[str, int] | None = None,
    ) -> None:
        """A row for each key. `headings` go over the gears' boxes, and `marks` before labels."""
        words, columns = self._words, max(len(boxes_of(design, key)) for key in keys)
        if columns > 1:
            with ui.element().classes("field heads"):
                for heading in "", *headings[:columns]:
                    ui.label(heading)
        for key in keys:
            read, field = one_gears_reader(declared(design)[key].read), design.model_fields[key]
            label = label_of(key, design, words)
            if isinstance(read, Number) and read.quantity not in _NO_UNIT:
                label += f", {words.unit(read.quantity)}"
            about = words.say(variant(f"help.{key}", design.kind))
            about += f" ({words.text(read.limits)})" if read.limits else ""
            default = None if field.is_required() else field.default
            names = boxes_of(design, key)
            self.add(key, label, about, read, names=names, default=default, columns=columns)
            with self.rows[key]:
                if marks and key in marks:
                    ui.label(str(marks[key])).classes("mark").move(target_index=0)
            for name, heading in zip(names, headings, strict=False) if names[1:] else ():
                self.boxes[name].props["aria-label"] = f"{label}: {heading}"

    def add(
        self,
        key: str,
        label: str,
        about: str,
        read: Reader | None = None,
        *,
        names: Sequence[str] = (),
        default: object = None,
        columns: int = 1,
    ) -> None:
        """One row. A switch gets a tick, a choice a list, and anything else a box for text."""
        with ui.element().classes("field").props(f"data-key={self._prefix}{key}") as self.rows[key]:
            ui.label(label).classes("name").tooltip(f"{key}: {about}")
            for name in names or [key]:
                box = self.boxes[name] = self._box(name, read, default, of_a_gear=len(names) > 1)
                box.props["aria-label"] = label
                box.props["for"] = self._prefix + name
                box.on_value_change(partial(self._typed, name, default))
            for _ in range(len(names), columns) if names[1:] else ():
                ui.element().classes("gap")
            self._errors[key] = ui.label().classes("refusal").props("role=alert")

    def fold(self, title: str, keys: Iterable[str], *, opened: bool) -> ui.expansion:
        """A folding part, which opens when one of these keys is refused."""
        fold = ui.expansion(title, value=opened).props("dense").classes("fold")
        self._folds |= dict.fromkeys(keys, fold)
        return fold

    def set(self, texts: Mapping[str, str]) -> None:
        """Put texts into boxes for text."""
        self._texts.update(texts)
        for name, text in texts.items():
            self.boxes[name].value = text

    def hint(self, hints: Mapping[str, str]) -> None:
        """Show these in the boxes that are empty, and the defaults in the others."""
        for name, usual in self._hints.items():
            if self.boxes[name].props.get("placeholder") != (text := hints.get(name, usual)):
                self.boxes[name].props["placeholder"] = text
        for name in self._taken_ticks:
            self._taken_ticks[name] = hints.get(name) == "true"
            if not self._texts.get(name):
                self.boxes[name].value = self._taken_ticks[name]
        for name, select in self._open_lists.items():
            label = f"({self.choice(hints[name])})" if name in hints else "—"
            if (options := cast(dict[str, str], select.options))[""] != label:
                select.set_options(options | {"": label})

    def explain(self, error: DesignError | None, words: Language | None = None) -> None:
        """Show a refusal under its box, or clear the last. `words` may have other units."""
        words = words or self._words
        for label in self._elsewhere, *self._errors.values():
            label.text = ""
        if error and error.parameter in self._errors:
            reason = words.text(error.cause)
            self._errors[error.parameter].text = reason[:1].upper() + reason[1:]
            self.rows[error.parameter].visible = True
            if fold := self._folds.get(error.parameter):
                fold.open()
        elif error:
            self._elsewhere.text = words.text(
                error.cause if error.parameter == "kind" else error.full
            )

    def _box(
        self, name: str, read: Reader | None, default: Any, *, of_a_gear: bool
    ) -> ValueElement[Any]:
        text = self._texts.get(name, "")
        try:
            if isinstance(read, Switch):
                self._taken_ticks |= {name: False} if of_a_gear else {}
                return ui.checkbox(value=read(text) if text else bool(default)).props("dense")
            if isinstance(read, Choice):
                options = {"": "—"} if default is None else {}
                options |= {word: self.choice(word) for word in read.words}
                options |= {NOT_GIVEN: self._words.say("page.not_shared")} if of_a_gear else {}
                word = text if text in options else read(text) if text else ""
                select = ui.select(options, value=word or default or "")
                self._open_lists |= {name: select} if default is None else {}
                return select.props("dense outlined options-dense")
        except BadValue:
            # A link has a value that a list or a tick cannot show; it is refused as typed.
            pass
        shown = self._words.length(default, 4) if isinstance(default, Length) else ""
        number = self._words.short(default) if isinstance(default, int | float) else ""
        self._hints[name] = shown or number
        box = ui.input(value=text, placeholder=self._hints[name])
        return box.props("dense outlined debounce=120")

    def choice(self, word: str) -> str:
        """What one of a list's words is called."""
        code = next(
            filter(is_known, (f"choices.{word}", f"words.{word}", f"strength.{word}")), None
        )
        return self._words.say(code) if code else word

    async def _typed(
        self, name: str, default: object, event: ValueChangeEventArguments[Any]
    ) -> None:
        value = event.value
        tick = self._taken_ticks.get(name, bool(default))
        usual = value == (tick if isinstance(value, bool) else default)
        text = str(value).lower() if isinstance(value, bool) else value or ""
        self._texts[name] = "" if usual else text
        if self._changed:
            await self._changed()
