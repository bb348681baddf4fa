"""Parameters that replace a design file's own."""

from collections.abc import Iterable, Mapping
from itertools import product
from typing import Any

from gearcad.errors import DesignError
from gearcad.language import speaking, variant
from gearcad.messages import Message
from gearcad.parameters.design import Design, declared, read_value, resolved
from gearcad.parameters.groups import TOOTH_SIZES, UNITS
from gearcad.parameters.lengths import reading_in
from gearcad.parameters.per_gear import Listed, PerGear, one_gears_reader
from gearcad.parameters.values import NOT_GIVEN, Customary, Notes, Steps
from gearcad.units import LENGTH_UNITS

# The parameters of a file that would leave an override without effect, or contradict it.
_DISPLACED = {
    **dict.fromkeys(TOOTH_SIZES, TOOTH_SIZES),
    **dict.fromkeys(
        ("tooth_thickness", "thickness_deviation"), ("tooth_thickness", "thickness_deviation")
    ),
    **dict.fromkeys(("root_diameter", "clearance"), ("root_diameter", "clearance")),
    **dict.fromkeys(("diameter_factor", "worm_diameter"), ("diameter_factor", "worm_diameter")),
    "ratio": ("teeth",),
    "teeth": ("ratio",),
    "basic_rack": ("pressure_angle", "addendum", "clearance", "tool_tip_radius"),
    "torque": ("power",),
    "power": ("torque",),
}


def overridden(
    kind: type[Design], values: Mapping[str, Any], overrides: Mapping[str, Any], units: object
) -> dict[str, Any]:
    """A file's values, with each override in place of its key for every gear.

    An override may be a list of words, as a flag gives it, and its lengths are in `units`. "none"
    leaves the parameter out. The file's own `units` stay, as its lengths are in those.
    """
    own = {key: _value(kind, key, value) for key, value in overrides.items() if key != "units"}
    replaced = {*own, *(other for key in own for other in _DISPLACED.get(key, ()))}
    kept = {key: value for key, value in values.items() if key.rstrip("123") not in replaced}
    return kept | resolved(kind, own, units)


def units_in(*places: Mapping[str, Any]) -> str:
    """The units of the first of these places that states any, or else millimetres."""
    stated = next((place["units"] for place in places if place.get("units") is not None), "mm")
    return "mm" if stated == NOT_GIVEN else str(read_value("units", UNITS.read, stated))


def check_override(kinds: Iterable[type[Design]], key: str, overrides: Mapping[str, Any]) -> None:
    """Refuses a value that none of these kinds of design would take."""
    value, refusals = overrides[key], []
    # Without its own units it has the file's, which are not known yet.
    possible = [units_in(overrides)] if "units" in overrides else list(LENGTH_UNITS)
    for units, kind in product(possible, [kind for kind in kinds if key in kind.model_fields]):
        try:
            if (own := _value(kind, key, value)) is not None:
                with reading_in(units), speaking(None, units):
                    read_value(key, declared(kind)[key].read, own)
            return
        except DesignError as error:
            refusals.append(error)
    # The second kind that has a gear's own parameter takes one for each gear.
    raise refusals[min(1, len(refusals) - 1) if isinstance(value, list) and value[1:] else 0]


def _value(kind: type[Design], key: str, value: Any) -> Any:
    if (parameter := declared(kind).get(key)) is None:
        # The design refuses it, with a hint.
        return value
    if isinstance(value, list) and len(value) < 2:
        # A flag on its own is a switch.
        value = value[0] if value else True
    if isinstance(value, list) and not isinstance(parameter.read, PerGear | Listed | Steps | Notes):
        code, name = variant("values.takes_one", kind.kind), Message(f"kinds.{kind.kind}")
        raise DesignError(key, Message(code, count=len(value), kind=name))
    # A file may well be named so, and there is always a language.
    kept = key in ("name", "lang") or isinstance(one_gears_reader(parameter.read), Customary)
    return None if str(value).lower() == NOT_GIVEN and not kept else value
