"""The command line: parse, call the API, show."""

import atexit
import gc
import sys
from collections.abc import Sequence
from itertools import pairwise

from gearcad.cli.collecting import no_collecting
from gearcad.cli.progress import progress_line
from gearcad.cli.streams import lasting_streams
from gearcad.errors import BuildError, DesignError, Explained
from gearcad.language import language, speaking
from gearcad.messages import Message

REFUSED, INTERRUPTED = 2, 130


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status."""
    # Collecting the kernel's thousands of classes on the way out takes half a second.
    atexit.register(gc.freeze)
    typed = _language_last(sys.argv[1:] if arguments is None else arguments)
    with lasting_streams(), speaking(_language_flag(typed)):
        try:
            return _run(typed)
        except KeyboardInterrupt:
            print(language().say(Message("cli.interrupted")), file=sys.stderr)
            return INTERRUPTED


def _language_last(arguments: Sequence[str]) -> list[str]:
    """The arguments, with a --lang that stands before the command moved behind it."""
    first = arguments[0] if arguments else ""
    count = 2 if first == "--lang" else 1 if first.startswith("--lang=") else 0
    rest = list(arguments[count:])
    return [*(rest or ["--help"]), *arguments[:count]] if count else rest


def _language_flag(arguments: Sequence[str]) -> str | None:
    """The value of --lang, which the parser's own help and refusals need before it has run."""
    words = [
        part
        for word in arguments
        for part in (word.split("=", 1) if word.startswith("--lang=") else [word])
    ]
    return next((value for flag, value in pairwise(words) if flag == "--lang"), None)


def _run(arguments: Sequence[str]) -> int:
    with no_collecting():
        from cyclopts import CycloptsError

        from gearcad.cli.commands import COMMANDS, command
        from gearcad.cli.flags import with_plain_negatives
        from gearcad.cli.parser import parser_for
        from gearcad.cli.report import report_error
        from gearcad.cli.slips import parser_refusal
        from gearcad.parameters.design import default_language

    try:
        # A GEARCAD_LANG that is not known is refused, whether or not the command has a design.
        default_language()
        with no_collecting():
            parser = parser_for(COMMANDS, command, arguments)
        with progress_line():
            status = parser(with_plain_negatives(arguments))
        sys.stdout.flush()
        return status or 0
    except CycloptsError as error:
        report_error(Explained(parser_refusal(error, arguments, COMMANDS)))
    except (DesignError, BuildError, ImportError, OSError) as error:
        report_error(error)
    return REFUSED
