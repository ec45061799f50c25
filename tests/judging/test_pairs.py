"""Bare pairs: a certificate if they are optimal, and otherwise a cause that is true."""

import itertools
import pickle
import re
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import linear_sum_assignment

import blossomproof as bp
from tests import graphs
from tests.oracle import matchings

SQUARE = [("Ana", "Bo", 4), ("Cy", "Di", 4), ("Ana", "Cy", 2), ("Bo", "Di", 3)]
BEST = [("Ana", "Cy"), ("Bo", "Di")]


def refusal(*arguments, **objective):
    with pytest.raises(bp.Violation) as caught:
        bp.verify_pairs(*arguments, **objective)
    return caught.value


def test_a_worse_matching_gets_the_gap_and_an_exchange():
    violation = refusal(SQUARE, [("Ana", "Bo"), ("Cy", "Di")])
    assert str(violation) == (
        "The pairs are not optimal, by 3: their total weight is 8, and the least is 5. "
        "One exchange: pair Ana–Cy and Bo–Di in place of Ana–Bo and Cy–Di, to save 3."
    )
    assert violation.better.pairs == BEST
    assert pickle.loads(pickle.dumps(violation)).better.pairs == BEST


def test_of_several_exchanges_the_shortest_is_given():
    edges = [*SQUARE, ("x", "y", 2), ("y", "z", "3/2")]
    text = str(refusal(edges, [("Ana", "Bo"), ("Cy", "Di"), ("x", "y")]))
    assert "by 3.5" in text and text.endswith("pair y–z in place of x–y, to save 0.5.")


def test_a_swap_is_preferred_to_a_long_way_round():
    ring = [(i, (i + 1) % 20, 9 * (i % 2)) for i in range(20)]
    text = str(refusal([*ring, (1, 4, 8)], [e[:2] for e in ring[1::2]]))
    assert text.endswith("pair 2–3 and 1–4 in place of 1–2 and 3–4, to save 10.")


@given(graphs.steered_edges(16), st.sampled_from(["max", "any"]))
def test_an_exchange_does_what_it_says_on_larger_graphs(edges, size):
    edges = [(u, v, w - 20) for u, v, w in edges]
    weight = {frozenset(e[:2]): e[2] for e in edges}
    worst = bp.solve(edges, maximize=True)
    if worst.weight > bp.solve(edges, size=size).weight:
        M = set(map(frozenset, worst))
        after, gain = exchanged(M, str(refusal(edges, worst, size)))
        assert len(set().union(*after)) == 2 * len(after)
        assert size == "any" or len(after) == len(M)
        assert worst.weight - sum(map(weight.get, after)) == int(gain) > 0


def test_a_very_long_exchange_is_cut_short():
    ring = [(i, (i + 1) % 5000, i % 2) for i in range(5000)]
    text = str(refusal(ring, [e[:2] for e in ring[1::2]]))
    assert text.count("and 2,460 more") == 2 and text.endswith("to save 2500.")


@pytest.mark.parametrize(
    ("pairs", "objective", "cause"),
    [
        (
            [("Ana", "Ed")],
            {},
            "not a matching: the graph has no node 'Ed'; its first nodes are 'Ana', "
            "'Bo'",
        ),
        ([("Ana", "Ana")], {}, "Ana is paired with itself"),
        ([("Ana", "Di")], {}, "Ana–Di is not an edge"),
        ([*BEST, ("Cy", "Ana")], {}, "Ana–Cy is listed twice (pairs[0] and pairs[2])"),
        ([("Ana", "Bo"), ("Bo", "Di")], {}, "node Bo is in both Ana–Bo and Bo–Di"),
        (itertools.cycle(BEST), {}, "listed twice"),
        ([], {}, "too few: 0, though a matching can have 2"),
        (BEST[:1], {}, "One exchange: pair Bo–Di, to have one more pair."),
        (BEST[:1], {"size": "perfect"}, "too few: they leave out 2 nodes, Bo, Di"),
        (BEST, {"size": 1}, "too many: 2, where the size should be 1"),
        (BEST, {"size": 3}, "too few. There is no matching with 3 pairs"),
        (BEST, {"size": "any"}, "unpair Bo–Di, to save 3"),
        (BEST, {"maximize": True}, "to gain 3"),
        (
            [],
            {"unmatched_cost": 2},
            "with the unmatched cost, is 8, and the least is 5",
        ),
    ],
)
def test_each_cause_is_named(pairs, objective, cause):
    assert cause in str(refusal(SQUARE, pairs, **objective))


def exchanged(pairs, text):
    """The pairs after the exchange in a message, and what it says that this gains."""
    verb, new, old, gain = re.search(
        r"exchange: (\w+) (.*?)(?: in place of (.*?))?, to (?:save|gain|have) (.*)\.$",
        text,
    ).groups("")
    new, old = (
        {frozenset(map(int, e)) for e in re.findall(r"(\d+)–(\d+)", x)}
        for x in ((old, new) if verb == "unpair" else (new, old))
    )
    assert old <= pairs
    return pairs - old | new, gain


