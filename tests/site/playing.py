"""What a reader does on the playground, for the tests to do."""

import json
import re
import zlib
from base64 import urlsafe_b64decode, urlsafe_b64encode

from playwright.sync_api import expect

expect.set_options(timeout=90_000)  # a wait, for a slow machine; nothing is timed


def link(table, flags=""):
    packed = zlib.compress(json.dumps([table, flags]).encode())
    return "#graph=1." + urlsafe_b64encode(packed).decode().rstrip("=")


def start(page, url):
    page.goto(url)
    page.click(".bp-start > button")
    ready(page)


def ready(page):
    expect(page.locator(".bp-playground")).to_have_attribute("data-phase", "ready")


def visit(page, hash):
    """As by a link on the page, so that Python keeps running."""
    root = page.locator(".bp-playground")
    expect(root).not_to_have_attribute("data-phase", "working")
    root.evaluate("(root) => root.dataset.phase = ''")
    page.evaluate("(hash) => { location.hash = 'x'; location.hash = hash }", hash)
    ready(page)
    return page


def press(page, name):
    page.locator(".bp-playground").get_by_role("button", name=name, exact=True).click()


def node(page, name):
    return page.get_by_label(re.compile(f"^(Pick node|Point|Node) {name}\\b"))


def step(page, number):
    expect(page.locator(".bp-story")).to_contain_text(f"Step {number},")


def table(page):
    return page.locator("textarea")


# In one call, since each redraw replaces the board's outline.
BOARD_BOX = "document.querySelector('.bp-board').getBoundingClientRect().toJSON()"


def spot(page, x, y):
    """Where on the screen this place of the board is."""
    frame = page.evaluate(BOARD_BOX)
    across, down = frame["width"] * x / 100, frame["height"] * (1 - y / 60)
    return frame["x"] + across, frame["y"] + down


def move(page, amount):
    page.get_by_label("All trees: the amount").fill(amount)
    press(page, "Move")


def flip(page, names):
    for name in names:
        node(page, name).press("Enter")
    press(page, "Flip path")


def linked_table(url):
    packed = url.partition("graph=1.")[2]
    return packed and json.loads(zlib.decompress(urlsafe_b64decode(packed + "==")))[0]


def address_holds(page, text):
    page.wait_for_url(lambda url: linked_table(url) == text, timeout=90_000)
