"""A drawing's figures against the sheet's, to the digits printed."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from typing import NamedTuple

from gearcad.inspection.comparing.racks import rack_row
from gearcad.inspection.tables.figures import DrawnRow, Figure
from gearcad.inspection.tables.labels import ACCURACY
from gearcad.kinds.assembly import Assembly
from gearcad.kinds.cylindrical import inspection_sizes
from gearcad.kinds.cylindrical.assembly import cylindrical_gears
from gearcad.kinds.cylindrical.cutting import Cut
from gearcad.kinds.cylindrical.design import CUTTER
from gearcad.messages import Message
from gearcad.sheets.accuracy import Tolerances
from gearcad.sheets.fields import sheet_fields
from gearcad.units import MM_PER_INCH

# Drawings drop trailing zeros, and x = 0 does not mean "below 0.5".
_COARSEST = dict.fromkeys(
    ("m", "m_t", "m_n", "diametral_pitch", "x", "x_t", "h_a_star", "c_star", "rho_star"), 0.01
)
_COARSEST |= {"beta": 0.1, "alpha": 0.1, "shaft_angle": 0.1}
# A program may print all the digits of a number that it has rounded on the way.
_FINEST, _FINEST_SHARE = 5e-5, 1e-6

# What a row means of a gear that has no figure of the row's own key.
OTHERWISE = {
    "m_n": "m", "m_e": "m", "m_t": "m", "d": "d_e", "d_a": "d_ae", "d_f": "d_fe", "h": "h_e",
    **dict.fromkeys(("delta", "delta_a", "delta_f", "R_e", "R_m"), "cone"),
}  # fmt: skip
# A gear that has no such figure is of another kind than the one that is drawn.
_TELLING = ("cone", "d", "W")
_CHORDS = ("s_chord_mean", "s_chord_outer")
_ON_THE_SHEET = dict.fromkeys(_CHORDS, "s_chord")
_ON_THE_SHEET |= {"thickness": "s_chord", "measuring_height": "h_chord"}
_HEIGHTS = {"h_c": "s_c", "h_chord": "s_chord"}


class Checked(NamedTuple):
    """A figure of the drawing beside ours. `symbol` is a key of the sheet; `gear` counts from 1."""

    symbol: str
    drawing: float | str
    computed: float | str | None
    match: bool
    note: Message | None = None
    gear: int = 0


def sheet_values(assembly: Assembly, index: int) -> dict[str, float | str | None]:
    """Every figure that a drawing might state of one part, by its key."""
    sheet, mates = assembly.part_sheets[index], assembly.mates(index)
    meshes = [mesh.sheet() for mesh in assembly.meshes if index in mesh.members]
    values = asdict(sheet) | (asdict(meshes[0]) if meshes else {})
    # The accuracy is compared apart.
    values = {k: v for k, v in values.items() if k not in ("tolerances", "finish", *ACCURACY)}
    values |= assembly.parts[index].drawn_figures(sheet)
    values |= {"diametral_pitch": MM_PER_INCH / sheet.m, "basic_rack": None}
    return values | ({"z_mate": assembly.part_sheets[mates[0]].z} if len(mates) == 1 else {})


class Checker:
    """Checks a drawing's figures against one part. Only a cylindrical gear has a `cut`."""

    def __init__(self, assembly: Assembly, index: int) -> None:
        self.index, self.part, self.sheet = (
            index,
            assembly.parts[index],
            assembly.part_sheets[index],
        )
        self.cut, self.values = (
            cylindrical_gears(assembly).get(index),
            sheet_values(assembly, index),
        )
        self.meshes = [mesh.sheet() for mesh in assembly.meshes if index in mesh.members]
        shown = (self.sheet, Tolerances(), *(mesh.sheet() for mesh in assembly.meshes))
        self.fields = {k: f for each in shown for k, f in sheet_fields(type(each)).items()}

    def own_figures(self, rows: Sequence[DrawnRow]) -> list[tuple[DrawnRow, Figure | None]]:
        """Each row with this part's figure, in a table that may have two columns."""
        counts = next((row.figures for row in rows if row.key == "z"), ())
        column, own = 0, self.index % 2
        if len(counts) > 1:
            column = min((own, 1 - own), key=lambda n: counts[n].value != self.sheet.z)
        return [
            (r, r.figures[min(column, len(r.figures) - 1)] if r.figures else None) for r in rows
        ]

    def column(self, rows: Sequence[DrawnRow]) -> tuple[list[tuple[str, Figure]], list[str]]:
        """This part's figures that it has something to hold against, and the other rows' labels."""
        # The height to a chord means nothing without the chord.
        elsewhere = any(row.key in _CHORDS and row.key not in self.values for row in rows)
        read, unread = [], []
        for row, figure in self.own_figures(rows):
            key = row.key if row.key in self.values else OTHERWISE.get(row.key or "", row.key)
            if key and figure and self._has(key, figure) and not (elsewhere and key == "h_chord"):
                read.append((key, figure))
            else:
                unread.append(row.label)
        return read, unread

    def _has(self, key: str, figure: Figure) -> bool:
        """Whether the design has something to hold a figure against."""
        if key == "basic_rack":
            return rack_row(str(figure.value), self.sheet, self.values["form"]) is not None
        if key in ("d_w", "rho_Nf", *CUTTER):
            return self.values.get(key) is not None
        return key in self.values or key in _TELLING

    def check(self, figures: Sequence[tuple[str, Figure]]) -> list[Checked]:
        """An inspection size goes with the k or the ball that is stated beside it."""
        rows = [
            row._replace(symbol=_ON_THE_SHEET.get(row.symbol, row.symbol), gear=self.index + 1)
            for row in self._rows(figures)
        ]
        return [self._with_tip(row, rows) if row.symbol in _HEIGHTS else row for row in rows]

    def _rows(self, figures: Sequence[tuple[str, Figure]]) -> Iterator[Checked]:
        stated = {key: each.value for key, each in figures if isinstance(each.value, float)}
        for key, figure in figures:
            if key == "basic_rack":
                own = rack_row(str(figure.value), self.sheet, self.values["form"])
                yield Checked(key, figure.value, own, figure.value == own)
            elif isinstance(figure.value, str) or key not in self.values:
                yield Checked(
                    key, figure.value, self.values.get(key), figure.value == self.values.get(key)
                )
            elif key == "W" and self.cut:
                yield self._span(self.cut, figure, stated.get("k"))
            elif key in ("k", "D_M"):
                yield self._gauge(key, figure.value)
            else:
                yield self._either(key, figure, *self._nominal_and_cut(key, stated.get("D_M")))

    def _with_tip(self, height: Checked, rows: Sequence[Checked]) -> Checked:
        """A chord's height is from the tips, so one that differs alone tells their diameter."""
        grounds = ("m", "z", _HEIGHTS[height.symbol])
        alone = all(row.match for row in rows if row.symbol in grounds)
        if height.match or not (self.cut and alone and isinstance(height.computed, float)):
            return height
        change, m = 2 * (float(height.drawing) - height.computed), self.sheet.m
        tip = round(self.cut.d_tip + change + 1e-9, 3)
        if not -2 * m < change < m or abs(change) < 0.01 * m:
            return height
        code = "reasons.tips_shortened" if change < 0 else "reasons.tips_higher"
        return height._replace(note=Message(code, tip=tip, own=round(self.cut.d_tip, 3)))

    def _nominal_and_cut(self, key: str, ball: float | None) -> list[float | None]:
        if key == "M_ball" and ball:
            return list(self.part.over_balls(ball))
        if key == "d_f" and self.cut:
            sizes = self.cut.sizes
            return [sizes.d_f + 2 * sizes.m * (sizes.gear.shift - sizes.x_E), sizes.d_f]
        values = self.values[key], self.values.get(f"{key}_cut")
        return [None if isinstance(each, str) else each for each in values]

    def _either(
        self, key: str, figure: Figure, nominal: float | None, cut: float | None
    ) -> Checked:
        """A drawing may give the nominal size or the size as cut."""
        value, step = float(figure.value), min(figure.step, _COARSEST.get(key, 1))
        reach = max(step / 2 + 1e-9, _FINEST, _FINEST_SHARE * abs(value))
        if nominal is not None and abs(value - nominal) <= reach:
            return Checked(key, value, nominal, True, self._about_limits(key, figure, nominal, cut))
        if cut is not None and abs(value - cut) <= reach:
            return Checked(key, value, cut, True, Message("reasons.as_cut"))
        return Checked(key, value, nominal, False)

    def _about_limits(
        self, key: str, figure: Figure, nominal: float, cut: float | None
    ) -> Message | None:
        if cut is None or key not in ("W", "s_c", "M_ball", "s_chord") or abs(cut - nominal) < 5e-4:
            return None
        limits = figure.limits if len(figure.limits) > 1 else (*figure.limits, 0)
        if min(limits) - 5e-4 <= cut - nominal <= max(limits) + 5e-4:
            return None
        return Message("reasons.outside_limits", deviation=round(cut - nominal, 3))

    def _gauge(self, key: str, value: float) -> Checked:
        """Check a span's k or a ball's diameter. Any that touches the involute will do."""
        fits = (
            self.cut and inspection_sizes.span_touches(self.cut.flank, round(value))
            if key == "k"
            else self.part.takes_ball(value)
        )
        if (fits or value == self.values[key]) and (key == "D_M" or value.is_integer()):
            return Checked(key, value, value, True)
        return Checked(key, value, self.values[key], False, Message("reasons.misses_flank"))

    def _span(self, cut: Cut, figure: Figure, stated: float | None) -> Checked:
        sizes, value = cut.sizes, float(figure.value)

        def over(k: int) -> Checked:
            spans = (inspection_sizes.span(sizes, k, x) for x in (sizes.gear.shift, sizes.x_E))
            return self._either("W", figure, *spans)

        own = round(stated or float(self.values["k"] or 0))
        first = over(own)
        base_pitch = math.pi * sizes.m * math.cos(sizes.rack.alpha)
        k = own + round((value - float(first.computed or 0)) / base_pitch)
        other = over(k)
        # A coarse figure fits some k by chance.
        if k != own and other.match and figure.step < base_pitch / 20 and 0 < k < sizes.z:
            usable = stated is None and inspection_sizes.span_touches(cut.flank, k)
            note = Message(
                "reasons.other_k" if usable else "reasons.wrong_k", k=float(k), own=float(own)
            )
            return (other if usable else first)._replace(note=note)
        if first.match:
            return first
        nearest = other if stated is None and inspection_sizes.span_touches(cut.flank, k) else first
        excess = value - float(nearest.computed or 0)
        x = sizes.gear.shift + excess / (2 * sizes.m * math.sin(sizes.rack.alpha))
        figures = {"k": k if nearest is other else own, "by": round(excess, 3), "x": round(x, 3)}
        return nearest._replace(match=False, note=Message("reasons.span_differs", **figures))
