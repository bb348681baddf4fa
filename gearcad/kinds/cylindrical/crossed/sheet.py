"""The figures of a crossed pair."""

from dataclasses import dataclass
from typing import Annotated

from gearcad.kinds.cylindrical.crossed.mesh import CrossedMesh
from gearcad.kinds.cylindrical.figures import MeshSheet
from gearcad.kinds.cylindrical.sheet import backlash_by_limits, pairing_figures
from gearcad.kinds.sliding import SlidingFigures, sliding_figures
from gearcad.numerics import degrees
from gearcad.sheets.fields import MESH, angle_field
from gearcad.sheets.parts import contact_figures


@dataclass(frozen=True, kw_only=True)
class CrossedMeshSheet(SlidingFigures, MeshSheet):
    """The figures of two helical gears on crossed axes, in mm and degrees.

    `alpha_tw` is gear 1's. They touch at a point, so there is no overlap ratio.
    """

    shaft_angle: Annotated[float, angle_field(MESH, "Σ", before="a")]
    alpha_wn: Annotated[float, angle_field(MESH, "α_wn", before="x_sum")]


def crossed_sheet(mesh: CrossedMesh) -> CrossedMeshSheet:
    """The figures of the mesh."""
    return CrossedMeshSheet(
        **pairing_figures(mesh.pairing),
        shaft_angle=mesh.pairing.pair.shaft_angle or 0,
        alpha_wn=degrees(mesh.alpha_wn),
        **contact_figures(mesh.pairing.j_bn, mesh.eps, 0.0),
        eps_alpha_unrelieved=mesh.eps_unrelieved,
        **backlash_by_limits(mesh),
        **sliding_figures(mesh.sliding),
    )


def figures_in_mesh(mesh: CrossedMesh, index: int) -> dict[str, float | None]:
    """The figures of gear 0 or 1 that depend on its mate."""
    return {
        "d_w": mesh.working[index].d_w,
        "beta_w": degrees(abs(mesh.working[index].beta_w)),
        "d_Nf": mesh.diameter_at(index, -mesh.ends[1 - index]),
        "d_Na": mesh.diameter_at(index, mesh.ends[index]),
        "c": mesh.clearance(index),
        "b_min": mesh.needed_width(index),
    }
