"""From the body sizes that a user gives to all of them, in textbook proportions.

Stored designs rely on these rules, so they must not change.
"""

import math
from dataclasses import dataclass, field, replace

from gearcad.bodies.body import Body, Bore, Drum, Holes, Keyway, Seat, SetScrew, Spokes, Step, Web
from gearcad.bodies.parameters import BORE, HOLES, HUB, KEYWAY, SHAFT, WEB, WithBody
from gearcad.errors import DesignError
from gearcad.messages import Message
from gearcad.parameters.design import Design
from gearcad.parameters.lengths import Inches, from_spelt, neat_in
from gearcad.parameters.values import SMALLEST_EDGE, step_words
from gearcad.rounding import UpperLimit, neat, neat_below
from gearcad.standards.keyways import KEYS, SMALLEST_KEYED, inch_key, standard_key
from gearcad.units import LENGTH_UNITS, MM_PER_INCH


@dataclass(frozen=True)
class BodySpace:
    """The room that a gear's teeth leave for its body, and what the user asks of that body.

    `root` and `groove` are diameters, and `depth` is that of the teeth. A ring has its body outside
    the teeth. On a bevel gear `root` is the back face's diameter and `front` the front face's, and
    a hub stands out at the back unless it is told otherwise.
    `larger_root` says how to get more room.
    """

    gear: WithBody
    module: float
    width: float
    root: float
    depth: float
    groove: float | None = None
    internal: bool = False
    rim_diameter: float | None = None
    front: float | None = None
    larger_root: Message = field(default=Message("body.more_teeth"))

    def neat(self, value: float, size: float, up: bool | None = None) -> float:
        """A chosen size, as a plain figure in the design's units."""
        return neat_in(self.gear.units, value, size, up)


def given(gear: Design, *keys: str) -> str | None:
    """The first of these parameters that asks for its feature."""
    for key in keys:
        value = getattr(gear, key)
        if value or (key == "hub_offset" and value is not None):
            return key
    return None


def proportioned(space: BodySpace) -> Body:
    """Refuses parameters that contradict each other; whether the sizes fit is not checked."""
    gear = space.gear
    _check_contradictions(gear)
    body = Body(
        floor=space.groove or space.root,
        width=space.width,
        front=space.front,
        chamfer=gear.chamfer or 0,
        fillet=gear.body_fillet or 0,
        left=shaft_steps(gear.shaft_left),
        right=shaft_steps(gear.shaft_right),
    )
    keyed = given(gear, *KEYWAY)
    if space.internal:
        body = replace(body, rim=space.rim_diameter or _rim(space, body.floor))
    elif gear.bore:
        keyway = _keyway(gear, gear.bore, Message("body.the_bore")) if keyed else None
        body = replace(body, bore=Bore(gear.bore, keyway, gear.bore_flat))
    elif across := gear.bore_hex or gear.bore_square:
        body = replace(body, bore=Bore(across, sides=6 if gear.bore_hex else 4))
    elif keyed:
        body = replace(body, seat=_seat(space, body))
    if _webbed(gear):
        body = replace(body, web=_web_with_room(space, body))
    if given(gear, *HUB, "set_screw") or body.web:
        body = replace(body, hub=_hub(space, body))
    if gear.set_screw:
        body = replace(body, set_screw=_set_screw(gear.set_screw, body))
    if gear.spokes:
        body = replace(body, spokes=_spokes(space, body, gear.spokes))
    return replace(body, holes=_holes(space, body)) if given(gear, *HOLES) else body


def _webbed(gear: WithBody) -> bool:
    """Spokes need a rim, but may be as thick as the teeth."""
    return bool(gear.web_thickness or (gear.rim_thickness and not gear.spokes))


def hole_room(body: Body) -> tuple[float, float]:
    """The diameters between which holes may lie."""
    if body.rim:
        return body.floor, body.rim
    inner = [body.hub.diameter + 2 * body.fillet if body.hub else 0.0]
    if body.bore:
        inner += [2 * body.bore.reach, (body.bore.diameter + 2 * body.chamfer) * body.bore.corners]
    return max(inner), body.web.diameter - 2 * body.fillet if body.web else body.clear


