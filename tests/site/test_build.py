"""What must fail the build, and what the pictures are made from."""

import re
import shutil
import subprocess
import sys
from html import unescape
from pathlib import Path

import pytest
from markdown import Markdown

import blossomproof as bp
from blossomproof.engines.reference import Edmonds
from blossomproof.pictures.frames import film
from blossomproof.pictures.placement import outline
from blossomsite import Site, lean, lean_pages, playground, references, trust
from blossomsite.cover import cover
from blossomsite.errors import SiteError
from blossomspec import CLAIMS
from tests.commands import run
from tests.inputs.reading import parse
from tests.inputs.test_graph_formats import tsplib
from tests.public import ROOT
from tests.site.conftest import build


def render(text, root=ROOT):
    return Markdown(extensions=[Site(root=str(root))]).convert(text)


@pytest.fixture
def copy(tmp_path):
    leave_out = shutil.ignore_patterns("node_modules", ".lake")
    shutil.copytree(ROOT / "docs", tmp_path / "docs", ignore=leave_out)
    shutil.copy(ROOT / "mkdocs.yml", tmp_path)
    for folder in ("spec", "reference"):
        shutil.copytree(ROOT / folder, tmp_path / folder, ignore=leave_out)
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


@pytest.mark.slow
def test_the_command_on_a_claim_s_page_replays_that_proof_alone():
    claim = CLAIMS["proposition-3-i"]  # its id begins three others
    [command] = re.findall("<code>(pytest .*)\n<", render(f"::: statement {claim.id}"))
    words = [sys.executable, "-m", *command.split()]
    result = subprocess.run(words, cwd=ROOT, capture_output=True, encoding="utf-8")
    assert result.returncode == 0, result.stdout
    assert f" {len(claim.proof)} passed" in result.stdout
    counted = re.findall(r"^ +[\d,]+  (.+)", result.stdout, re.M)
    assert counted == [step.title for step in claim.proof]


def test_the_reference_covers_the_public_names():
    text = (ROOT / "docs/reference/python.md").read_text("utf-8")
    assert set(re.findall(r"blossomproof\.(\w+)(?=[\s`])", text)) == set(bp.__all__)


def test_the_checker_s_page_shows_every_line_of_it():
    html = render((ROOT / "docs/checker.md").read_text("utf-8"))
    pieces = re.findall(r'<div class="bp-code no-copy">(.*?)</div></div>', html, re.S)
    shown = unescape(re.sub("<.*?>", "", "".join(pieces)))
    source = (ROOT / "spec/check.py").read_text("utf-8")
    assert [*filter(None, shown.split("\n"))] == [*filter(None, source.split("\n"))]


@pytest.mark.parametrize("module", lean_pages.modules(ROOT))
def test_the_page_of_a_lean_file_shows_every_word_of_it(module):
    html = Markdown(extensions=["attr_list", Site(root=str(ROOT))]).convert(
        f"::: lean {module}"
    )
    shown = unescape(re.sub("<.*?>", "", html.partition("</p>")[2]))
    source = lean.path(ROOT, module).read_text("utf-8")
    marks = r"/-[-!]|-/|##|[`*\s]"
    assert re.sub(marks, "", shown) == re.sub(marks, "", source)


@pytest.mark.parametrize(
    ("module", "old", "new", "error"),
    [
        ("Statements", "def theorem_7", "def theorem_8", "has no theorem_7"),
        ("Statements", "`theorem-7`", "`clock`", "has no theorem_7"),
        ("Proofs", "import Proofs.Section4.Theorem7", "", "no theorem proves"),
        ("Proofs.Section4.Theorem7", ": Statement.theorem_7", ": True", "no theorem"),
        (
            "Proofs.Section4.Theorem7",
            ".theorem_7 :=",
            ".theorem_7 ∨ True :=",
            "no theorem",
        ),
    ],
)
def test_a_claim_is_not_called_proved_without_its_theorem(
    copy, module, old, new, error
):
    assert "proved for all graphs" in render("::: statement theorem-7", copy)
    path = lean.path(copy, module)
    path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")
    with pytest.raises(SiteError, match=error):
        render("::: statement theorem-7", copy)


@pytest.mark.parametrize("modules", trust.ANSWERS.values(), ids=lambda x: x[0])
def test_the_files_that_are_counted_as_trusted_are_enough_to_run(modules, tmp_path):
    for path in trust.imported(ROOT / "spec", modules):
        copy = tmp_path / path.relative_to(ROOT / "spec")
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(path, copy)
    script = "; ".join(f"import blossomspec.{module}" for module in modules)
    command = [sys.executable, "-S", "-c", script]
    assert subprocess.run(command, cwd=tmp_path).returncode == 0


