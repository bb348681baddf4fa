"""The tip diameter, face width, bore and keyway that a drawing's dimensions state.

A dimension does not say what it is of. The tip diameter is known by its size, and the rest by where
they lie to it. One that cannot be told from another is left out.
"""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from gearcad.inspection.tables.figures import Figure, read_figure
from gearcad.numerics import Reals
from gearcad.readers.content import Dimension, Space

# With a count of holes before it, a diameter is of neither the tips nor the bore.
_DIAMETER = re.compile(r"\(?[Ø⌀∅] ?(\d[\d.,]*) ?([A-Za-zА-Яа-я]{1,2}\d{1,2})?[^a-zа-я×]*")
_LENGTH = re.compile(r"\(?\d[\d.,]* ?([A-Za-z]{1,2}\d{1,2})?[-+±\d.,()*/ ]*")
# In modules: how far a tip diameter may be from the one expected, and the largest chamfer.
_TIP_REACH, _CHAMFER = 1.5, 1.2
_MOST_SIZES = 200


class Expected(NamedTuple):
    """What is known of a gear, in mm. `others` are its diameters that are not the tips'."""

    module: float
    tip: float
    others: tuple[float, ...] = ()
    bore: float | None = None
    on_shaft: bool = False


class _Size(NamedTuple):
    """A printed size, with its dimension unless it is a mere text. A hole has a fit like H7."""

    value: float
    figure: Figure
    place: Dimension | None
    hole: bool


def stated_sizes(space: Space, expected: Expected) -> dict[str, Figure]:
    """The sizes that a drawing states of a gear, by the sheet's keys."""
    texts = [(each.text, each) for each in space.dimensions]
    diameters = _sizes([*texts, *((each.text, None) for each in space.words)], _DIAMETER)
    lengths = _sizes(list(texts), _LENGTH)
    found: dict[str, _Size | None] = {"d_a": (tip := _tip(diameters, expected))}
    section = _Section(space, tip, tip.place, expected.module) if tip and tip.place else None
    found["b"] = section.width(lengths) if section else None
    inside = [each for each in diameters if each.value < expected.tip - 5 * expected.module]
    bore = (section and section.bore(inside, found["b"])) or _likely_bore(inside, expected)
    found |= {"bore": bore, **dict(_keyway(bore, lengths) if bore else ())}
    if expected.on_shaft and not bore:
        seats = [
            seat for each in diameters if (seat := dict(_keyway(each, lengths, in_shaft=True)))
        ]
        found |= seats[0] if len(seats) == 1 else {}
    return {key: size.figure for key, size in found.items() if size}


def _sizes(texts: list[tuple[str, Dimension | None]], form: re.Pattern[str]) -> list[_Size]:
    found = []
    for text, place in texts:
        if (match := form.fullmatch(text)) and (figure := read_figure(text.lstrip("(Ø⌀∅"))):
            fit = match.groups()[-1] or ""
            found += [_Size(float(figure.value), figure, place, fit[:1].isupper())]
    return [size for size in found if size.value][:_MOST_SIZES]


def _is(size: _Size, value: float) -> bool:
    return abs(size.value - value) <= size.figure.step / 2 + 1e-6


def _tip(diameters: list[_Size], expected: Expected) -> _Size | None:
    near = [
        each
        for each in diameters
        if abs(each.value - expected.tip) < _TIP_REACH * expected.module
        and (_is(each, expected.tip) or not any(_is(each, other) for other in expected.others))
    ]
    return min(
        near, key=lambda each: (abs(each.value - expected.tip), not each.place), default=None
    )


def _likely_bore(diameters: list[_Size], expected: Expected) -> _Size | None:
    """The bore of a gear that is known to have one, where only the figures can tell it."""
    if not expected.bore:
        return None
    own = next((each for each in diameters if _is(each, expected.bore)), None)
    if holes := [each for each in diameters if each.hole]:
        return own if own in holes else max(holes, key=lambda each: each.value)
    least = min(diameters, key=lambda each: each.value, default=None)
    # If the bore's size is there beside a smaller one, either may be the bore.
    return least if own is None or (least and least.value == own.value) else None


