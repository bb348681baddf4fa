"""The figures of a bevel gear and of its pair, and how each is shown."""

import math
from dataclasses import dataclass, replace
from functools import partial
from typing import Annotated

from gearcad.accuracy.finish import Surfaces, chosen_inspection, finish_of
from gearcad.bodies.sheet import BodySheet, body_figures, body_size
from gearcad.kinds.bevel.cutting import BevelCut
from gearcad.kinds.bevel.dimensions import Cones
from gearcad.kinds.bevel.mesh import BevelMesh
from gearcad.numerics import degrees
from gearcad.sheets.fields import (
    INPUTS,
    INSPECTION,
    INSPECTION_CUT,
    MESH,
    TOOTH_SIZES,
    SheetField,
    SheetSection,
    angle_field,
    given_length,
    length_field,
    module_field,
)
from gearcad.sheets.parts import (
    ContactSheet,
    RatioField,
    ShiftField,
    contact_figures,
    part_column,
    part_figures,
)
from gearcad.sheets.rows import Column

_CONES = SheetSection(50, "cones")
_tooth = partial(length_field, TOOTH_SIZES)
_chord_field = partial(length_field, barred=True)


@dataclass(frozen=True, kw_only=True)
class BevelSheet(BodySheet):
    """The figures of a bevel gear, in mm and degrees, as docs/bevel.md lists them.

    An e marks the outer end of the teeth, and an m their middle.
    """

    m: Annotated[float, module_field(INPUTS, "m", given=True, label="m-bevel")]
    x: ShiftField
    x_t: Annotated[float, SheetField(INPUTS, "x_τ", given=True, before="beta")]
    beta: Annotated[float, angle_field(INPUTS, "β", only="helical", label="beta-bevel")]
    cutter_diameter: Annotated[
        float | None, given_length(INPUTS, "d_0", only="helical", before="hand")
    ]
    mounting_distance: Annotated[
        float, length_field(MESH, label="mounting_distance-bevel", before="u")
    ]

    # Where it is chosen, it follows from the cones and is no round figure.
    hub_offset: Annotated[float | None, body_size(given=False)] = None

    delta: Annotated[float, angle_field(_CONES, "δ")]
    delta_a: Annotated[float, angle_field(_CONES, "δ_a")]
    delta_f: Annotated[float, angle_field(_CONES, "δ_f")]
    theta_a: Annotated[float, angle_field(_CONES, "θ_a")]
    theta_f: Annotated[float, angle_field(_CONES, "θ_f")]
    d_e: Annotated[float, length_field(_CONES, "d_e")]
    d_m: Annotated[float, length_field(_CONES, "d_m")]
    d_ae: Annotated[float, length_field(_CONES, "d_ae")]
    d_fe: Annotated[float, length_field(_CONES, "d_fe")]
    B: Annotated[float, length_field(_CONES, "B")]

    h_ae: Annotated[float, _tooth("h_ae")]
    h_fe: Annotated[float, _tooth("h_fe")]
    h_e: Annotated[float, _tooth("h_e")]
    s_e: Annotated[float, _tooth("s_e")]
    s_e_cut: Annotated[float, _tooth("s_eE", only="thinned")]
    m_m: Annotated[float, module_field(TOOTH_SIZES, "m_m")]
    m_n: Annotated[float, module_field(TOOTH_SIZES, "m_n", only="helical")]
    s_an: Annotated[float, _tooth("s_an", label="s_an-bevel")]
    z_v: Annotated[float | None, SheetField(TOOTH_SIZES, "z_v")]

    s_chord: Annotated[float, _chord_field(INSPECTION, "s_y", label="s_chord-bevel")]
    h_chord: Annotated[float, _chord_field(INSPECTION, "h_ay")]
    s_chord_cut: Annotated[
        float, _chord_field(INSPECTION_CUT, "s_yE", only="thinned", label="s_chord-bevel")
    ]
    h_chord_cut: Annotated[
        float, _chord_field(INSPECTION_CUT, "h_ayE", only="thinned", label="h_chord")
    ]


