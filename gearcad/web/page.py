"""One tab of the browser, with a design of its own."""

from contextlib import suppress
from dataclasses import replace
from importlib.resources import files
from pathlib import Path

from markupsafe import Markup
from nicegui import run, ui

from gearcad.errors import BuildError, DesignError
from gearcad.kinds.registry import KINDS
from gearcad.language import LANGUAGES
from gearcad.messages import Value
from gearcad.web.dialogs import ReportDialog, ask_for_teeth, ask_measurements
from gearcad.web.downloads import Downloads
from gearcad.web.fields import Fields
from gearcad.web.forms import Form, form_from_link
from gearcad.web.latest import Latest
from gearcad.web.picture_tabs import PictureTabs
from gearcad.web.preview import Preview, about_switch, preview
from gearcad.web.switching import Forms
from gearcad.web.uploads import Uploads


class Page:
    """One visitor's page. It outlasts its panes, which are made again for each kind or language."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.forms, self.measured = folder, Forms(), dict[str, str]()
        self._panes: _Panes | None = None
        ui.add_css((files("gearcad.templates") / "sheets" / "page.css").read_text("utf-8"))
        ui.colors(primary="#1d5fb4")
        self._root = ui.element().classes("contents")
        ui.context.client.on_delete(self._leave)

    async def open_link(self, query: dict[str, str], lang: str) -> None:
        await self.open(*form_from_link(query, lang))

    async def adopt(self, form: Form) -> None:
        """Show a design that comes from a file, from measurements or from sizing."""
        if self._panes:
            self.forms.remember(self._panes.form)
        self.forms.adopt(form)
        await self.open(form)

    async def open(self, form: Form, faults: list[DesignError] | None = None) -> None:
        """Show a form in place of the last."""
        tab = self._leave()
        with self._root.clear():
            self._panes = _Panes(self, form, faults or [], tab)
            await self._panes.refresh()

    def _leave(self) -> str:
        """Let go of the panes. Gives the tab that was on show."""
        if self._panes is None:
            return ""
        self._panes.uploads.forget()
        return self._panes.views.current


class _Panes:
    """The bar, the form, the pictures and the sheet."""

    def __init__(self, page: Page, form: Form, faults: list[DesignError], tab: str) -> None:
        self._page, self.form, self._words = page, form, form.words
        self._shown: Preview | None = None
        self.refresh = Latest(self._refresh)
        self._dialog = dialog = ReportDialog(self._words, page.adopt)
        self._bar()
        with ui.element("main").classes("panes"):
            with ui.element().classes("pane"):
                for fault in faults:
                    ui.label(self._say("left_out", fault=fault.full)).classes("refusal")
                self._fields = Fields(
                    form, self.refresh, lambda: ask_for_teeth(dialog, form, page.open)
                )
            with ui.element().classes("pane middle"):
                self._refusal = ui.label().classes("refusal banner").props("id=refused")
                self._notice = ui.html(form.notice, sanitize=False).classes("report notice")
                self._notice.props("id=notice")
                form.notice, self._noticed = "", form.filled
                self.views = PictureTabs(form, self._fields.set, page.folder, page.adopt, tab)
                self._findings = ui.element().classes("findings").props("id=findings")
                with ui.row(wrap=False).classes("command") as self._command_row:
                    self._command = ui.html(sanitize=False).props("id=command")
                    copy = ui.button(icon="content_copy", on_click=self._copy).props("flat dense")
                    copy.props["aria-label"] = self._say("copy")
            with ui.element().classes("pane"):
                self._downloads = Downloads(form, dialog)
                self._rows = ui.html(sanitize=False).classes("rows").props("id=rows")

    def _say(self, key: str, **values: Value) -> str:
        return self._words.say(f"page.{key}", **values)

    def _bar(self) -> None:
        page, form, words = self._page, self.form, self._words
        with ui.element("header").classes("bar"):
            ui.label("gearcad").classes("text-lg font-bold")
            kinds = ui.toggle({kind: self._say(kind) for kind in KINDS}, value=form.kind)
            kinds.on_value_change(lambda event: page.open(page.forms.switch(form, event.value)))
            ui.space()
            self.uploads = Uploads(form, page.folder, self._dialog, page.adopt)
            worn = ui.button(self._say("worn"), icon="straighten").props(
                "flat dense no-caps id=worn"
            )
            worn.on_click(lambda: ask_measurements(self._dialog, page.measured, words))
            names = {word: words.say(f"choices.{word}") for word in ("mm", "inch")}
            units = ui.toggle(names, value=words.units).props("id=units")
            units.on_value_change(lambda event: self._set_units(event.value))
            languages = ui.toggle(list(LANGUAGES), value=form.lang)
            languages.on_value_change(lambda event: page.open(replace(form, lang=event.value)))
        for toggle in kinds, units, languages:
            toggle.props("no-caps unelevated padding='4px 9px'")

    async def _set_units(self, units: str) -> None:
        with suppress(DesignError, BuildError):
            self.form.notice = await run.io_bound(about_switch, self.form.design(), units) or ""
        self.form.set_units(units)
        await self._page.open(self.form)

    async def _refresh(self) -> None:
        error, texts = None, dict(self.form.texts)
        try:
            shown = await run.io_bound(preview, self.form.design())
        except DesignError as refusal:
            error = refusal
        except BuildError as fault:
            error = DesignError("gearcad", self._words.text(fault.full))
        if self._rows.is_deleted:
            return
        if error is None:
            self._show(shown, settled=texts == self.form.texts)
        else:
            self.views.refuse()
        if self.form.filled != self._noticed:
            self._notice.content = ""
        self._fields.explain(error)
        stale = f" {self._say('stale')}" if self._shown else ""
        self._refusal.text = self._fields.refusal(error) + stale if error else ""
        self._downloads.show(None if error else shown.design)
        self._command_row.visible = error is None
        with self._rows:
            ui.navigate.history.replace(self.form.link)

    def _show(self, shown: Preview, *, settled: bool) -> None:
        self._shown, self._rows.content = shown, shown.rows
        # So that no line breaks inside a flag.
        spans = map(Markup("<span>{}</span>").format, shown.command.split(" "))
        self._command.content = " ".join(spans)
        with self._findings.clear():
            for line in shown.findings:
                ui.label(line)
        self._fields.show(shown)
        self.views.show(shown, settled=settled)

    def _copy(self) -> None:
        if self._shown:
            ui.clipboard.write(self._shown.command)
