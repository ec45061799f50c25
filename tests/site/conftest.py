"""The built site, a local server for it, and a browser."""

import shutil
import subprocess
import sys
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

from blossomsite import playground
from tests.public import ROOT
from tests.site.playing import start
from tests.tools import missing


def build(root, target):
    command = [sys.executable, "-m", "mkdocs", "build", "--strict", "-d", target]
    return subprocess.run(command, cwd=root, capture_output=True, text=True)


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    result = build(ROOT, folder)
    assert result.returncode == 0, result.stderr
    return folder


class Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        """Leave the tests' output alone."""


@contextmanager
def served(folder, handler=Quiet):
    with ThreadingHTTPServer(
        ("127.0.0.1", 0), partial(handler, directory=folder)
    ) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


@pytest.fixture(scope="session")
def address(site):
    with served(site) as url:
        yield url


@pytest.fixture(scope="module")
def browser():
    names = ("chromium", "chromium-browser", "google-chrome")
    program = next(filter(None, map(shutil.which, names)), None)
    if not program:
        missing("the browser tests need chromium on the path")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture(scope="module")
def home(address):
    if not playground.installed(ROOT / "docs"):
        missing("the playground's tests need `npm install --prefix docs`")
    return f"{address}playground/"


OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"
WIDE = {"viewport": {"width": 1440, "height": 900}}
PHONE = {
    "viewport": {"width": 390, "height": 800},
    "has_touch": True,
    "is_mobile": True,
}


@contextmanager
def watched(browser, address, **settings):
    """A tab that fails its test on a console error, or a request to another host."""
    tab, faults = browser.new_page(**settings), []

    def refuse(route):
        faults.append(route.request.url)
        route.abort()

    tab.context.route(lambda url: not url.startswith((address, "file:")), refuse)
    tab.on(
        "console",
        lambda message: message.type == "error" and faults.append(message.text),
    )
    tab.on("pageerror", faults.append)
    yield tab
    tab.close()
    assert faults == []


@pytest.fixture(scope="module")
def running(browser, address, home):
    """One playground for many tests, since Python takes seconds to start."""
    with watched(browser, address, reduced_motion="reduce", **WIDE) as tab:
        start(tab, home)
        yield tab


@pytest.fixture
def page(browser, address):
    with watched(browser, address, **WIDE) as tab:
        yield tab
