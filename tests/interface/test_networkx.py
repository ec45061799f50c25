"""Our two functions in networkx's place, judged by networkx's own tests."""

import inspect
from fractions import Fraction
from math import inf, nan

import networkx as nx
import pytest
from networkx.algorithms.tests import test_matching as theirs

import blossomproof as bp
import blossomproof.networkx as ours

pytestmark = pytest.mark.filterwarnings("error")
NAMES = ["max_weight_matching", "min_weight_matching"]


@pytest.fixture(autouse=True, params=["imported", "as a backend"])
def in_networkx_s_place(request, monkeypatch):
    for name in NAMES:
        original = getattr(nx, name)

        def dispatched(*args, original=original, **kwargs):
            return original(*args, **kwargs, backend="blossomproof")

        replacement = getattr(ours, name) if request.param == "imported" else dispatched
        monkeypatch.setattr(nx, name, replacement)


class TestTheirs(theirs.TestMaxWeightMatching):
    """Inherited from the installed package."""


def test_their_tests_are_really_there():
    assert sum(name.startswith("test_") for name in dir(TestTheirs)) >= 15


def test_it_is_our_exact_solver_that_answers():
    G = nx.complete_graph(4)
    for (u, v), extra in zip(G.edges, (2, 9, 1, 4, 1, 7), strict=True):
        G[u][v]["weight"] = Fraction(10**17 + extra)
    assert nx.max_weight_matching(G) == {(0, 2), (1, 3)}


def test_a_minimum_has_as_many_pairs_as_possible():
    G = nx.Graph([(0, 1, {"km": 5}), (1, 2, {"km": -9}), (2, 3, {"km": 5})])
    assert nx.min_weight_matching(G, weight="km") == {(0, 1), (2, 3)}


def path(*weights):
    return nx.Graph([(v, v + 1, {"weight": w}) for v, w in enumerate(weights)])


def test_an_infinite_weight_is_extreme_but_allowed():
    outer = {(0, 1), (2, 3)}
    assert nx.max_weight_matching(path(-inf, 5, 1), maxcardinality=True) == outer
    assert nx.max_weight_matching(path(-inf, 5, 1)) == {(1, 2)}
    assert nx.max_weight_matching(path(9, inf, 9.5)) == {(1, 2)}
    assert nx.min_weight_matching(path(inf, 5, 1)) == outer
    assert nx.min_weight_matching(path(inf, 5)) == {(1, 2)}
    assert nx.min_weight_matching(path(-inf, -5)) == {(0, 1)}


@pytest.mark.parametrize("name", NAMES)
def test_the_weight_of_a_loop_is_not_read(name):
    G = path(3)
    G.add_edge(0, 0, weight=nan)
    assert getattr(nx, name)(G) == {(0, 1)}


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_the_same_signature_and_errors(name, kind):
    with pytest.raises(nx.NetworkXNotImplemented):
        getattr(nx, name)(kind([(0, 1)]))
    mine, original = (
        inspect.signature(getattr(m, name)).parameters
        for m in (ours, nx.algorithms.matching)
    )
    assert [(p.name, p.default) for p in mine.values()] == [
        (p.name, p.default)
        for p in original.values()
        if not p.name.startswith("backend")
    ]


def test_backend_priority_brings_christofides_here(monkeypatch):
    G, solved = nx.complete_graph(6), []
    nx.set_edge_attributes(G, {(u, v): v - u for u, v in G.edges}, "weight")
    monkeypatch.undo()  # networkx's own dispatch must choose
    monkeypatch.setattr(
        "blossomproof.networkx.solve", lambda x: solved.append(x) or bp.solve(x)
    )
    with nx.config.backend_priority(algos=["blossomproof"]):
        tour = nx.approximation.christofides(G)
    assert len(solved) == 1 and nx.path_weight(G, tour, "weight") == 10
