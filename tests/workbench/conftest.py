import shutil

import pytest

from projects import Scratch

BROWSER = next(
    filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
)
OFFLINE = [
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


@pytest.fixture(scope="module")
def bench(tmp_path_factory):
    """An empty project, whose workbench is at its `address`."""
    with Scratch(tmp_path_factory.mktemp("bench")).workbench() as project:
        yield project


@pytest.fixture(scope="module")
def browser():
    if BROWSER is None:
        pytest.skip("no Chromium")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=BROWSER, args=OFFLINE)


@pytest.fixture
def page(browser, bench):
    """The first page. No script may fail on it, and nothing may be fetched from elsewhere."""
    page, faults = browser.new_page(viewport={"width": 1400, "height": 860}), []
    page.on("pageerror", faults.append)
    page.on("request", lambda sent: sent.url.startswith(bench.address) or faults.append(sent.url))
    page.goto(bench.address)
    yield page
    page.close()
    assert faults == []
