"""Runout, tooth thickness and backlash of cylindrical gears by GOST 1643-81, in mm.

The tables are those of the reducer program s-berlin/ZPCIL_test, with two cells corrected. They
agree with what KOMPAS stores for 7-C and 8-C. Each function gives None outside its table.
"""

from gearcad.standards.grades import GostGrade
from gearcad.standards.tables import in_mm, is_within, looked_up, table_rows, total

LEAST_MODULE = 1


def runout(grade: GostGrade, module: float, diameter: float) -> float | None:
    """F_r, the tolerance on the radial runout of the teeth."""
    if grade.other_standard or round(module, 6) < LEAST_MODULE:
        return None
    for row in table_rows("gost1643_Fr"):
        # The first band starts at its lower size, and has it.
        over = 0 if float(row["m_over"]) == LEAST_MODULE else float(row["m_over"])
        banded = is_within(module, over, float(row["m_to"]))
        if banded and int(row["kinematic_grade"]) == grade.kinematic:
            columns = (key for key in row if key.startswith("d_to_"))
            fits = (key for key in columns if is_within(diameter, 0, float(key[5:])))
            return in_mm(row.get(next(fits, "")))
    return None


def span_limits(grade: GostGrade, diameter: float, F_r: float) -> tuple[float, float] | None:
    """The upper and the lower deviation of the span of an external gear."""
    return _limits([_least("EWs_term1", grade, diameter)], "TW", grade, F_r)


def mean_span_limits(grade: GostGrade, diameter: float, F_r: float) -> tuple[float, float] | None:
    """The same for the mean of the spans round the gear, which the size over balls follows."""
    terms = [_least("EWs_term1", grade, diameter), _by_runout("EWms_term2", F_r, "term2")]
    return _limits(terms, "TWm", grade, F_r)


def thickness_limits(grade: GostGrade, diameter: float, F_r: float) -> tuple[float, float] | None:
    """The same for the thickness of a tooth, or its chord."""
    return _limits([_least("Ecs", grade, diameter)], "Tc", grade, F_r)


def least_backlash(fit: str, center_distance: float) -> float | None:
    """j_n_min, the backlash that a fit guarantees."""
    return looked_up("gost1643_jnmin", center_distance, fit)


def _least(table: str, grade: GostGrade, diameter: float) -> float | None:
    smoothness = "3-6" if grade.smoothness <= 6 else grade.smoothness
    return looked_up(f"gost1643_{table}", diameter, f"{grade.fit}_{smoothness}")


def _by_runout(table: str, F_r: float, column: str) -> float | None:
    return looked_up(f"gost1643_{table}", 1000 * F_r, column)


def _limits(
    terms: list[float | None], table: str, grade: GostGrade, F_r: float
) -> tuple[float, float] | None:
    upper, tolerance = total(terms), _by_runout(table, F_r, grade.kind)
    return None if upper is None or tolerance is None else (upper, round(upper - tolerance, 9))
