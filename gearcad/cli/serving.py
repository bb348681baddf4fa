"""The command that serves the page."""

from typing import Annotated

from gearcad.cli.flags import (
    NUMBER,
    Lang,
    Option,
    own_value,
)
from gearcad.cli.parser import Command
from gearcad.parameters.design import read_value
from gearcad.parameters.groups import LANG
from gearcad.parameters.values import Number


def serve(
    *,
    port: Annotated[str | None, NUMBER] = None,
    browser: Annotated[bool, Option(negative=True)] = True,
    lang: Lang = None,
) -> int:
    """Serve the page until Ctrl-C."""
    from gearcad.web.server import serve

    number = None if port is None else int(read_value("port", Number(0, 65535, whole=True), port))
    serve(number, browser=browser, lang=own_value("lang", LANG, lang))
    return 0


SERVE = Command(serve)
