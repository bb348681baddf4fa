import json
from dataclasses import asdict
from pathlib import Path

import pytest

from gearcad import DesignError, Gear, Pair, export, load, measure
from gearcad.readers.design_files import DesignFile

PAIR = Pair(module=2.5, teeth=(18, 41), helix=12.5, shift=(0.3, -0.1), name="Привід №1")
TOML = 'module = 2.5\nteeth = [18, 41]\nhelix = 12.5\nshift = [0.3, -0.1]\nname = "Привід №1"\n'
CSV = "name,module,teeth1,teeth2,helix,shift1,shift2\nПривід №1,2.5,18,41,12.5,0.3,-0.1\n"
SEMICOLONS = CSV.replace(",", ";").replace(".", ",")
STORED = Path(__file__).parents[1] / "designs" / "stored"


def saved(folder, name, content):
    path = folder / name
    path.write_bytes(content if isinstance(content, bytes) else content.encode("utf-8"))
    return path


def designs(folder, text):
    return {entry.row: entry.design for entry in DesignFile(saved(folder, "t.csv", text), {})}


@pytest.mark.parametrize("name", ["a.toml", "a.csv"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1251"])
def test_encodings_and_line_ends_change_nothing(tmp_path, name, newline, encoding):
    text = (TOML if name == "a.toml" else CSV).replace("\n", newline)
    assert load(saved(tmp_path, name, text.encode(encoding))) == PAIR


@pytest.mark.parametrize(
    "text",
    [
        SEMICOLONS,
        SEMICOLONS.replace(";", "\t"),
        "sep=;\n" + SEMICOLONS,
        'Редуктор 5", модуль; зуби\n\n' + SEMICOLONS + ";;;;;;\n\n",
        SEMICOLONS.replace("name;module;teeth1;teeth2", " Name ;MODULE;Teeth 1; teeth_2"),
        SEMICOLONS.replace("12,5", "12°30'").replace("-0", "−0"),
        SEMICOLONS.replace("12,5", '"12°30\'00"""'),
        SEMICOLONS.replace("\n", ";;\n").replace("name", ";name").replace("Привід", ";Привід"),
        SEMICOLONS.replace("name", "kind;bore;name").replace("Привід", "Pair;;Привід"),
        CSV.replace("2.5,18", '"2,5",18.0'),
        CSV.replace(",", " , "),
        CSV + CSV.splitlines()[0].upper(),
        CSV + "# old,2,20,30,,,\n",
        "№;Примітка;" + SEMICOLONS.replace("Привід", "1;див. 1.250;Привід"),
        "#;" + SEMICOLONS.replace("Привід", "1;Привід"),
    ],
)
def test_tables_as_people_save_them_read_like_the_clean_one(tmp_path, text):
    assert load(saved(tmp_path, "A.CSV", text)) == PAIR


@pytest.mark.parametrize(
    ("clean", "typed"),
    [
        ("module = 2.5", "Module = 2,5  # mm"),
        ("module = 2.5", 'module = "2,5"'),
        ("helix = 12.5", "helix = 12°30'"),
        ("helix = 12.5", "helix = 12:30:00"),
        ("helix = 12.5", "helix = 12.5\nkind = pair\nhand = right"),
        ("teeth = [18, 41]", "teeth1 = 18\nteeth2 = 41"),
    ],
)
def test_toml_as_people_type_it_reads_like_the_clean_one(tmp_path, clean, typed):
    assert load(saved(tmp_path, "a.toml.txt", TOML.replace(clean, typed))) == PAIR


def test_the_kind_follows_from_the_keys(tmp_path):
    found = designs(tmp_path, "module;teeth1;teeth2;bore1;bore\n2;20;;8;\n2;20;30;8;\n2;20;30;;9\n")
    assert found == {
        2: Gear(module=2, teeth=20, bore=8),
        3: Pair(module=2, teeth=(20, 30), bore=(8, None)),
        4: Pair(module=2, teeth=(20, 30), bore=9),
    }


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.toml", "module = 2\nteeth = 10\nwidht = 5", "line 3: widht: .*Did you mean width"),
        ("a.toml", "module = 2\n\nteeth = 10.5", "line 3: teeth: 10.5 is not a whole"),
        ("a.toml", "module = 2\nteeth = [10", "not valid TOML"),
        ("a.toml", "module = 2\nModule = 3\nteeth = 9", "module: given twice"),
        ("a.toml", "[gear]\nmodule = 2\nteeth = 9", "line 1: gear: .*no sections"),
        ("a.toml", TOML + "width = 20,25", r"line 6: width: .*one number or two"),
        ("a.toml", TOML.replace("0.3, -0.1", "0,3, 0,1"), "line 4: shift: 4 values"),
        ("a.toml", TOML + 'kind = "gear"', "teeth: a gear takes one value"),
        ("a.toml", 'kind = "cam"', "kind: 'cam' is not known"),
        ("a.toml", "module = 2\nteeth = [[9], 9]", "teeth: gear 1: .*not a number"),
        ("a.toml", "", "teeth: missing"),
        ("a.json", '{"format": 2, "design": {}}', "newer gearcad"),
        ("a.json", '{"module": 2,\n"teeth": }', "line 2: is not valid JSON"),
        ("a.json", '{"module": 2, "module": 3, "teeth": 9}', "module is given twice"),
        ("a.json", "[" * 100_000, "not valid JSON"),
        ("a.json", "[1]", "holds no design"),
        ("a.csv", "", "has no header"),
        ("a.csv", "module;teeth\n", "no rows"),
        ("a.csv", "title\nmodule;teeth;Widht\n2;9;9", "line 2: widht: .*Did you mean width"),
        ("a.csv", "module;teeth;module\n2;9;3", "line 1: module: given twice"),
        ("a.csv", "module,teeth,width\n2,5,20,\n", "row 2: .*decimal comma"),
        ("a.csv", "module;teeth\n2;20;5\n", "row 2: '5' in column 3 has no heading"),
        ("a.csv", 'module,teeth,width\n10,20,"1,200"\n', "row 2: width: 1,200 may mean 1200"),
        ("a.csv", "module;teeth;teeth1\n2;20;30\n", "row 2: teeth: given as well as"),
        ("a.csv", "name;module;teeth\nИтого:;4;50\n", "row 2: name: .*totals"),
        ("a.csv", "pressure_angle;25\nmodule;teeth\n2;20", "line 1: pressure_angle: stands above"),
        ("a.csv", "module;teeth\n2;20\nteeth;module\n20;3", "line 3: is a second"),
        ("a.csv", "name;module;teeth\n#N/A;2;20", "row 2: name: "),
        ("a.csv", "file;module;teeth\na;2;20", "line 1: file: not a parameter"),
        ("a.csv", "module;teeth1;teeth2;backlash\n2;20;;0,1", "row 2: backlash: only a pair"),
        ("a.toml", "module = 2\nteeth = 20\nbacklash = 0.1", "line 3: backlash: only a pair"),
        ("a.toml", "module = 2\nteeth = [40,80]\nshift = [0,1]", "line 3: shift: .*number or two"),
        ("a.toml", "module = 2\nteeth = [40,80]\nshift = [-0,3]", r"Write -0\.3 or"),
        ("a.csv", "module;teeth2\n2;20\n", "row 2: teeth: gear 1: missing"),
        ("a.csv", "kind;module;teeth;bore2\ngear;2;20;5\n", "row 2: bore2: only a pair"),
        ("a.csv", 'name;module;teeth\n"a;2;20\nb;2;30\n', "line 2: .*Close the quote"),
        ("a.csv", "module;teeth\n2;20\n2;30\n", "holds 2 designs"),
        ("a.csv", "module;teeth\n" + "2;20\n" * 10_001, "more than 10,000 rows"),
        ("a.csv", b" " * 10_000_001, "larger than 10 MB"),
        ("a.csv", "name;module;teeth\nшестерня;2;20".encode("cp866"), "line 2: is neither"),
        ("a.csv", "name;module;teeth\nRädchen;2;20".encode("cp1252"), "line 2: is neither"),
        ("a.xlsx", b"PK\x03\x04", "Save it as CSV"),
        ("a.step", "ISO-10303-21;", "not a design.*identify"),
    ],
    ids=lambda value: ascii(value[:30]),
)
def test_what_is_wrong_or_ambiguous_is_refused_with_its_line(tmp_path, name, content, message):
    with pytest.raises(DesignError, match=f"{name}.*{message}"):
        load(saved(tmp_path, name, content))


