"""Writing a set of files so that all appear whole, or none does and earlier ones are unharmed."""

import errno
import os
import secrets
import stat
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

_WAYS_OUT = {
    errno.ENOSPC: "Free some disk space, or choose another folder with --out.",
    errno.EPERM: "Make it writable, or give another --name or --out.",
    errno.EACCES: "Choose another folder with --out, or close the program that has the file open.",
}


@contextmanager
def destination(folder: Path) -> Iterator[None]:
    """Make the folder and try it before slow work starts. If the work fails, unmake it."""
    made: list[Path] = []
    try:
        with _explained(folder):
            made = [path for path in (folder, *folder.parents) if not path.exists()]
            if folder.is_file():
                raise NotADirectoryError(errno.ENOTDIR, "it is a file, not a folder")
            folder.mkdir(parents=True, exist_ok=True)
            probe = _spare_name(folder)
            probe.touch()
            probe.unlink()
        yield
    except BaseException:
        for path in made:
            with suppress(OSError, ValueError):
                path.rmdir()
        raise


def write_files(folder: Path, contents: Mapping[str, bytes]) -> list[Path]:
    """Write everything under spare names first, then rename."""
    staged = {file_path(folder, name): _spare_name(folder) for name in contents}
    earlier = {target: _spare_name(folder) for target in staged}
    begun: list[Path] = []
    try:
        for (target, spare), data in zip(staged.items(), contents.values(), strict=True):
            with _explained(target), spare.open("xb") as file:
                if target.is_dir():
                    raise IsADirectoryError(errno.EISDIR, "a folder has that name")
                # A rename would get round the mark, and Windows then keeps the old file too.
                if target.exists() and not target.stat().st_mode & stat.S_IWUSR:
                    raise PermissionError(errno.EPERM, "it is read-only")
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
        for target, spare in staged.items():
            begun.append(target)
            with _explained(target):
                with suppress(FileNotFoundError):
                    target.rename(earlier[target])
                spare.rename(target)
    except BaseException:
        for target in begun:
            with suppress(OSError):
                if earlier[target].exists():
                    earlier[target].replace(target)
                elif not staged[target].exists():
                    target.unlink()
        _remove(*staged.values())
        raise
    _remove(*earlier.values())
    return list(staged)


def file_path(folder: Path, name: str) -> Path:
    """Where a file is written: under its name in UTF-8, if the locale has no letters for it."""
    try:
        os.fsencode(name)
    except UnicodeEncodeError:
        return folder / os.fsdecode(name.encode("utf-8"))
    return folder / name


def _spare_name(folder: Path) -> Path:
    # Not tempfile: its files are private to the user, and stay so when renamed.
    return folder / f".gearcad-{secrets.token_hex(6)}.tmp"


def _remove(*paths: Path) -> None:
    for path in paths:
        with suppress(OSError):
            path.unlink()


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        way_out = _WAYS_OUT.get(error.errno or 0, "Choose another folder with --out.")
        explained = type(error)(f"out: cannot write {path}: {error.strerror or error}. {way_out}")
        explained.errno = error.errno
        raise explained from error
    except ValueError as error:
        raise OSError(
            f"out: this system cannot spell the path {path!a} ({error}). "
            "Give a name and a folder in Latin letters."
        ) from error
