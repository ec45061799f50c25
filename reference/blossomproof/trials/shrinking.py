"""From a graph on which a solver fails to a small one on which it still does."""

from collections.abc import Callable, Iterator
from math import gcd

from blossomspec.paper.graphs import pieces

from .problem import Problem, Triple

ROUNDS = 3  # of work on the weights, which may let more edges go


class Shrinker:
    """`found` lists ever simpler graphs that fail. All weights stay in their range."""

    def __init__(
        self, problem: Problem, fails: Callable[[Problem], bool], low: int, high: int
    ) -> None:
        self.found, self.fails, self.low, self.high = [problem], fails, low, high
        self.plainest = min(high, max(low, 0))
        self._tried = {problem.text()}

    @property
    def best(self) -> Problem:
        return self.found[-1]

    def run(self) -> None:
        for _ in range(ROUNDS):
            before = self.best
            self._cut()
            self._lighten()
            if self.best is before:
                break
        self._cut()
        self._try(_in_order(self.best))

    def _try(self, problem: Problem) -> bool:
        fits = all(self.low <= w <= self.high for w in problem.weights)
        if not fits or not problem.n or (key := problem.text()) in self._tried:
            return False
        self._tried.add(key)
        if failed := self.fails(problem):
            self.found.append(problem)
        return failed

    def _cut(self) -> None:
        before = None
        while self.best is not before:
            before = self.best
            any(map(self._try, _components(self.best)))
            self._drop_stretches(lambda p: len(p.edges), _without_edges)
            self._try(_without_loners(self.best))
            self._drop_stretches(lambda p: p.n, _without_nodes)
            for change in (_without_ends, _folded):
                for i in reversed(range(len(self.best.edges))):
                    if i < len(self.best.edges):
                        self._try(change(self.best, self.best.edges[i]))

    def _drop_stretches(
        self,
        count: Callable[[Problem], int],
        without: Callable[[Problem, range], Problem],
    ) -> None:
        """Long stretches first, which matters if each call is slow."""
        length = max(1, count(self.best) // 4)
        while length:
            for start in reversed(range(0, count(self.best), length)):
                self._try(without(self.best, range(start, start + length)))
            length //= 2

    def _lighten(self) -> None:
        """Move the weights towards 0: all together, and then each alone."""
        zero = self.plainest
        if gaps := [w - zero for w in self.best.weights]:
            nearest = min(gaps, key=abs)
            self._try(self.best.weighted(w - nearest for w in self.best.weights))
        self._divide(gcd(*self.best.weights) or 1)
        for divisor in (1 << 16, 10, 2):
            while self._divide(divisor):
                pass
        for i in range(len(self.best.edges)):
            # Halving the step finds the limit if there is just one, in few calls.
            step = abs(self.best.weights[i] - zero)
            for _ in range(min(step.bit_length(), 8)):
                weights = self.best.weights
                gap = weights[i] - zero
                weights[i] -= max(-step, min(step, gap))
                self._try(self.best.weighted(weights))
                step //= 2

    def _divide(self, divisor: int) -> bool:
        weights = ((w + divisor // 2) // divisor for w in self.best.weights)
        fitted = (min(self.high, max(self.low, w)) for w in weights)
        return self._try(self.best.weighted(fitted))


def _without_edges(p: Problem, gone: range) -> Problem:
    return Problem(p.n, [e for i, e in enumerate(p.edges) if i not in gone])


def _without_nodes(p: Problem, gone: range | tuple[int, int]) -> Problem:
    return p.among(v for v in range(p.n) if v not in gone)


def _without_loners(p: Problem) -> Problem:
    return p.among(sorted({v for e in p.edges for v in e[:2]}))


def _without_ends(p: Problem, e: Triple) -> Problem:
    """Nodes must go two at a time if the matching is to stay perfect."""
    return _without_nodes(p, e[:2])


def _in_order(p: Problem) -> Problem:
    """Easier to read, if the fault does not hang on the order."""
    return Problem(p.n, sorted((min(u, v), max(u, v), w) for u, v, w in p.edges))


def _components(p: Problem) -> Iterator[Problem]:
    for nodes in sorted(pieces([e[:2] for e in p.edges]), key=len):
        yield p.among(sorted(nodes))


def _folded(p: Problem, e: Triple) -> Problem:
    """If an end of e has just one other edge, merge it with both its neighbours.

    That shortens a path or a cycle by two, and perfect matchings keep their order.
    """
    for middle, kept in (e[:2], e[1::-1]):
        others = [f for f in p.edges if middle in f[:2] and f != e]
        if len(others) == 1:
            lost, shift = sum(others[0][:2]) - middle, e[2] - others[0][2]
            edges = {frozenset(f[:2]): f for f in p.edges if lost not in f[:2]}
            for u, v, w in p.edges:
                if lost in (u, v) and (far := u + v - lost) != kept:
                    edges.setdefault(frozenset((kept, far)), (kept, far, w + shift))
            return _without_nodes(Problem(p.n, list(edges.values())), (middle, lost))
    return p
