"""Contact and bending stress by the machine-design textbook method. N, mm and MPa."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

from gearcad.errors import DesignError
from gearcad.kinds.assembly import Assembly
from gearcad.kinds.drives import LoadedGear, LoadedMesh
from gearcad.kinds.warnings import is_steel
from gearcad.language import Language
from gearcad.messages import Message
from gearcad.parameters.design import own_values
from gearcad.sheets.rows import Block
from gearcad.standards.basic_racks import BASIC_RACKS
from gearcad.strength import tables
from gearcad.strength.calculation import Calculation, source_text, symbol
from gearcad.strength.duty import STEEL_MODULUS, Duty, input_torque
from gearcad.strength.grades import USUAL_GRADE, grade_number
from gearcad.strength.rated import Rated, Weakest
from gearcad.strength.steel import GIVEN, add_allowables, any_soft, steels_of
from gearcad.strength.tables import PastTheTable, Sourced
from gearcad.units import Quantity

# A bevel pair carries this much of what its equivalent spur pair does.
_BEVEL = 0.85
_RUNS_IN_BELOW = 15


@dataclass(frozen=True)
class TextbookRating(Rated):
    """A pair's stresses and allowables, with every step of the calculation."""

    work: Calculation
    remarks: list[Message]

    @property
    def notes(self) -> list[Message]:
        return self.remarks

    @property
    def torque(self) -> float:
        return self.work["T_1"]

    @property
    def torque_max(self) -> float:
        return self.work["T_max"]

    @property
    def ratio(self) -> float:
        return self.work["u"]

    @property
    def usage(self) -> dict[str, float]:
        allowed = {"sigma_H": "sigma_HPmin", "sigma_F1": "sigma_FP1", "sigma_F2": "sigma_FP2"}
        return {name: self.work[name] / self.work[limit] for name, limit in allowed.items()}

    @property
    def weakest(self) -> Weakest:
        (contact, *bending), values = self.usage.values(), self.work.values
        if contact**2 < max(bending):
            gear, failure = bending.index(max(bending)), "breakage"
        else:
            gear, failure = int(values.get("sigma_HP2", 0) < values.get("sigma_HP1", 0)), "pitting"
        return Weakest(gear, self.work.names[gear], failure)

    @property
    def method(self) -> Message:
        return Message("strength.method")

    def figures(self, words: Language) -> dict[str, Any]:
        work = self.work
        factors = {
            name: line for name, line in work.lines.items() if name[:2] in ("K_", "Z_", "Y_")
        }
        return {
            **{name: work[name] for name in ("grade", "v", "F_t", "F_r", "F_a", "sigma_H")},
            "sigma_HP": work["sigma_HPmin"],
            "factors": {name: line.value for name, line in factors.items()},
            "sources": {
                name: source_text(line.origin, words)
                for name, line in factors.items()
                if line.origin
            },
            "gears": [
                {name: work[f"{name}{gear}"] for name in ("sigma_F", "sigma_FP", "Y_F")}
                for gear in (1, 2)
            ],
        }

    def stresses(self, words: Language) -> Block:
        rows = [[words.say(f"strength.{key}") for key in ("stress", "found", "allowed", "used")]]
        for name, share in self.usage.items():
            label, value = f"{self.work.label(name, words)}, {symbol(name)}", self.work[name]
            stresses = (words.fixed(each, 1) for each in (value, value / share))
            rows.append([label, *stresses, f"{words.fixed(100 * share, 1)} %"])
        return rows

    def steps(self, words: Language) -> Iterator[Block]:
        return self.work.tables(words)


def rate(mesh: LoadedMesh, duty: Duty) -> TextbookRating:
    """Rate a mesh under a load. Raises PastTheTable where a factor must be given."""
    work = Calculation([gear.name for gear in mesh.gears])
    _state_pair(work, mesh, duty)
    _forces(work, mesh)
    _factors(work, mesh, duty)
    add_allowables(work, duty)
    _stresses(work, mesh)
    return TextbookRating(work, list(_remarks(mesh, duty)))


