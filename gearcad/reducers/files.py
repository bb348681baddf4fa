"""A reducer's files: each stage's own, a summary, and one assembly."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from gearcad.errors import DesignError
from gearcad.kinds.assembly import Assembly
from gearcad.kinds.registry import part_names
from gearcad.language import speaking_for
from gearcad.messages import Message
from gearcad.outputs.files import destination, json_text, write_files
from gearcad.outputs.formats import FORMATS, Job, file_names, known_formats, mesh_tolerance
from gearcad.parameters.groups import Toothed
from gearcad.reducers.design import Reducer
from gearcad.reducers.layout import ShaftLayout
from gearcad.sheets.rows import Block

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from gearcad.reducers.summary import ReducerSummary


class WrittenReducer(NamedTuple):
    """A reducer that has been built, and its files."""

    summary: "ReducerSummary"
    paths: list[Path]


def write_reducer(
    reducer: Reducer,
    formats: Iterable[str],
    folder: Path,
    more: dict[str, bytes] | None = None,
    lead: Sequence[Block] = (),
    drawer: "Executor | None" = None,
) -> WrittenReducer:
    """Build a reducer and write its files, all or none, together with any `more`.

    Its page has the blocks of `lead` before its own. A `drawer` makes the drawings while the solids
    are made here.
    """
    # Most commands have no use for the strength check.
    from gearcad.reducers.layout import lay_out_reducer
    from gearcad.reducers.summary import summary_of

    with speaking_for(reducer):
        layout, words = lay_out_reducer(reducer), known_formats(formats)
        # These are of the whole reducer. A stage's sheet stands in, as a job needs some format.
        own = [word for word in words if word not in ("3mf", "layout")]
        jobs = [
            _stage_job(each, own or ["sheet"], n) for n, each in enumerate(layout.assemblies, 1)
        ]
        # The stages are cut flat for the layout too, though that is not one of their own formats.
        sheets = [job.flat_sheet if "layout" in words else job.sheet for job in jobs]
        summary = summary_of(reducer, layout, sheets)
        with destination(folder):
            contents = dict(more or {})
            drawn = _started(drawer, jobs) if drawer else []
            for job in jobs if own else ():
                contents |= job.contents(whole=False, but="drawing" if drawn else "")
            contents |= _whole(reducer.name, words, layout, jobs)
            for drawings in drawn:
                contents |= drawings()
            if "sheet" in words:
                contents[f"{reducer.name}.html"] = _page(summary, lead)
                contents[f"{reducer.name}.json"] = json_text(summary.as_json()).encode()
            return WrittenReducer(summary, write_files(folder, contents))


def _started(drawer: "Executor", jobs: list[Job]) -> list[Callable[[], dict[str, bytes]]]:
    """For each stage, what gives its drawings. If the other process dies, they are made in this."""
    from concurrent.futures import BrokenExecutor, Future

    def result(future: "Future[dict[str, bytes]]", design: Toothed) -> dict[str, bytes]:
        try:
            return future.result()
        except BrokenExecutor:
            return _drawings(design)

    try:
        return [partial(result, drawer.submit(_drawings, job.design), job.design) for job in jobs]
    except BrokenExecutor:
        return []


def _drawings(design: Toothed) -> dict[str, bytes]:
    with speaking_for(design):
        return Job(design, ["drawing"]).contents()


def _stage_job(assembly: Assembly, formats: list[str], number: int) -> Job:
    usable = [word for word in formats if file_names(assembly.design, word)]
    try:
        return Job(assembly.design, usable or formats, assembly)
    except DesignError as error:
        raise error.of_stage(number) from None


def _page(summary: "ReducerSummary", lead: Sequence[Block]) -> bytes:
    from gearcad.sheets.html import report_html

    blocks = [
        *(each.message for each in summary.findings()),
        *lead,
        *summary.blocks(with_calculation=True),
    ]
    return report_html(summary.heading, blocks, summary.reducer.lang).encode()


def _whole(name: str, words: list[str], layout: ShaftLayout, jobs: list[Job]) -> dict[str, bytes]:
    """The files that hold all the stages."""
    files: dict[str, bytes] = {}
    if "layout" in words:
        from gearcad.outputs.layouts import Layout

        if not all(file_names(job.design, "layout") for job in jobs):
            reason = Message("outputs.format_needs", word="layout", needs=FORMATS["layout"].needs)
            raise DesignError("formats", reason)
        files |= Layout(layout.assemblies, name).files
    if not {"step", "3mf"} & set(words):
        return files
    names, solids = reducer_parts(name, layout, [solid for job in jobs for solid in job.solids])
    from gearcad.solids.assembly import components
    from gearcad.solids.step import step_assembly
    from gearcad.solids.three_mf import three_mf

    parts = components(names, solids, layout.places)
    if "step" in words:
        files[f"{name}.step"] = step_assembly(parts, name, (s for job in jobs for s in job.steps))
    if "3mf" in words:
        files[f"{name}.3mf"] = three_mf(
            parts, name, mesh_tolerance(layout.assemblies), in_place=False
        )
    return files


def reducer_parts(
    name: str, layout: ShaftLayout, gears: list[object]
) -> tuple[list[str], list[object]]:
    """The names and the solids of all its parts, from those of its gears."""
    from gearcad.solids.operations import rod

    names = [part for assembly in layout.assemblies for part in part_names(assembly.design)]
    names += [f"{name}-shaft{number}" for number in layout.plain_shafts]
    return names, [*gears, *(rod(*shaft.drum) for shaft in layout.plain_shafts.values())]
