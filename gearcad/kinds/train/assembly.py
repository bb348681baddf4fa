"""A train's assembly: the first shaft at the origin, and a new level above each compound gear."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, groupby
from typing import TYPE_CHECKING

from gearcad.drawings.animation import Moving
from gearcad.drawings.svg import Svg
from gearcad.errors import DesignError
from gearcad.kinds.assembly import Assembly
from gearcad.kinds.cylindrical.assembly import GearPart, PairMesh
from gearcad.kinds.cylindrical.cutting import Cut
from gearcad.kinds.cylindrical.figures import GearSheet
from gearcad.kinds.cylindrical.pair_cutting import beside
from gearcad.kinds.cylindrical.sheet import CONTACT_ROWS, brief_mesh_column, mesh_sheet
from gearcad.kinds.protocols import Piece
from gearcad.kinds.shafts import axes_in_row, strikes
from gearcad.kinds.train.cutting import TrainStage, cut_train, neck_diameter
from gearcad.kinds.train.design import Train, each_of, gear_shafts
from gearcad.kinds.train.sheet import ShaftSheet, TrainSheet, stage_section
from gearcad.messages import Message, gear_name
from gearcad.sheets.fields import MESH
from gearcad.sheets.rows import Column
from gearcad.solids.places import Place

if TYPE_CHECKING:
    from OCP.TopoDS import TopoDS_Solid

    from gearcad.drawings.title_block import Lettering
    from gearcad.sheets.drawing_table import DrawingTable

_STAGE_ROWS = ("u", "a_w", "alpha_tw", "j_bn", "j_bn_min", "j_bn_max", *CONTACT_ROWS)


@dataclass(frozen=True, kw_only=True)
class TrainGear(GearPart):
    """A gear on its shaft. One that is `joined` turns with the gear before it."""

    shaft: ShaftSheet
    joined: bool
    notes: tuple[Message, ...]

    def column(self, sheet: GearSheet) -> Column:
        column, own = super().column(sheet), Column(self.shaft)
        sense = Message("train.same_way" if self.shaft.sense > 0 else "train.other_way")
        column.fields |= own.fields
        column.values |= own.values | {"sense": sense}
        return column

    def lettering(self, table: "DrawingTable") -> "Lettering":
        from gearcad.kinds.cylindrical.lettering import gear_lettering

        return gear_lettering(self.cut, table, self.notes)

    def moving(self) -> Moving:
        return replace(super().moving(), joined=self.joined)


@dataclass(frozen=True, kw_only=True)
class StageMesh(PairMesh):
    """The mesh of the stage with this number."""

    number: int

    def column(self) -> Column:
        return brief_mesh_column(self.mesh, _STAGE_ROWS, stage_section(self.number))

    def warnings(self) -> Iterator[tuple[int | None, Message]]:
        # No gear drives in two meshes, so the one that drives tells which is meant.
        return ((self.first if part is None else part, each) for part, each in super().warnings())

    def draw_contact(self, picture: Svg) -> None:
        """A train's picture shows no line of action."""


@dataclass(frozen=True)
class Compound(Piece):
    """Two gears as one solid, with the upper one's teeth from the height `rise`."""

    lower: Cut
    upper: Cut
    rise: float

    @property
    def note(self) -> Message:
        """What the drawings of its two gears say of it."""
        lower, upper = self.lower.sizes, self.upper.sizes
        return Message(
            "drawing.note_compound",
            first=lower.z,
            second=upper.z,
            neck=neck_diameter(self.lower, self.upper),
            gap=self.rise - lower.b,
            overall=self.rise + upper.b,
        )

    def solid(self) -> "TopoDS_Solid":
        from gearcad.kinds.train.solid import compound_solid

        return compound_solid(self.lower, self.upper, self.rise)


