"""The form cutters for the gears of a design."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from gearcad.errors import DesignError
from gearcad.kinds.cylindrical.assembly import cylindrical_gears
from gearcad.kinds.other_units import about_changes
from gearcad.kinds.registry import assemble, part_names
from gearcad.messages import Message
from gearcad.parameters.groups import Toothed
from gearcad.tooling.design import CUTTER_OWN, cutting_of
from gearcad.tooling.form_milling import Milling, milling
from gearcad.tooling.sheet import ToolSheet, cutter_sheet


def cutters_for(
    design: Toothed, chosen: int | None, values: Mapping[str, Any]
) -> list[tuple[Milling, ToolSheet]]:
    """A cutter for each external gear, or for the one whose number is `chosen`.

    Each is for the gear as the design cuts it: with its backlash, tips and fitted helix. `values`
    are the user's parameters for the cutters.
    """
    # Typed, even the default rack is a wish for its clearance.
    own = {key: values[key] for key in (*CUTTER_OWN, "basic_rack") if key in values}
    # The design's own files have the part's name, unless the cutter is given one.
    suffix = "" if "name" in values else "-finger" if own.get("finger") else "-cutter"
    tools, parts = [], part_names(design)
    for index, cut in cylindrical_gears(assemble(design)).items():
        gear = cut.sizes.gear
        if chosen in (None, index + 1) and not gear.internal:
            milled = milling(cutting_of(gear, name=parts[index] + suffix, **own))
            sheet = cutter_sheet(milled, gear)
            if first := design.as_first_shown:
                sheet.notes.extend(_about_other_units(milled, first.units))
            tools.append((milled, sheet))
    if not tools:
        raise DesignError("gear", Message("tools.no_form_cutter"))
    return tools


def _about_other_units(now: Milling, units: str) -> Iterator[Message]:
    """The sizes of a cutter that would be chosen differently in the design's first units."""
    with suppress(DesignError):
        before = milling(now.cutting.model_copy(update={"units": units}))
        changes = [
            Message("words.changed", label=Message(f"tools.chosen-{key}"), old=old, new=new)
            for key in ("diameter", "bore" if now.bore else "length")
            if abs((old := getattr(before, key)) - (new := getattr(now, key))) > 1e-6
        ]
        yield from filter(None, [about_changes(changes)])
