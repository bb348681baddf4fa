"""The curves of strength against the number of load cycles, which are straight on log-log axes."""

from collections.abc import Sequence
from itertools import pairwise


def on_curve(points: Sequence[tuple[int, float]], cycles: float, name: str) -> str:
    """The formula of a curve at the cycles with this name. It is level beyond both its ends."""
    if cycles <= points[0][0]:
        return f"{points[0][1]:g}"
    for (start, high), (end, low) in pairwise(points):
        if cycles <= end:
            share = f"ln({{{name}}} / {power_of_ten(start)}) / ln({end / start:.10g})"
            return f"{high:g} · ({low:g} / {high:g})^({share})"
    return f"{points[-1][1]:g}"


def power_of_ten(count: int) -> str:
    """A round count, as 10^5 or (3 · 10^6)."""
    first, zeros = str(count)[0], str(count)[1:]
    return f"10^{len(zeros)}" if first == "1" else f"({first} · 10^{len(zeros)})"
