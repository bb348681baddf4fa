"""The forces and the efficiency of a mesh that slides. Its strength is not rated."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

from gearcad.kinds.sliding import Sliding
from gearcad.language import Language
from gearcad.messages import Message
from gearcad.strength.calculation import Calculation
from gearcad.strength.duty import Duty
from gearcad.strength.rating import state_load
from gearcad.strength.steel import GIVEN
from gearcad.strength.tables import Sourced
from gearcad.units import Quantity

_LOAD = ("torque", "power", "speed")


def sliding_forces(mesh: Sliding, names: Sequence[Message], duty: Duty) -> Calculation:
    """The calculation for gear 1 driving, at the load's own speed."""
    work, mesh = Calculation(names), mesh._replace(speed=duty.speed)
    state_load(work, duty)
    work.state("d_w1", Sourced(mesh.d_1, "design"), Quantity.LENGTH)
    work.state("u", Sourced(mesh.u, "design"))
    for name, angle in zip(
        ("alpha_w", "beta_w1", "beta_w2"), (mesh.alpha_n, *mesh.betas), strict=True
    ):
        work.state(name, Sourced(math.degrees(angle), "design"), Quantity.ANGLE)
    formula = "π · {d_w1} · {n_1} · sin({beta_w1} + {beta_w2}) / (60000 · cos({beta_w2}))"
    work.derive("v_s", formula, mesh.sliding_speed(duty.speed), Quantity.VELOCITY)
    work.state("mu", Sourced(mesh.mu, "bronze" if mesh.friction is None else GIVEN))
    _forces(work, mesh)
    eta = work.derive(
        "eta", "{F_t2} · cos({beta_w1}) / ({F_t1} · cos({beta_w2}))", mesh.efficiency(0)
    )
    work.derive("T_2", "{T_1} · {u} · {eta}", work["T_1"] * mesh.u * eta, Quantity.TORQUE)
    work.derive("n_2", "{n_1} / {u}", duty.speed / mesh.u, Quantity.ROTATION)
    return work


def _forces(work: Calculation, mesh: Sliding) -> None:
    def force(name: str, formula: str, value: float) -> float:
        return work.derive(name, formula, value, Quantity.FORCE)

    mu, cosine, (first, second) = mesh.mu, math.cos(mesh.alpha_n), mesh.betas
    F_t = force("F_t1", "2000 · {T_1} / {d_w1}", 2000 * work["T_1"] / mesh.d_1)
    F_n = force(
        "F_n",
        "{F_t1} / (cos({alpha_w}) · cos({beta_w1}) + {mu} · sin({beta_w1}))",
        F_t / (cosine * math.cos(first) + mu * math.sin(first)),
    )
    force(
        "F_a1",
        "{F_n} · |cos({alpha_w}) · sin({beta_w1}) − {mu} · cos({beta_w1})|",
        F_n * abs(cosine * math.sin(first) - mu * math.cos(first)),
    )
    force(
        "F_t2",
        "{F_n} · (cos({alpha_w}) · cos({beta_w2}) − {mu} · sin({beta_w2}))",
        F_n * (cosine * math.cos(second) - mu * math.sin(second)),
    )
    force(
        "F_a2",
        "{F_n} · |cos({alpha_w}) · sin({beta_w2}) + {mu} · cos({beta_w2})|",
        F_n * abs(cosine * math.sin(second) + mu * math.cos(second)),
    )
    force("F_r", "{F_n} · sin({alpha_w})", F_n * math.sin(mesh.alpha_n))


def forces_remarks(given: Iterable[str], words: Language) -> list[str]:
    """That strength is not rated, and which of the load's parameters are therefore not used."""
    others = ", ".join(key for key in given if key not in _LOAD)
    remarks = [words.say("strength.forces_only")]
    return [*remarks, words.say("strength.not_used", keys=others)] if others else remarks


def forces_json(work: Calculation, remarks: list[str]) -> dict[str, Any]:
    """The forces as `--json` prints them. Those at the top are on gear 1."""
    gears = [{"F_t": work[f"F_t{n}"], "F_r": work["F_r"], "F_a": work[f"F_a{n}"]} for n in (1, 2)]
    return {
        "passed": None,
        "strength_rated": False,
        "torque": work["T_1"],
        "output_torque": work["T_2"],
        "output_speed": work["n_2"],
        "v_s": work["v_s"],
        "friction": work["mu"],
        "efficiency": work["eta"],
        "F_n": work["F_n"],
        **gears[0],
        "gears": gears,
        "remarks": remarks,
    }
