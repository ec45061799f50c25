"""The fast engine's main loop, twice: straight to the next pair, or state by state."""

from collections.abc import Iterator
from math import floor

from blossomspec.exact import Number, ratio
from blossomspec.paper.state import State
from blossomspec.question.instance import Instance

from ..log import Log
from ..solution import Solution, state_of
from .forest import Forest
from .logged import LoggedForest
from .snapshot import solution_at


class FastRun:
    def __init__(self, G: Instance, log: Log | None = None) -> None:
        self.forest = LoggedForest(G, log) if log else Forest(G)
        self.scale, self.most = G.scale, len(G.V) // 2
        self.marginals: list[Number] = []

    @property
    def size(self) -> int:
        return self.forest.size

    @property
    def gamma(self) -> Number:
        return ratio(self.forest.clock, self.scale)

    def advance(self, limit: Number | None = None) -> bool:
        forest = self.forest
        # With no room for a pair, only a certificate at the limit needs more work.
        if forest.size == self.most and limit is None:
            return False
        last = None if limit is None else floor(limit * self.scale)
        next_event, handle = forest.agenda.next_event, forest.handle
        while event := next_event(last):
            if handle(event) == "augment":
                self.marginals.append(self.gamma)
                return True
        return False

    def solution(self, gamma: Number | None = None) -> Solution:
        clock = self.forest.clock if gamma is None else ratio(gamma * self.scale)
        return solution_at(self.forest.nodes, clock, self.scale)

    def states(self) -> Iterator[State]:
        """The same run as the paper's steps. Each move of the clock is a dual step."""
        forest = self.forest
        yield state_of("start", self.solution())
        while event := forest.agenda.next_event(None):
            if event[0] > forest.clock:
                forest.clock = event[0]
                yield state_of("dual", self.solution())
            if kind := forest.handle(event):
                yield state_of(kind, self.solution())
        yield state_of("stop", self.solution())
