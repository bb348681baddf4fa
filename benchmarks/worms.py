"""A worm drive beside a spiral bevel pair: `python -m benchmarks.worms`."""

import tempfile
import time
from statistics import median

import gearcad

ROUNDS = 7
WORM = gearcad.Worm(module=2, teeth=30, diameter_factor=10)
BEVEL = gearcad.Bevel(module=2, teeth=(15, 45), spiral=35)


def written(design, folder):
    """The seconds to cut, check and write both parts and their assembly, and gear 2's bytes."""
    start = time.perf_counter()
    paths = gearcad.export(design, folder, formats=["step"])
    return time.perf_counter() - start, paths[1].stat().st_size


def main():
    with tempfile.TemporaryDirectory() as folder:
        # In turns, so that a busy moment hits both. The first round loads the kernel.
        rounds = [(written(WORM, folder), written(BEVEL, folder)) for _ in range(ROUNDS + 1)][1:]
    worm, bevel = (median(seconds for seconds, _ in each) for each in zip(*rounds, strict=True))
    print(f"Worm drive {worm:.2f} s, bevel pair {bevel:.2f} s: {worm / bevel:.2f} times as long")
    print(f"The wheel's STEP file: {rounds[0][0][1] / 1e6:.1f} MB")


if __name__ == "__main__":
    main()
