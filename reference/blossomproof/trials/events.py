"""What makes a graph hard, as the fast engine's own run reveals it.

An event *decides* a graph if the engine, barred from that event, gets a worse answer.
"""

from typing import NamedTuple

from blossomspec import Goal

from ..engines.fast.forest import Forest, cycle_through
from ..engines.fast.snapshot import solution_at
from ..engines.fast.structures import Node, Part, Tree
from .problem import Problem, Triple

EVENTS = {
    "shrink": "A blossom forms",
    "nest": "A blossom forms round another",
    "merge": "Two blossoms merge",
    "deshrink": "A blossom is opened",
    "unnest": "An opened blossom holds another",
    "tie": "Several answers are optimal",
}


class Census(NamedTuple):
    forced: set[str]
    decisive: set[str]


class Watched(Forest):
    """A run for the least weight, made at once. It notes each hard event."""

    def __init__(self, problem: Problem, goal: Goal, barred: str = "") -> None:
        super().__init__(problem.instance())
        self.barred, self.met = barred, set[str]()
        self.marginals: list[int] = []
        limit = 0 if goal.size == "any" else None
        while self.size != goal.size and (event := self.agenda.next_event(limit)):
            if self.handle(event) == "augment":
                self.marginals.append(self.clock)
        self.mate = mate = solution_at(self.nodes, self.clock, 1).mate
        self.pairs: list[Triple] = [e for e in problem.edges if mate[e[0]] == e[1]]
        self.value = self.size * (limit is None), sum(w for _, _, w in self.pairs)

    def shrink(self, tree: Tree, u: Node, x: Node) -> None:
        inner = sum(bool(v.part.blossom) for v, _ in cycle_through(u, x))
        if self._allows(["shrink", "nest", "merge"][: inner + 1]):
            super().shrink(tree, u, x)

    def deshrink(self, part: Part, tree: Tree) -> None:
        is_nested = bool(part.blossom and part.blossom.heir_blossom)
        if self._allows(["deshrink", "unnest"][: is_nested + 1]):
            super().deshrink(part, tree)

    def _allows(self, events: list[str]) -> bool:
        self.met.update(events)
        return self.barred not in events


def decides(event: str, problem: Problem, goal: Goal, run: Watched) -> bool:
    if event != "tie":
        return event in run.met and Watched(problem, goal, event).value != run.value
    # A nudge against our own pairs is too small to matter, unless there is a tie.
    ours = set(run.pairs)
    nudged = problem.weighted(e[2] * problem.n + (e in ours) for e in problem.edges)
    mate = Watched(nudged, goal).mate
    return any(mate[u] != v for u, v, _ in ours)


def census(problem: Problem, goal: Goal) -> Census:
    run = Watched(problem, goal)
    decisive = {event for event in EVENTS if decides(event, problem, goal, run)}
    return Census(run.met | decisive, decisive)
