"""Why a drawn outline differs, in the terms in which it was designed.

Another gear is named only if it has been cut, and fits the outline clearly better than the design.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcad.inspection.outlines.designs import Built, built
from gearcad.inspection.outlines.deviation import Deviation
from gearcad.inspection.outlines.fitting import fits
from gearcad.inspection.outlines.scaling import Scale
from gearcad.inspection.outlines.sizes import DrawnSizes
from gearcad.inspection.outlines.tooth_forms import ToothSystem
from gearcad.inspection.specimens import Specimen
from gearcad.kinds.cylindrical.cutting import Cut
from gearcad.kinds.cylindrical.dimensions import Dimensions
from gearcad.messages import Message
from gearcad.rounding import at_least
from gearcad.standards.modules import standard_modules

# The share of the design's deviation that a gear must stay under, to fit clearly better.
_CLEARLY = 0.5
# In the units of a fit's score: a size that is more odd than this is one fitted to the noise.
_ODDEST = 10
# In modules: flanks that stray further are no involute to speak of.
_ROUGHEST = 0.04
_FEW_FACETS = 10
# In modules: how far down the flank a rounded or chamfered corner may reach.
_CORNER = 0.25


@dataclass(frozen=True)
class Diagnosis:
    """The likely causes of a difference between drawn teeth and those of a design."""

    specimen: Specimen
    scale: Scale
    drawn: DrawnSizes
    found: Deviation
    cut: Cut
    tolerance: float

    @cached_property
    def other(self) -> Built | None:
        """The gear that the outline is likeliest to be, if it fits clearly better."""
        own, screw, to_mm = self.cut.sizes, self.specimen.screw, self.scale.to_mm
        angle = round(math.degrees(own.rack.alpha), 9)
        known = ToothSystem(own.m, angle, own.gear.helix, pitch=own.gear.diametral_pitch)
        screw = screw and screw.scaled(to_mm)
        likeliest = fits(self.drawn, screw, inch=self.scale.unit != 1, known=known)[:1]
        for fit in (each for each in likeliest if each.system.cost < _ODDEST):
            other = built(self.specimen.drawn, to_mm, self.drawn, fit, {})
            most = max(self.tolerance, _ROUGHEST * fit.system.module)
            if self.drawn.teeth == own.z:
                most = min(most, _CLEARLY * _on_the_flanks(self.found))
            if other and _on_the_flanks(other.deviation) < most:
                return other
        return None

    def thickness(self) -> float | None:
        """The drawn normal thickness, on the design's reference circle or else on its own."""
        sizes = self.cut.sizes
        if self.drawn.teeth != sizes.z or abs(self.drawn.d_b / sizes.d_b - 1) > 0.03:
            if not self.other:
                return None
            sizes = self.other.cut.sizes
        across = sizes.d * self.drawn.half_angle_at(sizes.d, sizes.d_b) * math.cos(sizes.beta)
        return math.pi * sizes.m - across if sizes.gear.internal else across

    def reasons(self) -> Iterator[Message]:
        """What to tell the reader. It may be nothing, where no cause can be shown."""
        own, found, tolerance = self.cut.sizes, self.found, self.tolerance
        if self.drawn.teeth != own.z:
            yield Message("reasons.teeth", drawn=self.drawn.teeth, own=own.z)
            yield from _another_gear(self.other.cut.sizes, own) if self.other else ()
        elif self.drawn.internal != own.gear.internal:
            return
        elif found.judged <= tolerance:
            yield from _about_root(self.drawn, found, self.cut, tolerance)
        elif cause := minor_cause(found, self.cut, tolerance, solid=bool(self.specimen.screw)):
            yield cause
        else:
            yield from self._of_the_flanks()

    def _of_the_flanks(self) -> Iterator[Message]:
        own, found, tolerance = self.cut.sizes, self.found, self.tolerance
        errors = found.errors[found.zones["flank"] & found.given]
        scatter = float(np.ptp(np.quantile(errors, [0.2, 0.8]))) if len(errors) else math.inf
        other = self.other if scatter > tolerance / 4 else None
        if changed := list(_another_gear(other.cut.sizes, own) if other else ()):
            yield from changed
        elif scatter <= max(tolerance, _CLEARLY * abs(found.usual("flank") or 0)):
            sizes = list(_another_size(self.drawn, found, self.cut, tolerance))
            yield from sizes or [self._at_the_worst()]
        elif facets := self._facets():
            passes = passing_tolerance(found)
            yield Message("reasons.facets", count=facets, worst=found.judged, passes=passes)
        else:
            yield Message("reasons.form", drawn=self.drawn.d_b, own=own.d_b)
            yield Message("reasons.passes_at", passes=passing_tolerance(found))

    def _at_the_worst(self) -> Message:
        """Where the outline is furthest off. A solid has no X axis to tell the tooth by."""
        found = self.found
        judged = np.flatnonzero(found.deciding)
        worst = judged[abs(found.errors[judged]).argmax()]
        by, diameter = round(abs(found.errors[worst]), 3), round(2 * abs(found.points[worst]), 2)
        if self.specimen.screw:
            return Message("reasons.local-solid", by=by, diameter=diameter)
        angle = math.degrees(found.phase) + 360 * int(found.tooth[worst]) / self.cut.sizes.z
        return Message("reasons.local", by=by, diameter=diameter, angle=round(angle) % 360)

    def _facets(self) -> int:
        """How many straight lines a flank is made of, if they are few and near the design's."""
        flank, shown = self.found.zones["flank"], max(self.drawn.shown, 1)
        count = round(np.count_nonzero(flank & self.found.given) / (2 * shown))
        straight = not self.specimen.screw and not self.found.given[flank].all()
        near = self.found.judged < _ROUGHEST * self.cut.sizes.m
        return count if straight and near and count <= _FEW_FACETS else 0


