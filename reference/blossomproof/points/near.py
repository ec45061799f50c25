"""The pairs that a run on points gets to see."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from operator import sub

from blossomspec import Instance
from blossomspec.instance import Edge, edge
from blossomspec.points import Points

from ..engines.compiled import TooLarge
from ..limits import Limits
from .compiled import CompiledSearch
from .prices import Prices
from .search import Search

AT_FIRST, LATER = 6, 3  # partners that a point chooses in one search


class NearPairs:
    """`tick` is called now and then, during a search."""

    def __init__(
        self, points: Points, engine: str, limits: Limits, tick: Callable[[], object]
    ) -> None:
        self.points, self.limits, self.tick = points, limits, tick
        self.costs: dict[Edge, int] = {}
        self.search = _search(points, engine)

    def graph(self) -> Instance:
        p, costs = self.points, self.costs
        tails, heads = [u for u, _ in costs], [v for _, v in costs]
        return Instance(p.labels, tails, heads, [*costs.values()], p.scale, p.maximize)

    def add(self, pairs: Iterable[Edge]) -> dict[Edge, int]:
        """Those that are edges and new, with their costs."""
        fresh = (e for u, v in pairs if (e := edge(u, v)) not in self.costs)
        new = {e: x for e in fresh if (x := self.points.cost(*e)) is not None}
        self.costs |= new
        self.limits.check("edges", len(self.costs), "the pairs that this run needs")
        return new

    def add_first(self) -> None:
        """The nearest. For the greatest weight, those that lie across the centre."""
        metric, n = self.points.metric, len(self.points.labels)
        shares = [self.points.heaviest + 1] * n
        if self.points.maximize:
            centre = [sum(axis) // n for axis in zip(*metric.places, strict=True)]
            radii = [metric.length([*map(sub, p, centre)]) for p in metric.places]
            longest = max(radii) + 1
            shares = [2 * (longest - radius) for radius in radii]
        for pairs in self.search.offers(Prices(shares), AT_FIRST):
            self.add(pairs)
            self.tick()

    def add_overpriced(self, prices: Prices) -> bool:
        """Add some pairs that break (8), or say that there are none."""
        offered, is_broken = True, False
        while offered and not is_broken:
            offered = False
            for pairs in self.search.offers(prices, LATER):
                new = self.add(pairs).items()
                offered = offered or bool(pairs)
                is_broken = is_broken or any(prices.excess(*e, x) > 0 for e, x in new)
                self.tick()
        return is_broken


def _search(points: Points, engine: str) -> Search | CompiledSearch:
    if engine == "compiled":
        with suppress(TooLarge):
            return CompiledSearch(points)
    return Search(points)
