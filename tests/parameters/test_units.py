"""No change of the units that a design is shown in changes a size that was given."""

import itertools
import json
import random
import re
from pathlib import Path

import ezdxf
import pytest

import gearcad
from gearcad.kinds.registry import KINDS
from gearcad.parameters.design import declared
from gearcad.parameters.per_gear import Listed, PerGear, reads_lengths
from gearcad.web.forms import Form, form_of
from tests.support.survey_designs import as_typed, seeded_design

MM = {"mm": 1, "inch": 25.4}
BOTH_WAYS = list(itertools.permutations(MM))
# What a parameter is refused without, or beside.
BESIDE = {
    "circular_pitch": {"module": ""},
    "worm_diameter": {"diameter_factor": ""},
    "gap": {"herringbone": "true", "helix": "20"},
    "cutter_tip_diameter": {"tool": "shaper", "cutter_teeth": "25"},
    "tip_relief_length": {"tip_relief": "0.01mm"},
    "rim_diameter": {"internal": "true"},
    "span_lower": {"span_upper": "2mm"},
    "cutter_diameter": {"spiral": "30"},
}
LENGTHS = [
    (kind, key)
    for kind in KINDS
    for key, parameter in declared(KINDS[kind].design).items()
    if reads_lengths(parameter.read.read if isinstance(parameter.read, PerGear) else parameter.read)
    and (kind, key) not in [("bevel", "kerf"), ("worm", "kerf"), ("worm", "stock")]
]


def millimetres(value):
    """The lengths in a design's value. A text has them bare in mm, or with their unit."""
    if isinstance(value, tuple):
        return [length for each in value for length in millimetres(each)]
    if isinstance(value, str):
        return [float(n) * (25.4 if unit else 1) for n, unit in re.findall(r"([\d.]+)(in)?", value)]
    return [] if value is None else [value]


def with_length(kind, key, units):
    """A form that has one length typed bare, and that length's figures."""
    rng, known = random.Random(f"{kind} {key} {units}"), declared(KINDS[kind].design)
    form = Form(kind, "en", KINDS[kind].example | {"units": units})
    for other, text in BESIDE.get(key, {}).items():
        form.texts |= {other: text} if other in known else {}
    low, high = {"circular_pitch": (0.2, 1), "stock": (20, 90), "worm_diameter": (1, 9)}.get(
        key, (1, 9) if key[:6] == "shaft_" else (0.02, 0.035)
    )
    # The example train has four gears on three shafts.
    figures = [round(rng.uniform(low, high), 4) for _ in range(3 if "bore" in key else 4)]
    if key in ("stock", "shaft_left", "shaft_right"):
        figures, text = figures[:2], f"{figures[0]}x{figures[1]}"
    elif isinstance(known[key].read, Listed):
        text = " ".join(map(str, figures))
    else:
        figures, text = figures[:1], str(figures[0])
    form.texts[form.boxes(key)[0]] = text
    return form, figures


def as_toml(values):
    return "".join(f"{key} = {json.dumps(value)}\n" for key, value in values.items()).replace(
        "null", '"none"'
    )


def saved(form):
    """The form's texts as a file's keys, just as they were typed."""
    Path("a.toml").write_text(as_toml({"kind": form.kind} | form.filled), "utf-8")
    return Path("a.toml")


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("written", "shown"), BOTH_WAYS)
def test_every_length_keeps_its_size_in_a_file_and_in_the_form(run, kind, written, shown):
    from gearcad.api.designs import only_design

    for key in [key for of, key in LENGTHS if of == kind]:
        form, figures = with_length(kind, key, written)
        from_file = only_design(saved(form), {"units": shown})
        form.set_units(shown)
        switched = form.design()
        form.set_units(written)
        for design in from_file, switched, form.design(), form_of(switched).design():
            found = sorted(set(millimetres(getattr(design, key))))
            assert found == pytest.approx(sorted({f * MM[written] for f in figures})), key
        assert from_file.units == switched.units == shown


def built(run, words):
    _, out, err = run(f"{words} --formats sheet --json --name b")
    assert out, err
    return json.loads(out)


