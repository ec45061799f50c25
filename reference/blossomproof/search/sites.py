"""A search among the distinct sites, where many rows repeat one.

A row's nearest partners are then its twins, and next come all the rows of one other
site. So a search among rows would take many rounds to look further. The survey has
its own test for twins, so that one fault does not blind both.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import cached_property
from itertools import product
from typing import Protocol

from blossomspec.question.instance import Edge
from blossomspec.question.points import Points

from .prices import Prices

Site = list[int]


class AnySearch(Protocol):
    def offers(self, prices: Prices, each: int, room: int) -> Iterator[list[Edge]]:
        """Some pairs with an excess. If none, all such pairs were offered before."""


def repeated_sites(points: Points) -> list[Site]:
    """All nodes, with those together that no cost tells apart. Empty, if few are."""
    n, sizes = len(points.labels), Counter(points.groups)
    if points.metric.error:  # then equal places need not weigh alike
        return []
    columns = [*points.unlike, *(values for values, _ in points.calipers)]
    columns.append([group if sizes[group] > 1 else -1 for group in points.groups])
    barred = {v for e in points.forbidden for v in e}
    columns += [v if v in barred else -1 for v in range(n)], points.savings or [0] * n
    sites = defaultdict[Hashable, Site](list)
    for v, key in enumerate(
        zip(map(tuple, points.metric.places), *columns, strict=True)
    ):
        sites[key].append(v)
    is_worthwhile = sum(len(site) ** 2 for site in sites.values()) >= 2 * n
    return list(sites.values()) if is_worthwhile else []


class SiteSearch:
    """Each site's first node stands for it, in a search that `search_of` makes."""

    def __init__(
        self,
        points: Points,
        sites: list[Site],
        search_of: Callable[[Points], AnySearch],
    ) -> None:
        self.points, self.sites, self.search_of = points, sites, search_of
        self.firsts = [site[0] for site in sites]
        self.among_sites = search_of(points.among(self.firsts))
        # Twins that pair among themselves seldom send more than two elsewhere.
        self.outgoing = [site[:2] if self._pairs_off(site) else site for site in sites]
        self.inner = [e for site in sites for e in _within(site)]

    def _pairs_off(self, site: Site) -> bool:
        points = self.points
        return not points.maximize and points.cost(site[0], site[-1]) is not None

    @cached_property
    def among_nodes(self) -> AnySearch:
        return self.search_of(self.points)

    def offers(self, prices: Prices, each: int, room: int) -> Iterator[list[Edge]]:
        inner, self.inner = self.inner, []
        has_offered, outgoing = bool(inner), self.outgoing
        yield inner
        for pairs in self.among_sites.offers(prices.among(self.firsts), each, room):
            has_offered |= bool(pairs)
            yield [e for a, b in pairs for e in _across(outgoing[a], outgoing[b])]
        twins = ((site[0], v) for site in self.sites for v in site[1:])
        if not has_offered and not all(prices.bounds(u, v) for u, v in twins):
            yield from self.among_nodes.offers(prices, each, room)


def _within(site: Site) -> Iterator[Edge]:
    """Each node with the first two, and the others in pairs."""
    yield from ((u, v) for u, v in product(site[:2], site) if u < v)
    yield from zip(site[2::2], site[3::2], strict=False)


def _across(ours: Site, theirs: Site) -> Iterable[Edge]:
    """A zigzag that joins all nodes of two sites, and begins with their first."""
    steps = product(range(max(len(ours), len(theirs))), (0, 1))
    return dict.fromkeys(
        (ours[i % len(ours)], theirs[(i + j) % len(theirs)]) for i, j in steps
    )
