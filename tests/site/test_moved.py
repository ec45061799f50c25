"""Every address that was released still leads to its subject."""

import pytest

from blossomsite.errors import SiteError
from blossomsite.moved import applied, rows
from tests.public import ROOT
from tests.site.pages import contents, is_redirect, without_search

PAGES = {"/a/": '<h2 id="x">X</h2>', "/b/c/": '<h2 id="y">Y</h2>'}


def test_every_released_address_is_still_there(site):
    released = rows((ROOT / "tests/site/released.txt").read_text("utf-8"))
    assert ["/check.py"] in released
    lost = []
    for place, *anchors in released:
        file = site / place[1:] / "index.html" if place[-1] == "/" else site / place[1:]
        if not file.exists():
            lost.append(place)
        elif anchors and not is_redirect(file):
            ids = contents(site, place[1:]).ids
            lost += [f"{place}#{x}" for x in anchors if x not in ids]
    assert lost == [], "give each a row in docs/moved.txt"


def test_an_old_anchor_on_the_same_page_scrolls_to_the_new_heading(address, page):
    without_search(page)
    page.goto(f"{address}claims/clock/#evidence")
    heading = page.locator("h2:has(:target)")
    assert heading.get_attribute("id") == "how-far-a-machine-has-checked-it"
    assert 48 < heading.bounding_box()["y"] < 900  # below the header, and on the screen


def test_an_old_anchor_leads_on_to_another_page_and_back_is_not_trapped(address, page):
    without_search(page)
    page.goto(f"{address}recipes/")
    assert page.locator(".bp-moved").first.is_hidden()
    page.goto(f"{address}notation/")
    page.goto(f"{address}recipes/#judging-your-own-solver", wait_until="commit")
    page.wait_for_url(f"{address}judging/")
    page.go_back()
    assert page.url == f"{address}notation/"


def test_an_old_page_becomes_a_redirect():
    pages = applied("/old/ /b/c/#y", PAGES)
    assert 'content="0; url=../b/c/#y"' in pages.pop("/old/")
    assert pages == PAGES


@pytest.mark.parametrize(
    ("row", "error"),
    [
        ("/a/#old #y", "absent"),
        ("/a/#old /d/", "absent"),
        ("/a/#x /b/c/", "still there"),
        ("/a/ /b/c/", "still there"),
    ],
)
def test_a_wrong_row_fails_the_build(row, error):
    with pytest.raises(SiteError, match=error):
        applied(row, PAGES)
