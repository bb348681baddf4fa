"""The figures that every toothed part and every mesh has, whatever its kind."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Annotated, Any

from gearcad.generation.basic_rack import BasicRack
from gearcad.messages import Message, Value
from gearcad.numerics import degrees
from gearcad.parameters.groups import PartParameters, normal_module
from gearcad.sheets.accuracy import Finish, Tolerances
from gearcad.sheets.fields import (
    BODY,
    INPUTS,
    MESH,
    TOOTH_SIZES,
    Figures,
    SheetField,
    angle_field,
    given_length,
    length_field,
    module_field,
)
from gearcad.sheets.rows import Column
from gearcad.standards.basic_racks import BASIC_RACKS
from gearcad.units import MM_PER_INCH, Quantity

# In kg/m³.
_STEEL = 7850.0

# Fields that several kinds have.
ToothChamferField = Annotated[float | None, given_length(INPUTS, optional=True, before="alpha")]
ShiftField = Annotated[float, SheetField(INPUTS, "x", given=True, before="beta")]
TipThicknessField = Annotated[float, length_field(TOOTH_SIZES, "s_an")]
RatioField = Annotated[float, SheetField(MESH, "u", before="j_bn")]


@dataclass(frozen=True, kw_only=True)
class PartSheet(Figures):
    """The figures of a part of any kind."""

    m: Annotated[float, module_field(INPUTS, "m", given=True)]
    z: Annotated[int, SheetField(INPUTS, "z", given=True, label="teeth")]
    b: Annotated[float, given_length(INPUTS, "b")]
    beta: Annotated[float, angle_field(INPUTS, "β")]
    hand: Annotated[str | None, SheetField(INPUTS, only="helical")]
    alpha: Annotated[float, angle_field(INPUTS, "α")]
    h_a_star: Annotated[float, SheetField(INPUTS, "h_a*", given=True)]
    c_star: Annotated[float, SheetField(INPUTS, "c*", given=True)]
    rho_star: Annotated[float, SheetField(INPUTS, "ρ*", given=True)]
    length: Annotated[float, length_field(BODY, "L")]
    volume: float
    density: Annotated[float, SheetField(BODY, "ρ", Quantity.DENSITY, given=True)]
    mass: Annotated[float, SheetField(BODY, "", Quantity.MASS)]
    tolerances: Tolerances | None = None
    finish: Finish | None = None


@dataclass(frozen=True, kw_only=True)
class _Echoed(Figures):
    """Parameters that the printed sheet repeats. The JSON sheet has them in its design."""

    diametral_pitch: Annotated[
        float | None,
        SheetField(INPUTS, "P", Quantity.PER_INCH, given=True, optional=True, before="z"),
    ]
    basic_rack: Annotated[Value, SheetField(INPUTS, before="alpha")]
    thickness_deviation: Annotated[float, given_length(INPUTS, "E_sn")]
    kerf: Annotated[float | None, given_length(INPUTS, optional=True)]
    grade: Annotated[str | None, SheetField(INPUTS, optional=True)]


@dataclass(frozen=True, kw_only=True)
class ContactSheet(Figures):
    """The figures of a mesh of any kind."""

    j_bn: Annotated[float, length_field(MESH, "j_bn")]
    j_bn_min: Annotated[float | None, length_field(MESH, optional=True)] = None
    j_bn_max: Annotated[float | None, length_field(MESH, optional=True)] = None
    j_n_min: Annotated[float | None, length_field(MESH, "j_n min", optional=True)] = None
    eps_alpha: Annotated[float, SheetField(MESH, "ε_α")]
    eps_beta: Annotated[float, SheetField(MESH, "ε_β")]
    eps_gamma: Annotated[float, SheetField(MESH, "ε_γ")]


def part_figures(part: PartParameters, rack: BasicRack, volume: float) -> dict[str, Any]:
    """The fields of a PartSheet that every kind finds in the same way."""
    density = part.density or _STEEL
    return {
        "m": normal_module(part),
        "z": part.teeth,
        "alpha": degrees(rack.alpha),
        "h_a_star": rack.h_a,
        "c_star": rack.c,
        "rho_star": rack.rho,
        "volume": volume,
        "density": density,
        "mass": volume * density / 1e9,
    }


def contact_figures(j_bn: float, eps_alpha: float, eps_beta: float) -> dict[str, Any]:
    """The fields of a ContactSheet."""
    return {
        "j_bn": j_bn,
        "eps_alpha": eps_alpha,
        "eps_beta": eps_beta,
        "eps_gamma": eps_alpha + eps_beta,
    }


def part_column(
    sheet: PartSheet,
    part: PartParameters,
    deviation: float,
    *more: Figures,
    standards: Iterable[str] = ("iso53-a", "gost9587"),
) -> Column:
    """A part's figures, with the parameters that the sheet repeats.

    `standards` are the presets that go by the name of their standard for this kind of gear.
    """
    echoed = _Echoed(
        diametral_pitch=MM_PER_INCH / sheet.m if part.units == "inch" else part.diametral_pitch,
        basic_rack=_rack_name(sheet, part.basic_rack, standards),
        thickness_deviation=deviation,
        kerf=part.kerf or None,
        grade=part.grade,
    )
    records = sheet, *more, echoed, *filter(None, (sheet.tolerances, sheet.finish))
    column = Column(*records, helical=bool(sheet.hand), thinned=bool(deviation))
    for key in sheet.finish.assumed if sheet.finish else ():
        value = getattr(sheet.finish, key)
        is_length = column.fields[key].quantity is Quantity.LENGTH
        code = "finish.assumed_length" if is_length else "finish.assumed"
        column.values[key] = Message(code, value=value)
    if sheet.hand:
        column.values["hand"] = Message(f"words.{sheet.hand}")
    return column


def _rack_name(sheet: PartSheet, preset: str, standards: Iterable[str]) -> Value:
    """The basic rack by its four values, whether they were typed or come from a preset."""
    rack = sheet.alpha, sheet.h_a_star, sheet.c_star, sheet.rho_star
    # Two standards may have the same values, and then the one that was asked for is named.
    alike = sorted((each for each in standards if rack == BASIC_RACKS[each]), key=preset.__ne__)
    if standard := next(iter(alike), None):
        return Message(f"racks.{standard}")
    return preset if rack == BASIC_RACKS[preset] else Message("words.based_on", preset=preset)
