"""What gearcad raises. Each error keeps its message as a code, and whom it is for."""

import errno
from collections.abc import Callable
from copy import copy
from pathlib import Path
from typing import NamedTuple, Self, TypeVar, cast

from gearcad.language import Language, current_language, is_known, language
from gearcad.messages import Message, Value, labelled

_Error = TypeVar("_Error", bound=Exception)


class Explained(Exception):
    """An error with a message for the user."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message, self.lang, self.units = message, current_language(), language().units

    @property
    def full(self) -> Value:
        """The whole message that the user is given."""
        return self.message

    def __str__(self) -> str:
        return language_of(self).text(self.full)


class BadValue(Explained, ValueError):
    """A value cannot be read. The reader does not know which parameter it is for."""


class DesignError(Explained, ValueError):
    """Input refused. Its text names the parameter, the cause and a way out.

    Attributes:
        parameter: The name of the parameter at fault, or "file" for a fault of a file itself.
        reason: The cause and the way out, in the design's language.
    """

    def __init__(self, parameter: str, reason: Message | str) -> None:
        super().__init__(
            Message("words.verbatim", text=reason) if isinstance(reason, str) else reason
        )
        self.parameter = parameter
        # Which of several gears is refused, by its number from 1, and which stage of a reducer.
        self._gear: Message | None = None
        self._stage: int | None = None

    @property
    def reason(self) -> str:
        return language_of(self).text(self.cause)

    @property
    def args(self) -> tuple[str, str]:  # type: ignore[override]
        return self.parameter, self.reason

    def __repr__(self) -> str:
        return f"{type(self).__name__}{self.args!r}"

    def __reduce__(self) -> tuple[object, ...]:
        return type(self).__new__, (type(self),), vars(self)

    @property
    def cause(self) -> Value:
        """The reason as a message, led by the stage and the gear that it is about."""
        cause = labelled(self._gear, self.message) if self._gear else self.message
        return labelled(Message("words.stage", number=self._stage), cause) if self._stage else cause

    @property
    def full(self) -> Value:
        return labelled(self.parameter, self.cause)

    @property
    def gear_number(self) -> int | None:
        return cast(int, self._gear.values["number"]) if self._gear else None

    @property
    def stage_number(self) -> int | None:
        return self._stage

    def blaming(self, parameter: str) -> Self:
        """The same refusal, of another parameter."""
        return self._with(parameter=parameter)

    def of_gear(self, name: Message) -> Self:
        """The same refusal, said to be about one gear."""
        return self._with(_gear=name)

    def of_stage(self, number: int) -> Self:
        """The same refusal, said to be about one stage of a reducer."""
        return self._with(_stage=number)

    def _with(self, **changes: object) -> Self:
        changed = copy(self)
        vars(changed).update(changes)
        return changed


class Source(NamedTuple):
    """A place in a user's file: a line of text, a row of a table, or the file as a whole."""

    path: Path
    line: int | None = None
    row: int | None = None

    @property
    def name(self) -> Value:
        if self.line:
            return Message("words.at_line", path=str(self.path), line=self.line)
        if self.row:
            return Message("words.at_row", path=str(self.path), row=self.row)
        return str(self.path)


class FileError(DesignError):
    """Input refused at a place in a file."""

    def __init__(self, place: Path | Source, reason: Message, parameter: str | None = None) -> None:
        super().__init__(parameter or "file", reason)
        self.source = place if isinstance(place, Source) else Source(place)
        self._named = parameter is not None

    @classmethod
    def at(cls, place: Path | Source, error: DesignError) -> "FileError":
        """A design's refusal, with the place in the file that describes the design."""
        located = cls(place, error.message, error.parameter)
        return located._with(
            lang=error.lang, units=error.units, _gear=error._gear, _stage=error._stage
        )

    @property
    def fault(self) -> Value:
        """What is wrong, without the place."""
        return super().full if self._named else self.cause

    @property
    def full(self) -> Value:
        return labelled(self.source.name, self.fault)


class BuildError(Explained, RuntimeError):
    """An accepted design failed one of gearcad's own checks: a fault in gearcad."""

    @property
    def full(self) -> Value:
        return Message("faults.please_report", message=self.message)


def system_cause(error: OSError) -> Value:
    """Why the system refused a file. Python's own words for it are in English."""
    code = f"system.{errno.errorcode.get(error.errno or 0)}"
    return Message(code) if is_known(code) else error.strerror or str(error)


def explained(kind: Callable[[str], _Error], message: Message) -> _Error:
    """One of Python's own errors, worded in the language in force."""
    error = kind(language().say(message))
    vars(error)["lang"] = current_language()
    return error


def language_of(error: Exception) -> Language:
    """The language and the units that an error is worded in."""
    return language(vars(error).get("lang")).in_units(vars(error).get("units"))
