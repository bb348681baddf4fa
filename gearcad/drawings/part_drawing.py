"""A part's shop drawing: its views on a sheet with a title block, as DXF and PDF."""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from gearcad.drawings.diagram import Diagram
from gearcad.drawings.diagram_dxf import diagram_dxf
from gearcad.drawings.diagram_pdf import diagram_pdf
from gearcad.drawings.dimensioning import PENS, View
from gearcad.drawings.items import Arrowhead, arrow
from gearcad.drawings.layout import lay_out
from gearcad.drawings.title_block import Lettering
from gearcad.language import Language
from gearcad.standards.scales import SCALES, SHEETS

# Paper millimetres: a bore or a shaft's section any smaller is drawn enlarged.
_SMALLEST_VIEW = 16
_BETWEEN_VIEWS = 12

_Draw: TypeAlias = Callable[[View], None]


class Views:
    """The views of a part at one scale. The part draws `main`, then asks for what goes with it."""

    def __init__(self, scale: float, words: Language) -> None:
        self._words, self.main = words, View(scale, words)
        self.letter, *self._later_letters = list(words.say("drawing.letters"))

    def enlarges(self, size: float) -> bool:
        """Whether a second view of this size has a scale of its own, and so a letter."""
        return self.main.scale * size < _SMALLEST_VIEW

    def datum_letters(self, count: int, *, after_view: bool) -> list[str]:
        """The letters of so many datums. A view that has a letter takes the first."""
        return (self._later_letters if after_view else [self.letter, *self._later_letters])[:count]

    def holes(self, number: int) -> str:
        """What is written before the diameter of so many holes."""
        return self._words.say("drawing.holes" if number > 1 else "drawing.hole", number=number)

    def alone(self) -> list[View]:
        self.main.settle()
        return [self.main]

    def with_end_view(self, size: float, draw: _Draw) -> list[View]:
        """Add a view along the axis, on the right. `size` is that of what it shows."""
        (main,), end = self.alone(), self._second(size, draw, None)
        if end.scale != main.scale:
            # A view at a scale of its own is called for by an arrow.
            tip = main.box.low.real - 4
            main.line("THIN", tip - 10, tip)
            main.add("THIN", Arrowhead(arrow(tip, 1)))
            main.text("TEXT", tip - 6 + 4.5j, self.letter, 5, "middle")
        return [main, self._moved(end, main.box.high.real + _BETWEEN_VIEWS - end.box.low.real)]

    def with_section(self, size: float, z: float, draw: _Draw) -> list[View]:
        """Add a section across the axis, below its place `z`."""
        (main,), section = self.alone(), self._second(size, draw, f"{self.letter}-{self.letter}")
        below = main.box.low.imag - _BETWEEN_VIEWS - section.box.high.imag
        return [main, self._moved(section, complex(main.scale * z, below))]

    def _second(self, size: float, draw: _Draw, name: str | None) -> View:
        scale = self.main.scale
        large = [each for each in SCALES if each * size >= 1.5 * _SMALLEST_VIEW] or SCALES[:1]
        view = View(large[-1] if self.enlarges(size) else scale, self._words)
        draw(view)
        view.settle()
        if view.scale != scale:
            name = f"{name or self.letter} ({self._words.scale(view.scale)})"
        if name:
            view.text("TEXT", 1j * (view.box.high.imag + 7), name, 5, "middle")
        return view

    def _moved(self, view: View, by: complex) -> View:
        moved = View(view.scale, self._words)
        moved.paste(view, by)
        moved.crowded = view.crowded
        return moved


class PartViews(NamedTuple):
    """How a part is drawn. `size` is that of its main view, which starts at z = `start`."""

    size: complex
    draw: Callable[[Views], list[View]]
    start: float = 0


class PartDrawing:
    """A laid-out sheet. In the DXF the main view is at true size, with the part's Z along X."""

    def __init__(self, name: str, lettering: Lettering, views: PartViews, words: Language) -> None:
        self._words, self._start = words, views.start
        layout = lay_out(lettering, views.size, lambda scale: views.draw(Views(scale, words)))
        layout.form.sign(words.scale(layout.scale), words.say("drawing.format", size=layout.size))
        self._layout, corner = layout, SHEETS[layout.size]
        self._diagram = Diagram(layout.form.items, title=name, corner=corner, pens=PENS, slant=15)

    def dxf(self, version: str) -> bytes:
        scale = self._layout.scale
        origin = self._layout.origin - self._start * scale
        return diagram_dxf(self._diagram, origin, scale, version, self._words)

    def pdf(self) -> bytes:
        return diagram_pdf(self._diagram)
