"""Seeded worm drives of the GOST range, each held to the sweep of its hob.

Run many with `python -m tests.support.worm_survey COUNT`; the tests run a few.
"""

import math
import random
import re
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import numpy as np

import gearcad
from tests.support import readback
from tests.support.hob import HobSweep, WormShape, tooth_points, trimmed_points

MODULES = (1, 1.25, 1.6, 2, 2.5, 3.15, 4, 5, 6.3, 8, 10, 12.5, 16, 20, 25)
FACTORS = (6.3, 7.1, 8, 9, 10, 11.2, 12.5, 14, 16, 18, 20, 22.4, 25)


def random_worm(seed, steep=False):
    """Up to a working lead angle of 27°, or `steep` beyond it. Half have the widest usual face."""
    rng = random.Random(seed)
    while True:
        m, q = rng.choice(MODULES), rng.choice(FACTORS)
        starts, shift = (
            rng.choice((4, 5, 6, 8) if steep else (1, 2, 3, 4)),
            round(rng.uniform(-1, 1), 3),
        )
        if steep == (math.atan(starts / (q + 2 * shift)) > math.radians(27)):
            break
    design = dict(
        module=m, starts=starts, teeth=rng.randint(26, 80), diameter_factor=q, shift=shift
    )
    design |= dict(form=rng.choice(["ZA", "ZI", "ZN", "ZN1"]), hand=rng.choice(["right", "left"]))
    if rng.random() < 0.5:
        design["width"] = round((0.75 if starts < 4 else 0.67) * (q + 2) * m, 2)
    if rng.random() < 0.3:
        design["tooth_chamfer"] = round(m * rng.uniform(0.2, 1), 2)
    return design


def errors(design, solids, sheet=None):
    """How far the worm and the wheel are from their definitions, in mm."""
    worm, wheel = (sheet or gearcad.measure(gearcad.Worm(**design))).gears
    faces = [face for face in solids[0].Faces() if face.geomType() not in ("PLANE", "CONE")]
    points = trimmed_points(faces)
    points = points[np.hypot(points[:, 0], points[:, 1]) > worm.d_f / 2 - 1e-3]
    thread = WormShape(design, worm.rho_f, worm.s_x - math.pi * worm.m / 2)
    outside = design.get("outside_diameter", wheel.d_a + 6 * wheel.m / (worm.z + 2))
    sweep = HobSweep(design, wheel.b, outside, wheel.rho_star)
    teeth = tooth_points(solids[1], wheel.d_f / 2, wheel.z)
    return abs(thread.depth(points)).max(), abs(sweep.error(teeth)).max()


def examine(design, *, read_back=False):
    """The parameter refused, or the errors. A width that a refusal offers must work."""
    try:
        drive = gearcad.Worm(**design)
        if read_back:
            with tempfile.TemporaryDirectory() as folder:
                solids = list(
                    map(readback.read_step, gearcad.export(drive, folder, formats=["step"])[:2])
                )
            assert all(each.ShapeType() == "Solid" and each.isValid() for each in solids)
        else:
            solids = [part.obj for part in gearcad.make_assembly(drive).children]
    except gearcad.DesignError as error:
        assert re.search(r"\. Give ", str(error)), "no way out is offered"
        if width := re.search(r"Give a width of ([\d.]+)", str(error)):
            assert isinstance(examine(design | {"width": float(width[1])}), tuple)
        return error.parameter
    found = errors(design, solids)
    assert max(found) <= 1e-4, found
    return found


def _tried(seed, steep):
    design = random_worm(seed, steep)
    try:
        return examine(design, read_back=seed % 10 == 0)
    except Exception as error:
        print(f"seed {seed}: {error!r} for {design}", flush=True)
        return None


def main(count):
    failed = 0
    for steep, number in (False, count), (True, count // 3):
        with ProcessPoolExecutor() as pool:
            results = list(pool.map(partial(_tried, steep=steep), range(number)))
        built = 1000 * np.array([each for each in results if isinstance(each, tuple)])
        refused = Counter(each for each in results if isinstance(each, str))
        failed += results.count(None)
        print(
            "Over 27°:" if steep else "Up to 27°:",
            f"{len(built)} of {number} built;",
            f"refused: {dict(refused)}",
        )
        print("worst error, µm: worm {:.3f}, wheel {:.3f}".format(*built.max(axis=0)), flush=True)
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1])))
