"""`gearcad build` on several designs: progress, the summary and the exit status."""

import json
import re
import sys
from collections.abc import Iterable, Sequence
from contextlib import closing
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import Any

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

from gearcad.batches.building import Outcome, build_all
from gearcad.batches.layouts import batch_layout
from gearcad.batches.summary import Summary
from gearcad.cli.report import report_error, report_files, report_warning
from gearcad.errors import DesignError
from gearcad.language import language, language_for
from gearcad.messages import Message
from gearcad.outputs.files import destination, file_path, write_files
from gearcad.progress import listening
from gearcad.readers.design_files import DesignFile, Entry
from gearcad.readers.tables import Table

_SOME_FAILED = 1


def open_all(paths: Sequence[Path], overrides: dict[str, Any]) -> list[DesignFile | list[Entry]]:
    """A file that is refused becomes one failed entry, unless every file is."""
    sources: list[DesignFile | list[Entry]] = []
    refusals = []
    paths = [match for path in paths for match in _matches(path)]
    for path in paths:
        try:
            sources.append(file := DesignFile(path, overrides))
            for doubt in file.doubts:
                report_warning(language().say(doubt))
        except DesignError as error:
            sources.append([Entry(path, None, error)])
            refusals.append(error)
    if len(refusals) == len(paths):
        for earlier in refusals[:-1]:
            report_error(earlier)
        raise refusals[-1]
    return sources


def _matches(path: Path) -> list[Path]:
    """Windows shells leave wildcards to the program."""
    wild = re.search(r"[*?]", path.name) and not path.exists() and "**" not in path.name
    return (sorted(path.parent.glob(path.name)) if wild else []) or [path]


def run_batch(
    sources: Sequence[DesignFile | list[Entry]], folder: Path, formats: list[str], *, as_json: bool
) -> int:
    """Build every design of the sources and print the summary. Returns the exit code."""
    files = [source for source in sources if isinstance(source, DesignFile)]
    summary_name = f"{files[0].path.stem}-summary.csv" if len(sources) == 1 else "summary.csv"
    if any(file_path(folder, summary_name).resolve() == file.path.resolve() for file in files):
        raise DesignError("out", Message("cli.summary_replaces", summary_name=summary_name))
    summary = Summary(decimal_comma=_uses_decimal_comma(files))
    count, failed, records, laid = sum(map(len, sources)), 0, {}, []

    console = Console(stderr=True, markup=False, emoji=False, highlight=False, soft_wrap=True)
    columns = BarColumn(), MofNCompleteColumn(), TimeRemainingColumn()
    with (
        destination(folder),
        # The bar is the progress here.
        listening(None),
        Progress(*columns, console=console, transient=True, disable=not console.is_terminal) as bar,
        closing(build_all(chain(*sources), count, folder, formats)) as outcomes,
    ):
        task = bar.add_task("", total=count)
        for done, outcome in enumerate(outcomes, 1):
            for line in _lines(outcome, f"[{done}/{count}]"):
                console.print(line)
            bar.advance(task)
            summary.add(outcome)
            laid += [replace(outcome, sheet=None)] if "layout" in formats else []
            failed += outcome.error is not None
            if as_json:
                records[outcome.position] = json.dumps(_record(outcome))
        (path,) = write_files(folder, {summary_name: summary.file()})
    layout = _write_layout(laid, files[0].path.stem if len(sources) == 1 else "batch", folder)

    if as_json:
        listed = ",\n  ".join(record for _, record in sorted(records.items()))
        more = f'"layout": {json.dumps(layout)}, ' if layout else ""
        print(f'{{"summary": {json.dumps(str(path))}, {more}"designs": [\n  {listed}\n]}}')
    else:
        built = count - failed
        print(
            language().say(
                Message("cli.built", built=built, count=count, failed=failed, path=str(path))
            )
        )
    return _SOME_FAILED if failed else 0


def _write_layout(outcomes: list[Outcome], name: str, folder: Path) -> list[dict[str, object]]:
    """Lay out all that was built, write that and say so. Returns the sheets as JSON has them."""
    if not (layout := batch_layout(outcomes, name)):
        return []
    with destination(folder):
        report_files([], write_files(folder, layout.files), language())
    print(*layout.report(), sep="\n", file=sys.stderr)
    return layout.as_json()


def _uses_decimal_comma(files: Sequence[DesignFile]) -> bool:
    """Whether the first table, or else the first design's language, has a decimal comma."""
    contents = [file.content for file in files]
    first = next((each for each in contents if isinstance(each, Table)), contents[0])
    return first.uses_decimal_comma if isinstance(first, Table) else first[0].lang != "en"


def _lines(outcome: Outcome, progress: str) -> Iterable[str]:
    words = language_for(outcome.entry.design)
    place = words.text(outcome.entry.source.name)
    if outcome.error:
        return [f"{progress} {words.say('words.error')}: {place}: {outcome.error}"]
    warnings = (f"{words.say('words.warning')}: {place}: {each}" for each in outcome.warnings)
    return [f"{progress} {outcome.name}", *warnings]


def _record(outcome: Outcome) -> dict[str, object]:
    return {
        "file": str(outcome.entry.path),
        "row": outcome.entry.row,
        "name": outcome.name or None,
        "files": [str(path) for path in outcome.paths],
        "findings": [vars(each) for each in outcome.findings],
        "error": outcome.error,
    }
