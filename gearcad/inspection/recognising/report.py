"""The gears of a file as JSON, as lines for a reader, and as design files."""

from collections.abc import Iterator, Sequence

import numpy as np

from gearcad.inspection.comparing.names import label_of, shown_value, symbol_of
from gearcad.inspection.found_design import file_values
from gearcad.inspection.outlines.deviation import ZONES
from gearcad.inspection.recognising.result import Reading, Recognised
from gearcad.kinds.cylindrical.design import Gear
from gearcad.language import Language
from gearcad.outputs.design_file import design_toml
from gearcad.parameters.design import declared
from gearcad.sheets.rows import Block

_BODY = ("bore", "keyway_width", "keyway_depth", "bore_flat", "rim_diameter")


def design_values(reading: Reading) -> dict[str, object]:
    """A reading's parameters, as a design file has them."""
    sizes = reading.cut.sizes
    always = {"pressure_angle": round(float(np.degrees(sizes.rack.alpha)), 9), "shift": 0.0}
    # The design has read each value, so that a count is whole.
    gear, given = Gear(**reading.values), always | reading.values
    read = {key: getattr(gear, key) for key in reading.values}
    if gear.diametral_pitch and not {"clearance", "basic_rack", "root_diameter"} & set(given):
        # Left unsaid, it would be another on the sheet of the gear's inch cutter.
        given["clearance"] = sizes.rack.c
    return {"kind": "gear"} | {key: (given | read)[key] for key in declared(Gear) if key in given}


def _in_short(reading: Reading, words: Language) -> str:
    gear, sizes = reading.cut.sizes.gear, reading.cut.sizes
    pitch = gear.diametral_pitch
    size = f"DP {words.short(pitch)}" if pitch else f"m {words.short(sizes.m)}"
    text = f"{size}, z {sizes.z}, α {words.short(np.degrees(sizes.rack.alpha))}°"
    text += f", x {words.short(gear.shift)}"
    text += f", β {words.short(gear.helix)}°" if gear.helix else ""
    return words.say("recognise.ring", gear=text) if gear.internal else text


def headline(gears: Sequence[Recognised], words: Language) -> str:
    """One sentence that says what the file holds."""
    names = "; ".join(_in_short(each.readings[0], words) for each in gears)
    if len(gears) > 1:
        return words.say("recognise.several", count=len(gears), gears=names)
    unsure = gears[0].warnings or gears[0].readings[0].contradictions or gears[0].tied > 1
    return words.say("recognise.nearest" if unsure else "recognise.one", gear=names)


def notes(gear: Recognised, words: Language) -> list[str]:
    """What was assumed of a gear, and what else it may be."""
    # The readings of a table have a note of their own.
    rivals = (_in_short(r, words) for r in gear.readings[1 : gear.tied] if r.deviation)
    tied = [words.say("recognise.tied", gears=names)] if (names := "; ".join(rivals)) else []
    return [*map(words.say, gear.notes), *tied]


def warnings(gear: Recognised, words: Language) -> list[str]:
    """Why `compare` would not pass the design."""
    best, said = gear.readings[0], list(map(words.say, gear.warnings))
    if best.contradictions:
        checker = best.checker
        sizes = (
            words.say(
                "recognise.differs",
                symbol=symbol_of(row.symbol, checker) or label_of(row.symbol, checker, words),
                stated=shown_value(row.symbol, row.drawing, checker, words),
                design=shown_value(row.symbol, row.computed, checker, words),
            )
            for row in best.contradictions
        )
        said.append(words.say("recognise.contradicts", sizes="; ".join(sizes)))
    return said


def _sizes(reading: Reading) -> dict[str, float | str | None]:
    """What a reading comes to, by the sheet's keys."""
    sizes, values = reading.cut.sizes, reading.values
    hand = "herringbone" if sizes.gear.herringbone else values.get("hand")
    return {
        "m": sizes.m,
        "diametral_pitch": sizes.gear.diametral_pitch,
        "z": sizes.z,
        "alpha": round(float(np.degrees(sizes.rack.alpha)), 9),
        "x": sizes.gear.shift,
        "thinning": 0.0 - sizes.gear.thickness_deviation,
        "d_a": reading.cut.d_tip,
        "d_f": sizes.d_f,
        "beta": sizes.gear.helix or None,
        "hand": hand if sizes.beta else None,
        "b": values.get("width"),
    } | {key: values.get(key) for key in _BODY}


