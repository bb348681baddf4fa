"""The sheets of a form cutter and of a clamp."""

import math
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from gearcad.kinds.cylindrical.design import Gear, is_shaped, special_hob_keys
from gearcad.kinds.cylindrical.dimensions import dimensions
from gearcad.kinds.registry import file_stem
from gearcad.kinds.sheet import finding
from gearcad.language import Language, language_for, names_the_unit
from gearcad.messages import Message
from gearcad.numerics import degrees
from gearcad.parameters.design import as_mapping
from gearcad.sheets.rows import Block
from gearcad.standards.milling import FORM_CUTTERS
from gearcad.standards.modules import standard_modules
from gearcad.tooling.clamp import Spiral
from gearcad.tooling.design import Clamp, FormCutting
from gearcad.tooling.form_milling import Indexing, Milling, indexing
from gearcad.units import MM_PER_INCH
from gearcad.version import __version__

# By the addendum, in modules.
_TOOTH_SYSTEMS = {1.0: "full-depth", 0.8: "stub"}


@dataclass(frozen=True)
class ToolSheet:
    """The sheet of a cutter or a clamp.

    `values` are the JSON's, and each but None is a row. `worded` has the text of some.
    """

    design: FormCutting | Clamp
    name: str
    values: dict[str, Any]
    worded: dict[str, str]
    notes: list[Message]

    @property
    def words(self) -> Language:
        return language_for(self.design)

    @property
    def heading(self) -> str:
        return f"{self.name}: " + self.words.say(f"tooling.{self.design.kind}")

    @property
    def warnings(self) -> list[str]:
        return list(map(self.words.say, self.notes))

    def blocks(self) -> list[Block]:
        words, rows = self.words, [["", ""]]
        for key, value in self.values.items():
            if value is not None:
                label = f"tooling.{key}"
                rows.append(
                    [words.say(label), self.worded.get(key) or _figure(label, value, words)]
                )
        return [rows, words.say(f"tooling.{self.design.kind}-method")]

    def as_json(self) -> dict[str, Any]:
        findings = [vars(finding(note, self.words)) for note in self.notes]
        parameters = as_mapping(self.design)
        return {
            "version": __version__,
            "parameters": parameters,
            **self.values,
            "findings": findings,
        }


def _figure(label: str, value: float, words: Language) -> str:
    """A row's number, in the unit that its label names."""
    return words.length(value, 4 - words.inches) if names_the_unit(label) else words.short(value)


def cutter_sheet(milled: Milling, design: Gear | None = None) -> ToolSheet:
    """A form cutter's sheet.

    `design` is the gear of a design file that the cutter is for.
    """
    cutting, sizes, cutter = milled.cutting, milled.cut.sizes, milled.numbered
    words, steps, rack = language_for(cutting), indexing(sizes.z), sizes.rack
    values: dict[str, Any] = {
        "m": sizes.m,
        "diametral_pitch": cutting.diametral_pitch,
        "alpha": degrees(rack.alpha),
        "tooth_system": _TOOTH_SYSTEMS.get(rack.h_a, "special"),
        "z": sizes.z,
        "x": cutting.shift or None,
        "beta": cutting.helix or None,
        "hand": cutting.hand if cutting.helix else None,
        "z_v": sizes.z_v if sizes.beta else None,
        "lead": sizes.lead,
        "d_a": sizes.d_a,
        "depth": milled.depth,
        "indexing": steps._asdict(),
        "number": cutter and cutter.number,
        "stock_alpha": cutter and cutter.rack.pressure_angle,
        "flank_error": cutter and cutter.worst,
        "metal_left": cutter and max(float(cutter.errors.max()), 0.0),
        "metal_lost": cutter and max(float(-cutter.errors.min()), 0.0),
        "thickness_error": cutter and cutter.too_thick,
        "cutter_diameter": milled.diameter,
        "cutter_bore": milled.bore,
        "cutter_width": milled.bore and milled.width,
        "cutter_length": None if milled.bore else milled.length,
    }
    system = words.say(f"tooling.system-{values['tooth_system']}")
    worded = {
        "tooth_system": words.say("tooling.system", name=system, h_a=rack.h_a, c=rack.c),
        "beta": words.angle(cutting.helix),
        "hand": words.say(f"words.{cutting.hand}"),
        "indexing": _indexing_text(steps, words),
    }
    if cutting.diametral_pitch and not words.inches:
        worded["depth"] = words.say(
            "tooling.in_inches", size=milled.depth, inch=milled.depth / MM_PER_INCH
        )
    if cutter:
        least, *more = FORM_CUTTERS[cutter.number - 1 :]
        teeth = f"{least}–{more[0] - 1 if more else '∞'}"
        key = "in_set-pitch" if cutting.diametral_pitch else "in_set"
        worded["number"] = words.say(
            f"tooling.{key}", teeth=teeth, number=milled.marked_number or 0
        )
    notes = [*_about_stock(milled), *_about_gap(milled)]
    if steps.circle and not steps.circles:
        notes.append(Message("tooling.no_hole_circle", circle=steps.circle))
    notes += (*_about_design(milled, design), *_about_limits(design)) if design else ()
    stem = file_stem(sizes.gear).replace("gear", "finger" if cutting.finger else "cutter", 1)
    return ToolSheet(cutting, cutting.name or stem.removesuffix("R"), values, worded, notes)


