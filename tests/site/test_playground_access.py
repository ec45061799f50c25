"""The started playground, held to axe-core, in both themes and on a phone's width."""

from base64 import b64encode

import pytest
from playwright.sync_api import expect

from blossomplay.gallery import EXAMPLES, SIX_POINTS
from tests.site.axe import WCAG_A_AND_AA, violations
from tests.site.playing import link, move, node, press, step, visit

# The brightness, from 0 to 255, of the first pixel of a picture.
CORNER = """async (png) => {
  const picture = Object.assign(new Image(), { src: `data:image/png;base64,${png}` });
  await picture.decode();
  const pen = new OffscreenCanvas(9, 9).getContext("2d");
  pen.drawImage(picture, 0, 0);
  return Math.max(...pen.getImageData(4, 4, 1, 1).data.slice(0, 3));
}"""


@pytest.fixture(params=["default 1280", "slate 1280", "default 390", "slate 390"])
def page(running, request):
    scheme, width = request.param.split()
    running.set_viewport_size({"width": int(width), "height": 800})
    running.evaluate("(x) => document.body.dataset.mdColorScheme = x", scheme)
    return running


def faults(page):
    page.evaluate("scrollTo(0, 0)")  # so that the toolbar floats over nothing
    # A link's colour fades from one theme to the other.
    page.evaluate("document.getAnimations().forEach((x) => x.finish())")
    # The buttons on nodes may overlap, as WCAG 2.2 allows for the pins on a map.
    rules = [rule for rule in WCAG_A_AND_AA if rule != "wcag22aa"]
    on_nodes = violations(page, within=".bp-handles", rules=rules)
    return on_nodes + violations(page, within=".bp-playground", without=[".bp-handles"])


def test_drawing(page):
    visit(page, link(SIX_POINTS) + "&challenge=deshrink")
    expect(page.locator(".bp-verdict")).to_be_visible()
    assert faults(page) == []
    visit(page, link(EXAMPLES["Ten points"]))  # on which some claims are skipped
    expect(page.locator(".bp-verdict")).to_be_visible()
    press(page, "Copy link")
    page.get_by_text("Claims at this step").click()
    assert faults(page) == []
    png = b64encode(page.locator(".bp-fates img").screenshot()).decode()
    is_dark = page.locator("body").get_attribute("data-md-color-scheme") == "slate"
    assert (page.evaluate(CORNER, png) < 60) == is_dark


def test_a_game(page):
    visit(page, "#challenge=flip")
    move(page, "8")
    expect(page.locator(".bp-says")).to_contain_text("refused")
    node(page, "a").press("Enter")
    assert faults(page) == []
    page.get_by_label("Each tree on its own").check()
    for name in "bcd":
        page.get_by_label(f"Tree of {name}: the amount").fill("0")
    press(page, "Move")
    step(page, 2)
    assert faults(page) == []
