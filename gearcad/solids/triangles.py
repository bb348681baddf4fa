"""Meshes as arrays: joining them, and finding where they are open. This needs no kernel."""

from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from gearcad.numerics import Reals

Indices: TypeAlias = NDArray[np.int64]
# In mm: far above rounding, and far below the shortest edge.
_SAME_POINT = 1e-7


class Mesh(NamedTuple):
    """Points, and triangles that run anticlockwise as seen from outside."""

    points: Reals
    triangles: Indices


def joined(meshes: list[Mesh]) -> Mesh:
    """One mesh in which each keeps its own points, so that parts that touch stay closed."""
    starts = np.cumsum([0, *(len(each.points) for each in meshes)])
    points = np.concatenate([each.points for each in meshes])
    triangles = np.concatenate([m.triangles + at for m, at in zip(meshes, starts, strict=False)])
    return Mesh(points, triangles)


def uncollapsed(triangles: Indices) -> Indices:
    """The triangles that have three different corners."""
    return np.asarray(triangles[(triangles != np.roll(triangles, 1, 1)).all(axis=1)])


def welded(meshes: list[Mesh]) -> Mesh:
    """One mesh, in which points that differ only by rounding are one."""
    points, triangles = joined(meshes)
    keys = np.zeros(len(points), np.int64)
    # Each coordinate is ranked by its gaps, since any grid would part some pair of equal points.
    for values in points.T:
        order = np.argsort(values)
        ranks = np.cumsum(np.diff(values[order], prepend=-np.inf) > _SAME_POINT)
        keys *= ranks[-1] + 1
        keys[order] += ranks
    _, firsts, numbers = np.unique(keys, return_index=True, return_inverse=True)
    return Mesh(points[firsts], uncollapsed(numbers[triangles]))


def open_edges(triangles: Indices) -> Indices:
    """The edges that have no twin, each reversed: as the triangle that is missing would have it."""
    first, last = triangles.ravel(), np.roll(triangles, -1, 1).ravel()
    size = first.max() + 1
    keys = np.sort(2 * (np.minimum(first, last) * size + np.maximum(first, last)) + (first > last))
    twins = (np.diff(keys) == 1) & (keys[:-1] % 2 == 0)
    edges, falling = np.divmod(keys[~(np.append(twins, False) | np.append(False, twins))], 2)
    rising = np.column_stack(np.divmod(edges, size))
    return np.where(falling[:, None], rising, rising[:, ::-1])


def loops(edges: Indices) -> Iterator[list[int]]:
    """The points of each chain that the edges make."""
    onward = dict(edges.tolist())
    while onward:
        start, at = onward.popitem()
        loop = [start]
        while at in onward:
            loop.append(at)
            at = onward.pop(at)
        yield loop
