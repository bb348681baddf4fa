import csv
import json
import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import ezdxf
import pytest

from gearcad.outputs.starters import starters

FLAT = "--formats dxf sheet"


def names(folder="output"):
    return {path.name for path in Path(folder).iterdir()}


def summary(name, delimiter):
    with Path("output", name).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, delimiter=delimiter))


def test_pair_takes_one_value_or_two(run):
    words = "pair --module 3 --teeth 20 31 --shift -0,1 -0,2 --width 30 --bore none 20 --name p"
    status, out, _ = run(f"{words} --no-tip-shortening --json")
    assert status == 0
    gears = json.loads(out)["gears"]
    assert [(gear["x"], gear["b"], gear["d_a"]) for gear in gears] == [
        (-0.1, 30, 65.4),
        (-0.2, 30, 97.8),
    ]
    suffixes = ["-1.step", "-2.step", ".step", "-1.dxf", "-2.dxf", ".html", ".json"]
    assert names() == {f"p{suffix}" for suffix in suffixes}
    circles = [len(ezdxf.readfile(f"output/p-{n}.dxf").query("CIRCLE")) for n in (1, 2)]
    assert circles == [0, 1]


def test_a_warning_says_which_gear(run):
    assert "Gear 2: The teeth are undercut" in run(f"pair --module 2 --teeth 30 14 {FLAT}").err


@pytest.mark.parametrize("template", starters())
def test_each_starter_is_listed_copied_and_builds_without_a_warning(run, template):
    assert f"{template} " in run("new").out
    assert run(f"new {template}").status == 0
    (path,) = Path().iterdir()
    status, _, err = run("build", path)
    # The DXF of a helical or bevel gear, or of a worm, always says that it is only a section.
    sections = err.count("only the transverse section") + len(
        re.findall("section of (the|a) blank", err)
    )
    assert (status, err.count("Warning")) == (0, sections)
    assert list(Path("output").glob("*.step"))


@pytest.mark.parametrize(
    "template", [key for key, each in starters().items() if "toml" in each.suffix]
)
def test_the_lines_that_a_starter_offers_all_work(run, template):
    lines = starters()[template].content.decode("utf-8").splitlines()
    text = "\n".join(line.removeprefix("# ") if " = " in line[:24] else line for line in lines)
    Path("a.toml").write_text(text, "utf-8")
    status, out, _ = run(f"build a.toml {FLAT} --json")
    assert (status, json.loads(out)["design"]["lang"]) == (0, "uk")


def test_new_never_overwrites(run):
    Path("pair.toml").write_text("mine", "utf-8")
    assert run("new pair").status == 2
    assert Path("pair.toml").read_text("utf-8") == "mine"
    assert run("new pair --name other --out designs").status == 0
    assert names("designs") == {"other.toml"}


def test_a_sheet_rebuilds_the_same_files_and_output_flags_still_apply(run):
    run("pair --module 2 --teeth 14 31 --center-distance 46 --name p --formats svg sheet --out a")
    assert run("build a/p.json --formats svg sheet --out b").status == 0
    assert all(Path("a", name).read_bytes() == Path("b", name).read_bytes() for name in names("a"))
    _, out, _ = run("build a/p.json --formats dxf --name q --lang ru")
    assert names() == {"q-1.dxf", "q-2.dxf"}
    assert "Межосевое расстояние" in out


def test_a_bad_row_is_reported_by_its_number_and_stops_no_other(run):
    table = """Редуктор
name;module;teeth1;teeth2;bore1
=1+1;2,5;20;;
bad;2;10,5;;

pair;2;20;30;
PAIR;2;21;;
pair-1;2;22;;
wide;2;20;;99
;2;25;;
;2;25;;8
"""
    Path("t.csv").write_bytes(table.encode("cp1251"))
    status, out, err = run("build t.csv --formats dxf mesh")
    assert (status, out.startswith("Built 4 of 8")) == (1, True)
    for words in "row 4: teeth", "row 7: name", "row 8: name", "row 9: bore", "[8/8]":
        assert words in err
    assert "row 3: mesh needs a pair" in err
    stems = "=1+1 pair-1 pair-2 pair-mesh gear-m2-z25 gear-m2-z25-row11"
    assert names() == {
        *(f"{s}.dxf" for s in stems.split()),
        "pair-mesh.svg",
        "pair-mesh.pdf",
        "t-summary.csv",
    }

    rows = summary("t-summary.csv", ";")
    assert [row["row"] for row in rows] == ["3", "4", "6", "7", "8", "9", "10", "11"]
    assert [row["status"] for row in rows[:3]] == ["built", "failed", "built"]
    assert (rows[0]["name"], rows[0]["module"], rows[2]["a_w"]) == ("'=1+1", "2,5000", "50,0000")
    assert "row 6" in rows[3]["error"]


