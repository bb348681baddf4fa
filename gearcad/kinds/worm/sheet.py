"""The figures of a worm, of its wheel and of their mesh, and how each is shown."""

import math
from dataclasses import dataclass, replace
from functools import partial
from typing import Annotated, Any

from gearcad.accuracy.finish import Surfaces, chosen_inspection, finish_of
from gearcad.bodies.sheet import BodySheet, body_figures
from gearcad.kinds.sliding import SlidingFigures, sliding_figures
from gearcad.kinds.worm.cutting import WheelCut, WormCut
from gearcad.kinds.worm.inspection_sizes import best_wire, over_wires, reference_chord
from gearcad.kinds.worm.mesh import WormMesh
from gearcad.messages import Message
from gearcad.numerics import degrees
from gearcad.sheets.fields import (
    DIAMETERS,
    INPUTS,
    INSPECTION,
    INSPECTION_CUT,
    MESH,
    TOOTH_SIZES,
    SheetField,
    angle_field,
    given_length,
    length_field,
    module_field,
)
from gearcad.sheets.parts import (
    ContactSheet,
    RatioField,
    ShiftField,
    ToothChamferField,
    contact_figures,
    part_column,
    part_figures,
)
from gearcad.sheets.rows import Column

_diameter = partial(length_field, DIAMETERS)
_tooth = partial(length_field, TOOTH_SIZES)
_as_cut = partial(length_field, INSPECTION_CUT, only="thinned")


@dataclass(frozen=True, kw_only=True)
class _WormPartSheet(BodySheet):
    """What a worm and its wheel both have."""

    m: Annotated[float, module_field(INPUTS, "m", given=True, label="m-worm")]
    form: Annotated[str, SheetField(INPUTS, before="z")]
    tooth_chamfer: ToothChamferField = None
    d: Annotated[float, _diameter("d")]
    d_w: Annotated[float, _diameter("d_w")]
    d_a: Annotated[float, _diameter("d_a")]
    d_f: Annotated[float, _diameter("d_f")]
    h: Annotated[float, _tooth("h")]


@dataclass(frozen=True, kw_only=True)
class WormSheet(_WormPartSheet):
    """The figures of a worm, in mm and degrees, as docs/worms.md lists them.

    `z` is the number of starts, and `b` the threaded length. A figure that ends in `_cut` includes
    the backlash and the thickness deviation.
    """

    z: Annotated[int, SheetField(INPUTS, "z", given=True, label="starts", shared_label="z-worm")]
    b: Annotated[float, given_length(INPUTS, "b", label="worm_length", shared_label="b-worm")]
    q: Annotated[float, SheetField(INPUTS, "q", given=True, before="b")]
    h: Annotated[float, _tooth("h", label="h-worm", shared_label="h")]
    d_b: Annotated[float | None, _diameter("d_b", optional=True)]
    gamma: Annotated[float, angle_field(TOOTH_SIZES, "γ")]
    gamma_b: Annotated[float | None, angle_field(TOOTH_SIZES, "γ_b", optional=True)]
    lead: Annotated[float, _tooth("p_z", label="lead-worm")]
    p_x: Annotated[float, _tooth("p_x")]
    m_n: Annotated[float, module_field(TOOTH_SIZES, "m_n", label="m_n-worm")]
    alpha_x: Annotated[float, angle_field(TOOTH_SIZES, "α_x")]
    alpha_n: Annotated[float, angle_field(TOOTH_SIZES, "α_n")]
    s_x: Annotated[float, _tooth("s_x")]
    s_an: Annotated[float, _tooth("s_an")]
    rho_f: Annotated[float, _tooth("ρ_f")]
    s_chord: Annotated[float, length_field(INSPECTION, "s_a", barred=True)]
    h_chord: Annotated[float, length_field(INSPECTION, "h_a", barred=True)]
    D_M: Annotated[float | None, given_length(INSPECTION, "D", label="D_M-worm")]
    M_ball: Annotated[float | None, length_field(INSPECTION, "M", label="M_ball-worm")]
    s_chord_cut: Annotated[float, _as_cut("s_aE", label="s_chord", barred=True)]
    h_chord_cut: Annotated[float, _as_cut("h_aE", label="h_chord", barred=True)]
    M_ball_cut: Annotated[float | None, _as_cut("M_E", label="M_ball-worm")]


@dataclass(frozen=True, kw_only=True)
class WormWheelSheet(_WormPartSheet):
    """The figures of a worm wheel, in mm and degrees. Its diameters are in its middle section."""

    x: ShiftField
    d_aM: Annotated[float, _diameter("d_aM", before="d_f")]
    throat_radius: Annotated[float, _tooth("R_a")]
    root_radius: Annotated[float, _tooth("R_f")]
    wrap_angle: Annotated[float, angle_field(TOOTH_SIZES, "2δ")]
    b_effective: Annotated[float, _tooth("b_w")]
    s_a: Annotated[float, _tooth("s_a")]
    s_a_min: Annotated[float, _tooth("s_a min")]


@dataclass(frozen=True, kw_only=True)
class WormMeshSheet(SlidingFigures, ContactSheet):
    """The figures of a worm and its wheel in mesh, in mm and degrees."""

    u: RatioField
    a_w: Annotated[float, length_field(MESH, "a_w", before="j_bn")]
    gamma_w: Annotated[float, angle_field(MESH, "γ_w", before="j_bn")]
    j_t: Annotated[float, length_field(MESH, "j_t", before="eps_alpha")]
    eps_alpha: Annotated[float, SheetField(MESH, "ε_α", label="eps_alpha-worm")]
    contact_length: Annotated[float, length_field(MESH)]


