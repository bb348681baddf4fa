"""STEP files (AP214, mm), made in memory. Each solid goes through the kernel's writer once."""

import io
import re
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from OCP.BRep import BRep_Tool
from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox
from OCP.Geom import Geom_ConicalSurface, Geom_ElementarySurface, Geom_RectangularTrimmedSurface
from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.Message import Message as KernelMessage
from OCP.Message import Message_Gravity
from OCP.Quantity import Quantity_Color, Quantity_TOC_sRGB
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Controller, STEPControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_EDGE
from OCP.TopoDS import TopoDS, TopoDS_Face, TopoDS_Shape
from OCP.XCAFDoc import XCAFDoc_ColorSurf, XCAFDoc_DocumentTool

from gearcad.errors import BuildError
from gearcad.messages import Message
from gearcad.solids.assembly import Component
from gearcad.solids.repeats import face_groups, separated
from gearcad.solids.step_text import Frame, quoted

_SETTINGS = {
    # Readers work out curves on surfaces again, and the file is half the size without them.
    "write.surfacecurve.mode": "Off",
    "write.step.unit": "MM",
    "xstep.cascade.unit": "MM",
    "write.step.schema": "AP214IS",
}
_SETTINGS_IN_USE = threading.Lock()


class StepSolid:
    """A solid as the kernel writes it, ready for its own file and for an assembly's."""

    def __init__(self, solid: TopoDS_Shape) -> None:
        self.solid = solid
        distinct = [TopoDS.Face(first) for first, *_ in face_groups(solid)]
        self.gap = float(BRep_Tool.MaxTolerance_s(solid, TopAbs_EDGE))
        with step_settings():
            writer = STEPControl_Writer()
            # False skips a graph of the model, whose cost grows as the square of the tooth count.
            if all(map(_is_direct, distinct)):
                status = _transfer_as_it_is(writer, solid)
            else:
                status = writer.Transfer(separated(solid), STEPControl_AsIs, False)
            self.frame = _written(writer, status == IFSelect_RetDone)

    def file(self, name: str) -> bytes:
        """The file of one named part."""
        frame = self.frame.with_texts(b"PRODUCT", [[name, name]])
        return frame.with_texts(b"MANIFOLD_SOLID_BREP", [[name]]).file(name, self.gap)


def step_assembly(parts: list[Component], name: str, written: Iterable[StepSolid] = ()) -> bytes:
    """Named, coloured parts in their places. Solids that are `written` are not written again."""
    known = {id(each.solid): each for each in written}
    # The kernel writes the solids in the order in which they are first placed.
    solids = {part.name: part.solid for part in parts}
    steps = [known.get(id(solid)) or StepSolid(solid) for solid in solids.values()]
    frame = _assembly_of_boxes(parts, name).holding([each.frame.shells[0] for each in steps])
    frame = frame.with_texts(b"MANIFOLD_SOLID_BREP", [[each] for each in solids])
    # The kernel would go on counting from the last assembly of this process.
    counts = [[str(number)] for number in range(1, len(parts) + 1)]
    frame = frame.with_texts(b"NEXT_ASSEMBLY_USAGE_OCCURRENCE", counts)
    return frame.file(name, max(each.gap for each in steps))


def _assembly_of_boxes(parts: list[Component], name: str) -> Frame:
    """The assembly, with a box standing in for each solid."""
    document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    shapes = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    colours = XCAFDoc_DocumentTool.ColorTool_s(document.Main())
    whole = shapes.NewShape()
    named, labels = [(whole, name)], {}
    for part in parts:
        if part.name not in labels:
            box = BRepPrimAPI_MakeBox(1, 1, 1).Solid()
            label = labels[part.name] = shapes.AddShape(box, False)
            # Each has a colour of its own for now, so that each gets an entity for it.
            shade = Quantity_Color(0.5, 0.2, 0.3 + len(labels) / 100, Quantity_TOC_sRGB)
            colours.SetColor(label, shade, XCAFDoc_ColorSurf)
            named.append((label, part.name))
        named.append((shapes.AddComponent(whole, labels[part.name], part.location), part.instance))
    for number, (label, _) in enumerate(named):
        TDataStd_Name.Set_s(label, TCollection_ExtendedString(f"@{number}"))
    shapes.UpdateAssemblies()
    with step_settings():
        writer = STEPCAFControl_Writer()
        frame = _written(writer, writer.Transfer(document))
    text = re.sub(rb"'@(\d+)'", lambda match: quoted(named[int(match[1])][1]), frame.text)
    return frame._replace(text=text).coloured(list({p.name: p.colour for p in parts}.values()))


def _is_direct(face: TopoDS_Face) -> bool:
    """Whether STEP can hold a face's surface: its axes are right-handed, and a cone opens."""
    surface = BRep_Tool.Surface_s(face)
    if isinstance(surface, Geom_RectangularTrimmedSurface):
        surface = surface.BasisSurface()
    if isinstance(surface, Geom_ConicalSurface) and surface.SemiAngle() < 0:
        return False
    return not isinstance(surface, Geom_ElementarySurface) or bool(surface.Position().Direct())


def _transfer_as_it_is(writer: STEPControl_Writer, solid: TopoDS_Shape) -> object:
    """Transfer without the pass that turns surfaces round, which takes as long as the rest.

    OCP cannot set that pass's flags. A new controller has none set, and the empty transfer before
    it gives the model its settings.
    """
    writer.Transfer(TopoDS_Shape(), STEPControl_AsIs, False)
    writer.WS().SetController(STEPControl_Controller())
    return writer.WS().TransferWriteShape(solid, False)


def _written(writer: STEPControl_Writer | STEPCAFControl_Writer, transferred: bool) -> Frame:
    stream = io.BytesIO()
    if not transferred or writer.WriteStream(stream) != IFSelect_RetDone:
        raise BuildError(Message("faults.step_not_written"))
    return Frame.of(stream.getvalue())


@contextmanager
def step_settings() -> Iterator[None]:
    """The kernel's settings and console are global, and the calling program may use them too."""
    with _SETTINGS_IN_USE:
        STEPControl_Controller.Init_s()
        earlier = {key: Interface_Static.CVal_s(key) for key in _SETTINGS}
        levels = [
            (each, each.GetTraceLevel()) for each in KernelMessage.DefaultMessenger_s().Printers()
        ]
        try:
            for key, value in _SETTINGS.items():
                Interface_Static.SetCVal_s(key, value)
            for printer, _ in levels:
                printer.SetTraceLevel(Message_Gravity.Message_Fail)
            yield
        finally:
            for key, value in earlier.items():
                Interface_Static.SetCVal_s(key, value)
            for printer, level in levels:
                printer.SetTraceLevel(level)