def _remarks(mesh: LoadedMesh, duty: Duty) -> Iterator[Message]:
    """Where the pair is not what the method assumes."""
    if mesh.beta and mesh.eps_beta < 1 and not (duty.z_h_beta and duty.z_f_beta):
        yield Message("strength.short_overlap", eps=round(mesh.eps_beta, 2))
    position = duty.position or "midway"
    most = tables.widths(position, soft=any_soft(duty), herringbone=mesh.herringbone)[1]
    if mesh.psi_bd > 1.05 * most and not (duty.k_h_beta and duty.k_f_beta):
        yield Message("strength.wide_pinion", psi=round(mesh.psi_bd, 2), most=most)
    for index, gear in enumerate(mesh.gears):
        part, own = gear.given, own_values(duty, index)
        if part.grade and not duty.grade and grade_number(part.grade) is None:
            yield Message("strength.unknown_grade", gear=gear.name, grade=_grade(mesh, duty).value)
        allowed = duty.allowable_contact and own["allowable_bending"]
        if part.material and not is_steel(part.material) and not allowed:
            yield Message("strength.not_steel", gear=gear.name)
        if not own["y_f"]:
            yield from _weak_root(gear, mesh.usual_rack)

    if any(gear.crowned for gear in mesh.gears):
        yield Message("strength.crowned")


def _weak_root(gear: LoadedGear, preset: str) -> Iterator[Message]:
    """How a tooth is weaker in bending than those of the form factor's table."""
    usual, name = BASIC_RACKS[preset], gear.name
    if gear.relieved_root or gear.thinning > 0.05:
        yield Message("strength.thin_root", gear=name)
    if (rho := gear.rack.rho) < usual.tool_tip_radius - 0.03:
        yield Message(
            "strength.sharp_tool", gear=name, rho=round(rho, 2), usual=usual.tool_tip_radius
        )
    if gear.depth > (standard := 2 * usual.addendum + usual.clearance) + 0.06:
        yield Message("strength.deep_teeth", gear=name, depth=round(gear.depth, 2), usual=standard)


def _grade(mesh: LoadedMesh, duty: Duty) -> Sourced:
    """The load's own, or else the coarser of the two gears'."""
    if duty.grade:
        return Sourced(grade_number(str(duty.grade)) or USUAL_GRADE, GIVEN)
    known = [grade_number(gear.given.grade) for gear in mesh.gears if gear.given.grade]
    worst = max((grade or USUAL_GRADE for grade in known), default=USUAL_GRADE)
    return Sourced(worst, "design" if worst in known else "assumed")


def state_load(work: Calculation, duty: Duty) -> None:
    """The speed and the torque at gear 1, as a calculation's first lines."""
    work.state("n_1", Sourced(duty.speed, GIVEN), Quantity.ROTATION)
    if duty.power:
        work.state("P", Sourced(duty.power, GIVEN), Quantity.POWER)
        work.derive("T_1", "30000 · {P} / (π · {n_1})", input_torque(duty), Quantity.TORQUE)
    else:
        work.state("T_1", Sourced(input_torque(duty), GIVEN), Quantity.TORQUE)


def _state_pair(work: Calculation, mesh: LoadedMesh, duty: Duty) -> None:
    def known(name: str, value: float, quantity: Quantity = Quantity.NUMBER) -> None:
        work.state(name, Sourced(value, "design"), quantity)

    state_load(work, duty)
    known("d_m1" if mesh.cone_angles else "d_w1", mesh.d_1, Quantity.LENGTH)
    known("m_m" if mesh.cone_angles else "m", mesh.m, Quantity.MODULE)
    known("b", mesh.b, Quantity.LENGTH)
    known("u", mesh.u)
    known("alpha_w", math.degrees(mesh.alpha), Quantity.ANGLE)
    if mesh.beta:
        known("beta", math.degrees(mesh.beta), Quantity.ANGLE)
        known("eps_alpha", mesh.eps_alpha)
    for gear, delta in enumerate(mesh.cone_angles or (), 1):
        known(f"delta_{gear}", math.degrees(delta), Quantity.ANGLE)
    modulus = duty.elastic_modulus or STEEL_MODULUS
    origin = Sourced(modulus, "steel_modulus" if modulus == STEEL_MODULUS else GIVEN)
    work.state("E", origin, Quantity.STRESS)


