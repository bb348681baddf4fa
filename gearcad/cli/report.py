"""Showing a result: the sheet on standard output, warnings and paths on standard error."""

import sys
from collections.abc import Iterable
from json import dumps
from pathlib import Path

from rich import box
from rich.console import Console
from rich.table import Table

from gearcad.errors import language_of
from gearcad.kinds.protocols import Advice
from gearcad.language import Language, language, speaking
from gearcad.outputs.files import destination, json_text, write_files
from gearcad.outputs.formats import Job
from gearcad.sheets.rows import Block, Picture

# A pipe has no width, and rows folded at 80 columns are hard to search.
_PIPE_WIDTH = 120


def report(job: Job, paths: list[Path], *, as_json: bool) -> None:
    """Print a design's sheet, its warnings and the files written."""
    if as_json:
        print(json_text(job.content(), ascii_only=True), end="")
    else:
        _print_table(job)
        if job.assembly.advice:
            print()
            report_advice(job.assembly.advice, as_json=False)
    report_files(job.warnings, paths, job.assembly.words)
    for line in job.layout.report() if job.layout else ():
        print(line, file=sys.stderr)


def report_files(warnings: Iterable[str], paths: Iterable[Path], words: Language) -> None:
    """Print the warnings, and the names of the files written."""
    sys.stdout.flush()
    for line in warnings:
        report_warning(line, words)
    for path in paths:
        print(f"{words.say('words.written')}: {path}", file=sys.stderr)


def write_one(folder: Path, name: str, data: bytes, words: Language) -> str:
    """Write one file, say so, and give its path."""
    with speaking(words.code), destination(folder):
        (path,) = write_files(folder, {name: data})
    report_files([], [path], words)
    return str(path)


def report_warning(line: str, words: Language | None = None) -> None:
    """Show a warning on standard error."""
    print(f"{(words or language()).say('words.warning')}: {line}", file=sys.stderr)


def report_error(error: Exception) -> None:
    """Show a refusal on standard error."""
    print(f"{language_of(error).say('words.error')}: {error}", file=sys.stderr)


def report_advice(advice: Advice, *, as_json: bool) -> None:
    """Show the answer to a question."""
    if as_json:
        print(dumps(advice.content, indent=2))
    else:
        print_rows(advice.heading, [advice.table])


def _print_table(job: Job) -> None:
    table = Table(box=box.SIMPLE_HEAD, show_header=False, show_edge=False, pad_edge=False)
    table.add_column(overflow="fold")
    table.add_column(no_wrap=True)
    for _ in job.sheet.gears:
        table.add_column(justify="right", overflow="fold")
    table.add_column(no_wrap=True)
    for heading, rows in job.assembly.sections().items():
        table.add_row()
        each = any(row.values[1:] for row in rows)
        table.add_row(heading, "", *(job.assembly.column_headings if each else ()), style="bold")
        for row in rows:
            blanks = [""] * (len(job.sheet.gears) - len(row.values))
            table.add_row(f"  {row.label}", row.symbol, *blanks, *row.values, row.unit)
    console = _console()
    console.print(f"{job.name}: {job.assembly.words.say(job.assembly.title)}", style="bold")
    console.print(table)


def print_rows(heading: str, blocks: Iterable[Block]) -> None:
    """Print blocks of rows in aligned columns, under a heading."""
    console = _console()
    console.print(heading, style="bold", soft_wrap=True)
    for block in (each for each in blocks if not isinstance(each, Picture)):
        console.print()
        if isinstance(block, str):
            console.print(block, soft_wrap=True)
            continue
        table = Table(
            box=box.SIMPLE_HEAD, show_header=any(block[0]), show_edge=False, pad_edge=False
        )
        for index, label in enumerate(block[0]):
            wordy = not index or any("=" in row[index] or len(row[index]) > 30 for row in block)
            table.add_column(label, justify="left" if wordy else "right", overflow="fold")
        for row in block[1:]:
            table.add_row(*row)
        console.print(table)


def _console() -> Console:
    width = None if sys.stdout.isatty() else _PIPE_WIDTH
    return Console(markup=False, emoji=False, highlight=False, width=width)
