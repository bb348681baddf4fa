"""How a parameter is declared, and how declarations are gathered in groups that designs share.

A parameter's help is the message "help.NAME", or "help.NAME-KIND" where a kind words it otherwise.
"""

import inspect
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import Enum
from itertools import count
from typing import Any, TypeAlias, TypeVar, dataclass_transform

from pydantic import GetCoreSchemaHandler
from pydantic_core import CoreSchema, core_schema

from gearcad.parameters.values import Number, Reader
from gearcad.units import Quantity


class Heading(Enum):
    """Where a parameter is listed, in the help and on the page."""

    CLAMP = "clamp"
    LOAD = "load"
    SIZING = "sizing"
    ISO = "iso"
    FACTORS = "factors"
    TEETH = "teeth"
    MESH = "mesh"
    TOOL = "tool"
    BODY = "body"
    INSPECTION = "inspection"
    DRAWING = "drawing"
    FINISH = "finish"
    OUTPUT = "output"


@dataclass(frozen=True)
class Parameter:
    """Validates a design's field, and describes it to the command line and the page.

    `row` is the key of its label on the sheet, where that is not its name. Parameters are listed
    in the order of their declarations, after those that are `leading`.
    """

    heading: Heading
    read: Reader
    row: str = ""
    leading: bool = False
    order: int = field(default_factory=count().__next__)

    @property
    def rank(self) -> tuple[int, bool, int]:
        return list(Heading).index(self.heading), not self.leading, self.order

    def __get_pydantic_core_schema__(self, _: Any, __: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)


@dataclass_transform(kw_only_default=True)
class Group:
    """Parameters that designs inherit together.

    A group is generic in the types of its values, so that a type checker sees one number on a gear
    and one or two on a pair. It is no model itself, which keeps start-up quick.
    """


Size = TypeVar("Size")
Count = TypeVar("Count")
Flag = TypeVar("Flag")
Words = TypeVar("Words")

# The same types, where each gear may have its own value.
Sizes: TypeAlias = float | Sequence[float | None] | None
Counts: TypeAlias = int | Sequence[int | None] | None
Switches: TypeAlias = bool | Sequence[bool | None] | None
Texts: TypeAlias = str | Sequence[str | None] | None

LENGTH = Number(0.01, 10_000, Quantity.LENGTH)
DIAMETER = Number(0.01, 500_000, Quantity.LENGTH)


def keys_of(*groups: type[Group]) -> tuple[str, ...]:
    """The names of the parameters in these groups."""
    bases = (base for group in groups for base in reversed(group.__mro__))
    return tuple(key for base in bases for key in inspect.get_annotations(base))
