"""A drive's stages seen from above: gears as boxes on their shafts, with speeds and torques."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gearcad.drawings.svg import Svg
from gearcad.drawings.tooth_picture import INK, METAL, TOOL
from gearcad.kinds.drives import Seating
from gearcad.language import Language
from gearcad.numerics import Points
from gearcad.sheets.rows import Picture
from gearcad.solids.places import Place

# In mm of paper.
_ROOM, _TEXT = 150 + 80j, 3.2


class DrawnGear(NamedTuple):
    """A gear in its place. The one that is the `weakest` is outlined in colour."""

    seating: Seating
    place: Place
    teeth: int
    weakest: bool = False


class DrawnShaft(NamedTuple):
    """A shaft between two heights of its own Z."""

    start: float
    end: float
    place: Place
    speed: float
    torque: float


def _placed(place: Place, *points: complex) -> Points:
    """Points that are x + i z in a part's own frame."""
    return np.asarray(np.array(points) * np.exp(-1j * place.tilt) + complex(place.at.real, place.z))


def stages_diagram(
    gears: Sequence[DrawnGear], shafts: Sequence[DrawnShaft], words: Language
) -> Picture:
    """The picture, to scale."""
    boxes = []
    for (start, _, end, radius, *_), place, *_ in gears:
        low, high = 1j * max(start, 0 if end > 0 else start), 1j * end
        boxes.append(
            _placed(place, low - radius, low + radius, high + radius, high - radius, low - radius)
        )
    lines = [_placed(shaft.place, 1j * shaft.start, 1j * shaft.end) for shaft in shafts]
    every = np.concatenate([*boxes, *lines])
    low, size = (
        complex(every.real.min(), every.imag.min()),
        complex(np.ptp(every.real), np.ptp(every.imag)),
    )
    scale = min(_ROOM.real / size.real, _ROOM.imag / size.imag)
    svg = Svg(-15 - 14j, size * scale + 15 + 14j, words.say("strength.diagram"))
    for number, (line, shaft) in enumerate(zip(lines, shafts, strict=True)):
        ends = (line - low) * scale
        svg.line(ends, stroke=INK, stroke_width=0.9)
        # Above and below in turn, as shafts may stand close.
        above = number % 2 == 0
        at = ends[0] + 9j if shaft.place.tilt else ends[int(above)] + (6.5j if above else -4.5j)
        for row, (value, unit) in enumerate(((shaft.speed, "rpm"), (shaft.torque, "Nm"))):
            text = f"{words.significant(value, 4)} {words.say(f'units.{unit}')}"
            svg.text(at - 1.25j * _TEXT * row, text, _TEXT, text_anchor="middle")
    for box, gear in zip(boxes, gears, strict=True):
        corners = (box - low) * scale
        colour, width = (TOOL, 0.7) if gear.weakest else (INK, 0.3)
        svg.line(corners, METAL, fill_opacity=0.85, stroke=colour, stroke_width=width)
    for box, gear in zip(boxes, gears, strict=True):
        middle = (box[:4].mean() - low) * scale
        svg.text(middle - 0.35j * _TEXT, f"z {gear.teeth}", _TEXT, text_anchor="middle")
    return Picture(svg.inline())
