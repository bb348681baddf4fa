"""Warnings about a grade, a fit or an inspection size that the drawing cannot give in full."""

import re
from collections.abc import Iterator

from gearcad.accuracy.finish import Surfaces, fitted_sizes
from gearcad.messages import Message
from gearcad.parameters.groups import PartParameters
from gearcad.sheets.accuracy import Finish
from gearcad.standards import iso286
from gearcad.standards.grades import bare_grade, read_grade


def about_finish(
    part: PartParameters, finish: Finish | None, surfaces: Surfaces
) -> Iterator[Message]:
    """The warnings that a part of any kind may have."""
    if part.grade and not read_grade(part.grade):
        fine = re.fullmatch(r"[\d-]+[FG][A-H]?", bare_grade(part.grade))
        code = "findings.grade_not_known-fine" if fine else "findings.grade_not_known"
        yield Message(code, grade=part.grade)
    if part.inspection and part.inspection != surfaces.inspection:
        yield Message("findings.inspection_not_measurable", asked=part.inspection)
    for fit, size in dict.fromkeys(fitted_sizes(finish or Finish(), surfaces)):
        if iso286.deviations(fit, size) is None:
            shown, most = round(size, 3), iso286.LARGEST
            if size > most:
                yield Message("findings.fit_outside_table-large", fit=fit, size=shown, most=most)
            else:
                yield Message("findings.fit_outside_table", fit=fit, size=shown)


def about_missing_tables(part: PartParameters, kind: str) -> Iterator[Message]:
    """The warning of a kind whose teeth no table covers, if it has a grade."""
    if read_grade(part.grade):
        yield Message(f"findings.grade_outside_table-{kind}")
