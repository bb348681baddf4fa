"""Gauges laid on a gear's outline, screwed along its helix. They know no formula of the sheet.

A gauge is told the helix and the pressure angle, as a gear tester is, and finds the rest.
"""

import cmath
import math
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq, root

from gearcad import Gear, make_outline

# In mm, degrees, modules or pitches.
CLOSE = 1e-6


def solved(equations, *start):
    found = root(lambda unknowns: equations(*unknowns), start, tol=1e-12)
    assert np.abs(found.fun).max() < 1e-7, "the gauge did not come to rest"
    return found.x


def unit(vector):
    return vector / np.linalg.norm(vector)


def area(points):
    return float((points.conjugate() * np.roll(points, -1)).imag.sum() / 2)


def disagreements(sheet, readings, looser=None):
    """{key: (on the sheet, read)} wherever the two differ."""

    def agree(key, stated, read):
        if stated is None or read is None:
            return stated is read
        return abs(stated - read) <= (looser or {}).get(key, CLOSE)

    both = {key: (getattr(sheet, key), read) for key, read in readings.items()}
    return {key: values for key, values in both.items() if not agree(key, *values)}


class Reading(NamedTuple):
    """`at`: the diameter that the gauge touches. `width`: between its contacts, along the axis."""

    size: float
    at: float
    width: float


