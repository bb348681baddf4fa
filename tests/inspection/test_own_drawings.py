"""Every drawing that gearcad writes matches its own design, and no other."""

import random

import pytest

import gearcad
from gearcad.kinds.registry import KINDS
from tests.support.survey_designs import as_typed, seeded_design

# Each reads like a row of a table.
PHRASES = [
    "Drive module 4",
    "Модуль 4",
    "Колесо z 45",
    "Number of teeth 17",
    "Число зубів 17",
    "Pitch diameter 50",
    "Lead 12",
    "Worm wheel of the pump",
    "m = 5",
    "Face width 77",
    "Bore 17",
    "Helix 45",
]
TEXTS = "title", "designation", "material", "notes", "hardness", "drawn_by", "organisation"
SPUR = dict(kind="gear", module=3, teeth=25, width=30)
FEATURES = {
    "crowning": SPUR | dict(crowning=0.012, helix=15),
    "special hob": SPUR | dict(protuberance=0.1, tip_chamfer=0.3, tip_relief=0.02),
    "shaper": SPUR | dict(tool="shaper", bore=20, keyway=True, grade="8-B"),
    "ring": SPUR | dict(teeth=70, internal=True, grade="ISO 7 cd25"),
    "title": SPUR | dict(title="Drive module 4", inspection="balls"),
    "sector": SPUR | dict(teeth=60, sector_teeth=30, shift=0.5),
    "rack": dict(kind="rack", module=2, teeth=20, width=19.05, grade="8-B"),
    "bevel": dict(kind="bevel", module=3, teeth=[20, 41], shift=0.3, grade="8-B"),
    "spiral bevel": dict(kind="bevel", module=3, teeth=[20, 41], spiral=35),
}


def made(values):
    return KINDS[values["kind"]].design(**as_typed(values))


def check(design, folder):
    """Compare the DXF and the PDF of each part. Gives the first DXF."""
    paths = sorted(gearcad.export(design, folder, formats="drawing"))
    for path in paths:
        found = gearcad.compare(design, path)
        assert [row for row in found.table if not row.match] == [], path.name
        assert found.match and len(found.table) >= 3, path.name
    return paths[0]


# Each feature is drawn in every language, and in both units.
@pytest.mark.parametrize(
    ("feature", "lang", "units"),
    [
        (feature, lang, "mm" if lang == ("uk", "ru")[number % 2] else "inch")
        for number, feature in enumerate(FEATURES)
        for lang in ("en", "uk", "ru")
    ],
)
def test_each_feature_is_read_back_and_another_module_is_not(tmp_path, feature, lang, units):
    values = FEATURES[feature] | dict(lang=lang, units=units)
    path = check(made(values), tmp_path)
    assert not gearcad.compare(made(values | dict(module=4)), path).match


# The tables of worms are not read.
@pytest.mark.parametrize("seed", [n for n in range(18) if seeded_design(2 * n)["kind"] != "worm"])
def test_a_seeded_design_matches_its_drawings_whatever_is_written_on_them(tmp_path, seed):
    rng, values = random.Random(seed), seeded_design(2 * seed)
    values |= dict(units=rng.choice(["mm", "inch"]), lang=rng.choice(["en", "uk", "ru"]))
    values |= {key: rng.choice(PHRASES) for key in TEXTS if rng.random() < 0.5}
    check(made(values), tmp_path)


@pytest.mark.parametrize("lang", ["en", "uk", "ru"])
def test_a_sectors_table_is_one_gears(tmp_path, lang):
    values = FEATURES["sector"] | dict(lang=lang)
    for path in gearcad.export(made(values), tmp_path, formats="drawing"):
        for change in dict(shift=0), dict(sector_teeth=20):
            assert not gearcad.compare(made(values | change), path).match
        found = gearcad.identify(path).candidates[0].design
        assert (found.teeth, found.sector_teeth, found.shift) == (60, 30, 0.5)


@pytest.mark.parametrize("key", ["crowning", "protuberance", "tip_chamfer", "tip_relief"])
@pytest.mark.parametrize("units", ["mm", "inch"])
def test_a_modification_of_another_size_differs(tmp_path, key, units):
    values = SPUR | {"units": units, key: 0.04}
    (path, _) = sorted(gearcad.export(made(values), tmp_path, formats="drawing"))
    found = gearcad.compare(made(values | {key: 0.06}), path)
    assert key in [row.symbol for row in found.table if not row.match]


@pytest.mark.parametrize("drawn", ["mm", "inch"])
def test_a_drawing_matches_its_design_when_that_is_shown_in_other_units(tmp_path, drawn):
    values = FEATURES["special hob"] | dict(crowning=0.012)
    other = "inch" if drawn == "mm" else "mm"
    for path in gearcad.export(made(values | dict(units=drawn)), tmp_path, formats="drawing"):
        assert gearcad.compare(made(values | dict(units=other)), path).match
