import shutil
import subprocess
from contextlib import contextmanager

import pytest

from projects import Scratch, user_environment

BROWSER = next(
    filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
)
OFFLINE = [
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


@contextmanager
def opened(project):
    command = project.command("open", "--no-browser")
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, text=True, env=user_environment()
    ) as server:
        try:
            project.address = server.stdout.readline().strip()
            yield project
        finally:
            server.kill()


@pytest.fixture(scope="module")
def bench(tmp_path_factory):
    """An empty project, whose workbench is at its `address`."""
    with opened(Scratch(tmp_path_factory.mktemp("bench"))) as project:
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
