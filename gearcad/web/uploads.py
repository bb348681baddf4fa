"""Files that are dropped on the page: opened as a design, or compared with the one shown."""

import secrets
from functools import partial
from pathlib import Path

from nicegui import run, ui
from nicegui.events import UploadEventArguments

from gearcad.errors import DesignError
from gearcad.language import current_language, language
from gearcad.messages import Message
from gearcad.parameters.values import Switch
from gearcad.readers.design_files import GEOMETRY, only_gears
from gearcad.readers.kompas.archive import SUFFIXES
from gearcad.web import inquiries, tasks
from gearcad.web.boxes import Boxes
from gearcad.web.dialogs import Opener, ReportDialog
from gearcad.web.forms import Form, filled_of, form_of
from gearcad.web.guard import MOST_UPLOAD

_DESIGNS = (".toml", ".json", ".csv", ".tsv", ".txt", *SUFFIXES)
_ENDINGS = (*GEOMETRY, *(f"{suffix}.txt" for suffix in _DESIGNS), *_DESIGNS)
_OPTIONS = {"gear": None, "tolerance": None, "scale": None, "strict": Switch(), "values": None}


class Uploads:
    """The two places to drop a file. The last file is kept, under a name of our own."""

    def __init__(self, form: Form, folder: Path, dialog: ReportDialog, open_form: Opener) -> None:
        self._form, self._folder, self._dialog, self._open_form = form, folder, dialog, open_form
        self._words = words = form.words
        self._path: Path | None = None
        self._name = ""
        too_large = words.say("page.too_large", size=MOST_UPLOAD / 1e6)
        for key, handler in ("open", self._open), ("compare", self._compare_dropped):
            upload = ui.upload(
                label=words.say(f"page.{key}"),
                auto_upload=True,
                max_file_size=MOST_UPLOAD,
                on_upload=handler,
                on_rejected=lambda: dialog.tell(too_large),
            )
            upload.props(f"flat color=white text-color=primary id={key}").classes("drop")
            upload.on_upload(upload.reset)

    def forget(self) -> None:
        if self._path:
            self._path.unlink(missing_ok=True)

    async def _keep(self, event: UploadEventArguments, usual: str) -> Path:
        self.forget()
        ending = next(filter(event.file.name.lower().endswith, _ENDINGS), usual)
        self._path, self._name = self._folder / f"{secrets.token_hex(16)}{ending}", event.file.name
        await event.file.save(self._path)
        return self._path

    def _named(self, text: str) -> str:
        """A text about the file, with the user's name for it."""
        return text.replace(str(self._path), self._name)

    async def _open(self, event: UploadEventArguments) -> None:
        path, lang, doubts = await self._keep(event, ""), self._form.lang, list[str]()
        if path.suffix not in GEOMETRY:
            reading = partial(only_gears, path, {}, Message("reducers.not_on_page"), doubts.append)
            design = await run.io_bound(tasks.attempt, reading, language(lang))
            if not isinstance(design, tasks.Failed):
                form = form_of(design)
                form.lang = lang if design.lang in ("en", current_language()) else design.lang
                if doubts:
                    self._dialog.tell(self._named(" ".join(doubts)))
                    await self._dialog.dialog
                await self._open_form(form)
                return
            # A KOMPAS drawing with no calculation may still have a table.
            if path.suffix and path.suffix not in SUFFIXES:
                self._dialog.tell(self._named(design.message))
                return
        self._dialog.tell(self._words.say("page.working"))
        found = await run.cpu_bound(tasks.attempt, inquiries.recognition, self._words, path)
        if isinstance(found, tasks.Failed):
            self._dialog.tell(self._named(found.message))
            return
        self._dialog.offer(found)
        self._dialog.action(self._words.say("page.compare_it"), "compare-it", self._ask_options)

    async def _compare_dropped(self, event: UploadEventArguments) -> None:
        await self._keep(event, ".dxf")
        await self._ask_options()

    async def _ask_options(self) -> None:
        from gearcad.inspection.comparing.teeth import Options

        words, texts = self._words, dict[str, str]()
        self._dialog.tell(words.say("page.working"))
        with self._dialog.inputs:
            boxes = Boxes(texts, words, prefix="compare-")
            with boxes.fold(words.say("page.options"), _OPTIONS, opened=False):
                for key, read in _OPTIONS.items():
                    about = words.say(f"flags.{key}-compare")
                    boxes.add(key, words.say(f"measured.{key}"), about, read)
                again = ui.button(words.say("page.again"), on_click=partial(self._compare, texts))
                again.props("outline no-caps id=compare-again")
            boxes.hint(
                {
                    "tolerance": words.length(Options.tolerance, 4),
                    "values": words.say("page.example", text="m=2 z=20"),
                }
            )
        await self._compare(texts)

    async def _compare(self, texts: dict[str, str]) -> None:
        try:
            design = self._form.design()
        except DesignError as error:
            self._dialog.tell(self._words.text(error.full))
            return
        comparing = partial(inquiries.comparison, design, self._path, filled_of(texts))
        found = await run.cpu_bound(tasks.attempt, comparing, self._words)
        if isinstance(found, tasks.Failed):
            self._dialog.tell(self._named(found.message), keep_inputs=True)
        else:
            self._dialog.offer(found, keep_inputs=True)
