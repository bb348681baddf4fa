"""The parameters that every kind of gear has: its teeth, its basic rack, its drawing and files."""

import math
import sys
from typing import Annotated, Self

from gearcad.errors import DesignError
from gearcad.language import LANGUAGES
from gearcad.messages import Message
from gearcad.parameters.declaration import DIAMETER, LENGTH, Group, Heading, Parameter, Size, Words
from gearcad.parameters.design import Design
from gearcad.parameters.finish import FinishParameters
from gearcad.parameters.lengths import Length
from gearcad.parameters.values import Choice, EdgeSize, FileStem, FreeText, Number, Rectangle
from gearcad.standards.basic_racks import BASIC_RACKS
from gearcad.units import LENGTH_UNITS, MM_PER_INCH, Quantity

DXF_VERSIONS = ("R12", "R2000", "R2004", "R2007", "R2010", "R2013", "R2018")
TOOTH_COUNT = Number(3, 2000, whole=True)

MODULE = Parameter(Heading.TEETH, Number(0.05, 100, Quantity.MODULE), "m", leading=True)
DIAMETRAL_PITCH = Parameter(Heading.TEETH, Number(0.254, 508), leading=True)
CIRCULAR_PITCH = Parameter(Heading.TEETH, Number(0.157, 314.16, Quantity.LENGTH), "p_n")
TRANSVERSE_MODULE = Parameter(Heading.TEETH, MODULE.read, "m_t")
# The ways to give the size of the teeth.
TOOTH_SIZES = ("module", "diametral_pitch", "circular_pitch", "transverse_module")

# These differ from kind to kind in their type or default, so each design lists them itself.
TEETH = Parameter(Heading.TEETH, TOOTH_COUNT, leading=True)
WIDTH = Parameter(Heading.TEETH, LENGTH, "b")
SHIFT = Parameter(Heading.TEETH, Number(-5, 5, Quantity.MODULES), "x")
HELIX = Parameter(
    Heading.TEETH, Number(0, 60, Quantity.ANGLE, too_low=Message("teeth.other_hand")), "beta"
)
HAND = Parameter(Heading.TEETH, Choice(("right", "left")))
THICKNESS_DEVIATION = Parameter(Heading.TEETH, Number(-100, 100, Quantity.LENGTH))
TOOTH_THICKNESS = Parameter(Heading.TEETH, Number(0.01, 400, Quantity.LENGTH))
MODEL_THICKNESS = Parameter(Heading.INSPECTION, Choice(("nominal", "upper", "mean", "lower")))
TOOTH_CHAMFER = Parameter(Heading.TEETH, EdgeSize(0, 1000, Quantity.LENGTH))
CENTER_DISTANCE = Parameter(Heading.MESH, DIAMETER, "a_w")
BACKLASH = Parameter(Heading.MESH, Number(0, 100, Quantity.LENGTH), "j_bn")
BALL_DIAMETER = Parameter(Heading.INSPECTION, Number(0.01, 1000, Quantity.LENGTH), "D_M")
BASIC_RACK = Parameter(Heading.TOOL, Choice(tuple(BASIC_RACKS)))
UNITS = Parameter(Heading.OUTPUT, Choice(tuple(LENGTH_UNITS)), leading=True)
KERF = Parameter(Heading.OUTPUT, Number(0, 100, Quantity.LENGTH))
STOCK = Parameter(Heading.OUTPUT, Rectangle(Number(5, 100_000, Quantity.LENGTH)))


class ToothForm(Design):
    """The size and hand of the teeth, and their basic rack."""

    module: Annotated[float | None, MODULE] = None
    diametral_pitch: Annotated[float | None, DIAMETRAL_PITCH] = None
    circular_pitch: Annotated[float | None, CIRCULAR_PITCH] = None
    transverse_module: Annotated[float | None, TRANSVERSE_MODULE] = None
    hand: Annotated[str, HAND] = "right"
    basic_rack: Annotated[str, BASIC_RACK] = "iso53-a"
    pressure_angle: Annotated[
        float | None, Parameter(Heading.TOOL, Number(10, 45, Quantity.ANGLE), "alpha")
    ] = None
    addendum: Annotated[
        float | None, Parameter(Heading.TOOL, Number(0.1, 3, Quantity.MODULES), "h_a_star")
    ] = None
    clearance: Annotated[
        float | None, Parameter(Heading.TOOL, Number(0, 2, Quantity.MODULES), "c_star")
    ] = None
    tool_tip_radius: Annotated[
        float | None, Parameter(Heading.TOOL, Number(0, 2, Quantity.MODULES), "rho_star")
    ] = None


_DENSITY = Number(100, 25_000, Quantity.DENSITY, too_low=Message("body.density_of_steel"))


