"""Writing a set of files so that all appear whole, or none does and earlier ones are unharmed.

The files are written into a hidden folder first, and then renamed. A journal there lets this run,
or the next one if this is killed, put the earlier files back.
"""

import errno
import json
import os
import secrets
import shutil
import stat
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from gearcad.errors import explained, system_cause
from gearcad.messages import Message
from gearcad.outputs.exclusion import sole_writer, unwinding_on_signals

_STAGE, _JOURNAL = ".gearcad-writing", "journal.json"
_CAUSES = {
    errno.ENOTDIR: Message("outputs.not_a_folder"),
    errno.EISDIR: Message("outputs.folder_has_name"),
    errno.EPERM: Message("outputs.read_only"),
}
_WAYS_OUT = {
    errno.ENOSPC: Message("outputs.free_space"),
    errno.EPERM: Message("outputs.make_writable"),
    errno.EACCES: Message("outputs.close_program"),
}


@contextmanager
def destination(folder: Path) -> Iterator[None]:
    """Make the folder and try it before slow work starts. If the work fails, unmake it."""
    made: list[Path] = []
    try:
        with _explained(folder):
            made = [path for path in (folder, *folder.parents) if not path.exists()]
            if folder.is_file():
                raise NotADirectoryError(errno.ENOTDIR, os.strerror(errno.ENOTDIR))
            folder.mkdir(parents=True, exist_ok=True)
        write_files(folder, {})
        yield
    except BaseException:
        for path in made:
            with suppress(OSError, ValueError):
                path.rmdir()
        raise


def write_files(folder: Path, contents: Mapping[str, bytes]) -> list[Path]:
    """Write all the files or none, while no other run writes into their folder."""
    files = {file_path(folder, name): data for name, data in contents.items()}
    with sole_writer(folder) as alone, unwinding_on_signals():
        # Without a lock, a stage that is there may be that of a run under way.
        stage = folder / (_STAGE if alone else f"{_STAGE}-{secrets.token_hex(6)}")
        try:
            with _explained(folder):
                _roll_back(stage)
                # Not tempfile: its files are private to the user, and stay so when renamed.
                stage.mkdir()
            _put_in_place(stage, files)
        finally:
            with suppress(OSError):
                _roll_back(stage)
    return list(files)


def _put_in_place(stage: Path, files: Mapping[Path, bytes]) -> None:
    marks = {}
    for number, (target, data) in enumerate(files.items()):
        with _explained(target):
            if target.is_dir():
                raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR))
            # A rename would get round the mark, and Windows then keeps the old file too.
            if target.exists() and not target.stat().st_mode & stat.S_IWUSR:
                raise PermissionError(errno.EPERM, os.strerror(errno.EPERM))
            marks[target.name] = _mark(_written(stage / f"new-{number}", data))
    if not files:
        return
    with _explained(stage.parent):
        journal = _written(stage / _JOURNAL, json.dumps(marks).encode("ascii"))
    for number, target in enumerate(files):
        with _explained(target):
            with suppress(FileNotFoundError):
                target.rename(stage / f"old-{number}")
            (stage / f"new-{number}").rename(target)
    # From here on, the new files stand.
    journal.unlink()


def _roll_back(stage: Path) -> None:
    """Undo the renames that a stage's journal lists, and remove the stage.

    A file that someone has changed since is theirs, and stays.
    """
    if not stage.is_dir() or stage.is_symlink():
        return
    try:
        marks = dict(json.loads((stage / _JOURNAL).read_bytes()))
    except (FileNotFoundError, TypeError, ValueError):
        # The renames had not begun, or were all done.
        marks = {}
    for number, (name, mark) in enumerate(marks.items()):
        target, old = stage.parent / Path(name).name, stage / f"old-{number}"
        if not (stage / f"new-{number}").exists() and _mark(target) == mark:
            target.unlink()
        if os.path.lexists(old) and not os.path.lexists(target):
            old.replace(target)
    shutil.rmtree(stage)


def _written(path: Path, data: bytes) -> Path:
    with path.open("xb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())
    return path


def _mark(path: Path) -> list[int] | None:
    """A file's size and time, which a rename keeps. None if there is no such file."""
    if not os.path.lexists(path):
        return None
    found = path.lstat()
    return [found.st_size, found.st_mtime_ns]


def file_path(folder: Path, name: str) -> Path:
    """Where a file is written: under its name in UTF-8, if the locale has no letters for it."""
    try:
        os.fsencode(name)
    except UnicodeEncodeError:
        return folder / os.fsdecode(name.encode("utf-8"))
    return folder / name


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        way_out = _WAYS_OUT.get(error.errno or 0, Message("outputs.other_folder"))
        cause = _CAUSES.get(error.errno or 0) or system_cause(error)
        worded = explained(
            type(error),
            Message("outputs.cannot_write", path=str(path), cause=cause, way_out=way_out),
        )
        worded.errno = error.errno
        raise worded from error
    except ValueError as error:
        raise explained(
            OSError, Message("outputs.cannot_spell", path=ascii(path), detail=str(error))
        ) from error


def json_text(content: Mapping[str, object], *, ascii_only: bool = False) -> str:
    """A JSON sheet. Plain ASCII survives whatever code page a program that reads a pipe assumes."""
    return json.dumps(content, indent=2, ensure_ascii=ascii_only, allow_nan=False) + "\n"