def sizes_of(sheet):
    return {
        (index, key): value
        for index, gear in enumerate(sheet["gears"])
        for key, value in gear.items()
        if isinstance(value, float)
    }


@pytest.mark.parametrize("seed", range(0, 60, 2))
def test_other_units_change_no_size_of_a_design_without_saying_so(run, seed):
    design = seeded_design(seed)
    other = "mm" if design.get("units") == "inch" else "inch"
    Path("a.toml").write_text(as_toml({"kind": design["kind"]} | as_typed(design)), "utf-8")
    first, second = built(run, "build a.toml"), built(run, f"build a.toml --units {other}")
    given, shown = gearcad.load("a.toml"), gearcad.load("output/b.json")
    assert shown.units == other
    for key in {key for kind, key in LENGTHS if kind == given.kind} & set(design):
        assert millimetres(getattr(shown, key)) == pytest.approx(millimetres(getattr(given, key)))
    before, after = sizes_of(first), sizes_of(second)
    changed = {key for (_, key), _ in before.items() ^ after.items()}
    changed = {
        k for k in changed for at in before if at[1] == k and abs(before[at] - after[at]) > 1e-6
    }
    told = "chosen_sizes_changed" in [finding["code"] for finding in second["findings"]]
    assert told == bool(changed), changed
    assert not changed & {"d", "d_a", "d_f", "b", "W", "s_n"}


REDUCER = """torque = 120
speed = 1000
hardness = "280HB"
[[stage]]
module = 2
teeth = [18, 54]
width = {}
[[stage]]
module = 3
teeth = [18, 45]
width = {}
"""


@pytest.mark.parametrize(
    ("written", "shown", "widths"), [("mm", "inch", (30, 40)), ("inch", "mm", (1.25, 1.5))]
)
@pytest.mark.parametrize("where", ["top", "stages"])
def test_an_overloaded_reducer_fails_in_any_units(run, written, shown, widths, where):
    text, line = REDUCER.format(*widths), f'units = "{written}"\n'
    text = line + text if where == "top" else text.replace("[[stage]]\n", f"[[stage]]\n{line}")
    Path("r.toml").write_text(text, "utf-8")
    first, second = built(run, "build r.toml"), built(run, f"build r.toml --units {shown}")
    assert first["passed"] is second["passed"] is False
    assert second["torque_max"] == pytest.approx(first["torque_max"])
    stages = gearcad.load("output/b.json").stages
    found = [gearcad.measure(stage.design).gears[1].b for stage in stages]
    assert found == pytest.approx([width * MM[written] for width in widths])


@pytest.mark.parametrize("seed", range(6))
def test_each_stage_of_a_reducer_has_its_lengths_in_its_own_units(run, seed):
    rng = random.Random(seed)
    top, shown, *own = (rng.choice(list(MM)) for _ in range(4))
    text = f'units = "{top}"\ntorque = 20\nspeed = 900\nhardness = "280HB"\nmethod = "iso6336"\n'
    text += f"grade = 7\nkerf = {0.254 / MM[top]}\nbearing_span = {254 / MM[top]}\n"
    for units in own:
        sizes = {"width": 38.1, "bore": 19.05, "backlash": 0.127, "pinion_offset": 25.4}
        typed = {key: size / MM[units] for key, size in sizes.items()}
        text += "[[stage]]\n" + as_toml({"module": 3, "teeth": [20, 41], "units": units} | typed)
    Path("r.toml").write_text(text, "utf-8")
    built(run, f"build r.toml --units {shown}")
    reducer = gearcad.load("output/b.json")
    assert reducer.duty.bearing_span == pytest.approx(254)
    for stage in reducer.stages:
        design = stage.design
        found = [millimetres(getattr(design, k))[0] for k in ("width", "bore", "backlash", "kerf")]
        assert [*found, stage.own["pinion_offset"]] == pytest.approx(
            [38.1, 19.05, 0.127, 0.254, 25.4]
        )
        assert design.units == shown


