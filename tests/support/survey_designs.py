"""Seeded designs of every kind, in mm. Even seeds are ordinary, and odd ones are from the edges.

An ordinary design gives the sizes that a designer would, and leaves the rest to gearcad.
"""

import math
import random

from gearcad.kinds.registry import KINDS
from gearcad.parameters.design import declared, per_gear
from gearcad.parameters.per_gear import one_gears_reader
from gearcad.units import Quantity
from tests.support.sweep import PRESETS

SHARES = dict(gear=8, pair=4, rack=2, planetary=1, bevel=2, train=1, worm=2)
MODULES = (0.3, 0.5, 0.8, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25)
PITCHES = (3, 4, 6, 8, 10, 12, 16, 20, 24, 32, 48)
GRADES = ("8-B", "7-C", "9-8-8-Ba", "ISO 7", "ISO 6 cd25")


def is_ordinary(seed):
    return seed % 2 == 0


def seeded_design(seed):
    return _Dice(seed).design()


def is_length(kind, key):
    read = one_gears_reader(declared(KINDS[kind].design)[key].read)
    return getattr(read, "quantity", None) is Quantity.LENGTH


def as_typed(design):
    """The keywords, with bare lengths in the design's own units."""
    unit = 25.4 if design.get("units") == "inch" else 1

    def typed(key, value):
        if isinstance(value, list):
            return [typed(key, each) for each in value]
        return value and value / unit if is_length(design["kind"], key) else value

    return {key: typed(key, value) for key, value in design.items() if key != "kind"}


