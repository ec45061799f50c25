"""Pictures of a matching and of each step, held to the results that they show."""

import os
import re
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import pytest

import blossomproof as bp
from blossomproof.cli.demo import EDGES
from tests.commands import run
from tests.public import ROOT

TEN = "8,33 17,44 23,19 34,47 52,45 55,26 58,15 66,29 81,47 89,33"
POINTS = {f"p{i}": tuple(map(int, x.split(","))) for i, x in enumerate(TEN.split())}
COSTS = "worker,paint,wire,tile\nAnn,9,4,7\nBob,5,3,8\n"
ODD = ["<script>", "a&\"b'", "$x$", "\x00\x1b\ud800", "L" * 9999, (1, 2), "אב", 1, "1"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("g.csv").write_text("".join(f"{u},{v},{w}\n" for u, v, w in EDGES))


class Picture:
    def __init__(self, svg):
        self.root = ElementTree.fromstring(svg.encode())
        self.graph = self.root.find("{*}g[@class='graph']")
        self.caption = self.root.find("{*}title").text
        self.names = [x.text for x in self.graph.findall("{*}text[@fill='#1d2327']")]
        self.nodes = self.all("node")
        self.weights = sorted(x[1].text for x in self.all("weight"))

    def all(self, kind):
        return self.graph.findall(f"*[@class='{kind}']")

    def edges(self, kind):
        """Each line of this kind, by the names of the nodes at its ends."""
        spots = [(x.get("cx"), x.get("cy")) for x in self.nodes]
        name = dict(zip(spots, self.names, strict=True))
        return {
            frozenset(name[x.get(f"x{i}"), x.get(f"y{i}")] for i in "12")
            for x in self.all(kind)
        }

    def hollow(self):
        named = zip(self.names, self.nodes, strict=True)
        return [name for name, x in named if x.get("fill") == "#fff"]


def plot(data, **asked):
    graph = bp.Graph(data)
    best = bp.solve(graph, **asked)
    return Picture(graph.to_svg(best)), best


def sets(pairs):
    return {frozenset(map(str, pair)) for pair in pairs}


@pytest.mark.parametrize("maximize", [False, True])
def test_a_list_of_edges_is_drawn_with_its_pairs_and_weights(maximize):
    picture, best = plot(EDGES, size=2, maximize=maximize)
    assert picture.edges("matched") == sets(best)
    assert picture.edges("unused") == sets(e[:2] for e in EDGES) - sets(best)
    assert picture.hollow() == best.unmatched
    assert picture.weights == sorted(str(w) for *_, w in EDGES)
    assert f"2 pairs of total weight {best.weight}," in picture.caption


def test_the_command_line_draws_an_assignment_in_two_columns():
    picture = Picture(run("solve - --plot -", input=COSTS).stdout)
    across = dict(zip(picture.names, (x.get("cx") for x in picture.nodes), strict=True))
    assert across["Ann"] == across["Bob"] != across["paint"] == across["tile"]
    assert picture.edges("matched") == sets([("Ann", "wire"), ("Bob", "paint")])


def test_rules_are_drawn_even_on_a_graph_that_numbers_its_nodes_otherwise():
    best = bp.solve(EDGES, capacity={"a": 2}, force=[("d", "e")], forbid=[("b", "c")])
    picture = Picture(bp.Graph(EDGES[::-1]).to_svg(best))
    assert picture.edges("forced") == sets(["de"])
    assert picture.edges("forbidden") == sets(["bc"])
    assert sorted(picture.names) == ["a (≤2)", *"bcdef"]
    assert len(picture.all("matched")) == len(best) - 1


@pytest.mark.parametrize(("maximize", "weight"), [(False, "2"), (True, "5")])
def test_of_parallel_edges_the_one_that_counts_is_drawn(maximize, weight):
    picture, _ = plot([("a", "b", 5), ("b", "a", 2)], maximize=maximize)
    assert picture.weights == [weight] and "parallel" in picture.caption


@pytest.mark.parametrize(
    ("n", "others", "remark"),
    [
        (13, 72, "Only the pairs have their weights"),
        (41, 0, "Only the pairs are drawn"),
    ],
)
def test_a_crowded_picture_says_what_it_leaves_out(n, others, remark):
    picture, best = plot((u, v, u * v % 17) for u, v in combinations(range(n), 2))
    assert picture.edges("matched") == sets(best) and remark in picture.caption
    assert len(picture.all("unused")) == others
    assert picture.weights == sorted(map(str, best.pair_weights))


def test_a_number_too_long_to_show_is_marked_as_rounded():
    picture, _ = plot([("a", "b", 123456 * 10**4500), ("b", "c", "1/300000001")])
    assert picture.weights == ["≈1.235e+4505", "≈3.333e-9"]


def test_a_graph_too_large_to_draw_is_refused_before_the_solve(monkeypatch):
    def path(n):
        return "from,to,weight\n" + "".join(f"n{v},n{v + 1},1\n" for v in range(n - 1))

    assert len(Picture(run("solve - --plot -", input=path(120)).stdout).nodes) == 120
    monkeypatch.delattr(bp, "solve")
    for command in ("solve - --plot x.svg -o p.csv", "trace - --frames f -o r.jsonl"):
        assert "121 nodes" in run(command, 2, path(121)).stderr
    assert os.listdir() == ["g.csv"]


@pytest.mark.parametrize(
    ("pair", "cause"),
    [
        ("af", "has no edge a–f"),
        ("abc", "has no edge a–b–c"),
        ("az", "has no node 'z'"),
    ],
)
def test_a_pair_that_the_graph_lacks_is_an_error(pair, cause):
    with pytest.raises(bp.InputError, match=cause):
        bp.Graph(EDGES).to_svg([tuple(pair)])


@pytest.mark.parametrize("nodes", [[], ["a"], ["a", "b"]])
def test_a_graph_with_no_edges(nodes):
    graph = bp.Graph(nodes=nodes)
    assert Picture(graph.to_svg(bp.solve(graph))).hollow() == nodes
    assert {len(Picture(x).nodes) for x in bp.frames(graph)} == {len(nodes)}


def test_labels_stay_text_and_stay_apart():
    graph = bp.Graph((u, v, 1) for u, v in zip(ODD, ODD[1:] + ODD[:1], strict=True))
    for svg in (graph.to_svg(bp.solve(graph)), *bp.frames(graph)):
        picture = Picture(svg)
        assert {*ODD[:3], "(1, 2)", "אב", "1", "'1'"} <= {*picture.names}
        assert {x.tag.split("}")[1] for x in picture.root.iter()} <= {
            *("svg", "title", "g", "rect", "circle", "line", "path", "text")
        }
        assert len(svg) < 20_000 and not re.search("href|url|style", svg)


@pytest.mark.parametrize("engine", bp.ENGINES)
def test_each_frame_shows_its_step(engine):
    frames = list(map(Picture, bp.frames(EDGES, engine=engine)))
    told = zip(
        bp.steps(EDGES, engine=engine), bp.narrate(EDGES, engine=engine), strict=True
    )
    for i, (picture, (step, words)) in enumerate(zip(frames, told, strict=True), 1):
        words = words.replace("𝒯", "T").replace("𝒮", "S")
        assert picture.caption == f"Step {i} of {len(frames)}, {step.kind}. {words}"
        assert len(picture.all("matched")) == len(step.pairs)
        values = [x.removeprefix("π=") for x in picture.names[1:12:2]]
        assert values == [str(step.pi.get(v, 0)) for v in picture.names[:12:2]]
        assert len(picture.all("blossom")) == len(step.blossoms)
        assert picture.weights == sorted(str(w) for *_, w in EDGES)
    assert len({(x.root.get("viewBox"), x.graph.get("transform")) for x in frames}) == 1


def test_the_forest_and_the_tight_edges_of_a_dual_step():
    picture = Picture(bp.frames([("a", "b", 6), ("b", "c", 4), ("a", "c", 8)])[3])
    assert "until a–b is tight" in picture.caption
    assert [x.tag.split("}")[1] for x in picture.nodes] == ["path", "circle", "circle"]
    kinds = "matched", "tight", "slack", "changed"
    assert [len(picture.all(kind)) for kind in kinds] == [1, 1, 1, 1]


def test_moats_are_to_scale_so_that_those_of_a_tight_edge_touch():
    picture = Picture(bp.frames(bp.Graph(POINTS, format="points"))[2])
    (pair,) = picture.all("matched")
    x1, y1, x2, y2 = (float(pair.get(x)) for x in ("x1", "y1", "x2", "y2"))
    radii = [float(re.search(r"a(\S+)", x.get("d"))[1]) for x in picture.all("moat")]
    half = abs(complex(x2 - x1, y2 - y1)) / 2
    assert radii == pytest.approx([half] * 10, abs=0.05)


def test_the_frames_sort_in_order_and_can_go_with_a_trace():
    assert not run("trace g.csv --frames out").stdout
    files = sorted(Path("out").iterdir())
    assert [x.read_text("utf-8") for x in files] == bp.frames(bp.read("g.csv"))
    run("trace g.csv --frames both -o both/run.jsonl")
    assert sorted(os.listdir("both")) == ["run.jsonl", *(x.name for x in files)]
    run("verify g.csv both/run.jsonl")


def test_a_thousand_frames_still_sort_in_order(monkeypatch):
    monkeypatch.setattr(bp, "frames", lambda *_, **__: list(map(str, range(1001))))
    run("trace g.csv --frames out")
    assert [int(x.read_text()) for x in sorted(Path("out").iterdir())] == [*range(1001)]


@pytest.mark.parametrize("name", ["step-099.svg", "talk.tex"])
def test_a_folder_with_files_in_it_is_left_alone(name):
    Path("out").mkdir()
    Path("out", name).write_text("mine")
    assert f"already holds {name}" in run("trace g.csv --frames out", 2).stderr
    assert os.listdir("out") == [name]
    Path("out", name).rename("out/.hidden")
    run("trace g.csv --frames out")
    assert Path("out/.hidden").read_text() == "mine"


def test_the_frames_of_a_run_that_ended_meanwhile_are_left_alone(monkeypatch):
    def slow(*_, **__):
        Path("out/step-001.svg").write_text("theirs")
        return ["ours", "ours"]

    monkeypatch.setattr(bp, "frames", slow)
    assert "already holds" in run("trace g.csv --frames out", 2).stderr
    assert [x.read_text() for x in Path("out").iterdir()] == ["theirs"]


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("-", "needs a folder"),
        ("g.csv", "named twice"),
        ("g.csv/out", "cannot write"),
        ("no/out", "cannot write"),
        ("", "is empty"),
    ],
)
def test_what_cannot_be_the_folder(name, cause):
    assert cause in run(["trace", "g.csv", "--frames", name], 2).stderr
    assert os.listdir() == ["g.csv"]


@pytest.mark.parametrize("existed", [False, True])
@pytest.mark.parametrize("action", ["write_bytes", "rename"])
def test_a_failure_halfway_leaves_no_frame(action, existed, monkeypatch):
    usual = getattr(Path, action)

    def failing(path, argument):
        if path.name == "step-005.svg":
            raise OSError(28, "No space left on device")
        return usual(path, argument)

    if existed:
        Path("out").mkdir()
    monkeypatch.setattr(Path, action, failing)
    assert "No space left" in run("trace g.csv --frames out", 2).stderr
    assert sorted(map(str, Path().rglob("*"))) == ["g.csv", *["out"] * existed]


def test_the_manual_s_picture_is_that_of_today_s_run():
    """To draw it again, run the page's command and copy step-007.svg."""
    page = (ROOT / "docs/figures.md").read_text("utf-8")
    Path("roads.csv").write_text(re.search(r'roads.csv"\n(.*?)```', page, re.S)[1])
    expected = bp.frames(bp.read("roads.csv"))[6]
    assert (ROOT / "docs/assets/step.svg").read_text("utf-8") == expected
