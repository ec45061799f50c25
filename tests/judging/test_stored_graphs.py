"""`show -o` writes the graph as a proof sees it, and every command reads that."""

import gzip
import json
import re
from fractions import Fraction
from pathlib import Path

import pytest

import blossomproof as bp
from tests.judging.test_schemas import validator
from tests.public import ROOT

STORED = ROOT / "tests/solvers/stored"
TABLE = "from,to,cost\nb,a,7\na,c,0.25\na,b,2\nc,c,1\nc,d,4\nd,e,Inf\n"
GRAPH = json.loads((STORED / "graph/triangle-1.json").read_text())


def test_a_file_of_version_1_opens_whole():
    path = STORED / "graph/triangle-1.json"
    assert bp.read(path).to_json() == path.read_text()
    assert list(bp.read(path).edges) == list(bp.read(STORED / "triangle.csv").edges)


def test_loops_forbidden_pairs_and_worse_parallel_edges_are_left_out(run):
    Path("t.csv").write_text(TABLE)
    written = json.loads(run("show t.csv -o -").stdout)
    validator("graph").validate(written)
    assert written["nodes"] == list("bacde")
    assert written["edges"] == [["a", "b", "2"], ["a", "c", "1/4"], ["c", "d", "4"]]
    assert "total infinite" in run("show t.csv --maximize -o g.json", 2).stderr
    assert list(Path().iterdir()) == [Path("t.csv")]
    Path("t.csv").write_text(TABLE.replace("Inf", "-Inf"))
    heaviest = run("show t.csv --maximize -o -")
    assert json.loads(heaviest.stdout)["edges"][0] == ["b", "a", "7"]
    assert "this file only to find the greatest weight" in heaviest.stderr


@pytest.mark.parametrize(
    "command",
    ["solve {}", "curve {} --json", "trace {}", "show {} -o -", "verify {} proof.json"],
)
def test_every_command_answers_as_for_the_table(run, command):
    Path("t.csv").write_text("from,to,cost\n" + TABLE.partition("7\n")[2])
    run("show t.csv -o g.json")
    run("solve t.csv --certificate proof.json")
    stored = run(command.format("g.json"))
    reading = re.compile(r'Read as: .*\n|"reading": {.*?}')  # which only a table has
    answers = (stored.stdout, run(command.format("t.csv")).stdout)
    assert len({reading.sub("", text) for text in answers}) == 1
    assert "Warning" not in stored.stderr


def test_points_are_listed_in_full_within_the_limit(run):
    Path("p.csv").write_text(
        "name,x,y\n" + "".join(f"p{v},{v * v},1\n" for v in range(5))
    )
    assert len(json.loads(run("show p.csv -o -").stdout)["edges"]) == 10
    near = json.loads(run("show p.csv --cutoff 3 -o -").stdout)
    assert near["edges"] == [["p0", "p1", "1"], ["p1", "p2", "3"]]
    assert len(near["nodes"]) == 5
    assert "--max-edges" in run("show p.csv --max-edges 9 -o g.json", 2).stderr
    assert not Path("g.json").exists()
    assert "Euclidean distance" in run("show p.csv --max-edges 9").stdout


def test_without_a_file_to_write_it_prints_the_first_edges(run):
    Path("t.csv").write_text("".join(f"a{v},b{v},0.5\n" for v in range(11)))
    shown = run("show t.csv").stdout
    assert "22 nodes: a0, b0," in shown and re.search("\na4 +b4 +0.5\n\nThis", shown)
    assert "named twice" in run("show t.csv -o t.csv", 2).stderr
    assert "misnamed" in run("show t.csv -o u.csv", 2).stderr


def test_any_label_and_any_weight_come_back(tmp_path):
    labels = ["", " a ", '"', "\n", "\ufeff", "\ud800", "=1", "Inf", "é", (1, 2), 3]
    edges = [(u, "z", Fraction(10**4500, 7) - i) for i, u in enumerate(labels)]
    graph = bp.Graph(edges, nodes=["alone"])
    (path := tmp_path / "g").write_text(graph.to_json())
    assert list(bp.read(path).edges) == [(str(u), v, w) for u, v, w in edges]
    assert bp.read(path).nodes == list(map(str, graph.nodes))
    with pytest.raises(bp.InputError, match="both written '1'"):
        bp.Graph([(1, "1", 0)]).to_json()


@pytest.mark.parametrize(
    "data",
    [
        json.dumps(GRAPH, indent=2, sort_keys=True).encode(),
        json.dumps({"comment": "mine", **GRAPH}).encode("utf-8-sig"),
        json.dumps(GRAPH, indent=1).replace("\n", "\r\n").encode("utf-16"),
        gzip.compress(json.dumps(GRAPH).encode()),
    ],
    ids=["sorted", "marked", "utf-16", "gzip"],
)
def test_it_is_known_however_it_was_saved(run, data):
    assert json.loads(run("show - -o -", 0, data).stdout) == GRAPH


@pytest.mark.parametrize(
    ("text", "flags", "cause"),
    [
        (json.dumps(GRAPH, sort_keys=True)[:40], "", "not JSON at column"),
        (json.dumps(GRAPH | {"version": 2}), "", '"version" is not 1'),
        (json.dumps(GRAPH | {"nodes": list("abca")}), "", "lists 'a' twice"),
        (json.dumps(GRAPH | {"nodes": list("ab")}), "", "[1]\": 'c' is not in"),
        (json.dumps(GRAPH).replace('"2"', "2.0"), "", '[0][2]" must be a number in'),
        (json.dumps(GRAPH).replace('"2"', '"Inf"'), "", "'Inf' is not a number"),
        (json.dumps(GRAPH).replace('"2"', '"123"'), "--max-digits 2", "--max-digits"),
        (json.dumps(GRAPH), "--max-edges 2", "--max-edges"),
        (json.dumps(GRAPH), "--max-nodes 2", "--max-nodes"),
        (json.dumps(GRAPH), "--missing 4", "drop --missing"),
        (json.dumps(GRAPH), "--cutoff 3", "drop --cutoff"),
        (json.dumps(GRAPH), "--no-row-labels", "drop --row-labels"),
        ((STORED / "triangle-1.json").read_text(), "", "but a certificate"),
        ((STORED / "triangle-1.jsonl").read_text(), "", "but a trace"),
    ],
    ids=lambda x: x[-12:],
)
def test_a_fault_is_named_and_nothing_is_guessed(run, text, flags, cause):
    assert cause in run(f"solve - {flags}", 2, text).stderr
