"""The meshes of single faces, which meet along the edges as the kernel divides them.

The kernel fills a flank with small, even triangles. Long ones that run along the tooth are as
near to it, and a tenth as many, so a flank is filled here in strips.
"""

from itertools import pairwise

import numpy as np
from OCP.BRep import BRep_Tool
from OCP.Geom import Geom_ElementarySurface, Geom_Surface
from OCP.gp import gp_Pnt, gp_Vec
from OCP.TopAbs import TopAbs_FACE, TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Shape

from gearcad.numerics import Reals
from gearcad.solids.faces import compound_of
from gearcad.solids.kernel_mesh import meshed_copy
from gearcad.solids.teeth import within
from gearcad.solids.triangles import Indices, Mesh, loops, open_edges

# A strip that twists is further from its face than its edges are, so these are divided finer.
_EDGE_SHARES = 0.6, 0.3, 0.15, 0.07


def face_meshes(
    faces: list[TopoDS_Shape], beside: list[TopoDS_Shape], tolerance: float
) -> list[Mesh]:
    """A mesh for each face. The faces `beside` them only have a say in how edges are divided."""
    compound = compound_of([*faces, *beside])

    def meshed(share: float, *, refined: bool) -> list[_MeshedFace]:
        copy = meshed_copy(compound, share * tolerance, refined=refined)
        return list(map(_MeshedFace, list(within(copy, TopAbs_FACE))[: len(faces)]))

    for share in _EDGE_SHARES:
        found = meshed(share, refined=False)
        free = [face for face in found if not isinstance(face.surface, Geom_ElementarySurface)]
        if not all(face.fill_in_strips() for face in free):
            break
        if all(face.deviation() <= tolerance for face in free):
            return [face.mesh() for face in found]
    return [face.mesh() for face in meshed(1, refined=True)]


class _MeshedFace:
    """A face's points, their parameters, and triangles that run anticlockwise in those."""

    def __init__(self, shape: TopoDS_Shape) -> None:
        face, place = TopoDS.Face(shape), TopLoc_Location()
        found = BRep_Tool.Triangulation_s(face, place)
        move, nodes = place.Transformation(), range(1, found.NbNodes() + 1)
        self.surface: Geom_Surface = BRep_Tool.Surface_s(face)
        self.turned = face.Orientation() == TopAbs_REVERSED
        self.points: Reals = np.array([found.Node(n).Transformed(move).Coord() for n in nodes])
        self.uv: Reals = np.array([found.UVNode(n).Coord() for n in nodes])
        self.triangles: Indices = (
            np.array([found.Triangle(n + 1).Get() for n in range(found.NbTriangles())]) - 1
        )

    def mesh(self) -> Mesh:
        return Mesh(self.points, self.triangles[:, ::-1] if self.turned else self.triangles)

    def fill_in_strips(self) -> bool:
        """Join the two ends by columns of points. False if the face has not that shape."""
        if not (sides := self._sides()):
            return False
        bottom, right, top, left = sides
        apart = abs(self.uv[bottom, 0][:, None] - self.uv[top, 0])
        nearest = {*enumerate(apart.argmin(1).tolist())}
        nearest |= {(low, high) for high, low in enumerate(apart.argmin(0).tolist())}
        ends = [(bottom[low], top[high]) for low, high in sorted(nearest)[1:-1]]
        count = max(len(left), len(right)) - 2
        uv = [np.linspace(self.uv[low], self.uv[high], count + 2)[1:-1] for low, high in ends]
        columns = [
            [low, *range(len(self.uv) + n * count, len(self.uv) + (n + 1) * count), high]
            for n, (low, high) in enumerate(ends)
        ]
        added = [self.surface.Value(*at).Coord() for column in uv for at in column.tolist()]
        self.points = np.concatenate([self.points, np.reshape(added, (-1, 3))])
        self.uv = np.concatenate([self.uv, *uv])
        strips = (self._strip(*pair) for pair in pairwise([left, *columns, right]))
        self.triangles = np.array([each for strip in strips for each in strip])
        return True

    def _sides(self) -> tuple[list[int], list[int], list[int], list[int]] | None:
        """The bottom and the top by rising u, and the sides at the last and first u by rising v."""
        loop, *others = (each[::-1] for each in loops(open_edges(self.triangles)))
        u, v = self.uv[loop].T
        first, last = (np.flatnonzero(abs(u - end) < 1e-9) for end in (u.min(), u.max()))
        if others or min(len(first), len(last)) < 2:
            return None
        start = int(first[v[first].argmin()])
        ring = [*loop[start:], *loop[: start + 1]]
        corners = last[v[last].argmin()], last[v[last].argmax()], first[v[first].argmax()]
        stops = [0, *((int(at) - start) % len(loop) for at in corners), len(loop)]
        bottom, right, top, left = (ring[a : b + 1] for a, b in pairwise(stops))
        rising = all((np.diff(self.uv[end, 0]) > 0).all() for end in (bottom, top[::-1]))
        straight = (len(left), len(right)) == (len(first), len(last))
        return (bottom, right, top[::-1], left[::-1]) if rising and straight else None

    def _strip(self, left: list[int], right: list[int]) -> list[tuple[int, int, int]]:
        """The triangles between two columns. Each takes the lower of the two next points."""
        steps = sorted(
            (self.uv[column[n : n + 2], 1].mean(), side, column[n + 1])
            for side, column in enumerate((left, right))
            for n in range(len(column) - 1)
        )
        front, triangles = [left[0], right[0]], []
        for _, side, onward in steps:
            triangles.append((front[0], front[1], onward))
            front[side] = onward
        return triangles

    def deviation(self) -> float:
        """How far the middles of the triangles' edges are from the face."""
        pairs = np.stack([self.triangles, np.roll(self.triangles, 1, 1)], 2).reshape(-1, 2)
        pairs = np.unique(np.sort(pairs), axis=0)
        at, along_u, along_v, found = gp_Pnt(), gp_Vec(), gp_Vec(), []
        for uv in self.uv[pairs].mean(1).tolist():
            self.surface.D1(*uv, at, along_u, along_v)
            found.append((at.Coord(), along_u.Crossed(along_v).Coord()))
        points, normals = np.array(found).transpose(1, 0, 2)
        off = ((points - self.points[pairs].mean(1)) * normals).sum(1)
        return float((abs(off) / np.maximum(np.linalg.norm(normals, axis=1), 1e-300)).max())
