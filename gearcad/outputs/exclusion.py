"""Keeping other runs, and signals that would end this one, away while files are put in place."""

import os
import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

# Those that end a process without a word: `kill`, a closed terminal, and Ctrl-Break on Windows.
_ENDING = [
    getattr(signal, name) for name in ("SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, name)
]


class _Ended(BaseException):
    """A signal has asked the process to end."""


@contextmanager
def unwinding_on_signals() -> Iterator[None]:
    """Have a signal that would end the process unwind this block first, as Ctrl-C does.

    A program that handles such a signal itself keeps its handler.
    """
    in_main = threading.current_thread() is threading.main_thread()
    own = [each for each in _ENDING if in_main and signal.getsignal(each) is signal.SIG_DFL]
    received: list[int] = []

    def unwind(number: int, _: object) -> None:
        received.append(number)
        # A second signal must not cut short the work that the first has started.
        if len(received) == 1:
            raise _Ended

    try:
        for each in own:
            signal.signal(each, unwind)
        yield
    finally:
        for each in own:
            signal.signal(each, signal.SIG_DFL)
        if received:
            signal.raise_signal(received[0])


@contextmanager
def sole_writer(folder: Path) -> Iterator[bool]:
    """Wait until no other run writes into a folder. Gives False where the disk has no locks.

    The system lets go of the lock when the process dies. Libraries for this leave a lock file among
    the user's files.
    """
    with ExitStack() as stack:
        if (handle := _locked(folder)) is not None:
            stack.callback(os.close, handle)
        yield handle is not None


if sys.platform == "win32":

    def _locked(folder: Path) -> int | None:
        """Windows cannot lock a folder, but removes such a file as its handle is closed."""
        flags, refusals = os.O_CREAT | os.O_EXCL | os.O_TEMPORARY | os.O_WRONLY, 0
        path = folder / ".gearcad-lock"
        while refusals < 20:
            try:
                return os.open(path, flags)
            except FileExistsError:
                # After a power cut the file stays. It can be removed only if nobody has it open.
                with suppress(OSError):
                    path.open("rb").close()
                    path.unlink()
            except PermissionError:
                # So is a file refused that is just being removed.
                refusals += 1
            time.sleep(0.01)
        return None

else:
    import fcntl

    def _locked(folder: Path) -> int | None:
        with ExitStack() as stack, suppress(OSError):
            stack.callback(os.close, handle := os.open(folder, os.O_RDONLY))
            fcntl.flock(handle, fcntl.LOCK_EX)
            stack.pop_all()
            return handle
        return None
