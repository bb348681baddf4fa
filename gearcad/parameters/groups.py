"""The parameters that every kind of gear has: its teeth, its basic rack, its drawing and files."""

import sys
from typing import Annotated

from gearcad.errors import DesignError
from gearcad.language import LANGUAGES
from gearcad.messages import Message
from gearcad.parameters.declaration import DIAMETER, LENGTH, Group, Heading, Parameter, Size, Words
from gearcad.parameters.design import Design
from gearcad.parameters.finish import FinishParameters
from gearcad.parameters.values import Choice, EdgeSize, FileStem, FreeText, Number
from gearcad.standards.basic_racks import BASIC_RACKS
from gearcad.units import MM_PER_INCH, Quantity

DXF_VERSIONS = ("R12", "R2000", "R2004", "R2007", "R2010", "R2013", "R2018")
TOOTH_COUNT = Number(3, 2000, whole=True)

MODULE = Parameter(Heading.TEETH, Number(0.05, 100, Quantity.LENGTH), "m", leading=True)
DIAMETRAL_PITCH = Parameter(Heading.TEETH, Number(0.254, 508), leading=True)

# These differ from kind to kind in their type or default, so each design lists them itself.
TEETH = Parameter(Heading.TEETH, TOOTH_COUNT, leading=True)
WIDTH = Parameter(Heading.TEETH, LENGTH, "b")
SHIFT = Parameter(Heading.TEETH, Number(-5, 5, Quantity.MODULES), "x")
HELIX = Parameter(
    Heading.TEETH, Number(0, 60, Quantity.ANGLE, too_low=Message("teeth.other_hand")), "beta"
)
HAND = Parameter(Heading.TEETH, Choice(("right", "left")))
THICKNESS_DEVIATION = Parameter(Heading.TEETH, Number(-100, 100, Quantity.LENGTH))
MODEL_THICKNESS = Parameter(Heading.INSPECTION, Choice(("nominal", "upper", "mean", "lower")))
TOOTH_CHAMFER = Parameter(Heading.TEETH, EdgeSize(0, 1000, Quantity.LENGTH))
CENTER_DISTANCE = Parameter(Heading.MESH, DIAMETER, "a_w")
BACKLASH = Parameter(Heading.MESH, Number(0, 100, Quantity.LENGTH), "j_bn")
BALL_DIAMETER = Parameter(Heading.INSPECTION, Number(0.01, 1000, Quantity.LENGTH), "D_M")
BASIC_RACK = Parameter(Heading.TOOL, Choice(tuple(BASIC_RACKS)))
KERF = Parameter(Heading.OUTPUT, Number(0, 100, Quantity.LENGTH))


class ToothForm(Design):
    """The size and hand of the teeth, and their basic rack."""

    module: Annotated[float | None, MODULE] = None
    diametral_pitch: Annotated[float | None, DIAMETRAL_PITCH] = None
    hand: Annotated[str, HAND] = "right"
    basic_rack: Annotated[str, BASIC_RACK] = "iso53-a"
    pressure_angle: Annotated[
        float | None, Parameter(Heading.TOOL, Number(10, 35, Quantity.ANGLE), "alpha")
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
    ] = 0.001


NAME = Parameter(Heading.OUTPUT, FileStem())
LANG = Parameter(Heading.OUTPUT, Choice(LANGUAGES))


class Named(Group):
    """What a design's files are called, and their language."""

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


class PartParameters(Toothed, DrawingParameters[float, str]):
    """What every single part has, of whatever kind."""

    teeth: Annotated[int, TEETH]
    thickness_deviation: Annotated[float, THICKNESS_DEVIATION] = 0.0


def normal_module(gear: ToothForm) -> float:
    """The module in mm, whether it was given or follows from a diametral pitch."""
    if gear.module is not None and gear.diametral_pitch is not None:
        raise DesignError("module", Message("teeth.module_and_pitch"))
    if gear.module is not None:
        return gear.module
    if gear.diametral_pitch is not None:
        return MM_PER_INCH / gear.diametral_pitch
    raise DesignError("module", Message("teeth.no_module"))


def face_width(teeth: ToothForm, width: float | None) -> float:
    """The face width as given, or else ten modules."""
    module = normal_module(teeth)
    return 10 * module if width is None else width
