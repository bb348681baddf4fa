import json
import shlex
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import pytest

import gearcad
from gearcad.kinds.registry import KINDS
from gearcad.language import LANGUAGES, language
from gearcad.web.fields import label_of
from gearcad.web.forms import Form, command_line, form_from_link, form_of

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
        assert len({label_of(key, kind, language(lang)) for key in keys}) == len(keys)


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