class DrawingParameters(FinishParameters[Size, Words]):
    """What a part's title block and table say, and the density for its mass."""

    title: Annotated[
        Words | None, Parameter(Heading.DRAWING, FreeText(Message("values.example_title"), 80))
    ] = None
    designation: Annotated[Words | None, Parameter(Heading.DRAWING, FreeText("RD-01.004", 40))] = (
        None
    )
    material: Annotated[Words | None, Parameter(Heading.DRAWING, FreeText("C45", 80))] = None
    grade: Annotated[Words | None, Parameter(Heading.DRAWING, FreeText("8-B", 40))] = None
    density: Annotated[Size | None, Parameter(Heading.BODY, _DENSITY, order=sys.maxsize)] = None


class DxfParameters(Group):
    """How DXF files are written."""

    dxf_version: Annotated[str, Parameter(Heading.OUTPUT, Choice(DXF_VERSIONS))] = "R2010"
    dxf_tolerance: Annotated[
        float, Parameter(Heading.OUTPUT, Number(0.0001, 1, Quantity.LENGTH))
    ] = Length(0.001)


NAME = Parameter(Heading.OUTPUT, FileStem())
LANG = Parameter(Heading.OUTPUT, Choice(LANGUAGES))


class Named(Group):
    """What a design's files are called, their language, and the unit of their lengths."""

    units: Annotated[str, UNITS] = "mm"
    name: Annotated[str | None, NAME] = None
    lang: Annotated[str, LANG] = "en"


def _name_box(longest: int) -> Parameter:
    return Parameter(Heading.DRAWING, FreeText(Message("finish.example_name"), longest))


_ORGANISATION = FreeText(Message("finish.example_organisation"), 60)


class Signatures(Group):
    """The names in the title blocks of all a design's drawings."""

    drawn_by: Annotated[str | None, _name_box(30)] = None
    checked_by: Annotated[str | None, _name_box(30)] = None
    organisation: Annotated[str | None, Parameter(Heading.DRAWING, _ORGANISATION)] = None


class Toothed(Signatures, DxfParameters, Named, ToothForm):
    """What every design of gears has: a size of tooth, a basic rack, and its files."""

    model_thickness: Annotated[str, MODEL_THICKNESS] = "nominal"
    kerf: Annotated[float, KERF] = 0.0
    stock: Annotated[str | None, STOCK] = None
    _first_units: str | None = None

    @property
    def as_first_shown(self) -> Self | None:
        """The design in the units that it was written in, if it is now shown in others."""
        return self.shown_in(self._first_units) if self._first_units else None

    def shown_in(self, units: str) -> Self:
        """The design in other units. Each length that was given keeps its size."""
        shown, first = self.model_copy(update={"units": units}), self._first_units or self.units
        shown._first_units = None if first == units else first
        return shown

    def with_sizes(self, **values: object) -> Self:
        """The design with some other values, whose lengths are in millimetres."""
        first = (self.as_first_shown or self).units
        return self.of_millimetres(**dict(self) | values | {"units": first}).shown_in(self.units)


class PartParameters(Toothed, DrawingParameters[float, str]):
    """What every single part has, of whatever kind."""

    teeth: Annotated[int, TEETH]
    thickness_deviation: Annotated[float, THICKNESS_DEVIATION] = 0.0


def normal_module(gear: ToothForm) -> float:
    """The normal module in mm, in whichever way the size of the teeth was given."""
    given = [key for key in TOOTH_SIZES if getattr(gear, key) is not None]
    if given[1:]:
        raise DesignError(given[0], Message("teeth.two_sizes", other=given[1]))
    if gear.module is not None:
        return gear.module
    if gear.diametral_pitch is not None:
        return MM_PER_INCH / gear.diametral_pitch
    if gear.circular_pitch is not None:
        return gear.circular_pitch / math.pi
    if gear.transverse_module is not None:
        return gear.transverse_module * math.cos(math.radians(getattr(gear, "helix", 0)))
    raise DesignError("module", Message("teeth.no_module"))


def thickness_change(part: PartParameters, wanted: float | None, nominal: float) -> float:
    """A part's deviation from its `nominal` tooth thickness, where a thickness may be `wanted`."""
    return part.thickness_deviation + (wanted - nominal if wanted else 0)


def check_one_of(design: Design, key: str, other: str) -> None:
    """Refuse a parameter beside the `other`, which it stands in place of."""
    value = getattr(design, other)
    if getattr(design, key) and value != type(design).model_fields[other].default:
        raise DesignError(key, Message("teeth.two_sizes", other=other))


def face_width(teeth: ToothForm, width: float | None) -> float:
    """The face width as given, or else ten modules."""
    module = normal_module(teeth)
    return 10 * module if width is None else width
