"""Seeded designs of every kind. Each must give right parts, or a refusal whose way out works.

Run many with `python -m tests.support.survey COUNT [FIRST]`; the tests run a few.
"""

import gc
import sys
import tempfile
import time
import traceback
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple

import cadquery
import ezdxf
import numpy as np
import shapely

import gearcad
from gearcad.kinds.registry import KINDS
from gearcad.messages import Message
from gearcad.outputs.formats import Job
from gearcad.solids.repeats import face_groups
from gearcad.solids.step import StepSolid
from tests.support import readback, ways_out
from tests.support.survey_designs import as_typed, is_ordinary, seeded_design
from tests.support.survey_judges import below_rounding, gear_sweep, teeth_error

# The kernel's reader slows as the square of the teeth; above this the solid in memory is judged.
MOST_TEETH_READ_BACK = 30
_MOST_REFUSALS = 8


class Outcome(NamedTuple):
    """The refusals on the way, and the errors as shares of what is allowed."""

    refused: tuple
    step: float | None = None
    dxf: float = 0


def job_of(design):
    """The design, cut and measured, or its refusal. One with a grade is to be drawn."""
    try:
        made = KINDS[design["kind"]].design(**as_typed(design))
        return Job(made, ["dxf", "drawing"] if "grade" in design else ["dxf"])
    except gearcad.DesignError as error:
        return error


def files_of(job):
    """Its flat files, once its solids are built and checked; or its refusal."""
    try:
        return job if isinstance(job, gearcad.DesignError) else job.solids and job.contents()
    except gearcad.DesignError as error:
        return error


def _mark(error):
    parts = (each.code for each in error.message.values.values() if isinstance(each, Message))
    return error.message.code, error.parameter, error.gear_number, *parts


def way_out(design, error, seen=(), *, late=False):
    """The design after doing what the refusal says. Where it gives figures, one of those must do.

    Another fault of the design may then be refused. One that has been `seen` is the last choice.
    """
    figures, others = ways_out.tries(design, error)
    cleared = []
    for each in figures or others:
        result = files_of(job_of(each)) if late else job_of(each)
        if not isinstance(result, gearcad.DesignError):
            return each
        unreadable = result.message.code.startswith(("values.", "words."))
        if _mark(result) != _mark(error) and not unreadable:
            if _mark(result) not in seen:
                return each
            cleared.append(each)
    assert cleared, f"no way out of {error.message.code}: {error} for {design}"
    return cleared[0]


def examine(seed):
    design, seen = seeded_design(seed), []
    while isinstance(files := files_of(job := job_of(design)), gearcad.DesignError):
        seen.append(_mark(files))
        if len(seen) > _MOST_REFUSALS:
            return Outcome(tuple(seen))
        design = way_out(design, files, seen, late=isinstance(job, Job))
    return Outcome(tuple(seen), *judged(design, job, files, seed // 2))


def judged(design, job, files, piece=0):
    """The errors of one of a design's solids, and of its DXF if it is a cylindrical gear."""
    try:
        with tempfile.TemporaryDirectory() as folder:
            for name, data in files.items():
                Path(folder, name).write_bytes(data)
            return _errors(design, job, piece, Path(folder))
    except AssertionError as error:
        error.add_note(f"for {design}")
        raise


def _errors(design, job, piece, folder):
    pieces = KINDS[design["kind"]].piece_parts(job.design)
    piece %= len(pieces)
    index, *joined = pieces[piece]
    gear, sheet = job.sheet.gears[index], job.sheet
    if gear.z <= MOST_TEETH_READ_BACK:
        (path := folder / "part.step").write_bytes(StepSolid(job.solids[piece]).file("part"))
        solid = readback.read_step(path)
        assert (solid.ShapeType(), solid.isValid()) == ("Solid", True)
    else:
        solid = cadquery.Solid(job.solids[piece])
    edge, poles = readback.finest_details(
        cadquery.Compound.makeCompound(_distinct(job.solids[piece]))
    )
    assert edge >= 1e-3 * min(gear.m, 1), f"an edge of {edge}"
    assert poles >= 1.9e-4 * min(gear.m, 1), f"poles {poles} apart"
    step = 0 if joined else teeth_error(design, sheet, index, solid)
    assert step <= 1, f"STEP {step}"
    if not isinstance(gear, gearcad.GearSheet):
        return step, 0
    dxf = _dxf_error(design, gear, folder / f"{job.part_names[index]}.dxf")
    assert dxf <= 1, f"DXF {dxf}"
    return step, dxf


def _distinct(solid):
    """One face of each shape, less the ends that all of them bound."""
    faces = [cadquery.Face(first) for first, *_ in face_groups(solid)]
    faces = faces[:24] + faces[24:][-120:]
    return [face for face in faces if sum(w.wrapped.NbChildren() for w in face.Wires()) < 60]


def _dxf_error(design, gear, path):
    """Some arcs of the outline that has the teeth."""
    unit = 25.4 if design.get("units") == "inch" else 1
    lines = ezdxf.readfile(path).modelspace().query("LWPOLYLINE")
    outlines = (np.array(line.get_points("xyb")) * (unit, unit, 1) for line in lines)
    vertices = max(outlines, key=lambda each: np.hypot(*each.T[:2]).max())
    if gear.sector_teeth:
        return 0
    flat = readback.arc_points(vertices, 4, arcs=2 * len(vertices) // gear.z)
    assert shapely.LineString(flat).is_simple
    kept = flat[below_rounding(gear, np.hypot(*flat.T))]
    return gear_sweep(design, gear).worst(kept[:: 1 + len(kept) // 200]) / 0.001


def _timed(seed):
    start = time.perf_counter()
    try:
        result = examine(seed)
    except Exception as error:
        place = traceback.extract_tb(error.__traceback__)[-1]
        text = " ".join([str(error), *getattr(error, "__notes__", [])])
        print(
            f"seed {seed}, {place.name}:{place.lineno}: {type(error).__name__} {text}", flush=True
        )
        result = None
    return result, time.perf_counter() - start


def main(count, first=0):
    seeds = range(first, first + count)
    with ProcessPoolExecutor(initializer=gc.set_threshold, initargs=(50_000, 20, 20)) as pool:
        results, seconds = zip(*pool.map(_timed, seeds), strict=True)
    print("| Designs | Built at once | Built after ways out | Still refused | Failed |")
    for name, usual in ("Ordinary", True), ("From the edges", False):
        own = {s: each for s, each in zip(seeds, results, strict=True) if is_ordinary(s) == usual}
        ends = Counter(
            each and (each.step is not None, bool(each.refused)) for each in own.values()
        )
        counts = ends[True, False], ends[True, True], ends[False, True], ends[None]
        print("| " + " | ".join(map(str, (name, *counts))) + " |")
    refused = (pair for pair in zip(seeds, results, strict=True) if pair[1] and pair[1].refused)
    print("ordinary, refused:", {s: each.refused[0] for s, each in refused if is_ordinary(s)})
    built = np.array([each[1:] for each in results if each and each.step is not None])
    print("worst error, of that allowed: STEP {:.2f}, DXF {:.2f}".format(*built.max(axis=0)))
    print(f"slowest: seed {seeds[np.argmax(seconds)]}, {max(seconds):.0f} s of {sum(seconds):.0f}")
    return int(None in results)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
