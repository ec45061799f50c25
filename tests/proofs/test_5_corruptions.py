"""The checkers can fail: each single check rejects something, and names a witness."""

import ast
import inspect
from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from blossomproof.engines.reference import Edmonds
from blossomspec import CLAIMS, Instance, Violation
from blossomspec.paper.claim import Refuted
from blossomspec.paper.judge import Judge
from blossomspec.paper.state import KINDS
from tests import graphs
from tests.oracle import best_weights, matchings, triples
from tests.proofs.corruptions import CORRUPTIONS

STEPS = [step for claim in CLAIMS.values() for step in claim.proof]


def checks_in(step):
    """The line of each `yield` in a checker."""
    lines, first = inspect.getsourcelines(step.checker)
    nodes = ast.walk(ast.parse("".join(lines)))
    return {first + node.lineno - 1 for node in nodes if isinstance(node, ast.Yield)}


def failing_check(step, subject):
    cases = step.checker(subject)
    next(case for case in cases if case is not True)
    return cases.gi_frame.f_lineno


@pytest.mark.parametrize("step", STEPS, ids=lambda step: step.name)
def test_every_check_rejects_something(step):
    rejected = set()
    for corruption in CORRUPTIONS.get(step.name, []):
        subject = corruption.subject()
        with pytest.raises(Refuted) as refuted:
            step.check(subject)
        assert str(refuted.value) == corruption.witness
        assert getattr(subject, "kind", step.after[0]) in step.after
        rejected.add(failing_check(step, subject))
    assert rejected == checks_in(step), "add a case to corruptions.py for each check"


def test_no_corruption_is_left_over():
    assert list(CORRUPTIONS) == [step.name for step in STEPS]


@given(graphs.flowers(8), st.randoms(use_true_random=True))
def test_random_damage_is_refuted_or_harmless_and_never_crashes_a_checker(edges, rng):
    G = Instance.of(edges)
    best, run = best_weights(edges), list(Edmonds(G).run())
    at = rng.randrange(len(run))
    state, nodes = run[at], frozenset(rng.sample(G.V, rng.choice([1, 1, 2, 3, 3])))
    run[at] = rng.choice(
        [
            replace(state, kind=rng.choice(KINDS)),
            replace(
                state, pairs=tuple(e[:2] for e in rng.choice(matchings(triples(G))))
            ),
            replace(state, pi={**state.pi, nodes: Fraction(rng.randint(-4, 9), 2)}),
            replace(state, pi={U: x for U, x in state.pi.items() if nodes != U}),
        ]
    )
    judge = Judge(G)
    try:
        for s in map(judge.observe, run):
            assert s.weight == best[len(s.M)]
    except Violation as violation:
        assert violation.step > at
