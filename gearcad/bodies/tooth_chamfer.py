"""The 45° chamfer on the ends of a gear's teeth: a cone from the tips down to each face."""

import numpy as np

from gearcad.bodies.edge_limits import about_or_none
from gearcad.errors import DesignError
from gearcad.generation.outline import Section
from gearcad.generation.teeth import LEAST
from gearcad.messages import Message
from gearcad.rounding import neat_below


def check_tooth_chamfer(size: float, module: float, depth: float, width: float) -> None:
    """Refuse a chamfer that goes deeper than `depth`, or leaves no tips on this width of teeth."""
    most, least = min(depth, width / 2), 10 * LEAST * module
    if size and size > most - least:
        code = "teeth.chamfer_too_deep" if depth < width / 2 else "teeth.chamfer_too_wide"
        usual = neat_below(max(min(module, most - least) / 2, 1e-6))
        reason = Message(code, size=size, most=round(most, 3), way_out=about_or_none(usual))
        raise DesignError("tooth_chamfer", reason)


def chamfer_volume(section: Section, size: float) -> float:
    """What the chamfers of both ends take from the teeth. A helix makes no difference to it."""
    start, volume = section.tip_radius - section.sense * size, 0.0
    for piece in section.side if size else ():
        points = piece.at(np.linspace(0, 1, 2001))[0]
        radii = abs(points)
        rings = -2 * np.angle(points) * radii * np.maximum(section.sense * (radii - start), 0)
        volume += section.sense * float(np.sum((rings[1:] + rings[:-1]) / 2 * np.diff(radii)))
    return 2 * section.teeth * volume
