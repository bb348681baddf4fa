"""Array types and root finders. Points of a plane are complex numbers throughout."""

import math
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from gearcad.errors import BuildError
from gearcad.messages import Message

Reals: TypeAlias = NDArray[np.float64]
Points: TypeAlias = NDArray[np.complexfloating[Any, Any]]


class NoRoot(BuildError, ValueError):
    """A function has no root where one was sought."""


def _no_root(a: float, b: float) -> NoRoot:
    return NoRoot(Message("faults.no_root", a=a, b=b))


def solve(f: Callable[[float], float], a: float, b: float) -> float:
    """A root of f between a and b. Raises NoRoot unless f passes through zero there.

    Chandrupatla's method. Importing scipy.optimize would add half to a command that makes no solid.
    """
    f_a, f_b = f(a), f(b)
    least_end, largest_end = sorted((abs(f_a), abs(f_b)))
    ends = a, b
    if not (f_a < 0 < f_b or f_b < 0 < f_a):
        # Rounding may put a root that lies on an end just outside.
        if least_end <= 1e-15 * largest_end < math.inf and not math.isnan(f_a + f_b):
            return a if abs(f_a) <= abs(f_b) else b
        raise _no_root(*ends)
    resolution = 4e-16 * max(abs(a), abs(b))
    step = 0.5
    while True:
        x = a + step * (b - a)
        if math.isnan(f_x := f(x)):
            raise _no_root(*ends)
        if (f_x > 0) == (f_a > 0):
            c, f_c = a, f_a
        else:
            c, f_c, b, f_b = b, f_b, a, f_a
        a, f_a = x, f_x
        if f_a == 0 or abs(b - a) <= 2 * resolution:
            # The sign changes across a pole too, but there the values have grown.
            if min(abs(f_a), abs(f_b)) > 1e3 * largest_end:
                raise _no_root(*ends)
            return a if abs(f_a) <= abs(f_b) else b
        xi, phi = (a - b) / (c - b), (f_a - f_b) / (f_c - f_b)
        step = 0.5
        if phi**2 < xi and (1 - phi) ** 2 < 1 - xi:
            step = f_a / (f_b - f_a) * f_c / (f_b - f_c)
            step += (c - a) / (b - a) * f_a / (f_c - f_a) * f_b / (f_c - f_b)
        least = resolution / abs(b - a)
        step = min(max(step, least), 1 - least)


def solve_or_end(f: Callable[[float], float], a: float, b: float) -> float:
    """A root of f between a and b, or else the end at which f is nearer to zero."""
    try:
        return solve(f, a, b)
    except NoRoot:
        return min(a, b, key=lambda end: abs(f(end)))


def degrees(angle: float) -> float:
    """An angle in degrees, rounded so that 30° comes back from radians as 30."""
    return round(math.degrees(angle), 12)


def solve_each(f: Callable[[Reals], Reals], a: Reals, b: Reals, resolution: float) -> Reals:
    """`solve_or_end` for many brackets at once. f takes and gives one value for each."""
    a, b = np.broadcast_arrays(a + 0.0, b + 0.0)
    f_a, f_b = f(a), f(b)
    step, going = np.full(a.shape, 0.5), f_a * f_b < 0
    while going.any():
        x = np.where(going, a + step * (b - a), a)
        f_x = np.where(going, f(x), f_a)
        passed = going & ((f_x > 0) != (f_a > 0))
        c, f_c = np.where(passed, b, a), np.where(passed, f_b, f_a)
        a, f_a, b, f_b = x, f_x, np.where(passed, a, b), np.where(passed, f_a, f_b)
        going &= (abs(b - a) > 2 * resolution) & (abs(f_a) > 0)
        with np.errstate(all="ignore"):
            xi, phi, least = (a - b) / (c - b), (f_a - f_b) / (f_c - f_b), resolution / abs(b - a)
            step = f_a / (f_b - f_a) * f_c / (f_b - f_c)
            step += (c - a) / (b - a) * f_a / (f_c - f_a) * f_b / (f_c - f_b)
            smooth = going & (phi**2 < xi) & ((1 - phi) ** 2 < 1 - xi)
            step = np.where(smooth, np.clip(step, least, 1 - least), 0.5)
    return np.where(abs(f_b) < abs(f_a), b, a)


def newton_each(f: Callable[[Reals], Reals], x: Reals, longest: float) -> Reals:
    """Roots of f from many starts at once, in steps of at most `longest`; NaN where none is found.

    f must take an array with one more axis in front.
    """
    near = 1e-7 * longest
    for _ in range(30):
        here, beside = f(np.stack([x, x + near]))
        with np.errstate(all="ignore"):
            step = np.clip(near * here / (here - beside), -longest, longest)
        x = x + step
        if not (abs(step) > near).any():
            break
    return np.where(abs(step) <= near, x, np.nan)


def crossings(f: Callable[[Reals], Reals], places: Reals, resolution: float) -> list[float]:
    """Where f changes its sign, between neighbours among these places."""
    positive = f(places) > 0
    before = np.flatnonzero(positive[1:] != positive[:-1])
    if not before.size:
        return []
    return list(solve_each(f, places[before], places[before + 1], resolution).tolist())
