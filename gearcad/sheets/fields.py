"""How a field of a sheet is declared: its section, its symbol and the quantity that it holds."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, fields
from functools import partial
from typing import Literal, NamedTuple, TypeAlias

from gearcad.units import Quantity


class SheetSection(NamedTuple):
    """A headed part of the sheet. Sections come in the order of their `rank`."""

    rank: int
    name: str


INPUTS = SheetSection(10, "inputs")
MESH = SheetSection(40, "mesh")
DIAMETERS = SheetSection(60, "diameters")
TOOTH_SIZES = SheetSection(70, "teeth")
INSPECTION = SheetSection(80, "inspection")
INSPECTION_CUT = SheetSection(81, "inspection_cut")
BODY = SheetSection(90, "body")

# A field may be shown only for teeth that are helical, or that have a thickness deviation.
Condition: TypeAlias = Literal["helical", "thinned"]


@dataclass(frozen=True)
class SheetField:
    """How a figure is shown. A field without one is only in the JSON sheet."""

    section: SheetSection
    symbol: str = ""
    quantity: Quantity = Quantity.NUMBER
    # A value that the user may give is shown without trailing zeros.
    given: bool = False
    # A deviation is shown with its sign.
    signed: bool = False
    # None leaves an optional row out. In any other, it means that the size cannot be measured.
    optional: bool = False
    only: Condition | None = None
    # The key of its label in the catalogue, where that is not its name; and the label of a row
    # whose gears have different ones.
    label: str = ""
    shared_label: str = ""
    # The field that it stands before, where that is of another class.
    before: str = ""
    # GOST writes a chord's symbols with a bar.
    barred: bool = False


length_field = partial(SheetField, quantity=Quantity.LENGTH)
angle_field = partial(SheetField, quantity=Quantity.ANGLE)
module_field = partial(SheetField, quantity=Quantity.MODULE)
given_length = partial(SheetField, quantity=Quantity.LENGTH, given=True)


@dataclass(frozen=True, kw_only=True)
class Figures:
    """Some figures of a sheet, in mm and degrees. Their names are the JSON sheet's keys."""

    def _repr_html_(self) -> str:
        """The figures as a table, for a notebook."""
        from gearcad.sheets.html import figures_html

        return figures_html(self)


def sheet_fields(figures: type[Figures]) -> dict[str, SheetField]:
    """The declaration of each field that is shown."""
    declarations = {each.name: getattr(each.type, "__metadata__", ()) for each in fields(figures)}
    return {key: last[-1] for key, last in declarations.items() if last}


def in_order(declared: Iterable[Mapping[str, SheetField]]) -> dict[str, SheetField]:
    """The fields of several classes as they are listed: by section, each after its neighbour."""
    keys: list[str] = []
    found: dict[str, SheetField] = {}
    for fields_of_one in declared:
        previous: dict[SheetSection, str] = {}
        for key, each in fields_of_one.items():
            if key not in found:
                found[key], after = each, previous.get(each.section)
                place = keys.index(after) + 1 if after else len(keys)
                keys.insert(keys.index(each.before) if each.before in keys else place, key)
            if not each.before:
                previous[each.section] = key
    return {key: found[key] for key in sorted(keys, key=lambda key: found[key].section)}


def as_json(figures: Figures) -> dict[str, object]:
    """The figures by their keys, in the order of the sheet."""
    values = asdict(figures)
    return {key: values[key] for key in in_order([sheet_fields(type(figures))])} | values
