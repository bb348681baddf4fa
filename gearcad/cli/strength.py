"""The commands that start from a load."""

from collections.abc import Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from json import dumps
from pathlib import Path
from types import MappingProxyType
from typing import TYPE_CHECKING, Annotated, Any, NamedTuple

from gearcad.cli.flags import (
    OUT,
    PLAIN,
    Json,
    Lang,
    Name,
    Option,
    Out,
    Units,
    flags_of,
    formats_flag,
    own_value,
    shown_as,
)
from gearcad.cli.parser import Command
from gearcad.cli.report import print_rows, report_files, report_warning
from gearcad.kinds.registry import assemble, file_stem
from gearcad.kinds.sheet import sheet_content
from gearcad.language import language_for, speaking_for
from gearcad.messages import Message
from gearcad.outputs.design_file import design_toml
from gearcad.outputs.files import destination, write_files
from gearcad.outputs.formats import FORMATS, Job, known_formats
from gearcad.parameters.groups import NAME
from gearcad.readers.design_files import only_gears
from gearcad.reducers.design import Reducer
from gearcad.reducers.files import write_reducer
from gearcad.sheets.rows import Block
from gearcad.strength.duty import Duty, SizingTask

if TYPE_CHECKING:
    from concurrent.futures import Executor

OVERLOADED = 1


def rate(
    design: Annotated[Path, PLAIN],
    /,
    *,
    out: Out = OUT,
    name: Name = None,
    units: Units = None,
    lang: Lang = None,
    json: Json = False,
    **values: Any,
) -> int:
    """Check a pair's contact and bending stress, or find the forces of one that slides."""
    from gearcad.sheets.html import report_html
    from gearcad.strength.checking import check_design

    shown = shown_as(lang=lang, units=units)
    loaded = only_gears(design, shown, Message("reducers.not_rated"), report_warning)
    words = language_for(loaded)
    with speaking_for(loaded):
        stem = own_value("name", NAME, name, file_stem(loaded))
        found = check_design(assemble(loaded), values, stem)
        with destination(out):
            page = report_html(found.heading, [*found.warnings, *found.blocks], words.code)
            paths = write_files(out, {f"{stem}-rating.html": page.encode()})
    if json:
        print(dumps(found.content | {"file": str(paths[0])}, indent=2))
    else:
        print_rows(found.heading, found.brief)
    report_files(found.warnings, paths, words)
    return OVERLOADED if found.content["passed"] is False else 0


def size(
    *,
    helix: Annotated[Sequence[str] | None, Option("[N]", several=True)] = None,
    out: Out = OUT,
    formats: Sequence[str],
    json: Json = False,
    **values: Any,
) -> int:
    """Find the smallest standard pair or reducer for a load, and build it."""
    angle, several = helix is not None and (" ".join(helix) or True), values.get("stages", 1)
    with drawer_for(formats if str(several) != "1" else ()) as drawer:
        return _size(values, angle, out, formats, json, drawer)


def _size(
    values: Mapping[str, Any],
    helix: str | bool,
    out: Path,
    formats: Sequence[str],
    json: bool,
    drawer: "Executor | None",
) -> int:
    from gearcad.reducers.sizing import size_drive
    from gearcad.sheets.html import report_html

    drive = size_drive(values, helix)
    words, design, tables = language_for(drive.task), drive.design, drive.tables()
    method = words.say(drive.stages[0][0].rating.method)
    others = drive.about_alternatives()
    of_sizing: dict[str, object] = {"alternatives": [each._asdict() for each in drive.alternatives]}
    if isinstance(design, Reducer):
        of_sizing["runners_up"] = drive.runners_up
        more = {f"{design.name}.toml": design_toml(drive.content, [method])}
        return make_reducer(
            design, out, formats, json, drawer, more, SizingNotes(others, tables, of_sizing)
        )

    report = drive.report(design)
    job = Job(design, formats, report.assembly)
    heading = report.capacity.verdict(job.name, words)
    tables = [*others, *tables]
    page = report_html(heading, [*tables, *report.blocks(with_steps=True)], words.code)
    more = {f"{job.name}.toml": design_toml(drive.content, [heading, method])}
    paths = job.write(out, more | {f"{job.name}-rating.html": page.encode()})
    if json:
        extra = {"rating": report.as_json(), "runners_up": drive.runners_up[0]}
        print(dumps(sheet_content(job.sheet) | extra | of_sizing, indent=2))
    else:
        print_rows(heading, [*tables, *report.blocks(with_steps=False)])
    report_files(job.warnings, paths, words)
    return 0


class SizingNotes(NamedTuple):
    """What a reducer's sizing adds to its report: blocks before and after it, and keys of JSON."""

    before: Sequence[Block] = ()
    after: Sequence[Block] = ()
    content: Mapping[str, object] = MappingProxyType({})


_NOT_SIZED = SizingNotes()
_DRAWING_MODULES = "gearcad.reducers.files", "gearcad.drawings.part_drawing"


def drawer_for(formats: Sequence[str]) -> "AbstractContextManager[Executor | None]":
    """A process for a reducer's drawings, if there are solids to make meanwhile and a core free."""
    words = set(known_formats(formats)) if formats else set()
    if "drawing" not in words or not words & {"step", "stl", "3mf"}:
        return nullcontext()
    from gearcad.batches.workers import core_count, second_process

    return second_process(*_DRAWING_MODULES) if core_count() > 1 else nullcontext()


def make_reducer(
    reducer: Reducer,
    out: Path,
    formats: Sequence[str],
    as_json: bool,
    drawer: "Executor | None",
    more: dict[str, bytes] | None = None,
    notes: SizingNotes = _NOT_SIZED,
) -> int:
    """Build a reducer and show it. `more` are files to write along with its own."""
    summary, paths = write_reducer(reducer, formats, out, more, notes.before, drawer)
    if as_json:
        print(dumps(summary.as_json() | dict(notes.content), indent=2))
    else:
        print_rows(
            summary.heading, [*notes.before, *summary.blocks(with_calculation=False), *notes.after]
        )
    report_files((each.message for each in summary.findings()), paths, language_for(reducer))
    return 0 if summary.passed else OVERLOADED


RATE = Command(rate, flags_of(Duty), Duty.kind, ("torque", "power", "speed", "hardness", "method"))
SIZE = Command(
    size,
    [*flags_of(SizingTask), formats_flag(FORMATS)],
    Duty.kind,
    ("torque", "power", "speed", "ratio", "helix", "hardness", "method", "formats"),
)
