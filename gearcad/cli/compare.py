"""The command that checks a file against a design. Its work is imported when it runs."""

import re
from collections.abc import Sequence
from json import dumps
from pathlib import Path
from typing import Annotated

from gearcad.cli.flags import (
    NUMBER,
    OUT,
    PLAIN,
    Json,
    Lang,
    Name,
    Option,
    Out,
    Units,
    own_value,
    shown_as,
)
from gearcad.cli.parser import Command
from gearcad.cli.report import print_rows, report_warning, write_one
from gearcad.errors import DesignError
from gearcad.kinds.registry import part_names
from gearcad.language import language, speaking
from gearcad.messages import Message
from gearcad.parameters.groups import NAME, UNITS
from gearcad.readers.design_files import GEOMETRY, only_gears
from gearcad.readers.kompas.archive import SUFFIXES

_MISMATCH = 1
_FILES = (*GEOMETRY, *SUFFIXES)


def compare(
    design: Annotated[Path, PLAIN],
    drawing: Annotated[Path | None, PLAIN] = None,
    /,
    *,
    values: Annotated[Sequence[str], Option("KEY=N...", several=True)] = (),
    gear: Annotated[str | None, NUMBER] = None,
    tolerance: Annotated[str | None, NUMBER] = None,
    strict: Annotated[bool, PLAIN] = False,
    scale: Annotated[str | None, Option("A:B")] = None,
    center: Annotated[Sequence[str], Option("X Y", several=True)] = (),
    out: Out = OUT,
    name: Name = None,
    units: Units = None,
    lang: Lang = None,
    json: Json = False,
) -> int:
    """Check whether the gear in a drawing is the gear of a design."""
    from gearcad.inspection.comparing import comparison, report
    from gearcad.inspection.comparing.overlay import overlay
    from gearcad.inspection.comparing.teeth import options_of, scale_of

    # --values takes every word after it.
    late = [word for word in values if word.lower().endswith(_FILES) and drawing is None]
    drawing, values = Path(late[0]) if late else drawing, [w for w in values if w not in late[:1]]
    if drawing is None and not values:
        if design.suffix.lower() not in SUFFIXES:
            raise DesignError("drawing", Message("cli.no_drawing"))
        # A KOMPAS file is held against its own stored figures.
        drawing = design
    if len(center) == 1 and re.fullmatch(r"[^,;]+[,;][^,;]+", center[0]):
        center = re.split("[,;]", center[0])
    share = None if scale is None else scale_of(scale)
    if_reducer = Message("reducers.not_compared")
    loaded = only_gears(design, shown_as(lang=lang), if_reducer, report_warning)
    # Other units must not change the sizes that were chosen for the design, so only words get them.
    words = language(loaded.lang).in_units(own_value("units", UNITS, units, loaded.units))
    with speaking(words.code, words.units):
        options = options_of(gear, tolerance, strict, share, center, words.units)
        stem = own_value("name", NAME, name)
        result = comparison.compare(loaded, drawing, values, options)
    part, picture = part_names(loaded)[result.index], None
    verdict = report.verdict(result, part, words)
    if result.outline:
        svg = overlay(result, result.outline, report.headline(result, part, words), words)
        picture = write_one(out, f"{stem or part}-compare.svg", svg, words)
    if json:
        content = report.comparison_json(result, words) | {"verdict": verdict, "picture": picture}
        print(dumps(content, indent=2))
    else:
        print_rows(verdict, report.report_blocks(result, words))
    return 0 if result.match else _MISMATCH


COMPARE = Command(compare)
