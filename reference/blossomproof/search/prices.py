"""A dual solution in the form in which the searches ask it for prices."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise, starmap

from blossomspec.exact import Number

from ..engines.solution import Solution


class Prices:
    """Twice a pair's price is its two `shares`, plus what they have in common.

    `ranks` puts the nodes in an order that keeps each blossom together. `joints[i]` is
    what those of rank i and i + 1 have in common, which is never positive.
    """

    def __init__(
        self,
        shares: list[int],
        ranks: Sequence[int] | None = None,
        joints: list[int] | None = None,
    ) -> None:
        self.shares, self.ranks = shares, ranks or range(len(shares))
        self.joints = joints or [0] * (len(shares) - 1)

    @classmethod
    def of(cls, solution: Solution, scale: int) -> "Prices":
        """In the unit of the costs. What is not whole there is rounded up."""
        _, unit, gamma, y, blossoms, *_ = solution

        def whole(x: Number) -> int:
            return -(-x * scale // unit)

        sizes = [len(nodes) for _, nodes, _ in blossoms]
        for i in reversed(range(len(blossoms))):
            if (parent := blossoms[i][2]) is not None:
                sizes[parent] += sizes[i]
        # Each blossom takes the next ranks of its parent: its own nodes, then the rest.
        ranks, joints = [-1] * len(y), [0] * len(y)
        free: dict[int | None, int] = {None: 0}
        totals: dict[int | None, Number] = {None: 0}
        for i, (z, nodes, parent) in enumerate(blossoms):
            start, totals[i] = free[parent], totals[parent] + z
            free[parent], free[i] = start + sizes[i], start + len(nodes)
            joints[start : free[i]] = [whole(2 * totals[i])] * len(nodes)
            for rank, v in enumerate(nodes, start):
                ranks[v] = rank
        # After a blossom's last node, the largest one that ends there decides.
        for i, (_, _, parent) in reversed(list(enumerate(blossoms))):
            joints[free[i] - 1] = whole(2 * totals[parent])
        outside = iter(range(free[None], len(y)))
        ranks = [rank if rank >= 0 else next(outside) for rank in ranks]
        return cls([whole(2 * x + gamma) for x in y], ranks, joints[:-1])

    def raised(self, savings: Sequence[int]) -> "Prices":
        """Those that exceed a bare weight where these exceed it less the savings."""
        if not savings:
            return self
        shares = [
            x + 2 * saving for x, saving in zip(self.shares, savings, strict=True)
        ]
        return Prices(shares, self.ranks, self.joints)

    def among(self, nodes: Sequence[int]) -> "Prices":
        """New node i is old node `nodes[i]`."""
        kept = sorted(self.ranks[v] for v in nodes)
        new = {rank: i for i, rank in enumerate(kept)}
        return Prices(
            [self.shares[v] for v in nodes],
            [new[self.ranks[v]] for v in nodes],
            list(starmap(self.common, pairwise(kept))),
        )

    def bounds(self, u: int, v: int) -> bool:
        """Whether it is plain that no third node has a higher price with v than u."""
        rank, shares = self.ranks[u], self.shares
        most_in_common = min(self.joints[max(0, rank - 1) : rank + 1])
        common = self.price(u, v) - shares[u] - shares[v]
        return shares[v] <= shares[u] and common == most_in_common

    @cached_property
    def _maxima(self) -> list[list[int]]:
        """Row r has the greatest of each 2^r joints in a row."""
        rows = [self.joints]
        while (half := 1 << len(rows) - 1) < len(rows[-1]):
            rows.append(list(map(max, rows[-1], rows[-1][half:])))
        return rows

    def common(self, first: int, last: int) -> int:
        """What all nodes from the one rank to the other have in common."""
        if first == last:
            return 0
        r = (last - first).bit_length() - 1
        a, b = self._maxima[r][first], self._maxima[r][last - (1 << r)]
        return a if a > b else b

    def price(self, u: int, v: int) -> int:
        """Doubled."""
        a, b = self.ranks[u], self.ranks[v]
        common = self.common(a, b) if a < b else self.common(b, a)
        return self.shares[u] + self.shares[v] + common

    def excess(self, u: int, v: int, cost: int) -> int:
        return self.price(u, v) - 2 * cost
