"""Marks of roughness, datums and tolerance frames, and the places that each may take on a view."""

import cmath
import math
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from gearcad.drawings.diagram import Sketch
from gearcad.drawings.dimensioning import View
from gearcad.drawings.dimensions import Dimension
from gearcad.drawings.items import OVERSHOOT, Arrowhead, arrow
from gearcad.drawings.room import Offer, Option, Patch
from gearcad.drawings.signs import CELL, LAYER, Sign, datum_sign, frame_sign, roughness_sign
from gearcad.language import Language
from gearcad.numerics import Points

# Lengths of leaders and of extension lines to try, and the air round a sign. In mm of paper.
_LEADERS, _EXTENSIONS, _AIR = (7, 11, 16, 23, 32, 44, 60, 85), (4, 8, 14, 22, 30, 42), 1.0
_SLANTS = [cmath.rect(1, math.radians(45 + 90 * n + off)) for n in range(4) for off in (-20, 15)]
# What a leader costs beside a sign that stands on its surface.
_LEADER_COST = 8


class Surface(NamedTuple):
    """A surface as a view shows it: a line of the part, and the direction out of the metal.

    An extension line may carry it on past its end, and past its start unless that is `closed`.
    """

    start: complex
    end: complex
    outward: complex
    closed: bool = False

    def both_sides(self) -> list["Surface"]:
        """It and its image below the axis."""
        start, end, outward = (complex(each).conjugate() for each in self[:3])
        return [self, Surface(start, end, outward, self.closed)]


class _Anchor(NamedTuple):
    """A point of a surface on the paper, or of the `extension` line that carries it on."""

    cost: float
    at: complex
    outward: complex
    extension: tuple[tuple[complex, complex], ...] = ()


def _anchors(surfaces: Sequence[Surface], scale: float) -> Iterator[_Anchor]:
    for order, (first, last, outward, closed) in enumerate(surfaces):
        start, end = first * scale, last * scale
        count = min(int(abs(end - start) / 3), 7) | 1
        for share in ((n + 0.5) / count for n in range(count)):
            yield _Anchor(0.1 * order + abs(share - 0.5), start + share * (end - start), outward)
        ways = [(end, start)] if closed else [(start, end), (end, start)]
        for tip, other in ways if start != end else ():
            way = (tip - other) / abs(tip - other)
            for length in _EXTENSIONS:
                line = tip, tip + way * (length + OVERSHOOT)
                yield _Anchor(2 + 0.1 * order + length / 2, tip + way * length, outward, (line,))


def _option(
    sign: Sign,
    at: complex,
    leader: Sequence[complex] = (),
    extensions: Sequence[Sequence[complex]] = (),
    *,
    air: float = _AIR,
) -> Option:
    """A sign at a point, with a leader whose arrow is at its start."""
    low, high = sign.box
    room = Patch(at + (low + high) / 2, (high - low) / 2 + air * (1 + 1j))
    draw = partial(_draw, sign, at, leader, extensions)
    return Option(room, draw, [leader] if leader else (), extensions)


def _draw(
    sign: Sign,
    at: complex,
    leader: Sequence[complex],
    extensions: Sequence[Sequence[complex]],
    sketch: Sketch,
) -> None:
    sketch.paste(sign.sketch, at)
    for line in *extensions, *([leader] if leader else []):
        sketch.line(LAYER, *line)
    if leader:
        tip, tail = leader[:2]
        sketch.add(LAYER, Arrowhead(arrow(tip, (tip - tail) / abs(tip - tail))))


def roughness_words(Ra: float, words: Language) -> str:
    """A roughness as its sign states it."""
    return f"Ra {words.short(Ra)}"


def mark_roughness(view: View, Ra: float | None, surfaces: Sequence[Surface]) -> None:
    """Put the sign on one of the lines that show a surface, or on a leader to one."""
    if Ra and surfaces:
        view.mark(
            _roughness_options(roughness_sign(roughness_words(Ra, view.words)), view, surfaces)
        )


def _roughness_options(sign: Sign, view: View, surfaces: Sequence[Surface]) -> Iterator[Offer]:
    # The sign is only read from below or from the right.
    standing, (low, high) = {1j: sign, -1 + 0j: sign.upright()}, sign.box
    for cost, at, outward, extension in _anchors(surfaces, view.scale):
        if own := standing.get(outward):
            yield Offer(cost, partial(_standing, own, at, outward, extension))
        for slant in (each for each in _SLANTS if (each / outward).real > 0.4):
            for length in _LEADERS:
                knee, way = at + length * slant, math.copysign(1, slant.real)
                end = knee + way * (high - low).real
                point = complex(min(knee.real, end.real) - low.real, knee.imag)
                total = _LEADER_COST + cost + length
                yield Offer(total, partial(_option, sign, point, (at, knee, end), extension))