def _shared(cut: WormCut | WheelCut) -> dict[str, Any]:
    sizes, (start, end) = cut.sizes, cut.body.extent
    return {
        **part_figures(cut.gear, sizes.rack, cut.volume),
        **body_figures(cut.body),
        "form": sizes.design.form,
        "hand": sizes.design.hand,
        "b": cut.body.width,
        "length": end - start,
        "h": (sizes.d_a1 - sizes.d_f1) / 2,
        "tooth_chamfer": cut.gear.tooth_chamfer or None,
    }


def worm_sheet(cut: WormCut) -> WormSheet:
    """A worm's figures."""
    sizes, flank = cut.sizes, cut.flank
    wire = sizes.design.ball_diameter or best_wire(cut)
    M_cut = wire and over_wires(cut, flank, wire)
    chords = reference_chord(sizes, 0), reference_chord(sizes, sizes.deviation(0))
    at_tip = math.atan(sizes.z1 * sizes.m / sizes.d_a1)
    sheet = WormSheet(
        **_shared(cut),
        q=sizes.q,
        beta=90 - degrees(sizes.gamma),
        d=sizes.d1,
        d_w=sizes.d_w1,
        d_a=sizes.d_a1,
        d_f=sizes.d_f1,
        d_b=2 * flank.offset if flank.involute else None,
        gamma=degrees(sizes.gamma),
        gamma_b=degrees(math.atan(flank.lean)) if flank.involute else None,
        lead=math.pi * sizes.m * sizes.z1,
        p_x=math.pi * sizes.m,
        m_n=sizes.m * math.cos(sizes.gamma),
        alpha_x=degrees(flank.angle_at(sizes.d1 / 2)),
        alpha_n=degrees(sizes.alpha_n(sizes.d1)),
        s_x=2 * flank.half_at(sizes.d1 / 2),
        s_an=2 * flank.half_at(sizes.d_a1 / 2) * math.cos(at_tip),
        rho_f=cut.fillet,
        s_chord=chords[0][0],
        h_chord=chords[0][1],
        s_chord_cut=chords[1][0],
        h_chord_cut=chords[1][1],
        D_M=wire,
        M_ball=over_wires(cut, sizes.flank, wire) if wire and M_cut else None,
        M_ball_cut=M_cut,
    )
    return replace(sheet, finish=finish_of(cut.gear, worm_surfaces(cut, sheet)))


def worm_surfaces(cut: WormCut, sheet: WormSheet) -> Surfaces:
    """What a worm's drawing puts tolerances on."""
    return Surfaces(sheet.d_a, sheet.b, cut.body, chosen_inspection(cut.gear, vars(sheet)))


def wheel_sheet(cut: WheelCut) -> WormWheelSheet:
    """A wheel's figures."""
    sizes, land = cut.sizes, cut.scan.land
    wrap = math.asin(min(cut.body.width / (sizes.d_a1 - sizes.m / 2), 1))
    sheet = WormWheelSheet(
        **_shared(cut),
        x=sizes.x,
        beta=degrees(sizes.gamma_w),
        d=sizes.d2,
        d_w=sizes.d2,
        d_a=sizes.d_a2,
        d_f=sizes.d_f2,
        d_aM=round(2 * cut.hobbed.rim.outside, 10),
        throat_radius=sizes.throat,
        root_radius=sizes.hob_tip,
        wrap_angle=degrees(2 * wrap),
        b_effective=min(2 * sizes.m * math.sqrt(sizes.q + 1), cut.body.width),
        s_a=float(land[len(land) // 2]),
        s_a_min=max(float(land.min()), 0.0),
    )
    return replace(sheet, finish=finish_of(cut.gear, wheel_surfaces(cut, sheet)))


def wheel_surfaces(cut: WheelCut, sheet: WormWheelSheet) -> Surfaces:
    """What a wheel's drawing puts tolerances on. Its teeth have no size to be checked by."""
    return Surfaces(sheet.d_aM, sheet.b, cut.body, None)


def worm_part_column(cut: WormCut | WheelCut, sheet: _WormPartSheet, index: int) -> Column:
    """The figures of the worm (0) or the wheel (1) as they are shown."""
    # Sources differ on the depth of an involute worm's thread, so none is named for it.
    standards = () if sheet.form == "ZI" else ("gost19036",)
    column = part_column(sheet, cut.gear, cut.sizes.deviation(index), standards=standards)
    column.hide("beta", *(["length"] if sheet.length == sheet.b else []))
    column.relabel("alpha", "alpha-axial" if sheet.form == "ZA" else "alpha")
    column.relabel("hand", "hand-worm")
    column.relabel("basic_rack", "basic_rack-worm")
    column.values["form"] = Message(f"worm.form-{sheet.form[:2]}", form=sheet.form)
    return column


def worm_mesh_sheet(mesh: WormMesh) -> WormMeshSheet:
    """The figures of a worm and its wheel in mesh."""
    sizes, contact = mesh.sizes, mesh.contact
    return WormMeshSheet(
        u=sizes.z2 / sizes.z1,
        a_w=sizes.a_w,
        gamma_w=degrees(sizes.gamma_w),
        j_t=0.0 - sizes.axial_deviation(0) - sizes.axial_deviation(1),
        contact_length=contact.length,
        **contact_figures(sizes.j_bn, contact.middle, contact.whole - contact.middle),
        **sliding_figures(mesh.sliding),
    )
