"""The pages against WCAG 2.2, levels A and AA, as far as axe-core can tell."""

import pytest

from tests.site.axe import violations
from tests.site.conftest import PHONE, WIDE, watched
from tests.site.pages import paths, without_search

# One generator makes each of these kinds of page, so a few stand for the rest.
GENERATED = {
    "claims/": ["", "theorem-7/", "legal-steps/", "capacities/"],
    "lean/": ["", "Proofs/Section3/WeakDuality/"],
    "source/": ["blossomspec/paper/duality/"],
}
ELSEWHERE = [".bp-player", ".bp-playground"]  # these have tests of their own
# The rules whose outcome can change with the theme or the width.
LOOKS = ["color-contrast", "link-in-text-block", "scrollable-region-focusable"]
# axe-core walks the whole document, and most of that is the same sidebar.
PREPARE = """() => {
  document.querySelector(".md-nav--primary").remove();
  document.querySelectorAll("article details").forEach((x) => x.open = true);
}"""


def settle(tab):
    """Wait until the page is laid out, and its colours have finished changing."""
    tab.evaluate("new Promise((x) => requestAnimationFrame(() => setTimeout(x)))")
    tab.wait_for_function("document.getAnimations().length === 0")


def test_a_planted_fault_is_found_where_it_is(page):
    page.set_content(
        '<html lang="en"><title>Faults</title><p id="faint" style="color: #aaa">Grey'
        '</p><p id="plain">Black</p><button></button>'
    )
    found = [line.partition(":")[0] for line in violations(page)]
    assert found == ["button-name at button", "color-contrast at #faint"]
    assert violations(page, within="#plain") == []
    assert violations(page, without=["button", "#faint"]) == []


def test_the_content_of_the_pages(site, address, page):
    written = [x for x in paths(site) if not x.startswith(tuple(GENERATED))]
    samples = [folder + x for folder, names in GENERATED.items() for x in names]
    page.emulate_media(reduced_motion="reduce")
    without_search(page)
    found = {}
    for path in written + samples:
        page.set_viewport_size(WIDE["viewport"])
        page.goto(address + path)
        page.evaluate(PREPARE)
        found[path, "light, wide"] = violations(page, "article", ELSEWHERE)
        page.set_viewport_size(PHONE["viewport"])
        page.evaluate("document.body.dataset.mdColorScheme = 'slate'")
        settle(page)
        found[path, "dark, narrow"] = violations(page, "article", ELSEWHERE, LOOKS)
    assert {place: faults for place, faults in found.items() if faults} == {}


@pytest.mark.parametrize("scheme", ["light", "dark"])
@pytest.mark.parametrize("screen", [WIDE, PHONE], ids=["wide", "phone"])
def test_the_navigation_and_the_search(browser, address, screen, scheme):
    with watched(browser, address, color_scheme=scheme, **screen) as tab:
        tab.emulate_media(reduced_motion="reduce")
        tab.goto(f"{address}first-steps/")
        settle(tab)
        assert violations(tab, without=ELSEWHERE) == []
        tab.keyboard.press("/")
        tab.keyboard.insert_text("--size")
        tab.keyboard.press("End")  # Material reads the box when a key comes up
        tab.locator(".md-search-result__link[href$='#flag-size']").wait_for()
        settle(tab)
        assert violations(tab, ".md-search") == []
