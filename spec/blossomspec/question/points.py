"""An instance whose edges are too many to list: all pairs of some points."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import NamedTuple

from .instance import Edge, Instance, edge
from .metrics import Metric


class Caliper(NamedTuple):
    """The two `values` of a pair differ by `width` at most. With 0, they agree."""

    values: Sequence[int]
    width: int


@dataclass(frozen=True, eq=False)
class Points:
    """Two nodes are an edge if their `groups` differ, and they weigh at most `cutoff`.

    They must also differ in each column of `unlike`, be within all `calipers`, and not
    be `forbidden`. An edge costs its weight, less any `savings` of its two ends. Those,
    the metric's weights and the cutoff count in 1 / `scale`.
    """

    labels: Sequence[Hashable]
    metric: Metric
    scale: int
    groups: Sequence[int]
    cutoff: int | None = None
    maximize: bool = False
    unlike: tuple[Sequence[int], ...] = ()
    calipers: tuple[Caliper, ...] = ()
    forbidden: frozenset[Edge] = frozenset()
    savings: Sequence[int] = ()

    def cost(self, u: int, v: int) -> int | None:
        """None if the pair is no edge."""
        if self.groups[u] == self.groups[v]:
            return None
        for column in self.unlike:
            if column[u] == column[v]:
                return None
        for values, width in self.calipers:
            if abs(values[u] - values[v]) > width:
                return None
        if self.forbidden and edge(u, v) in self.forbidden:
            return None
        w = self.metric.weight(u, v)
        if self.cutoff is not None and w > self.cutoff:
            return None
        cost = -w if self.maximize else w
        return cost - self.savings[u] - self.savings[v] if self.savings else cost

    def graph(self, pairs: Iterable[Edge] = ()) -> Instance:
        """All the nodes, with those of the pairs that are edges."""
        costs = {e: self.cost(*e) for e in dict.fromkeys(edge(*e) for e in pairs)}
        known = [(u, v, x) for (u, v), x in costs.items() if x is not None]
        tails, heads, weights = ([row[i] for row in known] for i in range(3))
        return Instance(self.labels, tails, heads, weights, self.scale, self.maximize)

    def among(self, nodes: Sequence[int]) -> "Points":
        """New node i is old node `nodes[i]`. An old one may come twice, or never."""

        def picked(column: Sequence[int]) -> list[int]:
            return [column[v] for v in nodes] if column else []

        new: dict[int, list[int]] = {v: [] for e in self.forbidden for v in e}
        for i, v in enumerate(nodes):
            new.get(v, []).append(i)
        banned = (e for u, v in self.forbidden for e in product(new[u], new[v]))
        return replace(
            self,
            labels=[self.labels[v] for v in nodes],
            metric=self.metric.among(nodes),
            groups=picked(self.groups),
            unlike=tuple(map(picked, self.unlike)),
            calipers=tuple(Caliper(picked(x), width) for x, width in self.calipers),
            forbidden=frozenset(edge(*e) for e in banned),
            savings=picked(self.savings),
        )

    @cached_property
    def heaviest(self) -> int:
        """No edge weighs more."""
        sides = [
            max(axis) - min(axis) for axis in zip(*self.metric.places, strict=True)
        ]
        across = self.metric.length(sides) + self.metric.error
        return across if self.cutoff is None else min(across, self.cutoff)
