"""The rule of steps, alone: what it must refuse, and what it must go on accepting."""

from dataclasses import replace
from fractions import Fraction

import pytest

import blossomproof as bp
from blossomplay import examples
from blossomproof.engines.reference import Edmonds
from blossomspec import Blossom, Goal, Step, Violation, verify_run
from blossomspec.paper.claims.run_ends import phase
from blossomspec.paper.judge import Judge
from tests.named import TRIANGLE, instance
from tests.proofs.corpus import stages


def failures(G, steps):
    with pytest.raises(Violation) as caught:
        verify_run(G, steps)
    assert caught.value.step == len(steps)
    return {x.claim: x for x in caught.value.failures}


def triangle_run(number, **changes):
    *before, last = list(bp.steps(examples.TRIANGLE))[:number]
    return [*before, replace(last, **changes)]


def test_a_shrink_may_not_swap_a_pair():
    found = failures(TRIANGLE, triangle_run(5, pairs=(("a", "c"),)))
    assert found["legal-steps"].message.endswith("(shrink): the pair a–b changes.")


def test_a_dual_step_may_not_pass_an_edge_s_weight():
    found = failures(TRIANGLE, triangle_run(4, pi={"a": 1, "b": 1, "c": 30}))
    assert found["legal-steps"].message.endswith("rise by 29, but its slack was 2.")
    assert "weak-duality" not in found  # its hypothesis fails, and so it does not
    assert not found["theorem-7"].refuted  # a–b is still the cheapest pair
    assert "on its premise dual feasibility" in found["theorem-7"].message


def test_an_early_stop_does_not_refute_proposition_1():
    found = failures(TRIANGLE, triangle_run(4, kind="stop", pi=dict.fromkeys("abc", 1)))
    assert not found["proposition-1"].refuted
    assert "on its premise the rule of steps" in found["proposition-1"].message


def run_through_one_blossom(edges, pairs, turned):
    """All of a … e shrink in one step, and then the pair x–d arrives."""
    G, pi = instance(f"{edges} dx=2"), {"x": 1}
    shrunk, grown = ((Blossom(x, tuple("abcde"), None),) for x in (0, 1))
    return G, [
        Step("start", (), {}),
        Step("augment", pairs[:1], {}),
        Step("augment", pairs, {}),
        Step("shrink", pairs, {}, shrunk),
        Step("dual", pairs, pi, grown),
        Step("augment", (*turned, "dx"), pi, grown),
        Step("stop", (*turned, "dx"), pi, grown),
    ]


BOW_TIE = "ab=0 ac=0 bc=0 cd=0 ce=0 de=0"


@pytest.mark.parametrize("pairs", [("ab", "de"), ("bc", "de")], ids=["knot", "wing"])
def test_two_triangles_that_share_a_node_are_a_blossom_and_can_be_turned(pairs):
    judge = verify_run(*run_through_one_blossom(BOW_TIE, pairs, ("ab", "ce")))
    assert judge.finish().weight == 2


def test_a_turn_may_not_flip_a_cycle_as_well():
    # Both ways to pair a, b, c and e are tight, but one of them changes too much.
    edges, pairs = f"{BOW_TIE} ae=0 be=0", ("ab", "ce")
    assert (
        verify_run(*run_through_one_blossom(edges, pairs, pairs)).finish().weight == 2
    )
    G, steps = run_through_one_blossom(edges, pairs, ("ae", "bc"))
    assert "keeps its base" in failures(G, steps[:6])["legal-steps"].message


def test_a_run_may_dither_and_termination_then_says_nothing():
    *first, shrink, stop = bp.steps(examples.TRIANGLE)
    again = [replace(shrink, kind="deshrink", blossoms=()), shrink]
    steps = [*first, shrink, *again * 20, stop]
    assert verify_run(TRIANGLE, steps).checks["run-ends"] == 5
    judge = Judge(TRIANGLE)
    brisk = [bool(phase(judge.observe(step.state(TRIANGLE)))) for step in steps]
    assert brisk == [True] * 5 + [False] * 41


