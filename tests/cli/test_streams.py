"""A reader that has gone changes neither the files nor the exit status."""

import errno
import io
import os
import subprocess
import sys
from pathlib import Path

import pytest

from gearcad.cli import main

GEAR = "gear --module 2 --teeth 20 --formats sheet"
CLAMP = "clamp --bore 60 --strip-width 8 --strip-thickness 2 --pitch 6 --interference 0.3 --turns 5"
OVERLOADED = f"{CLAMP} --allowable-bending 10 --formats sheet"


def started(words, folder, **streams):
    command = [sys.executable, "-m", "gearcad", *words.split(), "--out", folder]
    return subprocess.run(command, check=False, **{"stderr": subprocess.PIPE} | streams)


@pytest.mark.parametrize(
    ("words", "status", "both"),
    [
        (GEAR, 0, False),
        (f"{GEAR} --json", 0, True),
        (OVERLOADED, 1, False),
        (f"{GEAR} --bore 99", 2, True),
    ],
)
def test_a_closed_pipe(tmp_path, words, status, both):
    reader, writer = os.pipe()
    os.close(reader)
    ran = started(words, tmp_path, stdout=writer, **({"stderr": writer} if both else {}))
    os.close(writer)
    assert (ran.returncode, len(list(tmp_path.iterdir()))) == (status, 2 * (status < 2))
    assert b"Error" not in (ran.stderr or b"")


@pytest.mark.skipif(os.name == "nt", reason="a child's descriptors are closed by preexec_fn")
@pytest.mark.parametrize("closed", [[1], [2], [0, 1, 2]])
def test_streams_that_are_closed_from_the_start(tmp_path, closed):
    ran = started(
        f"{GEAR} --json",
        tmp_path,
        stdout=subprocess.PIPE,
        preexec_fn=lambda: [*map(os.close, closed)],
    )
    assert (ran.returncode, len(list(tmp_path.iterdir()))) == (0, 2)
    assert b"Error" not in ran.stderr and b"Written" not in ran.stdout


@pytest.mark.parametrize(("fault", "status"), [(errno.EINVAL, 0), (errno.ENOSPC, 2)])
def test_a_closed_pipe_as_windows_reports_it_and_a_full_disk(tmp_path, monkeypatch, fault, status):
    class Failing(io.FileIO):
        failed = False

        def write(self, data):
            if not self.failed:
                self.failed = True
                raise OSError(fault, os.strerror(fault))
            return super().write(data)

    with io.TextIOWrapper(io.BufferedWriter(Failing(tmp_path / "shown", "w")), "utf-8") as stream:
        monkeypatch.setattr(sys, "stdout", stream)
        assert main([*GEAR.split(), "--out", str(tmp_path)]) == status
    assert Path(tmp_path, "gear-m2-z20.json").exists()
