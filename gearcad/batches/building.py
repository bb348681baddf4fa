"""Building many designs, where one that fails stops no other."""

from collections.abc import Generator, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import TypeAlias

from gearcad.batches.workers import core_count, in_parallel
from gearcad.errors import BuildError, DesignError, FileError, language_of
from gearcad.kinds.registry import file_stem
from gearcad.kinds.sheet import AnySheet, Finding
from gearcad.language import language_for, speaking_for
from gearcad.messages import Message, Value, labelled
from gearcad.outputs.formats import FLAT_FORMATS, FORMATS, Job, file_names
from gearcad.readers.design_files import Entry
from gearcad.readers.documents import Loadable, designs_in
from gearcad.reducers.design import Reducer
from gearcad.reducers.files import write_reducer

# An entry, and its position in the batch.
_Task: TypeAlias = tuple[int, Entry]


@dataclass(frozen=True)
class Outcome:
    """What became of one design: its files and warnings, or an error. A reducer has no `sheet`."""

    position: int
    entry: Entry
    kind: str | None = None
    sheet: AnySheet | None = None
    paths: Sequence[Path] = ()
    findings: Sequence[Finding] = ()
    warnings: Sequence[str] = ()
    error: str | None = None

    @property
    def name(self) -> str:
        design = self.entry.design
        return self.entry.name if isinstance(design, DesignError) else _stem(design)


def build_all(
    entries: Iterable[Entry], count: int, folder: Path, formats: list[str]
) -> Generator[Outcome, None, None]:
    """Outcomes as they come."""
    tasks = enumerate(_with_own_files(entries, formats))
    return in_parallel(partial(_build, folder, formats), tasks, min(core_count(), count), _crashed)


def _stem(design: Loadable) -> str:
    return design.name if isinstance(design, Reducer) else file_stem(design)


def _files(design: Loadable, word: str) -> list[str]:
    return [name for each in designs_in(design) for name in file_names(each, word)]


def _with_own_files(entries: Iterable[Entry], formats: list[str]) -> Iterator[Entry]:
    """Refuse a design whose files an earlier one writes. One with no name is given its row's."""
    owners: dict[str, Value] = {}

    def claims(design: Loadable) -> list[str]:
        # Letter case does not tell files apart on Windows.
        files = (name for word in formats for name in _files(design, word))
        return [name.casefold() for name in (f"{_stem(design)}/", *files)]

    for entry in entries:
        design = entry.design
        if isinstance(design, DesignError):
            yield entry
            continue
        if (
            not isinstance(design, Reducer)
            and design.name is None
            and any(claim in owners for claim in claims(design))
        ):
            mark = entry.path.stem if entry.row is None else f"row{entry.row}"
            design = design.model_copy(update={"name": f"{file_stem(design)}-{mark}"})
        if owner := next((owners[claim] for claim in claims(design) if claim in owners), None):
            name = _stem(design)
            reason = Message("outputs.would_overwrite", name=name, owner=owner)
            with speaking_for(design):
                refusal = DesignError("name", reason)
            yield replace(entry, design=refusal, name=name)
        else:
            owners.update(dict.fromkeys(claims(design), entry.source.name))
            yield replace(entry, design=design)


def _build(folder: Path, formats: list[str], task: _Task) -> Outcome:
    design = task[1].design
    if isinstance(design, DesignError):
        return Outcome(*task, error=language_of(design).text(_without_place(design)))
    words = language_for(design)
    # In a mixed table, a format for pairs is no reason to refuse the single gears.
    usable = [word for word in formats if _files(design, word)] or formats
    skipped = [words.say(_left_out(word)) for word in formats if word not in usable]
    with speaking_for(design):
        try:
            # The batch has one layout for all.
            own = [word for word in usable if word != "layout" or not _files(design, word)]
            done = _written(design, own, folder, Outcome(*task, design.kind))
            if own and own != usable and not FLAT_FORMATS & set(own):
                done = _with_flat_findings(design, done)
        except ImportError:
            raise
        except Exception as error:
            expected = isinstance(error, DesignError | BuildError | OSError)
            return Outcome(
                *task,
                error=str(
                    error
                    if expected
                    else BuildError(Message("faults.unexpected", detail=repr(error)))
                ),
            )
    return replace(done, warnings=[*done.warnings, *skipped])


def _written(design: Loadable, formats: list[str], folder: Path, outcome: Outcome) -> Outcome:
    if not formats:
        jobs = [Job(each, ["dxf"]) for each in designs_in(design)]
        sheet = None if isinstance(design, Reducer) else jobs[0].sheet
        found = [each for job in jobs for each in job.sheet.findings]
        lines = [line for job in jobs for line in job.warnings]
        return replace(outcome, sheet=sheet, findings=found, warnings=lines)
    if isinstance(design, Reducer):
        summary, paths = write_reducer(design, formats, folder)
        found = summary.findings()
        lines = [each.message for each in found]
        over = next((each.message for each in found if each.code == "overloaded"), None)
        return replace(outcome, paths=paths, findings=found, warnings=lines, error=over)
    job = Job(design, formats)
    paths, sheet = job.write(folder), job.sheet
    return replace(
        outcome, sheet=sheet, paths=paths, findings=sheet.findings, warnings=job.warnings
    )


def _with_flat_findings(design: Loadable, done: Outcome) -> Outcome:
    """The outcome with the warnings about cutting files, for a design that goes into the layout."""
    jobs = [Job(each, ["sheet"]) for each in designs_in(design)]
    more = list(dict.fromkeys(each for job in jobs for each in job.flat_findings))
    lines = [*done.warnings, *(each.message for each in more)]
    return replace(done, findings=[*done.findings, *more], warnings=lines)


def _without_place(error: DesignError) -> Value:
    """A refusal without its file and row, which the outcome names itself."""
    if not isinstance(error, FileError):
        return error.full
    line = error.source.line
    return labelled(Message("words.line", line=line), error.fault) if line else error.fault


def _left_out(word: str) -> Message:
    needs = FORMATS[word].needs
    return Message("outputs.left_out", word=word, needs=needs)


def _crashed(task: _Task) -> Outcome:
    design = task[1].design
    cause = Message("outputs.killed")
    return Outcome(*task, error=language_for(design).say(cause))
