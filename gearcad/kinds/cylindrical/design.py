"""One cylindrical gear, as the user describes it."""

from typing import Annotated, ClassVar, Protocol

from gearcad.bodies.edge_limits import about_or_none
from gearcad.bodies.parameters import HOLES, SHAFT, WEB, BodyParameters, WithBody
from gearcad.bodies.proportions import given
from gearcad.errors import DesignError
from gearcad.kinds.cylindrical.parameters import (
    CROWNING,
    HOB,
    INTERNAL,
    RIM_DIAMETER,
    ROOT_DIAMETER,
    TIP_DIAMETER,
    TIP_ROUNDING,
    TOOL,
    CutterParameters,
    Cylindrical,
    HobParameters,
    SpanParameters,
)
from gearcad.kinds.naming import helix_word
from gearcad.messages import Message
from gearcad.parameters.declaration import Heading, Parameter, keys_of
from gearcad.parameters.groups import (
    BALL_DIAMETER,
    SHIFT,
    TOOTH_CHAMFER,
    TOOTH_THICKNESS,
    WIDTH,
    check_one_of,
    face_width,
)
from gearcad.parameters.values import SMALLEST_EDGE, Number
from gearcad.rounding import LowerLimit
from gearcad.standards.grades import read_grade

# In mm: the least that a special hob is made to cut.
_LEAST_CUT = LowerLimit(0.001)
CUTTER = keys_of(CutterParameters)
# A ring has its body outside the teeth, with only a rim and holes.
EXTERNAL_ONLY = keys_of(BodyParameters)
_EXAMPLE_LIMITS = {"usual_upper": -0.08, "usual_lower": -0.16}
_WHOLE_ONLY = ("internal", "gap", "tooth_chamfer", "crowning", "spokes", *WEB, *HOLES, *SHAFT)


class Gear(
    WithBody,
    Cylindrical,
    CutterParameters[float, int],
    HobParameters[float],
    SpanParameters[float, int],
):
    """A spur, helical or herringbone gear, external or internal, in millimetres and degrees.

    Args:
        **parameters: Those of docs/parameters.md. `teeth`, and `module` or `diametral_pitch`, are
            required. Each becomes an attribute, which is None if it is left to be computed.

    Raises:
        DesignError: A value is out of range, or two contradict each other. Whether the teeth can
            be cut is checked on first use.
    """

    kind: ClassVar[str] = "gear"

    width: Annotated[float | None, WIDTH] = None
    shift: Annotated[float, SHIFT] = 0.0
    tip_diameter: Annotated[float | None, TIP_DIAMETER] = None
    root_diameter: Annotated[float | None, ROOT_DIAMETER] = None
    tooth_thickness: Annotated[float | None, TOOTH_THICKNESS] = None
    tooth_chamfer: Annotated[float | None, TOOTH_CHAMFER] = None
    tip_rounding: Annotated[float | None, TIP_ROUNDING] = None
    crowning: Annotated[float | None, CROWNING] = None
    sector_teeth: Annotated[int | None, Parameter(Heading.TEETH, Number(1, 1999, whole=True))] = (
        None
    )
    internal: Annotated[bool, INTERNAL] = False
    tool: Annotated[str | None, TOOL] = None
    rim_diameter: Annotated[float | None, RIM_DIAMETER] = None
    ball_diameter: Annotated[float | None, BALL_DIAMETER] = None

    def _check(self) -> None:
        width = face_width(self, self.width)
        check_one_of(self, "tooth_thickness", "thickness_deviation")
        check_one_of(self, "root_diameter", "clearance")
        check_one_of(self, "root_diameter", "cutter_tip_diameter")
        if self.internal and self.tool == "hob":
            raise DesignError("tool", Message("cylindrical.hobbed_ring"))
        for key in CUTTER:
            if getattr(self, key) is not None and not is_shaped(self):
                raise DesignError(key, Message("cylindrical.cutter_without_shaper"))
        for key, detail in HOB.items():
            size = getattr(self, key)
            if size and is_shaped(self):
                raise DesignError(key, Message("cylindrical.hob_form_on_shaped"))
            if size and size < _LEAST_CUT:
                raise DesignError(
                    key, Message("cylindrical.too_little_to_cut", size=size, least=_LEAST_CUT)
                )
            if getattr(self, detail) and not size:
                raise DesignError(detail, Message("cylindrical.detail_without_size", key=key))
        for key in EXTERNAL_ONLY if self.internal else ():
            if getattr(self, key):
                raise DesignError(key, Message("cylindrical.ring_has_no_body"))
        if self.rim_diameter and not self.internal:
            raise DesignError("rim_diameter", Message("cylindrical.rim_without_ring"))
        if self.herringbone and not self.helix:
            raise DesignError("helix", Message("cylindrical.herringbone_needs_helix"))
        if self.gap and not self.herringbone:
            raise DesignError("gap", Message("cylindrical.gap_without_herringbone"))
        if self.gap and not SMALLEST_EDGE <= self.gap <= width - 2 * SMALLEST_EDGE:
            raise DesignError(
                "gap",
                Message(
                    "cylindrical.gap_does_not_fit",
                    gap=self.gap,
                    least=SMALLEST_EDGE,
                    width=width,
                    way_out=about_or_none(round(width / 5, 3)),
                ),
            )
        if self.span_teeth is not None and self.span_teeth >= self.teeth:
            raise DesignError(
                "span_teeth",
                Message("cylindrical.span_too_long", span_teeth=self.span_teeth, teeth=self.teeth),
            )
        if self.sector_teeth and self.sector_teeth >= self.teeth:
            raise DesignError("sector_teeth", Message("cylindrical.whole_sector", teeth=self.teeth))
        if self.sector_teeth and (other := given(self, *_WHOLE_ONLY)):
            raise DesignError("sector_teeth", Message("cylindrical.not_on_sector", other=other))
        upper, lower = self.span_upper, self.span_lower
        # A grade may give the limit that is missing.
        settled = (upper, lower).count(None) <= (0 if read_grade(self.grade) else 1)
        if settled and (upper or 0) <= (lower or 0):
            raise DesignError(
                "span_upper",
                Message(
                    "cylindrical.span_limits", upper=upper or 0, lower=lower or 0, **_EXAMPLE_LIMITS
                ),
            )


def is_shaped(gear: Gear) -> bool:
    """Whether a shaper cuts the gear, and not a hob."""
    return gear.internal or gear.tool == "shaper"


def special_hob_keys(*gears: Gear) -> list[str]:
    """The parameters by which any of these gears asks for a special hob."""
    return [key for key in HOB if any(getattr(gear, key) for gear in gears)]


class Helical(Protocol):
    """A design whose teeth may wind."""

    @property
    def helix(self) -> float: ...
    @property
    def hand(self) -> str: ...
    @property
    def herringbone(self) -> bool: ...


def tooth_form(design: Helical, helix: float) -> str:
    """The name of the form of the teeth: spur, helical or herringbone."""
    return "herringbone" if design.herringbone else "helical" if helix else "spur"


def form_words(design: Helical, *, fitted: bool = False) -> list[str]:
    """The words of a name that tell of a helix. One that is `fitted` has no angle yet."""
    form = "herringbone" if design.herringbone else "helix"
    return (
        [helix_word(form, None if fitted else design.helix, design.hand)]
        if design.helix or fitted
        else []
    )
