"""The planetary set as a kind of design."""

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import Any

from gearcad.kinds.assembly import Assembly
from gearcad.kinds.cylindrical.design import form_words
from gearcad.kinds.naming import counted, shift_words
from gearcad.kinds.planetary.assembly import planetary_assembly
from gearcad.kinds.planetary.design import Planetary
from gearcad.kinds.planetary.dimensions import propose
from gearcad.kinds.planetary.sheet import proposals_advice
from gearcad.kinds.protocols import Advice, Kind
from gearcad.language import language_for


class PlanetaryKind(Kind[Planetary]):
    """A sun, planets and a ring."""

    design = Planetary
    own_keys = ("sun", "planet", "ring", "planets", "ratio")
    extra_formats = ("hobbing", "layout")
    example = MappingProxyType({"module": "1", "sun": "18", "planet": "27"})
    roles, first_count = ("sun", "planet", "ring"), "sun"
    question_keys = ("ratio", "planets")
    main_keys = (
        "module",
        "sun",
        "planet",
        "planets",
        "width",
        "shift",
        "helix",
        "center_distance",
        "backlash",
        "bore",
    )

    def assemble(self, design: Planetary) -> Assembly:
        return planetary_assembly(design)

    def name_words(self, design: Planetary) -> list[str]:
        distance, shift = design.center_distance, design.shift
        words = [
            *counted("z", design.sun, design.planet, design.ring),
            *counted("n", design.planets),
        ]
        words += [*counted("u", design.ratio), *counted("a", distance)]
        words += shift_words(
            shift if isinstance(shift, Sequence) else [shift], others_follow=bool(distance)
        )
        return words + form_words(design)

    def part_count(self, design: Planetary) -> int:
        return 3

    def recognises(self, values: Mapping[str, object]) -> bool:
        """Beside `teeth`, a ratio is a pair's."""
        keys = (key for key in self.own_keys if key in values)
        return any(key != "ratio" or not values.keys() & {"teeth", "teeth1"} for key in keys)

    def each_value(self, design: Planetary, key: str) -> Sequence[object]:
        if key == "shift" and design.center_distance and not isinstance(design.shift, tuple):
            return [design.shift]
        return super().each_value(design, key)

    def proposed(self, proposal: Mapping[str, Any], asked: Mapping[str, str]) -> dict[str, object]:
        """The ring and the ratio follow from the other two."""
        return super().proposed(proposal, asked) | {"ring": None, "ratio": None}

    def advice(self, values: Mapping[str, object]) -> Advice | None:
        """A ratio with no size of tooth asks only for tooth counts."""
        if "ratio" not in values or not set(values) <= {*self.own_keys, "units", "lang"}:
            return None
        asked: dict[str, Any] = {"module": 1, **values}
        design = Planetary(**asked)
        found = propose(design.ratio or 0, design.planets, design.sun, design.planet)
        return proposals_advice(found, language_for(design))
