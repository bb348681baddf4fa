"""The longest waits, each beside what it cannot do without: `python -m benchmarks.waiting`."""

import sys
import tempfile
from functools import partial
from pathlib import Path

import gearcad
from benchmarks.measuring import GEARCAD, run
from benchmarks.sizes import in_turns, written

READ = (
    "import sys; from OCP.STEPControl import STEPControl_Reader; reader = STEPControl_Reader();"
    "reader.ReadFile(sys.argv[1]); reader.TransferRoots(); reader.OneShape()"
)
REDUCER = "--power 3 --speed 1450 --ratio 20 --stages 2 --helix --hardness 280HB"
HELICAL = {"module": 2, "width": 20, "helix": 20}


def seconds(*command):
    return lambda: run(*command).seconds


def main(folder):
    def step(design):
        return partial(written, design, "step", folder)

    def size(design, index):
        return lambda: gearcad.export(design, folder, formats="step")[index].stat().st_size / 1e6

    ring = gearcad.Gear(module=2, teeth=115, helix=15, internal=True)
    (path,) = gearcad.export(ring, folder, formats="step")
    sized = GEARCAD, "size", *REDUCER.split(), "--formats", "step", "drawing", "--out", folder
    print("| This | Over this | Seconds, or MB | Ratio |\n|---|---|---|---|")
    for name, first, second, rounds in [
        (
            "STEP of a helical rack, z 640 | That of a gear of as many teeth",
            step(gearcad.Rack(**HELICAL, teeth=640)),
            step(gearcad.Gear(**HELICAL, teeth=640)),
            3,
        ),
        (
            "`identify` on a STEP ring of 2.5 MB | A script in which the kernel reads it",
            seconds(GEARCAD, "identify", path),
            seconds(sys.executable, "-c", READ, path),
            3,
        ),
        (
            "`size` of a two-stage reducer, with STEP and drawings | A bare `import OCP`",
            seconds(*sized),
            seconds(sys.executable, "-c", "import OCP"),
            3,
        ),
        (
            "The bytes of a worm wheel's STEP, z 30 | Those of a helical gear's",
            size(gearcad.Worm(module=2, teeth=30), 1),
            size(gearcad.Gear(**HELICAL, teeth=30), 0),
            1,
        ),
        (
            "STEP of a 200/2000 spiral bevel pair | That of 20/200",
            *(step(gearcad.Bevel(module=2, teeth=(z, 10 * z), spiral=35)) for z in (200, 20)),
            1,
        ),
    ]:
        slow, quick = in_turns(first, second, rounds)
        print(f"| {name} | {slow:.2f} / {quick:.2f} | {slow / quick:.2f} |", flush=True)
    for teeth in 200, 2000:
        cost = run(
            GEARCAD, "worm", "--module", 2, "--teeth", teeth, "--formats", "step", "--out", folder
        )
        print(f"Worm drive, z {teeth}: {cost.seconds:.1f} s, {cost.megabytes:.0f} MB")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
