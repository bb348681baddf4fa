"""The parameters of a body. A part that can have a body has all of them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import permutations
from typing import Annotated, Any, Generic

from gearcad.errors import DesignError
from gearcad.messages import Message
from gearcad.parameters.declaration import (
    DIAMETER,
    LENGTH,
    Count,
    Flag,
    Group,
    Heading,
    Parameter,
    Size,
    keys_of,
)
from gearcad.parameters.design import Design, Share, as_typed, for_each_gear
from gearcad.parameters.groups import PartParameters
from gearcad.parameters.values import NOT_GIVEN, EdgeSize, Number, Reader, Steps, Switch
from gearcad.units import Quantity

BORE = ("bore", "bore_hex", "bore_square")
HUB = ("hub_diameter", "hub_length", "hub_offset")
WEB = ("web_thickness", "rim_thickness")
HOLES = ("holes", "hole_diameter", "hole_circle")
KEYWAY = ("keyway_width", "keyway_depth", "keyway_length", "keyway_step", "keyway")
SHAFT = ("shaft_left", "shaft_right")


def _body(read: Reader) -> Parameter:
    return Parameter(Heading.BODY, read)


_BORE = replace(DIAMETER, too_low=Message("body.solid_without_bore"))


class BodyParameters(Group, Generic[Size, Flag, Count]):
    """A gear's bore and keyway, its hub and web, or the shaft that it is one piece with."""

    bore: Annotated[Size | None, _body(_BORE)] = None
    keyway: Annotated[Flag | None, _body(Switch())] = None
    keyway_width: Annotated[Size | None, _body(LENGTH)] = None
    keyway_depth: Annotated[Size | None, _body(LENGTH)] = None
    keyway_length: Annotated[Size | None, _body(LENGTH)] = None
    keyway_step: Annotated[Count | None, _body(Number(1, 40, whole=True))] = None
    bore_flat: Annotated[Size | None, _body(DIAMETER)] = None
    bore_hex: Annotated[Size | None, _body(DIAMETER)] = None
    bore_square: Annotated[Size | None, _body(DIAMETER)] = None
    set_screw: Annotated[Size | None, _body(DIAMETER)] = None
    hub_diameter: Annotated[Size | None, _body(DIAMETER)] = None
    hub_length: Annotated[Size | None, _body(LENGTH)] = None
    hub_offset: Annotated[Size | None, _body(replace(LENGTH, low=-LENGTH.high))] = None
    web_thickness: Annotated[Size | None, _body(LENGTH)] = None
    rim_thickness: Annotated[Size | None, _body(LENGTH)] = None
    spokes: Annotated[Count | None, _body(Number(3, 24, whole=True))] = None
    chamfer: Annotated[Size | None, _body(Number(0, 1000, Quantity.LENGTH))] = None
    body_fillet: Annotated[Size | None, _body(EdgeSize(0, 1000, Quantity.LENGTH))] = None
    shaft_left: Annotated[str | None, _body(Steps(LENGTH))] = None
    shaft_right: Annotated[str | None, _body(Steps(LENGTH))] = None


class HoleParameters(Group, Generic[Size, Count]):
    """Holes through a part, for bolts or to lighten it."""

    holes: Annotated[Count | None, _body(Number(0, 200, whole=True))] = None
    hole_diameter: Annotated[Size | None, _body(DIAMETER)] = None
    hole_circle: Annotated[Size | None, _body(DIAMETER)] = None


class WithBody(PartParameters, BodyParameters[float, bool, int], HoleParameters[float, int]):
    """The parameters of one gear that has a body."""


def check_whose_holes(
    design: Design, gears: Sequence[Mapping[str, Any]], owner: int, name: Message
) -> None:
    """Refuse one value, which is the `owner`'s alone, beside the holes of another of `gears`."""
    others = [gear for index, gear in enumerate(gears) if index != owner]
    for key, other in permutations(HOLES, 2):
        value = gears[owner].get(key)
        single = value and not isinstance(getattr(design, key), tuple)
        if single and any(gear.get(other) for gear in others):
            typed = as_typed(design, key, value)
            word = typed if isinstance(typed, str) else f"{value:g}"
            example = " ".join(word if gear.get(other) else NOT_GIVEN for gear in gears)
            raise DesignError(
                key, Message("body.whose_holes", gear=name, other=other, example=example)
            )


def body_for_each(gears: int) -> dict[str, Share]:
    """A body for each of so many gears, without its holes. One shaft is the first gear's."""
    return for_each_gear(gears, *keys_of(BodyParameters)) | for_each_gear(gears, *SHAFT, owner=0)
