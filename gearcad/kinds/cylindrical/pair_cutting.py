"""Cutting both gears of a pair, and blaming what the user gave if that fails."""

import math
from collections.abc import Iterable, Sequence
from itertools import product
from typing import NamedTuple

from gearcad.bodies.body import Drum
from gearcad.errors import DesignError
from gearcad.generation.teeth import NoTooth
from gearcad.kinds.cylindrical.cutting import Cut, cut_gear
from gearcad.kinds.cylindrical.dimensions import dimensions
from gearcad.kinds.cylindrical.mesh import GearMesh
from gearcad.kinds.cylindrical.pair_design import Pair, both, of_gear
from gearcad.kinds.cylindrical.pair_dimensions import Pairing, pairing, shifts_follow
from gearcad.messages import Message
from gearcad.rounding import neat_below
from gearcad.solids.places import Place


def cut_pair(pair: Pair, names: Sequence[Message], first: Cut | None = None) -> GearMesh:
    """Both gears, cut and in mesh. `names` are for refusals; `first` is gear 1, if it is cut."""
    paired = pairing(pair)
    cuts = first or cut_member(paired, 0, names[0]), cut_member(paired, 1, names[1])
    mesh = GearMesh(paired, cuts)
    if mesh.eps_alpha <= 0:
        raise out_of_mesh(paired)
    return mesh


def beside(cut: Cut, width: float, part: int, at: complex, angle: float) -> Place:
    """A gear's place, with its face centred on `width` and its section at z = 0 at an `angle`."""
    sizes = cut.sizes
    z = (width - sizes.b) / 2
    angle += sizes.twist * z / sizes.helix_width
    return Place(part, at, z, angle % (2 * math.pi / sizes.z))


class Obstacle(NamedTuple):
    """Something beside a gear's shaft, between two heights, that leaves `room` for its diameter."""

    name: Message
    room: float
    start: float
    end: float


def check_shaft(cut: Cut, obstacles: Iterable[Obstacle], name: Message) -> None:
    """Refuse a step of a gear's shaft that is larger than the root, and runs into something."""
    m, d_f = cut.sizes.m, cut.sizes.d_f
    for step, obstacle in product(cut.body.steps, obstacles):
        level = step.start < obstacle.end and obstacle.start < step.end
        if level and step.diameter > max(obstacle.room, d_f):
            # Half a module of air all round, or else a step no thicker than the roots.
            clear = neat_below(max(obstacle.room, d_f) - m)
            raise DesignError(
                "shaft_left" if step.start < 0 else "shaft_right",
                Message(
                    "cylindrical.step_runs_into",
                    diameter=step.diameter,
                    obstacle=obstacle.name,
                    clear=clear,
                ),
            ).of_gear(name)


def check_shafts(mesh: GearMesh, offset: float, names: Sequence[Message]) -> None:
    """Refuse a shaft of either gear that runs into the other. Gear 2 is at z = `offset`."""
    for index, z in enumerate((offset, -offset)):
        mate, name = mesh.cuts[1 - index], names[1 - index]
        drums = [
            (Message("cylindrical.the_teeth_of", gear=name), Drum(mate.d_tip, 0, mate.sizes.b))
        ]
        drums += (
            [(Message("cylindrical.the_hub_of", gear=name), mate.body.hub)] if mate.body.hub else []
        )
        drums += [
            (Message("cylindrical.the_shaft_of", gear=name), step) for step in mate.body.steps
        ]
        obstacles = (
            Obstacle(part, mesh.sense * (2 * mesh.pairing.a_w - diameter), start + z, end + z)
            for part, (diameter, start, end) in drums
        )
        check_shaft(mesh.cuts[index], obstacles, names[index])


def _mate_reach(paired: Pairing, index: int) -> float:
    """The diameter on this gear that its mate's tip touches."""
    own, mate = dimensions(paired.gears[index]), dimensions(paired.gears[1 - index])
    line = paired.a_w * math.sin(paired.alpha_tw)
    roll = mate.sense * (line - own.sense * mate.roll_at(mate.d_a))
    return math.hypot(own.d_b, 2 * max(roll, 0))


def cut_member(paired: Pairing, index: int, name: Message) -> Cut:
    """One gear of a pair. A refusal blames what the user gave, not the values found from it."""
    pair, gear = paired.pair, paired.gears[index]
    try:
        return cut_gear(gear, None if pair.shaft_angle else _mate_reach(paired, index))
    except DesignError as error:
        if not isinstance(error.__cause__, NoTooth):
            raise of_gear(error, name) from None
        key, why = (
            error.parameter,
            Message("teeth.on_gear", gear=name, cause=error.__cause__.message),
        )
        shortened = key == "tip_diameter" and both(pair, key)[index] is None
        if key == "thickness_deviation" and pair.backlash:
            raise DesignError(
                "backlash",
                Message("cylindrical.too_much_backlash", backlash=pair.backlash, why=why),
            ) from None
        if (
            shifts_follow(pair)
            and abs(paired.x_sum) > 1e-3
            and (shortened or (key in ("shift", "teeth") and both(pair, "shift")[index] is None))
        ):
            raise DesignError(
                "center_distance",
                Message(
                    "cylindrical.shifts_too_large",
                    a_w=paired.a_w,
                    x_sum=paired.x_sum,
                    why=why,
                    a=paired.a,
                ),
            ) from None
        if shortened:
            raise DesignError("shift", Message("cylindrical.tips_too_short", why=why)) from None
        raise of_gear(error, name) from None


def out_of_mesh(paired: Pairing) -> DesignError:
    """The refusal of gears whose flanks never touch."""
    cause = Message("cylindrical.never_touch", a_w=paired.a_w)
    if paired.pair.center_distance is not None and paired.pair.fit == "shift":
        near = pairing(paired.pair.model_copy(update={"center_distance": None}))
        if abs(near.a_w - paired.a_w) > 1e-3:
            return DesignError(
                "center_distance", Message("cylindrical.come_nearer", cause=cause, a_w=near.a_w)
            )
    if any(both(paired.pair, "tip_diameter")):
        return DesignError("tip_diameter", Message("cylindrical.larger_tips", cause=cause))
    for key in "protuberance", "tip_chamfer":
        if any(both(paired.pair, key)):
            return DesignError(key, Message("cylindrical.less_of_it", cause=cause))
    if not any(both(paired.pair, "shift")):
        # As a fault of the shift, it is traced to the backlash if that is the cause.
        key = "shift" if paired.pair.backlash else "teeth"
        return DesignError(key, Message("cylindrical.too_few_to_mesh", cause=cause))
    return DesignError("shift", Message("cylindrical.smaller_shifts", cause=cause))
