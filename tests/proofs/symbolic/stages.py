"""The spec's stages and checkers, with an unknown for each weight and each π."""

import ast
import inspect
from contextlib import contextmanager
from copy import copy
from functools import cache, cached_property
from unittest.mock import patch

from blossomspec import Instance
from blossomspec.paper import stage
from blossomspec.paper.claims import weight_shift
from blossomspec.paper.polytope import is_small
from blossomspec.paper.stage import Stage
from blossomspec.paper.state import KINDS
from tests.proofs.symbolic.formulas import (
    PATH,
    Formula,
    declare,
    every,
    iff,
    negation,
    some,
)
from tests.proofs.symbolic.linear import largest, least, unknown
from tests.proofs.symbolic.paths import merged


@contextmanager
def extremes_as_terms():
    with (
        patch.object(stage, "max", largest, create=True),
        patch.object(stage, "min", least, create=True),
        patch.object(weight_shift, "min", least, create=True),
    ):
        yield


@cache
def conditions_of(checker):
    """The checker, compiled from its source, with `yield x or "why"` as `yield x`."""
    lines, first = inspect.getsourcelines(checker)
    module = ast.increment_lineno(ast.parse("".join(lines)), first - 1)
    module.body[0].decorator_list = []
    for node in ast.walk(module):
        if isinstance(node, ast.Yield):
            condition, witness = node.value.values
            assert isinstance(node.value.op, ast.Or)
            assert isinstance(witness, ast.JoinedStr | ast.Constant)
            node.value = condition
    names = {}
    exec(compile(module, inspect.getfile(checker), "exec"), checker.__globals__, names)
    return names[checker.__name__]


def steps_for(claim, s):
    """The proof steps that a judge runs. With no kind, those for every kind."""
    if claim.small_graphs_only and not is_small(s.G):
        return []
    return [x for x in claim.proof if s.kind in x.after or x.after == KINDS]


def digits(nodes):
    return "_".join(map(str, sorted(nodes)))


class OpenStage(Stage):
    """A stage whose 𝒮 is unknown too, since the search would fork on every edge.

    𝒮 is any set of maximal sets, but empty if X is, and 𝒯 is X with their partners.
    That includes every result that the search can have.
    """

    def __init__(self, *arguments):
        super().__init__(*arguments)
        self.shared = {}  # with its twins, of which each path has one

    def in_s(self, U):
        return bool(self.X) and Formula(declare(f"S{self.number}_{digits(U)}", "Bool"))

    def search_repeats(self):
        """That a step which changes nothing leaves 𝒮 as it was."""
        b = self.before
        if b is self or self.M != b.M or self.pi.keys() != b.pi.keys():
            return True
        same_pi = every(self.change(U) == 0 for U in self.Omega)
        same_s = every(iff(self.in_s(U), b.in_s(U)) for U in self.Omega_max)
        return some([negation(same_pi), same_s])

    def search_is_closed(self):
        """That 𝒮 is just where tight edges lead from 𝒯. No proof assumes this."""

        def in_t(U):
            return self.in_s(self.mate[U]) if U in self.mate else True

        def is_reached(W):
            return some(
                every([in_t(self.top[u]), self.slack(e) == 0])
                for e in self.outer
                for u, v in (e, e[::-1])
                if self.top[v] == W != self.mate.get(self.top[u])
            )

        return every(iff(self.in_s(W), is_reached(W)) for W in self.Omega_max)

    @cached_property
    def _reach(self):
        S = {U for U in self.Omega_max if self.in_s(U)}
        return S, {*self.X, *(self.mate[U] for U in S if U in self.mate)}

    @cached_property
    def load(self):
        """It takes no branch, so all paths share it."""
        if "load" not in self.shared:
            self.shared["load"] = super().load
        return self.shared["load"]

    def holds(self, claim):
        """The statement that the claim's checkers pass at this stage."""
        if claim.id not in self.shared:
            # A conclusion is often a plain False, which spares the other steps.
            steps = sorted(steps_for(claim, self), key=lambda x: not x.is_conclusion)
            self.shared[claim.id] = every(map(self._passes, steps))
        return self.shared[claim.id]

    def _passes(self, step):
        def run():
            s = self._twin()
            s._before = self._before and self._before._twin()
            result = every(conditions_of(step.checker)(s))
            if not PATH.get().forks:  # so what it derived is true on every path
                self._learn(s)
                self.before._learn(s.before)
            return result

        return merged(run)

    def _twin(self):
        twin = copy(self)
        twin.derived = dict(self.derived)
        return twin

    def _learn(self, twin):
        vars(self).update(vars(twin) | {"_before": self._before})


def weight_names(edges):
    return {e: f"w_{digits(e)}" for e in edges}


@cache
def graph(n, edges):
    costs = list(map(unknown, weight_names(edges).values()))
    return Instance(range(n), [u for u, _ in edges], [v for _, v in edges], costs, 1)
