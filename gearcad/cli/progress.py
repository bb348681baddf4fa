"""Progress on a terminal, as one line that is rewritten and then wiped.

It has no spinner: the kernel lets no other thread run while it works.
"""

import shutil
import sys
from collections.abc import Sequence
from contextlib import AbstractContextManager

from gearcad.language import language
from gearcad.messages import Message
from gearcad.progress import listening


def progress_line() -> AbstractContextManager[None]:
    """Show the steps under way on standard error, if that is a terminal."""
    shown = ""

    def show(steps: Sequence[Message]) -> None:
        nonlocal shown
        line = ": ".join(map(language().say, steps)) + "…" if steps else ""
        # A line that wraps could not be wiped. Spaces do that on any console of Windows too.
        line = line[: shutil.get_terminal_size().columns - 1]
        print(f"\r{line:{len(shown)}}\r", end="", file=sys.stderr, flush=True)
        shown = line

    return listening(show if sys.stderr.isatty() else None)
