"""The sizes by which a shop checks the thickness of a worm's thread."""

import math

from gearcad.kinds.worm.cutting import WormCut
from gearcad.kinds.worm.dimensions import WormSizes
from gearcad.kinds.worm.thread import Flank
from gearcad.numerics import NoRoot, solve
from gearcad.parameters.lengths import neat_in

# In modules: the handbooks' least wire.
_USUAL_WIRE = 1.67


def reference_chord(sizes: WormSizes, deviation: float) -> tuple[float, float]:
    """The normal chord on the reference cylinder and its height, by the handbooks' formulas."""
    chord = math.pi * sizes.m / 2 * math.cos(sizes.gamma) + deviation
    sag = chord / 2 * math.tan(math.asin(chord * math.sin(sizes.gamma) ** 2 / sizes.d1) / 2)
    return chord, (sizes.d_a1 - sizes.d1) / 2 + sag


def over_wires(cut: WormCut, flank: Flank, wire: float) -> float | None:
    """The size M over three wires, if they rest on the flanks and stand above the tips.

    A wire that is free to turn touches both flanks just where a ball of its size would.
    """
    sizes, p = cut.sizes, flank.advance

    def centre(radius: float) -> tuple[float, float]:
        """Of a ball that touches at a radius: its own, and how far it is past the gap's middle."""
        slope = math.tan(flank.angle_at(radius))
        along = wire / 2 / math.hypot(slope, p / radius, 1)
        x, y = radius + along * slope, -along * p / radius
        past = flank.half_at(radius) + along - p * math.atan2(y, x) - math.pi * sizes.m / 2
        return math.hypot(x, y), past

    lowest = abs(cut.section.flank.ends[0])
    try:
        radius = centre(solve(lambda radius: centre(radius)[1], lowest, sizes.d_a1 / 2))[0]
    except NoRoot:
        return None
    free = 2 * radius - wire > sizes.d_f1 and 2 * radius + wire > sizes.d_a1
    return 2 * radius + wire if free else None


def best_wire(cut: WormCut) -> float | None:
    """The usual wire as a round figure in the design's units, or the nearest that can be used."""
    m, units = cut.sizes.m, cut.sizes.design.units
    shares = sorted((step / 20 for step in range(12, 41)), key=lambda share: abs(share - 1))
    wires = (neat_in(units, share * _USUAL_WIRE * m, m, up=True) for share in shares)
    return next((wire for wire in wires if over_wires(cut, cut.flank, wire)), None)
