"""Choosing what a user has left out of a shaper cutter.

Stored designs rely on these rules, so they must not change.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from gearcad.errors import DesignError
from gearcad.kinds.cylindrical.dimensions import Dimensions, dimensions
from gearcad.kinds.cylindrical.shaper import Cutter, cutting_distance
from gearcad.messages import Message
from gearcad.rounding import at_most
from gearcad.units import MM_PER_INCH

_SHIFTS = sorted((step / 20 for step in range(-12, 21)), key=lambda x: (abs(x), -x))
_USUAL_TEETH, _MOST_TRIED = 36, 30
# In modules: a chosen cutter's least fully round radius, and the radii tried when room is short.
_STURDY, _SMALLER = 0.08, (0.15, 0.05)


def choose_cutter(blank: Dimensions, mate_reach: float | None) -> Cutter:
    """The first that reaches the root, trims no tips and leaves room for the mate's tip.

    If none does all that, the least harmful. One that runs into a ring's tips is refused.
    """
    best = _best(blank, mate_reach)
    if best is None or best.tip_overlap() > 0:
        raise _refusal(blank, best)
    return best


def _best(blank: Dimensions, mate_reach: float | None) -> Cutter | None:
    gear, m = blank.gear, blank.m
    reach = mate_reach or blank.d + 2 * m * (blank.x_E - blank.sense * blank.rack.h_a)
    # Alone, a ring should suit any pinion, unless its cutter is the user's own.
    needed = mate_reach is not None or (gear.internal and not gear.cutter_tip_diameter)
    best, least = None, (math.inf,) * 5
    for cutter in _cutters(blank):
        trimmed = max(blank.sense * (blank.d_a - cutter.last_involute), 0)
        short = max(blank.sense * (cutter.form_cut - reach), 0) if needed else 0
        # From the worst harm to the least. The first and the fourth take longest to find.
        harm = (0.0, short if mate_reach else 0, float(trimmed > 0), 0.0, trimmed + short)
        if harm >= least:
            continue
        fed = cutter.tip_overlap(feeding=True) > 0
        harm = (max(cutter.tip_overlap(), 0) if fed else 0, *harm[1:3], float(fed), harm[4])
        if best is None or harm < least:
            best, least = cutter, harm
        if not any(harm):
            break
    return best


def _cutters(blank: Dimensions) -> Iterator[Cutter]:
    """The shaper cutters that can exist, the plainest first."""
    gear, m = blank.gear, blank.m
    usual = min(_USUAL_TEETH, blank.z // 2) if gear.internal else _USUAL_TEETH
    counts = range(6, min(blank.z - 2, 200) if gear.internal else 200)
    tried = sorted(counts, key=lambda teeth: abs(teeth - usual))[:_MOST_TRIED]
    # For a large pinion in a ring, only a large cutter leaves room.
    tried += [teeth for teeth in counts[::8] if teeth > max(tried, default=0)]
    if gear.cutter_tip_diameter and not gear.cutter_teeth:
        fitting = round((gear.cutter_tip_diameter - 2 * m * blank.rack.h_f) * blank.z / blank.d)
        tried = [teeth for teeth in (fitting, fitting - 1, fitting + 1) if teeth >= 5]
    chosen = None in (gear.cutter_teeth, gear.cutter_shift)
    shifts = _SHIFTS if gear.cutter_shift is None else [gear.cutter_shift]
    for shift, teeth in product(shifts, [gear.cutter_teeth] if gear.cutter_teeth else tried):
        if (distance := cutting_distance(blank, teeth, shift)) is None:
            continue
        d_a = gear.cutter_tip_diameter or blank.sense * (2 * distance - blank.d_f)
        sharp = Cutter(blank, teeth, shift, distance, d_a)
        full = sharp.fully_round
        off = abs(sharp.root_cut - blank.d_f) > 0.2 * m
        if full is None or (chosen and (off or full < min(_STURDY, blank.rack.rho) * m)):
            continue
        if gear.tool_tip_radius is not None:
            fits = gear.tool_tip_radius <= full / m + 5e-5
            radii = [min(gear.tool_tip_radius * m, full)] if fits else []
        else:
            largest = min(blank.rack.rho, at_most(0.8 * full / m, 2))
            radii = [m * each for each in (largest, *_SMALLER) if each <= largest]
        yield from (replace(sharp, radius=radius) for radius in radii)


def _refusal(blank: Dimensions, best: Cutter | None) -> DesignError:
    """Blames the first given size without which there is a cutter."""
    gear = blank.gear
    cause = (
        Message("cylindrical.cutter_trims_ring") if best else Message("cylindrical.no_such_cutter")
    )
    keys = "tool_tip_radius", "cutter_tip_diameter", "cutter_shift", "cutter_teeth"
    given = [key for key in keys if getattr(gear, key) is not None]
    for left_out in [*([key] for key in given), given[::-1]] if given else []:
        other = _best(dimensions(gear.model_copy(update=dict.fromkeys(left_out))), None)
        if other and other.tip_overlap() <= 0:
            tip = (
                f"{other.d_a / MM_PER_INCH:.7g}in" if gear.units == "inch" else f"{other.d_a:.6g}mm"
            )
            sizes = f"{other.radius / blank.m:.6g}", tip, f"{other.shift:.6g}", other.teeth
            works = ", ".join(f"{k} {v}" for k, v in zip(keys, sizes, strict=True) if k in left_out)
            return DesignError(
                left_out[0], Message("cylindrical.other_cutter", cause=cause, works=works)
            )
    cause = cause if best else Message("cylindrical.no_cutter_reaches")
    tries = [("clearance", c / 20) for c in range(int(20 * blank.rack.c - 1e-9), 1, -1)]
    tries += [("shift", round(gear.shift + step, 2)) for step in (-0.3, 0.3, -0.6, 0.6, -1, 1)]
    for key, value in tries:
        other = _best(dimensions(gear.model_copy(update={key: value})), None)
        if other and other.tip_overlap() <= 0:
            return DesignError(
                key,
                Message(
                    "cylindrical.cutter_needs_value", teeth=gear.teeth, cause=cause, value=value
                ),
            )
    return DesignError(
        "teeth", Message("cylindrical.cutter_needs_teeth", teeth=gear.teeth, cause=cause)
    )
