"""An ISO 6336 rating as JSON, as tables, and as pictures of the loaded teeth."""

import cmath
import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from gearcad.drawings.svg import Svg
from gearcad.drawings.tooth_picture import INK, METAL, TOOL, Upright
from gearcad.language import Language
from gearcad.numerics import Points
from gearcad.sheets.rows import Block, Picture
from gearcad.strength.calculation import Calculation, source_text, symbol
from gearcad.strength.iso6336.inputs import RatedMesh

_RESULTS = ("sigma_H", "sigma_HG", "S_H", "sigma_F", "sigma_FG", "S_F")
_OF_A_GEAR = ("Y_F", "Y_S", "s_Fn", "rho_F", "h_Fe")
_LOAD = "#b3261e"


def _by_gear(
    meshes: Sequence[RatedMesh], works: Sequence[Calculation]
) -> dict[int, dict[str, float]]:
    """Each gear's results, by its index. A planet has those of its worse mesh, for each failure."""
    found: dict[int, dict[str, float]] = {}
    for mesh, work in zip(meshes, works, strict=True):
        for number, member in enumerate(mesh.cut.members, 1):
            own = found.setdefault(member, {})
            for keys in _RESULTS[:3], (*_OF_A_GEAR, *_RESULTS[3:]):
                if work[f"{keys[-1]}{number}"] < own.get(keys[-1], math.inf):
                    own |= {key: work[f"{key}{number}"] for key in keys}
    return dict(sorted(found.items()))


def iso_figures(
    meshes: Sequence[RatedMesh], works: Sequence[Calculation], words: Language
) -> dict[str, Any]:
    """The keys that ISO 6336 adds to a rating's JSON. Those at the top are of the first mesh."""
    each = [
        {
            "gears": [member + 1 for member in mesh.cut.members],
            "factors": dict(work.values),
            "sources": {
                name: source_text(line.origin, words)
                for name, line in work.lines.items()
                if line.origin
            },
        }
        for mesh, work in zip(meshes, works, strict=True)
    ]
    first, gears = works[0], list(_by_gear(meshes, works).values())
    return {
        "edition": "ISO 6336:2019",
        "grade": max(work[f"A_{number}"] for work in works for number in (1, 2)),
        **{name: first[name] for name in ("v", "F_t", "F_r", "F_a", "S_Hmin", "S_Fmin")},
        "life": first["L_h"],
        "sigma_H": max(gear["sigma_H"] for gear in gears),
        "factors": each[0]["factors"],
        "sources": each[0]["sources"],
        "gears": gears,
        "meshes": each,
    }


def safety_table(
    meshes: Sequence[RatedMesh], works: Sequence[Calculation], words: Language
) -> Block:
    """Each gear's stresses, what it can bear, and its safety; then the safety that is asked for."""
    names = {
        n: g.cut.name for mesh in meshes for n, g in zip(mesh.cut.members, mesh.gears, strict=True)
    }
    unit = words.say("units.MPa")
    rows = [["", *(symbol(key) if key[0] == "S" else f"{symbol(key)}, {unit}" for key in _RESULTS)]]
    for member, own in _by_gear(meshes, works).items():
        cells = (words.fixed(own[key], 3 if key[0] == "S" else 1) for key in _RESULTS)
        rows.append([words.in_form(names[member], "heading"), *cells])
    contact, bending = (words.short(works[0][key]) for key in ("S_Hmin", "S_Fmin"))
    return [*rows, [words.say("iso.least_safety"), "", "", contact, "", "", bending]]


def assumptions(works: Sequence[Calculation], words: Language) -> list[str]:
    """Each value that the user did not give, with its label and its unit."""
    found = []
    for work in works:
        for name, line in work.lines.items():
            if line.origin and line.origin.source == "assumed":
                found.append(f"{work.label(name, words)}: {work.with_unit(name, words)}")
            elif line.origin and line.origin.source == "iso_limits" and name.startswith("sigma_H"):
                gear = words.in_form(work.names[name.endswith("2")], "heading")
                found.append(f"{gear}: {source_text(line.origin, words)}")
    return list(dict.fromkeys(found))


