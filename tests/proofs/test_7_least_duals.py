"""Without Condition 2, it is enough that each augmentation joins the least."""

from blossomplay import examples
from blossomspec import CLAIMS
from blossomspec.errors import Failure
from blossomspec.paper.claims.least_duals import ends, joins_the_least
from blossomspec.paper.judge import Judge
from tests.named import FIGURE_2
from tests.oracle import best_weights, triples
from tests.proofs.corpus import runs, stages
from tests.proofs.waiting import uneven_runs


def augmentations(run):
    return [s for s in run if s.kind == "augment"]


def holds(id, run):
    checks = (x.checker(s) for s in run for x in CLAIMS[id].proof if s.kind in x.after)
    return all(case is True for cases in checks for case in cases)


def test_condition_2_gives_a_run_that_joins_the_least():
    for run in runs()["named"] + runs()["generated"]:
        assert all(map(joins_the_least, augmentations(run)))


def test_legal_runs_that_join_the_least_are_cheapest_without_condition_2():
    uneven = 0
    for G, states in uneven_runs():
        best, run = best_weights(triples(G)), stages(G, states)
        assert all(map(joins_the_least, augmentations(run)))
        assert [s.weight for s in run] == [best[len(s.M)] for s in run]
        if any(s.pi_star[v] < s.pi_max for s in augmentations(run) for v in ends(s)):
            assert holds("legal-steps", run) and not holds("condition-2", run)
            uneven += 1
    assert uneven >= 40


def test_runs_that_pass_over_a_lower_node_are_often_not_cheapest():
    worse = 0
    for G, states in uneven_runs(careless="least"):
        best, run = best_weights(triples(G)), augmentations(stages(G, states))
        if first := next((s for s in run if s.weight != best[len(s.M)]), None):
            assert not joins_the_least(first)
            worse += 1
    assert worse >= 20


def test_figure_2_passes_over_a_lower_node_so_the_theorem_says_nothing_of_it():
    *earlier, s = augmentations(stages(FIGURE_2, examples.uneven_run()))
    assert all(map(joins_the_least, earlier)) and not joins_the_least(s)
    assert {s.name(v): s.pi_star[v] for v in ends(s)} == {"c1": 1, "c3": 3}
    assert {s.name(v): s.pi_star[v] for v in s.unmatched} == {"c2": 1}
    for _, outcomes in map(Judge(FIGURE_2).examine, examples.uneven_run()):
        assert not isinstance(outcomes["least-duals"], Failure)
