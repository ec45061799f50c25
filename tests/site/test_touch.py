"""Fingers on a phone. Gestures carry their own times, so no machine is too slow."""

import re
from time import time

import pytest
from playwright.sync_api import expect

from blossomplay.gallery import board
from tests.site.conftest import OVERFLOW, PHONE, watched
from tests.site.playing import link, node, start, step, visit


def middle(element):
    box = element.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def flick(element, right, down):
    """So fast that a browser which takes it for a scroll goes on scrolling."""
    element.evaluate("(x) => x.scrollIntoView({ block: 'center' })")
    page, (x, y), now = element.page, middle(element), time()
    touch = page.context.new_cdp_session(page)
    for i, kind in enumerate(["Start", *["Move"] * 4, "End"]):
        finger = {"x": x + right * i / 4, "y": y + down * i / 4}
        event = {"type": f"touch{kind}", "timestamp": now + i / 200}
        event["touchPoints"] = [finger] * (kind != "End")
        touch.send("Input.dispatchTouchEvent", event)


@pytest.fixture
def phone(browser, address):
    settings = {"color_scheme": "dark", "reduced_motion": "reduce", **PHONE}
    with watched(browser, address, **settings) as page:
        yield page


def test_a_phone_plays_by_touch_in_the_dark(phone, home):
    page = phone
    start(page, home + link(board("20,30 50,30 23,30")))
    paper = "getComputedStyle(document.querySelector('.bp-player')).backgroundColor"
    assert page.evaluate(paper) == "rgb(30, 33, 41)"
    flick(node(page, "b"), 0, 40)
    expect(page.locator("textarea")).to_have_value(re.compile(r"b,50,1\d\n"))
    expect(page.locator(".bp-verdict")).to_be_visible()
    assert page.evaluate(OVERFLOW) <= 0
    page.get_by_role("button", name="Be the solver").tap()
    page.get_by_label("All trees: Max").tap()
    expect(page.get_by_label("All trees: the amount")).to_have_value("1.5")
    page.get_by_role("button", name="Move", exact=True).tap()
    step(page, 2)
    for name in "ac":  # whose buttons overlap
        page.touchscreen.tap(*middle(node(page, name)))
    page.get_by_role("button", name="Flip path").tap()
    expect(page.locator(".bp-score")).to_contain_text("the best of that size.")
    assert page.evaluate(OVERFLOW) <= 0


def is_uncovered(page, selector):
    """Whether its corners are all on the screen, with nothing of another over them."""
    return page.evaluate(
        """(selector) => {
          const element = document.querySelector(selector);
          const { left, right, top, bottom } = element.getBoundingClientRect();
          const owner = element.closest(".bp-view") ?? element;
          return [left + 4, right - 4].every((x) => [top + 4, bottom - 4]
            .every((y) => owner.contains(document.elementFromPoint(x, y))));
        }""",
        selector,
    )


def test_a_phone_shows_the_whole_board_with_its_tools_and_answers(phone, home):
    page = phone
    page.set_viewport_size({"width": 390, "height": 740})
    start(page, home)
    expect(page.locator(".bp-busy")).to_be_hidden()
    expect(page.locator(".bp-headline")).to_contain_text("5 pairs weigh 86.6")
    for part in (".bp-board", ".bp-drawing-tools", ".bp-zoom", ".bp-headline"):
        assert is_uncovered(page, part), part
    visit(page, "#challenge=flip").get_by_label("All trees: the amount").fill("1")
    page.locator(".bp-view").evaluate("(x) => x.scrollIntoView()")
    page.touchscreen.tap(*middle(page.get_by_role("button", name="Move", exact=True)))
    expect(page.locator(".bp-says")).to_contain_text("The move is legal")
    expect(page.locator(".bp-busy")).to_be_hidden()
    for part in (".bp-board", ".bp-says", ".bp-steering"):
        assert is_uncovered(page, part), part


@pytest.mark.parametrize(
    ("zooms", "target", "way"),
    [
        (0, ".bp-graph", (80, 10)),
        (1, ".bp-graph", (10, 80)),
        (1, ".bp-graph .bp-node >> nth=4", (10, 80)),  # which each pan draws anew
    ],
)
def test_the_tap_after_a_flick_counts(phone, address, zooms, target, way):
    phone.goto(address)
    for _ in range(zooms):
        phone.get_by_label("Zoom in").tap()
    flick(phone.locator(target), *way)
    phone.get_by_label("Zoom out" if zooms else "Zoom in").tap()
    expect(phone.locator(".bp-zoomed")).to_have_count(1 - zooms)


def test_an_upward_swipe_still_scrolls_the_page(phone, address):
    phone.goto(address)
    phone.evaluate("addEventListener('touchstart', () => { window.from = scrollY })")
    flick(phone.locator(".bp-graph"), 10, -120)
    phone.wait_for_function("scrollY > window.from + 50")
