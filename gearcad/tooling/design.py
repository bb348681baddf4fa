"""What a shop makes in order to cut a gear."""

from typing import Annotated, Any, ClassVar

from gearcad.errors import DesignError
from gearcad.kinds.cylindrical.design import Gear
from gearcad.kinds.cylindrical.dimensions import dimensions
from gearcad.kinds.cylindrical.parameters import TIP_DIAMETER
from gearcad.messages import Message
from gearcad.parameters.declaration import Heading, Parameter
from gearcad.parameters.design import Design, resolved
from gearcad.parameters.groups import (
    HAND,
    HELIX,
    SHIFT,
    TEETH,
    THICKNESS_DEVIATION,
    DxfParameters,
    Named,
    ToothForm,
)
from gearcad.parameters.values import Number, Reader, Switch
from gearcad.units import Quantity

# The parameters of the cutter itself; the rest are its gear's.
CUTTER_OWN = ("finger", "cutter_diameter", "bore")
_SIZE = Number(0.05, 5000, Quantity.LENGTH)
_MODULUS = Number(100, 1e6, Quantity.STRESS)


class FormCutting(DxfParameters, Named, ToothForm):
    """An external gear's teeth, and the cutter that is to mill them."""

    kind: ClassVar[str] = "cutter"

    teeth: Annotated[int, TEETH]
    shift: Annotated[float, SHIFT] = 0.0
    helix: Annotated[float, HELIX] = 0.0
    thickness_deviation: Annotated[float, THICKNESS_DEVIATION] = 0.0
    tip_diameter: Annotated[float | None, TIP_DIAMETER] = None
    finger: Annotated[bool, Parameter(Heading.TOOL, Switch())] = False
    cutter_diameter: Annotated[float | None, Parameter(Heading.TOOL, _SIZE)] = None
    bore: Annotated[float | None, Parameter(Heading.TOOL, _SIZE)] = None

    def _check(self) -> None:
        for key in "cutter_diameter", "bore":
            if self.finger and getattr(self, key):
                raise DesignError(key, Message("tools.end_mill_is_solid"))


def gear_of(cutting: FormCutting) -> Gear:
    """The gear that a form cutter is to cut."""
    return Gear.of_millimetres(**{key: value for key, value in cutting if key not in CUTTER_OWN})


def cutting_of(gear: Gear, **own: Any) -> FormCutting:
    """The form cutting of a gear's teeth, with the cutter's `own` parameters as typed."""
    shared = (key for key in FormCutting.model_fields if key not in CUTTER_OWN)
    values = {key: getattr(gear, key) for key in shared}
    sizes = dimensions(gear)
    values["thickness_deviation"] = sizes.deviation
    if gear.root_diameter:
        values |= {"addendum": sizes.rack.h_a, "clearance": sizes.rack.c}
    # A stored design spells out the default rack, which is no wish for its clearance.
    if gear.basic_rack == FormCutting.model_fields["basic_rack"].default:
        del values["basic_rack"]
    return FormCutting.of_millimetres(**values | resolved(FormCutting, own, gear.units))


def _clamp(read: Reader) -> Parameter:
    return Parameter(Heading.CLAMP, read)


class Clamp(Named, Design):
    """A strip wound on edge, which holds a ring by its bore."""

    kind: ClassVar[str] = "clamp"

    bore: Annotated[float, _clamp(_SIZE)]
    strip_width: Annotated[float, _clamp(_SIZE)]
    strip_thickness: Annotated[float, _clamp(_SIZE)]
    pitch: Annotated[float, _clamp(_SIZE)]
    turns: Annotated[float, _clamp(Number(1, 50))]
    interference: Annotated[float, _clamp(Number(0.001, 50, Quantity.LENGTH))]
    loading_clearance: Annotated[float, _clamp(Number(0, 50, Quantity.LENGTH))] = 0.0
    hand: Annotated[str, _clamp(HAND.read)] = "right"
    allowable_bending: Annotated[
        float | None, Parameter(Heading.FACTORS, Number(1, 5000, Quantity.STRESS))
    ] = None
    elastic_modulus: Annotated[float, Parameter(Heading.FACTORS, _MODULUS)] = 2.1e5
    shear_modulus: Annotated[float, Parameter(Heading.FACTORS, _MODULUS)] = 8.1e4
