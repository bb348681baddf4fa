"""The table, the title and the notes on a cylindrical gear's drawing."""

import math
from collections.abc import Iterable, Iterator

from gearcad.accuracy.limits import Limits
from gearcad.bodies.sheet import body_notes
from gearcad.drawings.title_block import Lettering, TableRow
from gearcad.kinds.cylindrical.cutting import Cut
from gearcad.kinds.cylindrical.design import Helical
from gearcad.kinds.cylindrical.parameters import HobParameters
from gearcad.kinds.cylindrical.tolerances import limits_left_off, size_deviations
from gearcad.messages import Message
from gearcad.parameters.declaration import keys_of
from gearcad.sheets.drawing_table import DrawingTable, thinning_note


def gear_lettering(cut: Cut, table: DrawingTable, more: Iterable[Message] = ()) -> Lettering:
    """With limits, the table has the nominal inspection size. Without, the teeth as modelled."""
    gear, limits = cut.sizes.gear, _limits(cut, table)
    deviation = 0 if limits else round(cut.sizes.deviation, 9)
    helix = helix_rows(table, gear)
    inspection = table.inspection(as_cut=bool(deviation), limits=limits)
    cutting = [
        *table.tooth_size(),
        table.row("z"),
        *table.known("sector_teeth"),
        *helix,
        *table.basic_rack(),
    ]
    cutting += table.known(*keys_of(HobParameters), "crowning", "x")
    reference = table.known("d", "d_f", "cutter_teeth") if cut.cutter else table.known("d")
    notes = [*more, *body_notes(cut.body), *teeth_notes(gear, gear.tip_rounding)]
    if gear.crowning:
        code = "drawing.note_crowning-herringbone" if gear.herringbone else "drawing.note_crowning"
        notes.append(Message(code, size=gear.crowning))
    if groove := cut.sizes.d_groove:
        notes.append(Message("drawing.note_groove", size=groove))
    title = "ring" if gear.internal else "pinion_shaft" if cut.body.steps else "gear"
    if sector := cut.sector:
        title, angle = "sector", table.words.angle_with_sign(math.degrees(2 * sector.half_angle))
        notes.append(Message("drawing.note_sector", angle=angle, boss=cut.body.floor))
    return table.lettering(title, cutting, inspection, reference, notes + thinning_note(deviation))


def helix_rows(table: DrawingTable, teeth: Helical) -> list[TableRow]:
    """The angle and the hand, which a herringbone has both of."""
    rows = table.helix()
    if teeth.herringbone:
        rows[1] = rows[1]._replace(value=table.word("herringbone"))
    return rows


def teeth_notes(teeth: Helical, rounding: float | None) -> Iterator[Message]:
    """What the views do not show of the teeth."""
    if teeth.herringbone:
        yield Message("drawing.note_herringbone", hand=Message(f"words.{teeth.hand}"))
    if rounding:
        yield Message("drawing.note_tip_rounding", radius=rounding)


def _limits(cut: Cut, table: DrawingTable) -> Limits | None:
    """The deviations of the inspection size."""
    if table.inspected is None or limits_left_off(cut.sizes.gear, table.inspected):
        return None
    letter = {"span": "W", "balls": "M"}.get(table.inspected, "s")
    return size_deviations(cut.sizes, getattr(table.sheet, "D_M", None))[letter]
