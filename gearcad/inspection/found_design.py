"""A gear that was identified, as a design in the units that the user reads."""

from collections.abc import Mapping
from typing import Any

from gearcad.kinds.cylindrical.design import Gear
from gearcad.kinds.keys import design_of
from gearcad.language import language
from gearcad.parameters.design import declared
from gearcad.parameters.groups import Toothed
from gearcad.parameters.lengths import Inches
from gearcad.parameters.per_gear import reads_lengths
from gearcad.units import MM_PER_INCH


def file_values(values: Mapping[str, Any], units: str) -> dict[str, Any]:
    """The keys of its design file, from values whose lengths are in millimetres.

    In inches each length has five decimals and its unit, so that no line can be misread.
    """
    if units != "inch":
        return dict(values)
    lengths = (key for key, each in declared(Gear).items() if reads_lengths(each.read))
    inches = {key: round(values[key] / MM_PER_INCH, 5) for key in lengths if key in values}
    return {
        **values,
        **{key: Inches.of(size).typed for key, size in inches.items()},
        "units": units,
    }


def found_design(values: Mapping[str, Any]) -> Toothed:
    """The design of those values, in the units in force."""
    return design_of(file_values(values, language().units))
