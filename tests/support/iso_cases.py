"""The printed examples of ISO 6336 in iso6336.json, as designs and loads that a user would give."""

import json
import math
from dataclasses import replace
from pathlib import Path

from gearcad import Pair
from gearcad.kinds.registry import assemble
from gearcad.strength.duty import HELIX_CORRECTIONS, Duty
from gearcad.strength.iso6336.inputs import rated_meshes
from gearcad.strength.iso6336.rating import calculate

CASES = json.loads(Path(__file__).with_name("iso6336.json").read_text("utf-8"))
_TREATMENTS = {"Eh": "carburised", "V": "improved", "NT": "nitrided"}
_NAMES = {
    "alpha_wt_deg": "alpha_wt",
    "alpha_Fen_deg": "alpha_Fen",
    "c_gamma_alpha": "c_gammaalpha",
    "c_gamma_beta": "c_gammabeta",
    "K_alpha_unlimited": "K_alpha",
    "d": "d_",
}


def design_of(case, tip_radius):
    """A pair has one basic rack, so a case with two tools is cut once with each."""
    given = case["inputs"]
    cut_shifts = list(map(float, given.get("x_E") or case["expected"]["x_E"]))
    m, ring = given["m_n"], given["z"][1] < 0
    values = {
        "module": m,
        "teeth": list(map(abs, given["z"])),
        "helix": given["beta_deg"],
        "herringbone": given["double_helical"],
        "width": given["b_mm"],
        "shift": [given["x"][0], None],
        "center_distance": abs(given["a_mm"]),
        "tip_diameter": list(map(abs, given["d_a_mm"])),
        "clearance": given["h_fP"][0] - 1,
        "tool_tip_radius": tip_radius,
        "grade": [f"ISO {each}" for each in given["tolerance_class"]],
        "thickness_deviation": [
            2 * m * math.tan(math.radians(20)) * (cut - x)
            for cut, x in zip(cut_shifts, given["x"], strict=True)
        ],
    }
    if ring:
        values |= {"internal": True, "rim_diameter": 1400}
        values |= {"cutter_teeth": [None, given["shaper_of_gear2"]["z0"]]}
    if given["C_a_um"]:
        values["tip_relief"] = given["C_a_um"] / 1000
    if any(given["s_pr_mm"]):
        values["protuberance"] = given["s_pr_mm"]
    if web := given["web"]:
        values["bore"] = [given["inner_diameter_mm"][0] or None, 0.2 * given["d_a_mm"][1]]
        values["web_thickness"] = [None, web["bs_over_b"] * given["b_mm"][1]]
        values["rim_thickness"] = [None, web["sR_over_m"] * m]
    return Pair(**values)


def load_of(case):
    given = case["inputs"]
    corrections = {shares: name for name, shares in HELIX_CORRECTIONS.items()}
    return {
        "method": "iso6336",
        "torque": given["T1_Nm"],
        "speed": given["n1_rpm"],
        "life": given["life_h"],
        "application_factor": given["K_A"],
        "viscosity": given["nu40"],
        "treatment": [_TREATMENTS[group] for group in given["group"]],
        "contact_limit": given["sigma_Hlim"],
        "bending_limit": given["sigma_Flim"],
        "yield_strength": given["yield_MPa"],
        "flank_roughness": given["Rz_flank_um"],
        "root_roughness": given["Rz_root_um"],
        "bearing_span": given["l_mm"],
        "pinion_offset": given["s_mm"],
        "shaft_diameter": given["d_sh_mm"],
        "shaft_factor": given["K_prime"],
        "relief_matched": given["relief_compensates"],
        "flank_correction": {1: "analysis", 1.07: "experience"}.get(given["f_ZCa"]),
        "helix_correction": corrections[given["B1"], given["B2"]],
        "pattern_checked": given["favourable_contact"],
        "f_sh": given["f_sh_given_um"],
        "f_ma": given["f_ma_given_um"],
        "some_pitting": given["limited_pitting"],
        "long_life_factor": given["life_factor_at_1e10"],
    }


def factors_of(case, tip_radius):
    """Every figure of a case's calculation, by its name."""
    given, duty = case["inputs"], Duty(**load_of(case))
    (mesh,) = rated_meshes(assemble(design_of(case, tip_radius)).gearing(), duty)
    if base_pitch := given.get("f_pb_given_um"):
        # This case has the tolerances of DIN 3961, which gearcad has not.
        f_pT = base_pitch / math.cos(math.atan(math.tan(mesh.cut.alpha) / math.cos(mesh.cut.beta)))
        gears = [
            replace(gear, accuracy=gear.accuracy._replace(f_pT=f_pT, f_faT=fa, f_HbT=hb, f_Hb5=6))
            for gear, fa, hb in zip(mesh.gears, given["f_fa_um"], given["f_Hb_um"], strict=True)
        ]
        mesh = replace(mesh, gears=tuple(gears))
    return calculate(mesh, duty.torque)[0].values


def found_and_printed(case):
    """Each printed figure beside ours. The standard gives a ring's sizes a minus sign."""
    given = case["inputs"]
    radii = [each or given["shaper_of_gear2"]["rho_a0"] / given["m_n"] for each in given["rho_fP"]]
    factors = {radius: factors_of(case, radius) for radius in set(radii)}
    for key, printed in case["expected"].items():
        name = _NAMES.get(key, key)
        # The first is of the closed forms, which are not used; the second was an input.
        if key in ("theta", "x_E"):
            continue
        if isinstance(printed, str):
            yield key, factors[radii[0]][name], printed
            continue
        for number, (each, radius) in enumerate(zip(printed, radii, strict=True), 1):
            if each is not None:
                yield f"{key}{number}", factors[radius][f"{name}{number}"], each.lstrip("-")


def agrees(found, printed):
    """Within 0.01 or 0.5 %, as the technical report asks; or else the same to the printed digit."""
    figure, rounding = float(printed), 0.5 * 10 ** -len(printed.partition(".")[2])
    return abs(found - figure) <= max(0.01, 0.005 * abs(figure), rounding)
