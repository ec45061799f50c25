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
from .sites import AnySearch, SiteSearch, repeated_sites

AT_FIRST, LATER, SPARE = 6, 3, 3  # partners that a point chooses in one search
HARMLESS = 12  # offers for each point that may turn out not to break (8)


class NearPairs:
    """`tick` is called now and then, during a search.

    The pairs and their order decide among ties. With `keeps_ties`, they must not change
    from one release to the next.
    """

    def __init__(
        self,
        points: Points,
        engine: str,
        limits: Limits,
        tick: Callable[[], object],
        keeps_ties: bool,
    ) -> None:
        self.points, self.limits, self.tick = points, limits, tick
        self.costs: dict[Edge, int] = {}
        # Not `points.heaviest`, which the survey uses: one fault must not blind both.
        sides = [max(x) - min(x) for x in zip(*points.metric.places, strict=True)]
        across = points.metric.length(sides) + points.metric.error
        self.heaviest = across if points.cutoff is None else min(across, points.cutoff)
        self.sites = [] if keeps_ties else repeated_sites(points)
        self._start_search(engine == "compiled")

    def _start_search(self, is_compiled: bool) -> None:
        def search_of(points: Points) -> AnySearch:
            bare = replace(points, savings=())
            root = Region(bare, list(range(len(points.labels))), None)
            if is_compiled:
                with suppress(TooLarge):
                    return CompiledSearch(root)
            return Search(root, heaviest)

        points, sites, heaviest = self.points, self.sites, self.heaviest
        self.search = (
            SiteSearch(points, sites, search_of) if sites else search_of(points)
        )
        self.harmless = 0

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
        self._add_offers(Prices(shares), AT_FIRST, 2 * AT_FIRST)

    def add_spare(self, prices: Prices) -> None:
        """Those that come closest to their price, as other sizes may need them."""
        n = len(prices.shares)
        raised = prices.raised(self.points.savings).raised([self.heaviest] * n)
        # No point is passed over, since those that all choose need each other most.
        self._add_offers(raised, SPARE, n)

    def _add_offers(self, prices: Prices, each: int, room: int) -> None:
        for pairs in self.search.offers(prices, each, room):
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
                self._start_search(is_compiled=False)
            offered = 0
            for pairs in self.search.offers(raised, LATER, 2 * LATER):
                offered += len(pairs)
                self.add(pairs)
                self.tick()
            # No pair is offered twice, so those found for other prices count too.
            unseen = islice(self.costs.items(), seen, None)
            broken = sum(prices.excess(*e, x) > 0 for e, x in unseen)
            self.harmless += max(0, offered - broken)
            seen = len(self.costs)
        return broken > 0
