"""Telling a slip of the hand from another word, so that a suggestion is near in meaning."""

import re
from collections.abc import Iterable
from itertools import takewhile

from gearcad.messages import Message, one_of


def plain_key(written: str) -> str:
    """A key or column heading without its letter case, spaces and hyphens."""
    key = re.sub(r"[\s_-]+", "_", written.lower()).strip("_")
    return re.sub(r"_(?=[123]$)", "", key)


def misspelt(typed: str, known: Iterable[str]) -> list[str]:
    """The known names that `typed` may be a slip for, in any letter case."""
    return [name for name in known if _same_words(_words(typed), _words(name))]


def suggest(typed: str, known: Iterable[str]) -> Message:
    """A sentence offering the name that was meant, or else all of them."""
    names = list(known)
    return did_you_mean(misspelt(typed, names)) or choose_from(names)


def choose_from(names: Iterable[str]) -> Message:
    """A sentence offering all these names."""
    return Message("values.choose_from", names=", ".join(names))


def did_you_mean(names: list[str]) -> Message | None:
    """A sentence offering these names, if there are any."""
    return Message("values.did_you_mean", names=one_of(names)) if names else None


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W_]+", name[:100].lower())


def _same_words(typed: list[str], meant: list[str]) -> bool:
    if len(typed) != len(meant):
        return "".join(typed) == "".join(meant)
    return all(map(_is_slip, typed, meant))


def _is_slip(typed: str, meant: str) -> bool:
    """One letter added, dropped or changed, or two swapped.

    difflib's ratio takes ring for lang, and hex for helix. Here a short word must have its own
    letters, and a changed first letter makes another word: weight is not height.
    """
    start = len(list(takewhile(bool, map(str.__eq__, typed, meant))))
    a, b = typed[start:], meant[start:]
    if a == b or (len(meant) > 2 and a[:2] == b[1::-1] and a[2:] == b[2:]):
        return True
    changed = a[1:] == b[1:] and len(meant) > 4 and meant.isalpha()
    return start > 0 and len(meant) > 3 and (a[1:] == b or a == b[1:] or changed)
