"""How time and memory grow with the teeth: `python -m benchmarks.sizes PEER_PYTHON`.

Both sides of each ratio are run in turns, so that a busy moment hits both.
"""

import json
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path
from statistics import geometric_mean, median

import gearcad
from benchmarks.measuring import GEARCAD, flags, run

PEER = Path(__file__).with_name("peer.py")
SIZE = {"module": 2, "width": 20}
HELICAL = {12: 30, 30: 20, 60: 15, 100: 20, 200: 20}


def written(design, word, folder):
    """The seconds to cut, check and write a design, in this process."""
    start = time.perf_counter()
    gearcad.export(design, folder, formats=word)
    return time.perf_counter() - start


def in_turns(first, second, rounds):
    times = [(first(), second()) for _ in range(rounds)]
    return map(median, zip(*times, strict=True))


def beside_the_peer(peer_python, folder):
    print("| Helical gear | gearcad, ms | py-gearworks, ms | Times faster |\n|---|---|---|---|")
    ratios = []
    for teeth, helix in HELICAL.items():
        values = SIZE | {"teeth": teeth, "helix": helix}

        def ours(values=values):
            return median(written(gearcad.Gear(**values), "step", folder) for _ in range(5))

        def theirs(values=values):
            command = [peer_python, PEER, "write", json.dumps(values), "3"]
            return median(json.loads(subprocess.check_output(command).splitlines()[-1]))

        own, peer = in_turns(ours, theirs, 3)
        ratios.append(peer / own)
        print(f"| z {teeth}, {helix}° | {own * 1e3:.0f} | {peer * 1e3:.0f} | {ratios[-1]:.1f} |")
    print(f"| Geometric mean | | | {geometric_mean(ratios):.1f} |\n", flush=True)


def main(peer_python, folder):
    def gear(teeth, word):
        return partial(written, gearcad.Gear(**SIZE, teeth=teeth, helix=20), word, folder)

    def pair(teeth):
        return partial(written, gearcad.Pair(**SIZE, teeth=(20, teeth)), "step", folder)

    def command(teeth, *more):
        return run(GEARCAD, "gear", *flags(SIZE | {"teeth": teeth}), "--out", folder, *more)

    def kernel():
        return run(sys.executable, "-c", "import OCP")

    gear(12, "step stl")()
    beside_the_peer(peer_python, folder)
    print("| This | Over this | Seconds | Ratio |\n|---|---|---|---|")
    for name, first, second, rounds in [
        (
            "`gearcad gear`, z 40: STEP, DXF and sheet | A bare `import OCP`",
            lambda: command(40).seconds,
            lambda: kernel().seconds,
            15,
        ),
        ("STL of z 200 helical | Its STEP", gear(200, "stl"), gear(200, "step"), 9),
        ("STL of z 2000 helical | That of z 200", gear(2000, "stl"), gear(200, "stl"), 7),
        ("STEP of z 2000 helical | That of z 200", gear(2000, "step"), gear(200, "step"), 3),
        ("STEP files of a 20/980 pair | Those of 20/80", pair(980), pair(80), 7),
    ]:
        slow, quick = in_turns(first, second, rounds)
        print(f"| {name} | {slow:.2f} / {quick:.2f} | {slow / quick:.2f} |", flush=True)
    print("\n| Helical gear | Peak memory for STEP, MB | For STL, MB |\n|---|---|---|")
    for teeth in 20, 200, 1000, 2000:
        peaks = (command(teeth, "--helix", 20, "--formats", w).megabytes for w in ("step", "stl"))
        print(f"| z {teeth} | " + " | ".join(f"{each:.0f}" for each in peaks) + " |")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1], Path(scratch))
