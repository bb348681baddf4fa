"""The one list of the kinds of design, and what can be asked of a design of any kind."""

from typing import Any

from gearcad.errors import refusing_in
from gearcad.kinds.assembly import Assembly
from gearcad.kinds.bevel.kind import BevelKind
from gearcad.kinds.cylindrical.kind import GearKind, PairKind
from gearcad.kinds.planetary.kind import PlanetaryKind
from gearcad.kinds.protocols import Kind
from gearcad.kinds.rack.kind import RackKind
from gearcad.kinds.train.kind import TrainKind
from gearcad.kinds.worm.kind import WormKind
from gearcad.language import speaking
from gearcad.parameters.groups import TOOTH_SIZES, Toothed

# A file that names no kind is of the last one here that recognises it.
_KINDS: tuple[Kind[Any], ...] = (
    GearKind(),
    PairKind(),
    RackKind(),
    PlanetaryKind(),
    BevelKind(),
    TrainKind(),
    WormKind(),
)

KINDS: dict[str, Kind[Toothed]] = {kind.design.kind: kind for kind in _KINDS}
# What the page opens with.
FIRST_SHOWN = PairKind.design.kind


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