@given(
    graphs.uniform_edges(most_nodes=6) | graphs.flowers(8),
    st.sampled_from(["max", "any", 2, Fraction(3, 2), Fraction(-2)]),
    st.booleans(),
    st.randoms(use_true_random=True),
)
def test_the_verdict_and_the_exchange_agree_with_brute_force(
    edges, size, maximize, rng
):
    size, cost = ("any", size) if isinstance(size, Fraction) else (size, None)
    objective = {"size": size, "maximize": maximize, "unmatched_cost": cost}
    graph, sign = bp.Graph(edges), -1 if maximize else 1
    totals = {
        frozenset(frozenset(e[:2]) for e in M): sum(
            sign * w - 2 * (cost or 0) for *_, w in M
        )
        for M in matchings(edges)
    }
    k = max(map(len, totals)) if size == "max" else size
    fitting = {M: total for M, total in totals.items() if k in ("any", len(M))}
    ties = [M for M in fitting if fitting[M] == min(fitting.values())]
    for M in ties[:5] + rng.choices(list(totals), k=5) + list(fitting)[:3]:
        pairs = list(map(tuple, M))
        if M in ties:
            certificate = bp.verify_pairs(graph, pairs, **objective)
            assert list(certificate.pairs) == pairs
            bp.verify(graph, certificate.to_json(), **objective)
            continue
        violation = refusal(graph, pairs, **objective)
        if fitting:
            assert frozenset(map(frozenset, violation.better)) in ties
        if M in fitting:
            after, gain = exchanged(M, str(violation))
            assert fitting[M] - fitting[after] == Fraction(gain) > 0
            gap = re.search("by (.*?):", str(violation))[1]
            assert Fraction(gap) == fitting[M] - fitting[ties[0]]
        elif fitting and len(M) < k:
            after, _ = exchanged(M, str(violation))
            assert after in totals and len(after) == len(M) + 1


@pytest.mark.parametrize(
    "pairs",
    [
        set(BEST),
        [frozenset(pair) for pair in BEST],
        iter(BEST),
        [("Ana", "Cy", 2), ("Bo", "Di", 3)],
        {"Ana": "Cy", "Bo": "Di"},
        {"Ana": "Cy", "Cy": "Ana", "Bo": "Di", "Di": "Bo", "Ed": None, "Flo": -1},
        np.array(BEST),
        (np.array(["Ana", "Bo"]), np.array(["Cy", "Di"])),
        nx.Graph(BEST).edges,
        nx.Graph(BEST).edges(data=True),
        pd.DataFrame(BEST).reset_index(),
        pd.DataFrame({"cost": [2, 3], "to": ["Cy", "Di"], "from": ["Ana", "Bo"]}),
        pd.DataFrame(BEST),
        pl.DataFrame(BEST, orient="row"),
        bp.solve(SQUARE),
    ],
    ids=lambda x: type(x).__name__,
)
def test_pairs_come_in_many_forms(pairs):
    certificate = bp.verify_pairs(SQUARE, pairs)
    assert sorted(map(sorted, certificate.pairs)) == list(map(list, BEST))


@pytest.mark.parametrize(
    ("pairs", "message"),
    [
        (None, "expected pairs of nodes, not NoneType"),
        ([2, 3, 0, 1], r"pairs\[0\] must be a pair of nodes, not int"),
        (["ab"], "not str"),
        ([("Ana",)], "must hold two nodes"),
        ([(["Ana"], "Bo")], "must be hashable"),
        ({"Ana": {"Bo"}}, "must be hashable"),
    ],
)
def test_what_is_no_list_of_pairs_is_an_input_error(pairs, message):
    with pytest.raises(bp.InputError, match=message):
        bp.verify_pairs(SQUARE, pairs)


def test_a_stated_weight_is_compared_with_the_graph_s(recwarn):
    bp.verify_pairs([("a", "b", 0.1)], [("a", "b", 0.1)])
    assert not recwarn
    with pytest.warns(bp.ReadingWarning, match=r"pairs\[0\] is said to weigh '9'"):
        bp.verify_pairs([("a", "b", 1), ("a", "b", 9)], [("a", "b", 9)])


def test_mates_that_disagree_are_no_matching():
    assert "in both" in str(refusal(SQUARE, {"Ana": "Cy", "Cy": "Di"}))


def test_networkx_s_pairs_are_certified_where_they_differ_from_ours():
    G, differ = nx.gnm_random_graph(20, 60, seed=0), 0
    for size, maxcardinality in (("any", False), ("max", True)):
        theirs = nx.max_weight_matching(G, maxcardinality)
        certificate = bp.verify_pairs(G, theirs, size, maximize=True)
        assert set(certificate.pairs) == theirs
        ours = bp.solve(G, size=size, maximize=True)
        differ += set(map(frozenset, ours)) != set(map(frozenset, theirs))
    assert differ


def test_scipy_s_assignment_goes_by_bare_numbers():
    costs = np.array([[4, 1, 3], [2, 0, 5], [3, 2, 2]])
    graph = bp.Graph(costs, format="assignment")
    answer = linear_sum_assignment(costs)
    pairs = list(zip(*answer, strict=True))
    assert dict(pairs) == {0: 1, 1: 0, 2: 2}  # two pairs, though they look like one
    for form in (answer, pairs, dict(pairs)):
        assert bp.verify_pairs(graph, form).weight == 5
    assert "by 1" in str(refusal(graph, [(0, 0), (1, 1), (2, 2)]))


def test_labels_that_read_alike_are_not_confused():
    edges = [(1, "x", 1), ("1", "x", 5)]
    assert bp.verify_pairs(edges, [(1, "x")]).weight == 1
    assert "by 4" in str(refusal(edges, [("1", "x")]))
    assert "no node '1.0'" in str(refusal(edges, [("1.0", "x")]))


def test_the_gap_is_exact_and_one_of_the_size_of_rounding_is_called_that():
    plain = refusal(SQUARE, [("Ana", "Bo"), ("Cy", "Di")])
    assert plain.gap == 3 and "rounding" not in str(plain)
    assert refusal(SQUARE, BEST[:1]).gap is None
    edges = [("a", "b", 0.1 + 0.2), ("c", "d", 7.0), ("a", "c", 0.3), ("b", "d", 7.0)]
    tiny = refusal(edges, [("a", "b"), ("c", "d")])
    assert tiny.gap == Fraction("4e-17") and "the rounding error" in str(tiny)
