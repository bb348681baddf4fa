"""The figures of a rack and of its mesh, and how each is shown."""

import math
from dataclasses import dataclass, replace
from typing import Annotated

from gearcad.accuracy.finish import Surfaces, chosen_inspection, finish_of
from gearcad.bodies.sheet import body_size
from gearcad.kinds.cylindrical.figures import (
    BALL,
    CutOverBallsField,
    CutThicknessField,
    DepthField,
    OverBallsField,
    PitchField,
    ThicknessField,
    TipRoundingField,
    TransverseAngleField,
    TransverseModuleField,
    UnrelievedField,
)
from gearcad.kinds.rack.cutting import RackCut
from gearcad.kinds.rack.mesh import RackMesh
from gearcad.numerics import degrees
from gearcad.sheets.fields import MESH, TOOTH_SIZES, SheetSection, length_field
from gearcad.sheets.parts import (
    ContactSheet,
    PartSheet,
    TipThicknessField,
    ToothChamferField,
    contact_figures,
    part_figures,
)
from gearcad.units import LENGTH_UNITS, Quantity

_HEIGHTS = SheetSection(55, "heights")


@dataclass(frozen=True, kw_only=True)
class RackSheet(PartSheet):
    """The figures of a rack, in mm and degrees, as docs/sheet.md lists them. Heights are from its
    back.
    """

    tooth_chamfer: ToothChamferField = None
    tip_rounding: TipRoundingField = None
    height: Annotated[float, length_field(_HEIGHTS, "H")]
    tip_height: Annotated[float, length_field(_HEIGHTS, "H_a")]
    root_height: Annotated[float, length_field(_HEIGHTS, "H_f")]
    h: DepthField
    s_n: ThicknessField
    s_n_cut: CutThicknessField
    s_an: TipThicknessField
    p_n: PitchField
    p_t: Annotated[float, length_field(TOOTH_SIZES, "p_t", only="helical")]
    m_t: TransverseModuleField
    alpha_t: TransverseAngleField
    D_M: Annotated[float, BALL]
    M_ball: OverBallsField
    M_ball_cut: CutOverBallsField
    holes: Annotated[int | None, body_size(quantity=Quantity.NUMBER)]
    hole_diameter: Annotated[float | None, body_size()]
    hole_spacing: Annotated[float | None, body_size(given=False)]
    hole_height: Annotated[float | None, body_size(given=False)]


@dataclass(frozen=True, kw_only=True)
class RackMeshSheet(ContactSheet):
    """The figures of a rack and its pinion in mesh, in mm."""

    mounting_distance: Annotated[float, length_field(MESH, before="j_bn")]
    travel: Annotated[float, length_field(MESH, before="j_bn")]
    eps_alpha_unrelieved: UnrelievedField = None


def rack_sheet(cut: RackCut) -> RackSheet:
    """A rack's figures."""
    sizes, holes = cut.sizes, cut.holes
    pin = sizes.bar.ball_diameter or best_pin(cut)
    rests = pin_rests(cut, pin)
    sheet = RackSheet(
        **part_figures(sizes.bar, sizes.rack, cut.volume),
        b=sizes.b,
        beta=sizes.bar.helix,
        hand=sizes.bar.hand if sizes.beta else None,
        m_t=sizes.m / math.cos(sizes.beta),
        alpha_t=degrees(sizes.alpha_t),
        p_n=math.pi * sizes.m,
        s_n=sizes.s_n(0),
        s_n_cut=sizes.s_n(sizes.x_E),
        p_t=cut.section.spacing,
        length=cut.length,
        height=cut.height,
        tip_height=cut.height + cut.tip,
        root_height=cut.height + cut.root,
        h=cut.tip - cut.root,
        s_an=cut.tip_thickness,
        tooth_chamfer=cut.chamfer or None,
        tip_rounding=sizes.bar.tip_rounding or None,
        D_M=pin,
        M_ball=over_pin(cut, pin, 0) if rests else None,
        M_ball_cut=over_pin(cut, pin, sizes.x_E) if rests else None,
        holes=holes and len(holes.centres),
        hole_diameter=holes and holes.diameter,
        hole_spacing=holes and 2 * holes.centres[0].real,
        hole_height=holes and holes.centres[0].imag,
    )
    return replace(sheet, finish=finish_of(sizes.bar, rack_surfaces(cut, sheet)))


def rack_surfaces(cut: RackCut, sheet: RackSheet) -> Surfaces:
    """What a rack's drawing puts tolerances on. Its chord is the thickness of a tooth."""
    inspection = chosen_inspection(cut.sizes.bar, {"M_ball": sheet.M_ball, "s_chord": sheet.s_n})
    return Surfaces(sheet.tip_height, sheet.b, None, inspection)


def _pin_centre(cut: RackCut, pin: float, x: float) -> float:
    """The height of a pin's centre above the reference line."""
    alpha, gap = cut.sizes.rack.alpha, cut.sizes.s_n(-x)
    return pin / 2 / math.sin(alpha) - gap / 2 / math.tan(alpha)


def over_pin(cut: RackCut, pin: float, x: float) -> float:
    """The size from the back over a pin, between flanks that are moved out by x."""
    return cut.height + _pin_centre(cut, pin, x) + pin / 2


def pin_rests(cut: RackCut, pin: float) -> bool:
    """Whether a pin of this diameter touches both flanks, and stands above the tips."""
    centre = _pin_centre(cut, pin, cut.sizes.x_E)
    contact = centre - pin / 2 * math.sin(cut.sizes.rack.alpha)
    return (
        cut.form < contact < cut.tip_form <= cut.tip < centre + pin / 2
        and centre - pin / 2 > cut.root
    )


def best_pin(cut: RackCut) -> float:
    """The least pin that stands above the tips, to two significant digits in the rack's units."""
    unit = LENGTH_UNITS[cut.sizes.bar.units]
    figures = (float(f"{cut.sizes.m / unit * step / 20:.2g}") for step in range(34, 80))
    pins = [round(unit * figure, 9) for figure in figures]
    return next((pin for pin in pins if pin_rests(cut, pin)), pins[0])


def rack_mesh_sheet(mesh: RackMesh) -> RackMeshSheet:
    """The figures of a rack and its pinion in mesh."""
    return RackMeshSheet(
        mounting_distance=mesh.mounting_distance,
        eps_alpha_unrelieved=mesh.eps_alpha_unrelieved,
        travel=math.pi * mesh.pinion.sizes.d,
        **contact_figures(mesh.j_bn, mesh.eps_alpha, mesh.eps_beta),
    )


def pinion_figures(mesh: RackMesh) -> dict[str, float | None]:
    """The figures of the pinion that depend on the rack."""
    pinion, rack = mesh.pinion, mesh.rack
    d_Nf, d_Na = (math.hypot(pinion.sizes.d_b, 2 * roll) for roll in mesh.active_rolls)
    clearance = mesh.mounting_distance - pinion.d_tip / 2 - rack.height - rack.root
    return {"d_w": pinion.sizes.d, "d_Nf": d_Nf, "d_Na": d_Na, "c": clearance}
