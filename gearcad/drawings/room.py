"""What a view has on it so far, and whether there is room for something more."""

import cmath
import math
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gearcad.drawings.diagram import Sketch
from gearcad.drawings.dimensions import Dimension
from gearcad.drawings.items import DIGITS, LIFT, Text
from gearcad.drawings.lettering import width_of
from gearcad.numerics import Points

# How many millimetres longer a leader may be, to cross one line fewer.
_CROSSING = 7.0


class Box(NamedTuple):
    """An upright rectangle, by its lower left and upper right corners."""

    low: complex
    high: complex

    @classmethod
    def around(cls, points: Points) -> "Box":
        return cls(
            complex(points.real.min(), points.imag.min()),
            complex(points.real.max(), points.imag.max()),
        )

    def moved(self, by: complex) -> "Box":
        return Box(self.low + by, self.high + by)

    @property
    def size(self) -> complex:
        return self.high - self.low

    @property
    def ring(self) -> Points:
        width = self.size.real
        return np.array([self.low, self.low + width, self.high, self.high - width, self.low])


class Patch(NamedTuple):
    """A rectangle that words or a sign need to themselves. It lies along the unit `direction`."""

    centre: complex
    half: complex
    direction: complex = 1

    @property
    def ring(self) -> Points:
        return self.centre + self.direction * Box(-self.half, self.half).ring

    def struck_by(self, segments: Points) -> NDArray[np.bool_]:
        """Which of the segments, each a row of its two ends, reach into it."""
        starts, ends = ((segments - self.centre) / self.direction).T
        middle, run, (x, y) = (
            (starts + ends) / 2,
            (ends - starts) / 2,
            (self.half.real, self.half.imag),
        )
        wide, high = abs(run.real), abs(run.imag)
        across = abs(middle.real * run.imag - middle.imag * run.real) <= x * high + y * wide
        return np.asarray((abs(middle.real) < x + wide) & (abs(middle.imag) < y + high) & across)


def text_patch(text: Text) -> Patch:
    """The room for words, with some for their lean and their commas."""
    width, along = (
        width_of("".join(text.runs), text.height),
        cmath.rect(1, math.radians(text.degrees)),
    )
    aside = {"start": 0.5, "middle": 0, "end": -0.5}[text.anchor] * width
    return Patch(text.at + aside * along, complex(width + 1.6, text.height + 1.4) / 2, along)


def caption_patch(dimension: Dimension) -> Patch:
    """The room for all the words of a dimension."""
    words = dimension.caption
    top = LIFT + DIGITS + (1.6 if words.under else 1.1 if words.limits else 0.7)
    bottom = -top if words.under else 0.5
    centre = dimension.foot + 0.5j * (top + bottom) * dimension.along
    return Patch(centre, complex(words.width + 1.6, top - bottom) / 2, dimension.along)


class Option(NamedTuple):
    """One way to place a mark.

    Nothing may strike its `room`. Its `leaders` and `extensions` may cross lines, but no words.
    A leader also keeps off the arrows of dimensions, and off lines that it would run along.
    """

    room: Patch
    draw: Callable[[Sketch], None]
    leaders: Sequence[Sequence[complex]] = ()
    extensions: Sequence[Sequence[complex]] = ()


class Offer(NamedTuple):
    """An option that is made only if it is tried. `cost` is about its lines' length, in mm."""

    cost: float
    make: Callable[[], Option]


class Ink:
    """The lines, the arrowheads and the words on a view, each as segments."""

    def __init__(self) -> None:
        self.lines = self.arrows = self.words = np.zeros((0, 2), dtype=complex)
        self.add()

    def add(
        self,
        lines: Iterable[Sequence[complex] | Points] = (),
        arrows: Iterable[Points] = (),
        words: Iterable[Patch] = (),
    ) -> None:
        self.lines = _with(self.lines, lines)
        self.arrows = _with(self.arrows, ([*each, each[0]] for each in arrows))
        # With a diagonal, so that a small patch within a large one strikes it too.
        rings = (patch.ring for patch in words)
        self.words = _with(self.words, ([*ring, ring[2]] for ring in rings))
        self._all = np.concatenate([self.lines, self.arrows, self.words])
        self._middles, self._reaches = self._all.mean(axis=1), abs(np.diff(self._all)[:, 0]) / 2

    def is_free(self, patch: Patch) -> bool:
        # Few segments are near enough to be worth the exact test.
        near = abs(self._middles - patch.centre) < self._reaches + abs(patch.half)
        return not patch.struck_by(self._all[near]).any()

    def spares_words(self, line: Sequence[complex] | Points) -> bool:
        """Whether a line passes by all the words."""
        return not any(strip.struck_by(self.words).any() for strip in _strips(line, 0.05, 0))

    def best(self, offers: Sequence[Offer]) -> Option | None:
        """The option that has room, and the shortest lines with the fewest crossings."""
        best, least = None, math.inf
        for offer in sorted(offers, key=lambda each: each.cost):
            if offer.cost >= least:
                break
            if self.is_free((option := offer.make()).room):
                cost = offer.cost + _CROSSING * self._crossings(option)
                best, least = (option, cost) if cost < least else (best, least)
        return best

    def _crossings(self, option: Option) -> float:
        if not all(map(self.spares_words, (*option.leaders, *option.extensions))):
            return math.inf
        count = 0.0
        for lines, along_counts, aside in (option.leaders, 6, 1.5), (option.extensions, 0, 0.05):
            for strip in (strip for line in lines for strip in _strips(line, aside, 0.8)):
                starts, ends = self.lines[strip.struck_by(self.lines)].T
                runs = (ends - starts) / strip.direction
                count += float(np.where(abs(runs.imag) < 0.1 * abs(runs), along_counts, 1).sum())
                if along_counts and strip.struck_by(self.arrows).any():
                    return math.inf
        return count


def _strips(line: Sequence[complex] | Points, aside: float, spare: float) -> Iterable[Patch]:
    """A patch along each segment of a line, which stops `spare` short of its ends."""
    for start, end in pairwise(line):
        if (half := abs(end - start) / 2) > spare + 1e-9:
            yield Patch((start + end) / 2, complex(half - spare, aside), (end - start) / 2 / half)


def _with(segments: Points, lines: Iterable[Sequence[complex] | Points]) -> Points:
    more = (np.column_stack([line[:-1], line[1:]]) for line in lines)
    return np.concatenate([segments, *more])
