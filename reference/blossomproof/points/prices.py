"""A dual solution in the form in which the searches ask it for prices."""

from collections.abc import Sequence
from functools import cached_property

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

    @cached_property
    def _maxima(self) -> list[int]:
        """A binary tree, with the joints for its leaves."""
        tree = [0] * len(self.shares) + self.joints + [0]
        for i in range(len(self.shares) - 1, 0, -1):
            tree[i] = max(tree[2 * i], tree[2 * i + 1])
        return tree

    def common(self, first: int, last: int) -> int:
        """What all nodes from the one rank to the other have in common."""
        tree, found = self._maxima, list[int]()
        first, last = first + len(self.shares), last + len(self.shares)
        while first < last:
            found += tree[first], tree[last - 1]
            first, last = (first + 1) // 2, last // 2
        return max(found, default=0)

    def excess(self, u: int, v: int, cost: int) -> int:
        """Twice the amount by which the price is above the cost."""
        first, last = sorted((self.ranks[u], self.ranks[v]))
        return self.shares[u] + self.shares[v] + self.common(first, last) - 2 * cost
