"""The endless, seeded stream of graphs for one objective and one range of weights.

All is built for the least weight, and negated at the end if the greatest is sought.
"""

from collections.abc import Iterator
from itertools import count, cycle
from random import Random

from blossomspec.question.goal import LARGEST

from ..asking.question import Objective
from .events import Census, Watched, census, decides
from .families import SIMPLEST, bouquet, flower, uniform
from .problem import NODES, Problem, Triple
from .steering import steered

USUAL_NODES = 26  # of one hard graph, so that a fault in it is quick to shrink
DRAWS = 4  # for a graph whose answer depends on the event whose turn it is


class Supply:
    """Each graph has an answer of the size asked for, and at most `nodes` nodes."""

    def __init__(
        self, objective: Objective, weights: tuple[int, int], nodes: int, seed: int
    ) -> None:
        self.goal, self.sign = objective, -1 if objective.maximize else 1
        self.low, self.high = sorted(self.sign * w for w in weights)
        self.nodes = nodes - nodes % 2 * (objective.size == "perfect")
        self.rng = Random(f"seed {seed}")  # an int would lose its sign
        self.wanted = cycle(["deshrink", "merge", "unnest", "nest", "deshrink", "tie"])

    def __iter__(self) -> Iterator[tuple[Problem, Census]]:
        for problem in self._problems():
            problem = problem.shuffled(self.rng)
            signed = problem.weighted(self.sign * w for w in problem.weights)
            yield signed, census(problem, self.goal)

    def _problems(self) -> Iterator[Problem]:
        yield from map(self._fitted, SIMPLEST)
        most = min(self.nodes, USUAL_NODES)
        if isinstance(self.goal.size, int):
            most = min(most, 2 * self.goal.size + 4)
        for i in count(1):
            yield self._hard(most)
            for _ in range(2):
                yield self._bundle(most)
            yield self._fitted(self._plain(most))
            if i % 4 == 0:
                n = min(self.nodes, max(NODES, self.nodes * i // 16))
                yield self._fitted(self._steered(self.rng.randint(n * 2 // 3, n)))

    def _bundle(self, most: int) -> Problem:
        """Hard graphs side by side, for a program that is slow to start."""
        most = min(most, NODES // 3)
        problem = self._hard(most)
        if isinstance(self.goal.size, int):
            return problem  # several, each with that many pairs, would have too many
        while problem.n + most <= min(self.nodes, NODES):
            problem = problem.beside(self._hard(most))
        return problem

    def _hard(self, most: int) -> Problem:
        event = next(self.wanted)
        for _ in range(DRAWS):
            problem = self._fitted(self._steered(self.rng.randint(most * 2 // 3, most)))
            if decides(event, problem, self.goal, Watched(problem, self.goal)):
                break
        return problem

    def _steered(self, n: int) -> Problem:
        # A run takes some 8 paces for each node, and its weights should fit the range.
        slowest = max(1, (self.high - self.low) // (8 * n))
        return steered(self.rng, n, min(slowest, self.rng.choice([1, 2, 4, 8])))

    def _plain(self, most: int) -> Problem:
        rng = self.rng
        n, top = rng.randint(2, most), rng.choice([1, 3, 10, 1000])
        match rng.randrange(4):
            case 0:
                return uniform(rng, n, rng.randint(n // 2, 3 * n), top)
            case 1:
                return uniform(rng, min(n, 14), n * n, top)
            case 2:
                return _on_its_nodes(flower(rng, max(6, most)))
        return _on_its_nodes(bouquet(rng))

    def _fitted(self, problem: Problem) -> Problem:
        if problem.n > self.nodes:
            problem = problem.among(range(self.nodes))
        size = self.goal.size
        if size == "any" and self.low < 0 and self.high >= -1:
            return self._about_zero(problem)
        if size == "perfect":
            problem = _with_pairs(problem, (problem.n + 1) // 2)
        elif isinstance(size, int):
            problem = _with_pairs(problem, size)
        return self._within_range(problem)

    def _about_zero(self, problem: Problem) -> Problem:
        """Shift γ = 0 to just after a late pair, so that the run gets that far."""
        marginals = Watched(problem, LARGEST).marginals or [0]
        zero = self.rng.choice(marginals[-3:] + marginals[-1:] * 6) + 1
        zero -= self.high >= 0 and self.rng.randrange(2)  # a pair that adds just 0
        edges = [(u, v, w - zero) for u, v, w in problem.edges if w - zero <= self.high]
        problem = Problem(problem.n, edges)
        return self._scaled(problem, -min([-1, *problem.weights]), -self.low, 0)

    def _within_range(self, problem: Problem) -> Problem:
        """A shift changes no answer of a given size, so try both ends of the range."""
        least, most = min(problem.weights, default=0), max(problem.weights, default=0)
        origin, end = self.rng.choice([(least, self.low), (most, self.high)])
        problem = problem.weighted(w - origin for w in problem.weights)
        return self._scaled(problem, max(1, most - least), self.high - self.low, end)

    def _scaled(self, problem: Problem, span: int, room: int, end: int) -> Problem:
        """Squeeze the weights if they need it, and now and then stretch them.

        A stretch leaves room to turn ties into near misses, which floats cannot see.
        """
        rng, weights = self.rng, problem.weights
        if span > room:
            weights = [w * room // span for w in weights]
        elif room >= 4 * span and rng.randrange(3) == 0:
            weights = [w * (room // span) + rng.randrange(2) for w in weights]
        return problem.weighted(min(self.high, max(self.low, end + w)) for w in weights)


def _on_its_nodes(edges: list[Triple]) -> Problem:
    return Problem(1 + max(max(u, v) for u, v, _ in edges), edges)


def _with_pairs(problem: Problem, k: int) -> Problem:
    """Add heavy edges, and nodes if need be, until k pairs are possible."""
    run, n = Watched(problem, LARGEST), max(problem.n, 2 * k)
    spare = [v for v in range(n) if v >= problem.n or run.mate[v] < 0]
    heavy = 1 + max(problem.weights + run.marginals, default=0)
    added = [(spare[2 * i], spare[2 * i + 1], heavy) for i in range(k - run.size)]
    return Problem(n, problem.edges + added)
