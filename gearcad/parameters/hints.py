"""What to offer in place of a parameter that a design does not have."""

from collections.abc import Callable, Collection

from gearcad.language import is_known, value_names, variant
from gearcad.messages import Message
from gearcad.spelling import choose_from, did_you_mean, misspelt

# Other names for a size, and the parameters that may give it. The first group that a design has
# is offered.
_MEANINGS = {
    "m mn modulus": ["module"],
    "dp pitch": ["diametral_pitch"],
    "cp": ["circular_pitch"],
    "unit inch inches": ["units"],
    "z tooth teeth tooth_count teeth_number number_of_teeth": ["teeth", "sun planet"],
    "b face face_width": ["width"],
    "thickness": ["width thickness_deviation"],
    "x profile_shift correction": ["shift"],
    "beta helix helix_angle helical spiral spiral_angle": ["helix", "spiral", "tip_helix"],
    "alpha pa": ["pressure_angle"],
    "angle": ["pressure_angle helix spiral shaft_angle"],
    "da od outside_diameter outer_diameter": ["tip_diameter rim_diameter"],
    "aw distance centre_distance": ["center_distance"],
    "ring annulus": ["ring", "internal"],
    "double_helical chevron": ["herringbone"],
    "hole shaft bore_diameter shaft_diameter": ["bore"],
    "key": ["keyway"],
    "fillet fillet_radius root_radius": ["tool_tip_radius"],
    "backlash": ["thickness_deviation"],
    "dedendum": ["clearance"],
    "rpm": ["speed"],
    "language": ["lang"],
    "output folder": ["out"],
    "format": ["formats"],
}
_MEANT = {word: groups for words, groups in _MEANINGS.items() for word in words.split()}


def hint(
    key: str, known: Collection[str], kind: str = "", spelt: Callable[[str], str] = str
) -> Message | None:
    """Sentences that point to what was meant, if any do. `spelt` writes a name as it is typed."""
    if advice := _advice(variant(f"hints.{key}", kind), known, spelt):
        return advice
    groups = ([name for name in names.split() if name in known] for names in _MEANT.get(key, ()))
    meant = (
        next(filter(None, groups), None)
        or [name for name in known if name.startswith(f"{key}_")]
        or ([] if key in _MEANT else misspelt(key, known))
    )
    offer = did_you_mean(list(map(spelt, meant[:5])))
    if key == "backlash" and offer:
        return Message("values.backlash_of_one_gear", offer=offer)
    return offer


def _advice(code: str, known: Collection[str], spelt: Callable[[str], str]) -> Message | None:
    """The catalogue's advice on a size that follows from others. Its values are their names."""
    if not is_known(code):
        return None
    names = value_names(code)
    return Message(code, **{n: spelt(n) for n in names}) if names <= set(known) else None


def not_a_parameter(key: str, known: Collection[str], kind: str = "") -> Message:
    """The way out of an unknown key: a hint, or else the list of parameters."""
    return hint(key, known, kind) or choose_from(known)
