"""What `rate`, `size`, `identify` and `compare` return. The names are those of their JSON."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

from pydantic import TypeAdapter

from gearcad.kinds.cylindrical.pair_design import Pair
from gearcad.kinds.sheet import AnyDesign, Finding
from gearcad.reducers.design import Reducer

_Result = TypeVar("_Result")


def typed(kind: type[_Result], content: Mapping[str, Any]) -> _Result:
    """A result from its JSON."""
    return TypeAdapter(kind).validate_python(content)


@dataclass(frozen=True)
class GearRating:
    """One gear's stresses in MPa, or the forces in N on one that slides.

    What its method does not find is None.
    """

    sigma_H: float | None = None
    sigma_HG: float | None = None
    S_H: float | None = None
    sigma_F: float | None = None
    sigma_FP: float | None = None
    sigma_FG: float | None = None
    S_F: float | None = None
    Y_F: float | None = None
    Y_S: float | None = None
    s_Fn: float | None = None
    rho_F: float | None = None
    h_Fe: float | None = None
    F_t: float | None = None
    F_r: float | None = None
    F_a: float | None = None


@dataclass(frozen=True)
class Rating:
    """A design under a load, in N·m, kW, N and MPa. `passed` is None if strength is not rated."""

    passed: bool | None
    torque: float
    F_t: float
    F_r: float
    F_a: float
    gears: tuple[GearRating, ...]
    remarks: tuple[str, ...]
    findings: tuple[Finding, ...] = ()
    method: str | None = None
    torque_max: float | None = None
    power_max: float | None = None
    output_torque_max: float | None = None
    limit_gear: int | None = None
    limit: str | None = None
    grade: int | None = None
    v: float | None = None
    sigma_H: float | None = None
    sigma_HP: float | None = None
    factors: Mapping[str, float] = field(default_factory=dict, repr=False)
    sources: Mapping[str, str] = field(default_factory=dict, repr=False)
    assumed: tuple[str, ...] = ()
    output_torque: float | None = None
    efficiency: float | None = None


@dataclass(frozen=True)
class Sizing:
    """A pair or a reducer that carries a load, and what it can carry as a whole.

    In a reducer, `rating` and `runners_up` are those of the weakest stage. Where the teeth's errors
    outweigh the load, each of the `alternatives` has a `grade`, `pattern_checked`, and the smaller
    `center_distances` that those allow.
    """

    design: Pair | Reducer
    ratio: float
    torque_max: float
    power_max: float
    output_torque_max: float
    limit_gear: int
    limit: str
    rating: Rating
    runners_up: tuple[Pair, ...]
    alternatives: tuple[Mapping[str, Any], ...] = ()


@dataclass(frozen=True)
class Candidate:
    """A design that fits what was measured or drawn. Lengths are in mm."""

    design: AnyDesign
    residual: float
    residuals: Mapping[str, float]
    thinning: float | None
    mate_shift: float | None
    tied: bool
    gear: int = 1


@dataclass(frozen=True)
class Contradiction:
    """A size of the best design that cannot be the one that was measured or drawn."""

    symbol: str
    design: float | str | None
    measured: float | str | None
    gear: int = 1


@dataclass(frozen=True)
class Identification:
    """The candidates, the best first; of a file with several gears, the best of each first."""

    candidates: tuple[Candidate, ...]
    contradictions: tuple[Contradiction, ...]
    remarks: tuple[str, ...]


@dataclass(frozen=True)
class ComparedRow:
    """A figure of a drawing beside the design's."""

    symbol: str
    drawing: float | str | None
    computed: float | str | None
    match: bool
    gear: int | None


@dataclass(frozen=True)
class Comparison:
    """A drawing held against a design. `deviation` is the worst in each zone of an outline."""

    match: bool
    gear: int
    deviation: Mapping[str, float | None] | None
    table: tuple[ComparedRow, ...]
    compared: tuple[str, ...]
    not_compared: tuple[str, ...]
    remarks: tuple[str, ...]
