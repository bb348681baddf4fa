"""What the formulas start from: a mesh, its gears' materials and accuracy, and its load."""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

from gearcad.accuracy.finish import flank_roughness
from gearcad.errors import DesignError
from gearcad.kinds.drives import CutGear, CutMesh, Gearing
from gearcad.messages import Message
from gearcad.parameters.design import own_values
from gearcad.standards.iso1328 import flank_tolerances
from gearcad.strength.duty import Duty
from gearcad.strength.grades import USUAL_GRADE, grade_number
from gearcad.strength.iso6336.materials import Material, material_of
from gearcad.strength.tables import Sourced

# From memory: how much more than its share the most loaded planet carries, by their number.
_SHARING = (1.0, 1.16, 1.23, 1.32, 1.35, 1.38, 1.47, 1.52, 1.61)
_COARSEST = 11


class Accuracy(NamedTuple):
    """A class of ISO 1328-1 and its tolerances in µm. `f_Hb5` is what class 5 would allow."""

    number: Sourced
    f_pT: float
    f_faT: float
    f_HbT: float
    f_Hb5: float


@dataclass(frozen=True)
class RatedGear:
    """One gear of a mesh. Its roughness is Rz, in µm."""

    cut: CutGear
    material: Material
    accuracy: Accuracy
    flank_roughness: Sourced
    root_roughness: Sourced
    reversed: bool = False

    @property
    def depth(self) -> float:
        return abs(self.cut.d_a - self.cut.d_f) / 2

    @property
    def hollow(self) -> float:
        """The diameter inside which the gear's mass does not count. A ring counts as solid."""
        body = self.cut.body
        inner = body and (body.web or body.bore)
        return body.spokes.outer if body and body.spokes else inner.diameter if inner else 0.0

    @property
    def rim(self) -> float | None:
        """The metal under the roots, or None where there is nothing but metal."""
        if (body := self.cut.body) is None:
            return None
        inner = body.rim or max(self.hollow, 2 * body.bore.reach if body.bore else 0)
        return abs(body.floor - inner) / 2 if inner else None


@dataclass(frozen=True)
class RatedMesh:
    """A mesh under a load. `sharing` is K_γ."""

    cut: CutMesh
    gears: tuple[RatedGear, RatedGear]
    duty: Duty
    sharing: Sourced

    @property
    def sign(self) -> str:
        """What stands between the two gears' terms in a formula: a ring's are negative."""
        return "−" if self.cut.internal else "+"


def chosen(value: float | None, usual: float) -> Sourced:
    """A value as it is given, or else the usual one."""
    return Sourced(usual, "assumed") if value is None else Sourced(value, "given")


def rated_meshes(gearing: Gearing, duty: Duty) -> list[RatedMesh]:
    """Each mesh of a design, with what the load says of its gears."""
    sharing = chosen(duty.load_sharing, _SHARING[min(gearing.paths, len(_SHARING)) - 1])
    if gearing.paths == 1 and duty.load_sharing is None:
        sharing = Sourced(1, "one_path")
    meshes = []
    for mesh in gearing.meshes:
        first, second = (
            _rated_gear(mesh, gear, duty, own_values(duty, index), index == gearing.reversed)
            for gear, index in zip(mesh.gears, mesh.members, strict=True)
        )
        meshes.append(RatedMesh(mesh, (first, second), duty, sharing))
    return meshes


def _rated_gear(
    mesh: CutMesh, gear: CutGear, duty: Duty, own: dict[str, Any], reversed_: bool
) -> RatedGear:
    number = grade_number(str(duty.grade or gear.given.grade or ""))
    source = "assumed" if number is None else "given" if duty.grade else "design"
    if (number := number or USUAL_GRADE) > _COARSEST:
        raise DesignError("grade", Message("iso.grade_too_coarse", most=_COARSEST)).of_gear(
            gear.name
        )
    sizes = mesh.m, mesh.m * gear.given.teeth / math.cos(mesh.beta), gear.b / (1 + mesh.herringbone)
    tolerances, finer = (flank_tolerances(each, *sizes) for each in (number, 5))
    microns = (*(tolerances[key] for key in ("f_pT", "f_faT", "f_HbT")), finer["f_HbT"])
    accuracy = Accuracy(Sourced(number, source), *(round(1000 * each, 6) for each in microns))
    flanks = chosen(own["flank_roughness"], round(6 * flank_roughness(number), 6))
    if own["flank_roughness"] is None and isinstance(drawn := gear.given.roughness, float):
        flanks = Sourced(6 * drawn, "drawn_roughness")
    root = chosen(own["root_roughness"], 18)
    return RatedGear(gear, material_of(own, gear.name), accuracy, flanks, root, reversed_)
