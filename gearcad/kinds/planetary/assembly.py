"""A planetary set's assembly: the sun at the origin, and the first planet on +X."""

import cmath
import math
from collections.abc import Iterator
from functools import partial

from gearcad.drawings.svg import Svg
from gearcad.errors import DesignError
from gearcad.kinds.assembly import Assembly
from gearcad.kinds.cylindrical.assembly import GearPart, PairMesh
from gearcad.kinds.cylindrical.cutting import Cut
from gearcad.kinds.cylindrical.design import tooth_form
from gearcad.kinds.cylindrical.drive import meshed
from gearcad.kinds.cylindrical.mesh import GearMesh
from gearcad.kinds.cylindrical.pair_cutting import Obstacle, beside, check_shaft, check_shafts
from gearcad.kinds.drives import Gearing
from gearcad.kinds.planetary.closing import closed_set
from gearcad.kinds.planetary.cutting import check_counts, cut_with_ring, cut_with_sun
from gearcad.kinds.planetary.design import NAMES, Planetary
from gearcad.kinds.planetary.dimensions import ToothCounts, propose, ways_out
from gearcad.kinds.planetary.sheet import planetary_sheet, proposals_advice, ring_column
from gearcad.kinds.warnings import ratio_notes
from gearcad.language import language_for
from gearcad.messages import Message
from gearcad.sheets.fields import MESH
from gearcad.sheets.rows import Column
from gearcad.solids.places import Place


class RingMesh(PairMesh):
    """The mesh of a planet and the ring."""

    def column(self) -> Column:
        return ring_column(self.mesh)

    def warnings(self) -> Iterator[tuple[int | None, Message]]:
        # The ring is the one gear that is in this mesh alone, so what is said of both is its own.
        ring = self.members[1]
        return ((ring if part is None else part, each) for part, each in super().warnings())

    def draw_contact(self, picture: Svg) -> None:
        """The picture follows the sun's contact alone."""


def planetary_assembly(design: Planetary) -> Assembly:
    """The gears cut, and in phase round the sun."""
    count, ratio = design.planets, design.ratio
    proposals = propose(ratio, count, design.sun, design.planet) if ratio else []
    counts = (
        proposals[0]
        if proposals
        else ToothCounts.of(design.sun or 0, design.planet or 0, design.ring)
    )
    check_counts(counts, count)
    if counts.closes_unshifted:
        outer = cut_with_sun(design, counts)
        inner = cut_with_ring(design, counts, outer)
    else:
        outer, inner = closed_set(design, counts)
    (sun, planet), ring, a_w = outer.cuts, inner.cuts[1], outer.pairing.a_w
    spacing = 2 * a_w * math.sin(math.pi / count) if count > 1 else math.inf
    if (overlap := planet.d_tip - spacing) >= 0:
        reason = Message("planetary.planets_overlap", count=count, overlap=overlap)
        raise DesignError("planets", reason + ways_out(counts, count))
    places = _places(outer, ring, count)
    check_shafts(outer, places[1].z, NAMES[:2])
    check_shafts(inner, places[-1].z - places[1].z, NAMES[1:])
    teeth, z = Message("cylindrical.the_teeth_of", gear=NAMES[2]), places[-1].z
    check_shaft(sun, [Obstacle(teeth, ring.d_tip, z, z + ring.sizes.b)], NAMES[0])
    check_shaft(
        planet,
        [Obstacle(Message("planetary.the_next_shaft"), spacing, -math.inf, math.inf)],
        NAMES[1],
    )
    notes = ratio_notes(counts.ratio, ratio)
    if design.herringbone:
        notes += (Message("findings.print_in_place"),)
    return Assembly(
        design=design,
        prints_in_place=design.herringbone,
        title=Message(f"titles.{tooth_form(design, design.helix)}_planetary"),
        parts=tuple(GearPart(cut, bool(design.center_distance)) for cut in (sun, planet, ring)),
        names=NAMES,
        places=places,
        meshes=(PairMesh(outer, NAMES[:2]), RingMesh(inner, NAMES[1:], 1)),
        gearing=partial(_gearing, outer, inner, count),
        overall=planetary_sheet(count, counts, -overlap, inner, proposals),
        notes=notes,
        advice=proposals_advice(proposals, language_for(design)) if proposals else None,
        headings={MESH: "sun_mesh"},
    )


def _gearing(outer: GearMesh, inner: GearMesh, count: int) -> Gearing:
    """The sun drives the carrier, and the ring stands still."""
    sun, planet, ring = (cut.sizes.z for cut in (*outer.cuts, inner.cuts[1]))
    first, second = meshed(outer, NAMES[:2]), meshed(inner, NAMES[1:], 1)
    # The sun's speed against the carrier.
    speed = ring / (sun + ring)
    first = first._replace(
        speed=first.speed * speed,
        torque=first.torque / count,
        contacts=(count, 1) if first.members[0] == 0 else (1, count),
    )
    second = second._replace(
        speed=speed * sun / planet, torque=planet / sun / count, contacts=(1, count)
    )
    return Gearing((first, second), 1 + ring / sun, count, reversed=1)


def _places(outer: GearMesh, ring: Cut, count: int) -> tuple[Place, ...]:
    (sun, planet), places = outer.cuts, [Place()]
    z_s, z_p, width = sun.sizes.z, planet.sizes.z, sun.sizes.b
    for turn in (2 * math.pi * number / count for number in range(count)):
        # Each has rolled there round the sun from +X, where it has a gap toward the sun.
        angle = math.pi + math.pi / z_p + turn * (1 + z_s / z_p)
        places.append(beside(planet, width, 1, cmath.rect(outer.pairing.a_w, turn), angle))
    # An even planet has a gap on its far side too, which a tooth of the ring must fill.
    return *places, beside(ring, width, 2, 0, math.pi / ring.sizes.z * (1 - z_p % 2))
