"""For each point, the few partners whose price exceeds their cost the most.

No pair is offered twice. A point that has been chosen `room` times is passed over until
the next search, so that offers spread out. So a search that offers nothing has left no
pair with an excess, other than those offered before.
"""

from bisect import insort
from collections import Counter
from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import count, tee
from math import gcd

from blossomspec.question.instance import Edge

from .prices import Prices
from .regions import LEAF, Region
from .screen import Screen

# The greatest excess, what all pairs have in common, the least cost, and the leaf.
Prospect = tuple[int, int, int, Region]


class Search:
    def __init__(self, root: Region, heaviest: int) -> None:
        self.points, self.regions, self.heaviest = root.points, [root], heaviest
        self.screen = Screen(root.points)
        self.offered: list[set[int]] = [set() for _ in root.nodes]
        for region in self.regions:
            if len(region.nodes) > LEAF:
                self.regions += region.halve()
        leaves = (region for region in self.regions if not region.halves)
        self.leaf = {v: region for region in leaves for v in region.nodes}

    def offers(self, prices: Prices, each: int, room: int) -> Iterator[list[Edge]]:
        self._begin(prices)
        leaves, chosen = list(dict.fromkeys(self.leaf.values())), Counter[int]()
        stride = len(leaves) * 618 // 1000 + 1  # long, so no region is served first
        while gcd(stride, len(leaves)) > 1:
            stride += 1
        for turn in range(len(leaves)):
            home = leaves[turn * stride % len(leaves)]
            highest = max(prices.shares[u] for u in home.nodes)
            views = tee(self._prospects(home, highest), len(home.nodes))
            for u, prospects in zip(home.nodes, views, strict=True):
                partners = self._best(u, highest - prices.shares[u], prospects, each)
                for v in partners:
                    self.offered[u].add(v)
                    self.offered[v].add(u)
                    chosen[v] += 1
                    if chosen[v] == room:
                        self._retire(v)
                yield [(u, v) for v in partners]

    def _begin(self, prices: Prices) -> None:
        self.prices, self.retired = prices, set[int]()
        self.screen.begin(prices, self.heaviest)
        self.summary: dict[Region, tuple[int, int, int] | None] = {}
        for region in reversed(self.regions):
            self._sum_up(region)

    def _sum_up(self, region: Region) -> None:
        """The greatest share, and the least and greatest rank, of those not retired."""
        shares, ranks = self.prices.shares, self.prices.ranks
        if region.halves:
            rows = [x for half in region.halves if (x := self.summary[half])]
        else:
            left = (v for v in region.nodes if v not in self.retired)
            rows = [(shares[v], ranks[v], ranks[v]) for v in left]
        columns = list(zip(*rows, strict=True))
        self.summary[region] = (
            (max(columns[0]), min(columns[1]), max(columns[2])) if rows else None
        )

    def _retire(self, v: int) -> None:
        self.retired.add(v)
        region: Region | None = self.leaf[v]
        while region:
            before = self.summary[region]
            self._sum_up(region)
            region = None if self.summary[region] == before else region.parent

    def _prospects(self, home: Region, highest: int) -> Iterator[Prospect]:
        """The leaves that may hold an excess with this one, the likeliest first."""
        ranks = [self.prices.ranks[u] for u in home.nodes]
        low, high, numbers = min(ranks), max(ranks), count()
        heap: list[tuple[int, bool, int, Prospect]] = []
        regions = self.regions[:1]
        while regions or heap:
            for region in regions:
                summary = self.summary[region]
                cost = home.least_cost(region, self.heaviest)
                if summary and cost is not None:
                    share, first, last = summary
                    common = self.prices.common(min(first, low), max(last, high))
                    if (hope := highest + share + common - 2 * cost) > 0:
                        # Among equals, its own leaf goes first, and then the latest.
                        rank = -hope, region is not home, -next(numbers)
                        heappush(heap, (*rank, (hope, common, cost, region)))
            regions = []
            if heap:
                prospect = heappop(heap)[-1]
                if not (regions := prospect[-1].halves):
                    yield prospect

    def _best(
        self, u: int, less: int, prospects: Iterator[Prospect], each: int
    ) -> list[int]:
        """Its share is so much `less` than the highest in its leaf."""
        best: list[tuple[int, int]] = []  # the greatest excess first, negated
        bar = 0
        for hope, common, least, leaf in prospects:
            if hope - less <= bar:
                break
            if not self.summary[leaf]:
                continue
            allowance = self.prices.shares[u] + common - bar
            for v in self.screen.candidates(u, allowance, leaf):
                if v in self.retired or v in self.offered[u]:
                    continue
                price = self.prices.price(u, v)
                cost = self.points.cost(u, v) if price - 2 * least > bar else None
                if cost is not None and price - 2 * cost > bar:
                    insort(best, (2 * cost - price, v))
                    del best[each:]
                    bar = -best[-1][0] if len(best) == each else 0
        return [v for _, v in best]
