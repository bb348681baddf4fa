import os
import re
import shutil
import subprocess
import sys
import tomllib
import zipfile
from importlib.metadata import metadata, packages_distributions
from pathlib import Path
from types import SimpleNamespace

import pytest
from packaging.specifiers import SpecifierSet

import gearcad

ROOT = Path(__file__).parent.parent


def test_the_wheel_holds_every_file_and_its_command_works_elsewhere(tmp_path):
    source, site = tmp_path / "source", tmp_path / "site"
    for folder in "gearcad", "templates":
        shutil.copytree(
            ROOT / folder, source / folder, ignore=shutil.ignore_patterns("__pycache__")
        )
    shipped = {
        path.relative_to(source).as_posix().replace("templates/", "gearcad/templates/")
        for path in source.rglob("*")
        if path.is_file()
    }
    for name in "pyproject.toml", "README.md":
        shutil.copy(ROOT / name, source)
    pip = [sys.executable, "-m", "pip", "--quiet"]
    subprocess.run([*pip, "wheel", "--no-deps", "-w", tmp_path, source], check=True)
    (wheel,) = tmp_path.glob("*.whl")
    assert "gearcad/py.typed" in shipped
    assert shipped <= set(zipfile.ZipFile(wheel).namelist())

    subprocess.run([*pip, "install", "--no-deps", "--target", site, wheel], check=True)
    command = [shutil.which("gearcad", path=site / "bin"), *"gear --module 2 --teeth 10".split()]
    subprocess.run(command, check=True, cwd=tmp_path, env=os.environ | {"PYTHONPATH": str(site)})
    assert len(list((tmp_path / "output").iterdir())) == 4


def test_every_library_that_the_source_uses_is_declared():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    listed = project["dependencies"] + project["optional-dependencies"]["web"]
    declared = {re.match(r"[\w-]+", each)[0] for each in listed}
    source = "\n".join(path.read_text("utf-8") for path in (ROOT / "gearcad").rglob("*.py"))
    # uvicorn imports its WebSocket library by name.
    used = set(re.findall(r'^ *from (\w+)[\w.]* import|^ *import (\w+)|\bws="(\w+)"', source, re.M))
    names = {"".join(each) for each in used} - {"gearcad", *sys.stdlib_module_names}
    providers = packages_distributions()
    assert "wsproto" in names
    assert [
        n
        for n in names
        if not declared & {p.lower().replace("_", "-") for p in providers.get(n, [n])}
    ] == []


def test_no_python_is_allowed_that_the_kernel_refuses():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    ours, kernel = map(
        SpecifierSet, (project["requires-python"], metadata("cadquery-ocp")["Requires-Python"])
    )
    allowed = list(ours.filter(f"3.{minor}" for minor in range(8, 30)))
    assert allowed == list(kernel.filter(allowed)) != []


def test_the_light_install_has_all_but_cadquery():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    full = project["dependencies"] + project["optional-dependencies"]["web"]
    wanted = [each.replace("-ocp", "-ocp-novtk") for each in full if "cadquery>" not in each]
    assert (ROOT / "light" / "requirements.txt").read_text("utf-8").splitlines()[1:] == wanted


@pytest.mark.parametrize(
    ("installed", "remedy"),
    [
        (["cadquery-ocp-novtk"], "light install"),
        (["cadquery", "cadquery_ocp", "cadquery_ocp_novtk"], "build123d.*cadquery-ocp==7.9.3"),
    ],
)
def test_without_cadquery_files_are_written_and_make_solid_says_why_not(
    tmp_path, monkeypatch, installed, remedy
):
    found = [SimpleNamespace(name=name, version="7.9.3") for name in installed]
    monkeypatch.setattr("importlib.metadata.distributions", lambda: found)
    monkeypatch.setitem(sys.modules, "cadquery", None)
    gear = gearcad.Gear(module=2, teeth=12)
    assert len(gearcad.export(gear, tmp_path, formats="step stl 3mf")) == 3
    for make in gearcad.make_solid, gearcad.make_assembly:
        with pytest.raises(ImportError, match=remedy):
            make(gear)
