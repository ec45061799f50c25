"""`stress` finds subtle slips, and passes right solvers."""

import math
import pickle
import subprocess
from dataclasses import replace
from itertools import islice
from random import Random

import networkx as nx
import pytest

import blossomproof as bp
from blossomproof.asking.question import Objective
from blossomproof.trials.events import EVENTS, census
from blossomproof.trials.problem import Problem
from blossomproof.trials.steering import steered
from blossomproof.trials.supply import Supply
from blossomspec import Goal, write_trace
from tests.judging.peers import compiled, networkx_solver, rustworkx_solver
from tests.judging.planted import ELUSIVE, SLIPS, planted
from tests.judging.stressing import fault, ours, stress
from tests.named import NAMED
from tests.oracle import matchings, triples
from tests.public import ROOT
from tests.tools import missing


@pytest.mark.slow
@pytest.mark.parametrize("name", [x for x in SLIPS if x != ELUSIVE])
def test_a_planted_slip_is_found_and_shrunk(name):
    try:
        solver = planted(name, "any")
    except LookupError as error:
        if "networkx" not in str(error):
            raise
        pytest.skip(f"networkx {nx.__version__} has other source: {error}")
    found = fault(solver, "any")
    assert len(found.edges) <= 25
    if "wrong answer" in str(found):
        best = max(sum(w for *_, w in M) for M in matchings(found.edges))
        assert found.better.weight == best and "Best pairs: " in str(found)
        with pytest.raises(bp.Violation):
            bp.verify_pairs(found.edges, solver(found.n, found.edges), "any", True)


@pytest.mark.parametrize("size", ["max", "perfect"])
def test_a_slip_is_found_for_the_other_sizes(size):
    found = fault(
        planted("an inner blossom's value is not brought up to date", size), size
    )
    assert len(found.edges) <= 25
    assert size == "max" or 2 * len(found.better) == found.n


@pytest.mark.slow
@pytest.mark.parametrize("size", ["any", "max"])
@pytest.mark.parametrize("peer", [networkx_solver, rustworkx_solver])
def test_right_solvers_pass(peer, size):
    report = stress(peer(size), size, graphs=80, weights=(-20, 200))
    assert report.graphs == 80 and report.nodes > 26
    assert all(0 < report.decisive[x] <= report.events[x] for x in EVENTS)
    assert "not a proof" in str(report) and "roved" not in str(report)


def peer(name):
    try:
        return compiled(name)
    except (OSError, subprocess.CalledProcessError):
        missing(f"this needs g++ and Debian's lib{name}-dev")


@pytest.mark.slow
def test_lemon_passes():
    assert stress([peer("lemon")], "any", graphs=80).graphs == 80
    assert stress([peer("lemon"), "perfect"], "perfect", graphs=80).graphs == 80


@pytest.mark.slow
def test_the_fault_in_boost_1_74_is_found():
    boost = peer("boost")
    if "107400" not in subprocess.check_output(
        ["g++", "-E", "-P", "-xc++", "-"],
        input="#include <boost/version.hpp>\nBOOST_VERSION",
        text=True,
    ):
        pytest.skip("the fault is known in Boost 1.74, and this is another version")
    assert len(fault([boost], "any", timeout=1).edges) <= 25
    # The site shows this answer.
    page = (ROOT / "docs/judging.md").read_text("utf-8")
    graph, pairs = (page.split(f'title="{x}"\n')[1].split("```")[0] for x in FILES)
    assert subprocess.check_output([boost], input=graph, text=True) == pairs


FILES = ("wrong.txt", "boost-pairs.txt")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("size", "maximize", "weights", "nodes"),
    [
        ("max", False, (1, 1000), 60),
        ("any", False, (-1000, -1), 60),
        ("any", True, (-5, 5), 9),
        ("any", True, (100, 120), 60),
        ("any", False, (0, 9), 60),
        ("perfect", True, (7, 7), 13),
        ("perfect", False, (-(2**62), 2**62), 2),
        (0, False, (0, 1), 3),
        (3, True, (1, 1000), 6),
        (40, False, (1, 1000), 80),
    ],
)
def test_each_graph_keeps_the_promises_made_to_a_solver(size, maximize, weights, nodes):
    supply = Supply(Objective(size, None, maximize), weights, nodes, 0)
    for (n, edges), _ in islice(supply, 40):
        assert 1 <= n <= nodes
        assert len({frozenset(e[:2]) for e in edges}) == len(edges)
        for u, v, w in edges:
            assert u != v and {u, v} <= set(range(n))
            assert type(w) is int and weights[0] <= w <= weights[1]
        ours(n, edges, size=size, maximize=maximize)


