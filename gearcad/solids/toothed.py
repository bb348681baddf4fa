"""Rings of teeth, closed by plane ends round a body; and the check of such a solid."""

from dataclasses import dataclass

from OCP.BRepPrim import BRepPrim_Cylinder
from OCP.TopAbs import TopAbs_FACE
from OCP.TopoDS import TopoDS, TopoDS_Face, TopoDS_Shape, TopoDS_Solid

from gearcad.errors import BuildError
from gearcad.messages import Message
from gearcad.solids.check import cone_volume, end_sector, is_closed, is_cone, is_valid
from gearcad.solids.faces import plane_face, solid_of
from gearcad.solids.surfaces import axes
from gearcad.solids.teeth import Repeated, Ring, wire_of, within

# Fewer teeth have no slice of their end faces, and are checked whole.
_MOST_TEETH_CHECKED_WHOLE = 12


@dataclass(frozen=True)
class Core:
    """A body's blank, the faces that it keeps, and the other wires of the two that carry teeth.

    Each wire is as its face has it, when that face looks outward. The teeth stand on the diameter
    `floor`, from z = 0 to `width`, and nothing lies below `lowest`.
    """

    blank: TopoDS_Shape
    faces: list[TopoDS_Face]
    bottom: list[TopoDS_Shape]
    top: list[TopoDS_Shape]
    floor: float
    width: float
    lowest: float


@dataclass(frozen=True)
class Teeth:
    """A gear's rings of teeth, and the heights of each.

    `volume` is what they add to the floor, and `allowed` as much as their fitted faces could
    change it if they were all off to one side.
    """

    rings: list[Ring]
    heights: list[tuple[float, float]]
    volume: float
    allowed: float


@dataclass(frozen=True)
class Built:
    """A solid not yet checked.

    Its faces come in order: ring by ring and tooth by tooth, then the body's, and last
    the two toothed ends of each ring.
    """

    solid: TopoDS_Solid
    teeth: list[Teeth]
    core: Core

    @property
    def rings(self) -> list[Ring]:
        return [ring for each in self.teeth for ring in each.rings]


def round_body(teeth: list[Teeth], core: Core, sense: int = 1) -> Built:
    """Close one ring of teeth, or two with the body's floor between them."""
    rings = [ring for each in teeth for ring in each.rings]
    heights = [z for each in teeth for ends in each.heights for z in ends]
    faces = [_facing(face, sense) for ring in rings for face in ring.faces.all()] + core.faces

    def end(z: float, teeth: Repeated, others: list[TopoDS_Shape], *, up: bool) -> TopoDS_Shape:
        wires = [_facing(wire_of(teeth.all()), sense if up else -sense), *others]
        return plane_face(z, wires[::sense], up=up)

    planes = [
        end(0, rings[0].bottom, core.bottom, up=False),
        end(core.width, rings[-1].top, core.top, up=True),
    ]
    if rings[1:]:
        low, high = heights[1:3]
        groove = BRepPrim_Cylinder(axes(low), core.floor / 2, high - low)
        faces.append(_facing(groove.LateralFace(), sense))
        planes += [
            end(low, rings[0].top, [_facing(wire_of([groove.BottomEdge()]), -sense)], up=True),
            end(high, rings[1].bottom, [_facing(wire_of([groove.TopEdge()]), sense)], up=False),
        ]

    return Built(solid_of([*faces, *planes]), teeth, core)


def _facing(shape: TopoDS_Shape, sense: int) -> TopoDS_Shape:
    return shape if sense > 0 else shape.Reversed()


def check_solid(body: Built, within_floor: float) -> None:
    """Raise BuildError unless a solid is valid, and has this volume apart from its teeth."""
    teeth, inner, ends = _distinct_faces(body)
    if min(len(ring.faces.places) for ring in body.rings) <= _MOST_TEETH_CHECKED_WHOLE:
        valid = is_valid(body.solid)
    else:
        # The other teeth are the same faces in other places. A slice of each end face stands in
        # for the whole of it.
        small = [body.core.blank, *(face for face, _ in teeth), *inner]
        sectors = [end_sector(rim) for ring in body.rings for rim in (ring.bottom, ring.top)]
        valid = is_closed(body.solid) and all(map(is_valid, [*small, *sectors]))
    if not valid:
        raise BuildError(Message("faults.solid_not_valid"))

    expected = within_floor + sum(each.volume for each in body.teeth)
    apex = body.core.lowest - body.core.width
    volume = sum(n * cone_volume(face, apex, splined=not is_cone(face)) for face, n in teeth)
    volume += sum(cone_volume(face, apex, splined=True) for face in ends)
    volume += sum(cone_volume(face, apex, splined=False) for face in inner)
    if not abs(volume - expected) <= sum(each.allowed for each in body.teeth):
        raise BuildError(Message("faults.wrong_volume", volume=volume, expected=expected))


def _distinct_faces(
    body: Built,
) -> tuple[list[tuple[TopoDS_Face, int]], list[TopoDS_Face], list[TopoDS_Face]]:
    """Tooth faces, each with the number of copies it stands for; the body's; the toothed ends."""
    copies: list[int] = []
    for ring in body.rings:
        count, teeth = len(ring.faces.usual), len(ring.faces.places)
        copies += ([teeth - 1] * count + [0] * count * (teeth - 2)) * (teeth > 1) + [1] * count
    faces = list(within(body.solid, TopAbs_FACE))
    distinct = [(TopoDS.Face(face), n) for face, n in zip(faces, copies, strict=False) if n]
    rest, ends = [TopoDS.Face(face) for face in faces[len(copies) :]], 2 * len(body.rings)
    return distinct, rest[:-ends], rest[-ends:]