def test_several_files_and_json_alone_on_standard_output(run):
    Path("a.toml").write_text("module = 2\nteeth = 12", "utf-8")
    Path("b.toml").write_text("module = 2\nteeth = 1", "utf-8")
    status, out, _ = run(f"build a.toml b.toml absent.toml {FLAT} --json")
    good, bad, absent = json.loads(out)["designs"]
    assert (status, good["error"], good["findings"][0]["code"]) == (1, None, "undercut")
    assert all(Path(path).exists() for path in good["files"])
    assert bad["error"].startswith("line 2: teeth: 1 is out of range")
    assert absent["error"].startswith("cannot be read")
    assert len(summary("summary.csv", ",")) == 3


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("build", "files: missing"),
        ("build absent.toml", "absent.toml: cannot be read"),
        ("build a.toml", "a.toml: bore: 99 mm reaches"),
        ("build t.csv --name x", "name: one name cannot serve"),
        ("build t.csv --lang de", "lang: 'de' is not known"),
        ("build t.csv --formats pdf", "formats: 'pdf' is not a format"),
        ("build t.csv --module 300", "module: 300 is out of range"),
        ("new pairs", "Did you mean pair"),
        ("new pair --name ../x", "contains a path"),
        ("gear --module 2 --teeth 20 --formats dxf mesh", "mesh needs a pair"),
        ("pair --module 2 --teeth 20 30 --shift 0 0 --center-distance 49", "of 50 mm or more"),
        ("pair --module 2 --teeth 20 --teeth 30", "teeth"),
        ("pair --module 2 --teeth 20 30 --bore", "bore"),
    ],
)
def test_refusals_exit_2_and_write_nothing(run, words, message):
    Path("a.toml").write_text("module = 2\nteeth = 20\nbore = 99", "utf-8")
    Path("t.csv").write_text("module,teeth\n2,20\n2,21", "utf-8")
    status, out, err = run(words)
    assert (status, out, names(".")) == (2, "", {"a.toml", "t.csv"})
    assert message in err


@pytest.mark.skipif(os.name == "nt", reason="signals a process group")
def test_ctrl_c_leaves_only_whole_designs(tmp_path):
    rows = "".join(f"g{n},2,{20 + n % 50}\n" for n in range(5000))
    (tmp_path / "t.csv").write_text(f"name,module,teeth\n{rows}", "utf-8")
    with subprocess.Popen(
        [sys.executable, "-m", "gearcad", "build", "t.csv", *FLAT.split()],
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        start_new_session=True,
        # A test run in the background would pass on its own deafness.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # noqa: PLW1509
    ) as process:
        for _ in range(10):
            process.stderr.readline()
        while process.poll() is None:
            os.killpg(process.pid, signal.SIGINT)
            time.sleep(1)
        assert (process.returncode, b"Traceback" in process.stderr.read()) == (130, False)
    found = names(tmp_path / "output")
    stems = {name.partition(".")[0] for name in found}
    assert 10 <= len(stems) < 5000
    assert found == {f"{stem}.{suffix}" for stem in stems for suffix in ("dxf", "html", "json")}
    for stem in stems:
        assert json.loads((tmp_path / "output" / f"{stem}.json").read_text("utf-8"))["gears"]


def test_wildcards_work_without_a_shell_and_files_may_follow_the_formats(run):
    for teeth in 20, 21:
        Path(f"{teeth}.toml").write_text(f"module = 2\nteeth = {teeth}", "utf-8")
    assert run("build --formats svg *.toml").status == 0
    assert names() == {"gear-m2-z20.svg", "gear-m2-z21.svg", "summary.csv"}


def test_an_internal_pair_with_one_count_is_refused(run):
    assert run("pair --module 2 --teeth 12 none --internal").err.startswith("Error: teeth: gear 2")
