"""One layout for all the designs of a batch."""

from collections.abc import Iterable

from gearcad.batches.building import Outcome
from gearcad.errors import DesignError
from gearcad.kinds.registry import assemble
from gearcad.outputs.formats import file_names
from gearcad.outputs.layouts import Layout
from gearcad.readers.documents import designs_in


def batch_layout(outcomes: Iterable[Outcome], name: str) -> Layout | None:
    """The flat parts of the designs that were built, in the batch's order, if there are any."""
    built = sorted((each for each in outcomes if not each.error), key=lambda each: each.position)
    loaded = (each.entry.design for each in built)
    designs = (d for each in loaded if not isinstance(each, DesignError) for d in designs_in(each))
    flat = [assemble(design) for design in designs if file_names(design, "layout")]
    return Layout(flat, name) if flat else None
