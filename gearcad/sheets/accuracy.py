"""A part's tolerances and finish, as figures of its sheet."""

from dataclasses import dataclass
from functools import partial
from typing import Annotated

from gearcad.sheets.fields import Figures, SheetField, SheetSection
from gearcad.units import Quantity

TOLERANCES = SheetSection(85, "tolerances")
_FINISH = SheetSection(95, "finish")

_deviation = partial(SheetField, TOLERANCES, quantity=Quantity.LENGTH, optional=True, signed=True)
_tolerance = partial(SheetField, TOLERANCES, quantity=Quantity.LENGTH, optional=True, given=True)
_asked = partial(SheetField, _FINISH, optional=True, given=True)
_LENGTH, _RA = _asked(quantity=Quantity.LENGTH), _asked("Ra", Quantity.ROUGHNESS)


@dataclass(frozen=True, kw_only=True)
class Tolerances(Figures):
    """What a gear's accuracy grade allows, in mm, as docs/accuracy.md lists it.

    A deviation is from the nominal size. A figure is None where the grade's tables have none.
    """

    W_upper: Annotated[float | None, _deviation()] = None
    W_lower: Annotated[float | None, _deviation()] = None
    M_upper: Annotated[float | None, _deviation()] = None
    M_lower: Annotated[float | None, _deviation()] = None
    s_upper: Annotated[float | None, _deviation()] = None
    s_lower: Annotated[float | None, _deviation()] = None
    F_r: Annotated[float | None, _tolerance("F_r")] = None
    F_rT: float | None = None
    f_pT: Annotated[float | None, _tolerance("f_pT")] = None
    F_pT: Annotated[float | None, _tolerance("F_pT")] = None
    f_uT: Annotated[float | None, _tolerance("f_uT")] = None
    F_aT: Annotated[float | None, _tolerance("F_αT")] = None
    f_HaT: Annotated[float | None, _tolerance("f_HαT")] = None
    f_faT: Annotated[float | None, _tolerance("f_fαT")] = None
    F_bT: Annotated[float | None, _tolerance("F_βT")] = None
    f_HbT: Annotated[float | None, _tolerance("f_HβT")] = None
    f_fbT: Annotated[float | None, _tolerance("f_fβT")] = None


@dataclass(frozen=True, kw_only=True)
class Finish(Figures):
    """The fits, roughness and runout on a part's drawing, by the names of their parameters.

    One that is None is not on the drawing. `assumed` names those that come from custom.
    """

    bore_fit: Annotated[str | None, _asked()] = None
    seat_fit: Annotated[str | None, _asked()] = None
    tip_fit: Annotated[str | None, _asked()] = None
    width_fit: Annotated[str | None, _asked()] = None
    keyway_fit: Annotated[str | None, _asked()] = None
    keyway_depth_tolerance: Annotated[float | None, _LENGTH] = None
    roughness: Annotated[float | None, _RA] = None
    seat_roughness: Annotated[float | None, _RA] = None
    face_roughness: Annotated[float | None, _RA] = None
    general_roughness: Annotated[float | None, _RA] = None
    tip_runout: Annotated[float | None, _LENGTH] = None
    face_runout: Annotated[float | None, _LENGTH] = None
    seat_runout: Annotated[float | None, _LENGTH] = None
    keyway_parallelism: Annotated[float | None, _LENGTH] = None
    keyway_symmetry: Annotated[float | None, _LENGTH] = None
    general_tolerance: Annotated[int | None, _asked("IT")] = None
    assumed: tuple[str, ...] = ()
