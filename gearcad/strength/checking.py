"""The check of one design under a load, as the command and the API both make it."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from gearcad.kinds.assembly import Assembly
from gearcad.kinds.sheet import finding_lines, sheet_of
from gearcad.parameters.design import given_values, resolved
from gearcad.sheets.rows import Block
from gearcad.strength.duty import Duty, SetDuty
from gearcad.strength.forces import forces_json, forces_remarks, sliding_forces
from gearcad.strength.methods import check_ratable, rate_assembly
from gearcad.strength.report import RatingReport


class Check(NamedTuple):
    """A report: its heading, its blocks for a terminal and for a file, its JSON and warnings."""

    heading: str
    brief: list[Block]
    blocks: list[Block]
    content: dict[str, Any]
    warnings: list[str]


def check_design(assembly: Assembly, load: Mapping[str, Any], name: str) -> Check:
    """Rate a design, or find the forces of one that slides. A design's own speed is the default.

    The load's bare lengths are in the design's units.
    """
    check_ratable(assembly)
    values: dict[str, Any] = {"speed": dict(assembly.design).get("input_speed")}
    kind = SetDuty if len(assembly.parts) == 3 else Duty
    duty = kind(**values | resolved(kind, load, assembly.design.units))
    sheet, words = sheet_of(assembly), assembly.words
    if assembly.sliding:
        work = sliding_forces(assembly.sliding, assembly.names, duty)
        remarks = forces_remarks(given_values(duty), words)
        heading, content = f"{name}: {words.say('strength.not_rated')}", forces_json(work, remarks)
        brief = blocks = [*work.tables(words), *remarks]
    else:
        report = RatingReport(assembly, rate_assembly(assembly, duty), duty, words)
        heading, content = report.capacity.verdict(name, words), report.as_json()
        blocks = list(report.blocks(with_steps=True))
        # ISO 6336's steps would fill ten screens.
        brief = list(report.blocks(with_steps=False)) if duty.by_iso else blocks
    findings = {"findings": [vars(each) for each in sheet.findings]}
    return Check(
        heading, brief, blocks, content | findings, finding_lines(sheet.findings, assembly)
    )
