"""Cutting the three gears of a planetary set, as two pairs that share the planet."""

from collections.abc import Sequence
from typing import Any

from gearcad.errors import DesignError
from gearcad.kinds.cylindrical.cutting import Cut
from gearcad.kinds.cylindrical.design import CUTTER
from gearcad.kinds.cylindrical.mesh import GearMesh
from gearcad.kinds.cylindrical.pair_cutting import cut_pair
from gearcad.kinds.cylindrical.pair_design import Pair
from gearcad.kinds.cylindrical.pair_dimensions import Jammed
from gearcad.kinds.cylindrical.parameters import Cylindrical
from gearcad.kinds.planetary.design import NAMES, Planetary
from gearcad.kinds.planetary.dimensions import ToothCounts, ways_out
from gearcad.messages import Message
from gearcad.parameters.design import own_values, per_gear, values_of

_OF_THE_TEETH = (
    "width",
    "thickness_deviation",
    "tooth_thickness",
    "root_diameter",
    "grade",
    "inspection",
    "span_upper",
    "span_lower",
)


def check_counts(counts: ToothCounts, planets: int) -> None:
    """Refuse tooth counts that cannot be assembled."""
    if counts.ring > 2000:
        raise DesignError("planet", Message("planetary.ring_too_large", ring=counts.ring))
    if not counts.evenly_spaced(planets):
        way_out = ways_out(counts, planets)
        raise DesignError(
            "planets",
            Message(
                "planetary.unequal_spacing",
                planets=planets,
                sun=counts.sun,
                ring=counts.ring,
                way_out=way_out,
            ),
        )


def cut_with_sun(design: Planetary, counts: ToothCounts) -> GearMesh:
    """The sun and a planet, as a pair."""
    values = _shared(design) | values_of(design, ("center_distance", "tip_shortening"))
    for key, read in per_gear(Planetary).items():
        value = getattr(design, key)
        values[key] = value if read.gears == 2 else read.each(value)[:2]
    try:
        return _cut(values | {"teeth": [counts.sun, counts.planet]}, NAMES[:2])
    except DesignError as error:
        own = "planet" if error.gear_number == 2 else "sun"
        raise (error.blaming(own) if error.parameter == "teeth" else error) from None


def cut_with_ring(design: Planetary, counts: ToothCounts, outer: GearMesh) -> GearMesh:
    """The planet of the `outer` pair in the ring, at the same distance."""
    planet, ring = outer.cuts[1], own_values(design, 2) | values_of(design, CUTTER)
    # The planet is cut already, so the pair needs only what its teeth follow from.
    given = own_values(design, 1)
    own = {key: given[key] for key in _OF_THE_TEETH}
    own |= {"tip_diameter": planet.sizes.d_a, "shift": planet.sizes.gear.shift}
    values = _shared(design) | {key: [own.get(key), ring.get(key)] for key in own | ring}
    values |= {"teeth": [counts.planet, counts.ring], "hand": planet.sizes.gear.hand}
    values |= {"internal": True, "rim_diameter": design.rim_diameter}
    try:
        return _cut(values | {"center_distance": outer.pairing.a_w}, NAMES[1:], planet)
    except Jammed:
        reason = Message("planetary.jam")
        raise DesignError("thickness_deviation", reason) from None
    except DesignError as error:
        key = {"teeth": "planet", "center_distance": "shift"}.get(error.parameter, error.parameter)
        raise error.blaming(key) from None


def _shared(design: Planetary) -> dict[str, Any]:
    return values_of(design, (*Cylindrical.model_fields, "backlash"))


def _cut(values: dict[str, Any], names: Sequence[Message], first: Cut | None = None) -> GearMesh:
    try:
        pair = Pair.of_millimetres(**values)
    except DesignError as error:
        # A pair counts its own gears from 1.
        number = error.gear_number
        raise (error.of_gear(names[number - 1]) if number else error) from None
    return cut_pair(pair, names, first)
