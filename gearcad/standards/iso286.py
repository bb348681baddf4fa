"""Limits and fits by ISO 286, in mm, for sizes to 500 mm."""

import re

from gearcad.standards.tables import looked_up

LARGEST = 500
# The form of a tolerance class: H7 for a hole, and k6 for a shaft.
CLASS = r"(?i:(js|[a-hkmnpr-v])(1[0-7]|[5-9]))"
# Cyrillic letters typed for the Latin ones that they look like.
LOOKALIKES = str.maketrans("НКМРЕкре", "HKMPEkpe")


def standard_tolerance(number: int, size: float) -> float | None:
    """IT5 to IT14 of a size."""
    return looked_up("iso286_it", size, f"IT{number}")


def deviations(fit: str, size: float) -> tuple[float, float] | None:
    """The upper and the lower deviation of a class such as H7, or None outside the tables."""
    upper, lower = (looked_up("iso286_limits", size, f"{fit}_{end}") for end in ("upper", "lower"))
    if upper is not None and lower is not None:
        return upper, lower
    found = re.fullmatch(CLASS, fit)
    if not found or (width := standard_tolerance(int(found[2]), size)) is None:
        return None
    halves = width / 2, -width / 2
    return {"H": (width, 0.0), "h": (0.0, -width), "JS": halves, "js": halves}.get(found[1])
