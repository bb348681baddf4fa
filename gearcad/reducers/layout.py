"""A reducer's stages on their shafts.

The shafts are parallel to Z, in a row along +X, and each stage lies below the one before. A bevel
pinion comes in along -X.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import repeat
from typing import Any, NamedTuple, cast

from gearcad.bodies.body import Drum
from gearcad.bodies.parameters import HOLES, HUB, KEYWAY, WEB
from gearcad.errors import DesignError
from gearcad.kinds.assembly import Assembly
from gearcad.kinds.drives import StageSizes
from gearcad.kinds.registry import assemble, kind_of
from gearcad.kinds.shafts import axes_in_row, strikes
from gearcad.messages import Message
from gearcad.parameters.design import own_values
from gearcad.parameters.groups import Toothed, normal_module
from gearcad.reducers.design import Reducer
from gearcad.rounding import UpperLimit, at_least, neat_below
from gearcad.solids.places import Place
from gearcad.strength.duty import input_torque
from gearcad.strength.keys import key_length
from gearcad.strength.shafts import (
    EFFICIENCY,
    SHAFT_CLEARANCE,
    THINNEST,
    Bearings,
    PinionShaft,
    bearings_outside,
    pinion_shaft,
    shaft_diameter,
)


class Shaft(NamedTuple):
    """One shaft of a reducer. `drum` is along the shaft's own Z.

    `needed` is the diameter that its torque calls for. One that is `of_pinion` is no part itself.
    """

    speed: float
    torque: float
    drum: Drum
    needed: float
    place: Place
    of_pinion: bool = False


@dataclass(frozen=True)
class ShaftLayout:
    """Gear n of stage s is part 2s + n, and the shafts follow. `adding` are the stages whose
    pinion pushes its shaft the same way as the wheel beside it.
    """

    assemblies: tuple[Assembly, ...]
    sizes: tuple[StageSizes, ...]
    shafts: tuple[Shaft, ...]
    places: tuple[Place, ...]
    adding: tuple[int, ...]
    # Of each stage's pinion. One that comes in at an angle has none.
    bearings: tuple[Bearings | None, ...]

    @property
    def plain_shafts(self) -> dict[int, Shaft]:
        """The shafts that are parts of their own, by their numbers from 1."""
        return {number: each for number, each in enumerate(self.shafts, 1) if not each.of_pinion}


def lay_out_reducer(reducer: Reducer) -> ShaftLayout:
    """Cut the stages, size their shafts and put them in place. Refuses a gear that hits a shaft."""
    designs, adding = _handed(reducer)
    speeds, torques = [reducer.duty.speed], [input_torque(reducer.duty)]
    for design in designs:
        pinion, wheel = cast(Sequence[int], kind_of(design).each_value(design, "teeth"))
        ratio = wheel / pinion
        speeds.append(speeds[-1] / ratio)
        torques.append(torques[-1] * ratio * EFFICIENCY)
    solid = [*(stage.pinion_shaft for stage in reducer.stages), False]
    diameters, stepped = _diameters(designs, torques, solid, stiff=reducer.duty.by_iso)
    assemblies = _cut(
        [_bored(each, diameters[n : n + 2], solid[n]) for n, each in enumerate(designs)]
    )
    sizes, angled = _sizes(assemblies), bool(reducer.stages[0].form.shaft_angle)
    places, axes, bottom = _places(assemblies, sizes, angled)
    first, shafts = sizes[0].seatings[0], list[Shaft]()
    top = 0.0 if angled else max(first.teeth_end, places[1].z + sizes[0].seatings[1].end)
    for number, (x, diameter) in enumerate(zip(axes, diameters, strict=True)):
        place = Place(len(places) + sum(not each.of_pinion for each in shafts), x)
        drum = Drum(diameter, bottom - max(diameters), top + max(diameters))
        if angled and not number:
            place, drum = (
                place._replace(tilt=math.pi / 2),
                Drum(diameter, first.start - 3 * diameter, first.end),
            )
        if own := stepped.get(number):
            z, carried = places[2 * number].z, sizes[number - 1].seatings[1]
            # The wheel of the stage before sits on it, or else it is driven at its end.
            lift = places[2 * number - 1].z - z
            seat = [carried.start + lift, carried.end + lift] if number else None
            key = key_length(diameter, 1.3 * torques[number], reducer.duty)
            steps = own.steps(sizes[number].seatings[0].teeth_end, (bottom - z, top - z), seat, key)
            design = _bored(designs[number], diameters[number : number + 2], True, steps)
            assemblies[number] = _cut([design], number + 1)[0]
        shafts.append(
            Shaft(
                speeds[number],
                torques[number],
                drum,
                shaft_diameter(torques[number]),
                place,
                bool(own),
            )
        )
    thickest = [stepped[n].barrel if n in stepped else each for n, each in enumerate(diameters)]
    _check_room(assemblies, sizes, axes, thickest, angled)
    every_place = (*places, *(shaft.place for shaft in shafts if not shaft.of_pinion))
    bearings = tuple(
        None
        if angled and not n
        else bearings_outside(
            (bottom, top),
            places[2 * n].z + stage.seatings[0].teeth_end / 2,
            stepped[n].journal if n in stepped else diameters[n],
        )
        for n, stage in enumerate(sizes)
    )
    return ShaftLayout(
        tuple(assemblies), tuple(sizes), tuple(shafts), every_place, adding, bearings
    )


def _places(
    assemblies: list[Assembly], sizes: list[StageSizes], angled: bool
) -> tuple[list[Place], list[float], float]:
    """The gears' places, the X of each shaft, and the lowest Z. The first stage may be `angled`."""
    places, bottom = [], 0.0
    distances = [0 if angled and not n else a.places[1].at.real for n, a in enumerate(assemblies)]
    axes = [axis.real for axis in axes_in_row(distances, repeat(0))]
    for number, (assembly, stage) in enumerate(zip(assemblies, sizes, strict=True)):
        (own, mate), (pinion, wheel) = assembly.places, stage.seatings
        if angled and not number:
            places += [Place(0, tilt=math.pi / 2), Place(1, angle=mate.angle)]
            bottom = wheel.start
            continue
        heights = [pinion.start, pinion.end, wheel.start + mate.z, wheel.end + mate.z]
        z = bottom - 4 * normal_module(assembly.design) - max(heights) if number else 0.0
        places.append(own._replace(part=2 * number, at=axes[number], z=z))
        places.append(mate._replace(part=2 * number + 1, at=axes[number + 1], z=z + mate.z))
        bottom = z + min(heights)
    return places, axes, bottom


