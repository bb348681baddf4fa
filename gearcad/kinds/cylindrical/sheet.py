"""A cylindrical gear's and a pair's figures, and those of them that are shown."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Annotated, Any, Protocol

from gearcad.accuracy.finish import Surfaces, chosen_inspection, finish_of
from gearcad.accuracy.limits import backlash_limits, guaranteed_backlash
from gearcad.bodies.sheet import body_figures
from gearcad.kinds.cylindrical import inspection_sizes
from gearcad.kinds.cylindrical.cutting import Cut
from gearcad.kinds.cylindrical.design import is_shaped
from gearcad.kinds.cylindrical.dimensions import Dimensions
from gearcad.kinds.cylindrical.figures import GearSheet, MeshSheet
from gearcad.kinds.cylindrical.mesh import GearMesh
from gearcad.kinds.cylindrical.pair_dimensions import Pairing
from gearcad.kinds.cylindrical.parameters import HOB
from gearcad.kinds.cylindrical.special_hob import hob_form
from gearcad.kinds.cylindrical.tolerances import gear_tolerances
from gearcad.numerics import degrees
from gearcad.sheets.fields import INPUTS, Figures, SheetSection, given_length
from gearcad.sheets.parts import contact_figures, part_column, part_figures
from gearcad.sheets.rows import Column
from gearcad.standards.grades import read_grade

# The contact ratios that are shown of each mesh, where a design has several.
CONTACT_ROWS = ("eps_alpha", "eps_alpha_unrelieved", "eps_gamma")


@dataclass(frozen=True, kw_only=True)
class _Groove(Figures):
    """A herringbone's groove. The JSON sheet has it in the design."""

    gap: Annotated[float | None, given_length(INPUTS, "b_g", optional=True, before="alpha")]


def gear_sheet(cut: Cut) -> GearSheet:
    """A gear's figures, apart from those of its mesh."""
    sizes, flank, gear, rack = cut.sizes, cut.flank, cut.sizes.gear, cut.sizes.rack
    x, x_E = gear.shift, sizes.x_E
    k = gear.span_teeth or inspection_sizes.best_span_teeth(flank)
    spans = inspection_sizes.span_measurable(flank, k)
    ball = gear.ball_diameter or inspection_sizes.best_ball(flank)
    resting = ball if ball and inspection_sizes.ball_contact(flank, ball) else None
    s_c, h_c = inspection_sizes.constant_chord(flank, x) or (None, None)
    s_c_cut, h_c_cut = inspection_sizes.constant_chord(flank, x_E) or (None, None)
    s_chord, h_chord = inspection_sizes.reference_chord(flank, x) or (None, None)
    s_chord_cut, h_chord_cut = inspection_sizes.reference_chord(flank, x_E) or (None, None)
    sheet = GearSheet(
        **part_figures(gear, rack, cut.volume),
        b=sizes.b,
        beta=gear.helix,
        hand=gear.hand if gear.helix else None,
        m_t=sizes.m / math.cos(sizes.beta),
        alpha_t=degrees(sizes.alpha_t),
        p_n=math.pi * sizes.m,
        length=cut.body.extent[1] - cut.body.extent[0],
        rim_diameter=cut.body.rim,
        s_n=sizes.s_n(x),
        s_n_cut=sizes.s_n(x_E),
        x=x,
        x_min=None if cut.cutter else sizes.x_min,
        beta_b=degrees(sizes.beta_b),
        lead=sizes.lead,
        z_v=sizes.z_v,
        p_bn=math.pi * sizes.m * math.cos(rack.alpha),
        d=sizes.d,
        d_b=sizes.d_b,
        d_a=sizes.d_a,
        s_c=s_c,
        h_c=h_c,
        s_chord=s_chord,
        h_chord=h_chord,
        k=k,
        W=inspection_sizes.span(sizes, k, x) if spans else None,
        D_M=ball,
        M_ball=resting and inspection_sizes.over_balls(sizes, resting, x),
        x_E=x_E,
        d_a_cut=cut.d_tip,
        d_f=sizes.d_f,
        d_Ff=cut.d_Ff,
        d_groove=sizes.d_groove,
        h=abs(cut.d_tip - sizes.d_f) / 2,
        s_an=cut.tip_thickness,
        s_c_cut=s_c_cut,
        h_c_cut=h_c_cut,
        s_chord_cut=s_chord_cut,
        h_chord_cut=h_chord_cut,
        W_cut=inspection_sizes.span(sizes, k, x_E) if spans else None,
        M_ball_cut=resting and inspection_sizes.over_balls(sizes, resting, x_E),
        internal=gear.internal,
        d_Fa=cut.d_Fa,
        **_cutter_values(cut),
        tooth_chamfer=gear.tooth_chamfer or None,
        tip_rounding=gear.tip_rounding or None,
        crowning=gear.crowning or None,
        sector_teeth=gear.sector_teeth,
        sector_boss=cut.body.floor if cut.sector else None,
        tolerances=gear_tolerances(sizes, resting),
        **body_figures(cut.body),
    )
    return replace(sheet, finish=finish_of(gear, gear_surfaces(cut, sheet)))


def gear_surfaces(cut: Cut, sheet: GearSheet) -> Surfaces:
    """What a gear's drawing puts tolerances on."""
    inspection = chosen_inspection(cut.sizes.gear, vars(sheet))
    F_r = sheet.tolerances.F_r if sheet.tolerances else None
    return Surfaces(cut.d_tip, sheet.b, cut.body, inspection, F_r)


