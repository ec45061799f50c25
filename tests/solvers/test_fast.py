"""The fast engine answers to the same spec, and agrees with other solvers."""

import gc
import sys

import pytest
import rustworkx as rx
from hypothesis import given

import blossomproof as bp
from blossomproof.engines.fast import FastRun
from blossomspec.paper.stage import Stage
from blossomspec.paper.state import State
from tests import graphs
from tests.benchmarks import families
from tests.graphs import mid_size


@given(graphs.flowers(20) | graphs.uniform_edges(most_nodes=14))
def test_its_steps_obey_every_claim_and_its_curve_is_the_reference_s(edges):
    checks = bp.verify_trace(edges, bp.steps(edges, engine="fast"))
    assert checks["theorem-7"] >= 3
    assert bp.curve(edges).weights == bp.curve(edges, engine="reference").weights


@pytest.mark.parametrize("seed", range(8))
def test_a_checked_run_of_a_mid_size_graph(seed):
    edges = mid_size(seed)
    assert bp.curve(edges, engine="fast", check=True).weights == bp.curve(edges).weights


@pytest.mark.slow
def test_it_finds_rustworkx_s_optimum_on_three_thousand_graphs():
    for seed in range(3000):
        edges, largest = mid_size(seed), seed % 3 > 0
        peer = rx.PyGraph()
        peer.extend_from_weighted_edge_list(edges)
        pairs = rx.max_weight_matching(peer, largest, weight_fn=int)
        ours = bp.solve(edges, maximize=True, size="max" if largest else "any")
        assert ours.weight == sum(peer.get_edge_data(*pair) for pair in pairs), seed


def test_rebuilding_the_queue_after_every_pair_changes_no_weight():
    for seed in range(200):
        graph = bp.Graph(mid_size(seed))
        run, marginals = FastRun(graph._instance(False)), []
        run.forest.agenda.tidy_every = run.forest.agenda.tidy_at = 0
        while run.advance():
            marginals.append(run.gamma)
        assert marginals == bp.curve(graph).marginals


def test_a_dense_graph_whose_edges_wake_in_batches():
    edges = families.dense(120, seed=1) + [(120 + v, v, 10**7) for v in range(2)]
    peer = rx.PyGraph()
    peer.extend_from_weighted_edge_list(edges)
    pairs = rx.max_weight_matching(peer, True, weight_fn=lambda w: 10**8 - w)
    assert bp.solve(edges).weight == sum(peer.get_edge_data(*pair) for pair in pairs)


def test_an_unchecked_run_builds_no_state(monkeypatch):
    monkeypatch.setattr(State, "__post_init__", None)
    monkeypatch.setattr(Stage, "__init__", None)
    assert bp.solve(families.sparse(100, seed=1)).unmatched == []


def test_a_small_size_stops_early(monkeypatch):
    calls, advance = [], FastRun.advance
    monkeypatch.setattr(FastRun, "advance", lambda *a: calls.append(1) or advance(*a))
    edges = [(u, v, w - 5000) for u, v, w in families.sparse(400, seed=1)]
    assert len(bp.solve(edges, size=3)) == len(calls) == 3
    assert len(bp.solve(edges, size="any")) == len(calls) - 4 < 50


def test_blossoms_nested_deeper_than_python_can_recurse():
    depth = 2 * sys.getrecursionlimit()
    edges = families.onion(depth)
    certificate = bp.solve(edges, engine="fast").certificate
    assert [b.parent for b in certificate.blossoms] == [None, *range(depth - 1)]
    bp.verify(edges, bp.Certificate.from_json(certificate.to_json()))


def test_the_cycle_collector_is_left_as_it_was():
    with pytest.raises(bp.InfeasibleError):
        bp.solve([(0, 1, 1)], size=2)
    assert gc.isenabled()
    gc.disable()
    try:
        bp.solve([(0, 1, 1)])
        assert not gc.isenabled()
    finally:
        gc.enable()
