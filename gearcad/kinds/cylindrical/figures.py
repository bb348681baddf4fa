"""The figures of a cylindrical gear and of a pair, and how each is shown."""

from dataclasses import dataclass
from functools import partial
from typing import Annotated

from gearcad.bodies.sheet import BodySheet, body_size
from gearcad.sheets.fields import (
    DIAMETERS,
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
    TipThicknessField,
    ToothChamferField,
)
from gearcad.units import Quantity

CUTTER_SECTION = SheetSection(20, "cutter")
HOB_SECTION = SheetSection(21, "hob")

_tooth = partial(length_field, TOOTH_SIZES)
_nominal = partial(length_field, INSPECTION)
_as_cut = partial(length_field, INSPECTION_CUT, only="thinned")
_in_mesh = partial(length_field, MESH, optional=True)
_cutter = partial(SheetField, CUTTER_SECTION, optional=True)
_hob_size = partial(given_length, HOB_SECTION, optional=True)
_hob_angle = partial(angle_field, HOB_SECTION, optional=True)

# The fields that a rack has too.
TipRoundingField = Annotated[float | None, given_length(INPUTS, optional=True, before="alpha")]
ThicknessField = Annotated[float, _tooth("s_n")]
CutThicknessField = Annotated[float, _tooth("s_nE", only="thinned")]
DepthField = Annotated[float, _tooth("h")]
PitchField = Annotated[float, _tooth("p_n")]
TransverseModuleField = Annotated[float, module_field(TOOTH_SIZES, "m_t", only="helical")]
TransverseAngleField = Annotated[float, angle_field(TOOTH_SIZES, "α_t", only="helical")]
UnrelievedField = Annotated[float | None, SheetField(MESH, optional=True, before="eps_beta")]
BALL = _nominal("D_M", given=True)
OverBallsField = Annotated[float | None, _nominal("M")]
CutOverBallsField = Annotated[float | None, _as_cut("M_E", label="M_ball")]


