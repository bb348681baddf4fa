"""Gauged teeth turned through their mesh, with each other or with a rack read from its DXF."""

import cmath
import math
from typing import NamedTuple

import ezdxf
import numpy as np
import shapely

from tests.support.gauges import area, solved

STEP = 1e-4


class Contact(NamedTuple):
    """Where on each flank they touch, how far each part has moved, and the point in the housing."""

    t: tuple[float, float]
    moved: tuple[float, float]
    point: complex


class Rolling:
    """Gear 1 on the origin drives gear 2, whose centre is on +X, or on -X if it is a ring."""

    def __init__(self, first, second, distance):
        self.teeth, self.distance = (first, second), distance
        self.centre = second.sense * distance

    def contact(self, gear, t):
        """With one place on one gear's flank in touch. Gear 2 moves from the middle of its play."""
        first, second = self.teeth
        ring = second.sense < 0
        rest = second.pitch / 2 if ring else math.pi - second.pitch / 2

        def apart(other, turn_1, turn_2):
            t_1, t_2 = (other, t) if gear else (t, other)
            point, facing = second.flank(t_2), second.facing(t_2)
            if ring:
                point, facing = point.conjugate(), facing.conjugate()
            one, two = cmath.rect(1, turn_1), cmath.rect(1, rest + turn_2)
            gap = first.flank(t_1) * one - point * two - self.centre
            return gap.real, gap.imag, cmath.phase(-first.facing(t_1) * one / (facing * two))

        other, *turns = solved(apart, self.teeth[1 - gear].t_reference, 0, 0)
        places = (other, t) if gear else (t, other)
        return Contact(places, turns, first.flank(places[0]) * cmath.rect(1, turns[0]))

    def at_radius(self, gear, radius):
        return self.contact(gear, self.teeth[gear].t_at(radius))

    def around(self, t):
        return self.contact(0, t - STEP), self.contact(0, t + STEP)

    @property
    def ratio(self):
        """Turns of gear 1 for one of gear 2, with their sign."""
        before, after = self.contact(0, 0.2), self.contact(0, 0.6)
        turn_1, turn_2 = np.subtract(after.moved, before.moved)
        return turn_1 / turn_2

    @property
    def backlash(self):
        """Twice what a feeler finds between the flanks, with gear 2 in the middle of its play."""
        second, (turn_1, turn_2) = self.teeth[1], self.contact(0, 0.4).moved
        lag = second.sense * (turn_2 - turn_1 / self.ratio)
        return 2 * lag * second.base * math.cos(second.base_helix)

    def sliding(self, gear, t):
        """By how much of its own length a bit of this flank outruns the bit that it rubs."""
        before, after = self.around(t)
        rubbed = [
            abs(tooth.flank(start) - tooth.flank(end))
            for tooth, start, end in zip(self.teeth, before.t, after.t, strict=True)
        ]
        return 1 - rubbed[1 - gear] / rubbed[gear]

    def active(self):
        """The first and the last contact at which both flanks are involute."""
        first, second = self.teeth
        starts = self.at_radius(0, first.form), self.at_radius(1, second.end)
        ends = self.at_radius(0, first.end), self.at_radius(1, second.form)
        return max(starts, key=lambda c: c.moved[0]), min(ends, key=lambda c: c.moved[0])

    def pitches(self, start, end):
        return (end.moved[0] - start.moved[0]) / self.teeth[0].pitch

    def pitch_point(self):
        """Where the path of contact crosses the line of centres, and the angle of that path."""
        start, end = self.contact(0, 0.2).point, self.contact(0, 0.6).point
        path = end - start
        return start.real - start.imag * path.real / path.imag, math.atan2(path.real, path.imag)

    def clearance(self, gear):
        """On the line of centres."""
        first, second = self.teeth
        if gear:
            return self.centre - second.sense * second.tip - first.root
        return self.centre - second.sense * second.root - first.tip

    def corner_depth(self, gear):
        """How deep the corner of this gear's tip gets into gear 1, or into an external gear 2."""
        own, mate = self.teeth[gear], self.teeth[1 - gear]
        touch = self.at_radius(gear, own.tip)
        turn = np.linspace(-1, 1, 2001) * self.teeth[0].pitch
        frames, centres = (np.exp(1j * turn), np.exp(1j * turn / self.ratio)), (0, self.centre)
        corner = centres[gear] + (touch.point - centres[gear]) * frames[gear]
        seen = (corner - centres[1 - gear]) / frames[1 - gear]
        seen *= mate.flank(touch.t[1 - gear]) / (touch.point - centres[1 - gear])
        edge = np.interp(abs(seen), abs(mate.side), np.angle(mate.side))
        inside = seen[(abs(seen) < mate.tip) & (np.angle(seen) < edge)]
        side = shapely.LineString(np.column_stack([mate.side.real, mate.side.imag]))
        return side.distance(shapely.points(inside.real, inside.imag)).max(initial=0)

    def gear_readings(self, gear):
        tooth, (foot, top) = self.teeth[gear], self.active()[:: -1 if gear else 1]
        return {
            "d_w": 2 * abs(self.pitch_point()[0] - gear * self.centre),
            "d_Nf": 2 * abs(tooth.flank(foot.t[gear])),
            "d_Na": 2 * abs(tooth.flank(top.t[gear])),
            "c": self.clearance(gear),
            "zeta_f": self.sliding(gear, foot.t[0]),
            "zeta_a": self.sliding(gear, top.t[0]),
        }

    def readings(self, width):
        """`width`: over which the two share one helix."""
        first, second = self.teeth
        eps_alpha, eps_beta = self.pitches(*self.active()), first.twist * width / first.pitch
        tips = self.at_radius(1, second.tip), self.at_radius(0, first.tip)
        return {
            "u": abs(self.ratio),
            "alpha_tw": math.degrees(self.pitch_point()[1]),
            "j_bn": self.backlash,
            "eps_alpha": eps_alpha,
            "eps_beta": eps_beta,
            "eps_gamma": eps_alpha + eps_beta,
            "eps_alpha_nominal": self.pitches(*tips),
        }


