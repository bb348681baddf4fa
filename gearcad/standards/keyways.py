"""Parallel keys, by the figures of GOST 23360 and DIN 6885, or of ANSI B17.1. Sizes in mm."""

import math
from typing import NamedTuple

from gearcad.units import MM_PER_INCH


class Key(NamedTuple):
    """A parallel key, for diameters over the row before and up to `up_to`."""

    up_to: float
    width: float
    shaft_depth: float
    hub_depth: float


SMALLEST_KEYED = 6
KEYS = (
    Key(8, 2, 1.2, 1.0),
    Key(10, 3, 1.8, 1.4),
    Key(12, 4, 2.5, 1.8),
    Key(17, 5, 3.0, 2.3),
    Key(22, 6, 3.5, 2.8),
    Key(30, 8, 4.0, 3.3),
    Key(38, 10, 5.0, 3.3),
    Key(44, 12, 5.0, 3.3),
    Key(50, 14, 5.5, 3.8),
    Key(58, 16, 6.0, 4.3),
    Key(65, 18, 7.0, 4.4),
    Key(75, 20, 7.5, 4.9),
    Key(85, 22, 9.0, 5.4),
    Key(95, 25, 9.0, 5.4),
    Key(110, 28, 10.0, 6.4),
    Key(130, 32, 11.0, 7.4),
    Key(150, 36, 12.0, 8.4),
    Key(170, 40, 13.0, 9.4),
    Key(200, 45, 15.0, 10.4),
    Key(230, 50, 17.0, 11.4),
    Key(260, 56, 20.0, 12.4),
    Key(290, 63, 20.0, 12.4),
    Key(330, 70, 22.0, 14.4),
    Key(380, 80, 25.0, 15.4),
    Key(440, 90, 28.0, 17.4),
    Key(500, 100, 31.0, 19.5),
)

# Square keys in inches: the largest diameter, and the key's side. The first row is from memory.
SMALLEST_INCH_KEYED = 5 / 16
INCH_KEYS = (
    (7 / 16, 3 / 32),
    (9 / 16, 1 / 8),
    (7 / 8, 3 / 16),
    (5 / 4, 1 / 4),
    (11 / 8, 5 / 16),
    (7 / 4, 3 / 8),
    (9 / 4, 1 / 2),
    (11 / 4, 5 / 8),
)


def inch_key(diameter: float) -> Key | None:
    """The square key for an inch diameter, which is sunk by half its side at its edges."""
    d = round(diameter / MM_PER_INCH, 9)
    side = next((side for up_to, side in INCH_KEYS if SMALLEST_INCH_KEYED <= d <= up_to), None)
    if side is None:
        return None
    # A hub's keyway is 0.005 deeper, and drawings give both to a thousandth from the far side.
    level = (d + math.sqrt(d**2 - side**2)) / 2
    shaft, hub = d - round(level - side / 2, 3), round(level + side / 2 + 0.005, 3) - d
    return Key(*(round(each * MM_PER_INCH, 9) for each in (d, side, shaft, hub)))


def standard_key(diameter: float) -> Key | None:
    """The key for a diameter, or None outside the table.

    The first row takes in its lower end, the common 6 mm shaft.
    """
    return next((key for key in KEYS if SMALLEST_KEYED <= diameter <= key.up_to), None)
