import json
import re
import shlex
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import pytest
import shapely

import gearcad
from gearcad.kinds.registry import KINDS
from gearcad.language import LANGUAGES, language
from gearcad.strength.duty import SizingTask
from gearcad.web.boxes import label_of
from gearcad.web.forms import Form, command_line, form_from_link, form_of
from gearcad.web.preview import preview
from gearcad.web.server import browser_language
from gearcad.web.switching import Forms

STORED = Path(__file__).parent.parent / "designs" / "stored"
DESIGNS = [gearcad.load(path) for path in sorted(STORED.glob("*/*.toml"))] + [
    gearcad.Pair(module=2, teeth=(20, 41), center_distance=62, shift=0.3, tip_shortening=False),
    gearcad.Pair(module=2, teeth=(20, 60), internal=True, bore=12, keyway=True, tip_chamfer=0.2),
    gearcad.Gear(module=2, teeth=20, shift=-0.1, title="-a $b 'c'", shaft_left="20x10 15x30"),
    gearcad.Rack(module=2, teeth=10, width=15),
]


def parts(design):
    sheet = gearcad.measure(design)
    return sheet.gears, sheet.mesh, sheet.findings


@pytest.mark.parametrize("design", DESIGNS, ids=lambda design: design.kind)
def test_a_link_and_a_command_give_the_same_parts_again(run, design):
    form, faults = form_from_link(dict(parse_qsl(urlsplit(form_of(design).link).query)))
    assert faults == [] and parts(form.design()) == parts(design)
    ran = run("", *shlex.split(command_line(form.design()))[1:], "--formats", "sheet", "--json")
    Path("a.json").write_text(json.dumps(json.loads(ran.out)["design"]), "utf-8")
    assert gearcad.load("a.json") == form.design()


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_starts_sound_and_each_box_has_a_label_of_its_own(kind):
    assert gearcad.measure(form_from_link({"kind": kind})[0].design()).findings == ()
    keys = [key for key in KINDS[kind].design.model_fields if key != "lang"]
    for lang in LANGUAGES:
        assert len({label_of(key, KINDS[kind].design, language(lang)) for key in keys}) == len(keys)


def test_what_a_link_has_wrong_is_told():
    form, faults = form_from_link({"kind": "cam", "modul": "2", "teeth": "20", "bore3": "1"})
    assert [fault.parameter for fault in faults] == ["kind", "modul", "bore3"]
    assert form.texts == {"teeth1": "20", "teeth2": "20"}


@pytest.mark.parametrize(
    ("kind", "texts", "named"),
    [
        ("pair", {"teeth1": "20", "internal": "true"}, "teeth"),
        ("rack", {"teeth": "20", "width2": "9"}, "width"),
    ],
)
def test_boxes_left_half_filled_are_refused(kind, texts, named):
    with pytest.raises(gearcad.DesignError) as refused:
        Form(kind, "en", texts | {"module": "2"}).design()
    assert refused.value.parameter == named


def test_a_width_for_one_gear_is_the_others_too():
    for typed in {"width1": "33"}, {"width2": "33"}:
        form = Form("pair", "en", dict(KINDS["pair"].example) | typed)
        assert [gear.b for gear in gearcad.measure(form.design()).gears] == [33, 33]
    own = gearcad.Pair(module=2, teeth=(20, 40), width=(33, None))
    assert parts(form_of(own).design()) == parts(own)


@pytest.mark.parametrize("other", [kind for kind in KINDS if kind != "pair"])
def test_a_form_comes_back_whole_from_another_kind_with_what_was_typed_there(other):
    texts = dict(diametral_pitch="8", teeth1="23", teeth2="71", center_distance="150", helix="5")
    texts |= dict(bore1="15", bore2="30", web_thickness2="8", grade1="8-B", title1="Вал")
    forms = Forms()
    there = forms.switch(Form("pair", "uk", dict(texts)), other)
    assert (there.design().diametral_pitch, there.lang) == (8, "uk")
    there.texts["drawn_by"] = "Ada"
    back = forms.switch(forms.switch(there, "bevel" if other == "gear" else "gear"), "pair")
    assert back.filled == texts | {"drawn_by": "Ada"}


