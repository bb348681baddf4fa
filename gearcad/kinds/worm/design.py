"""A worm and its wheel, as the user describes them."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Annotated, ClassVar

from gearcad.bodies.parameters import (
    BORE,
    HOLES,
    HUB,
    WEB,
    BodyParameters,
    HoleParameters,
    WithBody,
    body_for_each,
)
from gearcad.errors import DesignError
from gearcad.kinds.sliding import FRICTION, INPUT_SPEED
from gearcad.messages import Message, gear_name
from gearcad.parameters.declaration import (
    DIAMETER,
    LENGTH,
    Counts,
    Heading,
    Parameter,
    Sizes,
    Switches,
    Texts,
    keys_of,
)
from gearcad.parameters.design import Share, for_each_gear, own_values, values_of
from gearcad.parameters.groups import (
    BACKLASH,
    BALL_DIAMETER,
    BASIC_RACK,
    CENTER_DISTANCE,
    SHIFT,
    TEETH,
    THICKNESS_DEVIATION,
    TOOTH_CHAMFER,
    WIDTH,
    DrawingParameters,
    Toothed,
    check_one_of,
    normal_module,
)
from gearcad.parameters.values import Choice, Number
from gearcad.units import Quantity

NAMES = gear_name(1, "worm"), gear_name(2, "worm_wheel")
MOST_SHIFT = 2.0
DIAMETER_FACTOR = Number(3, 100)


def _teeth(read: Number | Choice, row: str = "") -> Parameter:
    return Parameter(Heading.TEETH, read, row, leading=True)


_SHIFT = replace(SHIFT, read=Number(-MOST_SHIFT, MOST_SHIFT, Quantity.MODULES))
_ON_A_BORE = (*BORE, *HUB, "bore_flat", "set_screw")


class Worm(
    Toothed,
    BodyParameters[Sizes, Switches, Counts],
    HoleParameters[Sizes, Counts],
    DrawingParameters[Sizes, Texts],
):
    """A cylindrical worm and its hobbed wheel, on shafts at 90°, in millimetres and degrees.

    Args:
        **parameters: Those of docs/worms.md. `teeth`, the wheel's, and the axial `module` are
            required. A parameter of the body takes one value for both or one for each.

    Raises:
        DesignError: A value is out of range, or two contradict each other. Whether the wheel can
            be cut is checked on first use.
    """

    kind: ClassVar[str] = "worm"
    _shares: ClassVar[Mapping[str, Share]] = (
        body_for_each(2)
        | for_each_gear(2, "thickness_deviation", "tooth_chamfer", *keys_of(DrawingParameters))
        | for_each_gear(2, "inspection", owner=0)
        | for_each_gear(2, *WEB, *HOLES, "spokes", owner=1)
    )

    basic_rack: Annotated[str, BASIC_RACK] = "gost19036"
    teeth: Annotated[int, TEETH]
    starts: Annotated[int, _teeth(Number(1, 12, whole=True))] = 1
    diameter_factor: Annotated[float | None, _teeth(DIAMETER_FACTOR, "q")] = None
    worm_diameter: Annotated[float | None, _teeth(DIAMETER)] = None
    form: Annotated[str, _teeth(Choice(("ZA", "ZI", "ZN", "ZN1", "ZN2")))] = "ZA"
    worm_length: Annotated[float | None, _teeth(LENGTH)] = None
    width: Annotated[float | None, WIDTH] = None
    outside_diameter: Annotated[float | None, _teeth(DIAMETER, "d_aM")] = None
    shift: Annotated[float | None, _SHIFT] = None
    thickness_deviation: Annotated[Sizes, THICKNESS_DEVIATION] = None
    tooth_chamfer: Annotated[Sizes, TOOTH_CHAMFER] = None
    center_distance: Annotated[float | None, CENTER_DISTANCE] = None
    backlash: Annotated[float, BACKLASH] = 0.0
    input_speed: Annotated[float | None, INPUT_SPEED] = None
    friction: Annotated[float | None, FRICTION] = None
    ball_diameter: Annotated[float | None, BALL_DIAMETER] = None

    def _check(self) -> None:
        check_one_of(self, "worm_diameter", "diameter_factor")
        if self.kerf:
            raise DesignError("kerf", Message("worm.no_kerf"))
        if self.stock:
            raise DesignError("stock", Message("worm.no_kerf"))
        if self.model_thickness != "nominal":
            raise DesignError("model_thickness", Message("worm.no_limits"))
        normal_module(self)
        for index in 0, 1:
            worm_member(self, index)


class WormGear(WithBody):
    """The parameters of the worm alone, whose `teeth` are its starts, or of the wheel."""

    kind: ClassVar[str] = "worm"

    teeth: Annotated[int, replace(TEETH, read=Number(1, 2000, whole=True))]
    tooth_chamfer: Annotated[float | None, TOOTH_CHAMFER] = None


def worm_member(design: Worm, index: int) -> WormGear:
    """The worm (0) or the wheel (1) as given. Beside a worm shaft, one bore is the wheel's."""
    own = own_values(design, index)
    if index == 0 and (own["shaft_left"] or own["shaft_right"]):
        own |= {key: None for key in _ON_A_BORE if not isinstance(getattr(design, key), tuple)}
    teeth = design.teeth if index else design.starts
    try:
        return WormGear.of_millimetres(
            **values_of(design, Toothed.model_fields), **own, teeth=teeth
        )
    except DesignError as error:
        raise error.of_gear(NAMES[index]) from None
