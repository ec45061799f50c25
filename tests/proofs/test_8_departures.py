"""Where the paper cannot be taken literally: its letter fails, our reading holds."""

from fractions import Fraction
from itertools import combinations

import networkx as nx
import pytest
from sympy.solvers.simplex import UnboundedLPError

import blossomproof as bp
from blossomproof.engines.reference import Edmonds
from blossomspec import Violation
from blossomspec.paper.barriers import tutte_berge_bound
from blossomspec.paper.claims.auxiliary_graph import auxiliary
from blossomspec.paper.claims.termination import barrier
from blossomspec.paper.graphs import pieces
from blossomspec.paper.judge import Judge
from blossomspec.paper.polytope import Polytope
from blossomspec.paper.stage import Stage
from blossomspec.paper.state import State
from blossomspec.question.instance import delta
from tests.named import DEMO, FIGURE_2, TRIANGLE, instance
from tests.oracle import best_weights, matchings, triples
from tests.proofs import programs
from tests.proofs.corpus import stages
from tests.proofs.test_6_broken_solvers import StartsUnequal, WrongBase, first_violation


def judged(G, states):
    return list(map(Judge(G).observe, states))


def test_d_as_a_minimisation_is_unbounded():
    with pytest.raises(UnboundedLPError):
        programs.dual(3, TRIANGLE.w, 1, sense=min)
    assert (
        programs.dual(3, TRIANGLE.w, 1, sense=max)
        == programs.primal(3, TRIANGLE.w, 1)
        == 2
    )


def test_an_unmatched_blossom_must_be_opened_at_its_base():
    assert stages(TRIANGLE, WrongBase(TRIANGLE).run())[-1].weight == 4
    failed = {x.claim for x in first_violation(WrongBase, TRIANGLE).failures}
    assert {"proposition-3-iii", "corollary-4", "theorem-7"} <= failed
    solver = Edmonds(TRIANGLE)
    *run, _ = solver.run()
    solver.deshrink(solver.top[0])
    assert judged(TRIANGLE, [*run, solver.state("deshrink")])[-1].weight == 2


def test_corollary_4_is_not_about_every_node_of_an_unmatched_blossom():
    s = judged(TRIANGLE, Edmonds(TRIANGLE).run())[-1]
    assert [frozenset(TRIANGLE.V)] == s.X
    assert (s.pi_star, s.unmatched) == ([1, 1, 3], [2])


def test_beta_must_satisfy_2():
    G = instance("ab=-3 bc=1")
    with pytest.raises(Violation, match="Dual feasibility fails after step 1"):
        judged(G, Edmonds(G, beta=0).run())
    run = judged(G, Edmonds(G).run())
    assert (run[0].pi_max, run[-1].weight) == (Fraction(-3, 2), -3)


def test_beta_must_be_common():
    G = instance("ab=1 cd=2")
    solver = StartsUnequal(G)
    solver.top[0].pi = solver.top[1].pi = Fraction(0)
    solver.slack[0, 1] = Fraction(1)
    run = stages(G, solver.run())
    assert run[0].pi_star == [0, 0, 1, 1] and all(run[0].slack(e) >= 0 for e in G.w)
    assert next(s.weight for s in run if s.M) == 2
    assert next(s.weight for s in judged(G, Edmonds(G).run()) if s.M) == 1


@pytest.mark.parametrize(
    "edges", ["ab=2 bc=2 ac=2 ad=2 be=2", "ab=6 ae=0 be=0 ce=0 de=7"]
)
def test_alpha_can_be_0(edges):
    G = instance(edges)
    s = next(
        s for s in judged(G, Edmonds(G).run()) if s.kind == "dual" and s.alpha == 0
    )
    assert s.before.X and not any(s.change(U) > 0 for U in s.before.X)
    assert [s.pi[U] for U in s.before.S if len(U) > 1] == [0]


def test_proposition_1_needs_every_edge_of_g():
    # At the start G′ has no edge, so 𝒯 has neighbours only in 𝒮 there. Yet M̃ can grow.
    start, *_, stop = judged(DEMO, Edmonds(DEMO).run())
    assert all(W in start.S for U, W in start.G_prime if U in start.T)
    assert len(start.M) < tutte_berge_bound(DEMO, barrier(start))
    assert len(stop.M) == tutte_berge_bound(DEMO, barrier(stop)) == 3


def test_only_matchings_of_the_same_size_extend_to_the_auxiliary_graph():
    s = next(s for s in stages(DEMO, Edmonds(DEMO).run()) if len(s.M) == 2)
    a = auxiliary(s)
    assert len(a.V) - len(s.V) == len(s.unmatched) == 2  # nodes, not 2k or k edges
    perfect = [M for M in matchings(triples(a.G)) if 2 * len(M) == len(a.V)]
    within_g = {frozenset(e for e in M if e[:2] in DEMO.w) for M in perfect}
    everything = set(map(frozenset, matchings(triples(DEMO))))
    assert within_g == {M for M in everything if len(M) == 2} != everything


