"""The commands that make a design of one kind from flags."""

from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from gearcad.cli.collecting import no_collecting
from gearcad.cli.flags import (
    OUT,
    Json,
    Out,
    flags_of,
    formats_flag,
)
from gearcad.cli.parser import Command
from gearcad.cli.report import report, report_advice
from gearcad.cli.slips import warn_of_slips
from gearcad.kinds.protocols import Kind
from gearcad.kinds.registry import KINDS
from gearcad.outputs.formats import Job, formats_of
from gearcad.parameters.groups import Toothed


def make(
    kind: Kind[Any], /, *, out: Out = OUT, json: Json = False, formats: Sequence[str], **values: Any
) -> int:
    """Make a design of one kind from its flags."""
    if advice := kind.advice(values):
        report_advice(advice, as_json=json)
        return 0
    return write_design(kind.design(**values), out, formats, json, values)


def write_design(
    design: Toothed, out: Path, formats: Iterable[str], as_json: bool, typed: dict[str, Any]
) -> int:
    """Write a design's files and show its sheet. `typed` are the flags that were given."""
    with no_collecting():
        job = Job(design, formats)
        report(job, job.write(out), as_json=as_json)
    warn_of_slips(typed, design.lang, design)
    return 0


def maker(name: str) -> Command:
    """The command of one kind."""
    kind = KINDS[name]
    flags = [*flags_of(kind.design), formats_flag(formats_of(kind))]
    return Command(partial(make, kind), flags, name, (*kind.main_keys, "formats", "out", "lang"))
