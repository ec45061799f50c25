"""The site's own search box, in Chromium."""

import click
import pytest

from blossomproof.cli import program
from tests.site.conftest import PHONE, WIDE, watched

# For each page that is found, the entry that the list shows first.
RESULTS = """(items) => items.map((item) => {
  const [page, section] = item.querySelectorAll(":scope > a");
  return (section ?? page).href;
})"""
# Each query, and what the command in its recipe must hold.
EVERYDAY = {
    "exactly 3 pairs": "--size 3",
    "3 pairs": "--size 3",
    "how many pairs should I make": "curve",
    "latitude and longitude": "solve",
    "assign workers to jobs": "solve",
    "assigning a job": "solve",
    "highest score": "--maximize",
    "keep two people apart": "--forbid",
    "penalty for leaving someone out": "--unmatched-cost",
    "save to Excel": ".xlsx",
    "several partners": "--capacit",
    "save a proof": "--certificate",
    "pair places": "solve",
    "roommates": "--size perfect",
    "nearest cities": "solve",
    "forbid a pair": "--forbid",
    "maximum weight matching": "--maximize",
    "auditor": "--as-certified",
}


@pytest.fixture(scope="module")
def tab(browser, address):
    with watched(browser, address, **WIDE) as tab:
        tab.goto(f"{address}notation/")
        yield tab


def search(tab, query):
    box, items = tab.get_by_role("textbox", name="Search"), ".md-search-result__item"
    box.fill("")
    box.press("End")  # Material reads the box when a key comes up
    tab.get_by_text("Type to start searching").wait_for()
    box.fill(query)
    box.press("End")
    tab.get_by_text("matching document").wait_for()
    return tab.locator(items).evaluate_all(RESULTS)


def flags():
    return {
        name
        for command in (program, *program.commands.values())
        for option in command.get_params(
            click.Context(command, **program.context_settings)
        )
        for name in option.opts + option.secondary_opts
        if isinstance(option, click.Option)
    }


def test_every_flag_finds_its_own_entry_first(tab):
    assert {"--size", "-o", "-h", "--no-header", "--version"} < flags()
    for flag in sorted(flags()):
        first, *_ = search(tab, flag)
        assert "reference/command-line/#flag-" in first, flag
        title = tab.locator(".md-search-result__item h2").first.text_content()
        assert flag in title.split(", ")


@pytest.mark.parametrize("query", ["--size 3", "--size=perfect", "--SIZE", "--siz"])
def test_a_flag_is_found_however_it_is_typed(tab, query):
    assert search(tab, query)[0].endswith("#flag-size")


def test_a_flag_also_finds_the_pages_that_use_it(tab):
    assert any("/recipes/" in x for x in search(tab, "--size"))


@pytest.mark.parametrize(
    ("query", "place"),
    [
        ("delimiter", "#flag-delimiter"),
        ("Proposition 3 (ii)", "claims/proposition-3-ii/"),
        ("exit code", "#exit-codes"),
        ("Theorem 7", "claims/theorem-7/"),
        ("half-integrality", "claims/half-integrality/"),
        ("verify_pairs", "reference/python/#verify_pairs"),
    ],
)
def test_a_name_finds_its_place(tab, query, place):
    assert search(tab, query)[0].endswith(place)


@pytest.mark.parametrize("query", EVERYDAY)
def test_everyday_words_find_a_recipe_with_its_command(tab, site, query):
    first, *_ = search(tab, query)
    page, _, anchor = first.partition("#")
    assert page.endswith("/recipes/")
    html = (site / "recipes/index.html").read_text("utf-8")
    recipe = html.partition(f'id="{anchor}"')[2].partition("<h2")[0]
    commands = recipe.partition('data-copy="')[2].partition('"')[0]
    assert "blossomproof " in commands and EVERYDAY[query] in commands


def test_on_a_phone_a_result_leads_to_the_flag_and_its_meaning(browser, address):
    with watched(browser, address, **PHONE) as tab:
        tab.goto(f"{address}notation/")
        tab.tap(".md-header__button[for=__search]")
        tab.get_by_role("textbox", name="Search").press_sequentially("--size")
        tab.tap(".md-search-result__link[href$='#flag-size']")
        meaning = tab.locator(".bp-flag:has(:target) p").first
        assert "pairs" in meaning.inner_text()
        tab.wait_for_function(
            """(p) => { const { top, bottom } = p.getBoundingClientRect();
                        return top > 0 && bottom < innerHeight; }""",
            arg=meaning.element_handle(),
        )
        edges = "(all) => all.map((x) => x.getBoundingClientRect().right)"
        assert max(tab.locator(".bp-flag *").evaluate_all(edges)) <= 390
