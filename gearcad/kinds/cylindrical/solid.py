"""A gear's solid: rings of teeth, closed by plane ends, round its body."""

import math
from dataclasses import dataclass
from typing import cast

from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy
from OCP.BRepPrim import BRepPrim_Cylinder
from OCP.TopAbs import TopAbs_FACE
from OCP.TopoDS import TopoDS, TopoDS_Face, TopoDS_Shape, TopoDS_Solid

from gearcad.bodies.body import Body
from gearcad.bodies.solid import build_core
from gearcad.bodies.volume import body_volume
from gearcad.curves.slivers import least_edge, least_pole_gap, sound_section
from gearcad.curves.splines import Spline, fit_curve, fit_turn
from gearcad.errors import BuildError, DesignError
from gearcad.kinds.cylindrical.cutting import Cut
from gearcad.kinds.cylindrical.dimensions import Dimensions
from gearcad.kinds.cylindrical.tooth_chamfer import chamfer_volume
from gearcad.messages import Message
from gearcad.rounding import at_most
from gearcad.solids.check import cone_volume, end_sector, is_closed, is_cone, is_valid
from gearcad.solids.faces import plane_face, solid_of
from gearcad.solids.rims import Chamfer
from gearcad.solids.surfaces import Level, Screw, Segment, axes, start_of
from gearcad.solids.teeth import Repeated, Ring, tooth_ring, wire_of, within

# CAD systems slow down badly on faces that wind further.
_MOST_TURNS = 10


@dataclass(frozen=True)
class Teeth:
    """A gear's rings of teeth, the heights of each, and how far their faces may be off.

    `chamfer` is the size of their chamfer as it is built.
    """

    cut: Cut
    rings: list[Ring]
    heights: list[tuple[float, float]]
    error: float
    chamfer: float


@dataclass(frozen=True)
class Built:
    """A solid not yet checked. `blank` is the body as a solid of its own.

    Its faces come in order: ring by ring and tooth by tooth, then the body's, and last
    the two toothed ends of each ring.
    """

    solid: TopoDS_Solid
    teeth: list[Teeth]
    blank: TopoDS_Shape

    @property
    def rings(self) -> list[Ring]:
        return [ring for each in self.teeth for ring in each.rings]


def build_body(cut: Cut) -> Built:
    """A gear's teeth, round its body."""
    return round_body([swept_teeth(cut)], cut.body, cut.sizes.sense)


def swept_teeth(cut: Cut, start: float = 0) -> Teeth:
    """Fit the section, and sweep it up from a height."""
    sizes, gear = cut.sizes, cut.sizes.gear
    _check_twist(sizes)
    parts, profile_error = fitted_pitch(cut)
    helix_error = 2e-6 * _error_scale(sizes)
    # A helical edge is a spline beside a true cylinder; STEP keeps twelve digits.
    tolerance = max(1e-7, 1e-11 * cut.d_tip, 1.5 * helix_error if sizes.twist else 0)
    blocks = _screws(sizes, Level(start, cut.section.phase), 2 * helix_error / cut.d_tip)
    chamfer = _chamfer(cut, parts, helix_error)
    if chamfer:
        tolerance += 4 * chamfer.tolerance
    # The sides of a groove stay square.
    chamfers = [(chamfer, None), (None, chamfer)] if blocks[1:] else [(chamfer, chamfer)]
    # A sector is one pitch that goes all the way round.
    parts, pitches = (cut.sector.segments(parts), 1) if cut.sector else (parts, gear.teeth)
    rings = [
        tooth_ring(parts, pitches, screws, tolerance, own)
        for screws, own in zip(blocks, chamfers, strict=True)
    ]
    size = abs(cut.d_tip / 2 - chamfer.start) if chamfer else 0
    heights = [(screws[0].bottom.z, screws[-1].top.z) for screws in blocks]
    return Teeth(cut, rings, heights, profile_error + helix_error, size)


def round_body(teeth: list[Teeth], body: Body, sense: int) -> Built:
    """Close one ring of teeth, or two with the body's floor between them."""
    core, rings = build_core(body), [ring for each in teeth for ring in each.rings]
    heights = [z for each in teeth for ends in each.heights for z in ends]
    faces = [_facing(face, sense) for ring in rings for face in ring.faces.all()] + core.faces

    def end(z: float, teeth: Repeated, others: list[TopoDS_Shape], *, up: bool) -> TopoDS_Shape:
        wires = [_facing(wire_of(teeth.all()), sense if up else -sense), *others]
        return plane_face(z, wires[::sense], up=up)

    planes = [
        end(0, rings[0].bottom, core.bottom, up=False),
        end(body.width, rings[-1].top, core.top, up=True),
    ]
    if rings[1:]:
        low, high = heights[1:3]
        groove = BRepPrim_Cylinder(axes(low), body.floor / 2, high - low)
        faces.append(_facing(groove.LateralFace(), sense))
        planes += [
            end(low, rings[0].top, [_facing(wire_of([groove.BottomEdge()]), -sense)], up=True),
            end(high, rings[1].bottom, [_facing(wire_of([groove.TopEdge()]), sense)], up=False),
        ]

    solid = solid_of([*faces, *planes])
    # The kernel meshes a face placed many times only once, which leaves cracks along the ends.
    # The copy gives each tooth faces of its own, on shared geometry.
    separate = TopoDS.Solid(BRepBuilderAPI_Copy(solid, False).Shape())
    return Built(separate, teeth, core.blank)


