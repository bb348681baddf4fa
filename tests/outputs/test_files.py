import errno
import os
from pathlib import Path

import pytest

import gearcad

FLAT = ["dxf", "sheet"]


def contents(folder):
    return {path.name: path.is_file() and path.read_bytes() for path in folder.iterdir()}


@pytest.fixture
def earlier(tmp_path):
    gearcad.export(gearcad.Gear(module=2, teeth=10, name="g"), tmp_path, formats=["sheet"])
    return contents(tmp_path)


def overwrite(folder):
    return gearcad.export(gearcad.Gear(module=3, teeth=20, name="g"), folder, formats=FLAT)


def failing(function, call, error):
    calls = []

    def wrapper(*arguments):
        calls.append(arguments)
        if len(calls) == call:
            raise error
        return function(*arguments)

    return wrapper


def test_files_are_named_as_the_interface_says(tmp_path):
    gear = gearcad.Gear(module=2.5, teeth=8, name="a.b")
    paths = gearcad.export(gear, tmp_path / "new", formats="step dxf svg stl sheet hobbing dxf")
    suffixes = [".step", ".dxf", ".svg", ".stl", ".html", ".json", "-hobbing.svg"]
    assert paths == [tmp_path / "new" / f"a.b{suffix}" for suffix in suffixes]
    assert set((tmp_path / "new").iterdir()) == set(paths)


def test_a_second_run_replaces_the_files_and_leaves_nothing_else(tmp_path, earlier):
    overwrite(tmp_path)
    assert contents(tmp_path).keys() == {"g.dxf", "g.html", "g.json"}
    assert contents(tmp_path)["g.json"] != earlier["g.json"]


@pytest.mark.parametrize("call", [1, 3])
def test_a_full_disk_harms_nothing(tmp_path, earlier, monkeypatch, call):
    full = OSError(errno.ENOSPC, "No space left on device")
    monkeypatch.setattr(os, "fsync", failing(os.fsync, call, full))
    with pytest.raises(OSError, match=r"cannot write .*g\..*No space left.*Free some"):
        overwrite(tmp_path)
    assert contents(tmp_path) == earlier


@pytest.mark.parametrize("call", range(1, 7))
@pytest.mark.parametrize("error", [PermissionError(errno.EACCES, "in use"), KeyboardInterrupt()])
def test_a_failure_while_renaming_puts_everything_back(tmp_path, earlier, monkeypatch, call, error):
    monkeypatch.setattr(Path, "rename", failing(Path.rename, call, error))
    with pytest.raises(type(error)):
        overwrite(tmp_path)
    assert contents(tmp_path) == earlier


def test_a_folder_in_a_files_place_is_left_alone(tmp_path):
    (tmp_path / "g.json").mkdir()
    with pytest.raises(OSError, match="a folder has that name"):
        overwrite(tmp_path)
    assert contents(tmp_path) == {"g.json": False}


def test_a_refusal_leaves_no_new_folder(tmp_path):
    endless = gearcad.Gear(module=1, teeth=6, helix=45, width=5000)
    with pytest.raises(gearcad.DesignError):
        gearcad.export(endless, tmp_path / "a" / "b", formats=["dxf", "step"])
    assert contents(tmp_path) == {}


def test_a_read_only_file_is_neither_replaced_nor_left_under_a_spare_name(tmp_path, earlier):
    (tmp_path / "g.json").chmod(0o444)
    with pytest.raises(PermissionError, match=r"g\.json: it is read-only\. Make it writable"):
        overwrite(tmp_path)
    assert contents(tmp_path) == earlier