def _column(reading: Reading, words: Language) -> dict[str, str]:
    checker = reading.checker
    cells = {
        label_of(key, checker, words): shown_value(key, value, checker, words)
        for key, value in _sizes(reading).items()
    }
    for zone in ZONES:
        worst = reading.deviation.worst(zone) if reading.deviation else None
        label = words.say("recognise.deviation", zone=words.say(f"compare.{zone}_zone"))
        cells[label] = "-" if worst is None else words.fixed(*words.converted(worst, 4))
    agreeing = len(reading.rows) - len(reading.contradictions)
    counts = words.say("recognise.of", some=agreeing, all=len(reading.rows))
    return cells | {words.say("recognise.agreeing"): counts if reading.rows else "-"}


def report_blocks(gears: Sequence[Recognised], words: Language) -> Iterator[Block]:
    """For each gear, a column for each reading, and what is said of it."""
    for number, gear in enumerate(gears, 1):
        columns = [_column(each, words) for each in gear.readings]
        source = words.say(f"recognise.from_{gear.source}")
        title = words.say("recognise.title", number=number, source=source)
        heads = [str(n) for n in range(1, len(columns) + 1)] if columns[1:] else [""]
        rows = ([label, *(column[label] for column in columns)] for label in columns[0])
        yield [[title, *heads], *(row for row in rows if set(row[1:]) != {"-"})]
        if said := notes(gear, words) + warnings(gear, words):
            yield "\n".join(said)


def design_file(gear: Recognised, name: str | None, words: Language) -> bytes:
    """A gear's best design as a TOML file, with the remarks as comments."""
    comments = [headline([gear], words), *notes(gear, words), *warnings(gear, words)]
    values = file_values(design_values(gear.readings[0]), words.units)
    return design_toml(values | ({"name": name} if name else {}), comments)


def _candidate(gear: Recognised, number: int, rank: int) -> dict[str, object]:
    reading = gear.readings[rank]
    if found := reading.deviation:
        errors = found.errors[found.deciding]
        residuals = {zone: worst for zone in ZONES if (worst := found.worst(zone)) is not None}
    else:
        residuals = {
            row.symbol: row.drawing - row.computed
            for row in reading.rows
            if isinstance(row.drawing, float) and isinstance(row.computed, float)
        }
        errors = np.array(list(residuals.values()))
    return {
        "design": design_values(reading),
        "residual": float(np.sqrt(np.mean(errors**2))) if len(errors) else 0.0,
        "residuals": residuals,
        "thinning": 0.0 - reading.cut.sizes.gear.thickness_deviation,
        "mate_shift": None,
        "tied": rank < gear.tied > 1,
        "gear": number,
        "source": gear.source,
        "d_a": reading.cut.d_tip,
        "d_f": reading.cut.sizes.d_f,
    }


def gears_json(gears: Sequence[Recognised], words: Language) -> dict[str, object]:
    """The gears as `--json` prints them: the best reading of each, and then the others."""
    places = sorted((rank, n) for n, gear in enumerate(gears) for rank in range(len(gear.readings)))
    remarks = (
        words.say("recognise.of_gear", number=number, text=text) if gears[1:] else text
        for number, gear in enumerate(gears, 1)
        for text in notes(gear, words) + warnings(gear, words)
    )
    return {
        "candidates": [_candidate(gears[n], n + 1, rank) for rank, n in places],
        "remarks": list(remarks),
        "contradictions": [
            {"symbol": row.symbol, "design": row.computed, "measured": row.drawing, "gear": number}
            for number, gear in enumerate(gears, 1)
            for row in gear.readings[0].contradictions
        ],
    }
