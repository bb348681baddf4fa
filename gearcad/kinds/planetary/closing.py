"""Closing a set whose ring is not sun + 2 planet, by the distance and the shifts.

Stored designs rely on this search, so it must not change.
"""

import math
from collections.abc import Iterator
from itertools import product

import numpy as np

from gearcad.errors import DesignError
from gearcad.generation.basic_rack import pressure_angle
from gearcad.generation.teeth import THIN_TIP
from gearcad.kinds.cylindrical.frame import Frame
from gearcad.kinds.cylindrical.mesh import GearMesh
from gearcad.kinds.planetary.cutting import cut_with_ring, cut_with_sun
from gearcad.kinds.planetary.design import Planetary
from gearcad.kinds.planetary.dimensions import ToothCounts
from gearcad.messages import Message
from gearcad.parameters.design import per_gear
from gearcad.parameters.groups import normal_module
from gearcad.rounding import at_least

# In degrees: the working pressure angles between which a distance is sought.
_FLATTEST, _STEEPEST = 8, 38
# The sun's shares of the sum of shifts, and how many distances are tried.
_SHARES, _DISTANCES = (0.5, 0.35, 0.65, 0.2), 4
_LEAST_CONTACT = 1.2
# The parameters that a refusal names when the set does not close.
_OF_CLOSING = ("shift", "center_distance", "sun", "planet")


def closed_set(design: Planetary, counts: ToothCounts) -> tuple[GearMesh, GearMesh]:
    """Both meshes. What the design leaves open is chosen for the soundest teeth."""
    best, least, refusal = None, math.inf, None
    for changes in _choices(design, counts):
        tried = design.model_copy(update=changes)
        try:
            outer = cut_with_sun(tried, counts)
            meshes = outer, _with_ring(tried, counts, outer)
        except DesignError as error:
            refusal = refusal or error
            continue
        if (harm := sum(map(_harm, meshes))) < least:
            best, least = meshes, harm
        if not harm:
            break
    if best:
        return best
    if refusal and (
        design.center_distance or design.shift is not None or refusal.parameter not in _OF_CLOSING
    ):
        raise refusal
    raise _too_far(counts)


def _with_ring(design: Planetary, counts: ToothCounts, outer: GearMesh) -> GearMesh:
    """The ring's mesh. Where the usual tips leave too little contact, they go deeper."""
    inner = cut_with_ring(design, counts, outer)
    tips = list(per_gear(Planetary)["tip_diameter"].each(design.tip_diameter))
    if tips[2] or inner.eps_alpha >= _LEAST_CONTACT:
        return inner
    planet, ring = (cut.sizes for cut in inner.cuts)
    roll = inner.mate_roll(0, planet.roll_at(inner.cuts[0].d_Ff)) + 0.3 * ring.m
    clear = 2 * inner.pairing.a_w + planet.d_f + 2 * ring.rack.c * ring.m
    tips[2] = at_least(max(math.hypot(ring.d_b, 2 * roll), clear), 2)
    try:
        deeper = cut_with_ring(
            design.model_copy(update={"tip_diameter": tuple(tips)}), counts, outer
        )
    except DesignError:
        return inner
    return min(inner, deeper, key=_harm)


def _too_far(counts: ToothCounts) -> DesignError:
    usual = counts.sun + 2 * counts.planet
    return DesignError(
        "ring", Message("planetary.ring_cannot_close", ring=counts.ring, usual=usual)
    )


def _choices(design: Planetary, counts: ToothCounts) -> Iterator[dict[str, object]]:
    """The distances and the sun's shifts to try, the plainest first."""
    if counts.ring <= counts.planet:
        raise _too_far(counts)
    m, alpha = normal_module(design), pressure_angle(design)
    totals = counts.sun + counts.planet, counts.ring - counts.planet
    outer, inner = (Frame(m, total, alpha, design.helix) for total in totals)
    bases = [frame.a * math.cos(frame.alpha_t) for frame in (outer, inner)]
    # Each mesh is plain at its own reference distance, and shifts to a larger one more easily.
    nearest = max(bases) / math.cos(math.radians(_FLATTEST))
    if (design.center_distance or math.inf) <= max(bases):
        reason = Message("planetary.too_close", least=max(bases), usual=at_least(nearest, 2))
        raise DesignError("center_distance", reason)
    if design.shift is not None:
        yield {}
        return
    furthest = min(min(bases) / math.cos(math.radians(_STEEPEST)), max(outer.a, inner.a))
    first = max(nearest, min(outer.a, inner.a))
    spread = np.linspace(furthest, first, _DISTANCES).tolist() if first <= furthest else []
    distances = (
        [design.center_distance] if design.center_distance else [at_least(a, 2) for a in spread]
    )
    for share, distance in product((None, *_SHARES), distances):
        shift = share and round(share * outer.shift_sum(distance), 2)
        yield {"center_distance": distance, "shift": shift}


def _harm(mesh: GearMesh) -> float:
    """How badly a mesh runs: 0 if its contact is unbroken, and no tip is thin or strikes."""
    m = mesh.cuts[0].sizes.m
    depths = [mesh.tip_depth(), *(mesh.fillet_depth(gear) for gear in (0, 1))]
    depths += [max(-mesh.clearance(gear), 0) for gear in (0, 1)]
    thin = sum(max(THIN_TIP - cut.tip_thickness / m, 0) for cut in mesh.cuts)
    contact = max(_LEAST_CONTACT - mesh.eps_alpha - mesh.eps_beta, 0)
    return 30 * sum(filter(None, depths)) / m + 5 * contact + thin