def test_other_units_leave_the_parts_as_they_are():
    texts = dict(module="2", teeth="20", width="12,7", shaft_left="20x10 15k6x30", stock="300x200")
    form = Form("gear", "en", texts)
    before = gearcad.measure(form.design()).gears[0]
    for units in "inch", "mm":
        form.set_units(units)
        after = gearcad.measure(form.design()).gears[0]
        assert (after.b, after.volume, form.design().units) == (12.7, before.volume, units)


@pytest.mark.parametrize("kind", KINDS)
def test_typing_what_an_empty_box_shows_changes_nothing(kind):
    form = form_from_link({"kind": kind})[0]
    chosen, before = preview(form.design()).chosen, gearcad.measure(form.design()).gears
    sized = ("width", "height", "worm_length", "outside_diameter", "tip_diameter", "rim_diameter")
    typed = {box: text for box, text in chosen.items() if box.rstrip("123") in sized}
    form.texts |= typed
    after = gearcad.measure(form.design()).gears
    assert typed or kind == "train"
    assert [each.volume for each in after] == pytest.approx([e.volume for e in before], rel=1e-4)


def test_the_load_has_a_label_for_each_box():
    keys = [key for key in SizingTask.model_fields if key not in ("lang", "stages")]
    for lang in LANGUAGES:
        assert len({label_of(key, SizingTask, language(lang)) for key in keys}) == len(keys)


@pytest.mark.parametrize(
    ("accepted", "set_by_user", "lang"),
    [
        ("uk-UA,ru;q=0.8", "", "uk"),
        ("de, RU;q=0.5", "", "ru"),
        ("de", "", "en"),
        ("uk", "ru", "ru"),
    ],
)
def test_the_page_opens_in_the_browsers_language(monkeypatch, accepted, set_by_user, lang):
    monkeypatch.setenv("GEARCAD_LANG", set_by_user)
    assert browser_language(accepted) == lang


@pytest.mark.parametrize("more", [{}, dict(starts=3, hand="left", shift=0.4, teeth=41)])
def test_a_worm_is_shown_touching_its_wheel(more):
    drive = gearcad.Worm(**dict(module=2, starts=1, teeth=30) | more)
    lines = re.findall(r'points="([^"]+)" fill="#', preview(drive).turning(close=False))
    upper, _, wheel = (
        shapely.Polygon([p.split(",") for p in line.split()]).buffer(0) for line in lines
    )
    assert upper.distance(wheel) < 0.01 and (upper & wheel).buffer(-0.01).is_empty
    assert upper.convex_hull.intersection(wheel).area > 3


@pytest.mark.parametrize("kind", KINDS)
def test_a_kind_opens_with_its_example_while_nothing_is_typed(kind):
    assert Forms().switch(form_from_link({})[0], kind).filled == dict(KINDS[kind].example)


def test_a_design_that_was_opened_neither_takes_nor_gives_what_was_typed_before():
    forms, pair = Forms(), Form("pair", "en", dict(KINDS["pair"].example) | {"helix": "12"})
    train = form_of(gearcad.Train(module=3, teeth="18 36+18 42", width=9))
    forms.remember(pair)
    forms.adopt(train)
    back = forms.switch(train, "pair")
    assert (back.filled, forms.switch(back, "train").filled) == (pair.filled, train.filled)


def test_values_follow_the_pinion_through_kinds_that_lack_them():
    typed = dict(module="2", teeth1="18", teeth2="45", width1="30", width2="25", helix="12")
    forms = Forms()
    bevel = forms.switch(forms.switch(Form("pair", "en", typed), "planetary"), "bevel")
    assert bevel.design().teeth == (18, 45)
    rack, pinion = gearcad.measure(forms.switch(bevel, "rack").design()).gears
    assert (rack.b, pinion.b, pinion.z, pinion.beta) == (25, 30, 18, 12)
