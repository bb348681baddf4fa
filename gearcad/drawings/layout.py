"""Choosing a sheet and a scale, and finding room on it for the views."""

from collections.abc import Callable, Iterator
from functools import cache
from itertools import chain
from typing import NamedTuple

import numpy as np

from gearcad.drawings.dimensioning import View
from gearcad.drawings.room import Box
from gearcad.drawings.title_block import Lettering, PaperForm
from gearcad.errors import DesignError
from gearcad.messages import Message
from gearcad.numerics import Points, Reals
from gearcad.standards.scales import SCALES, SHEETS

# The smallest scale that is worth having on each sheet before a larger one is taken.
_LEAST_SCALE = {"A4": 2, "A3": 1, "A2": 1 / 2, "A1": 1 / 10, "A0": 0}
_CLEARANCE, _GRID = 5.0, 2.5


class Layout(NamedTuple):
    """A drawing's paper, scale and placing.

    `origin` is where the first view's own origin lies on the sheet.
    """

    size: str
    form: PaperForm
    scale: float
    origin: complex


def lay_out(lettering: Lettering, size: complex, views_at: Callable[[float], list[View]]) -> Layout:
    """Choose the paper and the scale at which the views fit.

    `size` is of the part in its first view. Views come placed against each other.
    """
    layouts = _layouts(lettering, size, cache(views_at))
    first = next(layouts, None)
    if first is None:
        raise DesignError("formats", Message("outputs.no_sheet_fits"))
    clear = (each for each in chain([first], layouts) if not any(v.crowded for v in each[1]))
    layout, views = next(clear, first)
    for view in views:
        layout.form.paste(view, layout.origin)
    return layout


def _layouts(
    lettering: Lettering, size: complex, views_at: Callable[[float], list[View]]
) -> Iterator[tuple[Layout, list[View]]]:
    """The layouts that fit: the smallest sheet first, and on each the largest scale."""
    for name, corner in SHEETS.items():
        form = PaperForm(corner, lettering)
        if form.overfull:
            continue
        room = form.inside.size - 30 * (1 + 1j)
        largest = min(room.real / size.real, room.imag / size.imag)
        for scale in (each for each in SCALES if _LEAST_SCALE[name] <= each <= largest):
            views = views_at(scale)
            if (origin := _place([view.box for view in views], form)) is not None:
                yield Layout(name, form, scale, origin), views


def _place(boxes: list[Box], form: PaperForm) -> complex | None:
    """Where the views have the most air round them, if they fit."""
    low, high = form.inside
    whole = Box.around(np.array(boxes).ravel())
    xs, ys = (
        np.arange(part(low - whole.low), part(high - whole.high), _GRID)
        for part in (np.real, np.imag)
    )
    places = np.add.outer(xs, 1j * ys).ravel()
    if not places.size:
        return None
    margins = [
        part(gap)
        for gap in (places + whole.low - low, high - whole.high - places)
        for part in (np.real, np.imag)
    ]
    margins += [_apart(box, places, other) for box in boxes for other in form.taken]
    # The tightest margin counts most, and the others settle a tie.
    crowding = sum(np.maximum(margin, 0.1) ** -2.0 for margin in margins)
    best = int(np.argmin(np.where(np.min(margins, axis=0) < _CLEARANCE, np.inf, crowding)))
    return complex(places[best]) if min(each[best] for each in margins) >= _CLEARANCE else None


def _apart(box: Box, places: Points, other: Box) -> Reals:
    gaps = box.low + places - other.high, other.low - box.high - places
    return np.asarray(np.max([part(gap) for gap in gaps for part in (np.real, np.imag)], axis=0))