class _Section:
    """The view on which the tip diameter stands. Points are in mm, along the axis and off it."""

    def __init__(self, space: Space, tip: _Size, place: Dimension, module: float) -> None:
        self.radius, self.chamfer, self.near = tip.value / 2, _CHAMFER * module, 0.05 * module
        self.origin = (place.first + place.second) / 2
        self.unit = -1j * place.direction * (_length(place) or 1) / tip.value
        starts, ends = ((each - self.origin) / self.unit for each in space.strokes.lines)
        axial = abs((ends - starts).imag) < 1e-3 * abs(ends - starts)
        self.levels: Reals = starts.imag[axial]
        self.lefts, self.rights = np.sort([starts.real[axial], ends.real[axial]], axis=0)

    def _ends(self, size: _Size) -> list[complex]:
        """A dimension's ends from the left, or none unless it runs along the axis."""
        if not size.place or abs((size.place.direction * self.unit.conjugate()).imag) > 1e-6:
            return []
        ends = sorted(((each - self.origin) / self.unit for each in size.place[:2]), key=np.real)
        return ends if abs((ends[1] - ends[0]).real / size.value - 1) < 0.02 else []

    def width(self, lengths: list[_Size]) -> _Size | None:
        """The dimension that spans the lines of the tips, with no more to spare than chamfers."""
        on_tips = abs(abs(self.levels) - self.radius) < self.near
        spare: dict[_Size, float] = {}
        for size in lengths:
            if not (ends := self._ends(size)):
                continue
            left, right = ends[0].real - self.near, ends[1].real + self.near
            lines = on_tips & (self.lefts > left) & (self.rights < right)
            if not left - self.chamfer < 0 < right + self.chamfer:
                continue
            if lines.any():
                gaps = self.lefts[lines].min() - left, right - self.rights[lines].max()
                spare |= {size: sum(gaps)} if max(gaps) < self.chamfer else {}
            elif not on_tips.any() and all(
                abs(abs(e.imag) - self.radius) < self.near for e in ends
            ):
                spare[size] = 0
        # One half of a herringbone has nothing to spare either.
        return min(spare, key=lambda size: (round(spare[size], 3), -size.value), default=None)

    def bore(self, diameters: list[_Size], width: _Size | None) -> _Size | None:
        """The diameter of the line that is nearest the axis, amid the teeth."""
        if not width:
            return None
        middle = sum(end.real for end in self._ends(width)) / 2
        levels = self.levels[(self.lefts < middle) & (middle < self.rights)]
        # A keyway takes the place of the bore on one side.
        sides = (side * levels[side * levels > self.near] for side in (1, -1))
        radii = [side.min() for side in sides if len(side)]
        drawn = (d for d in diameters if any(abs(d.value / 2 - r) < self.near for r in radii))
        return min(drawn, key=lambda each: (each.value, not each.place), default=None)


def _length(place: Dimension) -> float:
    return abs(((place.second - place.first) / place.direction).real)


def _keyway(
    seat: _Size, lengths: list[_Size], *, in_shaft: bool = False
) -> Iterator[tuple[str, _Size]]:
    """A keyway's width and depth, or a flat. Each is measured from the far side of its seat."""
    for across in lengths:
        if not (place := across.place) or not 0.5 < (reach := across.value / seat.value) < 1.5:
            continue
        for foot, top in place[:2], place[1::-1]:
            # In diameters of the seat, from the foot toward the top.
            unit = place.direction * _length(place) / reach or 1
            unit *= 1 if ((top - foot) / unit).real > 0 else -1
            middles = {each: _middle(each, foot, unit) for each in (*lengths, seat)}
            sunk = reach < 1 and abs(middles[seat] - 0.5) < 0.01
            if (sunk if in_shaft else reach > 1) and (slot := _slot(middles, seat, unit)):
                depth = round(abs(across.value - seat.value), 9)
                # Both figures may have been rounded.
                step = across.figure.step * (2 if seat.figure.step <= across.figure.step < 1 else 1)
                yield "keyway_width", slot
                yield "keyway_depth", across._replace(figure=Figure(depth, step))
            elif sunk and not in_shaft:
                yield "bore_flat", across


def _middle(size: _Size, origin: complex, unit: complex) -> complex:
    return ((size.place.first + size.place.second) / 2 - origin) / unit if size.place else np.inf


def _slot(middles: Mapping[_Size, complex], bore: _Size, unit: complex) -> _Size | None:
    """The width that stands square to a keyway's depth, centred on it and far from its foot."""
    for size, middle in middles.items():
        square = size.place and abs((size.place.direction / unit).real * abs(unit)) < 1e-3
        beyond = abs(middle.imag) < 0.01 and 0.7 < middle.real < 1.5
        if square and beyond and size.value < 0.6 * bore.value:
            return size
    return None