def _bored(
    design: Toothed, bores: list[float], solid: bool, steps: Mapping[str, Any] | None = None
) -> Toothed:
    """A stage on its shafts. A `solid` pinion is bare until it has its `steps`."""
    values: dict[str, Any] = {"bore": [None if solid else bores[0], bores[1]]}
    if solid and steps is None:
        wheel = own_values(design, 1)
        values |= {key: [None, wheel[key]] for key in (*KEYWAY, "chamfer", "body_fillet")}
    elif steps:
        # A key that is asked for is put in its step, and keeps the sizes that are given.
        own = own_values(design, 0)
        keyed = any(own[key] for key in KEYWAY)
        steps = {key: steps[key] for key in steps if key not in KEYWAY or (keyed and not own[key])}
    return design.with_sizes(**values | dict(steps or {}))


def _cut(designs: list[Toothed], first: int = 1) -> list[Assembly]:
    assemblies = []
    for number, design in enumerate(designs, first):
        try:
            assemblies.append(assemble(design))
        except DesignError as error:
            raise error.of_stage(number) from None
    return assemblies


def _sizes(assemblies: list[Assembly]) -> list[StageSizes]:
    return [assembly.drive.stage() for assembly in assemblies if assembly.drive]


def _handed(reducer: Reducer) -> tuple[list[Toothed], tuple[int, ...]]:
    """The stages with their hands chosen, and the numbers of those whose axial forces add.

    A wheel and the pinion beside it push against each other when their hands are the same. A bevel
    wheel always pushes away from its apex; a left hand opposes that while the input turns
    clockwise, seen from outside.
    """
    designs, adding, opposing = [], [], None
    for number, stage in enumerate(reducer.stages, 1):
        design, form = stage.design, stage.form
        if form.pushes and opposing and not stage.handed:
            design = design.model_copy(update={"hand": opposing})
        if form.pushes and opposing and design.hand != opposing:
            adding.append(number)
        mate = "left" if design.hand == "right" else "right"
        opposing = "left" if form.shaft_angle else mate if form.pushes else None
        designs.append(design)
    return designs, tuple(adding)


