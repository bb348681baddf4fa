"""The safety against breakage of a tooth, by method B of ISO 6336-3, on the tooth as generated."""

from collections.abc import Iterator

import numpy as np

from gearcad.errors import DesignError
from gearcad.messages import Message
from gearcad.rounding import at_least
from gearcad.strength.calculation import Calculation
from gearcad.strength.iso6336.geometry import ANGLE, LENGTH, STRESS, for_both, of_gear
from gearcad.strength.iso6336.inputs import RatedGear, RatedMesh, chosen
from gearcad.strength.iso6336.life import on_curve, power_of_ten
from gearcad.strength.iso6336.materials import Material
from gearcad.strength.tables import Sourced
from gearcad.units import Quantity

_LASTING = 3 * 10**6
# The slip layer in mm, by the yield strength.
_SLIP = {
    "St": ((300, 400), (0.0833, 0.0445)),
    "V": ((500, 600, 800, 1000), (0.0281, 0.0194, 0.0064, 0.0014)),
}


def add_root_stress(work: Calculation, mesh: RatedMesh) -> Iterator[Message]:
    """The stress in each root. Yields remarks, as the next does."""
    work.heading(Message("iso.part_root"))
    pairs = 2 if work["eps_alphan"] >= 2 else 1
    helical = f"√((1 − {{e}}) / {pairs} + {{e}} / {{eps_alphan}})"
    work.find("f_eps", helical if mesh.cut.beta else "0.7" if pairs > 1 else "1")
    work.find("Y_beta", "(1 − {e} · min({beta}; 30°) / 120°) / cos(min({beta}; 30°))³")
    fine = max(work["A_1"], work["A_2"]) <= 4 and mesh.duty.relief_matched
    deep = fine and work["eps_alphan"] > 2.05
    work.find("Y_DT", "max(2.366 − 0.666 · {eps_alphan}; 0.7)" if deep else "1")
    if pairs > 1:
        yield Message("iso.no_example-deep")
    for number, gear in enumerate(mesh.gears, 1):
        ring = mesh.cut.internal and number == 2
        _tooth_form(work, gear, number, ring=ring)
        if not gear.cut.root.found:
            yield Message("iso.no_tangent", gear=gear.cut.name)
        if not 1 <= (q_s := work[f"q_s{number}"]) < 8:
            yield Message("iso.notch_outside", gear=gear.cut.name, q_s=round(q_s, 2))
        if cutter := gear.cut.chosen_cutter:
            teeth, radius = cutter[0], round(cutter[1], 2)
            yield Message("iso.cutter_chosen", gear=gear.cut.name, teeth=teeth, radius=radius)
        if gear.cut.shaped and not ring:
            yield Message("iso.no_example-shaped", gear=gear.cut.name)
        if (
            work.find(f"Y_B{number}", of_gear(_rim_factor(gear, work["m_n"], ring=ring), number))
            > 1
        ):
            yield Message("iso.no_example-rim", gear=gear.cut.name)
    for_both(work, "b_F", "min({b_#}; {b} + 2 · {m_n})", LENGTH)
    nominal = "{F_t} / ({b_F#} · {m_n}) · {Y_F#} · {Y_S#} · {Y_beta} · {Y_B#} · {Y_DT}"
    for_both(work, "sigma_F0", nominal, STRESS)
    factors = "{K_A} · {K_gamma} · {K_v} · {K_Fbeta} · {K_Falpha}"
    for_both(work, "sigma_F", f"{{sigma_F0#}} · {factors}", STRESS)


def _tooth_form(work: Calculation, gear: RatedGear, number: int, *, ring: bool) -> None:
    """The load stands at the outer point of single contact, on the virtual spur gear."""

    def find(name: str, formula: str, quantity: Quantity = Quantity.NUMBER) -> None:
        work.find(f"{name}{number}", of_gear(formula, number), quantity)

    root, (less, more) = gear.cut.root, ("+", "−") if ring else ("−", "+")
    for name, value in ("s_Fn", root.chord), ("rho_F", root.radius), ("r_F", root.height):
        work.state(
            f"{name}{number}", Sourced(value, "generated", (("angle", 60 if ring else 30),)), LENGTH
        )
    find("d_bn", "{m_n} · {z_n#} · cos({alpha_n})", LENGTH)
    tip = "√(max(({m_n} · {z_n#} + {d_Na#} − {d_#})² − {d_bn#}²; 0))"
    back = "2 · π · {m_n} · cos({alpha_n}) · ({eps_alphan} − 1)"
    find("d_en", f"√(({tip} {less} {back})² + {{d_bn#}}²)", LENGTH)
    find("alpha_en", "acos({d_bn#} / {d_en#})", ANGLE)
    half = "(π / 2 + 2 · {x_E#} · tan({alpha_n})) / {z_n#}"
    half += f" {more} (inv({{alpha_n}}) − inv({{alpha_en#}}))"
    find("alpha_Fen", f"{{alpha_en#}} {less} 180° / π · ({half})", ANGLE)
    find("h_Fe", "abs({d_bn#} / (2 · cos({alpha_Fen#})) − {r_F#})", LENGTH)
    find("Y_F", "{f_eps} · 6 · {h_Fe#} · {m_n} · cos({alpha_Fen#}) / ({s_Fn#}² · cos({alpha_n}))")
    find("q_s", "{s_Fn#} / (2 · {rho_F#})")
    find("Y_S", "(1.2 + 0.13 · {s_Fn#} / {h_Fe#}) · {q_s#}^(1 / (1.21 + 2.3 · {h_Fe#} / {s_Fn#}))")


