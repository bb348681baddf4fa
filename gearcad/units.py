"""What a number measures. Inside gearcad every quantity has the one unit named here."""

from enum import Enum

from gearcad.messages import Message, Value


class Quantity(Enum):
    """A kind of quantity. Its value is the name of its unit in the catalogue."""

    NUMBER = ""
    LENGTH = "mm"
    # A module is in millimetres, whatever the design's units.
    MODULE = "module"
    ROUGHNESS = "um"
    # Deviations of a flank are in the same unit.
    DEVIATION = ROUGHNESS
    ANGLE = "degrees"
    MODULES = "modules"
    PER_INCH = "per_inch"
    VOLUME = "mm3"
    MASS = "kg"
    DENSITY = "kg_per_m3"
    FORCE = "N"
    TORQUE = "Nm"
    POWER = "kW"
    STRESS = "MPa"
    ROTATION = "rpm"
    VELOCITY = "m_per_s"
    TIME = "hours"
    VISCOSITY = "mm2_per_s"
    LINE_LOAD = "N_per_mm"
    STIFFNESS = "N_per_mm_um"
    LINE_MASS = "kg_per_mm"
    PERCENT = "percent"
    BRINELL = "HB"
    ROCKWELL = "HRC"

    @property
    def unit(self) -> Value:
        """The name of the unit; empty for a plain number."""
        name = "mm" if self is Quantity.MODULE else self.value
        return Message(f"units.{name}") if name else ""


MM_PER_INCH = 25.4
# The millimetres in each unit that a design may have its lengths in.
LENGTH_UNITS = {"mm": 1.0, "inch": MM_PER_INCH}