def _diameters(
    designs: list[Toothed], torques: list[float], solid: list[bool], *, stiff: bool
) -> tuple[list[float], dict[int, PinionShaft]]:
    """Each shaft's diameter: a bore that is given, or else by the torque, if its gears allow.

    Those that are one piece with a pinion come with their other diameters, by their indices.
    """
    bare = dict.fromkeys(("bore", *KEYWAY, "bore_flat", "chamfer", "set_screw", "spokes"))
    bare |= dict.fromkeys((*HUB, *WEB, *HOLES, "body_fillet"))
    sizes = _sizes(_cut([design.model_copy(update=bare) for design in designs]))
    diameters, stepped = [], {}
    for shaft, torque in enumerate(torques):
        seats = [(s, shaft - s) for s in (shaft - 1, shaft) if 0 <= s < len(designs)]
        bores = {own_values(designs[stage], gear)["bore"] for stage, gear in seats} - {None}
        if len(bores) > 1:
            least, most = min(bores), max(bores)
            raise DesignError(
                "bore", Message("reducers.bores_differ", shaft=shaft + 1, least=least, most=most)
            )
        if solid[shaft]:
            wanted = max(bores, default=max(shaft_diameter(torque), THINNEST))
            own = stepped[shaft] = pinion_shaft(
                wanted, sizes[shaft].seatings[0].root, carries_wheel=shaft > 0, stiff=stiff
            )
            if bores and own.keyed < wanted:
                raise DesignError(
                    "bore", Message("reducers.seat_too_thick", most=UpperLimit(own.keyed))
                ).of_stage(shaft)
            diameters.append(own.keyed)
            continue
        most = min(sizes[stage].seatings[gear].largest_bore for stage, gear in seats)
        diameters.append(bores.pop() if bores else min(shaft_diameter(torque), neat_below(most)))
    return diameters, stepped


def _check_room(
    assemblies: list[Assembly],
    sizes: list[StageSizes],
    axes: list[float],
    diameters: list[float],
    angled: bool,
) -> None:
    pinion = sizes[0].seatings[0]
    if angled and -max(pinion.teeth_end, pinion.end) <= diameters[1] / 2:
        reason = Message("reducers.pinion_touches")
        raise DesignError("bore", reason).of_stage(1)
    # The shaft of a pinion that comes in at an angle stops short of all but its own wheel.
    first = 1 if angled else 0
    gears = [(s + n, each.seatings[n].radius) for s, each in enumerate(sizes) for n in (0, 1)]
    for index, other, short in strikes(gears, axes, diameters):
        (stage, gear), own = divmod(index, 2), gears[index][0]
        if min(own, other) >= first:
            name, longer = assemblies[stage].names[gear], at_least(short + SHAFT_CLEARANCE, 0)
            between = max(own, other)
            raise DesignError(
                "center_distance",
                Message(
                    "reducers.gear_hits_shaft",
                    gear=name,
                    stage=stage + 1,
                    short=short,
                    shaft=other + 1,
                    between=between,
                    longer=longer,
                ),
            )
