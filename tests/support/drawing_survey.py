"""Seeded parts of every kind, with a grade, whose drawings must be clear.

Run many with `python -m tests.support.drawing_survey COUNT`; the tests run a few.
"""

import random
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from itertools import count, product

import gearcad
from tests.support.bodies import random_body
from tests.support.drawing import Drawing

KINDS = ("wheel", "shaft", "ring", "rack", "bevel", "worm", "worm wheel")
GRADES = ("8-B", "7-C", "9-8-8-Ba", "6-D", "ISO 7", "ISO 5 cd25", "ISO 9 27e")
_TEETH_ONLY = ("module", "width", "lang", "helix", "herringbone", "gap")
_NOT_OF_A_BEVEL = ("width", "helix", "herringbone", "gap", "teeth", "module", "lang")


def random_part(kind, seed):
    """A design of this kind. Many have features that collide."""
    rng = random.Random(f"{kind}{seed}")
    bodies = (random_body(1000 * seed + n) for n in count())
    shafted = {"shaft": True, "wheel": False}.get(kind, rng.random() < 0.4)
    body = next(b for b in bodies if any(key.startswith("shaft") for key in b) == shafted)
    m = body["module"]
    maybe = dict(hardness="240...280 HB", notes="Blacken | Mark the number on a face")
    maybe |= dict(inspection=rng.choice(["span", "balls", "chord", "constant-chord"]))
    maybe |= dict(drawn_by="Коваленко", checked_by="Smith", organisation="Ремонтний цех № 2")
    maybe |= dict(designation="РЦ-160.004", material="Сталь 40Х ГОСТ 4543-2016")
    if kind != "bevel":
        maybe["tooth_chamfer"] = round(m * rng.uniform(0.2, 1), 2)
    if kind in ("wheel", "shaft", "bevel") and (shafted or "hub_diameter" in body):
        maybe["body_fillet"] = round(m * rng.uniform(0.2, 0.8), 2)
    extras = {key: value for key, value in maybe.items() if rng.random() < 0.5}
    extras["grade"] = rng.choice(GRADES)
    teeth = {key: body[key] for key in _TEETH_ONLY if key in body}
    if kind == "ring":
        holes = dict(holes=rng.randint(3, 12)) if rng.random() < 0.5 else {}
        return gearcad.Gear(**teeth, **holes, **extras, teeth=rng.randint(40, 140), internal=True)
    if kind == "rack":
        teeth = {key: teeth[key] for key in teeth if key not in ("herringbone", "gap")}
        holes = dict(holes=rng.randint(1, 6)) if rng.random() < 0.5 else {}
        return gearcad.Rack(**teeth, **holes, **extras, teeth=rng.randint(4, 90))
    if kind.startswith("worm"):
        return _random_worm(rng, body, extras, wheel=kind != "worm")
    if kind == "bevel":
        own = body | {"body_fillet": extras.pop("body_fillet", None)}
        first = {k: v if k.startswith("shaft") else [v, None] for k, v in own.items() if v}
        first = {key: first[key] for key in first if key not in _NOT_OF_A_BEVEL}
        cones = dict(teeth=[body["teeth"], rng.randint(14, 70)], spiral=rng.choice([None, 35]))
        cones |= dict(shaft_angle=rng.choice([90, 90, 60, 110]), module=m, lang=body["lang"])
        return gearcad.Bevel(**cones, **first, **extras)
    return gearcad.Gear(**body, **extras)


def _random_worm(rng, body, extras, *, wheel):
    """The body is the wheel's, or the worm's, which is then as thick as that gear."""
    own = {key: value for key, value in body.items() if value and key not in _NOT_OF_A_BEVEL}
    places = ("none / {}" if wheel else "{}", lambda value: [None, value][:: 1 if wheel else -1])
    own = {
        k: places[0].format(v) if k.startswith("shaft") else places[1](v) for k, v in own.items()
    }
    sizes = dict(teeth=body["teeth"]) if wheel else dict(teeth=60, diameter_factor=body["teeth"])
    sizes |= dict(module=body["module"], starts=rng.choice([1, 2, 4]), lang=body["lang"])
    return gearcad.Worm(**sizes, **own, **extras, form=rng.choice(["ZA", "ZI", "ZN"]))


def drawn(kind, seed, folder):
    """The first design from this seed on that can be made, and the drawing of that kind of part."""
    for attempt in count(100 * seed):
        try:
            design = random_part(kind, attempt)
            gearcad.measure(design)
        except gearcad.DesignError:
            continue
        return design, gearcad.export(design, folder, formats=["drawing"])[
            2 * (kind == "worm wheel")
        ]
    raise AssertionError


def faults(case):
    with tempfile.TemporaryDirectory() as folder:
        drawing = Drawing(drawn(*case, folder)[1])
    assert drawing.measured()
    return drawing.faults()


def main(number):
    cases = list(product(KINDS, range(number)))
    with ProcessPoolExecutor() as pool:
        found = {
            case: each for case, each in zip(cases, pool.map(faults, cases), strict=True) if each
        }
    for case, each in found.items():
        print(case, each)
    print(f"{len(cases)} drawings; with faults: {dict(Counter(kind for kind, _ in found))}")
    return int(bool(found))


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1])))
