"""The sizes by which a shop checks tooth thickness (GOST 16532), and whether they can be taken."""

import math
from dataclasses import dataclass

from gearcad.generation.involute import arc_inv
from gearcad.kinds.cylindrical.dimensions import Dimensions
from gearcad.units import LENGTH_UNITS


@dataclass(frozen=True)
class Flank:
    """The involute as cut, between its two form diameters: what a gauge may touch."""

    sizes: Dimensions
    d_Ff: float
    d_Fa: float
    d_tip: float

    def holds(self, diameter: float) -> bool:
        return min(self.d_Ff, self.d_Fa) <= diameter <= max(self.d_Ff, self.d_Fa)

    @property
    def middle(self) -> float:
        """Where gauges aim: on the tool's datum line, unless that is near an end of the flank."""
        low, high = sorted((self.d_Ff, self.d_Fa))
        margin = (high - low) / 5
        datum = self.sizes.d + 2 * self.sizes.gear.shift * self.sizes.m
        return min(max(datum, low + margin), high - margin)


def span(sizes: Dimensions, k: int, x: float) -> float:
    """The base tangent length W over k teeth, or a ring's k gaps, cut with shift x."""
    base_pitch = math.pi * sizes.m * math.cos(sizes.rack.alpha)
    return base_pitch * (k - 1 + sizes.base_half_angle(x) * sizes.z / math.pi)


def span_width(sizes: Dimensions, k: int) -> float:
    """How much of the face the anvils need along the axis."""
    return span(sizes, k, sizes.x_E) * math.sin(sizes.beta_b)


def span_touches(flank: Flank, k: int) -> bool:
    """Whether the anvils touch the involute."""
    sizes = flank.sizes
    return flank.holds(math.hypot(sizes.d_b, span(sizes, k, sizes.x_E) * math.cos(sizes.beta_b)))


def span_measurable(flank: Flank, k: int) -> bool:
    """Whether a span over k teeth can be measured on this gear."""
    enough = k <= (flank.sizes.gear.sector_teeth or k)
    return (
        enough and span_touches(flank, k) and span_width(flank.sizes, k) < flank.sizes.gauged_width
    )


def best_span_teeth(flank: Flank) -> int:
    """The k that touches nearest mid-flank, among those that can be measured if any can."""
    sizes = flank.sizes
    ideal = 2 * sizes.roll_at(flank.middle) / math.cos(sizes.beta_b)

    def rank(k: int) -> tuple[bool, bool, bool, float]:
        # Rounding sends an exact tie, as at z = 18 or 27, to the smaller k, as the tables do.
        miss = round(abs(span(sizes, k, sizes.gear.shift) - ideal) / sizes.m, 7)
        return not span_measurable(flank, k), not span_touches(flank, k), k == 1, miss

    return min(range(1, sizes.z), key=rank)


def over_balls(sizes: Dimensions, ball: float, x: float) -> float | None:
    """The size M over two balls, or between them in a ring, in the gaps nearest to opposite."""
    alpha_M = _ball_angle(sizes, ball, x)
    if alpha_M is None:
        return None
    across = math.cos(math.pi / (2 * sizes.z)) if sizes.z % 2 else 1
    return sizes.d_b / math.cos(alpha_M) * across + sizes.sense * ball


def ball_travel(sizes: Dimensions, ball: float) -> float | None:
    """How far two opposite balls move apart for each mm that the nominal span grows."""
    alpha_M = _ball_angle(sizes, ball, sizes.gear.shift)
    return alpha_M and 1 / (math.sin(alpha_M) * math.cos(sizes.beta_b))


def ball_contact(flank: Flank, ball: float) -> float | None:
    """The diameter at which a ball rests on the involute, clear of the root and above the tips."""
    sizes = flank.sizes
    alpha_M = _ball_angle(sizes, ball, sizes.x_E)
    # A sector may have no gap for the second ball.
    if alpha_M is None or (sizes.gear.sector_teeth or sizes.z) < sizes.z // 2 + 2 <= sizes.z:
        return None
    d_centre = sizes.d_b / math.cos(alpha_M)
    rolled = sizes.d_b * math.tan(alpha_M) - sizes.sense * ball * math.cos(sizes.beta_b)
    contact = math.hypot(sizes.d_b, rolled)
    free = sizes.sense * (d_centre - sizes.d_f) > ball > sizes.sense * (flank.d_tip - d_centre)
    # On a helical gear its two contacts lie apart along the axis.
    seated = ball * math.sin(sizes.beta_b) < sizes.gauged_width
    return contact if free and seated and rolled > 0 and flank.holds(contact) else None


def best_ball(flank: Flank) -> float | None:
    """The ball that touches nearest mid-flank, to two significant digits in the gear's units."""
    m, unit = flank.sizes.m, LENGTH_UNITS[flank.sizes.gear.units]
    figures = (float(f"{digits}e{power}") for power in range(-4, 2) for digits in range(10, 100))
    balls = (round(unit * figure, 9) for figure in figures)
    contacts = {ball: ball_contact(flank, ball) for ball in balls if m < ball < 10 * m}
    misses = {ball: abs(d - flank.middle) for ball, d in contacts.items() if d is not None}
    return min(misses, key=misses.__getitem__, default=None)


def _ball_angle(sizes: Dimensions, ball: float, x: float) -> float | None:
    """The transverse pressure angle at the ball's centre."""
    half_gap = (0 if sizes.gear.internal else math.pi / sizes.z) - sizes.base_half_angle(x)
    involute = sizes.sense * ball / (sizes.d_b * math.cos(sizes.beta_b)) - half_gap
    return arc_inv(involute) if involute > 0 else None


def constant_chord(flank: Flank, x: float) -> tuple[float, float] | None:
    """The constant chord at shift x and its depth below the tip, if it ends on the involute."""
    sizes, alpha = flank.sizes, flank.sizes.rack.alpha
    s_c = sizes.s_n(x) * math.cos(alpha) ** 2
    d_chord = sizes.d + s_c * math.tan(alpha)
    if (
        sizes.gear.internal
        or s_c <= 0
        or not flank.holds(math.hypot(d_chord, s_c * math.cos(sizes.beta)))
    ):
        return None
    return s_c, (flank.d_tip - d_chord) / 2


def reference_chord(flank: Flank, x: float) -> tuple[float, float] | None:
    """The chord on the reference cylinder at shift x and its depth, if it ends on the involute."""
    sizes = flank.sizes
    d_v = sizes.m * sizes.z_v
    half_angle = sizes.s_n(x) / d_v
    if sizes.gear.internal or half_angle <= 0 or not flank.holds(sizes.d):
        return None
    depth = (flank.d_tip - sizes.d + d_v * (1 - math.cos(half_angle))) / 2
    return d_v * math.sin(half_angle), depth