def _cutter_values(cut: Cut) -> dict[str, Any]:
    if (cutter := cut.cutter) is None:
        form = hob_form(cut.sizes)
        return {key: getattr(cut.sizes.gear, key) or None for key in HOB} | {
            "protuberance_angle": form.protuberance_angle and degrees(form.protuberance_angle),
            "tip_chamfer_angle": form.chamfer_angle and degrees(form.chamfer_angle),
            "tip_relief_length": form.relief_length,
        }
    return {
        "cutter_teeth": cutter.teeth,
        "cutter_shift": cutter.shift,
        "cutter_tip_diameter": cutter.d_a,
        "cutter_tip_radius": round(cutter.radius / cut.sizes.m, 12),
        "cutter_distance": cutter.distance,
    }


def gear_column(sizes: Dimensions, sheet: GearSheet) -> Column:
    """A gear's figures, without those that only repeat another or do not apply."""
    gear = sizes.gear
    column = part_column(sheet, gear, sizes.deviation, _Groove(gap=gear.gap or None))
    if sheet.W is None:
        column.hide("W_upper", "W_lower")
    for key, like in ("length", "b"), ("d_a_cut", "d_a"), ("d_Fa", "d_a_cut"):
        if getattr(sheet, key) == getattr(sheet, like):
            column.hide(key)
    if is_shaped(gear):
        column.hide("rho_star")
    if sheet.zeta_f is None and sheet.zeta_a is not None:
        column.values["zeta_f"] = "−∞"
    if gear.internal:
        column.hide(*(key for key, each in column.fields.items() if each.barred))
        column.relabel("M_ball", "M_ball-ring", "M_ball-mixed")
        column.relabel("k", "k-ring", "k-mixed")
    # On a helical gear pins lie along the gaps, and need not read what balls do.
    if not gear.helix:
        allow_pins(column)
    return column


def allow_pins(column: Column, *, beside_balls: bool = False) -> None:
    """Label the size over balls as one over pins too, unless it stands `beside_balls` alone."""
    column.relabel("D_M", "D_M-spur", "D_M" if beside_balls else "")
    column.relabel("M_ball", "M_ball-spur", "M_ball" if beside_balls else "")


class InMesh(Protocol):
    """Two cut gears at their distance, on parallel axes or on crossed ones."""

    @property
    def pairing(self) -> Pairing: ...
    @property
    def cuts(self) -> tuple[Cut, Cut]: ...
    def clearance(self, gear: int) -> float: ...


def pairing_figures(paired: Pairing) -> dict[str, Any]:
    """The figures of a mesh that follow from its distance and its shifts."""
    u, speed = paired.gears[1].teeth / paired.gears[0].teeth, paired.pair.input_speed
    return {
        "u": u,
        "output_speed": speed and speed / u,
        "a": paired.a,
        "a_w": paired.a_w,
        "alpha_tw": degrees(paired.alpha_tw),
        "x_sum": paired.x_sum,
        "y": paired.y,
        "delta_y": paired.x_sum - paired.y,
    }


def mesh_sheet(mesh: GearMesh) -> MeshSheet:
    """The figures of two gears in mesh."""
    paired = mesh.pairing
    return MeshSheet(
        **pairing_figures(paired),
        **contact_figures(paired.j_bn, mesh.eps_alpha, mesh.eps_beta),
        input_speed=paired.pair.input_speed,
        eps_alpha_unrelieved=mesh.eps_alpha_unrelieved,
        eps_alpha_nominal=mesh.eps_alpha_nominal,
        **backlash_by_limits(mesh),
    )


def backlash_by_limits(mesh: InMesh) -> dict[str, Any]:
    """The backlash of gears that are made to their drawings, and the standard's least."""
    paired, both = mesh.pairing, [cut.sizes for cut in mesh.cuts]
    alpha, grades = both[0].rack.alpha, [read_grade(each.gear.grade) for each in both]
    nominal = paired.j_bn + sum(each.deviation for each in both) * math.cos(alpha)
    limits = [each.limits.as_checked(each.gear.inspection, alpha) for each in both]
    j_n_min = guaranteed_backlash(grades, both[0].m, paired.a_w) if all(limits) else None
    return {"j_n_min": j_n_min, **backlash_limits(nominal, limits)}


def mesh_column(mesh: GearMesh) -> Column:
    """A pair's figures. With a ring, the shifts' difference stands for their sum."""
    column = Column(mesh_sheet(mesh))
    if abs(mesh.eps_alpha_nominal - mesh.eps_alpha) < 5e-4:
        column.hide("eps_alpha_nominal")
    if mesh.sense < 0:
        column.fields["x_sum"] = replace(column.fields["x_sum"], symbol="x_d", label="x_sum-ring")
    return column


def figures_in_mesh(mesh: GearMesh, index: int) -> dict[str, float | None]:
    """The figures of gear 0 or 1 that depend on its mate."""
    d_Nf, d_Na = mesh.active_diameters(index)
    zeta_f, zeta_a = (mesh.sliding(index, roll) for roll in mesh.active_rolls(index))
    diameters = {"d_w": mesh.d_w(index), "d_Nf": d_Nf, "d_Na": d_Na}
    return diameters | {"c": mesh.clearance(index), "zeta_f": zeta_f, "zeta_a": zeta_a}


def brief_mesh_column(mesh: GearMesh, keys: Iterable[str], section: SheetSection) -> Column:
    """Some figures of one mesh among several, under a heading and keys of their own."""
    pair, column = mesh_column(mesh), Column()
    for key in filter(pair.values.__contains__, keys):
        own, name = pair.fields[key], f"{section.name}.{key}"
        column.fields[name] = replace(own, section=section, label=own.label or key, before="")
        column.values[name] = pair.values[key]
    return column
