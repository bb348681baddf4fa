"""What a number measures. Inside gearcad every quantity has the one unit named here."""

from enum import Enum

from gearcad.messages import Message, Value


class Quantity(Enum):
    """A kind of quantity. Its value is the name of its unit in the catalogue."""

    NUMBER = ""
    LENGTH = "mm"
    ROUGHNESS = "um"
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
    PERCENT = "percent"
    BRINELL = "HB"
    ROCKWELL = "HRC"

    @property
    def unit(self) -> Value:
        """The name of the unit; empty for a plain number."""
        return Message(f"units.{self.value}") if self.value else ""


MM_PER_INCH = 25.4
