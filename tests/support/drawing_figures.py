"""The figures on a written drawing or mesh diagram, found by their places and symbols."""

import re
from itertools import pairwise

import ezdxf
import numpy as np
import pytest

import gearcad
from tests.support.drawing import Drawing

_NUMBER = r"[-+]?\d+(?:[.,]\d+)?"


def numbers(words):
    return [float(each.replace(",", ".")) for each in re.findall(_NUMBER, words)]


def figure(words):
    """A number, an angle in degrees, or else the words themselves."""
    if re.fullmatch(r"\d+°\d\d′\d\d″", words):
        return float(np.dot(numbers(words), [1, 1 / 60, 1 / 3600]))
    return numbers(words)[0] if re.fullmatch(f"{_NUMBER}°?", words) else words


def printed(value):
    """Equal to whatever is this value, rounded to a micrometre."""
    return pytest.approx(value, abs=0.00051)


def drawings(design, folder):
    return [Figures(path) for path in gearcad.export(design, folder, formats=["drawing"])[::2]]


class Figures:
    """A shop drawing, on the form of GOST 2.104 with the table of GOST 2.403.

    `rows` are by symbol, and `plain` has the values of the rows without one, from the top.
    `limits` are the upper and lower deviations. `notes` has the numbers in each note with any.
    """

    def __init__(self, path):
        drawing = self._drawing = Drawing(path)
        ends = [
            drawing.scale * np.array([line.dxf.start.vec2, line.dxf.end.vec2]) @ [1, 1j]
            for line in drawing.space.query("LINE")
        ]
        corners = np.concatenate([line.coords for line in drawing.lines("FRAME")]) * drawing.scale
        right, bottom = corners[:, 0].max(), corners[:, 1].min()
        ends += [np.array(line.coords) @ [1, 1j] * drawing.scale for line in drawing.lines("FRAME")]
        # On paper, from the frame's bottom right corner.
        self._texts = [
            (complex(*text.dxf.insert.vec2) * drawing.scale - complex(right, bottom), words)
            for text, words in zip(drawing.texts, drawing.words, strict=True)
            if text.dxf.layer == "TEXT"
        ]
        rules = {
            round(line[0].imag - bottom, 6)
            for line in ends
            if len(line) == 2 and np.allclose(line.real - right, [-110, 0])
        }
        self.rows, self.plain, self.limits = {}, [], {}
        for high, low in pairwise(sorted(rules, reverse=True)):
            self._read_row(low, high)

        self.mass, self.material, self.designation = (
            figure(self._cell(*box))
            for box in ((-35 + 20j, -18 + 35j), (-120, -50 + 15j), (-120 + 40j, 55j))
        )
        notes = [
            (-at.imag, re.sub(r"^\d\. ", "", words))
            for at, words in self._texts
            if abs(at.real + 180) < 1e-6 and at.imag > 55
        ]
        self.notes = [numbers(words) for _, words in sorted(notes) if numbers(words)]

    def _within(self, low, high):
        return [
            (at, words)
            for at, words in self._texts
            if low.real < at.real < high.real and low.imag < at.imag < high.imag
        ]

    def _cell(self, low, high):
        return " ".join(words for _, words in self._within(low, high))

    def _read_row(self, low, high):
        symbol = self._cell(complex(-45, low), complex(-35, high))
        box = complex(-35, low), complex(0, high)
        if symbol == "-":
            self.plain.append(self._cell(*box))
            return
        assert symbol not in self.rows
        (middle, value), *limits = self._within(*box)
        self.rows[symbol] = figure(value)
        if limits:
            upper = [words for at, words in limits if at.imag > middle.imag]
            lower = [words for at, words in limits if at.imag < middle.imag]
            self.limits[symbol] = "".join(upper), "".join(lower)

    def corners(self):
        """The numbers of each chamfer's dimension, and each angle."""
        captions = (each for each in self._drawing.captions() if "°" in each)
        return [numbers(each) if "×" in each else figure(each) for each in captions]

    def sizes(self):
        """The dimensions as shown, each list sorted: diameters, and lengths along X and along Y.

        A size that is repeated, as in "6 holes Ø8" or "2×45", is in `counted` with its count.
        """
        self._drawing.measured()
        found = {"diameters": [], "along": [], "across": [], "counted": []}
        for each in self._drawing.dimensions:
            words = ezdxf.decode_dxf_unicode(each.get_geometry_block().query("MTEXT")[0].text)
            if "°" in words:
                continue
            *count, size = numbers(re.sub(r"(?<=\d)([A-Za-z]+\d.*|±.*)", "", words))
            kind = "diameters" if "Ø" in words else "across" if each.dxf.angle else "along"
            found[kind].append(size)
            if count:
                found["counted"] += [*count, size]
        return {
            kind: sizes if kind == "counted" else sorted(sizes) for kind, sizes in found.items()
        }


def dimensioned(diameters=(), along=(), across=(), counted=()):
    """What Figures.sizes should be, from sizes in any order."""
    lists = dict(diameters=diameters, along=along, across=across)
    return {kind: printed(sorted(sizes)) for kind, sizes in lists.items()} | {
        "counted": printed(list(counted))
    }
