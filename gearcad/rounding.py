"""Round figures, for chosen sizes and for the ways out that refusals offer."""

import math


class UpperLimit(float):
    """The most that works. A message that shows it in inches rounds it down."""


class LowerLimit(float):
    """The least that works. A message that shows it in inches rounds it up."""


def at_most(limit: float, digits: int = 3) -> float:
    """Round an upper limit down, so that the figure offered does work."""
    return UpperLimit(math.floor(limit * 10.0**digits) / 10.0**digits)


def at_least(limit: float, digits: int = 3) -> float:
    """Round a lower limit up, so that the figure offered does work."""
    return LowerLimit(math.ceil(limit * 10.0**digits) / 10.0**digits)


def neat(value: float, size: float, up: bool | None = None) -> float:
    """A value rounded to the largest of 1, 2, 5, 10 … that is within a tenth of `size`."""
    power = 10.0 ** math.floor(math.log10(size / 10) + 1e-9)
    grain = max(step * power for step in (1, 2, 5) if step * power <= size / 10 * (1 + 1e-6))
    steps = round(value / grain, 6)
    count = math.floor(steps + 0.5) if up is None else math.ceil(steps) if up else math.floor(steps)
    return round(count * grain, 9)


def neat_below(value: float) -> float:
    """A round figure, a little below this one or equal to it."""
    return UpperLimit(neat(value, value, up=False))
