"""B-splines fitted to a tolerance, by least squares on uniform knots from 0 to 1.

scipy's fits cannot hold end tangents or weigh the normal error, and are slow to import.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from gearcad.errors import BuildError
from gearcad.generation.tools import Curve
from gearcad.messages import Message
from gearcad.numerics import Points, Reals

_DEGREE = 5
# Sliding along a curve does not change its shape, so it is held only loosely.
_SLIDE_WEIGHT = 0.01


@dataclass(frozen=True)
class Spline:
    """A clamped B-spline in the plane, with even knots."""

    degree: int
    poles: Points

    @property
    def spans(self) -> int:
        return len(self.poles) - self.degree

    @property
    def abscissae(self) -> Reals:
        """The poles of the function f(t) = t on the same knots."""
        window = np.ones(self.degree) / self.degree
        return np.convolve(_knots(self.degree, self.spans)[1:-1], window, "valid")

    def at(self, t: Reals) -> Points:
        return np.asarray(_basis(self.degree, self.spans, t) @ self.poles)

    def mirrored(self) -> "Spline":
        return Spline(self.degree, self.poles[::-1].conjugate())


def fit_curve(curve: Curve, tolerance: float, gap: float) -> Spline:
    """A spline within `tolerance` of a curve, with the same end points and end tangents.

    No two poles in a row are nearer than `gap`. A curve with a bend tighter than that, as a sharp
    tool can leave, gets the nearest such spline, which is within `gap`.
    """
    best, least = None, gap
    for degree, spans in sizes_to_try(least_degree=3, spans=1, most_spans=100):
        t, basis = basis_of(degree, spans)
        points, tangents = curve.at(t)
        poles = _poles(basis, points, tangents, gap)
        fitted = basis @ poles
        # The distance to any point of the curve bounds the error; this finds a near one.
        slide = ((fitted - points) / tangents).real
        speed = np.abs(curve.at(t + 1e-5)[0] - curve.at(t - 1e-5)[0]) / 2e-5
        nearest, _ = curve.at(np.clip(t + slide / np.maximum(speed, tolerance), 0, 1))
        error = np.minimum(np.abs(fitted - points), np.abs(fitted - nearest)).max()
        if np.abs(np.diff(poles)).min() < 0.99 * gap:
            continue
        if error <= tolerance:
            return Spline(degree, poles)
        if error < 0.9 * least:
            best, least = Spline(degree, poles), error
    if best is None:
        raise BuildError(Message("faults.curve_not_fitted", tolerance=tolerance))
    return best


def fit_turn(
    angle: float, tolerance: float, bow: float = 0, stretch: tuple[float, float] = (-1, 1)
) -> Spline:
    """A spline within `tolerance` of exp(i * angle * t): a unit helix seen along its axis.

    `bow` is a further angle at -1 and 1, which falls as a parabola to none at 0. The spline has
    the `stretch` of that parabola.
    """
    # On spans of angle h, a quintic is off by about h**6 / 30000.
    estimate = max(1, int(abs(angle) / (30_000 * tolerance) ** (1 / 6)))
    for degree, spans in sizes_to_try(least_degree=2, spans=estimate, most_spans=4 * estimate + 8):
        t, basis = basis_of(degree, spans)
        points = np.exp(1j * (angle * t + bow * np.interp(t, (0, 1), stretch) ** 2))
        ends = points[[0, -1]]
        inner = np.linalg.lstsq(basis[:, 1:-1], points - basis[:, [0, -1]] @ ends)[0]
        poles = np.concatenate([ends[:1], inner, ends[1:]])
        if np.abs(basis @ poles - points).max() <= tolerance:
            return Spline(degree, poles)
    raise BuildError(Message("faults.helix_not_fitted"))


def sizes_to_try(least_degree: int, spans: int, most_spans: int) -> Iterator[tuple[int, int]]:
    """Degrees and span counts to try, fewest poles first."""
    if spans == 1:
        yield from ((degree, 1) for degree in range(least_degree, _DEGREE))
    while spans <= most_spans:
        yield _DEGREE, spans
        spans = math.ceil(spans * 1.15)


def _poles(basis: Reals, points: Points, tangents: Points, gap: float) -> Points:
    """Least squares in which the second pole from each end may only move along the tangent."""
    count = basis.shape[1]
    fixed = np.full(count, points[0])
    fixed[-2:] = points[-1]
    free = np.eye(count, dtype=complex)
    ends = [free[1] * tangents[0], -free[-2] * tangents[-1]]
    moves = np.vstack([*ends, free[2:-2], 1j * free[2:-2]]).T
    system = np.column_stack([basis @ moves, points - basis @ fixed]) / tangents[:, None]
    rows = np.vstack([system.imag, _SLIDE_WEIGHT * system.real])
    amounts = np.linalg.lstsq(rows[:, :-1], rows[:, -1])[0]
    # An involute starts from its base circle at no speed, so its first two poles would coincide.
    held = np.zeros(len(amounts), dtype=bool)
    while (amounts[:2] < gap).any():
        held[:2] |= amounts[:2] < gap
        amounts[held] = gap
        rest = rows[:, -1] - rows[:, :-1][:, held] @ amounts[held]
        amounts[~held] = np.linalg.lstsq(rows[:, :-1][:, ~held], rest)[0]
    poles: Points = fixed + moves @ amounts
    return poles


def _knots(degree: int, spans: int) -> Reals:
    return np.clip(np.arange(-degree, spans + degree + 1, dtype=float) / spans, 0, 1)


@lru_cache(maxsize=64)
def basis_of(degree: int, spans: int, count: int = 0) -> tuple[Reals, Reals]:
    """Sample parameters, and each basis function's values there. By default there are plenty."""
    t = np.linspace(0, 1, count or 10 * spans + 41)
    return t, _basis(degree, spans, t)


def _basis(degree: int, spans: int, t: Reals) -> Reals:
    """The Cox-de Boor recursion."""
    knots = _knots(degree, spans)
    basis = np.zeros((len(t), len(knots) - 1))
    basis[np.arange(len(t)), degree + np.minimum((t * spans).astype(int), spans - 1)] = 1
    for order in range(1, degree + 1):
        widths = knots[order:] - knots[:-order]
        rising = (t[:, None] - knots[:-order]) / np.where(widths > 0, widths, 1)
        basis = (rising * basis)[:, :-1] + ((1 - rising) * basis)[:, 1:]
    return basis
