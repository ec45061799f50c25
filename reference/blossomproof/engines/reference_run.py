"""The reference engine as a solver drives it: with γ, a solution of (D), and a log."""

from collections.abc import Iterable
from fractions import Fraction
from itertools import chain

from blossomspec.exact import Number, ratio
from blossomspec.question.instance import Instance
from blossomspec.stored.curve import EventKind

from .log import Log
from .reference import Edmonds
from .shrunken import Forest, Link, OddSet
from .solution import Solution


class ReferenceRun(Edmonds):
    """It searches afresh for each dual step, but logs only how 𝒮 has changed."""

    states = Edmonds.run

    def __init__(self, G: Instance, log: Log | None = None) -> None:
        super().__init__(G)
        self.log = log
        self.gamma = ratio(2 * self.top[0].pi) if self.top else 0
        self.forest = Forest(S={}, T={U: U for U in self.top}, walk=[])  # the latest
        self.falling: set[OddSet] = set()  # as the log has it
        self._note("start", ())

    def solution(self, gamma: Number | None = None) -> Solution:
        """The transformation (12), after moving the latest forest to this γ."""
        gamma = self.gamma if gamma is None else gamma
        alpha, S, T = Fraction(gamma - self.gamma, 2), self.forest.S, self.forest.T
        mate, y = [-1] * len(self.top), [ratio(-gamma, 2)] * len(self.top)
        for u, v in self.state("stop").pairs:
            mate[u], mate[v] = v, u
        blossoms: list[tuple[Number, list[int], int | None]] = []
        sets: list[tuple[OddSet, int | None]] = [
            (U, None) for U in dict.fromkeys(self.top)
        ]
        for U, parent in sets:
            pi = U.pi + alpha * ((U in T) - (U in S)) * (parent is None)
            for v in U.nodes:
                y[v] = ratio(y[v] + pi)
            if U.cycle:
                sets += ((P, len(blossoms)) for P in U.cycle)
                own = [min(P.nodes) for P in U.cycle if not P.cycle]
                blossoms.append((ratio(-2 * pi), own, parent))
        barrier = sorted(v for U in S for v in U.nodes)
        return Solution(mate, 1, gamma, y, blossoms, barrier)

    def _note(self, kind: EventKind, nodes: Iterable[int]) -> None:
        if self.log and ((nodes := list(nodes)) or kind == "start"):
            self.log.add(ratio(self.gamma * self.log.unit), kind, nodes)

    def largest_alpha(self, forest: Forest) -> Fraction | None:
        self.forest = forest
        return super().largest_alpha(forest)

    def update_duals(self, forest: Forest, alpha: Fraction) -> None:
        S = set(forest.S)
        self._note("rest", sorted(min(U.nodes) for U in self.falling - S))
        self._note("grow", sorted(min(U.nodes) for U in S - self.falling))
        self.falling, self.gamma = S, ratio(self.gamma + 2 * alpha)
        super().update_duals(forest, alpha)

    def augment(self, path: list[Link]) -> None:
        self._note("augment", chain(*path[::2]))
        self.falling -= {self.top[v] for v in chain(*path)}
        super().augment(path)

    def shrink(self, links: list[Link]) -> None:
        self._note("shrink", chain(*links))
        parts = [self.top[u] for u, _ in links]
        super().shrink(links)
        if parts[0] in self.falling:
            self.falling.add(self.top[links[0][0]])
        self.falling.difference_update(parts)

    def deshrink(self, U: OddSet) -> None:
        """Only sets of 𝒮 are opened. The part with the base goes on falling."""
        self._note("deshrink", [base := self.M[U][0]])
        super().deshrink(U)
        self.falling ^= {U, self.top[base]}
