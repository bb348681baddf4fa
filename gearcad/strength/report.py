"""A rating as JSON, and as a report."""

from collections.abc import Iterator, Sequence
from typing import Any

from gearcad.kinds.cylindrical.pair_dimensions import pairing
from gearcad.language import Language
from gearcad.sheets.rows import Block
from gearcad.strength.calculation import source_text, symbol
from gearcad.strength.rating import Rating
from gearcad.strength.sizing import Sized


def rating_json(rating: Rating, words: Language) -> dict[str, Any]:
    """A rating as `--json` prints it."""
    work = rating.work
    factors = {name: line for name, line in work.lines.items() if name[:2] in ("K_", "Z_", "Y_")}
    return {
        "passed": rating.passed,
        "torque": work["T_1"],
        "torque_max": work["T_max"],
        "grade": work["grade"],
        **{name: work[name] for name in ("v", "F_t", "F_r", "F_a", "sigma_H")},
        "sigma_HP": work["sigma_HPmin"],
        "factors": {name: line.value for name, line in factors.items()},
        "sources": {
            name: source_text(line.origin, words) for name, line in factors.items() if line.origin
        },
        "gears": [
            {name: work[f"{name}{gear}"] for name in ("sigma_F", "sigma_FP", "Y_F")}
            for gear in (1, 2)
        ],
        "remarks": remarks(rating, words),
    }


def remarks(rating: Rating, words: Language) -> list[str]:
    """What the user should know about a rating."""
    return list(map(words.say, rating.notes))


def verdict(rating: Rating, name: str, words: Language) -> str:
    """One sentence that says whether the pair carries its load."""
    torque = words.significant(rating.work["T_max"], 4)
    code = "strength.passed" if rating.passed else "strength.failed"
    return f"{name}: {words.say(code, torque=torque)}"


def summary_blocks(rating: Rating, words: Language) -> Iterator[Block]:
    """The stresses beside their allowables, as blocks of rows."""
    rows = [[words.say(f"strength.{key}") for key in ("stress", "found", "allowed", "used")]]
    for name, share in rating.usage.items():
        label = f"{rating.work.label(name, words)}, {symbol(name)}"
        value = rating.work[name]
        rows.append(
            [
                label,
                words.fixed(value, 1),
                words.fixed(value / share, 1),
                f"{words.fixed(100 * share, 1)} %",
            ]
        )
    yield rows
    yield from remarks(rating, words)
    yield words.say("strength.method")


def rating_blocks(rating: Rating, words: Language) -> Iterator[Block]:
    """The whole calculation, step by step, as blocks of rows."""
    yield rating.work.table(words)
    yield from summary_blocks(rating, words)


def candidates_table(found: Sequence[Sized], heading: str, words: Language) -> Block:
    """The pairs that a sizing found, as one table."""
    rows = [[heading, "a_w", "m", "z_1", "z_2", "u", "β", "x_1", "x_2", "b", "σ_H, %", "σ_F, %"]]
    for number, sized in enumerate(found, 1):
        first, second = pairing(sized.design()).gears
        contact, *bending = sized.rating.usage.values()
        figures = [sized.values["center_distance"], first.module, first.teeth, second.teeth]
        figures += [sized.ratio, first.helix, first.shift, second.shift, second.width]
        shares = (words.fixed(100 * share, 0) for share in (contact, max(bending)))
        rows.append([str(number), *(words.short(each or 0, 3) for each in figures), *shares])
    return rows
