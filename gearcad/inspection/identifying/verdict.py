"""What the ranking comes to: designs to cut, ties, and the measurement that would settle them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from gearcad.errors import DesignError
from gearcad.inspection.identifying.candidates import (
    STUB,
    TIED,
    Candidate,
    candidates,
    most_thinning,
    spread,
)
from gearcad.inspection.identifying.contradictions import contradictions
from gearcad.inspection.identifying.measurements import Measured, Reading
from gearcad.kinds.cylindrical import inspection_sizes
from gearcad.kinds.cylindrical.dimensions import dimensions
from gearcad.kinds.cylindrical.frame import Frame
from gearcad.language import Language
from gearcad.messages import Message
from gearcad.rounding import at_most
from gearcad.units import MM_PER_INCH

_SHOWN, _MOST_TRIED = 5, 12
# A misfit that honest readings of the right gear seldom reach.
_POOR = 10
# In mm: an error of the centre distance, whose effect on the helix is told.
_DISTANCE = 0.05


@dataclass(frozen=True)
class Verdict:
    """The first `tied` candidates cannot be told from the best, which is one of them."""

    measured: Measured
    ranked: list[Candidate]
    tied: int

    @property
    def poor(self) -> bool:
        """Whether even the best explains the readings badly."""
        return self.ranked[0].misfit > _POOR

    def design(self, candidate: Candidate) -> dict[str, Any]:
        """A candidate's parameters as they were when it was new, without the wear."""
        worn, size, measured = candidate.worn, candidate.size, self.measured
        pitch = size.diametral_pitch
        values: dict[str, Any] = {"kind": "bevel" if measured.shaft_angle else "gear"}
        values |= {"diametral_pitch": pitch} if pitch else {"module": size.module}
        # On large teeth the second decimal of a shift is more than a gauge's error.
        shift = round(worn.gear.shift, 2 if worn.m <= 4 else 3) + 0.0
        values |= {"teeth": worn.z, "pressure_angle": worn.gear.pressure_angle, "shift": shift}
        if measured.shaft_angle:
            teeth = [worn.z, measured.mate_teeth]
            return values | {"teeth": teeth, "shaft_angle": measured.shaft_angle}
        values |= {key: value for key in STUB if (value := getattr(worn.gear, key))}
        if worn.gear.helix:
            # Rounded up, it would make the pair a little too large for its distance.
            values["helix"] = at_most(worn.gear.helix + 1e-9, 4)
        if candidate.shortening > 0.005:
            tip = worn.d + 2 * worn.m * (worn.rack.h_a + shift) - candidate.shortening
            values["tip_diameter"] = round(tip, 2)
        return values

    def mate_shift(self, candidate: Candidate) -> float | None:
        """The mate's shift with which the written design runs at the centre distance."""
        if not (distance := self.measured.center_distance):
            return None
        worn, design = candidate.worn, self.design(candidate)
        teeth = worn.z + (self.measured.mate_teeth or 0)
        frame = Frame(worn.m, teeth, worn.rack.alpha, design.get("helix", 0))
        return float(
            (0 if candidate.shifts_cancel else frame.shift_sum(distance)) - design["shift"]
        )

    def fits(self, candidate: Candidate) -> bool:
        """Whether a candidate's design can be built, and then agrees with every measurement."""
        try:
            wrong = contradictions(
                self.measured, self.design(candidate), self.mate_shift(candidate)
            )
        except DesignError:
            return False
        return not wrong

    def _mates_tip(self, candidate: Candidate) -> float:
        new = {"shift": self.mate_shift(candidate), "tip_diameter": None}
        mate = candidate.worn.gear.model_copy(update=new | {"teeth": self.measured.mate_teeth})
        return dimensions(mate).d_a - candidate.shortening

    def notes(self, words: Language) -> Iterator[str]:
        best, measured = self.ranked[0], self.measured
        if (
            not self.poor
            and not best.worn.beta
            and measured.tip_helix is None
            and -best.worn.gear.thickness_deviation > most_thinning(best.worn.m)
        ):
            yield words.say("identify.much_wear")
        for number, rival in enumerate(self.ranked[1 : min(self.tied, _SHOWN)], 2):
            advice = self._telling(best, rival)
            yield words.say("identify.tied", number=number, advice=advice)
        symbols = {each.symbol for each in measured.readings}
        if measured.shaft_angle:
            yield words.say(self._about_bevel())
        elif not symbols & {"d_a", "d_f"}:
            yield words.say("identify.shift_unsure")
        elif measured.teeth and measured.teeth % 2 and not measured.calipers:
            yield words.say("identify.odd")
        if best.worn.beta:
            yield words.say(self._about_helix(best))

    def _about_bevel(self) -> Message:
        """The module that the diameters give by themselves, as it need not be a standard one."""
        measured = self.measured
        (own, mate), tip = map(math.cos, measured.cone_angles), measured.value("d_a") or 0
        z_1, z_2, other = measured.teeth or 0, measured.mate_teeth or 0, measured.value("d_a2")
        if not other or abs(own) < 0.02:
            module = tip / (z_1 + 2 * own)
            return Message("identify.bevel", module=round(module, 3), pitch=_pitch(module))
        # What the shift adds to one diameter it takes from the other, each by its own cosine.
        module = (tip * mate + other * own) / (z_1 * mate + z_2 * own + 4 * own * mate)
        shift = round((tip / module - z_1) / (2 * own) - 1, 2)
        return Message(
            "identify.bevel-both", module=round(module, 3), pitch=_pitch(module), x=shift
        )

    def _about_helix(self, best: Candidate) -> Message:
        """How well the angle is known."""
        if not (distance := self.measured.center_distance):
            return Message("identify.helix_unsure")
        if not best.shifts_cancel:
            return Message("identify.helix_shifted")
        # From cos β = m (z1 + z2) / 2a.
        change = math.degrees(_DISTANCE / (distance * math.tan(best.worn.beta)))
        code = "identify.helix_closed" if self.measured.tip_helix else "identify.helix_found"
        return Message(
            code, error=_DISTANCE, change=round(change, 3), mate=self.mate_shift(best) or 0
        )

    def _telling(self, one: Candidate, other: Candidate) -> Message:
        """The measurement, not yet taken, on which two candidates differ most."""
        if one.worn.z != other.worn.z:
            return Message("identify.tell_teeth")
        if bool(one.worn.beta) != bool(other.worn.beta):
            return Message("identify.tell_helix")
        mate_taken = self.measured.value("d_a2")
        if one.worn.beta and one.shifts_cancel != other.shifts_cancel and not mate_taken:
            first, second = (round(self._mates_tip(each), 2) for each in (one, other))
            return Message("identify.tell_d_a2", first=first, second=second)
        sizes = one.worn
        flank = inspection_sizes.Flank(
            sizes, max(sizes.d_b, sizes.d_f + sizes.m), sizes.d_a, sizes.d_a
        )
        spans = [k for k in range(2, sizes.z) if inspection_sizes.span_touches(flank, k)]
        options = [Reading("d_a", 0), Reading("d_f", 0), *(Reading("W", 0, k) for k in spans)]
        options += [
            Reading("M_ball", 0, ball) for ball in [inspection_sizes.best_ball(flank)] if ball
        ]
        if self.measured.shaft_angle:
            options = [Reading(symbol, sizes.d) for symbol in ("d_a2", "h", "R_e")]
        taken = {each.name for each in self.measured.readings}

        def values(reading: Reading) -> list[float]:
            return [self.measured.expected(reading, each.worn) for each in (one, other)]

        def contrast(reading: Reading) -> float:
            first, second = values(reading)
            # The first reading of the flanks also has the unknown wear in it.
            worn = reading.gauge and not any(each.gauge for each in self.measured.readings)
            return abs(first - second) / math.hypot(spread(reading, sizes.m), 0.15 if worn else 0)

        best = max((each for each in options if each.name not in taken), key=contrast, default=None)
        if best is None or contrast(best) < 2:
            flanks = sum(bool(each.gauge) for each in self.measured.readings)
            again = flanks > 1 or self.measured.shaft_angle
            return Message("identify.tell_repeat" if again else "identify.tell_spans")
        first, second = (round(value, 2) for value in values(best))
        return Message(f"identify.tell_{best.symbol}", gauge=best.gauge, first=first, second=second)


def identify(measured: Measured) -> Verdict:
    """Rank the standard gears by how well they fit the measurements."""
    ranked = candidates(measured)
    if not ranked:
        raise DesignError("teeth", Message("identify.no_module_near"))
    tied = sum(each.score <= ranked[0].score + TIED for each in ranked)
    found = Verdict(measured, ranked[: max(tied, _SHOWN)], tied)
    # Being common does not put a gear that contradicts the readings before one that fits them.
    # With a helix and two shifts all free, a gear fits any readings, so its fit tells nothing.
    rivals = [each for each in ranked[:tied] if each.shifts_cancel or not each.worn.beta]
    rivals = rivals[:_MOST_TRIED] if tied > 1 and ranked[0] in rivals else []
    best = next(filter(found.fits, rivals), ranked[0])
    return replace(found, ranked=sorted(found.ranked, key=lambda each: each is not best))


def _pitch(module: float) -> float:
    return round(MM_PER_INCH / module, 2)
