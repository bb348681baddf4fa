"""A rack, alone or with its pinion, as the user describes it."""

from collections.abc import Mapping
from typing import Annotated, ClassVar

from gearcad.bodies.parameters import BodyParameters, HoleParameters, check_whose_holes
from gearcad.bodies.proportions import given
from gearcad.errors import DesignError
from gearcad.kinds.cylindrical.design import Gear
from gearcad.kinds.cylindrical.pair_design import of_gear
from gearcad.kinds.cylindrical.parameters import HobParameters, SpanParameters
from gearcad.messages import Message, gear_name
from gearcad.parameters.declaration import LENGTH, Counts, Heading, Parameter, Sizes, Texts, keys_of
from gearcad.parameters.design import (
    Share,
    declared,
    for_each_gear,
    own_values,
    per_gear,
    values_of,
)
from gearcad.parameters.groups import (
    BACKLASH,
    BALL_DIAMETER,
    HELIX,
    SHIFT,
    TEETH,
    THICKNESS_DEVIATION,
    TOOTH_CHAMFER,
    TOOTH_COUNT,
    WIDTH,
    DrawingParameters,
    PartParameters,
    Toothed,
    normal_module,
)

# The parameters that only the pinion has.
_PINION = ("shift", "hole_circle", *keys_of(BodyParameters, HobParameters, SpanParameters))


class Rack(
    Toothed,
    BodyParameters[float, bool],
    HoleParameters[Sizes, Counts],
    HobParameters[float],
    SpanParameters[float, int],
    DrawingParameters[Sizes, Texts],
):
    """A straight or helical rack, in millimetres and degrees.

    Args:
        **parameters: Those of docs/racks.md. With `pinion_teeth` the rack is gear 1 and the pinion
            gear 2. The shift, the body, the special hob and the span are the pinion's, and one
            value for the holes is the rack's.

    Raises:
        DesignError: A value is out of range, or two contradict each other. Whether the parts can
            be cut and mesh is checked on first use.
    """

    kind: ClassVar[str] = "rack"
    _shares: ClassVar[Mapping[str, Share]] = for_each_gear(
        2,
        "width",
        "thickness_deviation",
        "tooth_chamfer",
        "ball_diameter",
        *keys_of(DrawingParameters),
    ) | for_each_gear(2, "holes", "hole_diameter", owner=0)

    teeth: Annotated[int, TEETH]
    pinion_teeth: Annotated[int | None, Parameter(Heading.TEETH, TOOTH_COUNT, leading=True)] = None
    height: Annotated[float | None, Parameter(Heading.TEETH, LENGTH, leading=True)] = None
    width: Annotated[Sizes, WIDTH] = None
    shift: Annotated[float, SHIFT] = 0.0
    helix: Annotated[float, HELIX] = 0.0
    thickness_deviation: Annotated[Sizes, THICKNESS_DEVIATION] = None
    tooth_chamfer: Annotated[Sizes, TOOTH_CHAMFER] = None
    backlash: Annotated[float, BACKLASH] = 0.0
    ball_diameter: Annotated[Sizes, BALL_DIAMETER] = None

    def _check(self) -> None:
        normal_module(self)
        if self.pinion_teeth:
            pinion = own_values(self, 1) | {"hole_circle": self.hole_circle}
            check_whose_holes(self, [own_values(self, 0), pinion], 0, NAMES[0])
            pinion_of(self)
            return
        if self.model_thickness != "nominal":
            raise DesignError("model_thickness", Message("finish.no_limits"))
        asked = [key for key in (*_PINION, "backlash") if given(self, key)]
        asked += [key for key in per_gear(Rack) if isinstance(getattr(self, key), tuple)]
        if asked:
            raise DesignError(asked[0], Message("rack.pinion_only"))


class RackBar(PartParameters, HoleParameters[float, int]):
    """The parameters of the rack itself."""

    kind: ClassVar[str] = "rack"

    height: Annotated[float | None, declared(Rack)["height"]] = None
    width: Annotated[float | None, WIDTH] = None
    helix: Annotated[float, HELIX] = 0.0
    tooth_chamfer: Annotated[float | None, TOOTH_CHAMFER] = None
    ball_diameter: Annotated[float | None, BALL_DIAMETER] = None


NAMES = gear_name(1, "rack"), gear_name(2, "rack_pinion")


def bar_of(rack: Rack) -> RackBar:
    """The rack itself as given, before its share of the backlash."""
    shared = values_of(rack, (*Toothed.model_fields, "teeth", "height", "helix"))
    return RackBar(**shared, **own_values(rack, 0))


def pinion_of(rack: Rack) -> Gear:
    """The pinion as given, before its share of the backlash."""
    values = values_of(rack, (*Toothed.model_fields, *_PINION, "helix"))
    values["hand"] = "left" if rack.helix and rack.hand == "right" else "right"
    try:
        return Gear(teeth=rack.pinion_teeth or 0, **values, **own_values(rack, 1))
    except DesignError as error:
        raise of_gear(error, NAMES[1]) from None
