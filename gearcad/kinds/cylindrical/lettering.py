"""The table, the title and the notes on a cylindrical gear's drawing."""

from gearcad.accuracy.limits import Limits
from gearcad.bodies.sheet import body_notes
from gearcad.drawings.title_block import Lettering
from gearcad.kinds.cylindrical.cutting import Cut
from gearcad.kinds.cylindrical.parameters import HobParameters
from gearcad.kinds.cylindrical.tolerances import limits_left_off, size_deviations
from gearcad.messages import Message
from gearcad.parameters.declaration import keys_of
from gearcad.sheets.drawing_table import DrawingTable, thinning_note


def gear_lettering(cut: Cut, table: DrawingTable) -> Lettering:
    """With limits, the table has the nominal inspection size. Without, the teeth as modelled."""
    gear, limits = cut.sizes.gear, _limits(cut, table)
    deviation = 0 if limits else round(cut.sizes.deviation, 9)
    helix, inspection = table.helix(), table.inspection(as_cut=bool(deviation), limits=limits)
    if gear.herringbone:
        helix[1] = helix[1]._replace(value=table.word("herringbone"))
    cutting = [table.module(), table.row("z"), *helix, *table.basic_rack()]
    cutting += table.known(*keys_of(HobParameters), "x")
    reference = table.known("d", "d_f", "cutter_teeth") if cut.cutter else table.known("d")
    notes = list(body_notes(cut.body))
    if gear.herringbone:
        notes.append(Message("drawing.note_herringbone", hand=Message(f"words.{gear.hand}")))
    if groove := cut.sizes.d_groove:
        notes.append(Message("drawing.note_groove", size=round(groove, 3)))
    title = "ring" if gear.internal else "pinion_shaft" if cut.body.steps else "gear"
    return table.lettering(title, cutting, inspection, reference, notes + thinning_note(deviation))


def _limits(cut: Cut, table: DrawingTable) -> Limits | None:
    """The deviations of the inspection size."""
    if table.inspected is None or limits_left_off(cut.sizes.gear, table.inspected):
        return None
    letter = {"span": "W", "balls": "M"}.get(table.inspected, "s")
    return size_deviations(cut.sizes, getattr(table.sheet, "D_M", None))[letter]
