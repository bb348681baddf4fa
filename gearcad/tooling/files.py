"""The files of a form cutter and of a clamp."""

from collections.abc import Callable, Iterable
from pathlib import Path

from gearcad.errors import DesignError
from gearcad.messages import Message
from gearcad.outputs.files import destination, json_text, write_files
from gearcad.outputs.formats import known_formats
from gearcad.solids.kernel import load_kernel
from gearcad.spelling import choose_from
from gearcad.tooling.clamp import Spiral
from gearcad.tooling.form_milling import Milling
from gearcad.tooling.pictures import magnification, overlay, template
from gearcad.tooling.sheet import ToolSheet

_Files = dict[str, bytes]


def write_tools(
    tools: Iterable[tuple[Milling | Spiral, ToolSheet]], folder: Path, formats: Iterable[str]
) -> list[Path]:
    """The files of every tool, all or none."""
    words = known_formats(formats)
    with destination(folder):
        return write_files(folder, tool_files(tools, words))


def tool_files(tools: Iterable[tuple[Milling | Spiral, ToolSheet]], words: list[str]) -> _Files:
    """The files of every tool, by their names."""
    made = (_files(part, sheet, words) for part, sheet in tools)
    return {name: data for each in made for name, data in each.items()}


def _files(part: Milling | Spiral, sheet: ToolSheet, words: list[str]) -> _Files:
    makers: dict[str, Callable[[], _Files]] = {
        "step": lambda: _step(part, sheet.name),
        "sheet": lambda: _sheet(part, sheet),
    }
    if isinstance(part, Milling):
        makers["dxf"] = lambda: _dxf(part)
    if other := next((word for word in words if word not in makers), None):
        kind = Message(f"kinds.{sheet.design.kind}")
        reason = Message(
            "tools.no_such_format", kind=kind, other=other, way_out=choose_from(makers)
        )
        raise DesignError("formats", reason)
    return {sheet.name + key: data for word in words for key, data in makers[word]().items()}


def _step(part: Milling | Spiral, name: str) -> _Files:
    load_kernel()
    from gearcad.solids.step import StepSolid
    from gearcad.tooling.solid import clamp_solid, cutter_solid

    solid = cutter_solid(part) if isinstance(part, Milling) else clamp_solid(part)
    return {".step": StepSolid(solid).file(name)}


def _dxf(milled: Milling) -> _Files:
    from gearcad.drawings.dxf import cutting_dxf

    cutting = milled.cutting
    flat, inches = template(milled.gap, cutting.dxf_tolerance), cutting.units == "inch"
    return {".dxf": cutting_dxf(flat, cutting.dxf_version, inches=inches)}


def _sheet(part: Milling | Spiral, sheet: ToolSheet) -> _Files:
    from gearcad.sheets.html import report_html

    page = report_html(sheet.heading, [*sheet.warnings, *sheet.blocks()], sheet.design.lang)
    files = {".html": page.encode(), ".json": json_text(sheet.as_json()).encode()}
    if isinstance(part, Milling) and (cutter := part.numbered):
        values = {"number": part.marked_number or 0, "error": cutter.worst}
        values["factor"] = magnification(part, cutter)
        keys = "legend-hobbed", "legend-cutter", "legend-error"
        legend = [sheet.words.say(f"tooling.{key}", **values) for key in keys]
        files["-overlay.svg"] = overlay(part, cutter, sheet.name, legend)
    return files
