"""The safety against pitting, by ISO 6336-2."""

from collections.abc import Iterator

from gearcad.errors import DesignError
from gearcad.messages import Message
from gearcad.strength.calculation import Calculation
from gearcad.strength.duty import FLANK_CORRECTIONS
from gearcad.strength.iso6336.geometry import LENGTH, STRESS, for_both, of_gear
from gearcad.strength.iso6336.inputs import RatedMesh, chosen
from gearcad.strength.iso6336.life import on_curve
from gearcad.strength.iso6336.materials import Material
from gearcad.strength.tables import Sourced


def add_pitting(work: Calculation, mesh: RatedMesh) -> Iterator[Message]:
    """The contact stress, what each gear can bear, and the safety. Yields remarks."""
    work.heading(Message("iso.part_pitting"))
    work.find("Z_H", "√(2 · cos({beta_b}) / (cos({alpha_t})² · tan({alpha_wt})))")
    work.find("Z_E", "1 / √(π · (1 − 0.3²) · (1 / {E_1} + 1 / {E_2}))")
    work.find("Z_beta", "1 / √(cos({beta}))")
    load = f"{{F_t}} · ({{u}} {mesh.sign} 1) / ({{d_1}} · {{b}} · {{u}})"
    work.find("sigma_H0", f"{{Z_H}} · {{Z_E}} · {{Z_eps}} · {{Z_beta}} · √({load})", STRESS)
    _single_contact(work, mesh)
    factors = "{K_A} · {K_gamma} · {K_v} · {K_Hbeta} · {K_Halpha}"
    for_both(work, "sigma_H", f"{{Z_BD#}} · {{sigma_H0}} · √({factors})", STRESS)

    weaker = "min({sigma_Hlim1}; {sigma_Hlim2})"
    work.find("C_ZL", f"min(max(0.6357 + {weaker} / 4375; 0.83); 0.91)")
    work.find("C_ZR", f"min(max(0.32 − 0.0002 · {weaker}; 0.08); 0.15)")
    curvature = f"0.5 · tan({{alpha_wt}}) · {{d_b1}} · {{d_b2}} / ({{d_b2}} {mesh.sign} {{d_b1}})"
    work.find("rho_red", curvature, LENGTH)
    last = work.state("Z_long", chosen(mesh.duty.long_life_factor, 0.85))
    for number, gear in enumerate(mesh.gears, 1):
        curve, cycles = _curve(gear.material, last, bool(mesh.duty.some_pitting)), f"N_L{number}"
        work.find(f"Z_NT{number}", on_curve(curve, work[cycles], cycles))
        # Toward a static load, the oil film and the roughness count for less and less.
        work.find(f"p_{number}", f"min(1; 1 − ln({{Z_NT{number}}}) / ln({curve[0][1]}))")
        if mesh.duty.some_pitting and work[cycles] < 1e9:
            yield Message("iso.no_example-pitting")
    for_both(work, "Z_L", "({C_ZL} + 4 · (1 − {C_ZL}) / (1.2 + 134 / {nu_40})²)^{p_#}")
    for_both(work, "Z_v", "({C_ZL} + 0.02 + 2 · (0.98 − {C_ZL}) / √(0.8 + 32 / {v}))^{p_#}")
    for_both(work, "Z_R", "(6 / (({Rz_H1} + {Rz_H2}) · (10 / {rho_red})^(1 / 3)))^({C_ZR} · {p_#})")
    work.find("Z_W1", "1", source="not_work_hardened")
    formula = _work_hardening(mesh)
    if work.find("Z_W2", formula or "1", source="" if formula else "not_work_hardened") > 1:
        yield Message("iso.no_example-hardening")
    for_both(
        work, "sigma_HG", "{sigma_Hlim#} · {Z_NT#} · {Z_L#} · {Z_v#} · {Z_R#} · {Z_W#}", STRESS
    )
    for_both(work, "S_H", "{sigma_HG#} / {sigma_H#}")
    work.state("S_Hmin", chosen(mesh.duty.min_safety_contact, 1.0))


def _single_contact(work: Calculation, mesh: RatedMesh) -> None:
    """Z_B and Z_D: from the pitch point to where one pair of teeth carries alone."""
    helical, correction = mesh.cut.beta > 0, mesh.duty.flank_correction
    if helical:
        work.state("f_ZCa", chosen(FLANK_CORRECTIONS[correction] if correction else None, 1.2))
    behind = "+" if mesh.cut.internal else "−"
    curvatures = "({t_#} − 2 · π / {z_#})"
    curvatures += f" · ({{t_@}} {behind} (min({{eps_alpha}}; 2) − 1) · 2 · π / {{z_@}})"
    for number in (1,) if mesh.cut.internal else (1, 2):
        try:
            work.find(
                f"M_{number}", of_gear(f"max(1; tan({{alpha_wt}}) / √({curvatures}))", number)
            )
        except (ValueError, ZeroDivisionError):
            raise DesignError("shift", Message("iso.inside_base_circle")) from None
        blend = "{M_#} + {e} · (√({f_ZCa}) − {M_#})" if helical else "{M_#}"
        work.find(f"Z_BD{number}", of_gear(blend, number))
    if mesh.cut.internal:
        work.state("Z_BD2", Sourced(1, "ring"))


def _curve(material: Material, last: float, some_pitting: bool) -> list[tuple[int, float]]:
    if material.nitrided or material.brittle:
        return [(10**5, 1.1 if material.group == "NVc" else 1.3), (2 * 10**6, 1), (10**10, last)]
    if some_pitting:
        return [(6 * 10**5, 1.6), (10**7, 1.3), (10**9, 1), (10**10, last)]
    return [(10**5, 1.6), (5 * 10**7, 1), (10**10, last)]


def _work_hardening(mesh: RatedMesh) -> str | None:
    """The formula for what a softer wheel gains from a harder pinion, if it does."""
    pinion, wheel = (gear.material for gear in mesh.gears)
    if wheel.hardness is None:
        return None
    held = f"({min(max(wheel.hardness, 130), 470):.4g} − 130)"
    if pinion.surface_hardened and wheel.group == "V":
        rough = "{Rz_H1} · (10 / {rho_red})^0.33 · ({Rz_H1} / {Rz_H2})^0.66"
        rough += " / ({nu_40} · {v} / 1500)^0.33"
        lasting = f"max(1; (1.2 − {held} / 1700) · (3 / min(max({rough}; 3); 16))^0.15)"
        return f"{lasting}^{{p_2}} · (1.05 − {held} / 6800)^(1 − {{p_2}})"
    if pinion.surface_hardened and wheel.group.startswith("GGG"):
        return f"min(max(1.2 − (1.87 · {wheel.hardness:.4g} − 303.6) / 1700; 1); 1.2)^{{p_2}}"
    ratio = (pinion.hardness or 0) / wheel.hardness
    if pinion.group == wheel.group == "V" and ratio >= 1.2:
        return f"(1 + (0.00898 · {min(ratio, 1.7):.4g} − 0.00829) · (min({{u}}; 20) − 1))^{{p_2}}"
    return None
