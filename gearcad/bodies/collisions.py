"""Refusing a body whose features run into each other or into the teeth."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from gearcad.bodies.body import Body, Bore, Drum, Holes, Seat, SetScrew, Spokes
from gearcad.bodies.edge_limits import about_or_none, chamfer_faults, fillet_faults
from gearcad.bodies.parameters import BORE, HOLES, HUB, KEYWAY, WEB, WithBody
from gearcad.bodies.proportions import BodySpace, given, proportioned, sound_bore
from gearcad.errors import DesignError
from gearcad.generation.teeth import LEAST
from gearcad.messages import Message, Value
from gearcad.parameters.values import SMALLEST_EDGE
from gearcad.rounding import LowerLimit, UpperLimit, at_least, at_most, neat, neat_below
from gearcad.standards.keyways import standard_key


class _Ring(NamedTuple):
    """A diameter that a feature reaches. `keys` are the parameters that may have asked for it."""

    diameter: float
    name: Value
    keys: tuple[str, ...]
    remedy: Value


def body_of(space: BodySpace) -> Body:
    """A gear's body, or a refusal that names both features at fault."""
    body = proportioned(space)
    for fault in _Checks(space, body).faults():
        raise fault
    return body


def bore_way_out(gear: WithBody, bore: float, root: float, depth: float) -> Message:
    """The start of a sentence that says what leaves a proper wall under teeth of this `depth`."""
    own = gear.keyway_width or gear.keyway_depth
    plain = gear.model_copy(update={"keyway": True, "keyway_width": None, "keyway_depth": None})
    sound = sound_bore(plain if own else gear, root, depth)
    if not sound:
        return Message("body.no_bore_fits")
    if own and sound >= bore:
        return Message("body.use_standard_key")
    if own:
        return Message("body.smaller_bore_standard_key", sound=sound)
    return Message("body.smaller_bore_of", sound=sound)


