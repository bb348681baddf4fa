"""The parameters for what a drawing asks beyond the shape: fits, roughness, runout and notes."""

import re
from dataclasses import dataclass
from typing import Annotated, Generic

from gearcad.errors import BadValue
from gearcad.messages import Message, Value
from gearcad.parameters.declaration import Group, Heading, Parameter, Size, Words
from gearcad.parameters.values import Choice, Customary, FreeText, Notes, Number, Reader, shown
from gearcad.standards.iso286 import CLASS, LOOKALIKES
from gearcad.units import Quantity

# The sheet's keys of each inspection size, and of what goes with it. In the order of preference.
INSPECTIONS = {
    "span": ("W", "k"),
    "constant-chord": ("s_c", "h_c"),
    "balls": ("M_ball", "D_M"),
    "chord": ("s_chord", "h_chord"),
}


@dataclass(frozen=True)
class Fit:
    """A tolerance class of ISO 286. It is of a `hole`, of a shaft, or with None of either."""

    example: str
    hole: bool | None

    @property
    def limits(self) -> Value:
        return Message("values.such_as", example=self.example)

    def __call__(self, value: object) -> str:
        text = "".join(str(value).split()).translate(LOOKALIKES)
        if not re.fullmatch(CLASS, text):
            raise BadValue(Message("finish.not_a_fit", value=shown(value), limits=self.limits))
        # GOST writes Js9.
        fit = text.upper() if text[0].isupper() else text.lower()
        if self.hole not in (None, fit.isupper()):
            code = "finish.needs_capital" if self.hole else "finish.needs_small_letter"
            raise BadValue(Message(code, fit=fit, other=fit.swapcase()))
        return fit


@dataclass(frozen=True)
class Prefixed(Number):
    """A number that may be typed with its symbol before it, as Ra 1.6 or IT14."""

    symbol: str = ""

    def __call__(self, value: object) -> float:
        if isinstance(value, str) and value.strip().lower().startswith(self.symbol):
            value = value.strip()[len(self.symbol) :]
        return super().__call__(value)


def _customary(read: Reader) -> Parameter:
    return Parameter(Heading.FINISH, Customary(read))


_RA = Prefixed(0.01, 100, Quantity.ROUGHNESS, symbol="ra")
_TOLERANCE = Number(0.001, 20, Quantity.LENGTH)


class FinishParameters(Group, Generic[Size, Words]):
    """A known grade gives most of these a customary value. "none" leaves one off the drawing."""

    inspection: Annotated[
        Words | None, Parameter(Heading.INSPECTION, Choice(tuple(INSPECTIONS)))
    ] = None
    bore_fit: Annotated[Words | None, _customary(Fit("H7", hole=True))] = None
    seat_fit: Annotated[Words | None, _customary(Fit("k6", hole=False))] = None
    tip_fit: Annotated[Words | None, _customary(Fit("h11", hole=None))] = None
    width_fit: Annotated[Words | None, _customary(Fit("h11", hole=False))] = None
    keyway_fit: Annotated[Words | None, _customary(Fit("JS9", hole=True))] = None
    keyway_depth_tolerance: Annotated[Size | Words | None, _customary(_TOLERANCE)] = None
    roughness: Annotated[Size | Words | None, _customary(_RA)] = None
    seat_roughness: Annotated[Size | Words | None, _customary(_RA)] = None
    face_roughness: Annotated[Size | Words | None, _customary(_RA)] = None
    general_roughness: Annotated[Size | Words | None, _customary(_RA)] = None
    tip_runout: Annotated[Size | Words | None, _customary(_TOLERANCE)] = None
    face_runout: Annotated[Size | Words | None, _customary(_TOLERANCE)] = None
    seat_runout: Annotated[Size | Words | None, _customary(_TOLERANCE)] = None
    keyway_parallelism: Annotated[Size | Words | None, _customary(_TOLERANCE)] = None
    keyway_symmetry: Annotated[Size | Words | None, _customary(_TOLERANCE)] = None
    general_tolerance: Annotated[
        Size | Words | None, _customary(Prefixed(10, 17, whole=True, symbol="it"))
    ] = None
    hardness: Annotated[Words | None, Parameter(Heading.FINISH, FreeText("240...280 HB", 120))] = (
        None
    )
    notes: Annotated[Words | None, Parameter(Heading.FINISH, Notes())] = None
