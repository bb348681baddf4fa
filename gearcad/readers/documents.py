"""TOML and JSON files, which hold one design each."""

import json
import re
import tomllib
from pathlib import Path
from typing import Any, TypeAlias

from gearcad.errors import BadValue, DesignError, FileError, Source
from gearcad.kinds.keys import FILE_KEYS, design_of, plain_keys
from gearcad.kinds.registry import KINDS, part_names
from gearcad.kinds.sheet import SHEET_FORMAT
from gearcad.messages import Message
from gearcad.parameters.design import per_gear
from gearcad.parameters.groups import Toothed
from gearcad.reducers.design import Reducer, reducer_of
from gearcad.spelling import plain_key

Loadable: TypeAlias = Toothed | Reducer

# A decimal comma, an angle, a grade, steps or a word, typed without the quotes that TOML wants.
_BARE = re.compile(
    r"""^([ \t]*([\w-]+)[ \t]*=[ \t]*)
    ( [-+−]?\d*,\d+ | −[\d.]+ | [\d.,]+[ ]?[°º][\d.,'′’"″” ]*? | \d+:[\d:.,]+
    | \d+[ ]?(?:HB|HRC|НВ) | \d+-[\w-]+ | (?!0x)[\d.,]+[xх×][\d.,xх×+ ]*?
    | (?!(?:true|false)\b)[A-Za-z][\w-]* )
    (?=[ \t]*(?:\#.*)?$)""",
    re.MULTILINE | re.VERBOSE,
)
_TIGHT_SHIFTS = re.compile(
    r"^[ \t]*shift\s*=\s*\[\s*(-?0),(0*[1-9]\d*)\s*\]", re.MULTILINE | re.IGNORECASE
)


def read_toml(path: Path, text: str, overrides: dict[str, Any]) -> Loadable:
    """The design or the reducer that a TOML text holds."""
    quoted = _BARE.sub(lambda bare: bare[1] + json.dumps(bare[3], ensure_ascii=False), text)
    try:
        content = tomllib.loads(quoted)
    except (ValueError, RecursionError) as error:
        line, detail = re.search(r"line (\d+)", str(error)), str(error).partition(" (at")[0].lower()
        raise FileError(
            Source(path, int(line[1]) if line else None), Message("files.bad_toml", detail=detail)
        ) from None
    design = _design(path, text, content, overrides)
    for bare in _BARE.finditer(text):
        key, value = plain_key(bare[2]), bare[3]
        if key in _paired_keys(design) and re.fullmatch(r"[1-9]\d*,\d+", value):
            raise FileError(
                Source(path, _line_of(key, text)), _ambiguous(value, *value.split(",")), key
            )
    if doubt := _TIGHT_SHIFTS.search(text):
        zero, rest = doubt.groups()
        raise FileError(
            Source(path, _line_of("shift", text)),
            _ambiguous(f"[{zero},{rest}]", zero, rest),
            "shift",
        )
    return design


def _ambiguous(typed: str, first: str, second: str) -> Message:
    one, two = f"{first}.{second}", f"[{'0' if first == '-0' else first}, {second}]"
    return Message("files.one_number_or_two", typed=typed, one=one, two=two)


def designs_in(design: Loadable) -> list[Toothed]:
    """A reducer's stages, or else the design itself."""
    return [stage.design for stage in design.stages] if isinstance(design, Reducer) else [design]


def _paired_keys(design: Loadable) -> set[str]:
    """The keys that may have a value for each gear."""
    designs = designs_in(design)
    return {key for each in designs if part_names(each)[1:] for key in per_gear(type(each))}


def read_json(path: Path, text: str, overrides: dict[str, Any]) -> Loadable:
    """A sheet, or its design alone."""

    def without_repeats(items: list[tuple[str, Any]]) -> dict[str, Any]:
        found: dict[str, Any] = {}
        for key, value in items:
            if key in found:
                raise BadValue(Message("files.key_twice", key=key[:40]))
            found[key] = value
        return found

    way_out = Message("files.give_our_sheet")
    try:
        content = json.loads(text, object_pairs_hook=without_repeats)
    except (ValueError, RecursionError) as error:
        place = Source(path, getattr(error, "lineno", None))
        detail = str(getattr(error, "msg", error))
        raise FileError(place, Message("files.bad_json", detail=detail, way_out=way_out)) from None
    if is_sheet := isinstance(content, dict) and "design" in content:
        if str(content.get("format", SHEET_FORMAT)) != str(SHEET_FORMAT):
            found = str(content["format"])[:40]
            raise FileError(path, Message("files.newer_format", found=found, known=SHEET_FORMAT))
        content = content["design"]
    if not isinstance(content, dict):
        raise FileError(path, Message("files.no_design", way_out=way_out))
    if "parameters" in content:
        reason = Message("files.tool_sheet")
        raise FileError(path, reason)
    return _design(path, text, content, overrides, of_sheet=is_sheet)


def _design(
    path: Path,
    text: str,
    content: dict[str, Any],
    overrides: dict[str, Any],
    *,
    of_sheet: bool = False,
) -> Loadable:
    try:
        lowered = {plain_key(key): value for key, value in content.items()}
        name = str(lowered.get("kind")).strip().lower()
        staged = any(
            key == name if "kind" in lowered else kind.recognises(lowered)
            for key, kind in KINDS.items()
            if kind.has_stages
        )
        if ("stage" in lowered and not staged) or name == Reducer.kind:
            return reducer_of(content, overrides, of_sheet=of_sheet)
        for key, value in content.items():
            if isinstance(value, dict):
                raise DesignError(key[:40], Message("files.section"))
        keys = plain_keys(content, (*FILE_KEYS, "stage") if staged else FILE_KEYS)
        return design_of(dict(zip(keys, content.values(), strict=True)), overrides)
    except DesignError as error:
        line = _line_of(error.parameter, text, error.stage_number or 0)
        place = Source(path, None if error.parameter in overrides else line)
        raise FileError.at(place, error) from None


def _line_of(key: str, text: str, stage: int = 0) -> int | None:
    """The line where a key is set: among the file's own keys, or those of a stage."""
    for number, line in enumerate(text.split("\n"), 1):
        word = plain_key(re.split(r"[=:\]]", line)[0].strip(" \t\"'["))
        if word == key and not stage:
            return number
        stage -= word == "stage"
    return None
