"""The pairs that a run on points gets to see."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from operator import sub

from blossomspec.question.instance import Edge, Instance, edge
from blossomspec.question.points import Points

from ..engines.compiled import TooLarge
from ..limits import Limits
from .compiled import CompiledSearch
from .prices import Prices
from .regions import Region
from .search import Search

AT_FIRST, LATER = 6, 3  # partners that a point chooses in one search
HARMLESS = 12  # offers for each point that may turn out not to break (8)


class NearPairs:
    """`tick` is called now and then, during a search."""

    def __init__(
        self, points: Points, engine: str, limits: Limits, tick: Callable[[], object]
    ) -> None:
        self.points, self.limits, self.tick = points, limits, tick
        self.costs: dict[Edge, int] = {}
        bare = replace(points, savings=())
        self.root = root = Region(bare, list(range(len(points.labels))), None)
        across = points.metric.length([*map(sub, root.high, root.low)])
        across += points.metric.error
        self.heaviest = across if points.cutoff is None else min(across, points.cutoff)
        self.search, self.harmless = self._first_search(engine), 0

    def _first_search(self, engine: str) -> Search | CompiledSearch:
        if engine == "compiled":
            with suppress(TooLarge):
                return CompiledSearch(self.root)
        return Search(self.root, self.heaviest)

    def graph(self) -> Instance:
        p, costs = self.points, self.costs
        tails, heads = [u for u, _ in costs], [v for _, v in costs]
        return Instance(p.labels, tails, heads, [*costs.values()], p.scale, p.maximize)

    def add(self, pairs: Iterable[Edge]) -> bool:
        """Whether any was an edge, and new."""
        fresh = (e for u, v in pairs if (e := edge(u, v)) not in self.costs)
        new = {e: x for e in fresh if (x := self.points.cost(*e)) is not None}
        self.costs |= new
        self.limits.check("edges", len(self.costs), "the pairs that this run needs")
        return bool(new)

    def add_first(self) -> None:
        """The nearest. For the greatest weight, those that lie across the centre."""
        metric, n = self.points.metric, len(self.points.labels)
        shares = [self.heaviest + 1] * n
        if self.points.maximize:
            centre = [sum(axis) // n for axis in zip(*metric.places, strict=True)]
            radii = [metric.length([*map(sub, p, centre)]) for p in metric.places]
            longest = max(radii) + 1
            shares = [2 * (longest - radius) for radius in radii]
        for pairs in self.search.offers(Prices(shares), AT_FIRST):
            self.add(pairs)
            self.tick()

    def add_overpriced(self, prices: Prices, seen: int) -> bool:
        """Add pairs that break (8), if any do. The run had the first `seen` pairs.

        The kernel's search also offers pairs that are only tight. Where those come in
        masses, the exact search takes over, since to keep them all is quadratic.
        """
        offered, broken, raised = 1, 0, prices.raised(self.points.savings)
        while offered and not broken:
            if self.harmless > HARMLESS * len(self.points.labels):
                self.search, self.harmless = Search(self.root, self.heaviest), 0
            offered = 0
            for pairs in self.search.offers(raised, LATER):
                offered += len(pairs)
                self.add(pairs)
                self.tick()
            # No pair is offered twice, so those found for other prices count too.
            unseen = islice(self.costs.items(), seen, None)
            broken = sum(prices.excess(*e, x) > 0 for e, x in unseen)
            self.harmless += max(0, offered - broken)
            seen = len(self.costs)
        return broken > 0
