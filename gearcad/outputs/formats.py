"""The files that each format gives. Slow libraries are imported only by formats that need them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from gearcad.drawings.contours import FlatPart
from gearcad.drawings.svg import cutting_svg
from gearcad.errors import DesignError
from gearcad.kinds.assembly import Assembly
from gearcad.kinds.protocols import Kind, Piece
from gearcad.kinds.registry import assemble, file_stem, kind_of, part_names, piece_names
from gearcad.kinds.sheet import AnySheet, Finding, finding_lines, sheet_content, sheet_of
from gearcad.language import speaking_for
from gearcad.messages import Message, Value
from gearcad.outputs.files import destination, json_text, write_files
from gearcad.parameters.groups import Toothed
from gearcad.progress import doing, each_of
from gearcad.solids.kernel import load_kernel
from gearcad.spelling import choose_from, suggest

if TYPE_CHECKING:
    from gearcad.outputs.layouts import Layout
    from gearcad.solids.step import StepSolid

DEFAULT_FORMATS = ("step", "dxf", "sheet")
FLAT_FORMATS = frozenset({"dxf", "svg", "layout"})
# In modules.
_STL_TOLERANCE = 0.005


class Job:
    """A design that has been cut and measured, and what its formats share."""

    def __init__(
        self, design: Toothed, formats: Iterable[str], assembly: Assembly | None = None
    ) -> None:
        self.design, self.assembly = design, assembly or assemble(design)
        with speaking_for(design):
            self._formats = known_formats(formats)
        self._built: list[object] = []
        self.name, self.part_names = file_stem(design), part_names(design)
        self.sheet = sheet_of(self.assembly, cut_flat=bool(FLAT_FORMATS & set(self._formats)))

    @property
    def flat_sheet(self) -> AnySheet:
        """The sheet with the warnings about cutting files, whether or not one is asked for."""
        return sheet_of(self.assembly, cut_flat=True)

    @property
    def flat_findings(self) -> list[Finding]:
        """The warnings that a cutting file would add to this job's."""
        return [each for each in self.flat_sheet.findings if each not in self.sheet.findings]

    def in_format(self, word: str) -> "Job":
        """The same design in another format. Solids that one of them builds, both have."""
        other = Job(self.design, [word], self.assembly)
        other._built = self._built
        return other

    @property
    def warnings(self) -> list[str]:
        return finding_lines(self.sheet.findings, self.assembly)

    @property
    def solids(self) -> list[object]:
        if not self._built:
            self._built += checked_solids(self.assembly.pieces)
        return self._built

    @cached_property
    def steps(self) -> "list[StepSolid]":
        # First, so that a kernel that cannot load is explained.
        solids = self.solids
        from gearcad.solids.step import StepSolid

        return each_of(StepSolid, solids, Message("progress.step"))

    @cached_property
    def flats(self) -> list[FlatPart]:
        return [part.flat() for part in self.assembly.parts]

    @cached_property
    def layout(self) -> "Layout | None":
        """The parts on their stock, if that format is asked for."""
        if "layout" not in self._formats or not file_names(self.design, "layout"):
            return None
        from gearcad.outputs.layouts import Layout

        with speaking_for(self.design):
            return Layout([self.assembly], self.name)

    def content(self) -> dict[str, object]:
        """The JSON sheet."""
        return sheet_content(self.sheet) | (
            {"layout": self.layout.as_json()} if self.layout else {}
        )

    def write(self, folder: Path, more: dict[str, bytes] | None = None) -> list[Path]:
        """Write the files, all or none. `more` are files to write along with them."""
        with speaking_for(self.design), destination(folder):
            return write_files(folder, (more or {}) | self.contents())

    def contents(self, *, whole: bool = True, but: str = "") -> dict[str, bytes]:
        """The files by their names. Without `whole`, a set's own assembly is left out.

        Those of the format `but` are left empty, for the caller to fill.
        """
        names = {word: file_names(self.design, word) for word in self._formats}
        for word in names:
            if not names[word]:
                needs = FORMATS[word].needs
                raise DesignError(
                    "formats", Message("outputs.format_needs", word=word, needs=needs)
                )
        if not whole and "step" in names:
            names["step"].pop()
        # The names come first, so that a file that is left out is not made either.
        made: dict[str, bytes] = {}
        for word in names:
            made |= dict.fromkeys(names[word], b"")
            if word != but:
                with doing(Message("progress.format", word=word)):
                    made.update(zip(names[word], FORMATS[word].make(self), strict=whole))
        # A layout may go on to more sheets than its names tell.
        return made | (self.layout.files if self.layout else {})


def checked_solids(parts: Iterable[Piece]) -> list[object]:
    """The kernel's solid of each part. A kernel that cannot load is explained."""
    load_kernel()
    return each_of(lambda part: part.solid(), list(parts), Message("progress.solid"))


def known_formats(formats: Iterable[str]) -> list[str]:
    """The formats asked for, each once. Commas may stand for spaces."""
    text = formats if isinstance(formats, str) else " ".join(formats)
    words = list(dict.fromkeys(text.lower().replace(",", " ").split()))
    if not words:
        raise DesignError("formats", Message("outputs.no_format", way_out=choose_from(FORMATS)))
    for word in words:
        if word not in FORMATS:
            raise DesignError(
                "formats",
                Message("outputs.not_a_format", word=word, way_out=suggest(word, FORMATS)),
            )
    return words


def formats_of(kind: Kind[Any]) -> list[str]:
    """The formats that a kind of design can have."""
    return [word for word in FORMATS if not FORMATS[word].needs or word in kind.extra_formats]


