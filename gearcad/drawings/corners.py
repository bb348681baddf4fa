"""The dimensions of chamfers, angles and radii, and the places that each may take on a view."""

import cmath
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import product
from typing import NamedTuple

import numpy as np

from gearcad.drawings.captions import caption
from gearcad.drawings.diagram import Sketch
from gearcad.drawings.dimensioning import View
from gearcad.drawings.dimensions import Angle, Dimension
from gearcad.drawings.items import ARROW, DIGITS, Arrowhead, Text, arrow
from gearcad.drawings.lettering import width_of
from gearcad.drawings.room import Offer, Option, caption_patch, text_patch

# In mm of paper.
_OFFSETS, _ASIDE = (7, 10, 14, 18, 23, 29, 36, 45, 56, 70, 90), (0.5, 4, 10, 18, 30, 46)
_RADII = (14, 18, 23, 29, 36, 45, 56, 70, 90)


class Bevelled(NamedTuple):
    """A chamfer as a view shows it: its two ends, and whether there is air above (1) or below."""

    first: complex
    second: complex
    side: int

    def both_sides(self) -> list["Bevelled"]:
        """It and its image below the axis."""
        return [self, Bevelled(self.first.conjugate(), self.second.conjugate(), -self.side)]


def dimension_chamfer(view: View, places: Sequence[Bevelled], number: int) -> None:
    """Give the size of so many like chamfers, at one of these places."""
    k, size = view.scale, abs((places[0].second - places[0].first).real)
    under = view.words.say("drawing.chamfers", number=number) if number > 1 else ""
    words = caption(view.words, size, suffix="×45°", under=under)

    def offers() -> Iterator[Offer]:
        for (order, (first, second, side)), offset in product(enumerate(places), _OFFSETS):
            level = side * (k * max(side * first.imag, side * second.imag) + offset)
            plain = Dimension(k * first, k * second, 1j * level, False, k, words)
            for way, aside in product((1, -1), _ASIDE):
                slide = way * ((k * size + words.width) / 2 + ARROW + aside)
                yield Offer(offset + aside + 0.1 * order, partial(_slid, plain, slide))

    view.mark(offers())


def dimension_angle(view: View, corners: Sequence[Sequence[complex]]) -> None:
    """Give an angle at one of these corners, each a point and the directions of two arms.

    The first two are preferred.
    """

    def offers() -> Iterator[Offer]:
        for order, (vertex, first, second) in enumerate(corners):
            turn = cmath.phase(second / first)
            start, sweep = cmath.phase(first if turn > 0 else second), abs(turn)
            figure = view.words.angle_with_sign(float(np.degrees(sweep)))
            width = width_of(figure, DIGITS)
            for radius in _RADII:
                beyond = sweep / 2 + (width / 2 + ARROW + 1) / radius
                fits = sweep * radius > width + 4
                for slide in (0, beyond, -beyond) if fits else (beyond, -beyond):
                    angle = Angle(view.scale * vertex, start, sweep, radius, figure, width, slide)
                    cost = radius + 15 * (order // 2) + (12 if slide else 0)
                    yield Offer(cost, partial(_of_angle, angle))

    view.mark(offers())


def dimension_radius(view: View, centres: Sequence[complex], radius: float, half: float) -> None:
    """Give the radius of a hollow that faces away from the axis, about one of these centres.

    Its arc goes `half` an angle to each side. The figure stands on a shelf, toward the centre.
    """
    figure = f"R{view.words.length(radius)}"
    width = width_of(figure, DIGITS) + 2

    def draw(line: list[complex], text: Text, sketch: Sketch) -> None:
        sketch.line("THIN", *line)
        sketch.add("THIN", Arrowhead(arrow(line[0], (line[0] - line[1]) / abs(line[0] - line[1]))))
        sketch.add("TEXT", text)

    def offers() -> Iterator[Offer]:
        shares = 0.6, -0.6, 0.85, -0.85, 0.3, -0.3
        # The dimensions of the width stand in the way, so the shelf may have to pass them all.
        lengths = range(6, 80, 2)
        for centre, share, length, way in product(centres, shares, lengths, (1, -1)):
            outward = cmath.rect(1, cmath.phase(1j * centre.imag) + share * half)
            tip = view.scale * (centre - radius * outward)
            knee = tip + length * outward
            line = [tip, knee, knee + way * width]
            text = Text(knee + way * width / 2 + 0.85j * DIGITS, (figure, "", ""), DIGITS, "middle")
            cost = length + 10 * (way * outward.real < 0)
            yield Offer(cost, partial(Option, text_patch(text), partial(draw, line, text), [line]))

    view.mark(offers())


def _slid(plain: Dimension, slide: float) -> Option:
    placed = replace(plain, slide=slide)
    line, *extensions = (each.tolist() for each in placed.lines())
    return Option(caption_patch(placed), partial(_add, placed), [line], extensions)


def _of_angle(angle: Angle) -> Option:
    arc, *arms = angle.lines()
    lines = [line.tolist() for line in (arc[::3], *arms)]
    return Option(text_patch(angle.labels[0]), partial(_add, angle), (), lines)


def _add(dimension: Dimension | Angle, sketch: Sketch) -> None:
    sketch.add("DIMENSIONS", dimension)
