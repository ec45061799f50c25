"""The search's own tree of boxes. Its shape decides among ties, so it must stay."""

from collections import Counter
from operator import sub

from blossomspec.question.points import Points

LEAF = 48  # the most points in a region that is not halved


class Region:
    def __init__(self, points: Points, nodes: list[int], parent: "Region | None"):
        self.points, self.nodes, self.parent = points, nodes, parent
        axes = list(zip(*(points.metric.places[v] for v in nodes), strict=True))
        self.low, self.high = list(map(min, axes)), list(map(max, axes))
        self.groups = Counter(points.groups[v] for v in nodes).most_common(2)
        self.lowest, self.highest = (
            [f(map(values.__getitem__, nodes)) for values, _ in points.calipers]
            for f in (min, max)
        )
        self.halves: list[Region] = []

    def halve(self) -> list["Region"]:
        """Take out a large group, or cut across a caliper, or the longest side."""
        points, (group, cut) = self.points, self.groups[0]
        spreads = zip(points.calipers, map(sub, self.highest, self.lowest), strict=True)
        if self.groups[1:] and 4 * cut > len(self.nodes):
            order = sorted(self.nodes, key=lambda v: points.groups[v] != group)
        elif values := next((x for (x, most), gap in spreads if gap > most), None):
            order = sorted(self.nodes, key=values.__getitem__)
            cut = len(order) // 2
        else:
            axis = max(range(len(self.low)), key=lambda j: self.high[j] - self.low[j])
            order = sorted(self.nodes, key=lambda v: points.metric.places[v][axis])
            cut = len(order) // 2
        self.halves = [Region(points, x, self) for x in (order[:cut], order[cut:])]
        return self.halves

    def least_cost(self, other: "Region", heaviest: int) -> int | None:
        """Of an edge between the two regions. None if there can be no edge."""
        (ours, *more), (theirs, *others) = self.groups, other.groups
        if ours[0] == theirs[0] and not more and not others:
            return None
        for j, (_, most) in enumerate(self.points.calipers):
            for a, b in ((self, other), (other, self)):
                if a.highest[j] + most < b.lowest[j]:
                    return None
        metric = self.points.metric
        ahead, behind = (
            [*map(sub, other.low, self.high)],
            [*map(sub, self.low, other.high)],
        )
        gaps = [max(a, b, 0) for a, b in zip(ahead, behind, strict=True)]
        if (lightest := max(0, metric.length(gaps) - metric.error)) > heaviest:
            return None
        if not self.points.maximize:
            return lightest
        return -min(heaviest, metric.length([*map(min, ahead, behind)]) + metric.error)
