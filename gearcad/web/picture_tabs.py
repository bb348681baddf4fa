"""The pictures, each under its tab. Only the one on show is kept up to date."""

from collections.abc import Awaitable, Callable
from pathlib import Path

from nicegui import background_tasks, run, ui
from nicegui.events import GenericEventArguments, MouseEventArguments

from gearcad.kinds.assembly import Assembly
from gearcad.kinds.registry import KINDS
from gearcad.kinds.shift_chart import Chart
from gearcad.outputs.formats import formats_of
from gearcad.parameters.groups import Toothed
from gearcad.web import chart, tasks
from gearcad.web.dialogs import Opener
from gearcad.web.forms import Form
from gearcad.web.latest import Latest
from gearcad.web.preview import Preview
from gearcad.web.printed_tab import PrintedTab
from gearcad.web.served import Served
from gearcad.web.sharing import shift_follows
from gearcad.web.strength_tab import StrengthTab

_COLOURS = ("#c9962e", "#5f83b0", "#8d918d")
_PRINTED = ("drawing", "mesh", "layout")


class PictureTabs:
    """The tabs with the pictures of a design."""

    def __init__(
        self,
        form: Form,
        fill: Callable[[dict[str, str]], None],
        folder: Path,
        open_form: Opener,
        first: str,
    ) -> None:
        self._form, self._fill, self._served = form, fill, Served(folder, ".stl")
        self._words = words = form.words
        self._shown: Preview | None = None
        self._settled, self._refused = True, False
        self._solid_of: Toothed | None = None
        self._charted: tuple[Toothed, Chart] | None = None
        self._files: dict[str, str] = {}
        self._scene: ui.scene | None = None
        self._slow = {"solid": Latest(self._show_solid), "chart": Latest(self._show_chart)}
        self._kind = kind = KINDS[form.kind]
        # What is generated in a plane can be shown being cut.
        planar = "hobbing" in kind.extra_formats
        names = ["turning", "cutting", "solid"] if planar else ["turning", "solid"]
        names += ["chart"] if kind.shift_chart else []
        names += [word for word in _PRINTED if word in formats_of(kind)] + ["strength"]
        with ui.tabs(on_change=self._draw).props("dense no-caps") as self._tabs:
            for name in names:
                ui.tab(name, words.say(f"downloads.{name}" if name in _PRINTED else f"page.{name}"))
        self._panels = {
            name: ui.element().classes("view") for name in dict.fromkeys((*names, "chart"))
        }
        self._printed: list[PrintedTab] = []
        for word in (word for word in _PRINTED if word in names):
            with self._panels[word]:
                self._printed.append(PrintedTab(word, words, folder))
                self._add_slow(word, self._printed[-1].show)
        with self._panels["strength"]:
            self._strength = StrengthTab(form, self._load_changed, open_form)
            self._add_slow("strength", self._strength.show)
        with self._panels["turning"]:
            self._turning = ui.html(sanitize=False).classes("picture").props("id=turning")
            self._close = ui.switch(words.say("page.close"), on_change=self._draw)
        if "cutting" in names:
            with self._panels["cutting"]:
                self._cutting = ui.html(sanitize=False).classes("picture").props("id=cutting")
                with ui.row(wrap=False).classes("w-full items-center px-3"):
                    self._gear = ui.toggle({0: ""}, value=0, on_change=self._draw)
                    self._gear.props("dense no-caps no-wrap")
                    self._shift = ui.label().classes("whitespace-nowrap w-28")
                    self._slider = ui.slider(min=-1, max=1.5, step=0.01, value=0).props("id=slider")
                    self._slider.on("update:model-value", self._dragged, throttle=0.08)
        with self._panels["chart"]:
            self._chart = ui.interactive_image(
                size=chart.SIZE, on_mouse=self._clicked, sanitize=False
            )
            self._chart.classes("chart").props("id=chart")
        self._status = ui.label().classes("status")
        self._tabs.value = first if first in names else "turning"

    @property
    def current(self) -> str:
        return str(self._tabs.value)

    def _add_slow(self, name: str, show: Callable[[Assembly], Awaitable[None]]) -> None:
        async def show_newest() -> None:
            if self._shown and not self._refused:
                await show(self._shown.assembly)

        self._slow[name] = Latest(show_newest)

    async def _load_changed(self) -> None:
        ui.navigate.history.replace(self._form.link)
        await self._slow["strength"]()

    def show(self, shown: Preview, *, settled: bool) -> None:
        """Show a result. Unless it is `settled`, a newer one is on its way."""
        self._shown, self._settled, self._refused = shown, settled, False
        self._draw()

    def refuse(self) -> None:
        """The form is refused, so no verdict and no drawing may pass for its own."""
        self._refused = True
        self._strength.refuse()
        for tab in self._printed:
            tab.outdate()

    def _draw(self) -> None:
        tab = str(self._tabs.value)
        for name, panel in self._panels.items():
            panel.visible = name == tab
        self._status.text = ""
        if self._scene and tab != "solid":
            # A scene goes on drawing while it is hidden, and even once it is deleted.
            self._scene.delete_objects(lambda each: each.name == "part")
        if self._shown is None:
            return
        if tab == "turning":
            self._close.visible = not any(place.tilt for place in self._shown.assembly.places)
            self._turning.content = self._shown.turning(close=bool(self._close.value))
        elif tab == "cutting":
            self._show_cutting(self._shown)
        else:
            background_tasks.create(self._slow[tab]())

    def _show_cutting(self, shown: Preview) -> None:
        parts, headings = shown.assembly.parts, shown.assembly.column_headings or [""]
        cuts = {n: parts[n] for n in self._kind.generated_parts(shown.design)}
        index = self._gear.value if self._gear.value in cuts else min(cuts, default=0)
        names = {n: headings[n] for n in cuts}
        self._gear.set_options(names or {0: ""}, value=index)
        self._gear.visible = len(cuts) > 1
        self._cutting.content = shown.cutting(index)
        self._slider.enabled = bool(cuts) and (index < 2 or not self._form.boxes("shift")[1:])
        shift = cuts[index].shift if cuts else 0
        self._shift.text = f"x = {self._words.short(shift, 3)}"
        if self._settled:
            self._slider.value = shift

    def _dragged(self, event: GenericEventArguments) -> None:
        if self._shown:
            shifts, index = (
                [part.shift for part in self._shown.assembly.parts],
                self._gear.value or 0,
            )
            shifts[index] = float(event.args)
            self._fill(self._form.with_shift(shifts, index))

    def _clicked(self, event: MouseEventArguments) -> None:
        """At a given distance, the first shift alone is set."""
        if shifts := chart.shifts_at(event.image_x, event.image_y):
            both = dict(zip(self._form.boxes("shift"), map(self._words.short, shifts), strict=True))
            self._fill(
                self._form.with_shift(shifts, 0) if shift_follows(self._form.filled) else both
            )

    async def _show_chart(self) -> None:
        if self._shown is None or (charting := self._kind.shift_chart) is None:
            return
        design = self._shown.design
        if self._charted is None or self._charted[0] != charting.without_shifts(design):
            self._chart.content, self._status.text = "", self._words.say("page.working")
            elsewhere = run.io_bound if charting.is_quick(design) else run.cpu_bound
            self._charted = charting.without_shifts(design), await elsewhere(charting.chart, design)
        if self._tabs.is_deleted:
            return
        self._chart.content = chart.chart_svg(self._charted[1], charting.mark(design), self._words)
        if self._tabs.value == "chart":
            self._status.text = self._words.say("page.click")

    async def _show_solid(self) -> None:
        if self._shown is None:
            return
        if (design := self._shown.design) != self._solid_of:
            self._status.text = self._words.say("page.working")
            found = await run.cpu_bound(tasks.attempt, tasks.meshes, self._words, design)
            if self._tabs.is_deleted:
                return
            self._solid_of = None if isinstance(found, tasks.Failed) else design
            if self._tabs.value == "solid":
                self._status.text = found.message if isinstance(found, tasks.Failed) else ""
            parts = [] if isinstance(found, tasks.Failed) else found
            colours = (_COLOURS[part % len(_COLOURS)] for part, _ in parts)
            addresses = self._served.replace(data for _, data in parts)
            self._files = dict(zip(addresses, colours, strict=True))
        if self._tabs.value == "solid":
            with self._scene or self._new_scene() as scene:
                scene.delete_objects(lambda each: each.name == "part")
                for address, colour in self._files.items():
                    scene.stl(address).material(colour).with_name("part")

    def _new_scene(self) -> ui.scene:
        with self._panels["solid"]:
            camera = ui.scene.perspective_camera(fov=30, near=0.05, far=50)
            self._scene = scene = ui.scene(grid=False, camera=camera, background_color="#fff")
        with scene.classes("picture").props("id=solid"):
            scene.spot_light(intensity=1.6, angle=1.5, decay=0).move(-4, -5, 3)
        scene.move_camera(0.8, -3.6, 3.05, 0, 0, 0, duration=0)
        return scene
