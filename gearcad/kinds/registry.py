"""The one list of the kinds of design, and what can be asked of a design of any kind."""

from collections.abc import Iterator, Mapping
from functools import cache
from pkgutil import resolve_name

from gearcad.errors import refusing_in
from gearcad.kinds.assembly import Assembly
from gearcad.kinds.protocols import Kind
from gearcad.language import speaking
from gearcad.parameters.groups import TOOTH_SIZES, Toothed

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
    with speaking(design.lang), refusing_in(design.units):
        return kind.assemble(design)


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
