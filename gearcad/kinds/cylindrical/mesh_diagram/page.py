"""The mesh diagram on an A2 sheet: two views, a graph of sliding, a table and a legend."""

import math

import numpy as np

from gearcad.drawings.diagram import Diagram, Pen
from gearcad.drawings.diagram_dxf import diagram_dxf
from gearcad.drawings.diagram_pdf import diagram_pdf
from gearcad.drawings.diagram_svg import diagram_svg
from gearcad.drawings.dimensioning import PENS
from gearcad.drawings.title_block import Lettering, PaperForm
from gearcad.kinds.assembly import Assembly
from gearcad.kinds.cylindrical.mesh import GearMesh
from gearcad.kinds.cylindrical.mesh_diagram.geometry import MeshGeometry
from gearcad.kinds.cylindrical.mesh_diagram.views import contact_view, whole_view
from gearcad.language import Language
from gearcad.sheets.drawing_table import signatures
from gearcad.sheets.rows import Row
from gearcad.standards.scales import SHEETS

_BLACK = "#000000"
_LEGEND = {
    "TIP": Pen("#6b6b6b", 0.13),
    "ROOT": Pen("#6b6b6b", 0.13, (0.6, 0.9)),
    "BASE": Pen("#1d5fb4", 0.18, (2.5, 1.2)),
    "REFERENCE": Pen("#8a5a00", 0.18, (6, 1, 1, 1)),
    "WORKING": Pen("#7b2fa0", 0.18, (6, 1, 1, 1, 1, 1)),
    "LINE_OF_ACTION": Pen("#b3261e", 0.25),
    "ACTIVE_LINE": Pen("#b3261e", 0.8),
    "ACTIVE_FLANKS": Pen("#1b7a3d", 1.0),
    "ARCS_OF_ACTION": Pen("#7b2fa0", 0.7),
}
_PENS = _LEGEND | {
    "GEAR_1": Pen(_BLACK, 0.35, tint="#fbf1dc"),
    "GEAR_2": Pen(_BLACK, 0.35, tint="#e6edf6"),
    "SLIDING_1": Pen("#b3261e", 0.5),
    "SLIDING_2": Pen("#1d5fb4", 0.5, (3, 1)),
    "CONSTRUCTION": Pen(_BLACK, 0.13),
    **{layer: PENS[layer] for layer in ("TEXT", "THIN", "FRAME", "MARGIN")},
}
_TABLE = (
    "m z x beta d d_b d_w d_a d_a_cut d_f d_Nf zeta_f zeta_a a_w alpha_tw j_bn j_bn_min j_bn_max "
    "eps_alpha"
)
_SHEET, _ROW = "A2", 4.9
# Sliding grows without bound toward a base circle; the graph stops here.
_DEEPEST = -10.0


class MeshPage:
    """The sheet of a mesh diagram.

    In the DXF the whole gears are at true size, with gear 1 on the origin.
    """

    def __init__(self, assembly: Assembly, mesh: GearMesh, name: str) -> None:
        words, rows, shape = assembly.words, assembly.rows(), MeshGeometry(mesh)
        diagram = self._diagram = Diagram(title=name, corner=SHEETS[_SHEET], pens=_PENS)
        self._version, self._words = assembly.design.dxf_version, words
        self._whole = whole_view(diagram, shape, 22 + 110j, 400 + 400j, rows["a_w"].values[0])
        contact = contact_view(diagram, shape, 404 + 150j, 584 + 400j)
        for key, view in ("whole", self._whole), ("detail", contact):
            at = complex((view.low + view.high).real / 2, 407)
            heading = words.say(f"diagram.{key}", scale=words.scale(view.scale))
            diagram.text("TEXT", at, heading, 3.5, "middle")
        # Only pointed teeth have a d_a_cut, and only a grade gives limits.
        shown = [rows[key] for key in _TABLE.split() if key in rows]
        _table(diagram, shown, assembly.column_headings, 24 + 107j)
        _legend(diagram, mesh, words, assembly.digits, 215 + 102j)
        _graph(diagram, shape, words, 440 + 84j, 550 + 134j)
        form = PaperForm(diagram.corner, _lettering(assembly, name))
        form.sign(words.scale(self._whole.scale), words.say("drawing.format", size=_SHEET))
        diagram.paste(form, 0)

    def dxf(self) -> bytes:
        return diagram_dxf(
            self._diagram, self._whole.origin, self._whole.scale, self._version, self._words
        )

    def svg(self) -> bytes:
        return diagram_svg(self._diagram)

    def pdf(self) -> bytes:
        return diagram_pdf(self._diagram)


