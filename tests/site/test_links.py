"""The links that the build makes in proofs and listings, which mkdocs cannot check."""

import re
from collections import Counter
from html import unescape
from urllib.parse import unquote, urljoin

import pytest

from blossomsite import dependencies, listings, names, python_pages
from blossomsite.claim_pages import TRY_EVERY_MATCHING, cited
from blossomspec import CLAIMS
from tests.site.pages import contents, paths


def test_every_link_within_the_site_lands_on_something(site):
    followed = set()
    for path in paths(site):
        for link in contents(site, path).links:
            if not link.startswith("https:"):
                assert not link.startswith("/"), "the site may be served from a folder"
                followed.add(urljoin(f"/{path}", link)[1:])
    assert "source/blossomspec/paper/stage/#Stage.pi_star" in followed
    for link in followed:
        target, _, anchor = unquote(link).partition("#")
        assert (site / target).exists(), link
        # The playground reads a whole graph from what follows its #.
        if anchor and not (target == "playground/" and "=" in anchor):
            assert anchor in contents(site, target).ids, link


def test_no_two_parts_of_a_page_share_an_anchor(site):
    for path in paths(site):
        counts = Counter(contents(site, path).ids)
        assert [id for id in counts if counts[id] > 1] == [], path


@pytest.mark.parametrize("claim", CLAIMS.values(), ids=CLAIMS)
def test_a_proof_links_each_premise_where_it_cites_it(claim):
    text = "".join(cited(step.argument, claim) for step in claim.proof)
    linked = set(re.findall(r"\]\(([\w-]+)\.md\)", text))
    assert {*claim.uses, *claim.hypothesis} - {claim.id} <= linked
    assert claim.id not in linked


def test_a_name_is_linked_whole_and_across_a_line_break():
    text = "Proposition 3\n(ii), not Proposition 3 (iii) or Theorem 70."
    assert cited(text, CLAIMS["matching"]) == (
        "[Proposition 3\n(ii)](proposition-3-ii.md), not "
        "[Proposition 3 (iii)](proposition-3-iii.md) or Theorem 70."
    )


def links_in(name):
    html = listings.linked(listings.find(f"blossomspec.paper.claims.{name}"))
    return re.findall(r'<a href="/source/blossomspec/(.*?)">', html)


def test_a_listing_tells_namesakes_apart_by_their_types():
    assert links_in("optimality.no_rival_is_cheaper")[2:7] == [
        "paper/claims/programs/#few_rivals",
        "paper/stage/#Stage.weight",
        "paper/stage/#Stage.G",
        "question/instance/#Instance.weight",
        "exact/#num",
    ]
    assert "paper/duality/#Dual.value" in links_in("optimality.objectives_are_equal")


def test_a_local_name_does_not_lead_to_a_global_one(tmp_path, monkeypatch):
    (tmp_path / "shadows.py").write_text(
        "def f(): ...\ndef g(f): return f\ndef h(): return 'π', f\n", "utf-8"
    )
    monkeypatch.syspath_prepend(tmp_path)
    assert {place: x.line for place, x in names.uses("shadows").items()} == {(3, 23): 1}


def test_the_page_of_a_python_file_shows_it_unchanged():
    for module in python_pages.modules():
        shown = unescape(re.sub("<.*?>", "", python_pages.whole(module)))
        assert shown == names.text(module), module


def test_the_claims_that_are_said_to_try_every_matching_are_those_that_do():
    assert set(TRY_EVERY_MATCHING) == {
        claim.id
        for claim in CLAIMS.values()
        if any("#few_rivals" in listings.linked(x.checker) for x in claim.proof)
    }


def test_the_line_of_argument_is_the_paper_s():
    assert [claim.id for claim in dependencies.line_of_argument()] == [
        "condition-2",
        *(f"proposition-3-{x}" for x in ("i", "ii", "iii", "iv")),
        "corollary-4",
        *("dual-feasibility", "complementary-slackness", "weak-duality"),
        "theorem-7",
    ]
