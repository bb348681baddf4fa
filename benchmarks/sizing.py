"""Sizing a pair, beside writing that pair's STEP files.

Run it from the project's folder: python -m benchmarks.sizing
"""

import tempfile
from itertools import product
from statistics import median
from timeit import repeat

import gearcad
from gearcad.strength.duty import METHODS, SizingTask
from gearcad.strength.sizing import helix_range, size_stages

DUTIES = {
    "Spur, 100 N·m, ratio 4": ({"torque": 100, "ratio": 4, "hardness": "250HB"}, False),
    "Spur, 10 N·m, ratio 1.6, hard": ({"torque": 10, "ratio": 1.6, "hardness": "50HRC"}, False),
    "Helical, 100 N·m, ratio 4": ({"torque": 100, "ratio": 4, "hardness": "250HB"}, True),
    "Helical, 2000 N·m, ratio 6.3": ({"torque": 2000, "ratio": 6.3, "hardness": "250HB"}, True),
}


def row(label, load, helical, method, folder):
    wanted = SizingTask(speed=720, method=method, **load)

    def size():
        return size_stages(wanted, helix_range(wanted, helical))[0][0]

    pair = gearcad.Pair(**size().values)
    sizing, writing = (
        1000 * median(repeat(task, number=1, repeat=5))
        for task in (size, lambda: gearcad.export(pair, folder, formats=["step"]))
    )
    return f"| {label} | {method} | {sizing:.0f} | {writing:.0f} | {sizing / writing:.2f} |"


def main():
    print("| Duty | Method | Sizing, ms | STEP files, ms | Ratio |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for (label, (load, helical)), method in product(DUTIES.items(), METHODS):
            print(row(label, load, helical, method, folder))


if __name__ == "__main__":
    main()
