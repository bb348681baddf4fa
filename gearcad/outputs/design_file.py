"""Writing a design file."""

import textwrap
from collections.abc import Iterable, Mapping

from gearcad.parameters.values import NOT_GIVEN


def design_toml(values: Mapping[str, object], comments: Iterable[str] = ()) -> bytes:
    """A TOML file of these keys, under some comments. A list of mappings becomes [[tables]]."""
    # Only a few commands write one.
    import tomlkit

    document = tomlkit.document()
    for comment in comments:
        for line in textwrap.wrap(comment, 98, break_on_hyphens=False):
            document.add(tomlkit.comment(line))
    document.update({key: _without_null(value) for key, value in values.items()})
    return tomlkit.dumps(document).encode()


def _without_null(value: object) -> object:
    """TOML has no null, so a gear's value that is left out is written as a word."""
    if isinstance(value, Mapping):
        return {key: _without_null(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return list(map(_without_null, value))
    return NOT_GIVEN if value is None else value
