"""Every kind's DXF files, printed by LibreCAD."""

import re
from itertools import cycle
from pathlib import Path

import ezdxf
import numpy as np
import pypdfium2

import gearcad
from gearcad.kinds.keys import design_of
from gearcad.kinds.registry import kind_of
from gearcad.outputs.formats import formats_of
from tests.programs.running import KINDS, output_of, unless

FONTS = Path("/usr/share/librecad/fonts")
WAYS = [
    dict(lang="uk"),
    dict(lang="en", units="inch"),
    dict(lang="ru", dxf_version="R12"),
    dict(lang="ru", units="inch"),
]


def letters_of(style):
    (path,) = (each for each in FONTS.iterdir() if each.stem.lower() == style.lower())
    codes = re.findall(r"^\[#?(\w{4,5})\]", path.read_text("utf-8", "ignore"), re.MULTILINE)
    return {" ", *(chr(int(code, 16)) for code in codes)}


def missing_letters(document):
    """Those that LibreCAD would print as diamonds."""
    space = document.modelspace()
    texts = [(each.dxf.style, each.plain_text()) for each in space.query("TEXT MTEXT")]
    font = document.header.get("$DIMTXSTY", "standard")
    texts += [(font, each.dxf.text) for each in space.query("DIMENSION")]
    known = {style: letters_of(style) for style in {style for style, _ in texts}}
    return {
        c for style, text in texts for c in ezdxf.decode_dxf_unicode(text) if c not in known[style]
    }


def faults_of(path):
    output_of("librecad", "dxf2pdf", "--fit", path)
    page = pypdfium2.PdfDocument(path.with_suffix(".pdf").read_bytes())[0]
    picture = page.render(scale=1600 / max(page.get_size())).to_pil()
    picture.save(path.with_suffix(".png"))
    ink, missing = (
        (np.array(picture.convert("L")) < 200).mean(),
        missing_letters(ezdxf.readfile(path)),
    )
    return unless({f"ink covers {ink:.2%}": 0.0005 < ink < 0.2, f"no {missing}": not missing})


def in_librecad(folder):
    for (name, values), way in zip(KINDS.items(), cycle(WAYS)):
        design = design_of(values, way | {"name": name})
        words = {"dxf", "drawing", "mesh", "layout"} & set(formats_of(kind_of(design)))
        for path in gearcad.export(design, folder, formats=sorted(words)):
            if path.suffix == ".dxf":
                yield "LibreCAD", path.name, faults_of(path)
