"""The page's server as a user starts it, and the machine's own Chromium."""

import os
import re
import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "chrome"))), None)
LAPTOP = {"width": 1366, "height": 680}


@contextmanager
def served(folder):
    """It gives the address. The server's home, working and temporary folders are all `folder`."""
    places = dict.fromkeys(("HOME", "USERPROFILE", "TMPDIR"), str(folder))
    command = [sys.executable, "-m", "gearcad", "serve", "--port", "0", "--no-browser"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, cwd=folder, env=os.environ | places, **pipes) as server:
        try:
            found = re.search(r"http://[\d.]+:\d+", server.stdout.readline())
            assert found, server.stderr.read()
            yield found[0]
        finally:
            server.terminate()
            complaints = server.communicate(timeout=30)[1]
    assert (server.returncode, complaints) == (0, "")


@contextmanager
def chromium():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        flags = ["--enable-unsafe-swiftshader", "--disable-quic"]
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=flags)
        yield browser.new_context(viewport=LAPTOP)
        browser.close()


def row(page, label):
    return page.locator("#rows tr", has=page.get_by_role("cell", name=label, exact=True))


def fetched(page, word):
    with page.expect_download(timeout=90_000) as download:
        page.click(f"#get-{word}")
    return download.value.suggested_filename, Path(download.value.path()).read_bytes()


def upload(page, key, name, data):
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": data}
    page.locator(f"#{key} input[type=file]").set_input_files(file)
