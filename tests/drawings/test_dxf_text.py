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