def _check_contradictions(gear: WithBody) -> None:
    shaft, keyed = given(gear, *SHAFT), given(gear, *KEYWAY)
    if shaft and (other := given(gear, *BORE, *HUB, *WEB, *HOLES, "spokes", "set_screw")):
        raise DesignError(other, Message("body.shaft_is_solid", shaft=shaft))
    for key in BORE[1:]:
        others = (each for each in (*BORE, "bore_flat", *KEYWAY) if each != key)
        if given(gear, key) and (other := given(gear, *others)):
            raise DesignError(key, Message("body.polygon_alone", other=other))
    if gear.set_screw and not given(gear, *BORE):
        raise DesignError("set_screw", Message("body.screw_needs_bore"))
    if gear.spokes and (other := given(gear, *HOLES)):
        raise DesignError("spokes", Message("body.spokes_or_holes", other=other))
    if keyed and gear.keyway is False:
        raise DesignError(keyed, Message("body.keyway_off"))
    if keyed and not (gear.bore or shaft):
        raise DesignError(keyed, Message("body.keyway_needs_bore"))
    if not shaft and (of_seat := given(gear, "keyway_length", "keyway_step")):
        raise DesignError(of_seat, Message("body.keyway_goes_through"))
    if gear.bore_flat and not gear.bore:
        raise DesignError("bore_flat", Message("body.flat_needs_bore"))
    if gear.bore_flat and keyed:
        raise DesignError("bore_flat", Message("body.flat_and_keyway", keyed=keyed))
    if gear.holes == 0 and (other := given(gear, *HOLES)):
        raise DesignError(other, Message("body.holes_off"))
    if gear.chamfer and not (given(gear, *BORE, *HUB, *SHAFT) or _webbed(gear)):
        raise DesignError("chamfer", Message("body.chamfer_needs_bore"))
    if gear.body_fillet and not (given(gear, *HUB, *SHAFT, "set_screw") or _webbed(gear)):
        raise DesignError("body_fillet", Message("body.fillet_needs_corner"))
    if 0 < (gear.chamfer or 0) < SMALLEST_EDGE:
        raise DesignError("chamfer", Message("body.chamfer_too_small", least=SMALLEST_EDGE))


def sound_bore(gear: WithBody, root: float, depth: float) -> float | None:
    """The largest round bore that leaves a proper wall under teeth of this `depth`, if any does.

    That is half their depth, or all of it over a standard keyway. `root` is a diameter.
    """
    keyed, bore = given(gear, *KEYWAY), min(root - depth, (gear.hub_diameter or math.inf) / 1.6)
    unit, key_for = LENGTH_UNITS[gear.units], inch_key if gear.units == "inch" else standard_key
    while bore > depth / 2:
        bore = UpperLimit(unit * neat_below(bore / unit))
        key = key_for(bore)
        walled = key and Bore(bore, Keyway(key.width, key.hub_depth)).reach + depth <= root / 2
        if (walled or not keyed) and bore + 2 * (gear.chamfer or 0) <= root - depth / 2:
            return bore
        bore *= 0.999
    return None


def shaft_steps(text: str | None) -> tuple[Step, ...]:
    """The steps of one end of a shaft, outward. A bare diameter gets a usual length."""
    steps = []
    for word in (text or "").split():
        size, fit, length = step_words(word)
        diameter = from_spelt(size)
        usual = neat(1.5 * diameter, diameter)
        steps.append(Step(diameter, from_spelt(length) if length else usual, fit))
    return tuple(steps)


def _keyway(gear: WithBody, diameter: float, place: Message) -> Keyway:
    if gear.keyway_width and gear.keyway_depth:
        return Keyway(gear.keyway_width, gear.keyway_depth)
    inch = isinstance(diameter, Inches)
    key = inch_key(diameter) if inch else standard_key(diameter)
    if key is None and inch:
        reason = Message("body.no_inch_key", place=place, diameter=diameter / MM_PER_INCH)
        raise DesignError(given(gear, *KEYWAY) or "keyway", reason + _own_key(diameter, "in"))
    if key is None:
        largest = KEYS[-1].up_to
        cause = Message(
            "body.no_standard_key",
            smallest_keyed=SMALLEST_KEYED,
            largest=largest,
            place=place,
            diameter=diameter,
        )
        way_out = _own_key(diameter, "in" if gear.units == "inch" else "mm")
        if gear.bore and diameter < SMALLEST_KEYED:
            way_out += Message("body.or_flat")
        raise DesignError(given(gear, *KEYWAY) or "keyway", cause + way_out)
    depth = key.hub_depth if gear.bore else key.shaft_depth
    return Keyway(gear.keyway_width or float(key.width), gear.keyway_depth or depth)


def _own_key(diameter: float, unit: str) -> Message:
    """A keyway in the usual proportions, spelt with its unit as it may be typed in any design."""
    scale = MM_PER_INCH if unit == "in" else 1
    width, depth = (neat_below(diameter / share / scale) for share in (4, 10))
    if depth * scale < 0.01:
        return Message("advice.leave_out_sentence")
    return Message("body.give_key", width=f"{width:g}{unit}", depth=f"{depth:g}{unit}")


def _seat(space: BodySpace, body: Body) -> Seat:
    """The shaft's key seat.

    By default in the last step of the longer end, which is the one that sticks out of a housing.
    """
    gear, (start, end) = space.gear, body.ends
    step = body.steps[0 if -start > end - body.width else -1]
    if (gear.keyway_step or 0) > len(body.steps):
        raise DesignError("keyway_step", Message("body.no_such_step", count=len(body.steps)))
    step = body.steps[gear.keyway_step - 1] if gear.keyway_step else step
    keyway = _keyway(gear, step.diameter, Message("body.the_shaft_end"))
    room = step.end - step.start - keyway.width - 2 * max(body.chamfer, body.fillet)
    return Seat(step, keyway, gear.keyway_length or space.neat(room, 2.5 * keyway.width, up=False))


