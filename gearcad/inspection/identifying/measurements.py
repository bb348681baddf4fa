"""What was measured on a gear, and what each measurement would read on a candidate."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from gearcad.errors import DesignError
from gearcad.kinds.cylindrical import inspection_sizes
from gearcad.kinds.cylindrical.dimensions import Dimensions
from gearcad.messages import Message

# The parameter that gives each reading, by its symbol.
FLAGS = {
    "d_a": "tip_diameter",
    "d_f": "root_diameter",
    "h": "tooth_depth",
    "d_a2": "mate_tip_diameter",
    "R_e": "cone_distance",
    "W": "span",
    "M_ball": "over_balls",
}
_OF_A_BEVEL = ("d_a", "h", "d_a2", "R_e")


class Reading(NamedTuple):
    """One measured size.

    `symbol` is one of those in `FLAGS`. `gauge` is a span's k, or the ball's diameter.
    """

    symbol: str
    value: float
    gauge: float = 0
    repeats: int = 1

    @property
    def name(self) -> str:
        return f"{self.symbol}({self.gauge:g})" if self.gauge else self.symbol


@dataclass(frozen=True)
class Measured:
    """What the user has measured on a gear.

    `calipers`: the diameters were read straight across an odd number of teeth. A `tip_helix` of 0
    says that the teeth are straight, and None says nothing. The user reads lengths in `units`.
    """

    teeth: int | None
    readings: tuple[Reading, ...]
    calipers: bool = False
    tip_helix: float | None = None
    mate_teeth: int | None = None
    center_distance: float | None = None
    shaft_angle: float | None = None
    units: str = "mm"

    def __post_init__(self) -> None:
        self._check_bevel() if self.shaft_angle else self._check_cylindrical()
        tip, root = self.value("d_a"), self.value("d_f")
        if tip and root and root >= tip:
            raise DesignError("root_diameter", Message("identify.root_above_tip", root=root))
        if self.calipers and not (self.teeth and self.teeth % 2 and (tip or root)):
            raise DesignError("odd_teeth", Message("identify.odd_teeth_unused"))
        for span in (each for each in self.readings if each.symbol == "W"):
            if self.teeth and span.gauge >= self.teeth:
                raise DesignError("span", Message("identify.span_too_long", gauge=span.gauge))

    def _check_bevel(self) -> None:
        if not (self.teeth and self.mate_teeth and self.value("d_a")):
            raise DesignError("bevel", Message("identify.bevel_needs"))
        others = (each for each in self.readings if each.symbol not in _OF_A_BEVEL)
        if any(others) or self.tip_helix or self.center_distance:
            raise DesignError("bevel", Message("identify.bevel_takes_only"))

    def _check_cylindrical(self) -> None:
        if self.value("R_e"):
            raise DesignError("cone_distance", Message("identify.cone_needs_bevel"))
        if (self.mate_teeth or self.center_distance or self.value("d_a2")) and not (
            self.mate_teeth and self.center_distance
        ):
            missing = "center_distance" if self.mate_teeth else "mate_teeth"
            raise DesignError(missing, Message("identify.mate_and_distance"))
        if not self.teeth and not (self.value("d_a") and len(self.readings) > 1):
            raise DesignError("teeth", Message("identify.no_teeth"))
        if all(each.symbol == "h" for each in self.readings) and not self.center_distance:
            raise DesignError("tip_diameter", Message("identify.nothing_measured"))

    def value(self, symbol: str) -> float | None:
        return next((each.value for each in self.readings if each.symbol == symbol), None)

    def expected(self, reading: Reading, sizes: Dimensions) -> float:
        """Thinning by wear changes the flanks, and leaves the root where it was cut."""
        z = sizes.z
        if reading.symbol == "W":
            return inspection_sizes.span(sizes, round(reading.gauge), sizes.x_E)
        if reading.symbol == "M_ball":
            return inspection_sizes.over_balls(sizes, reading.gauge, sizes.x_E) or sizes.d_b
        if reading.symbol == "d_a2":
            return self._mates_tip(sizes)
        if reading.symbol == "R_e":
            return sizes.d / (2 * math.sin(self.cone_angles[0]))
        root = sizes.d_f + 2 * sizes.m * (sizes.gear.shift - sizes.x_E)
        if reading.symbol == "h":
            return (sizes.d_a - root) / 2
        if reading.symbol == "d_f":
            return root * (math.cos(math.pi / (2 * z)) if self.calipers else 1)
        tip = self._outer_diameter(sizes) if self.shaft_angle else sizes.d_a
        # One jaw lies on a tip, and the other on the corners of the two tips opposite.
        corner = math.pi / z - max(sizes.half_angle_at(sizes.d_a), 0)
        return tip * ((1 + math.cos(corner)) / 2 if self.calipers else 1)

    @property
    def cone_angles(self) -> tuple[float, float]:
        """The pitch cone angles of a bevel gear and of its mate, in radians."""
        sigma, ratio = (
            math.radians(self.shaft_angle or 90),
            (self.mate_teeth or 0) / (self.teeth or 1),
        )
        own = math.atan2(math.sin(sigma), ratio + math.cos(sigma))
        return own, sigma - own

    def _outer_diameter(self, sizes: Dimensions) -> float:
        return sizes.d + (sizes.d_a - sizes.d) * math.cos(self.cone_angles[0])

    def _mates_tip(self, sizes: Dimensions) -> float:
        """A bevel mate has the opposite shift. Another has the shift that closes the distance."""
        m, teeth, addendum = sizes.m, self.mate_teeth or 0, sizes.rack.h_a - sizes.gear.shift
        if self.shaft_angle:
            return m * (teeth + 2 * addendum * math.cos(self.cone_angles[1]))
        a = sizes.d / 2 * (1 + teeth / sizes.z)
        # With the tips shortened to keep the clearance, the distance alone moves them out.
        return sizes.d * teeth / sizes.z + 2 * (m * addendum + (self.center_distance or a) - a)


def averaged(readings: list[Reading]) -> tuple[Reading, ...]:
    """Several readings of one size become their mean."""
    groups: dict[tuple[str, float], list[float]] = {}
    for each in readings:
        groups.setdefault((each.symbol, each.gauge), []).append(each.value)
    for (symbol, _), values in groups.items():
        if max(values) - min(values) > max(0.3, 0.02 * min(values)):
            raise DesignError(
                FLAGS[symbol],
                Message("identify.readings_apart", least=min(values), most=max(values)),
            )
    return tuple(Reading(s, sum(v) / len(v), g, len(v)) for (s, g), v in groups.items())


def inch_hint(measured: Measured) -> Message | None:
    """The warning that tips this small give a usual diametral pitch, if they are in inches."""
    teeth, tip = measured.teeth, measured.value("d_a")
    if not (teeth and tip) or not 1 <= (pitch := (teeth + 2) / tip) <= 130:
        return None
    module = 1 / pitch
    return (
        Message("identify.looks_like_inches", tip=tip, module=module, pitch=pitch)
        if module < 0.2
        else None
    )
