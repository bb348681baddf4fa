"""Two bevel gears in mesh, as the user describes them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Annotated, ClassVar

from gearcad.bodies.parameters import BodyParameters, HoleParameters, WithBody, body_for_each
from gearcad.errors import DesignError
from gearcad.kinds.assembly import pair_names
from gearcad.messages import Message
from gearcad.parameters.declaration import (
    DIAMETER,
    Counts,
    Heading,
    Parameter,
    Sizes,
    Switches,
    Texts,
    keys_of,
)
from gearcad.parameters.design import Share, for_each_gear, own_values, per_gear, values_of
from gearcad.parameters.groups import (
    BACKLASH,
    BASIC_RACK,
    HELIX,
    SHIFT,
    TEETH,
    THICKNESS_DEVIATION,
    WIDTH,
    DrawingParameters,
    Toothed,
    normal_module,
)
from gearcad.parameters.values import Number
from gearcad.units import Quantity

_RACK, _CIRCULAR_CLEARANCE = "gost13754", 0.25
_SHIFT = replace(SHIFT, read=Number(-2, 2, Quantity.MODULES))
_TANGENTIAL_SHIFT = replace(SHIFT, read=Number(-1, 1, Quantity.MODULES), row="x_t")
_SPIRAL = replace(HELIX, read=Number(0, 45, Quantity.ANGLE))
_SHAFT_ANGLE = Parameter(Heading.MESH, Number(10, 170, Quantity.ANGLE), leading=True)


class Bevel(
    Toothed,
    BodyParameters[Sizes, Switches, Counts],
    HoleParameters[Sizes, Counts],
    DrawingParameters[Sizes, Texts],
):
    """A pair of bevel gears, in millimetres and degrees.

    Args:
        **parameters: Those of docs/bevel.md. The teeth are straight, or circular if `spiral` is
            given. A gear's own parameter takes one value for both gears or one for each.

    Raises:
        DesignError: A value is out of range, or two contradict each other. Whether the gears can
            be cut and mesh is checked on first use.
    """

    kind: ClassVar[str] = "bevel"
    _shares: ClassVar[Mapping[str, Share]] = body_for_each(2) | for_each_gear(
        2, "teeth", "thickness_deviation", *keys_of(HoleParameters, DrawingParameters)
    )

    basic_rack: Annotated[str, BASIC_RACK] = _RACK
    teeth: Annotated[int | Sequence[int], TEETH]
    width: Annotated[float | None, WIDTH] = None
    shift: Annotated[float, _SHIFT] = 0.0
    tangential_shift: Annotated[float, _TANGENTIAL_SHIFT] = 0.0
    spiral: Annotated[float | None, _SPIRAL] = None
    thickness_deviation: Annotated[Sizes, THICKNESS_DEVIATION] = None
    shaft_angle: Annotated[float, _SHAFT_ANGLE] = 90.0
    backlash: Annotated[float, BACKLASH] = 0.0
    cutter_diameter: Annotated[float | None, Parameter(Heading.TOOL, DIAMETER, leading=True)] = None

    def _check(self) -> None:
        if self.cutter_diameter and self.spiral is None:
            raise DesignError("cutter_diameter", Message("bevel.no_cutter"))
        if self.kerf:
            raise DesignError("kerf", Message("bevel.no_kerf"))
        if self.model_thickness != "nominal":
            raise DesignError("model_thickness", Message("finish.no_limits"))
        normal_module(self)
        for index in 0, 1:
            bevel_member(self, index)


class BevelGear(WithBody):
    """The parameters of one gear of a bevel pair."""

    kind: ClassVar[str] = "bevel"

    shift: Annotated[float, _SHIFT] = 0.0
    tangential_shift: Annotated[float, _TANGENTIAL_SHIFT] = 0.0
    spiral: Annotated[float | None, _SPIRAL] = None


def bevel_names(design: Bevel) -> tuple[Message, Message]:
    """What the two gears are called."""
    return pair_names(per_gear(Bevel)["teeth"].each(design.teeth))


def bevel_member(design: Bevel, index: int) -> BevelGear:
    """Gear 0 or 1 as given. Gear 1 takes the opposite shifts and the other hand."""
    values = values_of(design, (*Toothed.model_fields, "shift", "tangential_shift", "spiral"))
    circular = design.spiral is not None
    if circular and design.basic_rack == _RACK and design.clearance is None:
        values["clearance"] = _CIRCULAR_CLEARANCE
    if index:
        values |= {key: 0.0 - values[key] for key in ("shift", "tangential_shift")}
        values["hand"] = "left" if circular and design.hand == "right" else "right"
    try:
        return BevelGear.of_millimetres(**values, **own_values(design, index))
    except DesignError as error:
        raise error.of_gear(bevel_names(design)[index]) from None
