"""A drive sized for a load, as the command and the API both make it: one pair, or a reducer."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any, NamedTuple, cast

from gearcad.errors import DesignError
from gearcad.kinds.keys import design_of
from gearcad.kinds.registry import KINDS, assemble
from gearcad.language import language_for, speaking_for
from gearcad.messages import Message
from gearcad.parameters.design import as_mapping, read_value, spelt_out
from gearcad.parameters.groups import HELIX, Toothed
from gearcad.reducers.design import Reducer, reducer_of
from gearcad.reducers.layout import lay_out_reducer
from gearcad.reducers.summary import rate_stages
from gearcad.sheets.rows import Block
from gearcad.strength.duty import SizingTask, duty_of, leaves_bearings_open
from gearcad.strength.grades import USUAL_GRADE, grade_number
from gearcad.strength.report import RatingReport, candidates_table
from gearcad.strength.shafts import Bearings
from gearcad.strength.sizing import Sized, helix_range, size_stages, stage_tables

# The errors outweigh the load where they more than double it.
_OUTWEIGHED = 2
# Classes of ISO 1328-1: the usual one for ground teeth, and the finest that is offered.
_GROUND, _FINEST = 6, 5


class Alternative(NamedTuple):
    """Another way to make the gears, and the centre distance that each stage then needs."""

    grade: int
    pattern_checked: bool
    center_distances: tuple[float, ...]


@dataclass(frozen=True)
class SizedDrive:
    """The best pair of each stage, with its runners-up. `given` are the keys that the user gave."""

    task: SizingTask
    given: frozenset[str]
    stages: list[list[Sized]]
    helix: tuple[float, float] | None

    @cached_property
    def content(self) -> dict[str, Any]:
        """The keys of its design file."""
        keys = "name", "lang", "units"
        own = {key: getattr(self.task, key) for key in keys if key in self.given}
        if not self.stages[1:]:
            return self._in_file(self.stages[0][0].values) | own
        duty = duty_of(self.task)
        load = {key: value for key, value in as_mapping(duty).items() if key in self.given}
        tables = list(map(self._in_file, stage_tables([found[0] for found in self.stages])))
        return {"kind": "reducer", **own, "ratio": self.task.ratio, **load, "stage": tables}

    def _in_file(self, values: dict[str, Any]) -> dict[str, Any]:
        """A pair's values. The standard sizes are metric, so a file in inches spells that out."""
        return (
            spelt_out(KINDS[values["kind"]].design, values) if self.task.units == "inch" else values
        )

    @cached_property
    def design(self) -> Toothed | Reducer:
        return reducer_of(self.content, {}) if self.stages[1:] else design_of(self.content)

    @property
    def runners_up(self) -> list[list[dict[str, Any]]]:
        return [[each.values for each in found[1:]] for found in self.stages]

    @property
    def as_made(self) -> Alternative:
        """The class and the distances of this drive, in the form of the alternatives to it."""
        best = [found[0] for found in self.stages]
        grade = grade_number(best[0].values["grade"]) or USUAL_GRADE
        return Alternative(grade, bool(self.task.pattern_checked), tuple(s.distance for s in best))

    @cached_property
    def alternatives(self) -> list[Alternative]:
        """The smaller drives that finer gears or a checked pattern allow, the smallest first.

        They are sought only where the teeth's errors outweigh the load.
        """
        if max(found[0].rating.error_factor for found in self.stages) <= _OUTWEIGHED:
            return []
        own, found = self.as_made, []
        grades = {own.grade, max(min(own.grade - 1, _GROUND), min(own.grade, _FINEST))}
        checks = {own.pattern_checked, own.pattern_checked or not self.task.k_h_beta}
        for grade, checked in sorted(set(product(grades, checks)) - {own[:2]}, reverse=True):
            task = self.task.model_copy(update={"grade": grade, "pattern_checked": checked or None})
            with speaking_for(task), suppress(DesignError):
                given = self.given | {"grade", "pattern_checked"}
                found.append(_on_its_own_shafts(task, given, self.helix).as_made)
        smaller = (each for each in found if sum(each[-1]) < sum(own[-1]))
        return sorted(smaller, key=lambda each: sum(each.center_distances))

    def about_alternatives(self) -> list[Block]:
        """Why there are alternatives, and a table of them under this drive's own row."""
        if not self.alternatives:
            return []
        words = language_for(self.task)
        factor = max(found[0].rating.error_factor for found in self.stages)
        rows = [
            [
                words.say("strength.alternative" if number else "strength.as_sized"),
                str(each.grade),
                words.say("words.yes" if each.pattern_checked else "words.no"),
                " + ".join(map(words.length, each.center_distances)),
            ]
            for number, each in enumerate([self.as_made, *self.alternatives])
        ]
        codes = "strength.tolerance_class", "fields.pattern_checked", "reducer.a_w"
        intro = words.say("strength.errors_outweigh", factor=round(factor, 1))
        return [intro, [["", *map(words.say, codes)], *rows]]

    def tables(self) -> list[Block]:
        """The pairs that were found for each stage."""
        words, code = (
            language_for(self.task),
            "reducer.stage" if self.stages[1:] else "strength.candidates",
        )
        return [
            candidates_table(found, words.say(code, number=number), words)
            for number, found in enumerate(self.stages, 1)
        ]

    def report(self, pair: Toothed) -> RatingReport:
        """The rating of a drive of one pair."""
        assembly = assemble(pair)
        return RatingReport(assembly, self.stages[0][0].rating, duty_of(self.task), assembly.words)


def size_drive(values: Mapping[str, Any], helix: float | str | bool | None) -> SizedDrive:
    """Size a drive. `helix` is True for the usual range of angles, or an angle to stay near."""
    task = SizingTask(**values)
    with speaking_for(task):
        angle = (
            bool(helix)
            if isinstance(helix, bool | None)
            else read_value("helix", HELIX.read, helix)
        )
        given = frozenset(key for key in values if values[key] is not None)
        return _on_its_own_shafts(task, given, helix_range(task, cast(float | bool, angle)))


def _on_its_own_shafts(
    task: SizingTask, given: frozenset[str], helix: tuple[float, float] | None
) -> SizedDrive:
    """A reducer's bearings are known only once it is laid out, so it may need sizing again."""
    bearings: list[Bearings] = []
    for more in 1, 1.1, 1.2, 1.4, 1.7, 2:
        drive = SizedDrive(task, given, size_stages(task, helix, bearings), helix)
        if not (leaves_bearings_open(task) and isinstance(reducer := drive.design, Reducer)):
            return drive
        layout = lay_out_reducer(reducer)
        reports, _ = rate_stages(reducer, layout)
        if all(report.rating.passed for report in reports if report):
            return drive
        bearings = [Bearings(more * each[0], more * each[1]) for each in layout.bearings if each]
    raise DesignError("bearing_span", Message("reducer.still_bending"))
