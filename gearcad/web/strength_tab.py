"""The tab that rates the design under a load, and sizes a pair for one."""

from collections.abc import Awaitable, Callable
from typing import Any

from nicegui import run, ui

from gearcad.errors import DesignError
from gearcad.kinds.registry import KINDS
from gearcad.language import language, speaking
from gearcad.parameters.declaration import Heading
from gearcad.parameters.design import Design, declared, unnumbered
from gearcad.parameters.groups import Toothed
from gearcad.parameters.values import Switch
from gearcad.strength.duty import Duty, SetDuty, SizingTask
from gearcad.web import inquiries, tasks
from gearcad.web.boxes import Boxes
from gearcad.web.dialogs import Opener
from gearcad.web.forms import Form, boxes_of, filled_of, form_of
from gearcad.web.inquiries import Report

_MAIN = ("torque", "power", "speed", "hardness", "method")
# A reducer is several designs, which the page cannot hold.
_SIZING = ("ratio", "ratio_tolerance", "herringbone", "width_factor")
# What a sized pair keeps of the form that it replaces.
_KEPT = (Heading.DRAWING, Heading.OUTPUT)


class StrengthTab:
    """`changed` is called when the load changes, and must lead to `show`."""

    def __init__(
        self, form: Form, changed: Callable[[], Awaitable[None]], open_form: Opener
    ) -> None:
        self._form, self._open_form, self._words = form, open_form, language(form.lang)
        words, kind = self._words, KINDS[form.kind]
        self._duty: type[Design] = SetDuty if len(kind.roles) == 3 else Duty
        self._rated: tuple[Toothed, dict[str, str]] | None = None
        self._file: tuple[str, bytes] | None = None
        headings = [words.say(f"page.{role}") for role in kind.roles]
        with ui.element().classes("strength"):
            self._boxes = boxes = Boxes(form.load, words, changed, prefix="load-")
            boxes.add_declared(self._duty, _MAIN, headings)
            rest = {key: p for key, p in declared(self._duty).items() if key not in _MAIN}
            for heading in Heading.LOAD, Heading.ISO, Heading.FACTORS:
                keys = [key for key in rest if rest[key].heading is heading]
                with boxes.fold(words.say(f"headings.{heading.value}"), keys, opened=False):
                    boxes.add_declared(self._duty, keys, headings)
            with boxes.fold(words.say("page.sizing"), _SIZING, opened="ratio" in form.load):
                boxes.add_declared(SizingTask, _SIZING)
                boxes.add(
                    "helical", words.say("page.helical"), words.say("flags.helix-size"), Switch()
                )
                self._size = ui.button(words.say("page.size"), on_click=self._find_size)
                self._size.props("outline no-caps id=size")
            self._verdict = ui.label().classes("font-bold mt-2").props("id=rated")
            self._save = ui.button(words.say("downloads.rating"), icon="download")
            self._save.props("dense outline no-caps size=12px id=get-rating").on_click(
                self._download
            )
            self._report = ui.html(sanitize=False).classes("report").props("id=rating")
        self._display(words.say("page.give_load"))

    async def show(self, design: Toothed) -> None:
        load = filled_of(self._form.load)
        if (design, load) == self._rated or self._report.is_deleted:
            return
        self._rated = design, load
        hardness = load.get("hardness1", self._words.say("page.example", text="280HB"))
        self._boxes.hint(dict.fromkeys(boxes_of(self._duty, "hardness"), hardness))
        if not {"torque", "power"} & set(load):
            self._display(self._words.say("page.give_load"))
        elif values := self._values(self._duty):
            self._report.classes("stale")
            rated = await run.cpu_bound(
                tasks.attempt, inquiries.rating, design.lang, design, values
            )
            self._present(rated)

    def _values(self, design: type[Design]) -> dict[str, Any]:
        """The texts that are its parameters. Where they are refused, that is shown."""
        known = [box for key in declared(design) for box in boxes_of(design, key)]
        texts = {box: text for box, text in filled_of(self._form.load).items() if box in known}
        # The first gear's steel is the others' too, unless they have their own.
        for key in declared(design):
            first, *others = boxes_of(design, key)
            if others and first in texts and not set(others) & set(texts):
                texts[key] = texts.pop(first)
        try:
            with speaking(self._form.lang):
                return unnumbered(design, texts)
        except DesignError as error:
            self._present(tasks.Failed("", error))
            return {}

    def _present(self, found: Report | tasks.Failed) -> None:
        if self._report.is_deleted:
            return
        if isinstance(found, Report):
            self._display(found.verdict, found)
        else:
            self._display("" if found.refusal else found.message)
            self._boxes.explain(found.refusal)

    def _display(self, verdict: str, report: Report | None = None) -> None:
        self._boxes.explain(None)
        self._verdict.text, self._file = verdict, report.file if report else None
        self._report.classes(remove="stale").content = report.html if report else ""
        self._save.visible = bool(report)

    def _download(self) -> None:
        if self._file:
            ui.download.content(self._file[1], self._file[0], "application/octet-stream")

    async def _find_size(self) -> None:
        old, helical = self._form, bool(self._form.load.get("helical"))
        load = self._values(SizingTask) | {"lang": old.lang}
        self._size.props("loading")
        found = await run.cpu_bound(tasks.attempt, inquiries.sizing, old.lang, load, helical)
        if self._size.is_deleted:
            return
        self._size.props(remove="loading")
        if isinstance(found, tasks.Failed):
            self._present(found)
            return
        form = form_of(found)
        form.set_units(old.filled.get("units", "mm"))
        for key, parameter in declared(type(found)).items():
            kept = (box for box in form.boxes(key) if box in old.filled and box not in form.texts)
            form.texts |= {box: old.filled[box] for box in kept if parameter.heading in _KEPT}
        form.load = old.load
        await self._open_form(form)
