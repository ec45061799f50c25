"""Solvers with one mistake each, caught by the claim that a reader would expect."""

from dataclasses import replace
from fractions import Fraction

import pytest

from blossomproof.engines.reference import Edmonds
from blossomspec import Violation
from blossomspec.paper.judge import Judge
from tests.named import DEMO, NESTED, TRIANGLE, instance


class WrongBase(Edmonds):
    """Opens an unmatched blossom before it stops, and uncovers another node."""

    def run(self):
        *before, _ = super().run()
        yield from before
        U = self.top[0]
        U.cycle, U.links = U.cycle[1:] + U.cycle[:1], U.links[1:] + U.links[:1]
        self.deshrink(U)
        yield self.state("deshrink")


class AlphaTooLarge(Edmonds):
    def largest_alpha(self, forest):
        return super().largest_alpha(forest) + 1


class ForgetsToHalve(Edmonds):
    def largest_alpha(self, forest):
        return min(slack for slack in self.slack.values() if slack)


class IgnoresBlossomValues(Edmonds):
    def largest_alpha(self, forest):
        nodes_only = {U: root for U, root in forest.S.items() if not U.cycle}
        alpha = super().largest_alpha(replace(forest, S=nodes_only))
        return alpha if nodes_only == forest.S else max(U.pi for U in forest.S) + 1


class SkipsATree(Edmonds):
    def __init__(self, G):
        super().__init__(G, dual_rule=lambda X, a: dict.fromkeys(X, a) | {X[-1]: 0})


class StopsEarly(Edmonds):
    def largest_alpha(self, forest):
        return None if self.M else super().largest_alpha(forest)


class StartsUnequal(Edmonds):
    """The usual warm start: half of each node's lightest edge."""

    def start(self, G, beta):
        super().start(G, beta)
        for v, U in enumerate(self.top):
            U.pi = Fraction(min(w for e, w in G.w.items() if v in e), 2)
        self.slack = {
            (u, v): w - self.top[u].pi - self.top[v].pi for (u, v), w in G.w.items()
        }


class StartsTooHigh(Edmonds):
    def __init__(self, G):
        super().__init__(G, beta=0)


class NeverLowersS(Edmonds):
    def update_duals(self, forest, alpha):
        super().update_duals(replace(forest, S={}), alpha)


class RoundsAlphaUp(Edmonds):
    def largest_alpha(self, forest):
        return Fraction(-(-super().largest_alpha(forest) // 1))


class MatchesAnEdgeThatIsNotTight(Edmonds):
    def augment(self, path):
        super().augment([(0, 1)])


class AugmentsTwiceAtOnce(Edmonds):
    def run(self):
        return (s for s in super().run() if len(s.pairs) != 1)


class DoesNotTurnTheBlossom(Edmonds):
    """Keeps the old pairs inside a blossom when a path enters it elsewhere."""

    def run(self):
        pairs = ()
        for state in super().run():
            inner = {e for e in state.pairs + pairs if self.top[e[0]] is self.top[e[1]]}
            pairs = tuple((set(state.pairs) - inner) | (set(pairs) & inner))
            yield replace(state, pairs=pairs)


class OpensABlossomWithValue(Edmonds):
    def run(self):
        for state in super().run():
            yield state
            if U := next((U for U in self.top if U.cycle and U.pi), None):
                self.deshrink(U)
                yield self.state("deshrink")


class ShrinksTooSoon(Edmonds):
    def run(self):
        for state in super().run():
            yield state
            if self.M:
                self.shrink([(2, 0), (0, 1), (1, 2)])
                yield self.state("shrink")


def first_violation(solver, G):
    judge = Judge(G)
    with pytest.raises(Violation) as caught:
        for state in solver(G).run():
            judge.observe(state)
    return caught.value


TWO_EDGES = instance("ab=1 cd=2")
CASES = [
    (
        WrongBase,
        TRIANGLE,
        "legal-steps",
        {"proposition-3-ii", "proposition-3-iii", "corollary-4", "theorem-7"},
    ),
    (AlphaTooLarge, DEMO, "dual-feasibility", {"theorem-7"}),
    (ForgetsToHalve, DEMO, "dual-feasibility", {"theorem-7"}),
    (
        IgnoresBlossomValues,
        instance("ab=2 bc=2 ac=4 ad=10 be=8 cf=32"),
        "dual-feasibility",
        {"theorem-7"},
    ),
    (SkipsATree, DEMO, "condition-2", {"proposition-3-iv", "corollary-4"}),
    (StopsEarly, DEMO, "legal-steps", {"proposition-1"}),
    (StartsUnequal, TWO_EDGES, "condition-2", {"corollary-4"}),
    (StartsTooHigh, instance("ab=-1"), "dual-feasibility", set()),
    (
        NeverLowersS,
        DEMO,
        "dual-feasibility",
        {"complementary-slackness", "condition-2"},
    ),
    (RoundsAlphaUp, TWO_EDGES, "dual-feasibility", set()),
    (
        MatchesAnEdgeThatIsNotTight,
        DEMO,
        "complementary-slackness",
        {"legal-steps", "theorem-7"},
    ),
    (
        AugmentsTwiceAtOnce,
        instance("ab=2 cd=2"),
        "legal-steps",
        {"proposition-3-ii", "corollary-6"},
    ),
    (DoesNotTurnTheBlossom, NESTED, "matching", set()),
    (OpensABlossomWithValue, DEMO, "legal-steps", {"corollary-4"}),
    (ShrinksTooSoon, TRIANGLE, "legal-steps", set()),
]


@pytest.mark.parametrize(
    ("solver", "G", "first", "also"), CASES, ids=[c[0].__name__ for c in CASES]
)
def test_a_broken_solver_is_caught(solver, G, first, also):
    violation = first_violation(solver, G)
    assert violation.claim == first
    failed = {failure.claim for failure in violation.failures}
    assert also <= failed
    # The two demands on a solver need no help from what is proved from them.
    assert failed & {"legal-steps", "condition-2"} or first == "matching"
