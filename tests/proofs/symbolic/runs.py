"""The reference solver on unknown weights: one run for each way that they compare."""

from fractions import Fraction
from functools import partial
from itertools import combinations
from unittest.mock import patch

from blossomproof.engines import reference
from tests.proofs.corpus import stages
from tests.proofs.symbolic.formulas import PATH, every, named, negation, solution, some
from tests.proofs.symbolic.linear import Linear, term
from tests.proofs.symbolic.paths import paths
from tests.proofs.symbolic.stages import conditions_of, graph, steps_for, weight_names


def _fraction(x, divisor=1):
    return x / divisor if isinstance(x, Linear) else Fraction(x, divisor)


class Runs:
    """All runs on the complete graph with n nodes. They share their beginnings."""

    def __init__(self, n, positive, solver=reference.Edmonds):
        self.G = graph(n, tuple(combinations(range(n), 2)))
        self.solver = solver
        self.beginnings = {}  # the states so far, and the paths that lead to them
        given = every(w > 0 for w in self.G.costs if positive)
        with patch.object(reference, "Fraction", _fraction):
            self.count = sum(1 for _ in paths(self._run, given))

    def _run(self):
        states, key = [], ()
        for state in self.solver(self.G).run():
            states.append(state)
            key += (state.kind, state.pairs, *state.pi, *map(term, state.pi.values()))
            _, conditions = self.beginnings.setdefault(key, (states[:], []))
            conditions.append(PATH.get().condition)
        assert states[-1].kind == "stop", "a run ends without a stop"

    def counterexample(self, claims):
        """Weights on which a run breaks one of the claims, or None."""
        names = weight_names(self.G.w).values()
        for states, conditions in self.beginnings.values():
            check = partial(self._check, claims, states)
            for path, holds in paths(check, named(some(conditions))):
                if found := solution(every([path.condition, negation(holds)]), names):
                    return dict(zip(self.G.w, found.values(), strict=True))
        return None

    def _check(self, claims, states):
        s = stages(self.G, states)[-1]
        steps = (step for claim in claims for step in steps_for(claim, s))
        return every(x for step in steps for x in conditions_of(step.checker)(s))