@dataclass(frozen=True, kw_only=True)
class BevelMeshSheet(ContactSheet):
    """The figures of two bevel gears in mesh, in mm and degrees."""

    shaft_angle: Annotated[float, angle_field(MESH, "Σ", before="j_bn")]
    R_e: Annotated[float, length_field(MESH, "R_e", before="j_bn")]
    R_m: Annotated[float, length_field(MESH, "R_m", before="j_bn")]
    u: RatioField


def bevel_sheet(cut: BevelCut) -> BevelSheet:
    """A bevel gear's figures."""
    cones, gear, body = cut.cones, cut.cones.gear, cut.body
    d_e, share = cones.m * cones.z, cones.R_m / cones.R_e
    crown, (s_chord, h_chord) = cones.tip(cones.R_e), _chord(cones, cones.s_e)
    s_chord_cut, h_chord_cut = _chord(cones, cones.s_e_cut)
    sheet = BevelSheet(
        **part_figures(gear, cones.rack, cut.volume),
        **body_figures(body),
        b=cones.b,
        beta=gear.spiral or 0.0,
        hand=gear.hand if cones.line else None,
        length=cut.length,
        x=gear.shift,
        x_t=gear.tangential_shift,
        cutter_diameter=2 * cones.line.cutter if cones.line else None,
        m_m=cones.m * share,
        m_n=cones.m_h * share,
        d_e=d_e,
        d_m=d_e * share,
        d_ae=2 * crown.imag,
        d_fe=2 * cones.root(cones.R_e).imag,
        delta=degrees(cones.delta),
        delta_a=degrees(cones.delta + cones.theta_a),
        delta_f=degrees(cones.delta - cones.theta_f),
        theta_a=degrees(cones.theta_a),
        theta_f=degrees(cones.theta_f),
        h_ae=cones.h_ae,
        h_fe=cones.h_fe,
        h_e=cones.h_ae + cones.h_fe,
        s_e=cones.s_e,
        s_e_cut=cones.s_e_cut,
        s_an=cut.tip_thickness(cones.R_e),
        s_chord=s_chord,
        h_chord=h_chord,
        s_chord_cut=s_chord_cut,
        h_chord_cut=h_chord_cut,
        z_v=cones.z_v,
        B=-crown.real,
        mounting_distance=cut.blank.mounting_distance,
    )
    return replace(sheet, finish=finish_of(gear, bevel_surfaces(cut, sheet)))


def bevel_surfaces(cut: BevelCut, sheet: BevelSheet) -> Surfaces:
    """What a bevel gear's drawing puts tolerances on. The length is from its base to the tips."""
    inspection = chosen_inspection(cut.cones.gear, vars(sheet))
    return Surfaces(sheet.d_ae, abs(sheet.mounting_distance - sheet.B), cut.body, inspection)


def bevel_column(cones: Cones, sheet: BevelSheet) -> Column:
    """A bevel gear's figures as they are shown."""
    standards = "gost13754", "iso53-a"
    column = part_column(sheet, cones.gear, 0.0 - cones.thinning, standards=standards)
    column.values["z_v"] = sheet.z_v or "∞"
    if cones.line:
        column.relabel("s_chord-bevel", "s_chord-circular")
    return column


def _chord(cones: Cones, s_e: float) -> tuple[float, float]:
    """The chordal thickness and height, on the equivalent gear.

    They are at the outer end, or normal to circular teeth at their middle.
    """
    length, cosine = cones.R_m if cones.line else cones.R_e, math.cos(cones.beta)
    thickness = s_e * length / cones.R_e * cosine
    psi = thickness * cosine**2 / (2 * length * math.tan(cones.delta))
    return thickness * math.sin(psi) / psi, cones.addendum_at(length) + thickness * psi / 4


def bevel_mesh_sheet(mesh: BevelMesh) -> BevelMeshSheet:
    """The figures of two bevel gears in mesh."""
    first, second = mesh.cuts
    return BevelMeshSheet(
        u=second.cones.z / first.cones.z,
        shaft_angle=mesh.design.shaft_angle,
        R_e=first.cones.R_e,
        R_m=first.cones.R_m,
        **contact_figures(mesh.j_bn, mesh.eps_alpha, mesh.eps_beta),
    )
