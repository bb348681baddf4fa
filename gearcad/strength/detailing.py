"""What makes a sized pair one that can be built: its grade, bores, keys, hubs, webs and chamfers.

The proportions are the textbooks'. Each is a key of the design's file, for the user to change.
"""

from collections.abc import Sequence
from typing import Any

from gearcad.kinds.cylindrical.dimensions import Dimensions
from gearcad.language import language
from gearcad.parameters.design import own_values
from gearcad.parameters.values import NOT_GIVEN
from gearcad.rounding import at_least, at_most, neat, neat_below
from gearcad.standards.grades import GostGrade, IsoGrade, read_grade
from gearcad.standards.keyways import standard_key
from gearcad.strength.duty import Duty
from gearcad.strength.grades import USUAL_GRADE
from gearcad.strength.iso6336.materials import treatment_of
from gearcad.strength.iso6336.rating import IsoRating
from gearcad.strength.keys import key_length
from gearcad.strength.methods import runs_in
from gearcad.strength.rated import Rated
from gearcad.strength.shafts import THINNEST, pinion_shaft, seat_margin, shaft_diameter

# In mm of diameter between the hub and the rim: what is worth a web, and holes in it.
_WEB_ROOM, _HOLE_ROOM = 60, 120


def grade_values(duty: Duty, a: float) -> dict[str, Any]:
    """A grade with its fit, and teeth in the middle of its limits; or else a plain backlash."""
    # ISO 6336 charges so much for errors that class 8 would double a small drive's size. Hardened
    # teeth are ground, and so are finer.
    grade = duty.grade or (USUAL_GRADE if not duty.by_iso else 7 if runs_in(duty) else 6)
    if isinstance(grade, int):
        grade = f"ISO {grade}" if duty.by_iso else f"{grade}-B"
    known = read_grade(grade)
    if isinstance(known, IsoGrade) and not known.allowance:
        grade = f"ISO {known.smoothness} cd25"
    if isinstance(known, IsoGrade) or (isinstance(known, GostGrade) and not known.other_standard):
        return {"grade": grade, "model_thickness": "mean"}
    return {"grade": grade, "backlash": round(0.12 + 0.0005 * a, 2)}


def flank_values(duty: Duty, rating: Rated) -> dict[str, Any]:
    """The roughness and the crowning that the rating counts on."""
    values: dict[str, Any] = {}
    if any(roughness := [own_values(duty, index)["flank_roughness"] for index in (0, 1)]):
        values["roughness"] = [
            max(at_most(rz / 6, 2), 0.01) if rz else NOT_GIVEN for rz in roughness
        ]
    if isinstance(rating, IsoRating) and "crowned" in (duty.helix_correction or ""):
        work = rating.works[0]
        misalignment = work["f_ma"] + work["f_sh"] * (duty.helix_correction == "fully-crowned")
        values["crowning"] = [at_least(misalignment / 2000, 3), 0]
    return values


def keyed_shaft(torque: float, duty: Duty) -> float:
    """A shaft that carries a torque, and whose key needs no hub longer than twice its diameter."""
    diameter = max(shaft_diameter(torque), THINNEST)
    while key_length(diameter, 1.15 * torque, duty) + seat_margin(diameter) > 2 * diameter:
        diameter = neat(diameter + 1, diameter, up=True)
    return diameter


def hardness_values(duty: Duty) -> dict[str, Any]:
    """The heat treatment and the hardness, for the drawings."""
    texts = []
    for own in (own_values(duty, index) for index in (0, 1)):
        text, treatment = own["hardness"] or "", treatment_of(own)
        code = "strength.improved" if treatment == "improved" else f"sources.{treatment}"
        kind, core, words = own["material_class"], own["core_hardness"], language()
        parts = [words.say(f"strength.{kind}") if kind else ""]
        parts += [words.say(code) if treatment and "iron" not in (kind or "") else ""]
        parts += [text.replace("H", " H"), words.say("strength.core", core=core) if core else ""]
        parts += [f"ISO 6336-5 {own['quality']}" if own["quality"] else ""]
        note = ", ".join(filter(None, parts))
        texts.append(note[:1].upper() + note[1:] or NOT_GIVEN)
    return {"hardness": texts} if set(texts) != {NOT_GIVEN} else {}


def shaft_bends(duty: Duty) -> bool:
    """Whether the rating counts the bending of the pinion's shaft, which must then be stiff."""
    return duty.by_iso and (duty.position not in (None, "midway") or bool(duty.pinion_offset))


def body_values(
    gears: Sequence[Dimensions], shafts: Sequence[float], torques: Sequence[float], duty: Duty
) -> dict[str, Any]:
    """Both bodies, on shafts of these diameters, with keys for these torques."""
    wheel = _on_bore(gears[1], shafts[1], torques[1], duty, hub=True)
    pinion = _on_bore(gears[0], shafts[0], torques[0], duty, hub=False)
    key, sizes = standard_key(shafts[0]), gears[0]
    wall = (sizes.d_f - shafts[0]) / 2 - (
        key.hub_depth + key.width**2 / 4 / shafts[0] if key else 0
    )
    values: dict[str, Any] = {"tooth_chamfer": neat(sizes.m / 2, sizes.m)}
    # ISO 6336 takes a rim of less than 1.2 tooth depths to weaken the root.
    thin = wall < 0.6 * (sizes.d_a - sizes.d_f)
    if thin or pinion.get("hub_diameter", 0) > sizes.d_f - sizes.m or shaft_bends(duty):
        shaft = pinion_shaft(shafts[0], sizes.d_f, stiff=shaft_bends(duty))
        beside = max(wheel["hub_length"] - sizes.b, 0) / 2
        length = key_length(shaft.keyed, torques[0], duty)
        values |= shaft.steps(sizes.b, (-beside, sizes.b + beside), None, length)
        pinion = {"keyway": bool(standard_key(shaft.keyed)), "chamfer": _chamfer(shaft.keyed)}
    return values | {
        name: [each.get(name, NOT_GIVEN) for each in (pinion, wheel)] for name in pinion | wheel
    }


def _on_bore(
    sizes: Dimensions, bore: float, torque: float, duty: Duty, *, hub: bool
) -> dict[str, Any]:
    """Without `hub`, it has one only where its key is too long for its face."""
    values: dict[str, Any] = {
        "bore": bore,
        "keyway": bool(standard_key(bore)),
        "chamfer": _chamfer(bore),
    }
    length, outside = (
        key_length(bore, torque, duty) + seat_margin(bore),
        neat(1.6 * bore + 4, bore / 2),
    )
    if not hub and length <= sizes.b:
        return values
    stand = neat(max(length - sizes.b, 0.1 * bore + 4) / 2, 10, up=True)
    values |= {"hub_length": sizes.b + 2 * stand, "hub_offset": stand}
    values["hub_diameter"] = min(outside, neat_below(sizes.d_f - sizes.m)) if hub else outside
    room = sizes.d_f - 2 * (2.7 * sizes.m + 0.05 * sizes.b) - outside
    if room >= _WEB_ROOM and sizes.b >= 15:
        web = neat(max(0.3 * sizes.b, 6), sizes.b / 2)
        fillet = neat_below(min((sizes.b - web) / 5, room / 25))
        values |= {"web_thickness": web, "body_fillet": fillet}
        values |= {"holes": 6} if room >= _HOLE_ROOM else {}
    return values


def _chamfer(diameter: float) -> float:
    return 0.5 if diameter <= 16 else 1 if diameter <= 30 else 1.6 if diameter <= 50 else 2.5
