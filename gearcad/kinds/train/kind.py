"""The train as a kind of design."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import cast

from gearcad.errors import DesignError
from gearcad.kinds.assembly import Assembly
from gearcad.kinds.cylindrical.design import form_words
from gearcad.kinds.protocols import Kind
from gearcad.kinds.train.assembly import train_assembly
from gearcad.kinds.train.design import Train, gear_shafts, shaft_teeth
from gearcad.messages import Message
from gearcad.parameters.design import read_value
from gearcad.parameters.groups import DIAMETRAL_PITCH
from gearcad.units import MM_PER_INCH

_STAGE_KEYS = ("module", "diametral_pitch", "direction")


class TrainKind(Kind[Train]):
    """Gears in a row."""

    design = Train
    own_keys = ("stage_module", "direction")
    extra_formats = ("hobbing", "layout")
    has_stages = True
    example = MappingProxyType({"module": "2", "teeth": "18 36+18 42"})
    first_count = None
    main_keys = ("module", "teeth", "width", "direction", "backlash", "bore", "input_speed")

    def assemble(self, design: Train) -> Assembly:
        return train_assembly(design)

    def name_words(self, design: Train) -> list[str]:
        shafts = ("z" + "+".join(map(str, shaft)) for shaft in shaft_teeth(design))
        return [*shafts, *form_words(design)]

    def part_count(self, design: Train) -> int:
        return len(gear_shafts(design))

    def piece_parts(self, design: Train) -> list[list[int]]:
        shafts = gear_shafts(design)
        return [[n for n, own in enumerate(shafts) if own == s] for s in sorted(set(shafts))]

    def recognises(self, values: Mapping[str, object]) -> bool:
        """Other kinds have a speed too, so that tells only beside teeth that no pair could have."""
        teeth = values.get("teeth")
        in_a_row = len(teeth) > 2 if isinstance(teeth, list) else len(str(teeth).split()) > 1
        own = super().recognises(values) or (in_a_row and "input_speed" in values)
        return (own and "shaft_angle" not in values) or "+" in str(teeth).lstrip("+")

    def from_file(self, values: dict[str, object]) -> Train:
        """A table for each stage, or a list of modules, stands for `stage_module`."""
        values = dict(values)
        tables = values.pop("stage", None)
        lists = {} if tables is None else _stage_lists(tables)
        if isinstance(values.get("module"), list) and "stage_module" not in lists:
            lists["stage_module"] = values.pop("module")
        for key, own in lists.items():
            if key in values:
                raise DesignError(key, Message("values.given_twice"))
            values[key] = own
        train = super().from_file(values)
        stages = len(shaft_teeth(train)) - 1
        if isinstance(tables, list) and len(tables) != stages:
            raise DesignError(
                "stage", Message("train.stage_count", given=len(tables), count=stages)
            )
        return train


def _stage_lists(tables: object) -> dict[str, object]:
    if not (isinstance(tables, list) and all(isinstance(table, dict) for table in tables)):
        raise DesignError("stage", Message("train.stage_tables"))
    modules = []
    for number, table in enumerate(tables, 1):
        try:
            modules.append(_stage_module(table))
        except DesignError as error:
            raise error.of_stage(number) from None
    lists = {"stage_module": modules, "direction": [table.get("direction") for table in tables]}
    return {key: own for key, own in lists.items() if any(each is not None for each in own)}


def _stage_module(table: Mapping[str, object]) -> object:
    if key := next((key for key in table if key not in _STAGE_KEYS), None):
        raise DesignError(key[:40], Message("train.stage_tables"))
    if "diametral_pitch" not in table:
        return table.get("module")
    if "module" in table:
        raise DesignError("module", Message("teeth.two_sizes", other="diametral_pitch"))
    pitch = read_value("diametral_pitch", DIAMETRAL_PITCH.read, table["diametral_pitch"])
    return MM_PER_INCH / cast(float, pitch)
