"""The fits, roughness and runout of a part: as given, or else by custom where it has a grade.

The customs are those of textbooks and of KOMPAS drawings, and are no standard's.
"""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from gearcad.bodies.body import Body
from gearcad.errors import DesignError
from gearcad.messages import Message
from gearcad.parameters.design import Design, read_value
from gearcad.parameters.finish import INSPECTIONS, Fit
from gearcad.parameters.groups import PartParameters, normal_module
from gearcad.parameters.values import NOT_GIVEN, USUAL
from gearcad.sheets.accuracy import Finish
from gearcad.sheets.fields import sheet_fields
from gearcad.standards import iso286
from gearcad.standards.grades import read_grade

FINISH_KEYS = tuple(sheet_fields(Finish))
_ROUGHNESS = ("seat_roughness", "face_roughness", "general_roughness")
_KEYWAY = ("keyway_fit", "keyway_depth_tolerance", "keyway_parallelism", "keyway_symmetry")
_FLANKS = {6: 0.8, 7: 1.6, 8: 3.2, 9: 6.3}
# The round figures in which tolerances of form and position are stated.
_SERIES = (1, 1.2, 1.6, 2, 2.5, 3, 4, 5, 6, 8)


class Surfaces(NamedTuple):
    """What a part has for a drawing to put tolerances on.

    `tip` is the size over the tips, and `width` the length that takes `width_fit`. A part with no
    `body` rests on its back. `inspection` is the size that checks its teeth.
    """

    tip: float
    width: float
    body: Body | None
    inspection: str | None
    F_r: float | None = None

    @property
    def is_ring(self) -> bool:
        return bool(self.body and self.body.rim)


def chosen_inspection(part: PartParameters, sizes: dict[str, float | None]) -> str | None:
    """The inspection size that was asked for, or else the first that can be measured."""
    possible = [name for name, (key, _) in INSPECTIONS.items() if sizes.get(key) is not None]
    return part.inspection if part.inspection in possible else next(iter(possible), None)


def asked_for(part: PartParameters) -> dict[str, Any]:
    """The parameters of the finish that have a value of the user's."""
    values = {key: getattr(part, key) for key in FINISH_KEYS}
    return {key: each for key, each in values.items() if each not in (None, USUAL, NOT_GIVEN)}


def _lacking(body: Body | None) -> Iterator[tuple[str, Message]]:
    """The parameters that a part has no surface for, each with what it would need."""
    seated = bool(body and (body.rim or body.steps))
    if not (body and body.bore):
        yield "bore_fit", Message("finish.needs_bore")
    if not (body and seated):
        yield "seat_fit", Message("finish.needs_seat")
    elif body.steps and all(body.seats(None).values()):
        yield "seat_fit", Message("finish.seats_have_fits")
    if not (body and body.driven_end):
        yield "seat_runout", Message("finish.needs_keyed_end")
    if not (body and body.keyway):
        yield from ((key, Message("finish.needs_keyway")) for key in _KEYWAY)
    if body and body.steps and not body.shoulders():
        keys = ["face_runout"] if body.keyway else ["face_runout", "face_roughness"]
        yield from ((key, Message("finish.needs_shoulder")) for key in keys)
    if body is None:
        yield from (
            (key, Message("finish.needs_axis")) for key in ("face_runout", "face_roughness")
        )
    elif not (body.bore or seated):
        keys = ["tip_runout", "face_runout", "seat_roughness", "face_roughness"]
        yield from ((key, Message("finish.needs_axis")) for key in keys)


def check_finish(
    design: Design, part: PartParameters, own: Surfaces, every: Sequence[Surfaces]
) -> None:
    """Refuse a value that has no place on a part's drawing.

    One value for all the parts of a design needs a place on only one of them.
    """
    given = asked_for(part)
    for key, needs in _lacking(own.body):
        value = getattr(design, key)
        shared = not isinstance(value, tuple) or len(set(value)) == 1
        if key in given and not (shared and any(key not in dict(_lacking(s.body)) for s in every)):
            raise DesignError(key, needs)
    if "tip_fit" in given:
        read_value("tip_fit", Fit("h11", hole=own.is_ring), given["tip_fit"])


