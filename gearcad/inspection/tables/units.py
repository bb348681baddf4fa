"""Whether a table's lengths are in millimetres or in inches. That is decided once for them all."""

from collections.abc import Sequence
from statistics import median

from gearcad.inspection.tables.figures import DrawnRow, Figure
from gearcad.inspection.tables.labels import FLANK_TOLERANCES
from gearcad.kinds.bevel.sheet import BevelMeshSheet, BevelSheet
from gearcad.kinds.cylindrical.crossed.sheet import CrossedMeshSheet
from gearcad.kinds.cylindrical.figures import GearSheet, MeshSheet
from gearcad.kinds.rack.sheet import RackMeshSheet, RackSheet
from gearcad.sheets.accuracy import Tolerances
from gearcad.sheets.fields import sheet_fields
from gearcad.units import MM_PER_INCH, Quantity

_SHEETS = GearSheet, RackSheet, BevelSheet, Tolerances
_MESHES = MeshSheet, CrossedMeshSheet, RackMeshSheet, BevelMeshSheet
# The keys of the figures that are lengths: those of the sheets, and a few that only drawings have.
LENGTHS = {
    key
    for sheet in (*_SHEETS, *_MESHES)
    for key, field in sheet_fields(sheet).items()
    if field.quantity is Quantity.LENGTH
} | {"s_chord_mean", "s_chord_outer", "thickness", "measuring_height", "rho_Nf", "gap", "thinning"}
# About how many modules some lengths are: so many for each tooth, and so many more.
_IN_MODULES = {
    **dict.fromkeys(("d", "d_e", "d_a", "d_ae", "d_f", "d_b"), (1, 0)),
    **dict.fromkeys(("s_c", "s_chord", "thickness", "D_M"), (0, 1.5)),
    **dict.fromkeys(("h", "p_n", "p_t"), (0, 2.7)),
    "W": (0.35, 1),
}
_USUAL_WIDTH = 10


def in_millimetres(table: Sequence[DrawnRow]) -> list[DrawnRow]:
    """The table with its lengths in millimetres. A figure that has its own unit keeps to that."""
    return converted(table, inches=is_in_inches(table))


def converted(table: Sequence[DrawnRow], *, inches: bool) -> list[DrawnRow]:
    """The table with its lengths in millimetres, where its bare ones are `inches` or are not."""

    def own(key: str | None, figure: Figure) -> Figure:
        if key not in LENGTHS or isinstance(figure.value, str):
            return figure
        # A tolerance of 1 or more is in µm, on any drawing.
        bare = inches and not (key in FLANK_TOLERANCES and figure.value >= 1)
        return (
            figure.from_inches() if figure.unit == "inch" or (bare and not figure.unit) else figure
        )

    return [row._replace(figures=tuple(own(row.key, f) for f in row.figures)) for row in table]


def is_in_inches(table: Sequence[DrawnRow]) -> bool:
    """Whether a table's bare lengths are inches, by how they stand to the size of its teeth."""
    firsts = ((row.key, row.figures[0]) for row in reversed(table) if row.key and row.figures)
    stated = {key: f for key, f in firsts if not isinstance(f.value, str) and f.value > 0}
    bare = {key: float(f.value) for key, f in stated.items() if key not in LENGTHS or not f.unit}
    pitch, teeth = bare.get("diametral_pitch"), bare.get("z", 0)
    module = next((bare[key] for key in ("m", "m_n", "m_e", "m_t") if key in bare), None)
    if not (size := 1 / pitch if pitch else module and module / MM_PER_INCH):
        return False
    # Each is near 1 if it is in inches, and near 25 if it is in millimetres.
    shares = [
        bare[key] / (size * (each * teeth + more))
        for key, (each, more) in _IN_MODULES.items()
        if key in bare and (teeth or not each)
    ]
    if not pitch:
        return bool(shares) and max(shares) < 2.5
    return median(shares or [bare.get("b", 0) * pitch / _USUAL_WIDTH]) < 5
