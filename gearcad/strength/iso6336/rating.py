"""A design's meshes rated by ISO 6336, and the torque that they can carry."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count, product
from typing import Any

from gearcad.kinds.drives import Gearing
from gearcad.kinds.warnings import is_steel
from gearcad.language import Language
from gearcad.messages import Message
from gearcad.numerics import solve_or_end
from gearcad.sheets.rows import Block
from gearcad.standards.grades import IsoGrade, read_grade
from gearcad.standards.iso1328 import RANGES
from gearcad.strength.calculation import Calculation
from gearcad.strength.duty import Duty, input_torque
from gearcad.strength.iso6336 import report
from gearcad.strength.iso6336.breakage import add_root_strength, add_root_stress
from gearcad.strength.iso6336.geometry import add_geometry, add_load
from gearcad.strength.iso6336.inputs import RatedMesh, rated_meshes
from gearcad.strength.iso6336.load_factors import (
    add_dynamic_factor,
    add_face_factors,
    add_stiffness,
    add_transverse_factors,
)
from gearcad.strength.iso6336.pitting import add_pitting
from gearcad.strength.rated import LIGHT_LOAD, Rated, Safety, Weakest

_PARTS = (
    add_stiffness,
    add_dynamic_factor,
    add_face_factors,
    add_transverse_factors,
    add_pitting,
    add_root_stress,
    add_root_strength,
)
_FAILURES = {"H": "pitting", "F": "breakage"}
# A capacity is stated a little short, so that the torque which is stated does pass.
_JUST_UNDER = 1 - 1e-9


def calculate(mesh: RatedMesh, torque: float) -> tuple[Calculation, list[Message]]:
    """One mesh from its geometry to its safety factors, and the remarks on it."""
    work = Calculation([gear.cut.name for gear in mesh.gears], "iso")
    add_geometry(work, mesh)
    add_load(work, mesh, torque)
    remarks = [remark for part in _PARTS for remark in part(work, mesh)]
    return work, [*_about_range(work, mesh), *remarks]


def _error_factor(work: Calculation) -> float:
    return work["K_v"] * work["K_Hbeta"] * work["K_Halpha"]


def _about_range(work: Calculation, mesh: RatedMesh) -> Iterator[Message]:
    if not 15 <= round(work["alpha_n"], 9) <= 25 or work["beta"] > 30 + 1e-9:
        yield Message("iso.angles_outside")
    if work["w"] < LIGHT_LOAD and (factor := _error_factor(work)) > 4:
        yield Message("iso.light_load", load=float(f"{work['w']:.2g}"), factor=round(factor, 1))
    if work["v"] > 50:
        yield Message("iso.no_example-speed", v=round(work["v"]))
    if idle := list(_idle_keys(work, mesh)):
        yield Message("iso.not_used", keys=", ".join(idle))
    if 0 < work["eps_beta"] < 1:
        yield Message("iso.no_example-overlap", eps=round(work["eps_beta"], 2))
    for number, gear in enumerate(mesh.gears, 1):
        name, grade = gear.cut.name, gear.cut.given.grade
        yield from gear.material.remarks
        sizes = {
            "z": work[f"z_{number}"],
            "d": work[f"d_{number}"],
            "m": work["m_n"],
            "b": work["b_h"],
        }
        if any(not RANGES[key][0] <= size <= RANGES[key][1] for key, size in sizes.items()):
            yield Message("iso.tolerances_outside", gear=name)
        if gear.cut.undercut:
            yield Message("iso.undercut_in_path")
        stated = mesh.duty.grade or grade
        if stated and gear.accuracy.number.source == "assumed":
            yield Message("strength.unknown_grade", gear=name, grade=gear.accuracy.number.value)
        elif isinstance(stated, str) and not isinstance(read_grade(stated), IsoGrade):
            yield Message("iso.grade_taken", grade=stated, number=gear.accuracy.number.value)
        if (
            (metal := gear.cut.given.material)
            and not is_steel(metal)
            and gear.material.group[0] != "G"
        ):
            yield Message("iso.not_steel", gear=name)


def _idle_keys(work: Calculation, mesh: RatedMesh) -> Iterator[str]:
    """The parameters that were given, and that no formula for this mesh takes."""
    duty = mesh.duty
    keys = [] if "l" in work.values else ["bearing_span", "shaft_diameter", "shaft_factor"]
    keys += [] if "f_ZCa" in work.values else ["flank_correction"]
    keys += [] if "carburised" in str(duty.treatment) else ["core_hardness"]
    if duty.k_h_beta:
        keys += ["helix_correction", "pattern_checked", "f_sh", "f_ma", "pinion_offset"]
    return (key for key in keys if getattr(duty, key) is not None)


def _usages(meshes: Sequence[RatedMesh], works: Sequence[Calculation]) -> dict[Weakest, float]:
    """The safety that is asked for over that which there is, for each gear at its worst."""
    found: dict[Weakest, float] = {}
    for (mesh, work), index, letter in product(zip(meshes, works, strict=True), (0, 1), _FAILURES):
        key = Weakest(mesh.cut.members[index], mesh.gears[index].cut.name, _FAILURES[letter])
        found[key] = max(found.get(key, 0), work[f"S_{letter}min"] / work[f"S_{letter}{index + 1}"])
    return found


@dataclass(frozen=True)
class IsoRating(Rated):
    """Each mesh with its calculation."""

    gearing: Gearing
    meshes: list[RatedMesh]
    works: list[Calculation]
    remarks: list[Message]

    @property
    def notes(self) -> list[Message]:
        return self.remarks

    @property
    def torque(self) -> float:
        return input_torque(self.meshes[0].duty)

    @property
    def ratio(self) -> float:
        return self.gearing.ratio

    @property
    def usage(self) -> dict[str, float]:
        found = _usages(self.meshes, self.works).items()
        return {
            f"sigma_{letter}": max(share for each, share in found if each.failure == failure)
            for letter, failure in _FAILURES.items()
        }

    def _usages_at(self, torque: float) -> dict[Weakest, float]:
        return _usages(self.meshes, [calculate(mesh, torque)[0] for mesh in self.meshes])

    @property
    def safety(self) -> Safety:
        found, needed = self.usage, [self.works[0][key] for key in ("S_Hmin", "S_Fmin")]
        return Safety(needed[0] / found["sigma_H"], needed[1] / found["sigma_F"], *needed)

    @property
    def error_factor(self) -> float:
        return max(map(_error_factor, self.works))

    @cached_property
    def _lightest(self) -> float:
        """The least torque at which the load factors are sought."""
        return self.torque * LIGHT_LOAD / min(work["w"] for work in self.works)

    @cached_property
    def factors_held(self) -> bool:
        if self.passed == (self.torque >= self._lightest):
            return not self.passed
        return max(self._usages_at(self._lightest).values()) > 1

    @cached_property
    def torque_max(self) -> float:
        """The load factors change with the torque, so it is sought.

        Under a light load they grow without bound, and mean nothing. Where the search would end
        there, those of the given load are held.
        """
        if self.factors_held:
            return min(self.torque / max(self._shares().values()), self._lightest) * _JUST_UNDER

        def excess(power: float) -> float:
            return math.log(max(self._usages_at(self._lightest * 4**power).values()))

        start = max(math.floor(math.log(self.torque / self._lightest, 4)), 0) if self.passed else 0
        end = next(power for power in count(start + 1) if excess(power) > 0)
        return float(self._lightest * 4 ** solve_or_end(excess, end - 1, end) * _JUST_UNDER)

    def _shares(self) -> dict[Weakest, float]:
        """The share of its torque that each gear has used up, with the load factors held."""
        found = _usages(self.meshes, self.works).items()
        return {each: share**2 if each.failure == "pitting" else share for each, share in found}

    @cached_property
    def weakest(self) -> Weakest:
        held = self.factors_held
        found = self._shares() if held else self._usages_at(self.torque_max * (1 + 1e-6))
        return max(found, key=found.__getitem__)

    @property
    def method(self) -> Message:
        return Message("iso.method")

    def figures(self, words: Language) -> dict[str, Any]:
        return report.iso_figures(self.meshes, self.works, words)

    def stresses(self, words: Language) -> Block:
        return report.safety_table(self.meshes, self.works, words)

    def assumed(self, words: Language) -> list[str]:
        return report.assumptions(self.works, words)

    def steps(self, words: Language) -> Iterator[Block]:
        return report.iso_steps(self.meshes, self.works, words)


def rate_gearing(gearing: Gearing, duty: Duty) -> IsoRating:
    """Rate every mesh. Raises DesignError where the method does not reach."""
    meshes = rated_meshes(gearing, duty)
    works, remarks = zip(*(calculate(mesh, input_torque(duty)) for mesh in meshes), strict=True)
    whole = [Message("iso.planetary", planets=gearing.paths)] if gearing.reversed else []
    unique = dict.fromkeys([*whole, *(each for own in remarks for each in own)])
    return IsoRating(gearing, meshes, list(works), list(unique))
