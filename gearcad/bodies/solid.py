"""The body inside the teeth. It is built apart, so that no boolean touches a tooth."""

from dataclasses import replace

import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepPrimAPI import BRepPrimAPI_MakeCylinder, BRepPrimAPI_MakePrism, BRepPrimAPI_MakeRevol
from OCP.GeomAbs import GeomAbs_Cylinder, GeomAbs_Plane
from OCP.gp import gp, gp_Ax2, gp_Dir, gp_Pnt, gp_Trsf, gp_Vec
from OCP.ShapeCustom import ShapeCustom
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_WIRE
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Face, TopoDS_Shape

from gearcad.bodies.body import Body, Bore
from gearcad.bodies.contours import broached, slot, windows
from gearcad.bodies.fillets import filleted
from gearcad.curves.arcs import Arcs
from gearcad.solids.operations import drill, outline_face, prism, without
from gearcad.solids.surfaces import point
from gearcad.solids.teeth import within
from gearcad.solids.toothed import Core


def build_core(body: Body) -> Core:
    """Turn and cut a blank that ends at the floor, then take that face away."""
    blank = _blank(body)
    faces = [TopoDS.Face(face) for face in within(blank, TopAbs_FACE)]
    floor = next(face for face in faces if _is_floor(face, body))
    rims = list(within(floor, TopAbs_EDGE))
    kept, holes = [], {}
    for face in faces:
        surface = BRepAdaptor_Surface(face)
        wires = list(within(face, TopAbs_WIRE))
        free = [
            w
            for w in wires
            if not any(e.IsSame(rim) for e in within(w, TopAbs_EDGE) for rim in rims)
        ]
        if len(free) == len(wires):
            kept.append(face)
        elif surface.GetType() == GeomAbs_Plane:
            # A ring's rim is first among them, and must end up first in the face.
            holes[surface.Plane().Location().Z() > body.width / 2] = (
                free[::-1] if body.rim else free
            )
    return Core(blank, kept, holes[False], holes[True], body.floor, body.width, body.extent[0])


def _is_floor(face: TopoDS_Face, body: Body) -> bool:
    surface = BRepAdaptor_Surface(face)
    if surface.GetType() != GeomAbs_Cylinder:
        return False
    u, v = surface.FirstUParameter(), (surface.FirstVParameter() + surface.LastVParameter()) / 2
    return bool(surface.Value(u, v).Distance(point(body.floor / 2, body.width / 2)) < 1e-6)


def _blank(body: Body) -> TopoDS_Shape:
    flat = body.bore and (body.bore.flat or body.bore.sides)
    profile = (replace(body, bore=None) if flat else body).profile()
    blank = without(_turned(filleted(body, profile, closed=True)), _tools(body))
    # STEP needs this, and it is far quicker here than on the whole gear.
    return ShapeCustom.DirectFaces_s(blank)


def _turned(profile: Arcs) -> TopoDS_Shape:
    # The seam lies on +X, where a keyway or a flat takes it away and leaves the bore one face.
    return BRepPrimAPI_MakeRevol(_face(profile, 0), gp.OZ_s()).Shape()


def _face(profile: Arcs, y: float) -> TopoDS_Face:
    return outline_face(profile, gp_Pnt(0, y, 0), gp_Vec(0, 0, 1), gp_Vec(1, 0, 0))


def _tools(body: Body) -> list[TopoDS_Shape]:
    """The shapes to cut out of the body. Each goes a little past the faces that it opens."""
    tools, bore, (start, end) = [], body.bore, body.ends
    if bore and bore.keyway:
        length = gp_Vec(0, 0, end - start + 2)
        tools.append(prism(broached(bore), gp_Pnt(0, 0, start - 1), gp_Vec(1, 0, 0), length))
    elif bore and bore.shaped:
        tools.append(_with_flats(bore, start, end, body.chamfer))
    if body.holes:
        low, high = body.disc
        tools += [drill(centre, body.holes.diameter, low, high) for centre in body.holes.centres]
    if body.spokes:
        low, high = body.disc
        frame = gp_Pnt(0, 0, low - 1), gp_Vec(1, 0, 0), gp_Vec(0, 0, high - low + 2)
        tools += [prism(window, *frame) for window in windows(body.spokes)]
    if (screw := body.set_screw) and body.hub:
        base = gp_Ax2(point(0, screw.z), gp_Dir(screw.side, 0, 0), gp.DZ_s())
        reach = body.hub.diameter / 2 + 1
        tools.append(BRepPrimAPI_MakeCylinder(base, screw.diameter / 2, reach).Solid())
    if seat := body.seat:
        outline, depth = slot(seat.length, seat.keyway.width), gp_Vec(seat.keyway.depth + 1, 0, 0)
        tools.append(prism(outline, point(seat.floor, seat.middle), gp_Vec(0, 0, 1), depth))
    return tools


def _with_flats(bore: Bore, start: float, end: float, c: float) -> TopoDS_Shape:
    """A round hole, less what its flats leave in it. All have the chamfer."""

    def wall(height: float, past: float, back: float) -> Arcs:
        flare = c + past if c else 0
        corners = [(start - past, flare), *([(start + c, 0), (end - c, 0)] if c else [])]
        side = [complex(z, height + more) for z, more in (*corners, (end + past, flare))]
        points = [complex(start - past, back), *side, complex(end + past, back)]
        return Arcs(np.array(points), np.zeros(len(points)))

    past = min(c or 1, 1) / 100
    reach = 3 * (bore.radius + c + 1)
    flat = BRepPrimAPI_MakePrism(
        _face(wall(bore.top, 2 * past, reach), -reach), gp_Vec(0, 2 * reach, 0)
    )
    hole = _turned(wall(1.2 * (bore.reach + c) if bore.sides else bore.radius, past, 0))
    for side in range(bore.sides or 1):
        turn = gp_Trsf()
        turn.SetRotation(gp.OZ_s(), 2 * np.pi * side / (bore.sides or 1))
        hole = without(hole, [flat.Shape().Moved(TopLoc_Location(turn))])
    return hole