def _chamfer(cut: Cut, parts: list[Segment], tolerance: float) -> Chamfer | None:
    """A chamfer that would start within a micrometre of a corner of the outline starts there."""
    sizes = cut.sizes
    if not sizes.tooth_chamfer:
        return None
    start = cut.d_tip / 2 - sizes.sense * sizes.tooth_chamfer
    corner = min((abs(start_of(part)) for part in parts), key=lambda radius: abs(radius - start))
    return Chamfer(
        corner if abs(corner - start) < least_edge(sizes.m) else start, sizes.sense, tolerance
    )


def fitted_pitch(cut: Cut) -> tuple[list[Segment], float]:
    """The splines and lands of one pitch, and how far they may be from the exact section."""
    m, tolerance = cut.sizes.m, 4e-5 * _error_scale(cut.sizes)
    section = sound_section(cut.section, least_edge(m))
    parts = section.pitch(lambda piece: fit_curve(piece, tolerance, least_pole_gap(m)))
    moved = 0 if section is cut.section else least_edge(m) / 4
    return cast(list[Segment], parts), tolerance + moved


def _error_scale(sizes: Dimensions) -> float:
    """The fits together stay well inside 0.1 µm, which grows in proportion above module 10."""
    return min(sizes.m / 2, max(1, sizes.m / 10))


def _facing(shape: TopoDS_Shape, sense: int) -> TopoDS_Shape:
    return shape if sense > 0 else shape.Reversed()


def _screws(sizes: Dimensions, start: Level, tolerance: float) -> list[list[Screw]]:
    """The screws of each unbroken ring of teeth."""
    turn = fit_turn(sizes.twist, tolerance) if sizes.twist else None
    z, phase = start
    first = Screw(start, Level(z + sizes.helix_width, phase + sizes.twist), turn)
    if not sizes.gear.herringbone:
        return [[first]]
    back = turn and Spline(turn.degree, turn.poles.conjugate())
    second = Screw(
        Level(z + sizes.b - sizes.helix_width, phase + sizes.twist), Level(z + sizes.b, phase), back
    )
    return [[first], [second]] if sizes.gear.gap else [[first, second]]


def _check_twist(sizes: Dimensions) -> None:
    turns = abs(sizes.twist) / (2 * math.pi)
    if turns > _MOST_TURNS:
        widest = (sizes.b - sizes.gear.gap) * _MOST_TURNS / turns + sizes.gear.gap
        raise DesignError(
            "width",
            Message(
                "cylindrical.too_many_turns",
                b=sizes.b,
                turns=turns,
                most=_MOST_TURNS,
                widest=at_most(widest, 2),
            ),
        )


# The kernel's check of a whole solid grows faster than the tooth count.
_MOST_TEETH_CHECKED_WHOLE = 30


def check_body(body: Built, cut: Cut) -> None:
    """Check that a solid is valid and has its exact section's volume, or raise BuildError."""
    check_solid(body, body_volume(cut.body))


def check_solid(body: Built, within_floor: float) -> None:
    """The same, for a solid that has this volume apart from its teeth."""
    teeth, inner, ends = _distinct_faces(body)
    if max(len(ring.faces.places) for ring in body.rings) <= _MOST_TEETH_CHECKED_WHOLE:
        valid = is_valid(body.solid)
    else:
        # A slice of each end face stands in for the whole of it.
        small = [*(face for face, _ in teeth), *inner]
        sectors = [end_sector(rim) for ring in body.rings for rim in (ring.bottom, ring.top)]
        valid = is_closed(body.solid) and all(map(is_valid, [body.blank, *small, *sectors]))
    if not valid:
        raise BuildError(Message("faults.solid_not_valid"))

    expected, allowed, first = within_floor, 0.0, body.teeth[0].cut
    for each in body.teeth:
        section, sizes = each.cut.section, each.cut.sizes
        expected += each.cut.teeth_volume - chamfer_volume(section, each.chamfer)
        # As much as the fitted faces could add if they were all off to one side.
        allowed += section.area_and_perimeter()[1] * sizes.b * each.error
    apex = first.body.extent[0] - first.sizes.b
    volume = sum(n * cone_volume(face, apex, splined=not is_cone(face)) for face, n in teeth)
    volume += sum(cone_volume(face, apex, splined=True) for face in ends)
    volume += sum(cone_volume(face, apex, splined=False) for face in inner)
    if not abs(volume - expected) <= allowed:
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


def gear_solid(cut: Cut) -> TopoDS_Solid:
    """A gear's solid, valid and of the right volume."""
    body = build_body(cut)
    check_body(body, cut)
    return body.solid
