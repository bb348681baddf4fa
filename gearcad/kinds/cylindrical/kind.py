"""The two cylindrical kinds of design: a gear, and a pair."""

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import Any

from gearcad.bodies.parameters import SHAFT
from gearcad.errors import DesignError
from gearcad.kinds.assembly import Assembly
from gearcad.kinds.cylindrical.assembly import gear_assembly, pair_advice, pair_assembly
from gearcad.kinds.cylindrical.crossed.assembly import crossed_assembly
from gearcad.kinds.cylindrical.design import Gear, form_words
from gearcad.kinds.cylindrical.pair_design import PER_GEAR, Pair, both, members
from gearcad.kinds.cylindrical.shift_chart import PairChart
from gearcad.kinds.drives import StageForm
from gearcad.kinds.naming import counted, shift_words
from gearcad.kinds.protocols import Advice, Kind
from gearcad.language import speaking_for
from gearcad.messages import Message
from gearcad.parameters.design import declared, read_value
from gearcad.parameters.groups import TOOTH_SIZES
from gearcad.parameters.overrides import units_in
from gearcad.standards.modules import standard_modules

# A list of these is a value for each gear. A list of a shaft's steps, or of notes, is one value.
_LISTED = [key for key in PER_GEAR if key not in (*SHAFT, "notes")]
_PAIR_ONLY = {*(f"{key}2" for key in PER_GEAR), *Pair.model_fields} - set(Gear.model_fields)


class GearKind(Kind[Gear]):
    """One gear. A file that tells of no other kind describes this."""

    design = Gear
    extra_formats = ("hobbing", "layout")
    example = MappingProxyType({"module": "2", "teeth": "18"})
    main_keys = ("module", "teeth", "width", "shift", "helix", "bore")

    def assemble(self, design: Gear) -> Assembly:
        return gear_assembly(design)

    def name_words(self, design: Gear) -> list[str]:
        words = [*counted("z", design.teeth), *shift_words([design.shift]), *form_words(design)]
        words += counted("sector", design.sector_teeth)
        return [*words, "internal"] if design.internal else words

    def part_count(self, design: Gear) -> int:
        return 1

    def recognises(self, values: Mapping[str, object]) -> bool:
        return True

    def from_file(self, values: dict[str, object]) -> Gear:
        if extra := sorted(_PAIR_ONLY & set(values)):
            raise DesignError(extra[0], Message("cylindrical.pair_only"))
        if two := [key for key in _LISTED if isinstance(values.get(key), list)]:
            raise DesignError(two[0], Message("cylindrical.one_value"))
        return super().from_file(values)


class PairKind(Kind[Pair]):
    """Two gears in mesh."""

    design = Pair
    extra_formats = ("hobbing", "mesh", "layout")
    example = MappingProxyType({"module": "2", "teeth1": "20", "teeth2": "60"})
    main_keys = (
        "module",
        "teeth",
        "width",
        "shift",
        "helix",
        "center_distance",
        "backlash",
        "bore",
    )
    question_keys = ("ratio", "center_distance", "helix", "fit", "internal", "pressure_angle")
    shift_chart = PairChart()

    def assemble(self, design: Pair) -> Assembly:
        return crossed_assembly(design) if design.shaft_angle else pair_assembly(design)

    def name_words(self, design: Pair) -> list[str]:
        distance = design.center_distance
        words = [*counted("z", *both(design, "teeth")), *counted("a", distance)]
        words += shift_words(both(design, "shift"), others_follow=bool(distance))
        words += form_words(design, fitted=design.fit == "helix")
        words += counted("shafts", design.shaft_angle)
        return [*words, "internal"] if design.internal else words

    def part_count(self, design: Pair) -> int:
        return 2

    def recognises(self, values: Mapping[str, object]) -> bool:
        listed = any(isinstance(values.get(key), list) for key in _LISTED)
        numbered = any(f"{key}2" in values for key in PER_GEAR)
        return listed or numbered or {"teeth", "center_distance"} <= set(values)

    def each_value(self, design: Pair, key: str) -> Sequence[object]:
        if key == "shift" or isinstance(getattr(design, key), tuple):
            return both(design, key)
        return [getattr(gear, key) for gear in members(design)]

    def advice(self, values: Mapping[str, object]) -> Advice | None:
        """A ratio and a distance with no size of tooth ask only for sizes and tooth counts.

        The sizes are modules, or diametral pitches in inches.
        """
        if (
            not {"ratio", "center_distance"}
            <= set(values)
            <= {*self.question_keys, "units", "lang"}
        ):
            return None
        # Any pair stands in for the one that is sought.
        given: dict[str, Any] = {key: values[key] for key in values if key != "ratio"}
        inch = units_in(values) == "inch"
        given["diametral_pitch" if inch else "module"] = 1
        pair = Pair(**given, teeth=(20, 60))
        ratio = read_value("ratio", declared(Pair)["ratio"].read, values["ratio"])
        usual = (size for size in standard_modules() if size.choice < 3)
        modules = [size.module for size in usual if bool(size.diametral_pitch) == inch]
        with speaking_for(pair):
            return pair_advice(pair.model_copy(update={"ratio": ratio}), modules)

    def proposed(self, proposal: Mapping[str, Any], asked: Mapping[str, str]) -> dict[str, object]:
        """The shifts or the helix are left to close the distance."""
        size = "diametral_pitch" if "diametral_pitch" in proposal else "module"
        own = {key: proposal[key] for key in (size, "teeth1", "teeth2")}
        free = dict.fromkeys((*TOOTH_SIZES, "ratio", "shift1", "shift2"))
        return {**asked, **free, **own}

    def stage_form(self, design: Pair) -> StageForm | None:
        helical = bool(design.helix or design.fit == "helix")
        form = StageForm(pushes=helical and not design.herringbone)
        return None if design.internal or design.shaft_angle else form
