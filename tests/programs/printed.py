"""Every kind's 3MF and STL in PrusaSlicer, and the recipe's set sliced in place."""

import re

import numpy as np
import shapely

import gearcad
from gearcad.kinds.keys import design_of
from tests.programs.running import KINDS, output_of, unless
from tests.support.flats import meshes_in, sliced

SPINNER = dict(module=1.5, sun=12, planet=12, width=12, helix=30, herringbone=True, backlash=0.25)


def faults_of(path, objects):
    said = output_of("prusa-slicer", "--info", path)
    found = {key: re.findall(rf"^{key} = +(\S+)", said, re.M) for key in ("manifold", "min_z")}
    return unless(
        {
            f"closed: {found['manifold']}": found["manifold"] == ["yes"] * objects,
            "a part floats": path.suffix == ".stl" or not any(map(float, found["min_z"])),
        }
    )


def faults_in_place(folder):
    """The plastic of a layer must lie within the set's own section there, and fill most of it."""
    (path,) = gearcad.export(gearcad.Planetary(**SPINNER, name="spinner"), folder, formats="3mf")
    code = path.with_suffix(".gcode")
    settings = "--skirts=0", "--center=100,100", "--layer-height=0.2", "--first-layer-height=0.2"
    output_of("prusa-slicer", "--export-gcode", *settings, "-o", code, path)
    layer = code.read_text("utf-8").split(";Z:3\n")[1].split(";LAYER_CHANGE")[0]
    points = np.array(re.findall(r"^G1 X(\S+) Y(\S+) E", layer, re.M), float)
    ((_, whole),) = meshes_in(path)
    section, middle = sliced(whole, 2.9), whole.max(axis=(0, 1))[:2] / 2
    laid = shapely.points(points - 100 + middle)
    return faults_of(path, 1) + unless(
        {
            "plastic lies outside the gears": shapely.contains(section, laid).all(),
            "a gear is not printed": [shapely.contains(p, laid).any() for p in section.geoms]
            == [True] * 5,
        }
    )


def in_prusaslicer(folder):
    for name, values in KINDS.items():
        *singles, whole = gearcad.export(
            design_of(values | {"name": name}), folder, formats="stl 3mf"
        )
        yield "PrusaSlicer", whole.name, faults_of(whole, len(meshes_in(whole)))
        yield "PrusaSlicer", singles[-1].name, faults_of(singles[-1], 1)
    yield "PrusaSlicer", "spinner.3mf, sliced", faults_in_place(folder)