def finish_of(part: PartParameters, surfaces: Surfaces) -> Finish | None:
    """What a part's drawing asks, or None if it asks nothing."""
    given, grade = asked_for(part), read_grade(part.grade)
    if not (given or grade):
        return None
    usual = _customs(part, grade.smoothness, surfaces, given) if grade else {}
    left_out = {key for key in FINISH_KEYS if getattr(part, key) == NOT_GIVEN}
    if "roughness" in left_out:
        left_out.update(_ROUGHNESS)
    usual = {key: each for key, each in usual.items() if key not in left_out}
    missing = dict(_lacking(surfaces.body))
    values = {key: each for key, each in (usual | given).items() if key not in missing}
    assumed = tuple(key for key in FINISH_KEYS if key in values and key not in given)
    return Finish(**values, assumed=assumed) if values else None


def flank_roughness(grade: int) -> float:
    """The customary Ra of a grade's flanks, in µm."""
    return _FLANKS.get(grade, 0.4 if grade < 6 else 6.3)


def _customs(
    part: PartParameters, grade: int, surfaces: Surfaces, given: dict[str, Any]
) -> dict[str, Any]:
    body = surfaces.body
    # A chord is measured from the tips, so they must be true.
    from_tips = surfaces.inspection in ("chord", "constant-chord")
    tip_fit = "h11" if not from_tips else "h8" if grade <= 8 else "h9"
    tip_runout = min(0.1 * normal_module(part), _it(11, surfaces.tip))
    if from_tips:
        tip_runout = 0.6 * surfaces.F_r if surfaces.F_r else min(tip_runout, _it(8, surfaces.tip))
    usual: dict[str, Any] = {
        "tip_fit": tip_fit.upper() if surfaces.is_ring else tip_fit,
        "width_fit": "h11",
        "roughness": flank_roughness(grade),
        "seat_roughness": 1.6,
        "face_roughness": 3.2,
        "general_roughness": 6.3,
        "tip_runout": _round_down(tip_runout),
        "general_tolerance": 14,
    }
    if body is None:
        return usual
    usual |= {"bore_fit": "H7", "face_runout": _round_down(_it(6, body.locating_diameter))}
    usual["seat_fit"] = "h7" if body.rim else "k6"
    if end := body.driven_end:
        usual["seat_runout"] = _round_down(_it(7, end.diameter))
    if body.steps or (body.bore and body.bore.diameter <= 50):
        usual["seat_roughness"] = 0.8
    if keyway := body.keyway:
        usual["keyway_fit"] = "N9" if body.seat else "JS9"
        limits = iso286.deviations(given.get("keyway_fit", "N9"), keyway.width)
        tolerance = limits[0] - limits[1] if limits else _it(9, keyway.width)
        usual["keyway_parallelism"] = _round_down(tolerance / 2)
        usual["keyway_symmetry"] = _round_down(2 * tolerance)
        # Keys 6 and 32 wide are 6 and 18 high.
        depth = 0.1 if keyway.width <= 6 else 0.2 if keyway.width <= 32 else 0.3
        usual["keyway_depth_tolerance"] = depth
    return usual


def _it(number: int, size: float) -> float:
    """A standard tolerance, or for a larger part the table's last."""
    return iso286.standard_tolerance(number, min(size, iso286.LARGEST)) or math.nan


def _round_down(tolerance: float) -> float:
    power = 10.0 ** math.floor(math.log10(tolerance) + 1e-9)
    return round(max(s for s in _SERIES if s * power <= tolerance * (1 + 1e-6)) * power, 7)


def fitted_sizes(finish: Finish, surfaces: Surfaces) -> Iterator[tuple[str, float]]:
    """Each fit on the drawing, with the size that it is on."""
    sizes = [(finish.tip_fit, surfaces.tip), (finish.width_fit, surfaces.width)]
    if body := surfaces.body:
        sizes += [(finish.bore_fit, body.bore.diameter)] if body.bore else []
        sizes += [(finish.keyway_fit, body.keyway.width)] if body.keyway else []
        sizes += [(finish.seat_fit, body.rim)] if body.rim else []
        sizes += [(fit, step.diameter) for step, fit in body.seats(finish.seat_fit).items()]
    return ((fit, size) for fit, size in sizes if fit)