def test_ten_thousand_rows_are_allowed(tmp_path):
    assert (
        len(DesignFile(saved(tmp_path, "a.csv", "module;teeth\n" + "2;20\n" * 10_000), {})) == 1e4
    )


@pytest.mark.parametrize(
    "design",
    [
        PAIR,
        Pair(module=2, teeth=(14, 31), center_distance=46, backlash=0.1, bore=(None, 9)),
        Pair(module=2, teeth=(14, 31), center_distance=46, shift=0.4, tip_shortening=False),
        Pair(module=2, teeth=(14, 31), center_distance=50, fit="helix", herringbone=True, gap=2),
        Gear(diametral_pitch=8, teeth=14, pressure_angle=25),
    ],
)
def test_a_json_sheet_rebuilds_the_same_design(tmp_path, design):
    _, path = export(design, tmp_path, formats=["sheet"])
    assert load(path) == design


@pytest.mark.parametrize("path", sorted(STORED.glob("*/reducers/*")), ids=lambda path: path.name)
def test_reducers_stored_by_earlier_releases_still_give_the_same_parts(tmp_path, path):
    export(load(path), tmp_path, formats=["sheet"])
    found, kept = (
        json.loads((folder / f"{path.stem}.json").read_bytes())
        for folder in (tmp_path, path.parent)
    )
    for table in "stages", "shafts":
        for row, old in zip(found[table], kept[table], strict=True):
            old.pop("rating", None)
            assert {key: row[key] for key in old} == pytest.approx(old, abs=1e-8)


# These were stored as if a relieved flank carried nothing.
WITHOUT_RELIEF = ("d_Nf", "d_Na", "zeta_f", "zeta_a", "eps_alpha", "eps_gamma")


@pytest.mark.parametrize("path", sorted(STORED.glob("*/*.*")), ids=lambda path: path.name)
def test_files_stored_by_earlier_releases_still_give_the_same_parts(path):
    stored = json.loads(path.with_suffix(".json").read_text("utf-8"))
    sheet = measure(load(path))
    pairs = list(zip([*sheet.gears, sheet.mesh], [*stored["gears"], stored["mesh"]], strict=True))
    if train := stored.get("train"):
        pairs += zip(sheet.train.shafts, train["shafts"], strict=True)
    relieved = any(gear.get("tip_relief") for gear in stored["gears"])
    if relieved:
        stored["mesh"]["eps_alpha_unrelieved"] = stored["mesh"]["eps_alpha"]
    for found, kept in pairs:
        now = json.loads(json.dumps(found and asdict(found)))
        for key in WITHOUT_RELIEF if relieved else ():
            kept.pop(key, None)
        for key, value in (kept or {}).items():
            if isinstance(value, dict):
                for name, each in value.items():
                    assert now[key][name] == pytest.approx(each, abs=1e-8), name
            else:
                assert now[key] == pytest.approx(value, abs=1e-8), key
