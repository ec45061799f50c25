"""Faults that other matching solvers have had. Each keeps its right answer here."""

import os
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from itertools import combinations
from math import inf, nan

import pytest

import blossomproof as bp


def path(*weights):
    return [(v, v + 1, w) for v, w in enumerate(weights)]


def test_minimising_is_not_maximising_the_reciprocals():
    square = [*path(1, 4, 100), (3, 0, 4)]
    assert bp.solve(square).weight == 8  # 1/1 + 1/100 would beat 1/4 + 1/4


def test_the_size_of_a_minimum_is_a_choice_and_is_said():
    largest, free = bp.solve(path(5, -1, 5)), bp.solve(path(5, -1, 5), size="any")
    assert (largest.weight, free.weight) == (10, -1)
    assert largest.objective == "least total weight, with as many pairs as possible"
    assert free.objective == "least total weight, with any number of pairs"


@pytest.mark.parametrize("maximize", [False, True])
def test_an_edge_of_weight_0_is_an_edge(maximize):
    assert len(bp.solve(path(0, 0, 0), size="any", maximize=maximize)) == 2


def test_a_tenth_and_two_tenths_are_three_tenths():
    assert bp.curve(path(0.1, 0.3, 0.2), maximize=True).marginals == [
        Fraction(3, 10),
        0,
    ]
    assert len(bp.solve(path(-0.1, -0.3, -0.2), size="any")) == 2


@pytest.mark.parametrize(
    "huge", [sys.float_info.max, Decimal("1.8e308"), "1.8e308", 1.8e308]
)
def test_a_huge_stand_in_for_forbidden_does_not_swallow_small_weights(huge):
    small = [*path(1e-9, 1e-9, 1e-9), (3, 0, 2e-9)]
    assert bp.solve([*small, (0, 2, huge), (1, 3, huge)]).weight == Fraction(2, 10**9)


def test_all_weights_equal():
    edges = [(u, v, 0.7) for u, v in combinations(range(31), 2)]
    assert bp.curve(edges).weights == [Fraction(7, 10) * k for k in range(16)]


def test_fractions_beyond_a_float_s_precision():
    extra = zip(combinations(range(4), 2), (2, 9, 1, 4, 1, 7), strict=True)
    edges = [(u, v, Fraction(10**17 + x)) for (u, v), x in extra]
    assert bp.solve(edges, maximize=True).weight == 2 * 10**17 + 10


def test_an_infinitely_bad_weight_forbids_and_an_infinitely_good_one_is_an_error():
    assert bp.solve(path(inf, 1, inf)).unmatched == [0, 3]
    assert bp.solve(path(-inf, 1, -inf), maximize=True).unmatched == [0, 3]
    for weight, maximize in ((inf, True), (-inf, False)):
        with pytest.raises(bp.InputError, match=r"edge 2 \(1, 2\): .* total infinite"):
            bp.solve(path(1, weight), maximize=maximize)
    with pytest.raises(bp.InputError, match=r"edge 2 \(1, 2\): the weight is NaN"):
        bp.solve(path(1.5, nan))


def test_a_row_with_nothing_allowed():
    graph = bp.Graph([[1, 2], [inf, inf]], format="assignment")
    assert bp.solve(graph).unmatched == [("row", 1), ("column", 1)]
    with pytest.raises(bp.InfeasibleError):
        bp.solve(graph, size="perfect")


def test_a_perfect_matching_of_a_star():
    with pytest.raises(bp.InfeasibleError) as caught:
        bp.solve([("hub", v, v) for v in range(5)], size="perfect")
    assert caught.value.best.certificate.barrier == ("hub",)


def test_a_loop_is_found_by_equality():
    u, same = int("9000"), int("9000")
    assert u is not same
    graph = bp.Graph([(u, same, -9), (u, 9000.0, -9), (u, 2, 1)])
    assert bp.solve(graph).pairs == [(9000, 2)]
    assert graph.notes == ["set aside 2 loops and 0 parallel edges"]


def test_of_parallel_edges_the_best_counts():
    graph = bp.Graph([("a", "b", 5), ("b", "a", 2), ("a", "b", 9), ("a", "b", 4)])
    assert (bp.solve(graph).weight, bp.solve(graph, maximize=True).weight) == (2, 9)


def test_labels_that_cannot_be_sorted_or_are_huge():
    labels = [None, "a", 10**5000, (1, 10**5000), 2.5, frozenset("x"), -1, 1j]
    edges = [(labels[u], labels[v], w) for u, v, w in path(1, 1, 1, 1, 1, 1, 1)]
    matching = bp.solve(edges, check=True)
    assert matching.pairs == list(zip(labels[::2], labels[1::2], strict=True))
    bp.verify(edges, matching.certificate.to_dict())


def test_labels_with_one_text_are_solved_but_not_stored():
    matching = bp.solve([(1, "1", 3)])
    assert matching.pairs == [(1, "1")]
    with pytest.raises(bp.InputError, match="both written '1'"):
        matching.certificate.to_json()


def test_ties_fall_the_same_way_under_any_hash_seed():
    script = """
import blossomproof as bp, itertools
edges = [(u, v, 1) for u, v in itertools.combinations("qwertyuio", 2)]
for graph in (edges, {frozenset(e[:2]): 1 for e in edges}):
    for engine in ("fast", "reference"):
        print(bp.solve(graph, engine=engine).certificate.to_json())
"""
    outputs = {
        subprocess.check_output(
            [sys.executable, "-c", script], env=os.environ | {"PYTHONHASHSEED": seed}
        )
        for seed in "123"
    }
    assert len(outputs) == 1


def test_an_augmenting_path_longer_than_python_can_recurse():
    pairs = 2 * sys.getrecursionlimit()
    assert bp.solve(path(*[1, 0] * pairs, 1)).weight == pairs + 1
