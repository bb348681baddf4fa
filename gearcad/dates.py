"""The date in the files that must have one. It is never today's, so a design keeps its bytes."""

import os
from datetime import UTC, datetime, timedelta

from gearcad.errors import DesignError
from gearcad.messages import Message

_VARIABLE = "SOURCE_DATE_EPOCH"
_USUAL = datetime(2000, 1, 1, tzinfo=UTC)
# The last second of the year 9999.
_LATEST = 253_402_300_799


def file_date() -> datetime:
    """The moment that SOURCE_DATE_EPOCH gives, or else a fixed one."""
    text = os.environ.get(_VARIABLE, "").strip()
    if not text:
        return _USUAL
    if not (text.isascii() and text.isdigit() and len(text) < 20 and int(text) <= _LATEST):
        raise DesignError(_VARIABLE, Message("outputs.bad_date", text=text))
    # Not fromtimestamp, which on Windows stops at the year 3000.
    return datetime(1970, 1, 1, tzinfo=UTC) + timedelta(seconds=int(text))
