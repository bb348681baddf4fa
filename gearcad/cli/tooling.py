"""The commands for the shop that will cut the gear. Their work is imported when they run."""

import re
from collections.abc import Iterable, Sequence
from json import dumps
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from gearcad.cli.flags import NUMBER, OUT, PLAIN, Json, Out, flags_of, formats_flag, take_files
from gearcad.cli.parser import Command
from gearcad.cli.report import print_rows, report_files, report_warning
from gearcad.cli.slips import warn_of_slips
from gearcad.cli.strength import OVERLOADED
from gearcad.errors import DesignError
from gearcad.kinds.registry import part_names
from gearcad.language import speaking_for
from gearcad.messages import Message
from gearcad.outputs.formats import DEFAULT_FORMATS
from gearcad.parameters.design import read_value
from gearcad.parameters.values import Number
from gearcad.readers.design_files import only_gears
from gearcad.tooling.design import CUTTER_OWN, Clamp, FormCutting

if TYPE_CHECKING:
    from gearcad.tooling.clamp import Spiral
    from gearcad.tooling.form_milling import Milling
    from gearcad.tooling.sheet import ToolSheet

_CLAMP_FORMATS = ("step", "sheet")
_Tool = tuple["Milling | Spiral", "ToolSheet"]


def cutter(
    design: Annotated[Path | None, PLAIN] = None,
    /,
    *,
    gear: Annotated[str | None, NUMBER] = None,
    out: Out = OUT,
    formats: Sequence[str],
    json: Json = False,
    **values: Any,
) -> int:
    """Plan the form milling of a design file's gears, or of teeth given as flags."""
    from gearcad.tooling.form_milling import milling
    from gearcad.tooling.sheet import cutter_sheet

    words, late = take_files(formats)
    files = [*filter(None, [design]), *late]
    if design and re.fullmatch(r"[\d.,]+", str(design)):
        raise DesignError("design", Message("cli.design_is_number", design=str(design)))
    if files[1:]:
        raise DesignError("design", Message("cli.one_file"))
    if files:
        return _make(_for_design(files[0], gear, values), out, words, json)
    if gear is not None:
        raise DesignError("gear", Message("cli.no_design_to_choose"))
    milled = milling(FormCutting(**values))
    return _make([(milled, cutter_sheet(milled))], out, words, json)


def _for_design(path: Path, gear: str | None, values: dict[str, Any]) -> list[_Tool]:
    """The cutters for a design file's gears. Flags about the teeth replace the file's values."""
    from gearcad.tooling.planning import cutters_for

    teeth = {key: value for key, value in values.items() if key not in CUTTER_OWN}
    design = only_gears(path, teeth, Message("reducers.no_cutter"), report_warning)
    with speaking_for(design):
        count = Number(1, len(part_names(design)), whole=True)
        chosen = None if gear is None else int(read_value("gear", count, gear))
        tools = cutters_for(design, chosen, values)
    warn_of_slips(values, design.lang, design)
    return list(tools)


def clamp(*, out: Out = OUT, formats: Sequence[str], json: Json = False, **values: Any) -> int:
    """Make the edge-wound spiral that holds a thin ring by its bore."""
    from gearcad.tooling.clamp import spiral
    from gearcad.tooling.sheet import clamp_sheet

    strip = spiral(Clamp(**values))
    return _make([(strip, clamp_sheet(strip))], out, formats, json)


def _make(tools: list[_Tool], out: Path, formats: Iterable[str], as_json: bool) -> int:
    from gearcad.tooling.files import write_tools

    sheets = [sheet for _, sheet in tools]
    with speaking_for(sheets[0].design):
        paths = write_tools(tools, out, formats)
    if as_json:
        listed = [sheet.as_json() for sheet in sheets]
        print(dumps({"gears": listed} if listed[1:] else listed[0], indent=2))
    for sheet in sheets:
        if not as_json:
            print("\n" if sheet is not sheets[0] else "", end="")
            print_rows(sheet.heading, sheet.blocks())
        lead = f"{sheet.name}: " if sheets[1:] else ""
        report_files((lead + each for each in sheet.warnings), [], sheet.words)
    report_files([], paths, sheets[0].words)
    return OVERLOADED if any(sheet.values.get("passed") is False for sheet in sheets) else 0


CUTTER = Command(cutter, [*flags_of(FormCutting), formats_flag(DEFAULT_FORMATS)], "cutter")
CLAMP = Command(clamp, [*flags_of(Clamp), formats_flag(_CLAMP_FORMATS, _CLAMP_FORMATS)], "clamp")
