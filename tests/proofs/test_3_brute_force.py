"""The conclusions against brute force, and the reach of the runs that are replayed."""

from itertools import combinations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from blossomproof import curve
from blossomproof.engines.choice import ENGINES, states
from blossomspec import CLAIMS, Instance, Step, verify_run
from blossomspec.paper.claims.run_ends import phase
from blossomspec.question.instance import inside
from tests import graphs
from tests.named import NAMED
from tests.oracle import best_weights, triples
from tests.proofs.choices import FreeSpirit
from tests.proofs.corpus import replay, runs, stages


@pytest.mark.parametrize("source", ["named", "exhaustive", "generated"])
def test_every_matching_of_every_run_is_the_cheapest_of_its_size(source):
    for run in runs()[source]:
        best = best_weights(triples(run[0].G))
        assert [s.weight for s in run] == [best[len(s.M)] for s in run]
        assert len(run[-1].M) == len(best) - 1


def test_the_exhaustive_graphs_are_all_of_them():
    # Burnside's lemma gives these counts of edge colourings of K4 and K5.
    assert len(graphs.all_graphs(4, (-1, 0, 2))) == 276
    assert len(graphs.all_graphs(5, (1, 2))) == 792


@pytest.mark.slow
@pytest.mark.parametrize("engine", ENGINES)
def test_every_numbering_of_every_graph_on_four_nodes(engine):
    for choice in product((None, -1, 0, 2), repeat=6):
        pairs = zip(combinations(range(4), 2), choice, strict=True)
        edges = [(u, v, w) for (u, v), w in pairs if w is not None]
        assert curve(edges, engine=engine).weights == best_weights(edges)


@given(graphs.edge_lists(), st.randoms(use_true_random=True))
def test_the_judge_accepts_any_run_that_the_proofs_cover(edges, rng):
    G = Instance.of(edges)
    judge = verify_run(G, (Step.of(G, state) for state in FreeSpirit(G, rng).run()))
    assert judge.finish().weight == best_weights(edges)[-1]


def joins_two_blossoms(s, edges):
    """Whether one of the edges had a different maximal blossom at each end."""
    ends = [(s.before.top[u], s.before.top[v]) for u, v in edges]
    return any(U != W and len(U) > 1 and len(W) > 1 for U, W in ends)


BETWEEN_BLOSSOMS = {
    "augmenting between two blossoms": lambda s: joins_two_blossoms(s, s.gained),
    "merging two blossoms": lambda s: any(
        joins_two_blossoms(s, inside(U, s.tight)) for U in s.added
    ),
}
HARD_CASES = {
    **BETWEEN_BLOSSOMS,
    "nested blossoms": lambda s: any(len(chain) > 2 for chain in s.chain),
    "deshrinking": lambda s: any(U in s.before.S for U in s.removed),
    "deshrinking an unmatched blossom": lambda s: any(
        U in s.before.X for U in s.removed
    ),
    "α = 0, forced": lambda s: s.kind == "dual" and s.before.largest_alpha == 0,
    "a short dual step": lambda s: (
        s.kind == "dual" and s.alpha != s.before.largest_alpha
    ),
    "augmenting through a blossom": lambda s: any(
        inside(U, s.flipped) for U in s.blossoms
    ),
    "β above 0": lambda s: s.kind == "start" and s.pi_max > 0,
}


@pytest.mark.parametrize("case", HARD_CASES)
def test_generated_runs_often_reach(case):
    reached = [any(map(HARD_CASES[case], run)) for run in runs()["generated"]]
    assert sum(reached) >= len(reached) // 100


@pytest.mark.parametrize("case", BETWEEN_BLOSSOMS)
@pytest.mark.parametrize("engine", ENGINES)
def test_each_engine_has_a_named_run_with(engine, case):
    found = (stages(G, states(G, engine)) for G in NAMED.values())
    assert any(BETWEEN_BLOSSOMS[case](s) for run in found for s in run)


def test_the_search_has_only_results_that_the_proofs_for_all_weights_allow():
    for s in (s for source in runs().values() for run in source for s in run):
        assert s.X or not s.S
        assert s.T == {*s.X, *(s.mate[U] for U in s.S if U in s.mate)}


def test_the_reference_solver_is_brisk_in_every_phase():
    for G in (run[0].G for source in runs().values() for run in source):
        *before, _ = stages(G, states(G, "reference"))
        assert all(map(phase, before)), triples(G)


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["exhaustive", "generated"])
def test_claims_declare_the_runs_that_really_exercise_them(kind):
    for claim in CLAIMS.values():
        exercised = [replay(claim, step)[kind] for step in claim.proof]
        assert any(exercised) == (kind in claim.evidence), claim.id
        assert all(exercised) or kind == "exhaustive", claim.id
