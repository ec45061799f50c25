"""Every objective against brute force, with both engines."""

import pickle
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import blossomproof as bp
from blossomproof import ENGINES
from blossomproof.engines.fast import FastRun
from blossomspec import Goal
from blossomspec.paper.judge import Judge
from blossomspec.paper.stage import Stage
from tests import graphs
from tests.oracle import best_weights

both_engines = pytest.mark.parametrize("engine", ENGINES)
PATH = [("a", "b", 3), ("b", "c", 1), ("c", "d", 3)]


def assert_is_a_matching_of(edges, matching):
    weights = {(u, v): w for u, v, w in edges}
    nodes = [v for pair in matching for v in pair] + matching.unmatched
    assert sorted(nodes) == sorted({v for pair in weights for v in pair})
    assert matching.pair_weights == [weights[pair] for pair in matching]
    assert matching.weight == sum(matching.pair_weights)
    bp.verify(edges, matching.certificate.to_json())


@pytest.mark.slow
@both_engines
@pytest.mark.parametrize("weights", graphs.WEIGHTS)
@given(data=st.data(), maximize=st.booleans())
def test_every_size(engine, weights, data, maximize):
    edges = data.draw(graphs.uniform_edges(graphs.WEIGHTS[weights]))
    best, ask = best_weights(edges, maximize), {"maximize": maximize, "engine": engine}
    curve = bp.curve(edges, **ask)
    assert curve.weights == best
    for k, weight in enumerate(best):
        matching = bp.solve(edges, size=k, **ask)
        assert (len(matching), matching.weight) == (k, weight)
        assert matching == curve.matching(k)
        assert_is_a_matching_of(edges, matching)
    largest = bp.solve(edges, **ask)
    assert (len(largest), largest.weight) == (len(best) - 1, best[-1])
    for size in [len(best)] + ["perfect"] * bool(largest.unmatched):
        with pytest.raises(bp.InfeasibleError) as caught:
            bp.solve(edges, size=size, **ask)
        assert caught.value.best == largest
    if not largest.unmatched:
        assert bp.solve(edges, size="perfect", **ask).pairs == largest.pairs


@both_engines
@pytest.mark.parametrize("check", [False, True])
@given(
    graphs.edge_lists(),
    st.booleans(),
    st.none() | st.fractions(-6, 12, max_denominator=4),
)
def test_any_size_with_and_without_a_cost(engine, check, edges, maximize, cost):
    sign, n = -1 if maximize else 1, len(bp.Graph(edges).nodes)
    best = best_weights(edges, maximize)
    totals = [sign * w + (cost or 0) * (n - 2 * k) for k, w in enumerate(best)]
    most = max(k for k, total in enumerate(totals) if total == min(totals))
    graph = bp.Graph(edges, nodes=range(-9, 0))  # large enough to skip the polytope
    matching = bp.solve(
        graph,
        size="any",
        maximize=maximize,
        unmatched_cost=cost,
        engine=engine,
        check=check,
    )
    assert (len(matching), matching.weight) == (most, best[most])


@both_engines
def test_graphs_with_nothing_to_match(engine):
    for graph in ([], bp.Graph(nodes="abc"), [("a", "a", 1)]):
        assert bp.curve(graph, engine=engine, check=True).weights == [0]
        assert bp.solve(graph, size="any", engine=engine).pairs == []
    assert bp.solve([], size="perfect", engine=engine).weight == 0


def test_an_unmatched_cost_implies_any_size_and_is_no_part_of_the_weight():
    assert bp.solve(PATH, unmatched_cost=2).pairs == [("b", "c")]
    matching = bp.solve(PATH, unmatched_cost=2.5)
    assert (matching.weight, matching.certificate.size) == (6, "any")
    assert matching.objective == (
        "least total weight plus 2.5 for each unmatched node, with any number of pairs"
    )


def test_whole_numbers_come_back_as_int():
    edges = [(u, v, Fraction(w, 2)) for u, v, w in PATH]
    curve = bp.curve(edges)
    assert list(map(type, curve.weights)) == [int, Fraction, int]
    assert curve.marginals == [Fraction(1, 2), Fraction(5, 2)]
    assert type(bp.solve(edges).weight) is int


@pytest.mark.parametrize(
    ("edges", "size", "message"),
    [
        (
            PATH,
            3,
            "no matching with 3 pairs: the most possible is 2 pairs. The graph has 4 "
            "nodes",
        ),
        (
            [("s", v, 1) for v in "abc"],
            "perfect",
            r"These 3 nodes \(a, b, c\) can pair only with 1 other \(s\)",
        ),
        (
            [(u, v, 1) for u, v in ("ab", "bc", "ac", "sa", "sd", "se")],
            "perfect",
            "{a, b, c}, {d}, {e}. Outside themselves they can pair only with s, so 2",
        ),
        (bp.Graph(nodes="ab"), 1, "2 nodes have no allowed partner: a, b"),
    ],
)
def test_an_impossible_size_says_what_is_possible_and_what_blocks_more(
    edges, size, message
):
    with pytest.raises(bp.InfeasibleError, match=message) as caught:
        bp.solve(edges, size=size)
    bp.verify(edges, caught.value.best.certificate)
    assert pickle.loads(pickle.dumps(caught.value)).best == caught.value.best


