"""Pairs in series, under a load."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from gearcad.bodies.parameters import SHAFT
from gearcad.errors import DesignError
from gearcad.kinds.drives import StageForm
from gearcad.kinds.keys import FILE_KEYS, design_of, plain_keys
from gearcad.kinds.registry import kind_of
from gearcad.language import speaking
from gearcad.messages import Message
from gearcad.parameters.declaration import keys_of
from gearcad.parameters.design import (
    as_mapping,
    declared,
    own_values,
    read_value,
    resolved,
    with_units,
)
from gearcad.parameters.groups import NAME, Signatures, Toothed
from gearcad.parameters.overrides import overridden, units_in
from gearcad.parameters.values import Number, Switch
from gearcad.spelling import plain_key
from gearcad.strength.duty import STEEL_MODULUS, Duty, duty_of

_MOST_STAGES = 5
_SHARED = ("lang", "units", "kerf", "stock", "dxf_version", "dxf_tolerance", *keys_of(Signatures))
_INPUT = ("torque", "power", "speed")
_STEEL_AND_FACTORS = [key for key in Duty.model_fields if key not in (*_INPUT, "grade", "method")]


@dataclass(frozen=True)
class Stage:
    """One stage of a reducer.

    `own` are the load's keys that differ here. Unless it is `handed`, its hand is chosen. A
    `pinion_shaft` gets its steps from the layout.
    """

    design: Toothed
    form: StageForm
    own: Mapping[str, Any]
    handed: bool
    pinion_shaft: bool = False


@dataclass(frozen=True)
class Reducer:
    """Stages in a row, and their load. `ratio` is the nominal one, for the designation."""

    kind: ClassVar[str] = "reducer"

    duty: Duty
    stages: tuple[Stage, ...]
    name: str
    ratio: float | None = None
    units: str = "mm"

    @property
    def lang(self) -> str:
        return self.stages[0].design.lang

    def as_mapping(self) -> dict[str, object]:
        """The keys and values that rebuild it."""
        stages = []
        for stage in self.stages:
            left_out = ("name", "lang", *(() if stage.handed else ("hand",)))
            values = as_mapping(stage.design) | {
                key: with_units(declared(Duty)[key].read, own, always=stage.design.units == "inch")
                for key, own in stage.own.items()
            }
            values |= {"pinion_shaft": True} if stage.pinion_shaft else {}
            stages.append({key: value for key, value in values.items() if key not in left_out})
        whole = {"kind": self.kind, "name": self.name, "lang": self.lang, "ratio": self.ratio}
        modulus = {} if self.duty.by_iso else {"elastic_modulus": STEEL_MODULUS}
        return (
            {"kind": self.kind}
            | modulus
            | as_mapping(self.duty)
            | {k: v for k, v in whole.items() if v}
            | {"stage": stages}
        )


def reducer_of(
    content: Mapping[str, Any], overrides: Mapping[str, Any], *, of_sheet: bool = False
) -> Reducer:
    """A reducer from a file's keys, with a table for each stage.

    `overrides` replace the values of the file and of its stages; a gear's go to every stage. In the
    design `of_sheet`, a bare length of a load is in millimetres, whatever its stage's units.
    """
    known = "kind", "name", "ratio", "stage", *_SHARED, *Duty.model_fields
    whole = {key: overrides[key] for key in overrides if key in known and key != "grade"}
    values = dict(zip(plain_keys(content, known), content.values(), strict=True))
    tables = values.get("stage")
    if not (
        isinstance(tables, list)
        and 0 < len(tables) <= _MOST_STAGES
        and all(isinstance(t, dict) for t in tables)
    ):
        raise DesignError("stage", Message("reducers.stage_count", most_stages=_MOST_STAGES))
    units = units_in(overrides, values, _common_units(tables))
    with speaking(None, units):
        values = overridden(Duty, values, whole, units)
        values = {key: value for key, value in values.items() if value is not None}
        own_units = units_in(values)
        load = {key: value for key, value in values.items() if key in Duty.model_fields}
        duty = Duty(**resolved(Duty, load, own_units))
        name = str(read_value("name", NAME.read, values.get("name", Reducer.kind)))
        shared = {key: values[key] for key in _SHARED if key in values and key not in overrides}
        shared = resolved(Toothed, shared, own_units) | {"units": own_units}
        forced = {key: overrides[key] for key in overrides if key in _SHARED or key not in whole}
        stages = []
        for number, table in enumerate(tables, 1):
            named = {"lang": values.get("lang"), "name": f"{name}-stage{number}"}
            own = {k: v for k, v in table.items() if plain_key(k) not in whole.keys() - {"units"}}
            try:
                stage = _stage(own, shared, forced | named, units, duty, of_sheet=of_sheet)
                _check_place(stage, number)
            except DesignError as error:
                raise error.of_stage(number) from None
            stages.append(stage)
    ratio = read_value("ratio", Number(0.001, 1e6), values["ratio"]) if "ratio" in values else None
    return Reducer(duty, tuple(stages), name, ratio, units)


def _common_units(tables: Sequence[Mapping[str, Any]]) -> dict[str, Any]:
    """The key `units`, if all the stages state it alike."""
    stated = [{plain_key(key): table[key] for key in table}.get("units") for table in tables]
    return {"units": stated[0]} if stated.count(stated[0]) == len(stated) else {}


def _stage(
    table: Mapping[str, Any],
    shared: dict[str, Any],
    flags: dict[str, Any],
    flag_units: str,
    duty: Duty,
    *,
    of_sheet: bool,
) -> Stage:
    # A stage's hardness is the load's, which has no numbered form.
    known = [key for key in FILE_KEYS if key.rstrip("123") not in ("name", "lang", "hardness")]
    known += [*_STEEL_AND_FACTORS, "pinion_shaft"]
    if key := next((key for key in map(plain_key, table) if key in _INPUT), None):
        raise DesignError(key, Message("reducers.load_in_stage"))
    values = dict(zip(plain_keys(table, known), table.values(), strict=True))
    own = {key: values.pop(key) for key in _STEEL_AND_FACTORS if key in values}
    own = resolved(Duty, own, "mm" if of_sheet else units_in(values, shared))
    duty_of(duty, **own)
    solid = bool(read_value("pinion_shaft", Switch(), values.pop("pinion_shaft", False)))
    design = design_of(shared | values, flags | {"units": flag_units})
    design = design.shown_in(units_in(flags, values, shared))
    if dict(design).get("input_speed"):
        raise DesignError("input_speed", Message("reducers.speed_is_loads"))
    if (form := kind_of(design).stage_form(design)) is None:
        raise DesignError("kind", Message("reducers.not_a_stage"))
    return Stage(design, form, own, "hand" in values | flags, solid)


def _check_place(stage: Stage, number: int) -> None:
    """Refuse a stage that cannot stand at this place of a reducer, or on its shafts."""
    angle, given = stage.form.shaft_angle, dict(stage.design)
    if angle and (number > 1 or angle != 90):
        raise DesignError("kind", Message("reducers.bevel_first"))
    for key in "bore_flat", "bore_hex", "bore_square":
        if given.get(key):
            raise DesignError(key, Message("reducers.round_bores"))
    for key in (*SHAFT, "pinion_shaft") if angle else ():
        if (given | {"pinion_shaft": stage.pinion_shaft})[key]:
            raise DesignError(key, Message("reducers.bevel_on_bore"))
    for key in SHAFT:
        if given.get(key):
            raise DesignError(key, Message("reducers.plain_shafts"))
    if stage.pinion_shaft and own_values(stage.design, 0)["bore"]:
        raise DesignError("pinion_shaft", Message("reducers.no_pinion_shaft"))
