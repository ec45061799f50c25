"""The site and the player, in Chromium."""

import re

import pytest
from click.testing import CliRunner

from blossomproof.cli import program
from blossomsite import dependencies, names, python_pages
from blossomspec import CLAIMS
from tests.site.conftest import OVERFLOW
from tests.site.pages import paths, without_search

# For each row: is the code to the right of its text, or below it? A row may need the
# whole width if it has a displayed formula, or lines longer than Python's. After the
# rows come the code blocks that scroll sideways.
LAYOUT = """() => [
  [...document.querySelectorAll(".bp-beside")].map((row) => {
    const [text, code] = [...row.children].map((x) => x.getBoundingClientRect());
    const lines = row.lastElementChild.textContent.split("\\n");
    return {
      beside: code.left >= text.right && Math.abs(code.top - text.top) < 2,
      below: code.top >= text.bottom - 1,
      wide: !!row.querySelector(".bp-formula") || lines.some((x) => x.length > 88),
    };
  }),
  [...document.querySelectorAll("article pre > code")]
    .filter((x) => x.scrollWidth > x.clientWidth)
    .map((x) => x.textContent),
]"""
PROSE = """() => {
  const copy = document.querySelector("article").cloneNode(true);
  copy.querySelectorAll("code, script, style").forEach((x) => x.remove());
  return copy.textContent;
}"""


def test_every_page_on_a_wide_screen_and_on_a_phone(site, address, page):
    def longest_line(module):
        return max(map(len, names.text(module).splitlines()))

    # The pages of Python files hold one listing each, so the widest stands for all.
    widest = python_pages.place(max(python_pages.modules(), key=longest_line))
    visited = [x for x in paths(site) if not x.startswith("source/")] + [f"{widest}/"]
    assert {f"claims/{id}/" for id in CLAIMS} < set(visited)
    without_search(page)
    for path in visited:
        page.set_viewport_size({"width": 1440, "height": 900})
        page.goto(address + path)
        page.evaluate("document.fonts.ready")
        assert not re.search(r"\$|\\[a-zA-Z]|:::|\x02", page.evaluate(PROSE)), path
        assert page.locator(".bp-player").count() == page.locator(".bp-graph").count()
        if claim := CLAIMS.get(path.removeprefix("claims/").rstrip("/")):
            assert page.locator(".bp-beside").count() >= len(claim.proof)
            says = f"The proof of {claim.mention} breaks"
            if claim.proof[-1].is_conclusion:
                says = f"{claim.name} fails"
            assert page.locator(".bp-message").inner_text().startswith(says)
        for width in (1440, 1280, 390):
            page.set_viewport_size({"width": width, "height": 900})
            rows, scrolling = page.evaluate(LAYOUT)
            assert page.evaluate(OVERFLOW) <= 0, path
            if width == 390:
                assert all(x["below"] for x in rows), path
            else:
                assert all(x["beside"] or x["wide"] for x in rows), path
                assert scrolling == [], path


def test_the_player_steps_by_button_key_and_slider(address, page):
    page.goto(f"{address}algorithm/")
    story, graph = page.locator(".bp-story"), page.locator(".bp-graph")
    page.keyboard.press("ArrowLeft")
    assert story.inner_text().startswith("Step 1 of 12, start.")
    page.click(".bp-next")
    page.keyboard.press("ArrowRight")
    assert (
        story.inner_text()
        == "Step 3 of 12, augment. Match b–c, which makes 1 pair of weight 4."
    )
    page.locator(".bp-controls input").fill("8")
    page.click(".bp-back")
    assert story.inner_text().startswith("Step 8 ")
    drawn = [
        graph.locator(f".bp-{x}").count()
        for x in ("matched", "tight", "slack", "blossom")
    ]
    assert drawn == [2, 4, 1, 1]
    assert graph.locator(".bp-blossom-value").text_content() == "π=2, in 𝒮"
    page.locator(".bp-controls input").press("ArrowRight")
    assert story.inner_text().startswith("Step 9 ")


def test_claims_turn_red_only_in_the_uneven_run(address, page):
    page.goto(f"{address}counterexample/")
    common, uneven = page.locator(".bp-player").all()
    assert common.locator(".bp-fails").count() == 0
    failing = uneven.locator(".bp-aside .bp-fails a")
    assert failing.all_inner_texts() == ["Condition 2", "Corollary 4"]
    assert uneven.locator(".bp-aside .bp-breaks a").all_inner_texts() == ["Theorem 7"]
    assert "on its premise Corollary 4" in uneven.locator("p.bp-breaks").inner_text()
    uneven.locator(".bp-next").click()
    assert failing.all_inner_texts() == ["Corollary 4", "Theorem 7"]
    assert "Condition 2 failed at step 5" in uneven.locator(".bp-aside").inner_text()
    uneven.locator(".bp-back").click(click_count=2)
    assert failing.count() == 0