def file_names(design: Toothed, word: str) -> list[str]:
    """What a format writes for a design; nothing if it does not apply."""
    form, kind, parts = FORMATS[word], kind_of(design), part_names(design)
    if word not in formats_of(kind):
        return []
    whole = form.always + (form.several if len(parts) > 1 else ())
    if form.generated_only:
        parts = [parts[index] for index in kind.generated_parts(design)]
    parts = piece_names(design) if form.solid else parts
    own = [part + suffix for part in parts for suffix in form.each]
    return own + [file_stem(design) + suffix for suffix in whole]


def _step(job: Job) -> Iterator[bytes]:
    names = piece_names(job.design)
    yield from (step.file(name) for step, name in zip(job.steps, names, strict=True))
    if names[1:]:
        from gearcad.solids.assembly import components
        from gearcad.solids.step import step_assembly

        parts = components(names, job.solids, job.assembly.piece_places)
        yield step_assembly(parts, job.name, job.steps)


def _stl(job: Job) -> Iterator[bytes]:
    solids = job.solids
    from gearcad.solids.stl import stl_file

    tolerance = _STL_TOLERANCE * job.assembly.module
    yield from each_of(lambda each: stl_file(each, tolerance), solids, Message("progress.mesh"))


def _three_mf(job: Job) -> Iterator[bytes]:
    solids = job.solids
    from gearcad.solids.assembly import components
    from gearcad.solids.three_mf import three_mf

    parts = components(piece_names(job.design), solids, job.assembly.piece_places)
    tolerance = mesh_tolerance([job.assembly])
    yield three_mf(parts, job.name, tolerance, in_place=job.assembly.prints_in_place)


def mesh_tolerance(assemblies: Sequence[Assembly]) -> float:
    """How far the facets of parts in place may be off, so that they leave their backlash open."""
    m = min(each.module for each in assemblies)
    gaps = (mesh.sheet().j_bn for each in assemblies for mesh in each.meshes)
    return max(
        min([_STL_TOLERANCE * m, *(gap / 10 for gap in gaps if gap > 0)]), _STL_TOLERANCE * m / 5
    )


def _dxf(job: Job) -> Iterator[bytes]:
    from gearcad.drawings.dxf import cutting_dxf

    version, inches = job.design.dxf_version, job.assembly.words.inches
    return (cutting_dxf(flat, version, inches=inches) for flat in job.flats)


def _svg(job: Job) -> Iterator[bytes]:
    return map(cutting_svg, job.flats, job.part_names)


def _sheet(job: Job) -> Iterator[bytes]:
    from gearcad.sheets.html import SheetPage, sheet_html

    assembly, words = job.assembly, job.assembly.words
    page = SheetPage(
        name=job.name,
        title=words.say(assembly.title),
        pictures=assembly.pictures(),
        caption=words.say(assembly.caption),
        sections=assembly.sections(),
        columns=assembly.column_headings,
        findings=job.warnings,
        footer=words.say(assembly.footer),
    )
    yield sheet_html(page, words).encode()
    yield json_text(job.content()).encode()


def _layout(job: Job) -> Iterator[bytes]:
    """The first sheet."""
    return islice(job.layout.files.values() if job.layout else (), 2)


def _hobbing(job: Job) -> Iterator[bytes]:
    caption = job.assembly.words.say("words.hobbing")
    named = zip(job.assembly.parts, job.part_names, strict=True)
    return filter(None, (part.cutting_picture(name, caption) for part, name in named))


def _mesh(job: Job) -> Iterator[bytes]:
    for mesh in job.assembly.meshes:
        yield from mesh.diagram(job.assembly, job.name)


def _drawing(job: Job) -> Iterator[bytes]:
    from gearcad.drawings.part_drawing import PartDrawing
    from gearcad.sheets.drawing_table import DrawingTable

    assembly = job.assembly
    for index, (part, name) in enumerate(zip(assembly.parts, job.part_names, strict=True)):
        table = DrawingTable(
            name=name,
            part=part.given,
            sheet=assembly.part_sheets[index],
            column=assembly.columns[index],
            rows=assembly.rows(index),
            mates={mate + 1: assembly.parts[mate].given for mate in assembly.mates(index)},
            inspected=part.surfaces(assembly.part_sheets[index]).inspection,
            words=assembly.words,
        )
        drawing = PartDrawing(name, part.lettering(table), part.views(table.finish), assembly.words)
        yield drawing.dxf(job.design.dxf_version)
        yield drawing.pdf()


class _Format(NamedTuple):
    """A format's files. `make` gives them in order: for each gear, for any design, for several
    gears.

    One that `needs` something is only for the kinds that list it.
    """

    make: Callable[[Job], Iterator[bytes]]
    each: tuple[str, ...] = ()
    always: tuple[str, ...] = ()
    several: tuple[str, ...] = ()
    needs: Value = ""
    generated_only: bool = False
    solid: bool = False


FORMATS = {
    "step": _Format(_step, each=(".step",), several=(".step",), solid=True),
    "dxf": _Format(_dxf, each=(".dxf",)),
    "sheet": _Format(_sheet, always=(".html", ".json")),
    "stl": _Format(_stl, each=(".stl",), solid=True),
    "3mf": _Format(_three_mf, always=(".3mf",)),
    "svg": _Format(_svg, each=(".svg",)),
    "hobbing": _Format(
        _hobbing,
        each=("-hobbing.svg",),
        needs=Message("outputs.needs_cylindrical"),
        generated_only=True,
    ),
    "mesh": _Format(
        _mesh, several=("-mesh.dxf", "-mesh.svg", "-mesh.pdf"), needs=Message("outputs.needs_pair")
    ),
    "layout": _Format(
        _layout, always=("-layout.dxf", "-layout.svg"), needs=Message("outputs.needs_flat")
    ),
    "drawing": _Format(_drawing, each=("-drawing.dxf", "-drawing.pdf")),
}
