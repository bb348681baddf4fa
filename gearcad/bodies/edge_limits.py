"""Refusing a chamfer or a fillet that is too large for its place."""

from collections.abc import Iterator

from gearcad.bodies.body import Body
from gearcad.bodies.fillets import largest_fillet
from gearcad.errors import DesignError
from gearcad.generation.teeth import LEAST
from gearcad.messages import Message
from gearcad.parameters.values import SMALLEST_EDGE
from gearcad.rounding import neat_below


def chamfer_faults(body: Body, module: float) -> Iterator[DesignError]:
    """The refusal of a chamfer that uses up a face."""
    low, high = body.disc
    limits: list[tuple[float, Message]] = []
    if body.bore:
        limits.append(((body.ends[1] - body.ends[0]) / 2, Message("body.the_bore")))
    if body.hub:
        stands = low - body.hub.start, body.hub.end - high
        limits += [
            (min(s, body.hub.diameter / 2), Message("body.the_hub")) for s in stands if s > 1e-9
        ]
    for step in *body.left[-1:], *body.right[-1:]:
        limits.append((min(step.length, step.diameter / 2), Message("body.the_shaft_end")))
    most, place = min(limits, key=lambda limit: limit[0])
    if body.chamfer > most - LEAST * module:
        way_out = about_or_none(neat_below(min(most / 4, module / 2)))
        yield DesignError(
            "chamfer",
            Message("body.chamfer_too_large", chamfer=body.chamfer, place=place, way_out=way_out),
        )


def fillet_faults(body: Body, module: float) -> Iterator[DesignError]:
    """The refusal of a fillet that uses up a face, or reaches a hole or the keyway."""
    holes, seat = body.holes, body.seat
    limits = [(largest_fillet(body), Message("body.the_faces"))]
    if holes and body.hub:
        walls = [holes.circle - holes.diameter - body.hub.diameter]
        walls += [body.web.diameter - holes.circle - holes.diameter] if body.web else []
        limits.append((min(walls) / 2, Message("body.the_holes")))
    if seat:
        spare = seat.step.end - seat.step.start - seat.length
        limits.append((spare / 2, Message("body.the_keyway")))
    most, place = min(limits, key=lambda limit: limit[0])
    if body.fillet > most - LEAST * module:
        usual = neat_below(max(0.8 * (most - LEAST * module), 1e-6))
        reason = Message(
            "body.fillet_too_large",
            radius=body.fillet,
            place=place,
            way_out=about_or_none(usual),
        )
        yield DesignError("body_fillet", reason)


def about_or_none(usual: float) -> Message:
    """The way out of a size that is too large."""
    if usual >= SMALLEST_EDGE:
        return Message("advice.give_about", usual=max(SMALLEST_EDGE, usual))
    return Message("advice.leave_out")
