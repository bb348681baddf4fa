"""The parameters of cylindrical gears, which pairs, racks' pinions and planetary sets share."""

from dataclasses import replace
from typing import Annotated, Generic

from gearcad.parameters.declaration import DIAMETER, LENGTH, Count, Group, Heading, Parameter, Size
from gearcad.parameters.groups import HAND, HELIX, THICKNESS_DEVIATION, Toothed
from gearcad.parameters.values import Choice, EdgeSize, Number, Switch
from gearcad.units import Quantity

# What a special hob may do, and the parameter that goes with each.
HOB = {
    "protuberance": "protuberance_angle",
    "tip_chamfer": "tip_chamfer_angle",
    "tip_relief": "tip_relief_length",
}

INTERNAL = Parameter(Heading.TEETH, Switch(), leading=True)
TIP_DIAMETER = Parameter(Heading.TEETH, DIAMETER, "d_a", order=THICKNESS_DEVIATION.order + 1)
ROOT_DIAMETER = Parameter(Heading.TEETH, DIAMETER, "d_f", order=TIP_DIAMETER.order)
TIP_ROUNDING = Parameter(Heading.TEETH, EdgeSize(0, 1000, Quantity.LENGTH))
CROWNING = Parameter(Heading.TEETH, Number(0, 50, Quantity.LENGTH))
HERRINGBONE = Parameter(Heading.TEETH, Switch(), order=HAND.order)
TIP_SHORTENING = Parameter(Heading.MESH, Switch())
TOOL = Parameter(Heading.TOOL, Choice(("hob", "shaper")))
RIM_DIAMETER = Parameter(Heading.BODY, DIAMETER, leading=True)


class Cylindrical(Toothed):
    """The parameters that the gears of a pair or a planetary set have in common."""

    helix: Annotated[float, HELIX] = 0.0
    herringbone: Annotated[bool, HERRINGBONE] = False
    gap: Annotated[float, Parameter(Heading.TEETH, replace(LENGTH, low=0), order=HAND.order)] = 0.0


class CutterParameters(Group, Generic[Size, Count]):
    """The shaper cutter, for a ring or a gear that is shaped."""

    cutter_teeth: Annotated[Count | None, Parameter(Heading.TOOL, Number(5, 500, whole=True))] = (
        None
    )
    cutter_shift: Annotated[
        Size | None, Parameter(Heading.TOOL, Number(-2, 2, Quantity.MODULES))
    ] = None
    cutter_tip_diameter: Annotated[Size | None, Parameter(Heading.TOOL, DIAMETER)] = None


def _hob(low: float, high: float, quantity: Quantity = Quantity.LENGTH) -> Parameter:
    return Parameter(Heading.TOOL, Number(low, high, quantity))


class HobParameters(Group, Generic[Size]):
    """What a special hob cuts beyond its basic rack."""

    protuberance: Annotated[Size | None, _hob(0, 100)] = None
    protuberance_angle: Annotated[Size | None, _hob(2, 34, Quantity.ANGLE)] = None
    tip_chamfer: Annotated[Size | None, _hob(0, 100)] = None
    tip_chamfer_angle: Annotated[Size | None, _hob(15, 70, Quantity.ANGLE)] = None
    tip_relief: Annotated[Size | None, _hob(0, 100)] = None
    tip_relief_length: Annotated[Size | None, _hob(0.001, 300)] = None


_DEVIATION = Number(-10, 10, Quantity.LENGTH)


class SpanParameters(Group, Generic[Size, Count]):
    """The span W by which the teeth are checked, and its limits on the drawing."""

    span_teeth: Annotated[
        Count | None, Parameter(Heading.INSPECTION, Number(1, 1999, whole=True), "k", leading=True)
    ] = None
    span_upper: Annotated[Size | None, Parameter(Heading.DRAWING, _DEVIATION)] = None
    span_lower: Annotated[Size | None, Parameter(Heading.DRAWING, _DEVIATION)] = None
