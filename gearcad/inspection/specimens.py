"""The gears whose teeth a file shows, in a flat outline or a solid."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np

from gearcad.inspection.models.axis import Upright, separate_solids, uprights
from gearcad.inspection.models.bore import through_bore
from gearcad.inspection.models.teeth import Screw, Tapered, solid_teeth
from gearcad.inspection.outlines.bores import inner_sizes, rim_of
from gearcad.inspection.outlines.centring import Drawn, folded
from gearcad.inspection.outlines.chains import chains_of
from gearcad.inspection.outlines.search import find_outlines
from gearcad.language import variant
from gearcad.messages import Message
from gearcad.numerics import Reals
from gearcad.readers.content import Body, Content, Space

# So many like teeth round an axis are no accident.
_SURE = 10


@dataclass(frozen=True)
class Specimen:
    """One gear of a file, in the file's units.

    `inner` has what is shown of its bore, by the design's names, and `rim` is a circle round it.
    Only a solid has a `screw` and its points' `off_middle`, and only a drawing anything in its
    `space`.
    """

    drawn: Drawn
    inner: Mapping[str, float]
    rim: float | None
    screw: Screw | None = None
    space: Space = field(default_factory=Space)
    off_middle: Reals | None = None

    def is_like(self, other: "Specimen") -> bool:
        """Whether two are the same gear, as the planets of a set are."""
        own, others = (each._sizes() for each in (self, other))
        return len(own) == len(others) and np.allclose(own, others, rtol=2e-4)

    def _sizes(self) -> list[float]:
        drawn = self.drawn
        upper = drawn.starts[abs(drawn.starts) > 0.999 * drawn.radii[1]]
        tip_angle = np.quantile(abs(np.angle(np.exp(1j * drawn.teeth * np.angle(upper)))), 0.95)
        # Beside 100, the tips' width counts to a hundredth of a pitch.
        shape = drawn.teeth, *drawn.radii, 100 + float(tip_angle)
        return [*shape, *self.inner.values(), *(self.screw or ())]


@dataclass(frozen=True)
class Specimens:
    """The different gears of a file. `tapered` says that it has bevel teeth too."""

    found: list[Specimen]
    tapered: bool


def specimens_in(content: Content, centre: complex | None, likely: list[int]) -> Specimens:
    """The gears of a file. `centre` and `likely` help with a few teeth, as in `find_outlines`."""
    found: list[Specimen | None] = [
        each for space in content.spaces for each in _in_space(space, centre, likely)
    ]
    found += [each for body in content.bodies for each in _in_body(body)]
    different: list[Specimen] = []
    for each in filter(None, found):
        if each.screw is None or not any(map(each.is_like, different)):
            different.append(each)
    return Specimens(different, None in found)


def nothing_found(content: Content, specimens: Specimens) -> Message:
    """Why a file has no gear to compare or to identify, and what to do about it."""
    if unknown := [each for each in content.calculations if not each.is_known]:
        return Message("kompas.unknown_kind", kind=unknown[0].text("TypeGear")[:40])
    if content.bodies:
        return Message("compare.tapered" if specimens.tapered else "compare.no_teeth_in_solid")
    return Message(variant("compare.nothing_to_compare", content.format))


def _in_space(space: Space, centre: complex | None, likely: list[int]) -> Iterator[Specimen]:
    if len(space.strokes.points):
        chains = chains_of(space.strokes)
        for drawn in find_outlines(chains, centre, likely):
            inner = inner_sizes(drawn, chains, space.circles)
            yield Specimen(drawn, inner, rim_of(drawn, chains, space.circles), space=space)


def _in_body(body: Body) -> list[Specimen | None]:
    """The gears of a mesh, with None for each whose teeth taper."""
    if not len(body.triangles):
        return []
    solids = separate_solids(body.triangles)
    found = [each for solid in solids for each in _in_solid(solid, body.exact)]
    # A mesh whose faces are not joined falls into pieces that are no solids.
    if not found and [len(solid) for solid in solids] != [len(body.triangles)]:
        return _in_solid(body.triangles, body.exact)
    return found


def _in_solid(triangles: Reals, exact: bool) -> list[Specimen | None]:
    """The gears round the axis that shows the most teeth."""
    best: list[tuple[int, Specimen | None]] = []
    for solid in uprights(triangles):
        best = max(best, list(_along_axis(solid, exact)), key=_most_teeth)
        if _most_teeth(best) >= _SURE:
            break
    return [specimen for _, specimen in best]


def _most_teeth(found: list[tuple[int, Specimen | None]]) -> int:
    return max((shown for shown, _ in found), default=0)


def _along_axis(solid: Upright, exact: bool) -> Iterator[tuple[int, Specimen | None]]:
    """The gears in a solid's sections, each with the teeth that it shows. A cluster has several."""
    done: list[tuple[float, float]] = []
    for level in solid.levels():
        if any(start < level < end for start, end in done):
            continue
        chains = chains_of(solid.section(level))
        # Undercut teeth may be found twice, by their tips and by their gaps.
        sections = {each.teeth: each for each in reversed(find_outlines(chains, None, []))}
        for section in sections.values():
            shown = len(np.unique(folded(section.starts, section.teeth)[1]))
            # Slots and steps may look like part of a gear with few teeth, or of a huge one.
            too_large = section.radii[0] > 2 * abs(solid.corners).max()
            if too_large or shown < section.teeth < _SURE:
                continue
            try:
                teeth = solid_teeth(solid, section, level, exact=exact)
            except Tapered:
                yield shown, None
                continue
            if teeth:
                done.append((teeth.start, teeth.end))
                drawn, unit, ring = teeth.drawn, solid.unit, teeth.screw.internal
                inner = {} if ring else through_bore(solid, drawn)
                rim = rim_of(drawn, chains, ()) if ring else None
                specimen = Specimen(
                    drawn._replace(starts=drawn.starts * unit, ends=drawn.ends * unit),
                    {key: size * unit for key, size in inner.items()},
                    rim and rim * unit,
                    teeth.screw.scaled(unit),
                    off_middle=teeth.off_middle,
                )
                yield shown, specimen
