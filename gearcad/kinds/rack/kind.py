"""The rack as a kind of design."""

from collections.abc import Sequence
from types import MappingProxyType

from gearcad.errors import DesignError
from gearcad.kinds.assembly import Assembly
from gearcad.kinds.cylindrical.design import form_words
from gearcad.kinds.naming import counted, shift_words
from gearcad.kinds.protocols import Kind
from gearcad.kinds.rack.assembly import rack_assembly
from gearcad.kinds.rack.design import Rack
from gearcad.messages import Message
from gearcad.parameters.design import per_gear, unnumbered


class RackKind(Kind[Rack]):
    """A rack, alone or with its pinion."""

    design = Rack
    own_keys = ("height", "pinion_teeth")
    extra_formats = ("hobbing", "layout")
    example = MappingProxyType({"module": "2", "teeth": "20", "pinion_teeth": "18"})
    roles, first_count = ("rack", "pinion"), "pinion_teeth"
    main_keys = (
        "module",
        "teeth",
        "pinion_teeth",
        "height",
        "width",
        "shift",
        "helix",
        "backlash",
        "bore",
    )

    def assemble(self, design: Rack) -> Assembly:
        return rack_assembly(design)

    def name_words(self, design: Rack) -> list[str]:
        words = [*counted("z", design.teeth, design.pinion_teeth), *shift_words([design.shift])]
        return words + form_words(design)

    def part_count(self, design: Rack) -> int:
        return 2 if design.pinion_teeth else 1

    def generated_parts(self, design: Rack) -> Sequence[int]:
        return range(1, self.part_count(design))

    def from_file(self, values: dict[str, object]) -> Rack:
        if values.get("pinion_teeth"):
            return super().from_file(values)
        # A rack on its own is one gear, so the first of its values is the only one.
        for key in per_gear(Rack):
            if f"{key}2" in values:
                raise DesignError(key, Message("rack.second_is_pinions"))
        joined = unnumbered(Rack, values)
        joined |= {key: values[f"{key}1"] for key in joined if f"{key}1" in values}
        return Rack(**joined)

    def each_value(self, design: Rack, key: str) -> Sequence[object]:
        return super().each_value(design, key)[: self.part_count(design)]
