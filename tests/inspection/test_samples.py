"""Other people's files, which are not ours to keep. GEARCAD_SAMPLES names a folder with them.

docs/other-files.md says where each comes from.
"""

import os
from pathlib import Path

import pytest

FOLDER = Path(os.environ.get("GEARCAD_SAMPLES", "samples")).resolve()
pytestmark = pytest.mark.skipif(not FOLDER.is_dir(), reason="GEARCAD_SAMPLES is not set")

GEARS = {
    "gear-v23.m3d": dict(module=1.295, teeth=28, shift=0.741, grade="7-C"),
    "gear-v23.stl": dict(module=1.295, teeth=28, shift=0.741, width=10),
    "pinion-shaft-v21.m3d": dict(module=1.5, teeth=28, shift=0.741),
    "wheel-v21.cdw": dict(module=1.5, teeth=185),
    "generated-table-v20.frw": dict(module=1.25, teeth=24, shift=0.741),
    "loose-table-v21.cdw": dict(module=0.5, teeth=112),
    "template-generator.dxf": dict(diametral_pitch=36, teeth=18),
    "long-decimals.dxf": dict(module=0.65, teeth=18),
    "solidworks-inch.dxf": dict(diametral_pitch=32, teeth=120, thickness_deviation=-0.102),
    "thinned.dxf": dict(module=2, teeth=12, thickness_deviation=-0.05),
    "undercut.dxf": dict(module=2, teeth=8, shift=0),
}


@pytest.mark.parametrize("name", GEARS)
def test_a_file_is_identified_and_then_passes(identified, compared, name):
    found = identified(FOLDER / name)
    assert {key: found["best"][key] for key in GEARS[name]} == GEARS[name]
    assert compared(found["file"], FOLDER / name)["match"]


def test_the_typed_table_has_one_mistake(compared):
    found = compared(FOLDER / "typed-table-v19.m3d", FOLDER / "typed-table-v19.cdw")
    assert found["wrong"] == ["x"]


def test_facets_are_not_taken_for_another_gear(compared):
    found = compared(dict(module=2.546479, teeth=20), FOLDER / "faceted.dxf")
    assert "faceted" in found["said"]
    assert "14.5" not in found["said"]


def test_a_rings_table_has_its_shapers_block(identified, compared):
    ring = dict(module=0.6, teeth=72, internal=True, basic_rack="gost9587")
    assert compared(ring, FOLDER / "ring-v21.frw")["match"]
    found = identified(FOLDER / "ring-v21.frw")["best"]
    assert (found["internal"], found["cutter_tip_diameter"]) == (True, 16.98)
    assert "tip_diameter" not in found
