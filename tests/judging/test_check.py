"""spec/check.py gives the verdicts of `verify`, with which it shares no code."""

import ast
import json
import random
import subprocess
import sys
from collections import Counter
from copy import deepcopy
from fractions import Fraction
from pathlib import Path

import pytest

import blossomproof as bp
from tests import graphs
from tests.judging.test_schemas import damaged
from tests.named import NAMED, as_graph
from tests.points import clouds
from tests.public import ROOT

SCRIPT = ROOT / "spec/check.py"
SOURCE = SCRIPT.read_text("utf-8")
CODE = compile(SOURCE, SCRIPT, "exec")
STORED = ROOT / "tests/solvers/stored"
OBJECTIVES = [
    {},
    {"size": 1},
    {"size": "perfect"},
    {"size": "any", "maximize": True},
    {"maximize": True},
    {"unmatched_cost": "7/3"},
    {"unmatched_cost": -2, "maximize": True},
]


@pytest.fixture
def check(tmp_path, monkeypatch, capsys):
    """The script's exit status, run in this process on data or on text."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "argv", ["check.py", "graph.json", "proof.json"])
    monkeypatch.setattr(sys, "set_int_max_str_digits", lambda _: None)

    def status(graph, proof, code=CODE):
        for name, x in zip(sys.argv[1:], (graph, proof), strict=True):
            Path(name).write_text(x if isinstance(x, str) else json.dumps(x))
        try:
            exec(code, {"__name__": "__main__"})
        except SystemExit as ending:
            out, error = capsys.readouterr()
            assert not out and len(error.splitlines()) == 1
            return ending.code
        assert capsys.readouterr().out.startswith("Proved optimal")
        return 0

    return status


@pytest.fixture
def both(check):
    def status(graph, proof):
        ours = check(graph, proof)
        try:
            bp.verify(bp.read("graph.json"), "proof.json")
            theirs = 0
        except bp.Violation:
            theirs = 1
        except bp.InputError:
            theirs = 2
        assert ours == theirs, (graph, proof)
        return ours

    return status


def solved(graph, objective):
    try:
        best = bp.solve(graph, **objective)
    except bp.InfeasibleError as error:
        best = error.best
    return json.loads(
        graph.to_json(best.certificate.maximize)
    ), best.certificate.to_dict()


def some_graphs(seeds):
    named = [as_graph(G) for G in NAMED.values()]
    return named + [bp.Graph(graphs.mid_size(seed)) for seed in seeds]


def real(seeds):
    found = some_graphs(seeds)
    return [solved(graph, objective) for graph in found for objective in OBJECTIVES]


def test_it_is_short_and_needs_only_the_standard_library():
    assert len(SOURCE.splitlines()) <= 200
    nodes = list(ast.walk(ast.parse(SOURCE)))
    modules = {x.module for x in nodes if isinstance(x, ast.ImportFrom)}
    modules |= {a.name for x in nodes if isinstance(x, ast.Import) for a in x.names}
    assert modules == {"fractions", "json", "pathlib", "re", "sys", "typing"}
    assert not any(isinstance(x, ast.Assert) for x in nodes)


def test_real_certificates_pass_for_every_objective(both):
    assert {both(*case) for case in real(range(12))} == {0}


@pytest.mark.parametrize("name", ["triangle", "nested"])
def test_stored_certificates_pass(both, name):
    graph = bp.read(STORED / f"{name}.csv").to_json()
    assert both(graph, (STORED / f"{name}-1.json").read_text()) == 0


@pytest.mark.parametrize("metric", clouds.METRICS)
def test_a_proof_about_points_passes_on_all_their_pairs(both, metric):
    table, flags = clouds.question("clustered", metric, 1, more=140)
    assert both(*solved(clouds.graph(table, **flags), {})) == 0


def test_malformed_fields_get_the_same_verdicts(both):
    graph, proof = solved(as_graph(NAMED["nested"]), {"unmatched_cost": 11})
    assert len(proof["blossoms"]) == 2
    assert {both(graph, x) for x in damaged(proof)} == {0, 1, 2}
    assert {both(x, proof) for x in damaged(graph)} == {0, 1, 2}


def falsified(graph, proof, rng):
    """Well-formed damage. Some keeps the bound, so that a single check must see it."""
    graph, c = deepcopy(graph), deepcopy(proof)
    nodes, step = [*graph["nodes"], "stranger"], rng.choice([1, -1, Fraction(1, 7)])
    (u, v), blossom = rng.choices(nodes, k=2), rng.choice(c["blossoms"] or [{"z": 0}])

    def add(holder, key, amount):
        old = holder.get(key, 0) if isinstance(holder, dict) else holder[key]
        holder[key] = str(Fraction(old) + amount)

    match rng.randrange(13):
        case 0:
            add(c["y"], u, step)
            add(c["y"], v, -step)
        case 1:
            add(c, rng.choice(["weight", "gamma"]), step)
        case 2:
            add(blossom, "z", step)
            add(c["y"], u, -step)
        case 3:
            c["size"] = rng.choice(["max", "perfect", "any", *range(4)])
        case 4:
            c["unmatched_cost"] = rng.choice([None, str(Fraction(c["gamma"]) / 2)])
        case 5:
            c["barrier"] = rng.choices(nodes, k=rng.randrange(3))
        case 6:
            own = rng.choices(nodes, k=rng.randrange(4))
            c["blossoms"].append({"z": "0", "nodes": own})
        case 7:
            c["pairs"][-1:] = rng.choice([[], [[u, v]], c["pairs"][-1:] * 2])
        case 8:
            c["maximize"] = not c["maximize"]
        case 9 if graph["edges"]:
            add(rng.choice(graph["edges"]), 2, step)
        case 10 if "stranger" not in (u, v):  # perhaps a loop, or a parallel edge
            graph["edges"].append([u, v, str(rng.choice([-99, 3, 10**12]))])
        case 11:
            graph["nodes"] += rng.choice([["new"], ["new", "newer"]])
        case _:
            c["blossoms"] = []
    return graph, c


def forgeries():
    """Each passes every check but one, which random damage seldom does."""

    def forged(edges, pairs, weight, gamma, **more):
        graph = bp.Graph(edges).to_json()
        fields = {"y": {}, "blossoms": (), "barrier": ()} | more
        c = bp.Certificate(len(pairs), False, None, pairs, weight, gamma, **fields)
        return graph, c.to_json()

    path = [("a", "b", 1), ("b", "c", 1), ("c", "d", 9)]
    yield forged(path, ("ab", "bc"), 2, 1)
    yield forged(path[:2], ("ac",), 0, 0)
    yield forged(path, ("ab",), 1, 0)
    yield forged(path, ("ab",), 1, 1, rules="those of another graph")


def false_cases(count):
    rng, cases = random.Random(0), real(range(2))
    return [*forgeries(), *(falsified(*rng.choice(cases), rng) for _ in range(count))]


def test_false_certificates_get_the_same_verdicts(both):
    verdicts = Counter(both(*case) for case in false_cases(1500))
    assert verdicts.keys() == {0, 1} and min(verdicts.values()) > 300


def test_without_any_one_check_a_false_certificate_gets_through(check):
    refused = [case for case in false_cases(1500) if check(*case) == 1]
    lines = SOURCE.splitlines()
    checks = [i for i, line in enumerate(lines) if line.lstrip().startswith("require(")]
    assert len(checks) == 15
    for i in checks:
        without = [*lines[:i], lines[i].replace("require(", "(", 1), *lines[i + 1 :]]
        code = compile("\n".join(without), "", "exec")
        assert any(is_not_refused(check, case, code) for case in refused), lines[i]


def is_not_refused(check, case, code):
    try:
        return check(*case, code) == 0
    except KeyError:  # which is how a pair that is no edge would end
        return True


@pytest.mark.parametrize(
    "text",
    [
        "",
        "[]",
        "[" * 200_000,
        '{"format": "blossomproof-certificate", "format": 1}',
        (STORED / "triangle-1.json").read_text() * 2,
        *(
            (STORED / "triangle-1.json").read_text().replace('"6"', x)
            for x in ('"6e999999999"', '"6_0"', '"٦"', '"nan"', '"6\\n1"', "6")
        ),
    ],
    ids=lambda x: ascii(x[:9]),
)
def test_what_cannot_be_read_gets_one_line_and_status_2(both, text):
    assert both((STORED / "graph/triangle-1.json").read_text(), text) == 2


def test_it_says_that_a_curve_s_certificate_is_for_verify(tmp_path):
    graph = bp.Graph([("a", "b", 1)])
    (tmp_path / "g").write_text(graph.to_json())
    (tmp_path / "c").write_text(bp.curve(graph).certificate.to_json())
    command = [sys.executable, SCRIPT, "g", "c"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 2
    assert result.stderr.startswith("Error: 'c': Extra data")
    assert "A curve needs `blossomproof verify`" in result.stderr


def test_it_runs_alone_on_deep_blossoms_and_long_numbers(tmp_path):
    def run(*words):
        command = [sys.executable, "-I", "-S", "-O", SCRIPT, *words]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)

    edges = [(v, 2 * i + j, i) for i in range(1, 1500) for j, v in ((0, 0), (-1, 0))]
    edges += [(2 * i - 1, 2 * i, 0) for i in range(1, 1500)] + [("x", "y", 10**4400)]
    graph, proof = solved(bp.Graph(edges), {})
    assert sum(x["parent"] is not None for x in proof["blossoms"]) > 1000
    for name, data in (("g", graph), ("c", proof)):
        (tmp_path / name).write_text(json.dumps(data))
    assert run("g", "c").stdout.endswith("least total weight, with the most pairs.\n")
    for words in ([], ["g", "absent"], ["c", "g"], [".", "c"]):
        result = run(*words)
        assert (result.returncode, len(result.stderr.splitlines())) == (2, 1)
