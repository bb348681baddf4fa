"""What every design shares: frozen values, read or refused in plain words."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import cache
from html import escape
from typing import Any, ClassVar, NamedTuple, Self, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError

from gearcad.errors import BadValue, DesignError
from gearcad.language import (
    LANGUAGES,
    chosen_language,
    current_language,
    environment_language,
    language,
    speaking,
)
from gearcad.messages import Message
from gearcad.parameters.declaration import Parameter
from gearcad.parameters.hints import not_a_parameter
from gearcad.parameters.lengths import Length, Lengths, Millimetres, reading_in
from gearcad.parameters.per_gear import PerGear, PerGearSteps, one_gears_reader, reads_lengths
from gearcad.parameters.values import Reader, Steps
from gearcad.spelling import choose_from

_Read = TypeVar("_Read")


class Share(NamedTuple):
    """How many gears have their own value of a parameter, and whose a single value is."""

    gears: int
    owner: int | None = None


def for_each_gear(gears: int, *keys: str, owner: int | None = None) -> dict[str, Share]:
    """Entries of a design's `_shares`: parameters that take a value for each of `gears` gears."""
    return dict.fromkeys(keys, Share(gears, owner))


class Design(BaseModel):
    """Frozen inputs. A value of None means that the parameter was not given."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", defer_build=True, protected_namespaces=()
    )

    kind: ClassVar[str]
    _shares: ClassVar[Mapping[str, Share]] = {}

    @classmethod
    def __pydantic_init_subclass__(cls, **_: object) -> None:
        """Derive the per-gear form of each shared parameter from its one declaration."""
        for key, share in cls._shares.items():
            parameter: Parameter = cls.model_fields[key].metadata[-1]
            read = one_gears_reader(parameter.read)
            several = PerGearSteps if isinstance(read, Steps) else PerGear
            cls.model_fields[key].metadata = [replace(parameter, read=several(read, *share))]

    def __init__(self, /, **values: object) -> None:
        # So that a sheet's design can be passed back as it stands.
        if values.get("kind") == self.kind:
            del values["kind"]
        with speaking(values.get("lang"), values.get("units")):
            with reading_in(values.get("units")):
                self._read(values)
            self._check()

    @classmethod
    def of_millimetres(cls, /, **values: object) -> Self:
        """A design from another's values, whose lengths are in millimetres already."""
        units = {"units": values.pop("units")} if "units" in values else {}
        with speaking(None, units.get("units")):
            return cls(**values).model_copy(update=units)

    def _read(self, values: dict[str, object]) -> None:
        known = type(self).model_fields
        for key in values:
            if key not in known:
                way_out = not_a_parameter(key, declared(type(self)), self.kind)
                kind = Message(f"kinds.{self.kind}")
                raise DesignError(
                    key, Message("values.not_a_parameter_of", kind=kind, way_out=way_out)
                )
        given = {key: value for key, value in values.items() if value is not None}
        if "lang" in known and "lang" not in given:
            given["lang"] = default_language()
        try:
            super().__init__(**given)
        except ValidationError as error:
            first = error.errors()[0]
            key = str(first["loc"][0])
            if first["type"] == "missing":
                limits = declared(type(self))[key].read.limits
                raise DesignError(key, Message("values.missing", limits=limits)) from None
            raise DesignError(key, first["ctx"]["error"].message) from None

    def _check(self) -> None:
        """Refuse parameters that contradict each other."""

    def _repr_html_(self) -> str:
        """The parameters as a table, for a notebook."""
        words = language(getattr(self, "lang", None))
        head = (
            f"<tr><th>{words.say('words.parameter')}</th><th>{words.say('words.value')}</th></tr>"
        )
        given = {"kind": self.kind} | given_values(self)
        rows = (f"<tr><td>{k}</td><td>{escape(str(v))}</td></tr>" for k, v in given.items())
        return f"<table>{head}{''.join(rows)}</table>"


def default_language() -> str:
    """The language of a design that names none. Refuses a GEARCAD_LANG that gearcad lacks."""
    asked = environment_language()
    if asked and asked not in LANGUAGES and chosen_language() is None:
        way_out = choose_from(LANGUAGES)
        raise DesignError(
            "lang", Message("values.unknown_language", asked=asked[:40], way_out=way_out)
        )
    return current_language()


