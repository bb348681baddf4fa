"""A tooth's critical section for bending, on the virtual spur gear that its own tool generates.

Nothing here knows which tool that is, so a protuberance, a shaper and undercut need no formulas.
"""

import cmath
import math
from dataclasses import replace
from typing import cast

import numpy as np

from gearcad.generation.envelope import Envelope, branches
from gearcad.generation.motions import Motion, RackMotion, ShaperMotion
from gearcad.generation.outline import pieces_of
from gearcad.generation.pieces import flatten
from gearcad.generation.tools import Tool, rack_tool
from gearcad.generation.trimming import trim
from gearcad.kinds.cylindrical.dimensions import Dimensions
from gearcad.kinds.cylindrical.shaper import Cutter, cutting_distance, shaper_tool
from gearcad.kinds.cylindrical.special_hob import hob_form
from gearcad.kinds.drives import RootSection
from gearcad.numerics import Points, solve_or_end


def root_section(sizes: Dimensions, cutter: Cutter | None, x_E: float) -> RootSection:
    """Where the fillet's tangent is at 30° to the tooth's middle, or at 60° in a ring.

    `x_E` is the shift at which the teeth are cut.
    """
    tool, motion, tip = _virtual(sizes, cutter, x_E)
    fillet, wanted = Envelope("fillet", tool["fillet"], motion), 60 if sizes.sense < 0 else 30

    def at(t: float) -> tuple[complex, complex]:
        points, tangents = fillet.at(np.array([t]))
        return complex(points[0]), complex(tangents[0])

    def past(t: float) -> float:
        return math.degrees(math.atan(at(t)[1].real / at(t)[1].imag)) * sizes.sense + wanted - 90

    def outline() -> Points:
        pieces = pieces_of(trim(branches(tool, motion), sizes.sense * tip))
        return np.concatenate([flatten(piece, sizes.m / 500).points for piece in pieces])

    # Undercut turns the tangent on past the tooth's middle, so the first crossing is the one.
    end = next((t / 16 for t in range(1, 17) if past(t / 16) > 0), 1.0)
    t = solve_or_end(past, end - 1 / 16, end)
    (before, entering), (after, leaving), point = at(t - 1e-4), at(t + 1e-4), at(t)[0]
    radius = abs(after - before) / abs(cmath.phase(leaving / entering))
    return RootSection(-2 * point.imag, radius, point.real, past(end) > 0, outline)


def _virtual(sizes: Dimensions, cutter: Cutter | None, x_E: float) -> tuple[Tool, Motion, float]:
    """The tool in the normal section, its motion and the blank's radius."""
    m, alpha = sizes.m, sizes.rack.alpha
    more = 1 / (math.cos(sizes.beta_b) ** 2 * math.cos(sizes.beta))
    d = m * sizes.z * more
    tip = (d + sizes.d_a - sizes.d) / 2
    if cutter is None:
        return rack_tool(sizes.rack, m, 0, hob_form(sizes)), RackMotion(d / 2, x_E * m), tip
    gear = sizes.gear.model_copy(update={"teeth": sizes.z * more})
    blank = replace(sizes, gear=gear, alpha_t=alpha, d=d, d_b=d * math.cos(alpha), x_E=x_E)
    # A virtual gear has no whole number of teeth.
    teeth = cast(int, cutter.teeth * more)
    d_a = cutter.d_a + m * (teeth - cutter.teeth / math.cos(sizes.beta))
    distance = cutting_distance(blank, teeth, cutter.shift) or cutter.distance
    tool = shaper_tool(Cutter(blank, teeth, cutter.shift, distance, d_a, cutter.radius))
    return tool, ShaperMotion(distance, sizes.z / cutter.teeth, sizes.sense), tip