def iso_steps(
    meshes: Sequence[RatedMesh], works: Sequence[Calculation], words: Language
) -> Iterator[Block]:
    """Each mesh's loaded teeth and its calculation."""
    for mesh, work in zip(meshes, works, strict=True):
        pinion, wheel = (words.in_form(name, "heading") for name in work.names)
        if meshes[1:] or mesh.cut.internal or mesh.cut.members != (0, 1):
            yield words.say("iso.numbering", pinion=pinion, wheel=wheel)
        yield Picture(teeth_picture(mesh, work, words).inline())
        yield from work.tables(words)


def teeth_picture(mesh: RatedMesh, work: Calculation, words: Language) -> Svg:
    """A tooth of each virtual gear, with its critical section, its tangents and its load."""
    svg = Svg(-90 - 40j, 90 + 36j, words.say("iso.picture"))
    for number, gear in enumerate(mesh.gears, 1):
        sense = -1 if mesh.cut.internal and number == 2 else 1
        side = gear.cut.root.outline()
        own = {
            key: work[f"{key}{number}"]
            for key in ("s_Fn", "rho_F", "h_Fe", "r_F", "d_en", "alpha_en", "alpha_Fen")
        }
        panel = svg.group(transform=f"translate({90 * number - 147} 0)")
        _draw_tooth(panel, np.concatenate([side, side[::-1].conjugate()]), own, sense)
        panel.text(
            31j,
            words.in_form(gear.cut.name, "heading"),
            3.6,
            text_anchor="middle",
            font_weight="bold",
        )
        for row, key in enumerate(("s_Fn", "h_Fe", "rho_F", "alpha_Fen")):
            letter, _, subscript = symbol(key).partition("_")
            value = (
                words.angle_with_sign(round(own[key], 2))
                if key[0] == "a"
                else words.fixed(*words.converted(own[key], 3))
            )
            panel.text(complex(27, 22 - 5.5 * row), (letter, subscript, f" = {value}"), 3.2)
    svg.text(-37j, words.say("iso.picture"), 3, text_anchor="middle")
    return svg


def _draw_tooth(svg: Svg, outline: Points, own: dict[str, float], sense: int) -> None:
    """The tooth stands on +X, and is drawn with its tip up."""
    base = outline[0].real - sense * own["s_Fn"] / 5
    metal = np.concatenate([outline, base + 1j * outline[[-1, 0]].imag])
    upright = Upright.of(sense * metal, 56, 50)

    def line(*points: complex, fill: str = "none", **style: str | float) -> None:
        svg.line(upright(sense * np.array(points)) - 4j, fill, **style)

    line(*metal, fill=METAL)
    line(*outline, stroke=INK, stroke_width=0.45)
    corner = complex(own["r_F"], own["s_Fn"] / 2)
    line(corner, corner.conjugate(), stroke=TOOL, stroke_width=0.6)
    tangent = sense * cmath.rect(own["s_Fn"] / 3, -sense * math.radians(30 if sense > 0 else 60))
    for point, way in (corner, tangent), (corner.conjugate(), tangent.conjugate()):
        line(point - way / 2, point + way, stroke=TOOL, stroke_width=0.2)
    foot = own["r_F"] + sense * own["h_Fe"]
    line(own["r_F"], foot, stroke=TOOL, stroke_width=0.4)
    loaded = cmath.rect(own["d_en"] / 2, math.radians(own["alpha_en"] - own["alpha_Fen"]))
    back = (loaded - foot) / abs(loaded - foot) * own["s_Fn"] / 3
    line(foot, loaded, stroke=_LOAD, stroke_width=0.2, stroke_dasharray="1 1")
    line(loaded, loaded + back, stroke=_LOAD, stroke_width=0.5)
    line(loaded, *(loaded + back * complex(0.3, aside) for aside in (0.08, -0.08)), fill=_LOAD)
