"""Loading the CAD kernel on first use, and handing its solids to cadquery.

Files are written with OCP alone: importing cadquery on top of it would double the time.
"""

import importlib
from collections.abc import Sequence
from typing import TYPE_CHECKING

from gearcad.errors import explained
from gearcad.messages import Message
from gearcad.solids.places import Place

if TYPE_CHECKING:
    import cadquery
    from OCP.TopoDS import TopoDS_Solid


def load_kernel(module: str = "OCP") -> None:
    """Load the kernel, or raise an ImportError that says what to install."""
    try:
        importlib.import_module(module)
        # Another version of the kernel loads too, but has no such class.
        from OCP.TopTools import TopTools_ListOfShape  # noqa: F401
    except (ImportError, OSError) as error:
        code = "outputs.no_cadquery" if module == "cadquery" else "outputs.no_kernel"
        reason = Message(code, detail=str(error), remedy=_remedy(module, str(error)))
        raise explained(ImportError, reason) from error


def _remedy(module: str, detail: str) -> Message:
    """What to do about a kernel, or about cadquery, that cannot load."""
    from importlib.metadata import distributions

    found = {
        each.name.lower().replace("_", "-"): each.version for each in distributions() if each.name
    }
    if module == "cadquery" and module not in found:
        return Message("outputs.install_cadquery")
    # The two hold the same files, so the one that came last has overwritten the other.
    if {"cadquery-ocp", "cadquery-ocp-novtk"} <= found.keys():
        return Message("outputs.two_kernels", version=found["cadquery-ocp"])
    if not found.get("cadquery-ocp-novtk", "7.").startswith("7."):
        return Message("outputs.other_kernel", version=found["cadquery-ocp-novtk"])
    if ".so" in detail:
        return Message("outputs.install_libraries")
    return Message("outputs.install_runtime" if "DLL" in detail else "outputs.install_again")


def cadquery_solid(solid: "TopoDS_Solid") -> "cadquery.Solid":
    """The kernel's solid as cadquery's."""
    load_kernel("cadquery")
    import cadquery

    from gearcad.solids.repeats import separated

    return cadquery.Solid(separated(solid))


def cadquery_assembly(
    name: str, names: Sequence[str], solids: Sequence["TopoDS_Solid"], places: Sequence[Place]
) -> "cadquery.Assembly":
    """Named solids in their places, as cadquery's assembly."""
    wrapped = dict(zip(names, map(cadquery_solid, solids), strict=True))
    import cadquery

    from gearcad.solids.assembly import components

    # cadquery wants every name in an assembly to differ, and a lone gear has the design's own.
    assembly = cadquery.Assembly(name=f"{name}-assembly" if name in names else name)
    for part in components(names, solids, places):
        assembly.add(
            wrapped[part.name],
            name=part.instance,
            loc=cadquery.Location(part.location),
            color=cadquery.Color(*part.colour),
        )
    return assembly
