"""A rating as JSON, and as a report."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from gearcad.kinds.assembly import Assembly
from gearcad.language import Language
from gearcad.messages import Message
from gearcad.rounding import at_most
from gearcad.sheets.rows import Block
from gearcad.strength.diagram import DrawnGear, DrawnShaft, stages_diagram
from gearcad.strength.duty import Duty
from gearcad.strength.keys import (
    KeyCheck,
    key_blocks,
    key_checks,
    key_limits,
    key_warnings,
    keys_json,
)
from gearcad.strength.rated import LIGHT_LOAD, Rated, Safety, Weakest
from gearcad.strength.shafts import EFFICIENCY
from gearcad.strength.sizing import Sized

CAPACITY_KEYS = ("torque_max", "power_max", "output_torque_max", "limit_gear", "limit")


class Capacity(NamedTuple):
    """What a drive can carry: the `torque` at its input, which has this `speed`.

    `gain` is the output's torque over the input's, and `stage` the number of the weakest stage.
    The torque is `held` if it is in proportion to the given load.
    """

    passed: bool
    torque: float
    speed: float
    gain: float
    weakest: Weakest
    stage: int | None = None
    safety: Safety | None = None
    held: bool = False

    @property
    def power(self) -> float:
        return self.torque * self.speed * math.pi / 30_000

    def as_json(self) -> dict[str, Any]:
        """Gears are counted through all the stages."""
        gear = self.weakest.gear + 1 + 2 * ((self.stage or 1) - 1)
        values = self.torque, self.power, self.torque * self.gain, gear, self.weakest.failure
        return dict(zip(CAPACITY_KEYS, values, strict=True))

    def verdict(self, name: str, words: Language) -> str:
        """Whether the drive carries its load, how safely, what it can carry, and what limits it."""
        limit = Message(f"strength.{self.weakest.failure}", gear=self.weakest.name)
        limit = Message("strength.in_stage", limit=limit, stage=self.stage) if self.stage else limit
        figures = {"torque": self.torque, "power": self.power, "output": self.torque * self.gain}
        shown = {
            key: words.significant(value, 4) if value else "0" for key, value in figures.items()
        }
        result = Message("strength.passed" if self.passed else "strength.failed")
        carried = Message(
            "strength.carries-held" if self.held else "strength.carries", **shown, limit=limit
        )
        if self.safety is None:
            return f"{name}: {words.say('words.listed', first=result, last=carried)}"
        # Rounded down, so that a safety which falls short is never shown as enough.
        safety = {key: at_most(each + 1e-9) for key, each in self.safety._asdict().items()}
        lead = Message("strength.with_safety", result=result, **safety)
        return f"{name}: {words.say('words.listed', first=lead, last=carried)}"


@dataclass(frozen=True)
class RatingReport:
    """A design with its rating, under a load. A wheel on a pinion shaft has that shaft's key."""

    assembly: Assembly
    rating: Rated
    duty: Duty
    words: Language
    with_wheel_key: bool = True

    @cached_property
    def keys(self) -> list[KeyCheck]:
        keys = key_checks(self.assembly, self.rating.torque, self.duty)
        return [key for key in keys if key.gear == 1 or self.with_wheel_key]

    @property
    def capacity(self) -> Capacity:
        rating = self.rating
        gain = rating.ratio * EFFICIENCY
        found = rating.passed, rating.torque_max, self.duty.speed, gain, rating.weakest
        return Capacity(*found, safety=rating.safety, held=rating.factors_held)

    @property
    def remarks(self) -> list[str]:
        """What the user should know about the rating."""
        rating, keys = self.rating, self.keys
        limits = key_limits(keys, rating.torque, rating.torque_max)
        held = [Message("strength.factors_held", least=LIGHT_LOAD)] if rating.factors_held else []
        return list(map(self.words.say, (*held, *rating.notes, *key_warnings(keys), *limits)))

    def as_json(self) -> dict[str, Any]:
        rating = self.rating
        return {
            "method": self.duty.method,
            "passed": rating.passed,
            "torque": rating.torque,
            **self.capacity.as_json(),
            **rating.figures(self.words),
            "keys": keys_json(self.keys),
            "assumed": rating.assumed(self.words),
            "remarks": self.remarks,
        }

    def summary(self) -> Iterator[Block]:
        """The stresses beside what is allowed, the keys, the remarks and what was assumed."""
        yield self.rating.stresses(self.words)
        yield from key_blocks(self.keys, self.words)
        yield from self.remarks
        if assumed := self.rating.assumed(self.words):
            yield self.words.say("strength.assumed", values="; ".join(assumed))

    def blocks(self, *, with_steps: bool) -> Iterator[Block]:
        """The results first, then the method, and the whole calculation if it is wanted."""
        yield from self._diagram()
        yield from self.summary()
        yield self.words.say(self.rating.method)
        yield from self.rating.steps(self.words) if with_steps else ()

    def _diagram(self) -> Iterator[Block]:
        assembly, rating = self.assembly, self.rating
        if assembly.drive is None or any(place.tilt for place in assembly.places):
            return
        seatings, gears, shafts = assembly.drive.stage().seatings, [], []
        loads = (1, 1), (1 / rating.ratio, rating.ratio * EFFICIENCY)
        for index, (seating, place) in enumerate(zip(seatings, assembly.places, strict=True)):
            gears.append(
                DrawnGear(
                    seating, place, assembly.part_sheets[index].z, index == rating.weakest.gear
                )
            )
            past, (speed, torque) = 0.4 * seatings[0].teeth_end + 10, loads[index]
            ends = seating.start - past, seating.end + past
            shafts.append(DrawnShaft(*ends, place, self.duty.speed * speed, rating.torque * torque))
        # A ring would hide its pinion.
        if assembly.places[1].at.real > 0:
            yield stages_diagram(gears, shafts, self.words)


def candidates_table(found: Sequence[Sized], heading: str, words: Language) -> Block:
    """The pairs that a sizing found, as one table."""
    rows = [[heading, "a_w", "m", "z_1", "z_2", "u", "β", "x_1", "x_2", "b", "σ_H, %", "σ_F, %"]]
    for number, sized in enumerate(found, 1):
        first, second = (sizes.gear for sizes in sized.gears)
        contact, *bending = sized.rating.usage.values()
        figures = [first.module, first.teeth, second.teeth, sized.ratio]
        figures += [first.helix, first.shift, second.shift]
        a_w, b = (words.length(each) for each in (sized.distance, sized.gears[1].b))
        shares = (words.fixed(100 * share, 0) for share in (contact, max(bending)))
        rows.append(
            [str(number), a_w, *(words.short(each or 0, 3) for each in figures), b, *shares]
        )
    return rows
