"""The body under the teeth, with every size settled. Lengths in mm; keyway and flat face +X."""

import cmath
import math
from dataclasses import dataclass
from itertools import accumulate, combinations, pairwise
from typing import NamedTuple


class Keyway(NamedTuple):
    """The cross-section of a key's slot.

    `depth` is from the round surface, on the centre line.
    """

    width: float
    depth: float


@dataclass(frozen=True)
class Bore:
    """The hole for the shaft. `flat` is the size from a D-flat to the opposite side.

    A square or a hexagon has `sides`, and its `diameter` is across the flats.
    """

    diameter: float
    keyway: Keyway | None = None
    flat: float | None = None
    sides: int = 0

    @property
    def shaped(self) -> bool:
        return bool(self.keyway or self.flat or self.sides)

    @property
    def corners(self) -> float:
        """The size across the corners, over that across the flats."""
        return 1 / math.cos(math.pi / self.sides) if self.sides else 1

    @property
    def radius(self) -> float:
        return self.diameter / 2

    @property
    def top(self) -> float:
        """Where the hole ends on +X."""
        if self.keyway:
            return self.radius + self.keyway.depth
        return (self.flat or self.diameter) - self.radius

    @property
    def reach(self) -> float:
        """The furthest that it goes from the axis."""
        if self.keyway:
            return math.hypot(self.top, self.keyway.width / 2)
        return self.radius * self.corners


class Drum(NamedTuple):
    """A cylinder between two heights."""

    diameter: float
    start: float
    end: float


class Web(NamedTuple):
    """The thin disc between the hub and the rim.

    It is centred on the face width, and `diameter` is the inside of the rim.
    """

    diameter: float
    thickness: float


class Holes(NamedTuple):
    """A ring of equal holes. `circle` is the diameter through their centres."""

    number: int
    diameter: float
    circle: float

    @property
    def spacing(self) -> float:
        """The distance between the centres of two neighbours."""
        return self.circle * math.sin(math.pi / self.number) if self.number > 1 else math.inf

    @property
    def centres(self) -> list[complex]:
        turn = 2 * math.pi / self.number
        return [cmath.rect(self.circle / 2, turn * index) for index in range(self.number)]


class Spokes(NamedTuple):
    """Straight spokes, one on +X, between windows that reach from one diameter to another.

    `radius` is that of the windows' corners.
    """

    number: int
    width: float
    inner: float
    outer: float
    radius: float


class SetScrew(NamedTuple):
    """A plain radial hole at height `z` of the hub, toward +X (`side` 1) or -X (-1)."""

    diameter: float
    z: float
    side: int


class Step(NamedTuple):
    """One cylindrical step of a shaft. `fit` is a tolerance class, such as k6."""

    diameter: float
    length: float
    fit: str | None = None


class Seat(NamedTuple):
    """A round-ended keyway in the middle of a shaft's step."""

    step: Drum
    keyway: Keyway
    length: float

    @property
    def middle(self) -> float:
        return (self.step.start + self.step.end) / 2

    @property
    def floor(self) -> float:
        return self.step.diameter / 2 - self.keyway.depth


