"""A rack, alone or with its pinion, as the user describes it."""

import math
from collections.abc import Mapping
from typing import Annotated, ClassVar

from gearcad.bodies.parameters import BodyParameters, HoleParameters, check_whose_holes
from gearcad.bodies.proportions import given
from gearcad.errors import DesignError
from gearcad.kinds.cylindrical.design import Gear
from gearcad.kinds.cylindrical.pair_design import of_gear
from gearcad.kinds.cylindrical.parameters import (
    HERRINGBONE,
    ROOT_DIAMETER,
    TIP_ROUNDING,
    HobParameters,
    SpanParameters,
)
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
    TOOTH_THICKNESS,
    WIDTH,
    DrawingParameters,
    PartParameters,
    Toothed,
    check_one_of,
    normal_module,
    thickness_change,
)

# The parameters that only the pinion has.
_PINION = (
    "shift",
    "root_diameter",
    "hole_circle",
    *keys_of(BodyParameters, HobParameters, SpanParameters),
)


class Rack(
    Toothed,
    BodyParameters[float, bool, int],
    HoleParameters[Sizes, Counts],
    HobParameters[float],
    SpanParameters[float, int],
    DrawingParameters[Sizes, Texts],
):
    """A straight, helical or herringbone rack, in millimetres and degrees.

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
        "tooth_thickness",
        "tooth_chamfer",
        "tip_rounding",
        "ball_diameter",
        *keys_of(DrawingParameters),
    ) | for_each_gear(2, "holes", "hole_diameter", owner=0)

    teeth: Annotated[int, TEETH]
    pinion_teeth: Annotated[int | None, Parameter(Heading.TEETH, TOOTH_COUNT, leading=True)] = None
    height: Annotated[float | None, Parameter(Heading.TEETH, LENGTH, leading=True)] = None
    width: Annotated[Sizes, WIDTH] = None
    shift: Annotated[float, SHIFT] = 0.0
    helix: Annotated[float, HELIX] = 0.0
    herringbone: Annotated[bool, HERRINGBONE] = False
    thickness_deviation: Annotated[Sizes, THICKNESS_DEVIATION] = None
    tooth_thickness: Annotated[Sizes, TOOTH_THICKNESS] = None
    root_diameter: Annotated[float | None, ROOT_DIAMETER] = None
    tooth_chamfer: Annotated[Sizes, TOOTH_CHAMFER] = None
    tip_rounding: Annotated[Sizes, TIP_ROUNDING] = None
    backlash: Annotated[float, BACKLASH] = 0.0
    ball_diameter: Annotated[Sizes, BALL_DIAMETER] = None

    def _check(self) -> None:
        normal_module(self)
        if self.herringbone and not self.helix:
            raise DesignError("helix", Message("cylindrical.herringbone_needs_helix"))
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
    herringbone: Annotated[bool, HERRINGBONE] = False
    tooth_thickness: Annotated[float | None, TOOTH_THICKNESS] = None
    tooth_chamfer: Annotated[float | None, TOOTH_CHAMFER] = None
    tip_rounding: Annotated[float | None, TIP_ROUNDING] = None
    ball_diameter: Annotated[float | None, BALL_DIAMETER] = None


NAMES = gear_name(1, "rack"), gear_name(2, "rack_pinion")


def bar_of(rack: Rack) -> RackBar:
    """The rack itself as given, before its share of the backlash."""
    shared = values_of(rack, (*Toothed.model_fields, "teeth", "height", "helix", "herringbone"))
    bar = RackBar.of_millimetres(**shared, **own_values(rack, 0))
    check_one_of(bar, "tooth_thickness", "thickness_deviation")
    if bar.tip_rounding and bar.tooth_chamfer:
        raise DesignError("tip_rounding", Message("rack.round_or_chamfer"))
    deviation = thickness_change(bar, bar.tooth_thickness, math.pi / 2 * normal_module(bar))
    return bar.model_copy(update={"thickness_deviation": deviation})


def pinion_of(rack: Rack) -> Gear:
    """The pinion as given, before its share of the backlash."""
    values = values_of(rack, (*Toothed.model_fields, *_PINION, "helix", "herringbone"))
    values["hand"] = "left" if rack.helix and rack.hand == "right" else "right"
    try:
        return Gear.of_millimetres(teeth=rack.pinion_teeth or 0, **values, **own_values(rack, 1))
    except DesignError as error:
        raise of_gear(error, NAMES[1]) from None
