import math
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial import KDTree

import gearcad
from gearcad.bodies.volume import body_volume
from gearcad.errors import BuildError
from gearcad.kinds.cylindrical.cutting import cut_gear
from gearcad.kinds.cylindrical.solid import build_body
from gearcad.solids.toothed import check_solid
from tests.support import readback
from tests.support.designs import HARD
from tests.support.sweep import Sweep


def check_body(built, cut):
    """Hold a solid to the volume of `cut`, whichever gear it was built from."""
    teeth = [replace(built.teeth[0], volume=cut.teeth_volume)]
    check_solid(replace(built, teeth=teeth), body_volume(cut.body))


def open_edges(triangles):
    """Edges of a mesh that are not met by exactly one edge running the other way."""
    corners = triangles.reshape(-1, 3)
    ids = np.array([min(near) for near in KDTree(corners).query_ball_point(corners, 1e-6)])
    uses = Counter(zip(ids, np.roll(ids.reshape(-1, 3), 1, axis=1).ravel(), strict=True))
    return [edge for edge, count in uses.items() if count != 1 or uses[edge[::-1]] != 1]


def test_the_solid_can_be_worked_on_in_cadquery():
    import cadquery

    solid = gearcad.make_solid(gearcad.Gear(module=2, teeth=20, helix=20, width=10))
    assert isinstance(solid, cadquery.Solid)
    drilled = solid.cut(cadquery.Solid.makeCylinder(4, 10))
    assert drilled.isValid()
    assert solid.Volume() - drilled.Volume() == pytest.approx(math.pi * 16 * 10)
    vertices, triangles = solid.tessellate(0.01, 0.3)
    assert open_edges(np.array([v.toTuple() for v in vertices])[np.array(triangles)]) == []


@pytest.mark.parametrize("name", ["undercut pinion", "grooved", "over a turn", "tiny", "pointed"])
def test_stl_is_closed_and_near_the_swept_surface(tmp_path, name):
    gear, sweep = gearcad.Gear(**HARD[name]), Sweep(HARD[name])
    (path,) = gearcad.export(gear, tmp_path, formats=["stl"])
    triangles = readback.stl_triangles(path)
    assert open_edges(triangles) == []
    volume = np.linalg.det(triangles).sum() / 6
    assert volume == pytest.approx(gearcad.make_solid(gear).Volume(), rel=0.005)
    on_teeth = np.hypot(triangles[..., 0], triangles[..., 1]).min(axis=1) > sweep.root * 0.9999
    sides = triangles[on_teeth & (np.ptp(triangles[..., 2], axis=1) > 0)]
    assert sweep.worst(sides[:: 1 + len(sides) // 3000].mean(axis=1)) < 0.01 * sweep.m


def with_faces(body, change):
    import cadquery
    from OCP.BRep import BRep_Builder
    from OCP.TopoDS import TopoDS_Shell, TopoDS_Solid

    builder, shell, solid = BRep_Builder(), TopoDS_Shell(), TopoDS_Solid()
    builder.MakeShell(shell)
    for face in change([face.wrapped for face in cadquery.Solid(body.solid).Faces()]):
        builder.Add(shell, face)
    builder.MakeSolid(solid)
    builder.Add(solid, shell)
    return replace(body, solid=solid)


@pytest.mark.parametrize("teeth", [12, 60], ids=["whole", "by symmetry"])
class TestCheck:
    @pytest.fixture
    def cut(self, teeth):
        return cut_gear(gearcad.Gear(module=2, teeth=teeth, helix=15, bore=8))

    @pytest.mark.parametrize(
        "spoil",
        [
            lambda faces: faces[:30] + faces[31:],
            lambda faces: [*faces[:30], faces[30].Reversed(), *faces[31:]],
            lambda faces: [face.Reversed() for face in faces],
        ],
        ids=["face missing", "face flipped", "inside out"],
    )
    def test_a_spoiled_shell_is_caught(self, cut, spoil):
        check_body(with_faces(build_body(cut), list), cut)
        with pytest.raises(BuildError):
            check_body(with_faces(build_body(cut), spoil), cut)

    @pytest.mark.parametrize("change", [{"bore": None}, {"thickness_deviation": -0.001}])
    def test_a_valid_solid_of_another_gear_is_caught(self, cut, change):
        other = cut_gear(cut.sizes.gear.model_copy(update=change))
        with pytest.raises(BuildError, match="section gives"):
            check_body(build_body(other), cut)

    def test_faces_that_do_not_meet_are_caught(self, cut):
        first, last = cut.section.side[-1].ends
        side = (*cut.section.side[:-1], cut.section.side[-1].between(first, last + 0.001))
        spoiled = replace(cut, section=replace(cut.section, side=side))
        with pytest.raises(BuildError, match="not valid"):
            check_body(build_body(spoiled), spoiled)


def test_endless_twist_is_refused_with_a_width_that_works():
    design = dict(module=1, teeth=6, helix=45)
    with pytest.raises(gearcad.DesignError, match=r"^width: .* Give 266\.57 mm"):
        gearcad.make_solid(gearcad.Gear(**design, width=5000))
    assert gearcad.make_solid(gearcad.Gear(**design, width=266.57)).isValid()
