"""Run by FreeCAD's own Python: it opens each STEP of a job, checks it and makes the cuts.

GEARCAD_JOB names the job, a JSON file. The results go beside it.
"""

import json
import os
import sys
from collections import Counter
from pathlib import Path

import FreeCAD
import Part


def cut(shape, corners):
    low, high = (FreeCAD.Vector(*corner) for corner in corners)
    box = Part.makeBox(*(high - low), low)
    pieces = shape.cut(box), shape.common(box)
    return {"valid": all(p.isValid() for p in pieces), "volumes": [p.Volume for p in pieces]}


def complaints(shape):
    """What the check before a boolean says, with the count of each."""
    try:
        shape.check(True)
    except ValueError as error:
        return Counter(line.split()[-1] for line in str(error).splitlines() if "in Edge" in line)
    return {}


def opened(path, boxes):
    shape = Part.read(path)
    found = {"valid": shape.isValid(), "solids": len(shape.Solids), "volume": shape.Volume}
    found["cuts"] = {name: cut(shape, corners) for name, corners in boxes.items()}
    return found | {"complaints": complaints(shape) if boxes else {}}


def reader_of_step():
    """The program that gearcad would start from here to read a STEP file, and what that is."""
    source = Path(os.environ["GEARCAD_SOURCE"], "gearcad", "readers", "interpreter.py")
    scope = {}
    exec(source.read_text("utf-8"), scope)
    return sys.executable, scope["interpreter"]()


job = Path(os.environ["GEARCAD_JOB"])
files = {path: opened(path, boxes) for path, boxes in json.loads(job.read_bytes()).items()}
results = {"version": ".".join(FreeCAD.Version()[:2]), "files": files, "host": reader_of_step()}
job.with_name("freecad.json").write_text(json.dumps(results), "utf-8")