def test_a_flag_is_in_the_units_that_are_shown_and_the_file_in_its_own(run):
    Path("a.toml").write_text("module = 2\nteeth = 40\nwidth = 20\n", "utf-8")
    (gear,) = built(run, "build a.toml --units inch --bore 0.5")["gears"]
    assert (gear["b"], gear["bore"]) == pytest.approx((20, 12.7))


@pytest.mark.parametrize(
    ("written", "shown", "key", "text", "sizes"),
    [
        ("mm", "inch", "width", "8 6 12 10", [8, 6, 12, 10]),
        ("inch", "mm", "bore", "1/4 1/4 3/8", [6.35, 6.35, 9.525]),
    ],
)
def test_a_trains_lists_keep_their_sizes_in_the_form(written, shown, key, text, sizes):
    form = Form("train", "en", KINDS["train"].example | {"units": written, key: text})
    form.set_units(shown)
    assert getattr(form.design(), key) == pytest.approx(sizes)


def test_a_loads_lengths_keep_their_size_in_the_form():
    form = Form("pair", "en", dict(KINDS["pair"].example), {"bearing_span": "200", "torque": "50"})
    form.set_units("inch")
    assert form.load == {"bearing_span": "200mm", "torque": "50"}


def test_the_advice_for_a_file_that_looks_like_inches_mends_it(run):
    text = "diametral_pitch = 12\nteeth = 24\nwidth = 0.75\n"
    Path("a.toml").write_text(text, "utf-8")
    for flags in "", "--units inch":
        sheet = built(run, f"build a.toml {flags}")
        (advice,) = (f["message"] for f in sheet["findings"] if f["code"] == "looks_like_inches")
        assert sheet["gears"][0]["b"] == 0.75
    Path("a.toml").write_text(text + re.search(r'units = "\w+"', advice)[0], "utf-8")
    sheet = built(run, "build a.toml")
    assert (sheet["gears"][0]["b"], sheet["findings"]) == (pytest.approx(19.05), [])


def test_a_size_that_gearcad_chose_is_named_where_it_changes(run):
    Path("a.toml").write_text("module = 3\nteeth = 80\nbore = 50\nweb_thickness = 9\n", "utf-8")
    sheet = built(run, "build a.toml --units inch")
    (told,) = (f["message"] for f in sheet["findings"] if f["code"] == "chosen_sizes_changed")
    # The hub is 1.6 bores across: 80 mm, which is no round figure in inches.
    assert sheet["gears"][0]["hub_diameter"] == pytest.approx(3.1 * 25.4)
    assert "Hub diameter, from 3.1496 to 3.1 in" in told


INCH = {
    "gear": 'units = "inch"\ndiametral_pitch = 12\nteeth = 24\nwidth = 0.75\n',
    "pair": 'units = "inch"\ndiametral_pitch = 8\nteeth = [18, 54]\nwidth = 1.5\ngrade = "ISO 7"\n'
    "bore = [1, 1.5]\nkeyway = true\n",
}


@pytest.fixture
def inch(run):
    for name, text in INCH.items():
        Path(f"{name}.toml").write_text(text, "utf-8")
    return run


def test_a_cutters_bore_is_in_the_designs_units(inch):
    assert inch("cutter gear.toml --bore 1 --formats dxf").status == 0
    (path,) = Path("output").glob("*cutter*.dxf")
    assert ezdxf.readfile(path).header["$INSUNITS"] == 1
    for typed, bore in ("1.25", 31.75), ("22mm", 22):
        assert (
            json.loads(inch(f"cutter gear.toml --json --formats sheet --bore {typed}").out)[
                "cutter_bore"
            ]
            == bore
        )


@pytest.mark.parametrize(
    ("value", "status"),
    [("2.1667", 0), ("2.1667in", 0), ("55.033mm", 0), ("2.2", 1), ("2.1667mm", 1)],
)
def test_typed_values_are_compared_in_the_designs_units(inch, value, status):
    assert inch(f"compare gear.toml --values d_a={value}").status == status


