"""3MF files: closed meshes with names, each in its place, in millimetres."""

from collections.abc import Sequence
from xml.sax.saxutils import escape, quoteattr

import numpy as np

from gearcad.archives import zipped
from gearcad.solids.assembly import Component
from gearcad.solids.stl import RECORD, stl_file
from gearcad.version import SIGNATURE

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


def three_mf(parts: Sequence[Component], name: str, tolerance: float) -> bytes:
    """The parts as one object, so that a slicer does not move them apart."""
    solids = {part.name: part.solid for part in parts}
    numbers = {own: number for number, own in enumerate(solids, 1)}
    objects = [
        _object(numbers[own], own, _mesh(stl_file(solids[own], tolerance))) for own in solids
    ]
    placed = (f'<component objectid="{numbers[p.name]}" transform="{_matrix(p)}"/>' for p in parts)
    whole = len(objects) + (len(parts) > 1)
    if parts[1:]:
        objects.append(_object(whole, name, f"<components>{''.join(placed)}</components>"))
    model = (
        '<model unit="millimeter" '
        'xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">'
        f'<metadata name="Title">{escape(name)}</metadata>'
        f'<metadata name="Application">{SIGNATURE}</metadata>'
        f"<resources>{''.join(objects)}</resources>"
        f'<build><item objectid="{whole}"/></build></model>'
    )
    texts = {"[Content_Types].xml": _TYPES, "_rels/.rels": _RELATIONS, _MODEL: model}
    return zipped({path: (_XML + text).encode() for path, text in texts.items()})


def _object(number: int, name: str, content: str) -> str:
    return f'<object id="{number}" type="model" name={quoteattr(name)}>{content}</object>'


def _mesh(stl: bytes) -> str:
    """An STL's triangles, with the corners that they share made one."""
    corners = np.frombuffer(stl, RECORD, offset=84)["corners"].reshape(-1, 3) + np.float32(0)
    points, indices = np.unique(corners, axis=0, return_inverse=True)
    vertices = (f'<vertex x="{x:.9g}" y="{y:.9g}" z="{z:.9g}"/>' for x, y, z in points.tolist())
    triangles = (
        f'<triangle v1="{a}" v2="{b}" v3="{c}"/>'
        for a, b, c in indices.reshape(-1, 3).tolist()
        if len({a, b, c}) == 3
    )
    return (
        f"<mesh><vertices>{''.join(vertices)}</vertices>"
        f"<triangles>{''.join(triangles)}</triangles></mesh>"
    )


def _matrix(part: Component) -> str:
    move = part.location.Transformation()
    return " ".join(
        f"{move.Value(row, column):z.9f}" for column in range(1, 5) for row in (1, 2, 3)
    )
