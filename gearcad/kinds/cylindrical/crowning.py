"""Lead crowning as a drawing states it: a parabola off each flank, square to that flank.

Turning an involute about the axis moves all of it equally along its normals. So each side of a
tooth is turned inward, its fillet with it, and the root keeps its depth.
"""

import math

import numpy as np

from gearcad.bodies.edge_limits import about_or_none
from gearcad.errors import DesignError
from gearcad.generation.outline import Section
from gearcad.generation.teeth import LEAST
from gearcad.kinds.cylindrical.dimensions import Dimensions
from gearcad.messages import Message
from gearcad.rounding import neat_below

# In modules: a generous crowning, for ways out.
_USUAL = 0.01


def crown_angle(sizes: Dimensions) -> float:
    """How far each side of a tooth is turned at the faces."""
    return 2 * (sizes.gear.crowning or 0) / (sizes.d_b * math.cos(sizes.beta_b))


def check_crowning(sizes: Dimensions, section: Section) -> None:
    """Refuse a crowning that leaves no tip, or no neck, at the faces."""
    if not (crowning := sizes.gear.crowning):
        return
    points = np.concatenate([piece.at(np.linspace(0, 1, 65))[0] for piece in section.side])
    spare = float((-np.angle(points) - LEAST * sizes.m / 2 / abs(points)).min())
    if spare <= 0:
        raise DesignError("crowning", Message("cylindrical.crowning_needs_tips"))
    if (most := crowning * spare / crown_angle(sizes)) < crowning:
        way_out = about_or_none(neat_below(min(most, _USUAL * sizes.m)))
        raise DesignError(
            "crowning", Message("cylindrical.crowned_to_a_point", size=crowning, way_out=way_out)
        )


def crowning_volume(sizes: Dimensions, section: Section, chamfer: float) -> float:
    """What crowning takes from teeth that have lost their chamfers already."""
    if not sizes.gear.crowning:
        return 0.0
    shares, width = (np.arange(400) + 0.5) / 400, sizes.helix_width
    radii = section.tip_radius - section.sense * section.depth * shares
    cut_off = np.maximum(chamfer - section.depth * shares, 0)
    lengths = (sizes.b - sizes.gear.gap - width * (1 - (1 - 2 * cut_off / width) ** 3)) / 3
    return 2 * sizes.z * crown_angle(sizes) * section.depth * float(np.mean(radii * lengths))