@cache
def declared(kind: type[Design]) -> Mapping[str, Parameter]:
    """The declaration of each of a design's parameters, in the order in which they are listed."""
    found = {key: field.metadata[-1] for key, field in kind.model_fields.items()}
    return dict(sorted(found.items(), key=lambda item: item[1].rank))


@cache
def per_gear(kind: type[Design]) -> Mapping[str, PerGear]:
    """The readers of the parameters that each gear may have its own of."""
    readers = {key: each.read for key, each in declared(kind).items()}
    return {key: read for key, read in readers.items() if isinstance(read, PerGear)}


def own_values(design: Design, index: int) -> dict[str, Any]:
    """What one gear of a design gets of the parameters that each may have its own of."""
    return {
        key: read.each(getattr(design, key))[index]
        for key, read in per_gear(type(design)).items()
        if index < read.gears
    }


def values_of(design: Design, keys: Iterable[str]) -> dict[str, Any]:
    """Some of a design's parameters, to be passed on to another."""
    return {key: getattr(design, key) for key in keys}


def read_value(key: str, read: Callable[[object], _Read], value: object) -> _Read:
    """One parameter on its own, read or refused as a design would."""
    try:
        return read(value)
    except BadValue as error:
        raise DesignError(key, error.message) from None


def as_mapping(design: Design) -> dict[str, object]:
    """The keys and values that rebuild a design."""
    values = values_of(design, declared(type(design)))
    given = {key: as_typed(design, key, each) for key, each in values.items() if each is not None}
    return {"kind": design.kind} | given


def as_typed(design: Design, key: str, value: object) -> object:
    """A value of a design's parameter, with a unit wherever a bare length would be misread."""
    in_inches = getattr(design, "units", None) == "inch"
    return with_units(declared(type(design))[key].read, value, always=in_inches)


def with_units(read: Reader, value: object, *, always: bool) -> object:
    """A value that has been read, with the unit that it was given in, or `always` with one."""
    if isinstance(value, tuple):
        return tuple(with_units(read, each, always=always) for each in value)
    if isinstance(value, Lengths):
        return value.typed if always else str(value)
    if isinstance(value, Millimetres):
        return value.typed
    if isinstance(value, float) and reads_lengths(read):
        return Length(value).typed if always and value else float(value)
    return value


def resolved(kind: type[Design], values: Mapping[str, Any], units: object) -> dict[str, Any]:
    """Values with their lengths read in the `units` of the place where they were written.

    A design of any units takes them at that size. The other values are left for it to read.
    """
    lengths = {key: each.read for key, each in declared(kind).items() if reads_lengths(each.read)}
    with reading_in(units), speaking(None, units):
        return {
            key: read_value(key, lengths[key], value)
            if key in lengths and value is not None
            else value
            for key, value in values.items()
        }


def spelt_out(kind: type[Design], values: Mapping[str, Any]) -> dict[str, Any]:
    """Values in millimetres with a unit after each length, as a file in inches needs them."""
    read = declared(kind)
    return {
        key: with_units(read[key].read, value, always=True) if key in read else value
        for key, value in resolved(kind, values, "mm").items()
    }


def given_values(design: Design) -> dict[str, Any]:
    """The parameters that differ from their defaults."""
    fields = type(design).model_fields
    defaults = {key: each.default for key, each in fields.items()}
    if environment_language() not in ("", "en"):
        # English would not come back by itself.
        defaults["lang"] = None
    values = (each for each in as_mapping(design).items() if each[0] in fields)
    return {key: value for key, value in values if getattr(design, key) != defaults[key]}


def unnumbered(kind: type[Design], values: Mapping[str, object]) -> dict[str, Any]:
    """A file's values, with keys such as teeth1 and teeth2 joined into one."""
    joined, readers = dict(values), per_gear(kind)
    for key in kind.model_fields:
        read = readers.get(key)
        own = [joined.pop(f"{key}{n}", None) for n in range(1, (read.gears if read else 1) + 1)]
        if all(each is None for each in own):
            continue
        if key in joined:
            raise DesignError(key, Message("values.both_forms", key=key))
        # In a table of mixed kinds, the first column alone stands for the single value.
        single = read and read.owner and all(each is None for each in own[1:])
        joined[key] = own[0] if single or read is None else read.joined(own)
    return joined
