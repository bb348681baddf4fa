import os

import pytest

from tests.support.browser import CHROMIUM, chromium, served


@pytest.fixture(scope="package")
def address(tmp_path_factory):
    home = tmp_path_factory.mktemp("home")
    with served(home) as address:
        yield address
        assert [path.name[:8] for path in home.iterdir()] == ["gearcad-"]
    assert list(home.iterdir()) == []


@pytest.fixture(scope="package")
def browser():
    if not CHROMIUM:
        stop = pytest.fail if os.environ.get("REQUIRE_BROWSER") else pytest.skip
        stop("the browser tests need Chromium on the PATH")
    with chromium() as context:
        yield context


@pytest.fixture
def visit(address, browser):
    faults, requests = [], []

    def visit(query="", accepted=None):
        page = browser.new_page()
        if accepted:
            page.set_extra_http_headers({"Accept-Language": accepted})
        page.on("pageerror", lambda error: faults.append(error.message))
        page.on("console", lambda message: message.type == "error" and faults.append(message))
        page.on("request", lambda request: requests.append(request.url))
        page.goto(f"{address}/?{query}")
        page.wait_for_function("window.did_handshake")
        return page

    yield visit
    for page in browser.pages:
        page.close()
    assert faults == []
    assert [url for url in requests if not url.startswith((address, "blob:", "data:"))] == []