def test_a_seed_fixes_the_graphs():
    def seen(seed):
        calls = []
        solver = networkx_solver("max")
        stress(lambda *x: calls.append(x) or solver(*x), graphs=12, seed=seed)
        return calls

    assert seen(1) == seen(1) != seen(-1)
    assert len(seen(2)) == 12


@pytest.mark.parametrize(
    ("name", "forced", "decisive"),
    [
        ("star", set(), set()),
        ("triangle", {"shrink"}, set()),
        ("disconnected", {"shrink", "tie"}, {"tie"}),
        (
            "opened twice",
            {"shrink", "nest", "deshrink", "unnest"},
            {"deshrink", "unnest"},
        ),
    ],
)
def test_the_census_of_a_known_graph(name, forced, decisive):
    G = NAMED[name]
    found = census(Problem(len(G.V), triples(G)), Goal())
    assert found == (forced, decisive)


def test_the_census_knows_a_tie_when_brute_force_does():
    rng, ties = Random(0), set()
    for _ in range(60):
        problem = steered(rng, 8, pace=2)
        problem = problem.weighted(w - 6 for w in problem.weights)
        found = [(len(M), sum(w for *_, w in M)) for M in matchings(problem.edges)]
        for goal, values in (
            (Goal("any"), [w for _, w in found]),
            (Goal("max"), [(-k, w) for k, w in found]),
        ):
            ties.add(is_tie := values.count(min(values)) > 1)
            assert ("tie" in census(problem, goal).decisive) == is_tie
    assert ties == {True, False}


def test_a_solver_in_floats_fails_on_long_weights():
    def rounded(n, edges):
        return ours(n, [(u, v, float(w)) for u, v, w in edges])

    stress(rounded, maximize=False, graphs=30)
    found = fault(rounded, maximize=False, weights=(0, 2**62))
    assert len(found.edges) <= 4 and max(w for *_, w in found.edges) > 2**53


def test_a_certificate_must_prove_the_size_that_was_asked_for():
    def certificate(n, edges, **changes):
        return replace(ours(n, edges).certificate, **changes)

    assert stress(certificate, maximize=False, graphs=10).graphs == 10
    idle = fault(lambda *x: ours(*x, size=0).certificate, maximize=False)
    assert "too few" in str(idle) and len(idle.edges) == 1
    bare = fault(lambda *x: certificate(*x, barrier=()), maximize=False)
    assert "its barrier does not rule out" in str(bare) and bare.better is None


def test_claims_that_a_trace_is_too_large_for_are_reported_as_skipped():
    def printed(n, edges):
        steps = bp.steps(bp.Graph(edges, nodes=range(n)), maximize=True)
        return "".join(write_trace(steps, True)).encode()

    assert "Skipped" not in str(stress(printed, graphs=4))
    report = stress(printed, graphs=5, nodes=14)
    assert report.skipped["proposition-5"] == 1 and "Skipped on 1 trace" in str(report)


def test_a_fault_survives_pickling():
    found = pickle.loads(pickle.dumps(fault(lambda n, edges: [])))
    assert (found.n, len(found.edges), len(found.better)) == (2, 1, 1)
    assert "too few" in str(found)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"solver": "./solver --fast"}, "a list of words"),
        ({"solver": lambda edges: []}, r"solver\(n, edges\)"),
        ({"size": "all"}, "the size must be"),
        ({"size": 10**6}, "at most 500"),
        ({"size": 4, "nodes": 7}, "from 8 to"),
        ({"seconds": 0}, "above 0"),
        ({"seconds": math.nan}, "above 0"),
        ({"timeout": math.inf}, "the timeout"),
        ({"graphs": 0}, "number of graphs"),
        ({"seed": "x"}, "seed"),
        ({"weights": (2, 1)}, "least weight"),
        ({"weights": (0.5, 1)}, "two integers"),
    ],
)
def test_bad_settings(settings, message):
    with pytest.raises(bp.InputError, match=message):
        bp.stress(**{"solver": ours} | settings)
