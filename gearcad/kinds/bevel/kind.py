"""The bevel pair as a kind of design."""

from collections.abc import Mapping
from types import MappingProxyType

from gearcad.kinds.assembly import Assembly
from gearcad.kinds.bevel.assembly import bevel_assembly
from gearcad.kinds.bevel.design import Bevel
from gearcad.kinds.drives import StageForm
from gearcad.kinds.naming import counted, helix_word, shift_words
from gearcad.kinds.protocols import Kind
from gearcad.parameters.design import per_gear


class BevelKind(Kind[Bevel]):
    """Two bevel gears in mesh."""

    design = Bevel
    own_keys = ("shaft_angle", "spiral", "tangential_shift", "cutter_diameter")
    example = MappingProxyType({"module": "3", "teeth1": "20", "teeth2": "40"})
    main_keys = ("module", "teeth", "width", "shift", "spiral", "shaft_angle", "backlash", "bore")

    def assemble(self, design: Bevel) -> Assembly:
        return bevel_assembly(design)

    def name_words(self, design: Bevel) -> list[str]:
        teeth = per_gear(Bevel)["teeth"].each(design.teeth)
        words = [*counted("z", *teeth), *shift_words([design.shift])]
        if design.shaft_angle != 90:
            words += counted("shafts", design.shaft_angle)
        if design.spiral is not None:
            words.append(helix_word("spiral", design.spiral, design.hand))
        return words

    def recognises(self, values: Mapping[str, object]) -> bool:
        """With a helix, a shaft angle is a crossed pair's."""
        return super().recognises(values) and "helix" not in values

    def part_count(self, design: Bevel) -> int:
        return 2

    def stage_form(self, design: Bevel) -> StageForm:
        return StageForm(design.shaft_angle)
