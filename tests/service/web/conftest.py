"""A real browser on the page of a real server. Any script error or breach of the page's policy fails the test."""

import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support.server import PATIENCE

FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


# Not for the whole session: Playwright holds the thread's event loop while it runs.
@pytest.fixture(scope="package")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if chromium is None:
        pytest.skip("the page's tests need chromium on PATH (on Debian: apt-get install chromium)")
    expect.set_options(timeout=1000 * PATIENCE)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=FLAGS)


@pytest.fixture
def visit(browser):
    """Opens a server's page in a fresh profile."""
    contexts, faults = [], []

    def open_page(server, address="", **options):
        contexts.append(browser.new_context(**{"viewport": {"width": 1280, "height": 800}} | options))
        page = contexts[-1].new_page()
        page.set_default_timeout(1000 * PATIENCE)
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.on("console", lambda entry: is_fault(entry) and faults.append(entry.text))
        page.on("request", lambda sent: server.url in sent.url or faults.append(f"fetched {sent.url}"))
        page.goto(f"{server.url}/{address}")
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []


def is_fault(entry):
    """The browser logs each refusal by the API too, and those are the page's to show."""
    return entry.type == "error" and "/v1/" not in entry.location["url"]


@pytest.fixture
def page(visit, shared_server):
    return visit(shared_server)
