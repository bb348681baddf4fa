"""Sizes seeded drives, writes their drawings and checks them.

python -m tests.support.sizing_survey 300
"""

import json
import random
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor

import gearcad
from gearcad.reducers.sizing import size_drive
from tests.support.drawing import Drawing

STEELS = [
    {"hardness": ["280HB", "250HB"]},
    {"hardness": ["48HRC", "280HB"], "treatment": ["induction-hardened", "improved"]},
    {"hardness": "58HRC", "treatment": "carburised"},
    {"hardness": "190HB", "treatment": "normalised"},
]


def random_task(seed):
    pick = random.Random(seed)
    stages = pick.choice([1, 1, 2, 2, 3])
    task = {"method": pick.choice(["textbook", "iso6336"]), "stages": stages, "name": "d"}
    task |= {"ratio": round(pick.uniform(1.6, 5.5) ** stages, 1), **pick.choice(STEELS)}
    task |= {"torque": round(10 ** pick.uniform(1, 3.7) / task["ratio"], 2)}
    task |= {"speed": pick.choice([100, 720, 1450]), "lang": pick.choice(["en", "uk", "ru"])}
    return task | pick.choice([{}, {"helix": True}, {"helix": True}, {"herringbone": True}])


def outcome(seed, formats=("sheet", "drawing")):
    """The refusal of a task; or else the warnings of its design, and the faults of its drawings."""
    task = random_task(seed)
    helix = task.pop("helix", False)
    try:
        design = size_drive(task, helix).design
    except gearcad.DesignError as error:
        return [f"refused: {error.parameter}"]
    with tempfile.TemporaryDirectory() as folder:
        try:
            paths = {path.name: path for path in gearcad.export(design, folder, formats=formats)}
        except (gearcad.DesignError, RuntimeError) as error:
            return [f"failed: {error}"]
        found = [each["code"] for each in json.loads(paths["d.json"].read_bytes())["findings"]]
        drawings = (Drawing(path) for name, path in paths.items() if name.endswith("drawing.dxf"))
        return found + [fault for drawing in drawings for fault in drawing.faults()]


if __name__ == "__main__":
    with ProcessPoolExecutor() as pool:
        outcomes = list(pool.map(outcome, range(int(sys.argv[1]))))
    for seed, found in enumerate(outcomes):
        if found:
            print(seed, found)
    print(Counter(each for found in outcomes for each in set(found) or ["clean"]))
