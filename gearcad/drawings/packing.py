"""Packing rectangles onto sheets, by the method of maximal free rectangles.

Each goes, the largest first, where it leaves the least spare on one side. Sizes are whole numbers.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple


class Box(NamedTuple):
    """A rectangle, by its lower left corner and its size."""

    x: int
    y: int
    width: int
    height: int

    def holds(self, other: "Box") -> bool:
        return (
            self.x <= other.x <= self.x + self.width - other.width
            and self.y <= other.y <= self.y + self.height - other.height
        )

    def without(self, other: "Box") -> Iterator["Box"]:
        """The largest rectangles that are left of it beside another."""
        left, below = other.x - self.x, other.y - self.y
        right, above = self.width - left - other.width, self.height - below - other.height
        if max(left, right) >= self.width or max(below, above) >= self.height:
            yield self
            return
        pieces = (
            self._replace(width=left),
            self._replace(x=other.x + other.width, width=right),
            self._replace(height=below),
            self._replace(y=other.y + other.height, height=above),
        )
        yield from (each for each in pieces if each.width > 0 and each.height > 0)


def fits(size: tuple[int, int], sheet: tuple[int, int]) -> bool:
    """Whether a rectangle fits an empty sheet, one way round or the other."""
    return all(own <= room for own, room in zip(sorted(size), sorted(sheet), strict=True))


def packed(sizes: Sequence[tuple[int, int]], sheet: tuple[int, int]) -> list[dict[int, Box]]:
    """For each sheet, the places of its rectangles by their indices. Each must fit an empty one."""
    sheets: list[dict[int, Box]] = []
    free: list[list[Box]] = []
    for index in sorted(range(len(sizes)), key=lambda n: -sizes[n][0] * sizes[n][1]):
        if not (options := list(_options(sizes[index], free))):
            sheets.append({})
            free.append([Box(0, 0, *sheet)])
            options = list(_options(sizes[index], free))
        _, number, box = min(options, key=lambda option: option[0])
        sheets[number][index] = box
        rest = list(dict.fromkeys(piece for room in free[number] for piece in room.without(box)))
        kept = set(free[number])
        free[number] = [
            a for a in rest if a in kept or not any(b != a and b.holds(a) for b in rest)
        ]
    return sheets


def _options(size: tuple[int, int], free: list[list[Box]]) -> Iterator[tuple[int, int, Box]]:
    """Each place for a rectangle: the least that it leaves spare, its sheet, and its box."""
    for number, rooms in enumerate(free):
        for width, height in size, size[::-1]:
            for room in rooms:
                if (spare := min(room.width - width, room.height - height)) >= 0:
                    yield spare, number, Box(room.x, room.y, width, height)
