"""Two cylindrical gears in mesh, as the user describes them."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Annotated, Any, ClassVar

from gearcad.bodies.parameters import SHAFT, BodyParameters, HoleParameters, body_for_each
from gearcad.errors import DesignError
from gearcad.generation.basic_rack import pressure_angle
from gearcad.kinds.assembly import pair_names
from gearcad.kinds.cylindrical.design import CUTTER, EXTERNAL_ONLY, Gear
from gearcad.kinds.cylindrical.parameters import (
    CROWNING,
    HOB,
    INTERNAL,
    RIM_DIAMETER,
    ROOT_DIAMETER,
    TIP_DIAMETER,
    TIP_ROUNDING,
    TIP_SHORTENING,
    TOOL,
    CutterParameters,
    Cylindrical,
    HobParameters,
    SpanParameters,
)
from gearcad.kinds.cylindrical.proposals import Proposal, Wish
from gearcad.kinds.sliding import FRICTION, INPUT_SPEED
from gearcad.messages import Message
from gearcad.parameters.declaration import (
    Counts,
    Heading,
    Parameter,
    Sizes,
    Switches,
    Texts,
    keys_of,
)
from gearcad.parameters.design import Share, for_each_gear, per_gear, values_of
from gearcad.parameters.groups import (
    BACKLASH,
    BALL_DIAMETER,
    CENTER_DISTANCE,
    SHIFT,
    TEETH,
    THICKNESS_DEVIATION,
    TOOTH_CHAMFER,
    TOOTH_THICKNESS,
    WIDTH,
    DrawingParameters,
    normal_module,
)
from gearcad.parameters.values import Choice, Number
from gearcad.units import Quantity

_FIT = Parameter(Heading.MESH, Choice(("shift", "helix")), order=CENTER_DISTANCE.order)
_SHAFT_ANGLE = Parameter(Heading.MESH, Number(0, 120, Quantity.ANGLE), order=CENTER_DISTANCE.order)
_RATIO = Parameter(Heading.MESH, Number(0.02, 50), "u", leading=True)


class Pair(
    Cylindrical,
    BodyParameters[Sizes, Switches, Counts],
    HoleParameters[Sizes, Counts],
    CutterParameters[Sizes, Counts],
    HobParameters[Sizes],
    SpanParameters[Sizes, Counts],
    DrawingParameters[Sizes, Texts],
):
    """A spur, helical or herringbone pair, external, internal or crossed, in mm and degrees.

    Args:
        **parameters: Those of a Gear and of docs/pairs.md. A gear's own parameter takes one value
            for both gears or one for each, and None leaves one out.

    Raises:
        DesignError: A value is out of range, or two contradict each other. Whether the gears can
            be cut and mesh is checked on first use.
    """

    kind: ClassVar[str] = "pair"
    _shares: ClassVar[Mapping[str, Share]] = body_for_each(2) | for_each_gear(
        2,
        *(
            "teeth",
            "width",
            "shift",
            "thickness_deviation",
            "tip_diameter",
            "root_diameter",
            "tooth_thickness",
            "tooth_chamfer",
            "tip_rounding",
            "crowning",
            "tool",
            "ball_diameter",
        ),
        *keys_of(
            HoleParameters, CutterParameters, HobParameters, SpanParameters, DrawingParameters
        ),
    )

    teeth: Annotated[int | Sequence[int] | None, TEETH] = None
    ratio: Annotated[float | None, _RATIO] = None
    width: Annotated[Sizes, WIDTH] = None
    shift: Annotated[Sizes, SHIFT] = None
    thickness_deviation: Annotated[Sizes, THICKNESS_DEVIATION] = None
    tip_diameter: Annotated[Sizes, TIP_DIAMETER] = None
    root_diameter: Annotated[Sizes, ROOT_DIAMETER] = None
    tooth_thickness: Annotated[Sizes, TOOTH_THICKNESS] = None
    tooth_chamfer: Annotated[Sizes, TOOTH_CHAMFER] = None
    tip_rounding: Annotated[Sizes, TIP_ROUNDING] = None
    crowning: Annotated[Sizes, CROWNING] = None
    internal: Annotated[bool, INTERNAL] = False
    tool: Annotated[Texts, TOOL] = None
    rim_diameter: Annotated[float | None, RIM_DIAMETER] = None
    ball_diameter: Annotated[Sizes, BALL_DIAMETER] = None
    center_distance: Annotated[float | None, CENTER_DISTANCE] = None
    fit: Annotated[str, _FIT] = "shift"
    backlash: Annotated[float, BACKLASH] = 0.0
    tip_shortening: Annotated[bool, TIP_SHORTENING] = True
    shaft_angle: Annotated[float | None, _SHAFT_ANGLE] = None
    input_speed: Annotated[float | None, INPUT_SPEED] = None
    friction: Annotated[float | None, FRICTION] = None

    def _check(self) -> None:
        for key in (
            ("internal", "herringbone", "ratio", "transverse_module") if self.shaft_angle else ()
        ):
            if getattr(self, key):
                raise DesignError(key, Message("cylindrical.not_crossed"))
        if self.friction is not None and not self.shaft_angle:
            raise DesignError("friction", Message("cylindrical.only_crossed"))
        if self.ratio and self.teeth is not None:
            raise DesignError("ratio", Message("cylindrical.ratio_follows"))
        if self.ratio and not self.center_distance:
            raise DesignError("center_distance", Message("cylindrical.ratio_needs_distance"))
        if not self.ratio and self.teeth is None:
            raise DesignError("teeth", Message("values.missing", limits=TEETH.read.limits))
        if self.fit == "helix" and self.transverse_module:
            raise DesignError("transverse_module", Message("cylindrical.fit_needs_normal_module"))
        if self.fit == "helix" and self.center_distance is None:
            raise DesignError("center_distance", Message("cylindrical.fit_needs_distance"))
        if self.fit == "helix" and self.shift and not isinstance(self.shift, Sequence):
            raise DesignError(
                "shift", Message("cylindrical.fit_needs_both_shifts", shift=self.shift)
            )
        pinion, ring = both(self, "teeth")
        if self.internal and pinion and ring and ring <= pinion:
            raise DesignError(
                "teeth", Message("cylindrical.ring_too_small", ring=ring, pinion=pinion)
            )
        members(self)


PER_GEAR = tuple(per_gear(Pair))


def both(pair: Pair, key: str) -> tuple[Any, ...]:
    """What was given for each gear; None where nothing was."""
    value = getattr(pair, key)
    if key == "teeth" and pair.ratio:
        best = proposals_for(pair, [normal_module(pair)])[0]
        return best.teeth1, best.teeth2
    if key == "shift" and pair.center_distance is not None and not isinstance(value, tuple):
        return value, None
    return per_gear(Pair)[key].each(value)


def proposals_for(pair: Pair, modules: list[float]) -> list[Proposal]:
    """Tooth counts for a pair that has a ratio in their place, the best first."""
    alpha, fitted = math.degrees(pressure_angle(pair)), pair.fit == "helix"
    ratio, distance = pair.ratio or 1, pair.center_distance or 0
    return Wish(ratio, distance, alpha, pair.helix, fitted, pair.internal).proposals(modules)


def member(pair: Pair, index: int, **found: Any) -> Gear:
    """Gear 0 or 1 of a pair as given, with the values `found` for it.

    A helix that is found for the mate in a crossed pair is negative where it has the other hand.
    """
    values = values_of(pair, Cylindrical.model_fields)
    values |= {key: both(pair, key)[index] for key in PER_GEAR} | found
    if index == 1:
        alike = values["helix"] > 0 if pair.shaft_angle else pair.internal
        turned, values["helix"] = (pair.hand == "left") == alike, abs(values["helix"])
        values["hand"] = "left" if values["helix"] and turned else "right"
        values |= {"internal": pair.internal, "rim_diameter": pair.rim_diameter}
    elif pair.shaft_angle and not values["helix"]:
        # The hand is then all its mate's.
        values["hand"] = "right"
    for key in _lacking(pair, index):
        if key not in SHAFT and not isinstance(getattr(pair, key), tuple):
            values[key] = None
    try:
        return Gear.of_millimetres(**values)
    except DesignError as error:
        raise of_gear(error, pair_names(both(pair, "teeth"))[index]) from None


def _lacking(pair: Pair, index: int) -> Iterator[str]:
    """The parameters that a gear cannot have, so that a single value is its mate's alone."""
    shaped = [tool == "shaper" for tool in both(pair, "tool")]
    shaped[1] |= pair.internal
    if any(shaped) and not shaped[index]:
        yield from CUTTER
    for key, detail in HOB.items():
        if shaped[index] and not all(shaped):
            yield from (key, detail)
        elif any(both(pair, key)) and not both(pair, key)[index]:
            yield detail
    if index and pair.internal:
        yield from EXTERNAL_ONLY


def members(pair: Pair) -> list[Gear]:
    """Both gears as given. Any angle stands in for a helix that is still to be found."""
    found = {"helix": 30} if pair.fit == "helix" or pair.shaft_angle else {}
    return [member(pair, index, **found) for index in (0, 1)]


def of_gear(error: DesignError, name: Message) -> DesignError:
    """Say which gear a refusal is about, unless it holds for both."""
    own = error.parameter in (*PER_GEAR, "gap", "kerf", "tool_tip_radius")
    return error.of_gear(name) if own else error
