"""The figures of a train as a whole, and how each is shown."""

from dataclasses import dataclass
from typing import Annotated

from gearcad.kinds.cylindrical.figures import MeshSheet
from gearcad.sheets.fields import Figures, SheetField, SheetSection, length_field

_TRAIN, _SHAFTS = SheetSection(30, "train"), SheetSection(31, "shafts")


@dataclass(frozen=True, kw_only=True)
class ShaftSheet(Figures):
    """One shaft of a train, in mm and rpm.

    `turns` are for each turn of the first shaft, and `sense` is 1 where it turns the same way.
    """

    shaft: Annotated[int, SheetField(_SHAFTS, given=True)]
    axis_x: Annotated[float, length_field(_SHAFTS, "X")]
    axis_y: Annotated[float, length_field(_SHAFTS, "Y")]
    turns: Annotated[float, SheetField(_SHAFTS)]
    speed: Annotated[float | None, SheetField(_SHAFTS, "n", optional=True, label="shaft_speed")]
    sense: Annotated[int, SheetField(_SHAFTS)]


@dataclass(frozen=True, kw_only=True)
class TrainSheet(Figures):
    """The figures of a train as a whole. `ratio` is input speed over output speed, with no sign."""

    ratio: Annotated[float, SheetField(_TRAIN, "i", label="train_ratio")]
    shafts: tuple[ShaftSheet, ...]
    stages: tuple[MeshSheet, ...]


def stage_section(number: int) -> SheetSection:
    """The part of the sheet for the stage of this number."""
    return SheetSection(32, f"stage{number:02}")
