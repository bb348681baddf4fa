"""A body's figures on the sheet, and its notes on the drawing."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Annotated, Any

from gearcad.bodies.body import Body
from gearcad.messages import Message
from gearcad.sheets.fields import BODY, given_length
from gearcad.sheets.parts import PartSheet
from gearcad.units import Quantity

body_size = partial(given_length, BODY, optional=True, before="length")


@dataclass(frozen=True, kw_only=True)
class BodySheet(PartSheet):
    """The figures of a gear that has a body, with the sizes that were chosen for it."""

    bore: Annotated[float | None, body_size("D")] = None
    bore_flat: Annotated[float | None, body_size()] = None
    bore_hex: Annotated[float | None, body_size("S")] = None
    bore_square: Annotated[float | None, body_size("S")] = None
    keyway_width: Annotated[float | None, body_size()] = None
    keyway_depth: Annotated[float | None, body_size()] = None
    keyway_length: Annotated[float | None, body_size()] = None
    hub_diameter: Annotated[float | None, body_size()] = None
    hub_length: Annotated[float | None, body_size()] = None
    hub_offset: Annotated[float | None, body_size()] = None
    set_screw: Annotated[float | None, body_size()] = None
    web_thickness: Annotated[float | None, body_size()] = None
    web_diameter: Annotated[float | None, body_size()] = None
    rim_thickness: Annotated[float | None, body_size(given=False)] = None
    spokes: Annotated[int | None, body_size(quantity=Quantity.NUMBER)] = None
    spoke_width: Annotated[float | None, body_size()] = None
    holes: Annotated[int | None, body_size(quantity=Quantity.NUMBER)] = None
    hole_diameter: Annotated[float | None, body_size()] = None
    hole_circle: Annotated[float | None, body_size()] = None
    chamfer: Annotated[float | None, body_size()] = None
    body_fillet: Annotated[float | None, body_size()] = None
    shaft_left: Annotated[str | None, body_size()] = None
    shaft_right: Annotated[str | None, body_size()] = None


def body_figures(body: Body) -> dict[str, Any]:
    """The fields that a BodySheet adds."""
    values: dict[str, Any] = {"chamfer": body.chamfer or None, "body_fillet": body.fillet or None}
    if bore := body.bore:
        values[{0: "bore", 4: "bore_square", 6: "bore_hex"}[bore.sides]] = bore.diameter
        values |= {"bore_flat": bore.flat, "set_screw": body.set_screw and body.set_screw.diameter}
    if spokes := body.spokes:
        values |= {"spokes": spokes.number, "spoke_width": spokes.width}
        values["rim_thickness"] = round((body.clear - spokes.outer) / 2, 9)
    if keyway := body.keyway:
        values |= {"keyway_width": keyway.width, "keyway_depth": keyway.depth}
        values["keyway_length"] = body.seat and body.seat.length
    if hub := body.hub:
        values["hub_diameter"], values["hub_offset"] = hub.diameter, 0.0 - hub.start
        values["hub_length"] = round(hub.end - hub.start, 9)
    if web := body.web:
        values["web_diameter"], values["web_thickness"] = web
        values["rim_thickness"] = round((body.clear - web.diameter) / 2, 9)
    if body.holes:
        values["holes"], values["hole_diameter"], values["hole_circle"] = body.holes
    for key, steps in ("shaft_left", body.left), ("shaft_right", body.right):
        words = (f"{d:.12g}{fit or ''}x{length:.12g}" for d, length, fit in steps)
        values[key] = " ".join(words) or None
    return values


def body_notes(body: Body) -> Iterator[Message]:
    """What a drawing says of a body in words."""
    if body.fillet:
        yield Message("drawing.note_fillets", size=body.fillet)
    if body.holes and body.holes.number > 1:
        yield Message("drawing.note_holes", number=body.holes.number, size=body.holes.diameter)
    if screw := body.set_screw:
        distance = min(abs(screw.z - end) for end in body.ends)
        yield Message("drawing.note_set_screw", size=screw.diameter, distance=distance)
    if spokes := body.spokes:
        yield Message(
            "drawing.note_spokes",
            number=spokes.number,
            width=spokes.width,
            inner=spokes.inner,
            outer=spokes.outer,
            radius=spokes.radius,
        )
