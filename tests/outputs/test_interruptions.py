"""Real processes that are ended, killed or run side by side while they put their files in place."""

import os
import signal
import subprocess
import sys

import pytest

from gearcad.outputs.files import write_files

pytestmark = pytest.mark.skipif(os.name == "nt", reason="Windows has no such signals")

OLD = {"a": b"old", "b": b"old"}
WRITER = """
import os, pathlib, sys, time
from gearcad.outputs.files import write_files
folder, text, number, call = sys.argv[1:]
rename, calls = pathlib.Path.rename, []
def hooked(*paths):
    calls.append(paths)
    if len(calls) == int(call):
        if int(number):
            os.kill(os.getpid(), int(number))
        print(flush=True)
        time.sleep(1)
    return rename(*paths)
pathlib.Path.rename = hooked
write_files(pathlib.Path(folder), dict.fromkeys("acb", text.encode()))
"""


def writer(folder, text, number, call):
    """A process that gets a signal before one of its renames. With signal 0 it lingers there."""
    command = [sys.executable, "-c", WRITER, folder, text, str(int(number)), str(call)]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE)


def ended(folder, number, call):
    write_files(folder, OLD)
    with writer(folder, "new", number, call) as process:
        assert (process.communicate()[1], process.returncode) == (b"", -number)


def contents(folder):
    return {path.name: path.is_file() and path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("call", range(1, 7))
@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_a_signal_between_two_renames_puts_everything_back(tmp_path, name, call):
    ended(tmp_path, getattr(signal, name), call)
    assert contents(tmp_path) == OLD


@pytest.mark.parametrize("call", range(1, 7))
def test_after_a_kill_the_next_run_puts_everything_back(tmp_path, call):
    ended(tmp_path, signal.SIGKILL, call)
    assert contents(tmp_path) != OLD
    write_files(tmp_path, {"other": b""})
    assert contents(tmp_path) == OLD | {"other": b""}


def test_a_file_that_was_changed_after_a_kill_stays(tmp_path):
    ended(tmp_path, signal.SIGKILL, 5)
    (tmp_path / "a").write_bytes(b"edited")
    write_files(tmp_path, {})
    assert contents(tmp_path) == OLD | {"a": b"edited"}


def test_a_second_run_waits_for_the_first(tmp_path):
    with writer(tmp_path, "first", 0, 3) as first:
        first.stdout.readline()
        write_files(tmp_path, dict.fromkeys("acb", b"second"))
    assert (first.returncode, contents(tmp_path)) == (0, dict.fromkeys("acb", b"second"))


def test_a_programs_own_handler_is_left_alone(tmp_path):
    for handler in signal.SIG_IGN, signal.SIG_DFL:
        signal.signal(signal.SIGTERM, handler)
        write_files(tmp_path, OLD)
        assert signal.getsignal(signal.SIGTERM) is handler
