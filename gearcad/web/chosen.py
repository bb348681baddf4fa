"""What gearcad chose for the boxes of a form that were left empty."""

from gearcad.kinds.assembly import Assembly
from gearcad.kinds.protocols import Part
from gearcad.kinds.registry import kind_of
from gearcad.language import Language
from gearcad.parameters.design import declared
from gearcad.parameters.lengths import Lengths
from gearcad.parameters.per_gear import one_gears_reader
from gearcad.sheets.parts import PartSheet
from gearcad.units import MM_PER_INCH, Quantity
from gearcad.web.sharing import boxes_of

# The parameters whose figure is on the sheet, but under another label: its key, and whose it is.
_FIGURES = {"teeth": "z", "tooth_thickness": "s_n_cut"}
_OF_ONE_PART = {"worm_diameter": ("d", 0), "worm_length": ("b", 0), "sun": ("z", 0)}
_OF_ONE_PART |= {"planet": ("z", 1), "ring": ("z", 2)}


def chosen_texts(assembly: Assembly) -> dict[str, str]:
    """A text for each box whose parameter has a figure on the sheet, or a value from its mate."""
    design, texts = type(assembly.design), {}
    parts = list(map(_figures, assembly.parts, assembly.part_sheets))
    shared = [
        vars(each) for each in (assembly.overall, *(m.sheet() for m in assembly.meshes)) if each
    ]
    for key, parameter in declared(design).items():
        name, index = _OF_ONE_PART.get(key, (parameter.row or _FIGURES.get(key, key), None))
        boxes = boxes_of(design, key)
        if index is not None:
            values = [parts[index].get(name)]
        elif boxes[1:]:
            values = [each.get(name) for each in parts]
        else:
            # One box beside several parts is for the last that has such a figure: a rack's pinion,
            # or a worm's wheel.
            found = (each[name] for each in (*shared, *parts[::-1]) if each.get(name) is not None)
            values = [next(found, None)]
        length = getattr(one_gears_reader(parameter.read), "quantity", None) is Quantity.LENGTH
        if boxes[1:] and getattr(assembly.design, key) is not None:
            given = kind_of(assembly.design).each_value(assembly.design, key)
            values = [
                own if own is not None else got for own, got in zip(values, given, strict=False)
            ]
        for box, value in zip(boxes, values, strict=False):
            if isinstance(value, str | int | float):
                texts[box] = _shown(value, assembly.words, length=length)
    # A spiral angle of 0 would make straight teeth circular.
    texts.pop("spiral", None)
    return texts


def _figures(part: Part, sheet: PartSheet) -> dict[str, object]:
    own = vars(sheet)
    more: dict[str, object] = {"diametral_pitch": MM_PER_INCH / sheet.m}
    more |= {"tool": "shaper" if own.get("cutter_teeth") else "hob"}
    more |= {"inspection": part.surfaces(sheet).inspection}
    if "s_n_cut" in own:
        more["thickness_deviation"] = own["s_n_cut"] - own["s_n"]
    return own | more | (vars(own["finish"]) if own.get("finish") else {})


def _shown(value: str | float, words: Language, *, length: bool) -> str:
    if isinstance(value, Lengths):
        return value.typed if words.inches else value
    if isinstance(value, str | bool):
        return str(value).lower() if isinstance(value, bool) else value
    return words.length(value) if length else words.short(value)
