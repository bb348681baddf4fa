"""The command line: parse, call the API, show."""

import atexit
import gc
import sys
from collections.abc import Sequence

from gearcad.cli.streams import lasting_streams

REFUSED, INTERRUPTED = 2, 130


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status."""
    # Collecting the kernel's thousands of classes on the way out takes half a second.
    atexit.register(gc.freeze)
    with lasting_streams():
        try:
            return _run(sys.argv[1:] if arguments is None else arguments)
        except KeyboardInterrupt:
            print("Interrupted. Any files written so far are whole.", file=sys.stderr)
            return INTERRUPTED


def _run(arguments: Sequence[str]) -> int:
    from cyclopts import (
        CycloptsError,
        UnknownCommandError,
        UnknownOptionError,
        UnusedCliTokensError,
    )

    from gearcad.cli import slips
    from gearcad.cli.commands import app
    from gearcad.cli.flags import with_plain_negatives
    from gearcad.errors import BuildError, DesignError

    try:
        status = app(with_plain_negatives(arguments))
        sys.stdout.flush()
        return status or 0
    except UnknownCommandError as error:
        message = slips.unknown_command((error.unused_tokens or [""])[0], app)
    except UnknownOptionError as error:
        message = slips.unknown_flag(error)
    except UnusedCliTokensError as error:
        message = slips.stray_value((error.unused_tokens or [""])[0], arguments)
    except (CycloptsError, DesignError, BuildError, ImportError, OSError) as error:
        message = str(error)
    print(f"Error: {message}", file=sys.stderr)
    return REFUSED
