"""The worm drive as a kind of design."""

from collections.abc import Sequence
from types import MappingProxyType

from gearcad.kinds.assembly import Assembly
from gearcad.kinds.naming import counted, shift_words
from gearcad.kinds.protocols import Kind
from gearcad.kinds.worm.assembly import worm_assembly
from gearcad.kinds.worm.design import Worm, worm_member


class WormKind(Kind[Worm]):
    """A worm and its wheel."""

    design = Worm
    own_keys = ("starts", "diameter_factor", "worm_diameter", "worm_length", "form")
    extra_formats = ("hobbing",)
    example = MappingProxyType(
        {"module": "2", "starts": "1", "teeth": "30", "diameter_factor": "10"}
    )
    roles, first_count = ("the_worm", "wheel"), None
    can_be_compared = False
    main_keys = (
        "module",
        "starts",
        "teeth",
        "diameter_factor",
        "form",
        "shift",
        "center_distance",
        "backlash",
        "bore",
    )

    def assemble(self, design: Worm) -> Assembly:
        return worm_assembly(design)

    def name_words(self, design: Worm) -> list[str]:
        words = [*counted("z", design.starts, design.teeth), *counted("q", design.diameter_factor)]
        words += [*counted("d", design.worm_diameter), *counted("a", design.center_distance)]
        words += shift_words([design.shift]) + ([] if design.form == "ZA" else [design.form])
        return [*words, "L"] if design.hand == "left" else words

    def part_count(self, design: Worm) -> int:
        return 2

    def each_value(self, design: Worm, key: str) -> Sequence[object]:
        return [getattr(worm_member(design, index), key) for index in (0, 1)]

    def generated_parts(self, design: Worm) -> Sequence[int]:
        return [1]
