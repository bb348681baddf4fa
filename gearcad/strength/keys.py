"""Parallel keys against crushing, by the textbooks' formula. N·m, mm and MPa."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gearcad.kinds.assembly import Assembly
from gearcad.language import Language
from gearcad.messages import Message
from gearcad.parameters.lengths import Inches
from gearcad.sheets.rows import Block
from gearcad.standards.keyways import KEYS, Key, inch_key, standard_key
from gearcad.strength.duty import Duty
from gearcad.units import Quantity

# Textbooks allow 100 to 150 MPa in a steel hub under a steady load, and about 70 in an iron one.
_IN_STEEL, _IN_IRON = 120.0, 70.0
# How much shorter than its hub a key is.
_MARGIN = 4


class KeyCheck(NamedTuple):
    """The key of the gear with this number and name. It has round ends, which carry nothing."""

    gear: int
    name: Message
    diameter: float
    width: float
    height: float
    length: float
    stress: float
    allowed: float


def _allowed(duty: Duty) -> float:
    return duty.allowable_crushing or (
        _IN_IRON if "iron" in str(duty.material_class) else _IN_STEEL
    )


def _height(key: Key) -> float:
    """An inch key is square. A metric one's two depths leave a few tenths of air over it."""
    return math.floor(key.shaft_depth + key.hub_depth) if key in KEYS else key.width


def _stressed_length(key: Key, diameter: float, torque: float, duty: Duty) -> float:
    """The crushing stress times the working length."""
    return (
        2000
        * torque
        * (duty.application_factor or 1)
        / (diameter * (_height(key) - key.shaft_depth))
    )


def key_length(diameter: float, torque: float, duty: Duty) -> float:
    """The shortest standard key that carries a torque; 0 where there is no standard key."""
    if (key := standard_key(diameter)) is None:
        return 0
    working = _stressed_length(key, diameter, torque, duty) / _allowed(duty)
    return key.width + max(working, key.width)


def key_checks(assembly: Assembly, torque: float, duty: Duty) -> Iterator[KeyCheck]:
    """The standard keys of gear 1, which has this torque, and of its mate in a pair."""
    parts, sheets = assembly.parts, assembly.part_sheets
    for index in range(2 if len(parts) == 2 else 1):
        body = parts[index].surfaces(sheets[index]).body
        if not (body and body.keyway):
            continue
        diameter = body.seat.step.diameter if body.seat else body.bore.diameter if body.bore else 0
        length = body.seat.length if body.seat else body.ends[1] - body.ends[0] - _MARGIN
        key = inch_key(diameter) if isinstance(diameter, Inches) else standard_key(diameter)
        if key and abs(key.width - body.keyway.width) < 1e-6 and key.width < length:
            own = torque * sheets[index].z / sheets[0].z
            stress = _stressed_length(key, diameter, own, duty) / (length - key.width)
            sizes = diameter, key.width, _height(key), length
            allowed = _allowed(duty)
            yield KeyCheck(index + 1, assembly.names[index], *sizes, stress, allowed)


def keys_json(keys: Sequence[KeyCheck]) -> list[dict[str, float]]:
    """The keys as `--json` prints them."""
    return [{k: v for k, v in each._asdict().items() if k != "name"} for each in keys]


def key_warnings(keys: Sequence[KeyCheck]) -> Iterator[Message]:
    """A warning for each key that is crushed."""
    for key in keys:
        if key.stress > key.allowed:
            yield Message(
                "strength.key_crushed", gear=key.name, stress=round(key.stress), allowed=key.allowed
            )


def key_limits(keys: Sequence[KeyCheck], torque: float, of_teeth: float) -> Iterator[Message]:
    """A remark on each key that holds this torque, but not the one that the teeth can carry."""
    for key in keys:
        if torque <= (most := torque * key.allowed / key.stress) < of_teeth:
            yield Message("strength.key_limits", gear=key.name, torque=float(f"{most:.3g}"))


def key_blocks(keys: Sequence[KeyCheck], words: Language) -> Iterator[Block]:
    """A table of the keys, if there are any."""
    rows = [
        [
            words.in_form(key.name, "heading"),
            words.length(key.diameter),
            "×".join(
                words.length(each, 1 + 2 * words.inches)
                for each in (key.width, key.height, key.length)
            ),
            *(words.fixed(each, 1) for each in (key.stress, key.allowed)),
        ]
        for key in keys
    ]
    if rows:
        headings = (words.say(f"strength.{key}") for key in ("found", "allowed"))
        sizes = (f"{symbol}, {words.unit(Quantity.LENGTH)}" for symbol in ("d", "b×h×l"))
        yield [[words.say("strength.keys"), *sizes, *headings], *rows]
