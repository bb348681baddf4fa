"""The commands for design files: building them, and starting one."""

from collections.abc import Sequence
from json import dumps
from pathlib import Path
from typing import Annotated, Any

from gearcad.cli import strength
from gearcad.cli.flags import (
    OUT,
    PLAIN,
    TEXT,
    Json,
    Lang,
    Out,
    formats_flag,
    overrides_of,
    own_value,
    take_files,
)
from gearcad.cli.making import write_design
from gearcad.cli.parser import Command
from gearcad.cli.slips import warn_of_slips
from gearcad.errors import DesignError, FileError
from gearcad.kinds.registry import KINDS
from gearcad.language import current_language, language
from gearcad.messages import Message
from gearcad.outputs.formats import FORMATS, known_formats
from gearcad.outputs.starters import copy_starter, starters
from gearcad.parameters.design import Design
from gearcad.parameters.groups import LANG, STOCK
from gearcad.parameters.lengths import reading_in
from gearcad.parameters.overrides import check_override
from gearcad.readers.design_files import DesignFile
from gearcad.reducers.design import Reducer
from gearcad.spelling import choose_from
from gearcad.strength.duty import Duty

# A reducer's file holds a load too.
_BUILT: list[type[Design]] = [*(kind.design for kind in KINDS.values()), Duty]


def build(
    *files: Annotated[Path, PLAIN],
    out: Out = OUT,
    json: Json = False,
    formats: Sequence[str],
    **values: Any,
) -> int:
    """Make what design files describe, with any flags in place of their values."""
    from gearcad.cli.batches import open_all, run_batch

    # --formats takes every word after it, and no format has a dot.
    files += tuple(Path(word) for word in formats if "." in word)
    for key, value in values.items():
        if isinstance(value, list):
            values[key], taken = take_files(value)
            files += tuple(taken)
    if not files:
        raise DesignError("files", Message("cli.no_design_file"))
    words = known_formats(word for word in formats if "." not in word)
    # A bad flag is refused once, not in every row.
    for key in values:
        check_override(_BUILT, key, values)
    if "stock" in values and (files[1:] or files[0].suffix.lower() not in (".toml", ".json")):
        # One sheet serves designs that may differ in their units.
        with reading_in(values.get("units")):
            values["stock"] = own_value("stock", STOCK, values["stock"])
    sources = open_all(files, values)
    if "name" in values and sum(map(len, sources)) > 1:
        raise DesignError("name", Message("cli.one_name"))
    first = sources[0]
    content = first.content if isinstance(first, DesignFile) and len(sources) == 1 else None
    if not isinstance(content, list) or len(content) > 1:
        warn_of_slips(values, current_language())
        return run_batch(sources, out, words, as_json=json)
    (design,), (entry,) = content, first
    try:
        if isinstance(design, Reducer):
            warn_of_slips(values, design.lang)
            with strength.drawer_for(words) as drawer:
                return strength.make_reducer(design, out, words, json, drawer)
        return write_design(design, out, words, json, values)
    except DesignError as error:
        raise FileError.at(entry.path, error) from None


def new(
    template: Annotated[str | None, PLAIN] = None,
    /,
    *,
    name: Annotated[str | None, TEXT] = None,
    out: Annotated[Path, PLAIN] = Path(),
    lang: Lang = None,
    json: Json = False,
) -> int:
    """List the starter design files, or copy one to edit."""
    words = language(own_value("lang", LANG, lang))
    if template is not None:
        path = str(copy_starter(template, out, name))
        print(
            dumps({"file": path}) if json else words.say(Message("cli.starter_written", path=path))
        )
    elif name is not None or out != Path():
        raise DesignError("template", Message("cli.no_starter", way_out=choose_from(starters())))
    elif json:
        print(dumps({"templates": {key: each.about for key, each in starters().items()}}, indent=2))
    else:
        print("\n".join(f"{key:14}{each.about}" for key, each in starters().items()))
    return 0


BUILD = Command(
    build, [*overrides_of(*_BUILT), formats_flag(FORMATS)], main=("formats", "out", "lang")
)
NEW = Command(new)
