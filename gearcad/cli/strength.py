"""The commands that start from a load."""

from collections.abc import Sequence
from json import dumps
from pathlib import Path
from typing import Annotated, Any

from gearcad.cli.flags import OUT, PLAIN, Json, Lang, Name, Option, Out, own_value
from gearcad.cli.report import print_rows, report_files, report_warning
from gearcad.kinds.registry import assemble, file_stem
from gearcad.kinds.sheet import finding_lines, sheet_content, sheet_of
from gearcad.language import language, speaking
from gearcad.messages import Message
from gearcad.outputs.design_file import design_toml
from gearcad.outputs.files import destination, write_files
from gearcad.outputs.formats import Job
from gearcad.parameters.design import as_mapping, given_values
from gearcad.parameters.groups import HELIX, LANG, NAME
from gearcad.readers.design_files import only_gears
from gearcad.reducers.design import Reducer, reducer_of
from gearcad.reducers.files import write_reducer
from gearcad.sheets.rows import Block
from gearcad.strength.duty import Duty, SizingTask, duty_of

OVERLOADED = 1


def rate(
    design: Annotated[Path, PLAIN],
    /,
    *,
    out: Out = OUT,
    name: Name = None,
    lang: Lang = None,
    json: Json = False,
    **values: Any,
) -> int:
    """Check a pair's contact and bending stress, or find the forces of one that slides."""
    from gearcad.sheets.html import report_html
    from gearcad.strength import forces, rating, report

    loaded = only_gears(design, {}, Message("reducers.not_rated"), report_warning)
    words = language(own_value("lang", LANG, lang, loaded.lang))
    with speaking(words.code):
        duty, assembly = Duty(**values), assemble(loaded.model_copy(update={"lang": words.code}))
        sheet, stem = sheet_of(assembly), own_value("name", NAME, name, file_stem(loaded))
        blocks: list[Block]
        if assembly.sliding:
            work = forces.sliding_forces(assembly.sliding, assembly.names, duty)
            remarks = forces.forces_remarks(given_values(duty), words)
            heading, passed = f"{stem}: {words.say('strength.not_rated')}", True
            blocks, content = [work.table(words), *remarks], forces.forces_json(work, remarks)
        else:
            found = rating.rate(rating.loaded_mesh(assembly), duty)
            heading, passed = report.verdict(found, stem, words), found.passed
            blocks, content = (
                list(report.rating_blocks(found, words)),
                report.rating_json(found, words),
            )
        warnings = finding_lines(sheet.findings, assembly)
        with destination(out):
            page = report_html(heading, [*warnings, *blocks], words.code)
            paths = write_files(out, {f"{stem}-rating.html": page.encode()})
    if json:
        extra = {"findings": [vars(each) for each in sheet.findings], "file": str(paths[0])}
        print(dumps(content | extra, indent=2))
    else:
        print_rows(heading, blocks)
    report_files(warnings, paths, words)
    return 0 if passed else OVERLOADED


def size(
    *,
    helix: Annotated[Sequence[str] | None, Option("[N]", several=True)] = None,
    out: Out = OUT,
    formats: Sequence[str],
    json: Json = False,
    **values: Any,
) -> int:
    """Find the smallest standard pair or reducer for a load, and build it."""
    from gearcad.sheets.html import report_html
    from gearcad.strength import report, sizing

    task = SizingTask(**values)
    angle = helix is not None and (own_value("helix", HELIX, " ".join(helix)) if helix else True)
    stages = sizing.size_stages(task, sizing.helix_range(task, angle))
    words = language(task.lang)
    own = {key: values[key] for key in ("name", "lang") if key in values}
    runners_up = [[each.values for each in found[1:]] for found in stages]
    code = "reducer.stage" if stages[1:] else "strength.candidates"
    tables = [
        report.candidates_table(found, words.say(code, number=number), words)
        for number, found in enumerate(stages, 1)
    ]
    if task.stages > 1:
        load_keys = {
            key: value for key, value in as_mapping(duty_of(task)).items() if key in values
        }
        content = {"kind": "reducer", **own, "ratio": task.ratio, **load_keys}
        content["stage"] = [found[0].values for found in stages]
        reducer = reducer_of(content, {})
        toml = design_toml(content, [words.say("strength.method")])
        return make_reducer(
            reducer, out, formats, json, {f"{reducer.name}.toml": toml}, tables, runners_up
        )

    best = stages[0][0]
    job = Job(best.design(**own), formats)
    heading = report.verdict(best.rating, job.name, words)
    more = {
        f"{job.name}.toml": design_toml(best.values | own, [heading, words.say("strength.method")])
    }
    page = report_html(heading, [*tables, *report.rating_blocks(best.rating, words)], words.code)
    paths = job.write(out, more | {f"{job.name}-rating.html": page.encode()})
    if json:
        extra = {"rating": report.rating_json(best.rating, words), "runners_up": runners_up[0]}
        print(dumps(sheet_content(job.sheet) | extra, indent=2))
    else:
        print_rows(heading, [*tables, *report.summary_blocks(best.rating, words)])
    report_files(job.warnings, paths, words)
    return 0


def make_reducer(
    reducer: Reducer,
    out: Path,
    formats: Sequence[str],
    as_json: bool,
    more: dict[str, bytes] | None = None,
    tables: Sequence[Any] = (),
    runners_up: Sequence[Any] | None = None,
) -> int:
    """Build a reducer and show it. `tables` and `runners_up` come from its sizing."""
    summary, paths = write_reducer(reducer, formats, out, more)
    if as_json:
        print(
            dumps(summary.as_json() | ({"runners_up": runners_up} if runners_up else {}), indent=2)
        )
    else:
        print_rows(summary.heading, [*summary.blocks(with_calculation=False), *tables])
    report_files((each.message for each in summary.findings()), paths, language(reducer.lang))
    return 0 if summary.passed else OVERLOADED
