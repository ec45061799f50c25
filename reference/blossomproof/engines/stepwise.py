"""A run that is given as a stream of states, with a judge watching or without."""

from collections.abc import Iterator
from typing import cast

from blossomspec.claims.termination import barrier
from blossomspec.duality import dual, dual_moved_to
from blossomspec.exact import Number
from blossomspec.instance import Instance
from blossomspec.judge import Judge
from blossomspec.stage import Stage
from blossomspec.state import State
from blossomspec.stored.fields import flatten

from .solution import Solution


class StepwiseRun:
    def __init__(self, G: Instance, states: Iterator[State], judge: Judge | None):
        self.G, self.states, self.judge = G, states, judge
        self.stage = self._enter(next(states))
        self.upcoming = next(states, None)
        self.marginals: list[Number] = []

    def _enter(self, state: State) -> Stage:
        return self.judge.observe(state) if self.judge else Stage(self.G, state)

    @property
    def size(self) -> int:
        return len(self.stage.M)

    @property
    def gamma(self) -> Number:
        return 2 * self.stage.pi_max

    def advance(self, limit: Number | None = None) -> bool:
        while state := self.upcoming:
            if limit is not None and 2 * Stage(self.G, state).pi_max > limit:
                break
            self.stage = self._enter(state)
            self.upcoming = next(self.states, None)
            if state.kind == "augment":
                self.marginals.append(self.gamma)
                return True
        return False

    def solution(self, gamma: Number | None = None) -> Solution:
        s = self.stage
        d = dual(s) if gamma is None else dual_moved_to(s, gamma)
        mate = [-1] * len(s.V)
        for u, v in s.M:
            mate[u], mate[v] = v, u
        blossoms = [
            (z, cast(tuple[int, ...], nodes), parent)
            for z, nodes, parent in flatten(d.z, s.V)
        ]
        blocking = sorted(barrier(s)) if s.kind == "stop" else []
        return Solution(mate, 1, d.gamma, d.y, blossoms, blocking)
