"""The player's keys, its accessibility, and the picture that it saves."""

from xml.etree import ElementTree

import pytest
from click.testing import CliRunner

from blossomproof.cli import program
from tests.site.axe import violations

SVG = "{http://www.w3.org/2000/svg}"
# How each shape is painted, with the width of its line in the picture's own units.
PAINT = """(picture) => [...picture.querySelectorAll(":not(g, title)")].map((x) => {
  const style = getComputedStyle(x);
  const scale = style.vectorEffect === "none" ? 1 : picture.getScreenCTM().a;
  const width = (parseFloat(style.strokeWidth) / scale).toFixed(1);
  const size = x.tagName === "text" && parseFloat(style.fontSize).toFixed(1);
  return [x.tagName, style.fill, style.stroke, width, size];
})"""
LABELS = ["</svg><script>", "a&amp;b", "é 𝒯", "W" * 90]


@pytest.mark.parametrize(
    ("scheme", "header", "rows"),
    [
        (
            "light",
            "from,to,cost",
            [f"{LABELS[v - 1]},{LABELS[v]},{v}" for v in range(4)],
        ),
        ("dark", "name,x,y", [f"{LABELS[v]},{v * v},{v % 2}" for v in range(4)]),
    ],
    ids=["edges", "points"],
)
def test_a_saved_step_stands_alone_and_looks_the_same(
    page, tmp_path, scheme, header, rows
):
    source, run = tmp_path / "graph.csv", tmp_path / "run.html"
    source.write_text("\n".join([header, *rows]), "utf-8")
    result = CliRunner().invoke(program, ["trace", str(source), "-o", str(run)])
    assert result.exit_code == 0, result.output
    page.emulate_media(color_scheme=scheme)
    page.goto(run.as_uri())
    page.locator(".bp-controls input").fill("4")
    page.locator("details").evaluate_all("(all) => all.forEach((x) => x.open = true)")
    assert violations(page) == []
    with page.expect_download() as download:
        page.get_by_role("button", name="Save step").click()
    assert download.value.suggested_filename == "step-5.svg"
    download.value.save_as(saved := tmp_path / "step.svg")
    story = page.locator(".bp-story").text_content()
    paint = page.locator(".bp-graph").evaluate(PAINT)

    root = ElementTree.parse(saved).getroot()
    assert root.findtext(f"{SVG}title") == story
    assert "".join(x.text for x in root.findall(f"{SVG}text")) == story
    assert set(LABELS[:3]) < {x.text for x in root.iter(f"{SVG}text")}
    assert not any(x.tag in (f"{SVG}style", f"{SVG}script") for x in root.iter())
    page.goto(saved.as_uri())
    assert page.locator("svg svg").evaluate(PAINT) == paint
    assert page.evaluate(
        """[...document.querySelectorAll("text")].every((text) => {
          const { left, right } = text.getBoundingClientRect();
          return left >= 0 && right <= document.documentElement.width.baseVal.value;
        })"""
    )


@pytest.mark.parametrize("focus", ["h1", ".bp-next", ".bp-controls input"])
def test_the_arrows_step_the_player_that_is_in_sight(address, page, focus):
    page.goto(f"{address}counterexample/")
    page.locator(focus).first.focus()
    stories = page.locator(".bp-story")

    def stepped():
        before = stories.all_inner_texts()
        page.keyboard.press("ArrowLeft")
        return [a != b for a, b in zip(before, stories.all_inner_texts(), strict=True)]

    # The end of the first player is still on the screen, but its picture is not.
    page.locator(".bp-graph").first.evaluate(
        "(x) => scrollBy(0, x.getBoundingClientRect().bottom - 60)"
    )
    assert stepped() == [False, True]
    page.set_viewport_size({"width": 1440, "height": 250})
    page.evaluate("scrollTo(0, 0)")
    assert stepped() == [False, False]


@pytest.mark.parametrize(("scheme", "width"), [("light", 390), ("dark", 1280)])
def test_a_player_that_shows_failures_is_accessible(address, page, scheme, width):
    page.emulate_media(color_scheme=scheme)
    page.set_viewport_size({"width": width, "height": 800})
    page.goto(f"{address}counterexample/")
    page.locator("details").evaluate_all("(all) => all.forEach((x) => x.open = true)")
    assert page.locator(".bp-failure").count() > 0
    assert violations(page, within=".bp-player") == []