def _indexing_text(steps: Indexing, words: Language) -> str:
    key = "steps" if steps.circle else "steps-whole"
    text = words.say(
        f"tooling.{key}", turns=steps.turns, holes=steps.holes, circle=steps.circle or 0
    )
    others = ", ".join(f"{steps.holes * c // steps.circles[0]}/{c}" for c in steps.circles[1:])
    # The page does not break a value's lines itself.
    more = textwrap.wrap(words.say("tooling.steps-others", others=others), 50) if others else []
    return "\n".join([text, *more])


def _about_stock(milled: Milling) -> Iterator[Message]:
    """Why the cutter on the shelf does not suit."""
    cutting, sizes, cutter = milled.cutting, milled.cut.sizes, milled.numbered
    if not cutter:
        yield Message("tooling.no_numbered_cutter", least=FORM_CUTTERS[0])
        return
    inch = bool(cutting.diametral_pitch)
    usual = (each.module for each in standard_modules() if bool(each.diametral_pitch) == inch)
    if not any(math.isclose(each, sizes.m) for each in usual):
        yield Message("tooling.not_a_stock_cutter-size")
    stock_depth = cutter.rack.addendum + cutter.rack.clearance
    if degrees(sizes.rack.alpha) != cutter.rack.pressure_angle:
        yield Message("tooling.not_a_stock_cutter-angle", stock=cutter.rack.pressure_angle)
    elif abs(sizes.rack.h_f - stock_depth) > 0.005:
        figures = {"stock": 1 + stock_depth, "by": abs(cutter.too_thick)}
        figures["depth"] = milled.depth + cutter.further
        thick = cutter.too_thick > 0
        code = "tooling.not_a_stock_cutter-thick" if thick else "tooling.not_a_stock_cutter-thin"
        yield Message(code, **{key: round(each, 3) for key, each in figures.items()})
    if cutting.shift:
        yield Message("tooling.shift_needs_own_cutter")


def _about_limits(gear: Gear) -> Iterator[Message]:
    """A depth that is for other teeth than the drawing's limits allow."""
    sizes = dimensions(gear)
    limits = sizes.limits.chord if gear.model_thickness == "nominal" else None
    if limits and not limits[1] <= sizes.deviation <= limits[0]:
        yield Message("tooling.differs_from_design-limits", upper=limits[0], lower=limits[1])


def _about_gap(milled: Milling) -> Iterator[Message]:
    sizes = milled.cut.sizes
    if left := round(milled.unreached, 3):
        yield Message("tooling.undercut-unreached", left=left)
    elif milled.cut.undercut:
        yield Message("tooling.undercut")
    if milled.cut.section.tip is None:
        yield Message("tooling.pointed_tip")
    if sizes.beta:
        yield Message("tooling.helical_approximation", z_v=round(sizes.z_v, 2))
    elif sizes.gear.hand == "left":
        yield Message("tooling.hand_without_helix")


def _about_design(milled: Milling, design: Gear) -> Iterator[Message]:
    """How the milled gear differs from the one that the design builds."""
    if is_shaped(design) or special_hob_keys(design):
        yield Message("tooling.differs_from_design-tool")
    if design.crowning:
        yield Message("tooling.differs_from_design-crowning")
    if design.herringbone and milled.bore:
        yield Message("tooling.differs_from_design-herringbone")
    if abs((root := dimensions(design).d_f) - milled.cut.sizes.d_f) > 1e-6:
        yield Message(
            "tooling.differs_from_design-root",
            milled=round(milled.cut.sizes.d_f, 3),
            root=round(root, 3),
        )


def clamp_sheet(spiral: Spiral) -> ToolSheet:
    """A spiral clamp's sheet."""
    clamp, words = spiral.clamp, language_for(spiral.clamp)
    allowed = clamp.allowable_bending
    values: dict[str, Any] = {
        key: getattr(clamp, key)
        for key in ("bore", "strip_width", "strip_thickness", "pitch", "turns", "hand")
    }
    values |= {
        "outer_diameter": 2 * spiral.outer,
        "inner_diameter": 2 * (spiral.outer - clamp.strip_width),
        "wound_diameter": 2 * (spiral.outer - spiral.shrink),
        "height": clamp.pitch * clamp.turns + clamp.strip_thickness,
        "neutral_radius": spiral.R_0,
        "lead_angle": math.degrees(spiral.alpha),
        "strip_length": spiral.length,
        "volume": spiral.volume,
        "torque": spiral.torque / 1000,
        "wind_up_angle": math.degrees(spiral.wind_up),
        "stress": spiral.stress,
        "allowable_bending": allowed,
        "passed": spiral.stress <= allowed if allowed else None,
    }
    # Each with the power of the length in its unit.
    rounded = {"strip_length": 1, "volume": 3}
    rounded |= dict.fromkeys(("lead_angle", "torque", "wind_up_angle", "stress"), 0)
    worded = {k: words.significant(values[k] / words.mm_per_unit**n, 4) for k, n in rounded.items()}
    worded["hand"] = words.say(f"words.{clamp.hand}")
    worded["passed"] = words.say("words.yes" if values["passed"] else "tooling.no")
    notes: list[Message] = [Message("tooling.overloaded")] if values["passed"] is False else []
    return ToolSheet(clamp, clamp.name or f"clamp-d{clamp.bore:g}", values, worded, notes)