def tight_distance(first, second):
    """Where two gears touch on both sides."""
    start = second.radius + second.sense * first.radius
    (distance,) = solved(lambda a: [Rolling(first, second, a).backlash], 1.01 * start)
    return distance


def nominal_readings(first, second, distance):
    """Of two gears cut without thinning."""
    a = second.radius + second.sense * first.radius
    # Their racks' datum lines would meet at this distance.
    racks = second.datum + second.sense * first.datum
    return {
        "a": a,
        "a_w": distance,
        "x_sum": (racks - a) / first.module,
        "y": (distance - a) / first.module,
        "delta_y": (racks - distance) / first.module,
    }


class Bar:
    """A rack's cutting file. `foot` and `top` end the straight flank that faces +X on tooth 1."""

    def __init__(self, path, helix):
        *self.holes, outline = ezdxf.readfile(path).modelspace()
        self.beta = math.radians(helix)
        x, y, bulge = np.array(outline.get_points("xyb")).T
        curve = ezdxf.path.make_path(outline).flattening(1e-5)
        self.outline = np.array([complex(point.x, point.y) for point in curve])
        starts = x + 1j * y
        edges = zip(starts, np.roll(starts, -1), bulge, strict=True)
        self.length, self.tip, self.root = np.ptp(x), y.max(), y[y > 0].min()
        depth = self.tip - self.root
        flanks = [
            sorted((start, end), key=lambda point: point.imag)
            for start, end, bulge in edges
            if abs(bulge) < 1e-9 and abs((end - start).imag) > depth / 2 and start.imag * end.imag
        ]
        self.flanks = sorted(flanks, key=lambda flank: flank[1].real)
        self.teeth = len(flanks) // 2
        self.foot, self.top = self.flanks[1]
        self.pitch = (self.flanks[3][1] - self.top).real
        self.middle = (self.flanks[0][1] + self.top).real / 2
        run = self.top - self.foot
        # The flank's normal in space: it is square to the flank and to the line of the teeth.
        normal = np.cross([run.real, run.imag, 0], [math.sin(self.beta), 0, math.cos(self.beta)])
        self.normal = normal / np.linalg.norm(normal)

    def side_at(self, height):
        return (self.foot + (self.top - self.foot) * self.share(height)).real

    def share(self, height):
        return (height - self.foot.imag) / (self.top - self.foot).imag

    def thickness(self, height):
        return 2 * (self.side_at(height) - self.middle) * math.cos(self.beta)

    @property
    def datum(self):
        """The height at which a tooth is as wide as a gap."""
        return solved(lambda y: [self.side_at(y) - self.middle - self.pitch / 4], self.tip)[0]

    def pin(self, diameter):
        """The heights of a pin's top and of its contacts, as it lies along a gap."""

        def clear(y):
            centre = complex(self.middle + self.pitch / 2, y) - self.foot
            return [self.normal[:2] @ [centre.real, centre.imag] - diameter / 2]

        (centre,) = solved(clear, self.tip)
        return centre + diameter / 2, centre - self.normal[1] * diameter / 2

    @property
    def area(self):
        return abs(area(self.outline)) - sum(math.pi * hole.dxf.radius**2 for hole in self.holes)

    @property
    def fillet_radius(self):
        """In the normal section, from how high the round climbs to meet the flank."""
        return (self.foot.imag - self.root) / (1 - self.normal[1])


