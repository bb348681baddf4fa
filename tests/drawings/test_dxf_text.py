"""What an old controller or a strict reader needs of a DXF's text."""

import re
from itertools import pairwise

import ezdxf
import pytest

import gearcad


@pytest.mark.parametrize("version", ["R12", "R2000", "R2018"])
def test_no_number_has_an_exponent_and_every_style_named_is_there(tmp_path, version):
    design = gearcad.Pair(module=2, teeth=(12, 20), bore=8, keyway=True, holes=(None, 4))
    design = gearcad.Pair(**dict(design) | dict(dxf_version=version, designation="1e-05"))
    paths = gearcad.export(design, tmp_path, formats=["dxf", "drawing", "mesh"])
    for path in (path for path in paths if path.suffix == ".dxf"):
        lines = path.read_text("latin-1").splitlines()
        tags = list(zip(map(int, lines[::2]), lines[1::2], strict=True))
        powers = {tag for tag in tags if re.fullmatch(r"-?[\d.]+e[-+]\d+", tag[1], re.I)}
        assert powers == ({(1, "1e-05")} if "drawing" in path.name else set())
        document = ezdxf.readfile(path)
        header = {name: value for (_, name), (_, value) in pairwise(tags)}
        assert header["$DIMSTYLE"] in document.dimstyles
        assert header["$TEXTSTYLE"] in document.styles
        assert header["$CLAYER"] in document.layers


@pytest.mark.parametrize("units", ["mm", "inch"])
def test_a_reader_that_knows_only_the_header_shows_each_dimension_whole(tmp_path, units):
    body = dict(bore="20mm", keyway=True, chamfer="1mm", grade="8-B", units=units, lang="uk")
    design = gearcad.Gear(module=1, teeth=150, helix=12, **body)
    document = ezdxf.readfile(gearcad.export(design, tmp_path, formats="drawing")[0])
    header, unit = document.header, 25.4 if units == "inch" else 1
    assert header["$DIMTXSTY"] == "UNICODE"
    letters = [text.dxf.char_height for text in document.modelspace().query("MTEXT")]
    assert pytest.approx(header["$DIMTXT"] * header["$DIMSCALE"]) in letters
    assert header["$DIMTXT"] * header["$DIMSCALE"] * unit < 10
    for each in document.modelspace().query("DIMENSION"):
        figure = f"{each.get_measurement():.{header['$DIMDEC']}f}".rstrip("0").rstrip(".")
        text = each.dxf.text.replace("<>", figure.replace(".", chr(header["$DIMDSEP"])))
        drawn = "".join(e.plain_text() for e in each.get_geometry_block().query("MTEXT"))
        assert re.sub(r"\\P|[ /]", "", text).replace("%%c", "Ø") == drawn.replace(" ", "")
    greek = [e for e in document.modelspace().query("MTEXT") if re.search("[β№]", e.text)]
    assert {e.dxf.style for e in greek} == {"LC_OPENGOST-BR"}
