"""A STEP file is read inside a program that is not Python, such as FreeCAD or a frozen one."""

import subprocess
import sys

import pytest

import gearcad


@pytest.fixture(scope="module")
def step(tmp_path_factory):
    design = gearcad.Gear(module=2, teeth=12, shift=0.4)
    return gearcad.export(design, tmp_path_factory.mktemp("step"), formats="step")[0]


@pytest.mark.parametrize("host", ["frozen", "embedded", "with its own Python", "broken Python"])
def test_the_host_is_never_started_and_a_sound_file_is_read(step, tmp_path, monkeypatch, host):
    program = tmp_path / ("python" if host in ("frozen", "broken Python") else "freecad")
    started, run = [], subprocess.run
    monkeypatch.setattr(sys, "executable", str(program))
    monkeypatch.setattr(sys, "frozen", host == "frozen", raising=False)
    if host != "with its own Python":
        monkeypatch.setattr(sys, "prefix", str(tmp_path))
    monkeypatch.setattr(subprocess, "run", lambda c, **k: started.append(c[0]) or run(c, **k))
    assert gearcad.identify(step).candidates[0].design.teeth == 12
    assert (str(program) in started) == (host == "broken Python")
    assert bool(started) == host.endswith("Python")
