"""The page changes nothing of a design without showing it."""

from urllib.parse import parse_qsl, urlsplit

import pytest

import gearcad
from gearcad.kinds.registry import KINDS
from gearcad.web import inquiries, tasks
from gearcad.web.forms import Form, form_from_link
from gearcad.web.sizing import sized_form

SHARED = dict(grade="8-B", width="33", material="40X", bore="12", crowning="0.01", shift="0.2")
SHARED |= dict(tooth_chamfer="0.5", tip_relief="0.02", thickness_deviation="-0.05", title="A")
LOAD = dict(torque="100", speed="960", hardness="280HB", ratio="3")


def form(kind="pair", **texts):
    return Form(kind, "en", KINDS[kind].example | texts)


def own_values(form, key):
    return list(KINDS["pair"].each_value(form.design(), key))


@pytest.mark.parametrize("key", SHARED)
@pytest.mark.parametrize(("typed", "other"), ["12", "21"])
def test_a_value_typed_for_one_gear_is_shown_and_used_for_the_other(key, typed, other):
    once = form(**{key + typed: SHARED[key]})
    assert once.taken == {key + other: SHARED[key]}
    twice = form(**{key + typed: SHARED[key], key + other: SHARED[key]})
    sheets = [gearcad.measure(each.design()) for each in (once, twice, form())]
    assert sheets[0].gears == sheets[1].gears
    assert own_values(once, key) == own_values(twice, key)
    link = dict(parse_qsl(urlsplit(once.link).query, keep_blank_values=True))
    assert form_from_link(link)[0].design() == once.design()


def test_none_keeps_a_gear_from_its_mates_value():
    gears = gearcad.measure(form(bore1="12", bore2="none").design()).gears
    assert [gear.bore for gear in gears] == [12, None]


def test_a_gear_with_a_body_of_its_own_takes_none_of_its_mates():
    own = form(shaft_left1="20x30", bore2="30", web_thickness2="8", keyway2="true")
    assert own.taken == {}


def test_a_link_that_names_one_gear_still_means_that_gear():
    old = form_from_link({"kind": "pair", **KINDS["pair"].example, "shift1": "0.3", "bore2": "20"})
    gears = gearcad.measure(old[0].design()).gears
    assert [(gear.x, gear.bore) for gear in gears] == [(0.3, None), (0, 20)]


@pytest.mark.parametrize(
    ("kind", "texts", "before"),
    [
        ("train", {}, [0, 0, 0, 0]),
        ("train", {"shift": "0.125"}, [0.125] * 4),
        ("train", {"shift": "0.1 -0.1 0.2 0"}, [0.1, -0.1, 0.2, 0]),
        ("pair", {}, [0, 0]),
        ("pair", {"shift1": "0.125"}, [0.125, 0.125]),
    ],
)
def test_the_slider_changes_one_gears_shift(kind, texts, before):
    for index in range(len(before)):
        own, wanted = form(kind, **texts), [*before[:index], 0.4, *before[index + 1 :]]
        own.texts |= own.with_shift(wanted, index)
        assert [gear.x for gear in gearcad.measure(own.design()).gears] == wanted


@pytest.mark.parametrize("word", ["dxf", "svg", "layout"])
@pytest.mark.parametrize(
    ("more", "said"), [({"helix": 15}, "helical"), ({"crowning": (None, 0.01)}, "crown")]
)
def test_every_flat_download_warns_of_teeth_that_are_not_flat(word, more, said):
    assert tasks.download(gearcad.Pair(module=2, teeth=(18, 30)), word)[2] == []
    warnings = tasks.download(gearcad.Pair(module=2, teeth=(18, 30), **more), word)[2]
    assert said in " ".join(warnings).lower()


@pytest.mark.parametrize("grades", [("7-C", ""), ("ISO 6 cd25", "ISO 7 cd25"), ("", "9-A")])
def test_sizing_keeps_the_grades_that_were_typed(grades):
    sized = sized_form(form(grade1=grades[0], grade2=grades[1], title1="Pinion", helix="7"), LOAD)
    design = sized.design()
    assert own_values(sized, "grade") == [g or max(grades) for g in grades]
    assert sized.filled["title1"] == "Pinion" and "Helix angle" in sized.notice
    assert gearcad.rate(design, torque=100, speed=960, hardness="280HB").passed


def test_a_worn_gear_is_found_from_inches():
    texts = {"units": "inch", "teeth": "30", "tip_diameter": "3.2"}
    design = tasks.attempt(inquiries.identification, form(units="inch").words, texts).designs[0]
    assert (design.diametral_pitch, design.units) == (10, "inch")
