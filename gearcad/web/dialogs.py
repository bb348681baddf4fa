"""The page's dialogs: a report, a worn gear's measurements, and the proposal of teeth."""

from collections.abc import Awaitable, Callable, Mapping
from functools import partial
from typing import Any, cast

from nicegui import background_tasks, run, ui

from gearcad.errors import DesignError
from gearcad.kinds.registry import KINDS
from gearcad.language import Language, speaking, variant
from gearcad.messages import Message
from gearcad.parameters.groups import HAND, UNITS, Toothed
from gearcad.parameters.values import Reader, Switch
from gearcad.web import inquiries, tasks
from gearcad.web.boxes import Boxes
from gearcad.web.forms import Form, as_text, filled_of, form_of
from gearcad.web.inquiries import Report

Opener = Callable[[Form], Awaitable[None]]
# Each measurement's reader, where it is no plain text; and an example of how some are typed.
_MEASURED: dict[str, Reader | None] = {
    "units": UNITS.read,
    **dict.fromkeys(("teeth", "tip_diameter")),
    "odd_teeth": Switch(),
    **dict.fromkeys(("root_diameter", "tooth_depth", "span", "over_balls", "width", "tip_helix")),
    "hand": HAND.read,
    **dict.fromkeys(("mate_teeth", "mate_tip_diameter", "center_distance")),
    "bevel": Switch(),
    **dict.fromkeys(("shaft_angle", "cone_distance")),
}
_EXAMPLES = {
    "mm": {"span": "3=23.95 4=32.81", "over_balls": "5=81.2"},
    "inch": {"span": "3=0.7755 4=1.0797", "over_balls": "0.17=3.43"},
}


class ReportDialog:
    """One dialog for all that the page has to tell. What is put into it goes under the verdict."""

    def __init__(self, words: Language, open_form: Opener) -> None:
        self._words, self._open_form = words, open_form
        with ui.dialog() as self.dialog, ui.card().classes("report"):
            with ui.row(wrap=False).classes("w-full justify-between items-start"):
                self._verdict = ui.label().classes("font-bold").props("id=verdict")
                close = ui.button(words.say("page.dismiss"), on_click=self.dialog.close)
                close.props("flat dense no-caps no-wrap")
            self.inputs = ui.element().classes("w-full")
            self.actions = ui.row().classes("gap-1")
            self._report = ui.html(sanitize=False).classes("w-full overflow-x-auto")

    def tell(self, verdict: str, html: str = "", *, keep_inputs: bool = False) -> None:
        if self.dialog.is_deleted:
            return
        self._verdict.text, self._report.content = verdict, html
        self.actions.clear()
        if not keep_inputs:
            self.inputs.clear()
        self.dialog.open()

    def offer(self, report: Report, *, keep_inputs: bool = False) -> None:
        """Show a report, with a button that opens each of its designs."""
        self.tell(report.verdict, report.html, keep_inputs=keep_inputs)
        for number, design in enumerate(report.designs, 1):
            numbered = Message("page.open_numbered", number=number)
            text = self._words.say(numbered if report.designs[1:] else Message("page.open_it"))
            self.action(text, f"open-{number}", partial(self._open, design))

    def action(self, text: str, name: str, handler: Callable[[], object]) -> None:
        with self.actions:
            ui.button(text, on_click=handler).props(f"unelevated no-caps id={name}")

    async def _open(self, design: Toothed) -> None:
        form = form_of(design)
        form.lang = self._words.code
        await self._open_form(form)


def ask_measurements(dialog: ReportDialog, texts: dict[str, str], words: Language) -> None:
    """Find the standard gear that a worn one was.

    The dialog opens in the page's units, unless it still has measurements in others.
    """
    if filled_of(texts).keys() <= {"units"}:
        texts["units"] = "inch" if words.inches else ""

    def show_examples() -> None:
        examples = _EXAMPLES[words.in_units(texts.get("units")).units]
        boxes.hint({key: words.say("page.example", text=text) for key, text in examples.items()})

    async def identify() -> None:
        given = filled_of(texts)
        own = words.in_units(given.get("units"))
        found = await run.cpu_bound(tasks.attempt, inquiries.identification, own, given)
        if given != filled_of(texts) or dialog.inputs.is_deleted:
            return
        boxes.explain(found.refusal if isinstance(found, tasks.Failed) else None, own)
        if isinstance(found, Report):
            dialog.offer(found, keep_inputs=True)
        else:
            dialog.tell(
                words.say("page.worn") if found.refusal else found.message, keep_inputs=True
            )

    async def forget_answer() -> None:
        show_examples()
        dialog.tell(words.say("page.worn"), keep_inputs=True)

    dialog.tell(words.say("page.worn"))
    with dialog.inputs:
        boxes = Boxes(texts, words, forget_answer, prefix="worn-")
        with ui.element().classes("columns"):
            for key, read in _MEASURED.items():
                about = words.say(f"flags.{key}-identify")
                default = "mm" if key == "units" else None
                boxes.add(key, words.say(f"measured.{key}"), about, read, default=default)
        show_examples()
        ui.button(words.say("page.identify"), on_click=identify).props(
            "outline no-caps id=identify"
        )


def ask_for_teeth(dialog: ReportDialog, form: Form, open_form: Opener) -> None:
    """Propose tooth counts for a ratio, and put the chosen ones into the form."""
    kind, words = KINDS[form.kind], form.words
    texts = {key: form.texts.get(key, "") for key in kind.question_keys}

    async def take(proposal: Mapping[str, Any]) -> None:
        for box, value in kind.proposed(proposal, texts).items():
            form.texts[box] = "" if value is None else as_text(value)
        await open_form(form)

    async def answer() -> None:
        own = {k: v for k, v in form.filled.items() if k == "units"} | {"lang": form.lang}
        table.clear()
        try:
            with speaking(words.code, words.units):
                advice = kind.advice(filled_of(texts) | own)
        except DesignError as error:
            boxes.explain(error)
            return
        boxes.explain(None)
        with table:
            if advice is None:
                ui.label(words.say(variant("page.what_to_give", form.kind)))
                return
            headings, *rows = cast(list[list[str]], advice.table)
            with ui.element().classes("proposal heads"):
                for heading in headings:
                    ui.label(heading)
            for row, proposal in zip(
                rows, cast(list[Any], advice.content["proposals"]), strict=True
            ):
                with ui.element("button").classes("proposal").on("click", partial(take, proposal)):
                    for cell in row:
                        ui.label(cell)

    dialog.tell(words.say("page.propose"))
    with dialog.inputs:
        boxes = Boxes(texts, words, answer, prefix="ask-")
        boxes.add_declared(kind.design, kind.question_keys)
        table = ui.element().classes("w-full").props("id=proposals")
    background_tasks.create(answer())
