"""Flank tolerances by ISO 1328-1:2013, and the tooth thickness by DIN 3967 that goes with them."""

import math

from gearcad.standards.grades import IsoGrade
from gearcad.standards.tables import looked_up

# Where the formulas hold, by the sheet's keys. The width is that of one helix.
RANGES = {"z": (5, 1000), "d": (5, 15_000), "m": (0.5, 70), "b": (4, 1200), "beta": (0, 45)}


def flank_tolerances(number: int, m: float, d: float, b: float) -> dict[str, float]:
    """The tolerances of a class in mm, by their symbols."""
    f_p = 0.001 * d + 0.4 * m + 5
    F_p = 0.002 * d + 0.55 * math.sqrt(d) + 0.7 * m + 12
    f_Ha, f_fa = 0.001 * d + 0.4 * m + 4, 0.55 * m + 5
    f_Hb = 0.05 * math.sqrt(d) + 0.35 * math.sqrt(b) + 4
    f_fb = 0.07 * math.sqrt(d) + 0.45 * math.sqrt(b) + 4
    class_5 = {
        "f_pT": f_p,
        "F_pT": F_p,
        "f_uT": math.sqrt(2) * f_p,
        "F_rT": 0.9 * F_p,
        "f_HaT": f_Ha,
        "f_faT": f_fa,
        "F_aT": math.hypot(f_Ha, f_fa),
        "f_HbT": f_Hb,
        "f_fbT": f_fb,
        "F_bT": math.hypot(f_Hb, f_fb),
    }
    return {key: _rounded(each * 2 ** ((number - 5) / 2)) for key, each in class_5.items()}


def _rounded(microns: float) -> float:
    step = 1 if microns > 10 else 0.5 if microns >= 5 else 0.1
    return round(math.floor(round(microns / step, 9) + 0.5) * step / 1000, 7)


def allowances(grade: IsoGrade, diameter: float) -> tuple[float, float] | None:
    """The upper and the lower allowance on the normal tooth thickness, in mm."""
    upper = looked_up("din3967_upper_allowance", diameter, grade.allowance or "")
    tolerance = looked_up("din3967_tolerance", diameter, grade.tolerance or "")
    return None if upper is None or tolerance is None else (upper, round(upper - tolerance, 9))