def _rim_factor(gear: RatedGear, m: float, *, ring: bool) -> str:
    """Refuses a rim so thin that it, and not the tooth, would break."""
    if gear.rim is None:
        return "1"
    least, body = 1.75 * m if ring else gear.depth / 2, gear.cut.body
    if gear.rim <= least:
        key = (
            "rim_diameter"
            if ring
            else "rim_thickness"
            if body and (body.web or body.spokes)
            else "bore"
        )
        reason = Message("iso.rim_too_thin", rim=gear.rim, least=at_least(least, 2))
        raise DesignError(key, reason).of_gear(gear.cut.name)
    # Each formula comes to 1 where the standard's limit is, within 0.4 %.
    return (
        "max(1; 1.15 · ln(8.324 · {m_n} / {s_R#}))"
        if ring
        else "max(1; 1.6 · ln(2.242 · {h_#} / {s_R#}))"
    )


def add_root_strength(work: Calculation, mesh: RatedMesh) -> Iterator[Message]:
    """What each root can bear, and the safety."""
    work.heading(Message("iso.part_root_strength"))
    for number, gear in enumerate(mesh.gears, 1):
        material, cycles = gear.material, f"N_L{number}"
        _slip_layer(work, material, number)
        notch = "(1 + √({rho_prime#} · (1 + 2 · {q_s#}) / 5)) / (1 + √(1.2 · {rho_prime#}))"
        for name, formula in ("Y_delta", notch), ("Y_R", _surface(gear)), ("Y_X", _size(material)):
            work.find(f"{name}{number}", of_gear(formula, number))
        if work[cycles] >= _LASTING:
            life = on_curve([(_LASTING, 1), (10**10, work["Z_long"])], work[cycles], cycles)
        else:
            life = of_gear(_limited_life(material), number)
            yield Message("iso.no_example-short_life")
        work.find(f"Y_NT{number}", life)
        work.state(
            f"Y_M{number}", Sourced(0.7, "reversed") if gear.reversed else Sourced(1, "one_way")
        )
    limit = "2 · {sigma_Flim#} · {Y_M#} · {Y_NT#} · {Y_delta#} · {Y_R#} · {Y_X#}"
    for_both(work, "sigma_FG", limit, STRESS)
    for_both(work, "S_F", "{sigma_FG#} / {sigma_F#}")
    work.state("S_Fmin", chosen(mesh.duty.min_safety_bending, 1.4))


def _slip_layer(work: Calculation, material: Material, number: int) -> None:
    if material.surface_hardened or material.brittle:
        layer = 0.31 if material.brittle else 0.1005 if material.nitrided else 0.003
    else:
        strength = work.state(f"sigma_S{number}", material.yield_strength, STRESS)
        layer = float(np.interp(strength, *_SLIP.get(material.group, _SLIP["V"])))
    work.state(f"rho_prime{number}", Sourced(layer, "iso_table"), LENGTH)


def _surface(gear: RatedGear) -> str:
    """Below an Rz of 1 it stays level, where the standard allows up to 1 % more."""
    rough = "(max({Rz_F#}; 1) + 1)"
    if gear.material.nitrided or gear.material.brittle:
        return f"4.299 − 3.259 · {rough}^0.005"
    return (
        f"5.306 − 4.203 · {rough}^0.01"
        if gear.material.group == "St"
        else f"1.674 − 0.529 · {rough}^0.1"
    )


def _size(material: Material) -> str:
    if material.brittle:
        return "min(max(1.075 − 0.015 · {m_n}; 0.7); 1)"
    if material.surface_hardened:
        return "min(max(1.05 − 0.01 · {m_n}; 0.8); 1)"
    return "min(max(1.03 − 0.006 · {m_n}; 0.85); 1)"


def _limited_life(material: Material) -> str:
    """The strength runs straight to its static value, which has a notch factor of its own."""
    static, cycles = 2.5, 10**3
    if material.nitrided:
        static, notch = 1.1 if material.group == "NVc" else 1.6, "0.2 · {Y_S#} + 0.6"
    elif material.surface_hardened:
        notch = "0.44 · {Y_S#} + 0.12"
    elif material.brittle:
        static, notch = 1.6, "1"
    elif material.group == "GTS":
        cycles, notch = 10**4, "0.075 · {Y_S#} + 0.85"
    else:
        c = (
            "0.93 · (200 / {sigma_S#})^0.25"
            if material.group == "St"
            else "0.82 · (300 / {sigma_S#})^0.25"
        )
        cycles, notch = 10**4, f"(1 + {c} · ({{Y_S#}} − 1)) / (1 + {c})"
    share = f"min(1; ln({power_of_ten(_LASTING)} / {{N_L#}}) / ln({_LASTING // cycles}))"
    return f"({static} · ({notch}) / ({{Y_delta#}} · {{Y_R#}} · {{Y_X#}}))^{share}"
