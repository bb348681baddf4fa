"""The given figures of a mesh, and its geometry and nominal load. A name's 1 is the pinion."""

import math

from gearcad.errors import DesignError
from gearcad.messages import Message
from gearcad.strength.calculation import Calculation
from gearcad.strength.iso6336.inputs import RatedGear, RatedMesh, chosen
from gearcad.strength.tables import Sourced
from gearcad.units import Quantity

LENGTH, ANGLE, STRESS, MICRONS = (
    Quantity.LENGTH,
    Quantity.ANGLE,
    Quantity.STRESS,
    Quantity.DEVIATION,
)
_LEAST_CONTACT, _MOST_CONTACT = 1.0, 2.5


def of_gear(formula: str, number: int) -> str:
    """A formula in which # stands for a gear's number, and @ for its mate's."""
    return formula.replace("#", str(number)).replace("@", str(3 - number))


def for_both(
    work: Calculation, name: str, formula: str, quantity: Quantity = Quantity.NUMBER
) -> None:
    """The same step for each gear."""
    for number in 1, 2:
        work.find(f"{name}{number}", of_gear(formula, number), quantity)


def add_geometry(work: Calculation, mesh: RatedMesh) -> None:
    """All that does not depend on the torque. Refuses a contact ratio outside the method."""
    cut = mesh.cut
    work.heading(Message("iso.part_pair"))
    for name, value, quantity in (
        ("m_n", cut.m, Quantity.MODULE),
        ("alpha_n", math.degrees(cut.alpha), ANGLE),
        ("beta", math.degrees(cut.beta), ANGLE),
        ("a", cut.a_w, LENGTH),
    ):
        work.state(name, Sourced(value, "design"), quantity)
    for number, gear in enumerate(mesh.gears, 1):
        _state_gear(work, gear, number, mesh.duty.elastic_modulus)
    work.heading(Message("iso.part_geometry"))
    work.find("u", "{z_2} / {z_1}")
    work.find("b", "min({b_1}; {b_2})", LENGTH)
    work.find("b_h", "{b} / 2" if cut.herringbone else "{b}", LENGTH)
    work.find("alpha_t", "atan(tan({alpha_n}) / cos({beta}))", ANGLE)
    work.find("beta_b", "asin(sin({beta}) · cos({alpha_n}))", ANGLE)
    for_both(work, "d_", "{z_#} · {m_n} / cos({beta})", LENGTH)
    for_both(work, "d_b", "{d_#} · cos({alpha_t})", LENGTH)
    work.find("alpha_wt", f"acos(({{d_b2}} {mesh.sign} {{d_b1}}) / (2 · {{a}}))", ANGLE)
    for_both(work, "t_", "√(max(({d_Na#} / {d_b#})² − 1; 0))")
    own, mate = (of_gear("{z_#} · ({t_#} − tan({alpha_wt}))", number) for number in (1, 2))
    eps = work.find("eps_alpha", f"({own} {mesh.sign} {mate}) / (2 · π)")
    if not _LEAST_CONTACT <= eps <= _MOST_CONTACT:
        reason = Message("iso.contact_ratio", eps=eps, least=_LEAST_CONTACT, most=_MOST_CONTACT)
        keys = ", ".join(dict.fromkeys(key for gear in cut.gears for key in gear.shortened_by))
        hob = Message("findings.special_hob", keys=keys) if keys and eps < _LEAST_CONTACT else None
        raise DesignError("teeth", reason + hob)
    work.find("eps_beta", "{b_h} · sin({beta}) / (π · {m_n})")
    work.find("eps_gamma", "{eps_alpha} + {eps_beta}")
    work.find("e", "min({eps_beta}; 1)")
    for_both(work, "z_n", "{z_#} / (cos({beta_b})² · cos({beta}))")
    work.find("eps_alphan", "{eps_alpha} / cos({beta_b})²")


def _state_gear(work: Calculation, gear: RatedGear, number: int, modulus: float | None) -> None:
    cut, accuracy, material = gear.cut, gear.accuracy, gear.material

    def state(name: str, origin: Sourced, quantity: Quantity = Quantity.NUMBER) -> None:
        work.state(f"{name}{number}", origin, quantity)

    for name, value in ("z_", cut.given.teeth), ("x_", cut.x), ("h_fP", cut.h_f):
        state(name, Sourced(value, "design"))
    state("x_E", Sourced(cut.x_E, "thin_limit"))
    for name, value in ("b_", cut.b), ("d_a", cut.d_a), ("d_Na", cut.d_Na), ("d_f", cut.d_f):
        state(name, Sourced(value, "design"), LENGTH)
    state("A_", accuracy.number)
    for name, value in (
        ("f_pT", accuracy.f_pT),
        ("f_falphaT", accuracy.f_faT),
        ("f_HbetaT", accuracy.f_HbT),
    ):
        state(name, Sourced(value, "iso1328"), MICRONS)
    state("Rz_H", gear.flank_roughness, MICRONS)
    state("Rz_F", gear.root_roughness, MICRONS)
    state("E_", Sourced(modulus or material.modulus, "given" if modulus else "iso_table"), STRESS)
    for name, (origin, formula) in (
        ("sigma_Hlim", material.contact),
        ("sigma_Flim", material.bending),
    ):
        work.derive(f"{name}{number}", formula, origin.value, STRESS, origin)


def add_load(work: Calculation, mesh: RatedMesh, torque: float) -> None:
    """The nominal load, where the design's gear 1 has this torque."""
    cut, duty = mesh.cut, mesh.duty
    source = "given" if cut.speed == cut.torque == 1 else "this_mesh"
    work.heading(Message("iso.part_load"))
    work.state("T_1", Sourced(torque * cut.torque, source), Quantity.TORQUE)
    work.state("n_1", Sourced(duty.speed * cut.speed, source), Quantity.ROTATION)
    work.state("L_h", chosen(duty.life, 20_000), Quantity.TIME)
    work.state("nu_40", chosen(duty.viscosity, 220), Quantity.VISCOSITY)
    work.state("K_A", chosen(duty.application_factor, 1))
    work.state("K_gamma", mesh.sharing)
    work.find("F_t", "2000 · {T_1} / {d_1}", Quantity.FORCE)
    work.find("F_r", "{F_t} · {d_1} / {d_b1} · sin({alpha_wt})", Quantity.FORCE)
    work.find("F_a", "0" if cut.herringbone else "{F_t} · tan({beta})", Quantity.FORCE)
    work.find("v", "π · {d_1} · {n_1} / 60000", Quantity.VELOCITY)
    work.find("w", "{F_t} · {K_A} · {K_gamma} / {b}", Quantity.LINE_LOAD)
    for number, (slower, contacts) in enumerate(zip(("", " / {u}"), cut.contacts, strict=True), 1):
        times = f" · {contacts}" if contacts > 1 else ""
        work.find(f"N_L{number}", f"60 · {{n_1}} · {{L_h}}{times}{slower}")
