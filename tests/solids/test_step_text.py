"""What a STEP file says of itself."""

import re
import sys
from concurrent.futures import ThreadPoolExecutor
from importlib.metadata import version

import numpy as np
import pytest

import gearcad
from tests.support import readback

DESIGNS = {
    "helical": gearcad.Pair(module=3, teeth=(9, 14), helix=25, shift=0.3, name="p"),
    "straight bevel": gearcad.Bevel(module=3, teeth=(12, 17), name="p"),
    "circular bevel": gearcad.Bevel(module=3, teeth=(12, 17), spiral=30, name="p"),
}


def widest_gap(solid):
    """From the edges' own curves to the surfaces of their faces."""
    from OCP.BRep import BRep_Tool
    from OCP.gp import gp_Pnt
    from OCP.ShapeAnalysis import ShapeAnalysis_Surface

    gaps = []
    for face in solid.Faces()[:14] + [f for f in solid.Faces() if len(f.Edges()) > 4]:
        surface = ShapeAnalysis_Surface(BRep_Tool.Surface_s(face.wrapped))
        for edge in face.Edges()[:14]:
            for place in edge.positions(np.linspace(0, 1, 41)):
                point = gp_Pnt(*place.toTuple())
                gaps.append(surface.Value(surface.ValueOfUV(point, 1e-9)).Distance(point))
    return max(gaps)


@pytest.mark.parametrize("name", DESIGNS)
def test_the_uncertainty_stated_is_that_of_the_edges(tmp_path, name):
    for path in gearcad.export(DESIGNS[name], tmp_path, formats=["step"])[:2]:
        (stated,) = re.findall(r"UNIT\(LENGTH_MEASURE\((.*?)\)", path.read_text("ascii"))
        gap = widest_gap(readback.read_step(path))
        assert gap <= float(stated) <= max(2 * gap, 4e-6)


@pytest.mark.parametrize("name", ["straight bevel", "circular bevel"])
def test_no_straight_edge_is_a_spline(tmp_path, name):
    solid = readback.read_step(gearcad.export(DESIGNS[name], tmp_path, formats=["step"])[0])
    splines = [edge for edge in solid.Edges() if edge.geomType() == "BSPLINE"]
    bends = [e.Length() - (e.startPoint() - e.endPoint()).Length for e in splines]
    assert min(bends) > 1e-10
    lines = sum(edge.geomType() == "LINE" for edge in solid.Edges())
    assert lines == 2 + (4 * 12 if name == "straight bevel" else 0)


def test_each_solid_of_an_assembly_has_its_parts_name(tmp_path):
    design = gearcad.Planetary(module=1, sun=18, planet=12, name="ряд")
    *parts, whole = gearcad.export(design, tmp_path, formats=["step"])

    def faces_by_name(path):
        text = re.sub(r"\n +", "", path.read_text("ascii"))
        solids = re.findall(r"MANIFOLD_SOLID_BREP\('(.*?)',(#\d+)\)", text)
        return {
            n: re.search(rf"\n{shell} = CLOSED_SHELL(.*)", text)[1].count("#")
            for n, shell in solids
        }

    own = [faces_by_name(path).popitem() for path in parts]
    assert [name[-2:] for name, _ in own] == ["-1", "-2", "-3"]
    assert faces_by_name(whole) == dict(own)


def test_every_header_names_gearcad_and_its_version(tmp_path):
    design = gearcad.Pair(module=1, teeth=(9, 12), name="it's); FILE_SCHEMA")
    for path in gearcad.export(design, tmp_path, formats=["step", "stl"]):
        header = (
            path.read_bytes().partition(b"\nDATA;")[0]
            if path.suffix == ".step"
            else path.read_bytes()[:80]
        )
        assert f"gearcad {version('gearcad')}".encode() in header
    assert len(readback.read_step(path.with_name(f"{design.name}.step")).Solids()) == 2


def test_threads_leave_the_kernels_settings_as_they_were(tmp_path):
    from OCP.Interface import Interface_Static
    from OCP.STEPControl import STEPControl_Controller

    def export(teeth):
        return gearcad.export(gearcad.Gear(module=1, teeth=teeth), tmp_path, formats=["step"])[0]

    STEPControl_Controller.Init_s()
    Interface_Static.SetCVal_s("write.step.unit", "INCH")
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(6) as pool:
            paths = list(pool.map(export, range(8, 20)))
        assert Interface_Static.CVal_s("write.step.unit") == "INCH"
    finally:
        sys.setswitchinterval(interval)
        Interface_Static.SetCVal_s("write.step.unit", "MM")
    assert not any("INCH" in path.read_text("ascii") for path in paths)
