"""A verdict as JSON, and as lines for a reader."""

import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from gearcad.errors import DesignError
from gearcad.inspection.found_design import file_values
from gearcad.inspection.identifying.candidates import Candidate
from gearcad.inspection.identifying.contradictions import Contradiction, contradictions
from gearcad.inspection.identifying.verdict import Verdict
from gearcad.language import Language
from gearcad.messages import Message
from gearcad.outputs.design_file import design_toml
from gearcad.sheets.rows import Block


def _size(candidate: Candidate, words: Language) -> str:
    pitch = candidate.size.diametral_pitch
    return f"DP {words.short(pitch)}" if pitch else f"m {words.short(candidate.size.module)}"


def _as_printed(name: str, words: Language) -> str:
    """A reading's name with the symbols of a drawing in place of the JSON's keys."""
    name = re.sub(r"M_ball\((.*)\)", lambda ball: f"M({words.length(float(ball[1]))})", name)
    return name.replace("beta", "β")


def _wear(found: Verdict, candidate: Candidate) -> float | None:
    """The wear of the teeth, or None. Only a size over the flanks shows it."""
    shown = any(each.gauge for each in found.measured.readings)
    return -candidate.worn.gear.thickness_deviation if shown else None


def headline(found: Verdict, words: Language) -> str:
    """One sentence that says which gear it is, and how sure that is."""
    best = found.ranked[0]
    design = found.design(best)
    sizes = f"{_size(best, words)}, z {best.worn.z}, α {words.short(design['pressure_angle'])}°"
    sizes += f", {words.say('identify.stub')}" if "addendum" in design else ""
    sizes += f", x {words.short(design['shift'])}"
    sizes += f", β {words.short(design['helix'])}°" if "helix" in design else ""
    return words.say("identify.best" if found.tied == 1 else "identify.best_of_tied", gear=sizes)


class Remarks(NamedTuple):
    """What is said about the best design.

    The `warning` is empty unless the design is not the gear measured.
    """

    notes: list[str]
    contradictions: list[Contradiction]
    warning: str

    @property
    def lines(self) -> list[str]:
        """The remarks, with the warning last, where it is seen."""
        return [*self.notes, *filter(None, [self.warning])]


def remarks(found: Verdict, extra: Mapping[str, Any], words: Language) -> Remarks:
    """The remarks on the best design.

    `extra` are the user's own parameters for the design.
    """
    best, notes = found.ranked[0], list(found.notes(words))
    if best.worn.beta and "hand" not in extra:
        notes.append(words.say("identify.hand_assumed"))
    elif "hand" in extra and not best.worn.beta and found.measured.tip_helix is None:
        way_out = (
            Message("advice.leave_out_sentence")
            if found.measured.shaft_angle
            else Message("identify.give_tip_helix")
        )
        raise DesignError("hand", Message("identify.no_hand", way_out=way_out))
    if (mate_shift := found.mate_shift(best)) is not None:
        notes.append(words.say("identify.as_pair", command=_pair_command(found, mate_shift, extra)))
    notes += [words.say("identify.poor")] if found.poor else []
    try:
        wrong = contradictions(found.measured, found.design(best) | dict(extra), mate_shift)
    except DesignError as error:
        return Remarks(notes, [], words.say("identify.unbuildable", reason=error.full))
    sizes = "; ".join(
        words.say(
            "identify.differs",
            symbol=_as_printed(symbol, words),
            design=round(own, 2) if symbol == "beta_a" else words.length(own, 2 + words.inches),
            measured=round(read, 3) if symbol == "beta_a" else words.length(read),
        )
        for symbol, own, read in wrong
    )
    return Remarks(notes, wrong, sizes and words.say("identify.contradicts", sizes=sizes))


def _pair_command(found: Verdict, mate_shift: float, extra: Mapping[str, Any]) -> str:
    """What makes the best design together with its mate."""
    design = found.design(found.ranked[0])
    values = {key: value for key, value in design.items() if key not in ("kind", "tip_diameter")}
    # With more digits, the mate's shift leaves the distance as it is.
    values["shift"] = f"{design['shift']:g} {round(mate_shift, 5) + 0.0:g}"
    values["teeth"] = f"{design['teeth']} {found.measured.mate_teeth}"
    own = {key: extra[key] for key in ("hand", "width") if key in extra}
    values |= file_values(own, found.measured.units)
    flags = (
        f"--{key.replace('_', '-')} {value}".removesuffix(".0") for key, value in values.items()
    )
    return " ".join(["gearcad pair", *flags])


def design_file(found: Verdict, said: Remarks, extra: Mapping[str, Any], words: Language) -> bytes:
    """The best design as a TOML file, with the remarks as comments."""
    comments = [headline(found, words), *said.notes, words.say("identify.as_new")]
    comments += filter(None, [said.warning])
    values = found.design(found.ranked[0]) | dict(extra)
    return design_toml(file_values(values, words.units), comments)


def report_blocks(found: Verdict, said: Remarks, words: Language) -> Iterator[Block]:
    """The candidates as blocks of rows, for the terminal and the page."""
    columns = [_column(found, each, words) for each in found.ranked[:8]]
    table = [
        ["", *(f"{n}{'*' if 1 < found.tied >= n else ''}" for n in range(1, len(columns) + 1))]
    ]
    yield table + [[label, *(column[label] for column in columns)] for label in columns[0]]
    yield words.say("identify.legend")
    yield from said.lines


def _column(found: Verdict, candidate: Candidate, words: Language) -> dict[str, str]:
    gear, shown = candidate.worn.gear, [each.worn.gear for each in found.ranked[:8]]
    cells = {words.say("identify.size"): _size(candidate, words)}
    figures = {
        words.say("rows.teeth"): None if found.measured.teeth else gear.teeth,
        words.say("rows.alpha"): gear.pressure_angle,
        words.say("rows.h_a_star"): candidate.worn.rack.h_a
        if any(g.addendum for g in shown)
        else None,
        words.say("rows.x"): gear.shift,
        words.say("rows.beta"): gear.helix if any(g.helix for g in shown) else None,
        words.say("identify.mate_shift"): found.mate_shift(candidate),
    }
    losses = {
        words.say("identify.thinning"): _wear(found, candidate),
        words.say("identify.topping"): candidate.topping if found.measured.value("d_a") else None,
    }
    cells |= {label: words.short(value, 2) for label, value in figures.items() if value is not None}
    cells |= {label: words.length(value, 2) for label, value in losses.items() if value is not None}
    cells |= {
        f"Δ {_as_printed(name, words)}": words.fixed(*words.converted(value, 3))
        for name, value in candidate.residuals.items()
    }
    return cells | {
        words.say("identify.residual"): words.fixed(*words.converted(candidate.residual, 3))
    }


def verdict_json(found: Verdict, said: Remarks, extra: Mapping[str, Any]) -> dict[str, object]:
    """The verdict as `--json` prints it."""
    listed = [
        {
            "design": found.design(each) | dict(extra),
            "residual": each.residual,
            "residuals": each.residuals,
            "thinning": _wear(found, each),
            "mate_shift": found.mate_shift(each),
            "tied": index < found.tied > 1,
        }
        for index, each in enumerate(found.ranked)
    ]
    return {
        "candidates": listed,
        "remarks": said.lines,
        "contradictions": [each._asdict() for each in said.contradictions],
    }
