"""The sizes that gearcad chooses differently when a design is shown in other units."""

from collections.abc import Iterator, Sequence
from functools import reduce

from gearcad.errors import DesignError
from gearcad.kinds.assembly import Assembly
from gearcad.kinds.registry import assemble
from gearcad.messages import Message, Value, labelled
from gearcad.units import Quantity

# The sizes over a ball follow from the ball, and the others from the body.
_FOLLOWING = ("M_ball", "M_ball_cut", "length")


def about_other_units(assembly: Assembly) -> Message | None:
    """The warning that names each size which is not as it was in the design's first units."""
    if (design := assembly.design.as_first_shown) is None:
        return None
    try:
        return about_changes(list(_changes(assemble(design), assembly)))
    except DesignError:
        # It could not be made before, so there is nothing that it differs from.
        return None


def about_changes(changes: Sequence[Value]) -> Message | None:
    """The warning for these changes of chosen sizes, if there are any."""
    if not changes:
        return None
    sizes = reduce(lambda first, last: Message("words.listed", first=first, last=last), changes)
    return Message("findings.chosen_sizes_changed", sizes=sizes)


def _changes(before: Assembly, after: Assembly) -> Iterator[Message]:
    sheets = zip(before.part_sheets, after.part_sheets, after.columns, strict=True)
    for index, (earlier, now, column) in enumerate(sheets):
        for key, old in vars(earlier).items():
            field, new = column.fields.get(key), vars(now)[key]
            if not field or field.quantity is not Quantity.LENGTH or key in _FOLLOWING:
                continue
            if isinstance(old, float) and isinstance(new, float) and abs(new - old) > 1e-6:
                label = Message(f"rows.{field.label or key}")
                change = Message("words.changed", label=label, old=old, new=new)
                yield labelled(after.names[index], change) if after.names else change
