"""The datum, the runout, the roughness and the chamfers of a body, on its drawing."""

from collections.abc import Sequence
from itertools import pairwise

from gearcad.bodies.body import Body
from gearcad.drawings.corners import Bevelled, dimension_chamfer
from gearcad.drawings.dimensioning import View
from gearcad.drawings.dimensions import Dimension
from gearcad.drawings.marks import Surface, mark_axis, mark_frame, mark_middle_plane, mark_roughness
from gearcad.drawings.part_drawing import Views
from gearcad.sheets.accuracy import Finish


class Marking:
    """Puts a body's finish on its views. The datum is its bore, its rim or its two journals."""

    def __init__(self, views: Views, body: Body, finish: Finish) -> None:
        self.view, self.body, self.finish = views.main, body, finish
        framed = finish.tip_runout or finish.face_runout or finish.seat_runout
        framed = framed or finish.keyway_parallelism or finish.keyway_symmetry
        lettered = bool(body.seat or (body.bore and views.enlarges(body.bore.diameter)))
        count = max(len(body.journals), 1) if framed else 0
        self.letters = views.datum_letters(count, after_view=lettered)
        self.datum = "-".join(self.letters)

    def name_axis(self, view: View, diameter: Dimension, index: int = 0) -> None:
        """Mark a diameter as the datum, or as one of the two, if any frame refers to it."""
        if self.letters:
            mark_axis(view, diameter, self.letters[index])

    def teeth(self, tips: Sequence[Surface], flanks: Sequence[Surface]) -> None:
        """The runout of the tips, and the roughness of the flanks on their reference line."""
        mark_roughness(self.view, self.finish.roughness, flanks)
        mark_frame(self.view, "runout", self.finish.tip_runout, self.datum, tips)

    def seats_and_faces(self, ends: Sequence[int] = (0, 1)) -> None:
        """The surfaces that the part is mounted by. `ends` may rest on a shoulder."""
        body, view, finish = self.body, self.view, self.finish
        for seat in self._seats():
            # Above the axis, the section may go through a keyway or a flat.
            sides = [seat] if body.bore else seat.both_sides()
            mark_roughness(view, finish.seat_roughness, sides)
        if step := body.driven_end:
            # Its upper side has the keyway.
            side = Surface(step.start - 0.5j * step.diameter, step.end - 0.5j * step.diameter, -1j)
            mark_frame(view, "runout", finish.seat_runout, self.datum, [side])
        faces = self._shoulders() if body.steps else [self._end_face(end) for end in ends]
        for face in faces:
            mark_frame(view, "runout", finish.face_runout, self.datum, face.both_sides())
        for face in faces:
            mark_roughness(view, finish.face_roughness, face.both_sides())

    def _seats(self) -> list[Surface]:
        """But for a shaft's keyed step, which has its section."""
        body, (start, end) = self.body, self.body.ends
        if body.rim:
            return [Surface(0.5j * body.rim, body.width + 0.5j * body.rim, 1j)]
        if body.bore:
            return [Surface(start - 1j * body.bore.radius, end - 1j * body.bore.radius, 1j)]
        steps = (step for step in body.seats(None) if not (body.seat and step == body.seat.step))
        return [Surface(low + 0.5j * d, high + 0.5j * d, 1j) for d, low, high in steps]

    def _shoulders(self) -> list[Surface]:
        faces = self.body.shoulders()
        return [Surface(low, top, -1 if low.real <= 0 else 1, closed=True) for low, top in faces]

    def _end_face(self, end: int) -> Surface:
        body, z = self.body, self.body.ends[end]
        inner = max(body.bore.top, body.bore.radius + body.chamfer) if body.bore else body.floor / 2
        outer = body.locating_diameter / 2
        return Surface(complex(z, inner), complex(z, outer), (-1, 1)[end], closed=True)

    def keyway(self, view: View, width: Dimension, foot: complex, top: complex) -> None:
        """The keyway, seen along the axis. Its right side runs from `foot` to `top`."""
        finish, words, rows = self.finish, view.words, []
        if size := finish.keyway_parallelism:
            rows.append(("parallelism", words.length(size)))
        if size := finish.keyway_symmetry:
            rows.append(("symmetry", words.say("drawing.whole_width", size=size)))
        mark_middle_plane(view, width, rows, self.datum)
        sides = Surface(foot, top, -1, True), Surface(-foot.conjugate(), -top.conjugate(), 1, True)
        mark_roughness(view, finish.face_roughness, sides)


def dimension_chamfers(view: View, body: Body) -> None:
    """The size and the number of a body's chamfers."""
    profile = body.profile()
    slopes = [
        (a, b) for a, b in pairwise(profile) if min(abs((b - a).real), abs((b - a).imag)) > 1e-6
    ]
    # The profile runs clockwise, so the metal is below an edge that runs to the right.
    edges = [Bevelled(a, b, 1 if b.real > a.real else -1) for a, b in slopes]
    places = [place for edge in edges for place in edge.both_sides()]
    if body.bore and (body.bore.keyway or body.bore.flat):
        # Above the axis, the section goes through the keyway or the flat.
        places = [place for place in places if not (place.first.imag > 0 > place.side)]
    if places:
        dimension_chamfer(view, places, len(edges))