@pytest.mark.parametrize(
    "arguments",
    [
        *({"size": size} for size in (-1, 1.0, True, "all", "2", None)),
        *({"unmatched_cost": cost} for cost in (float("inf"), float("nan"), "x")),
        {"size": 1, "unmatched_cost": 1},
        {"size": "perfect", "unmatched_cost": 1},
        {"engine": "quick"},
    ],
    ids=str,
)
def test_bad_arguments_are_input_errors(arguments):
    with pytest.raises(bp.InputError):
        bp.solve(PATH, **arguments)


def test_a_checked_run_counts_its_checks_and_names_those_it_skips():
    small, large = (
        bp.curve([(v, v + 1, v) for v in range(n)], check=True) for n in (5, 9)
    )
    assert small.skipped == [] and small.checks["proposition-5"] == 4
    assert "proposition-5" in large.skipped and large.checks["proposition-5"] == 0
    assert large.checks["theorem-7"] == len(
        list(bp.steps([(v, v + 1, v) for v in range(9)]))
    )
    assert bp.curve(PATH).checks == {}


def test_a_wrong_engine_cannot_get_a_result_out(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(FastRun, "advance", lambda self, limit=None: False)
        with pytest.raises(bp.Violation, match='should prove "max"'):
            bp.solve(PATH)
    monkeypatch.setattr(FastRun, "gamma", 1)
    with pytest.raises(bp.Violation, match="The curve certificate fails"):
        bp.curve(PATH)
    with pytest.raises(bp.Violation, match="add up to 2, not 6"):
        bp.curve(PATH, certify=False)


@pytest.mark.parametrize(("certify", "runs"), [(True, 0), (False, 1)])
def test_walking_a_curve_is_not_one_solve_for_each_size(monkeypatch, certify, runs):
    curve = bp.curve([(v, v + 1, v * 7 % 11) for v in range(199)], certify=certify)
    starts, start = [], FastRun.__init__
    monkeypatch.setattr(FastRun, "__init__", lambda *a: starts.append(start(*a)))
    for k in (k * 37 % 101 for k in range(101)):
        assert curve.matching(k).weight == curve.weights[k]
    assert len(starts) == runs
    assert pickle.loads(pickle.dumps(curve)).matching(7) == curve.matching(7)
    with pytest.raises(bp.InfeasibleError):
        curve.matching(101)
    with pytest.raises(bp.InputError):
        curve.matching(-1)


@pytest.mark.parametrize("engine", bp.ENGINES)
def test_a_run_in_steps_stops_by_its_own_gamma(engine, monkeypatch):
    """With the judge's eyes shut, and no stage to be had, the answer is the same."""
    expected = bp.solve(PATH, unmatched_cost=1, engine=engine).certificate
    monkeypatch.setattr(Judge, "observe", lambda *_: None)
    monkeypatch.setattr(Stage, "__init__", None)
    checked = bp.solve(PATH, unmatched_cost=1, engine=engine, check=True)
    assert checked.certificate == expected and len(checked) == 1


def test_every_call_refuses_a_bad_objective_in_the_same_words():
    proof = bp.solve(PATH).certificate
    calls = [
        lambda size, cost: Goal(size, cost),
        lambda size, cost: bp.solve(PATH, size=size, unmatched_cost=cost),
        lambda size, cost: bp.verify(PATH, proof, size, None, cost),
        lambda size, cost: bp.verify_pairs(PATH, proof.pairs, size, False, cost),
        lambda size, cost: bp.verify_trace(PATH, bp.steps(PATH), size, cost),
    ]
    for objective in (("all", None), (-1, None), (True, None), (1, 2), ("perfect", 0)):
        messages = set()
        for call in calls:
            with pytest.raises(bp.InputError) as refusal:
                call(*objective)
            messages.add(str(refusal.value))
        assert len(messages) == 1


def test_a_cost_takes_the_place_of_each_call_s_default_size():
    best = bp.solve(PATH, size="max", unmatched_cost=True)
    assert best == bp.solve(PATH, size="any", unmatched_cost=1)
    bp.verify(PATH, best.certificate, unmatched_cost=1)
    for size, cost in (("max", 1), ("any", True)):
        with pytest.raises(bp.InputError):
            bp.verify(PATH, best.certificate, size, unmatched_cost=cost)