class _Dice(random.Random):
    def __init__(self, seed):
        super().__init__(seed)
        self.usual = is_ordinary(seed)
        self.kind = self.choices(list(SHARES), SHARES.values())[0]
        self.inch = self.random() < 0.2
        self.m = 25.4 / self.choice(PITCHES) if self.inch else self.choice(MODULES)
        if not self.usual and not self.inch:
            self.m = self.within(0, 0, 0.05, 100, log=True)

    def within(self, low, high, least, most, *, log=False):
        """An ordinary value from the first range; or one from the second, often at an end."""
        if self.usual:
            return float(f"{self.uniform(low, high):.3g}")
        if self.random() < 0.15:
            return self.choice([least, most])
        if log:
            return math.exp(self.uniform(math.log(least), math.log(most)))
        return self.uniform(least, most)

    def count(self, low, high, least, most):
        # The most is rare, as it takes as long as a hundred others.
        most = most if self.random() < 0.04 else min(most, max(high // 2, 3 * least))
        return round(self.within(low, high, least, most, log=True))

    def length(self, *ranges, of=None):
        size = self.within(*ranges) * (of or self.m)
        return min(max(float(f"{size:.3g}") if self.usual else size, 0.01), 10_000)

    def some(self, chance, **values):
        return {key: value for key, value in values.items() if self.random() < chance}

    def design(self):
        size = dict(diametral_pitch=round(25.4 / self.m), units="inch")
        design = dict(kind=self.kind) | (size if self.inch else dict(module=self.m))
        design |= getattr(self, f"_{self.kind}")()
        design |= self.some(0.4, grade=self.choice(GRADES), lang=self.choice(["uk", "ru"]))
        return design

    def _tool(self):
        if self.usual:
            return self.some(0.15, basic_rack=self.choice(list(PRESETS)), pressure_angle=25)
        return self.some(
            0.25,
            basic_rack=self.choice(list(PRESETS)),
            pressure_angle=self.within(0, 0, 10, 35),
            addendum=self.within(0, 0, 0.5, 1.4),
            clearance=self.within(0, 0, 0, 0.5),
            tool_tip_radius=self.choice([0, self.uniform(0, 0.45)]),
        )

    def _teeth(self, *, groove=True):
        """What gears on parallel axes and racks have in common."""
        found = self._tool() | self.some(0.7, width=self.length(6, 16, 0.5, 60))
        if self.random() < 0.5:
            found |= dict(helix=self.within(8, 30, 0, 60), hand=self.choice(["right", "left"]))
            if found["helix"] and self.random() < 0.25:
                gap = self.length(0.1, 0.2, 0.02, 0.6, of=found.get("width", 10 * self.m))
                found |= dict(herringbone=True) | self.some(0.5 * groove, gap=gap)
        eased = self.choice(["tooth_chamfer"] * 3 + ["tip_rounding"])
        size = (0.2, 0.7, 0.001, 2.2) if eased == "tooth_chamfer" else (0.05, 0.15, 0.001, 0.5)
        return found | self.some(0.35, **{eased: self.length(*size)})

    def _backlash(self):
        return self.some(0.4, backlash=self.within(0.02, 0.08, 0, 0.5) * self.m)

    def _cutting(self):
        """Crowning, and what a special hob or a shaper does."""
        found = self.some(0.08, crowning=self.within(0.002, 0.01, 0.001, 0.3) * max(self.m, 1))
        if self.random() < 0.1:
            return found | dict(tool="shaper")
        return found | self.some(
            0.05,
            protuberance=self.length(0.02, 0.05, 0.005, 0.3),
            tip_chamfer=self.length(0.05, 0.15, 0.005, 0.8),
            tip_relief=self.length(0.005, 0.02, 0.002, 0.1),
        )

    def _body(self, teeth, *, room=1.0):
        """`room` is the share of the root that a bevel gear's small end leaves."""
        root, form = room * self.m * max(teeth - 2.5, 1), self.random()
        if form < 0.15:
            return {}
        found = self.some(0.3, chamfer=self.length(0.1, 0.3, 0.01, 2))
        if form < 0.3:
            steps = [
                self.length(0.6, 0.8, 0.3, 1.05, of=root),
                self.length(0.4, 0.55, 0.1, 1.2, of=root),
            ]
            text = " ".join(f"{d:f}mmx{self.length(1.5, 2.5, 0.05, 4, of=d):f}mm" for d in steps)
            found |= dict(shaft_right=text) | self.some(0.6, shaft_left=text)
            found |= self.some(0.3, body_fillet=self.length(0.01, 0.03, 0.001, 0.2, of=root))
            return found | self.some(0.5 * (not self.usual or 8 < steps[1] < 69), keyway=True)
        bore = self.length(0.15, 0.35, 0.02, 1.02, of=root)
        keyed = dict(keyway=True) if not self.usual or 8 < bore < (69 if self.inch else 250) else {}
        flat = dict(bore_flat=self.length(0.85, 0.92, 0.5, 0.999, of=bore))
        shaped = [dict(bore_hex=bore), dict(bore_square=bore)]
        found |= self.choice([dict(bore=bore) | more for more in ({}, keyed, keyed, flat)] + shaped)
        if teeth >= 45 or not self.usual:
            lighter = [dict(holes=self.count(3, 8, 1, 200)), dict(spokes=self.count(4, 6, 3, 24))]
            found |= self.choice([{}, {}, *lighter])
            if self.random() < 0.35:
                found |= dict(web_thickness=self.length(1.5, 3, 0.05, 12))
                found |= self.some(0.4, body_fillet=self.length(0.2, 0.5, 0.005, 4))
        found |= self.some(0.15, set_screw=self.length(0.2, 0.35, 0.02, 1.2, of=bore))
        found |= self.some(0.2, hub_diameter=self.length(2, 2.3, 0.9, 6, of=bore))
        if self.usual:
            return found
        return found | self.some(
            0.15,
            hub_length=self.length(0, 0, 1, 60),
            hub_offset=self.within(0, 0, -3, 10) * self.m,
            rim_thickness=self.length(0, 0, 0.02, 6),
            hole_diameter=self.length(0, 0, 0.01, 0.4, of=root),
            hole_circle=self.length(0, 0, 0.2, 1, of=root),
        )

    def _bodies(self, *bodies):
        """One body for each gear, as the parameters of a set."""
        readers, found = per_gear(KINDS[self.kind].design), {}
        for key in dict.fromkeys(key for body in bodies for key in body):
            own = [body.get(key) for body in bodies] + [None] * (readers[key].gears - len(bodies))
            found[key] = " / ".join(v or "none" for v in own) if key[:6] == "shaft_" else own
        return found

    def _gear(self):
        z, found = self.count(14, 110, 3, 2000), self._teeth()
        found |= self.some(0.5, shift=self.within(-0.2, 0.5, -1.5, 2))
        found |= self.some(0.25, thickness_deviation=self.within(-0.06, 0, -0.3, 0.05) * self.m)
        if self.random() < 0.15:
            holes = self.some(0.3, holes=self.count(3, 12, 1, 200))
            return found | holes | dict(teeth=self.count(45, 130, 20, 2000), internal=True)
        if not self.usual and self.random() < 0.15:
            diameter = z / math.cos(math.radians(found.get("helix", 0))) + self.uniform(-1, 4)
            found["tip_diameter"] = max(self.m * (diameter + 2 * found.get("shift", 0)), 0.01)
        if self.random() < 0.07:
            plain = {key: found[key] for key in found if key not in ("gap", "tooth_chamfer")}
            bore = self.some(0.7, bore=self.length(0.1, 0.2, 0.02, 0.9, of=self.m * z))
            return plain | bore | dict(teeth=z, sector_teeth=self.count(3, z // 2, 1, z - 1))
        return found | dict(teeth=z) | self._cutting() | self._body(z)

    def _pair(self):
        first, form = self.count(17, 30, 4, 200), self.random()
        found = self._backlash() | dict(teeth=[first, self.count(first, 110, 4, 2000)])
        if form < 0.12:
            angle = self.within(70, 90, 5, 120)
            helix = min(angle * self.within(0.4, 0.6, 0.01, 1.2), 60)
            return found | dict(shaft_angle=angle, helix=helix) | self._tool()
        found |= self._teeth()
        if form < 0.27:
            found["teeth"][1] = first + self.count(30, 80, 1, 200)
            return found | dict(internal=True) | self._bodies(self._body(first))
        if form < 0.55:
            a = self.m * sum(found["teeth"]) / 2 / math.cos(math.radians(found.get("helix", 0)))
            found["center_distance"] = round(a + self.m * self.within(-0.2, 0.6, -2, 4), 3)
        elif form < 0.75:
            found["shift"] = [self.within(0, 0.5, -1, 1.5), self.within(-0.3, 0.3, -1.5, 2)]
        bodies = [self._body(z) for z in found["teeth"]]
        return found | self._cutting() | self._bodies(*bodies)

    def _rack(self):
        found = self._teeth(groove=False) | dict(teeth=self.count(8, 50, 3, 300))
        found |= self.some(0.3, height=self.length(6, 12, 1, 40), holes=self.count(1, 4, 1, 200))
        if self.random() < 0.5:
            return found
        z = self.count(17, 40, 4, 200)
        body = {k: v for k, v in self._body(z).items() if k not in ("holes", "hole_diameter")}
        return found | dict(pinion_teeth=z) | body | self._backlash()

    def _planetary(self):
        planets, sun = self.count(3, 4, 1, 24), self.count(20, 36, 6, 100)
        planet = self.count(18, 28, 6, 100)
        # Most of those from the edges fit together too, or little else would be tried.
        while (2 * (sun + planet)) % planets and (self.usual or self.random() < 0.95):
            sun += 1
        found = dict(sun=sun, planet=planet, planets=planets) | self._teeth() | self._backlash()
        return found | self._bodies(self._body(sun), self._body(planet))

    def _bevel(self):
        first = self.count(15, 28, 5, 100)
        teeth = [first, self.count(first, 4 * first, 5, 300)]
        found = dict(teeth=teeth) | self._backlash()
        found |= self.some(0.3, shaft_angle=self.within(60, 100, 10, 170))
        found |= self.some(
            0.3, shift=self.within(0, 0.4, -0.8, 1), spiral=self.within(25, 35, 1, 45)
        )
        if not self.usual:
            cone = self.m * math.hypot(*teeth) / 2
            found |= self.some(0.3, width=self.length(0, 0, 0.02, 0.6, of=cone))
            found |= self.some(0.2, pressure_angle=self.within(0, 0, 10, 30), tool_tip_radius=0)
        return found | self._bodies(*(self._body(z, room=0.6) for z in teeth))

    def _train(self):
        counts = [self.count(16, 24, 4, 100), self.count(40, 56, 4, 100)]
        if self.random() < 0.7:
            counts[1:] = [f"{counts[1]}+{self.count(18, 24, 4, 100)}", self.count(44, 60, 4, 100)]
        found = dict(teeth=counts) | self._teeth(groove=False) | self._backlash()
        return found | self.some(0.7, bore=self.length(2, 5, 0.1, 20))

    def _worm(self):
        z = self.count(28, 70, 10, 300)
        found = dict(starts=self.choice([1, 2, 4] if self.usual else [1, 2, 3, 4, 6, 8]), teeth=z)
        found |= dict(
            diameter_factor=self.within(10, 20, 5, 30), hand=self.choice(["right", "left"])
        )
        found |= dict(form=self.choice(["ZA", "ZI", "ZN", "ZN1"])) | self._backlash()
        found |= self.some(0.4, shift=self.within(-0.5, 0.7, -1.2, 1.2))
        found |= self.some(0.25, tooth_chamfer=self.length(0.2, 0.7, 0.001, 2))
        if not self.usual:
            found |= self.some(
                0.3, width=self.length(0, 0, 1, 16), worm_length=self.length(0, 0, 2, 40)
            )
        worm = self._body(found["diameter_factor"]) if self.random() < 0.7 else {}
        return found | self._bodies(worm, self._body(z))
