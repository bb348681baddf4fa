"""Pairs in series, under a load."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, ClassVar

from gearcad.errors import DesignError
from gearcad.kinds.drives import StageForm
from gearcad.kinds.keys import FILE_KEYS, design_of, plain_keys
from gearcad.kinds.registry import kind_of
from gearcad.messages import Message
from gearcad.parameters.declaration import keys_of
from gearcad.parameters.design import as_mapping, own_values, read_value
from gearcad.parameters.groups import NAME, Signatures, Toothed
from gearcad.parameters.overrides import overridden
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

    @property
    def lang(self) -> str:
        return self.stages[0].design.lang

    def as_mapping(self) -> dict[str, object]:
        """The keys and values that rebuild it."""
        stages = []
        for stage in self.stages:
            left_out = ("name", "lang", *(() if stage.handed else ("hand",)))
            values = as_mapping(stage.design) | dict(stage.own)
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


def reducer_of(content: Mapping[str, Any], overrides: Mapping[str, Any]) -> Reducer:
    """A reducer from a file's keys, with a table for each stage.

    `overrides` replace the values of the file and of its stages; a gear's go to every stage.
    """
    known = "kind", "name", "ratio", "stage", *_SHARED, *Duty.model_fields
    whole = {key: overrides[key] for key in overrides if key in known and key != "grade"}
    values = dict(zip(plain_keys(content, known), content.values(), strict=True))
    values = {k: v for k, v in overridden(Duty, values, whole).items() if v is not None}
    tables = values.get("stage")
    if not (
        isinstance(tables, list)
        and 0 < len(tables) <= _MOST_STAGES
        and all(isinstance(t, dict) for t in tables)
    ):
        raise DesignError("stage", Message("reducers.stage_count", most_stages=_MOST_STAGES))
    duty = Duty(**{key: value for key, value in values.items() if key in Duty.model_fields})
    name = str(read_value("name", NAME.read, values.get("name", Reducer.kind)))
    shared = {key: values[key] for key in _SHARED if key in values}
    stages = []
    for number, table in enumerate(tables, 1):
        try:
            forced = {
                key: overrides[key] for key in overrides if key in _SHARED or key not in whole
            }
            forced |= {"lang": shared.get("lang"), "name": f"{name}-stage{number}"}
            own = {key: value for key, value in table.items() if plain_key(key) not in whole}
            stages.append(_stage(own, shared, forced, duty, number))
        except DesignError as error:
            raise error.of_stage(number) from None
    ratio = read_value("ratio", Number(0.001, 1e6), values["ratio"]) if "ratio" in values else None
    return Reducer(duty, tuple(stages), name, ratio)


def _stage(
    table: Mapping[str, Any],
    shared: dict[str, Any],
    forced: dict[str, Any],
    duty: Duty,
    number: int,
) -> Stage:
    # A stage's hardness is the load's, which has no numbered form.
    known = [key for key in FILE_KEYS if key.rstrip("123") not in ("name", "lang", "hardness")]
    known += [*_STEEL_AND_FACTORS, "pinion_shaft"]
    if key := next((key for key in map(plain_key, table) if key in _INPUT), None):
        raise DesignError(key, Message("reducers.load_in_stage"))
    values = dict(zip(plain_keys(table, known), table.values(), strict=True))
    own = {key: values.pop(key) for key in _STEEL_AND_FACTORS if key in values}
    duty_of(duty, **own)
    solid = bool(read_value("pinion_shaft", Switch(), values.pop("pinion_shaft", False)))
    design = design_of(shared | values, forced)
    if (form := kind_of(design).stage_form(design)) is None:
        raise DesignError("kind", Message("reducers.not_a_stage"))
    if form.shaft_angle and (number > 1 or form.shaft_angle != 90):
        raise DesignError("kind", Message("reducers.bevel_first"))
    for key in "shaft_left", "shaft_right", "bore_flat", "bore_hex", "bore_square":
        if dict(design).get(key):
            raise DesignError(key, Message("reducers.plain_shafts"))
    if solid and (form.shaft_angle or own_values(design, 0)["bore"]):
        raise DesignError("pinion_shaft", Message("reducers.no_pinion_shaft"))
    return Stage(design, form, own, "hand" in values | forced, solid)
