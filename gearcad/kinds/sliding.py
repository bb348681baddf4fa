"""Two screw surfaces that slide on each other: their speed, their efficiency and their forces.

A worm is a helical gear whose helix angle is 90° less its lead angle. Radians and mm.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, Any, NamedTuple

from gearcad.messages import Message
from gearcad.parameters.declaration import Heading, Parameter
from gearcad.parameters.values import Number
from gearcad.sheets.fields import Figures, SheetField, SheetSection
from gearcad.sheets.rows import Column
from gearcad.units import Quantity

INPUT_SPEED = Parameter(Heading.MESH, Number(1e-6, 1e6))
FRICTION = Parameter(Heading.MESH, Number(0, 0.5))
_SLIDING = SheetSection(45, "sliding")
# In m/s: the sliding speed that is assumed where none is known.
_USUAL_SLIDING = 1.0
# The formula for friction has no bound as the speed falls.
_MOST_FRICTION = 0.15


class Sliding(NamedTuple):
    """A mesh at its working point. `betas` are positive for like hands, and `d_1` is gear 1's.

    `friction` and `speed` are as the user gave them.
    """

    d_1: float
    u: float
    betas: tuple[float, float]
    alpha_n: float
    friction: float | None
    speed: float | None

    def sliding_speed(self, speed: float) -> float:
        """In m/s, when gear 1 makes so many turns a minute."""
        along = math.sin(sum(self.betas)) / math.cos(self.betas[1])
        return math.pi * self.d_1 * speed / 60_000 * along

    @property
    def mu(self) -> float:
        """The coefficient of friction: as given, or else a textbook's for steel on bronze."""
        if self.friction is not None:
            return self.friction
        v_s = self.sliding_speed(self.speed) if self.speed else _USUAL_SLIDING
        return min(0.02 + 0.03 / v_s, _MOST_FRICTION)

    def efficiency(self, driver: int) -> float:
        """Of the mesh alone, when gear 0 or 1 drives. It is 0 where that gear cannot."""
        slip, own, other = self.mu / math.cos(self.alpha_n), *self.betas[:: -1 if driver else 1]
        return max((1 - slip * math.tan(other)) / (1 + slip * math.tan(own)), 0.0)


@dataclass(frozen=True, kw_only=True)
class SlidingFigures(Figures):
    """How fast two flanks slide, in m/s, and what friction takes."""

    input_speed: Annotated[
        float | None,
        SheetField(_SLIDING, "n_1", Quantity.ROTATION, True, optional=True, label="n_1"),
    ]
    v_s: Annotated[float | None, SheetField(_SLIDING, "v_s", Quantity.VELOCITY, optional=True)]
    v_s_1000: Annotated[float, SheetField(_SLIDING, "v_s", Quantity.VELOCITY)]
    friction: Annotated[float, SheetField(_SLIDING, "μ", given=True)]
    efficiency: Annotated[float, SheetField(_SLIDING, "η")]
    efficiency_back: Annotated[float, SheetField(_SLIDING, "η′")]
    self_locking: Annotated[bool, SheetField(_SLIDING)]


def sliding_figures(sliding: Sliding) -> dict[str, Any]:
    """The fields of SlidingFigures."""
    return {
        "input_speed": sliding.speed,
        "v_s": sliding.speed and sliding.sliding_speed(sliding.speed),
        "v_s_1000": sliding.sliding_speed(1000),
        "friction": sliding.mu,
        "efficiency": sliding.efficiency(0),
        "efficiency_back": sliding.efficiency(1),
        "self_locking": sliding.efficiency(1) == 0,
    }


def sliding_column(sheet: SlidingFigures, sliding: Sliding) -> Column:
    """A mesh's figures as they are shown. A friction that was not given says so."""
    column = Column(sheet)
    column.values["self_locking"] = Message(
        "words.locks" if sheet.self_locking else "words.turns_back"
    )
    if sliding.friction is None:
        column.values["friction"] = Message("words.assumed", value=round(sliding.mu, 4))
    if sliding.speed:
        column.hide("v_s_1000")
    return column


def about_locking(sliding: Sliding) -> Iterator[Message]:
    """The warning that a drive which locks is no brake."""
    if sliding.efficiency(1) == 0:
        yield Message("findings.no_brake", mu=round(sliding.mu, 3))
