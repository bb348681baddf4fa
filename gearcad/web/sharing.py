"""Which empty boxes take the value that is typed for another gear.

A value that is typed once is for every gear, as one value of a flag is. Three things are a gear's
own: the sizes that follow from its teeth, its body once it has a bore or a shaft, and its steel
once it has a hardness or a treatment.
"""

from collections.abc import Mapping

from gearcad.bodies.parameters import BORE, SHAFT, BodyParameters, HoleParameters
from gearcad.parameters.declaration import keys_of
from gearcad.parameters.design import Design, per_gear
from gearcad.parameters.per_gear import PerGear
from gearcad.parameters.values import NOT_GIVEN, USUAL, Customary, Switch
from gearcad.strength.duty import STEEL, Duty

_BY_THE_TEETH = ("tip_diameter", "root_diameter", "span_teeth")
_BODY = keys_of(BodyParameters, HoleParameters)


def boxes_of(design: type[Design], key: str) -> list[str]:
    """The names of a parameter's boxes."""
    read = per_gear(design).get(key)
    return [f"{key}{number}" for number in range(1, read.gears + 1)] if read else [key]


def opting_out(read: PerGear) -> str:
    """What a gear's box says to take nothing from another gear's."""
    if isinstance(read.read, Switch):
        return "false"
    return USUAL if isinstance(read.read, Customary) else NOT_GIVEN


def taken_over(design: type[Design], filled: Mapping[str, str]) -> dict[str, str]:
    """Each empty box that takes another gear's value, with the name of the box that has it."""
    found = {}
    for key, read in per_gear(design).items():
        boxes = boxes_of(design, key)
        sources = [
            box for box in boxes if box in filled and filled[box].lower() != opting_out(read)
        ]
        own_affair = key in _BY_THE_TEETH or (key == "shift" and shift_follows(filled))
        if not sources or read.owner is not None or own_affair:
            continue
        for number, box in enumerate(boxes, 1):
            own = (f"{each}{number}" in filled for each in _leading(design, key))
            if box not in filled and not any(own):
                found[box] = sources[0]
    return found


def joined(design: type[Design], filled: Mapping[str, str]) -> dict[str, str]:
    """The texts as the keys of a design file.

    One that all gears take becomes a single value, which a gear that cannot have it goes without.
    """
    texts, taken = dict(filled), taken_over(design, filled)
    for key in per_gear(design):
        boxes = boxes_of(design, key)
        takers = [box for box in boxes if box in taken]
        if takers and len(takers) == len(boxes) - 1:
            texts[key] = texts.pop(taken[takers[0]])
        else:
            texts |= {box: filled[taken[box]] for box in takers}
    return texts


def shift_follows(filled: Mapping[str, str]) -> bool:
    """Whether one shift follows from the other: at a given distance, unless the helix closes it."""
    return "center_distance" in filled and filled.get("fit") != "helix"


def _leading(design: type[Design], key: str) -> tuple[str, ...]:
    """The parameters by which a gear says that this one is its own affair."""
    if issubclass(design, Duty):
        return ("hardness", "treatment") if key in STEEL else ()
    return (*BORE, *SHAFT) if key in _BODY else ()