@dataclass(frozen=True, kw_only=True)
class GearSheet(BodySheet):
    """The figures of a cylindrical gear, in mm and degrees, as docs/sheet.md lists them.

    A figure is None where the size does not exist or cannot be measured. One that ends in `_cut`
    includes the thickness deviation.
    """

    x: ShiftField
    tooth_chamfer: ToothChamferField = None
    tip_rounding: TipRoundingField = None
    crowning: Annotated[
        float | None, given_length(INPUTS, "C_β", optional=True, before="alpha")
    ] = None
    sector_teeth: Annotated[
        int | None, SheetField(INPUTS, "z_s", given=True, optional=True, before="alpha")
    ] = None
    sector_boss: Annotated[float | None, body_size()] = None
    internal: bool = False
    rim_diameter: Annotated[float | None, body_size(given=False, before="bore")] = None

    cutter_teeth: Annotated[int | None, _cutter("z_0", given=True)] = None
    cutter_shift: Annotated[float | None, _cutter("x_0", given=True)] = None
    cutter_tip_diameter: Annotated[float | None, _cutter("d_a0", Quantity.LENGTH)] = None
    cutter_tip_radius: Annotated[float | None, _cutter("ρ_0*", given=True)] = None
    cutter_distance: Annotated[float | None, _cutter("a_w0", Quantity.LENGTH)] = None

    protuberance: Annotated[float | None, _hob_size("pr")] = None
    protuberance_angle: Annotated[float | None, _hob_angle("α_pr")] = None
    tip_chamfer: Annotated[float | None, _hob_size("h_K")] = None
    tip_chamfer_angle: Annotated[float | None, _hob_angle("α_K")] = None
    tip_relief: Annotated[float | None, _hob_size("C_a")] = None
    tip_relief_length: Annotated[float | None, _hob_size("h_Ca")] = None

    d_w: Annotated[float | None, _in_mesh("d_w")] = None
    beta_w: Annotated[float | None, angle_field(MESH, "β_w", optional=True)] = None
    b_min: Annotated[float | None, _in_mesh("b_min")] = None
    d_Nf: Annotated[float | None, _in_mesh("d_Nf")] = None
    d_Na: Annotated[float | None, _in_mesh("d_Na")] = None
    c: Annotated[float | None, _in_mesh("c")] = None
    zeta_f: Annotated[float | None, SheetField(MESH, "ζ_f", optional=True)] = None
    zeta_a: Annotated[float | None, SheetField(MESH, "ζ_a", optional=True)] = None

    d: Annotated[float, length_field(DIAMETERS, "d")]
    d_b: Annotated[float, length_field(DIAMETERS, "d_b")]
    d_a: Annotated[float, length_field(DIAMETERS, "d_a")]
    d_a_cut: Annotated[float, length_field(DIAMETERS, "d_aE")]
    d_Fa: Annotated[float | None, length_field(DIAMETERS, "d_Fa")] = None
    d_Ff: Annotated[float, length_field(DIAMETERS, "d_Ff")]
    d_f: Annotated[float, length_field(DIAMETERS, "d_f")]
    d_groove: Annotated[float | None, length_field(DIAMETERS, "d_g", optional=True)]

    x_min: Annotated[float | None, SheetField(TOOTH_SIZES, "x_min", optional=True)]
    x_E: Annotated[float, SheetField(TOOTH_SIZES, "x_E", only="thinned")]
    h: DepthField
    s_n: ThicknessField
    s_n_cut: CutThicknessField
    s_an: TipThicknessField
    p_n: PitchField
    p_bn: Annotated[float, _tooth("p_bn")]
    m_t: TransverseModuleField
    alpha_t: TransverseAngleField
    beta_b: Annotated[float, angle_field(TOOTH_SIZES, "β_b", only="helical")]
    lead: Annotated[float | None, _tooth("p_z", only="helical")]
    z_v: Annotated[float, SheetField(TOOTH_SIZES, "z_v", only="helical")]

    k: Annotated[int, SheetField(INSPECTION, "k", given=True)]
    W: Annotated[float | None, _nominal("W")]
    D_M: Annotated[float | None, BALL]
    M_ball: OverBallsField
    s_c: Annotated[float | None, _nominal("s_c", barred=True)]
    h_c: Annotated[float | None, _nominal("h_c", barred=True)]
    s_chord: Annotated[float | None, _nominal("s_y", barred=True)]
    h_chord: Annotated[float | None, _nominal("h_ay", barred=True)]

    W_cut: Annotated[float | None, _as_cut("W_E", label="W")]
    M_ball_cut: CutOverBallsField
    s_c_cut: Annotated[float | None, _as_cut("s_cE", label="s_c", barred=True)]
    h_c_cut: Annotated[float | None, _as_cut("h_cE", label="h_c", barred=True)]
    s_chord_cut: Annotated[float | None, _as_cut("s_yE", label="s_chord", barred=True)]
    h_chord_cut: Annotated[float | None, _as_cut("h_ayE", label="h_chord", barred=True)]


_mesh = partial(SheetField, MESH, before="j_bn")
_speed = partial(_mesh, quantity=Quantity.ROTATION, given=True, optional=True)


@dataclass(frozen=True, kw_only=True)
class MeshSheet(ContactSheet):
    """The figures of two cylindrical gears in mesh, in mm and degrees."""

    u: RatioField
    input_speed: Annotated[float | None, _speed("n_1", label="n_1")] = None
    output_speed: Annotated[float | None, _speed("n_2")] = None
    a: Annotated[float, _mesh("a", Quantity.LENGTH)]
    a_w: Annotated[float, _mesh("a_w", Quantity.LENGTH)]
    alpha_tw: Annotated[float, _mesh("α_tw", Quantity.ANGLE)]
    x_sum: Annotated[float, _mesh("x_Σ")]
    y: Annotated[float, _mesh("y")]
    delta_y: Annotated[float, _mesh("Δy")]
    eps_alpha_unrelieved: UnrelievedField = None
    eps_alpha_nominal: Annotated[float | None, _mesh(before="eps_beta")] = None
