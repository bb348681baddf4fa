"""A gear's material: its group in the standard, and its fatigue limits by ISO 6336-5."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from gearcad.errors import DesignError
from gearcad.messages import Message
from gearcad.standards.tables import table_rows
from gearcad.strength.tables import Sourced

# For each treatment, the classes that it may have, the usual one first; each with its rows' name.
_ROWS = {
    "normalised": {"carbon": "St_carbon", "cast": "St_cast"},
    "improved": {
        "alloy": "V_alloy",
        "carbon": "V_carbon",
        "cast": "V_cast",
        "cast-alloy": "V_cast_alloy",
    },
    "induction-hardened": dict.fromkeys(("alloy", "carbon"), "IF"),
    "carburised": {"alloy": "Eh"},
    "nitrided": {
        "alloy": "NV",
        "nitriding": "NT",
        "nitrocarburised": "NV_nitrocarburised",
    },
}
_ROWS["through-hardened"] = _ROWS["improved"]
_IRONS = {
    "nodular-iron": "GGG",
    "malleable-iron": "GTS",
    "grey-iron": "GG",
}
_MODULI = {"GGG": 173_000, "GTS": 173_000, "GG": 118_000, "St(cast)": 202_000, "V(cast)": 202_000}
# Rockwell C beside Vickers, from memory of the usual conversion table for steel.
_ROCKWELL = (35, 40, 45, 50, 55, 58, 60, 62, 65, 68, 70)
_VICKERS = (345, 392, 446, 513, 595, 660, 697, 746, 832, 940, 1030)
# Below this hardness, nodular iron is taken to be ferritic.
_PEARLITIC = 230
# A hardness may be this much below a table's range, where the limit falls in proportion.
_LEAST_SHARE = 0.85


class Limit(NamedTuple):
    """A fatigue limit, with the arithmetic that gave it."""

    origin: Sourced
    formula: str = ""


@dataclass(frozen=True)
class Material:
    """`group` is the standard's, with GGGf for ferritic nodular iron and NVc for nitrocarburised
    steel. `hardness` is in HV, which below 350 is taken to be the same as HB.
    """

    group: str
    contact: Limit
    bending: Limit
    hardness: float | None
    yield_strength: Sourced
    modulus: float
    remarks: tuple[Message, ...]

    @property
    def surface_hardened(self) -> bool:
        return self.group in ("Eh", "IF", "NT", "NV", "NVc")

    @property
    def brittle(self) -> bool:
        return self.group in ("GG", "GGGf")

    @property
    def nitrided(self) -> bool:
        return self.group.startswith("N")


def vickers(text: str | None) -> float | None:
    """A hardness such as 280HB or 58HRC, in HV."""
    number = text and float(text.rstrip("HBRCV"))
    return (
        float(np.interp(number, _ROCKWELL, _VICKERS))
        if number and "HRC" in str(text)
        else number or None
    )


def treatment_of(own: Mapping[str, Any]) -> str | None:
    """A gear's treatment as given, or else the usual one for its hardness."""
    hardness = vickers(own["hardness"])
    soft = hardness is not None and hardness <= 350 and "HRC" not in own["hardness"]
    return own["treatment"] or (
        None if hardness is None else "improved" if soft else "through-hardened"
    )


def material_of(own: Mapping[str, Any], name: Message) -> Material:
    """The material that a gear's own values of the load describe."""
    hardness, remarks = vickers(own["hardness"]), list[Message]()
    rows = [
        row
        for row in table_rows("iso6336_5_limits")
        if row["material"] == _row_name(own, name, hardness)
    ]
    group = rows[0]["group"]
    limits = []
    for key, stress in ("contact_limit", "sigma_Hlim"), ("bending_limit", "sigma_Flim"):
        if own[key]:
            limits.append(Limit(Sourced(own[key], "given")))
            continue
        own_rows = list(_of_quality(rows, stress, own))
        limits.append(_limit(own_rows, own, name, remarks))
    short = {"NV(nitrocar)": "NVc"}.get(group, group.partition("(")[0])
    short = "GGGf" if short == "GGG" and (hardness or 0) < _PEARLITIC else short
    if short.startswith("G") or "cast" in group or short == "NVc":
        remarks += [Message("iso.no_example-material", gear=name)] if group != "St(cast)" else []
    # From memory: about what such steels have, for a factor that hardly depends on it.
    usual = round((1.8 if short == "St" else 2.3) * (hardness or 220), -1)
    strength = Sourced(
        own["yield_strength"] or usual, "given" if own["yield_strength"] else "assumed"
    )
    modulus, unique = _MODULI.get(group, 206_000), tuple(dict.fromkeys(remarks))
    return Material(short, limits[0], limits[1], hardness, strength, modulus, unique)


def _row_name(own: Mapping[str, Any], name: Message, hardness: float | None) -> str:
    kind = own["material_class"]
    if kind in _IRONS:
        if own["treatment"] not in (None, "normalised", "improved"):
            raise DesignError("treatment", Message("iso.iron_not_hardened")).of_gear(name)
        return _IRONS[kind]
    if (treatment := treatment_of(own)) is None:
        raise DesignError("hardness", Message("iso.no_material")).of_gear(name)
    rows = _ROWS[treatment]
    if kind is None and treatment == "nitrided":
        kind = "nitriding" if (hardness or 0) >= 650 else "alloy"
    elif kind is None and treatment == "improved":
        kind = "carbon" if (hardness or 200) < 200 else "alloy"
    if (kind := kind or next(iter(rows))) not in rows:
        reason = Message(
            "iso.no_such_class", treatment=Message(f"sources.{treatment}"), classes=", ".join(rows)
        )
        raise DesignError("material_class", reason).of_gear(name)
    return rows[kind]


def _of_quality(
    rows: list[dict[str, str]], stress: str, own: Mapping[str, Any]
) -> Iterator[dict[str, str]]:
    """A carburised root's limit goes by its core: the lowest, unless that is hard enough."""
    core = "core>=30HRC" if (own["core_hardness"] or 0) >= 30 else "core>=25HRC,lower"
    for row in rows:
        if row["stress"] == stress and (own["quality"] or "MQ") in row["quality"]:
            yield from [row] if row["condition"] in ("", core) else []


def _limit(
    rows: list[dict[str, str]], own: Mapping[str, Any], name: Message, remarks: list[Message]
) -> Limit:
    low, high = float(rows[0]["hardness_min"]), float(rows[-1]["hardness_max"])
    hardness = vickers(own["hardness"])
    if hardness is None and any(float(row["A"]) for row in rows):
        raise DesignError("hardness", Message("iso.no_material")).of_gear(name)
    hardness = hardness or low
    if hardness < _LEAST_SHARE * low:
        raise DesignError("hardness", Message("iso.too_soft", low=low, high=high)).of_gear(name)
    if not low <= hardness <= high:
        code = "iso.below_range" if hardness < low else "iso.above_range"
        remarks.append(
            Message(code, gear=name, hardness=round(hardness), edge=min(max(hardness, low), high))
        )
    held = round(min(max(hardness, low), high), 1)
    row = next(row for row in rows if held <= float(row["hardness_max"]))
    slope, constant = float(row["A"]), float(row["B"])
    formula, share = f"{slope:g} · {held:g} + {constant:g}" if slope else "", min(hardness / low, 1)
    if share < 1:
        formula = f"({formula or f'{constant:g}'}) · {hardness:.4g} / {low:g}"
    words = (
        ("material", row["material"]),
        ("quality", own["quality"] or "MQ"),
    )
    return Limit(Sourced((slope * held + constant) * share, "iso_limits", words), formula)