def _lettering(assembly: Assembly, name: str) -> Lettering:
    words = assembly.words
    return Lettering(
        title=words.say("diagram.title"),
        material=words.say(assembly.title),
        designation=name,
        names=signatures(assembly.design),
        notes=[words.say("diagram.section", gear=assembly.column_headings[0])],
        word=lambda key: words.say(f"drawing.{key}"),
    )


def _table(diagram: Diagram, rows: list[Row], headings: list[str], top: complex) -> None:
    columns = (113.0, 143.0)
    for x, heading in zip(columns, headings, strict=True):
        diagram.text("TEXT", top + x, heading, anchor="middle")
    for index, row in enumerate(rows, 1):
        at = top - 1j * _ROW * index
        diagram.line("CONSTRUCTION", at + 0.5j * _ROW, at + 166 + 0.5j * _ROW)
        diagram.text("TEXT", at, row.label)
        diagram.symbol("TEXT", at + 88, row.symbol, anchor="start")
        values = row.values if len(set(row.values)) > 1 else row.values[:1]
        for x, value in zip(
            columns if len(values) > 1 else [sum(columns) / 2], values, strict=True
        ):
            diagram.text("TEXT", at + x, value, anchor="middle")
        if row.unit:
            diagram.text("TEXT", at + 159, row.unit)


def _legend(diagram: Diagram, mesh: GearMesh, words: Language, digits: int, top: complex) -> None:
    start, end = mesh.active_rolls(0)
    for index, layer in enumerate(_LEGEND):
        at = top - 7j * index
        stretch = 1 / math.cos(mesh.pairing.alpha_tw) if layer == "ARCS_OF_ACTION" else 1
        length = words.fixed(*words.converted((end - start) * stretch, digits))
        diagram.line(layer, at, at + 14)
        diagram.text("TEXT", at + 17, words.say(f"diagram.{layer}", length=length))


def _graph(
    diagram: Diagram, shape: MeshGeometry, words: Language, low: complex, high: complex
) -> None:
    """Specific sliding of both flanks, from A to B."""
    mesh, size = shape.mesh, high - low
    rolls = np.linspace(*mesh.active_rolls(0), 120)
    exact = [
        [mesh.sliding(gear, mesh.mate_roll(0, roll) if gear else roll) for roll in rolls]
        for gear in (0, 1)
    ]
    curves = np.array([[-math.inf if value is None else value for value in c] for c in exact])
    bottom, top = max(min(curves.min(), 0), _DEEPEST), max(curves.max(), 0)

    def place(roll: float, value: float) -> complex:
        x = (roll - rolls[0]) / (rolls[-1] - rolls[0])
        return low + complex(
            x * size.real, (max(value, bottom) - bottom) / (top - bottom) * size.imag
        )

    diagram.text(
        "TEXT",
        complex((low + high).real / 2, high.imag + 8),
        words.say("diagram.sliding"),
        3,
        "middle",
    )
    diagram.line("CONSTRUCTION", place(rolls[0], 0), place(rolls[-1], 0))
    for name, roll in ("A", rolls[0]), ("P", shape.pitch_roll), ("B", rolls[-1]):
        if rolls[0] <= roll <= rolls[-1]:
            diagram.line("CONSTRUCTION", place(roll, top), place(roll, bottom) - 1j)
            diagram.text("TEXT", place(roll, bottom) - 5.5j, name, anchor="middle")
    for gear, curve in enumerate(curves):
        layer, shown = f"SLIDING_{gear + 1}", curve >= bottom
        if shown.sum() > 1:
            diagram.line(layer, *map(place, rolls[shown], curve[shown]))
        for end, outward, anchor in (0, -1.5, "end"), (-1, 1.5, "start"):
            value = "−∞" if math.isinf(curve[end]) else words.fixed(curve[end], 2)
            # The two values at one end can be close, so each keeps to its own side of zero.
            at = place(rolls[end], curve[end]) + outward + math.copysign(1.8, curve[end]) * 1j
            diagram.symbol(layer, at, f"ζ_{gear + 1}", f" = {value}", anchor)
