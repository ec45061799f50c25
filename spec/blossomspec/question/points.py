"""An instance whose edges are too many to list: all pairs of some points."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from .instance import Edge, Instance, edge
from .metrics import Metric


@dataclass(frozen=True, eq=False)
class Points:
    """Two nodes are an edge if their `groups` differ, and they weigh at most `cutoff`.

    The metric's weights, and the cutoff, count in 1 / `scale`.
    """

    labels: Sequence[Hashable]
    metric: Metric
    scale: int
    groups: Sequence[int]
    cutoff: int | None = None
    maximize: bool = False

    def cost(self, u: int, v: int) -> int | None:
        """None if the pair is no edge."""
        if self.groups[u] == self.groups[v]:
            return None
        w = self.metric.weight(u, v)
        if self.cutoff is not None and w > self.cutoff:
            return None
        return -w if self.maximize else w

    def graph(self, pairs: Iterable[Edge] = ()) -> Instance:
        """All the nodes, with those of the pairs that are edges."""
        costs = {e: self.cost(*e) for e in dict.fromkeys(edge(*e) for e in pairs)}
        known = [(u, v, x) for (u, v), x in costs.items() if x is not None]
        tails, heads, weights = ([row[i] for row in known] for i in range(3))
        return Instance(self.labels, tails, heads, weights, self.scale, self.maximize)

    @cached_property
    def heaviest(self) -> int:
        """No edge weighs more."""
        sides = [
            max(axis) - min(axis) for axis in zip(*self.metric.places, strict=True)
        ]
        across = self.metric.length(sides) + self.metric.error
        return across if self.cutoff is None else min(across, self.cutoff)
