"""The peer's side, run by the Python of its own environment.

peer.py build DESIGN COUNT    prints the seconds that each build took
peer.py write DESIGN COUNT    the same, for a build and its export as STEP
peer.py step DESIGN FILE      what a user's script would do
"""

import json
import math
import sys
import tempfile
import time

import build123d
import py_gearworks


def build(design):
    values = {
        "number_of_teeth": design["teeth"],
        "module": design["module"],
        "height": design["width"],
        "dedendum_coefficient": 1.25,
    }
    if design.get("kind") == "bevel":
        values |= {"number_of_teeth": design["teeth"][0], "dedendum_coefficient": 1.2}
        cone, helix = 2 * math.atan2(*design["teeth"]), math.radians(design.get("spiral", 0))
        return py_gearworks.BevelGear(cone_angle=cone, helix_angle=helix, **values).build_part()
    ring = design.get("internal")
    if ring:
        # Its rings name the two depths as seen from the axis.
        values |= {"addendum_coefficient": 1.25, "dedendum_coefficient": 0.8}
    if "helix" not in design:
        return (py_gearworks.SpurRingGear if ring else py_gearworks.SpurGear)(**values).build_part()
    return (py_gearworks.HelicalRingGear if ring else py_gearworks.HelicalGear)(
        helix_angle=math.radians(design["helix"]),
        herringbone=design.get("herringbone", False),
        **values,
    ).build_part()


def timed(design, path=None):
    start = time.perf_counter()
    part = build(design)
    if path:
        build123d.export_step(part, path)
    return time.perf_counter() - start


if __name__ == "__main__":
    task, design, last = sys.argv[1], json.loads(sys.argv[2]), sys.argv[3]
    if task in ("build", "write"):
        with tempfile.TemporaryDirectory() as folder:
            path = f"{folder}/peer.step" if task == "write" else None
            print(json.dumps([timed(design, path) for _ in range(int(last))]))
    else:
        build123d.export_step(build(design), last)
