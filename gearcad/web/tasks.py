"""The page's slow work, which runs in other processes."""

import io
from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

import numpy as np

from gearcad.archives import zipped
from gearcad.errors import BuildError, DesignError
from gearcad.language import Language, speaking
from gearcad.messages import Message
from gearcad.outputs.design_file import design_toml
from gearcad.outputs.formats import DEFAULT_FORMATS, FLAT_FORMATS, FORMATS, Job, file_names
from gearcad.parameters.design import given_values
from gearcad.parameters.groups import Toothed

_Result = TypeVar("_Result")
_FACET = np.dtype([("vectors", "<f4", (4, 3)), ("spare", "<u2")])
_HEADER = 84
# A browser draws no more triangles at a usable pace.
_MOST_TEETH = 1000
_PIXELS = 2400


class Failed(NamedTuple):
    """A task that gave a message in place of its result."""

    message: str
    refusal: DesignError | None = None


def attempt(task: Callable[..., _Result], words: Language, *arguments: Any) -> _Result | Failed:
    """What the command line would report is a result here, in the page's `words`."""
    try:
        with speaking(words.code, words.units):
            return task(*arguments)
    except DesignError as error:
        return Failed(words.text(error.full), error)
    except (BuildError, ImportError, OSError) as error:
        return Failed(str(error))


def download(design: Toothed, word: str) -> tuple[str, bytes, list[str]]:
    """A name, the file or a ZIP of the files, and warnings that are the format's own.

    "all" has every format. One that this design cannot have is left out, and that is said.
    """
    job, files = Job(design, ["sheet"]), dict[str, bytes]()
    words = [*formats_for(design), "design"] if word == "all" else [word]
    warnings = [each.message for each in job.flat_findings] if FLAT_FORMATS & set(words) else []
    for each in words:
        try:
            made, own = _files(job, each)
        except DesignError as error:
            if word != "all":
                raise
            warnings.append(job.assembly.words.say("page.not_in_zip", word=each, why=error.cause))
        else:
            files, warnings = files | made, warnings + own
    if len(files) == 1:
        return *files.popitem(), warnings
    return f"{job.name}-{word}.zip", zipped(files), warnings


def formats_for(design: Toothed) -> list[str]:
    """The formats that write something for this design."""
    return [word for word in FORMATS if file_names(design, word)]


def _files(job: Job, word: str) -> tuple[dict[str, bytes], list[str]]:
    """The files of one button, and the warnings that only they have."""
    design = job.design
    if word == "design":
        return {f"{job.name}.toml": design_toml({"kind": design.kind} | given_values(design))}, []
    if word == "cutter":
        from gearcad.tooling.files import tool_files
        from gearcad.tooling.planning import cutters_for

        tools = cutters_for(design, None, {})
        warnings = [f"{sheet.name}: {line}" for _, sheet in tools for line in sheet.warnings]
        return tool_files(tools, list(DEFAULT_FORMATS)), warnings
    return job.in_format(word).contents(), []


def printed(design: Toothed, word: str) -> list[bytes]:
    """Each page of a format's PDFs as a PNG."""
    import pypdfium2

    pictures = []
    for name, data in Job(design, [word]).contents().items():
        if name.endswith(".pdf"):
            page, stream = pypdfium2.PdfDocument(data)[0], io.BytesIO()
            page.render(_PIXELS / max(page.get_size())).to_pil().save(
                stream, "PNG", compress_level=2
            )
            pictures.append(stream.getvalue())
    return pictures


def laid_out(design: Toothed) -> tuple[list[str], list[str]]:
    """Each sheet of the layout as SVG, and what is said of them."""
    job = Job(design, ["sheet"])
    layout = job.in_format("layout").layout
    assert layout
    files = (data for name, data in layout.files.items() if name.endswith(".svg"))
    return [inline(data) for data in files], [
        *layout.report(),
        *(e.message for e in job.flat_findings),
    ]


def inline(svg: bytes) -> str:
    """An SVG file as it stands in a page."""
    return svg.decode().partition("?>")[2]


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