def test_a_file_is_identified_with_a_width_in_inches(inch):
    inch("build gear.toml --name g --formats dxf")
    assert inch("identify output/g.dxf --units inch --width 0.75 --write --name found").status == 0
    design = gearcad.load("output/found.toml")
    (gear,) = gearcad.measure(design).gears
    assert (design.units, design.diametral_pitch, gear.b) == ("inch", 12, pytest.approx(19.05))


def test_a_loads_lengths_are_in_the_designs_units(inch):
    load = dict(torque=200, speed=960, hardness="280HB", method="iso6336")
    design = gearcad.load("pair.toml")
    bare, spelt, other = (
        gearcad.rate(design, **load, bearing_span=span, pinion_offset=offset).gears[0].S_H
        for span, offset in [(8, 2), ("203.2mm", "50.8mm"), ("80mm", "2mm")]
    )
    assert bare == pytest.approx(spelt) and bare < other


@pytest.mark.parametrize("lang", ["en", "uk", "ru"])
@pytest.mark.parametrize(
    "words",
    [
        "build pair.toml --formats sheet",
        "build gear.toml --teeth 9 --formats sheet",
        "build gear.toml --bore 3",
        "build gear.toml --shift 1.6 --tip-diameter 2.6 --formats sheet",
        "build pair.toml --center-distance 9",
        "cutter gear.toml --formats sheet",
        "cutter gear.toml --bore 0.0001",
        "compare gear.toml --values d_a=2.3",
        "identify --units inch --teeth 30 --tip-diameter 3.2",
    ],
)
def test_an_inch_user_is_told_no_millimetres(inch, words, lang):
    ran = inch(f"{words} --lang {lang}")
    assert re.search(r"\bin\b|дюйм", ran.out + ran.err)
    assert re.findall(r".*\d ?(?:mm|мм)\b.*", ran.out + ran.err) == []


def test_an_inch_designs_teeth_are_proposed_by_diametral_pitch(run):
    words = "pair --units inch --ratio 3 --center-distance 4"
    best = json.loads(run(f"{words} --json").out)["proposals"][0]
    assert (best["teeth1"] + best["teeth2"]) / best["diametral_pitch"] / 2 == 4
    assert re.search(rf"DP +z1.*\n.*\n{best['diametral_pitch']:g} ", run(words).out)


def test_an_inch_gear_is_measured_over_an_inch_pin(inch):
    (gear,) = built(inch, "build gear.toml")["gears"]
    assert gear["D_M"] / 25.4 == pytest.approx(0.14)


def test_a_cutter_names_the_sizes_that_other_units_change(inch):
    same, other = (
        json.loads(inch(f"cutter pair.toml --gear 1 --json --formats sheet {flag}").out)
        for flag in ("", "--units mm")
    )
    (told,) = (f["message"] for f in other["findings"] if f["code"] == "chosen_sizes_changed")
    assert f"from {same['cutter_bore']:g} to {other['cutter_bore']:g} mm" in told


@pytest.mark.parametrize("size", ["--diametral-pitch 5", "--circular-pitch 0.5"])
def test_a_file_that_names_no_unit_is_taken_in_the_users(run, size):
    run(f"gear --units inch {size} --teeth 30 --bore 1 --dxf-version R12 --name g --formats dxf")
    assert run("identify output/g.dxf --units inch --write").status == 0
    assert gearcad.load("output/identified.toml").bore == pytest.approx(25.4)


def test_every_root_that_a_refusal_offers_is_cut(run):
    words = "gear --units inch --diametral-pitch 10 --teeth 20 --formats sheet --root-diameter"
    for root in re.search(r"from ([\d.]+) to ([\d.]+) in", run(words, 2.1).err).groups():
        assert run(words, root).status == 0


def test_an_inch_bevel_gears_mounting_distance_is_round_in_inches():
    design = gearcad.Bevel(
        diametral_pitch=8, teeth=(20, 40), bore=(0.75, 1), hub_diameter=(1.5, 2), units="inch"
    )
    for gear in gearcad.measure(design).gears:
        assert gear.mounting_distance / 25.4 == pytest.approx(
            round(gear.mounting_distance / 25.4, 2)
        )
