"""The reference engine, with its steps written to a log."""

from fractions import Fraction
from itertools import chain

from blossomspec.exact import ratio
from blossomspec.instance import Instance

from .log import Log
from .reference import Edmonds
from .shrunken import Forest, Link, OddSet


class LoggedEdmonds(Edmonds):
    """It searches afresh for each dual step, but logs only how 𝒮 has changed."""

    def __init__(self, G: Instance, log: Log) -> None:
        super().__init__(G)
        self.log = log
        self.gamma = ratio(2 * self.top[0].pi) if self.top else 0
        self.falling: set[OddSet] = set()  # as the log has it
        log.add(self.gamma, "start")

    def update_duals(self, forest: Forest, alpha: Fraction) -> None:
        S = set(forest.S)
        self.log.add(self.gamma, "rest", sorted(min(U.nodes) for U in self.falling - S))
        self.log.add(self.gamma, "grow", sorted(min(U.nodes) for U in S - self.falling))
        self.falling, self.gamma = S, ratio(self.gamma + 2 * alpha)
        super().update_duals(forest, alpha)

    def augment(self, path: list[Link]) -> None:
        self.log.add(self.gamma, "augment", chain(*path[::2]))
        self.falling -= {self.top[v] for v in chain(*path)}
        super().augment(path)

    def shrink(self, links: list[Link]) -> None:
        self.log.add(self.gamma, "shrink", chain(*links))
        parts = [self.top[u] for u, _ in links]
        super().shrink(links)
        if parts[0] in self.falling:
            self.falling.add(self.top[links[0][0]])
        self.falling.difference_update(parts)

    def deshrink(self, U: OddSet) -> None:
        """Only sets of 𝒮 are opened. The part with the base goes on falling."""
        self.log.add(self.gamma, "deshrink", [base := self.M[U][0]])
        super().deshrink(U)
        self.falling ^= {U, self.top[base]}
