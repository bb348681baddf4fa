"""Tooth counts that make a planetary set, and its ratios."""

import math
from dataclasses import dataclass
from functools import reduce
from itertools import product

from gearcad.errors import DesignError
from gearcad.messages import Message
from gearcad.rounding import at_most

# The fewest teeth that the standard rack does not undercut, and the most that are proposed.
_FEWEST, _MOST = 18, 150
_SHOWN = 6


@dataclass(frozen=True)
class ToothCounts:
    """The tooth counts of a set.

    `ratio` is from the sun to the carrier, with the ring fixed.
    """

    sun: int
    planet: int
    ring: int
    ratio: float

    @classmethod
    def of(cls, sun: int, planet: int, ring: int | None = None) -> "ToothCounts":
        ratio = 1 + ring / sun if ring else 2 + 2 * planet / sun
        return cls(sun, planet, ring or sun + 2 * planet, ratio)

    @property
    def closes_unshifted(self) -> bool:
        return self.ring == self.sun + 2 * self.planet

    def evenly_spaced(self, planets: int) -> bool:
        return (self.sun + self.ring) % planets == 0

    def clear(self, planets: int) -> bool:
        """Whether unshifted planets leave half a module between their tips."""
        span = (self.sun + self.planet) * math.sin(math.pi / planets)
        return planets == 1 or span >= self.planet + 2.5


def propose(
    ratio: float, planets: int, sun: int | None = None, planet: int | None = None
) -> list[ToothCounts]:
    """The best first. One per cent off the ratio counts as much as fifty teeth on the ring."""
    found = []
    for z_s in [sun] if sun else range(_FEWEST, _MOST + 1):
        ideal = round(z_s * (ratio - 2) / 2)
        near = range(
            max(ideal - planets, min(_FEWEST, ideal) if sun else _FEWEST, 3), ideal + planets + 1
        )
        found += [ToothCounts.of(z_s, z_p) for z_p in ([planet] if planet else near)]
    found = [
        each
        for each in found
        if each.evenly_spaced(planets) and each.clear(planets) and each.ring <= 2000
        if abs(each.ratio / ratio - 1) <= 0.05
    ]
    if not found:
        sine = math.sin(math.pi / max(planets, 2))
        most = 2 + 2 * (sine - 2.5 / _FEWEST) / max(1 - sine, 0.05)
        most = max(at_most(most, 1), 2.3)
        way_out = (
            Message("planetary.other_ratio_or_counts", most=most)
            if sun or planet
            else Message("planetary.other_ratio", most=most)
        )
        raise DesignError(
            "ratio",
            Message("planetary.no_counts_fit", ratio=ratio, planets=planets, way_out=way_out),
        )
    return sorted(found, key=lambda each: 5000 * abs(each.ratio / ratio - 1) + each.ring)[:_SHOWN]


def ways_out(counts: ToothCounts, planets: int) -> Message:
    """The nearest counts that work, and the nearest number of planets."""
    steps = sorted(
        product(range(-40, 41), repeat=2), key=lambda s: (abs(s[0]) + abs(s[1]), s[1] > 0)
    )
    near = (
        ToothCounts.of(counts.sun + a, counts.planet + b)
        for a, b in steps
        if counts.sun + a >= min(counts.sun, 12)
        and counts.planet + b >= min(counts.planet, 12)
        and (a or b)
    )
    good = [each for each in near if each.evenly_spaced(planets) and each.clear(planets)][:3]
    # Whoever gives the ring has a gearbox to fit, and no use for other counts.
    good = good if counts.closes_unshifted else []
    options = [
        Message("planetary.counts", sun=each.sun, planet=each.planet, ratio=each.ratio)
        for each in good
    ]
    numbers = [
        n for n in range(1, 25) if n != planets and counts.evenly_spaced(n) and counts.clear(n)
    ]
    if numbers:
        nearest = min(numbers, key=lambda n: abs(n - planets))
        options.append(Message("planetary.number_of_planets", planets=nearest))
    choice = reduce(lambda first, last: Message("words.comma_or", first=first, last=last), options)
    return Message("words.give", what=choice)