def _forces(work: Calculation, mesh: LoadedMesh) -> None:
    d, slope = "{d_m1}" if mesh.cone_angles else "{d_w1}", math.tan(mesh.alpha)
    work.derive(
        "v",
        f"π · {d} · {{n_1}} / 60000",
        math.pi * mesh.d_1 * work["n_1"] / 60_000,
        Quantity.VELOCITY,
    )
    F_t = work.derive("F_t", f"2000 · {{T_1}} / {d}", 2000 * work["T_1"] / mesh.d_1, Quantity.FORCE)
    if mesh.cone_angles:
        work.derive(
            "F_r",
            "{F_t} · tan({alpha_w}) · cos({delta_1})",
            F_t * slope * math.cos(mesh.cone_angles[0]),
            Quantity.FORCE,
        )
        work.derive(
            "F_a",
            "{F_t} · tan({alpha_w}) · sin({delta_1})",
            F_t * slope * math.sin(mesh.cone_angles[0]),
            Quantity.FORCE,
        )
        return
    radial = "{F_t} · tan({alpha_w})" + (" / cos({beta})" if mesh.beta else "")
    work.derive("F_r", radial, F_t * slope / math.cos(mesh.beta), Quantity.FORCE)
    if mesh.beta and not mesh.herringbone:
        work.derive("F_a", "{F_t} · tan({beta})", F_t * math.tan(mesh.beta), Quantity.FORCE)
    else:
        work.state("F_a", Sourced(0, "cancels" if mesh.beta else "spur"), Quantity.FORCE)


def _factors(work: Calculation, mesh: LoadedMesh, duty: Duty) -> None:
    v, grade = work["v"], int(work.state("grade", _grade(mesh, duty)))
    soft, hard = any_soft(duty), all(steel and steel.hard for steel in steels_of(duty))

    def factor(name: str, given: float | None, find: Callable[[], Sourced]) -> None:
        work.state(name, Sourced(given, GIVEN) if given else find())

    def face(name: str) -> Sourced:
        if soft and not duty.varying and v < _RUNS_IN_BELOW:
            return Sourced(1, "runs_in")
        column = "soft" if soft else "hard"
        return tables.face_load(name, duty.position or "midway", column, mesh.psi_bd)

    # A steel that is neither soft nor hard gets the worse column of each table.
    surface = "hard" if hard else "soft"
    for kind, face_load, dynamic in (
        ("H", duty.k_h_beta, duty.k_h_v),
        ("F", duty.k_f_beta, duty.k_f_v),
    ):
        factor(f"K_{kind}beta", face_load, partial(face, f"K_{kind}beta"))
        factor(
            f"K_{kind}v",
            dynamic,
            partial(tables.dynamic, f"K_{kind}v", grade, surface, mesh.beta > 0, v),
        )

    for kind, sharing, helix in (
        ("H", duty.k_h_alpha, duty.z_h_beta),
        ("F", duty.k_f_alpha, duty.z_f_beta),
    ):
        if sharing and (helix or not mesh.beta):
            whole = f"z_{kind.lower()}_beta"
            reason = Message("load.part_of_helix_factor", whole=whole)
            raise DesignError(f"k_{kind.lower()}_alpha", reason)
        if helix or not mesh.beta:
            work.state(f"Z_{kind}beta", Sourced(helix or 1, GIVEN if helix else "spur"))
            continue
        factor(f"K_{kind}alpha", sharing, partial(tables.sharing, kind == "F", grade, v))
        share = work[f"K_{kind}alpha"] / mesh.eps_alpha
        if kind == "H":
            work.derive(
                "Z_Hbeta",
                "√({K_Halpha} · cos({beta})² / {eps_alpha})",
                math.sqrt(share) * math.cos(mesh.beta),
            )
        else:
            work.derive(
                "Z_Fbeta",
                "{K_Falpha} · (1 − {beta} / 140°) / {eps_alpha}",
                share * (1 - work["beta"] / 140),
            )
    for index in 0, 1:
        factor(f"Y_F{index + 1}", own_values(duty, index)["y_f"], partial(_form, mesh.gears[index]))


