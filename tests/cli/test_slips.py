"""What the command line says of a word that it does not know, or a text without its quotes."""

import json
import re

import pytest

import gearcad


@pytest.mark.parametrize(
    ("words", "offered"),
    [
        ("gear --backlash 0.1", ["--thickness-deviation"]),
        ("cutter --backlash 0.1", ["--thickness-deviation"]),
        ("gear --ring", ["--internal"]),
        ("gear --shaft 20", ["--bore"]),
        ("gear --modul=2", ["--module"]),
        ("gear --tip-diamter 30", ["--tip-diameter"]),
        ("gear --tipdiameter 30", ["--tip-diameter"]),
        ("gear --hub 30", ["--hub-diameter", "--hub-length", "--hub-offset"]),
        ("pair --teeth 20 30 --centre-distance 50", ["--center-distance"]),
        ("rack --length 300", ["--teeth"]),
        ("gear --stub", ["--basic-rack", "--addendum", "--clearance"]),
        ("bevel --helix 35", ["--spiral"]),
        ("planetary --teeth 20", ["--sun", "--planet"]),
        *[(f"gear --{word} 1", []) for word in ("hex", "pin-diameter", "long", "length", "core")],
        *[(f"rack --{word} 1", []) for word in ("weight", "tip-diameter", "gap")],
        ("clamp --shaft 20", ["--bore"]),
        ("rate a.toml --k-x-v 1", []),
    ],
)
def test_a_suggestion_is_near_in_meaning_or_absent(run, words, offered):
    status, _, err = run(words)
    assert status == 2
    assert re.findall(r"--[\w-]+", err)[1:] == (offered or ["--help"])


@pytest.mark.parametrize(
    ("values", "said"),
    [
        (dict(backlash=0.1), "Did you mean thickness_deviation?"),
        (dict(ring=True), "Did you mean internal?"),
        (dict(hex=8), "Choose from"),
        (dict(basic_rack="iso53-e"), "Choose from"),
        (dict(dxf_version="R14"), "Choose from"),
        (dict(dxf_version="R2016"), "Choose from"),
        (dict(hand="rigth"), "Did you mean right?"),
    ],
)
def test_so_it_is_in_python(values, said):
    with pytest.raises(gearcad.DesignError, match=re.escape(said)):
        gearcad.Gear(module=2, teeth=20, **values)


@pytest.mark.parametrize(
    ("word", "said"), [("ring", "mean gear?"), ("pari", "mean pair?"), ("sprocket", "Choose")]
)
def test_an_unknown_command(run, word, said):
    assert said in run(word).err


@pytest.mark.parametrize(
    ("command", "absent"),
    [
        ("gear", r"pair|gear [12]|\bmesh\b"),
        ("rack", r"in a pair|lightening"),
        ("bevel", r"herringbone|helix|hobbing|Normal diametral"),
    ],
)
def test_help_speaks_only_of_what_the_command_makes(run, command, absent):
    assert re.findall(absent, " ".join(run(f"{command} --help").out.replace("│", "").split())) == []


@pytest.mark.parametrize("values", [("steel", "PA66"), ("Сталь", "45")])
def test_python_has_no_shell_to_guess_about(values):
    assert (
        gearcad.Pair(module=2, teeth=20, material=values, title=("Input", "idler")).material
        == values
    )


@pytest.mark.parametrize("command", ["pair", "bevel"])
@pytest.mark.parametrize(
    ("flag", "warned"),
    [
        ("--material Сталь 40Х", True),
        ("--title Ведуча шестірня", True),
        ("--grade DIN 8", True),
        ("--material steel PA66", False),
        ("--title Pinion Wheel", False),
    ],
)
def test_two_words_that_may_be_one_text_are_built_as_typed_with_a_warning(
    run, command, flag, warned
):
    status, out, err = run(f"{command} --module 2 --teeth 20 30 {flag} --formats sheet --json")
    key, *texts = flag.lstrip("-").split()
    assert (status, json.loads(out)["design"][key]) == (0, texts)
    assert (f'put it in quotes: "{" ".join(texts)}"' in err) == warned
