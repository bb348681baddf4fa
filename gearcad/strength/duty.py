"""The load on a pair, its steel, and what is wanted of a pair still to be sized."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Annotated, Any, ClassVar

from gearcad.errors import BadValue, DesignError
from gearcad.messages import Message, one_of
from gearcad.parameters.declaration import LENGTH, Group, Heading, Parameter, Sizes, Texts, keys_of
from gearcad.parameters.design import Design, Share, for_each_gear
from gearcad.parameters.groups import Named
from gearcad.parameters.values import Choice, Number, Reader, Switch
from gearcad.strength.grades import Grade
from gearcad.units import Quantity

METHODS = ("textbook", "iso6336")
TREATMENTS = (
    "normalised",
    "improved",
    "through-hardened",
    "induction-hardened",
    "carburised",
    "nitrided",
)
# In MPa: the textbook's modulus of steel.
STEEL_MODULUS = 2.1e5
POSITIONS = ("midway", "off-centre", "overhung", "overhung-roller")
MATERIAL_CLASSES: tuple[str, ...] = (
    "carbon",
    "alloy",
    "cast",
    "cast-alloy",
    "nitriding",
    "nitrocarburised",
)
MATERIAL_CLASSES += ("nodular-iron", "malleable-iron", "grey-iron")
# How much of the deflection and of the error of manufacture each correction leaves: B1 and B2.
HELIX_CORRECTIONS = {
    "uncorrected": (1, 1),
    "crowned": (1, 0.5),
    "fully-crowned": (0.5, 0.5),
    "corrected": (0.1, 1),
    "corrected-crowned": (0.1, 0.5),
    "end-relief": (0.7, 0.7),
}
# The factor f_ZCa, by how the flanks' corrections were found.
FLANK_CORRECTIONS = {"uncorrected": 1.2, "experience": 1.07, "analysis": 1.0}
_SPELLINGS = {
    "iso": "iso6336",
    "iso-6336": "iso6336",
    "through": "through-hardened",
    "center": "centre",
}
_SPELLINGS |= {"induction": "induction-hardened"}


@dataclass(frozen=True)
class Hardness:
    """Kept as text, such as 280HB."""

    @property
    def limits(self) -> Message:
        return Message("values.such_as", example=one_of(["280HB", "48HRC"]))

    def __call__(self, value: object) -> str:
        text = "".join(str(value).upper().translate(str.maketrans("НВС", "HBC")).split())
        if not (scale := re.search("HRC|HB|HV", text)):
            raise BadValue(Message("load.no_scale", text=str(value)[:40]))
        harder = Message("load.choose_scale")
        number = {
            "HB": Number(100, 350, Quantity.BRINELL),
            "HRC": Number(35, 70, Quantity.ROCKWELL),
            "HV": Number(100, 1000),
        }[scale[0]]
        try:
            return f"{number(text.replace(scale[0], '')):g}{scale[0]}"
        except BadValue as error:
            raise BadValue(error.message + harder) from None


@dataclass(frozen=True)
class _Spelled(Choice):
    """A choice in British or American spelling, with hyphens, spaces or underscores."""

    def __call__(self, value: object) -> str:
        word = re.sub(r"[\s_]+", "-", str(value).strip().lower()).replace("ized", "ised")
        return super().__call__(_SPELLINGS.get(word, word.replace("center", "centre")))


_FACTOR = Number(1, 10)


def _load(read: Reader) -> Parameter:
    return Parameter(Heading.LOAD, read)


def _factor(read: Reader = _FACTOR) -> Parameter:
    return Parameter(Heading.FACTORS, read)


def _sizing(read: Reader) -> Parameter:
    return Parameter(Heading.SIZING, read)


_STRESS = Number(1, 5000, Quantity.STRESS)


def _iso(read: Reader) -> Parameter:
    return Parameter(Heading.ISO, read)


_MICRONS, _SAFETY = Number(0, 1000, Quantity.DEVIATION), Number(0.5, 10)


class IsoParameters(Group):
    """What only ISO 6336 asks about. The report lists what is assumed for those left out."""

    life: Annotated[float | None, _iso(Number(0.001, 1e6, Quantity.TIME))] = None
    application_factor: Annotated[float | None, _iso(_FACTOR)] = None
    viscosity: Annotated[float | None, _iso(Number(10, 500, Quantity.VISCOSITY))] = None
    quality: Annotated[Texts, _iso(Choice(("ML", "MQ", "ME")))] = None
    material_class: Annotated[Texts, _iso(_Spelled(MATERIAL_CLASSES))] = None
    contact_limit: Annotated[Sizes, _iso(replace(_STRESS, low=100, high=2500))] = None
    bending_limit: Annotated[Sizes, _iso(replace(_STRESS, low=20, high=1000))] = None
    yield_strength: Annotated[Sizes, _iso(replace(_STRESS, low=100, high=2500))] = None
    flank_roughness: Annotated[Sizes, _iso(Number(0.1, 100, Quantity.ROUGHNESS))] = None
    root_roughness: Annotated[Sizes, _iso(Number(0.1, 40, Quantity.ROUGHNESS))] = None
    bearing_span: Annotated[float | None, _iso(LENGTH)] = None
    pinion_offset: Annotated[float | None, _iso(replace(LENGTH, low=0))] = None
    shaft_diameter: Annotated[float | None, _iso(LENGTH)] = None
    shaft_factor: Annotated[float | None, _iso(Number(-1, 1.33))] = None
    relief_matched: Annotated[bool | None, _iso(Switch())] = None
    flank_correction: Annotated[str | None, _iso(_Spelled(tuple(FLANK_CORRECTIONS)))] = None
    helix_correction: Annotated[str | None, _iso(_Spelled(tuple(HELIX_CORRECTIONS)))] = None
    pattern_checked: Annotated[bool | None, _iso(Switch())] = None
    f_sh: Annotated[float | None, _iso(_MICRONS)] = None
    f_ma: Annotated[float | None, _iso(_MICRONS)] = None
    some_pitting: Annotated[bool | None, _iso(Switch())] = None
    long_life_factor: Annotated[float | None, _iso(Number(0.85, 1))] = None
    load_sharing: Annotated[float | None, _iso(Number(1, 3))] = None
    min_safety_contact: Annotated[float | None, _iso(_SAFETY)] = None
    min_safety_bending: Annotated[float | None, _iso(_SAFETY)] = None


# What the load says of each gear's material.
STEEL: tuple[str, ...] = ("hardness", "treatment", "core_hardness", "allowable_bending", "quality")
STEEL += ("material_class", "contact_limit", "bending_limit", "yield_strength")
_OF_A_GEAR = (*STEEL, "y_f", "flank_roughness", "root_roughness")
_TEXTBOOK_ONLY: tuple[str, ...] = ("varying", "k_f_v", "z_h_beta", "z_f_beta", "y_f")
_TEXTBOOK_ONLY += ("allowable_contact", "allowable_bending")


class Duty(Design, IsoParameters):
    """Torque and speed are at gear 1."""

    kind: ClassVar[str] = "load"
    _shares: ClassVar[Mapping[str, Share]] = for_each_gear(2, *_OF_A_GEAR)

    method: Annotated[str, _load(_Spelled(METHODS))] = "textbook"
    torque: Annotated[float | None, _load(Number(1e-4, 1e7, Quantity.TORQUE))] = None
    power: Annotated[float | None, _load(Number(1e-6, 1e5, Quantity.POWER))] = None
    speed: Annotated[float, _load(Number(0.001, 1e5, Quantity.ROTATION))]
    hardness: Annotated[Texts, _load(Hardness())] = None
    treatment: Annotated[Texts, _load(_Spelled(TREATMENTS))] = None
    core_hardness: Annotated[Sizes, _load(Number(15, 50, Quantity.ROCKWELL))] = None
    grade: Annotated[int | str | None, _load(Grade())] = None
    position: Annotated[str | None, _load(_Spelled(POSITIONS))] = None
    varying: Annotated[bool, _load(Switch())] = False
    k_h_beta: Annotated[float | None, _factor()] = None
    k_f_beta: Annotated[float | None, _factor()] = None
    k_h_v: Annotated[float | None, _factor()] = None
    k_f_v: Annotated[float | None, _factor()] = None
    k_h_alpha: Annotated[float | None, _factor()] = None
    k_f_alpha: Annotated[float | None, _factor()] = None
    z_h_beta: Annotated[float | None, _factor(replace(_FACTOR, low=0.1))] = None
    z_f_beta: Annotated[float | None, _factor(replace(_FACTOR, low=0.1))] = None
    y_f: Annotated[Sizes, _factor()] = None
    elastic_modulus: Annotated[float | None, _factor(Number(100, 1e6, Quantity.STRESS))] = None
    allowable_contact: Annotated[float | None, _factor(_STRESS)] = None
    allowable_bending: Annotated[Sizes, _factor(_STRESS)] = None
    allowable_crushing: Annotated[float | None, _factor(_STRESS)] = None

    @property
    def by_iso(self) -> bool:
        return self.method == "iso6336"

    def _check(self) -> None:
        if (self.torque is None) == (self.power is None):
            raise DesignError("torque", Message("load.torque_or_power"))
        for key in _TEXTBOOK_ONLY if self.by_iso else keys_of(IsoParameters):
            if (value := getattr(self, key)) is not None and value is not False:
                other = "textbook" if self.by_iso else "iso6336"
                raise DesignError(key, Message("load.other_method", method=other))
        if not self.by_iso and "HV" in str(self.hardness):
            raise DesignError("hardness", Message("load.no_vickers"))


class SetDuty(Duty):
    """The load on a planetary set, whose sun is gear 1."""

    _shares: ClassVar[Mapping[str, Share]] = for_each_gear(3, *_OF_A_GEAR)


def leaves_bearings_open(duty: Duty) -> bool:
    """Whether the method asks where the bearings are, and the load says nothing of that."""
    said = duty.position, duty.bearing_span, duty.pinion_offset, duty.f_sh
    return duty.by_iso and all(each is None for each in said)


def input_torque(duty: Duty) -> float:
    """The torque on gear 1, in N·m."""
    return duty.torque or (duty.power or 0) * 30_000 / (math.pi * duty.speed)


class SizingTask(Named, Duty):
    """A pair or a reducer to be sized."""

    ratio: Annotated[float, _sizing(Number(1, 500))]
    ratio_tolerance: Annotated[float, _sizing(Number(0, 20, Quantity.PERCENT))] = 3.0
    stages: Annotated[int, _sizing(Number(1, 3, whole=True))] = 1
    herringbone: Annotated[bool, _sizing(Switch())] = False
    width_factor: Annotated[float | None, _sizing(Number(0.05, 1.5))] = None


def duty_of(design: Duty, **changes: Any) -> Duty:
    """The load alone, out of a design that holds one."""
    return Duty(**{key: getattr(design, key) for key in Duty.model_fields} | changes)
