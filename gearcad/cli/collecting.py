"""Keeping the garbage collector out of the way of a short command."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache


@contextmanager
def no_collecting() -> Iterator[None]:
    """Imports and one design leave little garbage, and looking for it is a tenth of their time."""
    gc.disable()
    try:
        yield
    finally:
        _freeze_once()
        gc.enable()


@cache
def _freeze_once() -> None:
    """A program that runs many commands must still lose the garbage between them."""
    gc.freeze()
