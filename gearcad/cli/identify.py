"""The command that finds out what a gear is. Its work is imported when it runs."""

import sys
from collections.abc import Sequence
from json import dumps
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from gearcad.cli.flags import NUMBER, OUT, PLAIN, TEXT, Json, Lang, Name, Option, Out, own_value
from gearcad.cli.parser import Command
from gearcad.cli.report import print_rows, report_files, report_warning, write_one
from gearcad.errors import DesignError
from gearcad.language import language, speaking
from gearcad.messages import Message
from gearcad.outputs.files import destination, write_files
from gearcad.parameters.design import read_value
from gearcad.parameters.groups import HAND, LANG, NAME, WIDTH
from gearcad.parameters.lengths import reading_in
from gearcad.parameters.values import Number

if TYPE_CHECKING:
    from gearcad.inspection.identifying.typed import Typed


def identify(
    file: Annotated[Path | None, PLAIN] = None,
    /,
    *,
    teeth: Annotated[Sequence[str], Option("N", several=True)] = (),
    tip_diameter: Annotated[Sequence[str], Option("N...", several=True)] = (),
    root_diameter: Annotated[Sequence[str], Option("N...", several=True)] = (),
    tooth_depth: Annotated[Sequence[str], Option("N...", several=True)] = (),
    odd_teeth: Annotated[bool, PLAIN] = False,
    span: Annotated[Sequence[str], Option("K=W...", several=True)] = (),
    over_balls: Annotated[Sequence[str], Option("D=M...", several=True)] = (),
    tip_helix: Annotated[str | None, NUMBER] = None,
    mate_teeth: Annotated[str | None, NUMBER] = None,
    mate_tip_diameter: Annotated[Sequence[str], Option("N...", several=True)] = (),
    center_distance: Annotated[str | None, NUMBER] = None,
    bevel: Annotated[bool, PLAIN] = False,
    shaft_angle: Annotated[str | None, NUMBER] = None,
    cone_distance: Annotated[Sequence[str], Option("N...", several=True)] = (),
    gear: Annotated[str | None, NUMBER] = None,
    write: Annotated[bool, PLAIN] = False,
    width: Annotated[str | None, NUMBER] = None,
    hand: Annotated[str | None, TEXT] = None,
    units: Annotated[str | None, TEXT] = None,
    out: Out = OUT,
    name: Name = None,
    lang: Lang = None,
    json: Json = False,
) -> int:
    """Find the gear that a file holds, or the standard gear that a worn one was."""
    from gearcad.inspection.identifying.typed import Typed

    given = Typed(
        teeth=teeth,
        tip_diameter=tip_diameter,
        root_diameter=root_diameter,
        tooth_depth=tooth_depth,
        mate_tip_diameter=mate_tip_diameter,
        cone_distance=cone_distance,
        odd_teeth=odd_teeth,
        span=span,
        over_balls=over_balls,
        tip_helix=tip_helix,
        mate_teeth=mate_teeth,
        center_distance=center_distance,
        bevel=bevel,
        shaft_angle=shaft_angle,
        units=units,
    )
    own = ("width", WIDTH, width), ("hand", HAND, hand), ("name", NAME, name), ("lang", LANG, lang)
    folder = out if write or name is not None or out != OUT else None
    with speaking(None, given.unit):
        with reading_in(given.unit):
            extra = {key: own_value(key, p, value) for key, p, value in own if value is not None}
        given.check_source(file=file is not None, gear=gear is not None)
        if file is not None:
            return _identify_file(file, gear, extra, folder, json=json)
        return _identify_worn(given, extra, folder, json=json)


def _identify_worn(given: "Typed", extra: dict[str, Any], out: Path | None, *, json: bool) -> int:
    """List the gears that fit the measurements, and write the best if there is a folder for it."""
    from gearcad.inspection.identifying import report, verdict

    measured, words, path = given.measured(), language(extra.get("lang")), None
    if hint := given.hint(measured):
        report_warning(words.say(hint), words)
    found = verdict.identify(measured)
    said = report.remarks(found, extra, words)
    if out:
        data = report.design_file(found, said, extra, words)
        path = write_one(out, f"{extra.get('name', 'identified')}.toml", data, words)
    if json:
        print(dumps(report.verdict_json(found, said, extra) | {"file": path}, indent=2), flush=True)
        if said.warning:
            print(said.warning, file=sys.stderr)
    else:
        print_rows(report.headline(found, words), report.report_blocks(found, said, words))
    return 0


def _identify_file(
    file: Path, gear: str | None, extra: dict[str, Any], out: Path | None, *, json: bool
) -> int:
    """List the gears of a file, and write their designs if there is a folder for them."""
    from gearcad.inspection.recognising import report
    from gearcad.inspection.recognising.gears import gears_in

    words, stem = language(extra.get("lang")), extra.pop("name", None)
    number = gear and int(read_value("gear", Number(1, 99, whole=True), gear))
    with speaking(words.code):
        gears = gears_in(file, extra)
        if number and number > len(gears):
            raise DesignError("gear", Message("recognise.no_such_gear", count=len(gears)))
        gears, paths = gears[number - 1 : number] if number else gears, []
        if "hand" in extra and not any(each.readings[0].cut.sizes.beta for each in gears):
            way_out = Message("advice.leave_out_sentence")
            raise DesignError("hand", Message("identify.no_hand", way_out=way_out))
        if out:
            endings = [f"-{n}" for n in range(1, len(gears) + 1)] if gears[1:] else [""]
            designs = {
                f"{stem or 'identified'}{ending}.toml": report.design_file(
                    each, stem and stem + ending, words
                )
                for each, ending in zip(gears, endings, strict=True)
            }
            with destination(out):
                paths = write_files(out, designs)
    if json:
        files = {"file": str(paths[0]) if paths else None, "files": list(map(str, paths))}
        print(dumps(report.gears_json(gears, words) | files, indent=2))
    else:
        print_rows(report.headline(gears, words), report.report_blocks(gears, words))
    # The printed report has the warnings in it.
    warnings = [line for each in gears for line in report.warnings(each, words)] if json else []
    report_files(warnings, paths, words)
    return 0


IDENTIFY = Command(identify)
