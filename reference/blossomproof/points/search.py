"""For each point, the few partners whose price exceeds their cost the most.

No pair is offered twice. A point that has been chosen often is passed over until the
next search, so that offers spread out. So a search that offers nothing has left no
pair with an excess, other than those offered before.
"""

from bisect import insort
from collections import Counter
from collections.abc import Iterator
from math import gcd
from operator import itemgetter

from blossomspec.instance import Edge
from blossomspec.points import Cell, Points
from blossomspec.sketch import FINE, Sieve, Sketch

from .prices import Prices


class Search:
    def __init__(self, points: Points) -> None:
        self.points, self.sketch = points, Sketch(points, points.maximize)
        self.offered: list[set[int]] = [set() for _ in points.labels]
        self.parent = {half: cell for cell in points.cells for half in cell.halves}
        leaves = (cell for cell in points.cells if not cell.halves)
        self.leaf = {v: cell for cell in leaves for v in cell.nodes}

    def offers(self, prices: Prices, each: int) -> Iterator[list[Edge]]:
        self._begin(prices)
        order, chosen = list(self.leaf), Counter[int]()
        stride = len(order) * 618 // 1000 + 1  # long, so that no region is served first
        while gcd(stride, len(order)) > 1:
            stride += 1
        for turn in range(len(order)):
            u = order[turn * stride % len(order)]
            partners = self._best(u, each)
            for v in partners:
                self.offered[u].add(v)
                self.offered[v].add(u)
                chosen[v] += 1
                if chosen[v] == 2 * each:
                    self._retire(v)
            yield [(u, v) for v in partners]

    def _begin(self, prices: Prices) -> None:
        self.prices, self.retired = prices, set[int]()
        self.reach = [share * FINE // 2 for share in prices.shares]
        # A bar is an excess, and so at most two shares and a weight.
        most = max(map(abs, prices.shares)) * 3 - min(prices.joints, default=0)
        self.most = FINE * (most + self.points.heaviest)
        self.sieves: dict[Cell, Sieve] = {}
        self.summary: dict[Cell, tuple[int, int, int] | None] = {}
        for cell in reversed(self.points.cells):
            self._sum_up(cell)

    def _sum_up(self, cell: Cell) -> None:
        """The greatest share, and the least and greatest rank, of those not retired."""
        shares, ranks = self.prices.shares, self.prices.ranks
        if cell.halves:
            rows = [x for half in cell.halves if (x := self.summary[half])]
        else:
            left = (v for v in cell.nodes if v not in self.retired)
            rows = [(shares[v], ranks[v], ranks[v]) for v in left]
        columns = list(zip(*rows, strict=True))
        self.summary[cell] = (
            (max(columns[0]), min(columns[1]), max(columns[2])) if rows else None
        )

    def _retire(self, v: int) -> None:
        self.retired.add(v)
        cell: Cell | None = self.leaf[v]
        while cell:
            before = self.summary[cell]
            self._sum_up(cell)
            cell = None if self.summary[cell] == before else self.parent.get(cell)

    def _promise(self, spot: Cell, cell: Cell, bar: int) -> tuple[int, int, Cell]:
        """The most that an excess can be, and the part of a price that is the same."""
        summary = self.summary[cell]
        if not summary or (cost := self.points.least_cost(spot, cell)) is None:
            return 0, 0, cell
        (share, first, last), (u,), prices = summary, spot.nodes, self.prices
        own, rank = prices.shares[u], prices.ranks[u]
        if own + share - 2 * cost > bar:
            own += prices.common(min(first, rank), max(last, rank))
        return own + share - 2 * cost, own, cell

    def _outwards(self, u: int) -> Iterator[Cell]:
        """Cells that share out all nodes, from u's own to the other half of all."""
        yield (cell := self.leaf[u])
        while parent := self.parent.get(cell):
            yield parent.halves[parent.halves[0] is cell]
            cell = parent

    def _best(self, u: int, each: int) -> list[int]:
        spot, bar = Cell(self.points, [u]), 0
        best: list[tuple[int, int]] = []  # the greatest excess first, negated
        for start in self._outwards(u):
            stack = [self._promise(spot, start, bar)]
            while stack:
                hope, own, cell = stack.pop()
                if hope > bar and cell.halves:
                    halves = (self._promise(spot, half, bar) for half in cell.halves)
                    stack += sorted(halves, key=itemgetter(0))
                elif hope > bar:
                    for excess, v in self._excesses(u, cell, own, bar):
                        insort(best, (-excess, v))
                    del best[each:]
                    bar = -best[-1][0] if len(best) == each else 0
        return [v for _, v in best]

    def _excesses(
        self, u: int, leaf: Cell, own: int, bar: int
    ) -> Iterator[tuple[int, int]]:
        """Each one above the bar, with its node."""
        if leaf not in self.sieves:
            self.sieves[leaf] = Sieve(self.sketch, leaf.nodes, self.reach, self.most)
        for v in self.sieves[leaf].within(u, (own - bar) * FINE // 2):
            if v in self.retired or v in self.offered[u]:
                continue
            cost = self.points.cost(u, v)
            if cost is None or own + self.prices.shares[v] - 2 * cost <= bar:
                continue
            if (excess := self.prices.excess(u, v, cost)) > bar:
                yield excess, v
