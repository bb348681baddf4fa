"""Working out a formula from the very text that a report prints, so that the two cannot differ.

Names stand in braces, angles are in degrees, and arguments are parted by semicolons.
"""

import math
import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import cast

_SIGNS = {"·": "*", "−": "-", "^": "**", "²": "**2", "³": "**3", "⁴": "**4", ";": ",", "°": ""}
_SIGNS |= {"√": "sqrt", "π": "pi"}
_FUNCTIONS = {
    "__builtins__": {"abs": abs, "min": min, "max": max},
    "pi": math.pi,
    "sqrt": math.sqrt,
    "ln": math.log,
    "exp": math.exp,
    "sin": lambda angle: math.sin(math.radians(angle)),
    "cos": lambda angle: math.cos(math.radians(angle)),
    "tan": lambda angle: math.tan(math.radians(angle)),
    "asin": lambda value: math.degrees(math.asin(value)),
    "acos": lambda value: math.degrees(math.acos(value)),
    "atan": lambda value: math.degrees(math.atan(value)),
    "inv": lambda angle: math.tan(math.radians(angle)) - math.radians(angle),
}


@lru_cache(maxsize=1024)
def compiled(formula: str) -> Callable[[Mapping[str, float]], float]:
    """A function of the named values. Formulas are gearcad's own text, and never a user's."""
    code = re.sub(r"\{(\w+)\}", r"v['\1']", formula).translate(str.maketrans(_SIGNS))
    return cast(Callable[[Mapping[str, float]], float], eval(f"lambda v: {code}", _FUNCTIONS))