def _rim(space: BodySpace, floor: float) -> float:
    """Larger than usual where bolt holes of a given size or place need it."""
    gear = space.gear
    hole = gear.hole_diameter or 0
    circle = gear.hole_circle or floor + 2 * hole
    needed = circle + (2 * hole or circle - floor)
    return max(
        space.root + 6 * space.module,
        space.neat(needed, 10 * space.module, up=True) if needed > floor else 0,
    )


def _web(space: BodySpace, body: Body) -> Web:
    gear, m, b = space.gear, space.module, space.width
    rim = max(2.2 * m + 0.05 * b, 1.2 * space.depth)
    diameter = space.neat(body.clear - 2 * rim, 2 * rim, up=False)
    if gear.rim_thickness:
        diameter = body.clear - 2 * gear.rim_thickness
    return Web(diameter, gear.web_thickness or space.neat(0.3 * b, b / 2))


def _web_with_room(space: BodySpace, body: Body) -> Web:
    web = _web(space, body)
    if web.diameter <= 0:
        sizes = {"thickness": (body.clear - web.diameter) / 2, "diameter": body.clear}
        usual = max(neat_below(body.clear / 10), 0.01)
        reason = Message("body.rim_fills_gear", usual=usual, **sizes)
        raise DesignError(given(space.gear, *WEB[::-1]) or WEB[0], reason)
    return web


def _hub(space: BodySpace, body: Body) -> Drum:
    gear, b, bore = space.gear, space.width, body.bore
    diameter = gear.hub_diameter
    if diameter is None:
        inner = 2 * bore.reach + 4 * body.chamfer if bore else 0
        outer = max(body.web.diameter if body.web else body.floor, space.module)
        usual = max(1.6 * bore.diameter, 1.15 * inner) if bore else outer / (4 if body.web else 2)
        # On a small gear it stops short of the teeth or the rim.
        most = max(inner + 0.8 * (outer - inner), outer / 10)
        room = max(outer - inner, outer / 100)
        diameter = min(space.neat(usual, usual / 2), space.neat(most, min(room, most), up=False))
    seat = bore.diameter if bore else diameter / 1.6
    length, offset = gear.hub_length, gear.hub_offset
    at_back = space.front is not None
    if length is None and at_back and offset is not None and (offset > 0 or body.web):
        length = b + offset
    elif length is None and body.web:
        length = max(b, space.neat(1.2 * seat, seat)) if offset is None else b + 2 * offset
    elif length is None:
        length = (offset or 0) + max(b + space.neat(seat / 2, seat), space.neat(1.2 * seat, seat))
    if gear.set_screw and gear.hub_length is None:
        stand = space.neat(2 * (gear.set_screw + body.chamfer + body.fillet), seat, up=True)
        before = offset if offset is not None else stand if body.web and not at_back else 0
        length = max(length, b + before + (stand if before < stand or body.web else 0))
    if offset is None and at_back and length >= b:
        return Drum(diameter, b - length, b)
    if offset is None:
        offset = (length - b) / 2 if body.web else 0
    return Drum(diameter, 0.0 - offset, length - offset)


def _holes(space: BodySpace, body: Body) -> Holes:
    gear, (inner, outer) = space.gear, hole_room(body)
    room = max(outer - inner, outer / 100, 1e-3) / 2
    circle = gear.hole_circle or space.neat((inner + outer) / 2, room / 2)

    def spacing(number: int) -> float:
        return Holes(number, 0, circle).spacing

    diameter = gear.hole_diameter
    number = gear.holes or next(n for n in (6, 4, 3, 2, 1) if spacing(n) >= 1.4 * (diameter or 0))
    if diameter is None:
        most = max(min(circle - inner, outer - circle, 1.2 * spacing(number)) / 2, space.module)
        diameter = space.neat(most, most, up=False)
    return Holes(number, diameter, circle)


def _set_screw(diameter: float, body: Body) -> SetScrew:
    """In the middle of the end of the hub that stands further out, where a drill can reach.

    It presses on the key or the flat. One as wide as the keyway stands opposite.
    """
    (start, end), keyway = body.ends, body.keyway
    z = start / 2 if -start > end - body.width else (body.width + end) / 2
    return SetScrew(diameter, z, -1 if keyway and diameter > 0.95 * keyway.width else 1)


def _spokes(space: BodySpace, body: Body, number: int) -> Spokes:
    """The windows leave a ledge beside a hub and a web's rim, and the metal of a hub if none."""
    inner, outer = hole_room(body)
    ledge = max(outer - inner, 0) / 20
    outer = outer - ledge if body.web else _web(space, body).diameter
    wanted = inner + ledge if body.hub else 1.6 * inner
    inner = space.neat(max(wanted, outer / 4, space.module), max(outer / 5, space.module), up=True)
    if body.web and outer > 0:
        outer = space.neat(outer, outer / 5, up=False)
    most = max(min(0.55 * inner * math.sin(math.pi / number), outer / 8), 1e-3)
    width = space.neat(most, most, up=False)
    corner = max(min(width / 4, (outer - inner) / 8), 1e-3)
    return Spokes(number, width, inner, outer, space.neat(corner, corner, up=False))
