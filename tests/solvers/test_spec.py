"""The spec's own parts, at their edges."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import blossomproof as bp
from blossomplay import examples
from blossomproof.engines.reference import Edmonds
from blossomspec import Instance, Step, verify_certificate
from blossomspec.exact import TooManyDigits, common_denominator, excerpt, parse_number
from blossomspec.paper.claims.auxiliary_graph import auxiliary
from blossomspec.paper.claims.consequences import dual_at_zero
from blossomspec.paper.graphs import is_factor_critical, path_ends
from blossomspec.paper.polytope import is_small
from blossomspec.paper.stage import Stage
from tests import graphs
from tests.named import DEMO, NAMED, NESTED, instance
from tests.oracle import best_weights, matchings, triples
from tests.proofs.corpus import stages


def test_an_instance_drops_loops_and_keeps_the_best_parallel_edge():
    edges = [("a", "b", 5), ("b", "a", 2), ("a", "b", 9), ("a", "a", -9)]
    assert Instance.of(edges).w == {(0, 1): 2}
    assert Instance.of(edges, maximize=True).w == {(0, 1): -9}


def test_long_sets_and_texts_are_cut_short_in_a_message():
    G = Instance.of([], "abcdefghijklm")
    assert G.name(frozenset(range(12))).endswith("k, l}")
    assert G.name(frozenset(G.V)).endswith("k, l, and 1 more}")
    assert [excerpt("x" * n) for n in (40, 41)] == [
        repr("x" * 40),
        repr("x" * 37 + "..."),
    ]


@pytest.mark.parametrize(("text", "digits"), [("-12.5", 3), ("12e5", 7), ("1/123", 3)])
def test_a_number_is_read_up_to_exactly_its_digits(text, digits):
    assert parse_number(text, digits) == Fraction(text)
    with pytest.raises(TooManyDigits):
        parse_number(text, digits - 1)


def test_a_common_denominator_is_allowed_up_to_exactly_its_digits():
    assert common_denominator([Fraction(1, 10**9 - 1)], 9) == 10**9 - 1
    assert common_denominator([Fraction(1, 10**9)]) == 10**9
    with pytest.raises(TooManyDigits):
        common_denominator([Fraction(1, 10**9)], 9)


@pytest.mark.parametrize(
    ("n", "m", "small"), [(8, 15, True), (9, 1, False), (8, 16, False)]
)
def test_which_graphs_are_small(n, m, small):
    edges = [(u, v, 1) for u, v in combinations(range(n), 2)][:m]
    assert is_small(Instance.of(edges, range(n))) == small


@pytest.mark.parametrize(
    ("edges", "ends"),
    [
        ("ab bc", "ac"),
        ("ab cd", ""),
        ("ab bc ac", ""),
        ("ab bc bd", ""),
        ("ab bc cd bd de", ""),
    ],
)
def test_only_a_path_has_ends(edges, ends):
    assert path_ends(list(map(tuple, edges.split()))) == list(ends)


@given(st.sets(st.sampled_from(list(combinations(range(7), 2)))))
@example({(0, 1), (2, 3), (2, 4), (0, 5), (0, 6)})  # a blossom on a stem is not
def test_factor_critical_by_its_definition(others):
    pairs = {(1, 2), (3, 4), (5, 6)}
    edges, mate = sorted(others | pairs), {**dict(pairs), **{v: u for u, v in pairs}}
    near_perfect = [M for M in matchings([(*e, 0) for e in edges]) if len(M) == 3]
    spared = {21 - sum(u + v for u, v, _ in M) for M in near_perfect}
    assert is_factor_critical(range(7), edges, mate) == (len(spared) == 7)


@given(graphs.flowers())
def test_the_spec_derives_the_alpha_that_the_solver_takes(edges):
    G = Instance.of(edges)
    for s in stages(G, Edmonds(G).run()):
        assert s.kind != "dual" or s.alpha == s.before.largest_alpha


@pytest.mark.parametrize(
    "text", ["ab=-4 cd=-2 ef=1", "ab=-2 cd=0 ef=2", "ab=0 cd=3", "ab=-1"]
)
def test_the_turning_point_is_the_largest_best_matching(text):
    G = instance(text)
    best = best_weights(triples(G))
    turning = {len(s.M) for s in stages(G, Edmonds(G).run()) if dual_at_zero(s)}
    assert turning == {max(k for k, w in enumerate(best) if w == min(best))}


def test_the_auxiliary_graph_is_whole_until_it_is_huge():
    def new_edges(n):
        G = Instance.of([], range(n))
        return len(auxiliary(Stage(G, next(Edmonds(G).run()))).G.w)

    assert [new_edges(100), new_edges(101)] == [100 * 100, 101 + 100]


def test_a_step_holds_its_whole_state_and_a_missing_value_is_0():
    for state in Edmonds(NESTED).run():
        assert Step.of(NESTED, state).state(NESTED) == state
    assert set(Step("start", (), {}).state(NESTED).pi.values()) == {0}


def test_a_certificate_may_give_a_pair_either_way_round():
    true = bp.solve(examples.DEMO).certificate
    turned = replace(true, pairs=tuple((v, u) for u, v in true.pairs))
    assert turned != true and verify_certificate(DEMO, turned) is None


def test_max_needs_no_barrier_where_no_two_nodes_are_left():
    assert bp.solve([("a", "b", 1), ("b", "c", 2)]).certificate.barrier == ()
    true = bp.solve(examples.DEMO).certificate
    assert verify_certificate(DEMO, replace(true, barrier=tuple("abcdef"))) is None


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"weight": 35}, "weigh 36, not 35"),
        ({"weight": 37}, "weigh 36, not 37"),
        ({"gamma": 17}, "the dual program .D. is 33"),
        ({"size": "any", "unmatched_cost": 8}, "needs γ = 16"),
        ({"size": "any", "unmatched_cost": 10}, "needs γ = 20"),
    ],
)
def test_a_certificate_that_errs_in_either_direction(changes, message):
    with pytest.raises(bp.Violation, match=message):
        verify_certificate(
            DEMO, replace(bp.solve(examples.DEMO).certificate, **changes)
        )


def test_a_certificate_for_the_other_direction():
    G = NAMED["empty"]
    for maximize in (False, True):
        certificate = bp.solve([], maximize=maximize).certificate
        with pytest.raises(bp.Violation, match="other direction"):
            verify_certificate(replace(G, maximize=not maximize), certificate)
