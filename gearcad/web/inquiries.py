"""The page's slow work on a load, a file or a worn gear."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from gearcad.inspection.found_design import found_design
from gearcad.kinds.registry import assemble, file_stem, part_names
from gearcad.language import language, language_for
from gearcad.parameters.design import read_value
from gearcad.parameters.groups import HAND, WIDTH, Toothed
from gearcad.parameters.lengths import reading_in
from gearcad.sheets.html import blocks_html, report_html
from gearcad.web.tasks import inline

# What a worn gear's design takes as it is typed.
_OWN = {"width": WIDTH, "hand": HAND}


class Report(NamedTuple):
    """A verdict with its tables, the designs that it offers, and the report as a file."""

    verdict: str
    html: str
    designs: Sequence[Toothed] = ()
    file: tuple[str, bytes] | None = None


def rating(design: Toothed, load: Mapping[str, Any]) -> Report:
    """The design under a load."""
    from gearcad.strength.checking import check_design

    stem = file_stem(design)
    found = check_design(assemble(design), load, stem)
    page = report_html(found.heading, [*found.warnings, *found.blocks], design.lang)
    return Report(
        found.heading, blocks_html(found.brief), (), (f"{stem}-rating.html", page.encode())
    )


def comparison(design: Toothed, path: Path | None, options: Mapping[str, str]) -> Report:
    """The verdict on a file, with the overlay."""
    from gearcad.inspection.comparing import comparison, report
    from gearcad.inspection.comparing.overlay import overlay
    from gearcad.inspection.comparing.teeth import options_of, scale_of

    get, words = options.get, language_for(design)
    scale = scale_of(options["scale"]) if "scale" in options else None
    read = options_of(get("gear"), get("tolerance"), "strict" in options, scale, (), words.units)
    result = comparison.compare(design, path, get("values", "").split(), read)
    part, picture = part_names(design)[result.index], ""
    if result.outline:
        picture = inline(
            overlay(result, result.outline, report.headline(result, part, words), words)
        )
    blocks = blocks_html(report.report_blocks(result, words))
    return Report(report.verdict(result, part, words), picture + blocks)


def recognition(path: Path) -> Report:
    """The gears that a file holds."""
    from gearcad.inspection.recognising import report
    from gearcad.inspection.recognising.gears import gears_in

    gears, words = gears_in(path, {}), language()
    designs = [found_design(report.design_values(each.readings[0])) for each in gears]
    html = blocks_html(report.report_blocks(gears, words))
    return Report(report.headline(gears, words), html, designs)


def identification(texts: Mapping[str, str]) -> Report:
    """The standard gears that a worn one may have been."""
    from gearcad.inspection.identifying import report, verdict
    from gearcad.inspection.identifying.typed import Typed

    def listed(key: str) -> list[str]:
        text = texts.get(key, "")
        # Spaces part readings, but for the one in a fraction such as 2 3/8.
        return re.sub(r"(?<![\d.,/=])(\d+) (?=\d+/\d)", r"\1-", text).split()

    get, words = texts.get, language()
    given = Typed(
        teeth=listed("teeth"),
        tip_diameter=listed("tip_diameter"),
        root_diameter=listed("root_diameter"),
        tooth_depth=listed("tooth_depth"),
        mate_tip_diameter=listed("mate_tip_diameter"),
        cone_distance=listed("cone_distance"),
        odd_teeth="odd_teeth" in texts,
        span=listed("span"),
        over_balls=listed("over_balls"),
        tip_helix=get("tip_helix"),
        mate_teeth=get("mate_teeth"),
        center_distance=get("center_distance"),
        bevel="bevel" in texts,
        shaft_angle=get("shaft_angle"),
        units=get("units"),
    )
    found = verdict.identify(measured := given.measured())
    with reading_in(given.unit):
        own = {k: read_value(k, p.read, texts[k]) for k, p in _OWN.items() if k in texts}
    said = report.remarks(found, own, words)
    hints = [words.say(hint) for hint in (given.hint(measured),) if hint]
    html = blocks_html([*hints, *report.report_blocks(found, said, words)])
    designs = [
        found_design(found.design(each) | own) for each in found.ranked[: min(found.tied, 4)]
    ]
    return Report(report.headline(found, words), html, designs)
