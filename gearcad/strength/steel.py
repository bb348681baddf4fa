"""Allowable stresses, from hardness and heat treatment. Of a range, the lowest limit is taken."""

from typing import Any, NamedTuple

from gearcad.errors import DesignError
from gearcad.messages import Message, gear_name
from gearcad.parameters.design import own_values
from gearcad.strength.calculation import Calculation
from gearcad.strength.duty import Duty
from gearcad.strength.tables import Sourced
from gearcad.units import Quantity


class _Limits(NamedTuple):
    """The fatigue limits of a treatment.

    Each limit is a slope against the hardness, and a constant.
    """

    contact: tuple[float, float]
    safety: float
    bending: tuple[float, float]


_LIMITS = {
    "improved": _Limits((2, 70), 1.1, (1.75, 0)),
    "through-hardened": _Limits((17, 200), 1.1, (0, 460)),
    "induction-hardened": _Limits((17, 200), 1.2, (0, 390)),
    "carburised": _Limits((23, 0), 1.2, (0, 680)),
    "nitrided": _Limits((0, 1050), 1.2, (12, 290)),
}
_BENDING_SAFETY, _HARD = 1.7, 45
GIVEN = "given"


class Steel(NamedTuple):
    """A gear's steel. `hardness` is in HB if it is improved, and else in HRC."""

    treatment: str
    hardness: float | None
    core: float | None

    @property
    def soft(self) -> bool:
        return self.treatment == "improved"

    @property
    def hard(self) -> bool:
        return not self.soft and (self.hardness is None or self.hardness >= _HARD)


def steels_of(duty: Duty) -> list[Steel | None]:
    """Each gear's steel, or None for a gear of which nothing is said."""
    return [_steel(duty, index) for index in (0, 1)]


def any_soft(duty: Duty) -> bool:
    """One soft gear is enough for the teeth to run in."""
    return any(steel and steel.soft for steel in steels_of(duty))


def _steel(duty: Duty, index: int) -> Steel | None:
    own: dict[str, Any] = own_values(duty, index)
    name = gear_name(index + 1)
    text, treatment, core = own["hardness"], own["treatment"], own["core_hardness"]
    if text is None and treatment != "nitrided":
        if treatment:
            raise DesignError("hardness", Message("load.no_hardness_of", gear=name))
        return None
    # The textbook has one row for both.
    treatment = "improved" if treatment == "normalised" else treatment
    brinell = text is not None and text.endswith("HB")
    treatment = treatment or ("improved" if brinell else "through-hardened")
    if brinell != (treatment == "improved"):
        scale = "HRC" if brinell else "HB"
        raise DesignError(
            "hardness",
            Message(
                "load.wrong_scale",
                gear=name,
                treatment=Message(f"sources.{treatment}"),
                scale=scale,
            ),
        )
    if (treatment == "nitrided") != (core is not None) and (
        core is None
        or isinstance(duty.core_hardness, tuple)
        or "nitrided" not in str(duty.treatment)
    ):
        raise DesignError("core_hardness", Message("load.core_hardness")).of_gear(name)
    return Steel(treatment, text and float(text.rstrip("HBRC")), core)


def add_allowables(work: Calculation, duty: Duty) -> None:
    """Add the allowable stresses sigma_HP, sigma_FP1 and sigma_FP2."""
    for gear, steel in enumerate(steels_of(duty), 1):
        bending = own_values(duty, gear - 1)["allowable_bending"]
        if steel is None and not (duty.allowable_contact and bending):
            reason = Message("load.no_hardness")
            raise DesignError("hardness", reason)
        if steel and not duty.allowable_contact:
            limits = _LIMITS[steel.treatment]
            _allowable(
                work, f"sigma_HP{gear}", limits.contact, limits.safety, steel.hardness, steel
            )
        if bending:
            work.state(f"sigma_FP{gear}", Sourced(bending, GIVEN), Quantity.STRESS)
        elif steel:
            hardness = steel.core if steel.treatment == "nitrided" else steel.hardness
            _allowable(
                work,
                f"sigma_FP{gear}",
                _LIMITS[steel.treatment].bending,
                _BENDING_SAFETY,
                hardness,
                steel,
            )
    if duty.allowable_contact:
        work.state("sigma_HPmin", Sourced(duty.allowable_contact, GIVEN), Quantity.STRESS)
    else:
        weaker = min(work["sigma_HP1"], work["sigma_HP2"])
        work.derive("sigma_HPmin", "min({sigma_HP1}; {sigma_HP2})", weaker, Quantity.STRESS)


def _allowable(
    work: Calculation,
    name: str,
    limit: tuple[float, float],
    safety: float,
    hardness: float | None,
    steel: Steel,
) -> None:
    slope, constant = limit
    terms = [f"{slope:g} · {hardness:g}"] if slope and hardness else []
    if constant:
        terms.append(f"{constant:g}")
    value = (slope * (hardness or 0) + constant) / safety
    origin = Sourced(
        value,
        "steel" if slope or constant == 1050 else "steel_lowest",
        (("treatment", steel.treatment),),
    )
    top = f"({' + '.join(terms)})" if terms[1:] else terms[0]
    work.derive(name, f"{top} / {safety:g}", value, Quantity.STRESS, origin)
