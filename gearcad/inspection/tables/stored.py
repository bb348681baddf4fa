"""The figures that a KOMPAS calculation stores, as the rows of a table."""

from collections.abc import Iterator

from gearcad.inspection.tables.figures import DrawnRow, Figure
from gearcad.readers.kompas.calculation import Calculation
from gearcad.readers.kompas.design import helix_is_read
from gearcad.standards.grades import read_grade

# KOMPAS's keys by the sheet's, where {} is a gear's number.
_KEYS = {
    "m": "Mn", "z": "Z{}", "beta": "Betn", "alpha": "Alfn", "h_a_star": "Ha", "c_star": "C",
    "rho_star": "Rof", "x": "X{}", "b": "B{}", "d": "D{}", "d_a": "Da{}", "d_f": "Df{}",
    "d_w": "Dw{}", "d_Ff": "D_ConnectingPoint_{}", "rho_Nf": "Rop{}", "s_n": "Sn{}",
    "s_an": "Sna{}", "k": "Zn{}", "W": "W{}", "D_M": "Dr{}", "M_ball": "Mr{}", "s_c": "Sc{}",
    "h_c": "Hc{}",
}  # fmt: skip
_TOLERANCES = {
    "F_r": "Fr{}", "W_upper": "W{}_DopuskUp", "W_lower": "W{}_DopuskDown",
    "M_upper": "Mr{}_DopuskUp", "M_lower": "Mr{}_DopuskDown",
    "s_upper": "Sn{}_DopuskUp", "s_lower": "Sn{}_DopuskDown", "j_n_min": "Jnmin",
}  # fmt: skip
_MESH_KEYS = {"a_w": "Aw", "alpha_tw": "Alftw"}
# Whether KOMPAS found that a size can be measured. It stores a figure either way.
_MEASURABLE = {"k": "W", "W": "W", "D_M": "M", "M_ball": "M", "s_c": "Sc", "h_c": "Sc"}
_HOBBED = ("kpNC", "kpGearHob")
# In mm, degrees or modules. KOMPAS rounds some figures to three decimals, and goes on from those.
_STEP = 0.002
_EXACT_STEP = 0.0001
_EXACT = ("m", "x", "h_a_star", "c_star", "rho_star")


def stored_rows(calculation: Calculation, number: int) -> list[DrawnRow]:
    """What a calculation stores of gear 1 or 2, and of their mesh."""
    keys = {key: name.format(number) for key, name in _KEYS.items()}
    keys |= {"z_mate": f"Z{3 - number}"} | _MESH_KEYS
    rows = []
    for key, name in keys.items():
        if (value := calculation.number(name)) is not None:
            figure = Figure(value, _EXACT_STEP if key in _EXACT else _STEP)
            rows.append(DrawnRow(key, name, (figure,) if _holds(calculation, number, key) else ()))
    return [*rows, *_of_the_part(calculation, number), *_tolerances(calculation, number)]


def _holds(calculation: Calculation, number: int, key: str) -> bool:
    """Whether a stored figure is known to mean what the sheet's does."""
    if key in _MEASURABLE:
        return calculation.text(f"Measure_{_MEASURABLE[key]}{number}") != "0"
    if key == "beta":
        return helix_is_read(calculation)
    if key in ("d_Ff", "rho_Nf", "s_an"):
        # No undercut or shaped gear was at hand, to show what is stored for one.
        plain = calculation.text(f"KindOfProcess_{number}") in _HOBBED
        undercut = calculation.number(f"UnderCut_{number}")
        return not calculation.is_modified and (key == "s_an" or (plain and not undercut))
    return True


def _of_the_part(calculation: Calculation, number: int) -> Iterator[DrawnRow]:
    """The bore and keyway, if the file shows this gear."""
    if calculation.drawn == calculation.number(f"Z{number}"):
        for key, text in calculation.body.items():
            yield DrawnRow(key, key, (Figure(float(text.replace(",", ".")), _STEP),))


def _tolerances(calculation: Calculation, number: int) -> Iterator[DrawnRow]:
    """The grade, what follows from it, and one row that names what there is no table for."""
    if grade := calculation.text(f"DegreeOfAccuracy_{number}"):
        figures = (Figure(grade),) if read_grade(grade) else ()
        yield DrawnRow("grade", f"DegreeOfAccuracy_{number}", figures)
    for key, pattern in _TOLERANCES.items():
        size = {"W": "W", "M": "M_ball"}.get(key[0], "")
        value = calculation.number(name := pattern.format(number))
        if value is not None and _holds(calculation, number, size):
            yield DrawnRow(key, name, (Figure(value, _EXACT_STEP),))
    names = (f"{name}{number}" for name in ("Fvw", "fpt", "ff", "Fb"))
    if stored := list(filter(calculation.text, names)):
        yield DrawnRow(None, ", ".join(stored), ())
