"""A tab that shows a format as it will print: the drawings, the mesh diagram or the layout."""

from pathlib import Path

from markupsafe import Markup, escape
from nicegui import run, ui

from gearcad.kinds.assembly import Assembly
from gearcad.language import Language
from gearcad.parameters.groups import Toothed
from gearcad.sheets.html import blocks_html
from gearcad.web import tasks
from gearcad.web.served import Served

_PAGE = Markup('<a href="{0}" target="_blank"><img src="{0}" alt="{1}"></a>')


class PrintedTab:
    """A PDF is shown as its picture, which a click opens at full size."""

    def __init__(self, word: str, words: Language, folder: Path) -> None:
        self._word, self._words, self._served = word, words, Served(folder, ".png")
        self._design: Toothed | None = None
        self._pages = ui.html(sanitize=False).classes("pages").props(f"id=pages-{word}")

    async def show(self, assembly: Assembly) -> None:
        if (design := assembly.design) == self._design or self._pages.is_deleted:
            return
        # Until the new one is there, the old must not pass for it.
        self._pages.classes("stale")
        self._pages.content = self._pages.content or escape(self._words.say("page.working"))
        self._design, html = design, await self._html(design)
        if not self._pages.is_deleted:
            self._pages.classes(remove="stale" if self._design else "").content = html

    def outdate(self) -> None:
        """Mark what is on show as no longer the form's."""
        self._design = None
        self._pages.classes("stale")

    async def _html(self, design: Toothed) -> str:
        if self._word == "layout":
            laid = await run.cpu_bound(tasks.attempt, tasks.laid_out, self._words, design)
            if isinstance(laid, tasks.Failed):
                return blocks_html([laid.message])
            return "".join(laid[0]) + blocks_html(laid[1])
        found = await run.cpu_bound(tasks.attempt, tasks.printed, self._words, design, self._word)
        if isinstance(found, tasks.Failed):
            return blocks_html([found.message])
        title = self._words.say(f"downloads.{self._word}")
        return "".join(_PAGE.format(each, title) for each in self._served.replace(found))