def _form(gear: LoadedGear) -> Sourced:
    if abs(math.degrees(gear.rack.alpha) - 20) > 1e-9 or gear.rack.h_a != 1:
        raise PastTheTable("y_f", Message("load.form_not_in_table"))
    found = tables.form(gear.z_v, gear.x)
    return found._replace(source="form_ring") if gear.internal else found


def loaded_mesh(assembly: Assembly) -> LoadedMesh:
    """The gears of an assembly for the check. Refuses a design that is not two gears on shafts."""
    if assembly.drive is None:
        kind = Message(f"kinds.{assembly.design.kind}")
        raise DesignError("method", Message("load.only_iso", kind=kind))
    return assembly.drive.loaded()


def _stresses(work: Calculation, mesh: LoadedMesh) -> None:
    """T / d² is written as F_t / 2d, so that a bevel pair's equivalent diameter fits in."""
    load = work["E"] * work["F_t"] * work["K_Hbeta"] * work["K_Hv"]
    load /= 2 * mesh.b * mesh.d_1 * math.sin(2 * mesh.alpha)
    top = "1.18 · {Z_Hbeta} · √({E} · 1000 · {T_1} · {K_Hbeta} · {K_Hv} · "
    if mesh.cone_angles:
        # The equivalent pair's (u + 1) / (u d), with no pole at a crown wheel.
        load *= (math.cos(mesh.cone_angles[0]) + math.cos(mesh.cone_angles[1]) / work["u"]) / _BEVEL
        rest = (
            "(cos({delta_1}) + cos({delta_2}) / {u}) / (0.85 · {d_m1}² · {b} · sin(2 · {alpha_w})))"
        )
    else:
        sense = -1 if mesh.gears[1].internal else 1
        load *= 1 + sense / work["u"]
        rest = (
            f"({{u}} {'+' if sense > 0 else '−'} 1)"
            + " / ({d_w1}² · {b} · {u} · sin(2 · {alpha_w})))"
        )
    sigma_H = work.derive(
        "sigma_H", top + rest, 1.18 * work["Z_Hbeta"] * math.sqrt(load), Quantity.STRESS
    )

    bending = work["F_t"] * work["K_Fbeta"] * work["K_Fv"] * work["Z_Fbeta"] / (mesh.b * mesh.m)
    section = "(0.85 · {b} · {m_m})" if mesh.cone_angles else "({b} · {m})"
    shares = [(work["sigma_HPmin"] / sigma_H) ** 2]
    for gear in 1, 2:
        formula = f"{{F_t}} · {{K_Fbeta}} · {{K_Fv}} · {{Y_F{gear}}} · {{Z_Fbeta}} / {section}"
        value = bending * work[f"Y_F{gear}"] / (_BEVEL if mesh.cone_angles else 1)
        shares.append(
            work[f"sigma_FP{gear}"] / work.derive(f"sigma_F{gear}", formula, value, Quantity.STRESS)
        )
    least = "min(({sigma_HPmin} / {sigma_H})²; {sigma_FP1} / {sigma_F1}; {sigma_FP2} / {sigma_F2})"
    work.derive("T_max", "{T_1} · " + least, work["T_1"] * min(shares), Quantity.TORQUE)
