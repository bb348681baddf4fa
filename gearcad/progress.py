"""Telling whoever listens what long work is under way. Nobody does, unless a front end asks to."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

from gearcad.messages import Message

_Item = TypeVar("_Item")
Listener = Callable[[Sequence[Message]], None]
_LISTENER: ContextVar[Listener | None] = ContextVar("listener", default=None)
_UNDER_WAY: ContextVar[tuple[Message, ...]] = ContextVar("under_way", default=())


@contextmanager
def listening(listener: Listener | None) -> Iterator[None]:
    """Call `listener` with the steps under way, from the outermost, each time they change."""
    token = _LISTENER.set(listener)
    try:
        yield
    finally:
        _LISTENER.reset(token)


@contextmanager
def doing(step: Message) -> Iterator[None]:
    """A step of long work."""
    listener = _LISTENER.get() or (lambda _: None)
    token = _UNDER_WAY.set((*_UNDER_WAY.get(), step))
    try:
        listener(_UNDER_WAY.get())
        yield
    finally:
        _UNDER_WAY.reset(token)
        listener(_UNDER_WAY.get())


def each_of(work: Callable[..., _Item], items: Sequence[object], step: Message) -> list[_Item]:
    """The results of the same work on each item, which are counted if there are several."""
    results = []
    for number, item in enumerate(items, 1):
        counted = Message("progress.counted", step=step, number=number, count=len(items))
        with doing(counted if items[1:] else step):
            results.append(work(item))
    return results