class Tooth:
    """The tooth on +X, or a ring's turned there. Its flank is the anticlockwise side.

    A place on the flank is `t`, the angle of string unwound from the base circle, and a height z.
    """

    def __init__(self, design):
        self.sense = -1 if design.get("internal") else 1
        self.alpha = math.radians(design.get("pressure_angle", 20))
        self.beta = math.radians(design.get("helix", 0))
        points = make_outline(Gear(**design)).points(1e-6) @ [1, 1j]
        radii = np.abs(points)
        self.root, self.tip = (radii.min(), radii.max())[:: self.sense]
        high = radii > (self.root + self.tip) / 2
        self.teeth = int(np.sum(high & ~np.roll(high, 1)))
        self.pitch = 2 * math.pi / self.teeth
        self.outline = points * cmath.rect(1, self.pitch / 2 * (self.sense < 0))
        angles = np.angle(self.outline)
        side = self.outline[(angles > -1e-12) & (angles < self.pitch / 2)]
        # From the middle of the root to the middle of the tip.
        self.side = side[np.lexsort((-np.angle(side), self.sense * np.abs(side).round(9)))]
        self._fit_involute()
        # The reference circle is where a flank of this helix has this pressure angle.
        self.t_reference = brentq(self._steeper_than_the_tool, 0.05, 2, xtol=1e-14)
        self.radius = abs(self.flank(self.t_reference))
        self.twist = math.tan(self.beta) / self.radius

    def _fit_involute(self):
        """Through two points of the side. It ends where the other points leave it."""
        radii, angles = np.abs(self.side), np.angle(self.side)
        heights = (radii - self.root) / (self.tip - self.root)
        two = np.searchsorted(heights, [0.62, 0.75])

        def starts(base, which):
            t = np.sqrt(np.maximum((radii[which] / base) ** 2 - 1, 0))
            return angles[which] + self.sense * (t - np.arctan(t))

        low = radii[two].min()
        self.base = brentq(lambda base: np.diff(starts(base, two))[0], low / 2, low, xtol=1e-14)
        self.start = starts(self.base, two)[0]
        off = np.flatnonzero(abs(starts(self.base, slice(None)) - self.start) * radii > 1e-8)
        first, last = off[off < two[0]].max(), off[off > two[0]].min(initial=len(radii))
        assert last > two[1] > two[0] + 5, "the flank is no involute"
        self.form, self.end = radii[first + 1], radii[last - 1]

    def _steeper_than_the_tool(self, t):
        point = self.flank(t)
        normal = self.normal(t, 0, math.tan(self.beta) / abs(point))
        return abs(normal[:2] @ [point.real, point.imag]) / abs(point) - math.sin(self.alpha)

    def flank(self, t):
        return self.base * cmath.rect(1, self.start - self.sense * t) * complex(1, self.sense * t)

    def facing(self, t):
        """The direction from the flank into the air, in the transverse plane."""
        return 1j * cmath.rect(1, self.start - self.sense * t)

    def t_at(self, radius):
        return math.sqrt((radius / self.base) ** 2 - 1)

    def holds(self, diameter):
        return min(self.form, self.end) <= diameter / 2 <= max(self.form, self.end)

    def point(self, t, z):
        point = self.flank(t) * cmath.rect(1, self.twist * z)
        return np.array([point.real, point.imag, z])

    def normal(self, t, z, twist=None):
        twist = self.twist if twist is None else twist
        turn = cmath.rect(1, twist * z)
        up, along = -1j * self.facing(t) * turn, 1j * twist * self.flank(t) * turn
        return unit(np.cross([along.real, along.imag, 1], [up.real, up.imag, 0]))

    def foot(self, centre):
        """The nearest place on the flank to a point at z = 0, and how far in the air that lies."""
        target = np.array([centre.real, centre.imag, 0])
        t, z, away = solved(
            lambda t, z, away: self.point(t, z) + away * self.normal(t, z) - target,
            *(self.t_at(abs(centre)), 0, 0),
        )
        return t, z, away

    def span(self, k):
        """Two parallel anvils over k teeth, or in a ring's k gaps, square to both flanks."""
        turn = self.pitch / 2 * (k - 1 if self.sense > 0 else -k)
        cos, sin = math.cos(turn), math.sin(turn)
        turned = np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]])

        def askew(t, z):
            # The other contact is this one turned half round the X axis.
            (_, y, z), normal = turned @ self.point(t, z), turned @ self.normal(t, z)
            return normal[0], y * normal[2] - z * normal[1]

        t, z = solved(askew, self.t_reference, 0)
        size = 2 * math.hypot(*(turned @ self.point(t, z))[1:])
        return Reading(size, 2 * abs(self.flank(t)), 2 * abs(z))

    def ball_centre(self, ball):
        """The radius at which a ball touches both sides of a gap."""
        middle = np.array([math.cos(self.pitch / 2), math.sin(self.pitch / 2), 0])
        return solved(
            lambda r, t, z: self.point(t, z) + ball / 2 * self.normal(t, z) - r * middle,
            *(self.radius, self.t_reference, 0),
        )

    def balls(self, ball):
        """Over two balls, or between them in a ring, as far apart as they go at one height."""
        radius, t, z = self.ball_centre(ball)
        centres = radius * np.exp(1j * self.pitch * np.arange(self.teeth))
        size = np.abs(centres - centres[0]).max() + self.sense * ball
        return Reading(size, 2 * abs(self.flank(t)), 2 * abs(z))

    def rack_contact(self):
        """Where a rack that straddles the tooth touches it: the normal meets the pitch point."""
        t, z, _ = self.foot(complex(self.radius))
        lean = abs(self.normal(t, z)[0])
        assert abs(lean - math.sin(self.alpha)) < 1e-9, "the rack does not lie flat on the flank"
        return self.point(t, z)

    def constant_chord(self):
        x, y, z = self.rack_contact()
        on_flank = self.sense > 0 and self.holds(2 * math.hypot(x, y))
        return (2 * math.hypot(y, z), self.tip - x) if on_flank else (None, None)

    def reference_chord(self):
        """A tooth caliper held square to the helix, with its jaws on the reference cylinder."""
        if self.sense < 0 or not self.holds(2 * self.radius):
            return None, None
        helix = [0, math.sin(self.beta), math.cos(self.beta)]
        (z,) = solved(lambda z: [self.point(self.t_reference, z) @ helix], 0)
        x, y, z = self.point(self.t_reference, z)
        return 2 * math.hypot(y, z), self.tip - x

    def across(self, radius, angle):
        """The arc square to the helices, between two that are `angle` apart on a cylinder."""
        return radius * angle / math.hypot(1, radius * self.twist)

    @property
    def module(self):
        return self.across(self.radius, self.pitch) / math.pi

    @property
    def thickness(self):
        return self.across(self.radius, 2 * cmath.phase(self.flank(self.t_reference)))

    @property
    def tip_thickness(self):
        land = self.side[abs(np.abs(self.side) - self.tip) < 1e-9]
        return self.across(self.tip, 2 * np.angle(land).max())

    @property
    def datum(self):
        """From the axis to that rack's datum line, on which its gaps are half a pitch wide."""
        x, y, z = self.rack_contact()
        spare = math.hypot(y, z) - math.pi * self.module / 4
        return x + self.sense * spare / math.tan(self.alpha)

    @property
    def shift(self):
        return (self.datum - self.radius) / self.module

    @property
    def base_helix(self):
        """How far the flank's normal leans out of the transverse plane."""
        return math.asin(abs(self.normal(self.t_reference, 0)[2]))

    @property
    def equivalent_teeth(self):
        """Of a spur gear as curved as the reference cylinder is, square to the helix."""
        step = self.radius / 2000
        y = step * math.cos(self.beta)
        sag = y**2 / (self.radius + math.sqrt(self.radius**2 - y**2))
        return (step**2 + sag**2) / sag / self.module

    def within_flank(self, radius):
        """The nearest radius that keeps a fifth of the flank from both its ends."""
        low, high = sorted((self.form, self.end))
        return np.clip(radius, low + (high - low) / 5, high - (high - low) / 5)


