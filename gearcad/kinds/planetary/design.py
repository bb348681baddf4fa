"""A sun, planets and a ring, as the user describes them."""

from collections.abc import Mapping
from typing import Annotated, ClassVar

from gearcad.bodies.parameters import (
    HOLES,
    BodyParameters,
    HoleParameters,
    body_for_each,
    check_whose_holes,
)
from gearcad.errors import DesignError
from gearcad.kinds.cylindrical.parameters import (
    CROWNING,
    RIM_DIAMETER,
    ROOT_DIAMETER,
    TIP_DIAMETER,
    TIP_ROUNDING,
    TIP_SHORTENING,
    CutterParameters,
    Cylindrical,
    HobParameters,
    SpanParameters,
)
from gearcad.messages import Message, gear_name
from gearcad.parameters.declaration import (
    Counts,
    Heading,
    Parameter,
    Sizes,
    Switches,
    Texts,
    keys_of,
)
from gearcad.parameters.design import Share, for_each_gear, own_values
from gearcad.parameters.groups import (
    BACKLASH,
    BALL_DIAMETER,
    CENTER_DISTANCE,
    SHIFT,
    THICKNESS_DEVIATION,
    TOOTH_CHAMFER,
    TOOTH_COUNT,
    TOOTH_THICKNESS,
    WIDTH,
    DrawingParameters,
    normal_module,
)
from gearcad.parameters.values import Number, Reader

NAMES = gear_name(1, "sun"), gear_name(2, "planet"), gear_name(3, "ring")


def _leading(read: Reader) -> Parameter:
    return Parameter(Heading.TEETH, read, leading=True)


class Planetary(
    Cylindrical,
    BodyParameters[Sizes, Switches, Counts],
    HoleParameters[Sizes, Counts],
    CutterParameters[float, int],
    HobParameters[Sizes],
    SpanParameters[Sizes, Counts],
    DrawingParameters[Sizes, Texts],
):
    """A planetary set, in mm and degrees. Gears 1, 2 and 3 are the sun, a planet and the ring.

    Args:
        **parameters: Those of docs/internal.md. The shift, the body and the special hob take one
            value or two, for the sun and the planets. A gear's other parameters take one value or
            three. The cutter is the ring's, and so is one value for the holes.

    Raises:
        DesignError: A value is out of range, or two contradict each other. Whether the gears can
            be cut and assembled is checked on first use.
    """

    kind: ClassVar[str] = "planetary"
    _shares: ClassVar[Mapping[str, Share]] = (
        body_for_each(2)
        | for_each_gear(2, "shift", *keys_of(HobParameters))
        | for_each_gear(3, "width", "thickness_deviation", "tip_diameter", "ball_diameter")
        | for_each_gear(
            3,
            "root_diameter",
            "tooth_thickness",
            "tooth_chamfer",
            "tip_rounding",
            "crowning",
            *keys_of(SpanParameters, DrawingParameters),
        )
        | for_each_gear(3, *HOLES, owner=2)
    )

    sun: Annotated[int | None, _leading(TOOTH_COUNT)] = None
    planet: Annotated[int | None, _leading(TOOTH_COUNT)] = None
    ring: Annotated[int | None, _leading(TOOTH_COUNT)] = None
    planets: Annotated[int, _leading(Number(1, 24, whole=True))] = 3
    ratio: Annotated[float | None, _leading(Number(2.1, 100))] = None
    width: Annotated[Sizes, WIDTH] = None
    shift: Annotated[Sizes, SHIFT] = None
    thickness_deviation: Annotated[Sizes, THICKNESS_DEVIATION] = None
    tip_diameter: Annotated[Sizes, TIP_DIAMETER] = None
    root_diameter: Annotated[Sizes, ROOT_DIAMETER] = None
    tooth_thickness: Annotated[Sizes, TOOTH_THICKNESS] = None
    tooth_chamfer: Annotated[Sizes, TOOTH_CHAMFER] = None
    tip_rounding: Annotated[Sizes, TIP_ROUNDING] = None
    crowning: Annotated[Sizes, CROWNING] = None
    center_distance: Annotated[float | None, CENTER_DISTANCE] = None
    backlash: Annotated[float, BACKLASH] = 0.0
    tip_shortening: Annotated[bool, TIP_SHORTENING] = True
    rim_diameter: Annotated[float | None, RIM_DIAMETER] = None
    ball_diameter: Annotated[Sizes, BALL_DIAMETER] = None

    def _check(self) -> None:
        normal_module(self)
        check_whose_holes(self, [own_values(self, index) for index in range(3)], 2, NAMES[2])
        if self.ratio and self.sun and self.planet:
            raise DesignError("ratio", Message("planetary.ratio_follows"))
        if self.ring and self.ratio:
            raise DesignError("ring", Message("teeth.two_sizes", other="ratio"))
        if not self.ratio and not (self.sun and self.planet):
            missing = "planet" if self.sun else "sun"
            raise DesignError(missing, Message("planetary.no_counts"))
