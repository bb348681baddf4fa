"""Cutting a train's gears. Each stage is a pair, and an idler belongs to two."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from gearcad.errors import DesignError
from gearcad.kinds.cylindrical.cutting import Cut
from gearcad.kinds.cylindrical.mesh import GearMesh
from gearcad.kinds.cylindrical.pair_cutting import cut_pair
from gearcad.kinds.cylindrical.pair_design import Pair
from gearcad.kinds.cylindrical.pair_dimensions import pairing
from gearcad.kinds.train.design import (
    OF_A_GEAR,
    OF_A_SHAFT,
    Train,
    each_of,
    gear_shafts,
    shaft_teeth,
)
from gearcad.messages import Message
from gearcad.parameters.declaration import keys_of
from gearcad.parameters.design import values_of
from gearcad.parameters.groups import TOOTH_SIZES, DrawingParameters, Toothed
from gearcad.rounding import neat_below

_SHARED = (*Toothed.model_fields, *keys_of(DrawingParameters), "helix", "herringbone", "backlash")


class TrainStage(NamedTuple):
    """A mesh, and the index of the gear that drives in it."""

    first: int
    mesh: GearMesh


def cut_train(train: Train, names: Sequence[Message]) -> list[TrainStage]:
    """Every stage. An idler has the shorter of the tips that its two meshes ask for."""
    shafts = gear_shafts(train)
    firsts = [gear for gear in range(len(shafts) - 1) if shafts[gear] != shafts[gear + 1]]
    stages: list[TrainStage] = []
    tips: dict[int, float] = {}
    number = 0
    try:
        for number, first in enumerate(firsts):
            for gear, own in enumerate(pairing(_pair(train, number, first, {})).gears, first):
                if own.tip_diameter:
                    tips[gear] = min(own.tip_diameter, tips.get(gear, own.tip_diameter))
        idlers = {gear: tips[gear] for gear in firsts if gear - 1 in firsts and gear in tips}
        for number, first in enumerate(firsts):
            idler = stages[-1].mesh.cuts[1] if first - 1 in firsts else None
            pair = _pair(train, number, first, idlers)
            stages.append(TrainStage(first, cut_pair(pair, names[first : first + 2], idler)))
    except DesignError as error:
        raise error.of_stage(number + 1) from None
    return stages


def _pair(train: Train, stage: int, first: int, tips: dict[int, float]) -> Pair:
    values: dict[str, Any] = values_of(train, _SHARED)
    values |= {key: each_of(train, key)[first : first + 2] for key in OF_A_GEAR}
    values |= {key: each_of(train, key)[stage : stage + 2] for key in OF_A_SHAFT}
    if module := each_of(train, "stage_module")[stage]:
        values |= dict.fromkeys(TOOTH_SIZES) | {"module": module}
    # The two gears of a compound have one hand, so that their axial forces oppose.
    if stage % 2 and train.helix:
        values["hand"] = "left" if train.hand == "right" else "right"
    teeth = [count for shaft in shaft_teeth(train) for count in shaft]
    values["shift"] = [shift or 0.0 for shift in values["shift"]]
    values["tip_diameter"] = [tips.get(first), tips.get(first + 1)]
    given = {key: own for key, own in values.items() if own != [None, None]}
    return Pair.of_millimetres(teeth=teeth[first : first + 2], **given)


def neck_diameter(lower: Cut, upper: Cut) -> float:
    """The diameter between the two gears of a compound: just inside the smaller root."""
    root, bore = min(lower.body.floor, upper.body.floor), lower.body.bore
    usual = neat_below(root - min(lower.sizes.m, upper.sizes.m, root / 2))
    return max(usual, root / 2 + (bore.reach if bore else 0))
