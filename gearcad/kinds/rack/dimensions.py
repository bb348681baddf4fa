"""Closed-form sizes of a rack's teeth. Radians and mm."""

import math
from dataclasses import dataclass

from gearcad.generation.basic_rack import BasicRack, basic_rack
from gearcad.kinds.rack.design import RackBar
from gearcad.parameters.groups import face_width, normal_module


@dataclass(frozen=True)
class RackDimensions:
    """A rack's parameters with every default filled in. `x_E` is the shift that thins its teeth."""

    bar: RackBar
    rack: BasicRack
    m: float
    b: float
    beta: float
    x_E: float

    @property
    def z(self) -> int:
        return self.bar.teeth

    @property
    def helix_width(self) -> float:
        """The width over which a tooth keeps one hand."""
        return self.b / 2 if self.bar.herringbone else self.b

    @property
    def alpha_t(self) -> float:
        return math.atan(math.tan(self.rack.alpha) / math.cos(self.beta))

    def s_n(self, x: float) -> float:
        """Normal thickness on the reference line of a tooth whose flanks are moved out by x."""
        return self.m * (math.pi / 2 + 2 * x * math.tan(self.rack.alpha))


def rack_dimensions(bar: RackBar) -> RackDimensions:
    """The sizes of a rack, whether or not it can be cut."""
    rack, m = basic_rack(bar), normal_module(bar)
    x_E = 0.0 + bar.thickness_deviation / (2 * m * math.tan(rack.alpha))
    return RackDimensions(bar, rack, m, face_width(bar, bar.width), math.radians(bar.helix), x_E)