@dataclass(frozen=True)
class Body:
    """A gear's body, from z = 0 to `width` under the teeth.

    `floor` is the diameter at which the teeth and the groove end. A bevel gear has that at z = 0,
    and `front` at z = `width`. A ring has a `rim`.
    """

    floor: float
    width: float
    bore: Bore | None = None
    hub: Drum | None = None
    web: Web | None = None
    holes: Holes | None = None
    chamfer: float = 0
    fillet: float = 0
    left: tuple[Step, ...] = ()
    right: tuple[Step, ...] = ()
    seat: Seat | None = None
    rim: float | None = None
    front: float | None = None
    spokes: Spokes | None = None
    set_screw: SetScrew | None = None

    @property
    def clear(self) -> float:
        """The diameter that both faces reach, within which a web and holes must lie."""
        return min(self.front or self.floor, self.floor)

    @property
    def disc(self) -> tuple[float, float]:
        """The heights of the faces that the holes go through."""
        recess = (self.width - self.web.thickness) / 2 if self.web else 0
        return recess, self.width - recess

    @property
    def steps(self) -> list[Drum]:
        """A pinion shaft's steps, by height."""
        below = pairwise(accumulate((-step.length for step in self.left), initial=0.0))
        above = pairwise(accumulate((step.length for step in self.right), initial=self.width))
        return [
            Drum(step.diameter, min(ends), max(ends))
            for step, ends in (
                *reversed(list(zip(self.left, below, strict=True))),
                *zip(self.right, above, strict=True),
            )
        ]

    @property
    def keyway(self) -> Keyway | None:
        """The keyway, whether it is in the bore or in the shaft."""
        keyed = self.seat or self.bore
        return keyed.keyway if keyed else None

    @property
    def step_fits(self) -> dict[Drum, str]:
        """The steps that were given a fit of their own."""
        given = zip(self.steps, (*reversed(self.left), *self.right), strict=True)
        return {drum: step.fit for drum, step in given if step.fit}

    @property
    def journals(self) -> list[Drum]:
        """The one or two steps that most likely carry the bearings, by height.

        Bearings are alike, and stand on both sides of the teeth; two steps that were given fits
        are taken at their word.
        """
        keyed, fitted = self.seat and self.seat.step, self.step_fits
        steps = [step for step in self.steps if step in fitted or not self._is_collar(step)]

        def likelihood(pair: tuple[Drum, Drum]) -> tuple[float, ...]:
            a, b = pair
            chosen = a in fitted and b in fitted and keyed not in pair
            alike, astride = a.diameter == b.diameter, a.start < 0 < b.end
            size = -a.diameter if alike else min(step.end - step.start for step in pair)
            return chosen, astride, alike, keyed not in pair, size

        pair = max(combinations(steps, 2), key=likelihood, default=None)
        if pair and any(likelihood(pair)[:3]):
            return list(pair)
        # An overhung shaft with one seat for both its bearings.
        return sorted(steps, key=lambda step: (step == keyed, step.start - step.end))[:1]

    def _is_collar(self, step: Drum) -> bool:
        """Whether a step is short, and thicker than the next one outward."""
        outer = step.start if step.start < 0 else step.end
        beyond = (s for s in self.steps if s != step and outer in (s.start, s.end))
        thicker = any(each.diameter < step.diameter for each in beyond)
        return thicker and step.end - step.start < 0.45 * step.diameter

    def seats(self, usual: str | None) -> dict[Drum, str | None]:
        """The steps that something is fitted on, each with its own fit or else the `usual` one."""
        keyed = [self.seat.step] if self.seat else []
        return {**dict.fromkeys([*self.journals, *keyed], usual), **self.step_fits}

    @property
    def driven_end(self) -> Drum | None:
        """A shaft's keyed step, unless it is a bearing's seat too."""
        return self.seat.step if self.seat and self.seat.step not in self.journals else None

    @property
    def locating_diameter(self) -> float:
        """The diameter of the face that places the part along its axis."""
        if self.steps:
            return max((abs(top.imag) for _, top in self.shoulders()), default=0) * 2 or self.floor
        return self.rim or (self.hub.diameter if self.hub else self.floor)

    def shoulders(self) -> list[tuple[complex, complex]]:
        """The faces that the bearings rest against, each from its journal outward, as z + i r."""
        found = []
        for step in self.journals:
            z, face = (step.end, self.floor) if step.start < 0 else (step.start, self.clear)
            beside = (s.diameter for s in self.steps if s != step and z in (s.start, s.end))
            if (diameter := next(beside, face)) > step.diameter:
                found.append((complex(z, step.diameter / 2), complex(z, diameter / 2)))
        return found

    @property
    def ends(self) -> tuple[float, float]:
        """The heights at which the axis leaves the metal or the bore."""
        if self.hub:
            return self.hub.start, self.hub.end
        levels = [0.0, self.width, *(z for step in self.steps for z in (step.start, step.end))]
        return min(levels), max(levels)

    @property
    def extent(self) -> tuple[float, float]:
        return min(self.ends[0], 0), max(self.ends[1], self.width)

    def wall_to_keyway(self) -> float:
        """The wall between the keyway itself and the nearest hole."""
        if not (self.holes and self.bore and self.bore.keyway):
            return math.inf
        top, half = self.bore.top, self.bore.keyway.width / 2
        return -self.holes.diameter / 2 + min(
            math.hypot(max(c.real - top, -c.real, 0), max(abs(c.imag) - half, 0))
            for c in self.holes.centres
        )

    def profile(self) -> list[complex]:
        """What is turned, out to the floor, as z + i r: clockwise from the inside at the left.

        The bore is round in it.
        """
        if self.rim:
            left = [0.5j * self.floor, 0.5j * self.rim]
            return [*left, *(corner + self.width for corner in reversed(left))]
        return [*self._side(0), *reversed(self._side(1))]

    def inner_corners(self) -> list[complex]:
        """The corners of the profile that a fillet rounds."""
        corners = [] if self.rim else self.profile()
        triples = zip(corners, corners[1:], corners[2:], strict=False)
        return [b for a, b, c in triples if ((c - b) * (b - a).conjugate()).imag > 1e-12]

    def around(self, crest: list[complex]) -> list[complex]:
        """The profile, with this line from left to right in place of the floor."""
        if self.rim:
            return [*self.profile()[1:3], *reversed(crest)]
        return [*self._side(0)[:-1], *crest, *reversed(self._side(1)[:-1])]

    def _side(self, index: int) -> list[complex]:
        """The corners at one end, from the inside to the floor."""
        end, disc, face = self.ends[index], self.disc[index], (0, self.width)[index]
        outward, c = (-1, 1)[index], self.chamfer
        inside = complex(end, self.bore.radius if self.bore else 0)
        corners = [inside - outward * c, inside + 1j * c] if self.bore and c else [inside]
        if self.hub:
            drums = [(self.hub.diameter, end, disc)] if outward * (end - disc) > 1e-9 else []
        elif index:
            drums = [(d, high, low) for d, low, high in reversed(self.steps) if low >= face]
        else:
            drums = [(d, low, high) for d, low, high in self.steps if high <= face]
        for diameter, far, near in drums:
            edge = complex(far, diameter / 2)
            corners += [edge - 1j * c, edge - outward * c] if c and far == end else [edge]
            corners.append(complex(near, diameter / 2))
        if self.web:
            corners += [complex(z, self.web.diameter / 2) for z in (disc, face)]
        corners.append(complex(face, self.floor / 2))
        # Steps of one diameter are one cylinder.
        return [corner for corner in corners if corners.count(corner) == 1]
