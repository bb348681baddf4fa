"""Basic rack presets of ISO 53 and of GOST, as secondary sources give them."""

from typing import NamedTuple


class RackPreset(NamedTuple):
    """A standard's basic rack. The angle is in degrees, and the rest in modules."""

    pressure_angle: float
    addendum: float
    clearance: float
    tool_tip_radius: float


BASIC_RACKS = {
    "iso53-a": RackPreset(20, 1, 0.25, 0.38),
    "iso53-b": RackPreset(20, 1, 0.25, 0.30),
    "iso53-c": RackPreset(20, 1, 0.25, 0.25),
    "iso53-d": RackPreset(20, 1, 0.40, 0.39),
    "gost13755": RackPreset(20, 1, 0.25, 0.38),
    "gost-1968": RackPreset(20, 1, 0.25, 0.40),
    # For modules below 1. The values are from memory; the standard allows deeper teeth too.
    "gost9587": RackPreset(20, 1, 0.25, 0.38),
    "gost13754": RackPreset(20, 1, 0.20, 0.20),
    # A worm's axial section, as programs and course notes that follow this standard have it.
    "gost19036": RackPreset(20, 1, 0.20, 0.30),
    # The inch systems. Their tip radii are from memory: as large as the clearance has room for.
    "full-depth-14.5": RackPreset(14.5, 1, 0.157, 0.209),
    "stub-20": RackPreset(20, 0.8, 0.2, 0.3),
}
