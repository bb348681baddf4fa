"""The buttons that download a design's files."""

from functools import partial

from nicegui import run, ui

from gearcad.kinds.registry import KINDS
from gearcad.language import language_for
from gearcad.outputs.formats import FORMATS, formats_of
from gearcad.parameters.groups import Toothed
from gearcad.web import tasks
from gearcad.web.dialogs import ReportDialog
from gearcad.web.forms import Form


class Downloads:
    """One for all the files, one for each format of the kind, and one for the design's own."""

    def __init__(self, form: Form, dialog: ReportDialog) -> None:
        self._dialog, self._buttons = dialog, {}
        self._design: Toothed | None = None
        words, formats = form.words, formats_of(KINDS[form.kind])
        # The teeth that a form cutter can mill are those that can be laid out flat.
        cutter = ["cutter"] if "layout" in formats else []
        with ui.row().classes("gap-1 mb-2"):
            for word in "all", *formats, "design", *cutter:
                button = ui.button(words.say(f"downloads.{word}"), icon="download")
                look = "unelevated" if word == "all" else "outline"
                button.props(f"dense {look} no-caps size=12px id=get-{word}")
                self._buttons[word] = button.on_click(partial(self._download, word))

    def show(self, design: Toothed | None) -> None:
        """None is for a form that is refused: what is on show is then not what it says."""
        self._design = design
        offered = tasks.formats_for(design) if design else []
        for word, button in self._buttons.items():
            button.enabled = design is not None
            if design and word in FORMATS:
                button.visible = word in offered

    async def _download(self, word: str) -> None:
        if (design := self._design) is None:
            return
        button = self._buttons[word].props("loading")
        try:
            # What is quick does not wait behind a solid.
            elsewhere = run.io_bound if word in ("design", "sheet") else run.cpu_bound
            made = await elsewhere(
                tasks.attempt, tasks.download, language_for(design), design, word
            )
        finally:
            if not button.is_deleted:
                button.props(remove="loading")
        if isinstance(made, tasks.Failed):
            self._dialog.tell(made.message)
            return
        name, data, warnings = made
        ui.download.content(data, name, "application/octet-stream")
        if warnings:
            self._dialog.tell(" ".join(warnings))
