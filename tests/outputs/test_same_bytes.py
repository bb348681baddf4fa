"""The same design gives the same files, whenever and in whichever process it is built."""

import os
import subprocess
import sys

import pypdf
import pytest
from ezdxf.tools.juliandate import calendardate

import gearcad
from gearcad.outputs.formats import FORMATS
from tests.solids.test_second_kernel import CLAMP

BUILD = """
import sys
from gearcad.cli import main
for words in sys.argv[2:]:
    assert main([*words.split(), "--out", sys.argv[1]]) == 0
"""
BODY = "--bore 8 16 --keyway --holes none 3 --chamfer 0.3 --set-screw 2 none"
COMMANDS = [
    f"pair --module 2 --teeth 14 40 {BODY} --helix 9 --grade 8-B --formats {' '.join(FORMATS)}",
    "planetary --module 1 --sun 15 --planet 15 --dxf-version R12 --formats step dxf drawing",
    "rack --module 2 --teeth 5 --helix 15 --herringbone --holes 2 --formats step stl",
    "bevel --module 2 --teeth 12 14 --bore 5 --dxf-version R2000 --formats step stl dxf",
    "size --torque 20 --speed 1400 --ratio 9 --stages 2 --hardness 280HB --formats sheet dxf",
    "cutter --module 2 --teeth 20",
    f"clamp {CLAMP}",
]


def test_two_processes_write_the_same_bytes(tmp_path):
    def built(seed, commands):
        changed = {"PYTHONHASHSEED": seed, "TZ": f"UTC+{seed}"}
        words = [sys.executable, "-c", BUILD, tmp_path / seed, *commands]
        subprocess.run(words, env=os.environ | changed, check=True, capture_output=True)
        return {path.name: path.read_bytes() for path in (tmp_path / seed).iterdir()}

    first, second = built("1", COMMANDS), built("2", COMMANDS[::-1])
    assert {name.rpartition(".")[2] for name in first} >= {"step", "stl", "3mf", "pdf", "svg"}
    assert [name for name in first if first[name] != second[name]] == []


@pytest.mark.parametrize(("epoch", "day"), [("", "2000-01-01"), ("1700000000", "2023-11-14")])
def test_the_date_in_a_file_is_that_of_the_variable(tmp_path, monkeypatch, epoch, day):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", epoch)
    gear = gearcad.Gear(module=2, teeth=9)
    step, dxf, pdf = gearcad.export(gear, tmp_path, formats="step drawing")
    assert f"'{day}T" in step.read_text("ascii")
    created = float(dxf.read_text("utf-8").partition("$TDCREATE")[2].split()[1])
    assert str(calendardate(created)).startswith(day)
    assert str(pypdf.PdfReader(pdf).metadata.creation_date).startswith(day)


@pytest.mark.parametrize("word", ["step", "dxf", "drawing"])
@pytest.mark.parametrize("epoch", ["yesterday", "-5", "9" * 30])
def test_a_date_that_is_none_is_refused(run, tmp_path, monkeypatch, epoch, word):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", epoch)
    status, _, err = run(f"gear --module 2 --teeth 9 --formats {word}")
    assert status == 2 and "SOURCE_DATE_EPOCH" in err and list(tmp_path.iterdir()) == []
