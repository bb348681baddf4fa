"""The one list of the kinds of design, and what can be asked of a design of any kind."""

from collections.abc import Iterator, Mapping
from functools import cache
from pkgutil import resolve_name

from gearcad.errors import DesignError
from gearcad.kinds.assembly import Assembly
from gearcad.kinds.protocols import Kind
from gearcad.language import speaking_for
from gearcad.messages import Message
from gearcad.parameters.groups import TOOTH_SIZES, Toothed, normal_module
from gearcad.rounding import neat_below

# A file that names no kind is of the last one here that recognises it.
_CLASSES = {
    "gear": "cylindrical.kind:GearKind",
    "pair": "cylindrical.kind:PairKind",
    "rack": "rack.kind:RackKind",
    "planetary": "planetary.kind:PlanetaryKind",
    "bevel": "bevel.kind:BevelKind",
    "train": "train.kind:TrainKind",
    "worm": "worm.kind:WormKind",
}
_THINNED = "shift", "thickness_deviation"
# What the page opens with.
FIRST_SHOWN = "pair"


class _Kinds(Mapping[str, Kind[Toothed]]):
    """The kinds by name. Each is imported on first use, as a command needs only its own."""

    def __getitem__(self, name: str) -> Kind[Toothed]:
        return _loaded(_CLASSES[name])

    def __iter__(self) -> Iterator[str]:
        return iter(_CLASSES)

    def __len__(self) -> int:
        return len(_CLASSES)


@cache
def _loaded(path: str) -> Kind[Toothed]:
    kind: Kind[Toothed] = resolve_name(f"gearcad.kinds.{path}")()
    return kind


KINDS = _Kinds()


def kind_of(design: Toothed) -> Kind[Toothed]:
    """The kind of a design. Raises TypeError for anything else."""
    if not isinstance(design, Toothed):
        raise TypeError(
            f"a design, such as a Gear or a Pair, is needed, not {type(design).__name__}"
        )
    return KINDS[design.kind]


def assemble(design: Toothed) -> Assembly:
    """A design's gears, cut and in their places. Raises DesignError unless they can mesh."""
    kind = kind_of(design)
    with speaking_for(design):
        try:
            return kind.assemble(design)
        except DesignError as error:
            raise _of_backlash(design, error) or error from None


def _of_backlash(design: Toothed, error: DesignError) -> DesignError | None:
    """The refusal of the backlash, if thinning for it is what spoilt a size that was not given."""
    values = dict(design)
    if error.parameter not in _THINNED or values.get(error.parameter) or not values.get("backlash"):
        return None
    usual = neat_below(min(values["backlash"] / 4, normal_module(design) / 20))
    try:
        kind_of(design).assemble(design.model_copy(update={"backlash": usual}))
    except DesignError as other:
        if (other.parameter, other.message.code) == (error.parameter, error.message.code):
            return None
    reason = Message("gears.thinned_too_far", backlash=values["backlash"], usual=usual)
    return DesignError("backlash", reason)


def file_stem(design: Toothed) -> str:
    """The name given, or else one such as gear-m2-z10 or pair-m3-z12-z24."""
    if design.name is not None:
        return design.name
    size = next(
        f"{mark}{value:g}"
        for mark, key in zip(("m", "dp", "p", "mt"), TOOTH_SIZES, strict=True)
        if (value := getattr(design, key))
    )
    return "-".join([design.kind, size, *kind_of(design).name_words(design)])


def part_names(design: Toothed) -> list[str]:
    """What each gear and its files are called."""
    stem, count = file_stem(design), kind_of(design).part_count(design)
    return [f"{stem}-{number}" for number in range(1, count + 1)] if count > 1 else [stem]


def piece_names(design: Toothed) -> list[str]:
    """What each solid is called. Gears 2 and 3 in one piece are NAME-2+3."""
    names = part_names(design)
    return [
        "+".join([names[first], *(str(other + 1) for other in others)])
        for first, *others in kind_of(design).piece_parts(design)
    ]
