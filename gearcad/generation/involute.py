"""The involute function and its inverse, in radians."""

import math

from gearcad.numerics import solve


def inv(angle: float) -> float:
    """The involute function, tan a − a."""
    return math.tan(angle) - angle


def arc_inv(value: float) -> float:
    """The angle whose involute function is `value`, which must be positive."""
    if value < 1e-6:
        return solve(lambda angle: inv(angle) - value, 0, math.atan(value + math.pi / 2))
    # Newton's method from above, where it cannot overshoot. Choosing a ball needs about a hundred.
    angle = min((3 * value) ** (1 / 3), math.atan(value + math.pi / 2))
    while (step := (inv(angle) - value) / math.tan(angle) ** 2) > 1e-10 * angle:
        angle -= step
    return angle - step
