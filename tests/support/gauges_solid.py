"""A probe run through a solid along straight lines."""

import cmath
import math

import numpy as np

# The keys of a gear's sheet that only its solid shows.
BODY_KEYS = {
    *("b", "length", "bore", "bore_flat", "keyway_width", "keyway_depth", "keyway_length"),
    *("hub_diameter", "hub_length", "hub_offset", "web_thickness", "web_diameter"),
    *("rim_thickness", "holes", "hole_diameter", "hole_circle", "chamfer"),
    *("rim_diameter", "d_groove"),
}


class Probe:
    """Each method gives the places, in order, at which its line enters or leaves the metal."""

    def __init__(self, solid):
        from OCP.IntCurvesFace import IntCurvesFace_ShapeIntersector

        self._faces = IntCurvesFace_ShapeIntersector()
        self._faces.Load(solid.wrapped, 1e-7)

    def line(self, start, direction, behind=-1e4):
        from OCP.gp import gp_Dir, gp_Lin, gp_Pnt

        self._faces.Perform(gp_Lin(gp_Pnt(*start), gp_Dir(*direction)), behind, 1e4)
        hits = [self._faces.WParameter(n + 1) for n in range(self._faces.NbPnt())]
        # A line through a seam meets it twice.
        return np.unique(np.round(hits, 7))

    def outward(self, degrees, z):
        way = cmath.rect(1, math.radians(degrees))
        return self.line((0, 0, z), (way.real, way.imag, 0), behind=0)

    def along(self, radius, degrees=0):
        at = cmath.rect(radius, math.radians(degrees))
        return self.line((at.real, at.imag, 0), (0, 0, 1))

    def across(self, x, z):
        return self.line((x, 0, z), (0, 1, 0))
