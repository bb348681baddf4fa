"""The format `layout`: the flat parts of one design or of many, on sheets of stock."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain

from gearcad.drawings.nesting import Blank, lay_out_blanks
from gearcad.drawings.svg import cutting_svg
from gearcad.kinds.assembly import Assembly
from gearcad.kinds.registry import part_names
from gearcad.messages import Message
from gearcad.parameters.lengths import from_spelt
from gearcad.progress import doing, each_of

_USUAL_STOCK = "600x400"


class Layout:
    """The sheets for these assemblies, in files of this `name`.

    The first design that gives a stock decides that, the units and the version of DXF.
    """

    def __init__(self, assemblies: Sequence[Assembly], name: str) -> None:
        first = next((each for each in assemblies if each.design.stock), assemblies[0])
        self._design, self._words, self._name = first.design, first.words, name
        self._stock = complex(*map(from_spelt, (first.design.stock or _USUAL_STOCK).split("x")))
        self._assemblies = assemblies
        with doing(Message("progress.layout")):
            blanks = each_of(
                lambda each: list(_blanks(each)), assemblies, Message("progress.contours")
            )
            self._sheets = lay_out_blanks(list(chain(*blanks)), self._stock)

    def _stem(self, number: int) -> str:
        return f"{self._name}-layout" + (f"-{number}" if number > 1 else "")

    @cached_property
    def files(self) -> dict[str, bytes]:
        from gearcad.drawings.dxf import cutting_dxf

        files = {}
        for number, sheet in enumerate(self._sheets, 1):
            stem, version = self._stem(number), self._design.dxf_version
            files[f"{stem}.dxf"] = cutting_dxf(sheet.flat, version, inches=self._words.inches)
            files[f"{stem}.svg"] = cutting_svg(sheet.flat, stem, margin=0)
        return files

    def as_json(self) -> list[dict[str, object]]:
        stock = [self._stock.real, self._stock.imag]
        return [
            {"name": self._stem(number), "stock": stock, "parts": sheet.names, "used": sheet.used}
            for number, sheet in enumerate(self._sheets, 1)
        ]

    def report(self) -> list[str]:
        """A line for each sheet, and for what the designs do not have in common."""
        words = self._words
        lines = [
            Message(
                "outputs.layout_used",
                name=self._stem(number),
                count=len(sheet.names),
                wide=self._stock.real,
                high=self._stock.imag,
                used=100 * sheet.used,
            )
            for number, sheet in enumerate(self._sheets, 1)
        ]
        widths = sorted({round(s.b, 3) for each in self._assemblies for s in each.part_sheets})
        if widths[1:]:
            lines.append(Message("outputs.layout_widths", least=widths[0], most=widths[-1]))
        if _differ(each.design.stock for each in self._assemblies):
            lines.append(Message("outputs.layout_stocks"))
        return list(map(words.say, lines))


def _differ(stocks: Iterable[str | None]) -> bool:
    return len(set(filter(None, stocks))) > 1


def _blanks(assembly: Assembly) -> Iterator[Blank]:
    """A part as often as it has a place."""
    flats, names = [part.flat() for part in assembly.parts], part_names(assembly.design)
    return (Blank(names[p.part], flats[p.part], assembly.design.kerf) for p in assembly.places)
