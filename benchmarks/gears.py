"""Single gears beside py-gearworks: `gears.py PEER_PYTHON`. Prints the tables of docs/speed.md."""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import geometric_mean, median

from measuring import GEARCAD, flags, run

from gearcad.kinds.keys import design_of
from gearcad.kinds.registry import assemble

PEER = Path(__file__).with_name("peer.py")
BUILDS, COMMANDS = 7, 3
GEARS = {
    "z 10 spur": {"teeth": 10},
    "z 40 spur": {"teeth": 40},
    "z 100 spur": {"teeth": 100},
    "z 12 helical 30°": {"teeth": 12, "helix": 30},
    "z 30 herringbone 30°": {"teeth": 30, "helix": 30, "herringbone": True},
    "z 60 helical 15°": {"teeth": 60, "helix": 15},
    "z 200 helical 20°": {"teeth": 200, "helix": 20},
}
RINGS = {
    "z 40 ring": {"teeth": 40, "internal": True},
    "z 100 ring": {"teeth": 100, "internal": True},
    "z 60 ring, helical 15°": {"teeth": 60, "helix": 15, "internal": True},
    "z 72 ring, herringbone 30°": {"teeth": 72, "helix": 30, "herringbone": True, "internal": True},
}
BEVELS = {
    "Bevel, z 20 of a mitre pair": {"kind": "bevel", "teeth": [20, 20], "width": 8},
    "Bevel, z 10 of 10/40": {"kind": "bevel", "teeth": [10, 40], "width": 12},
    "Bevel, z 40 of 40/20": {"kind": "bevel", "teeth": [40, 20], "width": 13},
    "Bevel, z 15 of 15/45, spiral 35°": {
        "kind": "bevel",
        "teeth": [15, 45],
        "width": 13,
        "spiral": 35,
    },
}
SIZE = {"module": 2, "width": 20}


def build_seconds(design):
    times = []
    for _ in range(BUILDS):
        start = time.perf_counter()
        # Of a bevel pair both gears are cut, and the first is built.
        solid = assemble(design_of(design)).parts[0].solid()
        times.append(time.perf_counter() - start)
        del solid
    return median(times)


def command(design, folder, *formats):
    return run(
        GEARCAD, "gear", *flags(design), "--out", folder, "--name", "ours", "--formats", *formats
    )


def builds(design, peer_python):
    theirs = subprocess.check_output([peer_python, PEER, "build", json.dumps(design), str(BUILDS)])
    return build_seconds(design), median(json.loads(theirs))


def solids_only(designs, peer_python):
    print("| Gear | Solid, ms | Times faster |\n|---|---|---|")
    for name, design in designs.items():
        ours, peer = builds(SIZE | design, peer_python)
        print(f"| {name} | {ours * 1e3:.0f} / {peer * 1e3:.0f} | {peer / ours:.1f} |", flush=True)


def compare(design, peer_python, folder):
    """Pairs of (ours, the peer's) figures, and our peak memory without a solid."""
    text = json.dumps(design)
    build = builds(design, peer_python)
    # In turns, so that a busy moment hits both sides.
    rounds = [
        (
            run(peer_python, PEER, "step", text, folder / "peer.step"),
            command(design, folder, "step", "dxf", "sheet"),
            command(design, folder, "dxf", "sheet"),
        )
        for _ in range(COMMANDS)
    ]
    peer, whole, flat = (median(c.seconds for c in costs) for costs in zip(*rounds, strict=True))
    sizes = [(folder / f"{name}.step").stat().st_size for name in ("ours", "peer")]
    return build, (whole, peer), (flat, peer), sizes, max(costs[2].megabytes for costs in rounds)


def main(peer_python, folder):
    print("| Gear | Solid, ms | Command, s | DXF and sheet, s | STEP, MB |\n|---|---|---|---|---|")
    results = []
    for name, gear in GEARS.items():
        results.append(compare(SIZE | gear, peer_python, folder))
        build, whole, flat, sizes, _ = results[-1]
        print(
            f"| {name} | {build[0] * 1e3:.0f} / {build[1] * 1e3:.0f} "
            f"| {whole[0]:.2f} / {whole[1]:.2f} | {flat[0]:.2f} / {flat[1]:.2f} "
            f"| {sizes[0] / 1e6:.2f} / {sizes[1] / 1e6:.2f} |",
            flush=True,
        )
    *pairs, memory = zip(*results, strict=True)
    *faster, smaller = (geometric_mean(peer / ours for ours, peer in each) for each in pairs)
    cells = " | ".join(f"{ratio:.1f} times faster" for ratio in faster)
    print(f"| Geometric mean | {cells} | {1 / smaller:.2f} times the size |")
    print(f"\nPeak memory for DXF and sheet: {max(memory):.0f} MB\n")

    solids_only(RINGS | BEVELS, peer_python)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1], Path(scratch))
