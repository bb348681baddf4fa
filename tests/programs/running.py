"""Starting another program, with no screen."""

import os
import subprocess

# One design of each kind, as a user would have it.
KINDS = {
    "gear": dict(module=3, teeth=50, helix=12.5, bore=40, keyway=True, chamfer=2, grade="8-B"),
    "pair": dict(kind="pair", module=2, teeth=[14, 30], bore=[8, 15], tooth_chamfer=0.5),
    "rack": dict(kind="rack", module=2, teeth=12, pinion_teeth=18, holes=[2, None]),
    "planetary": dict(kind="planetary", module=1.5, sun=18, planet=18, width=6),
    "bevel": dict(kind="bevel", module=3, teeth=[14, 25], bore=[10, 20], keyway=True),
    "train": dict(kind="train", module=2, teeth="14 30+14 30", width=6, bore=6),
    "worm": dict(kind="worm", module=2, teeth=24, bore=[None, 16]),
}


def output_of(*command, **environment):
    """What a program says, on both streams. It must succeed."""
    environment = os.environ | {"QT_QPA_PLATFORM": "offscreen"} | environment
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "stdin": subprocess.DEVNULL}
    ran = subprocess.run(command, env=environment, check=True, timeout=3000, **pipes)
    return ran.stdout.decode("utf-8", "replace")


def unless(checks):
    """The faults, of those given with whether all is well."""
    return [fault for fault, holds in checks.items() if not holds]