def _standing(
    sign: Sign, at: complex, outward: complex, extensions: Sequence[Sequence[complex]]
) -> Option:
    """A sign on a line. Its room stops short of that line."""
    option, cut = _option(sign, at, (), extensions, air=0.6), 0.5 * outward
    centre, half, _ = option.room
    return option._replace(room=Patch(centre + cut, half - complex(abs(cut.real), abs(cut.imag))))


def mark_frame(
    view: View, symbol: str, tolerance: float | None, datum: str, surfaces: Sequence[Surface]
) -> None:
    """Add a tolerance frame, whose arrow stands square on a surface."""
    if tolerance and surfaces:
        sign = frame_sign([(symbol, view.words.length(tolerance))], datum)
        view.mark(
            Offer(cost + more, partial(_option, sign, centre, path, extension))
            for cost, at, outward, extension in _anchors(surfaces, view.scale)
            for more, path, centre in _frame_places(sign, at, outward)
        )


def _frame_places(
    sign: Sign, at: complex, outward: complex
) -> Iterator[tuple[float, tuple[complex, ...], complex]]:
    """The cost, the path and the frame's centre, for leaders with one bend or none."""
    half, square = sign.box.high, outward in (1, -1, 1j, -1j)
    turns = (1j, -1j) if outward in (1, -1) else (1, -1)

    def centres(end: complex, way: complex) -> list[complex]:
        if way.real:
            return [end + way * half.real]
        return [end + way * half.imag + side * (half.real - CELL / 2) for side in (1, -1)]

    for length in _LEADERS:
        knee = at + length * outward
        for centre in centres(knee, outward) if square else ():
            yield length, (at, knee), centre
        for way in turns if length < 20 else ():
            for reach in _LEADERS[::2] if (way / outward).real > -0.5 else ():
                for centre in centres(knee + reach * way, way):
                    yield length + reach + 2, (at, knee, knee + reach * way), centre


def mark_middle_plane(
    view: View, width: Dimension, rows: Sequence[tuple[str, str]], datum: str
) -> None:
    """Add a frame in line with a dimension, and so about the plane midway between its faces."""
    if rows:
        sign = frame_sign(rows, datum)

        def option(centre: complex, path: Sequence[complex]) -> Option:
            # It may run along the dimension's own line.
            return _option(sign, centre, path)._replace(leaders=(), extensions=[path])

        view.mark(
            Offer(cost, partial(option, centre, path))
            for tip, outward in _ends(width)
            for cost, path, centre in _frame_places(sign, tip, outward)
        )


def mark_axis(view: View, diameter: Dimension, letter: str) -> None:
    """Name the axis of a cylinder as a datum, in line with its diameter."""
    view.mark(_datum_options(letter, [_Anchor(0, *end) for end in _ends(diameter)]))


def mark_plane(view: View, surfaces: Sequence[Surface], letter: str) -> None:
    """Name a flat face as a datum."""
    view.mark(_datum_options(letter, list(_anchors(surfaces, view.scale))))


def _ends(dimension: Dimension) -> list[tuple[complex, complex]]:
    """The tips of a dimension's arrows, each with the way on along its line."""
    first, second = dimension.tips
    way = dimension.along * math.copysign(1, ((second - first) / dimension.along).real)
    return [(first, -way), (second, way)]


def _datum_options(letter: str, anchors: Sequence[_Anchor]) -> Iterator[Offer]:
    sign = datum_sign(letter)

    def draw(foot: Points, plain: Option, sketch: Sketch) -> None:
        plain.draw(sketch)
        sketch.add(LAYER, Arrowhead(foot))

    def option(foot: Points, centre: complex, lines: Sequence[Sequence[complex]]) -> Option:
        plain = _option(sign, centre, (), lines)
        return plain._replace(draw=partial(draw, foot, plain))

    for cost, at, outward, extension in anchors:
        foot = at + outward * np.array([3, 1.75j, -1.75j])
        for length, path, centre in _frame_places(sign, at, outward):
            yield Offer(cost + length, partial(option, foot, centre, [*extension, path]))
