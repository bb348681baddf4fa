"""Samples of a face round an axis, and the B-spline patch that is fitted to them."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from gearcad.curves.splines import Spline, basis_of, sizes_to_try
from gearcad.errors import BuildError
from gearcad.messages import Message
from gearcad.numerics import Points, Reals

# Degree and number of spans.
SplineSize = tuple[int, int]


@dataclass(frozen=True)
class Grid:
    """Samples of a face: rows go round the gear, anticlockwise, and columns from heel to toe."""

    radii: Reals
    angles: Reals
    z: Reals
    sizes: tuple[SplineSize, SplineSize]

    def fitted(self, values: Points) -> Points:
        """The poles for any smooth function of the samples."""
        across, along = map(_fitter, self.sizes)
        return across @ values @ along.T

    def edge(self, values: Points, direction: int) -> Spline:
        """The spline through one row (direction 1) or one column (0) of values."""
        size = self.sizes[direction]
        return Spline(size[0], _fitter(size) @ values)

    @property
    def xy(self) -> Points:
        return np.asarray(self.radii * np.exp(1j * self.angles))


@lru_cache(maxsize=64)
def _fitter(size: SplineSize, count: int = 0) -> Reals:
    """The matrix from samples to poles, by least squares with both ends held."""
    _, basis = basis_of(*size, count)
    ends = np.eye(len(basis))[[0, -1]]
    inner = np.linalg.pinv(basis[:, 1:-1]) @ (np.eye(len(basis)) - basis[:, [0, -1]] @ ends)
    return np.vstack([ends[:1], inner, ends[1:]])


def least_size(error: Callable[[SplineSize], float], tolerance: float) -> SplineSize:
    """The smallest spline whose error is within a tolerance."""
    for size in sizes_to_try(least_degree=3, spans=1, most_spans=60):
        if error(size) <= tolerance:
            return size
    raise BuildError(Message("faults.face_not_fitted", tolerance=tolerance))


def fit_to_samples(samples: Points, tolerance: float) -> tuple[SplineSize, Reals] | None:
    """The smallest spline for columns of even samples, and the matrix that gives its poles.

    For what is slow to sample. None, if the samples are too few to show that any spline fits.
    """
    count = len(samples)
    for size in sizes_to_try(least_degree=3, spans=1, most_spans=count // 4):
        fitter = _fitter(size, count)
        if abs(basis_of(*size, count)[1] @ (fitter @ samples) - samples).max() <= tolerance:
            return size, fitter
    return None


def with_ends_under_way(fitter: Reals, xy: Points, z: Reals, gap: float) -> Reals:
    """The matrix of `fit_to_samples`, changed so that no end pole is within `gap` of the next.

    A curve may start at no speed. Its crowded poles then slide toward the first clear one, which
    changes the pace and hardly the shape. Curves on faces that share the matrix keep in step.
    """
    fitter = fitter.copy()
    poles = fitter @ np.column_stack([xy.real, xy.imag, z])
    for order in np.arange(len(poles)), np.arange(len(poles))[::-1]:
        reach = np.linalg.norm(poles[order] - poles[order[0]], axis=1)
        clear = int(np.argmax(reach > 4 * gap * np.arange(len(poles))))
        end, far = fitter[order[0]], fitter[order[clear]]
        if (np.diff(reach[: clear + 1]) < gap).any():
            for n in range(1, clear):
                fitter[order[n]] = end + (far - end) * n * gap / reach[clear]
    return fitter


def fit_together(curves: Callable[[Reals], Points], tolerance: float) -> list[Spline]:
    """Splines with the same knots for several curves, which are the rows that `curves` gives."""

    def error(size: SplineSize) -> float:
        t, basis = basis_of(*size)
        samples = curves(t).T
        return float(abs(basis @ (_fitter(size) @ samples) - samples).max())

    size = least_size(error, tolerance)
    return [Spline(size[0], _fitter(size) @ samples) for samples in curves(basis_of(*size)[0])]


def grid_error(grid: Grid, direction: int) -> float:
    """How far the fit is from the samples, across (direction 0) or along (1) the face."""
    size = grid.sizes[direction]
    rest = basis_of(*size)[1] @ _fitter(size)
    rest -= np.eye(len(rest))
    xy, z, radii, angles = (
        abs(rest @ np.moveaxis(each, direction, 0))
        for each in (grid.xy, grid.z, grid.radii, grid.angles)
    )
    # An edge on a cone is also fitted there, by radius and angle.
    return float(np.hypot(z, np.maximum(xy, np.hypot(radii, angles * grid.radii.max()))).max())