def test_a_shrink_that_no_tree_has_reached_is_legal_but_not_brisk():
    G, pairs = instance("ab=0 ac=0 bc=0 cd=0"), ("ab", "cd")
    steps = [Step("start", (), {}), *(Step("augment", pairs[:k], {}) for k in (1, 2))]
    for kind in ("shrink", "stop"):
        steps.append(Step(kind, pairs, {}, (Blossom(0, tuple("abc"), None),)))
    verify_run(G, steps)
    run = stages(G, (step.state(G) for step in steps))
    assert [bool(phase(s)) for s in run[:4]] == [True, True, True, False]


def test_a_shrink_that_buries_a_spent_blossom_is_legal_but_not_brisk():
    # No brisk step could follow: the blossom is due to be opened, and is not maximal.
    G = instance("ab=0 ac=0 bc=0 ad=2 be=4 de=6 ef=100")
    pairs, inner = ("ad", "bc"), ("a", "b", "c")

    def step(kind, pairs, pi, value):
        return Step(kind, pairs, pi, (Blossom(value, inner, None),))

    last = {"d": 2, "e": 4, "f": 4}
    outer = (Blossom(0, inner, 1), Blossom(0, ("d", "e"), None))
    steps = [
        Step("start", (), {}),
        Step("augment", ("bc",), {}),
        step("shrink", ("bc",), {}, 0),
        step("dual", ("bc",), dict.fromkeys("def", 1), 1),
        step("augment", pairs, dict.fromkeys("def", 1), 1),
        step("dual", pairs, {"d": 1, "e": 3, "f": 3}, 1),
        step("dual", pairs, last, 0),
        Step("shrink", pairs, last, outer),
    ]
    judge = Judge(G)
    brisk = [bool(phase(judge.observe(x.state(G)))) for x in steps]
    assert brisk == [True] * 7 + [False]


def test_termination_says_nothing_of_uneven_steps():
    G = instance("ab=1")
    steps = [Step("dual", (), {"a": 1 - Fraction(1, 2**k)}) for k in range(1, 9)]
    judge = Judge(G)
    judge.observe(Step("start", (), {}).state(G))
    for step in steps:
        _, outcomes = judge.examine(step.state(G))
        assert outcomes["legal-steps"] == "holds"
        assert not getattr(outcomes["run-ends"], "refuted", False)


@pytest.mark.parametrize("size", ["perfect", 2])
def test_a_final_run_cannot_stop_for_a_size_that_no_matching_has(size):
    G = instance("ab=1 bc=1")
    *run, stop = Edmonds(G).run()
    judge = Judge(G, Goal(size))
    assert list(map(judge.observe, run))[-1].largest_alpha is None
    with pytest.raises(Violation, match="The rule of steps fails"):
        judge.observe(stop)


def test_a_shifted_run_needs_a_shifted_cost():
    def run(C, cost):
        pi = dict.fromkeys("ab", 1 + Fraction(C, 2))
        kinds = [("start", ()), ("augment", ("ab",)), ("stop", ("ab",))]
        steps = [Step(kind, pairs, pi) for kind, pairs in kinds]
        return verify_run(instance(f"ab={2 + C}"), steps, Goal("any", cost))

    run(0, 1)
    run(6, 4)
    with pytest.raises(Violation, match="The rule of steps fails"):
        run(6, 1)


def test_a_new_blossom_can_be_in_s_while_a_walk_is_left():
    G = instance("ab=0 ac=0 bc=0 cd=0")
    blossom = Blossom(0, tuple("abc"), None)
    steps = [Step("start", (), {}), Step("augment", ("bc",), {})]
    steps.append(Step("shrink", ("bc",), {}, (blossom,)))
    s = stages(G, [x.state(G) for x in steps])[-1]
    assert phase(s) and s.has_walk and s.added[0] in s.S