class _Checks:
    def __init__(self, space: BodySpace, body: Body) -> None:
        self.gear, self.body = space.gear, body
        self.module, self.least = space.module, LEAST * space.module
        place = Message("body.the_groove_floor") if space.groove else Message("body.the_root")
        if body.front:
            place = Message("body.the_back_face")
        self.root = self.front = _Ring(body.floor, place, (), space.larger_root)
        if body.front and body.front < body.floor:
            self.front = _Ring(
                body.front, Message("body.the_front_face"), (), Message("body.smaller_width")
            )
        # A blank far larger than its pointed teeth is no reason to offer a smaller bore.
        self.depth = min(space.depth, 3.75 * space.module)

    def faults(self) -> Iterator[DesignError]:
        body = self.body
        if body.rim:
            usual = neat(body.floor + 6 * self.module, 10 * self.module, up=True)
            root = self.root._replace(remedy=Message("body.rim_of_about", usual=usual))
            rim = _Ring(
                body.rim, Message("body.the_rim"), ("rim_diameter",), Message("body.larger_rim")
            )
            yield from self._nested(root, rim._replace(remedy=Message("body.leave_out")))
            yield from self._holes(body.holes, [root], rim) if body.holes else ()
            return
        if body.bore:
            yield from self._bore(body.bore)
        rings = [self.root]
        if body.web:
            rings.append(
                _Ring(
                    body.web.diameter,
                    Message("body.the_rim"),
                    WEB[::-1],
                    Message("body.thinner_rim"),
                )
            )
            if body.web.thickness > body.width - 2 * self.least:
                yield DesignError(
                    "web_thickness",
                    Message(
                        "body.web_too_thick",
                        thickness=body.web.thickness,
                        width=body.width,
                        way_out=about_or_none(neat_below(0.3 * body.width)),
                    ),
                )
            yield from self._nested(
                rings[1]._replace(remedy=Message("body.thicker_rim")), self.front
            )
        outer = rings[-1]
        inner = list(self._in_the_bore(body.bore)) if body.bore else []
        for ring in inner:
            yield from self._nested(ring, outer)
        if body.hub:
            hub = _Ring(
                body.hub.diameter,
                Message("body.the_hub"),
                (*HUB, *WEB, "set_screw"),
                Message("body.smaller_hub"),
            )
            yield from self._nested(hub, outer)
            if body.hub.end > body.width:
                yield from self._nested(hub, self.front)
            yield from self._hub(body.hub, hub, inner)
            inner = [hub]
        ends = ("shaft_left", body.left, self.root), ("shaft_right", body.right, self.front)
        for key, steps, face in ends:
            for step in steps[:1]:
                ring = _Ring(
                    step.diameter,
                    Message("body.the_shaft"),
                    (key,),
                    Message("body.thinner_step", key=key),
                )
                yield from self._nested(ring, face)
        if body.chamfer:
            yield from chamfer_faults(body, self.module)
        if body.seat:
            yield from self._seat(body.seat)
        if body.holes:
            yield from self._holes(body.holes, inner, outer if body.web else self.front)
        if body.fillet:
            yield from fillet_faults(body, self.module)
        if body.set_screw and body.bore:
            yield from self._set_screw(body.set_screw, body.bore)
        if body.spokes:
            yield from self._spokes(body.spokes)

    def _set_screw(self, screw: SetScrew, bore: Bore) -> Iterator[DesignError]:
        body, size = self.body, screw.diameter
        if size > 0.9 * bore.diameter:
            way_out = about_or_none(neat_below(bore.diameter / 2))
            reason = Message("body.screw_too_wide", size=size, bore=bore.diameter, way_out=way_out)
            yield DesignError("set_screw", reason)
        stand = max(-body.ends[0], body.ends[1] - body.width, 0)
        edge = max(body.chamfer, body.fillet)
        if stand < 1.1 * size + 2 * edge:
            least = at_least(1.5 * size + 2 * edge, 1)
            centred = body.web and self.gear.hub_offset is None and not body.front
            length = at_least(
                body.width + least * (2 if centred else 1) + max(self.gear.hub_offset or 0, 0), 1
            )
            reason = Message(
                "body.screw_no_room", size=size, stand=stand, least=least, length=length
            )
            yield DesignError("set_screw", reason)

    def _spokes(self, spokes: Spokes) -> Iterator[DesignError]:
        if spokes.outer - spokes.inner < max(self.module, spokes.outer / 20):
            reason = Message("body.spokes_no_room", inner=spokes.inner, outer=max(spokes.outer, 0))
            yield DesignError("spokes", reason)

    def _blame(self, *keys: str) -> str:
        return given(self.gear, *keys) or keys[0]

    def _nested(self, inner: _Ring, outer: _Ring) -> Iterator[DesignError]:
        if inner.diameter > outer.diameter - self.least:
            yield DesignError(
                self._blame(*inner.keys, *outer.keys),
                Message(
                    "body.runs_into",
                    inner=inner.name,
                    inner_diameter=inner.diameter,
                    outer=outer.name,
                    outer_diameter=outer.diameter,
                    remedy=inner.remedy,
                    other_remedy=outer.remedy,
                ),
            )

    def _bore(self, bore: Bore) -> Iterator[DesignError]:
        d, root = bore.diameter, self.root.diameter
        if bore.sides:
            return
        if 2 * bore.reach > root - self.least and (bore.keyway is None or bore.keyway.depth <= d):
            way_out = bore_way_out(self.gear, d, root, self.depth)
            if d > root - self.least:
                yield DesignError(
                    "bore",
                    Message(
                        "body.bore_reaches_root",
                        remedy=self.root.remedy,
                        bore=d,
                        root=self.root.name,
                        diameter=root,
                        way_out=way_out,
                    ),
                )
            yield DesignError(
                self._blame("keyway_depth", *KEYWAY),
                Message(
                    "body.keyway_reaches_root",
                    remedy=self.root.remedy,
                    reach=2 * bore.reach,
                    root=self.root.name,
                    diameter=root,
                    way_out=way_out,
                ),
            )
        for fault in self._drive(bore):
            # Any size to offer there would be under the least that can be given.
            tiny = DesignError(fault.parameter, Message("body.bore_too_fine", bore=d))
            yield tiny if d < 0.1 else fault

    def _drive(self, bore: Bore) -> Iterator[DesignError]:
        """The faults of a flat or a keyway against its bore."""
        d = bore.diameter
        if bore.flat and not 0.55 * d <= bore.flat <= 0.999 * d:
            yield DesignError(
                "bore_flat",
                Message(
                    "body.no_flat",
                    flat=bore.flat,
                    bore=d,
                    least=at_least(0.55 * d),
                    most=at_most(0.999 * d),
                    usual=0.9 * d,
                ),
            )
        if bore.keyway and bore.keyway.depth > 2 * d:
            way_out = about_or_none(neat_below(d / 10))
            reason = Message("body.keyway_far_too_deep", depth=bore.keyway.depth, way_out=way_out)
            yield DesignError("keyway_depth", reason)
        if bore.keyway and bore.keyway.depth > d:
            yield DesignError(
                "keyway_depth",
                Message(
                    "body.keyway_deeper_than_bore",
                    depth=bore.keyway.depth,
                    usual=max(bore.keyway.depth - d, SMALLEST_EDGE),
                ),
            )
        if bore.keyway and bore.keyway.width > 0.9 * d:
            yield DesignError(
                self._blame(*KEYWAY),
                Message(
                    "body.keyway_too_wide",
                    width=bore.keyway.width,
                    bore=d,
                    usual=_usual_key_width(d),
                ),
            )

    def _in_the_bore(self, bore: Bore) -> Iterator[_Ring]:
        yield _Ring(
            bore.diameter * bore.corners,
            Message("body.the_bore"),
            BORE,
            Message("body.smaller_bore"),
        )
        if bore.keyway:
            yield _Ring(
                2 * bore.reach, Message("body.the_keyway"), KEYWAY, Message("body.smaller_keyway")
            )
        if c := self.body.chamfer:
            yield _Ring(
                (bore.diameter + 2 * c) * bore.corners,
                Message("body.the_bore_chamfer"),
                ("chamfer",),
                Message("body.smaller_chamfer"),
            )

    def _hub(self, hub: Drum, ring: _Ring, inside: list[_Ring]) -> Iterator[DesignError]:
        body, (low, high) = self.body, self.body.disc
        outside = ring._replace(remedy=Message("body.larger_hub"))
        edge = outside._replace(
            diameter=hub.diameter - 2 * body.chamfer, name=Message("body.the_hub_chamfer")
        )
        for outer in outside, edge:
            for inner in inside:
                yield from self._nested(inner, outer)
        stands, length = (low - hub.start, hub.end - high), hub.end - hub.start
        disc = Message("body.the_web") if body.web else Message("body.the_width")
        if length < high - low + self.least and self.gear.hub_offset and not self.gear.hub_length:
            least = at_least(-low / 2 if body.web else 0)
            reason = Message("body.hub_sunk_too_far", offset=self.gear.hub_offset, least=least)
            yield DesignError("hub_offset", reason)
        if length < high - low + self.least:
            yield DesignError(
                self._blame(*HUB[1:]),
                Message(
                    "body.hub_too_short",
                    length=length,
                    disc=disc,
                    thickness=high - low,
                    stand=max(length, self.least),
                    overall=LowerLimit(high - low + max(length, self.least)),
                ),
            )
        if any(stand < self.least and abs(stand) > 1e-9 for stand in stands):
            yield DesignError(
                "hub_offset",
                Message(
                    "body.hub_off_disc",
                    start=hub.start,
                    end=hub.end,
                    disc=disc,
                    low=low,
                    high=high,
                    least=LowerLimit(0 - low),
                    most=UpperLimit(length - high),
                ),
            )

    def _seat(self, seat: Seat) -> Iterator[DesignError]:
        (width, depth), diameter = seat.keyway, seat.step.diameter
        end = "shaft_left" if seat.step.start < 0 else "shaft_right"
        if width > 0.9 * diameter or depth > diameter / 2:
            yield DesignError(
                self._blame(*KEYWAY),
                Message(
                    "body.seat_cuts_through", width=width, depth=depth, diameter=diameter, end=end
                ),
            )
        shallowest = (diameter - math.sqrt(diameter**2 - width**2)) / 2 + diameter / 200
        if depth < shallowest:
            usual = neat_below(min(shallowest + width / 2, diameter / 2))
            yield DesignError(
                self._blame("keyway_depth", *KEYWAY),
                Message("body.seat_too_shallow", width=width, depth=depth, usual=usual),
            )
        longest = seat.step.end - seat.step.start - 2 * self.body.chamfer - width / 2
        if self.gear.keyway_length and not 1.25 * width <= seat.length <= longest:
            yield DesignError(
                "keyway_length",
                Message(
                    "body.seat_length",
                    length=seat.length,
                    width=width,
                    end=end,
                    least=LowerLimit(1.25 * width),
                    most=UpperLimit(longest),
                ),
            )
        if seat.length < 1.25 * width:
            yield DesignError(
                self._blame(*KEYWAY),
                Message(
                    "body.seat_no_room",
                    end=end,
                    length=seat.step.end - seat.step.start,
                    width=width,
                    least=at_least(2.5 * width + 2 * max(self.body.chamfer, self.body.fillet), 0),
                ),
            )

    def _holes(self, holes: Holes, inside: list[_Ring], outer: _Ring) -> Iterator[DesignError]:
        keys = ("hole_diameter", "hole_circle", *HOLES)
        name = Message("body.the_ring_of_holes", diameter=holes.diameter)
        remedy = Message("body.smaller_holes")
        yield from self._nested(_Ring(holes.circle + holes.diameter, name, keys, remedy), outer)
        edge = holes.circle - holes.diameter
        for inner in reversed([_Ring(0, Message("body.the_axis"), (), ""), *inside]):
            wall = (
                self.body.wall_to_keyway() if inner.keys == KEYWAY else (edge - inner.diameter) / 2
            )
            if 2 * wall < self.least:
                sized = Message("body.with_diameter", name=inner.name, diameter=inner.diameter)
                obstacle = sized if inner.diameter else inner.name
                yield DesignError(
                    self._blame(*keys),
                    Message("body.holes_run_into", name=name, edge=edge, obstacle=obstacle),
                )
        if holes.diameter > holes.spacing - self.least:
            most = min(0.7 * holes.spacing, holes.spacing - 2 * self.least)
            way_out = (
                Message("body.fewer_or_smaller_holes", most=neat_below(most))
                if most >= 0.01
                else Message("body.fewer_holes")
            )
            yield DesignError(
                self._blame("holes", *keys),
                Message(
                    "body.holes_overlap",
                    number=holes.number,
                    diameter=holes.diameter,
                    circle=holes.circle,
                    way_out=way_out,
                ),
            )


def _usual_key_width(diameter: float) -> float:
    key = standard_key(diameter)
    return key.width if key else neat_below(diameter / 4)
