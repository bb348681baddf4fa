"""Files that the browser fetches for one view, under names that cannot be guessed."""

import secrets
from collections.abc import Iterable
from pathlib import Path

from nicegui import ui

FOLDER = "views"


class Served:
    """They last until the view is made again, or its page is closed."""

    def __init__(self, folder: Path, suffix: str) -> None:
        self._folder, self._suffix = folder / FOLDER, suffix
        self._paths: list[Path] = []
        ui.context.client.on_delete(self._remove)

    def replace(self, files: Iterable[bytes]) -> list[str]:
        """Serve these in place of the earlier ones, and give their addresses."""
        self._remove()
        for data in files:
            self._paths.append(self._folder / f"{secrets.token_hex(16)}{self._suffix}")
            self._paths[-1].write_bytes(data)
        return [f"/{FOLDER}/{path.name}" for path in self._paths]

    def _remove(self) -> None:
        while self._paths:
            self._paths.pop().unlink(missing_ok=True)
