"""Gears in a row, as the user describes them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any, ClassVar

from gearcad.bodies.parameters import WithBody
from gearcad.errors import BadValue, DesignError
from gearcad.kinds.cylindrical.parameters import CROWNING, HERRINGBONE, TIP_ROUNDING
from gearcad.kinds.sliding import INPUT_SPEED
from gearcad.messages import Message, Value
from gearcad.parameters.declaration import Counts, Heading, Parameter, Sizes, Switches
from gearcad.parameters.design import declared, read_value
from gearcad.parameters.groups import (
    BACKLASH,
    HELIX,
    MODULE,
    SHIFT,
    TEETH,
    TOOTH_CHAMFER,
    TOOTH_COUNT,
    TOOTH_SIZES,
    WIDTH,
    DrawingParameters,
    Toothed,
    normal_module,
)
from gearcad.parameters.per_gear import Listed
from gearcad.parameters.values import Number
from gearcad.units import Quantity

_MOST_SHAFTS = 12
OF_A_GEAR = ("width", "shift", "tooth_chamfer", "tip_rounding", "crowning", "spokes")
OF_A_SHAFT = ("bore", "keyway", "bore_flat", "bore_hex", "bore_square")
OF_A_STAGE = ("stage_module", "direction")


@dataclass(frozen=True)
class _ShaftTeeth:
    """Reads the teeth on one shaft: a count, or two joined by a plus."""

    @property
    def limits(self) -> Value:
        return Message("train.teeth_form")

    def __call__(self, value: object) -> object:
        if "+" not in str(value)[1:]:
            return TOOTH_COUNT(value)
        counts = [TOOTH_COUNT(word) for word in str(value).split("+")]
        if counts[2:]:
            raise BadValue(Message("train.two_on_a_shaft"))
        return "+".join(map(str, counts))


def _listed(parameter: Parameter) -> Parameter:
    return replace(parameter, read=Listed(parameter.read))


def _body(key: str) -> Parameter:
    return _listed(declared(WithBody)[key])


_DIRECTION = Parameter(Heading.MESH, Listed(Number(-360, 360, Quantity.ANGLE)))


class Train(Toothed, DrawingParameters[float, str]):
    """Gears in a row, each driving the next, in millimetres and degrees.

    Args:
        **parameters: Those of docs/trains.md. `teeth` has an entry for each shaft, such as
            (12, "36+14", 42). A gear's, a shaft's or a stage's parameter takes one value for all
            of them, or one for each.

    Raises:
        DesignError: A value is out of range, or two contradict each other. Whether the gears can
            be cut and have room is checked on first use.
    """

    kind: ClassVar[str] = "train"

    teeth: Annotated[str | Sequence[int | str], replace(TEETH, read=Listed(_ShaftTeeth()))]
    width: Annotated[Sizes, _listed(WIDTH)] = None
    shift: Annotated[Sizes, _listed(SHIFT)] = None
    helix: Annotated[float, HELIX] = 0.0
    herringbone: Annotated[bool, HERRINGBONE] = False
    tooth_chamfer: Annotated[Sizes, _listed(TOOTH_CHAMFER)] = None
    tip_rounding: Annotated[Sizes, _listed(TIP_ROUNDING)] = None
    crowning: Annotated[Sizes, _listed(CROWNING)] = None
    stage_module: Annotated[Sizes, Parameter(Heading.MESH, Listed(MODULE.read))] = None
    direction: Annotated[Sizes, _DIRECTION] = None
    backlash: Annotated[float, BACKLASH] = 0.0
    input_speed: Annotated[float | None, INPUT_SPEED] = None
    bore: Annotated[Sizes, _body("bore")] = None
    keyway: Annotated[Switches, _body("keyway")] = None
    bore_flat: Annotated[Sizes, _body("bore_flat")] = None
    bore_hex: Annotated[Sizes, _body("bore_hex")] = None
    bore_square: Annotated[Sizes, _body("bore_square")] = None
    spokes: Annotated[Counts, _body("spokes")] = None

    def _read(self, values: dict[str, object]) -> None:
        """Where the stages have their modules, the train needs none."""
        own = values.get("stage_module")
        if own is not None and all(values.get(key) is None for key in TOOTH_SIZES):
            modules = read_value("stage_module", declared(Train)["stage_module"].read, own)
            listed = modules if isinstance(modules, tuple) else (modules,)
            values = values | {"module": listed[0] if all(listed) else None}
        super()._read(values)

    def _check(self) -> None:
        normal_module(self)
        shafts = shaft_teeth(self)
        if not 2 <= len(shafts) <= _MOST_SHAFTS or not all(shafts):
            raise DesignError("teeth", Message("train.shaft_count", most=_MOST_SHAFTS))
        if shafts[0][1:] or shafts[-1][1:]:
            raise DesignError("teeth", Message("train.compound_at_end"))
        for key in *OF_A_GEAR, *OF_A_SHAFT, *OF_A_STAGE:
            each_of(self, key)
        modules = stage_modules(self)
        if all(abs(each - normal_module(self)) > 1e-12 for each in modules):
            size = next(key for key in TOOTH_SIZES if getattr(self, key))
            raise DesignError(size, Message("train.module_unused"))
        for number, shaft in enumerate(shafts[1:-1], 2):
            if not shaft[1:] and abs(modules[number - 2] - modules[number - 1]) > 1e-12:
                raise DesignError("stage_module", Message("train.idler_modules", shaft=number))
        spoked = zip(gear_shafts(self), each_of(self, "spokes"), strict=True)
        if any(spokes and shafts[shaft][1:] for shaft, spokes in spoked):
            raise DesignError("spokes", Message("train.compound_spokes"))


def shaft_teeth(train: Train) -> list[list[int]]:
    """The counts on each shaft: of the gear that is driven, then of any that drives."""
    entries = train.teeth if isinstance(train.teeth, tuple) else [train.teeth]
    return [list(map(int, str(each).split("+"))) if each else [] for each in entries]


def gear_shafts(train: Train) -> list[int]:
    """The index of each gear's shaft."""
    return [number for number, shaft in enumerate(shaft_teeth(train)) for _ in shaft]


def each_of(train: Train, key: str) -> list[Any]:
    """A parameter's value for each gear, shaft or stage. Refuses a list of another length."""
    shafts, value = len(shaft_teeth(train)), getattr(train, key)
    count, code = len(gear_shafts(train)), "train.count_of_gears"
    if key in OF_A_SHAFT:
        count, code = shafts, "train.count_of_shafts"
    elif key in OF_A_STAGE:
        count, code = shafts - 1, "train.count_of_stages"
    if not isinstance(value, tuple):
        return [value] * count
    if len(value) != count:
        raise DesignError(key, Message(code, given=len(value), count=count))
    return list(value)


def stage_modules(train: Train) -> list[float]:
    """The normal module of each stage."""
    return [own or normal_module(train) for own in each_of(train, "stage_module")]
