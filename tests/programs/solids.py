"""A STEP of every kind and feature, cut in FreeCAD and meshed by gmsh."""

import json
import re
import sys
from pathlib import Path

import gearcad
from gearcad.kinds.keys import design_of
from gearcad.solids.stl import stl_file
from tests.programs.running import KINDS, output_of, unless
from tests.support import cuts
from tests.support.parts import CLAMP, PARTS, WOUND
from tests.support.readback import read_step

HERE = Path(__file__).parent


def parts(folder):
    """Each part's STEP, with the depth of its teeth and the error of its STL."""
    for name, (values, index, _) in (PARTS | WOUND).items():
        design = design_of(values | {"name": re.sub(r"\W+", "-", name)})
        m = gearcad.measure(design).gears[index].m
        yield gearcad.export(design, folder, formats="step stl")[index], 2.25 * m, 0.01 * m
    for tool, sizes in ("cutter", "--module 4 --teeth 20"), ("clamp", CLAMP):
        flags = *sizes.split(), "--formats", "step", "--name", tool, "--out", folder
        output_of(sys.executable, "-m", "gearcad", tool, *flags)
        path = folder / f"{tool}.step"
        path.with_suffix(".stl").write_bytes(stl_file(read_step(path).wrapped, 0.005))
        yield path, 5, 0.01


def faults_of_part(found, mesh, boxes, facets):
    checks = {"not valid": found["valid"] and found["solids"] == 1}
    for name, cut in found["cuts"].items():
        wanted, area = cuts.removed_by(mesh, boxes[name])
        checks[f"{name}: not valid"] = cut["valid"]
        checks[f"{name}: takes too much or little"] = (
            abs(cut["volumes"][1] - wanted) < area * facets
        )
        # FreeCAD's own volumes are no closer.
        checks[f"{name}: pieces differ"] = abs(sum(cut["volumes"]) / mesh.volume() - 1) < 0.01
    return unless(checks)


def faults_in_gmsh(path, facets):
    said = output_of(
        "gmsh", path, "-2", "-clmax", str(100 * facets), "-o", path.with_suffix(".msh")
    )
    return re.findall(r"^Error.*", said, re.M)[:1]


def in_cad(freecad, folder):
    known = {}
    for path, depth, facets in parts(folder):
        mesh = cuts.mesh_of(path.with_suffix(".stl"))
        known[path] = mesh, cuts.boxes(mesh, depth), facets
    job = {str(p): {n: box.tolist() for n, box in own[1].items()} for p, own in known.items()}
    wholes = {}
    for name, values in list(KINDS.items())[1:]:
        path = gearcad.export(design_of(values | {"name": f"{name}-set"}), folder, formats="step")[
            -1
        ]
        wholes[path], job[str(path)] = {"planetary": 5, "train": 3}.get(name, 2), {}
    (folder / "job.json").write_text(json.dumps(job), "utf-8")
    (folder / "freecad.json").unlink(missing_ok=True)
    places = {"GEARCAD_JOB": str(folder / "job.json"), "GEARCAD_SOURCE": str(HERE.parents[1])}
    output_of(freecad, HERE / "in_freecad.py", **places)
    results = json.loads((folder / "freecad.json").read_bytes())
    program, (host, python) = f"FreeCAD {results['version']}", results["host"]
    yield program, "the Python that reads STEP", unless({"is the host": python != host})
    for path, own in known.items():
        found = results["files"][str(path)]
        yield program, path.name, faults_of_part(found, *own)
        yield "gmsh", path.name, faults_in_gmsh(path, own[2])
        if found["complaints"]:
            print(f"FreeCAD's BOP check of {path.name}: {found['complaints']}")
    for path, count in wholes.items():
        found = results["files"][str(path)]
        yield program, path.name, unless({"not whole": found["valid"] and found["solids"] == count})