@cache
def _tooth(items):
    return Tooth(dict(items))


def tooth_of(design, **changes):
    return _tooth(tuple(sorted((design | changes).items())))


def least_shift(design):
    """The shift at which the involute would start on the base circle, from two that are higher."""
    # A protuberance undercuts on purpose, at any shift.
    plain = {key: value for key, value in design.items() if not key.startswith(("tip_", "protub"))}
    low, high = (tooth_of(plain, shift=x, thickness_deviation=0) for x in (0.6, 0.7))
    t_low, t_high = (tooth.t_at(tooth.form) for tooth in (low, high))
    return 0.6 - 0.1 * t_low / (t_high - t_low)


def gear_readings(design, k, ball):
    """Nominal sizes are read on the same gear cut without its thickness deviation."""
    cut, nominal = tooth_of(design), tooth_of(design, thickness_deviation=0)
    point, facing = cut.flank(cut.t_reference), cut.facing(cut.t_reference)
    shaped = cut.sense < 0 or design.get("tool") == "shaper"
    readings = {
        "z": cut.teeth,
        "m": cut.module,
        "x": nominal.shift,
        "x_E": cut.shift,
        "x_min": None if shaped else least_shift(design),
        "m_t": cut.radius * cut.pitch / math.pi,
        "alpha_t": abs(math.degrees(cmath.phase(facing / (1j * point)))),
        "beta_b": math.degrees(cut.base_helix),
        "lead": 2 * math.pi / cut.twist if cut.twist else None,
        "z_v": cut.equivalent_teeth,
        "p_n": cut.across(cut.radius, cut.pitch),
        "p_bn": cut.span(k + 1).size - cut.span(k).size,
        "d": 2 * cut.radius,
        "d_b": 2 * cut.base,
        "d_a": 2 * nominal.tip,
        "d_a_cut": 2 * cut.tip,
        "d_f": 2 * cut.root,
        "d_Ff": 2 * cut.form,
        "d_Fa": 2 * cut.end,
        "h": abs(cut.tip - cut.root),
        "s_an": cut.tip_thickness,
    }
    for suffix, tooth in ("", nominal), ("_cut", cut):
        sizes = {"s_n": tooth.thickness, "W": tooth.span(k).size, "M_ball": tooth.balls(ball).size}
        sizes["s_c"], sizes["h_c"] = tooth.constant_chord()
        sizes["s_chord"], sizes["h_chord"] = tooth.reference_chord()
        readings |= {key + suffix: value for key, value in sizes.items()}
    return readings


def made_from(sheet):
    """The design of one gear, as a shop would take it from that gear's column of the sheet."""
    design = {
        "module": sheet.m,
        "teeth": sheet.z,
        "width": sheet.b,
        "shift": sheet.x,
        "helix": sheet.beta,
        "hand": sheet.hand or "right",
        "pressure_angle": sheet.alpha,
        "addendum": sheet.h_a_star,
        "clearance": sheet.c_star,
        "tool_tip_radius": sheet.rho_star,
        "thickness_deviation": sheet.s_n_cut - sheet.s_n,
        "tip_diameter": sheet.d_a,
        "internal": sheet.internal,
    }
    if sheet.cutter_teeth:
        design |= {"tool": "shaper", "tool_tip_radius": sheet.cutter_tip_radius}
        cutter = "cutter_teeth", "cutter_shift", "cutter_tip_diameter"
        design |= {key: getattr(sheet, key) for key in cutter}
    hob = "protuberance", "tip_chamfer", "tip_relief"
    hob += "protuberance_angle", "tip_chamfer_angle", "tip_relief_length"
    return design | {key: getattr(sheet, key) for key in hob if getattr(sheet, key)}