class RackRolling:
    """A pinion with its axis `distance` above the rack's back, and a tooth in the first gap."""

    def __init__(self, bar, pinion, distance):
        self.bar, self.pinion, self.distance = bar, pinion, distance

    def contact(self, *, t=None, height=None):
        """With a place on the pinion's flank in touch, or a height on the rack's."""
        bar, pinion = self.bar, self.pinion
        axis = complex(bar.middle + bar.pitch / 2, self.distance)

        def placed(other, turn):
            own, y = (other, height) if t is None else (t, other)
            # Mirrored, as it is the clockwise side of a tooth pointing down that faces -X.
            frame = cmath.rect(1, turn - math.pi / 2)
            point, facing = pinion.flank(own).conjugate(), pinion.facing(own).conjugate()
            return own, y, axis + point * frame, facing * frame

        def apart(other, turn, slide):
            _, y, point, facing = placed(other, turn)
            square = (facing / (bar.top - bar.foot)).real
            return point.real - bar.side_at(y) - slide, point.imag - y, square

        other, *moved = solved(apart, pinion.t_reference if t is None else bar.tip, 0, 0)
        own, y, point, _ = placed(other, moved[0])
        return Contact((own, y), moved, point)

    @property
    def travel(self):
        turn, slide = np.subtract(self.contact(t=0.6).moved, self.contact(t=0.2).moved)
        return 2 * math.pi * slide / turn

    @property
    def backlash(self):
        turn, slide = self.contact(t=0.4).moved
        return 2 * (slide - turn * self.travel / (2 * math.pi)) * self.bar.normal[0]

    def active(self):
        bar, pinion = self.bar, self.pinion
        starts = self.contact(t=pinion.t_at(pinion.form)), self.contact(height=bar.tip)
        ends = self.contact(t=pinion.t_at(pinion.end)), self.contact(height=bar.foot.imag)
        return max(starts, key=lambda c: c.t[0]), min(ends, key=lambda c: c.t[0])

    def pinion_readings(self):
        start, end = (2 * abs(self.pinion.flank(each.t[0])) for each in self.active())
        clearance = self.distance - self.pinion.tip - self.bar.root
        return {"d_w": self.travel / math.pi, "d_Nf": start, "d_Na": end, "c": clearance}

    def readings(self, width):
        start, end = self.active()
        eps_alpha = abs(end.moved[1] - start.moved[1]) / self.bar.pitch
        eps_beta = self.pinion.twist * width / self.pinion.pitch
        return {
            "travel": self.travel,
            "j_bn": self.backlash,
            "eps_alpha": eps_alpha,
            "eps_beta": eps_beta,
            "eps_gamma": eps_alpha + eps_beta,
        }
