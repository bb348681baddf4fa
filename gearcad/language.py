"""Messages and numbers in the reader's language, and which language that is."""

import math
import os
import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from functools import cache
from importlib.resources import files
from string import Formatter
from typing import Any, Protocol, TypeAlias

from gearcad.messages import Message, Value
from gearcad.rounding import LowerLimit, UpperLimit
from gearcad.units import LENGTH_UNITS, MM_PER_INCH, Quantity

LANGUAGES = ("en", "uk", "ru")
VARIABLE = "GEARCAD_LANG"
# Babel's names for the forms of a counted word, in the order in which the catalogue lists them.
_PLURALS = ("one", "few", "many", "other")
_chosen: ContextVar[str | None] = ContextVar("language", default=None)
_chosen_units: ContextVar[str | None] = ContextVar("units", default=None)
# What stands in a phrase for the reader's unit of length, and after a length that is to have it.
UNIT = "mm"

# A text, or its forms by name.
_Phrase: TypeAlias = str | dict[str, str]


@cache
def topic(name: str) -> dict[str, dict[str, _Phrase]]:
    """One file of the catalogue: each message in each language. It is read on first use."""
    source = files("gearcad.templates") / "languages" / f"{name}.toml"
    return tomllib.loads(source.read_text("utf-8"))


def is_known(code: str) -> bool:
    """Whether the catalogue has a message."""
    name, _, key = code.partition(".")
    return key in topic(name)


def value_names(code: str) -> set[str]:
    """The names of the values that a message takes, as its English phrase has them."""
    return _placeholders(code) - {UNIT}


def names_the_unit(code: str) -> bool:
    """Whether a label has the reader's unit in it, and so stands for a length."""
    return UNIT in _placeholders(code)


def _placeholders(code: str) -> set[str]:
    name, _, key = code.partition(".")
    phrase = topic(name)[key]["en"]
    text = phrase if isinstance(phrase, str) else phrase["plain"]
    return {name for _, name, _, _ in Formatter().parse(text) if name}


def variant(code: str, case: str) -> str:
    """The code of a message's variant for a case, if there is one, or else the code itself."""
    return own if is_known(own := f"{code}-{case}") else code