def train_assembly(train: Train) -> Assembly:
    """The gears cut, and in phase."""
    shafts = gear_shafts(train)
    names = tuple(gear_name(number) for number in range(1, len(shafts) + 1))
    stages = cut_train(train, names)
    by_index = {first + n: mesh.cuts[n] for first, mesh in stages for n in (0, 1)}
    cuts = [by_index[gear] for gear in range(len(shafts))]
    directions = [math.radians(each or 0) for each in each_of(train, "direction")]
    axes = axes_in_row([mesh.pairing.a_w for _, mesh in stages], directions)
    places = _places(cuts, shafts, axes, directions)
    _check_room(cuts, shafts, places, names)
    sheets = _shaft_sheets(train, stages, axes)
    parts: list[TrainGear] = []
    pieces: list[tuple[Piece, Place]] = []
    for shaft, sheet in enumerate(sheets):
        low, high = shafts.index(shaft), shafts.index(shaft) + shafts.count(shaft) - 1
        both = Compound(cuts[low], cuts[high], places[high].z - places[low].z)
        notes = (both.note,) if high > low else ()
        parts += (
            TrainGear(cuts[gear], shaft=sheet, joined=gear > low, notes=notes)
            for gear in range(low, high + 1)
        )
        pieces.append((both if high > low else parts[low], places[low]._replace(part=shaft)))
    numbers = range(1, len(stages) + 1)
    return Assembly(
        design=train,
        title=Message("titles.train"),
        parts=tuple(parts),
        names=names,
        places=tuple(places),
        joined=tuple(pieces),
        meshes=tuple(
            StageMesh(mesh, names[first : first + 2], first, number=number)
            for number, (first, mesh) in enumerate(stages, 1)
        ),
        overall=TrainSheet(
            ratio=1 / sheets[-1].turns,
            shafts=tuple(sheets),
            stages=tuple(mesh_sheet(mesh) for _, mesh in stages),
        ),
        headings={MESH: "first_mesh"}
        | {stage_section(n): Message("train.stage", number=n, next=n + 1) for n in numbers},
    )


def _places(
    cuts: list[Cut], shafts: list[int], axes: list[complex], directions: list[float]
) -> list[Place]:
    """The gears of a level are centred on the widest, and levels lie a module apart."""
    levels = [gear - shaft for gear, shaft in enumerate(shafts)]
    places: list[Place] = []
    floor, gap = 0.0, max(cut.sizes.m for cut in cuts)
    for _, members in groupby(range(len(cuts)), levels.__getitem__):
        gears = list(members)
        width = max(cuts[gear].sizes.b for gear in gears)
        # How far the section is turned at the level's floor. A compound's gears are turned alike.
        sizes = cuts[gears[0]].sizes
        turned = places[-1].angle if places else 0.0
        angle = turned - sizes.twist * (width - sizes.b) / 2 / sizes.helix_width
        for gear in gears:
            own = cuts[gear].sizes
            if gear > gears[0]:
                toward, ratio = directions[shafts[gear] - 1], cuts[gear - 1].sizes.z / own.z
                angle = toward + math.pi + math.pi / own.z - (angle - toward) * ratio
            place = beside(cuts[gear], width, gear, axes[shafts[gear]], angle)
            if gear == gears[0]:
                place = place._replace(angle=turned)
            places.append(place._replace(z=floor + place.z))
        floor += width + gap
    return places


def _check_room(
    cuts: list[Cut], shafts: list[int], places: list[Place], names: Sequence[Message]
) -> None:
    """Each shaft is as thick as its bore, and runs through every level."""
    firsts = [shafts.index(shaft) for shaft in range(shafts[-1] + 1)]
    bores = [cuts[gear].body.bore for gear in firsts]
    diameters = [2 * bore.radius * bore.corners if bore else 0 for bore in bores]
    gears = [(shaft, cut.d_tip / 2) for shaft, cut in zip(shafts, cuts, strict=True)]
    for gear, shaft, depth in strikes(gears, [places[gear].at for gear in firsts], diameters):
        if abs(places[gear].at - places[firsts[shaft]].at) < 1e-6:
            # In a reverted train two shafts share an axis, end to end or one within the other.
            continue
        beside_it = abs(shaft - shafts[gear]) == 1
        way_out = Message("train.larger_stage" if beside_it else "train.turn_away")
        reason = Message("train.strikes_shaft", gear=names[gear], shaft=shaft + 1, depth=depth)
        raise DesignError("teeth" if beside_it else "direction", reason + way_out)
    for a, b in combinations(range(len(cuts)), 2):
        depth = gears[a][1] + gears[b][1] - abs(places[a].at - places[b].at)
        if b - a == shafts[b] - shafts[a] > 1 and depth >= 0:
            reason = Message("train.strikes_gear", first=a + 1, second=b + 1, depth=depth)
            raise DesignError("direction", reason + Message("train.turn_away"))


def _shaft_sheets(train: Train, stages: list[TrainStage], axes: list[complex]) -> list[ShaftSheet]:
    turns = [1.0]
    for _, mesh in stages:
        turns.append(turns[-1] * mesh.cuts[0].sizes.z / mesh.cuts[1].sizes.z)
    return [
        ShaftSheet(
            shaft=number + 1,
            axis_x=round(axis.real, 9) + 0.0,
            axis_y=round(axis.imag, 9) + 0.0,
            turns=own,
            speed=train.input_speed and train.input_speed * own,
            sense=-1 if number % 2 else 1,
        )
        for number, (axis, own) in enumerate(zip(axes, turns, strict=True))
    ]
