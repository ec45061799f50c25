"""What must fail the build, and what the pictures are made from."""

import re
import shutil

import pytest
from markdown import Markdown

import blossomproof as bp
from blossomproof.engines.reference import Edmonds
from blossomproof.pictures.frames import film
from blossomproof.pictures.placement import outline
from blossomsite import Site
from blossomsite.errors import SiteError
from blossomspec import CLAIMS
from tests.inputs.reading import parse
from tests.inputs.test_graph_formats import tsplib
from tests.public import ROOT
from tests.site.conftest import build


def render(text, root=ROOT):
    return Markdown(extensions=[Site(root=str(root))]).convert(text)


@pytest.fixture
def copy(tmp_path):
    shutil.copytree(ROOT / "docs", tmp_path / "docs")
    shutil.copy(ROOT / "mkdocs.yml", tmp_path)
    for folder in ("spec", "reference"):
        (tmp_path / folder).mkdir()
    return tmp_path


def test_a_claim_without_a_page_fails_the_build(copy):
    (copy / "docs/claims/corollary-4.md").write_text("# Corollary 4\n")
    result = build(copy, copy / "site")
    assert (
        result.returncode != 0
        and "lacks the line '::: statement corollary-4'" in result.stderr
    )
    (copy / "docs/claims/corollary-4.md").unlink()
    with pytest.raises(SiteError, match="corollary-4 has no page"):
        render("", copy)


def test_a_page_that_names_no_claim_fails_the_build(copy):
    (copy / "docs/claims/lemma-9.md").write_text("::: statement lemma-9\n")
    with pytest.raises(SiteError, match="names no claim"):
        render("", copy)
    with pytest.raises(SiteError, match="no claim"):
        render("::: proof lemma-9")


@pytest.mark.parametrize(
    "text",
    [r"$\unknown x$", r"$$\frac{1}$$", "$x^$", "${x$", "an odd $x", r"bare \alpha"],
)
def test_a_formula_that_does_not_render_fails_the_build(text):
    with pytest.raises(SiteError):
        render(text)


def test_the_pages_stand_in_the_paper_s_order():
    listed = re.findall(
        r"claims/([\w-]+)\.md", (ROOT / "mkdocs.yml").read_text("utf-8")
    )
    assert listed == ["index", *CLAIMS]


def test_the_reference_covers_the_public_names():
    text = (ROOT / "docs/reference/python.md").read_text("utf-8")
    assert set(re.findall(r"blossomproof\.(\w+)(?=[\s`])", text)) == set(bp.__all__)


def test_a_file_s_coordinates_are_used():
    graph = parse(tsplib("EUC_2D", "NODE_COORD_SECTION\n1 0 0\n2 10 0\n3 10 5\n", 3))
    G = graph._instance(False)
    nodes = film(G, Edmonds(G).run(), graph._edges.positions)["nodes"]
    assert nodes == [["1", 0, 250], ["2", 500, 250], ["3", 500, 0]]


@pytest.mark.parametrize("edges", [[], [(0, 0, 1)], [(0, 1, 1), (2, 3, 1), (4, 4, 1)]])
def test_without_coordinates_no_two_nodes_share_a_place(edges):
    G = bp.Graph(edges)._instance(False)
    nodes = film(G, Edmonds(G).run(), None)["nodes"]
    assert len({(x // 40, y // 40) for _, x, y in nodes}) == len(G.V)


def test_a_blossom_s_shape_takes_in_no_stranger():
    U, tight, corners = (
        frozenset(range(3)),
        [(0, 1), (1, 2)],
        [(0, 0), (300, 0), (0, 300)],
    )
    assert outline(U, [*corners, (300, 300)], tight, 20) == "M0 0L300 0L0 300Z"
    assert outline(U, [*corners, (60, 60)], tight, 20) == "M0 0L300 0M300 0L0 300"
