"""Keeping up with changes that come faster than they can be shown."""

from collections.abc import Awaitable, Callable


class Latest:
    """Runs a task once at a time, and once more if it was asked for meanwhile."""

    def __init__(self, task: Callable[[], Awaitable[None]]) -> None:
        self._task, self._busy, self._wanted = task, False, False

    async def __call__(self) -> None:
        self._wanted = True
        if self._busy:
            return
        self._busy = True
        try:
            while self._wanted:
                self._wanted = False
                await self._task()
        finally:
            self._busy = False
