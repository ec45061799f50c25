"""The site and the player, in Chromium."""

import re

import pytest
from click.testing import CliRunner

from blossomproof.cli import program
from blossomspec import CLAIMS
from tests.site.conftest import OVERFLOW

# For each row: is the code to the right of its text, is it below, and is it all shown?
LAYOUT = """[...document.querySelectorAll(".bp-beside")].map((row) => {
  const [text, code] = [...row.children].map((x) => x.getBoundingClientRect());
  const listing = row.querySelector(".bp-code code");
  return {
    beside: code.left >= text.right && Math.abs(code.top - text.top) < 2,
    below: code.top >= text.bottom - 1,
    whole: listing.scrollWidth <= listing.clientWidth,
  };
})"""
PROSE = """() => {
  const copy = document.querySelector("article").cloneNode(true);
  copy.querySelectorAll("code, script, style").forEach((x) => x.remove());
  return copy.textContent;
}"""


def test_every_page_on_a_wide_screen_and_on_a_phone(site, address, page):
    paths = [
        p.parent.relative_to(site).as_posix() for p in sorted(site.rglob("index.html"))
    ]
    assert {f"claims/{id}" for id in CLAIMS} < set(paths)
    for path in paths:
        page.set_viewport_size({"width": 1440, "height": 900})
        page.goto(f"{address}{path}/")
        page.evaluate("document.fonts.ready")
        assert not re.search(r"\$|\\[a-zA-Z]|:::|\x02", page.evaluate(PROSE)), path
        assert page.locator(".bp-player").count() == page.locator(".bp-graph").count()
        rows = page.evaluate(LAYOUT)
        if claim := CLAIMS.get(path.removeprefix("claims/")):
            assert len(rows) >= len(claim.proof)
            says = f"The proof of {claim.mention} breaks"
            if claim.proof[-1].is_conclusion:
                says = f"{claim.name} fails"
            assert page.locator(".bp-message").inner_text().startswith(says)
        assert all(row["beside"] and row["whole"] for row in rows), path
        assert page.evaluate(OVERFLOW) <= 0, path
        page.set_viewport_size({"width": 390, "height": 800})
        assert all(row["below"] for row in page.evaluate(LAYOUT)), path
        assert page.evaluate(OVERFLOW) <= 0, path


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


def test_the_graph_of_statements_is_clickable(address, page):
    page.goto(f"{address}claims/")
    assert page.locator(".bp-uses a").count() == len(CLAIMS)
    titles = page.locator("article td:nth-child(2)").all_inner_texts()
    assert titles == [claim.title for claim in CLAIMS.values()]
    page.click('.bp-uses a[href="corollary-4/"]')
    assert page.locator("h1").inner_text().startswith("Corollary 4")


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