def test_a_failure_links_to_its_line_of_the_proof(address, page):
    page.goto(f"{address}counterexample/")
    page.get_by_text("Line 4: An unmatched node gains all of α").click()
    row = page.locator(".bp-beside:target")
    assert "def unmatched_nodes_gain_alpha" in row.inner_text()
    assert row.inner_text().startswith("4. An unmatched node")


def test_a_reference_shows_its_formula_and_leads_to_it(address, page):
    page.goto(f"{address}claims/theorem-7/")
    tags = page.locator(".bp-tip:visible .bp-tag")
    eight, dual = (page.get_by_role("link", name=x).first for x in ("(8)", "(D)"))
    eight.hover()
    assert tags.all_inner_texts() == ["(8)"]
    page.keyboard.press("Escape")
    assert tags.count() == 0
    page.mouse.move(0, 0)
    page.set_viewport_size({"width": 390, "height": 800})
    dual.focus()
    assert tags.all_inner_texts() == ["(D)", "(8)", "(9)", "(10)"]
    box = page.locator(".bp-tip:visible").bounding_box()
    assert box["x"] >= 0 and box["x"] + box["width"] <= 390
    page.keyboard.press("Enter")
    assert page.locator(".bp-formula:target .bp-tag").inner_text() == "(D)"
    assert page.url.endswith("claims/weak-duality/#formula-D")


def test_the_map_shows_the_line_of_argument_and_the_rest_on_demand(address, page):
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto(f"{address}claims/")
    shown = page.locator(".bp-map li > a:first-child:visible")
    line = dependencies.line_of_argument()
    assert shown.all_inner_texts() == [claim.name for claim in line]
    for summary in page.locator("details:has(.bp-map) summary").all():
        summary.click()
    places = shown.evaluate_all("(links) => links.map((x) => x.getAttribute('href'))")
    assert sorted(places) == sorted(f"{id}/" for id in CLAIMS)
    texts = page.locator(".bp-map li").all_inner_texts()
    for place, text in zip(places, texts, strict=True):
        assert CLAIMS[place.rstrip("/")].title in text
    sizes = "(all) => all.map((x) => parseFloat(getComputedStyle(x).fontSize))"
    assert min(page.locator(".bp-map *").evaluate_all(sizes)) >= 14


def test_a_claim_leads_to_its_neighbours_and_a_listing_to_its_helpers(address, page):
    page.goto(f"{address}claims/corollary-4/")
    before, after = page.locator(".bp-neighbours section").all()
    claim = CLAIMS["corollary-4"]
    assert before.locator("li > a:first-child").all_inner_texts() == [
        CLAIMS[id].name for id in claim.uses + claim.hypothesis
    ]
    assert after.locator("li > a:first-child").all_text_contents() == [
        x.name for x in CLAIMS.values() if claim.id in x.uses
    ]
    after.get_by_role("link", name="Theorem 7", exact=True).click()
    page.locator("#y_is_nonpositive").get_by_role("link", name="dual").click()
    assert page.locator(":target").inner_text() == "def dual(s: Stage) -> Dual:"
    assert page.locator(":target").bounding_box()["height"] < 25


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_a_user_s_page_stands_alone_and_keeps_labels_as_text(page, tmp_path, scheme):
    labels = ["</script><script>alert(1)", "<!--", "<img src=x>&amp;", "é"]
    source, target = tmp_path / "<b>graph.csv", tmp_path / "run.html"
    source.write_text(
        "".join(f"{labels[v - 1]},{labels[v]},{v}e400\n" for v in range(4)), "utf-8"
    )
    assert (
        CliRunner().invoke(program, ["trace", str(source), "-o", str(target)]).exit_code
        == 0
    )
    page.emulate_media(color_scheme=scheme)
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto(target.as_uri())
    assert page.locator("h1").inner_text().endswith("<b>graph.csv")
    assert set(page.locator(".bp-table td:first-child").all_text_contents()) == set(
        labels
    )
    for _ in range(9):
        page.keyboard.press("ArrowRight")
        assert page.evaluate(OVERFLOW) <= 0
    assert page.locator(".bp-graph .bp-matched").count() == 2
    paper = page.evaluate(
        "getComputedStyle(document.querySelector('.bp-player')).backgroundColor"
    )
    assert (paper == "rgb(255, 255, 255)") == (scheme == "light")
