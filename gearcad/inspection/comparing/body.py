"""The face width, helix and bore that a file shows, held against a design's."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gearcad.bodies.parameters import BORE
from gearcad.bodies.proportions import shaft_steps
from gearcad.inspection.comparing.teeth import ComparedOutline
from gearcad.inspection.comparing.values import Checked, Checker
from gearcad.inspection.models.teeth import Screw
from gearcad.inspection.outlines.bores import KEYS
from gearcad.inspection.tables.dimensions import Expected, stated_sizes
from gearcad.kinds.cylindrical.cutting import Cut
from gearcad.kinds.cylindrical.design import CUTTER
from gearcad.readers.content import Space
from gearcad.units import MM_PER_INCH

_NEVER_READ = (
    "bore_hex",
    "bore_square",
    "set_screw",
    "spokes",
    "sector_teeth",
    "tooth_chamfer",
    "crowning",
)


class LeftOut(NamedTuple):
    """A size that only one side states: the file, as `shown`, or else the design."""

    symbol: str
    shown: float | None = None


def measured_rows(
    outline: ComparedOutline, checker: Checker, tolerance: float
) -> Iterator[Checked]:
    """What a solid or a flat part shows beside its teeth. Each wall may be off by the tolerance."""
    specimen, to_mm = outline.specimen, outline.scale.to_mm
    sizes = {key: size * to_mm for key, size in specimen.inner.items()}
    if checker.values["internal"]:
        sizes = {"rim_diameter": specimen.rim * to_mm} if specimen.rim and specimen.screw else {}
    elif checker.values["keyway_length"]:
        # The keyway of a shaft is not in the section through its teeth.
        sizes = {key: size for key, size in sizes.items() if not key.startswith("keyway")}
    if specimen.screw and checker.cut:
        screw = specimen.screw.scaled(to_mm)
        sizes = {"b": screw.width, "gap": screw.gap} | sizes
        yield from _of_the_screw(screw, checker.cut, tolerance)
    values = checker.values | {"gap": checker.cut and checker.cut.sizes.gear.gap}
    for key, size in sizes.items():
        own = float(values[key] or 0)
        if size or own:
            yield Checked(key, round(size, 4), own or None, abs(size - own) <= 2 * tolerance)


def _of_the_screw(screw: Screw, cut: Cut, tolerance: float) -> Iterator[Checked]:
    own, gear = cut.sizes, cut.sizes.gear
    if screw.internal or gear.internal:
        drawn, designed = ("internal" if each.internal else "external" for each in (screw, gear))
        yield Checked("internal", drawn, designed, drawn == designed)
    if not (screw.twist or own.beta):
        return
    slope = abs(screw.twist) * own.d / 2
    # How far the teeth are off at their ends, when they agree in the middle.
    error = abs(slope - math.tan(own.beta)) * own.helix_width / 2
    yield Checked("beta", round(math.degrees(math.atan(slope)), 4), gear.helix, error <= tolerance)
    if screw.twist and own.beta:
        # Turned over, a herringbone has the other hand.
        hand = "herringbone" if screw.herringbone else "right" if screw.twist > 0 else "left"
        own_hand = "herringbone" if gear.herringbone else gear.hand
        yield Checked("hand", hand, own_hand, hand == own_hand)


def dimension_rows(space: Space, checker: Checker, *, inch: bool) -> list[Checked]:
    """What the dimensions on a drawing's views state."""
    values = {key: each for key, each in checker.values.items() if isinstance(each, float | int)}
    tip = next((key for key in ("d_a_cut", "d_ae") if key in values), None)
    if tip is None:
        return []
    unit = MM_PER_INCH if inch else 1
    others = (values.get(key, 0) / unit for key in ("d", "d_f", "d_e", "hub_diameter"))
    steps = " ".join(str(checker.values[key] or "") for key in ("shaft_left", "shaft_right"))
    shaft = (step.diameter / unit for step in shaft_steps(steps))
    module, bore = checker.sheet.m / unit, values.get("bore", 0) / unit
    found = stated_sizes(
        space, Expected(module, values[tip] / unit, (*others, *shaft), bore, bool(steps.strip()))
    )
    # The ends of a bevel gear's teeth are not square to its axis.
    names = {"d_a": "d_ae", "b": None} if tip == "d_ae" else {}
    figures = [
        (names.get(key, key), each.from_inches() if inch else each) for key, each in found.items()
    ]
    return checker.check([(key, figure) for key, figure in figures if key])


def decided(rows: Sequence[Checked], checker: Checker) -> tuple[list[Checked], list[LeftOut]]:
    """The rows that count, and the sizes that are left out because one side is silent.

    A design that gives no width or no bore does not say that the part has the default, or none.
    Nor does one that leaves its shaper cutter to be chosen say that no other will do.
    """
    given = checker.part.given
    stated = {"b": getattr(given, "width", None), "rim_diameter": getattr(given, "rim_diameter", 0)}
    stated |= {key: getattr(given, key, None) is not None for key in CUTTER}
    has_body = any(checker.values.get(key) for key in (*BORE, "shaft_left", "shaft_right"))
    silent = {key for key, value in stated.items() if not value} | set(() if has_body else KEYS)
    counted = [row for row in rows if row.match or row.symbol not in silent]
    return counted, [LeftOut(r.symbol, float(r.drawing)) for r in rows if r not in counted]


def not_shown(
    checker: Checker, rows: Sequence[Checked], left_out: Sequence[LeftOut]
) -> list[LeftOut]:
    """The sizes of the design's body that nothing was held against."""
    keys = [key for key in (*KEYS, *_NEVER_READ) if checker.values.get(key)]
    keys = ["b", *keys] if getattr(checker.part.given, "width", None) else keys
    keys += ["gap"] if getattr(checker.part.given, "gap", 0) else []
    done = {each.symbol for each in rows if each.gear == checker.index + 1}
    return [LeftOut(key) for key in keys if key not in done | {each.symbol for each in left_out}]
