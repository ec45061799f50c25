"""Figure 2: without Condition 2, the theorem is false."""

import pytest

from blossomplay import examples
from blossomproof.engines.reference import Edmonds
from blossomspec import Step, Violation, verify_run
from blossomspec.errors import Failure
from blossomspec.paper.judge import Judge
from tests.named import FIGURE_2
from tests.oracle import best_weights, triples


def examined(states):
    return list(map(Judge(FIGURE_2).examine, states))


def test_the_common_change_finds_the_optimum_of_every_size():
    run = examined(Edmonds(FIGURE_2).run())
    assert best_weights(triples(FIGURE_2)) == [0, 0, 0, 0, 3]
    assert {len(s.M): s.weight for s, _ in run} == {0: 0, 1: 0, 2: 0, 3: 0, 4: 3}
    assert not any(isinstance(x, Failure) for _, found in run for x in found.values())


def test_changes_of_1_1_and_3_make_only_the_edge_of_weight_4_tight():
    s = next(s for s, _ in examined(examples.uneven_run()) if s.kind == "dual")
    assert [s.pi_star[v] for v in s.unmatched] == [1, 1, 3]
    assert [s.name(e) for e in s.tight if FIGURE_2.w[e]] == ["a1–a3"]


def test_the_uneven_run_ends_with_weight_4_though_1_and_2_always_hold():
    run = examined(examples.uneven_run())
    last, _ = run[-1]
    assert (last.kind, len(last.M), last.weight) == ("stop", 4, 4)
    assert all(outcomes["dual-feasibility"] == "holds" for _, outcomes in run)


def test_it_breaks_condition_2_and_then_corollary_4():
    with pytest.raises(Violation) as caught:
        verify_run(FIGURE_2, (Step.of(FIGURE_2, s) for s in examples.uneven_run()))
    failures = {failure.claim: failure.message for failure in caught.value.failures}
    assert (caught.value.claim, caught.value.step) == ("condition-2", 5)
    assert failures["corollary-4"] == (
        "Corollary 4 fails after step 5 (dual): "
        "node c1 is unmatched with π* = 1, but π*_max = 3."
    )
    assert failures["theorem-7"] == (
        "The proof of Theorem 7 breaks after step 5 (dual), on its premise "
        "Corollary 4: node c1 is unmatched with y = -2."
    )
    assert str(caught.value).splitlines() == list(failures.values())


def test_only_what_is_false_is_said_to_fail():
    refuted = [
        {id for id, x in outcomes.items() if isinstance(x, Failure) and x.refuted}
        for _, outcomes in examined(examples.uneven_run())
    ]
    assert refuted[:4] == [set()] * 4
    assert refuted[4] == {"condition-2", "corollary-4"}
    assert refuted[5] == {"corollary-4", "theorem-7"}
    # The node left out now rises without moving π*_max. Convexity never "fails".
    assert set().union(*refuted[6:]) == {"corollary-4", "theorem-7", "clock"}


def test_the_uneven_step_is_legal_and_raises_every_unmatched_set():
    _, outcomes = examined(examples.uneven_run())[4]
    assert outcomes["legal-steps"] == outcomes["proposition-3-iv"] == "holds"


def test_theorem_7_fails_once_the_matching_is_worse():
    _, outcomes = examined(examples.uneven_run())[5]
    assert outcomes["theorem-7"].message == (
        "Theorem 7 fails after step 6 (augment): "
        "M̃ weighs 4, but {a1–a2, b1–c1, b2–c2, a3–b3} only 3."
    )
