"""The page's slow work, which runs in other processes."""

import io
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import numpy as np

from gearcad.errors import BuildError, DesignError
from gearcad.kinds.registry import file_stem, part_names
from gearcad.language import language, speaking
from gearcad.messages import Message
from gearcad.outputs.design_file import design_toml
from gearcad.outputs.formats import Job
from gearcad.parameters.design import given_values
from gearcad.parameters.groups import Toothed

_Result = TypeVar("_Result")
_FACET = np.dtype([("vectors", "<f4", (4, 3)), ("spare", "<u2")])
_HEADER = 84
# Meshing takes a minute for the largest gears.
_MOST_TEETH = 400


class Failed(NamedTuple):
    """A task that gave a message in place of its result."""

    message: str


def attempt(task: Callable[..., _Result], design: Toothed, *arguments: Any) -> _Result | Failed:
    """What the command line would report is a result here."""
    try:
        with speaking(design.lang):
            return task(design, *arguments)
    except (DesignError, BuildError, ImportError, OSError) as error:
        return Failed(str(error))


def download(design: Toothed, word: str) -> tuple[str, bytes, list[str]]:
    """A name, the file or a ZIP of the files, and warnings that are the format's own."""
    stem = file_stem(design)
    if word == "design":
        return f"{stem}.toml", design_toml({"kind": design.kind} | given_values(design)), []
    job = Job(design, [word])
    files = job.contents()
    warning = job.assembly.parts[0].flat_warning() if word == "dxf" else None
    warnings = [job.assembly.words.say(warning)] if warning else []
    if len(files) == 1:
        return *files.popitem(), warnings
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return f"{stem}-{word}.zip", stream.getvalue(), warnings


def meshes(design: Toothed) -> list[tuple[int, bytes]]:
    """Each part's number and STL, in its place. Together they fit a unit sphere."""
    from scipy.spatial.transform import Rotation

    job = Job(design, ["stl"])
    if sum(part.given.teeth for part in job.assembly.parts) > _MOST_TEETH:
        raise DesignError("teeth", Message("page.too_many_teeth", most_teeth=_MOST_TEETH))
    files, placed = list(job.contents().values()), []
    for place in job.assembly.piece_places:
        facets = np.frombuffer(files[place.part], _FACET, offset=_HEADER).copy()
        turn = Rotation.from_euler("zy", [place.angle, place.tilt]).as_matrix()
        facets["vectors"] = facets["vectors"] @ turn.T
        facets["vectors"][:, 1:] += place.at.real, place.at.imag, place.z
        placed.append((place.part, facets))
    corners = np.concatenate([facets["vectors"][:, 1:].reshape(-1, 3) for _, facets in placed])
    middle = (corners.min(axis=0) + corners.max(axis=0)) / 2
    radius = np.linalg.norm(corners - middle, axis=1).max()
    for _, facets in placed:
        facets["vectors"][:, 1:] = (facets["vectors"][:, 1:] - middle) / radius
    return [(part, files[part][:_HEADER] + facets.tobytes()) for part, facets in placed]


def comparison(design: Toothed, drawing: Path) -> tuple[str, str]:
    """The verdict, and the overlay and report as HTML."""
    from gearcad.inspection.comparing import comparison, report
    from gearcad.inspection.comparing.overlay import overlay
    from gearcad.inspection.comparing.teeth import Options
    from gearcad.sheets.html import blocks_html

    words, result = language(design.lang), comparison.compare(design, drawing, (), Options())
    part, picture = part_names(design)[result.index], ""
    if result.outline:
        file = overlay(result, result.outline, report.headline(result, part, words), words)
        picture = file.decode().partition("?>")[2]
    blocks = blocks_html(report.report_blocks(result, words))
    return report.verdict(result, part, words), picture + blocks