def _on_the_flanks(found: Deviation) -> float:
    """How far the flanks are off, whatever one tooth does. With none in reach, without end."""
    errors = abs(found.errors[found.zones["flank"]])
    return float(np.quantile(errors, 0.9)) if len(errors) else math.inf


def passing_tolerance(found: Deviation) -> float:
    """The least tolerance of two digits at which an outline matches."""
    return at_least(found.judged + 1e-9, 1 - math.floor(math.log10(found.judged + 1e-9)))


def minor_cause(found: Deviation, cut: Cut, tolerance: float, *, solid: bool) -> Message | None:
    """Say so, if only coarse straight lines or blunt tip corners keep an outline from matching."""
    figures = {"worst": found.judged, "passes": passing_tolerance(found)}
    if found.at_corners <= tolerance:
        return Message("reasons.chords", corners=found.at_corners, **figures)
    # A program that simulates the tool leaves its straight edges, which touch the involute.
    if not solid and found.at_facets <= min(tolerance, found.judged / 3):
        return Message("reasons.tangents", **figures)
    off = found.deciding & (abs(found.errors) > tolerance)
    below = cut.sizes.sense * (cut.d_tip / 2 - abs(found.points))
    reaches_tips = abs(below[found.given]).min() <= tolerance
    on_most = 2 * len(np.unique(found.tooth[off])) > len(np.unique(found.tooth))
    if (
        reaches_tips
        and on_most
        and (found.errors[off] < 0).all()
        and below[off].max() < _CORNER * cut.sizes.m
    ):
        return Message("reasons.tip_corners", **figures)
    return None


def _another_gear(like: Dimensions, own: Dimensions) -> Iterator[Message]:
    inch = {size.module: size.diametral_pitch for size in standard_modules()}.get(like.m)
    if (resized := abs(like.m / own.m - 1) > 1e-4) and (inch or own.gear.diametral_pitch):
        pitches = {"drawn_pitch": 25.4 / like.m, "own_pitch": 25.4 / own.m}
        yield Message("reasons.module-pitch", drawn=like.m, own=own.m, **pitches)
    elif resized:
        yield Message("reasons.module", drawn=like.m, own=own.m)
    if abs(like.rack.alpha - own.rack.alpha) > 1e-9:
        yield Message(
            "reasons.angle", drawn=math.degrees(like.rack.alpha), own=math.degrees(own.rack.alpha)
        )
    if own.beta and not like.beta:
        yield Message("reasons.spur")
    elif abs(like.beta - own.beta) > 1e-4:
        yield Message("reasons.helix", drawn=like.gear.helix, own=own.gear.helix)


def _another_size(
    drawn: DrawnSizes, found: Deviation, cut: Cut, tolerance: float
) -> Iterator[Message]:
    """The flanks are the design's involute."""
    own, offset = cut.sizes, found.usual("flank") or 0
    thicker = 2 * offset * math.cos(own.beta) / math.cos(own.alpha_t)
    x = own.x_E + own.sense * thicker / (2 * own.m * math.tan(own.rack.alpha))
    higher = (drawn.d_a - cut.d_tip) / 2 if drawn.d_a else None
    deeper = (drawn.d_f - own.d_f) / 2 if drawn.d_f else None
    if min(abs(offset), abs(higher or 0)) > tolerance / 4 and higher is not None:
        if (
            abs(own.sense * higher - offset) < tolerance / 4
            and abs((deeper or higher) - higher) < tolerance
        ):
            yield Message("reasons.kerf", offset=round(offset, 3), kerf=round(2 * offset, 3))
            return
        shifts = own.gear.shift + higher / own.m, x - own.x_E + own.gear.shift
        if min(abs(shifts[0] - each) for each in (x, shifts[1])) * own.m < tolerance:
            yield Message("reasons.shift", drawn=round(shifts[0], 3), own=own.gear.shift)
            return
    if abs(offset) > tolerance / 2:
        yield Message(
            "reasons.thicker" if thicker > 0 else "reasons.thinner",
            by=round(abs(thicker), 3),
            x=round(x, 3),
        )
        if own.deviation and abs(x - own.gear.shift) * own.m < tolerance:
            yield Message("reasons.nominal")
    if higher is not None and abs(higher) > tolerance:
        yield Message("reasons.tip", drawn=round(drawn.d_a or 0, 3), own=round(cut.d_tip, 3))


def _about_root(
    drawn: DrawnSizes, found: Deviation, cut: Cut, tolerance: float
) -> Iterator[Message]:
    if drawn.d_f and abs(drawn.d_f - cut.sizes.d_f) / 2 > tolerance:
        yield Message("reasons.root", drawn=round(drawn.d_f, 3), own=round(cut.sizes.d_f, 3))
    elif (root := found.worst("root") or 0) > tolerance:
        yield Message("reasons.fillet", by=round(root, 3))
