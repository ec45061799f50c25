"""Independent evidence: linear programs and geometry, with no matching algorithm."""

from fractions import Fraction
from itertools import combinations, pairwise

import networkx as nx
import pytest
from sympy import Rational

from blossomproof.engines.reference import Edmonds
from blossomspec.paper.barriers import odd_components, tutte_berge_bound
from blossomspec.paper.claims.auxiliary_graph import auxiliary
from blossomspec.paper.duality import dual
from blossomspec.paper.polytope import Polytope
from blossomspec.question.instance import Instance
from tests.graphs import all_graphs, mid_size
from tests.named import NAMED, instance
from tests.oracle import best_weights, matchings, triples
from tests.proofs import programs
from tests.proofs.corpus import stages

evidence = pytest.mark.evidence
small = pytest.mark.parametrize(
    "name", ["triangle", "demo", "nested", "blocked", "negative", "five-cycle", "star"]
)


def one_stage_per_size(G):
    return {len(s.M): s for s in stages(G, Edmonds(G).run())}


@small
@evidence("independent", "theorem-7", "cardinality-polytope", "weak-duality")
def test_p_and_d_have_the_weight_of_the_run_at_every_size(name):
    G = NAMED[name]
    for k, s in one_stage_per_size(G).items():
        assert programs.primal(len(G.V), G.w, k) == Rational(s.weight)
        assert programs.dual(len(G.V), G.w, k) == Rational(dual(s).value(k))


@small
@evidence("independent", "matching-polytope")
def test_the_best_point_of_the_polytope_is_a_matching(name):
    G = NAMED[name]
    for shift in (5, 100):
        w = {e: x - shift for e, x in G.w.items()}
        best = min(best_weights([(u, v, x) for (u, v), x in w.items()]))
        assert programs.primal(len(G.V), w) == Rational(best)


def test_without_6_a_triangle_has_a_better_point_that_is_no_matching():
    G = instance("ab=-1 bc=-1 ac=-1")
    assert programs.primal(3, G.w, form=None) == Rational(-3, 2)
    P = Polytope(3, list(G.w))
    assert P.vertices(P.stars) - P.vertices(P.rows) == {(Fraction(1, 2),) * 3}


@evidence("independent", "cut-form")
def test_the_cut_form_has_the_same_optimum_and_is_needed():
    G = instance("ab=1 bc=1 ac=1 de=1 ef=1 df=1 cd=9")
    assert [programs.primal(6, G.w, 3, form) for form in ("blossom", "cut", None)] == [
        11,
        11,
        3,
    ]


@pytest.mark.parametrize("name", ["triangle", "star"])
@evidence("independent", "theorem-7-alternative")
def test_the_extended_matching_solves_the_auxiliary_graph_s_program(name):
    for k, s in one_stage_per_size(NAMED[name]).items():
        a = auxiliary(s)
        if len(a.V) <= 6:
            assert programs.primal(len(a.V), a.G.w, len(a.V) // 2, "cut") == a.weight
        assert best_weights(triples(a.G))[-1] == best_weights(triples(s.G))[k]


def vertices_of(G):
    sets = [frozenset((u, v) for u, v, _ in M) for M in matchings(triples(G))]
    return {M: tuple(int(e in M) for e in G.w) for M in sets}


@pytest.mark.parametrize(
    "edges", ["ab=1 bc=1 cd=1 ad=1 ac=1", "ab=1 bc=1 ac=1 cd=1 de=1"]
)
@evidence("independent", "proposition-5")
def test_adjacent_in_the_polytope_is_connected_in_both_directions(edges):
    G = instance(edges)
    chi, verdicts = vertices_of(G), set()
    for M, N in combinations(chi, 2):
        adjacent = programs.are_adjacent(list(chi.values()), chi[M], chi[N])
        assert adjacent == nx.is_connected(nx.Graph(list(M ^ N)))
        assert adjacent == Polytope(len(G.V), list(G.w)).are_adjacent(M, N)
        verdicts.add(adjacent)
    assert verdicts == {True, False}


@small
@evidence("independent", "corollary-6")
def test_a_run_walks_along_edges_of_the_polytope(name):
    chi = vertices_of(NAMED[name])
    for before, after in pairwise(one_stage_per_size(NAMED[name]).values()):
        assert programs.are_adjacent(list(chi.values()), chi[before.M], chi[after.M])


@evidence("independent", "tutte-berge")
def test_the_least_bound_over_all_barriers_is_the_size_of_a_largest_matching():
    for G in (G for n in range(6) for G in all_graphs(n, (1,))):
        barriers = (frozenset(B) for r in range(6) for B in combinations(G.V, r))
        peer = nx.max_weight_matching(nx.Graph(list(G.w)), maxcardinality=True)
        assert min(tutte_berge_bound(G, B) for B in barriers) == len(peer)


@pytest.mark.parametrize("seed", range(20))
def test_odd_components_are_those_of_networkx(seed):
    G = Instance.of(mid_size(seed))
    barrier = frozenset(G.V[seed % 2 :: 2 + seed % 5])
    graph = nx.Graph(list(G.w))
    graph.add_nodes_from(G.V)
    graph.remove_nodes_from(barrier)
    odd = [C for C in nx.connected_components(graph) if len(C) % 2]
    assert odd_components(G, barrier) == sorted(odd, key=min)