class Language(Formatter):
    """Writes messages and numbers in one language.

    A phrase is a Python format string. After the colon, a number may have a usual format, as in
    {width:.3g}, or the forms of the word that it counts, as in {holes:hole|holes}. A message may
    have the name of one of its forms, as in {gear:of}.

    Lengths are passed in millimetres, and shown in the reader's unit. {size:mm} is a length with
    that unit, {size:length} is one without it, {size:typed} is one as it is typed, and {mm} is the
    unit alone. A format before the word, as in {size:.3f mm}, is for millimetres.
    """

    def __init__(self, code: str, *, inches: bool = False) -> None:
        self.code, self.inches = code, inches
        self.decimal_sign = self.say("words.decimal_sign")

    def say(self, message: Message | str, /, **values: Value) -> str:
        """A message, or a code with its values, in words."""
        return self.in_form(Message(message, **values) if isinstance(message, str) else message, "")

    def in_form(self, message: Message, form: str) -> str:
        """A message in a grammatical form, or in the plain one where the language needs none."""
        name, _, key = self._in_its_unit(message.code).partition(".")
        phrase = topic(name)[key][self.code]
        text = phrase if isinstance(phrase, str) else phrase.get(form, phrase["plain"])
        return " ".join([self.vformat(text, (), message.values), *map(self.say, message.following)])

    def text(self, value: Value) -> str:
        """A message, a number or the user's own text, as it is shown."""
        return self.format_field(value, "")

    def get_value(self, key: int | str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> Any:
        return self.unit(Quantity.LENGTH) if key == UNIT else super().get_value(key, args, kwargs)

    def format_field(self, value: Value, format_spec: str) -> str:
        if isinstance(value, Message):
            return self.in_form(value, format_spec)
        if isinstance(value, str):
            return value
        if "|" in format_spec:
            return self._counted(value, format_spec.split("|"))
        if format_spec == "length":
            return self.length(value)
        in_mm, _, word = format_spec.rpartition(" ")
        if word in ("length", "typed", UNIT):
            figure = self._inch_figure(value) if self.inches else self.format_field(value, in_mm)
            typed = ("in" if self.inches else "mm") if word == "typed" else ""
            return self._with_unit(figure) if word == UNIT else figure + typed
        if format_spec:
            return format(value, format_spec).replace(".", self.decimal_sign)
        return self.short(value)

    def _inch_figure(self, mm: float) -> str:
        """A length in inches: exact if six decimals hold it, and else to four or to three digits.

        A limit is rounded to the side on which it still works.
        """
        inches = mm / MM_PER_INCH
        if not math.isfinite(inches) or abs(inches) >= 1e9:
            return self.format_field(inches, "g")
        if abs(round(inches, 6) - inches) < 1e-11:
            return self.short(inches, 6)
        digits = min(max(4, 2 - math.floor(math.log10(abs(inches)))), 8)
        if isinstance(mm, UpperLimit | LowerLimit):
            rounded = math.floor if isinstance(mm, UpperLimit) else math.ceil
            inches = rounded(inches * 10**digits) / 10**digits
        return self.short(inches, digits)

    def _with_unit(self, figure: str) -> str:
        if not self.inches:
            return f"{figure} {self.say('units.mm')}"
        count = abs(float(figure.replace(self.decimal_sign, ".")))
        return f"{figure} {self.say('units.inches', count=count if count < 1e9 else 0)}"

    def _counted(self, count: float, forms: list[str]) -> str:
        # Few messages count anything, and Babel takes 20 ms to import.
        from babel import Locale

        return forms[min(_PLURALS.index(Locale(self.code).plural_form(count)), len(forms) - 1)]

    def fixed(self, value: float, digits: int) -> str:
        """A number with so many decimals."""
        return f"{value:z.{digits}f}".replace(".", self.decimal_sign)

    def short(self, value: float, digits: int = 4) -> str:
        """A number without trailing zeros."""
        return self.fixed(value, digits).rstrip("0").rstrip(self.decimal_sign)

    def signed(self, value: float, digits: int = 4) -> str:
        """The same with a plus before it, unless it is negative or zero."""
        return ("+" if round(value, digits) > 0 else "") + self.short(value, digits)

    def in_units(self, units: object) -> "Language":
        """The same language, for a design that has these units."""
        return _language(self.code, inches=_known_units(units) == "inch")

    @property
    def units(self) -> str:
        return "inch" if self.inches else "mm"

    @property
    def mm_per_unit(self) -> float:
        return MM_PER_INCH if self.inches else 1

    def converted(self, mm: float, digits: int) -> tuple[float, int]:
        """A length in the reader's unit, and the decimals that stand for so many in millimetres."""
        return mm / self.mm_per_unit, digits + self.inches

    def length(self, mm: float, digits: int = 3) -> str:
        """A length in the reader's unit, without trailing zeros."""
        return self.short(*self.converted(mm, digits))

    def unit(self, quantity: Quantity) -> str:
        """The name of the unit that a quantity is shown in."""
        in_inches = self.inches and quantity is Quantity.LENGTH
        return self.say("units.inch") if in_inches else self.text(quantity.unit)

    def _in_its_unit(self, code: str) -> str:
        """The code of a message, or of its variant for a reader of inches."""
        return variant(code, "inch") if self.inches else code

    def significant(self, value: float, digits: int = 3) -> str:
        """A number with so many significant digits, or all those before the decimal sign."""
        return self.fixed(value, max(digits - 1 - math.floor(math.log10(abs(value) or 1)), 0))

    def scale(self, scale: float) -> str:
        """A drawing's scale, as 2:1 or 1:2."""
        return f"{self.short(scale)}:1" if scale >= 1 else f"1:{self.short(1 / scale)}"

    def angle(self, degrees: float) -> str:
        """An angle. With minutes and seconds, where drawings use those, it has its own sign."""
        seconds = round(abs(degrees) * 3600)
        if seconds % 3600 == 0 or self.say("words.angles") == "decimal":
            return self.short(degrees)
        whole, minutes = divmod(seconds // 60, 60)
        return f"{'-' if degrees < 0 else ''}{whole}°{minutes:02}′{seconds % 60:02}″"

    def angle_with_sign(self, degrees: float) -> str:
        """An angle for a place where no unit stands beside it."""
        text = self.angle(degrees)
        return text if "°" in text else f"{text}°"


@cache
def _language(code: str, *, inches: bool = False) -> Language:
    return Language(code, inches=inches)


def language(code: str | None = None) -> Language:
    """The language with this code, or else the one in force, with the units in force."""
    return _language(code or current_language(), inches=_chosen_units.get() == "inch")


class Audience(Protocol):
    """What names a language and the units of lengths, as a design does."""

    @property
    def lang(self) -> str: ...
    @property
    def units(self) -> str: ...


def language_for(design: Audience) -> Language:
    """A design's own language, with its own units."""
    return language(design.lang).in_units(design.units)


def _known_units(units: object) -> str | None:
    word = "".join(str(units).lower().split())
    return word if word in LENGTH_UNITS else None


def chosen_language() -> str | None:
    """The code that `speaking` has put in force, if any."""
    return _chosen.get()


def current_language() -> str:
    """The code chosen by `speaking`, or else by GEARCAD_LANG, or else English."""
    code = _chosen.get() or environment_language()
    return code if code in LANGUAGES else "en"


def environment_language() -> str:
    """What GEARCAD_LANG asks for, known or not. A locale's name such as uk_UA.UTF-8 will do."""
    return re.split("[-_.]", os.environ.get(VARIABLE, "").strip().lower())[0]


@contextmanager
def speaking(code: object, units: object = None) -> Iterator[None]:
    """Refuse and warn in this language and in these units, unless the caller has chosen its own.

    A code or units that gearcad does not know choose nothing.
    """
    word = str(code).strip().lower()
    token = _chosen.set(_chosen.get() or (word if word in LANGUAGES else None))
    units_token = _chosen_units.set(_chosen_units.get() or _known_units(units))
    try:
        yield
    finally:
        _chosen_units.reset(units_token)
        _chosen.reset(token)


def speaking_for(design: Audience) -> AbstractContextManager[None]:
    """Refuse and warn in a design's language and units, unless the caller has chosen its own."""
    return speaking(design.lang, design.units)
