"""A reducer's summary: its designation, its stages and its shafts."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from gearcad.errors import DesignError
from gearcad.kinds.sheet import SHEET_FORMAT, AnySheet, Finding, finding
from gearcad.language import language_for, names_the_unit
from gearcad.messages import Message
from gearcad.reducers.design import Reducer
from gearcad.reducers.layout import ShaftLayout
from gearcad.sheets.rows import Block
from gearcad.strength.diagram import DrawnGear, DrawnShaft, stages_diagram
from gearcad.strength.duty import duty_of, leaves_bearings_open
from gearcad.strength.grades import USUAL_GRADE
from gearcad.strength.keys import key_warnings
from gearcad.strength.methods import rate_assembly
from gearcad.strength.rated import Rated, Safety
from gearcad.strength.report import CAPACITY_KEYS, Capacity, RatingReport
from gearcad.strength.shafts import EFFICIENCY
from gearcad.strength.tables import GradeNotListed
from gearcad.version import __version__


@dataclass(frozen=True)
class ReducerSummary:
    """A stage has no rating if nothing is said of its steel, or if it is in `off_table`.

    Those are the stages that the method has no factors for: by their grade, or as bevel gears.
    """

    reducer: Reducer
    layout: ShaftLayout
    sheets: list[AnySheet]
    reports: list[RatingReport | None]
    off_table: list[int]

    @property
    def ratings(self) -> list[Rated | None]:
        return [each.rating if each else None for each in self.reports]

    @property
    def capacity(self) -> Capacity | None:
        """What the whole reducer can carry, if every stage is rated."""
        ratings, shafts = list(filter(None, self.ratings)), self.layout.shafts
        if len(ratings) < len(self.sheets):
            return None
        shares = [rating.torque_max / rating.torque for rating in ratings]
        stage, gain = shares.index(min(shares)), shafts[-1].torque / shafts[0].torque
        torque = shafts[0].torque * shares[stage]
        weakest, safeties = ratings[stage], list(filter(None, (each.safety for each in ratings)))
        found = self.passed, torque, shafts[0].speed, gain, weakest.weakest, stage + 1
        return Capacity(*found, _worst(safeties) if safeties else None, weakest.factors_held)

    @property
    def passed(self) -> bool:
        return all(rating.passed for rating in self.ratings if rating)

    @property
    def ratio(self) -> float:
        return math.prod(sheet.gears[1].z / sheet.gears[0].z for sheet in self.sheets)

    @property
    def designation(self) -> str:
        """Such as КЦ2-200-63."""
        words, size = language_for(self.reducer), self.layout.sizes[-1].nominal
        parallel = sum(not stage.form.shaft_angle for stage in self.reducer.stages)
        letters = "К" if parallel < len(self.sheets) else ""
        letters += {0: "", 1: "Ц"}.get(parallel, f"Ц{parallel}")
        ratio = self.reducer.ratio or float(f"{self.ratio:.3g}")
        return f"{letters}-{words.short(size, 1)}-{words.short(ratio)}"

    def stages(self) -> list[dict[str, Any]]:
        """The main figures of each stage."""
        found = []
        layout = self.layout
        for sheet, assembly, sizes in zip(
            self.sheets, layout.assemblies, layout.sizes, strict=True
        ):
            (first, second), (key, distance) = sheet.gears, sizes.distance
            b, grade = min(first.b, second.b), assembly.parts[0].given.grade
            found.append(
                {"kind": sizes.form, "a_w": None, "R_e": None}
                | {
                    key: distance,
                    "u": second.z / first.z,
                    "b": b,
                    "psi": b / distance,
                    "m": first.m,
                    "z1": first.z,
                    "z2": second.z,
                    "beta": first.beta,
                    "hand": first.hand,
                    "grade": str(grade or self.reducer.duty.grade or USUAL_GRADE),
                }
            )
        return found

    def findings(self) -> list[Finding]:
        """The stages' own, then the reducer's. Gears are counted through all the stages."""
        words, found = language_for(self.reducer), []
        for number, sheet in enumerate(self.sheets, 1):
            stage = words.say("reducer.stage", number=number)
            names = self.layout.assemblies[number - 1].names
            for each in sheet.findings:
                about = f"{stage}, {words.say(names[each.gear - 1])}" if each.gear else stage
                gear = each.gear and 2 * number - 2 + each.gear
                found.append(replace(each, gear=gear, message=f"{about}: {each.message}"))
            found += (finding(each, words) for each in self._about_stage(number))
        return found + [finding(each, words) for each in self._about_whole()]

    def _about_stage(self, number: int) -> Iterator[Message]:
        rating = self.ratings[number - 1]
        if rating and not rating.passed:
            yield Message("reducer.overloaded", number=number)
        if report := self.reports[number - 1]:
            stage = Message("reducer.stage", number=number)
            yield from (
                Message("reducer.key_crushed", stage=stage, text=each)
                for each in key_warnings(report.keys)
            )
        if number in self.off_table and self.reducer.duty.by_iso:
            yield Message("reducer.not_rated-iso", number=number)
        elif number in self.off_table:
            yield Message("reducer.not_rated-grade", number=number)
        elif any(self.ratings) and not rating:
            yield Message("reducer.not_rated", number=number)
        if number in self.layout.adding:
            yield Message("reducer.axial_forces_add", number=number)

    def _about_whole(self) -> Iterator[Message]:
        for number, shaft in enumerate(self.layout.shafts, 1):
            if (diameter := shaft.drum.diameter) < shaft.needed:
                yield Message(
                    "reducer.thin_shaft-pinion" if shaft.of_pinion else "reducer.thin_shaft",
                    number=number,
                    diameter=diameter,
                    wanted=shaft.needed,
                )
        if self.reducer.ratio and abs(self.ratio / self.reducer.ratio - 1) > 0.05:
            yield Message("reducer.ratio_differs", ratio=self.ratio, wanted=self.reducer.ratio)

    def as_json(self) -> dict[str, Any]:
        ratings, capacity = (
            [{"rating": each and each.as_json()} for each in self.reports],
            self.capacity,
        )
        return {
            "format": SHEET_FORMAT,
            "version": __version__,
            "design": self.reducer.as_mapping(),
            "designation": self.designation,
            "ratio": self.ratio,
            "efficiency": EFFICIENCY ** len(self.sheets),
            "passed": None if self.passed and not all(self.ratings) else self.passed,
            **(capacity.as_json() if capacity else dict.fromkeys(CAPACITY_KEYS)),
            "stages": [
                stage | rating for stage, rating in zip(self.stages(), ratings, strict=True)
            ],
            "shafts": [
                {"speed": s.speed, "torque": s.torque, "diameter": s.drum.diameter}
                for s in self.layout.shafts
            ],
            "findings": [vars(each) for each in self.findings()],
        }

    @property
    def heading(self) -> str:
        words, capacity = language_for(self.reducer), self.capacity
        if capacity:
            return capacity.verdict(self.reducer.name, words)
        return f"{self.reducer.name}: {words.say('reducer.title')}"

    def _diagram(self) -> Block:
        layout, capacity = self.layout, self.capacity
        weakest = capacity and capacity.as_json()["limit_gear"]
        seatings = (seating for stage in layout.sizes for seating in stage.seatings)
        teeth = (gear.z for sheet in self.sheets for gear in sheet.gears)
        placed = enumerate(zip(seatings, layout.places, teeth, strict=False), 1)
        gears = [DrawnGear(*each, weakest=number == weakest) for number, each in placed]
        shafts = [DrawnShaft(*s.drum[1:], s.place, s.speed, s.torque) for s in layout.shafts]
        return stages_diagram(gears, shafts, language_for(self.reducer))

    def blocks(self, *, with_calculation: bool) -> Iterator[Block]:
        words, stages = language_for(self.reducer), self.stages()

        def say(key: str, **values: float) -> str:
            return words.say(f"reducer.{key}", **values)

        def cell(key: str, value: Any) -> str:
            if key in ("kind", "hand") and value:
                return say(value) if key == "kind" else words.say(f"words.{value}")
            if value is None or isinstance(value, str):
                return value or "—"
            if names_the_unit(f"reducer.{key}"):
                return words.length(value)
            return words.angle(value) if key == "beta" else words.short(value, 3)

        yield say(
            "totals", ratio=round(self.ratio, 3), efficiency=round(EFFICIENCY ** len(stages), 3)
        )
        yield words.say("reducer.designation", designation=self.designation)
        yield self._diagram()
        names = [say("stage", number=number) for number in range(1, len(stages) + 1)]
        keys = [key for key in stages[0] if any(stage[key] is not None for stage in stages)]
        yield [
            ["", *names],
            *([say(key), *(cell(key, stage[key]) for stage in stages)] for key in keys),
        ]
        shafts = [
            [
                str(number),
                *(words.significant(each, 4) for each in (s.speed, s.torque)),
                words.length(s.drum.diameter),
            ]
            for number, s in enumerate(self.layout.shafts, 1)
        ]
        yield [[say(key) for key in ("shaft", "speed", "torque", "diameter")], *shafts]
        rated = [(name, each) for name, each in zip(names, self.reports, strict=True) if each]
        for name, report in rated:
            torques = (
                words.significant(each, 4)
                for each in (report.rating.torque, report.rating.torque_max or 1e-9)
            )
            yield words.say(
                "reducer.stage_load", stage=name, torque=next(torques), most=next(torques)
            )
            if report.duty.bearing_span and report.duty.pinion_offset:
                yield say(
                    "bearings", span=report.duty.bearing_span, offset=report.duty.pinion_offset
                )
            yield from report.summary()
        yield from (words.say(report.rating.method) for _, report in rated[:1])
        for name, report in rated if with_calculation else ():
            yield name
            yield from report.rating.steps(words)


def _worst(safeties: list[Safety]) -> Safety:
    """The safeties of the stages that have the least to spare, each beside what it needs."""
    pitting = min(safeties, key=lambda each: each.contact / each.contact_needed)
    breakage = min(safeties, key=lambda each: each.bending / each.bending_needed)
    return pitting._replace(bending=breakage.bending, bending_needed=breakage.bending_needed)


def summary_of(reducer: Reducer, layout: ShaftLayout, sheets: list[AnySheet]) -> ReducerSummary:
    """The figures of a reducer as a whole: its stages, shafts and ratio."""
    return ReducerSummary(reducer, layout, sheets, *rate_stages(reducer, layout))


def rate_stages(
    reducer: Reducer, layout: ShaftLayout
) -> tuple[list[RatingReport | None], list[int]]:
    """Each stage's rating, and the numbers of those that the method has no factors for."""
    reports: list[RatingReport | None] = []
    off_table: list[int] = []
    for number, (stage, assembly) in enumerate(
        zip(reducer.stages, layout.assemblies, strict=True), 1
    ):
        shaft = layout.shafts[number - 1]
        load: dict[str, Any] = {"torque": shaft.torque, "power": None, "speed": shaft.speed}
        # What a stage says of itself goes before what is said of them all.
        if {"hardness", "treatment"} & set(stage.own):
            load |= dict.fromkeys(
                ("allowable_contact", "allowable_bending", "contact_limit", "bending_limit")
            )
        if dict(stage.design)["grade"]:
            load["grade"] = None
        try:
            duty = duty_of(reducer.duty, **load | dict(stage.own))
            if reducer.stages[1:] and duty.position is None:
                drawn = layout.bearings[number - 1] if leaves_bearings_open(duty) else None
                duty = duty_of(duty, position="off-centre", **drawn._asdict() if drawn else {})
            known = (
                duty.hardness or duty.treatment or duty.allowable_contact or duty.allowable_bending
            )
            known = known or duty.contact_limit or duty.bending_limit
            if known and duty.by_iso and assembly.gearing is None:
                known, off_table = None, [*off_table, number]
            reports.append(
                RatingReport(
                    assembly,
                    rate_assembly(assembly, duty),
                    duty,
                    assembly.words,
                    not layout.shafts[number].of_pinion,
                )
                if known
                else None
            )
        except DesignError as error:
            # A grade is there for the drawings too, so it is no reason to make no parts.
            if not (isinstance(error, GradeNotListed) and dict(stage.design)["grade"]):
                raise error.of_stage(number) from None
            reports.append(None)
            off_table.append(number)
    return reports, off_table
