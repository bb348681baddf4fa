"""Running tasks on every core, a few at a time, so that memory does not grow with their number.

This is written by hand over ProcessPoolExecutor, whose own map takes every task at once, and loses
them all when one kills its process. joblib and multiprocessing.Pool cannot name that one either.
"""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from importlib import import_module
from itertools import chain, islice
from typing import TypeVar

_Task = TypeVar("_Task")
_Result = TypeVar("_Result")
# Windows can wait on no more processes.
_MOST_WORKERS = 60


def core_count() -> int:
    """How many processor cores this process may use."""
    allowed = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(allowed or 1, _MOST_WORKERS)


def in_parallel(
    work: Callable[[_Task], _Result],
    tasks: Iterable[_Task],
    workers: int,
    crashed: Callable[[_Task], _Result],
) -> Generator[_Result, None, None]:
    """Results as they come. A task that kills its process gets `crashed`, and stops no other.

    On Ctrl-C the tasks under way are finished, so none is left half done.
    """
    waiting = iter(tasks)
    while True:
        running: dict[Future[_Result], _Task] = {}
        unsent: list[_Task] = []
        with _pool(workers) as pool:
            try:
                while True:
                    unsent += islice(waiting, workers + 1 - len(running))
                    while unsent:
                        # A new process ignores Ctrl-C too, until it sets its own handler.
                        with _ignoring_interrupts():
                            running[pool.submit(work, unsent[0])] = unsent[0]
                        del unsent[0]
                    if not running:
                        return
                    # With a timeout, because an endless wait cannot be interrupted on Windows.
                    for future in wait(running, 0.5, FIRST_COMPLETED).done:
                        yield future.result()
                        del running[future]
            except BrokenProcessPool:
                waiting = chain(unsent, waiting)
        # Any of those under way may be to blame, so each runs again alone.
        for task in running.values():
            with _pool(1) as pool:
                try:
                    result = pool.submit(work, task).result()
                except BrokenProcessPool:
                    result = crashed(task)
            yield result


@contextmanager
def second_process(*modules: str) -> Iterator[Executor]:
    """One more process, which imports these modules at once, to be ready when work comes."""
    with _pool(1) as pool:
        with _ignoring_interrupts():
            pool.submit(_load, modules)
        yield pool


def _load(modules: Iterable[str]) -> None:
    for module in modules:
        import_module(module)


@contextmanager
def _pool(workers: int) -> Iterator[ProcessPoolExecutor]:
    # Every core has a process already; threads inside numpy would only fight over them.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _start_worker)
    try:
        yield pool
    finally:
        with _ignoring_interrupts():
            pool.shutdown(cancel_futures=True)


@contextmanager
def _ignoring_interrupts() -> Iterator[None]:
    """Ignore Ctrl-C for a while."""
    earlier = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, earlier)


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_leave_with_parent, daemon=True).start()


def _leave_with_parent() -> None:
    """A worker whose parent was killed would otherwise wait for work for ever."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
