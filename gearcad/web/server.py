"""Serving the page on loopback, from a temporary folder of its own."""

import os
import signal
import socket
import tempfile
import webbrowser
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

from gearcad.errors import DesignError, explained, system_cause
from gearcad.language import LANGUAGES, VARIABLE, current_language, language
from gearcad.messages import Message

USUAL_PORT = 8420
# Where the libraries keep their files and caches.
_FOLDERS = ("TMPDIR", "NICEGUI_STORAGE_PATH", "MPLCONFIGDIR", "XDG_CACHE_HOME")


def serve(port: int | None, *, browser: bool, lang: str | None) -> None:
    """Serve the page until Ctrl-C. With no port it takes the usual one, or else any free one.

    With no language, here or in the environment, each browser gets its own.
    """
    if find_spec("nicegui") is None:
        raise explained(ImportError, Message("page.needs_extra"))
    with (
        _listen(port) as listener,
        tempfile.TemporaryDirectory(prefix="gearcad-", ignore_cleanup_errors=True) as folder,
        suppress(KeyboardInterrupt),
    ):
        tempfile.tempdir = folder
        os.environ.update(dict.fromkeys(_FOLDERS, folder), MATPLOTLIB="false")
        os.environ.update({VARIABLE: lang} if lang else {})
        # So that the folder is removed however the server is stopped.
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        _run(listener, Path(folder), browser)


def browser_language(accepted: str) -> str:
    """The first of a browser's languages that gearcad has, unless the user has set one."""
    codes = (
        word.strip().partition(";")[0].partition("-")[0].lower() for word in accepted.split(",")
    )
    own = (code for code in codes if code in LANGUAGES and not os.environ.get(VARIABLE))
    return next(own, current_language())


def _listen(port: int | None) -> socket.socket:
    try:
        return socket.create_server(("127.0.0.1", USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return _listen(0)
        reason = Message("page.port_in_use", port=port, cause=system_cause(error))
        raise DesignError("port", reason) from None


def _run(listener: socket.socket, folder: Path, browser: bool) -> None:
    import uvicorn
    from fastapi import FastAPI, Request
    from nicegui import app, ui

    from gearcad.web.guard import Guard
    from gearcad.web.page import Page
    from gearcad.web.served import FOLDER

    @ui.page("/", response_timeout=30)
    async def index(request: Request) -> None:
        lang = browser_language(request.headers.get("accept-language", ""))
        await Page(folder).open_link(dict(request.query_params), lang)

    (folder / FOLDER).mkdir()
    app.add_static_files(f"/{FOLDER}", folder / FOLDER, max_cache_age=0)
    outer, port = FastAPI(openapi_url=None), listener.getsockname()[1]
    ui.run_with(outer, title="gearcad", favicon="⚙️", reconnect_timeout=30)
    address = f"http://127.0.0.1:{port}"
    print(language().say(Message("page.serving", address=address)), flush=True)
    if browser:
        webbrowser.open(address)
    settings = uvicorn.Config(
        Guard(outer, port), log_level="warning", ws="wsproto", timeout_graceful_shutdown=2
    )
    uvicorn.Server(settings).run([listener])
