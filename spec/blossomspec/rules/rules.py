"""What rules are, and what their claims get to see of an answer."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import compress

from ..exact import Number, ratio
from ..paper.graphs import degrees
from ..question.instance import Edge, Instance, edge
from ..question.points import Points


@dataclass(frozen=True)
class Rules:
    """Node v may be in `capacity[v]` pairs, and costs `unmatched_cost[v]` if in none.

    No pair may be taken twice. Each of `forced` must be taken, and none of `forbidden`.
    """

    capacity: Sequence[int]
    unmatched_cost: Sequence[Number]
    forced: frozenset[Edge] = frozenset()
    forbidden: frozenset[Edge] = frozenset()

    @classmethod
    def none(cls, n: int) -> "Rules":
        return cls([1] * n, [0] * n)

    def penalty(self, pairs: Iterable[Edge]) -> Number:
        """What the nodes cost that are in none of these pairs."""
        taken = degrees(pairs)
        return ratio(sum(c for v, c in enumerate(self.unmatched_cost) if not taken[v]))


@dataclass(frozen=True)
class Lifted:
    """The `pairs` that a matching of the reduced graph stands for.

    `G` has the user's nodes, and those of these pairs that are the user's edges. `size`
    and `total` are what the reduced matching says that the pairs must come to.
    """

    rules: Rules
    G: Instance
    pairs: list[Edge]
    idle_gates: int
    size: int
    total: Number


def with_only(G: Instance | Points, pairs: Collection[Edge]) -> Instance:
    """All the nodes, and those of these pairs that are edges, as G lists them."""
    if isinstance(G, Points):
        return G.graph(sorted(pairs))
    return keeping(G, among(G, pairs) if pairs else ())


def among(G: Instance, pairs: Collection[Edge]) -> list[bool]:
    """For each edge, whether it is one of the pairs."""
    wanted, taken = set(pairs), set(degrees(pairs))
    ends = zip(G.tails, G.heads, strict=True)
    return [u in taken and edge(u, v) in wanted for u, v in ends]


def keeping(G: Instance, keep: Sequence[bool]) -> Instance:
    tails, heads, costs = ([*compress(x, keep)] for x in (G.tails, G.heads, G.costs))
    return replace(G, tails=tails, heads=heads, costs=costs)
