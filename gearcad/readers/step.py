"""Reading a STEP file as a mesh for each different solid in it."""

import os
import re
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from gearcad.errors import BadValue
from gearcad.messages import Message
from gearcad.readers.content import Body, Content, damaged
from gearcad.readers.interpreter import interpreter
from gearcad.readers.stl import binary_triangles
from gearcad.solids.kernel import load_kernel

_DEEPEST = 64
_MOST_PARTS = 10_000
_USAGE = re.compile(
    r"NEXT_ASSEMBLY_USAGE_OCCURRENCE\s*\((?:\s*(?:'(?:[^']|'')*+'|\$)\s*,){3}\s*#(\d+)\s*,\s*#(\d+)"
)


def read_step(text: str) -> Content:
    """The solids of a STEP file, in mm. A part that stands in several places is given once."""
    if not re.search(r"END-ISO-10303-21\s*;", text[-100_000:]):
        raise damaged("STEP", Message("drawings.ends_too_soon"))
    # The kernel stops at a zero byte without a word.
    if "\0" in text.rstrip("\0"):
        raise damaged("STEP", Message("drawings.not_parsed"))
    _check_nesting(text)
    meshes = _meshes(text.lstrip("\ufeff \r\n").encode("ascii", "replace"))
    return Content("step", bodies=[Body(binary_triangles(mesh), exact=True) for mesh in meshes])


def _meshes(data: bytes) -> list[bytes]:
    """The kernel crashes on some damaged files, so it reads them in a process of its own.

    Where no Python can be started for that, as in a frozen program, it reads them in this one.
    """
    started, meshes = _read_apart(python, data) if (python := interpreter()) else (False, None)
    if not started:
        load_kernel()
        from gearcad.solids.step_reading import step_meshes

        meshes = step_meshes(data)
    if meshes is None:
        raise damaged("STEP", Message("drawings.not_parsed"))
    return meshes


def _read_apart(python: str, data: bytes) -> tuple[bool, list[bytes] | None]:
    """Whether the reader started, and the meshes if it then came to its end."""
    with TemporaryDirectory() as folder:
        command = [python, "-P", "-m", "gearcad.solids.step_reading", folder]
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
        try:
            ran = subprocess.run(
                command, input=data, env=environment, capture_output=True, check=False
            )
        except OSError:
            return False, None
        meshes = [path.read_bytes() for path in sorted(Path(folder).glob("*.stl"))]
        # Whatever has crashed that process might crash this one.
        started = ran.returncode < 0 or Path(folder, "started").exists()
        return started, None if ran.returncode else meshes


def _check_nesting(text: str) -> None:
    """Refuse assemblies that hold themselves, or multiply. The kernel would never end."""
    members: dict[str, list[str]] = {}
    for whole, part in _USAGE.findall(text):
        members.setdefault(whole, []).append(part)
    counts: dict[str, int] = {}

    def count(whole: str, depth: int) -> int:
        if whole not in counts and depth < _DEEPEST:
            counts[whole] = sum(count(part, depth + 1) for part in members.get(whole, ())) or 1
        if counts.get(whole, _MOST_PARTS + 1) > _MOST_PARTS:
            raise BadValue(Message("drawings.parts_multiply", most=_MOST_PARTS, deepest=_DEEPEST))
        return counts[whole]

    for whole in members:
        count(whole, 0)
