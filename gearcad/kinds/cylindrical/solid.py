"""A gear's solid: rings of teeth, closed by plane ends, round its body."""

import math
from dataclasses import dataclass
from typing import cast

from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy
from OCP.BRepPrim import BRepPrim_Cylinder
from OCP.TopAbs import TopAbs_FACE
from OCP.TopoDS import TopoDS, TopoDS_Face, TopoDS_Shape, TopoDS_Solid

from gearcad.bodies.solid import build_core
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
class Built:
    """A solid not yet checked, and how far its faces may be off.

    Its faces come in order: ring by ring and tooth by tooth, then the body's, and last
    the two toothed ends of each ring. `blank` is the body as a solid of its own, and `chamfer` the
    size of the teeth's chamfer as it is built.
    """

    solid: TopoDS_Solid
    rings: list[Ring]
    blank: TopoDS_Shape
    error: float
    chamfer: float = 0


def build_body(cut: Cut) -> Built:
    """Fit the section and sweep it."""
    sizes, gear = cut.sizes, cut.sizes.gear
    _check_twist(sizes)
    parts, profile_error = fitted_pitch(cut)
    helix_error = 2e-6 * _error_scale(sizes)
    # A helical edge is a spline beside a true cylinder; STEP keeps twelve digits.
    tolerance = max(1e-7, 1e-11 * cut.d_tip, 1.5 * helix_error if sizes.twist else 0)
    blocks = _screws(sizes, cut.section.phase, 2 * helix_error / cut.d_tip)
    chamfer = _chamfer(cut, parts, helix_error)
    if chamfer:
        tolerance += 4 * chamfer.tolerance
    # The sides of a groove stay square.
    chamfers = [(chamfer, None), (None, chamfer)] if blocks[1:] else [(chamfer, chamfer)]
    rings = [
        tooth_ring(parts, gear.teeth, screws, tolerance, own)
        for screws, own in zip(blocks, chamfers, strict=True)
    ]

    core, sense = build_core(cut.body), sizes.sense
    faces = [_facing(face, sense) for ring in rings for face in ring.faces.all()] + core.faces

    def end(z: float, teeth: Repeated, others: list[TopoDS_Shape], *, up: bool) -> TopoDS_Shape:
        wires = [_facing(wire_of(teeth.all()), sense if up else -sense), *others]
        return plane_face(z, wires[::sense], up=up)

    planes = [
        end(0, rings[0].bottom, core.bottom, up=False),
        end(sizes.b, rings[-1].top, core.top, up=True),
    ]
    if sizes.d_groove:
        low, high = sizes.helix_width, sizes.b - sizes.helix_width
        groove = BRepPrim_Cylinder(axes(low), sizes.d_groove / 2, high - low)
        faces.append(_facing(groove.LateralFace(), sense))
        planes += [
            end(low, rings[0].top, [_facing(wire_of([groove.BottomEdge()]), -sense)], up=True),
            end(high, rings[1].bottom, [_facing(wire_of([groove.TopEdge()]), sense)], up=False),
        ]

    solid = solid_of([*faces, *planes])
    # The kernel meshes a face placed many times only once, which leaves cracks along the ends.
    # The copy gives each tooth faces of its own, on shared geometry.
    separate = TopoDS.Solid(BRepBuilderAPI_Copy(solid, False).Shape())
    size = abs(cut.d_tip / 2 - chamfer.start) if chamfer else 0
    return Built(separate, rings, core.blank, profile_error + helix_error, size)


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


def _screws(sizes: Dimensions, phase: float, tolerance: float) -> list[list[Screw]]:
    """The screws of each unbroken ring of teeth."""
    turn = fit_turn(sizes.twist, tolerance) if sizes.twist else None
    first = Screw(Level(0, phase), Level(sizes.helix_width, phase + sizes.twist), turn)
    if not sizes.gear.herringbone:
        return [[first]]
    back = turn and Spline(turn.degree, turn.poles.conjugate())
    second = Screw(
        Level(sizes.b - sizes.helix_width, phase + sizes.twist), Level(sizes.b, phase), back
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
    sizes = cut.sizes
    teeth, inner, ends = _distinct_faces(body, sizes.z)
    if sizes.z <= _MOST_TEETH_CHECKED_WHOLE:
        valid = is_valid(body.solid)
    else:
        # A slice of each end face stands in for the whole of it.
        small = [*(face for face, _ in teeth), *inner]
        sectors = [end_sector(rim) for ring in body.rings for rim in (ring.bottom, ring.top)]
        valid = is_closed(body.solid) and all(map(is_valid, [body.blank, *small, *sectors]))
    if not valid:
        raise BuildError(Message("faults.solid_not_valid"))

    expected, perimeter = cut.volume, cut.section.area_and_perimeter()[1]
    expected += chamfer_volume(cut.section, sizes.tooth_chamfer)
    expected -= chamfer_volume(cut.section, body.chamfer)
    apex = cut.body.extent[0] - sizes.b
    volume = sum(n * cone_volume(face, apex, splined=not is_cone(face)) for face, n in teeth)
    volume += sum(cone_volume(face, apex, splined=True) for face in ends)
    volume += sum(cone_volume(face, apex, splined=False) for face in inner)
    # As much as the fitted faces could add if they were all off to one side.
    if not abs(volume - expected) <= perimeter * sizes.b * body.error:
        raise BuildError(Message("faults.wrong_volume", volume=volume, expected=expected))


def _distinct_faces(
    body: Built, teeth: int
) -> tuple[list[tuple[TopoDS_Face, int]], list[TopoDS_Face], list[TopoDS_Face]]:
    """Tooth faces, each with the number of copies it stands for; the body's; the toothed ends."""
    copies: list[int] = []
    for ring in body.rings:
        count = len(ring.faces.usual)
        copies += [teeth - 1] * count + [0] * count * (teeth - 2) + [1] * count
    faces = list(within(body.solid, TopAbs_FACE))
    distinct = [(TopoDS.Face(face), n) for face, n in zip(faces, copies, strict=False) if n]
    rest, ends = [TopoDS.Face(face) for face in faces[len(copies) :]], 2 * len(body.rings)
    return distinct, rest[:-ends], rest[-ends:]


def gear_solid(cut: Cut) -> TopoDS_Solid:
    """A gear's solid, valid and of the right volume."""
    body = build_body(cut)
    check_body(body, cut)
    return body.solid