def test_the_new_edges_to_matched_nodes_need_pi_star_below_the_maximum():
    # Each unmatched node has the same π*, yet a matched one is higher.
    G = instance("ab=4", "abc")
    pi = {frozenset([v]): x for v, x in enumerate([2, 2, 1])}
    s = Stage(G, State("dual", ((0, 1),), pi))
    s.pi_max = 1  # all that the edges {vᵢ, uᵢ} ask for
    assert [auxiliary(s).slack((v, 3)) for v in G.V] == [-1, -1, 0]
    true = auxiliary(stages(G, Edmonds(G).run())[-1])
    assert all(true.slack(e) >= 0 for e in true.G.w)


def test_slackness_needs_exactly_one_edge_to_leave_a_blossom():
    G = instance("ab=0 bc=0 ac=0 ad=1 be=1 cf=1 de=0")
    U, tight = frozenset([0, 1, 2]), ((0, 3), (1, 4), (2, 5))
    s = Stage(G, State("dual", tight, {frozenset([v]): 0 for v in G.V} | {U: 1}))
    assert all(s.slack(e) >= 0 for e in G.w) and all(s.slack(e) == 0 for e in s.M)
    assert (len(delta(U, s.M)), s.weight, best_weights(triples(G))[3]) == (3, 3, 1)


def test_proposition_5_is_about_distinct_matchings_and_the_edge_set():
    G = instance("ab=1 bc=1")
    P, M, N = Polytope(3, list(G.w)), frozenset([(0, 1)]), frozenset()
    spanning = nx.empty_graph(3)
    spanning.add_edges_from(M ^ N)
    assert P.are_adjacent(M, N) and len(pieces(M ^ N)) == 1
    assert not nx.is_connected(spanning)
    assert not P.are_adjacent(M, M)


def test_the_cut_form_needs_4():
    # On K4, this point meets (5), (7) and (11), yet is no mixture of matchings.
    E = list(combinations(range(4), 2))
    x = dict.fromkeys(E, 0) | {(0, 1): 2, (2, 3): 2, (0, 2): -1, (1, 3): -1}
    P = Polytope(4, E)
    broken = [
        row
        for row in P.signs + P.stars + P.size_rows(2) + P.cut_form
        if row.sign * sum(x[e] for e in row.edges) > row.bound
    ]
    assert broken and set(broken) <= set(P.signs)
    perfect = {P.chi(M) for M in P.matchings if len(M) == 2}
    assert P.vertices(P.stars + P.size_rows(2) + P.cut_form) == perfect


def test_condition_2_must_not_let_a_tree_sit_a_step_out():
    # "The same amount wherever values are increased" is true of this run.
    def skip_the_second(X, alpha):
        return (
            {U: 0 if U is X[1] else 2 for U in X}
            if len(X) == 3
            else dict.fromkeys(X, alpha)
        )

    run = stages(FIGURE_2, Edmonds(FIGURE_2, dual_rule=skip_the_second).run())
    for s in run:
        assert len({s.change(U) for U in s.before.T if s.change(U) > 0}) <= 1
        assert all(s.slack(e) >= 0 for e in FIGURE_2.w)
    assert run[-1].weight == 4 > best_weights(triples(FIGURE_2))[4]
    with pytest.raises(Violation, match=r"^Condition 2"):
        judged(FIGURE_2, [s.state for s in run])


def test_half_integrality_needs_steps_of_full_length():
    G = instance("ab=1")
    thirds = iter([Fraction(1, 3)])
    rule = lambda X, alpha: dict.fromkeys(X, next(thirds, alpha))  # noqa: E731
    assert judged(G, Edmonds(G, dual_rule=rule).run())[1].pi_max == Fraction(1, 3)
    assert {s.pi_max for s in judged(G, Edmonds(G).run())} == {0, Fraction(1, 2)}


@pytest.mark.parametrize(("weight", "cost", "gamma_of_run"), [(-2, 0, -2), (2, -3, 0)])
def test_a_run_may_never_stand_at_the_gamma_that_certifies_any_size(
    weight, cost, gamma_of_run
):
    G = instance(f"ab={weight}")
    gammas = {2 * s.pi_max for s in stages(G, Edmonds(G).run())}
    assert gamma_of_run in gammas and not min(gammas) <= 2 * cost <= max(gammas)
    assert bp.solve(triples(G), unmatched_cost=cost).certificate.gamma == 2 * cost
