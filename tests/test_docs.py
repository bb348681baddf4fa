"""Every example in the README and the docs runs, and the references leave nothing out."""

import dataclasses
import re
import shlex
from pathlib import Path

import pytest

import gearcad
from gearcad.kinds.bevel.sheet import BevelMeshSheet, BevelSheet
from gearcad.kinds.planetary.sheet import PlanetarySheet
from gearcad.kinds.rack.sheet import RackMeshSheet, RackSheet
from gearcad.kinds.registry import KINDS
from gearcad.parameters.declaration import keys_of
from gearcad.strength.duty import IsoParameters, SizingTask
from gearcad.tooling.design import Clamp

ROOT = Path(__file__).parent.parent
PAGES = {
    path.name: path.read_text("utf-8") for path in [ROOT / "README.md", *ROOT.glob("docs/*.md")]
}


def examples(page):
    for kind, text in re.findall(r"^```(\w+)\n(.*?)^```", PAGES[page], re.S | re.M):
        if kind in ("python", "toml", "csv"):
            yield kind, text
        elif kind == "sh":
            yield from ((kind, line) for line in text.splitlines() if line.startswith("gearcad "))


@pytest.mark.parametrize("page", sorted(page for page in PAGES if any(examples(page))))
def test_examples_run(run, page):
    names = {}
    for kind, text in examples(page):
        if kind == "python":
            exec(text, names)
            for expression, shown in re.findall(r"^print\((.*)\)  # (.*)$", text, re.M):
                assert str(eval(expression, names)) == shown
        elif kind in ("toml", "csv"):
            # A file's first line is a comment that names it.
            Path(text.split()[1]).write_text(text, "utf-8")
        else:
            ran = run("", *shlex.split(text, comments=True)[1:])
            assert ran.status == 0, f"{text}\n{ran.err}"


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("parameters.md", [key for kind in KINDS.values() for key in kind.design.model_fields]),
        (
            "sheet.md",
            [
                f.name
                for kind in (RackSheet, RackMeshSheet, PlanetarySheet)
                for f in dataclasses.fields(kind)
            ],
        ),
        ("sheet.md", [field.name for field in dataclasses.fields(gearcad.GearSheet)]),
        ("sheet.md", [field.name for field in dataclasses.fields(gearcad.MeshSheet)]),
        ("bevel.md", [f.name for f in dataclasses.fields(BevelMeshSheet)]),
        (
            "bevel.md",
            [
                f.name
                for f in dataclasses.fields(BevelSheet)
                if f.name not in gearcad.GearSheet.__dataclass_fields__
            ],
        ),
        (
            "worms.md",
            [
                f.name
                for kind in (gearcad.WormSheet, gearcad.WormWheelSheet, gearcad.WormMeshSheet)
                for f in dataclasses.fields(kind)
                if not any(
                    f.name in usual.__dataclass_fields__
                    for usual in (gearcad.GearSheet, gearcad.MeshSheet)
                )
            ],
        ),
        ("python.md", gearcad.__all__),
        ("tooling.md", [*Clamp.model_fields, "finger", "cutter_diameter"]),
        (
            "strength.md",
            sorted({*SizingTask.model_fields} - {"name", "lang", *keys_of(IsoParameters)}),
        ),
        ("iso6336.md", keys_of(IsoParameters)),
    ],
)
def test_references_are_complete(page, names):
    assert [name for name in names if not re.search(rf"`{name}[`(]", PAGES[page])] == []


@pytest.mark.parametrize("page", sorted(PAGES))
def test_links_lead_somewhere(page):
    folder = ROOT if page == "README.md" else ROOT / "docs"
    targets = re.findall(r"\]\((?!http)([^)#]+)", PAGES[page])
    assert [target for target in targets if not (folder / target).exists()] == []