def test_the_walk_through_one_solve_names_the_calls_in_their_order(tmp_path):
    text = (ROOT / "docs/reference/code.md").read_text("utf-8")
    named = re.findall(r"^\| \d+ \| `(\S+)` \| `(\S+)` \|", text, re.M)
    calls = []

    def note(frame, event, _):
        if event == "call":
            calls.append((Path(frame.f_code.co_filename), frame.f_code.co_qualname))

    (table := tmp_path / "costs.csv").write_text("a,b,1\n")
    sys.setprofile(note)
    try:
        run(["solve", str(table)])
    finally:
        sys.setprofile(None)
    rest = iter(calls)
    for file, name in named:
        assert any(x.match(file) and called == name for x, called in rest), name
    assert len(named) > 5


def test_only_a_formula_s_number_in_prose_is_a_reference():
    numbers = [*map(str, range(1, 14)), "P", "D"]
    assert sorted(references.formulas()) == sorted(numbers)
    plain = '<p title="(8)">f(8) (60) <code>(8)</code> <a href="x">(8)</a></p>'
    assert references.linked(plain, str) == plain
    html = references.linked("<p>By (8), (P) and (8).</p>", str)
    assert re.findall('href="(.*?)"', html) == [
        "weak-duality#formula-8",
        "cardinality-polytope#formula-P",
        "weak-duality#formula-8",
    ]
    assert html.count('id="tip-8"') == 1


def test_the_drawings_show_what_their_pages_say():
    flip, slices, odd = (
        render(f"::: drawing {x}") for x in ("flip", "slices", "odd_set")
    )
    assert "1 pair of total weight 1" in flip and "2 pairs of total weight 4" in flip
    assert "from no edge, to b–c, to a–b, c–d" in slices
    assert slices.count('class="bp-out"') == 8  # the edges of a pyramid
    assert "(1/2, 1/2, 1/2)" in odd


def test_the_readme_s_picture_is_that_of_today_s_run():
    assert (ROOT / "docs/assets/run.svg").read_text("utf-8").strip() == cover()


def test_pyodide_comes_from_the_site_or_else_from_its_cdn(copy):
    docs = copy / "docs"
    assert f"https://{playground.CDN}/pyodide/v" in playground.html(docs)
    assert "official CDN" in playground.html(docs)
    assert not any("pyodide" in place for place, _ in playground.files(docs))
    (folder := docs / "node_modules/pyodide").mkdir(parents=True)
    (folder / "package.json").write_text('{"version": "0.1.0"}')
    with pytest.raises(SiteError, match="npm install"):
        playground.html(docs)
    (folder / "package.json").write_text(f'{{"version": "{playground.pinned(docs)}"}}')
    assert playground.CDN not in playground.html(docs)


def test_a_file_s_coordinates_are_used():
    graph = parse(tsplib("EUC_2D", "NODE_COORD_SECTION\n1 0 0\n2 10 0\n3 10 5\n", 3))
    G = graph._instance(False)
    nodes = film(G, Edmonds(G).run(), graph._read.positions)["nodes"]
    assert nodes == [["1", 0, 250], ["2", 500, 250], ["3", 500, 0]]


@pytest.mark.parametrize("edges", [[], [(0, 0, 1)], [(0, 1, 1), (2, 3, 1), (4, 4, 1)]])
def test_without_coordinates_no_two_nodes_share_a_place(edges):
    G = bp.Graph(edges)._instance(False)
    nodes = film(G, Edmonds(G).run(), None)["nodes"]
    assert len({(x // 40, y // 40) for _, x, y in nodes}) == len(G.V)


def test_a_table_of_costs_is_drawn_in_two_columns():
    G = bp.Graph([(u, v, 1) for u in "abc" for v in "wxyz"])._instance(False)
    across = {name: x for name, x, _ in film(G, Edmonds(G).run(), None)["nodes"]}
    assert {across[v] for v in "abc"} == {0} and {across[v] for v in "wxyz"} == {500}


def test_a_blossom_s_shape_takes_in_no_stranger():
    U, tight, corners = (
        frozenset(range(3)),
        [(0, 1), (1, 2)],
        [(0, 0), (300, 0), (0, 300)],
    )
    assert outline(U, [*corners, (300, 300)], tight, 20) == "M0 0L300 0L0 300Z"
    assert outline(U, [*corners, (60, 60)], tight, 20) == "M0 0L300 0M300 0L0 300"
