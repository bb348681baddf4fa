"""The command that finds out what a gear is. Its work is imported when it runs."""

import re
import sys
from collections.abc import Sequence
from json import dumps
from pathlib import Path
from typing import Annotated, Any

from gearcad.cli.flags import NUMBER, OUT, PLAIN, TEXT, Json, Lang, Name, Option, Out, own_value
from gearcad.cli.report import print_rows, report_files, report_warning, write_one
from gearcad.errors import DesignError
from gearcad.language import language, speaking
from gearcad.messages import Message
from gearcad.outputs.files import destination, write_files
from gearcad.parameters.design import read_value
from gearcad.parameters.groups import HAND, LANG, NAME, TEETH, UNITS, WIDTH
from gearcad.parameters.lengths import reading_in, split_unit
from gearcad.parameters.values import Number
from gearcad.units import Quantity

_SIZE = Number(0.01, 500_000, Quantity.LENGTH)


def identify(
    file: Annotated[Path | None, PLAIN] = None,
    /,
    *,
    teeth: Annotated[Sequence[str], Option("N", several=True)] = (),
    tip_diameter: Annotated[Sequence[str], Option("N...", several=True)] = (),
    root_diameter: Annotated[Sequence[str], Option("N...", several=True)] = (),
    odd_teeth: Annotated[bool, PLAIN] = False,
    span: Annotated[Sequence[str], Option("K=W...", several=True)] = (),
    over_balls: Annotated[Sequence[str], Option("D=M...", several=True)] = (),
    tip_helix: Annotated[str | None, NUMBER] = None,
    mate_teeth: Annotated[str | None, NUMBER] = None,
    center_distance: Annotated[str | None, NUMBER] = None,
    bevel: Annotated[bool, PLAIN] = False,
    shaft_angle: Annotated[str | None, NUMBER] = None,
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
    typed = (
        ("width", WIDTH, width),
        ("hand", HAND, hand),
        ("name", NAME, name),
        ("lang", LANG, lang),
    )
    unit = own_value("units", UNITS, units)
    with reading_in(unit):
        extra = {
            key: own_value(key, read, value) for key, read, value in typed if value is not None
        }
    write = write or name is not None or out != OUT
    if file is not None:
        measurements = {
            "teeth": teeth, "tip_diameter": tip_diameter, "root_diameter": root_diameter,
            "odd_teeth": odd_teeth, "span": span, "over_balls": over_balls, "tip_helix": tip_helix,
            "mate_teeth": mate_teeth, "center_distance": center_distance, "bevel": bevel,
            "shaft_angle": shaft_angle, "units": units,
        }  # fmt: skip
        if key := next((key for key, value in measurements.items() if value), None):
            raise DesignError(key, Message("recognise.measured_and_file"))
        return _identify_file(file, gear, extra, out if write else None, json=json)
    if gear is not None:
        raise DesignError("gear", Message("recognise.gear_without_file"))

    from gearcad.inspection.identifying import report, verdict
    from gearcad.inspection.identifying.measurements import Measured, Reading, averaged, inch_hint

    counts = [own_value("teeth", TEETH, each) for each in teeth]
    counts += (
        []
        if mate_teeth is None
        else [int(read_value("mate_teeth", Number(3, 2000, whole=True), mate_teeth))]
    )
    if len(counts) > 2 or (counts and not teeth):
        raise DesignError("teeth", Message("cli.too_many_counts"))
    if shaft_angle is not None and not bevel:
        raise DesignError("shaft_angle", Message("cli.shaft_angle_needs_bevel"))
    with reading_in(unit):
        readings = [
            Reading("d_a", read_value("tip_diameter", _SIZE, each)) for each in tip_diameter
        ]
        readings += [
            Reading("d_f", read_value("root_diameter", _SIZE, each)) for each in root_diameter
        ]
        readings += [
            Reading("W", *each) for each in _gauged("span", Number(1, 1999, whole=True), span)
        ]
        readings += [Reading("M_ball", *each) for each in _gauged("over_balls", _SIZE, over_balls)]
        measured = Measured(
            teeth=counts[0] if counts else None,
            readings=averaged(readings),
            calipers=odd_teeth,
            tip_helix=None
            if tip_helix is None
            else read_value("tip_helix", Number(0, 65, Quantity.ANGLE), tip_helix),
            mate_teeth=counts[1] if counts[1:] else None,
            center_distance=None
            if center_distance is None
            else read_value("center_distance", _SIZE, center_distance),
            shaft_angle=read_value(
                "shaft_angle", Number(10, 170, Quantity.ANGLE), shaft_angle or 90
            )
            if bevel
            else None,
        )
    words, path = language(extra.get("lang")), None
    if (
        (hint := inch_hint(measured))
        and unit is None
        and not re.search('[a-zа-я"]', "".join(tip_diameter))
    ):
        report_warning(words.say(hint), words)
    found = verdict.identify(measured)
    said = report.remarks(found, extra, words)
    if write:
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


def _gauged(key: str, gauge: Number, words: Sequence[str]) -> list[tuple[float, float]]:
    """Values with their gauges. A bare value is another reading with the gauge before it."""
    found, current = [], None
    for word in " ".join(words).split():
        before, equals, values = word.rpartition("=")
        current = read_value(key, gauge, before) if equals else current
        if current is None:
            raise DesignError(key, Message("cli.no_gauge", word=word[:40]))
        # With decimal points in them, commas can only part the readings.
        parts = re.split("[/;,]" if "." in values else "[/;]", values)
        parts = [values] if split_unit(values)[0] != values and "/" in values else parts
        found += [(read_value(key, _SIZE, part), current) for part in parts if part or not values]
    return found
