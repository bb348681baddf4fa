"""The functions of the public API that read, measure, make and write a design."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, cast, overload

from gearcad.errors import DesignError
from gearcad.generation.outline import Outline
from gearcad.kinds.assembly import Assembly
from gearcad.kinds.bevel.design import Bevel
from gearcad.kinds.bevel.sheet import BevelMeshSheet, BevelSheet
from gearcad.kinds.cylindrical.cutting import cut_gear
from gearcad.kinds.cylindrical.design import Gear
from gearcad.kinds.cylindrical.figures import GearSheet
from gearcad.kinds.cylindrical.pair_design import Pair
from gearcad.kinds.planetary.design import Planetary
from gearcad.kinds.rack.design import Rack
from gearcad.kinds.rack.sheet import RackMeshSheet, RackSheet
from gearcad.kinds.registry import assemble, file_stem, piece_names
from gearcad.kinds.sheet import AnyDesign, AnySheet, Sheet, sheet_of
from gearcad.kinds.train.design import Train
from gearcad.kinds.worm.design import Worm
from gearcad.kinds.worm.sheet import WormMeshSheet, WormSheet, WormWheelSheet
from gearcad.language import speaking_for
from gearcad.messages import Message
from gearcad.outputs.formats import DEFAULT_FORMATS, Job, checked_solids
from gearcad.parameters.groups import Toothed
from gearcad.readers.design_files import only_design
from gearcad.reducers.design import Reducer
from gearcad.reducers.files import reducer_parts, write_reducer
from gearcad.solids.kernel import cadquery_assembly, cadquery_solid

if TYPE_CHECKING:
    import cadquery


def load(path: str | PathLike[str]) -> AnyDesign | Reducer:
    """Read a design from a file.

    Args:
        path: A TOML design, a JSON sheet, a CSV file of one row, or a KOMPAS file that holds the
            calculation of a pair.

    Returns:
        The design. A reducer can only be passed to `export` and `make_assembly`.

    Raises:
        DesignError: The file cannot be read, holds several designs, or has a value that is refused.
    """
    return cast(AnyDesign | Reducer, only_design(Path(path), {}))


@overload
def measure(design: Gear | Pair | Planetary | Train) -> Sheet: ...
@overload
def measure(design: Rack) -> Sheet[RackSheet | GearSheet, RackMeshSheet]: ...
@overload
def measure(design: Bevel) -> Sheet[BevelSheet, BevelMeshSheet]: ...
@overload
def measure(design: Worm) -> Sheet[WormSheet | WormWheelSheet, WormMeshSheet]: ...
@overload
def measure(design: AnyDesign) -> AnySheet: ...
def measure(design: AnyDesign) -> AnySheet:
    """Find a design's dimensions, inspection sizes and warnings, without making a solid.

    Args:
        design: A gear, pair, rack, planetary set, bevel pair, train or worm drive.

    Returns:
        Its sheet, in mm and degrees.

    Raises:
        DesignError: The gears cannot be cut, or do not mesh.
        TypeError: `design` is no design.
    """
    return sheet_of(_assembled(design))


def make_outline(gear: Gear) -> Outline:
    """Generate the exact section of a gear's teeth at z = 0, without its body.

    Args:
        gear: One cylindrical gear.

    Returns:
        Its outline, which gives points to any tolerance.

    Raises:
        DesignError: The teeth cannot be cut.
        TypeError: `gear` is no Gear.
    """
    _require(gear, Gear)
    with speaking_for(gear):
        cut = cut_gear(gear)
    return Outline(cut.section, cut.sector.points if cut.sector else None)


def make_solid(gear: Gear | Rack) -> "cadquery.Solid":
    """Make one part as a solid, checked for validity and volume.

    Args:
        gear: A gear, or a rack. A rack's pinion is left out.

    Returns:
        The solid in mm, with its teeth from z = 0.

    Raises:
        DesignError: The teeth cannot be cut, or wind too far for a solid.
        ImportError: The CAD kernel cannot load. The message says what to install.
        RuntimeError: The solid failed its check, which is a fault in gearcad.
        TypeError: `gear` is neither a Gear nor a Rack.
    """
    _require(gear, Gear, Rack)
    with speaking_for(gear):
        (solid,) = checked_solids(assemble(gear).parts[:1])
        return cadquery_solid(solid)


def make_assembly(design: AnyDesign | Reducer) -> "cadquery.Assembly":
    """Make a design's gears as named, coloured parts, at the working distance and in phase.

    Args:
        design: A gear, pair, rack, planetary set, bevel pair, train, worm drive or reducer.

    Returns:
        An assembly with a child for each gear, and for each plain shaft of a reducer, in mm.

    Raises:
        DesignError: The gears cannot be cut, or do not mesh.
        ImportError: The CAD kernel cannot load. The message says what to install.
        RuntimeError: A solid failed its check, which is a fault in gearcad.
        TypeError: `design` is no design.
    """
    if isinstance(design, Reducer):
        return _reducer_assembly(design)
    assembly = assemble(design)
    with speaking_for(design):
        solids = checked_solids(assembly.pieces)
        return cadquery_assembly(
            file_stem(design), piece_names(design), solids, assembly.piece_places
        )


def export(
    design: AnyDesign | Reducer,
    out: str | PathLike[str] = "output",
    *,
    formats: Iterable[str] = DEFAULT_FORMATS,
) -> list[Path]:
    """Write a design's files, all or none. Several threads may call it at once.

    Args:
        design: Any design, or a reducer from `load`.
        out: The folder for the files. It is made if it is missing.
        formats: Any of step, dxf, sheet, stl, 3mf, svg, hobbing, mesh, layout and drawing.

    Returns:
        The paths of the files written. Of a mesh diagram these are the DXF and the SVG, and its PDF
        lies beside them.

    Raises:
        DesignError: The design or a format is refused.
        OSError: A file cannot be written. Earlier files of the same names are unharmed.
        ImportError: STEP or STL is asked for, and the CAD kernel cannot load.
        RuntimeError: A result failed its check, which is a fault in gearcad.
        TypeError: `design` is no design.
    """
    if isinstance(design, Reducer):
        paths = write_reducer(design, formats, Path(out)).paths
    else:
        paths = Job(design, formats).write(Path(out))
    # Programs unpack this list, so a format that gains a file must not make it longer.
    return [path for path in paths if not path.name.endswith("-mesh.pdf")]


def _reducer_assembly(reducer: Reducer) -> "cadquery.Assembly":
    from gearcad.reducers.layout import lay_out_reducer

    with speaking_for(reducer):
        layout = lay_out_reducer(reducer)
        gears = checked_solids([part for stage in layout.assemblies for part in stage.parts])
        names, solids = reducer_parts(reducer.name, layout, list(gears))
        return cadquery_assembly(reducer.name, names, solids, layout.places)


def _assembled(design: Toothed | Reducer) -> Assembly:
    if isinstance(design, Reducer):
        with speaking_for(design):
            raise DesignError("kind", Message("reducers.only_exported"))
    return assemble(design)


def _require(design: object, *kinds: type[Toothed]) -> None:
    if not isinstance(design, kinds):
        raise TypeError(f"a Gear is needed, not {type(design).__name__}; a Pair has make_assembly")
