"""What a rating gives, by either method."""

from collections.abc import Iterator
from typing import Any, NamedTuple, Protocol

from gearcad.language import Language
from gearcad.messages import Message
from gearcad.sheets.rows import Block

# In N/mm: below this line load, the load factors of ISO 6336 are no ground for a capacity.
LIGHT_LOAD = 100


class Weakest(NamedTuple):
    """What gives way first: the gear with an index and a name, by `pitting` or by `breakage`."""

    gear: int
    name: Message
    failure: str


class Safety(NamedTuple):
    """The least safety factors against pitting and breakage, and those that are needed."""

    contact: float
    bending: float
    contact_needed: float
    bending_needed: float


class Rated(Protocol):
    """A design under a load. Torques are at gear 1, in N·m."""

    @property
    def notes(self) -> list[Message]:
        """Where the design is not what the method assumes."""

    @property
    def torque(self) -> float: ...

    @property
    def torque_max(self) -> float: ...

    @property
    def factors_held(self) -> bool:
        """Whether `torque_max` is in proportion to the load, as that is too light for a search."""
        return False

    @property
    def safety(self) -> Safety | None:
        """The safety factors, where the method has any."""
        return None

    @property
    def error_factor(self) -> float:
        """By how much the teeth's errors multiply the load, where the method charges for them."""
        return 1

    @property
    def ratio(self) -> float:
        """Gear 1's speed over the output's."""

    @property
    def usage(self) -> dict[str, float]:
        """The share of what is allowed that `sigma_H` takes, and then those of `sigma_F`."""

    @property
    def weakest(self) -> Weakest:
        """What limits the torque."""

    @property
    def passed(self) -> bool:
        return max(self.usage.values()) <= 1

    @property
    def method(self) -> Message:
        """A paragraph on the method and its limits."""

    def figures(self, words: Language) -> dict[str, Any]:
        """The method's own keys of the JSON."""

    def stresses(self, words: Language) -> Block:
        """A table of the stresses beside what is allowed."""

    def assumed(self, words: Language) -> list[str]:
        """What was not given, and the value that was taken for it."""
        del words
        return []

    def steps(self, words: Language) -> Iterator[Block]:
        """The whole calculation."""
