"""3MF files for a printer: closed meshes with names, on the bed, in millimetres."""

import math
from collections.abc import Iterator, Sequence
from xml.sax.saxutils import escape, quoteattr

import numpy as np

from gearcad.archives import zipped
from gearcad.numerics import Reals
from gearcad.solids.assembly import Component
from gearcad.solids.stl import RECORD, stl_file
from gearcad.solids.triangles import Mesh, joined, uncollapsed
from gearcad.version import SIGNATURE

# In mm: the room between parts on the bed.
_APART = 5
_XML = '<?xml version="1.0" encoding="UTF-8"?>\n'
_MODEL, _PACKAGE = "3D/3dmodel.model", "http://schemas.openxmlformats.org/package/2006"
_TYPES = (
    f'<Types xmlns="{_PACKAGE}/content-types">'
    '<Default Extension="rels" '
    'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    '<Default Extension="model" '
    'ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>'
    "</Types>"
)
_RELATIONS = (
    f'<Relationships xmlns="{_PACKAGE}/relationships"><Relationship Target="/{_MODEL}" Id="model" '
    'Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>'
)


def three_mf(parts: Sequence[Component], name: str, tolerance: float, *, in_place: bool) -> bytes:
    """Each part standing on the bed, or all as one mesh if they are printed `in_place`.

    Slicers move the objects of a file apart, and even the components of one object.
    """
    solids = {part.name: part.solid for part in parts}
    meshes = {own: _mesh_of(stl_file(solid, tolerance)) for own, solid in solids.items()}
    names = [part.name for part in parts]
    if in_place:
        meshes, names = {name: joined([_placed(meshes[p.name], p) for p in parts])}, [name]
    meshes = {own: _standing(mesh) for own, mesh in meshes.items()}
    numbers = {own: number for number, own in enumerate(meshes, 1)}
    objects = (_object(numbers[own], own, mesh) for own, mesh in meshes.items())
    places = _in_rows([meshes[own].points.max(axis=0) for own in names])
    items = (
        f'<item objectid="{numbers[own]}" transform="1 0 0 0 1 0 0 0 1 {x} {y} 0"/>'
        for own, (x, y) in zip(names, places, strict=True)
    )
    model = (
        '<model unit="millimeter" '
        'xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">'
        f'<metadata name="Title">{escape(name)}</metadata>'
        f'<metadata name="Application">{SIGNATURE}</metadata>'
        f"<resources>{''.join(objects)}</resources><build>{''.join(items)}</build></model>"
    )
    texts = {"[Content_Types].xml": _TYPES, "_rels/.rels": _RELATIONS, _MODEL: model}
    return zipped({path: (_XML + text).encode() for path, text in texts.items()})


def _mesh_of(stl: bytes) -> Mesh:
    """An STL's triangles, with the corners that they share made one."""
    corners = np.frombuffer(stl, RECORD, offset=84)["corners"].reshape(-1, 3) + np.float32(0)
    points, indices = np.unique(corners, axis=0, return_inverse=True)
    return Mesh(points.astype(float), uncollapsed(indices.reshape(-1, 3)))


def _placed(mesh: Mesh, part: Component) -> Mesh:
    move = part.location.Transformation()
    matrix = np.array([[move.Value(row, column) for row in (1, 2, 3)] for column in range(1, 5)])
    return mesh._replace(points=mesh.points @ matrix[:3] + matrix[3])


def _standing(mesh: Mesh) -> Mesh:
    """The mesh on the larger of its two ends, in the corner of the positive octant."""
    corners = mesh.points[mesh.triangles]
    z, sides = corners[..., 2], corners[:, 1:] - corners[:, :1]
    areas = abs(np.cross(sides[:, 0], sides[:, 1])[:, 2])
    bottom, top = (areas[(abs(z - end) < 1e-4).all(axis=1)].sum() for end in (z.min(), z.max()))
    # Half a turn about X, as a mirror would change the hand of the teeth.
    points = mesh.points * (1, -1, -1) if top > 1.02 * bottom else mesh.points
    return mesh._replace(points=points - points.min(axis=0))


def _in_rows(sizes: Sequence[Reals]) -> Iterator[tuple[int, int]]:
    """The corner of each box, in rows that together are about square."""
    cells = [(math.ceil(size[0]) + _APART, math.ceil(size[1]) + _APART) for size in sizes]
    longest = 1.3 * math.sqrt(sum(width * depth for width, depth in cells))
    x = y = next_row = 0
    for width, depth in cells:
        if x and x + width > longest:
            x, y = 0, next_row
        yield x, y
        x, next_row = x + width, max(next_row, y + depth)


def _object(number: int, name: str, mesh: Mesh) -> str:
    vertices = (
        f'<vertex x="{x:.9g}" y="{y:.9g}" z="{z:.9g}"/>' for x, y, z in mesh.points.tolist()
    )
    triangles = (f'<triangle v1="{a}" v2="{b}" v3="{c}"/>' for a, b, c in mesh.triangles.tolist())
    return (
        f'<object id="{number}" type="model" name={quoteattr(name)}><mesh>'
        f"<vertices>{''.join(vertices)}</vertices>"
        f"<triangles>{''.join(triangles)}</triangles></mesh></object>"
    )
