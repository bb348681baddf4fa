"""The smallest standard pair that carries a load, and reducers of such pairs."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from gearcad.errors import DesignError
from gearcad.kinds.assembly import Assembly, pair_names
from gearcad.kinds.cylindrical.dimensions import Dimensions, dimensions
from gearcad.kinds.cylindrical.drive import cut_mesh, loaded_pair
from gearcad.kinds.cylindrical.frame import Frame
from gearcad.kinds.cylindrical.pair_design import Pair
from gearcad.kinds.cylindrical.pair_dimensions import pairing
from gearcad.kinds.drives import Gearing
from gearcad.kinds.registry import assemble
from gearcad.kinds.warnings import warnings_of
from gearcad.messages import Message
from gearcad.progress import doing
from gearcad.rounding import at_least, neat_below
from gearcad.standards.modules import standard_modules
from gearcad.standards.reducers import CENTRE_DISTANCES, RATIOS, WIDTH_FACTORS
from gearcad.strength.calculation import Calculation
from gearcad.strength.detailing import (
    body_values,
    flank_values,
    grade_values,
    hardness_values,
    keyed_shaft,
)
from gearcad.strength.duty import STEEL_MODULUS, Duty, SizingTask, duty_of, input_torque
from gearcad.strength.iso6336.rating import rate_gearing
from gearcad.strength.methods import rate_assembly, runs_in
from gearcad.strength.rated import Rated
from gearcad.strength.rating import rate
from gearcad.strength.shafts import (
    EFFICIENCY,
    SHAFT_CLEARANCE,
    Bearings,
    pinion_shaft,
)
from gearcad.strength.steel import add_allowables
from gearcad.strength.tables import GradeNotListed, PastTheTable, TooFast, face_load_reach, widths

_FAULTS = ("undercut", "interference", "thin_tip", "pointed_tip", "low_contact_ratio")
_MOST_RATIO, _LEAST_MODULE, _SHOWN = 10, 1.5, 5
# How each stage's ratio stands to an even share, so that the wheels come out nearer in size.
_SPLITS = {1: (1,), 2: (1.14, 0.88), 3: (1.25, 1, 0.8)}
# In mm: about the most by which a usual fit feeds the hob deeper into a pinion.
_THINNING = 0.3
# By ISO 6336: a contact stress so far over what is allowed that no other teeth will mend it, and
# one that no other teeth of the same helical module will.
_HOPELESS, _HOPELESS_MODULE = 1.25, 1.06
_SHORT_OVERLAP = ("strength.short_overlap", "iso.no_example-overlap")
_STRONGER = Message("load.stronger")
_STOPS = {
    "sigma_H": ("torque", Message("load.contact_too_high", way_out=_STRONGER)),
    "sigma_F": ("torque", Message("load.bending_too_high", way_out=_STRONGER)),
    "ratio": ("ratio_tolerance", Message("load.no_counts_near")),
    "overlap": ("width_factor", Message("load.face_too_narrow")),
    "teeth": ("ratio", Message("load.bad_teeth")),
}


@dataclass(frozen=True)
class Sized:
    """A pair that carries the load.

    `values` are the design's keys. Their lengths are in millimetres, whatever its `units`.
    """

    values: dict[str, Any]
    rating: Rated
    gears: tuple[Dimensions, Dimensions]
    # For which the keys are sized.
    torques: tuple[float, float]
    duty: Duty
    units: str

    def design(self) -> Pair:
        return Pair.of_millimetres(**self.values, units=self.units)

    @property
    def distance(self) -> float:
        return float(self.values["center_distance"])

    @property
    def ratio(self) -> float:
        return float(self.values["teeth"][1] / self.values["teeth"][0])


@dataclass(frozen=True)
class Search:
    """The search for one pair.

    `helix` is the range of angles, in degrees; `tolerance` is a fraction.
    """

    duty: Duty
    ratio: float
    tolerance: float
    helix: tuple[float, float] | None
    herringbone: bool
    width_factor: float
    units: str = "mm"

    def best(self, least_distance: float = 0) -> list[Sized]:
        """The best at the smallest distance that serves, then the runners-up."""
        stops: Counter[str] = Counter()
        past: PastTheTable | None = None
        least = max(least_distance, self._least_distance())
        for a in (a for a in CENTRE_DISTANCES if a >= least):
            stops.clear()
            try:
                with doing(Message("progress.distance", a=a)):
                    if found := self.at(a, stops):
                        return found
            except PastTheTable as error:
                if isinstance(error, TooFast | GradeNotListed) and past:
                    break
                past = past or error
        if past:
            raise past
        key, cause = _STOPS[max(stops, key=stops.__getitem__, default="sigma_H")]
        largest = CENTRE_DISTANCES[-1]
        raise DesignError(key, Message("load.no_distance_serves", largest=largest, cause=cause))

    def at(self, a: float, stops: Counter[str]) -> list[Sized]:
        """The pairs that pass at one distance, the plainest first. Each is rated by closed formulas
        before it is cut, as those are quick.
        """
        found: list[Sized] = []
        past, given_up = None, set()
        for number, values in enumerate(sorted(self._candidates(a, stops), key=self._rank)):
            if values["module"] in given_up:
                continue
            try:
                rating, gears = self._estimate(values)
            except PastTheTable as error:
                past = error
                continue
            except DesignError as error:
                if error.parameter not in ("teeth", "shift"):
                    raise
                stops["teeth"] += 1
                continue
            if any(note.code in _SHORT_OVERLAP for note in rating.notes):
                stops["overlap"] += 1
            elif not rating.passed:
                stops[max(rating.usage, key=rating.usage.__getitem__).rstrip("12")] += 1
                if number == 0 and self.duty.by_iso and rating.usage["sigma_H"] > _HOPELESS:
                    break
                if self.duty.by_iso and self.helix and rating.usage["sigma_H"] > _HOPELESS_MODULE:
                    given_up.add(values["module"])
            elif sized := self._cut(values, gears, rating):
                found.append(sized)
            else:
                stops["teeth"] += 1
            if len(found) == _SHOWN:
                break
        if past and not found:
            raise past
        return found

    def _estimate(self, values: dict[str, Any]) -> tuple[Rated, tuple[Dimensions, Dimensions]]:
        paired = pairing(Pair(**values))
        gears = dimensions(paired.gears[0]), dimensions(paired.gears[1])
        if self.duty.by_iso:
            mesh = cut_mesh(paired, gears, pair_names(values["teeth"]))
            return rate_gearing(Gearing((mesh,), gears[1].z / gears[0].z), self.duty), gears
        path = sum(each.roll_at(each.d_a) for each in gears) - paired.a_w * math.sin(
            paired.alpha_tw
        )
        eps_alpha = max(path * gears[0].z / (math.pi * gears[0].d_b), 0.1)
        return rate(loaded_pair(paired, gears, eps_alpha), self.duty), gears

    def _least_distance(self) -> float:
        """The distance below which the contact stress is too high, whatever the teeth."""
        if self.duty.by_iso:
            return 0
        work = Calculation()
        add_allowables(work, self.duty)
        # (u + 1)³ / u grows from a ratio of 1, and sin 2α cannot be over 1.
        u, helix = max(self.ratio * (1 - self.tolerance), 1), 0.5 if self.helix else 1
        load = (
            (self.duty.elastic_modulus or STEEL_MODULUS)
            * 1000
            * input_torque(self.duty)
            * (u + 1) ** 3
            / (4 * u)
        )
        stress = 1.18 * (self.duty.z_h_beta or helix) / work["sigma_HPmin"]
        return float((stress**2 * load / (self.width_factor + 0.03)) ** (1 / 3))

    def _candidates(self, a: float, stops: Counter[str]) -> Iterator[dict[str, Any]]:
        # Hard teeth break before they pit, so ISO 6336 may need larger ones.
        most = 0.0315 if self.duty.by_iso and not runs_in(self.duty) else 0.02
        low, high = (max(share * a, _LEAST_MODULE) for share in (0.01, most))
        modules = [s.module for s in standard_modules() if s.choice < 3 and not s.diametral_pitch]
        b = math.ceil(self.width_factor * a - 1e-9)
        for m in sorted(m for m in modules if low - 1e-9 <= m <= high + 1e-9):
            shared = {"kind": "pair", "module": m, "center_distance": a}
            shared["width"] = [b if self.herringbone else b + max(round(1.5 * m), 3), b]
            shared |= grade_values(self.duty, a)
            # The shift that the backlash takes away again.
            thinning = _THINNING / m
            for z_1, z_2 in self._counts(2 * a / m):
                if abs(z_2 / z_1 / self.ratio - 1) > self.tolerance + 1e-12 or z_1 < 8:
                    # Only the cause if nothing comes further.
                    stops["ratio" if z_1 >= 8 else "teeth"] += 0
                elif self.helix:
                    cosine = m * (z_1 + z_2) / (2 * a)
                    x = at_least(max(1 + thinning - z_1 / 17.09 / cosine**3, 0), 2)
                    form = {"herringbone": True} if self.herringbone else {}
                    yield (
                        shared | {"teeth": [z_1, z_2], "fit": "helix", "shift": [x, 0.0 - x]} | form
                    )
                else:
                    plain = 2 * a == m * (z_1 + z_2) and z_1 > 17.1 * (1 + thinning)
                    yield shared | {"teeth": [z_1, z_2]} | ({"shift": [0, 0]} if plain else {})

    def _counts(self, room: float) -> Iterator[tuple[int, int]]:
        """Spur sums need shifts that add up to between -0.25 and about 1.5."""
        low, high = room - 2.7, room + 0.5
        if self.helix:
            high, low = (room * math.cos(math.radians(angle)) for angle in self.helix)
        for total in range(math.ceil(low - 1e-9), math.floor(high + 1e-9) + 1):
            least = math.floor(total / (1 + self.ratio * (1 + self.tolerance)))
            most = math.ceil(total / (1 + self.ratio * (1 - self.tolerance)))
            yield from ((z, total - z) for z in range(max(least, 1), most + 1))

    def _rank(self, values: dict[str, Any]) -> float:
        """Lower is plainer: a first-choice module, the ratio, little shift, a middling helix."""
        m, (z_1, z_2) = values["module"], values["teeth"]
        frame = Frame(m, z_1 + z_2, math.radians(20), 0)
        x_sum = 0 if self.helix else frame.shift_sum(values["center_distance"])
        second = all(each.choice > 1 for each in standard_modules() if each.module == m)
        cost = (
            second
            + 50 * abs(z_2 / z_1 / self.ratio - 1)
            + abs(x_sum)
            + max(values["width"][1] / m - 30, 0) / 3
        )
        if self.helix:
            angle = math.degrees(math.acos(m * (z_1 + z_2) / (2 * values["center_distance"])))
            cost += abs(angle - sum(self.helix) / 2) / 5
        return float(cost)

    def _cut(
        self, values: dict[str, Any], gears: tuple[Dimensions, Dimensions], estimate: Rated
    ) -> Sized | None:
        """The pair with its bodies, rated as it is really cut; or None if it fails."""
        torque, ratio = estimate.torque, estimate.ratio
        contact, *bending = estimate.usage.values()
        # The keys carry about what the teeth can, unless that is far more than is asked.
        spare = min(max(1.05 / max(contact**2, *bending), 1), 1.25)
        shafts = [keyed_shaft(torque * each, self.duty) for each in (1, ratio * EFFICIENCY)]
        torques = spare * torque, spare * torque * ratio
        values = (
            values | body_values(gears, shafts, torques, self.duty) | hardness_values(self.duty)
        )
        values |= flank_values(self.duty, estimate)
        try:
            assembly = assemble(Pair.of_millimetres(**values, units=self.units))
            rating = rate_assembly(assembly, self.duty)
        except DesignError:
            return None
        if not rating.passed or _is_faulty(assembly):
            return None
        return Sized(values, rating, gears, torques, self.duty, self.units)


def _is_faulty(assembly: Assembly) -> bool:
    return any(each.name in _FAULTS for _, each in warnings_of(assembly, cut_flat=False))


def helix_range(task: SizingTask, helix: float | bool) -> tuple[float, float] | None:
    """The helix angles to try.

    True is the usual range, and an angle gives a few degrees about it.
    """
    if helix is True or (task.herringbone and helix is False):
        return (25, 40) if task.herringbone else (8, 20)
    if task.herringbone and not helix:
        raise DesignError("helix", Message("load.herringbone_needs_helix"))
    return (max(helix - 3, 1), min(helix + 3, 60)) if helix else None


def size_stages(
    task: SizingTask,
    helix: tuple[float, float] | None,
    bearings: Sequence[Bearings] = (),
    middle: float = 0,
) -> list[list[Sized]]:
    """The best pair of each stage, and its runners-up. The last stage makes up the ratio.

    `bearings` are each stage's, if they are known. The second of three stages has a distance of
    `middle` or more.
    """
    count, left, torque, speed = task.stages, task.ratio, input_torque(task), task.speed
    if task.ratio > _MOST_RATIO**count:
        raise DesignError("ratio", Message("load.ratio_too_high", most_ratio=_MOST_RATIO))
    position = task.position or (
        "midway" if count == 1 and not task.pinion_offset else "off-centre"
    )
    stages, least = [], 0.0
    for number, share in enumerate(_SPLITS[count], 1):
        last = number == count
        ratio = left if last else min(max(task.ratio ** (1 / count) * share, 1), _MOST_RATIO, left)
        tolerance = (task.ratio_tolerance if last else 5) / 100
        if not last and task.ratio_tolerance < 1:
            # The last stage can only be exact if what is left to it is a round figure.
            tolerance, near = 0, ratio
            ratio = min((u for u in RATIOS if u <= max(left, 1)), key=lambda u: abs(u - near))
        duty = duty_of(task, torque=torque, power=None, speed=speed, position=position)
        duty = duty_of(duty, **bearings[number - 1]._asdict()) if bearings else duty
        factor = (
            task.width_factor * 1.25 ** (number - 1)
            if task.width_factor
            else _width_factor(task, duty, ratio, number)
        )
        search = Search(duty, ratio, tolerance, helix, task.herringbone, factor, task.units)
        found = search.best(least)
        stages.append(found)
        left, speed = left / found[0].ratio, speed / found[0].ratio
        torque *= found[0].ratio * EFFICIENCY
        # The wheel must clear the shaft after its own, whose torque is not yet known exactly.
        shaft = keyed_shaft(1.1 * torque * min(left, _MOST_RATIO), task)
        least = max((found[0].gears[1].d_a + shaft) / 2 + SHAFT_CLEARANCE, middle * (number == 1))
    if count == 3 and "shaft_left" in (third := stages[2][0]).values:
        # The third shaft has turned out to be thicker, as it is one piece with its pinion.
        own = pinion_shaft(
            keyed_shaft(third.rating.torque, task),
            third.gears[0].d_f,
            carries_wheel=True,
            stiff=task.by_iso,
        )
        least = (stages[0][0].gears[1].d_a + own.barrel) / 2 + SHAFT_CLEARANCE
        if least > stages[1][0].distance:
            return size_stages(task, helix, bearings, least)
    return stages


def _width_factor(task: SizingTask, duty: Duty, ratio: float, stage: int) -> float:
    """A standard one. It grows by a quarter each stage, unless the pinion gets too slender."""
    soft = runs_in(duty)
    position = duty.position or "midway"
    usual, slender = widths(position, soft=soft, herringbone=task.herringbone)
    if duty.varying or not soft:
        slender = min(slender, face_load_reach(position, "soft" if soft else "hard"))
    most = min(usual * 1.27 ** (stage - 1), 2 * slender / (1.05 * ratio + 1))
    return max((each for each in WIDTH_FACTORS if each <= most), default=WIDTH_FACTORS[0])


def stage_tables(stages: Sequence[Sized]) -> list[dict[str, Any]]:
    """The stages of a reducer's file. Its layout gives a pinion shaft its steps, and a wheel on
    such a shaft is bored to suit it.
    """
    tables = []
    for sized, after in zip(stages, [*stages[1:], None], strict=True):
        values = dict(sized.values)
        if after and "shaft_left" in after.values:
            bore, root = values["bore"][1], after.gears[0].d_f
            # A shaft that is rated as stiff must stay thick under the wheel.
            stiff = (
                neat_below(min(0.65 * root, 0.4 * sized.gears[1].d_f)) if sized.duty.by_iso else 0
            )
            seat = pinion_shaft(max(bore, stiff), root, carries_wheel=True).keyed
            shafts = keyed_shaft(sized.rating.torque, sized.duty), seat
            values |= body_values(sized.gears, shafts, sized.torques, sized.duty)
        if values.pop("shaft_left", None):
            del values["shaft_right"], values["keyway_step"]
            values["pinion_shaft"] = True
        # A stage's `hardness` would be the load's.
        notes = {"notes": values.pop("hardness")} if "hardness" in values else {}
        tables.append(values | notes)
    return tables
