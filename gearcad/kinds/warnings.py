"""Warnings that several kinds give, and all the warnings of an assembly."""

import re
from collections.abc import Iterator
from itertools import combinations, islice

from gearcad.accuracy.warnings import about_finish
from gearcad.drawings.kerf import missed_root
from gearcad.errors import DesignError
from gearcad.generation.basic_rack import BasicRack
from gearcad.generation.outline import Section
from gearcad.generation.teeth import THIN_TIP
from gearcad.kinds.assembly import Assembly
from gearcad.messages import Message
from gearcad.parameters.groups import PartParameters, Toothed, normal_module
from gearcad.parameters.lengths import Length

# The word, or a grade such as 45, 40Х, Ст3, C45 or 42CrMo4.
_STEEL = re.compile(r"steel(?!-)|сталь|(^|/ ?)(ст\.? ?\d|c?\d\d(?![\d%]))", re.IGNORECASE)
_MOST_INCHES = 2.5


def is_steel(material: str) -> bool:
    """Whether a material is steel, as far as its name tells."""
    return bool(_STEEL.search(material))


def least_contact(*, helical: bool) -> float:
    """The transverse contact ratio that draws no warning."""
    return 1.0 if helical else 1.2


def warnings_of(assembly: Assembly, *, cut_flat: bool) -> list[tuple[int | None, Message]]:
    """The warnings about the design as a whole, then about each part, with its index.

    `cut_flat` says that a DXF or an SVG is written too.
    """
    found = [each for mesh in assembly.meshes for each in mesh.warnings()]
    found += [(None, message) for message in _about_whole(assembly, cut_flat)]
    for index, (part, sheet) in enumerate(zip(assembly.parts, assembly.part_sheets, strict=True)):
        own = *part.warnings(sheet), *about_finish(part.given, sheet.finish, part.surfaces(sheet))
        found += [(index, message) for message in own]
    return sorted(found, key=lambda each: -1 if each[0] is None else each[0])


def _about_whole(assembly: Assembly, cut_flat: bool) -> Iterator[Message]:
    given = [part.given for part in assembly.parts]
    if any(
        a.designation and a.designation == b.designation and a != b
        for a, b in combinations(given, 2)
    ):
        yield Message("findings.same_designation")
    yield from _about_inches(assembly.design)
    yield from assembly.notes
    if cut_flat and (kerf := assembly.design.kerf):
        yield Message("findings.kerf_compensated", kerf=kerf, half=kerf / 2)
    if cut_flat:
        yield from islice(filter(None, (part.flat_warning() for part in assembly.parts)), 1)


def _about_inches(design: Toothed) -> Iterator[Message]:
    """Bare sizes that are too small for the teeth as millimetres, and would suit them as inches."""
    m, by_inch = normal_module(design), bool(design.diametral_pitch)
    for key in "circular_pitch", "width", "bore":
        value = getattr(design, key, None)
        for size in value if isinstance(value, tuple) else [value]:
            # One with a unit of its own is no slip.
            if type(size) is not Length or size > _MOST_INCHES:
                continue
            eighths = (8 * size).is_integer() and not (2 * size).is_integer()
            small = size < (1.2 if by_inch or eighths else 0.3) * m
            if size <= 0.5 if key == "circular_pitch" else small:
                yield Message("findings.looks_like_inches", key=key, size=size)
                return


def ratio_notes(ratio: float, wanted: float | None) -> tuple[Message, ...]:
    """The warning that proposed tooth counts miss the ratio, if they do."""
    if wanted and abs(ratio - wanted) > 1e-9:
        return (Message("findings.ratio_differs", ratio=ratio, wanted=wanted),)
    return ()


def about_contact(eps_alpha: float, eps_beta: float) -> Iterator[Message]:
    """A contact ratio that is too low."""
    least = least_contact(helical=eps_beta > 0)
    if eps_alpha + eps_beta < 1:
        yield Message("findings.low_contact_ratio-broken", eps=eps_alpha + eps_beta)
    elif eps_alpha < least:
        yield Message("findings.low_contact_ratio", eps=eps_alpha, least=least)


def about_backlash(
    j_bn: float, backlash: float, code: str = "findings.backlash_differs"
) -> Iterator[Message]:
    """A backlash that is not the one asked for."""
    if backlash and abs(j_bn - backlash) > 5e-4:
        yield Message(code, j_bn=j_bn, backlash=backlash)


def about_tips(code: str, s_an: float, module: float) -> Iterator[Message]:
    """The warning with this code, if tips of thickness `s_an` are too thin."""
    if s_an < THIN_TIP * module:
        yield Message(code, s_an=s_an, least=THIN_TIP * module)


def about_tool(rack: BasicRack) -> Iterator[Message]:
    """A preset's tip radius that did not fit the tool."""
    if rack.rho_preset is not None:
        yield Message("findings.tool_tip_radius_reduced", preset=rack.rho_preset, rho=rack.rho)


def about_kerf(part: PartParameters, section: Section) -> Iterator[Message]:
    """A beam that leaves metal in the root."""
    if part.kerf and (missed := missed_root(section, part.kerf, part.dxf_tolerance)):
        yield Message(
            "findings.kerf_misses_root", kerf=part.kerf, depth=missed[0], widest=missed[1]
        )


def about_material(part: PartParameters) -> Iterator[Message]:
    """A mass that is steel's, for what may be another material."""
    if part.material and part.density is None and not is_steel(part.material):
        yield Message("findings.density_assumed")


def check_backlash(j_bn: float) -> None:
    """Refuse teeth that are too thick for each other."""
    if j_bn < 0:
        reason = Message("teeth.jam", j_bn=-j_bn)
        raise DesignError("thickness_deviation", reason)
