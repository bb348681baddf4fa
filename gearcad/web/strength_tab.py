"""The tab that rates the design under a load, and sizes a pair for one."""

from collections.abc import Awaitable, Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from nicegui import run, ui

from gearcad.errors import BadValue, DesignError
from gearcad.kinds.assembly import Assembly
from gearcad.kinds.registry import KINDS
from gearcad.language import speaking
from gearcad.parameters.declaration import Heading
from gearcad.parameters.design import Design, declared, unnumbered
from gearcad.parameters.groups import Toothed
from gearcad.parameters.values import Switch
from gearcad.sheets.html import blocks_html
from gearcad.strength.duty import STEEL, Duty, Hardness, SetDuty, SizingTask
from gearcad.strength.iso6336.materials import treatment_of
from gearcad.strength.methods import check_ratable
from gearcad.web import inquiries, tasks
from gearcad.web.boxes import Boxes, label_of
from gearcad.web.dialogs import Opener
from gearcad.web.forms import Form, filled_of
from gearcad.web.inquiries import Report
from gearcad.web.sharing import boxes_of, joined, taken_over
from gearcad.web.sizing import sized_form

_STEEL = ("hardness", "treatment")
_MAIN = ("torque", "power", "speed", *_STEEL, "method")
# A reducer is several designs, which the page cannot hold.
_SIZING = ("ratio", "ratio_tolerance", "herringbone", "width_factor")


class StrengthTab:
    """`changed` is called when the load changes, and must lead to `show`."""

    def __init__(
        self, form: Form, changed: Callable[[], Awaitable[None]], open_form: Opener
    ) -> None:
        self._form, self._open_form, self._words = form, open_form, form.words
        words, kind = self._words, KINDS[form.kind]
        self._duty: type[Design] = SetDuty if len(kind.roles) == 3 else Duty
        self._rated: tuple[Toothed, dict[str, str]] | None = None
        self._file: tuple[str, bytes] | None = None
        self._headings = headings = [words.say(f"page.{role}") for role in kind.roles]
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

    async def show(self, assembly: Assembly) -> None:
        design, load = assembly.design, filled_of(self._form.load)
        if (design, load) == self._rated or self._report.is_deleted:
            return
        self._rated = design, load
        self._boxes.hint(self._hints(load, dict(design).get("input_speed")))
        try:
            check_ratable(assembly)
        except DesignError as error:
            self._present(tasks.Failed("", error))
            return
        if not {"torque", "power"} & set(load):
            self._display(self._words.say("page.give_load"))
        elif values := self._values(self._duty):
            # Until the new rating is there, the old must not pass for it.
            self._verdict.text, self._save.visible = self._words.say("page.working"), False
            self._report.classes("stale")
            rated = await run.cpu_bound(
                tasks.attempt, inquiries.rating, self._words, design, values
            )
            if self._rated == (design, load):
                self._present(rated)

    def refuse(self) -> None:
        """Take the verdict and its report away, as the form has no design."""
        self._rated = None
        self._display(self._words.say("page.nothing_to_rate"))

    def _hints(self, load: dict[str, str], speed: float | None) -> dict[str, str]:
        """What each gear's empty boxes get: another gear's value, or the usual treatment."""
        taken = {box: load[of] for box, of in taken_over(self._duty, load).items()}
        example = self._words.say("page.example", text="280HB")
        usual = {"speed": self._words.short(speed)} if speed else {}
        for hardness, treatment in zip(*map(partial(boxes_of, self._duty), _STEEL), strict=True):
            usual[hardness] = example
            with suppress(BadValue):
                own = {"hardness": Hardness()((load | taken).get(hardness)), "treatment": None}
                usual[treatment] = treatment_of(own) or ""
        return usual | taken

    def _about_taken(self) -> list[str]:
        """A sentence for each gear that is rated with some of another gear's steel."""
        taken, lines = taken_over(self._duty, filled_of(self._form.load)), []
        for number, gear in enumerate(self._headings, 1):
            labels = (
                label_of(k, self._duty, self._words) for k in STEEL if f"{k}{number}" in taken
            )
            if text := ", ".join(label[:1].lower() + label[1:] for label in labels):
                lines.append(self._words.say("page.steel_taken", gear=gear, labels=text))
        return lines

    def _values(self, design: type[Design]) -> dict[str, Any] | None:
        """The texts that are its parameters, or None where they are refused. That is shown."""
        known = [box for key in declared(design) for box in boxes_of(design, key)]
        texts = {box: text for box, text in filled_of(self._form.load).items() if box in known}
        try:
            with speaking(self._form.lang):
                return unnumbered(design, joined(design, texts))
        except DesignError as error:
            self._present(tasks.Failed("", error))
            return None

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
        self._report.classes(remove="stale").content = (
            blocks_html(self._about_taken()) + report.html if report else ""
        )
        self._save.visible = bool(report)

    def _download(self) -> None:
        if self._file:
            ui.download.content(self._file[1], self._file[0], "application/octet-stream")

    async def _find_size(self) -> None:
        if (load := self._values(SizingTask)) is None:
            return
        self._size.props("loading")
        found = await run.cpu_bound(tasks.attempt, sized_form, self._words, self._form, load)
        if self._size.is_deleted:
            return
        self._size.props(remove="loading")
        if isinstance(found, tasks.Failed):
            self._present(found)
        else:
            await self._open_form(replace(found, load=self._form.load))
